"""Making an alert's next public edition, at once or when an operator approves it."""

import logging
from secrets import token_hex

from gateway.amber import times
from gateway.amber.lifecycle import editions
from gateway.amber.lifecycle.case import Case, Edition, Proposal
from gateway.amber.lifecycle.steps import Outcome, Step
from gateway.amber.public.areas import Area
from gateway.amber.public.form import public_form
from gateway.findings import Finding, Rule
from gateway.formats.alert import cap
from gateway.formats.nlets.envelope import Header
from gateway.store.tables import alerts, counters
from gateway.store.tables.log import Event
from gateway.switch.handlers import alert_fanout
from gateway.switch.unit_of_work import UnitOfWork

logger = logging.getLogger(__name__)


def after_version(
    unit: UnitOfWork, outcome: Outcome, targets: list[Area], header: Header, findings: list[Finding]
) -> bool:
    """Whether this version has made an edition. A cancel never waits."""
    case = outcome.case
    if outcome.step is Step.CANCELED:
        return _add_edition(unit, case, editions.withdraw(case))
    if (drafted := editions.publishable(outcome, findings)) is None:
        return False
    try:
        form, withheld = public_form(drafted, unit.context().today)
    except Exception:
        # The agencies must have the alert even so.
        logger.exception("an alert could not be published")
        message = "nothing was published, through a fault in the gateway"
        findings.append(Finding(Rule.WITHHELD, message, fix="warn the public by other means"))
        return False
    findings += withheld
    addressed = alert_fanout.addressed_states(case, header)
    proposed = editions.proposal(case, form, targets, addressed, unit.now)
    if case.is_held:
        case.pending = proposed
        message = (
            "the gateway was restored from a backup, so the public form waits for its operator"
        )
        findings.append(Finding(Rule.WITHHELD, message, fix="ask the operator to approve it"))
        return False
    return _add_edition(unit, case, editions.adopt(case, proposed))


def _add_edition(unit: UnitOfWork, case: Case, kind: str) -> bool:
    if kind:
        runtime = unit.runtime
        sent = cap.time(unit.now.astimezone(times.zone_of(case.sender, runtime.settings)))
        # A restored store counts its editions again, and must not use an identifier twice.
        identifier = f"{runtime.ori}-{case.number}-{token_hex(4)}-{len(case.editions) + 1}"
        case.editions.append(
            Edition(identifier, sent, kind, runtime.config.cap.sender or runtime.ori)
        )
        counters.count_edition(unit.session, sent)
    return bool(kind)


def hold(unit: UnitOfWork, case: Case) -> None:
    """Take a published alert off the public routes, until an operator says that it is live."""
    if case.public:
        case.pending = case.pending or Proposal(case.public, case.areas, unit.now)
        case.is_held = True
        counters.count_edition(unit.session, case.editions[-1].sent)
        alerts.save(unit.session, case, [], unit.now)


def decide(unit: UnitOfWork, number: str, actor: Event, *, approved: bool) -> str:
    """An operator's word on a waiting public form. Returns why not, if it cannot be taken."""
    case = alerts.get(unit.session, number)
    if case is None or case.pending is None:
        return f"alert {number} is not waiting for approval"
    was_held = case.is_held
    if approved:
        kind = editions.adopt(case, case.pending)
    else:
        kind, case.pending = editions.withdraw(case) if was_held else "", None
    if _add_edition(unit, case, kind):
        # After a restore no one knows which broadcasters have had the activation.
        alert_fanout.send_to_the_public(
            unit, case, editions.ALERT if approved and was_held else kind
        )
    alerts.save(unit.session, case, [], unit.now)
    unit.finish(actor)
    return ""
