"""Which of its sender's alerts a version belongs to."""

from collections.abc import Callable, Iterator
from datetime import date

import jellyfish

from gateway.amber import times
from gateway.amber.alert import Alert, SubjectWords, Topic
from gateway.amber.lifecycle.case import Case
from gateway.amber.lifecycle.versions import may_be_one_child, sex_and_age
from gateway.amber.status import Action, AlertStatus
from gateway.amber.to_ncic.coding import names_of, plates_of, short_name
from gateway.wording import vehicles

Lookup = Callable[[list[str]], list[Case]]
"""The sender's cases that have any of these keys, newest first."""


def keys(alert: Alert) -> list[str]:
    """An alert is its sender plus its id; without an id, its children."""
    return [*([f"id {alert.id.upper()}"] if alert.id else []), *_child_keys(alert)]


def _child_keys(alert: Alert) -> Iterator[str]:
    yield from (f"nic {nic}" for nic in _nics(alert))
    yield from (f"child {name}" for name in names_of(alert.children))


def _nics(alert: Alert) -> set[str]:
    given = (alert.nic, *(child.first(Topic.NIC) for child in alert.children))
    return {nic[:20].upper() for nic in given if any(map(str.isdigit, nic))}  # "Pending" is none.


def find_case(
    alert: Alert,
    alert_status: AlertStatus,
    lookup: Lookup,
    live: Callable[[], list[Case]],
    today: date,
) -> Case | None:
    activates = alert_status.action is Action.ACTIVATE

    def eligible(cases: list[Case]) -> list[Case]:
        cases = [case for case in cases if not (alert.id and case.alert and case.alert.id)]
        alike = [case for case in cases if case.test == alert_status.test]
        return alike if alike or alert_status.test or activates else cases

    if alert.id and (cases := lookup([f"id {alert.id.upper()}"])):
        is_strict = alert_status.test or activates
        cases = [case for case in cases if case.test == alert_status.test or not is_strict]
        return _best(cases)
    if alert.id and activates:
        return None
    named = eligible(lookup(list(_child_keys(alert))))
    # A namesake born on another day is another child, unless an update says otherwise.
    hers = [case for case in named if not are_namesakes(alert, case)]
    if activates:
        return _best(hers) or (_followed_up(alert, eligible(live())) if alert.free_text else None)
    if alert_status.action is not Action.CANCEL and any(case.live for case in named):
        return _best(hers or named)
    candidates = {case.number: case for case in (*named, *live()) if case.live}
    fitting = eligible([c for c in candidates.values() if _fits(alert, alert_status, c, today)])
    if len(fitting) > 1:
        # "This is unrelated to the case of ..." names another child, but not as the one found.
        fitting = [
            c for c in fitting if c.alert and names_of(alert.found) & names_of(c.alert.children)
        ]
        return fitting[0] if len(fitting) == 1 else None
    if fitting:
        return fitting[0]
    return _best([case for case in hers or named if not case.live])


def _best(cases: list[Case]) -> Case | None:
    """What follows a test is a test, unless a real alert answers to the same id."""
    return min(cases, key=lambda case: (case.test, not case.live), default=None)


def _followed_up(alert: Alert, cases: list[Case]) -> Case | None:
    """A text that speaks of a live alert's child is no new alert, nor is one with its plate."""
    plates = plates_of(alert.vehicles)

    def is_about(earlier: Alert) -> bool:
        if names_of(alert.children) and names_of(earlier.children):
            return False
        is_named = names_of(earlier.children) & {*alert.mentions}
        return bool(is_named or plates & plates_of(earlier.vehicles))

    same = [case for case in cases if case.alert and is_about(case.alert)]
    return same[0] if len(same) == 1 else None


def days(alert: Alert | None, topic: Topic) -> set[date]:
    words = (child.first(topic) for child in alert.children) if alert else ()
    return set(filter(None, map(times.calendar_day, words)))


def are_namesakes(alert: Alert, case: Case) -> bool:
    ours, theirs = days(alert, Topic.BIRTH_DATE), days(case.alert, Topic.BIRTH_DATE)
    return bool(ours and theirs) and ours.isdisjoint(theirs)


def are_strangers(alert: Alert, case: Case) -> bool:
    """Whether both name their children, and have neither a name nor a birth date in common."""
    ours, theirs = names_of(alert.children), names_of(case.alert.children if case.alert else [])
    born = days(alert, Topic.BIRTH_DATE) & days(case.alert, Topic.BIRTH_DATE)
    return bool(ours and theirs) and ours.isdisjoint(theirs) and not born


def _fits(alert: Alert, alert_status: AlertStatus, case: Case, today: date) -> bool:
    """Whether some detail of an update or a cancel fits a live alert, and none contradicts it."""
    earlier = case.alert
    if earlier is None or (alert_status.action is Action.CANCEL and are_namesakes(alert, case)):
        return False
    given = (alert.case_number, earlier.case_number)
    numbers = {number.upper() for number in given if any(map(str.isdigit, number))}
    if len(numbers) > 1:
        return False
    children = [*earlier.children, *earlier.found]
    told = {*alert.mentions, *names_of(alert.children), *names_of(alert.suspects)}
    pairs = [(new, old) for new in alert.children for old in children]
    alike = [(new, old) for new, old in pairs if may_be_one_child(new, old, today)]
    if not told.isdisjoint(names_of(children)):
        named_too = [(new, old) for new, old in pairs if short_name(new) == short_name(old)]
        return not named_too or any(pair in alike for pair in named_too)
    if pairs and not alike:
        return False
    ours = plates_of([*alert.vehicles, *alert.withdrawn]) | set(alert.wrong_plates)
    theirs = plates_of([*earlier.vehicles, *earlier.withdrawn])
    told |= {*ours, *_nics(alert), alert.case_number.upper()}
    details = {
        *(part for name in names_of(children) for part in name.split(",")),
        *names_of(earlier.suspects),
        *(*theirs, *_nics(earlier), *(nic for child in case.children for nic in child.nics)),
        *(earlier.id.upper(), earlier.case_number.upper()),
    }
    if not told.isdisjoint(details - {"", "X"}):
        return True
    if alert_status.action is Action.CANCEL and ours and theirs:
        return False
    is_described = any(_is_told_apart(new, old, today) for new, old in alike)
    is_an_update = alert_status.action is not Action.CANCEL
    return is_described or (is_an_update and _has_its_vehicle(alert, earlier))


def _is_told_apart(new: SubjectWords, old: SubjectWords, today: date) -> bool:
    """Whether both give what `may_be_one_child` compares: a name, a birth date, or age and sex."""
    if all(map(short_name, (new, old))) or Topic.BIRTH_DATE in new.words.keys() & old.words.keys():
        return True
    told = (sex_and_age(each, today) for each in (new, old))
    return all(sex and age is not None for sex, age in told)


def _has_its_vehicle(update: Alert, earlier: Alert) -> bool:
    """A correction gives the same make and model again, or a plate that is a slip away."""

    def kinds(group: list[SubjectWords]) -> set[tuple[str | None, str]]:
        return {
            (vehicles.make(each.first(Topic.MAKE)), each.first(Topic.MODEL).upper())
            for each in group
            if Topic.MODEL in each.words
        }

    plates = ((a, b) for a in plates_of(update.vehicles) for b in plates_of(earlier.vehicles))
    is_a_slip = any(jellyfish.damerau_levenshtein_distance(a, b) <= 1 for a, b in plates)
    return is_a_slip or bool(kinds(update.vehicles + update.withdrawn) & kinds(earlier.vehicles))
