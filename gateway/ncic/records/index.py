"""The search keys of a record. Every search is a lookup, or a short scan, of these.

A key is its kind and values, each closed by a bar, so that a shorter key is a prefix of the
longer ones. Keys are stored: changing their form needs a migration that rebuilds them.
"""

from collections.abc import Iterator
from itertools import product, starmap

from gateway.ncic.records import names, traits
from gateway.ncic.records.record import Record, RecordKind
from gateway.ncic.spec import dates
from gateway.ncic.spec.fields import Fields

DESCRIPTORS = ("SEX", "RAC", "EYE", "HAI")
UNDESCRIBED = "?"
"""Stands for the descriptors in the key of a record that lacks one of them."""

VIN_ENDING = 8
"""So many of a VIN's last characters are a search key by themselves."""

_INQUIRED = frozenset(("SOC", "MNU", "LIC", "VIN", "FBI", "OLN"))
_NUMBERS = _INQUIRED | {"OCA"}
_WITHOUT_NAME = ("FBI", "OLN")


def key(*parts: str) -> str:
    return "|".join(parts) + "|"


def head(stored: str) -> str:
    """A key's kind and first value. Nearly every search stays within one head."""
    return stored[: stored.find("|", stored.find("|") + 1) + 1]


def drawer(*, test: bool, retired: bool = False) -> str:
    """The first character of a stored key, which keeps the four files apart."""
    return ("LR", "TS")[test][retired]


def keys(record: Record) -> set[str]:
    prefix = drawer(test=record.test, retired=bool(record.removal))
    found = {*identifying_keys(record), *_other_names(record)}
    found.update(key("NIC", nic) for nic in record.other_nics)
    if record.imported:
        found.add(key("IMPORT", record.imported))
    if not record.removal and not record.picture:
        found.update(_shared_keys(record), record.state_keys)
    if record.kind is RecordKind.MISSING:
        found.update(possible_keys(record), () if record.removal else _active_keys(record))
    return {prefix + each for each in found}


def identifying_keys(record: Record) -> Iterator[str]:
    """The keys that a duplicate shares with this record (MPF 1.10)."""
    if record.kind is RecordKind.UNIDENTIFIED:
        yield from (key("UCA", record.ori, case) for case in record.values("OCA"))
        return
    name = names.exact(record.fields.get("NAM", ""))
    for code, value in record.values_of(_NUMBERS):
        yield key(code, value) if code in _WITHOUT_NAME else key(code, value, name)
    if name:
        yield from _name_keys("NAM", [name], record.values("DOB"))


def _name_keys(kind: str, known_as: list[str], birth_dates: list[str]) -> Iterator[str]:
    for name in known_as:
        for sound in names.sounds(names.surname(name)):
            for born in birth_dates or [""]:
                yield key(kind, sound, born, names.exact(name))


def _other_names(record: Record) -> Iterator[str]:
    return _name_keys("NAM", [*record.values("AKA"), *record.search_names], record.values("DOB"))


def _shared_keys(record: Record) -> Iterator[str]:
    """Those of missing and unidentified persons alike."""
    yield key("ORI", record.ori)
    yield key("XS", record.nic[0], *traits.of(record))
    yield from (key("IMN", number) for number in record.values("IMN"))
    if record.due:
        yield key("DUE", dates.instant(min(record.due.values())))


def inquiry_keys(asked: Fields) -> set[str]:
    """What an inquiry is remembered under."""
    found = {key(code, asked[code]) for code in (*_INQUIRED, "NIC") if asked.get(code)}
    if "NAM" in asked:
        sounds = names.sounds(names.surname(asked["NAM"]))
        found |= {key("NAM", sound, asked.get("DOB", "")) for sound in sounds}
    return found


def answered_inquiry_keys(record: Record) -> set[str]:
    """The inquiries that would find this record."""
    found = set(starmap(key, record.values_of(_INQUIRED)))
    for vehicle in (each for alert in record.alerts for each in alert.vehicles):
        found.update(key(code, vehicle[code]) for code in ("LIC", "VIN") if code in vehicle)
    found.update(key("SOC", number) for person in record.persons for number in person.values("PSS"))
    for known_as, birth_dates in _people(record):
        for name, born in product(known_as, birth_dates):
            for sound in names.sounds(names.surname(name)):
                found.add(key("NAM", sound, born))
    return found


def _people(record: Record) -> Iterator[tuple[list[str], list[str]]]:
    """The names and the birth dates of the missing person, and of each person with information."""
    yield [*record.names, *record.search_names], record.values("DOB")
    yield from ((person.names, person.values("PIB")) for person in record.persons)


def _active_keys(record: Record) -> Iterator[str]:
    fields = record.fields
    name = names.exact(fields.get("NAM", ""))
    for person in record.persons:
        yield from _name_keys("PIN", person.names, person.values("PIB"))
        yield from (key("PSS", number) for number in person.values("PSS"))
    for alert in record.alerts:
        for vehicle in alert.vehicles:
            yield from (
                key(code, vehicle[code], name) for code in ("LIC", "VIN") if code in vehicle
            )
    yield from (key("NIC", nic) for nic in record.cross_references)
    if "LKI" in fields:
        yield key("LKA", fields["LKA"], fields["LKI"])
    if record.lacks:
        yield key("INCOMPLETE")
    yield from _description_keys(record)


def alike(number: str) -> str:
    """The form in which O passes for 0, and I for 1."""
    return number.replace("O", "0").replace("I", "1")


def possible_keys(record: Record) -> Iterator[str]:
    """The keys by which a missing person is a possible match."""
    for known_as, birth_dates in _people(record):
        for name, born in product(known_as, birth_dates or [""]):
            for part in names.surname_parts(name):
                yield from (key("PART", s, born, names.exact(name)) for s in names.sounds(part))
    numbers = {("OLN", number) for number in record.values("OLN")}
    numbers |= {(c, each[c]) for c in ("LIC", "VIN") for each in record.vehicles(c) if c in each}
    for code, number in numbers:
        if alike(number) != number:
            yield key("ALIKE", code, alike(number))
        if code == "VIN" and len(number) > VIN_ENDING:
            yield key("ENDING", alike(number[-VIN_ENDING:]))


def _description_keys(record: Record) -> Iterator[str]:
    """These hold all that a QM compares, so that it reads only the records that it prints."""
    fields = record.fields
    described = [fields.get(code, "") for code in DESCRIPTORS]
    group = "".join(described) if all(described) else UNDESCRIBED
    measures = [fields.get(code, "") for code in ("HGT", "WGT", "ETN")]
    for born in record.values("DOB") or [""]:
        yield key("QM", group, born, *measures, record.ori[:2], *described)
