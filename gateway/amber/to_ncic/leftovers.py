"""What an alert says beyond its codes."""

from collections.abc import Iterator

from gateway.amber.alert import Role, SubjectWords, Topic
from gateway.amber.to_ncic.coding import Coder, Coding, name_words
from gateway.amber.to_ncic.remarks import Remark
from gateway.findings import Finding, Rule, quote

MAX_REPORTED = 50
"""Uncoded phrases of one person or conveyance that get a finding each."""

# Words that say more than any code can, in the order in which an officer needs them.
_NARRATIVE = (
    *(Topic.CAUTION, Topic.MEDICAL, Topic.CLOTHING, Topic.PLACE, Topic.DIRECTION, Topic.MARKS),
    Topic.CODED_MARKS,
    *(Topic.CIRCUMSTANCES, Topic.DESCRIPTION, Topic.BUILD, Topic.HAIR_LENGTH, Topic.EYEWEAR),
    *(Topic.RELATION, Topic.TRIBE, Topic.INTERIOR, Topic.COORDINATES, Topic.OTHER),
)
_NO_FIELD = [Topic.BUILD, Topic.HAIR_LENGTH, Topic.TRIBE, Topic.INTERIOR, Topic.COORDINATES]
_NO_FIELD += [Topic.OTHER]


def leftovers(coder: Coder) -> Iterator[Remark]:
    """What the codes do not say: uncertain words, words cut to fit, and narrative."""
    subject = coder.subject_words
    for coding in coder.losses.uncoded:
        if coding.topic not in (*_NARRATIVE, Topic.JEWELRY):
            yield _label(coding), coding.words
    for coding in coder.losses.shortened:
        yield _label(coding), coding.words
    if len(subject.joined(Topic.HAIR).split()) > 2:
        yield Topic.HAIR, subject.joined(Topic.HAIR)
    for topic in filter(subject.words.__contains__, _NARRATIVE):
        yield topic, subject.joined(topic)
    for document in subject.documents:
        yield Topic.OTHER, document.joined(Topic.OTHER)


def _label(coding: Coding) -> str:
    if coding.topic in (Topic.NUMBER, Topic.STATE, Topic.EXPIRY):
        return f"{'license' if coding.field.startswith('OL') else 'plate'} {coding.topic}"
    return coding.topic


def summary(subject: SubjectWords, skipped: Topic | None = None) -> str:
    parts = [f"{t} {subject.joined(t)}" for t in Topic if t in subject.words and t is not skipped]
    parts += [f"{field} {' '.join(codes)}" for field, codes in subject.codes.items()]
    parts += [f"alias {name_words(alias)}" for alias in subject.aliases]
    return ", ".join([*parts, *map(summary, subject.documents)])


def uncoded_findings(coder: Coder) -> Iterator[Finding]:
    uncoded = coder.losses.uncoded
    yield from map(_uncoded_finding, uncoded[:MAX_REPORTED])
    if more := len(uncoded[MAX_REPORTED:]):
        message = f"{coder.subject}: {more} more phrases have no certain code; the words are kept"
        yield Finding(Rule.UNCODED, message)


def _uncoded_finding(coding: Coding) -> Finding:
    why = coding.reason or f"no certain {coding.field} code"
    message = f"{coding.subject}, {_label(coding)} {quote(coding.words)}: {why}; the words are kept"
    return Finding(Rule.UNCODED, message, coding.field)


def without_a_field(coder: Coder) -> Iterator[Finding]:
    subject = coder.subject_words
    if topics := list(filter(subject.words.__contains__, _NO_FIELD)):
        message = f"{coder.subject}: NCIC has no field for {', '.join(topics)}; the words are kept"
        yield Finding(Rule.IN_WORDS, message)
    if subject.photos and coder.role is not Role.CHILD:
        yield Finding(Rule.IN_WORDS, f"{coder.subject}: its images stay with the alert")
