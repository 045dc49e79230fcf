"""State profiles, one a file. A file here that defines a `Profile` is all that a state needs."""

from collections.abc import Mapping
from functools import cache
from importlib import import_module
from pkgutil import iter_modules

from gateway.ncic.profiles.base import Profile
from gateway.ncic.settings import Settings
from gateway.ncic.state_rules import StateOptions


@cache
def available() -> dict[str, type[Profile]]:
    for module in iter_modules(__path__):
        import_module(f"{__name__}.{module.name}")
    return {profile.state: profile for profile in Profile.__subclasses__()}


def enabled(options: Mapping[str, StateOptions]) -> dict[str, Profile]:
    profiles = {state: kind(options.get(state)) for state, kind in available().items()}
    return {state: profile for state, profile in profiles.items() if profile.options.enabled}


@cache
def default_settings() -> Settings:
    return Settings(profiles=enabled({}))
