"""What a state's records and replies have beyond the national ones, as far as it is plain data."""

from collections.abc import Iterable, Mapping
from itertools import chain
from typing import ClassVar

from msgspec import Struct

from gateway.ncic.records.record import Record
from gateway.ncic.spec.fields import FIELDS, SUPPLEMENTAL, Fields
from gateway.ncic.transaction import Transaction


class StateOptions(Struct, frozen=True, forbid_unknown_fields=True):
    """What an operator may set about one state's profile."""

    enabled: bool = True
    alert_to: tuple[str, ...] = ()
    """Who gets the state's own alerts; its two-character address if empty."""
    senior_age: int = 65


class ShortForm(Struct, frozen=True):
    """A state's own string, which stands for a key under an ordinary header."""

    key: str
    names_its_ori: bool


class StateRules:
    """By itself it adds nothing, and stands for every state that has no profile."""

    state: ClassVar[str] = ""
    maxima: ClassVar[Mapping[str, int]] = SUPPLEMENTAL
    state_lines: ClassVar[tuple[tuple[str, ...], ...]] = ()
    """Fields that only this state's agencies see, as the lines of a hit."""
    short_forms: ClassVar[Mapping[tuple[str, str], ShortForm]] = {}
    reenters_juveniles: ClassVar[bool] = False
    """A juvenile record becomes an AMBER record by cancellation and reentry."""

    def __init__(self, options: StateOptions | None = None) -> None:
        self.options = options or StateOptions()

    def assigned(self, nic: str) -> Fields:
        """The numbers that the state gives a new record."""
        return {}

    def acknowledgment(self, record: Record) -> list[str]:
        """Further lines for an accepted entry."""
        return []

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

    def for_vessel(self, record: Record, boat: Fields, header: str) -> Transaction | None:
        """The transaction that puts an alert's vessel on the record, where the state has one."""
        return None
