"""Possible matches: records that the manual's rules miss, but that the inquirer may well mean."""

from collections.abc import Iterator
from datetime import date
from itertools import product

from gateway.ncic.context import Context
from gateway.ncic.records import index, lookouts, names
from gateway.ncic.records.change_set import END, Range
from gateway.ncic.records.lookouts import AGE_TOLERANCE, Lookout
from gateway.ncic.records.record import Record
from gateway.ncic.search import identifiers
from gateway.ncic.spec import dates
from gateway.ncic.spec.codes.places import POSTAL_CODES
from gateway.ncic.spec.fields import Fields
from gateway.ncic.transaction import Hit

MAX_POSSIBLE_HITS = 10
PART_AGREES, SEX_UNKNOWN = "A PART OF THE SURNAME AGREES", "THE SEX IS UNKNOWN"
QUALIFIERS = {"LIC": "LIS", "VIN": "VMA", "OLN": ""}


def possible_hits(asked: Fields, context: Context) -> Iterator[Hit]:
    """Each has its reason. The exact hits may come again, with none."""
    for code in filter(asked.__contains__, QUALIFIERS):
        yield from _by_number(code, asked, context)
    if "NAM" in asked and ("DOB" in asked or "AGE" in asked):
        yield from _by_name(asked, context)


def live_alerts(asked: Fields, context: Context) -> Iterator[tuple[Lookout, str]]:
    """Those that have the suspect, or the vehicle and no record to answer for it.

    A possible match has its reason beside it.
    """
    born = dates.parse(asked.get("DOB", ""))
    age = dates.age(born, context.today) if born else int(asked["AGE"]) if "AGE" in asked else None
    keys = lookouts.inquiry_keys(asked)
    for lookout in context.file.source.lookouts(keys) if keys else ():
        if lookout.test != context.test:
            continue
        vehicles = () if lookout.nics else lookout.alert.vehicles
        doubts = (_doubt(c, each, asked) for c in ("LIC", "VIN") if c in asked for each in vehicles)
        if lookout.has_vehicle(asked) or lookout.has_suspect(asked, age):
            yield lookout, ""
        elif lookout.has_suspect(asked, age, by_part=True):
            yield lookout, PART_AGREES
        elif doubt := next(filter(None, doubts), ""):
            yield lookout, doubt


def possible_namesakes(asked: Fields, context: Context) -> set[str]:
    """Active and retired records that share a part of the surname, and any given name asked for."""
    born, given = asked.get("DOB", ""), names.given_sounds(asked["NAM"])
    found = set()
    sounds = names.sounds_with_parts(asked["NAM"])
    for kind, sound, retired in product(("NAM", "PART"), sounds, (False, True)):
        prefix = index.key(kind, sound)
        for key, nic in context.between(prefix, prefix + END, retired=retired):
            _, _, on_file, name, _ = key.split("|")
            is_alike = not given or given & names.given_sounds(name)
            if is_alike and identifiers.may_be_one_day(born, on_file):
                # The keys of parts are those of persons with information too.
                record = context.file.record(nic) if kind == "PART" else None
                if record is None or not _bearer(record, name)[2]:
                    found.add(nic)
    return found


def alike_numbers(code: str, number: str) -> list[str]:
    """The starts of the keys of the records that have a number nearly like this one."""
    number = index.alike(number)
    keys = [index.key("ALIKE", code, number), index.key(code, number)]
    is_an_ending = code == "VIN" and len(number) >= index.VIN_ENDING
    return keys + [index.key("ENDING", number[-index.VIN_ENDING :])] * is_an_ending


def _by_number(code: str, asked: Fields, context: Context) -> Iterator[Hit]:
    whole, start, *ending = alike_numbers(code, asked[code])
    nics = context.at([whole, *ending])
    state = asked.get("LIS", "")
    # Otherwise the exact search has looked there.
    if index.alike(asked[code]) != asked[code] or POSTAL_CODES.get(state, state) != state:
        nics.update(nic for _, nic in context.between(start, start + END))
    for record in filter(None, map(context.record, sorted(nics, reverse=True))):
        for held in record.sets(code) if code == "OLN" else record.vehicles(code):
            if doubt := _doubt(code, held, asked):
                yield Hit(record, possible=doubt)


def _doubt(code: str, held: Fields, asked: Fields) -> str:
    """Why a plate, vehicle or license may be the one asked for; empty if it cannot be."""
    number, on_file, qualifier = index.alike(asked[code]), held.get(code, ""), QUALIFIERS[code]
    wanted = asked.get(qualifier, "")
    postal = POSTAL_CODES.get(wanted, wanted) if qualifier == "LIS" else wanted
    is_elsewhere = not identifiers.is_qualified(held, qualifier, wanted)
    if is_elsewhere and not identifiers.is_qualified(held, qualifier, postal):
        return ""
    if on_file == asked[code] and is_elsewhere:
        return f"LIS/{wanted} MAY BE THE POSTAL CODE FOR LIS/{postal}"
    if index.alike(on_file) == number:
        return f"{code}/{on_file} DIFFERS BY O AND 0, OR I AND 1"
    is_an_ending = code == "VIN" and len(number) >= index.VIN_ENDING
    ends_so = is_an_ending and index.alike(on_file).endswith(number)
    return f"VIN/{on_file} ENDS AS ASKED" if ends_so else ""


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
            PART_AGREES: whole.isdisjoint(names.sounds(names.surname(name))),
            "THE BIRTH DATE ON FILE IS PARTIAL": born and on_file and on_file != born,
            SEX_UNKNOWN: is_sex_unknown,
        }
        if identifiers.fits(asked, None if is_sex_unknown else sex, race):
            yield Hit(record, is_a_pwi, possible="; ".join(filter(reasons.get, reasons)))


def _is_spelled_so(asked: str, on_file: str) -> bool:
    """An age rules out so few people that sounding alike is too little."""
    ours, theirs = ({names.surname(n), *names.surname_parts(n)} for n in (asked, on_file))
    return bool(ours & theirs) and names.given_names(asked)[:1] == names.given_names(on_file)[:1]


def name_ranges(asked: Fields, today: date) -> list[Range]:
    """The keys of about the surname, and of about the year of birth or of none."""
    if "NAM" not in asked or asked.keys().isdisjoint(("DOB", "AGE")):
        return []
    if "DOB" in asked:
        first = last = int(asked["DOB"][:4])
    else:
        year = today.year - int(asked["AGE"])
        first, last = year - AGE_TOLERANCE, year + AGE_TOLERANCE
    sounds = names.sounds_with_parts(asked["NAM"])
    starts = [index.key(kind, sound) for kind in ("NAM", "PIN", "PART") for sound in sounds]
    years = (f"{first:04}", f"{last:04}{END}"), ("|", f"|{END}")
    return [(start + low, start + high) for start in starts for low, high in years]


def _namesakes(asked: Fields, context: Context) -> set[tuple[str, str, str]]:
    """Each such name and birth date on file, with its NIC."""
    # The exact search has tried a simple surname against those with no birth date.
    is_tried = not names.surname_parts(asked["NAM"]) and asked.get("SEX") != "U"
    found = set()
    for low, high in name_ranges(asked, context.today):
        for key, nic in context.between(low, high):
            kind, _, born, name, _ = key.split("|")
            if born or not is_tried or kind.endswith("PART"):
                found.add((name, born, nic))
    return found


def _bearer(record: Record, name: str) -> tuple[str | None, str | None, bool]:
    """The sex and race of the one with this name, and whether it is a person with information."""
    if name not in map(names.exact, (*record.names, *record.search_names)):
        for person in record.persons:
            if name in map(names.exact, person.names):
                return person.fields.get("PIX"), person.fields.get("PIR"), True
    return record.fields.get("SEX"), record.fields.get("RAC"), False
