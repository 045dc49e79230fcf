"""What several subcommands share."""

from pathlib import Path

import click

FILE = click.Path(exists=True, dir_okay=False, path_type=Path)

database = click.option(
    "--db",
    "database",
    default="nlets-gateway.db",
    envvar="NLETS_GATEWAY_DB",
    metavar="FILE|URL",
    help="An SQLite file, or postgresql://…",
)


class MisuseError(click.ClickException):
    """The command could not do its work at all, as against having found a fault."""

    exit_code = 2
