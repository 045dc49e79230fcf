"""The body of a reply: the text for people and, beside it, the same for programs."""

from collections.abc import Iterable
from enum import StrEnum

from msgspec import Struct

from gateway.findings import Finding, Rule, errors
from gateway.formats.ncic import mapping, walker
from gateway.formats.ncic.payloads import FROM_PWI
from gateway.formats.xml.namespaces import declarations
from gateway.formats.xml.writing import escaped, leaf, nested, node, stored
from gateway.ncic import hits
from gateway.ncic.context import Context
from gateway.ncic.records import image_data
from gateway.ncic.records.record import AlertLink, FieldSet, Record, RecordKind
from gateway.ncic.spec import dates
from gateway.ncic.spec.fields import tagged
from gateway.ncic.transaction import Hit

_DECLARATIONS = declarations("nc", "j", "gw", "n2-aa")
# Nlets' own error numbers, where one fits.
_MALFORMED = ".03. TXT NOT FOUND OR IMPROPERLY FORMED XML"
_HEADLINES = {
    Rule.MALFORMED: _MALFORMED,
    Rule.DOCTYPE: _MALFORMED,
    Rule.KEY_MISMATCH: ".01. INVALID HEADER INFORMATION",
    Rule.DESTINATIONS: ".19. INVALID DESTINATION ORIs",
    Rule.NO_ROUTE: ".19. INVALID DESTINATION ORIs",
}


class ResultStatus(StrEnum):
    """What became of a message as a whole."""

    ACCEPTED = "accepted"
    PARTIAL = "partial"
    REJECTED = "rejected"
    RELAYED = "relayed"
    ERROR = "error"


class Applied(Struct, frozen=True, array_like=True):
    """One transaction as the reply reports it."""

    key: str
    text: str
    accepted: bool


class Result(Struct, omit_defaults=True):
    """All that a reply tells its sender."""

    status: ResultStatus
    text: str
    step: str = ""
    transactions: list[Applied] = []
    nics: list[str] = []
    hits: str = ""
    """As XML."""
    recipients: list[str] = []
    findings: list[Finding] = []


def refusal(findings: list[Finding], original: str) -> Result:
    """An ER in Nlets' layout: a numbered line, the details, and the start of the message."""
    first = errors(findings)[0]
    headline = _HEADLINES.get(first.rule, f"MESSAGE REFUSED - {first.rule.headline.upper()}")
    if first.rule.startswith(("schema.", "envelope.body")):
        in_header = "NLETSMessageHeader" in first.path
        headline = (
            _HEADLINES[Rule.KEY_MISMATCH] if in_header else "0 MESSAGE FORMAT/STRUCTURE ERROR"
        )
    lines = [headline, *map(str, findings), "ORIGINAL MESSAGE", original[:100], ""]
    return Result(ResultStatus.ERROR, "\n".join(lines), findings=findings)


def write(key: str, result: Result) -> str:
    text = escaped(image_data.PLACEHOLDER.sub("<image>", result.text))
    structured = node(
        "gw:Result",
        leaf("gw:ResultStatusCode", result.status),
        leaf("gw:AlertStepCode", result.step),
        *(
            node(
                "gw:Transaction",
                f"<gw:TransactionKeyText>{escaped(each.key)}</gw:TransactionKeyText>",
                leaf("gw:TransactionText", each.text),
                leaf("gw:TransactionAcceptedIndicator", each.accepted),
            )
            for each in result.transactions
        ),
        *(nested("j:PersonNCICIdentification/nc:IdentificationID", nic) for nic in result.nics),
        result.hits,
        *(leaf("gw:RecipientID", each) for each in result.recipients),
        *map(_finding, result.findings),
        attributes=_DECLARATIONS,
    )
    content = f"<n2:ResponseText>{text}</n2:ResponseText>\n{structured}"
    return f'<n2:NLETSResponseData n2:key="{key}">{content}</n2:NLETSResponseData>'


def _finding(finding: Finding) -> str:
    return node(
        "gw:Finding",
        f"<gw:FindingRuleID>{finding.rule}</gw:FindingRuleID>",
        f"<gw:FindingSeverityCode>{finding.rule.severity}</gw:FindingSeverityCode>",
        leaf("gw:FindingText", finding.message),
        leaf("gw:FindingFieldCode", finding.field),
        leaf("gw:FindingLineNumeric", finding.line),
        leaf("gw:FindingPathText", finding.path),
        leaf("gw:FindingFixText", finding.fix),
    )


def write_hits(found: Iterable[Hit], reader: str, context: Context) -> str:
    return "".join(
        node(
            "gw:Hit",
            leaf("gw:HitScoreValue", hit.score),
            leaf("gw:PersonWithInformationMatchIndicator", hit.on_person_with_information),
            *(leaf("gw:CaveatText", line) for line in hits.caveats(hit, context)),
            _record(hit.record, reader, context),
            *map(_image, hit.images),
        )
        for hit in found
    )


def write_alerts(alerts: Iterable[AlertLink]) -> str:
    return "".join(
        node(
            "gw:AlertHit",
            *(leaf("gw:CaveatText", line) for line in hits.alert_caveats(alert)),
            _alert(alert),
        )
        for alert in alerts
    )


def _alert(alert: AlertLink) -> str:
    return node(
        "gw:RecordAlert",
        leaf("n2-aa:AmberAlertID", alert.label or alert.case),
        mapping.ORI.codec.write(alert.sender),
        *(
            walker.write((kind,), FieldSet(vehicle))
            for kind in mapping.CONVEYANCES
            for vehicle in alert.vehicles
        ),
        *(leaf("gw:AlertSuspectText", suspect.description) for suspect in alert.suspects),
    )


def _record(record: Record, reader: str, context: Context) -> str:
    # NIEM has the national fields only; a state's own are in the text.
    visible = hits.visible_fields(record, reader, context)
    fields = context.settings.profile(record.ori).national_form(visible)
    base = FieldSet({**fields, "NIC": record.nic})
    is_unidentified = record.kind is RecordKind.UNIDENTIFIED
    person = mapping.UNIDENTIFIED_PERSON if is_unidentified else mapping.MISSING_PERSON
    persons = (walker.renamed(each, FROM_PWI) for each in record.persons)
    return node(
        "gw:Record",
        walker.write((mapping.ORI, mapping.MKE, *person, mapping.VLN, mapping.VLD), base),
        _supplemental(record),
        walker.write((mapping.DENTAL,), FieldSet(record.dental)),
        *(
            node(
                "gw:PersonWithInformation",
                walker.write(mapping.PERSON_WITH_INFORMATION, FieldSet(each.fields)),
                _supplemental(each),
            )
            for each in persons
        ),
        *(
            nested(
                f"{name}/nc:DateTime",
                moment.astimezone(dates.EASTERN).isoformat(timespec="seconds"),
            )
            for name, moment in (
                ("gw:RecordEntryDate", record.entered),
                ("gw:RecordUpdateDate", record.updated),
            )
        ),
        *(leaf("gw:LackingFieldCode", code) for code in record.lacks),
        *map(_alert, record.alerts),
        leaf("gw:RecordRemovalText", tagged(record.removal)),
    )


def _supplemental(holder: FieldSet) -> str:
    extra = FieldSet({}, holder.supplements)
    content = walker.write(mapping.SUPPLEMENTAL, extra) if holder.supplements else None
    return "" if content is None else node("gw:SupplementalData", content)


def _image(image: Record) -> str:
    assert image.picture is not None
    data = FieldSet({**image.fields, "IMN": image.nic})
    return node(
        "nc:Image",
        node("nc:Base64BinaryObject", stored(image.picture.digest)),
        walker.write(mapping.IMAGE[:2], data),
        leaf("nc:BinaryFormatText", image.picture.media_type),
        walker.write(mapping.IMAGE[2:], data),
    )
