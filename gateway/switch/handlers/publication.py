"""Making an alert's next public edition, at once or when an operator approves it."""

import logging
from datetime import datetime, timedelta
from secrets import token_hex

from msgspec import json
from msgspec.structs import replace

from gateway.amber import times
from gateway.amber.lifecycle import editions
from gateway.amber.lifecycle.case import Bulletin, Case, Edition, Proposal
from gateway.amber.lifecycle.steps import Outcome, Step
from gateway.amber.public import areas
from gateway.amber.public.areas import Area
from gateway.amber.public.form import PublicAlert, public_form
from gateway.amber.to_ncic.draft import Drafts
from gateway.findings import Finding, Rule
from gateway.formats.alert import cap
from gateway.formats.nlets.envelope import Header
from gateway.recipient import Recipient
from gateway.store.session import Session
from gateway.store.tables import alerts, counters, log
from gateway.store.tables.log import Event
from gateway.switch.handlers import alert_fanout
from gateway.switch.unit_of_work import UnitOfWork

_REMINDER = timedelta(minutes=5)
logger = logging.getLogger(__name__)


def after_version(
    unit: UnitOfWork,
    outcome: Outcome,
    public: tuple[PublicAlert, list[Finding]] | None,
    targets: list[Area],
    header: Header,
    findings: list[Finding],
    *,
    is_approved: bool,
) -> bool:
    """Whether this version has made an edition. A cancel never waits, and a test makes none.

    `public` is its public form, if that has been made already.
    """
    case = outcome.case
    if outcome.step is Step.CANCELED:
        _send_to_labs(unit, case, None, targets)
        return _add_edition(unit, case, editions.withdraw(case))
    if (drafted := editions.publishable(outcome, findings)) is None:
        return False
    try:
        form, withheld = public or public_form(drafted, unit.context().today)
    except Exception:
        # The agencies must have the alert even so.
        logger.exception("an alert could not be published")
        message = "nothing was published, through a fault in the gateway"
        findings.append(Finding(Rule.WITHHELD, message, fix="warn the public by other means"))
        return False
    addressed = alert_fanout.addressed_states(case, header)
    if case.test:
        _send_to_labs(unit, case, form, targets or addressed)
        return False
    findings += withheld
    proposed = editions.proposal(case, form, targets, addressed, unit.now)
    bounds = unit.runtime.public_areas
    # An update that looks elsewhere is still owed to those who were warned here.
    ours = areas.within(proposed.areas, bounds) or (case.areas if case.public else [])
    if bounds and not ours:
        case.pending = None
        message = (
            "nothing was published, as the alert is for no area that this gateway publishes for"
        )
        findings.append(Finding(Rule.WITHHELD, message))
        return False
    proposed = replace(proposed, areas=ours)
    if not (reason := _reason_to_wait(unit, case, drafted)) or (is_approved and not case.is_held):
        return _add_edition(unit, case, editions.adopt(case, proposed))
    case.pending = proposed
    message = f"the public has not been told: {reason}"
    findings.append(
        Finding(Rule.WITHHELD, message, fix=f"have a coordinator approve {case.number}")
    )
    if case.shown and (less := editions.without_the_found(case.shown, form)) != case.shown:
        case.public = less
        return _add_edition(unit, case, editions.UPDATE)
    return False


def _reason_to_wait(unit: UnitOfWork, case: Case, drafted: Drafts) -> str:
    approval = "none" if unit.runtime.is_sandbox else unit.runtime.config.public.approval
    if case.is_held:
        return "the gateway was restored from a backup, so its live alerts await approval"
    if approval == "inferred" and any(child.inferred for child in drafted.alert.children):
        return "a child was read from sentences, so the public form awaits approval"
    return "every public form awaits approval here" if approval == "all" else ""


def _new_edition(unit: UnitOfWork, case: Case, kind: str) -> Edition:
    runtime = unit.runtime
    sent = cap.time(unit.now.astimezone(times.zone_of(case.sender, runtime.settings)))
    # A restored store counts its editions again, and must not use an identifier twice.
    identifier = f"{runtime.ori}-{case.number}-{token_hex(4)}-{len(case.editions) + 1}"
    return Edition(identifier, sent, kind, runtime.config.cap.sender or runtime.ori)


def _add_edition(unit: UnitOfWork, case: Case, kind: str) -> bool:
    if kind:
        case.editions.append(_new_edition(unit, case, kind))
        counters.count_edition(unit.session, case.editions[-1].sent)
    return bool(kind)


def _send_to_labs(
    unit: UnitOfWork, case: Case, form: PublicAlert | None, places: list[Area]
) -> None:
    """A test goes to IPAWS's lab, and leaves no trace among what is public."""
    labs = [
        Recipient(p.name, p.name, case.sender[:2]) for p in unit.runtime.peers.values() if p.is_lab
    ]
    if case.test and labs:
        kind = editions.UPDATE if form else editions.CANCEL
        about = case.number, case.sender, case.link.label, [_new_edition(unit, case, kind)]
        places = areas.within(places, unit.runtime.public_areas) or list(unit.runtime.public_areas)
        bulletin = Bulletin(*about, form, places, case.link.adult, test=True)
        payload = unit.payload(json.encode(bulletin).decode())
        unit.queue(Header("AA", case.sender), payload, labs, alert=case.number, edition=kind)


def remind(unit: UnitOfWork) -> None:
    for case in overdue(unit.session, unit.now):
        assert case.pending is not None
        case.pending = replace(case.pending, is_reminded=True)
        alerts.save(unit.session, case, [], unit.now)
        text = (
            f"{case.link.title} {case.link.label} OF {case.sender} HAS AWAITED APPROVAL FOR FIVE "
            f"MINUTES. THE PUBLIC HAS NOT BEEN TOLD. ITS NUMBER IS {case.number}"
        )
        for to in dict.fromkeys((case.sender, *unit.runtime.config.public.coordinators)):
            unit.tell("SM", to, text)
        logger.warning("an alert still awaits approval", extra={"alert": case.number})
    unit.finish(log.timer_event("reminder"))


def overdue(session: Session, now: datetime) -> list[Case]:
    """Those that have waited five minutes, and that no one has been reminded of."""
    waiting = ((case, case.pending) for case in alerts.awaiting(session))
    return [c for c, p in waiting if p and not p.is_reminded and now - p.since >= _REMINDER]


def hold(unit: UnitOfWork, case: Case) -> None:
    """Take a published alert off the public routes, until an operator says that it is live."""
    if case.public:
        case.pending = case.pending or Proposal(case.public, case.areas, unit.now)
        case.is_held = True
        counters.count_edition(unit.session, case.editions[-1].sent)
        alerts.save(unit.session, case, [], unit.now)


def decide(
    unit: UnitOfWork,
    number: str,
    actor: Event,
    excluded: tuple[str, ...] | None = None,
    *,
    approved: bool,
    sounds_again: bool = False,
) -> str:
    """A coordinator's word on a waiting public form. Returns why not, if it cannot be taken.

    `sounds_again` also takes an alert that is published, and has nothing waiting.
    """
    case = alerts.get(unit.session, number)
    if case and case.shown and sounds_again and not case.pending:
        case.pending = Proposal(case.shown, case.areas, unit.now)
    if case is None or case.pending is None:
        return f"alert {number} is not waiting for approval"
    was_held = case.is_held
    case.excluded = case.excluded if excluded is None else excluded
    if approved:
        kind = editions.adopt(case, case.pending)
    else:
        kind, case.pending = editions.withdraw(case) if was_held else "", None
        news = f"THE PUBLIC FORM OF YOUR {case.link.title} {case.link.label} WAS DECLINED"
        unit.tell("SM", case.sender, f"{news}. AGENCIES STILL HAVE THE ALERT")
    if _add_edition(unit, case, kind):
        # After a restore no one knows which broadcasters have had the activation.
        kind = editions.ALERT if approved and was_held else kind
        alert_fanout.send_to_the_public(unit, case, kind, sounds_again=sounds_again)
    alerts.save(unit.session, case, [], unit.now)
    unit.finish(actor)
    return ""
