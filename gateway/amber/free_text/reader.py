"""The stages, in their order."""

import re
from datetime import date

from gateway.amber import status
from gateway.amber.alert import Alert, SubjectWords
from gateway.amber.free_text.attribution.cast import Cast
from gateway.amber.free_text.attribution.cues import Cue
from gateway.amber.free_text.attribution.roles import roles
from gateway.amber.free_text.build import alert_of
from gateway.amber.free_text.descriptions import of_person
from gateway.amber.free_text.mentions.find import mentions
from gateway.amber.free_text.mentions.nouns import Kind
from gateway.amber.free_text.mentions.scan import any_of
from gateway.amber.free_text.news.decide import news
from gateway.amber.free_text.segments.cut import segments
from gateway.amber.status import Action

MAX_CHARACTERS = 40_000

_FOR_AN_ADULT = re.compile(
    any_of("""SILVER ASHANTI GOLDEN CLEAR SENIOR GREEN CAMO PURPLE ADULT MATTIE'?S FEATHER TURQUOISE
        (?:MISSING|ENDANGERED|VULNERABLE)_(?:ADULT|SENIOR)""")
    + r" (?:ALERT|ADVISORY|CALL)\b"
    + r"|^\W*(?:(?:MISSING|ENDANGERED|VULNERABLE|AT.RISK)[ /]){1,3}(?:ADULT|SENIOR)\b",
    re.IGNORECASE,
)
_IS = r"^\s*(?:s?he|the (?:%s)) (?:is|was|has)\b"
_THE_CHILD_IS = re.compile(_IS % "child|girl|boy|victim|juvenile", re.IGNORECASE)
_THE_SUSPECT_IS = re.compile(_IS % "suspect|abductor|man|woman", re.IGNORECASE)
# A news story that has ended keeps its first version below a line such as this.
_EARLIER = re.compile(
    r"^\W{0,8}(?:(?:ORIGINAL|PREVIOUS|EARLIER)"
    r"(?: (?:STORY|POST|REPORT|RELEASE|ALERT|MESSAGE|COVERAGE|ARTICLE))?"
    r"|PREVIOUSLY)\b(?:[^\n:]{0,30}:|\W*$| BELOW| FOLLOWS)",
    re.IGNORECASE | re.MULTILINE,
)


def alert(text: str, category: str, today: date) -> Alert:
    text = text[:MAX_CHARACTERS]
    whole = _read(text, category, today)
    if earlier := _EARLIER.search(text, 1):
        latest = _read(text[: earlier.start()], category, today)
        if status.read(latest.status).action is Action.CANCEL:
            whole.status, whole.found = latest.status, latest.found
    return whole


def person(text: str, today: date, *, is_missing: bool) -> SubjectWords:
    text = (_THE_CHILD_IS if is_missing else _THE_SUSPECT_IS).sub("", text)
    cast = Cast(mentions(segments(f"SUBJECT: {text}")), today)
    # In "male and female" it is not certain who is meant.
    others = cast.people[1:]
    is_in_doubt = any(e.is_a_stray or (e.traits.is_a(Kind.ANYONE) and not e.name) for e in others)
    is_read = cast.people and Cue.SUBJECT in cast.people[0].cues and not is_in_doubt
    return of_person(cast.people[0], is_missing=False)[0] if is_read else SubjectWords()


def _read(text: str, category: str, today: date) -> Alert:
    scans = mentions(segments(text))
    cast = Cast(scans, today)
    for_an_adult = _FOR_AN_ADULT.search(f"{category} {text[:2000]}") is not None
    parts = roles(cast, for_an_adult=for_an_adult)
    built = alert_of(scans, cast, parts, news(scans, cast, parts, category), today)
    built.for_an_adult = for_an_adult
    return built
