"""The SOAP door, with zeep as the client."""

import pytest
import zeep
from lxml import etree

from tests.support.messages import alert, child, entry, mail, wrapped
from tests.support.peers import PHOENIX, config, soap_body, soap_call


def test_zeep_calls_the_service_from_its_wsdl(start):
    gateway = start(config(PHOENIX))
    transport = zeep.Transport()
    transport.session.trust_env = False
    transport.session.headers["Authorization"] = "Bearer phoenix"
    send = zeep.Client(f"{gateway.url}/soap?wsdl", transport=transport).service.Send

    declared = '<?xml version="1.0" encoding="ISO-8859-1"?>\n'
    for message, status, key in (
        (alert(child()), 200, "LR"),
        (declared + mail("Núñez"), 200, "LR"),
        (wrapped(entry(SEX="Q")), 422, "LR"),
        ("<broken", 400, "ER"),
    ):
        answer = send(message)
        reply = etree.fromstring(answer.message.encode())
        assert (answer.status, reply.findtext(".//{*}MessageKeyCodeText")) == (status, key)
    assert gateway.as_peer("phoenix").notices("AZ") == ["", "Núñez"]

    with pytest.raises(zeep.exceptions.Fault, match="403") as refusal:
        send(mail(sender="NM0010100"))
    assert "may not send as NM0010100" in refusal.value.detail.findtext(".//{*}message")


def test_what_is_no_call_of_send_gets_a_fault(gateway):
    header = b'<s:Header><Security xmlns="urn:x" s:mustUnderstand="1"/></s:Header><s:Body>'
    for body in (
        b"",
        mail().encode(),
        soap_body("<Other/>"),
        b"<!DOCTYPE x []>" + soap_call(mail()),
        soap_call(mail()).replace(b"<s:Body>", header),
    ):
        answer = gateway.request("POST", "/soap", body)
        assert (answer.status, answer.root().findtext(".//faultcode")) == (400, "soap:Client")
    assert gateway.mail("AZ") == []
