"""What an operator may set about the engine."""

from collections.abc import Mapping

from msgspec import Struct

from gateway.ncic.state_rules import StateRules

_NATIONAL = StateRules()
INTERPOL = "DCINTER00"
FBI_PREFIX = "DCFBI"


class Agency(Struct, frozen=True, forbid_unknown_fields=True):
    """An agency that the operator has listed."""

    ori: str
    name: str = ""
    """With the telephone number, as the `ORI IS` line prints it."""
    time_zone: str = ""
    csa: bool = False
    """The CJIS Systems Agency of its state (MPF 1.8)."""


class Settings(Struct, frozen=True):
    """The engine's part of the configuration."""

    agencies: Mapping[str, Agency] = {}
    ncmec: str = "VA007019W"
    fbi: str = "DCFBIWA00"
    unissued_socs: frozenset[str] = frozenset(("078051120", "219099999"))
    """Numbers that pass the edit but draw the caveat of MPF 2.5; these two were voided."""

    purge_unvalidated: bool = False
    profiles: Mapping[str, StateRules] = {}
    nic_block: int = 0

    def profile(self, ori: str) -> StateRules:
        return self.profiles.get(ori[:2], _NATIONAL)

    def is_fbi(self, ori: str) -> bool:
        return ori == self.fbi or ori.startswith(FBI_PREFIX)

    def may_see_validator(self, reader: str, owner: str) -> bool:
        """MPF 1.8."""
        agency = self.agencies.get(reader)
        is_owners_csa = agency is not None and agency.csa and reader[:2] == owner[:2]
        return reader == owner or is_owners_csa or self.is_fbi(reader)
