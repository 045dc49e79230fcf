"""However a message was saved or spelt, it gives what the clean file gives."""

import re

import pytest

from gateway.api import validate
from tests.support.messages import alert, child, suspect, vehicle
from tests.support.schemas import assert_valid

CLEAN = alert(vehicle(), child(name="Zoë Peña"), suspect())
HINT = 'xsi:schemaLocation="http://www.nlets.org/niem/1.0 no-such-file.xsd" n2:version'


def declared(encoding, saved_as=None):
    return f'<?xml version="1.0" encoding="{encoding}"?>\n{CLEAN}'.encode(saved_as or encoding)


def each_value(replacement):
    return re.sub(r">([^<>\s][^<>]*)</", lambda m: f">{replacement(m[1])}</", CLEAN).encode()


def with_prefixes(rename):
    pattern = r"(?<=[<\s/:])(n2-aa|nh2|n2|nc|j)(?=:[A-Za-z]|=)"
    return re.sub(pattern, lambda m: rename.get(m[1], m[1]), CLEAN).encode()


def before(marker, addition):
    return CLEAN.replace(marker, addition + marker).encode()


SPELLINGS = {
    "bom": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.encode("utf-16"),
    "utf-16-be": ("\ufeff" + CLEAN).encode("utf-16-be"),
    "utf-16-without-bom": declared("UTF-16", "utf-16-le"),
    "utf-16-that-says-utf-8": declared("UTF-8", "utf-16"),
    "utf-8-that-says-utf-16": declared("utf-16", "utf-8"),
    "utf-32": declared("UTF-32"),
    **{name: declared(name) for name in ("windows-1252", "ISO-8859-1", "IBM437", "IBM037")},
    "character-references": CLEAN.encode("ascii", "xmlcharrefreplace"),
    "crlf": CLEAN.replace("\n", "\r\n").encode(),
    "one-line": CLEAN.replace("\n", "").encode(),
    "other-prefixes": with_prefixes({"n2": "a", "nh2": "b", "n2-aa": "c"}),
    "swapped-prefixes": with_prefixes({"nc": "j", "j": "nc", "n2": "nh2", "nh2": "n2"}),
    "default-namespace": re.sub("(</?)nc:", r"\1", CLEAN).replace("xmlns:nc=", "xmlns=").encode(),
    "comments": each_value(lambda value: f"<!-- a -->{value[:1]}<!-- <b> -->{value[1:]}"),
    "instructions": each_value(lambda value: f"<?stored {'0' * 64}?>{value}"),
    "prolog": f'<?xml-stylesheet href="a.xsl"?><!-- <!DOCTYPE a> -->\n{CLEAN}<!-- -->'.encode(),
    "cdata": each_value(lambda value: f"\n<![CDATA[{value}]]>\n"),
    "padding": each_value(lambda value: f"\n\t {value}  \r\n"),
    "no-break-spaces": each_value(lambda value: f"\xa0{value}\xa0"),
    "nil": before("<nc:PersonEyeColorText>", '<nc:PersonEthnicityText xsi:nil="true"/>'),
    "nil-parent": before("<nc:PersonEyeColorText>", '<nc:PersonDeathDate xsi:nil="1"/>'),
    "not-nil": CLEAN.replace("<nc:Date>", '<nc:Date xsi:nil="false">').encode(),
    "xsi-type": CLEAN.replace("<nc:Vehicle>", '<nc:Vehicle xsi:type="nc:VehicleType">').encode(),
    "schema-location": CLEAN.replace("n2:version", HINT).encode(),
}


@pytest.mark.parametrize("data", SPELLINGS.values(), ids=SPELLINGS)
def test_it_becomes_the_same_transactions_with_the_same_findings(data):
    clean, report = validate(CLEAN), validate(data, strict=True)

    assert ".AZ0072300.PENA,ZOE.F.W..20150607." in report.transactions[0]
    assert report.transactions == clean.transactions
    assert {f.message for f in report.findings} == {f.message for f in clean.findings}


def test_the_gateway_takes_each_for_a_resend_of_the_clean_alert(gateway):
    first = gateway.nlets(CLEAN)

    for name, data in SPELLINGS.items():
        reply = gateway.nlets(data)
        assert reply.status == 200, name
        for path in ("n2:ResponseText", "nh2:DestinationORIID", "nh2:DocumentControlFieldText"):
            assert reply.value(path) == first.value(path), name
    assert len(gateway.mail("AZ")) == 1


@pytest.mark.parametrize("name", ["IBM037", "swapped-prefixes", "default-namespace", "xsi-type"])
def test_what_is_broadcast_is_valid_utf_8(gateway, name):
    gateway.nlets(SPELLINGS[name])

    [broadcast] = gateway.mail("AZ")
    assert ">Zoë Peña<".encode() in broadcast.body
    assert_valid(broadcast.body)


@pytest.mark.parametrize(
    ("data", "charset"),
    [
        (CLEAN.encode("cp1252"), "windows-1252"),
        (CLEAN.encode("utf-16"), "utf-8"),
        (declared("UTF-8"), "iso-8859-1"),
        (CLEAN.encode(), "no-such-charset"),
    ],
    ids=["alone", "under-a-bom", "under-a-declaration", "unknown"],
)
def test_the_charset_of_the_request_counts_only_where_the_message_is_silent(gateway, data, charset):
    reply = gateway.nlets(data, Content_Type=f"text/xml; charset={charset}")

    assert ".PENA,ZOE." in reply.value("gw:TransactionText")


def test_an_undeclared_code_page_is_not_guessed():
    [fault] = validate(CLEAN.encode("cp1252")).findings

    assert (fault.rule, fault.line) == ("xml.malformed", CLEAN.partition("ë")[0].count("\n") + 1)
    assert 'encoding="windows-1252"' in fault.fix
