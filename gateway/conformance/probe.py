"""What the endpoint suite sends, and how it tidies up. All of it is marked as a test."""

from contextlib import suppress
from datetime import UTC, datetime
from secrets import choice, token_hex
from string import ascii_uppercase

from gateway.conformance.client import Client, Response
from gateway.ncic import dates
from gateway.niem import outgoing
from gateway.niem.envelope import NCIC, Header
from gateway.niem.names import declarations
from gateway.niem.writing import leaf, nested, node

BIRTH_DATE = "20190314"


class FailureError(Exception):
    """The endpoint has broken a rule."""


class SkipError(Exception):
    """The rule cannot be tried on this endpoint."""


def expect(condition: object, complaint: str) -> None:
    if not condition:
        raise FailureError(complaint)


def invented_name() -> str:
    return "ZZTEST" + "".join(choice(ascii_uppercase) for _ in range(8)) + ",CONFORMANCE"


class Probe:
    """Every message goes to the sender's own ORI, so that no one else is disturbed."""

    def __init__(self, client: Client, ori: str) -> None:
        self.client = client
        self.ori = ori
        self.mark = token_hex(3).upper()
        self.count = 0
        self.alerts: set[str] = set()
        self.records: dict[str, str] = {}
        """The case number under each name that may be on file."""

    def control(self) -> str:
        """Of the last envelope."""
        return f"{self.mark}{self.count:04}"

    def envelope(self, key: str, body: str, to: str = "") -> str:
        self.count += 1
        return outgoing.write(Header(key, self.ori, (to or self.ori,), self.control()), None, body)

    def send(self, envelope: str | bytes, headers: dict[str, str] | None = None) -> Response:
        data = envelope.encode() if isinstance(envelope, str) else envelope
        return self.client.send(data, headers)

    def message(self, text: str = "") -> str:
        return self.envelope("AM", outgoing.mail("AM", f"CONFORMANCE TEST - DISREGARD {text}"))

    def ncic(self, key: str, fields: str) -> Response:
        text = f"TN01CONFORM.{key}.{self.ori}.{fields}"
        return self.send(self.envelope("LQ", outgoing.mail("LQ", text), NCIC))

    def enter(self, name: str, eyes: str = "BRO") -> Response:
        case = self.records.setdefault(name, f"T-{token_hex(4).upper()}")
        person = f"{name}.F.W..{BIRTH_DATE}..400.050.{eyes}.BRO"
        return self.ncic("EME", f"{person}..........MP.20240601.{case}")

    def found(self, name: str) -> str:
        answer = self.ncic("QW", f"NAM/{name}.DOB/{BIRTH_DATE}")
        expect(answer.status == 200, f"QW got HTTP {answer.status}")
        return answer.value("n2:ResponseText")

    def alert(self, name: str, status: str = "Test") -> str:
        number = self.records.setdefault(name, f"T-{token_hex(4).upper()}")
        self.alerts.add(name)
        child = node(
            "nc:RoleOfPerson",
            nested("nc:PersonBirthDate/nc:Date", "2019-03-14"),
            leaf("nc:PersonEyeColorText", "Hazel"),
            nested("nc:PersonName/nc:PersonFullName", name),
            leaf("nc:PersonSexText", "Female"),
        )
        alert = node(
            "n2-aa:AmberAlert",
            leaf("n2-aa:AmberAlertID", number),
            leaf("n2-aa:AmberAlertStatusText", status),
            nested(
                "n2-aa:AmberAlertShortMessage/nc:MessageText",
                "THIS IS ONLY A TEST. No child is missing.",
            ),
            node("j:MissingPerson", child),
        )
        attributes = ' n2:key="AA"' + declarations("n2-aa", "nc", "j")
        return self.envelope("AA", node("n2:NLETSMailData", alert, attributes=attributes))

    def mail(self) -> list[Response]:
        """Take our own messages from the head of the mailbox. Anyone else's are left alone."""
        path = f"{self.client.base}/mailbox/{self.ori}"
        taken: list[Response] = []
        for _ in range(200):
            head = self.client.request("GET", path)
            if head.status == 204:
                return taken
            if head.status != 200 or "message-id" not in head.headers:
                raise SkipError(f"the endpoint has no mailbox for {self.ori} (HTTP {head.status})")
            if not head.value("nh2:DocumentControlFieldText").startswith(self.mark):
                raise SkipError(f"the mailbox of {self.ori} holds mail that is not the suite's")
            taken.append(head)
            self.client.request("DELETE", f"{path}/{head.headers['message-id']}")
        raise FailureError("an acknowledged message is still in the mailbox")

    def tidy_up(self) -> list[str]:
        """Cancel the alerts and records, and empty the mailbox. Returns what would not go."""
        today = dates.written(datetime.now(UTC).astimezone(dates.EASTERN).date())
        for name in list(self.alerts):
            self.send(self.alert(name, "Test Cancel"))
        left = []
        for name, case in self.records.items():
            answer = self.ncic("XM", f"NAM/{name}.OCA/{case}.{today}")
            if "DOC" in answer.value("n2:ResponseText"):
                # The endpoint's clock is not ours; a clear may be dated on any past day.
                answer = self.ncic("CM", f"NAM/{name}.OCA/{case}.20240602")
            if "REJECT" in (text := answer.value("n2:ResponseText")) and "NOT ON FILE" not in text:
                left.append(f"the test record {name}, OCA {case}")
        with suppress(SkipError, FailureError):
            self.mail()
        return left
