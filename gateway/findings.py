"""The one catalogue of what the gateway can find wrong with, or worth saying of, a message."""

from collections.abc import Iterable
from enum import StrEnum
from typing import Self

from msgspec import Struct


class Severity(StrEnum):
    """Whether a finding rejects its message."""

    ERROR = "error"
    WARNING = "warning"
    NOTE = "note"


_E, _W, _N = Severity.ERROR, Severity.WARNING, Severity.NOTE


class Rule(StrEnum):
    """A stable id, with its severity, its headline and the source of the rule.

    The headline of an `ncic.` error is the text after `REJECT - `. Only ON FILE, NOT ON FILE and
    SUPP MFC ERROR are the FBI's words; its other reject texts are not public.
    """

    severity: Severity
    headline: str
    source: str

    def __new__(cls, id: str, severity: Severity, headline: str, source: str) -> Self:
        rule = str.__new__(cls, id)
        rule._value_ = id
        rule.severity, rule.headline, rule.source = severity, headline, source
        return rule

    # fmt: off
    MALFORMED = "xml.malformed", _E, "The message is not well-formed XML", "XML 1.0"
    DOCTYPE = "xml.doctype", _E, "The message has a DTD", "gateway"
    OVER_LIMIT = "xml.limit", _E, "The message is over a limit", "gateway"

    UNKNOWN_ELEMENT = "schema.unknown-element", _E, "An element is not allowed here", "schemas"
    ELEMENT_ORDER = "schema.order", _E, "An element is out of order", "schemas"
    MISSING_ELEMENT = "schema.missing-element", _E, "A required element is missing", "schemas"
    REPEATED_ELEMENT = "schema.repeated-element", _E, "An element is repeated too often", "schemas"
    INVALID_VALUE = "schema.value", _E, "A value or an attribute is not valid", "schemas"

    UNCHECKED = "schema.unchecked", _N, "A NIEM element was checked by name only", "NIEM 3.1"
    DISAGREEMENT = "schema.disagreement", _E, "lxml and xmlschema disagree", "gateway"

    DANGLING = "niem.reference", _E, "A reference has no fitting target", "NIEM NDR"
    REFERENCE_CONTENT = "niem.reference-content", _E, "A reference has content", "NIEM NDR"
    EMPTY = "niem.empty", _W, "An element says nothing", "gateway"

    LEGACY_HEADER = "envelope.legacy", _E, "The header of a text is not valid", "Nlets legacy text"
    KEY_MISMATCH = "envelope.key", _E, "Header and body give different keys", "Nlets samples"
    WRONG_BODY = "envelope.body", _E, "The body does not fit the message key", "Nlets dictionaries"
    DESTINATIONS = "envelope.destinations", _E, "The destinations do not fit the key", "Nlets"

    DIALECT_NAMESPACE = "dialect.jxdm-5.0", _W, "Justice 5.0 was read as 5.1", "Nlets AA samples"
    DIALECT_NAME = "dialect.name", _W, "A dictionary name was read as NIEM's", "Nlets AA dictionary"
    DIALECT_ORDER = "dialect.order", _W, "Siblings were put in NIEM's order", "Nlets AA dictionary"

    HEADER_ERROR = "ncic.header", _E, "INVALID HEADER", "MPF 2.2"
    KEY_ERROR = "ncic.key", _E, "MESSAGE KEY ERROR", "MPF 1.5"
    ORI_ERROR = "ncic.ori", _E, "ORI ERROR", "MPF 1.9"
    FIELD_ERROR = "ncic.field", _E, "FIELD ERROR", "MPF 1.9"
    BROKEN_LINK = "ncic.link", _E, "FIELD ERROR", "MPF 1.9, 2.6.12"
    CANCEL_DATE = "ncic.cancel-date", _E, "FIELD ERROR", "MPF 4.4"
    MISSING_DATA = "ncic.missing-data", _E, "MISSING DATA", "MPF 2.3"
    MISSING_IDENTIFIER = "ncic.missing-identifier", _E, "MISSING IDENTIFIER", "MPF 2.3, 3.4, 5.6"
    PERIOD = "ncic.period", _E, "FIELD ERROR", "MPF 2.2"
    MFC_ERROR = "ncic.mfc", _E, "MFC ERROR", "MPF 1.9"
    DUPLICATE_FIELD = "ncic.duplicate-field", _E, "DUPLICATE FIELD", "MPF 3.3"
    EXCESSIVE_FIELDS = "ncic.excessive-fields", _E, "EXCESSIVE FIELDS", "MPF 2.2"
    MAXIMUM = "ncic.maximum", _E, "EXCEEDED MAXIMUM NUMBER ALLOWED", "MPF 8.5, 8.6, 10.1, 10.20"
    ON_FILE = "ncic.on-file", _E, "ON FILE", "MPF 1.10"
    NOT_ON_FILE = "ncic.not-on-file", _E, "NOT ON FILE", "MPF 3.4"
    SUPP_MFC_ERROR = "ncic.supp-mfc", _E, "SUPP MFC ERROR", "MPF 8.13.2"
    WRONG_ORI = "ncic.wrong-ori", _E, "WRONG ORI", "MPF 3.1, 4.1, 7.1"
    NOT_AUTHORIZED = "ncic.not-authorized", _E, "NOT AUTHORIZED", "MPF 3.8, 9.9"
    LOCATE_ERROR = "ncic.locate", _E, "LOCATE ERR", "MPF 6.1"
    UNLISTED_CODE = "ncic.unlisted-code", _W, "A code is in no list on hand", "MPF 1.9"
    NOT_AS_SENT = "ncic.not-as-sent", _W, "An inquiry's field was changed or left out", "gateway"
    UNISSUED_SOC = "ncic.unissued-soc", _W, "A Social Security number is unassigned", "MPF 2.5"
    FOLDED = "ncic.folded", _W, "Text was changed to NCIC's characters", "MPF 1.9"

    UNCODED = "alert.uncoded", _W, "Words were left uncoded", "gateway"
    NOT_IN_RECORD = "alert.not-in-record", _W, "Something is with the alert only", "gateway"
    IN_WORDS = "alert.in-words", _N, "Something has no NCIC field", "MPF 2.6.4"
    INFERRED = "alert.inferred", _N, "Something was read from sentences", "gateway"
    INCOMPLETE = "alert.incomplete", _W, "The record is incomplete", "MPF 2.3"
    NO_RECORD = "alert.no-record", _W, "No record was made", "gateway"
    CASE_NUMBER = "alert.case-number", _N, "A case number was generated", "MPF 2.6.9"
    WRONG_NIC = "alert.wrong-nic", _W, "The alert's NIC was ignored", "gateway"
    CROSS_REFERENCE = "alert.cross-reference", _N, "The alert's NIC is a cross-reference", "gateway"
    LINKED = "alert.linked", _N, "Another agency's record was linked", "MPF 3.1"
    AGENCY_VALUE_KEPT = "alert.agency-value", _W, "The agency's own entry was kept", "gateway"
    REMOVED_RECORD = "alert.removed-record", _W, "The child's record has been removed", "MPF 3.1"
    LIFECYCLE = "alert.lifecycle", _N, "What was done with the alert", "gateway"
    STALE = "alert.stale", _W, "A newer version of the alert is on file", "gateway"
    UNKNOWN_STATUS = "alert.unknown-status", _W, "The status was not understood", "gateway"
    UNKNOWN_ALERT = "alert.unknown-alert", _W, "No earlier version is on file", "gateway"
    UNKNOWN_PLACE = "alert.unknown-place", _W, "A dissemination target is not known", "gateway"
    ADULT = "alert.adult", _W, "A missing person is 18 or over", "DOJ activation criteria"
    NO_CONTACT = "alert.no-contact", _W, "The alert has no telephone number", "gateway"
    PRIMARY_IMAGE = "alert.primary-image", _W, "No one image is primary", "Nlets AA dictionary"
    CONTRADICTION = "alert.contradiction", _W, "The short message and vehicle differ", "gateway"
    WITHHELD = "alert.withheld", _W, "Something was kept from the public", "gateway"

    UNSIGNED = "signature.missing", _E, "The message must be signed", "XML Signature"
    BAD_SIGNATURE = "signature.invalid", _E, "The signature is not accepted", "XML Signature"

    UNAUTHENTICATED = "switch.unauthenticated", _E, "The caller is not known", "CJIS IA-3"
    FORBIDDEN = "switch.forbidden", _E, "The caller may not do this", "CJIS IA-0"
    TOO_FAST = "switch.rate", _E, "The caller is over its rate limit", "gateway"
    TOO_SLOW = "switch.timeout", _E, "The message took too long to arrive", "gateway"
    LOOP = "switch.loop", _E, "The message has been here before", "gateway"
    REUSED_KEY = "switch.idempotency", _E, "The idempotency key was for another message", "gateway"
    NOT_FORWARDED = "switch.not-forwarded", _W, "An NCIC key was answered here", "gateway"
    UNDELIVERABLE = "switch.undeliverable", _W, "No peer receives a destination", "Nlets ER 19"
    NO_ROUTE = "switch.no-route", _E, "No peer receives any destination", "Nlets ER 19"
    INTERNAL = "switch.internal", _E, "The gateway itself is at fault", "gateway"
    UNAVAILABLE = "switch.unavailable", _E, "Nothing could be stored; send again", "gateway"
    # fmt: on


class Finding(Struct, frozen=True, omit_defaults=True):
    """One fault or remark, with its place: an NCIC field, or a line and path in XML."""

    rule: Rule
    message: str
    field: str = ""
    line: int | None = None
    path: str = ""
    fix: str = ""

    @property
    def severity(self) -> Severity:
        return self.rule.severity

    def __str__(self) -> str:
        line = f"line {self.line}" if self.line else ""
        place = ", ".join(filter(None, (line, self.path, self.field)))
        subject = f"{self.message}; {self.fix}" if self.fix else self.message
        return f"{self.severity} [{self.rule}] {place + ': ' if place else ''}{subject}"


def errors(findings: Iterable[Finding]) -> list[Finding]:
    return [finding for finding in findings if finding.rule.severity is Severity.ERROR]


def quote(text: str, limit: int = 80) -> str:
    """A sender's words, short and on one line, to show inside a finding."""
    words = " ".join(text[: limit * 2].split())
    return f'"{words}"' if len(words) <= limit else f'"{words[:limit]}…"'
