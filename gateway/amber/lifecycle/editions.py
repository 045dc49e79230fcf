"""What each version of an alert means for the public: a CAP alert, update or cancel, or nothing."""

from collections.abc import Callable

from gateway.amber.lifecycle.steps import Outcome, Step
from gateway.amber.public.areas import Area
from gateway.amber.public.form import PublicAlert
from gateway.amber.to_ncic.draft import Drafts
from gateway.findings import Finding, Rule


def next_kind(
    outcome: Outcome,
    form_of: Callable[[Drafts], PublicAlert | None],
    targets: list[Area],
    addressed: Callable[[], list[Area]],
    findings: list[Finding],
) -> str:
    """Set the case's public form, and return its edition's kind. A test never has one."""
    case = outcome.case
    if outcome.step is Step.CANCELED:
        was_public, case.public = case.public is not None, None
        return "Cancel" if was_public else ""
    if case.test or not outcome.understood:
        return ""
    if not (outcome.drafted and outcome.drafted.children and case.alert):
        message = "nothing was published, as no child could be read from the alert"
        findings.append(Finding(Rule.WITHHELD, message, fix="describe the child in an update"))
        return ""
    if (form := form_of(outcome.drafted)) is None:
        message = "nothing was published, through a fault in the gateway"
        findings.append(Finding(Rule.WITHHELD, message, fix="warn the public by other means"))
        return ""
    kind = "Update" if case.public else "Alert"
    # Those who were warned in Spanish are kept informed in it.
    form.spanish |= bool(case.public and case.public.spanish)
    case.public, case.adult = form, form.adult
    case.public_id = case.public_id or form.id or case.number
    # Targets that are all unknown do not undo the earlier ones.
    case.areas = targets or (case.areas if case.alert.targets else []) or addressed()
    return kind
