"""What each version of an alert means for the public: a CAP alert, update or cancel, or nothing."""

from datetime import datetime
from functools import partial

from msgspec.structs import replace

from gateway.amber.alert import Topic
from gateway.amber.lifecycle.case import Case, Proposal
from gateway.amber.lifecycle.steps import Outcome
from gateway.amber.public.areas import Area
from gateway.amber.public.form import PublicAlert, Shown
from gateway.amber.to_ncic.draft import Drafts
from gateway.findings import Finding, Rule

ALERT, UPDATE, CANCEL = "Alert", "Update", "Cancel"


def publishable(outcome: Outcome, findings: list[Finding]) -> Drafts | None:
    """The drafts of an activation or update that has a public form."""
    if not outcome.understood:
        return None
    if outcome.drafted and outcome.drafted.children and outcome.case.alert:
        return outcome.drafted
    if not outcome.case.test:
        message = "nothing was published, as no child could be read from the alert"
        findings.append(Finding(Rule.WITHHELD, message, fix="describe the child in an update"))
    return None


def proposal(
    case: Case, form: PublicAlert, targets: list[Area], addressed: list[Area], now: datetime
) -> Proposal:
    # Those who were warned in Spanish are kept informed in it.
    form.spanish |= bool(case.public and case.public.spanish)
    # Targets that are all unknown do not undo the earlier ones.
    earlier = case.pending.areas if case.pending else case.areas
    areas = targets or (earlier if case.alert and case.alert.targets else []) or addressed
    return replace(case.pending or Proposal(form, areas, now), form=form, areas=areas)


def without_the_found(published: PublicAlert, proposed: PublicAlert) -> PublicAlert:
    """The published form, less the children whom a waiting update takes off it. Good news for one
    child is that child's cancel, and needs no approval."""

    def likeness(child: Shown, other: Shown) -> tuple[bool, int]:
        is_named_alike = child.words.get(Topic.NAME) == other.words.get(Topic.NAME)
        return is_named_alike, len(child.words.items() & other.words.items())

    if len(proposed.children) >= len(published.children):
        return published
    kept = [max(published.children, key=partial(likeness, each)) for each in proposed.children]
    children = [each for each in published.children if each in kept]
    # The sender's own words, and photos of no one in particular, may tell of that child.
    return replace(published, children=children, messages=[], photos=[])


def adopt(case: Case, proposed: Proposal) -> str:
    """Make it the case's public form. Returns the kind of its edition."""
    kind = UPDATE if case.public else ALERT
    case.public, case.adult, case.areas = proposed.form, proposed.form.adult, proposed.areas
    case.public_id = case.public_id or proposed.form.id or case.number
    case.pending, case.is_held = None, False
    return kind


def withdraw(case: Case) -> str:
    """Returns the kind of the edition that says so; empty if nothing had been published."""
    was_public = case.public is not None
    case.public, case.pending, case.is_held = None, None, False
    return CANCEL if was_public else ""
