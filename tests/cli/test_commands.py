"""`validate`, `translate` and `send`, and the Python API, as a user meets them."""

import json
import shutil
import socket
import subprocess
import sys

import pytest
import trustme
from click.testing import CliRunner
from lxml import etree

from gateway import api
from gateway.cli import main
from tests.support.dictionary_alerts import PUBLISHED
from tests.support.messages import alert, at, child, entry, envelope, mail, vehicle, wrapped
from tests.support.paths import ROOT
from tests.support.servers import run

GOOD = alert(vehicle(), child())
BAD = GOOD.replace("nc:PersonBirthDate", "nc:PersonBirthDay")
BAD_LINE = BAD.partition("<nc:PersonBirthDay>")[0].count("\n") + 1
BAD_PATH = (
    "/n2:NLETS/n2:NLETSMailData/n2-aa:AmberAlert/j:MissingPerson/nc:RoleOfPerson/nc:PersonBirthDay"
)
BAD_SOURCE = "<nc:PersonBirthDay><nc:Date>2015-06-07</nc:Date></nc:PersonBirthDay>"


def command(*arguments, stdin=None):
    return CliRunner().invoke(main, [*map(str, arguments)], stdin, catch_exceptions=False)


def errors(data, **options):
    return [each for each in api.validate(data, **options).findings if each.severity == "error"]


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "in/deeper").mkdir(parents=True)
    (tmp_path / "in/good.xml").write_text(GOOD)
    (tmp_path / "in/deeper/BAD.XML").write_text(BAD, "utf-16")
    (tmp_path / "in/entry.ncic").write_text(entry())
    (tmp_path / "in/notes.md").write_text("Not a message")
    return tmp_path / "in"


def test_text_shows_the_rule_line_path_source_and_fix(folder):
    done = command("validate", folder)

    assert done.exit_code == 1
    lines = done.stdout.splitlines()
    start = next(n for n, line in enumerate(lines) if " error " in line)
    assert lines[start].startswith(
        f"{folder}/deeper/BAD.XML:{BAD_LINE}: error [schema.unknown-element] "
    )
    assert [line.strip() for line in lines[start + 1 : start + 4]] == [
        f"at {BAD_PATH}",
        f"{BAD_LINE} | {BAD_SOURCE}",
        "fix: did you mean nc:PersonBirthDate?",
    ]
    assert lines[-1].startswith("2 valid, 1 invalid")


def test_json_has_the_same_for_each_file(folder):
    report = json.loads(command("validate", "--format", "json", folder).stdout)

    assert report["valid"] is False
    assert [each["valid"] for each in report["files"]] == [False, True, True]
    [finding] = report["files"][0]["findings"]
    assert finding.items() >= {
        *(("rule", "schema.unknown-element"), ("severity", "error"), ("line", BAD_LINE)),
        *(("path", BAD_PATH), ("source", BAD_SOURCE), ("fix", "did you mean nc:PersonBirthDate?")),
    }


def test_junit_has_a_case_for_each_file_headed_by_its_first_error(folder):
    (folder / "a&<b>.xml").write_text(PUBLISHED.replace("nc:PersonBuildText", "nc:Build"))
    (folder / "control.xml").write_text(GOOD.replace("Silver", "\x1b[2J"))

    done = command("validate", "--format", "junit", folder)

    [suite] = etree.fromstring(done.stdout_bytes)
    assert (suite.get("tests"), suite.get("failures"), len(suite)) == ("5", "3", 5)
    assert [" error [" in each.get("message") for each in suite.iter("failure")] == [True] * 3
    assert "\x1b" not in command("validate", folder).stdout


@pytest.mark.parametrize(
    ("arguments", "stdin", "status"),
    [
        (["-"], GOOD, 0),
        ([], GOOD, 0),
        (["-"], PUBLISHED, 0),
        (["--strict", "-"], PUBLISHED, 1),
        (["-"], BAD, 1),
        (["-"], "", 1),
        ([], "", 2),
        (["no-such.xml"], "", 2),
        (["empty"], "", 2),
        (["--format", "yaml", "-"], GOOD, 2),
        (["--schemas", "empty", "-"], GOOD, 2),
        (["--certificate", "in/notes.md", "-"], GOOD, 2),
    ],
    ids=lambda value: " ".join(value) if isinstance(value, list) else "",
)
def test_validate_exits_0_if_valid_1_on_errors_and_2_on_misuse(
    folder, monkeypatch, arguments, stdin, status
):
    monkeypatch.chdir(folder.parent)
    (folder.parent / "empty").mkdir()

    assert command("validate", *arguments, stdin=stdin).exit_code == status


def test_a_long_run_reports_every_file_in_order(tmp_path):
    for number in range(400):
        (tmp_path / f"{number:03}.xml").write_text(BAD if number % 150 == 7 else mail())

    done = run("validate", "--format", "json", tmp_path, "-", stdin=BAD.encode())

    files = json.loads(done.stdout)["files"]
    assert (done.returncode, done.stderr, len(files)) == (1, "", 401)
    invalid = [each["file"].rpartition("/")[2] for each in files if not each["valid"]]
    assert invalid == ["007.xml", "157.xml", "307.xml", "-"]


def test_validate_loads_neither_the_server_nor_the_second_validator(folder):
    arguments = [sys.executable, "-X", "importtime", "-m", "gateway", "validate", "good.xml"]
    done = subprocess.run(arguments, cwd=folder, capture_output=True, text=True, check=True)

    loaded = {line.rpartition(" ")[2] for line in done.stderr.splitlines()}
    assert "lxml" in loaded
    assert not loaded & {"aiohttp", "xmlschema", "signxml", "cryptography", "jinja2", "psycopg"}


@pytest.mark.parametrize("carry", [str, wrapped])
def test_ncic_edits_are_all_reported(carry):
    faults = errors(carry(entry(EYE="XYZ", WGT="999", OCA="")))

    assert {(each.rule, each.field) for each in faults} == {
        ("ncic.field", "EYE"),
        ("ncic.field", "WGT"),
        ("ncic.missing-data", "OCA"),
    }


def test_each_transaction_of_a_text_file_is_judged_at_its_line():
    text = "\r\n".join([entry(), "", entry(SEX="X"), entry(MIS="AGE <12")])

    assert (3, "SEX") in [(each.line, each.field) for each in errors(text)]
    assert len(api.validate(text).transactions) == 3


def test_ncic_edits_are_reported_beside_schema_and_envelope_faults():
    document = command("translate", "-", stdin=entry(SOC="527014417")).stdout
    unknown = ("</nc:RoleOfPerson>", "<nc:😀/></nc:RoleOfPerson>")
    for old, new in (unknown, ("527014417", "12"), (">F<", ">Girl<"), ('key="EME"', 'key="EMJ"')):
        assert old in document
        document = document.replace(old, new)

    faults = errors(document)

    rules = [each.rule for each in faults]
    assert rules == ["envelope.key", "schema.value", "ncic.field", "schema.unknown-element"]
    assert ">12<" in "".join(document.split("\n")[faults[2].line - 1 :][:2])


@pytest.mark.parametrize(
    "document",
    [envelope("RQ", at("n2:PlateText", "CTW4417"), "Inquiry"), mail(" padded ", key="HS"), BAD],
    ids=["unknown-body", "unknown-key", "invalid"],
)
def test_strict_finds_no_disagreement_where_there_is_none(document):
    assert errors(document, strict=True) == errors(document)


def test_strict_reports_what_only_one_validator_refuses():
    # XML Schema wants every IDREF to have its ID, which libxml2 does not check.
    document = GOOD.replace("<nc:Vehicle>", '<nc:Vehicle structures:metadata="nowhere">')

    assert errors(document) == []
    assert [each.rule for each in errors(document, strict=True)] == ["schema.disagreement"]


@pytest.mark.parametrize(
    "document",
    [alert(vehicle(year="9" * 20)), GOOD.replace("<nc:Vehicle>", '<nc:Vehicle xsi:type="nc:No">')],
    ids=["year", "type"],
)
def test_strict_reports_what_xmlschema_cannot_even_read(document):
    assert [each.rule for each in errors(document, strict=True)] == ["schema.value"]


def test_an_unknown_county_is_a_warning_at_its_line():
    target = at("n2-aa:AmberAlertDisseminationTarget/nc:LocationCountyName", "Saguaro")
    document = alert(target, child())

    [finding] = [f for f in api.validate(document).findings if f.rule == "alert.unknown-place"]
    assert document.split("\n")[finding.line - 1] == target.strip()


def test_another_schema_set_is_the_judge(tmp_path):
    other = shutil.copytree(ROOT / "schemas", tmp_path / "official/AA")
    header = other / "nlets-header.xsd"
    header.write_text(header.read_text().replace('maxLength value="64"', 'maxLength value="10"'))
    (other / "nlets.xsd").rename(other / "Message.xsd")
    longer = alert(child(), control="ELEVEN CHAR")

    def status(document):
        return command("validate", "--schemas", other.parent, stdin=document).exit_code

    assert (errors(longer), status(longer), status(GOOD), status(PUBLISHED)) == ([], 1, 0, 1)


def test_a_schema_set_that_does_not_compile_is_misuse(tmp_path):
    shutil.copy(ROOT / "schemas/nlets.xsd", tmp_path)

    assert command("validate", "--schemas", tmp_path, stdin=GOOD).exit_code == 2
    with pytest.raises(api.SchemaError):
        api.validate(GOOD, schemas=tmp_path)


def test_a_certificate_demands_its_own_signature(tmp_path):
    from cryptography import x509

    from gateway.formats.xml.signatures import Signer

    ours, other = (trustme.CA().issue_cert("police.example") for _ in range(2))
    pem = ours.cert_chain_pems[0].bytes()
    signer = Signer(ours.private_key_pem.bytes(), x509.load_pem_x509_certificate(pem))
    signed = signer.sign(GOOD.encode())

    for data, certificate, expected in (
        (signed, pem, []),
        (signed, None, []),
        (signed, other.cert_chain_pems[0].bytes(), ["signature.invalid"]),
        (signed.replace(b"Silver", b"Red"), pem, ["signature.invalid"]),
        (BAD, pem, ["signature.missing", "schema.unknown-element"]),
        (entry(), pem, ["signature.missing"]),
    ):
        assert [f.rule for f in errors(data, certificate=certificate, strict=True)] == expected
    (tmp_path / "cert.pem").write_bytes(pem)
    assert command("validate", "--certificate", tmp_path / "cert.pem", stdin=signed).exit_code == 0


def test_the_api_takes_a_string_whatever_it_declares():
    document = '<?xml version="1.0" encoding="ISO-8859-1"?>' + alert(child(name="Zoë Peña"))

    report = api.validate(document)

    assert report.valid
    assert ".EMI.AZ0072300.PENA,ZOE." in report.transactions[0]
    assert all(isinstance(each.rule, api.Rule) for each in report.findings)


def test_translate_prints_transactions_alone_and_notes_apart():
    done = run("translate", "-", stdin=alert(child(weight="")).encode("utf-16"))

    [line] = done.stdout.splitlines()
    assert (done.returncode, ".EMI.AZ0072300.WRENFIELD,ODA.F.W..20150607." in line) == (0, True)
    assert "[alert.incomplete]" in done.stderr


def test_translate_prints_nothing_of_a_message_with_an_error():
    done = command("translate", "-", stdin=BAD)

    assert (done.exit_code, done.stdout) == (1, "")
    assert f"line {BAD_LINE}" in done.stderr


def test_send_prints_the_reply_and_exits_1_on_a_refusal(gateway):
    def send(data, *options):
        return command("send", "-", "--to", gateway.url, *options, stdin=data)

    accepted, refused, whole = send(GOOD), send(BAD), send(mail(), "--xml")

    assert (accepted.exit_code, "NIC/M" in accepted.stdout) == (0, True)
    assert "<n2:NLETS" not in accepted.stdout
    assert (refused.exit_code, refused.stderr) == (1, "HTTP 400\n")
    assert "did you mean nc:PersonBirthDate?" in refused.stdout
    assert etree.fromstring(whole.stdout_bytes)[0][0].text == "LR"


def test_send_takes_transactions_in_turn_and_stops_at_a_reject(gateway):
    names = ("WRENFIELD,ODA", "", "THACKERLY,IVO")
    text = "\r\n".join(entry(NAM=name, OCA=f"26-{n}") for n, name in enumerate(names))

    done = command("send", "-", "--to", gateway.url, stdin=text.encode("utf-16"))

    assert (done.exit_code, done.stderr) == (1, "HTTP 422\n")
    assert "NAM/WRENFIELD,ODA NIC/M" in done.stdout
    assert "THACKERLY" not in done.stdout


def test_send_exits_2_without_an_answer():
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        done = command("send", "-", "--to", f"http://127.0.0.1:{deaf.getsockname()[1]}", stdin=GOOD)

    assert (done.exit_code, "no answer" in done.stderr) == (2, True)
