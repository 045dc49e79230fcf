"""What several subcommands share."""

import getpass
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from datetime import UTC, datetime
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING

import click

if TYPE_CHECKING:
    from gateway.config.runtime import RuntimeConfig
    from gateway.store.session import Session
    from gateway.store.tables.log import Event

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


@contextmanager
def opened_store(
    database: str, *, may_be_new: bool = False, to_read: bool = False
) -> "Iterator[Session]":
    """`to_read`: in place of a file that is not there, an empty store that leaves nothing."""
    from gateway.store.backends.base import StoreError, is_meant_for_a_server, is_postgresql
    from gateway.store.session import opened

    is_there = is_postgresql(database) or Path(database).is_file()
    if not (may_be_new or is_there):
        if is_meant_for_a_server(database):
            raise MisuseError("that is no file name; name a server as postgresql://…")
        raise MisuseError(f"there is no database at {database}; name it with --db")
    with ExitStack() as stack, as_misuse(StoreError):
        if to_read and not is_there:
            database = f"{stack.enter_context(TemporaryDirectory())}/empty.db"
        with opened(database, may_be_new=may_be_new) as session:
            yield session


def event(action: str, reference: str = "") -> "Event":
    from gateway.store.tables.log import Endpoint, Event

    try:
        user = getpass.getuser()
    except (KeyError, OSError):
        user = "(unknown)"
    return Event(user, "local", Endpoint.COMMAND, action, reference=reference)


def add_to_audit(session: "Session", action: str, reference: str = "") -> None:
    from gateway.store.tables import log

    log.append(session, datetime.now(UTC), event(action, reference))
