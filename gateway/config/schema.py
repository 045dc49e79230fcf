"""The configuration file, key by key."""

from typing import Annotated, Literal

from msgspec import Meta, Struct, field

from gateway.ncic.settings import Agency, Settings
from gateway.ncic.spec.numbering import FIRST_STATE_BLOCK
from gateway.ncic.spec.value_edits import ORI_SHAPE
from gateway.ncic.state_rules import StateOptions

USUAL_SIGN_WIDTH = 18

_START = r"[A-Z0-9]{0,9}\*"


def _like(pattern: str, description: str) -> Meta:
    """The description is what an error says that the value must be."""
    return Meta(pattern=rf"^({pattern})\Z", description=description)


ORI = Annotated[str, _like(ORI_SHAPE, "an ORI: nine capitals or digits, such as AZGATEWAY")]
_OptionalORI = Annotated[str, _like(f"{ORI_SHAPE}|", "an ORI, or empty")]
_ORIPattern = Annotated[
    str, _like(f"{ORI_SHAPE}|{_START}", "an ORI in capitals, or its start and *")
]
_Address = Annotated[
    str,
    _like(f"[A-Z][A-Z0-9]|{ORI_SHAPE}|{_START}", "an ORI, a two-character code, or a start and *"),
]
_Key = Annotated[str, _like(r"[A-Z0-9]{2,4}|[A-Z0-9]{0,4}\*", "a message key, or its start and *")]
_Name = Annotated[str, _like(r"\w[\w .@-]{0,63}", "up to 64 letters, digits, spaces and . @ _ -")]
_Url = Annotated[str, _like(r"https?://[^\s?#]+|", "an http:// or https:// address")]
_Digest = Annotated[str, _like("[0-9a-fA-F]{64}|", "the token's SHA-256, as 64 hex digits")]
_PasswordHash = Annotated[
    str, _like(r"scrypt\$[0-9a-f]{32}\$[0-9a-f]{64}", "what `nlets-gateway password` prints")
]
_Mailbox = Annotated[
    str, _like(r"[\w.+'=-]+@[\w.-]+|[\w .'-]+ <[\w.+'=-]+@[\w.-]+>|", "an email address")
]
_Seconds = Annotated[float, Meta(gt=0, le=365 * 86_400)]
_DEFAULTS = Settings()


class Gateway(Struct, frozen=True):
    """`[gateway]`: who this gateway is, and where it listens."""

    ori: ORI
    host: str = "127.0.0.1"
    behind_proxy: bool = False
    """Allows plain HTTP on an address other than loopback."""
    public_url: _Url = ""
    time_zone: str = "MST"
    """Of the header's stamps."""
    upstream: str = ""
    """The peer that gets whatever no one else receives."""
    schemas: str = ""
    retention_days: Annotated[int, Meta(ge=365, le=36_500)] = 1095
    receive_seconds: _Seconds = 30


class Tls(Struct, frozen=True):
    """`[tls]`: the files with which it serves HTTPS."""

    certificate: str
    key: str


class Signing(Struct, frozen=True):
    """`[signing]`: the files with which it signs what it sends."""

    certificate: str
    key: str


class DeliveryLimits(Struct, frozen=True):
    """`[delivery]`: when a push is retried, reported and parked."""

    timeout_seconds: _Seconds = 10
    first_retry_seconds: _Seconds = 0.5
    longest_retry_seconds: _Seconds = 15
    warn_after_seconds: _Seconds = 300
    park_after_seconds: _Seconds = 86_400


class Ncic(Struct, frozen=True):
    """`[ncic]`: the record engine's settings."""

    ncmec: _OptionalORI = _DEFAULTS.ncmec
    fbi: _OptionalORI = _DEFAULTS.fbi
    unissued_socs: frozenset[Annotated[str, _like("[0-9]{9}", "nine digits")]] = (
        _DEFAULTS.unissued_socs
    )
    purge_unvalidated: bool = False
    nic_block: Annotated[int, Meta(ge=FIRST_STATE_BLOCK, le=99)] | None = None
    """The first two digits of new record numbers. If not given: those of the gateway's state."""


class Cap(Struct, frozen=True):
    """`[cap]`: how public alerts name their sender."""

    sender: Annotated[str, _like(r"[^\s,<&]*", "free of spaces, commas, < and &")] = ""


class Peer(Struct, frozen=True):
    """`[[peers]]`: a system that sends or receives messages."""

    name: _Name
    token_sha256: _Digest | tuple[_Digest, ...] = ""
    """Two while the peer changes its token."""
    client_certificates: tuple[str, ...] = ()
    signing_certificates: tuple[str, ...] = ()
    require_signature: bool = False
    sends_as: tuple[_ORIPattern, ...] = ()
    receives: tuple[_Address, ...] = ()
    keys: tuple[_Key, ...] = ("*",)
    public: bool = False
    areas: tuple[str, ...] = ()
    strip_images: bool = False
    hot_list: bool = False
    """It may fetch the plates on file, for plate readers."""
    rate_limit: Annotated[float, Meta(ge=0)] = 0
    """Messages a second; 0 is no limit."""
    push_url: str = ""
    format: Literal["xml", "text"] = "xml"
    push_format: Literal["xml", "soap"] = "xml"
    push_window: Annotated[int, Meta(ge=1, le=256)] = 1
    """Pushes in flight."""
    replies: Literal["response", "queue"] = "response"
    push_token: str = ""
    push_ca: str = ""
    push_certificate: bool | None = None
    """Whether a push shows the [tls] certificate. If not given: unless there is a push_token."""

    @property
    def tokens(self) -> list[str]:
        given = [self.token_sha256] if isinstance(self.token_sha256, str) else self.token_sha256
        return [each.lower() for each in given if each]


class Public(Struct, frozen=True):
    """`[public]`: what is published, for where, and on whose word."""

    approval: Literal["all", "inferred", "none"] = "inferred"
    areas: tuple[str, ...] = ()
    port: Annotated[int, Meta(ge=1, le=65_535)] | None = None
    coordinators: tuple[ORI, ...] = ()
    """They are reminded of what waits, beside its sender."""


class Channel(Struct, frozen=True):
    """`[[channels]]`: a way to the public."""

    name: _Name
    kind: Literal["ipaws", "email", "webhook"]
    url: str
    areas: tuple[str, ...] = ()
    ca: str = ""
    secret: str = ""
    sign_width: Annotated[int, Meta(ge=10, le=40)] = USUAL_SIGN_WIDTH
    sender: _Mailbox = field(default="", name="from")
    to: tuple[_Mailbox, ...] = ()
    username: str = ""
    password: str = ""
    environment: Literal["lab", "production"] | None = None
    cog_id: Annotated[str, _like("[0-9]{0,12}", "the digits of the COG id, in quotes")] = ""
    certificate: str = ""
    key: str = ""


class Operator(Struct, frozen=True):
    """`[[operators]]`: a person who may sign in to the console."""

    name: _Name
    password_hash: _PasswordHash
    roles: tuple[Literal["dispatcher", "coordinator", "administrator"], ...] = ()
    ori: _OptionalORI = ""
    idle_lock: bool = True


class Config(Struct, frozen=True):
    """The whole file."""

    gateway: Gateway
    tls: Tls | None = None
    signing: Signing | None = None
    delivery: DeliveryLimits = DeliveryLimits()
    ncic: Ncic = Ncic()
    cap: Cap = Cap()
    states: dict[str, StateOptions] = {}
    peers: tuple[Peer, ...] = ()
    public: Public = Public()
    channels: tuple[Channel, ...] = ()
    agencies: tuple[Agency, ...] = ()
    operators: tuple[Operator, ...] = ()
