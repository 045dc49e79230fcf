"""Operators' searches: records whether active or retired, and who has asked about someone."""

from msgspec import Struct

from gateway.amber.wording import names as name_wording
from gateway.ncic import characters, index, names, search
from gateway.ncic.context import Context
from gateway.ncic.file import Inquiry
from gateway.ncic.record import Record
from gateway.store.records import Records

MOST_FOUND = 200
_NUMBERS = ("LIC", "VIN", "SOC", "OLN", "OCA")


class Found(Struct):
    records: list[Record]
    inquiries: list[Inquiry]
    """Newest first."""


def offline_search(context: Context, source: Records, name: str, born: str, number: str) -> Found:
    """By name, with or without a birth date, or by a NIC, plate, VIN, SSN, license or case."""
    nics: set[str] = set()
    prefixes: set[str] = set()
    if name.strip():
        name = (
            characters.name_text(name)
            if "," in name
            else name_wording.name(name) or f"{characters.name_text(name)},"
        )
        born = "".join(filter(str.isdigit, born))
        nics |= search.numbers_by_name({"NAM": name, **({"DOB": born} if born else {})}, context)
        sounds = names.sounds(names.surname(name))
        prefixes |= {index.key("NAM", sound, *filter(None, [born])) for sound in sounds}
    if number := characters.free_text(number).replace("|", ""):
        spellings = {number, number.replace("-", "").replace(" ", "")}
        pairs = [(code, each) for code in _NUMBERS for each in spellings]
        nics |= {number} | context.under("NIC", number)
        for retired in (False, True):
            nics |= {nic for pair in pairs for nic in context.under(*pair, retired=retired)}
        prefixes |= {index.key(*pair) for pair in pairs}
    records = context.records(sorted(nics, reverse=True)[:MOST_FOUND])
    records = [record for record in records if record.test == context.test and not record.picture]
    if number and (named := context.file.record(number)):
        prefixes |= index.answered_inquiry_keys(named)
    asked = {
        (each.at, each.ori, each.text): each
        for prefix in prefixes
        for each in source.inquiries_under(prefix, MOST_FOUND)
    }
    return Found(records, [asked[key] for key in sorted(asked, reverse=True)[:MOST_FOUND]])
