"""One alert through all of its versions."""

from datetime import datetime

from msgspec import Struct

from gateway.amber.alert import Alert
from gateway.amber.areas import Area
from gateway.amber.draft import Draft
from gateway.amber.public import PublicAlert
from gateway.amber.times import When


class Child(Struct, omit_defaults=True):
    draft: Draft
    """As last filed: the common ancestor for the next version's merge."""
    nics: list[str] = []
    """The sender's own record first, if there is one."""


class Recipient(Struct, frozen=True, array_like=True):
    peer: str
    mailbox: str
    destination: str
    """As the delivered header gives it."""


class Edition(Struct, frozen=True):
    """One CAP message."""

    identifier: str
    sent: str
    kind: str
    """Alert, Update or Cancel."""
    sender: str


class Case(Struct, omit_defaults=True):
    sender: str
    number: str
    """Ours, and unguessable: it names the alert in URLs and CAP identifiers."""
    opened: datetime
    test: bool = False
    live: bool = True
    updated: bool = False
    """An update has come, so an activation that is not dated later is a late copy."""
    alert: Alert | None = None
    issued: When | None = None
    activated: When | None = None
    """The date of a reactivation; a cancel from before it is a late copy."""
    children: list[Child] = []
    addresses: list[str] = []
    """Every destination that a version has named."""
    recipients: list[Recipient] = []
    """Everyone who has had a version, and so gets every later one."""
    payload: int = 0
    """Names the stored message body of the newest version, for a recipient who joins late."""
    areas: list[Area] = []
    editions: list[Edition] = []
    """What has been published, oldest first."""
    public_id: str = ""
    public: PublicAlert | None = None
    """None unless the alert is live and published."""

    @property
    def label(self) -> str:
        return (self.alert and self.alert.id) or self.number
