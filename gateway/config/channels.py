"""A channel's keys checked against its kind, and its secrets made ready for use."""

from base64 import b64decode
from collections.abc import Iterator
from typing import TYPE_CHECKING
from urllib.parse import urlsplit

from msgspec import structs

from gateway.config.schema import Channel

if TYPE_CHECKING:
    from gateway.formats.xml.signatures import Signer

# For each kind: its schemes, the plain one first, and the keys that it needs and that it may have.
_KINDS = {
    "webhook": (("http", "https"), ("secret",), ("sign_width",)),
    "email": (("smtp", "smtps"), ("from", "to"), ("username", "password")),
    "ipaws": (
        ("http", "https"),
        ("environment", "cog_id", "username", "certificate"),
        ("key", "password"),
    ),
}
_OF_EVERY_KIND = ("name", "kind", "url", "areas", "ca")
_MIN_SECRET_BYTES = 24


def faults(channel: Channel, *, is_local: bool) -> Iterator[tuple[str, str]]:
    """Each with its key. Raises `ValueError` for a URL that cannot be read."""
    schemes, needed, optional = _KINDS[channel.kind]
    url = urlsplit(channel.url)
    if url.scheme not in schemes or not url.hostname or url.port == 0:
        yield "url", f"must be an {schemes[0]}:// or {schemes[1]}:// address"
    elif url.scheme == "http" and not is_local:
        yield "url", "plain http may go to loopback only"
    for each in structs.fields(Channel):
        is_given = getattr(channel, each.name) != each.default
        if each.encode_name in needed and not is_given:
            yield each.encode_name, f"a channel of the kind {channel.kind} needs it"
        elif is_given and each.encode_name not in (*_OF_EVERY_KIND, *needed, *optional):
            yield each.encode_name, f"is not for a channel of the kind {channel.kind}"
    if "" in channel.to or not "".join((channel.sender, *channel.to)).isascii():
        yield "to", "each address must be plain ASCII, and not empty"
    if channel.secret and len(webhook_key(channel.secret)) < _MIN_SECRET_BYTES:
        yield "secret", f"must be whsec_ and at least {_MIN_SECRET_BYTES} random bytes in Base64"


def webhook_key(secret: str) -> bytes:
    """Empty if the secret is not Base64."""
    try:
        return b64decode(secret.removeprefix("whsec_").rstrip("=") + "==")
    except ValueError:
        return b""


def ipaws_signer(channel: Channel, certificate: bytes, key: bytes) -> "Signer":
    """From PEM, or from PKCS#12 as FEMA issues it. Raises `ValueError`."""
    from cryptography import x509
    from cryptography.hazmat.primitives import serialization
    from cryptography.hazmat.primitives.asymmetric import rsa
    from cryptography.hazmat.primitives.serialization import pkcs12

    from gateway.formats.xml.signatures import Signer

    password, private = channel.password.encode() or None, None
    public: x509.Certificate | None
    if b"-----BEGIN" in certificate:
        public = x509.load_pem_x509_certificate(certificate)
        private = serialization.load_pem_private_key(key or certificate, password)
    else:
        private, public, _ = pkcs12.load_key_and_certificates(certificate, password)
    if public is None or not isinstance(private, rsa.RSAPrivateKey):
        raise ValueError("IPAWS needs a certificate with its RSA key")
    form = serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8
    return Signer(private.private_bytes(*form, serialization.NoEncryption()), public)
