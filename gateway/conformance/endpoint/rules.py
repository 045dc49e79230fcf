"""The endpoint suite's rules. A docstring is its rule's title in the report."""

from collections.abc import Callable

from msgspec import Struct

from gateway.conformance.client import Response
from gateway.conformance.endpoint.probe import (
    BIRTH_DATE,
    CONTROL,
    TEST_HEADER,
    TEXT,
    Probe,
    SkipError,
    accepted,
    expect,
    invented_name,
    is_a_receipt,
)
from gateway.formats.ncic import payloads
from gateway.formats.nlets import outgoing
from gateway.formats.nlets.envelope import NCIC
from gateway.formats.validation.schemas import bundled
from gateway.formats.xml.namespaces import q
from gateway.ncic.transaction import Transaction

Test = Callable[[Probe], None]

_TIMEOUT_SECONDS = 5
"""Seconds that a delivery may take."""


class Check(Struct, frozen=True):
    """One rule of the suite."""

    id: str
    extension: bool
    """It rests on what this gateway adds, and not on Nlets' published pages."""
    test: Test

    @property
    def title(self) -> str:
        return (self.test.__doc__ or "").rstrip(".")


CHECKS: list[Check] = []


def check(id: str, *, extension: bool = False) -> Callable[[Test], Test]:
    def register(test: Test) -> Test:
        CHECKS.append(Check(id, extension, test))
        return test

    return register


def _is_valid(answer: Response) -> bool:
    root = answer.root()
    return root is not None and bundled().accepts(root)


def _reply(probe: Probe) -> Response:
    answer = accepted(probe.send(probe.message()))
    if is_a_receipt(answer):
        raise SkipError("it gives a bare receipt, and Nlets defines no reply to this message")
    return answer


@check("accept.message")
def accept_message(probe: Probe) -> None:
    """An administrative message is accepted."""
    accepted(probe.send(probe.message()))


@check("accept.prefixes")
def accept_prefixes(probe: Probe) -> None:
    """Namespace prefixes carry no meaning."""
    message = probe.message().replace("nh2", "h").replace("n2:", "x:")
    message = message.replace("xmlns:n2", "xmlns:x")
    accepted(probe.send(message))


@check("accept.cdata")
def accept_cdata(probe: Probe) -> None:
    """A control field in padded CDATA is accepted, as in Nlets' own samples."""
    message = probe.message()
    accepted(probe.send(message.replace(probe.control(), f"\n<![CDATA[{probe.control()}]]>\n")))


@check("accept.utf-16")
def accept_utf_16(probe: Probe) -> None:
    """UTF-16 is accepted, as XML demands."""
    accepted(probe.send(probe.message("ñ").replace("UTF-8", "UTF-16").encode("utf-16")))


@check("accept.free-text-alert")
def accept_free_text_alert(probe: Probe) -> None:
    """A free-text test alert is accepted."""
    for step in ("ACTIVATION", "CANCELLATION"):
        text = f"*** NLETS TEST AMBER ALERT ***\n*** {step} ***\nALERT ID: T-{probe.mark}\n"
        accepted(
            probe.send(probe.envelope("AA", outgoing.mail("AM", text).replace('"AM"', '"AA"')))
        )


@check("accept.standardized-alert")
def accept_standardized_alert(probe: Probe) -> None:
    """A standardized test alert is accepted."""
    accepted(probe.activate(invented_name()))


@check("refuse.malformed")
def refuse_malformed(probe: Probe) -> None:
    """A message that is cut off is refused."""
    probe.refused(probe.send(probe.message()[:-30]))


@check("refuse.header")
def refuse_header(probe: Probe) -> None:
    """An originating ORI of the wrong length is refused."""
    probe.refused(probe.send(probe.message().replace(f">{probe.ori}<", ">X1<", 1)))


@check("refuse.no-destination")
def refuse_no_destination(probe: Probe) -> None:
    """A header without a destination is refused."""
    destination = f"<nh2:DestinationORIID>{probe.ori}</nh2:DestinationORIID>"
    probe.refused(probe.send(probe.message().replace(destination, "")))


@check("refuse.invalid-alert")
def refuse_invalid_alert(probe: Probe) -> None:
    """An alert with a birth date that is no date is refused."""
    alert = probe.alert(name := invented_name())
    probe.refused(probe.activate(name, alert.replace("2019-03-14", "last spring")))


@check("refuse.dtd", extension=True)
def refuse_dtd(probe: Probe) -> None:
    """A message with a document type declaration is refused."""
    doctype = '<!DOCTYPE n2:NLETS [<!ENTITY word "HARMLESS">]><n2:NLETS '
    message = probe.message("WORD").replace("WORD", "&word;")
    probe.refused(probe.send(message.replace("<n2:NLETS ", doctype, 1)))


@check("reply.envelope")
def reply_envelope(probe: Probe) -> None:
    """A reply is an Nlets envelope with a valid header."""
    root = _reply(probe).root()
    expect(root is not None and root.tag == q("n2:NLETS") and len(root), "it is no n2:NLETS")
    expect(root is not None and bundled().accepts(root[0]), "its header is not valid")


@check("reply.addressed")
def reply_addressed(probe: Probe) -> None:
    """A reply is addressed to the sender."""
    to = _reply(probe).value("nh2:DestinationORIID")
    expect(to == probe.ori, f"it went to {to!r}")


@check("reply.control-field")
def reply_control_field(probe: Probe) -> None:
    """A reply echoes the control field."""
    echoed = _reply(probe).value(CONTROL)
    expect(echoed == probe.control(), f"{probe.control()} came back as {echoed!r}")


@check("reply.result", extension=True)
def reply_result(probe: Probe) -> None:
    """A reply is a valid LR with a structured result."""
    answer = accepted(probe.send(probe.message()))
    expect(answer.value("nh2:MessageKeyCodeText") == "LR", "it is no LR")
    expect(_is_valid(answer), "it is not valid")
    expect(answer.value("gw:ResultStatusCode"), "it has no gw:Result")


@check("reply.error", extension=True)
def reply_error(probe: Probe) -> None:
    """A refusal is HTTP 400 with a valid ER that gives the fault's line."""
    answer = probe.send(probe.message()[:-30])
    expect(answer.status == 400, f"HTTP {answer.status}")
    expect(answer.value("nh2:MessageKeyCodeText") == "ER", "it is no ER")
    expect(_is_valid(answer), "the ER is not valid")
    expect(answer.value("gw:FindingLineNumeric"), "no finding has a line")


def _entered(probe: Probe) -> str:
    accepted(probe.enter(name := invented_name()))
    return name


@check("ncic.entry", extension=True)
def ncic_entry(probe: Probe) -> None:
    """An entry is acknowledged, and an inquiry finds it as it was entered."""
    hit = probe.hit(_entered(probe))
    expect(hit, "QW does not find it")
    for field in ("SEX/F", "RAC/W", f"DOB/{BIRTH_DATE}", "HGT/400", "WGT/050", "EYE/BRO"):
        expect(field in hit, f"the hit does not have {field}")


@check("ncic.duplicate", extension=True)
def ncic_duplicate(probe: Probe) -> None:
    """A second entry is rejected as on file."""
    expect("REJECT - ON FILE" in probe.enter(_entered(probe)).value(TEXT), "it was not rejected")


@check("ncic.reject", extension=True)
def ncic_reject(probe: Probe) -> None:
    """An entry that fails an edit is HTTP 422, and leaves nothing on file."""
    answer = probe.enter(name := invented_name(), eyes="ZZZ")
    expect(answer.status == 422, f"HTTP {answer.status}")
    expect(not probe.hit(name), "the rejected record is on file")


@check("ncic.modify", extension=True)
def ncic_modify(probe: Probe) -> None:
    """A modify changes what an inquiry finds."""
    accepted(probe.change("MM", name := _entered(probe), "WGT/055"))
    expect("WGT/055" in probe.hit(name), "QW does not find the new weight")


@check("ncic.remove", extension=True)
def ncic_remove(probe: Probe) -> None:
    """A record that is canceled or cleared is found no more."""
    accepted(probe.remove(name := _entered(probe)))
    expect(not probe.hit(name), "QW still finds it")


@check("ncic.structured", extension=True)
def ncic_structured(probe: Probe) -> None:
    """A structured NIEM inquiry returns the record as NIEM."""
    fields = {"NAM": _entered(probe), "DOB": BIRTH_DATE}
    body = payloads.write(Transaction(TEST_HEADER, "QW", probe.ori, fields=fields)) or ""
    answer = accepted(probe.send(probe.envelope("QW", body, NCIC)))
    expect("BRO" in answer.values("gw:Hit//j:PersonEyeColorCode"), "no hit has the eye color")


@check("alert.record", extension=True)
def alert_record(probe: Probe) -> None:
    """A test alert becomes a test record with its descriptors, and no others."""
    accepted(probe.activate(name := invented_name()))
    hit = probe.hit(name)
    expect("MNP/AA" in hit and "EYE/HAZ" in hit, "QW finds no AMBER record with hazel eyes")
    for code in ("HGT", "WGT", "HAI", "SKN", "SMT"):
        expect(f"{code}/" not in hit, f"the record has a {code} that was not sent")


@check("alert.cancel", extension=True)
def alert_cancel(probe: Probe) -> None:
    """A cancel ends the alert, and leaves the child on file."""
    accepted(probe.activate(name := invented_name()))
    accepted(probe.cancel(name))
    expect(hit := probe.hit(name), "the child is not on file")
    expect("MNP/AA" not in hit, "the record is still an AMBER alert's")


@check("alert.not-public", extension=True)
def alert_not_public(probe: Probe) -> None:
    """A test alert stays out of the public feed."""
    accepted(probe.activate(name := invented_name()))
    feed = probe.client.request("GET", f"{probe.client.base}/public/alerts.atom")
    if feed.status != 200:
        raise SkipError(f"the endpoint has no feed (HTTP {feed.status})")
    shown = feed.text.upper()
    expect(name.partition(",")[0] not in shown and probe.case(name) not in shown, "it is there")


def _only_copy(probe: Probe) -> Response:
    copies = probe.mail(_TIMEOUT_SECONDS)
    expect(len(copies) == 1, f"it was delivered {len(copies)} times")
    return copies[0]


@check("alert.delivery", extension=True)
def alert_delivery(probe: Probe) -> None:
    """An alert that is sent twice is delivered once, whole and valid."""
    probe.mail()
    alert = probe.alert(name := invented_name())
    for _ in range(2):
        accepted(probe.activate(name, alert))
    copy = _only_copy(probe)
    expect(_is_valid(copy), "what was delivered is not valid")
    expect(copy.value("nc:PersonFullName") == name, "the child is not in what was delivered")


@check("switch.delivery", extension=True)
def switch_delivery(probe: Probe) -> None:
    """A message is delivered once, with its sender and its text unchanged."""
    probe.mail()
    accepted(probe.send(probe.message(text := "PEÑA & <O'NEIL>")))
    copy = _only_copy(probe)
    expect(copy.value("nh2:OriginatingORIID") == probe.ori, "its sender was changed")
    expect(copy.value("n2:MailMessageText").endswith(text), "its text was changed")


@check("switch.acknowledgment", extension=True)
def switch_acknowledgment(probe: Probe) -> None:
    """A message stays in the mailbox until it is acknowledged."""
    probe.mail()
    accepted(probe.send(probe.message()))
    expect(probe.next_mail(_TIMEOUT_SECONDS), "it was not delivered")
    expect(probe.next_mail(), "reading it took it away")


@check("switch.idempotency", extension=True)
def switch_idempotency(probe: Probe) -> None:
    """A resend with the same Idempotency-Key has no second effect."""
    probe.mail()
    message = probe.message()
    for _ in range(2):
        accepted(probe.send(message, {"Idempotency-Key": probe.control()}))
    _only_copy(probe)
