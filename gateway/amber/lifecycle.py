"""An alert's life: activation, updates and cancellation, arriving in any order."""

from collections.abc import Callable, Iterator
from enum import StrEnum

from msgspec import Struct
from msgspec.structs import replace

from gateway.amber import status, times
from gateway.amber.alert import Alert, Topic
from gateway.amber.case import Case
from gateway.amber.checks import checks
from gateway.amber.children import Registrar
from gateway.amber.coding import coded_name, name_words
from gateway.amber.draft import Drafts, drafts
from gateway.amber.filing import Filer
from gateway.amber.status import Action, Status
from gateway.amber.times import When
from gateway.findings import Finding, Rule, quote
from gateway.ncic.context import Context
from gateway.ncic.transaction import Reply

Lookup = Callable[[list[str]], list[Case]]
"""The sender's cases that have any of these keys, newest first."""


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
    return [*([f"id {alert.id.upper()}"] if alert.id else []), *_child_keys(alert)]


def _child_keys(alert: Alert) -> Iterator[str]:
    if alert.nic:
        yield f"nic {alert.nic[:20].upper()}"
    for child in alert.children:
        surname, _, given = (coded_name(child) or name_words(child).upper()).partition(",")
        if surname:
            yield f"child {surname[:60]},{given.partition(' ')[0][:60]}"
        if nic := child.first(Topic.NIC):
            yield f"nic {nic[:20].upper()}"


def find_case(alert: Alert, said: Status, lookup: Lookup) -> Case | None:
    cases = lookup(keys(alert)[:1]) if alert.id else []
    if not cases and (not alert.id or said.action is not Action.ACTIVATE):
        by_child = lookup(list(_child_keys(alert)))
        cases = [case for case in by_child if not (alert.id and case.alert and case.alert.id)]
    if said.test or said.action is Action.ACTIVATE:
        cases = [case for case in cases if case.test == said.test]
    # What follows a test is a test, unless a real alert answers to the same id.
    return min(cases, key=lambda case: (case.test, not case.live), default=None)


def advance(case: Case, alert: Alert, context: Context) -> Outcome:
    """Apply one version to its case, which is new if it has no alert yet."""
    return _Version(case, alert, context).apply()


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
    def __init__(self, case: Case, alert: Alert, context: Context) -> None:
        self.case = case
        self.alert = alert
        self.context = context
        self.zone = times.zone_of(case.sender, context.settings)
        self.issued = times.read(alert.issued, self.zone, context.now) if alert.issued else None
        self.action = status.read(alert.status).action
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
            self._say(Rule.UNKNOWN_ALERT, f"{case.sender} has sent no such alert before this one")
        step = self._cancel() if self.action is Action.CANCEL else self._activate_or_update()
        is_filed = step in (Step.ACTIVATED, Step.UPDATED) and self.alert.children
        nics = [self._active(child.nics) for child in case.children] if is_filed else []
        findings = list(dict.fromkeys(self.filer.findings))
        understood = self.action is not Action.UNKNOWN
        return Outcome(case, step, understood, self.filer.replies, findings, self.drafted, nics)

    def _active(self, nics: list[str]) -> str:
        return next((nic for nic in nics if self.context.record(nic)), "")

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
            if self.action is not Action.ACTIVATE or not is_later:
                return self._after_the_cancel()
            case.live, case.activated, case.updated = True, self.issued, False
            return self._file(self.alert, Step.ACTIVATED)
        if case.alert is None:
            return self._file(self.alert, Step.ACTIVATED)
        late_activation = self.action is Action.ACTIVATE and case.updated and not is_later
        if not late_activation and not _is_before(self.issued, case.issued):
            return self._file(_over(case.alert, self.alert), Step.UPDATED)
        if self.alert.children and not case.children:
            # The newer version named no child, so this one still has something to tell.
            self.issued = case.issued
            return self._file(_over(self.alert, case.alert), Step.UPDATED)
        self._say(Rule.STALE, "a newer version has been sent on, so this one changes nothing")
        return Step.SUPERSEDED

    def _after_the_cancel(self) -> Step:
        case = self.case
        fix = "to start it again, send Activate with a later date and time"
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
        drafted = self.drafted = drafts(alert, self.case.sender, self.context)
        self.registrar.register(drafted.children)
        self.filer.findings += drafted.findings


def _is_before(one: When | None, other: When | None) -> bool:
    return one is not None and other is not None and one.is_before(other)


def _over(older: Alert, newer: Alert) -> Alert:
    """A version that names its children is whole. One that names none only adds to the last."""
    merged = replace(
        newer,
        id=newer.id or older.id,
        contacts=newer.contacts or older.contacts,
        targets=newer.targets or older.targets,
    )
    if newer.children:
        return merged
    return replace(
        merged,
        children=older.children,
        suspects=newer.suspects or older.suspects,
        vehicles=newer.vehicles or older.vehicles,
        aircraft=newer.aircraft or older.aircraft,
        vessels=newer.vessels or older.vessels,
        photos=newer.photos or older.photos,
        remarks=newer.remarks or older.remarks,
    )
