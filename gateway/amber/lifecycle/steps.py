"""An alert's life: activation, updates and cancellation, arriving in any order."""

from datetime import timedelta
from enum import StrEnum

from msgspec import Struct
from msgspec.structs import replace

from gateway.amber import status, times
from gateway.amber.alert import Alert, Topic
from gateway.amber.lifecycle import matching, versions
from gateway.amber.lifecycle.case import Case
from gateway.amber.lifecycle.record_matcher import RecordMatcher
from gateway.amber.sender_warnings import checks
from gateway.amber.status import Action
from gateway.amber.times import When
from gateway.amber.to_ncic.coding import name_words, short_name
from gateway.amber.to_ncic.draft import Drafts, drafts
from gateway.amber.to_ncic.transaction_writer import TransactionWriter
from gateway.findings import Finding, Rule, quote
from gateway.ncic.context import Context
from gateway.ncic.transaction import Reply

MAX_DELAY = timedelta(days=3)
"""An undated activation that comes this long after its alert began is no late copy."""


class Step(StrEnum):
    """What a version did to its case."""

    ACTIVATED = "activated"
    UPDATED = "updated"
    CANCELED = "canceled"
    SUPERSEDED = "superseded"
    """A late copy of an older version: kept, but it changes nothing and is not sent on."""


class Outcome(Struct):
    """All that came of applying one version."""

    case: Case
    step: Step
    understood: bool
    """False for an unknown status, which is never published."""
    replies: list[Reply]
    findings: list[Finding]
    drafted: Drafts | None
    nics: list[str]
    """The record of each child of this version, in its order; empty where there is none."""


def advance(case: Case, alert: Alert, context: Context, own: Drafts | None = None) -> Outcome:
    """Apply one version to its case, which is new if it has no alert yet.

    `own` is the drafts of this version by itself, if the caller has them already.
    """
    return _Version(case, alert, context, own).apply()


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
    def __init__(self, case: Case, alert: Alert, context: Context, own: Drafts | None) -> None:
        self.case = case
        self.own = own
        self.alert = alert
        self.context = context
        self.zone = times.zone_of(case.sender, context.settings)
        self.issued = times.read(alert.issued, self.zone, context.now) if alert.issued else None
        self.status = status.read(alert.status)
        self.action = self.status.action
        self.writer = TransactionWriter(case.sender, context)
        self.matcher = RecordMatcher(case, self.writer)
        self.drafted: Drafts | None = None

    def _say(self, rule: Rule, message: str, fix: str = "") -> None:
        self.writer.findings.append(Finding(rule, message, fix=fix))

    def apply(self) -> Outcome:
        case = self.case
        if self.action is Action.UNKNOWN:
            self._say(
                Rule.UNKNOWN_STATUS,
                f"status {quote(self.alert.status)} is not known, so nothing was canceled and "
                "nothing was published",
                "use Activate, Update, Cancel or Test",
            )
        self._weigh_the_good_news()
        is_unknown = case.alert is None or bool(case.unmatched)
        if is_unknown and self.action in (Action.UPDATE, Action.CANCEL):
            message = f"this fits none of {case.sender}'s alerts, or more than one"
            fix = "if one is live, give its id or the child's name"
            self._say(Rule.UNKNOWN_ALERT, message, fix)
        step = self._cancel() if self.action is Action.CANCEL else self._activate_or_update()
        nics = self._nics() if step in (Step.ACTIVATED, Step.UPDATED) else []
        findings = list(dict.fromkeys(self.writer.findings))
        understood = self.action is not Action.UNKNOWN
        return Outcome(case, step, understood, self.writer.replies, findings, self.drafted, nics)

    def _weigh_the_good_news(self) -> None:
        """That a child is found ends the alert only if no other is left to look for."""
        alert, earlier = self.alert, self.case.alert
        if not alert.found or self.action is Action.ACTIVATE:
            return
        goes_on = self.action is Action.UPDATE and versions.still_missing(earlier or Alert(), alert)
        if not (earlier and earlier.children and self.case.live):
            self.action = Action.UPDATE if goes_on else Action.CANCEL
            return
        found = versions.found_among(earlier.children, earlier.suspects, alert, self.context.today)
        is_called_off = status.says_cancel(alert.status) and len(earlier.children) == 1
        if is_called_off or (len(found) == len(earlier.children) and not goes_on):
            self.action = Action.CANCEL
            return
        self.action = Action.UPDATE
        if found:
            named = " and ".join(name_words(each) or "a child" for each in found)
            message = f"{named} is taken off the alert, which goes on for the others"
            self._say(Rule.LIFECYCLE, message, "cancel it if they are found too")
        elif not versions.found_among(earlier.found, [], alert, self.context.today):
            message = "it is not certain that a child was found, or which, so all stay on the alert"
            self._say(Rule.UNKNOWN_STATUS, message, "give the child's name, or cancel the alert")

    def _over(self, older: Alert, newer: Alert) -> Alert:
        return versions.over(older, newer, self.context.today)

    def _nics(self) -> list[str]:
        """The alert as it stands may have more children than this version, in another order."""
        case, own = self.case, self.alert.children
        standing = case.alert.children if case.alert else []
        nics = [next(filter(self.context.record, child.nics), "") for child in case.children]
        if standing is own or not own:
            return nics[: len(own)]
        names = [short_name(child) for child in standing]
        by_name = {n: nic for n, nic in zip(names, nics, strict=True) if names.count(n) == 1}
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
            self.matcher.release(child.nics)
        return Step.CANCELED

    def _activate_or_update(self) -> Step:
        case = self.case
        is_later = _is_before(case.issued, self.issued)
        if not case.live:
            if self.action is not Action.ACTIVATE or not (is_later or self._starts_again()):
                return self._after_the_cancel()
            case.live, case.activated, case.updated = True, self.issued, False
            if case.alert and not self.alert.children:
                return self._file(self._over(case.alert, self.alert), Step.ACTIVATED)
            return self._file(self.alert, Step.ACTIVATED)
        if case.alert is None:
            return self._file(self.alert, Step.ACTIVATED)
        late_activation = self.action is Action.ACTIVATE and case.updated and not is_later
        if not late_activation and not _is_before(self.issued, case.issued):
            return self._file(self._over(case.alert, self.alert), Step.UPDATED)
        if versions.is_abridged(case.alert, self.alert):
            # The newer version only added to this one, which so still has something to tell.
            self.issued = case.issued
            return self._file(self._over(self.alert, case.alert), Step.UPDATED)
        self._say(Rule.STALE, "a newer version has been sent on, so this one changes nothing")
        return Step.SUPERSEDED

    def _starts_again(self) -> bool:
        """Whether an activation is new, where there are no two dates to tell by."""
        case = self.case
        if self.issued and case.issued:
            return False
        seen, seen_before = (matching.days(a, Topic.LAST_SEEN) for a in (self.alert, case.alert))
        return (
            self.status.again
            or self.context.now - case.opened > MAX_DELAY
            or (bool(seen and seen_before) and min(seen) > max(seen_before))
            or matching.are_strangers(self.alert, case)
        )

    def _after_the_cancel(self) -> Step:
        case = self.case
        fix = "to start it again, send Activate with a later date and time, or Reactivate"
        self._say(Rule.STALE, "the alert has been canceled, and this does not revive it", fix)
        if self.alert.children and not case.children:
            # The cancel overtook the activation. The child is still missing, and needs a record.
            self._register(self.alert)
            for child in case.children:
                self.matcher.release(child.nics)
            self.writer.findings = [f for f in self.writer.findings if f.rule is not Rule.LINKED]
        return Step.SUPERSEDED

    def _file(self, alert: Alert, step: Step) -> Step:
        case = self.case
        if alert.found and alert is self.alert:
            alert = replace(alert, children=[c for c in alert.children if c not in alert.found])
        case.alert, case.issued, case.unmatched = alert, self.issued or case.issued, []
        case.updated = case.updated or self.action is Action.UPDATE
        self.writer.findings += checks(self._register(alert))
        if not alert.children:
            message = "no record was made, as no child could be read from the alert"
            self._say(Rule.NO_RECORD, message)
        return step

    def _register(self, alert: Alert) -> Drafts:
        own = self.own if alert is self.alert else None
        drafted = self.drafted = own or drafts(alert, self.case.sender, self.context)
        self.case.watch_for(drafted)
        if alert.children:
            self.matcher.register(drafted.children)
            self.case.watch_for(drafted)  # Now with the records' numbers.
        self.writer.findings += drafted.findings
        return drafted


def _is_before(one: When | None, other: When | None) -> bool:
    return one is not None and other is not None and one.is_before(other)
