"""Operators' searches: records whether active or retired, and who has asked about someone."""

import re

from msgspec import Struct

from gateway.ncic.context import Context
from gateway.ncic.records import index, names
from gateway.ncic.records.change_set import END, Inquiry
from gateway.ncic.records.record import Record
from gateway.ncic.search import identifiers
from gateway.ncic.search.possible import PART_AGREES, alike_numbers, possible_namesakes
from gateway.ncic.spec import characters
from gateway.store.tables.records import Records
from gateway.wording.person import names as name_wording

MAX_FOUND = 200
_NUMBERS = ("NIC", "LIC", "VIN", "SOC", "OLN", "FBI", "MNU", "OCA")
_MONTH_FIRST = re.compile(r"(\d\d?)[/-](\d\d?)[/-](\d{4})")


class Found(Struct):
    """The records that a search found, and the inquiries about them."""

    records: list[Record]
    inquiries: list[Inquiry]
    """Newest first."""
    possible: dict[str, str]
    """By NIC, why a record is shown that is only a possible match."""


def offline_search(context: Context, source: Records, name: str, born: str, number: str) -> Found:
    """By a name or surname, with or without a birth date, or by a number or its start and `*`."""
    people: set[str] = set()
    prefixes: set[str] = set()
    possible: dict[str, str] = {}
    if name.strip():
        name, born = _in_ncic_form(name), _date(born)
        people |= _by_name(name, born, context)
        namesakes = possible_namesakes({"NAM": name, "DOB": born}, context)
        possible |= dict.fromkeys(namesakes, PART_AGREES)
        for sound in names.sounds(names.surname(name)):
            # An inquiry that gave no birth date may have been about this person too.
            endings = [(born,), ("",)] if born else [()]
            prefixes |= {index.key("NAM", sound, *ending) for ending in endings}
    numbered: set[str] = set()
    if number := characters.free_text(number).replace("|", ""):
        people.add(number)
        prefixes |= (by_number := _number_prefixes(number))
        numbered = {nic for prefix in by_number for nic in _filed_under(prefix, context)}
        possible |= dict.fromkeys(_nearly(number, context), "A NUMBER IS NEARLY THE SAME")
    exact = sorted(people | numbered, reverse=True)[:MAX_FOUND]
    others = sorted(possible.keys() - people - numbered, reverse=True)[: MAX_FOUND - len(exact)]
    records = context.records(exact) + context.records(others)
    records = [record for record in records if record.test == context.test and not record.picture]
    # Whoever ran a person's plate or number has asked about that person.
    for record in (each for each in records if each.nic in people):
        prefixes |= {*index.answered_inquiry_keys(record), index.key("NIC", record.nic)}
    inquiries = (each for prefix in prefixes for each in source.inquiries_under(prefix, MAX_FOUND))
    asked = {(each.at, each.ori, each.text): each for each in inquiries}
    newest = [asked[key] for key in sorted(asked, reverse=True)[:MAX_FOUND]]
    return Found(records, newest, {nic: possible[nic] for nic in others})


def _in_ncic_form(name: str) -> str:
    if "," in name:
        return characters.name_text(name)
    is_whole = len(name.split()) > 1
    return (is_whole and name_wording.name(name)) or f"{characters.name_text(name)},"


def _date(born: str) -> str:
    if parts := _MONTH_FIRST.fullmatch(born.strip()):
        return f"{parts[3]}{parts[1]:0>2}{parts[2]:0>2}"
    return "".join(filter(str.isdigit, born))


def _by_name(name: str, born: str, context: Context) -> set[str]:
    if born or names.given_names(name):
        fields = {"NAM": name, "DOB": born} if born else {"NAM": name}
        return identifiers.numbers_by_name(fields, context)
    sounds = names.sounds(names.surname(name))
    return {nic for sound in sounds for nic in _filed_under(index.key("NAM", sound), context)}


def _number_prefixes(number: str) -> set[str]:
    start = number.rstrip("*")
    spellings = {start, start.replace("-", "").replace(" ", "")} - {""}
    keys = {index.key(code, each) for code in _NUMBERS for each in spellings}
    return keys if start == number else {key.removesuffix("|") for key in keys}


def _nearly(number: str, context: Context) -> set[str]:
    bare = number.replace("-", "").replace(" ", "")
    keys = (key for code in ("LIC", "VIN", "OLN") for key in alike_numbers(code, bare) if bare)
    return {nic for key in keys for nic in _filed_under(key, context)}


def _filed_under(prefix: str, context: Context) -> set[str]:
    files = (context.between(prefix, prefix + END, retired=retired) for retired in (False, True))
    return {nic for entries in files for _, nic in entries}
