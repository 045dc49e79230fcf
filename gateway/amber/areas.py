"""Where an alert is meant for: ZIP codes, counties and states, and whether two overlap."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from importlib.resources import files

from anyascii import anyascii
from msgspec import Struct

from gateway.amber.alert import Alert, Description, Topic
from gateway.amber.wording.places import jurisdiction
from gateway.findings import Finding, Rule, quote
from gateway.ncic.codes.places import POSTAL_CODES, STATES, TERRITORIES

_KIND_OF_COUNTY = re.compile(
    r"^(COUNTY|PARISH|MUNICIPALITY|CITY AND BOROUGH) OF "
    r"| (COUNTY|CO|PARISH|CITY AND BOROUGH|BOROUGH|CENSUS AREA|MUNICIPIO|MUNICIPALITY)$"
)


class Area(Struct, frozen=True, omit_defaults=True):
    state: str
    """As NCIC codes it."""
    county: str = ""
    """Five FIPS digits."""
    zip_code: str = ""

    def overlaps(self, other: "Area") -> bool:
        if self.zip_code and other.zip_code:
            return self.zip_code == other.zip_code
        if self.county and other.county:
            return self.county == other.county
        return self.state == other.state

    @property
    def same_code(self) -> str:
        """The geocode of EAS and WEA: a whole county, or a whole state."""
        return "0" + (self.county or _counties().state_fips[self.state] + "000")

    @property
    def name(self) -> str:
        state = STATES.get(self.state) or TERRITORIES[self.state]
        return f"{_counties().names[self.county]}, {state}" if self.county else state


class _Counties:
    def __init__(self) -> None:
        self.names: dict[str, str] = {}
        self.state_fips: dict[str, str] = {}
        self.states: dict[str, str] = {}
        self.by_name: dict[str, list[str]] = {}
        lines = files(__package__).joinpath("counties.tsv").read_text("utf-8").splitlines()[1:]
        for postal, fips, name in (line.split("\t") for line in lines):
            self.names[fips] = name
            self.state_fips[POSTAL_CODES[postal]] = fips[:2]
            self.states[fips[:2]] = POSTAL_CODES[postal]
            self.by_name.setdefault(_simplified(name), []).append(fips)


_counties = cache(_Counties)


def _simplified(name: str) -> str:
    words = " ".join(re.findall("[A-Z]+", anyascii(name).upper().replace("'", "")))
    bare = _KIND_OF_COUNTY.sub("", re.sub("^CITY OF (.*)", r"\1 CITY", words))
    return bare.replace("SAINTE ", "STE ").replace("SAINT ", "ST ").replace(" ", "")


def state(text: str) -> Area | None:
    # FIPS 10-4 writes a state as US and its number.
    by_number = _counties().states.get(text.removeprefix("US"))
    code = by_number or POSTAL_CODES.get(text.upper()) or jurisdiction(text)
    return Area(code) if code in _counties().state_fips and code else None


def of_ncic_state(code: str) -> Area | None:
    return Area(code) if code in _counties().state_fips else None


@lru_cache(maxsize=4096)
def zip_code(text: str) -> Area | None:
    """With its main county: a ZIP code that straddles a county line is listed under one."""
    import zipcodes  # Its table takes a while to load, and many commands never need it.

    match = re.fullmatch(r"(\d{5})([- ]?\d{4})?", text, re.ASCII)
    listed = zipcodes.matching(match[1]) if match else []  # type: ignore[no-untyped-call]
    within = state(listed[0]["state"]) if listed else None
    if not match or not within:
        return None
    found = county(listed[0]["county"], within.state)
    return Area(
        within.state, found.county if found and found.state == within.state else "", match[1]
    )


def county(text: str, in_state: str, *, stated: bool = True) -> Area | None:
    """By FIPS code or name. Unless the state was stated, a name may be another state's only one."""
    counties = _counties()
    prefix = counties.state_fips.get(in_state, "??")
    if text.isascii() and text.isdigit():
        fips = text.zfill(5)[-5:] if len(text) > 3 else prefix + text.zfill(3)
        found = [fips] if fips in counties.names and len(text) <= 6 else []
    else:
        name, comma, named_state = text[:200].rpartition(",")
        if comma and (within := state(named_state.strip())):
            return county(name, within.state)
        wanted = _simplified(text[:200])
        anywhere = counties.by_name.get(wanted) or counties.by_name.get(wanted + "CITY", [])
        found = [fips for fips in anywhere if fips[:2] == prefix] or ([] if stated else anywhere)
    return Area(counties.states[found[0][:2]], found[0]) if len(set(found)) == 1 else None


def targets(alert: Alert, sender: str) -> tuple[list[Area], list[Finding]]:
    """The alert's areas, and a finding for each place that is not known."""
    found: list[Area] = []
    findings = []
    for target in alert.targets:
        for topic, words, area in _places(target, sender[:2]):
            if area:
                found.append(area)
            else:
                message = f"{topic} {quote(words)} is not known, so no one was alerted for it"
                findings.append(Finding(Rule.UNKNOWN_PLACE, message, fix="send a corrected update"))
    return list(dict.fromkeys(found)), findings


def _places(target: Description, home: str) -> Iterator[tuple[Topic, str, Area | None]]:
    """A state beside a county or a ZIP code says where that is; it does not widen the target."""
    states = [(words, state(words)) for words in target.all(Topic.STATE)]
    known = [area.state for _, area in states if area]
    narrower = [(Topic.ZIP_CODE, words, zip_code(words)) for words in target.all(Topic.ZIP_CODE)]
    for words in target.all(Topic.COUNTY):
        found = (county(words, each, stated=bool(known)) for each in known or [home])
        narrower.append((Topic.COUNTY, words, next(filter(None, found), None)))
    yield from narrower
    covered = {area.state for _, _, area in narrower if area}
    for words, area in states:
        if area is None or area.state not in covered:
            yield Topic.STATE, words, area


def subscription(text: str, home_states: set[str]) -> list[Area]:
    """A peer's `areas` entry. Five digits can be both a county and a ZIP code.

    `fips:` or `zip:` says which. Otherwise the reading in one of the peer's own states is taken,
    and failing that both are: an alert too many is better than one too few.
    """
    kind, _, code = text.rpartition(":")
    if not (len(code) == 5 and code.isdigit()):
        return [area] if not kind and (area := state(text)) else []
    readings = {"fips": county(code, ""), "zip": zip_code(code)}
    found = [area for name, area in readings.items() if area and kind in ("", name)]
    return [area for area in found if area.state in home_states] or found
