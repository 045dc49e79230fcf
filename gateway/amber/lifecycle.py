"""An alert's life: activation, updates and cancellation, arriving in any order."""

from collections.abc import Callable, Iterator
from datetime import date, timedelta
from enum import StrEnum

from msgspec import Struct

from gateway.amber import status, times, versions
from gateway.amber.alert import Alert, Topic
from gateway.amber.case import Case
from gateway.amber.checks import checks
from gateway.amber.children import Registrar
from gateway.amber.coding import short_name
from gateway.amber.draft import Drafts, drafts
from gateway.amber.filing import Filer
from gateway.amber.status import Action, Status
from gateway.amber.times import When
from gateway.amber.wording import numbers
from gateway.findings import Finding, Rule, quote
from gateway.ncic.context import Context
from gateway.ncic.transaction import Reply

Lookup = Callable[[list[str]], list[Case]]
"""The sender's cases that have any of these keys, newest first."""

LONGEST_DELAY = timedelta(days=3)
"""An undated activation that comes this long after its alert began is no late copy."""


class Step(StrEnum):
    ACTIVATED = "activated"
    UPDATED = "updated"
    CANCELED = "canceled"
    SUPERSEDED = "superseded"
    """A late copy of an older version: kept, but it changes nothing and is not sent on."""


class Outcome(Struct):
    case: Case
    step: Step
    understood: bool
    """False for an unknown status, which is never published."""
    replies: list[Reply]
    findings: list[Finding]
    drafted: Drafts | None
    nics: list[str]
    """The record of each child of this version, in its order; empty where there is none."""


def keys(alert: Alert) -> list[str]:
    """An alert is its sender plus its id; without an id, its children."""
    if alert.id:
        return [f"id {alert.id.upper()}", *_child_keys(alert), *_case_keys(alert)]
    return [*_child_keys(alert), *_hints(alert)]


def _child_keys(alert: Alert) -> Iterator[str]:
    for nic in filter(None, (alert.nic, *(child.first(Topic.NIC) for child in alert.children))):
        if any(map(str.isdigit, nic)):  # "Pending" is no number.
            yield f"nic {nic[:20].upper()}"
    for name in filter(None, map(short_name, alert.children)):
        yield f"child {name}"


def _case_keys(alert: Alert) -> list[str]:
    has_one = any(map(str.isdigit, alert.case_number))
    return [f"case {alert.case_number.upper()}"] if has_one else []


def _hints(alert: Alert) -> Iterator[str]:
    """What may lead an update or a cancel to its alert when no name does."""
    yield from _case_keys(alert)
    for child in alert.children:
        if born := times.calendar_day(child.first(Topic.BIRTH_DATE)):
            yield from (f"born {born} {part}" for part in short_name(child).split(","))
    for vehicle in alert.vehicles:
        for document in vehicle.documents[:10]:
            if plate := numbers.plate(document.first(Topic.NUMBER)):
                yield f"plate {plate}"


def find_case(alert: Alert, said: Status, lookup: Lookup) -> Case | None:
    activates = said.action is Action.ACTIVATE
    cases = lookup([f"id {alert.id.upper()}"]) if alert.id else []
    if not cases and not (alert.id and activates):
        cases = lookup(list(_child_keys(alert)))
        cases = [case for case in cases if not (alert.id and case.alert and case.alert.id)]
        # A namesake born on another day is another child, unless an update says otherwise.
        hers = [case for case in cases if not _namesakes(alert, case)]
        cases = hers if hers or activates else cases
    if not cases and not alert.id and not activates:
        cases = _by_hints(alert, said, lookup)
    if said.test or activates:
        cases = [case for case in cases if case.test == said.test]
    # What follows a test is a test, unless a real alert answers to the same id.
    return min(cases, key=lambda case: (case.test, not case.live), default=None)


def _by_hints(alert: Alert, said: Status, lookup: Lookup) -> list[Case]:
    """The one live alert that a version with no id and no known name can mean, if there is one."""
    hints = [*_hints(alert), f"id {alert.case_number.upper()}"]
    for word in alert.mentions:
        kinds = ("child",) if "," in word else ("id", "case", "nic", "plate")
        hints += [f"{kind} {word}" for kind in kinds]
    live = [case for case in lookup(hints) if case.live and not _strangers(alert, case)]
    live = [case for case in live if case.test == said.test] or live
    return live if len(live) == 1 else []


def _days(alert: Alert | None, topic: Topic) -> set[date]:
    words = (child.first(topic) for child in alert.children) if alert else ()
    return set(filter(None, map(times.calendar_day, words)))


def _namesakes(alert: Alert, case: Case) -> bool:
    ours, theirs = _days(alert, Topic.BIRTH_DATE), _days(case.alert, Topic.BIRTH_DATE)
    return bool(ours and theirs) and ours.isdisjoint(theirs)


def _strangers(alert: Alert, case: Case) -> bool:
    """Whether both name their children, and have neither a name nor a birth date in common."""
    ours = set(map(short_name, alert.children)) - {""}
    theirs = set(map(short_name, case.alert.children if case.alert else ())) - {""}
    born = _days(alert, Topic.BIRTH_DATE) & _days(case.alert, Topic.BIRTH_DATE)
    return bool(ours and theirs) and ours.isdisjoint(theirs) and not born


def advance(case: Case, alert: Alert, context: Context, ready: Drafts | None = None) -> Outcome:
    """Apply one version to its case, which is new if it has no alert yet.

    `ready` may be the drafts of this version alone, to be used if the case adds nothing to it.
    """
    return _Version(case, alert, context, ready).apply()


def unfiled(case: Case, alert: Alert) -> Outcome:
    """The outcome of a version that could not be applied to the file, and is only sent on."""
    step = Step.UPDATED if case.alert else Step.ACTIVATED
    case.alert = case.alert or alert
    if status.read(alert.status).action is Action.CANCEL:
        case.live, step = False, Step.CANCELED
    fault = Finding(
        Rule.NO_RECORD,
        "no record was made or changed, through a fault in the gateway",
        fix="enter or modify it by hand",
    )
    return Outcome(case, step, False, [], [fault], None, [])


class _Version:
    def __init__(self, case: Case, alert: Alert, context: Context, ready: Drafts | None) -> None:
        self.case = case
        self.ready = ready
        self.alert = alert
        self.context = context
        self.zone = times.zone_of(case.sender, context.settings)
        self.issued = times.read(alert.issued, self.zone, context.now) if alert.issued else None
        self.status = status.read(alert.status)
        self.action = self.status.action
        self.filer = Filer(case.sender, context)
        self.registrar = Registrar(case, self.filer)
        self.drafted: Drafts | None = None

    def _say(self, rule: Rule, message: str, fix: str = "") -> None:
        self.filer.findings.append(Finding(rule, message, fix=fix))

    def apply(self) -> Outcome:
        case = self.case
        if self.action is Action.UNKNOWN:
            self._say(
                Rule.UNKNOWN_STATUS,
                f"status {quote(self.alert.status)} is not known, so nothing was canceled and "
                "nothing was published",
                "use Activate, Update, Cancel or Test",
            )
        if case.alert is None and self.action in (Action.UPDATE, Action.CANCEL):
            message = f"{case.sender} has sent no such alert before this one"
            self._say(
                Rule.UNKNOWN_ALERT, message, "if one is live, give its id or the child's name"
            )
        step = self._cancel() if self.action is Action.CANCEL else self._activate_or_update()
        nics = self._nics() if step in (Step.ACTIVATED, Step.UPDATED) else []
        findings = list(dict.fromkeys(self.filer.findings))
        understood = self.action is not Action.UNKNOWN
        return Outcome(case, step, understood, self.filer.replies, findings, self.drafted, nics)

    def _nics(self) -> list[str]:
        """The alert as it stands may have more children than this version, in another order."""
        case, own = self.case, self.alert.children
        standing = case.alert.children if case.alert else []
        nics = [next(filter(self.context.record, child.nics), "") for child in case.children]
        if standing is own or not own:
            return nics[: len(own)]
        names = [short_name(child) for child in standing]
        by_name = {
            name: nic for name, nic in zip(names, nics, strict=True) if names.count(name) == 1
        }
        return nics if len(nics) == 1 else [by_name.get(short_name(child), "") for child in own]

    def _cancel(self) -> Step:
        case = self.case
        if _is_before(self.issued, case.activated):
            self._say(Rule.STALE, "this cancel is older than the alert's reactivation")
            return Step.SUPERSEDED
        case.alert = case.alert or self.alert
        case.live = False
        if self.issued and not _is_before(self.issued, case.issued):
            case.issued = self.issued
        for child in case.children:
            self.registrar.release(child.nics)
        return Step.CANCELED

    def _activate_or_update(self) -> Step:
        case = self.case
        is_later = _is_before(case.issued, self.issued)
        if not case.live:
            if self.action is not Action.ACTIVATE or not (is_later or self._starts_again()):
                return self._after_the_cancel()
            case.live, case.activated, case.updated = True, self.issued, False
            if case.alert and not self.alert.children:
                return self._file(versions.over(case.alert, self.alert), Step.ACTIVATED)
            return self._file(self.alert, Step.ACTIVATED)
        if case.alert is None:
            return self._file(self.alert, Step.ACTIVATED)
        late_activation = self.action is Action.ACTIVATE and case.updated and not is_later
        if not late_activation and not _is_before(self.issued, case.issued):
            return self._file(versions.over(case.alert, self.alert), Step.UPDATED)
        if versions.is_abridged(case.alert, self.alert):
            # The newer version only added to this one, which so still has something to tell.
            self.issued = case.issued
            return self._file(versions.over(self.alert, case.alert), Step.UPDATED)
        self._say(Rule.STALE, "a newer version has been sent on, so this one changes nothing")
        return Step.SUPERSEDED

    def _starts_again(self) -> bool:
        """Whether an activation is new, where there are no two dates to tell by."""
        case = self.case
        if self.issued and case.issued:
            return False
        seen, seen_before = _days(self.alert, Topic.LAST_SEEN), _days(case.alert, Topic.LAST_SEEN)
        return (
            self.status.again
            or self.context.now - case.opened > LONGEST_DELAY
            or (bool(seen and seen_before) and min(seen) > max(seen_before))
            or _strangers(self.alert, case)
        )

    def _after_the_cancel(self) -> Step:
        case = self.case
        fix = "to start it again, send Activate with a later date and time, or Reactivate"
        self._say(Rule.STALE, "the alert has been canceled, and this does not revive it", fix)
        if self.alert.children and not case.children:
            # The cancel overtook the activation. The child is still missing, and needs a record.
            self._register(self.alert)
            for child in case.children:
                self.registrar.release(child.nics)
            self.filer.findings = [f for f in self.filer.findings if f.rule is not Rule.LINKED]
        return Step.SUPERSEDED

    def _file(self, alert: Alert, step: Step) -> Step:
        case = self.case
        case.alert, case.issued = alert, self.issued or case.issued
        case.updated = case.updated or self.action is Action.UPDATE
        if alert.children:
            self._register(alert)
            self.filer.findings += checks(alert, case.children, self.context.today)
        else:
            self._say(
                Rule.NO_RECORD, "no record was made, as no child could be read from the alert"
            )
        return step

    def _register(self, alert: Alert) -> None:
        ready = self.ready if self.ready and self.ready.alert == alert else None
        drafted = self.drafted = ready or drafts(alert, self.case.sender, self.context)
        self.registrar.register(drafted.children)
        self.filer.findings += drafted.findings


def _is_before(one: When | None, other: When | None) -> bool:
    return one is not None and other is not None and one.is_before(other)
