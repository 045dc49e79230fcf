"""What a state's profile is made from."""

from collections.abc import Mapping

from gateway.ncic.hooks import StateHooks
from gateway.ncic.layout import Key


class Profile(StateHooks):
    """A state overrides what it adds: its `StateRules`, its `StateHooks`, and its own keys."""

    def keys(self, national: Mapping[str, Key]) -> Mapping[str, Key]:
        """The message keys that the state's agencies may use."""
        return national
