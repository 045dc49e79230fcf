"""Where a state's profile may take part in a transaction."""

from collections.abc import Iterable

from gateway.findings import Finding
from gateway.ncic.context import Context
from gateway.ncic.records.record import Record
from gateway.ncic.settings import Settings
from gateway.ncic.state_rules import StateRules


class StateHooks(StateRules):
    """The parts of a profile that read the file or send notices."""

    def faults(self, before: Record | None, after: Record, context: Context) -> Iterable[Finding]:
        return ()

    def after_change(self, before: Record | None, after: Record, context: Context) -> None:
        """Send the state's own notices."""

    def after_hit(self, record: Record, reader: str, context: Context) -> None:
        """Note that the record has answered an inquiry."""


_NATIONAL = StateHooks()


def hooks_for(ori: str, settings: Settings) -> StateHooks:
    rules = settings.profile(ori)
    return rules if isinstance(rules, StateHooks) else _NATIONAL
