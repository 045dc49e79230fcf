"""Who gets into the console, and what is recorded of it."""

from datetime import timedelta

import pytest

from gateway.operators import accounts
from gateway.store.tables import sign_ins
from tests.support.console_client import CONFIG, PASSWORD, SAMPLE, Visitor, audited, signed_in
from tests.support.servers import NOW, run

FORMS = ("records", "workbench", "parked/retry", "parked/1/retry", "sign-out")


@pytest.fixture
def gateway(start):
    return start(CONFIG)


@pytest.fixture
def operator(gateway):
    return signed_in(gateway)


def test_nothing_is_shown_or_done_without_a_sign_in_even_for_a_peer(busy):
    operator, stranger = signed_in(busy), Visitor(busy.as_peer("phoenix"))
    for path in operator.crawl():
        page = stranger.get(path)
        assert (page.status, page.texts("h1")) == (401, ["Sign in"]), path
    for form in FORMS:
        assert stranger.post(f"/console/{form}", name="QUILLFEATHER").status == 401


def test_a_sign_in_gets_a_new_cookie_and_a_sign_out_ends_it(gateway):
    visitor = Visitor(gateway)
    assert visitor.get("/console/sign-in").status == 200
    before = Visitor(gateway)
    before.cookie = visitor.cookie

    answer = visitor.sign_in(next="/console/messages?q=AA")

    assert answer.headers["location"] == "/console/messages?q=AA"
    assert {"HttpOnly", "SameSite=Lax"} <= set(answer.headers["set-cookie"].split("; "))
    assert (visitor.get().status, before.get().status) == (200, 401)
    assert visitor.post("/console/sign-out").status == 303
    assert visitor.get().status == 401


def test_a_sign_in_leads_only_to_the_console(gateway):
    assert Visitor(gateway).sign_in(next="//elsewhere.invalid/").headers["location"] == "/console"


def test_a_session_outlives_a_restart_but_not_eight_hours(gateway, operator):
    gateway.restart(NOW + timedelta(hours=7, minutes=58))
    assert operator.get().status == 200
    gateway.restart(NOW + timedelta(hours=8, minutes=2))
    assert operator.get().status == 401


def test_a_new_password_ends_the_session(gateway, operator):
    gateway.config.write_text(CONFIG.replace("scrypt$00", "scrypt$ff"))
    gateway.reload()
    assert operator.get().status == 401


def test_cjis_ac_7_five_failures_lock_until_an_administrator_releases(gateway):
    visitor = Visitor(gateway)
    wrong = [visitor.sign_in(password="wrong") for _ in range(5)]
    gateway.restart(NOW + timedelta(days=1))
    locked = visitor.sign_in()
    assert {(page.status, page.text) for page in wrong} == {(401, locked.text)}
    assert locked.status == 401

    assert run("unlock", "dispatch", "--db", gateway.database).returncode == 0

    assert visitor.sign_in().status == 303
    outcomes = [outcome for _, action, _, outcome in audited(gateway) if action == "sign-in"]
    assert outcomes == ["failed"] * 5 + ["locked", "done"]


@pytest.mark.parametrize(
    ("minutes", "is_locked"),
    [((0, 1, 2, 3), False), ((0, 1, 2, 3, 14), True), ((0, 4, 8, 12, 16), False)],
)
def test_cjis_ac_7_counts_failures_within_fifteen_minutes(ncic, minutes, is_locked):
    with ncic.session.writing():
        for each in minutes:
            accounts.note_failure(ncic.session, "dispatch", NOW + timedelta(minutes=each))
        assert sign_ins.is_locked(ncic.session, "dispatch") == is_locked


def test_a_password_in_the_name_box_is_not_logged(gateway):
    assert Visitor(gateway).sign_in(name=PASSWORD).status == 401
    assert audited(gateway)[-1] == ("(unknown)", "sign-in", "", "failed")


def test_a_form_from_elsewhere_is_refused_and_does_not_end_the_session(gateway, operator):
    other = Visitor(gateway)
    other.get()
    for path in (f"/console/{form}" for form in (*FORMS, "sign-in")):
        for token in ("", "ñ", other.csrf):
            assert operator.post(path, csrf=token).status == 403
        assert operator.post(path, {"Sec-Fetch-Site": "same-site"}).status == 403
    cookieless = gateway.request("POST", "/console/sign-out", b"")
    assert (cookieless.status, cookieless.headers.get("set-cookie")) == (403, None)
    assert operator.get().status == 200


def test_a_sandbox_needs_no_sign_in_but_its_forms_need_their_token(start):
    sandbox = start()
    visitor = Visitor(sandbox)
    assert visitor.get().status == 200
    assert visitor.post("/console/workbench", text=SAMPLE, send="", csrf="").status == 403
    assert sandbox.mail("AZ") == []


def test_only_a_sandbox_sends_from_the_workbench(gateway, operator):
    assert "Send" not in " ".join(operator.get("/console/workbench").texts("button"))
    assert operator.post("/console/workbench", text=SAMPLE, send="").status == 403
    assert gateway.as_peer("phoenix").mail("AZ") == []


def test_each_view_of_personal_data_is_audited_without_the_data(gateway, operator):
    nic = gateway.as_peer("phoenix").nlets(SAMPLE).value("gw:Result/j:PersonNCICIdentification")
    start = len(audited(gateway))
    path = operator.get().link("QUILLFEATHER")
    message = operator.get(path).link("The message as it came")
    operator.get(message)
    operator.get("/console/alerts")
    operator.post("/console/records", name="Quillfeather,Marisel")
    operator.get(f"/console/records/{nic}")

    assert audited(gateway)[start:] == [
        ("dispatch", action, reference, "done")
        for action, reference in (
            ("view", "overview"),
            ("view", f"alert {path.rpartition('/')[2]}"),
            ("view", f"message {message.rpartition('/')[2]}"),
            ("view", "alerts"),
            ("search", nic),
            ("view", nic),
        )
    ]


def test_watching_is_audited_once_and_not_at_each_refresh(gateway, operator):
    for _ in range(3):
        assert operator.get(X_Refresh="1").status == 200
    assert audited(gateway).count(("dispatch", "view", "overview", "done")) == 1
