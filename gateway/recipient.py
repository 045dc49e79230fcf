"""A recipient, whom the switch works out and an alert remembers."""

from msgspec import Struct


class Recipient(Struct, frozen=True, array_like=True):
    """Who gets one copy of a message."""

    peer: str
    mailbox: str
    destination: str
    """As the delivered header gives it."""
