"""The status of a whole text. Where it is in doubt, the alert goes on."""

import re

from msgspec import Struct

from gateway.amber import status
from gateway.amber.free_text.attribution.cast import Cast
from gateway.amber.free_text.attribution.cues import Cue
from gateway.amber.free_text.attribution.person import STILL_MISSING, Person
from gateway.amber.free_text.attribution.reference import Reference
from gateway.amber.free_text.attribution.roles import Roles
from gateway.amber.free_text.attribution.traits import LOOKS
from gateway.amber.free_text.mentions.nouns import Kind
from gateway.amber.free_text.mentions.scan import Scan
from gateway.amber.free_text.news import statements
from gateway.amber.free_text.news.banners import banners, statement
from gateway.amber.status import Action

_OPENING = 4
"""A text that is an update says so within this many sentences."""


class News(Struct):
    """What a text does to its alert."""

    status: str
    """In words that `gateway.amber.status` reads."""
    found: list[Person] = []
    """Those who are no longer missing, unless the text ends the alert for everyone."""
    corrects: bool = False


def news(scans: list[Scan], cast: Cast, roles: Roles, category: str) -> News:
    banner = "; ".join(banners(scans, category))[:900]
    declared = status.read(banner)
    text = _Text(scans, cast, roles, banner)
    result = text.after_a_cancel() if text.cancels else text.without_a_cancel(declared.action)
    if result.status == "Activate" and declared.again:
        result.status = "Reactivate"
    elif result.status == "Activate" and declared.action is Action.UNKNOWN:
        result.status = banner
    if declared.test or text.says(status.SAYS_TEST):
        result.status += "; Test"
    result.corrects = text.says(statements.CORRECTS, _OPENING)
    return result


class _Text:
    def __init__(self, scans: list[Scan], cast: Cast, roles: Roles, banner: str) -> None:
        self.cast = cast
        self.roles = roles
        self.statements = list(filter(None, map(statement, scans)))
        corrects = self.says(statements.CORRECTS)
        self.cancels = any(statements.cancels(s, corrects=corrects) for s in self.statements) or (
            status.read(banner).action is Action.CANCEL and status.says_cancel(banner)
        )
        self.goes_on = any(map(statements.goes_on, self.statements))
        self.has_good_news = self.cancels or self.says(statements.GOOD_NEWS)
        self.found = list(filter(self._is_found, roles.missing))
        self.others = [each for each in roles.missing if each not in self.found]
        self.still_missing = [each for each in self.others if each.has(Cue.STILL_MISSING)]

    def says(self, pattern: re.Pattern[str], within: int | None = None) -> bool:
        return any(map(pattern.search, self.statements[:within]))

    def after_a_cancel(self) -> News:
        if self.says(statements.SUPERSEDED) and not self.found:
            return News("Activate")
        unsought = [each for each in self.others if each not in self.still_missing]
        if self.goes_on or (self.still_missing and (self.found or unsought)):
            released = [each for each in unsought if self.still_missing or each.has(Cue.CANCELED)]
            return News("Update", self.found or released)
        # Only the earlier alert can tell whether a brother is left to look for.
        people = (each for each in self.cast.people if each not in self.roles.suspects)
        is_one_sought = any(each.name and each.has(Cue.STILL_SOUGHT) for each in people)
        names_the_found = self.found and all(each.name for each in self.found)
        is_of_some = is_one_sought or (names_the_found and not self._speaks_of_siblings())
        return News("Cancel", self.roles.missing if is_of_some else [])

    def without_a_cancel(self, declared: Action) -> News:
        goes_on = self.goes_on or self.says(statements.SEARCH_GOES_ON)
        is_an_update = declared is Action.UPDATE or self.says(statements.UPDATES, _OPENING)
        is_issued = self.says(statements.ISSUED)
        if not (self.still_missing or goes_on):
            if declared is Action.CANCEL:
                return News("Recovered", self.found)
            if any(_is_of_children(each) and each.has(Cue.FOUND) for each in self.cast.groups):
                return News("Recovered")
            if self.found and not self._is_anyone_sought(is_issued=is_issued and not is_an_update):
                return News("Recovered", self.found)
        is_an_update |= self.says(statements.CORRECTS, _OPENING)
        is_an_update |= (goes_on or bool(self.still_missing)) and bool(self.found or not is_issued)
        return News("Update" if is_an_update or self.goes_on else "Activate", self.found)

    def _is_found(self, person: Person) -> bool:
        """A child who is described in full is more likely sought than found."""
        if not person.has(Cue.FOUND) or person.has(*STILL_MISSING):
            return False
        return self.has_good_news or len(LOOKS.intersection(person.traits.codes)) < 3

    def _is_anyone_sought(self, *, is_issued: bool) -> bool:
        is_one_named = any(each.name for each in self.found)
        return any(
            is_issued
            or each.traits.has_looks
            or (each.name and (each.has(Cue.MISSING, Cue.SOUGHT) or not is_one_named))
            for each in self.others
        )

    def _speaks_of_siblings(self) -> bool:
        is_one_unnamed = any(e.traits.is_a(Kind.PEER) and not e.name for e in self.cast.people)
        return is_one_unnamed or any(map(_is_of_children, self.cast.groups))


def _is_of_children(group: Reference) -> bool:
    if group.pronoun:
        return "SAFE" in group.scan.plain
    kinds = (Kind.CHILD, Kind.VICTIM, Kind.OFFSPRING, Kind.PEER)
    return group.traits.is_a(*kinds) and not group.possessor
