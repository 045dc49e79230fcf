"""What several subcommands share."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

import click

if TYPE_CHECKING:
    from gateway.config.runtime import RuntimeConfig

FILE = click.Path(exists=True, dir_okay=False, path_type=Path)

database = click.option(
    "--db",
    "database",
    default="nlets-gateway.db",
    envvar="NLETS_GATEWAY_DB",
    show_default=True,
    show_envvar=True,
    metavar="FILE|URL",
    help="An SQLite file, or postgresql://…",
)


class MisuseError(click.ClickException):
    """The command could not do its work at all, as against having found a fault."""

    exit_code = 2


@contextmanager
def as_misuse(*kinds: type[Exception]) -> Iterator[None]:
    try:
        yield
    except kinds as error:
        raise MisuseError(str(error)) from None


def runtime_from(config: Path | None) -> "RuntimeConfig":
    from gateway.config.config_file import ConfigError
    from gateway.config.runtime import RuntimeConfig

    try:
        return RuntimeConfig(config)
    except ConfigError as error:
        raise MisuseError(f"{config} cannot be used:\n{error}") from None
