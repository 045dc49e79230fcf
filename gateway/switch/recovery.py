"""The first start on a restored store, which knows nothing of what happened after its backup."""

import logging

from gateway.amber.lifecycle.editions import CANCEL
from gateway.store import backup
from gateway.store.tables import alerts, log, outbox, records
from gateway.switch.handlers import publication
from gateway.switch.unit_of_work import UnitOfWork

SKIPPED_NUMBERS = 10_000
"""More than a state issues between two daily backups."""
logger = logging.getLogger(__name__)


def recover(unit: UnitOfWork) -> None:
    """Any live alert may have been canceled since, and any next NIC issued."""
    session = unit.session
    if not backup.is_restored(session):
        return
    published = [case for case in alerts.every(session, only_live=True) if case.public]
    for case in published:
        publication.hold(unit, case)
    for each in outbox.waiting_for_the_public(session):
        if each.edition != CANCEL:
            outbox.discard(session, each.id, "its alert is held after a restore", unit.now)
    records.skip_numbers(session, unit.runtime.settings.nic_block, SKIPPED_NUMBERS)
    backup.note_recovered(session)
    unit.finish(log.timer_event("restore", outcome=f"{len(published)} alerts held"))
    logger.warning("the store was restored; live alerts wait", extra={"held": len(published)})
