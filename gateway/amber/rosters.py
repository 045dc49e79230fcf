"""Several people under one heading of a free-text alert, as in "VICTIMS: ODA ORR AND IDA ORR"."""

import re

from gateway.amber import labels, run_ons
from gateway.amber.alert import LONGEST_WORDS, Topic
from gateway.amber.wording import names
from gateway.ncic.names import surname

_HEADING = re.compile(
    r"\W{0,9}(?:(?:MISSING |ABDUCTED )?(?:(?:VICTIM|JUVENILE)(?:S|\(S\))|CHILD(?:REN|\(REN\)))"
    r"|(?P<suspects>(?:SUSPECT|ABDUCTOR)(?:S|\(S\))))(?: ?[:=] ?| - |$)(?P<value>.*)",
    re.IGNORECASE,
)
_BETWEEN = re.compile(r"([,;]? (?:AND|&) |; ?)", re.IGNORECASE)
_BULLET = re.compile(r"^(?:#?[0-9]{1,2}[.)]|[-*•]) ?")
_DOB = re.compile(r",? ?\bD\.?O\.?B\b.*", re.IGNORECASE)
_OF_A_PERSON_ALONE = {Topic.AGE, Topic.SEX}
_MOST = 12


def one_by_one(lines: list[str], at: int) -> tuple[list[str], int]:
    """A labelled line for each person listed at this line, and how many lines they stand for.

    Nothing unless there are two or more.
    """
    heading = _HEADING.fullmatch(lines[at]) if len(lines[at]) <= LONGEST_WORDS else None
    if heading is None:
        return [], 0
    people, used = _in_a_line(heading["value"]), 1
    for line in () if heading["value"] and not people else lines[at + 1 : at + _MOST]:
        person = _BULLET.sub("", line)
        if not (_is_another(person, people[-1]) if people else leading_name(person)):
            break
        people.append(person)
        used += 1
    label = "SUSPECT" if heading["suspects"] else "VICTIM"
    return ([f"{label}: {person}" for person in people], used) if len(people) > 1 else ([], 0)


def _in_a_line(value: str) -> list[str]:
    first, *rest = _BETWEEN.split(value, maxsplit=_MOST)
    if not leading_name(first):
        return []
    people = [first]
    for between, piece in zip(rest[::2], rest[1::2], strict=True):
        # After a name alone, "and" can only bring in another.
        is_bare = names.name(people[-1]) and names.name(piece) == leading_name(piece) != ""
        if is_bare or _is_another(piece, people[-1]):
            people.append(piece)
        else:
            people[-1] += between + piece
    return people


def _is_another(text: str, before: str) -> bool:
    """More than a name's shape must show a person, as "RED BOOTS" has that too."""
    if not (name := leading_name(text)) or labels.names_someone_else(text):
        return False
    looks = {topic for piece in text.split(",")[1:] for topic in run_ons.topics_of(piece)}
    is_described = _DOB.search(text) or looks & _OF_A_PERSON_ALONE
    return bool(is_described) or surname(name) == surname(leading_name(before))


def leading_name(text: str) -> str:
    """The certain name that the text starts with, before any looks; empty if there is none."""
    words = run_ons.name_and_rest(_DOB.sub("", text[:LONGEST_WORDS]))[0]
    if labels.names_someone_else(words) or run_ons.topics_of(words) or ":" in words:
        return ""
    return names.name(words) or ""
