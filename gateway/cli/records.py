"""`records`: the file as a whole. Each subcommand may run while the gateway serves."""

import os
import sys
from collections import Counter
from datetime import UTC, datetime
from pathlib import Path
from typing import BinaryIO

import click

from gateway.cli import options
from gateway.cli.options import FILE, MisuseError

_config = click.option("--config", type=FILE, help="The gateway's, for its state and its peers.")
_encoding = click.option("--encoding", default="", help="A code page, such as windows-1252.")


def _ori(context: click.Context, parameter: click.Parameter, text: str) -> str:
    from gateway.ncic.spec.value_edits import ORI

    if text and not ORI.accepts(text.upper()):
        raise click.BadParameter(f"it must be {ORI.demand}")
    return text.upper()


@click.group()
def records() -> None:
    """Import, export and validate records."""


@records.command("import")
@click.argument("file", type=click.File("rb"))
@click.option("--dry-run", is_flag=True, help="Report the same, and store nothing.")
@click.option("--day-first", is_flag=True, help="Read 07/06/2015 as the 7th of June.")
@click.option("--ignore", multiple=True, metavar="HEADING", help="Pass over this column.")
@_encoding
@_config
@options.database
def import_records(
    file: BinaryIO,
    dry_run: bool,
    day_first: bool,
    ignore: tuple[str, ...],
    encoding: str,
    config: Path | None,
    database: str,
) -> None:
    """Load a CSV file, or dot-delimited entries, with their NICs and dates of entry.

    No notice is sent, and a record that is on file already is left alone. Exits 1 if any is
    rejected; the others are loaded.
    """
    from gateway.findings import Finding
    from gateway.formats.ncic import record_file
    from gateway.formats.spreadsheet import SpreadsheetError
    from gateway.ncic.spec.numbering import BlockFullError
    from gateway.ncic.transfer.loading import Outcome
    from gateway.operators import record_transfer

    settings, now = options.runtime_from(config).settings, datetime.now(UTC)
    try:
        how = record_file.Options(encoding, day_first, ignore)
        entries = record_file.read(file.read(), how, now.date())
    except SpreadsheetError as error:
        raise MisuseError(f"nothing was imported from {file.name}: {error}") from None
    counts, faults = Counter[Outcome](), list[Finding]()
    with options.opened_store(database, may_be_new=True, to_read=dry_run) as session:
        outcomes = record_transfer.load(entries, session, settings, now, options.event("import"))
        if dry_run:
            outcomes = record_transfer.rehearse(entries, session, settings, now)
        is_quiet = not sys.stderr.isatty()
        bar = click.progressbar(
            outcomes, len(entries), "Importing", is_quiet, file=sys.stderr, update_min_steps=100
        )
        try:
            with bar as shown:
                for outcome, found in shown:
                    counts[outcome] += 1
                    faults += found
        except BlockFullError:
            raise MisuseError("no record number is left; set a new nic_block") from None
        finally:
            faults.sort(key=lambda fault: fault.line or 0)
            click.echo("".join(f"{fault}\n" for fault in faults), nl=False)
            summary = ", ".join(f"{counts[outcome]} {outcome}" for outcome in Outcome)
            click.echo(f"{summary}. This was a dry run." if dry_run else f"{summary}.")
    sys.exit(1 if faults else 0)


@records.command()
@click.argument("file", type=click.Path(dir_okay=False, allow_dash=True), default="-")
@click.option("--ori", default="", callback=_ori, help="Only this agency's records.")
@click.option("--active", is_flag=True, help="Leave out the records that have been removed.")
@options.database
def export(file: str, ori: str, active: bool, database: str) -> None:
    """Write the records as CSV that `records import` takes."""
    from gateway.formats import spreadsheet
    from gateway.formats.ncic import cells
    from gateway.ncic.transfer.rows import COLUMNS
    from gateway.operators import record_transfer

    with options.opened_store(database) as session, options.as_misuse(OSError):
        with session.writing():
            options.add_to_audit(session, "export", ori)
        # The file holds personal data, so only its owner may read it. None is overwritten.
        flags = os.O_WRONLY | os.O_CREAT | os.O_EXCL
        out = sys.stdout.buffer if file == "-" else os.fdopen(os.open(file, flags, 0o600), "wb")
        identifiers = {n for n, column in enumerate(COLUMNS) if not cells.is_restored(column)}
        with session.reading():
            out.write(spreadsheet.write([COLUMNS]).encode())
            for row in record_transfer.exported(session, ori, only_active=active):
                out.write(spreadsheet.write([row], identifiers).encode())
        out.flush() if file == "-" else out.close()


@records.command("validation-list")
@click.argument("ori", callback=_ori)
@click.option("--month", default="", metavar="YYYY-MM", help="This month, if not given.")
@options.database
def list_for_validation(ori: str, month: str, database: str) -> None:
    """Print, as CSV, the records that an agency has to validate in a month or is late with."""
    from gateway.operators import validation_list
    from gateway.switch.unit_of_work import UnitOfWork

    with options.opened_store(database) as session:
        with session.reading():
            context = UnitOfWork(session, options.runtime_from(None), datetime.now(UTC)).context()
            try:
                first_day = validation_list.month_of(month, context.today)
            except ValueError:
                raise MisuseError("--month must be YYYY-MM") from None
            text = validation_list.write(ori, first_day, context)
        with session.writing():
            options.add_to_audit(session, "validation list", ori)
    click.echo(text, nl=False)


@records.command()
@click.argument("ori", callback=_ori)
@click.argument("file", type=click.File("rb"))
@click.option("--validator", default="", metavar="NAME", help="For each row that has no VLN.")
@_encoding
@_config
@options.database
def validate(
    ori: str, file: BinaryIO, validator: str, encoding: str, config: Path | None, database: str
) -> None:
    """Validate the records of a validation list that have a name in VLN: all of them, or none."""
    from gateway.operators import validation_list
    from gateway.store.tables import shares
    from gateway.switch.unit_of_work import UnitOfWork

    runtime = options.runtime_from(config)
    try:
        lines = validation_list.read(file.read(), validator, encoding)
        with options.opened_store(database) as session, session.writing():
            unit = UnitOfWork(session, runtime, datetime.now(UTC))
            nics = validation_list.validate(ori, lines, unit.context())
            if not config and any(shares.of(session, nic) for nic in nics):
                raise MisuseError("another gateway has some of these records, so give --config")
            unit.finish(options.event("validate", " ".join(nics)))
    except validation_list.BatchError as error:
        raise click.ClickException(f"nothing was validated:\n{str(error).rstrip()}") from None
    click.echo(f"{len(nics)} validated.")
