"""The endpoint suite's rules. A docstring is its rule's title in the report."""

from collections.abc import Callable

from msgspec import Struct

from gateway.conformance.client import Response
from gateway.conformance.probe import BIRTH_DATE, Probe, SkipError, expect, invented_name
from gateway.ncic.transaction import Transaction
from gateway.niem import outgoing, payloads
from gateway.niem.envelope import NCIC
from gateway.niem.names import q
from gateway.niem.schema import bundled

Test = Callable[[Probe], None]


class Check(Struct, frozen=True):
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


def _is_refusal(answer: Response) -> bool:
    return answer.status >= 400 or answer.value("nh2:MessageKeyCodeText") == "ER"


def _accepted(answer: Response) -> None:
    detail = answer.value("n2:ResponseText")[:200]
    expect(
        answer.status < 300 and not _is_refusal(answer), f"HTTP {answer.status} {detail}".strip()
    )


def _refused(answer: Response) -> None:
    expect(answer.status < 500, f"HTTP {answer.status}: bad input is not the server's fault")
    expect(_is_refusal(answer), f"it was accepted, with HTTP {answer.status}")


def _reply(probe: Probe) -> Response:
    answer = probe.send(probe.message())
    _accepted(answer)
    if not answer.body.strip():
        raise SkipError("the endpoint gives no reply in its HTTP response")
    return answer


@check("accept.message")
def accept_message(probe: Probe) -> None:
    """An administrative message is accepted."""
    _accepted(probe.send(probe.message()))


@check("accept.prefixes")
def accept_prefixes(probe: Probe) -> None:
    """Namespace prefixes carry no meaning."""
    message = (
        probe.message().replace("nh2", "h").replace("n2:", "x:").replace("xmlns:n2", "xmlns:x")
    )
    _accepted(probe.send(message))


@check("accept.cdata")
def accept_cdata(probe: Probe) -> None:
    """A control field in padded CDATA is accepted, as in Nlets' own samples."""
    message = probe.message()
    _accepted(probe.send(message.replace(probe.control(), f"\n<![CDATA[{probe.control()}]]>\n")))


@check("accept.utf-16")
def accept_utf_16(probe: Probe) -> None:
    """UTF-16 is accepted, as XML demands."""
    _accepted(probe.send(probe.message("ñ").replace("UTF-8", "UTF-16").encode("utf-16")))


@check("accept.free-text-alert")
def accept_free_text_alert(probe: Probe) -> None:
    """A free-text test alert is accepted."""
    for step in ("ACTIVATION", "CANCELLATION"):
        text = f"*** NLETS TEST AMBER ALERT ***\n*** {step} ***\nALERT ID: T-{probe.mark}\n"
        _accepted(
            probe.send(probe.envelope("AA", outgoing.mail("AM", text).replace('"AM"', '"AA"')))
        )


@check("accept.standardized-alert")
def accept_standardized_alert(probe: Probe) -> None:
    """A standardized test alert is accepted."""
    _accepted(probe.send(probe.alert(invented_name())))


@check("refuse.malformed")
def refuse_malformed(probe: Probe) -> None:
    """A message that is cut off is refused."""
    _refused(probe.send(probe.message()[:-30]))


@check("refuse.header")
def refuse_header(probe: Probe) -> None:
    """An originating ORI of the wrong length is refused."""
    _refused(probe.send(probe.message().replace(f">{probe.ori}<", ">X1<", 1)))


@check("refuse.invalid-alert")
def refuse_invalid_alert(probe: Probe) -> None:
    """An alert with a birth date that is no date is refused."""
    _refused(probe.send(probe.alert(invented_name()).replace("2019-03-14", "last spring")))


@check("refuse.dtd")
def refuse_dtd(probe: Probe) -> None:
    """A message with a document type declaration is refused."""
    doctype = '<!DOCTYPE n2:NLETS [<!ENTITY word "HARMLESS">]><n2:NLETS '
    _refused(
        probe.send(
            probe.message("WORD").replace("WORD", "&word;").replace("<n2:NLETS ", doctype, 1)
        )
    )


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
    echoed = _reply(probe).value("nh2:DocumentControlFieldText")
    expect(echoed == probe.control(), f"{probe.control()} came back as {echoed!r}")


@check("reply.error", extension=True)
def reply_error(probe: Probe) -> None:
    """A refusal is HTTP 400 with a valid ER that gives the fault's line."""
    answer = probe.send(probe.message()[:-30])
    root = answer.root()
    expect(answer.status == 400, f"HTTP {answer.status}")
    expect(root is not None and bundled().accepts(root), "the ER is not valid")
    expect(answer.value("gw:FindingLineNumeric"), "no finding has a line")


@check("ncic.entry", extension=True)
def ncic_entry(probe: Probe) -> None:
    """An entry is acknowledged, and an inquiry then finds it."""
    name = invented_name()
    _accepted(probe.enter(name))
    expect(f"NAM/{name}" in probe.found(name).partition("MKE/")[2], "QW does not find it")


@check("ncic.duplicate", extension=True)
def ncic_duplicate(probe: Probe) -> None:
    """A second entry is rejected as on file."""
    name = invented_name()
    _accepted(probe.enter(name))
    expect("REJECT - ON FILE" in probe.enter(name).value("n2:ResponseText"), "it was not rejected")


@check("ncic.reject", extension=True)
def ncic_reject(probe: Probe) -> None:
    """An entry that fails an edit is HTTP 422, and leaves nothing on file."""
    name = invented_name()
    answer = probe.enter(name, eyes="ZZZ")
    expect(answer.status == 422, f"HTTP {answer.status}")
    expect("MKE/" not in probe.found(name), "the rejected record is on file")


@check("ncic.structured", extension=True)
def ncic_structured(probe: Probe) -> None:
    """A structured NIEM inquiry returns the record as NIEM."""
    name = invented_name()
    _accepted(probe.enter(name))
    inquiry = Transaction("TN01CONFORM", "QW", probe.ori, fields={"NAM": name, "DOB": BIRTH_DATE})
    answer = probe.send(probe.envelope("QW", payloads.write(inquiry) or "", NCIC))
    expect(
        answer.value("gw:Hit//j:PersonEyeColorCode") == "BRO", "no hit has the eye color entered"
    )


@check("alert.record", extension=True)
def alert_record(probe: Probe) -> None:
    """A test alert becomes a test record with its descriptors, and no others."""
    name = invented_name()
    _accepted(probe.send(probe.alert(name)))
    hit = probe.found(name).partition("MKE/")[2]
    expect("MNP/AA" in hit and "EYE/HAZ" in hit, "QW finds no AMBER record with hazel eyes")
    expect("WGT/" not in hit and "HAI/" not in hit, "the record has a descriptor that was not sent")


@check("alert.delivery", extension=True)
def alert_delivery(probe: Probe) -> None:
    """An alert that is sent twice is delivered once, whole and valid."""
    probe.mail()
    name = invented_name()
    alert = probe.alert(name)
    for _ in range(2):
        _accepted(probe.send(alert))
    copies = probe.mail()
    expect(len(copies) == 1, f"it was delivered {len(copies)} times")
    root = copies[0].root()
    expect(root is not None and bundled().accepts(root), "what was delivered is not valid")
    expect(copies[0].value("nc:PersonFullName") == name, "the child is not in what was delivered")


@check("switch.idempotency", extension=True)
def switch_idempotency(probe: Probe) -> None:
    """A resend with the same Idempotency-Key has no second effect."""
    probe.mail()
    message = probe.message()
    for _ in range(2):
        _accepted(probe.send(message, {"Idempotency-Key": probe.control()}))
    expect((count := len(probe.mail())) == 1, f"it was delivered {count} times")
