"""QM, the inquiry by description (MPF 5.1 to 5.4)."""

from collections.abc import Collection, Container, Iterable, Iterator
from datetime import date
from itertools import product

from gateway.findings import Rule
from gateway.ncic.context import Context
from gateway.ncic.execution import Execution, HandlerResult
from gateway.ncic.handlers import inquiry_fields
from gateway.ncic.hits import printed_hits, with_images
from gateway.ncic.records import index, names
from gateway.ncic.records.change_set import END, Entry
from gateway.ncic.records.traits import inches
from gateway.ncic.search import identifiers
from gateway.ncic.search.possible import PART_AGREES, SEX_UNKNOWN
from gateway.ncic.spec import dates
from gateway.ncic.spec.codes import descriptors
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

_LISTED, _PRINTED = 20, 2
_CODES: dict[str, Collection[str]] = {
    "SEX": descriptors.SEXES,
    "RAC": descriptors.RACES,
    "EYE": descriptors.EYE_COLORS,
    "HAI": descriptors.HAIR_COLORS,
}


def inquire(execution: Execution) -> HandlerResult:
    transaction, context = execution.transaction, execution.context
    execution.require(*MANDATORY)
    for code in ("HGT", "WGT"):
        if transaction.fields.get(code) == "UNK":
            execution.fault(Rule.FIELD_ERROR, "an approximate measure must be a number", code)
    asked = inquiry_fields.searchable(execution, _is_enough)
    execution.stop_if_faulty()
    asked = {code: value for code, value in asked.items() if value != "UNK"}
    named = _named(identifiers.surname_sounds(asked), ["NAM"], context) if "NAM" in asked else None
    scores = _scores(asked, named, context)
    possible = with_images(_possible_hits(asked, named, scores, context), asked, context)
    others = printed_hits(possible, transaction.ori, context)
    best = sorted(scores, key=lambda nic: (-scores[nic], nic))[:_LISTED]
    echo = [tagged(asked, MANDATORY), *filter(None, [tagged(asked, codes("ETN NAM ARE"))])]
    lines = ["QUERY MISSING PERSON RECEIVED", "", f"$.M.{transaction.header}", transaction.ori, ""]
    if not best:
        nothing = "NO EXACT MATCH" if possible else "NO NCIC MISSING PERSON RECORD"
        lines += [f"{nothing} FOR YOUR INQUIRY ON:", *echo, *others]
        return HandlerResult(lines, hits=possible)
    records = filter(None, map(context.record, best[:_PRINTED]))
    hits = with_images((Hit(each, score=scores[each.nic]) for each in records), asked, context)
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
    return HandlerResult(lines + others, hits=hits + possible)


def _is_enough(fields: Fields) -> bool:
    """An age, and all but one of the rest."""
    return "AGE" in fields and sum(fields.get(code, "UNK") == "UNK" for code in MANDATORY) <= 1


def _possible_hits(
    asked: Fields, named: set[str] | None, exact: Container[str], context: Context
) -> list[Hit]:
    """The best of those whose sex is in doubt, or who share a part of the surname."""
    searches = []
    if "NAM" in asked:
        by_part = _named(names.sounds_with_parts(asked["NAM"]), ["NAM", "PART"], context)
        named = by_part.union(named or ())
        searches.append((asked, PART_AGREES))
    for sex in {"F": "U", "M": "U", "U": "FM"}.get(asked.get("SEX", ""), ""):
        searches.append(({**asked, "SEX": sex}, SEX_UNKNOWN))
    found = sorted(
        (-score, nic, doubt)
        for fields, doubt in searches
        for nic, score in _scores(fields, named, context).items()
        if nic not in exact
    )
    doubts = {nic: (-score, doubt) for score, nic, doubt in found}
    return [
        Hit(record, score=doubts[record.nic][0], possible=doubts[record.nic][1])
        for record in filter(None, map(context.record, list(doubts)[:_PRINTED]))
    ]


def _scores(asked: Fields, named: set[str] | None, context: Context) -> dict[str, int]:
    """A descriptor that the inquiry lacks is tried with each of its codes."""
    choices = ([asked[code]] if code in asked else _CODES[code] for code in index.DESCRIPTORS)
    scores: dict[str, int] = {}
    for described in product(*choices):
        scores |= _scores_of(list(described), asked, named, context)
    return scores


def _scores_of(
    described: list[str], asked: Fields, named: set[str] | None, context: Context
) -> dict[str, int]:
    age = int(asked["AGE"])
    area = asked.get("ARE", "")
    states = AREAS.get(area, {area[:2], "US"})
    height_costs, weight_costs = dict.fromkeys(range(96), 0), dict.fromkeys(range(500), 0)
    if "HGT" in asked:
        height_costs = _costs(inches(asked["HGT"]), _INCHES, _PER_INCH)
    if "WGT" in asked:
        weight_costs = _costs(int(asked["WGT"]), _POUNDS, _PER_POUND)
    heights = {f"{n // 12}{n % 12:02}": cost for n, cost in height_costs.items()}
    weights = {f"{n:03}": cost for n, cost in weight_costs.items()}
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


def _named(sounds: Iterable[str], kinds: list[str], context: Context) -> set[str]:
    """MPF 5.3: the records with a name that sounds like the inquiry's."""
    return {nic for sound in sounds for kind in kinds for nic in context.under(kind, sound)}
