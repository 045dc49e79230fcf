"""Mailboxes, pushes, parking and resends."""

import ssl
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
from lxml import etree

from tests.support.messages import alert, at, child, entry, envelope, mail, peer
from tests.support.peers import (
    NO_NOTICES,
    PHOENIX,
    QUICK,
    caller,
    config,
    controls,
    identity,
    own,
    rows,
    soap_body,
    table,
)
from tests.support.servers import NOW, eventually


def pushing(url, *more, limits=QUICK, **keys):
    nm = peer("nm", receives=["NM"], push_url=url, **keys)
    return config(table("delivery", **limits), NO_NOTICES, PHOENIX, nm, *more)


def send(gateway, *names, to=("NM",)):
    for control in names:
        assert caller(gateway, "phoenix").nlets(mail(to=to, control=control)).status == 200


def next_status(gateway):
    """The control field and text of the next SM to phoenix."""
    phoenix = caller(gateway, "phoenix")
    message = phoenix.get("/mailbox/AZ0072300?wait=20")
    phoenix.request("DELETE", f"/mailbox/AZ0072300/{message.headers['message-id']}")
    assert message.value("nh2:MessageKeyCodeText") == "SM"
    return *controls([message]), message.value("n2:StatusMessageText")


def states(gateway):
    sql = "SELECT state FROM deliveries WHERE key <> 'SM' ORDER BY id"
    return [state for (state,) in rows(gateway.database, sql)]


@pytest.mark.both_stores
def test_a_mailbox_offers_the_same_message_until_it_is_acknowledged(gateway):
    send(gateway, "FIRST", "SECOND")
    first = gateway.get("/mailbox/NM")
    gateway.restart(NOW + timedelta(30))
    again, message_id = gateway.get("/mailbox/NM"), first.headers["message-id"]
    assert (again.body, again.headers["message-id"]) == (first.body, message_id)

    paths = f"AZ/{message_id}", f"NM/{message_id}0", "NM/9", f"NM/{message_id}", f"NM/{message_id}"
    statuses = [gateway.request("DELETE", f"/mailbox/{path}").status for path in paths]
    assert statuses == [404, 404, 404, 204, 204]
    assert controls(gateway.mail("NM")) == ["SECOND"]


def test_a_long_poll_ends_with_the_message_or_with_nothing(gateway):
    with ThreadPoolExecutor() as pool:
        poll = pool.submit(gateway.get, "/mailbox/NM?wait=25")
        assert gateway.get("/mailbox/NM?wait=0.05").status == 204
        send(gateway, "AWAITED")
        assert controls([poll.result()]) == ["AWAITED"]
    for path in ("NM?wait=soon", "NM?wait=-1", "NM?wait=nan", "NOWHERE"):
        assert gateway.get(f"/mailbox/{path}").status == 400


def test_status_messages_and_alerts_go_ahead_of_routine_traffic(gateway):
    send(gateway, "MAIL1", "MAIL2", to=["AZ"])
    gateway.nlets(alert(child(), control="ALERT"))
    gateway.nlets(envelope("SM", at("n2:StatusMessageText", "IN SERVICE"), control="STATUS"))
    assert controls(gateway.mail("AZ")) == ["STATUS", "ALERT", "MAIL1", "MAIL2"]


@pytest.mark.both_stores
def test_pushes_outlast_an_outage_in_order_and_with_alerts_first(start, target):
    nm = target(lambda pushed: 503)
    gateway = start(pushing(nm.url, push_token="shown"))
    send(gateway, "MAIL1", "MAIL2")
    eventually(lambda: len(nm.seen) >= 2)
    caller(gateway, "phoenix").nlets(alert(child(), to=["NM"], control="ALERT"))
    eventually(lambda: nm.seen[-1].control == "ALERT")
    nm.answer = lambda pushed: 200

    eventually(lambda: states(gateway) == ["delivered"] * 3)
    assert nm.taken() == ["ALERT", "MAIL1", "MAIL2"]
    assert len({(each.control, each.headers["Message-Id"], each.body) for each in nm.seen}) == 3
    assert len({each.headers["Message-Id"] for each in nm.seen}) == 3
    assert nm.seen[0].headers["Authorization"] == "Bearer shown"


@pytest.mark.parametrize(
    ("answer", "limits"),
    [
        (500, {"first_retry_seconds": 600, "longest_retry_seconds": 600}),
        ((429, {"Retry-After": "120"}, b""), QUICK),
        (None, {"timeout_seconds": 600}),
    ],
    ids=["back-off", "Retry-After", "silence"],
)
def test_a_failing_peer_is_not_flooded_and_delays_no_other(start, target, answer, limits):
    nm, tx = target(lambda pushed: answer), target()
    gateway = start(pushing(nm.url, peer("tx", receives=["TX"], push_url=tx.url), limits=limits))
    names = [f"MAIL{n}" for n in range(10)]
    send(gateway, *names, to=["NM", "TX"])
    eventually(lambda: tx.taken() == names and nm.seen)
    assert len(nm.seen) == 1


def test_a_push_that_is_not_answered_is_sent_again(start, target):
    nm = target(lambda pushed: 200 if len(nm.seen) > 1 else None)
    gateway = start(pushing(nm.url, limits=QUICK | {"timeout_seconds": 0.2}))
    send(gateway, "MAIL")
    eventually(lambda: states(gateway) == ["delivered"])
    assert nm.seen[0].headers["Message-Id"] == nm.seen[1].headers["Message-Id"]


def test_a_redirect_is_not_followed(start, target):
    elsewhere = target()
    nm = target(lambda pushed: (307, {"Location": elsewhere.url}, b""))
    gateway = start(pushing(nm.url))
    send(gateway, "MAIL")
    eventually(lambda: len(nm.seen) >= 2)
    assert (elsewhere.seen, states(gateway)) == ([], ["waiting"])


@pytest.mark.both_stores
def test_a_refused_message_is_parked_reported_and_retried(start, target, command):
    nm = target(lambda pushed: 400 if pushed.control == "BAD" else 200)
    gateway = start(pushing(nm.url))
    send(gateway, "BAD", "GOOD")
    control, text = next_status(gateway)
    assert (control, text[:4], "HTTP 400" in text) == ("BAD", ".04.", True)
    eventually(lambda: states(gateway) == ["parked", "delivered"])

    nm.answer = lambda pushed: 200
    number = command("parked", "--db", gateway.database).stdout.split()[0]
    retry = "parked", "--db", gateway.database, "--config", gateway.config, "--retry", number
    assert [command(*retry).exit_code for _ in range(2)] == [0, 1]
    gateway.reload()
    eventually(lambda: nm.taken() == ["GOOD", "BAD"])
    assert nm.seen[0].headers["Message-Id"] == nm.seen[-1].headers["Message-Id"]


def test_an_operator_can_set_aside_a_message_that_a_peer_chokes_on(start, target, command):
    nm = target(lambda pushed: 500 if pushed.control == "BAD" else 200)
    gateway = start(pushing(nm.url))
    send(gateway, "BAD", "GOOD")
    eventually(lambda: nm.seen)
    park = "parked", "--db", gateway.database, "--config", gateway.config, "--park", 1
    assert [command(*park).exit_code for _ in range(2)] == [0, 1]
    eventually(lambda: states(gateway) == ["parked", "delivered"])
    assert next_status(gateway)[0] == "BAD"


def test_a_dead_peers_mail_is_reported_once_and_parked_after_a_day(start, target):
    nm = target(lambda pushed: 503)
    gateway = start(pushing(nm.url))
    send(gateway, "MAIL")
    for later, number, state in ((0.1, ".02.", "waiting"), (25, ".04.", "parked")):
        gateway.restart(NOW + timedelta(hours=later))
        assert (next_status(gateway)[1][:4], states(gateway)) == (number, [state])
    assert caller(gateway, "phoenix").mail("AZ0072300") == []


@pytest.mark.both_stores
@pytest.mark.parametrize(
    "left", ["", peer("old", receives=["NM"], public=True)], ids=["gone", "tv"]
)
def test_the_mail_of_a_former_peer_is_parked_and_can_go_to_its_successor(start, command, left):
    gateway = start(config(PHOENIX, peer("old", receives=["NM", "TX"])))
    send(gateway, "MAIL", to=["NM", "TX"])
    gateway.config.write_text(config(PHOENIX, left, peer("new", receives=["NM"])))
    gateway.restart(NOW + timedelta(minutes=6))
    assert next_status(gateway)[0] == "MAIL"

    store = "--db", gateway.database
    assert command("parked", *store, "--config", gateway.config, "--retry-all").exit_code == 0
    [copy] = caller(gateway, "new").mail("NM")
    assert copy.values("nh2:DestinationORIID") == ["NM"]
    assert "AM to TX" in command("parked", *store).stdout


def test_a_push_goes_only_to_a_server_whose_certificate_is_trusted(start, target, tmp_path):
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(*identity(tmp_path, "a"))
    # It takes certificates from other clients, and does not know the gateway's.
    context.verify_mode = ssl.CERT_OPTIONAL
    context.load_verify_locations(identity(tmp_path, "b")[0])
    nm, certificate = target(tls=context), identity(tmp_path, "server")[0]

    def toml(trusted):
        return pushing(nm.url, own("tls", "server"), push_ca=trusted, push_token="shown")

    gateway = start(toml("b.pem"), ca=certificate)
    send(gateway, "MAIL")
    eventually(lambda: rows(gateway.database, "SELECT error FROM deliveries") == [("TLS failed",)])
    assert nm.seen == []
    gateway.config.write_text(toml("a.pem"))
    gateway.reload()
    eventually(lambda: nm.taken() == ["MAIL"])


def test_a_soap_fault_is_never_a_delivery(start, target):
    def fault(code):
        return soap_body(f"<s:Fault><faultcode>s:{code}</faultcode></s:Fault>")

    answers = [(200, {}, fault("Server")), (200, {}, b"Sign in"), 202, (500, {}, fault("Client"))]
    nm = target(lambda pushed: answers.pop(0))
    gateway = start(pushing(nm.url, push_format="soap"))
    send(gateway, "FIRST", "SECOND")
    eventually(lambda: states(gateway) == ["delivered", "parked"])
    carried = [etree.fromstring(each.body).findtext(".//{*}Send/{*}message") for each in nm.seen]
    assert ["FIRST" in each for each in carried] == [True, True, True, False]


@pytest.mark.both_stores
def test_a_resend_under_the_same_key_gets_the_first_answer_and_no_second_effect(gateway):
    with ThreadPoolExecutor(4) as pool:
        replies = list(pool.map(lambda _: gateway.nlets(mail(), Idempotency_Key="1"), range(4)))
    entered = gateway.ncic(entry(), Idempotency_Key="2")
    gateway.restart(NOW + timedelta(hours=1))
    replies.append(gateway.nlets(mail(), Idempotency_Key="1"))

    assert {(each.status, each.body) for each in replies} == {(200, replies[0].body)}
    again = gateway.ncic(entry(), Idempotency_Key="2")
    assert (again.status, again.body) == (200, entered.body)
    assert gateway.nlets(mail("Other words"), Idempotency_Key="1").status == 422
    assert len(gateway.mail("AZ")) == 1


def test_an_idempotency_key_is_one_peers_own(start):
    gateway = start(config(PHOENIX, peer("twin", sends_as=["AZ*"])))
    for name in ("phoenix", "twin"):
        caller(gateway, name).nlets(mail(), Idempotency_Key="1")
    assert len(caller(gateway, "phoenix").mail("AZ")) == 2


def test_an_er_under_status_200_is_no_delivery(start, target):
    error = mail(key="ER").encode()
    nm = target(lambda pushed: (200, {}, error if pushed.control == "BAD" else mail().encode()))
    gateway = start(pushing(nm.url))
    send(gateway, "BAD", "GOOD")
    control, text = next_status(gateway)
    assert (control, "REFUSED WITH AN ER" in text) == ("BAD", True)
    eventually(lambda: states(gateway) == ["parked", "delivered"])


def test_a_retry_never_sends_a_message_back_upstream(start, command):
    nlets = peer("nlets", sends_as=["TX*"])
    gateway = start(config(PHOENIX, nlets, upstream="nlets"))
    message = mail(sender="TX0010100", to=["AZ", "AZ0130000"])
    assert caller(gateway, "nlets").nlets(message).status == 200

    retry = "parked", "--db", gateway.database, "--config", gateway.config, "--retry-all"
    assert "still no peer receives AZ0130000" in command(*retry).stdout
    assert caller(gateway, "nlets").mail("nlets") == []

    heirs = (peer(name, receives=["AZ013*"]) for name in ("county", "city"))
    gateway.config.write_text(config(PHOENIX, nlets, *heirs, upstream="nlets"))
    assert command(*retry).exit_code == 0
    copies = rows(gateway.database, "SELECT peer, message FROM deliveries ORDER BY id")
    assert copies == [("phoenix", 1), ("county", 1), ("city", 1)]
