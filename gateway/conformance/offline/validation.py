"""Every finding about one message, offline."""

from collections.abc import Iterator
from datetime import UTC, datetime
from functools import lru_cache
from pathlib import Path

from lxml import etree
from msgspec import Struct

from gateway.conformance.offline import dry_run
from gateway.conformance.offline.dry_run import DryRun
from gateway.findings import Finding, Rule, errors
from gateway.formats.nlets import envelope, outgoing
from gateway.formats.nlets.envelope import NCIC, Header
from gateway.formats.validation.diagnostics import at, in_order, is_needed
from gateway.formats.validation.schemas import Schemas, bundled
from gateway.formats.xml import parsing
from gateway.formats.xml.namespaces import NAMESPACES, Element, q, short
from gateway.formats.xml.parsing import UnreadableError
from gateway.ncic import dot_delimited
from gateway.ncic.keys import KEYS
from gateway.ncic.profiles import default_settings
from gateway.ncic.settings import Settings
from gateway.switch.inbound import intake

_EMPTY = etree.XPath(
    "*[2]/descendant::*[not(node() or @xsi:nil or @*[local-name() = 'ref'])]", namespaces=NAMESPACES
)
_MAX_EMPTY = 100
_OF_ONE_ELEMENT = {Rule.UNKNOWN_ELEMENT, Rule.ELEMENT_ORDER, Rule.REPEATED_ELEMENT}
_OF_ONE_ELEMENT |= {Rule.INVALID_VALUE}
_ANY_ORI = "AZ0000000"


class Report(Struct, frozen=True):
    """The findings about one message."""

    findings: tuple[Finding, ...]
    """In the order of their lines."""
    transactions: tuple[str, ...] = ()
    """The dot-delimited transactions that the message would become in an empty file."""

    @property
    def valid(self) -> bool:
        """True if no finding is an error."""
        return not errors(self.findings)


def validate(
    data: bytes | str,
    *,
    strict: bool = False,
    schemas: str | Path | None = None,
    certificate: bytes | None = None,
) -> Report:
    """Judge an Nlets envelope, or dot-delimited NCIC transactions.

    `strict` repairs no dialect, and asks xmlschema too. `schemas` is a folder that holds another
    schema set. With a PEM `certificate`, the message must be signed under it.

    Raises `SchemaError` for a folder, and `ValueError` for a certificate, that cannot be used.
    """
    if isinstance(data, str):
        # The mark overrides whatever encoding the text declares.
        data = data.removeprefix("\ufeff").encode("utf-8-sig", "surrogatepass")
    trial = examine(data, strict=strict, schemas=_schemas(schemas), certificate=certificate)
    lines = (dot_delimited.render(each, default_settings()) for each in trial.transactions)
    return Report(tuple(in_order(trial.findings)), tuple(lines))


@lru_cache(maxsize=8)
def _schemas(folder: str | Path | None) -> Schemas:
    return Schemas(Path(folder)) if folder else bundled()


def examine(
    data: bytes,
    *,
    strict: bool = False,
    schemas: Schemas | None = None,
    certificate: bytes | None = None,
) -> DryRun:
    settings, now, schemas = default_settings(), datetime.now(UTC), schemas or bundled()
    if len(data) <= parsing.MAX_BYTES and dry_run.is_text(intake.decoded(data[:400])):
        trial = dry_run.try_text(intake.decoded(data), settings, now)
        if certificate:
            fix = "send it inside a signed LQ to FB"
            trial.findings.append(Finding(Rule.UNSIGNED, "text has no signature", line=1, fix=fix))
        return trial
    try:
        data, _ = intake.as_xml(data, None)
        root = parsing.parse(data)
    except UnreadableError as error:
        return DryRun([], error.findings)
    found = _signature(root, data, certificate, now) if certificate else []
    found += _empty_elements(root, schemas)
    found += _disagreement(data, schemas) if strict else []
    try:
        parsed = intake.understand(root, schemas, settings, now, strict=strict)
    except UnreadableError as error:
        edits = _edits_of_the_rest(root, error.findings, schemas, settings, now)
        return DryRun([], found + error.findings + edits)
    trial = dry_run.try_message(parsed, settings, now)
    trial.findings[:0] = found
    return trial


def _edits_of_the_rest(
    root: Element, faults: list[Finding], schemas: Schemas, settings: Settings, now: datetime
) -> list[Finding]:
    """What NCIC would reject in a refused transaction, once its faulty elements are left out."""
    header, body = envelope.header_of(root), envelope.body_of(root)
    is_for_ncic = header.key in KEYS or (header.key == "LQ" and NCIC in header.destinations)
    if body is root or not is_for_ncic:
        return []
    paths = {fault.path for fault in faults if fault.rule in _OF_ONE_ELEMENT and fault.path}
    found = (each for path in paths for each in root.xpath(path, namespaces=NAMESPACES))
    faulty = [each for each in found if body in each.iterancestors()]
    for element in faulty:
        element.getparent().remove(element)
    sound_header = Header(header.key, header.sender or _ANY_ORI, (NCIC,))
    rest = parsing.parse(outgoing.write(sound_header, "").encode())
    body.set(q("n2:key"), header.key)
    rest.append(body)
    try:
        trial = dry_run.try_message(intake.understand(rest, schemas, settings, now), settings, now)
    except UnreadableError:
        return []
    # A field that seems to be missing may be one that was left out.
    return [each for each in errors(trial.findings) if not faulty or each.rule is Rule.FIELD_ERROR]


def _signature(root: Element, data: bytes, certificate: bytes, now: datetime) -> list[Finding]:
    from cryptography import x509

    from gateway.formats.xml import signatures

    pinned = x509.load_pem_x509_certificates(certificate)
    signature = next(root.iter(q("ds:Signature")), None)
    if signature is None:
        return [at(root, Rule.UNSIGNED, "there is no ds:Signature", "sign the whole envelope")]
    try:
        signatures.verified(root, data, pinned, now)
    except UnreadableError as error:
        return [at(signature, each.rule, each.message, each.fix) for each in error.findings]
    return []


def _empty_elements(root: Element, schemas: Schemas) -> Iterator[Finding]:
    for element in _EMPTY(root)[:_MAX_EMPTY]:
        if not str(element.tag).startswith(q("ds:")):
            fix = "give it a value" if is_needed(element, schemas) else "leave it out"
            yield at(element, Rule.EMPTY, f"{short(element.tag)[:200]} is empty", fix)


def _disagreement(data: bytes, schemas: Schemas) -> Iterator[Finding]:
    """Both validators are asked about the same tree."""
    root = envelope.without_signature(parsing.parse(data))
    root = envelope.as_judged(root) if schemas.is_bundled else root
    schemas = schemas.for_message(envelope.header_of(root).key, root)
    objection = schemas.second_opinion(root)
    fix = "write it so that every validator agrees"
    if objection and schemas.accepts(root):
        element, reason = objection
        message = f"xmlschema refuses what lxml accepts: {reason[:400]}"
        yield at(element, Rule.DISAGREEMENT, message, fix)
    elif not objection and not schemas.accepts(root):
        yield at(root, Rule.DISAGREEMENT, "xmlschema accepts what lxml refuses", fix)
