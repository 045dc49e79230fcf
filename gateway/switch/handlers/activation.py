"""What is decided about an activation before the write lock: its codes and its public form."""

import logging
from datetime import datetime

from msgspec import Struct

from gateway.amber import status
from gateway.amber.alert import Alert
from gateway.amber.public.form import PublicAlert, public_form
from gateway.amber.status import Action
from gateway.amber.to_ncic.draft import Drafts, drafts
from gateway.findings import Finding
from gateway.ncic.context import Context
from gateway.ncic.records.change_set import ChangeSet, EmptySource
from gateway.ncic.settings import Settings
from gateway.store.session import CodeLists

logger = logging.getLogger(__name__)


class Coded(Struct, frozen=True):
    """The drafts of an activation, and its public form with what that withholds."""

    drafted: Drafts
    public: tuple[PublicAlert, list[Finding]]
    edition: str
    """Of the code lists. After an import, the activation is coded again under the lock."""


def is_one(alert: Alert) -> bool:
    """An update is coded together with the version before it, and so only under the lock."""
    return status.read(alert.status).action is Action.ACTIVATE


def code(
    alert: Alert, sender: str, lists: CodeLists, settings: Settings, now: datetime
) -> Coded | None:
    context = Context(ChangeSet(EmptySource(lists.by_name)), now, settings, test=False)
    try:
        drafted = drafts(alert, sender, context)
        return Coded(drafted, public_form(drafted, context.today), lists.edition)
    except Exception:
        # It must still be relayed. Filing it tells the sender of the fault.
        logger.exception("an alert could not be coded")
        return None
