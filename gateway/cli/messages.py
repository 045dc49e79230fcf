"""The subcommands that work on messages: `validate`, `translate`, `send` and `conform`."""

import sys
from collections.abc import Callable
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, BinaryIO, TextIO, TypeVar

import click

from gateway.cli.options import FILE, MisuseError, as_misuse

if TYPE_CHECKING:
    from gateway.conformance.client import Client, Response

F = TypeVar("F", bound=Callable[..., Any])
_STDIN = Path("-")


def _files(paths: tuple[Path, ...]) -> list[Path]:
    found: list[Path] = []
    for path in paths:
        if path == _STDIN or not path.is_dir():
            found.append(path)
            continue
        named = (each for each in path.rglob("*") if each.suffix.lower() in (".xml", ".ncic"))
        if not (within := sorted(each for each in named if each.is_file())):
            raise MisuseError(f"{path} holds no .xml or .ncic file")
        found += within
    return found


def _certificate(path: Path) -> bytes:
    from cryptography import x509

    try:
        x509.load_pem_x509_certificates(pem := path.read_bytes())
    except ValueError:
        raise MisuseError(f"{path} holds no PEM certificate") from None
    return pem


@click.command()
@click.argument("paths", nargs=-1, type=click.Path(exists=True, allow_dash=True, path_type=Path))
@click.option("--strict", is_flag=True, help="Repair no dialect, and ask xmlschema too.")
@click.option("--format", "form", type=click.Choice(["text", "json", "junit"]), default="text")
@click.option(
    "--schemas",
    type=click.Path(exists=True, file_okay=False, path_type=Path),
    help="An official Nlets schema set.",
)
@click.option(
    "--certificate", "--cert", type=FILE, help="Demand a signature under this certificate (PEM)."
)
def validate(
    paths: tuple[Path, ...], strict: bool, form: str, schemas: Path | None, certificate: Path | None
) -> None:
    """Check files, folders or standard input (-), offline.

    Exits 0 if all are valid, warnings or not; 1 if any has an error; 2 on misuse.
    """
    from gateway.conformance import batch, reports
    from gateway.formats.validation.schemas import SchemaError

    if not paths and sys.stdin.isatty():
        raise click.UsageError("give a file or a folder, or - for standard input")
    files = _files(paths or (_STDIN,))
    piped = sys.stdin.buffer.read(batch.MAX_READ) if _STDIN in files else b""
    if not paths and not piped:
        raise click.UsageError("give a file or a folder; standard input is empty")
    is_quiet = len(files) < batch.LONG_RUN or not sys.stderr.isatty()
    with as_misuse(OSError, SchemaError):
        pinned = _certificate(certificate) if certificate else None
        results = batch.judge_all(files, batch.FileValidator(strict, schemas, pinned, piped))
        bar = click.progressbar(results, len(files), "Validating", hidden=is_quiet, file=sys.stderr)
        with bar:
            judged = list(bar)
    write = {"text": reports.as_text, "json": reports.as_json, "junit": reports.as_junit}[form]
    click.echo(write(judged), nl=False)
    sys.exit(0 if all(each.report.valid for each in judged) else 1)


@click.command()
@click.argument("file", type=click.File("rb"))
@click.option("--legacy", is_flag=True, help="Print an envelope as Nlets legacy text.")
def translate(file: BinaryIO, legacy: bool) -> None:
    """Print the NCIC transactions or legacy text that XML becomes, or the XML that they become.

    It works offline, as if on an empty file. Notes go to standard error.
    """
    from gateway.conformance.batch import MAX_READ
    from gateway.conformance.offline import translation
    from gateway.findings import errors

    output, findings = translation.translate(file.read(MAX_READ), to_legacy=legacy)
    for finding in findings:
        click.echo(finding, err=True)
    if output:
        click.echo("\n".join(output))
    elif not findings:
        click.echo("This message becomes no NCIC transaction.", err=True)
    sys.exit(1 if errors(findings) else 0)


def _credentials(command: F) -> F:
    for option in (
        click.option("--key", type=FILE, help="The client certificate's key."),
        click.option("--cert", type=FILE, help="A client certificate (PEM)."),
        click.option("--ca", type=FILE, help="The certificate to trust for https."),
        click.option(
            "--token", envvar="NLETS_GATEWAY_TOKEN", show_envvar=True, help="A bearer token."
        ),
    ):
        command = option(command)
    return command


def _client(
    url: str, token: str | None, ca: Path | None, cert: Path | None, key: Path | None
) -> "Client":
    from gateway.conformance.client import Client

    return Client(url, token, ca, (cert, key) if cert else None)


@click.command()
@click.argument("file", type=click.File("rb"))
@click.option("--to", "url", default="http://127.0.0.1:8080", metavar="URL", help="The gateway.")
@click.option("--xml", "whole", is_flag=True, help="Print the whole reply, not its text alone.")
@click.option("--sign", nargs=2, type=FILE, metavar="CERT KEY", help="Sign the envelope first.")
@_credentials
def send(
    file: BinaryIO, url: str, whole: bool, sign: tuple[Path, Path] | None, **credentials: Any
) -> None:
    """Send an envelope, or dot-delimited transactions in turn, and print each reply.

    Exits 0 if it was done, 1 at the first refusal, and 2 if no gateway answered.
    """
    from gateway.conformance.client import ClientError
    from gateway.conformance.offline import dry_run
    from gateway.ncic.dot_delimited import split
    from gateway.switch.inbound.intake import decoded

    data = _signed(file.read(), *sign) if sign else file.read()
    with as_misuse(ClientError):
        client = _client(url, **credentials)
        if is_text := dry_run.is_text(decoded(data[:400])):
            responses = (client.send_text(t.encode()) for _, t in split(decoded(data)))
        else:
            responses = (client.send(each) for each in [data])
        for response in responses:
            click.echo((not whole and response.value("n2:ResponseText")) or response.text.rstrip())
            _exit_unless_done(response, is_text=is_text)


def _exit_unless_done(response: "Response", *, is_text: bool) -> None:
    """A 200 alone proves nothing: a proxy's sign-in page has one too."""
    key = response.value("nh2:MessageKeyCodeText")
    if response.status != 200 or key == "ER":
        click.echo(f"HTTP {response.status}", err=True)
        sys.exit(1)
    if not (response.headers.get("content-type", "").startswith("text/plain") if is_text else key):
        raise MisuseError("the answer is not a gateway's reply; check --to")


def _signed(data: bytes, certificate: Path, key: Path) -> bytes:
    from cryptography import x509
    from lxml import etree

    from gateway.formats.xml import parsing
    from gateway.formats.xml.signatures import Signer

    try:
        signer = Signer(key.read_bytes(), x509.load_pem_x509_certificate(certificate.read_bytes()))
        return signer.sign(etree.tostring(parsing.parse(data)))
    except parsing.UnreadableError as error:
        raise MisuseError(f"only an XML envelope can be signed: {error.findings[0]}") from None
    except (ValueError, TypeError) as error:
        raise MisuseError(f"cannot sign: {error}") from None


@click.command()
@click.argument("url")
@click.option("--ori", default="AZTEST000", help="The ORI to send as, and to send to.")
@click.option(
    "--extensions/--no-extensions",
    default=True,
    help="Whether to run the checks that rest on ours.",
)
@click.option("--format", "form", type=click.Choice(["text", "junit", "html"]), default="text")
@click.option(
    "--listen", type=int, metavar="PORT", help="Take answers that come by a separate call."
)
@click.option("--listen-host", default="127.0.0.1", help="The address to take them on.")
@click.option("--wait", default=3.0, help="Seconds to wait for such an answer.")
@click.option(
    "--output",
    "-o",
    type=click.File("w", "utf-8", lazy=False),
    default="-",
    help="Where the report goes.",
)
@_credentials
def conform(
    url: str,
    ori: str,
    extensions: bool,
    form: str,
    output: TextIO,
    listen: int | None,
    listen_host: str,
    wait: float,
    **credentials: Any,
) -> None:
    """Test an endpoint from outside, with test records only.

    Exits 0 if nothing failed, 1 if something did, and 2 if there was no answer.
    """
    from gateway.conformance.client import ClientError
    from gateway.conformance.endpoint import runner
    from gateway.conformance.endpoint.calls import listening
    from gateway.conformance.endpoint.rules import CHECKS
    from gateway.ncic.spec.value_edits import ORI

    if not ORI.accepts(ori):
        raise MisuseError(f"--ori must be {ORI.demand}")
    is_quiet = not sys.stderr.isatty()
    bar = click.progressbar(CHECKS, label="Testing", hidden=is_quiet, file=sys.stderr)
    with as_misuse(ClientError, OSError), ExitStack() as stack:
        calls = stack.enter_context(listening(listen_host, listen, wait)) if listen else None
        client, step = _client(url, **credentials), partial(stack.enter_context(bar).update, 1)
        verdicts = runner.run(client, ori, extensions=extensions, calls=calls, step=step)
    html = partial(runner.as_html, endpoint=client.address, ori=ori)
    write: dict[str, Callable[[list[runner.Verdict]], str]]
    write = {"text": runner.as_text, "junit": runner.as_junit, "html": html}
    output.write(write[form](verdicts))
    sys.exit(1 if any(each.outcome == runner.FAILED for each in verdicts) else 0)
