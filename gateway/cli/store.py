"""The subcommands that work on the store. All but `migrate` may run while the gateway serves."""

import sys
from datetime import UTC, datetime
from functools import partial
from pathlib import Path

import click

from gateway.cli import options
from gateway.cli.options import FILE, MisuseError

_NUMBER = click.IntRange(1, 2**62)


@click.group()
def codes() -> None:
    """The long NCIC code lists: SMT, VMA, VMO and BMA."""


@codes.command("import")
@click.argument("file", type=FILE)
@options.database
def import_codes(file: Path, database: str) -> None:
    """Load the lists in a NIEM code schema or a CSV file. Each replaces the one on file."""
    from gateway.formats.ncic import code_lists
    from gateway.store.tables.codes import replace_lists

    try:
        lists = code_lists.read(data := file.read_bytes())
    except code_lists.CodeFileError as error:
        raise click.ClickException(f"nothing was imported from {file}:\n{error}") from None
    with options.opened_store(database, may_be_new=True) as session, session.writing():
        replace_lists(session, lists)
        options.add_to_audit(session, "codes", " ".join(lists))
    for note in code_lists.dropped(data):
        click.echo(note, err=True)
    for name, listed in sorted(lists.items()):
        click.echo(f"{name}: {len(listed)} codes")


@click.group()
def audit() -> None:
    """The audit log's hash chain."""


@audit.command()
@options.database
@click.option(
    "--head", default="", help="A head that was kept elsewhere, which must be in the chain."
)
def verify(database: str, head: str) -> None:
    """Check every entry and message, and print the head. Exits 1 if the chain is broken."""
    from gateway.store.tables import log

    with options.opened_store(database) as session, session.reading():
        faults = list(log.faults(session, head))
        click.echo("\n".join(faults) or f"The chain is intact. Its head is {log.head(session)}")
    sys.exit(1 if faults else 0)


@audit.command()
@options.database
def head(database: str) -> None:
    """Print the chain's head, to keep where the database's owner cannot reach."""
    from gateway.store.tables import log

    with options.opened_store(database) as session, session.reading():
        click.echo(log.head(session))


@click.command()
@click.argument("file", type=click.Path(dir_okay=False, path_type=Path))
@options.database
def backup(file: Path, database: str) -> None:
    """Write one moment of the store to FILE, as SQLite. To restore, serve a copy of it."""
    from gateway.store import backup as backups

    with options.opened_store(database) as session:
        backups.backup(session, file)
        with session.writing():
            options.add_to_audit(session, "backup")
    click.echo(f"Backed up to {file}")


@click.command()
@options.database
def restored(database: str) -> None:
    """Say that the store was restored by other means than `backup`. Stop the gateway first."""
    from gateway.store import backup as backups

    with options.opened_store(database) as session, session.writing():
        backups.mark_restored(session)
        options.add_to_audit(session, "restored")
    click.echo("At the next start, live alerts will wait for `nlets-gateway alerts approve`.")


@click.command()
@click.argument("target", metavar="URL")
@options.database
def migrate(target: str, database: str) -> None:
    """Copy the whole store into an empty PostgreSQL database. Stop the gateway first."""
    from gateway.store import backup as backups
    from gateway.store.backends.base import is_postgresql
    from gateway.store.backends.sqlite import SQLite

    if not is_postgresql(target):
        raise MisuseError("the target must be a postgresql://… URL; for a file, use backup")
    with (
        options.opened_store(database) as source,
        options.opened_store(target, may_be_new=True) as empty,
    ):
        counts = backups.copy(source, empty)
        with empty.writing():
            options.add_to_audit(empty, "migrate")
        if isinstance(source.connection, SQLite) and source.connection.is_open_elsewhere():
            warning = "is still in use, and what it takes from now on is not in the copy"
            click.echo(f"Warning: {database} {warning}", err=True)
    click.echo("Copied " + ", ".join(f"{count} {table}" for table, count in counts.items()))


@click.command()
@click.option("--name", default="", metavar="LAST,FIRST")
@click.option("--born", default="", metavar="YYYYMMDD")
@click.option(
    "--number", "--plate", default="", help="A NIC, plate, VIN, SSN, license or case number."
)
@options.database
def search(name: str, born: str, number: str, database: str) -> None:
    """Search offline: records, retired ones too, and who has inquired."""
    from gateway.ncic import hits
    from gateway.ncic.context import Context
    from gateway.ncic.profiles import default_settings
    from gateway.ncic.records.change_set import ChangeSet
    from gateway.ncic.spec import dates
    from gateway.operators.search import offline_search
    from gateway.store.tables.records import Records

    if not (name or number):
        raise click.UsageError("give --name or --number")
    with options.opened_store(database) as session:
        with session.reading():
            source = Records(session)
            context = Context(ChangeSet(source), datetime.now(UTC), default_settings(), test=False)
            found = offline_search(context, source, name, born, number)
        with session.writing():
            options.add_to_audit(
                session, "search", " ".join(each.nic for each in found.records) or "no record"
            )
    click.echo(f"{len(found.records)} records")
    for record in found.records:
        doubt = found.possible.get(record.nic, "")
        click.echo("\n".join(hits.printed_case(record, record.ori, context, doubt)))
    click.echo(f"\n{len(found.inquiries)} inquiries")
    for inquiry in found.inquiries:
        click.echo(f"{dates.stamp(inquiry.at)}  {inquiry.ori}  {inquiry.text}")


@click.command()
@click.option("--retry", type=_NUMBER, multiple=True, metavar="NUMBER", help="Queue it again.")
@click.option("--retry-all", is_flag=True, help="Queue all of them again, oldest first.")
@click.option("--park", type=_NUMBER, multiple=True, metavar="NUMBER", help="Set it aside.")
@click.option("--discard", type=_NUMBER, multiple=True, metavar="NUMBER", help="Give it up.")
@click.option("--reason", default="", help="For --discard. It goes into the audit log.")
@click.option("--config", type=FILE, help="The gateway's, which a change needs for its routes.")
@options.database
def parked(
    retry: tuple[int, ...],
    retry_all: bool,
    park: tuple[int, ...],
    discard: tuple[int, ...],
    reason: str,
    config: Path | None,
    database: str,
) -> None:
    """List the messages that could not be delivered, retry or discard them, or park one."""
    from gateway.store.tables import outbox
    from gateway.switch.outbound import parking
    from gateway.switch.unit_of_work import UnitOfWork

    is_change = retry or retry_all or park or discard
    if discard and not reason.strip():
        raise click.UsageError("--discard needs --reason")
    if (retry or retry_all or park) and not config:
        raise click.UsageError("--retry and --park need --config")
    runtime = options.runtime_from(config)
    problems = []
    with options.opened_store(database) as session:
        with session.reading():
            listed = outbox.parked(session, 2**31 - 1)[::-1]
        retried = [each.id for each in listed] if retry_all else retry
        for action, change, numbers, state in (
            ("retry", parking.retry, retried, "queued again"),
            ("park", parking.set_aside, park, "parked"),
            ("discard", partial(parking.discard, reason=reason), discard, "discarded"),
        ):
            for number in numbers:
                with session.writing():
                    unit = UnitOfWork(session, runtime, datetime.now(UTC))
                    problems.append(
                        change(unit, number, options.event(action, f"delivery {number}"))
                    )
                click.echo(problems[-1] or f"delivery {number} is {state}")
    for each in () if is_change else listed:
        click.echo(f"{each.id}  {each.queued[:19]}  {each.key} to {each.destination}  {each.error}")
    sys.exit(1 if any(problems) else 0)


@click.command()
@click.argument("operator")
@click.option("--second-factor", is_flag=True, help="Also have a new second factor set up.")
@options.database
def unlock(operator: str, second_factor: bool, database: str) -> None:
    """Release an operator who is locked out of the console."""
    from gateway.store.tables import sign_ins

    with options.opened_store(database) as session, session.writing():
        if second_factor and sign_ins.second_factor(session, operator):
            sign_ins.set_second_factor(session, operator, None)
            options.add_to_audit(session, "second factor reset", operator)
        elif not sign_ins.is_locked(session, operator):
            raise click.ClickException(f"{operator} is not locked out")
        sign_ins.release(session, operator)
        options.add_to_audit(session, "unlock", operator)
    click.echo(f"{operator} may sign in again")
