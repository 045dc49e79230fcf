"""The configuration file, key by key."""

from typing import Annotated, Literal

from msgspec import Meta, Struct

from gateway.ncic.profile import StateOptions
from gateway.ncic.settings import Agency, Settings

ORI = Annotated[str, Meta(pattern="^[A-Z]{2}[A-Z0-9]{7}$")]
_OptionalORI = Annotated[str, Meta(pattern="^([A-Z]{2}[A-Z0-9]{7})?$")]
_ORIPattern = Annotated[str, Meta(pattern=r"^([A-Z]{2}[A-Z0-9]{7}|[A-Z0-9]{0,9}\*)$")]
_Address = Annotated[str, Meta(pattern=r"^([A-Z][A-Z0-9]|[A-Z]{2}[A-Z0-9]{7}|[A-Z0-9]{0,9}\*)$")]
_Name = Annotated[str, Meta(pattern=r"^\w[\w .@-]{0,63}$")]
_Seconds = Annotated[float, Meta(gt=0)]
_DEFAULTS = Settings()


class Gateway(Struct, frozen=True):
    ori: ORI
    host: str = "127.0.0.1"
    behind_proxy: bool = False
    """Allows plain HTTP on an address other than loopback."""
    public_url: Annotated[str, Meta(pattern=r"^(https?://[^\s?#]+)?$")] = ""
    time_zone: str = "MST"
    """Of the header's stamps."""
    upstream: str = ""
    """The peer that gets whatever no one else receives."""
    schemas: str = ""
    retention_days: Annotated[int, Meta(ge=365, le=36_500)] = 1095
    receive_seconds: _Seconds = 30


class Tls(Struct, frozen=True):
    certificate: str
    key: str


class Signing(Struct, frozen=True):
    certificate: str
    key: str


class Delivery(Struct, frozen=True):
    timeout_seconds: _Seconds = 10
    first_retry_seconds: _Seconds = 0.5
    longest_retry_seconds: _Seconds = 15
    warn_after_seconds: _Seconds = 300
    park_after_seconds: _Seconds = 86_400


class Ncic(Struct, frozen=True):
    ncmec: _OptionalORI = _DEFAULTS.ncmec
    fbi: _OptionalORI = _DEFAULTS.fbi
    unissued_socs: frozenset[Annotated[str, Meta(pattern="^[0-9]{9}$")]] = _DEFAULTS.unissued_socs
    purge_unvalidated: bool = False


class Cap(Struct, frozen=True):
    sender: Annotated[str, Meta(pattern=r"^[^\s,<&]*$")] = ""


class Peer(Struct, frozen=True):
    name: _Name
    token_sha256: Annotated[str, Meta(pattern="^([0-9a-fA-F]{64})?$")] = ""
    client_certificates: tuple[str, ...] = ()
    signing_certificates: tuple[str, ...] = ()
    require_signature: bool = False
    sends_as: tuple[_ORIPattern, ...] = ()
    receives: tuple[_Address, ...] = ()
    keys: tuple[Annotated[str, Meta(pattern=r"^([A-Z0-9]{2,4}|[A-Z0-9]{0,4}\*)$")], ...] = ("*",)
    public: bool = False
    areas: tuple[str, ...] = ()
    strip_images: bool = False
    rate_limit: Annotated[float, Meta(ge=0)] = 0
    """Messages a second; 0 is no limit."""
    push_url: str = ""
    push_format: Literal["xml", "soap"] = "xml"
    push_token: str = ""
    push_ca: str = ""


class Operator(Struct, frozen=True):
    name: _Name
    password_hash: Annotated[str, Meta(pattern=r"^scrypt\$[0-9a-f]{32}\$[0-9a-f]{64}$")]


class Config(Struct, frozen=True):
    gateway: Gateway
    tls: Tls | None = None
    signing: Signing | None = None
    delivery: Delivery = Delivery()
    ncic: Ncic = Ncic()
    cap: Cap = Cap()
    states: dict[str, StateOptions] = {}
    peers: tuple[Peer, ...] = ()
    agencies: tuple[Agency, ...] = ()
    operators: tuple[Operator, ...] = ()
