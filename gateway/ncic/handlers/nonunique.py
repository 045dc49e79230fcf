"""QM, the inquiry by description (MPF 5.1 to 5.4)."""

from collections.abc import Iterator
from datetime import date

from gateway.findings import Rule
from gateway.ncic.context import Context
from gateway.ncic.execution import Execution, HandlerResult
from gateway.ncic.hits import printed_hits, with_images
from gateway.ncic.records import index
from gateway.ncic.records.change_set import END, Entry
from gateway.ncic.records.traits import inches
from gateway.ncic.search import identifiers
from gateway.ncic.spec import dates
from gateway.ncic.spec.codes.areas import AREAS
from gateway.ncic.spec.fields import Fields, codes, tagged
from gateway.ncic.transaction import Hit

MANDATORY = codes("AGE SEX RAC EYE HAI HGT WGT")

# The FBI's formula is not public. Ours takes points from 100 for each unit of difference.
_YEARS, _INCHES, _POUNDS = 1, 3, 10
_PER_YEAR, _PER_INCH, _PER_POUND = 10, 5, 1
_OTHER_ETHNICITY = 5
_UNKNOWN = 15
"""For each field that a record lacks: no better than the worst difference that is tolerated."""
_MAX_UNKNOWN = 3

_LISTED = 20


def inquire(execution: Execution) -> HandlerResult:
    transaction, context = execution.transaction, execution.context
    asked = execution.edited({code: value for code, value in transaction.fields.items() if value})
    execution.require(*MANDATORY)
    for code in ("HGT", "WGT"):
        if asked.get(code) == "UNK":
            execution.fault(Rule.FIELD_ERROR, "an approximate measure must be a number", code)
    execution.stop_if_faulty()

    scores = _scores(asked, context)
    best = sorted(scores, key=lambda nic: (-scores[nic], nic))[:_LISTED]
    echo = [tagged(asked, MANDATORY), *filter(None, [tagged(asked, codes("ETN NAM ARE"))])]
    lines = ["QUERY MISSING PERSON RECEIVED", "", f"$.M.{transaction.header}", transaction.ori, ""]
    if not best:
        return HandlerResult([*lines, "NO NCIC MISSING PERSON RECORD FOR YOUR INQUIRY ON:", *echo])
    hits = tuple(Hit(record, score=scores[n]) for n in best[:2] if (record := context.record(n)))
    hits = with_images(hits, asked, context)
    listed = [f"{nic} {scores[nic]:03}" for nic in best]
    lines += [
        f"NCIC HAS {len(scores)} POSSIBLE MATCHES FOR YOUR INQUIRY ON:",
        *echo,
        "THE TWO HIGHEST SCORING RECORDS ARE LISTED FOLLOWED BY THE NIC NUMBERS",
        "OF UP TO 20 OF THE HIGH SCORE RECORDS.",
        *printed_hits(hits, transaction.ori, context),
        "",
        *(" ".join(listed[start : start + 4]) for start in range(0, len(listed), 4)),
    ]
    return HandlerResult(lines, hits=hits)


def _scores(asked: Fields, context: Context) -> dict[str, int]:
    age = int(asked["AGE"])
    area = asked.get("ARE", "")
    states = AREAS.get(area, {area[:2], "US"})
    described = [asked[code] for code in index.DESCRIPTORS]
    named = _named(asked, context) if "NAM" in asked else None
    height_costs = _costs(inches(asked["HGT"]), _INCHES, _PER_INCH)
    heights = {f"{n // 12}{n % 12:02}": cost for n, cost in height_costs.items()}
    weights = {f"{n:03}": c for n, c in _costs(int(asked["WGT"]), _POUNDS, _PER_POUND).items()}
    for costs in (heights, weights):
        costs[""] = costs["UNK"] = _UNKNOWN

    scores: dict[str, int] = {}
    for key, nic in _candidates("".join(described), age, context):
        _, _, born, height, weight, ethnicity, state, *on_file, _ = key.split("|")
        if height not in heights or weight not in weights or (area and state not in states):
            continue
        years = _years_off(born, age, context.today)
        if years > _YEARS or (named is not None and nic not in named):
            continue
        lacking = on_file.count("") + (not born)
        pairs = zip(on_file, described, strict=True)
        if on_file != described and any(a not in ("", b) for a, b in pairs):
            continue
        if lacking + (not height) + (not weight) <= _MAX_UNKNOWN:
            cost = years * _PER_YEAR + heights[height] + weights[weight] + lacking * _UNKNOWN
            cost += _OTHER_ETHNICITY * (ethnicity not in ("", asked.get("ETN", ethnicity)))
            scores[nic] = max(scores.get(nic, 0), 100 - cost)
    return scores


def _costs(asked: int, tolerance: int, per_unit: int) -> dict[int, int]:
    return {asked + off: abs(off) * per_unit for off in range(-tolerance, tolerance + 1)}


def _candidates(described: str, age: int, context: Context) -> Iterator[Entry]:
    youngest, oldest = context.today.year - age + _YEARS, context.today.year - age - _YEARS - 1
    for group in (described, index.UNDESCRIBED):
        prefix = index.key("QM", group)
        yield from context.between(f"{prefix}{oldest:04}", f"{prefix}{youngest + 1:04}")
        yield from context.between(f"{prefix}|", f"{prefix}|{END}")


def _years_off(born: str, age: int, today: date) -> int:
    if not born:
        return 0
    off = today.year - int(born[:4]) - age
    if born[4:6] == "00":
        # The birthday may or may not have passed.
        return min(abs(off), abs(off - 1))
    return abs(off - (dates.written(today)[4:] < born[4:]))


def _named(asked: Fields, context: Context) -> set[str]:
    """MPF 5.3: the records with a name that sounds like the inquiry's."""
    sounds = identifiers.surname_sounds(asked)
    return {nic for sound in sounds for nic in context.under("NAM", sound)}
