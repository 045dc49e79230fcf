"""`demo`: the main job, on a throwaway sandbox."""

import signal
import sys
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

import click

if TYPE_CHECKING:
    from gateway.conformance.client import Response


@click.command()
def demo() -> None:
    """Send two sample alerts through a throwaway sandbox, and show each step."""
    from gateway.web.process import server

    with tempfile.TemporaryDirectory(prefix="nlets-demo-") as folder, suppress(KeyboardInterrupt):
        server.run(_demo(Path(folder)))


async def _demo(folder: Path) -> None:
    import asyncio

    from gateway.config.runtime import RuntimeConfig
    from gateway.switch.clock import Clock
    from gateway.web.process import server

    runtime, sock = RuntimeConfig(), server.listener("127.0.0.1", 0)
    url = server.url_of(runtime, sock.getsockname()[1])
    async with server.serving(
        server.ServerOptions(runtime, str(folder / "demo.db"), Clock()), sock
    ):
        await asyncio.to_thread(_show, url)
        if sys.stdin.isatty() and sys.stdout.isatty():
            # However it is ended, even by closing the terminal, the folder is to go too.
            stop = asyncio.Event()
            for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
                asyncio.get_running_loop().add_signal_handler(number, stop.set)
            _heading(f"The console is at {url}/console until you press Ctrl-C")
            await stop.wait()


def _heading(text: str) -> None:
    click.secho(f"\n== {text}", bold=True)


def _checked(response: "Response") -> "Response":
    if response.status != 200:
        raise click.ClickException(f"the gateway answered {response.status}:\n{response.text}")
    return response


def _show(url: str) -> None:
    from lxml import etree

    from gateway.conformance.client import Client
    from gateway.resources import SAMPLES

    client = Client(url)
    reply = _checked(client.send((SAMPLES / "valid" / "aa-standardized.xml").read_bytes()))
    _heading("1. An AMBER alert (of invented people) came in, and became these NCIC transactions")
    click.echo("\n".join(reply.values("gw:TransactionText")))

    _heading("2. The reply to its sender")
    click.echo(reply.value("n2:ResponseText"))

    inquiry = "1N01DEMO1.QV.NM0010100.LIC/CTW4417"
    _heading(f"3. An officer in another state runs the plate: {inquiry}")
    click.echo(_checked(client.send_text(inquiry.encode())).text.rstrip())

    broadcast = _checked(client.request("GET", "/mailbox/AZ"))
    _heading("4. The broadcast in Arizona's mailbox")
    for label, path in (
        ("Key", "nh2:MessageKeyCodeText"),
        ("From", "nh2:OriginatingORIID"),
        ("To", "nh2:DestinationORIID"),
        ("Sent", "nh2:MessageSendDate"),
        ("Child", "j:MissingPerson//nc:PersonFullName"),
        ("NIC, filled in", "j:PersonNCICIdentification"),
    ):
        click.echo(f"{label:16}{broadcast.value(path)}")

    feed = _checked(client.request("GET", "/public/alerts.atom"))
    _heading("5. What the public gets, by CAP and the feed")
    click.echo(feed.value("{*}summary"))

    prose = (SAMPLES / "valid" / "aa-prose.xml").read_bytes()
    _heading("6. Another alert came in as a press office wrote it")
    click.echo(etree.fromstring(prose).findtext(".//{*}MailMessageText", "").strip())

    _heading("7. The transactions that were read from it")
    click.echo("\n".join(_checked(client.send(prose)).values("gw:TransactionText")))

    inquiry = "1N01DEMO2.QV.AZ0070100.LIC/RKD482"
    _heading(f"8. An officer runs its plate: {inquiry}")
    click.echo(_checked(client.send_text(inquiry.encode())).text.rstrip())
