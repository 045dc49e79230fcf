"""What an inquiry by identifiers is going to read, so that a store can read for many at once.

It bears on speed alone: whatever it leaves out is read when the search asks for it.
"""

from datetime import date

from msgspec import Struct

from gateway.ncic.records import index, lookouts, names
from gateway.ncic.records.change_set import END, Range
from gateway.ncic.search import identifiers, possible
from gateway.ncic.search.spellings import readable
from gateway.ncic.spec.fields import Fields
from gateway.ncic.transaction import Transaction

_SEARCHED = frozenset((*identifiers.ENOUGH_ALONE, "NAM", "DOB", "AGE", "OCA", "ENS", "EBS"))


class Reads(Struct):
    """The keys are as they are stored."""

    ranges: list[Range] = []
    hits: list[str] = []
    """The starts of the keys, within those ranges, whose records are read too."""
    nics: list[str] = []
    lookouts: list[str] = []
    is_a_batch: bool = False


def by_identifiers(transaction: Transaction, today: date) -> Reads:
    reads, drawer = Reads(is_a_batch=bool(transaction.batch)), index.drawer(test=transaction.test)
    for inquiry in transaction.batch[: identifiers.MAX_IN_A_BATCH] or [transaction]:
        sent = inquiry.fields
        asked = {c: v for c in _SEARCHED & sent.keys() if (v := readable(c, sent[c], today))}
        by_number, by_name = _starts_by_number(asked), _starts_by_name(asked)
        ranges = [(start, start + END) for start in by_number] + possible.name_ranges(asked, today)
        if "DOB" not in asked or "EBS" in asked or "ENS" in asked:
            ranges += ((start, start + END) for start in by_name)
        reads.ranges += ((drawer + low, drawer + high) for low, high in ranges)
        reads.hits += (drawer + each for each in by_number + by_name * ("DOB" in asked))
        reads.nics += [asked["NIC"]] if "NIC" in asked else []
        reads.lookouts += lookouts.inquiry_keys(asked)
    return reads


def _starts_by_number(asked: Fields) -> list[str]:
    starts = [index.key(code, asked[code]) for code in identifiers.ENOUGH_ALONE if code in asked]
    for code in asked.keys() & possible.QUALIFIERS.keys():
        starts += possible.alike_numbers(code, asked[code])
    if "NAM" in asked and "OCA" in asked:
        starts.append(index.key("OCA", asked["OCA"], names.exact(asked["NAM"])))
    return starts + ([index.key("PSS", asked["SOC"])] if "SOC" in asked else [])


def _starts_by_name(asked: Fields) -> list[str]:
    if "NAM" not in asked or asked.keys().isdisjoint(("DOB", "AGE")):
        return []
    days = [(day,) for day in identifiers.birth_dates(asked)] if "DOB" in asked else [()]
    sounds = identifiers.surname_sounds(asked)
    return [index.key(kind, s, *day) for kind in ("NAM", "PIN") for s in sounds for day in days]
