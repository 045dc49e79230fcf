"""Every finding about one message, offline."""

from collections.abc import Iterator
from datetime import UTC, datetime
from functools import lru_cache
from pathlib import Path

from lxml import etree
from msgspec import Struct

from gateway.conformance import offline
from gateway.conformance.offline import Trial
from gateway.findings import Finding, Rule, errors
from gateway.ncic import dotted
from gateway.ncic.profiles import default_settings
from gateway.niem import parsing
from gateway.niem.explaining import at
from gateway.niem.names import NAMESPACES, Element, q, short
from gateway.niem.parsing import UnreadableError
from gateway.niem.schema import Schemas, bundled
from gateway.switch import intake

_STRUCTURES = {name: NAMESPACES[name] for name in ("structures", "xsi")}
_REFERENCES = etree.XPath("//*[@structures:ref]", namespaces=_STRUCTURES)
_IDENTIFIED = etree.XPath("//@structures:id", namespaces=_STRUCTURES)
_EMPTY = etree.XPath(
    "/*/*[2]//*[not(node() or @xsi:nil or @structures:ref)]", namespaces=_STRUCTURES
)


class Report(Struct, frozen=True):
    findings: tuple[Finding, ...]
    """In the order of their lines."""
    transactions: tuple[str, ...] = ()
    """The dot-delimited transactions that the message would become in an empty file."""

    @property
    def valid(self) -> bool:
        """True if no finding is an error."""
        return not errors(self.findings)


def validate(
    data: bytes,
    *,
    strict: bool = False,
    schemas: str | Path | None = None,
    certificate: bytes | None = None,
) -> Report:
    """Judge an Nlets envelope, or dot-delimited NCIC transactions.

    `strict` repairs no dialect, and asks xmlschema too. `schemas` is a folder that holds another
    schema set. With a PEM `certificate`, the message must be signed under it.
    """
    trial = examine(data, strict=strict, schemas=_schemas(schemas), certificate=certificate)
    lines = (dotted.render(each, default_settings()) for each in trial.transactions)
    return Report(tuple(sorted(trial.findings, key=lambda each: each.line or 0)), tuple(lines))


@lru_cache(maxsize=8)
def _schemas(folder: str | Path | None) -> Schemas:
    return Schemas(Path(folder)) if folder else bundled()


def examine(
    data: bytes,
    *,
    strict: bool = False,
    schemas: Schemas | None = None,
    certificate: bytes | None = None,
) -> Trial:
    settings, now, schemas = default_settings(), datetime.now(UTC), schemas or bundled()
    if offline.is_text(intake.decoded(data[:400])):
        return offline.try_text(intake.decoded(data), settings, now)
    found: list[Finding] = []
    try:
        root = parsing.parse(data)
        found += _signature(root, data, certificate, now) if certificate else []
        found += _instance_rules(root)
        found += _second_opinion(data, schemas) if strict else []
        incoming = intake.understand(root, schemas, settings, now, strict=strict)
    except UnreadableError as error:
        return Trial([], found + error.findings)
    trial = offline.try_message(incoming, settings, now)
    trial.findings[:0] = found
    return trial


def _signature(root: Element, data: bytes, certificate: bytes, now: datetime) -> list[Finding]:
    from cryptography import x509

    from gateway.niem import signatures

    signature = next(root.iter(q("ds:Signature")), None)
    if signature is None:
        return [at(root, Rule.UNSIGNED, "there is no ds:Signature", "sign the whole envelope")]
    try:
        signatures.verified(root, data, x509.load_pem_x509_certificates(certificate), now)
    except UnreadableError as error:
        return [at(signature, each.rule, each.message, each.fix) for each in error.findings]
    return []


def _instance_rules(root: Element) -> Iterator[Finding]:
    """What the NIEM naming and design rules ask of an instance, beyond its schema."""
    references = _REFERENCES(root)
    known = {value.strip() for value in _IDENTIFIED(root)} if references else set()
    for element in references[:100]:
        target = element.get(q("structures:ref")).strip()
        if target not in known:
            yield at(
                element,
                Rule.DANGLING,
                f"no element has the id {target[:80]}",
                "correct structures:ref",
            )
        if len(element) or (element.text or "").strip():
            yield at(
                element,
                Rule.REFERENCE_CONTENT,
                "it has both a reference and content",
                "keep one of them",
            )
    for element in _EMPTY(root)[:100]:
        if not str(element.tag).startswith(q("ds:")):
            yield at(element, Rule.EMPTY, f"{short(element.tag)[:200]} is empty", "leave it out")


def _second_opinion(data: bytes, schemas: Schemas) -> Iterator[Finding]:
    """Both validators see the document just as it was sent."""
    root = parsing.parse(data)
    etree.strip_elements(root, q("ds:Signature"))
    first = next(schemas.second_opinion.iter_errors(root), None)  # type: ignore[arg-type]
    if schemas.accepts(root) != (first is None):
        verdict = (
            f"xmlschema refuses what lxml accepts: {first.reason}"
            if first
            else "xmlschema accepts what lxml refuses"
        )
        where = first.elem if first and isinstance(first.elem, Element) else root
        yield at(where, Rule.DISAGREEMENT, verdict[:400], "write it so that every validator agrees")
