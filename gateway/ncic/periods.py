"""One period too few or too many moves every later field, and so draws many faults for one."""

from collections.abc import Iterator

from gateway.findings import Finding, Rule
from gateway.ncic.edits.record_edits import MANDATORY
from gateway.ncic.layout import Key
from gateway.ncic.spec.fields import FIELDS, Fields

_LONGEST_TRIED = 100
_Repair = tuple[list[str], int, str, str]
"""The values after it, its position, the fault and the fix."""


def fault(key: Key, fields: Fields) -> Finding | None:
    """The one period that would let every field pass its edit, if there is one."""
    table = [key.edits.get(code) or FIELDS.get(code) for code in key.positional]
    values = [fields.get(code, "") for code in key.positional]

    def faulty(tried: list[str]) -> list[int]:
        pairs = enumerate(zip(table, tried, strict=False))
        return [n for n, (field, value) in pairs if value and field and field.fault(value)]

    if len(wrong := faulty(values)) < 2:
        return None

    def lacking(repair: _Repair) -> int:
        given = dict(zip(key.positional, repair[0], strict=False))
        return sum(not given.get(code) for code in (*MANDATORY, "DOB"))

    repairs = (
        r for r in _repairs(values, wrong[0]) if not (any(r[0][len(table) :]) or faulty(r[0]))
    )
    if (best := min(repairs, key=lacking, default=None)) is None:
        return None
    _, position, message, fix = best
    return Finding(Rule.PERIOD, message, key.positional[position], fix=fix)


def _repairs(values: list[str], first: int) -> Iterator[_Repair]:
    """From the first faulty field backwards, since a moved value may pass where it lands."""
    for position in range(first, -1, -1):
        before, value, after = values[:position], values[position], values[position + 1 :]
        for cut in range(min(len(value), _LONGEST_TRIED)):
            left, right = value[:cut], value[cut:]
            fix = f"write {left}.{right}" if left else f"add a period before {right}"
            yield [*before, left, right, *after], position, "a period is missing here", fix
        if not value and (following := next(filter(None, after), "")):
            fix = f"remove a period before {following}"
            yield [*before, *after], position, "there is a period too many here", fix
