"""Reading the long code lists from an official NIEM code schema or a CSV file."""

import csv
import io
from collections.abc import Iterator
from itertools import groupby

from lxml import etree

from gateway.formats.validation.content_model import XS
from gateway.ncic.spec.codes.lists import BUILT_IN, is_well_shaped

_LIST_COLUMNS = ("table", "list", "field", "type")
_MAX_TITLE_LINES = 20
_MAX_FAULTS = 20

Row = tuple[int, str, str]
"""A line number, a list's name and a code."""


class CodeFileError(Exception):
    """A code file cannot be read."""


def _rows(data: bytes) -> list[Row]:
    encoding = "utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"
    text = data.decode(encoding, "replace")
    return _schema_rows(data) if text.lstrip().startswith("<") else _csv_rows(text)


def dropped(data: bytes) -> Iterator[str]:
    """The rows that `read` leaves out. Those of one list that follow each other share a line."""
    for name, run in groupby(_rows(data), lambda row: row[1]):
        first, *more = (line for line, _, _ in run)
        if name not in BUILT_IN:
            place = f"lines {first} to {more[-1]}" if more else f"line {first}"
            yield f"{place}: dropped, as {name[:30]!r} is none of {', '.join(BUILT_IN)}"


def read(data: bytes) -> dict[str, set[str]]:
    """Codes by list. A file with any code of the wrong shape gives nothing."""
    rows = [(line, name, code) for line, name, code in _rows(data) if name in BUILT_IN]
    wrong = [(line, name, code) for line, name, code in rows if not is_well_shaped(name, code)]
    faults = [f"line {line}: {code[:30]!r} is no {name} code" for line, name, code in wrong]
    if faults:
        raise CodeFileError("\n".join(faults[:_MAX_FAULTS]))
    if not rows:
        raise CodeFileError(f"it has no code of the lists {', '.join(BUILT_IN)}")
    lists: dict[str, set[str]] = {}
    for _, name, code in rows:
        lists.setdefault(name, set()).add(code)
    return lists


def _schema_rows(data: bytes) -> list[Row]:
    try:
        root = etree.fromstring(data, etree.XMLParser(resolve_entities=False, no_network=True))
    except etree.XMLSyntaxError as error:
        raise CodeFileError(f"it is not well-formed XML: {error}") from None
    return [
        (
            each.sourceline or 0,
            kind.get("name", "").removesuffix("CodeSimpleType"),
            each.get("value", "").strip(),
        )
        for kind in root.iter(f"{XS}simpleType")
        for each in kind.iter(f"{XS}enumeration")
    ]


def _csv_rows(text: str) -> list[Row]:
    """Columns `table` and `code`, or `model` for VMO. Lines above the headings are passed over."""
    lines = io.StringIO(text, newline=None).readlines()
    for start, line in enumerate(lines[:_MAX_TITLE_LINES], 1):
        for delimiter in ",;\t|":
            headings = [cell.strip(' "\n').lower() for cell in line.split(delimiter)]
            by_list = next((headings.index(c) for c in _LIST_COLUMNS if c in headings), None)
            value = "model" if by_list is None else "code"
            if value in headings:
                column = headings.index(value)
                return [
                    (number, "VMO" if by_list is None else cells[by_list], cells[column])
                    for number, cells in _cells(lines, start, delimiter, len(headings))
                ]
    raise CodeFileError("a CSV file needs the columns table and code, or the column model")


def _cells(
    lines: list[str], start: int, delimiter: str, width: int
) -> Iterator[tuple[int, list[str]]]:
    # Strictly: an unclosed quote would swallow the rest, and half a list would be imported.
    reader = csv.reader(lines[start:], delimiter=delimiter, strict=True)
    try:
        for row in reader:
            if any(cells := [cell.strip().upper() for cell in row]):
                yield start + reader.line_num, cells + [""] * (width - len(cells))
    except csv.Error as error:
        raise CodeFileError(f"line {start + reader.line_num}: it is not CSV: {error}") from None
