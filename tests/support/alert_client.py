"""A dispatcher's view of a gateway. No alert sent from here may meet an internal fault."""

import re

from tests.support.engine import fields_of
from tests.support.messages import SENDER, at, envelope
from tests.support.schemas import assert_valid

OTHER = "NM0010100"
ODA = "NAM/WRENFIELD,ODA.DOB/20150607"


def minute(number):
    return f"2026-04-12T19:{number:02}:00-07:00"


def free_text(text, category="", **header):
    content = at("n2:AmberAlertCategoryText", category) + at("n2:MailMessageText", text)
    return envelope("AA", content, **header)


class Answer:
    def __init__(self, response):
        self.text = response.value("n2:ResponseText")
        self.step = response.value("gw:AlertStepCode")
        self.keys = response.values("gw:TransactionKeyText")
        self.nics = response.values("gw:Result/j:PersonNCICIdentification")
        self.rules = response.values("gw:FindingRuleID")


class Hit(dict):
    """A printed record: the first value of each field, with `all` for every value."""

    def __init__(self, text):
        self.text, self.pairs = text, fields_of(re.sub(r"(?m)^AMBER ALERT .*", "", text))
        super().__init__(reversed(self.pairs))
        self["MIS"] = " ".join(self.all("MIS"))

    def all(self, code):
        return [value for each, value in self.pairs if each == code]

    def has(self, **expected):
        """None stands for a field that must be absent."""
        assert {code: self.get(code) for code in expected} == expected, self.text


class Desk:
    def __init__(self, gateway):
        self.gateway = gateway

    def send(self, message):
        response = self.gateway.nlets(message)
        assert response.status == 200, response.text
        assert "fault in the gateway" not in response.text
        assert_valid(response.body)
        return Answer(response)

    def enter(self, transaction):
        response = self.gateway.ncic(transaction)
        assert response.status == 200, response.text
        return "".join(re.findall(r"NIC/(M\d{9})", response.text)[:1])

    def by_hand(self, key, rest, ori=SENDER):
        self.enter(f"1N01HEADER.{key}.{ori}.{rest}")

    def _ask(self, inquiry, header):
        response = self.gateway.ncic(f"{header}HEADER.QW.TX0010000.{inquiry}")
        assert response.status == 200, response.text
        return response.text

    def found(self, inquiry, header="1N01"):
        return re.findall(r"(?m)^NIC/(M\d{9}) DTE", self._ask(inquiry, header))

    def record(self, nic, header="1N01"):
        return Hit(self._ask(f"NIC/{nic}", header))

    def filed(self, message):
        """The record of an alert's only child."""
        [nic] = self.send(message).nics
        return self.record(nic)
