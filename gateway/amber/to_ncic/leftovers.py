"""What an alert says beyond its codes."""

from collections.abc import Iterator

from gateway.amber.alert import Description, Topic
from gateway.amber.to_ncic.coding import Coder, Coding, name_words
from gateway.amber.to_ncic.remarks import Remark
from gateway.findings import Finding, Rule, quote

MOST_REPORTED = 50
"""Uncoded phrases of one person or conveyance that get a finding each."""

# Words that say more than any code can, in the order in which an officer needs them.
_NARRATIVE = (
    *(Topic.CAUTION, Topic.MEDICAL, Topic.CLOTHING, Topic.PLACE, Topic.DIRECTION, Topic.MARKS),
    Topic.CODED_MARKS,
    *(Topic.CIRCUMSTANCES, Topic.DESCRIPTION, Topic.BUILD, Topic.HAIR_LENGTH, Topic.EYEWEAR),
    *(Topic.RELATION, Topic.TRIBE, Topic.INTERIOR, Topic.COORDINATES, Topic.OTHER),
)
_NO_FIELD = (
    Topic.BUILD,
    Topic.HAIR_LENGTH,
    Topic.TRIBE,
    Topic.INTERIOR,
    Topic.COORDINATES,
    Topic.OTHER,
)


def leftovers(coder: Coder) -> Iterator[Remark]:
    """What the codes do not say: uncertain words, words cut to fit, and narrative."""
    said = coder.said
    for coding in coder.losses.uncoded:
        if coding.topic not in (*_NARRATIVE, Topic.JEWELRY):
            yield _label(coding), coding.words
    for coding in coder.losses.shortened:
        yield _label(coding), coding.words
    if len(said.joined(Topic.HAIR).split()) > 2:
        yield Topic.HAIR, said.joined(Topic.HAIR)
    for topic in filter(said.words.__contains__, _NARRATIVE):
        yield topic, said.joined(topic)
    for document in said.documents:
        yield Topic.OTHER, document.joined(Topic.OTHER)


def _label(coding: Coding) -> str:
    if coding.topic in (Topic.NUMBER, Topic.STATE, Topic.EXPIRY):
        return f"{'license' if coding.field.startswith('OL') else 'plate'} {coding.topic}"
    return coding.topic


def summary(said: Description, skipped: Topic | None = None) -> str:
    parts = [
        f"{topic} {said.joined(topic)}"
        for topic in Topic
        if topic in said.words and topic is not skipped
    ]
    parts += [f"{field} {' '.join(codes)}" for field, codes in said.codes.items()]
    parts += [f"alias {name_words(alias)}" for alias in said.aliases]
    return ", ".join([*parts, *map(summary, said.documents)])


def uncoded_findings(coder: Coder) -> Iterator[Finding]:
    uncoded = coder.losses.uncoded
    yield from map(_uncoded_finding, uncoded[:MOST_REPORTED])
    if more := len(uncoded[MOST_REPORTED:]):
        message = f"{coder.subject}: {more} more phrases have no certain code; the words are kept"
        yield Finding(Rule.UNCODED, message)


def _uncoded_finding(coding: Coding) -> Finding:
    why = coding.reason or f"no certain {coding.field} code"
    message = f"{coding.subject}, {_label(coding)} {quote(coding.words)}: {why}; the words are kept"
    return Finding(Rule.UNCODED, message, coding.field)


def without_a_field(coder: Coder) -> Iterator[Finding]:
    said = coder.said
    if topics := list(filter(said.words.__contains__, _NO_FIELD)):
        message = f"{coder.subject}: NCIC has no field for {', '.join(topics)}; the words are kept"
        yield Finding(Rule.IN_WORDS, message)
    if said.photos and not coder.subject.startswith("child"):
        yield Finding(Rule.IN_WORDS, f"{coder.subject}: its images stay with the alert")
