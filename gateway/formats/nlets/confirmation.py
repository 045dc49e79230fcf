"""The bodies of a hit confirmation's request (YQ) and answer (YR)."""

from gateway.formats.xml.namespaces import declarations
from gateway.formats.xml.writing import TELEPHONE, leaf, nested, node
from gateway.ncic.spec.fields import Fields


def request(priority: str, record: Fields, telephone: str, comment: str) -> str:
    content = leaf("gw:ConfirmationPriorityCode", priority) + _rest(record, telephone, comment)
    return _body("n2:NLETSInquiryData", "YQ", node("gw:HitConfirmationRequest", content))


def response(status: str, record: Fields, telephone: str, comment: str) -> str:
    content = leaf("gw:ConfirmationStatusCode", status) + _rest(record, telephone, comment)
    return _body("n2:NLETSResponseData", "YR", node("gw:HitConfirmationResponse", content))


def _rest(record: Fields, telephone: str, comment: str) -> str:
    reference = node(
        "gw:RecordReference",
        nested("nc:PersonName/nc:PersonFullName", record.get("NAM")),
        nested("j:PersonNCICIdentification/nc:IdentificationID", record.get("NIC")),
        leaf("nc:CaseTrackingID", record.get("OCA")),
    )
    contact = nested(f"nc:ContactInformation/{TELEPHONE}", telephone)
    return (reference or "<gw:RecordReference/>") + contact + leaf("nc:CommentText", comment)


def _body(tag: str, key: str, content: str) -> str:
    return node(tag, content, attributes=f' n2:key="{key}"{declarations("gw", "nc", "j")}')
