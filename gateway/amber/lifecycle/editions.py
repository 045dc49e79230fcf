"""What each version of an alert means for the public: a CAP alert, update or cancel, or nothing."""

from datetime import datetime

from msgspec.structs import replace

from gateway.amber.alert import Topic
from gateway.amber.lifecycle.case import Case, Proposal
from gateway.amber.lifecycle.steps import Outcome
from gateway.amber.public.areas import Area
from gateway.amber.public.form import PublicAlert, Shown
from gateway.amber.to_ncic.draft import Drafts
from gateway.findings import Finding, Rule
from gateway.wording.numbers import squeezed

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


def without_withdrawn(published: PublicAlert, proposed: PublicAlert) -> PublicAlert:
    """The published form, less what a waiting update takes away. That needs no approval."""

    def still_named(before: list[Shown], after: list[Shown]) -> list[Shown]:
        names = {each.words.get(Topic.NAME) for each in after}
        return [each for each in before if each.words.get(Topic.NAME) in names]

    plates = {squeezed(number) for each in proposed.conveyances for number, _ in each.plates}
    # If no child keeps a name, a name was corrected, and the child is as missing as before.
    children = still_named(published.children, proposed.children) or published.children
    suspects = still_named(published.suspects, proposed.suspects)
    conveyances = [
        each
        for each in (published.conveyances if proposed.conveyances else ())
        if plates >= {squeezed(number) for number, _ in each.plates}
    ]
    kept = replace(published, children=children, suspects=suspects, conveyances=conveyances)
    # The sender's own words, and photos of no one in particular, may tell of what is gone.
    photos = published.photos if children == published.children else []
    return kept if kept == published else replace(kept, messages=[], photos=photos)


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
