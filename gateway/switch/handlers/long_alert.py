"""Coding a long activation before the write lock, which it would hold for up to a second."""

import logging
from datetime import datetime

from msgspec import Struct

from gateway.amber import status
from gateway.amber.alert import Alert
from gateway.amber.public.form import PublicAlert, public_form
from gateway.amber.status import Action
from gateway.amber.to_ncic.draft import Drafts, drafts
from gateway.findings import Finding
from gateway.formats.nlets.envelope import Message
from gateway.ncic.context import Context
from gateway.ncic.records.change_set import ChangeSet
from gateway.ncic.settings import Settings
from gateway.store.read_ahead import InquirySource
from gateway.switch.inbound.large_messages import LARGE

logger = logging.getLogger(__name__)


class Coded(Struct, frozen=True):
    """The drafts of an activation, and its public form with what that withholds."""

    drafted: Drafts
    public: tuple[PublicAlert, list[Finding]]
    source: InquirySource
    """Of the code lists."""


def is_one(alert: Alert, message: Message, size: int) -> bool:
    """An update is coded together with the version before it, and so only under the lock."""
    words = size - sum(len(message.blobs[digest]) for digest in message.pictures)
    return words > LARGE and status.read(alert.status).action is Action.ACTIVATE


def code(
    alert: Alert, sender: str, settings: Settings, now: datetime, source: InquirySource
) -> Coded | None:
    context = Context(ChangeSet(source), now, settings, test=False)
    try:
        drafted = drafts(alert, sender, context)
        return Coded(drafted, public_form(drafted, context.today), source)
    except source.session.connection.errors:
        raise
    except Exception:
        # It must still be relayed. Filing it tells the sender of the fault.
        logger.exception("an alert could not be coded")
        return None
