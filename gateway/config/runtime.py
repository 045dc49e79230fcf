"""The configuration made ready for use: files read, cross-checks done, peers indexed."""

import ssl
from collections import Counter
from collections.abc import Callable, Iterator
from datetime import datetime, timedelta
from functools import cached_property, lru_cache, partial
from hashlib import sha256
from ipaddress import ip_address
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar
from urllib.parse import urlsplit
from zoneinfo import ZoneInfo

from gateway.amber.public import areas
from gateway.amber.public.areas import Area
from gateway.config import channels, config_file
from gateway.config.config_file import ConfigError
from gateway.config.peers import KnownPeer, matches
from gateway.config.schema import Channel, Config, Gateway, Peer, Signing, Tls
from gateway.formats.validation.schemas import SchemaError, Schemas, bundled
from gateway.ncic import profiles
from gateway.ncic.settings import Settings
from gateway.ncic.spec import numbering, value_edits

if TYPE_CHECKING:
    from cryptography import x509

    from gateway.formats.xml.signatures import Signer

T = TypeVar("T")
SANDBOX_ORI = "NLGATEWAY"
EXPIRY_WARNING = timedelta(30)


@lru_cache(maxsize=16)
def is_loopback(host: str) -> bool:
    try:
        return ip_address(host.strip("[]")).is_loopback
    except ValueError:
        return host.lower() == "localhost"


def inbox_of(ori: str) -> str:
    """The peer that stands for an agency's dispatchers. No configured name has a colon."""
    return f"console:{ori}"


def _operator_faults(config: Config) -> Iterator[str]:
    for position, operator in enumerate(config.operators):
        if {"dispatcher", "coordinator"} & {*operator.roles} and not operator.ori:
            yield f"operators[{position}].ori: a dispatcher or a coordinator needs one"
        if not operator.idle_lock and operator.roles != ("dispatcher",):
            yield f"operators[{position}].idle_lock: only a dispatcher with no other role is exempt"


class RuntimeConfig:
    """Never changed once made; a reload makes a new one."""

    def __init__(self, path: Path | None = None) -> None:
        self.path = path
        self.is_sandbox = path is None
        self.config = config = config_file.read(path) if path else Config(Gateway(SANDBOX_ORI))
        self.ori = config.gateway.ori
        self._faults: list[str] = []
        self.expiries: dict[str, datetime] = {}
        """When each certificate lapses, by its key in the file."""
        self.by_token: dict[str, KnownPeer] = {}
        self.by_certificate: dict[bytes, KnownPeer] = {}

        zone = self._made("gateway.time_zone", lambda: ZoneInfo(config.gateway.time_zone))
        self.zone = zone or ZoneInfo("UTC")
        self.schemas = self._made("gateway.schemas", self._schemas) or bundled()
        self.signer = self._signer(config.signing) if config.signing else None
        self._has_identity = config.tls is not None and self._check_identity(config.tls)
        self.peers = {p.name: self._peer(p, f"peers[{n}]") for n, p in enumerate(config.peers)}
        self.public_areas = self._areas("public.areas", config.public.areas, ())
        for position, channel in enumerate(config.channels):
            self.peers[channel.name] = self._channel(channel, f"channels[{position}]")
        for ori in (each.ori for each in config.operators if "dispatcher" in each.roles):
            self.peers[inbox_of(ori)] = KnownPeer(Peer(inbox_of(ori), receives=(ori,)))
        self.public_tls = self._made("tls", self._public_tls) if self._has_identity else None
        self.tls = self._made("tls", self._server_tls) if self._has_identity else None
        self._cross_check()
        if self._faults:
            raise ConfigError(self._faults)

    def read_again(self) -> "RuntimeConfig":
        """Raises `ConfigError`, also for a change that a listening gateway cannot take."""
        runtime = RuntimeConfig(self.path)
        if (runtime.tls is None) != (self.tls is None):
            raise ConfigError(["tls: turning it on or off needs a restart"])
        if runtime.config.gateway.host != self.config.gateway.host:
            raise ConfigError(["gateway.host: changing it needs a restart"])
        if runtime.config.public.port != self.config.public.port:
            raise ConfigError(["public.port: changing it needs a restart"])
        return runtime

    @cached_property
    def settings(self) -> Settings:
        ncic = self.config.ncic
        return Settings(
            {agency.ori: agency for agency in self.config.agencies},
            ncic.ncmec,
            ncic.fbi,
            ncic.unissued_socs,
            ncic.purge_unvalidated,
            profiles.enabled(self.config.states),
            ncic.nic_block or numbering.BLOCKS.get(self.ori[:2], 0),
        )

    def _file(self, name: str) -> Path:
        return (self.path.parent if self.path else Path()) / name

    def _made(self, key: str, make: Callable[[], T]) -> T | None:
        try:
            return make()
        except (OSError, ValueError, TypeError, KeyError, SchemaError) as error:
            self._faults.append(f"{key}: {error}")
            return None

    def _schemas(self) -> Schemas:
        folder = self.config.gateway.schemas
        schemas = Schemas(self._file(folder)) if folder else bundled()
        schemas.compile()
        return schemas

    def _load_certificate(self, key: str, name: str) -> "x509.Certificate":
        from cryptography import x509

        try:
            certificate = x509.load_pem_x509_certificate(self._file(name).read_bytes())
        except ValueError:
            raise ValueError(f"{name} is no PEM certificate") from None
        self.expiries[key] = certificate.not_valid_after_utc
        return certificate

    def _certificate(self, key: str, name: str) -> "x509.Certificate | None":
        return self._made(key, partial(self._load_certificate, key, name))

    def _certificates(self, key: str, names: tuple[str, ...]) -> "tuple[x509.Certificate, ...]":
        loaded = (self._certificate(f"{key}[{n}]", name) for n, name in enumerate(names))
        return tuple(filter(None, loaded))

    def _signer(self, signing: Signing) -> "Signer | None":
        from gateway.formats.xml.signatures import Signer

        certificate = self._certificate("signing.certificate", signing.certificate)
        if certificate is None:
            return None
        key = self._file(signing.key)
        return self._made("signing.key", lambda: Signer(key.read_bytes(), certificate))

    def _check_identity(self, tls: Tls) -> bool:
        """Once, so that a fault in it is named by its own key and not by each peer's."""
        trial = partial(self._with_identity, ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER))
        certificate = self._certificate("tls.certificate", tls.certificate)
        return certificate is not None and self._made("tls.key", trial) is not None

    def _with_identity(self, context: ssl.SSLContext) -> ssl.SSLContext:
        if tls := self.config.tls:
            context.load_cert_chain(self._file(tls.certificate), self._file(tls.key), password="")
        return context

    def _public_tls(self) -> ssl.SSLContext:
        """It asks no browser for a certificate."""
        context = self._with_identity(ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER))
        context.minimum_version = ssl.TLSVersion.TLSv1_2
        return context

    def _server_tls(self) -> ssl.SSLContext:
        context = self._public_tls()
        # Each client certificate is pinned, so it is its own anchor and no CA is trusted.
        context.verify_mode = ssl.CERT_OPTIONAL if self.by_certificate else ssl.CERT_NONE
        context.verify_flags |= ssl.VERIFY_X509_PARTIAL_CHAIN
        for der in self.by_certificate:
            context.load_verify_locations(cadata=der)
        return context

    def _push_tls(self, peer: Peer) -> ssl.SSLContext:
        authorities = self._file(peer.push_ca) if peer.push_ca else None
        context = ssl.create_default_context(cafile=authorities)
        context.minimum_version = ssl.TLSVersion.TLSv1_2
        context.verify_flags |= ssl.VERIFY_X509_PARTIAL_CHAIN
        # A server that asks for certificates refuses one that it does not know, token or no token.
        shows = not peer.push_token if peer.push_certificate is None else peer.push_certificate
        return self._with_identity(context) if shows and self._has_identity else context

    def _areas(self, key: str, texts: tuple[str, ...], near: tuple[str, ...]) -> tuple[Area, ...]:
        homes = {each[:2] for each in (*near, *texts, self.ori)}
        subscribed = [areas.subscription(text, homes) for text in texts]
        for position in (n for n, found in enumerate(subscribed) if not found):
            self._faults.append(f"{key}[{position}]: is no state, county FIPS code or ZIP code")
        return tuple(area for found in subscribed for area in found)

    def _channel(self, channel: Channel, key: str) -> KnownPeer:
        def check() -> None:
            is_local = is_loopback(urlsplit(channel.url).hostname or "")
            self._faults += [
                f"{key}.{n}: {f}" for n, f in channels.faults(channel, is_local=is_local)
            ]

        def load_signer() -> "Signer":
            files = (
                self._file(n).read_bytes() if n else b"" for n in (channel.certificate, channel.key)
            )
            signer = channels.ipaws_signer(channel, *files)
            self.expiries[f"{key}.certificate"] = signer.certificate.not_valid_after_utc
            return signer

        self._made(f"{key}.url", check)
        peer = Peer(
            channel.name,
            public=True,
            push_url=channel.url,
            push_ca=channel.ca,
            push_certificate=False,
        )
        return KnownPeer(
            peer,
            areas=self._areas(f"{key}.areas", channel.areas, ()),
            push_tls=self._made(f"{key}.ca", partial(self._push_tls, peer)),
            channel=channel,
            signer=self._made(f"{key}.certificate", load_signer) if channel.certificate else None,
        )

    def _peer(self, peer: Peer, key: str) -> KnownPeer:
        faults = self._faults
        subscribed = self._areas(f"{key}.areas", peer.areas, (*peer.sends_as, *peer.receives))
        is_https = self._made(f"{key}.push_url", partial(_is_https, peer.push_url))
        known = KnownPeer(
            peer,
            self._certificates(f"{key}.signing_certificates", peer.signing_certificates),
            subscribed,
            self._made(f"{key}.push_ca", lambda: self._push_tls(peer)) if is_https else None,
        )
        if any(self.by_token.setdefault(token, known) is not known for token in peer.tokens):
            faults.append(f"{key}.token_sha256: another peer has the same token")
        for each in self._certificates(f"{key}.client_certificates", peer.client_certificates):
            if self.by_certificate.setdefault(_der(each), known) is not known:
                faults.append(f"{key}.client_certificates: another peer has the same one")
        for is_wrong, name, fault in (
            (not (peer.tokens or peer.client_certificates or peer.push_url), "token_sha256",
             "a peer needs a token, a client certificate or a push_url"),
            (peer.client_certificates and not self.config.tls, "client_certificates",
             "needs [tls]"),
            (peer.require_signature and not peer.signing_certificates, "require_signature",
             "needs signing_certificates"),
            (peer.push_certificate and not self.config.tls, "push_certificate", "needs [tls]"),
            (not peer.push_token.isprintable(), "push_token", "must be printable"),
            (peer.push_token and is_https is not None and "@" in urlsplit(peer.push_url).netloc,
             "push_url", "cannot have user:password@ beside a push_token; keep one of them"),
        ):  # fmt: skip
            if is_wrong:
                faults.append(f"{key}.{name}: {fault}")
        return known

    def _cross_check(self) -> None:
        config, faults = self.config, self._faults
        gateway = config.gateway
        upstream = self.peers.get(gateway.upstream)
        if gateway.upstream and (upstream is None or upstream.config.public):
            faults.append("gateway.upstream: must be the name of a peer that is not public")
        if not (is_loopback(gateway.host) or config.tls or gateway.behind_proxy):
            faults.append("gateway.host: any address but loopback needs [tls], or behind_proxy")
        for key, names in (
            ("peers.name", [peer.name for peer in config.peers]),
            (
                "channels.name",
                [*{p.name for p in config.peers}, *(c.name for c in config.channels)],
            ),
            ("agencies.ori", [agency.ori for agency in config.agencies]),
            ("operators.name", [operator.name for operator in config.operators]),
        ):
            twice = (name for name, count in Counter(names).items() if count > 1)
            faults += [f"{key}: {name} is there twice" for name in twice]
        faults += _operator_faults(config)
        available = profiles.available()
        for state in config.states.keys() - available.keys():
            faults.append(f"states.{state}: there are profiles for {', '.join(available)}")
        for position, agency in enumerate(config.agencies):
            if not value_edits.ORI.accepts(agency.ori):
                faults.append(f"agencies[{position}].ori: must be {value_edits.ORI.demand}")
            if agency.time_zone:
                self._made(f"agencies[{position}].time_zone", partial(ZoneInfo, agency.time_zone))

    def warnings(self, now: datetime) -> list[str]:
        """What does not stop a start, but will cause trouble."""
        found = [
            f"{key}: the certificate {'lapses' if expiry > now else 'lapsed'} on {expiry:%Y-%m-%d}"
            for key, expiry in self.expiries.items()
            if expiry - now < EXPIRY_WARNING
        ]
        if self.config.channels and not self.config.gateway.public_url:
            found.append("gateway.public_url: without it, channels link to the listening address")
        agencies = [peer.config for peer in self.peers.values() if not peer.config.public]
        for name in () if self.config.gateway.upstream else ("ncmec", "fbi"):
            ori = getattr(self.config.ncic, name)
            if ori and not any(matches(each.receives, ori) for each in agencies):
                found.append(f"ncic.{name}: no peer receives {ori}, so its notices will be parked")
        return found

    def identify(self, token: str | None, certificate: bytes | None) -> KnownPeer | None:
        """Every credential that is shown must be known, and all must be one peer's."""
        shown = []
        if token is not None:
            shown.append(self.by_token.get(sha256(token.encode(errors="replace")).hexdigest()))
        if certificate:
            shown.append(self.by_certificate.get(certificate))
        return shown[0] if shown and shown[0] is shown[-1] else None


def _is_https(push_url: str) -> bool:
    """Raises `ValueError` for an address that nothing may be pushed to."""
    if not push_url:
        return False
    url = urlsplit(push_url)
    if url.scheme not in ("http", "https") or not url.hostname or url.port == 0:
        raise ValueError("must be an https:// address")
    if url.scheme == "http" and not is_loopback(url.hostname):
        raise ValueError("plain http may go to loopback only")
    return url.scheme == "https"


def _der(certificate: "x509.Certificate") -> bytes:
    from cryptography.hazmat.primitives.serialization import Encoding

    return certificate.public_bytes(Encoding.DER)
