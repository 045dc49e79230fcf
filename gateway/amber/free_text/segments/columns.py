"""Tables, in which what belongs together does not stand on one line."""

import re
from collections.abc import Iterator

from gateway.amber.free_text.segments import labels
from gateway.amber.free_text.segments.text import Text

_CELL = re.compile(r"[^|\t ](?:[^|\t ]| (?![ |\t]))*")
_CSV_CELL = re.compile(r"(?<![^,])[^,]*")
_RULE = re.compile(r"[-=+|:_ ]+")

Row = list[Text]


def unfolded(lines: list[Text]) -> Iterator[Text]:
    """The lines, with each table as one field to a line and one person after another."""
    lines = [line for line in lines if not _RULE.fullmatch(line.plain)]
    rows = list(map(_cells, lines))
    at = 0
    while at < len(lines):
        head, end = rows[at], at + 1
        is_of_people = len(head) > 1 and all(map(_is_a_subject, head[-2:]))
        is_of_fields = not is_of_people and _is_a_header(head)
        if is_of_people or is_of_fields or _repeats_its_label(head):
            while end < len(rows) and _belongs(rows[end], head, is_of_fields=is_of_fields):
                end += 1
        if end == at + 1:
            yield lines[at]
        elif is_of_fields:
            yield from _by_rows(head, rows[at + 1 : end])
        else:
            yield from _by_columns(rows[at:end])
        at = end


def is_csv(line: Text) -> bool:
    return line.plain.count(",") > 2 and ", " not in line.plain


def _cells(line: Text) -> Row:
    cell = _CSV_CELL if is_csv(line) else _CELL
    return [line[match.start() : match.end()] for match in cell.finditer(line.plain)]


def _is_a_subject(cell: Text) -> bool:
    label = labels.read(cell.plain)
    return label.exact and label.subject is not None and not label.asks


def _is_a_header(row: Row) -> bool:
    known = sum(labels.read(cell.plain).exact and ":" not in cell.plain for cell in row)
    return known >= max(3, len(row) * 0.7)


def _label_of(cell: Text) -> str:
    return cell.plain.partition(":")[0] if ":" in cell.plain else ""


def _repeats_its_label(row: Row) -> bool:
    return len(row) == 2 and _label_of(row[0]) == _label_of(row[1]) != ""


def _belongs(row: Row, head: Row, *, is_of_fields: bool) -> bool:
    if is_of_fields:
        has_a_role = len(row) == len(head) + 1 and _is_a_subject(row[0])
        return (has_a_role or len(row) == len(head)) and not _is_a_header(row)
    return len(row) > 1 and (all(map(_label_of, row)) or _is_a_row_label(row[0]))


def _is_a_row_label(cell: Text) -> bool:
    return labels.read(cell.plain).exact


def _field(label: Text, value: Text) -> Text:
    label = label[:-1] if label.plain.endswith(":") else label
    return Text.joined([label, Text(": ", ": ", [value.offsets[0]] * 2), value])


def _by_rows(head: Row, rows: list[Row]) -> Iterator[Text]:
    for row in rows:
        yield from row[: -len(head)]
        for label, value in zip(head, row[-len(head) :], strict=True):
            # A column such as ROLE holds the label of its row.
            if value:
                yield value if _is_a_subject(value) else _field(label, value)


def _by_columns(rows: list[Row]) -> Iterator[Text]:
    head = [cell for cell in rows[0] if _is_a_subject(cell)] or rows[0]
    for column, heading in enumerate(head):
        yield heading
        for row in rows[1:]:
            if _is_a_row_label(row[0]) and len(row) == len(head) + 1 and row[column + 1]:
                yield _field(row[0], row[column + 1])
            elif len(row) == len(head) and not _is_a_row_label(row[0]):
                yield row[column]
