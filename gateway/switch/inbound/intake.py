"""From bytes to a checked, typed message. Nothing here touches the store."""

from datetime import datetime

from msgspec import Struct

from gateway.amber.alert import Alert
from gateway.config.peers import KnownPeer
from gateway.config.runtime import RuntimeConfig
from gateway.findings import Finding, Rule
from gateway.formats.alert import alert_reader
from gateway.formats.ncic import payloads, record_copy
from gateway.formats.nlets import envelope, legacy_text
from gateway.formats.nlets.envelope import NCIC, Header, Message
from gateway.formats.validation.diagnostics import at
from gateway.formats.validation.schemas import Schemas, bundled
from gateway.formats.xml import parsing
from gateway.formats.xml.namespaces import Element, q
from gateway.formats.xml.parsing import UnreadableError
from gateway.ncic import dot_delimited
from gateway.ncic.keys import KEYS
from gateway.ncic.settings import Settings
from gateway.ncic.spec.dates import EASTERN
from gateway.ncic.spec.value_edits import ORI
from gateway.ncic.transaction import Transaction
from gateway.ncic.transfer.copies import Copy
from gateway.store.tables.log import Endpoint

_REMOVALS = ("LM", "CM", "XM")


class Directive(Struct, frozen=True):
    """What a coordinator says beside an alert. It approves that version for the public."""

    number: str = ""
    """The alert that the version belongs to; empty for a new one."""
    payload: int = 0
    """Of the version that the coordinator saw."""
    excluded: tuple[str, ...] | None = None
    """The channels that are not to get it. With None, nothing is approved."""


class Caller(Struct, frozen=True):
    """Who handed a message in, and by which endpoint."""

    peer: KnownPeer
    source: str = ""
    endpoint: Endpoint = Endpoint.NLETS
    idempotency_key: str = ""
    via: tuple[str, ...] = ()
    """The gateways that the message has been through."""
    directive: Directive | None = None


class ParsedMessage(Struct):
    """An envelope, with the alert or the transactions that were read from it."""

    message: Message
    alert: Alert | None = None
    digest: str = ""
    transactions: list[Transaction] = []
    copy: Copy | None = None


class RefusalError(Exception):
    """The message is answered with its findings, and changes nothing."""

    def __init__(self, findings: list[Finding], header: Header | None = None) -> None:
        super().__init__("the message is refused")
        self.findings = findings
        self.header = header or Header()


def understand(
    root: Element, schemas: Schemas, settings: Settings, now: datetime, *, strict: bool = False
) -> ParsedMessage:
    """Raises `UnreadableError`."""
    message = envelope.read(root, schemas, strict=strict)
    header = message.header
    envelope.take_out_long_texts(message)
    if header.key == "AA":
        alert = alert_reader.read(message, now.astimezone(EASTERN).date())
        return ParsedMessage(message, alert, alert_reader.digest(message, alert))
    # Another system may use one of these keys for a body of its own, which is only relayed.
    if header.key in record_copy.KEYS and envelope.is_ours(message.body):
        return ParsedMessage(message, copy=record_copy.read(message))
    if header.key in KEYS:
        transactions, notes = payloads.read(message, settings, now)
        message.findings += notes
        return ParsedMessage(message, transactions=transactions)
    if header.key == "LQ" and NCIC in header.destinations:
        text = message.text(message.body.find(q("n2:InquiryDescriptionText")))
        transaction = dot_delimited.parse(text, settings, header.sender)
        if transaction.picture and transaction.picture.media_type:
            message.blobs[transaction.picture.digest] = transaction.picture_text
        return ParsedMessage(message, transactions=[transaction])
    is_known = header.key in (*envelope.BODIES, *envelope.HIT_CONFIRMATION)
    if not is_known and envelope.is_ours(message.body):
        fault, fix = f"{header.key} is no NCIC key", "use a key such as EMJ or QW"
        raise UnreadableError(at(message.body, Rule.WRONG_BODY, fault, fix))
    return ParsedMessage(message)


def take_envelope(
    data: bytes, charset: str | None, caller: Caller, runtime: RuntimeConfig, now: datetime
) -> ParsedMessage:
    """Raises `RefusalError`."""
    root = None
    try:
        root = parsing.parse(*as_xml(data, charset))
        signed = _as_signed(root, data, charset, caller.peer, now)
        # Another schema set knows nothing of what our own console and gateways write.
        is_ours = caller.endpoint is Endpoint.CONSOLE or (
            caller.via and envelope.is_ours(envelope.body_of(signed))
        )
        parsed = understand(
            signed, bundled() if is_ours else runtime.schemas, runtime.settings, now
        )
        _authorize(parsed, caller, runtime)
    except UnreadableError as error:
        header = Header() if root is None else envelope.header_of(root)
        raise RefusalError(error.findings, header) from None
    return parsed


def as_xml(data: bytes, charset: str | None) -> tuple[bytes, str | None]:
    """Legacy text becomes the envelope that it stands for. Raises `UnreadableError`."""
    if not legacy_text.is_one(decoded(data[:200], charset)):
        return data, charset
    text = decoded(data, charset)
    # One stray byte among UTF-8 must not garble the rest.
    if not charset and "\ufffd" in text and text.replace("\ufffd", "").isascii():
        text = decoded(data, "windows-1252")
    return legacy_text.as_envelope(text).encode(), None


def _as_signed(
    root: Element, data: bytes, charset: str | None, peer: KnownPeer, now: datetime
) -> Element:
    if not peer.pinned:
        return root
    if next(root.iter(q("ds:Signature")), None) is not None:
        # signxml is slow to load, and a sandbox has no use for it.
        from gateway.formats.xml import signatures

        return signatures.verified(root, parsing.as_utf_8(data, charset), peer.pinned, now)
    if peer.config.require_signature:
        raise _unsigned(peer)
    return root


def _refusal(rule: Rule, message: str, fix: str = "") -> UnreadableError:
    return UnreadableError(Finding(rule, message, fix=fix))


def _unsigned(peer: KnownPeer) -> UnreadableError:
    fix = "send a signed envelope; dot-delimited text can go inside a signed LQ to FB"
    return _refusal(Rule.UNSIGNED, f"{peer.name} must sign every message", fix)


def _authorize(parsed: ParsedMessage, caller: Caller, runtime: RuntimeConfig) -> None:
    header, peer = parsed.message.header, caller.peer
    if not (header.sender and header.destinations):
        raise _refusal(Rule.DESTINATIONS, "a message needs an ORI as its sender, and a destination")
    if runtime.ori in caller.via:
        raise _refusal(Rule.LOOP, f"it has been through {runtime.ori} already", "check the routes")
    if header.key == "ER" and peer.name != (runtime.config.gateway.upstream or None):
        raise _refusal(Rule.FORBIDDEN, "only the switch above this one may send an ER", "use AM")
    if parsed.copy:
        _permit_copy(parsed.copy, header, caller, runtime)
        return
    _permit(peer, header.sender, header.key, runtime)
    # Any further ones are supplements that we derive from the first, under its ORI.
    for transaction in parsed.transactions[:1]:
        _permit_transaction(peer, transaction, runtime)


def _permit(peer: KnownPeer, ori: str, key: str, runtime: RuntimeConfig) -> None:
    # AZ* takes in AZGATEWAY, but its holder must not be able to act in the gateway's name.
    if ori == runtime.ori and not (runtime.is_sandbox or ori in peer.config.sends_as):
        raise _refusal(Rule.FORBIDDEN, f"{ori} is the gateway's own ORI")
    if objection := peer.objection(ori, key):
        raise _refusal(Rule.FORBIDDEN, objection)


def _permit_copy(copy: Copy, header: Header, caller: Caller, runtime: RuntimeConfig) -> None:
    """A copy needs the right to send the owner's alerts, and a report the right to remove."""
    record, peer = copy.record, caller.peer
    if not caller.via:
        raise _refusal(Rule.FORBIDDEN, f"only another gateway may send a {header.key}")
    if header.key == record_copy.REPORT:
        if record.removal.get("ORI") != header.sender or record.removal["MKE"] not in _REMOVALS:
            raise _refusal(
                Rule.FORBIDDEN, "a report is of its sender's own locate, clear or cancel"
            )
        _permit(peer, header.sender, record.removal["MKE"], runtime)
        return
    if copy.home == runtime.ori or (copy.child and copy.child.sender != header.sender):
        raise _refusal(Rule.FORBIDDEN, "a copy is of another gateway's record, for its own alert")
    for ori in {header.sender, record.ori}:
        _permit(peer, ori, "AA", runtime)


def _permit_transaction(peer: KnownPeer, transaction: Transaction, runtime: RuntimeConfig) -> None:
    # One with no valid ORI can do nothing, and the engine's reject says more than ours would.
    if ORI.accepts(transaction.ori) or peer.config.public:
        _permit(peer, transaction.ori, transaction.key, runtime)


def decoded(data: bytes, charset: str | None = None) -> str:
    """Text as it was saved. A byte that cannot be read becomes one that every edit rejects."""
    is_wide = data[:2] in (b"\xff\xfe", b"\xfe\xff")
    charset = None if data.startswith(b"\xef\xbb\xbf") else charset
    try:
        return data.decode("utf-16" if is_wide else charset or "utf-8", "replace").lstrip("\ufeff")
    except (LookupError, ValueError):
        return decoded(data)


def take_text(
    data: bytes, charset: str | None, sender: str, caller: Caller, runtime: RuntimeConfig
) -> Transaction:
    """Raises `RefusalError`."""
    transaction = dot_delimited.parse(decoded(data, charset), runtime.settings, sender)
    try:
        if caller.peer.config.require_signature:
            raise _unsigned(caller.peer)
        _permit_transaction(caller.peer, transaction, runtime)
    except UnreadableError as error:
        raise RefusalError(error.findings, header_of(transaction)) from None
    return transaction


def header_of(transaction: Transaction) -> Header:
    """For the log, which must not take a name from a message whose fields have slipped."""
    ori = transaction.ori if ORI.accepts(transaction.ori) else ""
    key = transaction.key if ori and len(transaction.key) <= 4 else ""
    return Header(key, ori, (NCIC,), transaction.header[:19] if key else "")
