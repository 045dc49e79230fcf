"""What can be settled only once the whole of a free-text alert has been read."""

import re
from itertools import pairwise

from gateway.amber import run_ons, status, times
from gateway.amber.alert import LONGEST_WORDS, Alert, Description, Topic
from gateway.amber.leftovers import summary
from gateway.amber.status import Action
from gateway.ncic import dates
from gateway.ncic.characters import fold

_MOST_MENTIONS = 150
_UNKNOWN = re.compile(r"U|UNK|UNKNOWN|X+|0+", re.IGNORECASE)
_NIC = re.compile(r"\bM[0-9]{9}\b")


def settle(alert: Alert, abduction: Description, unheaded: list[Description], text: str) -> None:
    for said in (*alert.children, *alert.suspects):
        run_ons.person(said)
    _set_adults_aside(alert, unheaded)
    children = list(filter(_is_a_child, alert.children))
    # A form's spare blocks may be filled in with "unknown".
    alert.children = [child for child in children if not _is_blank(child)] or children[:1]
    for group in (alert.suspects, alert.vehicles):
        group[:] = [said for said in group if said.words or said.documents]
    for vehicle in alert.vehicles:
        run_ons.vehicle(vehicle)
    _share(alert, abduction.words)
    if not alert.children and status.read(alert.status).action is not Action.ACTIVATE:
        alert.mentions = _mentions(text)


def _set_adults_aside(alert: Alert, unheaded: list[Description]) -> None:
    """A bare NAME that is 18 years older than a child may as well be the abductor's."""
    births = [times.calendar_day(said.first(Topic.BIRTH_DATE)) for said in alert.children]
    latest = max(filter(None, births), default=None)
    for said, born in zip(list(alert.children), births, strict=True):
        if born and latest and dates.age(born, latest) >= 18 and said in unheaded:
            alert.children.remove(said)
            alert.remarks.insert(0, summary(said)[:LONGEST_WORDS])
            alert.unplaced.append("AN ADULT'S NAME")


def _share(alert: Alert, shared: dict[Topic, list[str]]) -> None:
    """What is said of the abduction holds for every child."""
    children = alert.children
    if len(children) > 1 and Topic.CLOTHING in shared:
        alert.remarks.append(f"LAST SEEN WEARING {shared.pop(Topic.CLOTHING)[0]}")
    if Topic.NIC in shared and not children:
        alert.nic = shared[Topic.NIC][0]
    elif said := shared.pop(Topic.NIC, None):
        # One number cannot be every child's.
        for child, nic in zip(children, _NIC.findall(" ".join(said)) or said, strict=False):
            child.words.setdefault(Topic.NIC, [nic])
    for child in children:
        child.words = {**shared, **child.words}


def _is_a_child(said: Description) -> bool:
    """A sentence after "CHILD:" is prose, and makes no record."""
    if said.words.keys() - {Topic.NAME, Topic.DESCRIPTION, Topic.OTHER}:
        return True
    words = said.first(Topic.NAME).upper().split()
    return 1 < len(" ".join(words).replace(",", " ").split()) <= 6 and not _is_prose(words)


def _is_blank(said: Description) -> bool:
    return all(_UNKNOWN.fullmatch(words) for each in said.words.values() for words in each)


def _is_prose(words: list[str]) -> bool:
    return not {"IS", "WAS", "HAS", "ARE", "WERE", "HAVE", "SEE", "OLD"}.isdisjoint(words)


def _mentions(text: str) -> list[str]:
    """What may be a name, as LAST,FIRST, and what may be a number."""
    words = re.findall("[A-Z0-9]+(?:-[A-Z0-9]+)*", re.sub(r"'S\b|'", "", fold(text[:4000])))
    words = [word[:60] for word in words[:_MOST_MENTIONS]]
    pairs = [pair for pair in pairwise(words) if "".join(pair).replace("-", "").isalpha()]
    found = [word for word in words if len(word) > 4 and any(map(str.isdigit, word))]
    found += [name for a, b in pairs for name in (f"{a},{b}", f"{b},{a}")]
    found += [f"{c},{a}" for a, c in zip(words, words[2:], strict=False)]  # With a middle name.
    return list(dict.fromkeys(found))
