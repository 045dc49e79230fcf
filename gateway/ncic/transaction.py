"""What every endpoint hands to the engine, and what it gets back."""

from msgspec import Struct

from gateway.findings import Finding
from gateway.ncic.records.image_data import Picture
from gateway.ncic.records.record import AlertLink, Identifier, Record
from gateway.ncic.spec.fields import IDENTIFIERS_PER_MESSAGE, Fields

LIVE_HEADER = "1N01GATEWAY"
TEST_HEADER = "TN01GATEWAY"


class Transaction(Struct, frozen=True):
    """One NCIC message, whichever form it came in."""

    header: str
    key: str
    ori: str
    identity: Fields = {}
    """The fields that name the record to be changed, in the order sent."""
    fields: Fields = {}
    """In a modification, an empty value deletes the field."""
    identifiers: tuple[Identifier, ...] = ()
    batch: tuple["Transaction", ...] = ()
    faults: tuple[Finding, ...] = ()
    """What was wrong with its form, to be rejected together with what is wrong with its values."""
    picture: Picture | None = None
    picture_text: str = ""
    """The picture in Base64, where it came as text. Storing it is the caller's work."""

    @property
    def test(self) -> bool:
        """MPF 2.5: TN01 addresses the test file."""
        return self.header.startswith("TN01")


class Hit(Struct, frozen=True):
    """A record that an inquiry found."""

    record: Record
    on_person_with_information: bool = False
    score: int | None = None
    images: tuple[Record, ...] = ()
    asked: Fields = {}
    """In a batch, the inquiry that found it."""
    possible: str = ""
    """Why it is shown, if the manual's own rules would not have found it."""


class Reply(Struct, frozen=True):
    """The engine's answer to one transaction."""

    transaction: Transaction
    accepted: bool
    text: str
    nic: str = ""
    hits: tuple[Hit, ...] = ()
    findings: tuple[Finding, ...] = ()
    """Errors in an accepted reply mark the parts of a batch or a cancellation that failed."""
    alerts: tuple[AlertLink, ...] = ()
    """Live alerts that an inquiry found, and that have no record."""


def in_messages(identifiers: list[Identifier]) -> list[tuple[Identifier, ...]]:
    """Identifiers in groups that one supplemental message can carry (MPF 8.6)."""
    starts = range(0, len(identifiers), IDENTIFIERS_PER_MESSAGE)
    return [tuple(identifiers[start : start + IDENTIFIERS_PER_MESSAGE]) for start in starts]
