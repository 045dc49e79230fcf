"""`conform` passes this gateway, tidies up after itself, and fails what is faulty."""

import re
import shlex
import socket

import pytest
from lxml import etree, html

from gateway.conformance.client import Client, Response
from gateway.conformance.endpoint import runner
from gateway.store.session import opened
from gateway.store.tables.records import Records
from tests.support import faulty_endpoints as faulty
from tests.support.faulty_endpoints import Proxy, always, in_answers, in_requests, swallows
from tests.support.messages import entry, mail, peer
from tests.support.paths import ROOT
from tests.support.servers import run

ORI = "AZTEST000"


def conform(url, ori=ORI, token=None, extensions=True):
    return runner.run(Client(url, token), ori, extensions=extensions)


def having(outcome, verdicts):
    return {each.id for each in verdicts if each.outcome == outcome}


def assert_all_passed(verdicts):
    assert [each for each in verdicts if each.outcome != "passed"] == []


def assert_nothing_is_left(database):
    with opened(database) as session, session.reading():
        records = [Records(session).record(n) for (n,) in session.rows("SELECT nic FROM records")]
        assert records
        assert all(record.test and record.removal for record in records)
        assert session.rows("SELECT * FROM alerts WHERE live = 1 OR published IS NOT NULL") == []
        assert session.rows("SELECT * FROM deliveries WHERE state <> 'delivered'") == []


def test_a_sandbox_passes_twice_in_a_row_and_is_left_clean(start):
    gateway = start(now=None)
    for _ in range(2):
        assert_all_passed(conform(gateway.url))
        assert_nothing_is_left(gateway.database)


@pytest.mark.parametrize("ori", ["OH0250000", "CA0190000"])
def test_a_state_profile_passes_on_a_clock_that_is_not_ours(gateway, ori):
    assert_all_passed(conform(f"{gateway.url}/nlets", ori))
    assert_nothing_is_left(gateway.database)


def test_what_init_writes_passes_by_the_command_that_it_prints(serve, tmp_path):
    printed = run("init", tmp_path / "site").stdout
    token = re.search(r"Token of the peer: (\S+)", printed)[1]
    database = str(tmp_path / "site.db")
    site = tmp_path / "site"
    server = serve("--config", site / "gateway.toml", "--db", database, ca=site / "gateway.pem")
    command = re.search(r"nlets-gateway (conform .*)", printed)[1]

    done = run(*shlex.split(command.replace(":8080", f":{server.port}").replace("TOKEN", token)))

    assert done.returncode == 0, done.stdout + done.stderr
    assert done.stdout.endswith(" passed, 0 failed, 0 skipped\n")
    assert_nothing_is_left(database)


def test_other_peers_hear_nothing(start):
    gateway = start(
        '[gateway]\nori = "AZGATEWAY"\nupstream = "nlets"\n'
        + peer("tester", sends_as=[ORI], receives=[ORI])
        + peer("nlets", receives=["AZ"])
        + peer("subscriber", areas=["AZ"], receives=["AZ0072300"])
        + peer("broadcaster", public=True, areas=["AZ"])
    )
    assert_all_passed(conform(gateway.url, token="tester"))
    assert_nothing_is_left(gateway.database)


def test_what_is_not_the_suites_is_left_alone(gateway):
    assert gateway.nlets(mail("Not the suite's", to=(ORI,))).status == 200
    assert gateway.ncic(entry(ori=ORI)).status == 200

    verdicts = conform(gateway.url)

    assert not having("failed", verdicts)
    assert {"switch.delivery", "suite.tidy-up"} <= having("skipped", verdicts)
    assert "stayed behind" in verdicts[-1].detail
    assert "Not the suite's" in gateway.notices(ORI)
    assert "MKE/" in gateway.ncic(f"1N01HEADER.QW.{ORI}.NAM/WRENFIELD,ODA.DOB/20150607").text


CONTROL = rb"<nh2:DocumentControlFieldText>[^<]*</nh2:DocumentControlFieldText>"
REFUSALS = "refuse.malformed refuse.header refuse.no-destination refuse.invalid-alert refuse.dtd"
DELIVERIES = "alert.delivery switch.delivery switch.acknowledgment switch.idempotency"
FAULTS = {
    "drops the control field": (in_answers(CONTROL, b""), "reply.control-field"),
    "reads only UTF-8": (faulty.reads_only_utf_8, "accept.utf-16"),
    "crashes on bad input": (faulty.crashes_on_bad_input, f"{REFUSALS} reply.error"),
    "loses deliveries": (swallows(rb"^GET /mailbox", 204), DELIVERIES),
    "ignores acknowledgments": (swallows(rb"^DELETE", 204), f"{DELIVERIES} suite.tidy-up"),
    "deletes on reading": (faulty.deletes_on_reading, "switch.acknowledgment"),
    "delivers twice": (faulty.delivers_twice, "switch.delivery switch.idempotency"),
    "ignores idempotency keys": (faulty.ignores_idempotency_keys, "switch.idempotency"),
    "garbles text": (in_answers("Ñ".encode(), b"?", "GET"), "switch.delivery"),
    "forgets entries": (
        swallows(rb"\.EME\..*\.BRO\.BRO"),
        "ncic.entry ncic.duplicate ncic.modify ncic.remove ncic.structured",
    ),
    "guesses at a bad code": (in_requests(rb"\.ZZZ\.", b".BRO."), "ncic.reject"),
    "forgets modifies": (swallows(rb"\.MM\."), "ncic.modify"),
    "never removes": (swallows(rb"\.[XC]M\."), "ncic.remove suite.tidy-up"),
    "invents a weight": (in_answers(rb"EYE/HAZ", b"WGT/060 EYE/HAZ"), "alert.record"),
    "ignores cancels": (swallows(rb"Test Cancel"), "alert.cancel"),
    "publishes tests": (
        in_requests(rb">Test( Cancel)?<|THIS IS ONLY A TEST\.", lambda m: _made_real(m[0])),
        "alert.not-public alert.record alert.cancel",
    ),
}


def _made_real(marking):
    return {b">Test<": b">Activate<", b">Test Cancel<": b">Cancel<"}.get(marking, b"")


@pytest.mark.parametrize(("fault", "rules"), FAULTS.values(), ids=FAULTS)
def test_a_faulty_endpoint_fails_the_rules_that_it_breaks_and_no_others(gateway, fault, rules):
    with Proxy(gateway, fault) as endpoint:
        assert having("failed", conform(endpoint.url)) == set(rules.split())


def test_accepting_everything_fails_even_without_the_extensions(gateway):
    with Proxy(gateway, always(200)) as endpoint:
        verdicts = conform(endpoint.url, extensions=False)
    assert having("failed", verdicts) == set(REFUSALS.split()) - {"refuse.dtd"}


def test_refusing_everything_passes_no_rule_about_refusals(gateway):
    with Proxy(gateway, always(401)) as endpoint:
        verdicts = conform(endpoint.url)
    assert not having("passed", verdicts)
    assert set(REFUSALS.split()) <= having("skipped", verdicts)


def test_an_endpoint_that_stops_answering_is_not_asked_for_ever(gateway):
    with Proxy(gateway, faulty.hangs_up) as endpoint:
        verdicts = conform(endpoint.url)
    assert [each.outcome for each in verdicts[:4]] == ["failed"] * 3 + ["skipped"]


def test_a_rate_limit_is_no_fault(gateway):
    turns = iter(range(10_000))

    def limited(forward, method, *request):
        is_too_soon = method == "POST" and next(turns) % 7 == 0
        return (
            Response(429, b"", {"retry-after": "0"}) if is_too_soon else forward(method, *request)
        )

    with Proxy(gateway, limited) as endpoint:
        assert_all_passed(conform(endpoint.url))


def test_another_endpoint_is_asked_at_its_own_route_and_passes_the_core(gateway):
    def foreign(forward, method, path, body, headers):
        if (method, path) != ("POST", "/in/?site=1"):
            return Response(404, b"", {})
        answer = forward(method, "/nlets", body, headers)
        return Response(200, re.sub(rb"(?s)<gw:Result[ >].*</gw:Result>", b"", answer.body), {})

    with Proxy(gateway, foreign) as endpoint:
        done = run("conform", f"{endpoint.url}/in/?site=1", "--no-extensions")

    *lines, tidy_up, _ = (line for line in done.stdout.splitlines() if not line.startswith(" "))
    assert done.returncode == 0
    assert {(line.split()[0], line.endswith("[extension]")) for line in lines} == {
        ("passed", False),
        ("skipped", True),
    }
    # It has no mailbox to empty.
    assert tidy_up.startswith("skipped suite.tidy-up")
    gateway.mail(ORI)
    assert_nothing_is_left(gateway.database)


def test_each_report_gives_passed_failed_and_skipped_by_rule(gateway, tmp_path):
    misaddressing = in_answers(rb"(DestinationORIID>)AZTEST000", rb"\1&lt;b&gt;&#x9b;")
    with Proxy(gateway, misaddressing) as endpoint:
        verdicts = conform(endpoint.url, extensions=False)
        report = tmp_path / "report.xml"
        done = run("conform", endpoint.url, "--no-extensions", "--format", "junit", "-o", report)
    outcomes = {each.id: each.outcome for each in verdicts}
    assert (outcomes["accept.message"], outcomes["ncic.entry"]) == ("passed", "skipped")
    assert outcomes["reply.addressed"] == "failed"

    text = runner.as_text(verdicts)
    assert {line.split()[1]: line.split()[0] for line in re.findall(r"(?m)^[a-z].*", text)} == (
        outcomes
    )
    assert "\x9b" not in text

    page = html.fromstring(runner.as_html(verdicts))
    assert {row[1].text_content(): row[0].text for row in page.xpath("//tr[td]")} == outcomes
    assert "<b>" in page.text_content()
    assert not page.xpath("//b | //script | //link")

    assert (done.returncode, done.stdout) == (1, "")
    words = {(): "passed", ("failure",): "failed", ("skipped",): "skipped"}
    assert outcomes == {
        case.get("name").partition(":")[0]: words[tuple(each.tag for each in case)]
        for case in etree.parse(report).iter("testcase")
    }


def test_no_answer_at_all_is_exit_2():
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        done = run("conform", f"http://127.0.0.1:{closed.getsockname()[1]}")
    assert (done.returncode, done.stdout) == (2, "")
    assert "no answer" in done.stderr


def test_the_manual_lists_every_rule():
    manual = (ROOT / "docs/reference/endpoint-rules.md").read_text()
    for check in runner.CHECKS:
        basis = "extension" if check.extension else "core"
        assert f"| `{check.id}` | {basis} | {check.title} |" in manual
