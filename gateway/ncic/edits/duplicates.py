"""The eight criteria of MPF 1.10. Each also demands the same ORI for a reject."""

from collections.abc import Iterator

from gateway.ncic.context import Context
from gateway.ncic.records import index, names
from gateway.ncic.records.record import Record, RecordKind
from gateway.ncic.spec.fields import SETS, codes

CRITERIA = tuple(
    map(
        codes,
        (
            "FBI",
            "MNU NAM",
            "SOC NAM",
            "OLN OLS",
            "VIN VMA NAM",
            "LIC LIS LIY LIT NAM",
            "OCA NAM",
            "DOB NAM",
        ),
    )
)

_Match = tuple[tuple[str, ...], tuple[str, ...]]


def find(record: Record, before: Record | None, context: Context) -> Iterator[tuple[Record, str]]:
    """Other records that this one newly duplicates, each with the fields that they share."""
    keys = set(index.identifying_keys(record))
    others = context.at(keys) - {record.nic}
    if not others:
        return
    if record.kind is RecordKind.UNIDENTIFIED:
        yield from ((other, "OCA") for other in context.records(others))
        return
    ours = set(_matches(record)) - set(_matches(before) if before else ())
    for other in context.records(others if ours else ()):
        if shared := ours.intersection(_matches(other)):
            yield other, " ".join(min(shared)[0])


def _matches(record: Record) -> Iterator[_Match]:
    # MPF 8.6: the criteria apply to supplemental data too.
    name = {"NAM": names.exact(record.fields["NAM"])} if "NAM" in record.fields else {}
    for criterion in CRITERIA:
        lead = criterion[0]
        groups = record.sets(lead) if lead in SETS else ({lead: v} for v in record.values(lead))
        for group in groups:
            values = {**group, **name}
            if all(code in values for code in criterion):
                yield criterion, tuple(values[code] for code in criterion)
