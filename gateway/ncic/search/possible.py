"""Possible matches: records that the manual's rules miss, but that the inquirer may well mean."""

from collections.abc import Iterator

from gateway.ncic.context import Context
from gateway.ncic.records import index, names
from gateway.ncic.records.change_set import END
from gateway.ncic.records.lookouts import AGE_TOLERANCE
from gateway.ncic.records.record import Record
from gateway.ncic.search import identifiers
from gateway.ncic.spec.codes.places import POSTAL_CODES
from gateway.ncic.spec.fields import Fields
from gateway.ncic.transaction import Hit

_QUALIFIERS = {"LIC": "LIS", "VIN": "VMA", "OLN": ""}


def possible_hits(asked: Fields, context: Context) -> Iterator[Hit]:
    """Each has its reason. The exact hits may come again, with none."""
    for code in filter(asked.__contains__, _QUALIFIERS):
        yield from _by_number(code, asked, context)
    if "NAM" in asked and ("DOB" in asked or "AGE" in asked):
        yield from _by_name(asked, context)


def _by_number(code: str, asked: Fields, context: Context) -> Iterator[Hit]:
    number, qualifier = index.alike(asked[code]), _QUALIFIERS[code]
    is_an_ending = code == "VIN" and len(number) >= index.VIN_ENDING
    keys = [index.key("ALIKE", code, number)]
    keys += [index.key("ENDING", number[-index.VIN_ENDING :])] if is_an_ending else []
    wanted = asked.get(qualifier, "")
    postal = POSTAL_CODES.get(wanted, wanted) if qualifier == "LIS" else wanted
    nics = context.at(keys)
    if number != asked[code] or postal != wanted:
        nics |= context.under(code, number)
    for record in filter(None, map(context.record, sorted(nics, reverse=True))):
        for held in record.sets(code) if code == "OLN" else record.vehicles(code):
            on_file = held.get(code, "")
            is_part = is_an_ending and index.alike(on_file).endswith(number)
            is_elsewhere = not identifiers.is_qualified(held, qualifier, wanted)
            if is_elsewhere and not identifiers.is_qualified(held, qualifier, postal):
                continue
            if on_file == asked[code] and is_elsewhere:
                yield Hit(record, possible=f"LIS/{wanted} MAY BE THE POSTAL CODE FOR LIS/{postal}")
            elif index.alike(on_file) == number:
                yield Hit(record, possible=f"{code}/{on_file} DIFFERS BY O AND 0, OR I AND 1")
            elif is_part:
                yield Hit(record, possible=f"VIN/{on_file} ENDS AS ASKED")


def _by_name(asked: Fields, context: Context) -> Iterator[Hit]:
    """The first given name must sound alike too, since more of the rest is in doubt."""
    whole, given = names.sounds(names.surname(asked["NAM"])), names.given_sounds(asked["NAM"])
    born = asked.get("DOB", "")
    for name, on_file, nic in sorted(_namesakes(asked, context), key=lambda e: e[2], reverse=True):
        is_alike = given & names.given_sounds(name) if born else _is_spelled_so(asked["NAM"], name)
        if not is_alike:
            continue
        if not identifiers.may_be_one_day(born, on_file) or not (record := context.record(nic)):
            continue
        sex, race, is_a_pwi = _bearer(record, name)
        is_sex_unknown = "U" in (sex, asked.get("SEX")) and asked.get("SEX", sex) != sex
        reasons = {
            "A PART OF THE SURNAME AGREES": whole.isdisjoint(names.sounds(names.surname(name))),
            "THE BIRTH DATE ON FILE IS PARTIAL": born and on_file and on_file != born,
            "THE SEX IS UNKNOWN": is_sex_unknown,
        }
        if identifiers.fits(asked, None if is_sex_unknown else sex, race):
            yield Hit(record, is_a_pwi, possible="; ".join(filter(reasons.get, reasons)))


def _is_spelled_so(asked: str, on_file: str) -> bool:
    """An age rules out so few people that sounding alike is too little."""
    ours, theirs = ({names.surname(n), *names.surname_parts(n)} for n in (asked, on_file))
    return bool(ours & theirs) and names.given_names(asked)[:1] == names.given_names(on_file)[:1]


def _namesakes(asked: Fields, context: Context) -> set[tuple[str, str, str]]:
    """Each name and birth date on file, with its NIC, of about the surname and the year."""
    words = (names.surname(asked["NAM"]), *names.surname_parts(asked["NAM"]))
    if "DOB" in asked:
        first = last = int(asked["DOB"][:4])
    else:
        year = context.today.year - int(asked["AGE"])
        first, last = year - AGE_TOLERANCE, year + AGE_TOLERANCE
    found = set()
    for sound in {sound for word in words for sound in names.sounds(word)}:
        for start in (index.key(kind, sound) for kind in ("NAM", "PIN", "PART")):
            entries = context.between(f"{start}{first:04}", f"{start}{last:04}{END}")
            # The exact search has tried a simple surname against those with no birth date.
            if words[1:] or start.startswith("PART") or asked.get("SEX") == "U":
                entries += context.between(f"{start}|", f"{start}|{END}")
            for key, nic in entries:
                _, _, born, name, _ = key.split("|")
                found.add((name, born, nic))
    return found


def _bearer(record: Record, name: str) -> tuple[str | None, str | None, bool]:
    """The sex and race of the one with this name, and whether it is a person with information."""
    if name not in map(names.exact, (*record.names, *record.search_names)):
        for person in record.persons:
            if name in map(names.exact, person.names):
                return person.fields.get("PIX"), person.fields.get("PIR"), True
    return record.fields.get("SEX"), record.fields.get("RAC"), False
