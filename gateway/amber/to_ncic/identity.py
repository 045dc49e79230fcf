"""Whether an alert's child and a record, or two versions of a child, are one person."""

from collections.abc import Callable
from functools import cache, lru_cache

from gateway.amber.to_ncic.draft import Draft
from gateway.ncic.context import Context
from gateway.ncic.records import names
from gateway.ncic.records.record import FieldSet, Record
from gateway.ncic.spec.fields import FIELDS


def known_as(person: FieldSet) -> list[str]:
    readings = person.search_names if isinstance(person, Draft | Record) else ()
    entered = [*person.values("NAM"), *person.values("AKA")]
    return entered if "NAM" in person.fields else [*entered, *readings]


def same_name(one: FieldSet, other: FieldSet) -> bool:
    """The same surname and given names, as far as both give them. Twins differ only here."""
    return any(_same_name(a, b) for a in known_as(one) for b in known_as(other))


def _same_name(one: str, other: str) -> bool:
    (surname, given, ours), (their_surname, their_given, theirs) = _compared(one), _compared(other)
    if surname != their_surname or (given != their_given and ours[:1] != theirs[:1]):
        return False
    middles = zip(ours[1:], theirs[1:], strict=False)
    return given == their_given or all(a.startswith(b) or b.startswith(a) for a, b in middles)


@lru_cache(maxsize=1024)
def _compared(name: str) -> tuple[str, str, tuple[str, ...]]:
    """The letters of the surname and of the given names, and those names one by one."""
    given = tuple(each for each in names.given_names(name) if each not in names.SUFFIXES)
    return _letters(names.surname(name)), _letters("".join(given)), given


def _letters(text: str) -> str:
    return text.replace(" ", "").replace("-", "")


def same_child(one: FieldSet, other: FieldSet) -> bool:
    return bool({*one.values("DOB")} & {*other.values("DOB")}) and same_name(one, other)


def plainly_different(one: FieldSet, other: FieldSet) -> bool:
    """One slip, such as a mistyped birth date or a second surname, does not make two people."""
    ours, theirs = known_as(one), known_as(other)
    pairs = [(a, b) for a in ours for b in theirs]
    if pairs and not any(_given_names_agree(a, b) for a, b in pairs):
        return True
    born, born_too = {*one.values("DOB")}, {*other.values("DOB")}
    other_surname = bool(pairs) and not any(_surnames_agree(a, b) for a, b in pairs)
    if other_surname and born.isdisjoint(born_too):
        return True
    if born and born_too and not any(_one_slip_apart(a, b) for a in born for b in born_too):
        return True  # A father and his son may share the whole of a name.
    sexes = {one.fields.get("SEX"), other.fields.get("SEX")}
    other_birth = bool(born and born_too) and born.isdisjoint(born_too)
    conflicts = (other_surname, other_birth, sexes == {"M", "F"})
    return sum(conflicts) >= (2 if pairs else 1)


def _one_slip_apart(one: str, other: str) -> bool:
    """Whether two dates differ in just one of year, month and day, or have two of them swapped."""
    ours, theirs = ((day[:4], day[4:6], day[6:]) for day in (one, other))
    same = sum(a == b for a, b in zip(ours, theirs, strict=True))
    return same > 1 or sorted(ours) == sorted(theirs)


def corrected(one: FieldSet, other: FieldSet) -> bool:
    """Whether two versions with different given names may still be of one child."""
    born, born_too = {*one.values("DOB")}, {*other.values("DOB")}
    if born and born_too:
        return not born.isdisjoint(born_too)
    return any(_surnames_agree(a, b) for a in known_as(one) for b in known_as(other))


def listed_twice(one: Draft, other: Draft) -> bool:
    """Whether two children of one version are one. Twins' names may differ past the cut."""
    name = one.fields.get("NAM", "")
    was_cut = len(name) >= FIELDS["NAM"].longest - 1
    alike = ("NAM", "DOB", "MIS") if was_cut else ("NAM", "DOB")
    return bool(name) and all(one.fields.get(code) == other.fields.get(code) for code in alike)


def _surnames_agree(one: str, other: str) -> bool:
    def sounds(name: str) -> set[str]:
        surname = names.surname(name)
        return {
            s for part in (surname, *surname.replace("-", " ").split()) for s in names.sounds(part)
        }

    return not sounds(one).isdisjoint(sounds(other))


def _given_names_agree(one: str, other: str) -> bool:
    ours, theirs = names.given_names(one), names.given_names(other)
    if not ours or not theirs:
        return True
    a, b = ours[0], theirs[0]
    if a.startswith(b) or b.startswith(a) or a in theirs or b in ours:
        return True
    familiar = _nicknames()
    is_familiar = a.lower() in familiar(b) or b.lower() in familiar(a)
    return is_familiar or bool(names.sounds(a) & names.sounds(b))


@cache
def _nicknames() -> Callable[[str], set[str]]:
    from nicknames import NickNamer  # It is slow to load, and seldom needed.

    return NickNamer().nicknames_of


def on_file(child: Draft, context: Context) -> list[Record]:
    """The active records with the child's name and birth date."""
    nics = {
        nic
        for name in known_as(child)
        for sound in names.sounds(names.surname(name))
        for born in child.values("DOB")
        for nic in context.under("NAM", sound, born)
    }
    return [record for record in context.records(nics) if same_child(child, record)]
