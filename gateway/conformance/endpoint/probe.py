"""What the endpoint suite sends, and how it tidies up. All of it is marked as a test."""

import re
import time
from datetime import UTC, datetime
from secrets import choice, token_hex
from string import ascii_uppercase

from gateway.conformance.client import Client, Response
from gateway.conformance.endpoint.calls import Calls
from gateway.formats.nlets import outgoing
from gateway.formats.nlets.envelope import NCIC, Header
from gateway.formats.xml.namespaces import declarations, local
from gateway.formats.xml.writing import leaf, nested, node
from gateway.ncic.spec import dates

BIRTH_DATE = "20190314"
TEST_HEADER = "TN01CONFORM"
CONTROL, TEXT = "nh2:DocumentControlFieldText", "n2:ResponseText"

_LAST_CONTACT = "20240601"
_NO_MAILBOX = (400, 401, 403, 404, 405, 501)
_MAX_TRIES = 5


class FailureError(Exception):
    """The endpoint has broken a rule."""


class SkipError(Exception):
    """The rule cannot be tried on this endpoint."""


def expect(condition: object, complaint: str) -> None:
    if not condition:
        raise FailureError(complaint)


def is_refusal(answer: Response) -> bool:
    return answer.status >= 300 or answer.value("nh2:MessageKeyCodeText") == "ER"


def is_a_receipt(answer: Response) -> bool:
    root = answer.root()
    return answer.status < 300 and (root is None or local(root.tag) != "NLETS")


def accepted(answer: Response) -> Response:
    expect(not is_refusal(answer), f"HTTP {answer.status} {answer.value(TEXT)[:200]}")
    return answer


def invented_name() -> str:
    return "".join(choice(ascii_uppercase) for _ in range(10)) + ",TESTONLY"


class Probe:
    """Every message goes to the sender's own ORI, so that no one else is disturbed."""

    def __init__(self, client: Client, ori: str, calls: Calls | None = None) -> None:
        self.client, self.calls = client, calls
        self.ori = ori
        self.mark = token_hex(3).upper()
        """Starts every control field, so that the suite knows its own mail."""
        self.count = 0
        self.alerts: set[str] = set()
        """The children of the alerts that may be live."""
        self.cases: dict[str, str] = {}
        """The case number under each name that may be on file."""

    def control(self) -> str:
        """Of the last envelope."""
        return f"{self.mark}{self.count:04}"

    def envelope(self, key: str, body: str, to: str = "") -> str:
        self.count += 1
        return outgoing.write(Header(key, self.ori, (to or self.ori,), self.control()), body)

    def send(self, envelope: str | bytes, headers: dict[str, str] | None = None) -> Response:
        """The answer: the HTTP response, or after a bare receipt the call that follows it."""
        answer = self._posted(envelope.encode() if isinstance(envelope, str) else envelope, headers)
        if self.calls and is_a_receipt(answer):
            return self.calls.answer_to(self.control()) or answer
        return answer

    def _posted(self, data: bytes, headers: dict[str, str] | None) -> Response:
        for _ in range(_MAX_TRIES - 1):
            if (answer := self.client.send(data, headers)).status != 429:
                return answer
            # A rate limit is no fault of the endpoint's.
            pause = answer.headers.get("retry-after", "")
            time.sleep(int(pause) if pause in tuple("0123456789") else 1)
        return self.client.send(data, headers)

    def message(self, text: str = "") -> str:
        return self.envelope("AM", outgoing.mail("AM", f"CONFORMANCE TEST - DISREGARD {text}"))

    def refused(self, answer: Response) -> None:
        """A refusal shows something only where a sound message is accepted."""
        hint = "; if an ER comes by a separate call, use --listen"
        hint *= is_a_receipt(answer) and not self.calls
        expect(is_refusal(answer), f"it was accepted, with HTTP {answer.status}{hint}")
        if is_refusal(self.send(self.message())):
            raise SkipError("the endpoint refuses a sound message too")
        expect(answer.status < 500, f"HTTP {answer.status}: bad input is not the server's fault")

    def case(self, name: str) -> str:
        return self.cases.setdefault(name, f"T-{token_hex(4).upper()}")

    def ncic(self, key: str, fields: str) -> Response:
        text = f"{TEST_HEADER}.{key}.{self.ori}.{fields}"
        return self.send(self.envelope("LQ", outgoing.mail("LQ", text), NCIC))

    def enter(self, name: str, eyes: str = "BRO") -> Response:
        person = f"{name}.F.W..{BIRTH_DATE}..400.050.{eyes}.BRO"
        return self.ncic("EME", f"{person}..........MP.{_LAST_CONTACT}.{self.case(name)}")

    def change(self, key: str, name: str, fields: str) -> Response:
        return self.ncic(key, f"NAM/{name}.OCA/{self.case(name)}.{fields}")

    def remove(self, name: str) -> Response:
        today = dates.written(datetime.now(UTC).astimezone(dates.EASTERN).date())
        answer = self.change("XM", name, today)
        # The endpoint's clock may not be ours, and a clear can be dated on any past day.
        is_misdated = re.search(r"(?s)REJECT.*\bDOC\b", answer.value(TEXT))
        return self.change("CM", name, _LAST_CONTACT) if is_misdated else answer

    def inquire(self, name: str) -> Response:
        return self.ncic("QW", f"NAM/{name}.DOB/{BIRTH_DATE}")

    def hit(self, name: str) -> str:
        """The record that an inquiry finds; empty if none."""
        return _record_in(accepted(self.inquire(name)), name)

    def alert(self, name: str, status: str = "Test") -> str:
        child = node(
            "nc:RoleOfPerson",
            nested("nc:PersonBirthDate/nc:Date", "2019-03-14"),
            leaf("nc:PersonEyeColorText", "Hazel"),
            nested("nc:PersonName/nc:PersonFullName", name),
            leaf("nc:PersonSexText", "Female"),
        )
        alert = node(
            "n2-aa:AmberAlert",
            leaf("n2-aa:AmberAlertID", self.case(name)),
            leaf("n2-aa:AmberAlertStatusText", status),
            nested(
                "n2-aa:AmberAlertShortMessage/nc:MessageText",
                "THIS IS ONLY A TEST. No child is missing.",
            ),
            node("j:MissingPerson", child),
        )
        attributes = ' n2:key="AA"' + declarations("n2-aa", "nc", "j")
        return self.envelope("AA", node("n2:NLETSMailData", alert, attributes=attributes))

    def activate(self, name: str, envelope: str = "") -> Response:
        """Send the child's alert. Unless it is refused, it is canceled at the end."""
        was_live = name in self.alerts
        self.alerts.add(name)
        answer = self.send(envelope or self.alert(name))
        if is_refusal(answer) and not was_live:
            self.alerts.remove(name)
        return answer

    def cancel(self, name: str) -> Response:
        answer = self.send(self.alert(name, "Test Cancel"))
        if not is_refusal(answer):
            self.alerts.discard(name)
        return answer

    def next_mail(self, wait: int = 0) -> Response | None:
        """The head of the mailbox. Mail that is not the suite's is never acknowledged."""
        head = self.client.request("GET", f"{self.client.base}/mailbox/{self.ori}?wait={wait}")
        if head.status == 204:
            return None
        if head.status in _NO_MAILBOX or (head.status < 400 and "message-id" not in head.headers):
            raise SkipError(f"the endpoint has no mailbox for {self.ori} (HTTP {head.status})")
        expect(head.status == 200, f"the mailbox answered HTTP {head.status}")
        if not head.value(CONTROL).startswith(self.mark):
            raise SkipError(f"the mailbox of {self.ori} holds mail that is not the suite's")
        return head

    def mail(self, wait: int = 0) -> list[Response]:
        """Empty the mailbox, after waiting up to this many seconds for its first message."""
        taken: dict[str, Response] = {}
        while head := self.next_mail(0 if taken else wait):
            number = head.headers["message-id"]
            expect(number not in taken, "an acknowledged message is still in the mailbox")
            expect(len(taken) < 10 * self.count, "the mailbox has no end")
            taken[number] = head
            self.client.request("DELETE", f"{self.client.base}/mailbox/{self.ori}/{number}")
        return list(taken.values())

    def tidy_up(self) -> None:
        """Cancel the alerts, remove the records and empty the mailbox; fail if any stays."""
        refused = (name for name in sorted(self.alerts) if is_refusal(self.cancel(name)))
        left = [f"the test alert {self.case(name)}" for name in refused]
        for name, case in self.cases.items():
            self.remove(name)
            if _record_in(self.inquire(name), name):
                left.append(f"the test record {name}, OCA {case}")
        try:
            self.mail()
        except SkipError as reason:
            if not left:
                raise SkipError(f"only test mail may have stayed behind, as {reason}") from None
        except FailureError as complaint:
            left.append(f"test mail, as {complaint}")
        expect(not left, "still there: " + "; ".join(left))


def _record_in(answer: Response, name: str) -> str:
    """An inquiry may also find others, whose names sound alike."""
    records = answer.value(TEXT).split("MKE/")[1:]
    return next((each for each in records if f"NAM/{name}" in each), "")
