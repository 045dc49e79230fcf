"""A file of whole records: CSV with a column for each field, or dot-delimited entries."""

import re
from collections.abc import Collection, Iterator
from datetime import date

from msgspec import Struct

from gateway.findings import Finding, Rule
from gateway.formats import spreadsheet
from gateway.formats.ncic import cells
from gateway.formats.spreadsheet import SpreadsheetError
from gateway.ncic import dot_delimited
from gateway.ncic.profiles import default_settings
from gateway.ncic.records import names
from gateway.ncic.spec import unidentified
from gateway.ncic.spec.codes.descriptors import ENTRY_KEYS
from gateway.ncic.spec.fields import ENTRY, FIELDS, Fields, codes
from gateway.ncic.transfer import rows
from gateway.ncic.transfer.loading import Entry

_TITLES = {FIELDS[code].title: code for code in rows.COLUMNS if code in FIELDS}
_TITLES |= {"date of entry": "DTE", "date of last update": "DLU"}
_ADDITIONS = codes("EMN ED EMP EMPN EIM EUN")
_KEPT_WITH_AN_ENTRY = re.compile(r"\s*(NIC|DTE|DLU|VLD|VLN)/([^.]*)", re.IGNORECASE)
_PLACE_OF_MIS = 3 + ENTRY.index("MIS")


def _plain(heading: str) -> str:
    return re.sub("[^A-Z0-9]", "", heading.upper())


_COLUMNS = {_plain(name): c for name, c in (*_TITLES.items(), *((c, c) for c in rows.COLUMNS))}


def column_of(heading: str) -> str | None:
    return _COLUMNS.get(_plain(heading))


class Options(Struct, frozen=True):
    """What a file does not say of itself."""

    encoding: str = ""
    day_first: bool = False
    ignored: Collection[str] = ()
    """Headings."""


def read(data: bytes, options: Options, today: date) -> list[Entry]:
    """Raises `SpreadsheetError` if nothing in it can be trusted."""
    text = spreadsheet.decoded(data, options.encoding)
    is_text = dot_delimited.HEADER.search(text[:2000]) is not None
    entries = list((_from_text if is_text else _from_csv)(text, options, today))
    first_lines: dict[str, int] = {}
    for entry in (each for each in entries if each.row):
        field = "NIC" * ("NIC" in entry.row)
        first = first_lines.setdefault(entry.row.get("NIC") or entry.digest(), entry.line)
        if first != entry.line:
            same = "number" if field else "person, case and date of entry"
            entry.faults.append(Finding(Rule.ON_FILE, f"line {first} has the same {same}", field))
    # A new number must not be one that a later row brings.
    return sorted(entries, key=lambda each: ("NIC" not in each.row, each.line))


def _in_ncic_form(line: int, given: Fields, options: Options, today: date) -> rows.Row:
    for column, cell in () if options.day_first else given.items():
        if cells.is_day_first(column, cell):
            fix = "give --day-first if all of the file's dates have, or else correct it"
            raise SpreadsheetError(f"line {line}: {column} has its day first; {fix}")
    return {
        c: cells.in_ncic_form(c, v, today, day_first=options.day_first) for c, v in given.items()
    }


def _stray(line: int) -> Entry:
    return Entry(line, {}, [Finding(Rule.NOT_ON_FILE, "no entry in this file is its record")])


def _from_csv(text: str, options: Options, today: date) -> Iterator[Entry]:
    ignored = set(map(_plain, options.ignored))
    by_nic: dict[str, Entry] = {}
    images = []
    for line in spreadsheet.read(
        text,
        lambda heading: "" if _plain(heading) in ignored else column_of(heading),
        ("MKE", "ORI"),
    ):
        entry = Entry(line.number, _in_ncic_form(line.number, line.cells, options, today))
        entry.faults += [Finding(Rule.EXCESSIVE_FIELDS, line.fault)] if line.fault else []
        if entry.row.get("MKE") == rows.IMAGE_KEY and not line.fault:
            images.append(entry)
        else:
            by_nic.setdefault(entry.row.get("NIC", ""), entry)
            yield entry
    for image in images:
        if "NIC" in image.row and (person := by_nic.get(image.row["NIC"])):
            person.images.append((image.line, image.row))
        else:
            yield _stray(image.line)


def _from_text(text: str, options: Options, today: date) -> Iterator[Entry]:
    """An entry may end with fields that no message has, such as `NIC/` and `DTE/`."""
    named: dict[tuple[str, ...], Entry] = {}
    additions = []
    for line, part in dot_delimited.split(text):
        transaction = dot_delimited.parse(part, default_settings())
        if transaction.key in _ADDITIONS and not transaction.test:
            additions.append((line, transaction))
            continue
        message, kept = _without_kept(part)
        transaction = dot_delimited.parse(message, default_settings())
        row = {"MKE": transaction.key, "ORI": transaction.ori, **transaction.fields}
        entry = Entry(
            line, row | _in_ncic_form(line, kept, options, today), list(transaction.faults)
        )
        if transaction.test or transaction.key not in (*ENTRY_KEYS, *unidentified.CATEGORIES):
            reason = f"only entries of the live file are loaded, and their {' '.join(_ADDITIONS)}"
            entry.faults = [Finding(Rule.KEY_ERROR, reason)]
        named.setdefault(_name(transaction.ori, entry.row), entry)
        named.setdefault(_name(transaction.ori, transaction.fields), entry)
        yield entry
    for line, addition in additions:
        if person := named.get(_name(addition.ori, addition.identity)):
            person.additions.append((line, addition))
        else:
            yield _stray(line)


def _without_kept(entry: str) -> tuple[str, Fields]:
    """Remarks may read as such a field, so a run of them never starts in the place of MIS."""
    parts, kept = entry.rstrip(". \t\r\n").split("."), {}
    while parts and (found := _KEPT_WITH_AN_ENTRY.fullmatch(parts[-1])):
        if len(parts) - 1 == _PLACE_OF_MIS and not _KEPT_WITH_AN_ENTRY.fullmatch(parts[-2]):
            break
        kept[found[1].upper()] = found[2].strip()
        parts.pop()
    return ".".join(parts), kept


def _name(ori: str, fields: Fields) -> tuple[str, ...]:
    if "NIC" in fields:
        return ori, fields["NIC"]
    return ori, names.exact(fields.get("NAM", "")), fields.get("OCA", "")
