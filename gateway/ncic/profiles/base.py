"""What a state adds to the national file. The base class adds nothing, and is every other state."""

from collections.abc import Iterable, Mapping
from itertools import chain
from typing import TYPE_CHECKING, ClassVar

from msgspec import Struct

from gateway.findings import Finding
from gateway.ncic.records.record import Record
from gateway.ncic.spec.fields import FIELDS, SUPPLEMENTAL, Fields
from gateway.ncic.transaction import Transaction

if TYPE_CHECKING:
    from gateway.ncic.context import Context
    from gateway.ncic.layout import Key


class StateOptions(Struct, frozen=True, forbid_unknown_fields=True):
    enabled: bool = True
    alert_to: tuple[str, ...] = ()
    """Who gets the state's own alerts; its two-character address if empty."""
    senior_age: int = 65


class ShortForm(Struct, frozen=True):
    """A state's own string, which stands for a key under an ordinary header."""

    key: str
    names_its_ori: bool


class Profile:
    state: ClassVar[str] = ""
    maxima: ClassVar[Mapping[str, int]] = SUPPLEMENTAL
    state_lines: ClassVar[tuple[tuple[str, ...], ...]] = ()
    """Fields that only this state's agencies see, as the lines of a hit."""
    short_forms: ClassVar[Mapping[tuple[str, str], ShortForm]] = {}
    reenters_juveniles: ClassVar[bool] = False
    """A juvenile record becomes an AMBER record by cancellation and reentry."""

    def __init__(self, options: StateOptions | None = None) -> None:
        self.options = options or StateOptions()

    def keys(self, national: Mapping[str, "Key"]) -> Mapping[str, "Key"]:
        """The message keys that the state's agencies may use."""
        return national

    def assigned(self, nic: str) -> Fields:
        """The numbers that the state gives a new record."""
        return {}

    def acknowledgment(self, record: Record) -> list[str]:
        """Further lines for an accepted entry."""
        return []

    def faults(self, before: Record | None, after: Record, context: "Context") -> Iterable[Finding]:
        return ()

    def search_keys(self, record: Record) -> Iterable[str]:
        return ()

    def national_form(self, fields: dict[str, str]) -> dict[str, str]:
        """The fields as agencies of other states see them. A state's own MNP code reads as MP."""
        shown = dict(fields)
        for code in chain(*self.state_lines):
            shown.pop(code, None)
        # Here, so that it holds for a record of a profile that has since been turned off.
        if "MNP" in shown and FIELDS["MNP"].fault(shown["MNP"]):
            shown["MNP"] = "MP"
        return shown

    def after_change(self, before: Record | None, after: Record, context: "Context") -> None:
        """Send the state's own notices."""

    def after_hit(self, record: Record, reader: str, context: "Context") -> None:
        """Note that the record has answered an inquiry."""

    def for_vessel(self, record: Record, boat: Fields, header: str) -> Transaction | None:
        """The transaction that puts an alert's vessel on the record, where the state has one."""
        return None
