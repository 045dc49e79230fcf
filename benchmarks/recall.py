"""Recall of the cross-search on synthetic pairs: python benchmarks/recall.py [--seed N].

The people and the noise are in synthetic_people.py. The ranking is the product's own.
"""

import argparse
import time
from collections import Counter
from itertools import count
from math import inf, sqrt
from random import Random
from typing import NamedTuple

from benchmarks import synthetic_people as people
from gateway.ncic.notices import cross_search
from gateway.ncic.records import traits
from gateway.ncic.records.traits import Traits
from gateway.ncic.search import likeness

CUTS = (1, 10, 35, 100)
Filed = tuple[str, Traits]


class Pair(NamedTuple):
    missing: Filed
    found: Filed
    groups: tuple[str, ...]


class Place(NamedTuple):
    """Where the true match stands in each list; infinite if it is not there."""

    physical: float
    dental: float


def files(
    seed: int, missing: int, unidentified: int, pairs: int
) -> tuple[list[Filed], list[Filed], list[Pair]]:
    """Both files, and the pairs in them. No other record has its match on file."""
    rng = Random(seed)
    # Numbers are shuffled, since they break ties.
    numbers = iter(rng.sample(range(10**9), missing + unidentified * 20))
    reports: list[Filed] = []
    bodies: list[Filed] = []
    matched: list[Pair] = []

    def report(who: people.Person) -> Filed:
        record = people.reported(who, f"M{next(numbers):09}", rng)
        return record.nic, traits.of(record)

    while len(bodies) < unidentified:
        who = people.person(rng)
        if outcome := people.found(who, f"U{next(numbers):09}", rng):
            record, condition = outcome
            bodies.append((record.nic, traits.of(record)))
            if len(matched) < pairs:
                reports.append(report(who))
                groups = (condition.name, *_groups(who, reports[-1][1], bodies[-1][1]))
                matched.append(Pair(reports[-1], bodies[-1], groups))
    reports += (report(people.person(rng)) for _ in range(missing - len(reports)))
    return reports, bodies, matched


def _groups(who: people.Person, missing: Traits, found: Traits) -> list[str]:
    holds = {
        "under 18": who.age(who.vanished) < 18,
        "another state": missing.state != found.state,
        "over 3 years later": int(found.seen) - int(missing.seen) > 30_000,
        "both charted": missing.teeth and found.teeth,
    }
    return [name for name, is_so in holds.items() if is_so]


def place(pair: Pair, others: list[Filed], *, is_missing: bool) -> Place:
    (_, ours), (wanted, _) = (
        (pair.missing, pair.found) if is_missing else (pair.found, pair.missing)
    )
    ranked = cross_search.rank(ours, others, is_missing=is_missing)
    return Place(
        *(
            next((n for n, each in zip(count(1), listed) if each.nic == wanted), inf)
            for listed in (ranked.physical, ranked.dental)
        )
    )


def why_missed(pair: Pair) -> str:
    missing, found = pair.missing[1], pair.found[1]
    if missing.sex and found.sex and missing.sex != found.sex:
        return "excluded by sex"
    if likeness.is_impossible(missing, found):
        return "excluded by dates"
    return "excluded by teeth" if likeness.dental(missing, found) is None else "outranked"


def publish(title: str, pairs: list[Pair], places: list[Place]) -> None:
    def row(name: str, positions: list[float]) -> None:
        shares = (sum(each <= cut for each in positions) / len(positions) for cut in CUTS)
        print(f"  {name:22}{len(positions):6}" + "".join(f"{share:8.1%}" for share in shares))

    print(f"\n{title}\n  {'':22} pairs" + "".join(f"{f'at {cut}':>8}" for cut in CUTS))
    row("either list", [min(each) for each in places])
    row("physical list", [each.physical for each in places])
    placed = list(zip(pairs, places, strict=True))
    for group in sorted({group for pair in pairs for group in pair.groups}):
        row(f"  {group}", [min(each) for pair, each in placed if group in pair.groups])
    missed = Counter(why_missed(pair) for pair, each in placed if min(each) == inf)
    recall = 1 - missed.total() / len(pairs)
    print(f"  at 100: {recall:.1%} +/- {1.96 * sqrt(recall * (1 - recall) / len(pairs)):.1%}")
    print(f"  missed: {', '.join(f'{n} {why}' for why, n in missed.most_common()) or 'none'}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=2, help="the scores were tuned on seed 1")
    parser.add_argument("--missing", type=int, default=100_000)
    parser.add_argument("--unidentified", type=int, default=9_000)
    parser.add_argument("--pairs", type=int, nargs=2, default=(1000, 200), help="each direction's")
    options = parser.parse_args()
    reports, bodies, pairs = files(
        options.seed, options.missing, options.unidentified, max(options.pairs)
    )
    print(f"seed {options.seed}: {len(reports):,} missing, {len(bodies):,} unidentified")
    for title, others, size in (
        ("A missing person among the unidentified", bodies, options.pairs[0]),
        ("An unidentified person among the missing", reports, options.pairs[1]),
    ):
        if sample := pairs[:size]:
            started = time.process_time()
            places = [place(pair, others, is_missing=others is bodies) for pair in sample]
            publish(title, sample, places)
            print(f"  {(time.process_time() - started) / len(sample):.3f} s of processor a search")


if __name__ == "__main__":
    main()
