"""Where an alert is meant for: ZIP codes, counties and states, and whether two overlap."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import cache, lru_cache
from importlib.resources import files

from anyascii import anyascii
from msgspec import Struct

from gateway.amber.alert import Alert, SubjectWords, Topic
from gateway.findings import Finding, Rule, quote
from gateway.ncic.spec.codes.places import POSTAL_CODES, STATES, TERRITORIES
from gateway.wording.places import jurisdiction

MAX_GEOCODES = 31
"""EAS reads no more."""

_POSTAL_CODE_OF = {code: postal for postal, code in POSTAL_CODES.items()}
_ZIP_CODE = re.compile(r"(\d{5})([- ]?\d{4})?", re.ASCII)
_SEVERAL = re.compile(r" ?[,;/&] ?(?:and )?| and ", re.IGNORECASE)
_KIND_OF_COUNTY = re.compile(
    r"^(COUNTY|PARISH|MUNICIPALITY|CITY AND BOROUGH) OF "
    r"| (COUNTY|COUNTIES|CO|PARISH|PARISHES"
    r"|CITY AND BOROUGH|BOROUGH|CENSUS AREA|MUNICIPIO|MUNICIPALITY)$"
)


class Area(Struct, frozen=True, omit_defaults=True):
    """A state, a county or a ZIP code."""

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
    return of_ncic_state(by_number or POSTAL_CODES.get(text.upper()) or jurisdiction(text) or "")


def of_ncic_state(code: str) -> Area | None:
    return Area(code) if code in _counties().state_fips else None


@lru_cache(maxsize=256)
def postal_code(text: str) -> str:
    """A state's two letters as the public knows them; other words as they are."""
    return _POSTAL_CODE_OF.get(jurisdiction(text) or "", text) if text else ""


def zip_code(text: str) -> Area | None:
    """With its main county: a ZIP code that straddles a county line is listed under one."""
    match = _ZIP_CODE.fullmatch(text)
    return _zip_codes(match[1][:3]).get(match[1]) if match else None


@cache
def _zip_codes(prefix: str) -> dict[str, Area]:
    """Each question to the library reads its whole table, and an alert's codes lie together."""
    import zipcodes  # Its table takes a while to load, and many commands never need it.

    found = {}
    for listed in zipcodes.similar_to(prefix):  # type: ignore[no-untyped-call]
        if within := state(listed["state"]):
            counties = counties_named(listed["county"], within.state)
            code = listed["zip_code"]
            found[code] = Area(within.state, counties[0].county if counties else "", code)
    return found


def load_tables() -> None:
    """The ZIP codes take a quarter of a second, which the first alert should not have to wait."""
    zip_code("20500")


def counties_named(text: str, in_state: str, *, stated: bool = True) -> list[Area]:
    """By FIPS code or name. Unless the state was stated, a name may be another state's only one.

    A bare "Richmond" or "Baltimore" is both the county and the independent city.
    """
    counties = _counties()
    prefix = counties.state_fips.get(in_state, "??")
    if text.isascii() and text.isdigit():
        fips = text.zfill(5)[-5:] if len(text) > 3 else prefix + text.zfill(3)
        found = [fips] if fips in counties.names and len(text) <= 6 else []
    else:
        wanted = _simplified(text[:200])
        anywhere = counties.by_name.get(wanted, [])
        if "COUNTY" not in text.upper():
            anywhere = anywhere + counties.by_name.get(wanted + "CITY", [])
        found = [fips for fips in anywhere if fips[:2] == prefix]
        if not found and not stated and len(anywhere) == 1:
            found = anywhere
    return [Area(counties.states[fips[:2]], fips) for fips in found]


def _county_with_its_state(text: str) -> list[Area]:
    """As in "Clark County, Nevada" or "Clark NV"."""
    name, _, last = text.rpartition("," if "," in text else " ")
    within = state(last.strip()) if name else None
    return counties_named(name.strip(), within.state) if within else []


def targets(alert: Alert, sender: str) -> tuple[list[Area], list[Finding]]:
    """The alert's areas, and a finding for each place that is not known."""
    found: list[Area] = []
    findings = []
    for target in alert.targets:
        for topic, words, areas in _places(target, sender[:2]):
            found += areas
            if not areas:
                message = f"{topic} {quote(words)} is not known, and was not used as a target"
                findings.append(Finding(Rule.UNKNOWN_PLACE, message, fix="send a corrected update"))
    return list(dict.fromkeys(found)), list(dict.fromkeys(findings))


def _places(target: SubjectWords, home: str) -> Iterator[tuple[Topic, str, list[Area]]]:
    """A state beside a county or a ZIP code says where that is; it does not widen the target."""
    named = [*target.all(Topic.STATE), *target.codes.get("STATE", ())]
    states = list(_each(Topic.STATE, named, lambda text: _listed(state(text))))
    known = list(dict.fromkeys(area.state for _, _, areas in states for area in areas))

    def counties(text: str) -> list[Area]:
        found = (counties_named(text, each, stated=bool(known)) for each in known or [home])
        return [area for areas in found for area in areas] or _county_with_its_state(text)

    narrower = [
        *_each(Topic.ZIP_CODE, target.all(Topic.ZIP_CODE), lambda text: _listed(zip_code(text))),
        *_each(Topic.COUNTY, target.all(Topic.COUNTY), counties),
    ]
    yield from narrower
    covered = {area.state for _, _, areas in narrower for area in areas}
    yield from (each for each in states if covered.isdisjoint(area.state for area in each[2]))


def _each(
    topic: Topic, subject: list[str], read: Callable[[str], list[Area]]
) -> Iterator[tuple[Topic, str, list[Area]]]:
    """Words that name no one place may name several: "Pima and Pinal", but "Lewis and Clark"."""
    for words in subject:
        if whole := read(words):
            yield topic, words, whole
            continue
        parts = [(topic, part, read(part)) for part in _SEVERAL.split(words) if part]
        yield from parts if any(areas for _, _, areas in parts) else [(topic, words, [])]


def _listed(area: Area | None) -> list[Area]:
    return [area] if area else []


def within(areas: list[Area], bounds: Sequence[Area]) -> list[Area]:
    """The parts of the areas that lie inside the bounds, if there are any bounds."""
    pairs = ((area, bound) for area in areas for bound in bounds if area.overlaps(bound))
    narrower = (max(pair, key=lambda a: (bool(a.zip_code), bool(a.county))) for pair in pairs)
    return list(dict.fromkeys(narrower)) if bounds else areas


def geocoded(areas: list[Area]) -> list[Area]:
    """Whole counties and states, none inside another, as CAP names them.

    Where EAS would not read them all, the states with the most counties are named whole.
    """
    found = list(dict.fromkeys(Area(area.state, area.county) for area in areas))
    whole = {area.state for area in found if not area.county}
    counts = Counter(area.state for area in found if area.state not in whole)
    excess = len(whole) + counts.total() - MAX_GEOCODES
    for code, count in counts.most_common():
        if excess > 0 and count > 1:
            whole.add(code)
            excess -= count - 1
    return list(dict.fromkeys(Area(a.state) if a.state in whole else a for a in found))


def subscription(text: str, home_states: set[str]) -> list[Area]:
    """A peer's `areas` entry. Five digits can be both a county and a ZIP code.

    `fips:` or `zip:` says which. Otherwise the reading in one of the peer's own states is taken,
    and failing that both are: an alert too many is better than one too few.
    """
    kind, _, code = text.rpartition(":")
    if not (len(code) == 5 and code.isdigit()):
        return [] if kind else _listed(state(text)) or _county_with_its_state(text)
    readings = {"fips": counties_named(code, ""), "zip": _listed(zip_code(code))}
    found = [area for name, areas in readings.items() if kind in ("", name) for area in areas]
    return [area for area in found if area.state in home_states] or found


def counties_of(code: str) -> list[Area]:
    prefix = _counties().state_fips.get(code)
    return [Area(code, fips) for fips in _counties().names if fips[:2] == prefix]
