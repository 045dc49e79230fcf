"""Several people under one heading of a free-text alert, as in "VICTIMS: ODA ORR AND IDA ORR"."""

import re

from gateway.amber import labels, run_ons, times
from gateway.amber.alert import LONGEST_WORDS, Topic
from gateway.amber.wording import measures, names
from gateway.ncic.names import surname

_HEADING = re.compile(
    r"\W{0,9}(?:(?:MISSING |ABDUCTED )?(?:(?:VICTIM|JUVENILE)(?:S|\(S\))|CHILD(?:REN|\(REN\)))"
    r"|(?P<suspects>(?:SUSPECT|ABDUCTOR)(?:S|\(S\))))(?: ?[:=] ?| - |$)(?P<value>.*)",
    re.IGNORECASE,
)
_BETWEEN = re.compile(r"([,;]? (?:AND|&) |; ?)", re.IGNORECASE)
_BULLET = re.compile(r"^(?:#?[0-9]{1,2}[.)]|[-*•]) ?")
_DOB = re.compile(r",? ?\bD\.?O\.?B\b[.: ]*(?P<day>[^,]*).*", re.IGNORECASE)
_OF_A_PERSON_ALONE = {Topic.AGE, Topic.SEX}
_MOST = 12
_NEAR = 60
_OF_AGE = 18
_MOST_YEARS_APART = 14


def one_by_one(lines: list[str], at: int) -> tuple[list[str], int]:
    """A labelled line for each person listed at this line, and how many lines they stand for.

    Nothing unless there are two or more.
    """
    heading = _HEADING.fullmatch(lines[at]) if len(lines[at]) <= LONGEST_WORDS else None
    if heading is None:
        return [], 0
    label, of_children = ("SUSPECT", False) if heading["suspects"] else ("VICTIM", True)
    people, of_all = _in_a_line(heading["value"], of_children)
    used, is_open = 1, len(people) == bool(heading["value"])
    for line in lines[at + 1 : at + _MOST] if is_open else ():
        person = _BULLET.sub("", line)
        if not (_is_another(person, people[-1], of_children) if people else leading_name(person)):
            break
        people.append(person)
        used += 1
    if len(people) < 2 or _are_described_below(people, lines[at + used :]):
        return [], 0
    remarks = [f"REMARKS: {of_all}"] if of_all else []
    return [*(f"{label}: {person}" for person in people), *remarks], used


def _in_a_line(value: str, of_children: bool) -> tuple[list[str], str]:
    """The people, and what follows the last of some bare names, which may be about any of them."""
    first, *rest = _BETWEEN.split(value, maxsplit=_MOST)
    if not leading_name(first):
        return [], ""
    people = [first]
    for at in range(0, len(rest), 2):
        between, piece = rest[at : at + 2]
        # They are written alike: if the first has its surname first, a comma is part of each.
        name, comma, _ = (piece, "", "") if "," in first else piece.partition(",")
        # After a name alone, "and" can only bring in another.
        if _is_bare(people[-1]) and ";" not in between and _is_bare(name):
            people.append(name)
            if comma:
                return people, "".join(rest[at + 1 :]).partition(",")[2].strip()
        elif _is_another(piece, people[-1], of_children):
            people.append(piece)
        else:
            people[-1] += between + piece
    return people, ""


def _is_bare(text: str) -> bool:
    return leading_name(text) == names.name(text)


def _is_another(text: str, before: str, of_children: bool) -> bool:
    """More than a name's shape must show a person, as "RED BOOTS" has that too."""
    if not (name := leading_name(text)) or labels.names_someone_else(text):
        return False
    if _is_bare(text):
        return surname(name) == surname(leading_name(before))
    if of_children:
        return _is_a_child(text, before)
    looks = {topic for piece in text.split(",")[1:] for topic in run_ons.topics_of(piece)}
    return bool(_DOB.search(text) or looks & _OF_A_PERSON_ALONE)


def _is_a_child(text: str, before: str) -> bool:
    """The abductor may be named next, and must never be published as a child."""
    ages = [age for piece in text.split(",")[1:] if (age := measures.age(piece)) is not None]
    if ages:
        return max(ages) < _OF_AGE
    born, born_too = _birth_year(text), _birth_year(before)
    return born is not None and born_too is not None and born_too - born <= _MOST_YEARS_APART


def _birth_year(text: str) -> int | None:
    said = _DOB.search(text)
    day = times.calendar_day(said["day"]) if said else None
    return day.year if day else None


def _are_described_below(people: list[str], lines: list[str]) -> bool:
    """Then the list only announces sections, which bring in the people themselves."""
    listed = set(map(leading_name, people))
    below = (value for line in lines[:_NEAR] for _, value in labels.fields(line[:LONGEST_WORDS]))
    return not listed.isdisjoint(map(leading_name, below))


def leading_name(text: str) -> str:
    """The certain name that the text starts with, before any looks; empty if there is none."""
    words = run_ons.name_and_rest(_DOB.sub("", text[:LONGEST_WORDS]))[0]
    if labels.names_someone_else(words) or run_ons.topics_of(words) or ":" in words:
        return ""
    return names.name(words) or ""
