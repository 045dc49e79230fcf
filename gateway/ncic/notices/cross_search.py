"""The comparison of missing with unidentified persons, in both directions (MPF 2.7, 9.3)."""

from collections.abc import Iterable
from heapq import nsmallest

from msgspec import Struct

from gateway.ncic.context import Context
from gateway.ncic.hits import wrapped
from gateway.ncic.notices import immediate
from gateway.ncic.records import index, traits
from gateway.ncic.records.change_set import END
from gateway.ncic.records.record import Record, RecordKind
from gateway.ncic.records.traits import Traits
from gateway.ncic.search import likeness
from gateway.ncic.search.likeness import Reason
from gateway.ncic.spec.fields import codes, tagged

MAX_PHYSICAL, MAX_DENTAL = 100, 35
_MIN_LIKENESS = -20
"""Time and place make no candidate of someone whose description scores less than this."""
_ABBREVIATED = codes("ORI NAM SEX RAC ETN DOB EYB HGT WGT EYE HAI DLC EDD DBF OCA")


class Candidate(Struct, frozen=True):
    """A record of the other file that may be the same person."""

    nic: str
    score: int
    reasons: list[Reason]


class Candidates(Struct, frozen=True):
    """The best candidates by description, and the best by teeth."""

    physical: list[Candidate]
    dental: list[Candidate]


_Placed = tuple[int, int, str, list[Reason]]
"""Sorts best first: the score and its tie-break, both negated, then the NIC and the reasons."""


def _other_file(record: Record) -> str:
    is_missing = record.kind is RecordKind.MISSING
    return index.key("XS", RecordKind.UNIDENTIFIED if is_missing else RecordKind.MISSING)


def has_more_than(count: int, record: Record, context: Context) -> bool:
    """Whether the record has so many to be compared with."""
    prefix = _other_file(record)
    return len(context.between(prefix, prefix + END, most=count + 1)) > count


def search(record: Record, context: Context) -> Candidates:
    """Reads only, and may take a second: it belongs away from the path of messages."""
    ours = traits.of(record)
    prefix = _other_file(record)
    # Sex is the first trait, and no one of the other sex is a candidate.
    ranges = [index.key(prefix[:-1], sex) for sex in (ours.sex, "")] if ours.sex else [prefix]
    entries = (entry for start in ranges for entry in context.between(start, start + END))
    others = ((nic, Traits(*key.split("|")[2:-1])) for key, nic in entries)
    return rank(ours, others, is_missing=record.kind is not RecordKind.UNIDENTIFIED)


def rank(ours: Traits, others: Iterable[tuple[str, Traits]], *, is_missing: bool) -> Candidates:
    physical: list[_Placed] = []
    dental: list[_Placed] = []
    for nic, theirs in others:
        missing, found = (ours, theirs) if is_missing else (theirs, ours)
        if likeness.is_impossible(missing, found):
            continue
        if (by_teeth := likeness.dental(missing, found)) is None:
            continue
        reasons = likeness.description(missing, found)
        if (score := _total(reasons)) >= _MIN_LIKENESS:
            nearness = likeness.time_and_place(missing, found)
            if (score := score + _total(nearness)) > 0:
                physical.append((-score, 0, nic, reasons + nearness))
        if by_teeth and (dental_score := _total(by_teeth)) > 0:
            # Many charts are the same, above all those of sound teeth: the rest decides.
            dental.append((-dental_score, -score, nic, by_teeth))
    return Candidates(_best(physical, MAX_PHYSICAL), _best(dental, MAX_DENTAL))


def _total(reasons: list[Reason]) -> int:
    return sum([points for _, points in reasons])


def _best(placed: list[_Placed], most: int) -> list[Candidate]:
    return [Candidate(nic, -score, reasons) for score, _, nic, reasons in nsmallest(most, placed)]


def report(record: Record, candidates: Candidates, context: Context) -> None:
    """`$.M.` to the owners on both sides, or `$.N.` to this record's."""
    yours = f"YOUR RECORD NIC/{record.nic} OCA/{record.fields['OCA']}"
    lines: list[str] = []
    for_others: dict[str, list[str]] = {}
    for kind, found in (("PHYSICAL", candidates.physical), ("DENTAL", candidates.dental)):
        active = [(each, other) for each in found if (other := context.record(each.nic))]
        if active:
            lines += ["", f"{len(active)} POSSIBLE MATCHES BY THE {kind} CROSS-SEARCH:"]
        for candidate, other in active:
            lines += _abbreviated(other, candidate)
            if other.ori != record.ori:
                theirs = f"YOUR RECORD NIC/{other.nic} OCA/{other.fields['OCA']}"
                news = ["", f"{theirs} IS A POSSIBLE {kind} MATCH FOR:"]
                for_others.setdefault(other.ori, []).extend(news + _abbreviated(record, candidate))
    title = f"NCIC CROSS-SEARCH NOTIFICATION AT {immediate.moment(context)}."
    if not lines:
        context.notify(record.ori, f"$.N.\n{record.ori}\n{title}\n{yours} HAS NO POSSIBLE MATCH.\n")
        return
    for to, news in {record.ori: [f"{yours} HAS:", *lines], **for_others}.items():
        context.notify(to, "\n".join(["$.M.", to, title, *news, ""]))


def _abbreviated(record: Record, candidate: Candidate) -> list[str]:
    return [f"NIC/{record.nic} {tagged(record.fields, _ABBREVIATED)}", *explained(candidate)]


def explained(candidate: Candidate) -> list[str]:
    reasons = "; ".join(f"{reason} {points:+}" for reason, points in candidate.reasons)
    return [f"  {line}" for line in wrapped(f"SCORE {candidate.score}: {reasons}")]
