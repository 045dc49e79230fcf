"""`alerts`: the public forms that wait for an operator's word."""

from datetime import UTC, datetime
from pathlib import Path

import click

from gateway.cli import options
from gateway.cli.options import FILE

_config = click.option("--config", type=FILE, help="The gateway's, for its broadcasters.")


@click.group()
def alerts() -> None:
    """List, approve and decline the alerts that wait to be published."""


@alerts.command("list")
@options.database
def list_waiting(database: str) -> None:
    """Show each waiting alert, with the text that phones would get."""
    from gateway.amber.public import texts
    from gateway.store.tables import alerts as table

    with options.opened_store(database) as session, session.reading():
        waiting = table.awaiting(session)
    for case in waiting:
        assert case.pending is not None
        why = "held after a restore" if case.is_held else "update" if case.public else "new"
        since = f"{case.pending.since.astimezone(UTC):%Y-%m-%d %H:%M} UTC"
        click.echo(f"{case.number}  {case.sender}  {case.link.label}  {why}, since {since}")
        places = "; ".join(dict.fromkeys(area.name for area in case.pending.areas))
        photos = len(case.pending.form.all_photos())
        click.echo(f"  version {case.payload}, with {photos} photos, for {places}")
        language = texts.worded_for(texts.ENGLISH, adult=case.pending.form.adult)
        click.echo(f"  {texts.texts(case.pending.form, case.pending.areas, language).long}")
    if not waiting:
        click.echo("No alert is waiting.")


@alerts.command()
@click.argument("number")
@options.database
def receipts(number: str, database: str) -> None:
    """Show what has become of an alert at each channel and broadcaster."""
    from gateway.store.tables import outbox
    from gateway.switch.channels.base import receipt_of

    with options.opened_store(database) as session, session.reading():
        deliveries = outbox.of_alert(session, number)
    for each in deliveries:
        detail = "; ".join(dict.fromkeys(filter(None, (receipt_of(each).text, each.error))))
        click.echo(f"{each.id}  {each.peer}  {each.edition}  {each.state}  {detail}".rstrip())
    if not deliveries:
        raise click.ClickException(f"no public form of alert {number} has been queued")


@alerts.command()
@click.argument("number")
@click.option("--sound-phones", is_flag=True, help="Sound them again, also with nothing waiting.")
@click.option("--version", type=int, help="From the list. A newer one is then not approved.")
@_config
@options.database
def approve(
    number: str, sound_phones: bool, version: int | None, config: Path | None, database: str
) -> None:
    """Publish a waiting alert."""
    _decide(number, config, database, version, approved=True, sounds_again=sound_phones)
    click.echo(f"Alert {number} is published.")


@alerts.command()
@click.argument("number")
@_config
@options.database
def decline(number: str, config: Path | None, database: str) -> None:
    """Do not publish it. One that is held after a restore is canceled for the public."""
    _decide(number, config, database, None, approved=False)
    click.echo(f"Alert {number} is declined. Agencies still have it, until its sender cancels it.")


def _decide(
    number: str, config: Path | None, database: str, version: int | None, **word: bool
) -> None:
    from gateway.store.tables import alerts as table
    from gateway.switch.handlers import publication
    from gateway.switch.unit_of_work import UnitOfWork

    runtime = options.runtime_from(config)
    actor = options.event("approve" if word["approved"] else "decline", f"alert {number}")
    with options.opened_store(database) as session, session.writing():
        case = table.get(session, number)
        # Without the peers it would be published, and no broadcaster told.
        if case and not config and not (case.editions and case.editions[-1].sender == runtime.ori):
            raise click.UsageError("give the gateway's --config")
        if case and version not in (None, case.payload):
            raise click.ClickException("a newer version has come; look at the list again")
        unit = UnitOfWork(session, runtime, datetime.now(UTC))
        if problem := publication.decide(unit, number, actor, None, **word):
            raise click.ClickException(problem)
