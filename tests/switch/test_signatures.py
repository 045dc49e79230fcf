"""XML signatures in both directions, with xmlsec on the other side."""

import re
from itertools import product

import pytest
import trustme
from lxml import etree

from tests.support.messages import GIF, alert, child, entry, envelope, mail, peer, wrapped
from tests.support.peers import (
    PHOENIX,
    assert_signed,
    caller,
    config,
    controls,
    identity,
    own,
    rows,
    signed,
    soap_call,
)
from tests.support.schemas import assert_valid

SIGNER = peer(
    "phoenix",
    sends_as=["AZ00723*"],
    receives=["AZ"],
    signing_certificates=["lapsed.pem", "a.pem", "b.pem", "curve.pem"],
    require_signature=True,
)


@pytest.fixture
def keys(tmp_path):
    pairs = {name: identity(tmp_path, name) for name in ("a", "b", "c", "server")}
    curve = trustme.CA().issue_cert("curve.invalid")
    pairs["curve"] = tmp_path / "curve.pem", tmp_path / "curve.key"
    curve.cert_chain_pems[0].write_to_path(pairs["curve"][0])
    curve.private_key_pem.write_to_path(pairs["curve"][1])
    return pairs | {"lapsed": identity(tmp_path, "lapsed", -1)}


def test_what_xmlsec_signs_is_accepted_on_both_doors(start, keys):
    phoenix = caller(start(config(SIGNER), now=None), "phoenix")
    message = mail("Señora Núñez\r\n& <others>")
    forms = {
        "exclusive": signed(message, keys["a"]),
        "the next key": signed(message, keys["b"]),
        "inclusive": signed(message, keys["a"], c14n="C14N"),
        "default namespace": signed(message, keys["a"], prefix=None),
        "no KeyInfo": signed(message, keys["a"], key_info=False),
        "enveloped transform alone": signed(message, keys["a"], c14n_transform=False),
        "SHA-512": signed(message, keys["a"], "RSA_SHA512", "SHA512"),
        "ECDSA": signed(message, keys["curve"], "ECDSA_SHA256"),
        "a comment": signed(message.replace("Señ", "<!-- note -->Señ"), keys["a"]),
    }
    for name, document in forms.items():
        reply = phoenix.nlets(document)
        assert reply.status == 200, (name, reply.text)
        assert ">200<" in phoenix.request("POST", "/soap", soap_call(document)).text, name
    assert phoenix.notices("AZ") == ["Señora Núñez\n& <others>"] * 2 * len(forms)
    assert phoenix.nlets(signed(wrapped(entry()), keys["a"])).status == 200
    assert phoenix.nlets(signed(alert(child(photo=GIF)), keys["a"])).status == 200


@pytest.mark.parametrize(
    "c14n", ["C14N", "C14N_COMMENTS", "C14N11", "EXCL_C14N", "EXCL_C14N_COMMENTS"]
)
def test_the_forms_of_other_stacks_are_accepted_until_they_are_altered(start, keys, c14n):
    phoenix, plain = caller(start(config(SIGNER), now=None), "phoenix"), mail("Núñez")
    documents = (
        plain,
        f'<?xml-stylesheet href="nlets.xsl" type="text/xsl"?>{plain}<?end here?>',
        "<!-- before -->" + plain.replace("Nú", "N<!-- within -->ú"),
        plain.replace("n2:version=", 'xml:lang="es" n2:version='),
        plain.replace("n2:NLETS ", 'NLETS xmlns="http://www.nlets.org/niem/1.0" ').replace(
            "/n2:NLETS>", "/NLETS>"
        ),
    )
    for text, prefix, named in product(documents, ("ds", None), (True, False)):
        good = signed(text, keys["a"], c14n=c14n, prefix=prefix, c14n_transform=named, note="x")
        assert_signed(good.encode(), keys["a"][0])
        for data in (good.encode(), good.encode("utf-16")):
            assert phoenix.nlets(data).status == 200, (text[:80], prefix, named)
        for before, after in (("ñez", "nez"), ("nlets.xsl", "other.xsl"), ('"es"', '"en"')):
            assert before not in good or phoenix.nlets(good.replace(before, after)).status == 403


def test_every_bad_signature_is_refused_on_every_door(start, keys):
    gateway = start(config(SIGNER, own("signing", "server")), now=None)
    phoenix, message, forged = caller(gateway, "phoenix"), mail("Genuine"), mail("Forged")
    good = signed(message, keys["a"])
    signature = re.search("<ds:Signature.*</ds:Signature>", good, re.DOTALL)[0]
    with_id = message.replace('n2:key="AM"', 'n2:key="AM" id="body"')

    def ending_with(text, document=forged):
        return document.replace("</n2:NLETS>", f"{text}</n2:NLETS>")

    cases = {
        "unsigned": message,
        "altered body": good.replace("Genuine", "Forged"),
        "altered header": good.replace(">AZ<", ">NM<"),
        "moved to another message": ending_with(signature),
        "wrapped in the root": ending_with(good),
        "wrapped in an object": ending_with(
            signature.replace("</ds:Signature>", f"<ds:Object>{message}</ds:Object></ds:Signature>")
        ),
        "a second body": ending_with("<n2:NLETSMailData/>", good),
        "signed twice": ending_with(signature, good),
        "the body alone": signed(with_id, keys["a"], uri="#body"),
        "filtered": signed(message, keys["a"], xpath="false()").replace("Genuine", "Forged"),
        "SHA-1 signature": signed(message, keys["a"], method="RSA_SHA1"),
        "SHA-1 digest": signed(message, keys["a"], digest="SHA1"),
        "wrong key": signed(message, keys["c"]),
        "expired": signed(message, keys["lapsed"]),
        "no value": re.sub("(?s)(<ds:SignatureValue>).*?(</)", r"\1\2", good),
    }
    for name, document in cases.items():
        reply = phoenix.nlets(document)
        assert (reply.status, reply.value("nh2:MessageKeyCodeText")) == (403, "ER"), name
        assert_signed(reply.body, keys["server"][0])
        assert phoenix.request("POST", "/soap", soap_call(document)).status == 403, name
        assert phoenix.ncic(document).status == 403, name
    assert phoenix.ncic(entry()).status == 403
    assert phoenix.mail("AZ") == rows(gateway.database, "SELECT * FROM records") == []


def test_a_signature_that_is_not_required_is_still_checked(start, keys):
    gateway = start(config(PHOENIX, 'signing_certificates = ["a.pem"]'), now=None)
    documents = mail(), signed(mail(), keys["a"]), signed(mail(), keys["c"])
    assert [caller(gateway, "phoenix").nlets(each).status for each in documents] == [200, 200, 403]


@pytest.mark.parametrize("key", ["server", "curve"])
def test_xmlsec_verifies_replies_errors_and_broadcasts(start, keys, key):
    gateway = start(config(own("signing", key), PHOENIX, peer("tv", public=True, receives=["AZ"])))
    phoenix = caller(gateway, "phoenix")
    over_soap = phoenix.request("POST", "/soap", soap_call(mail("Núñez&#13;")))
    documents = [
        phoenix.nlets(alert(child(photo=GIF))).body,
        phoenix.nlets("<broken").body,
        gateway.nlets(mail()).body,
        etree.fromstring(over_soap.body).findtext(".//{*}message").encode(),
        *(each.body for each in phoenix.mail("AZ") + caller(gateway, "tv").mail("AZ")),
    ]
    assert len(documents) == 7
    for document in documents:
        assert_signed(document, keys[key][0])
        assert_valid(document)


def test_a_message_that_cannot_be_signed_is_parked_and_blocks_nothing(start, keys):
    phoenix = caller(start(config(own("signing", "server"), PHOENIX)), "phoenix")
    # Canonical XML cannot write a relative namespace, which matters only if a name uses it.
    slot = '<Signature xmlns="http://www.w3.org/2000/09/xmldsig#" Id="placeholder"/>'
    for message in (
        envelope("RQ", '<Plate xmlns="local">1</Plate>', "Inquiry", control="USED"),
        mail(control="UNUSED").replace("xmlns:n2=", 'xmlns:x="local" xmlns:n2='),
        envelope("RQ", slot * 2, "Inquiry", control="SLOT"),
    ):
        assert phoenix.nlets(message).status == 200
    delivered = phoenix.mail("AZ")
    assert controls(delivered) == ["UNUSED", "SLOT"]
    for each in delivered:
        assert_signed(each.body, keys["server"][0])
    assert controls(phoenix.mail("AZ0072300")) == ["USED"]
