"""CSV as spreadsheets save it, and as they can safely open it."""

import codecs
import csv
import io
import re
from collections.abc import Callable, Container, Iterable, Iterator, Sequence
from itertools import starmap
from typing import NamedTuple

_MAX_TITLE_LINES = 20
_DELIMITERS = ",;\t|"
_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_FORMULA = re.compile(r"\s*[=+\-@'\t\r]")
"""A spreadsheet would run a cell that starts so. The apostrophe marks a cell as text."""
_MONTH = "(0?[1-9]|1[0-2]|JAN|FEB|MAR|APR|MAY|JUNE?|JULY?|AUG|SEPT?|OCT|NOV|DEC)"
_CONVERTED = re.compile(
    rf"0\d+|\d{{12,}}|\d+E-?\d+|{_MONTH}[-/]\d{{1,4}}([-/]\d+)?|\d{{1,4}}[-/]{_MONTH}([-/]\d+)?"
    rf"|(?=\D){_MONTH}\d{{1,4}}|TRUE|FALSE"
)
"""A spreadsheet would change these: 00417, 12E345, 3-15 or MAR2026."""
_FORCED_TEXT = re.compile(r'="([^"]*)"')


class SpreadsheetError(Exception):
    """The file as a whole cannot be read."""


class Line(NamedTuple):
    """A row's cells by column, without the empty ones."""

    number: int
    cells: dict[str, str]
    fault: str = ""


def decoded(data: bytes, encoding: str = "") -> str:
    """A code page is never guessed, since a wrong one would change a name in silence."""
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), "")
    if not marked and b"\0" in data[:2]:
        marked = "utf-16-be" if data[0] == 0 else "utf-16-le"
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise SpreadsheetError("this is a workbook; save it as CSV")
    encoding = marked or encoding or "utf-8"
    try:
        return data.decode(encoding).rstrip("\x1a")
    except LookupError:
        raise SpreadsheetError(f"the encoding {encoding} is not known") from None
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        fix = "save it as CSV UTF-8, or name its code page, as --encoding windows-1252"
        raise SpreadsheetError(f"line {line} is not {encoding}; {fix}") from None


def read(
    text: str, column_of: Callable[[str], str | None], needed: Sequence[str]
) -> Iterator[Line]:
    """`column_of` names the column that a heading means: None if none, empty to pass over it.

    Lines above the headings, empty rows and repeated headings are passed over.
    """
    lines = io.StringIO(text, newline=None).readlines()
    start, delimiter, headings = _headings(lines, column_of, needed)
    columns = [column_of(heading) if heading else "" for heading in headings]
    pairs = list(zip(headings, columns, strict=True))
    unknown = (heading[:40] for heading, column in pairs if column is None)
    faults = [f"no column is called {h!r} (rename it, or give --ignore {h!r})" for h in unknown]
    faults += [f"{c} is there twice" for c in dict.fromkeys(columns) if c and columns.count(c) > 1]
    if faults:
        raise SpreadsheetError(f"line {start}: {'; '.join(faults)}")
    csv.field_size_limit(2**25)
    # Strictly: an unclosed quote would swallow the rows after it.
    reader = csv.reader(lines[start:], delimiter=delimiter, strict=True, skipinitialspace=True)
    number = start + 1
    try:
        for row in reader:
            cells = list(map(_as_typed, row))
            if any(cells) and cells != headings:
                named = zip(columns, cells, strict=False)
                unnamed = (cell for n, cell in enumerate(cells) if not "".join(headings[n : n + 1]))
                fault = "it has a cell under no heading" if any(unnamed) else ""
                yield Line(number, {c: cell for c, cell in named if c and cell}, fault)
            number = start + reader.line_num + 1
    except csv.Error as error:
        raise SpreadsheetError(f"line {number} is not CSV: {error}") from None


def _headings(
    lines: list[str], column_of: Callable[[str], str | None], needed: Sequence[str]
) -> tuple[int, str, list[str]]:
    for number, line in enumerate(lines[:_MAX_TITLE_LINES], 1):
        for delimiter in _DELIMITERS:
            cells = next(
                csv.reader([line[:10_000]], delimiter=delimiter, skipinitialspace=True), []
            )
            headings = list(map(_as_typed, cells))
            if set(needed) <= set(map(column_of, headings)):
                return number, delimiter, headings
    raise SpreadsheetError(f"no line at its start has the headings {' and '.join(needed)}")


def _as_typed(cell: str) -> str:
    cell = cell.strip().strip("\u200b\ufeff")
    return forced[1] if (forced := _FORCED_TEXT.fullmatch(cell)) else cell.removeprefix("'")


def write(rows: Iterable[Iterable[str]], identifiers: Container[int] = ()) -> str:
    """No cell can run as a formula, and none in these columns turns into a number or a date.

    `read` takes the apostrophe that prevents it off again.
    """

    def as_text(column: int, cell: str) -> str:
        is_changed = _FORMULA.match(cell) or (column in identifiers and _CONVERTED.fullmatch(cell))
        return f"'{cell}" if is_changed else cell

    out = io.StringIO()
    csv.writer(out).writerows(starmap(as_text, enumerate(row)) for row in rows)
    return out.getvalue()
