"""`channels`: the ways to the public."""

from datetime import UTC, datetime
from pathlib import Path

import click

from gateway.cli import options
from gateway.cli.options import FILE, MisuseError


@click.group()
def channels() -> None:
    """IPAWS, email and webhooks."""


@channels.command("test")
@click.argument("name")
@click.option("--config", type=FILE, required=True, help="The gateway's.")
def check(name: str, config: Path) -> None:
    """Check a channel without warning anyone. Exits 1 if it fails."""
    import asyncio

    import aiohttp

    from gateway.switch.channels.base import Client, Result
    from gateway.switch.outbound.link import cause_of
    from gateway.switch.outbound.to_channel import kind_of
    from gateway.switch.peer_reply import Outcome

    runtime = options.runtime_from(config)
    if (peer := runtime.peers.get(name)) is None or peer.channel is None:
        known = ", ".join(each.name for each in runtime.config.channels) or "none"
        raise MisuseError(f"there is no channel {name}; the channels are: {known}")

    async def run() -> Result:
        async with aiohttp.ClientSession() as http:
            client = Client(peer, http, runtime.config.delivery.timeout_seconds, datetime.now(UTC))
            return await kind_of(client.channel).check(client)

    try:
        result = asyncio.run(run())
    except (aiohttp.ClientError, OSError) as error:
        raise click.ClickException(f"{name} fails: {cause_of(error)}") from None
    if result.outcome is not Outcome.DELIVERED:
        raise click.ClickException(f"{name} fails: {result.receipt.text}")
    click.echo(f"{name} works: {result.receipt.text}")
