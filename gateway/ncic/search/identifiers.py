"""Finding records by unique identifiers (MPF 5.6, 5.7)."""

from collections.abc import Iterable, Iterator
from datetime import timedelta

from gateway.ncic.context import Context
from gateway.ncic.records import index, lookouts, names
from gateway.ncic.records.change_set import END
from gateway.ncic.records.record import Record, RecordKind
from gateway.ncic.spec.codes import lists
from gateway.ncic.spec.fields import FIELDS, Fields, codes
from gateway.ncic.transaction import Hit

MAX_IN_A_BATCH = 100
ENOUGH_ALONE = codes("NIC FBI MNU SOC OLN LIC VIN")

_RACE_NOT_SEARCHED = {"B": "W", "W": "B"}
_AUTOMATIC_LINK = timedelta(days=30)


def primary_hits(asked: Fields, context: Context) -> Iterator[Hit]:
    """Every record that any one identifier finds; a record may come more than once."""
    if "NIC" in asked:
        own = [asked["NIC"]] if asked["NIC"].startswith(RecordKind.MISSING) else []
        yield from _hits([*own, *context.under("NIC", asked["NIC"])], context)
    if "NAM" in asked and "OCA" in asked:
        exact = index.key("OCA", asked["OCA"], names.exact(asked["NAM"]))
        yield from _hits(context.at([exact]), context)
    # A field that is not the nation's is one of a state's own numbers.
    for code in ("FBI", "MNU", "SOC", "OLN", *asked.keys() - FIELDS.keys()):
        if asked.get(code):
            yield from _hits(context.under(code, asked[code]), context)
    for code, qualifier in (("LIC", "LIS"), ("VIN", "VMA")):
        if code in asked:
            found = _hits(context.under(code, asked[code]), context)
            yield from (hit for hit in found if _has_vehicle(hit.record, asked, code, qualifier))
    if "NAM" in asked and "DOB" in asked:
        yield from _name_hits(asked, context)
    elif "NAM" in asked and "AGE" in asked:
        yield from _age_hits(asked, context)
    if "SOC" in asked:
        for hit in _hits(context.under("PSS", asked["SOC"]), context):
            yield Hit(hit.record, on_person_with_information=True)


def _hits(nics: Iterable[str], context: Context) -> Iterator[Hit]:
    """Newest first, and read one at a time, since a reply takes only so many."""
    for nic in sorted(set(nics), reverse=True):
        if record := context.record(nic):
            yield Hit(record)


def _has_vehicle(record: Record, asked: Fields, code: str, qualifier: str) -> bool:
    same = (each for each in record.vehicles(code) if each.get(code) == asked[code])
    return any(is_qualified(each, qualifier, asked.get(qualifier, "")) for each in same)


def is_qualified(vehicle: Fields, qualifier: str, wanted: str) -> bool:
    """Whether it has the state or the make that was asked for, where both give one."""
    held = vehicle.get(qualifier, wanted)
    return not wanted or lists.code_in(qualifier, held) == lists.code_in(qualifier, wanted)


def surname_sounds(asked: Fields) -> set[str]:
    name = asked["NAM"]
    surnames = names.parts(name) if asked.get("ENS") == "Y" else [names.surname(name)]
    return {sound for surname in surnames for sound in names.sounds(surname)}


def birth_dates(asked: Fields) -> set[str]:
    """EBS 1 adds the year before and after, 2 swaps month and day, and 3 does both."""
    born, expansion = asked["DOB"], asked.get("EBS")
    tried = {born}
    if expansion in ("1", "3"):
        tried |= {f"{int(born[:4]) + step:04}{born[4:]}" for step in (-1, 1)}
    if expansion in ("2", "3"):
        tried.add(born[:4] + born[6:] + born[4:6])
    return tried


def expanded_inquiry_keys(asked: Fields) -> set[str]:
    """Each surname and birth date that ENS and EBS try."""
    days = birth_dates(asked) if "NAM" in asked and "DOB" in asked else ()
    return {index.key("NAM", sound, day) for day in days for sound in surname_sounds(asked)}


def _name_hits(asked: Fields, context: Context) -> Iterator[Hit]:
    sounds, days = surname_sounds(asked), birth_dates(asked)

    def under(kind: str, days: Iterable[str]) -> set[str]:
        return {nic for sound in sounds for day in days for nic in context.under(kind, sound, day)}

    for hit in _hits(under("NAM", days), context):
        if fits(asked, hit.record.fields.get("SEX"), hit.record.fields.get("RAC")):
            yield hit
    # An alert that gave no birth date must not hide its child from an officer who has one.
    for hit in _hits(under("NAM", [""]), context):
        record = hit.record
        given = set().union(*map(names.given_sounds, (*record.names, *record.search_names)))
        is_alike = fits(asked, record.fields.get("SEX"), record.fields.get("RAC"))
        if is_alike and "DOB" in record.lacks and given & names.given_sounds(asked["NAM"]):
            yield hit
    for hit in _hits(under("PIN", days), context):
        if any(
            days.intersection(person.values("PIB"))
            and any(sounds & names.sounds(names.surname(name)) for name in person.names)
            and fits(asked, person.fields.get("PIX"), person.fields.get("PIR"))
            for person in hit.record.persons
        ):
            yield Hit(hit.record, on_person_with_information=True)


def _age_hits(asked: Fields, context: Context) -> Iterator[Hit]:
    """Ours: NCIC has no inquiry by name and age, but alerts seldom give more."""
    given, year = names.given_sounds(asked["NAM"]), context.today.year - int(asked["AGE"])
    for kind in ("NAM", "PIN"):
        nics = set()
        for sound in surname_sounds(asked):
            prefix = index.key(kind, sound)
            for key, nic in context.between(prefix, prefix + END):
                _, _, born, name, _ = key.split("|")
                is_of_the_age = not born or abs(int(born[:4]) - year) <= lookouts.AGE_TOLERANCE
                if is_of_the_age and given & names.given_sounds(name):
                    nics.add(nic)
        yield from (Hit(hit.record, kind == "PIN") for hit in _hits(nics, context))


def numbers_by_name(asked: Fields, context: Context) -> set[str]:
    """Active and retired records. Without equal birth dates, the given name must sound alike."""
    born, given = asked.get("DOB", ""), names.given_sounds(asked["NAM"])
    found = set()
    for sound in surname_sounds(asked):
        prefix = index.key("NAM", sound)
        for retired in (False, True):
            for key, nic in context.between(prefix, prefix + END, retired=retired):
                _, _, on_file, name, _ = key.split("|")
                if not may_be_one_day(born, on_file):
                    continue
                if (born and born == on_file) or given & names.given_sounds(name):
                    found.add(nic)
    return found


def may_be_one_day(one: str, other: str) -> bool:
    """MPF 1.9: 00 stands for a month or a day that is not known."""
    parts = ((one[start:end], other[start:end]) for start, end in ((0, 4), (4, 6), (6, 8)))
    return all(a == b or not a.strip("0") or not b.strip("0") for a, b in parts)


def fits(asked: Fields, sex: str | None, race: str | None) -> bool:
    """MPF 5.7. A descriptor that the record lacks rules nothing out."""
    if sex and asked.get("SEX", sex) != sex:
        return False
    return race is None or race != _RACE_NOT_SEARCHED.get(asked.get("RAC", ""))


def secondary_numbers(primary: Iterable[Record], asked: Fields, context: Context) -> set[str]:
    """MPF 5.7: a second search on the hits' SOC, FBI and VIN."""
    return {
        nic
        for record in primary
        for code in ("SOC", "FBI", "VIN")
        for value in record.values(code)
        if asked.get(code) != value
        for nic in context.under(code, value)
    }


def related_numbers(record: Record, context: Context) -> Iterator[str]:
    """MPF 2.6.12: one case entered within 30 days, or a link in either direction."""
    fields = record.fields
    for other in context.records(context.under("OCA", fields["OCA"])):
        if other.ori == record.ori and abs(other.entered - record.entered) <= _AUTOMATIC_LINK:
            yield other.nic
    if "LKI" in fields:
        linked = context.records(context.under("OCA", fields["LKA"]))
        yield from (other.nic for other in linked if other.ori == fields["LKI"])
    yield from context.under("LKA", fields["OCA"], record.ori)
