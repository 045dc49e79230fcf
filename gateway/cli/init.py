"""`init`, `password`, `token` and `config check`: a working configuration."""

import os
from datetime import UTC, datetime, timedelta
from functools import partial
from hashlib import sha256
from ipaddress import ip_address
from pathlib import Path
from secrets import token_urlsafe
from string import Template

import click

from gateway.cli.options import FILE, MisuseError, as_misuse, runtime_from

_TEMPLATE = Path(__file__).with_name("gateway.toml")
_TRIAL = timedelta(90)


def trial_certificate(name: str, lasts: timedelta = _TRIAL) -> tuple[bytes, bytes]:
    """A self-signed certificate for loopback, and its key, both as PEM."""
    from cryptography import x509
    from cryptography.hazmat.primitives import hashes, serialization
    from cryptography.hazmat.primitives.asymmetric import rsa

    key = rsa.generate_private_key(65537, 2048)
    public = key.public_key()
    subject = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, name)])
    loopback = [
        x509.DNSName("localhost"),
        *(x509.IPAddress(ip_address(a)) for a in ("127.0.0.1", "::1")),
    ]
    end = datetime.now(UTC) + lasts
    certificate = (
        x509.CertificateBuilder(subject, subject, public, x509.random_serial_number())
        .not_valid_before(end - abs(lasts) - timedelta(1))
        .not_valid_after(end)
        .add_extension(x509.SubjectAlternativeName(loopback), critical=False)
        # OpenSSL tells two certificates of one name apart by these.
        .add_extension(x509.SubjectKeyIdentifier.from_public_key(public), critical=False)
        .add_extension(x509.AuthorityKeyIdentifier.from_issuer_public_key(public), critical=False)
        .sign(key, hashes.SHA256())
    )
    pem = serialization.Encoding.PEM
    private = key.private_bytes(
        pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
    )
    return certificate.public_bytes(pem), private


@click.command()
@click.argument("folder", type=click.Path(file_okay=False, path_type=Path), default=".")
def init(folder: Path) -> None:
    """Write a commented, working configuration, with a token and trial certificates."""
    from gateway.operators.accounts import password_hash

    token, upstream, secret = token_urlsafe(32), token_urlsafe(32), token_urlsafe(15)
    values = {
        "upstream_sha256": sha256(upstream.encode()).hexdigest(),
        "token_sha256": sha256(token.encode()).hexdigest(),
        "password_hash": password_hash(secret),
    }
    files = {"gateway.toml": Template(_TEMPLATE.read_text("utf-8")).substitute(values).encode()}
    for name in ("gateway", "peer"):
        files[f"{name}.pem"], files[f"{name}.key"] = trial_certificate(f"trial {name}")
    if existing := [name for name in files if (folder / name).exists()]:
        raise MisuseError(f"nothing was written, as {folder} has {', '.join(existing)} already")
    with as_misuse(OSError):
        folder.mkdir(parents=True, exist_ok=True)
        for name, content in files.items():
            with open(folder / name, "xb", opener=partial(os.open, mode=0o600)) as file:
                file.write(content)
    click.echo(
        f"Wrote {', '.join(str(folder / name) for name in files)}.\n\n"
        "These are shown this once; only their hashes are kept.\n"
        f"  Token of the peer: {token}\n"
        f"  Token of the upstream: {upstream}\n"
        f"  Password of the operator admin: {secret}\n\n"
        f"Start:  nlets-gateway serve --config {folder / 'gateway.toml'}\n"
        f"Try:    nlets-gateway conform https://localhost:8080 --ca {folder / 'gateway.pem'}"
        " --ori AZ0072300 --token=TOKEN"
    )


@click.command()
@click.password_option(help="Asked for if it is not given.")
def password(password: str) -> None:
    """Print the password_hash for an operator's password."""
    from gateway.operators.accounts import password_hash

    click.echo(password_hash(password))


@click.command()
def token() -> None:
    """Make a bearer token for a peer, and print it with its token_sha256."""
    made = token_urlsafe(32)
    click.echo(f"Give the peer this token, which is shown this once: {made}")
    click.echo(f'token_sha256 = "{sha256(made.encode()).hexdigest()}"')


@click.group()
def config() -> None:
    """The configuration file."""


@config.command()
@click.argument("file", type=FILE, required=False)
@click.option("--config", "named", type=FILE, help="The file, as `serve` takes it.")
def check(file: Path | None, named: Path | None) -> None:
    """Read a configuration as `serve` would, with every file that it names. Exits 2 on a fault."""
    if not (path := file or named):
        raise click.UsageError("give the file")
    runtime = runtime_from(path)
    for warning in runtime.warnings(datetime.now(UTC)):
        click.echo(f"Warning: {warning}")
    click.echo(f"{path} can be served as {runtime.ori}, with {len(runtime.peers)} peers.")
