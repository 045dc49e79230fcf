"""Who may come in, and what each may do."""

import socket
import ssl

import pytest
import trustme

from gateway.conformance.client import ClientError
from tests.support.messages import alert, child, entry, mail, peer, wrapped
from tests.support.peers import PHOENIX, caller, config, identity, own, rows, soap_call

QUERY = "1N01HEADER.QW.AZ0072300.NAM/WRENFIELD,ODA.DOB/20150607"
PEERS = config(
    PHOENIX,
    peer("tucson", sends_as=["AZ0100300"], receives=["AZ0100300"]),
    peer("mailer", sends_as=["AZ00723*"], keys=["SM", "LQ"]),
    peer("radio", sends_as=["*"], receives=["AZRADIO00"], public=True),
    peer("signer", sends_as=["AZ00723*"], signing_certificates=["a.pem"], require_signature=True),
)
CALLERS = (None, "forged", "tucson", "mailer", "radio", "signer")
SENDING = (401, 401, 403, 403, 403, 403)
# Each request is phoenix's. The statuses are those of CALLERS, and then phoenix's own.
ROUTES = [
    ("POST", "/nlets", mail().encode(), (*SENDING, 200)),
    ("POST", "/nlets", alert(child(name="Ilo Varnish")).encode(), (*SENDING, 200)),
    ("POST", "/nlets", wrapped(QUERY).encode(), (*SENDING, 200)),
    ("POST", "/soap", soap_call(mail()), (*SENDING, 200)),
    ("POST", "/soap", soap_call(wrapped(QUERY)), (*SENDING, 200)),
    ("POST", "/ncic", entry().encode(), (*SENDING, 200)),
    ("POST", "/ncic", QUERY.encode(), (*SENDING, 200)),
    ("GET", "/mailbox/AZ", None, (*SENDING, 200)),
    ("GET", "/mailbox/az0072300?wait=0", None, (*SENDING, 204)),
    ("GET", "/mailbox/phoenix", None, (*SENDING, 200)),
    ("DELETE", "/mailbox/AZ/1", None, (*SENDING, 404)),
    ("GET", "/soap?wsdl", None, (401, 401, 200, 200, 200, 200, 200)),
    ("GET", "/metrics", None, (401, 401, 200, 200, 403, 200, 200)),
    *(
        (method, f"/console{page}", None, (401 if method == "GET" else 403,) * 7)
        for method, page in [
            *(("GET", p) for p in ("", "/alerts", "/messages", "/messages/1", "/parked")),
            *(("GET", p) for p in ("/records", "/records/M000000001", "/images/I000000001")),
            *(("POST", p) for p in ("/records", "/parked/1/retry", "/workbench", "/sign-out")),
        ]
    ),
    ("GET", "/healthz", None, (200,) * 7),
    ("GET", "/public/alerts.atom", None, (200,) * 7),
]


def test_each_route_refuses_each_caller_who_does_not_belong(start, tmp_path):
    identity(tmp_path, "a")
    gateway = start(PEERS)

    def effects():
        tables = ("records", "deliveries", "alerts", "inquiries")
        return [rows(gateway.database, f"SELECT * FROM {table}") for table in tables]

    for method, path, body, statuses in ROUTES:
        before = effects()
        answers = [caller(gateway, token).request(method, path, body) for token in CALLERS]
        assert effects() == before, path
        assert not any("NIC/M" in each.text for each in answers), path
        answers.append(caller(gateway, "phoenix").request(method, path, body))
        assert tuple(each.status for each in answers) == statuses, path

    refusals = sum(status >= 400 for *_, statuses in ROUTES for status in statuses)
    assert rows(gateway.database, "SELECT count(*) FROM log WHERE status >= 400") == [(refusals,)]


def test_the_ori_inside_a_wrapped_transaction_must_be_the_peers_too(start):
    gateway = start(config(PHOENIX))
    phoenix = caller(gateway, "phoenix")
    for foreign in (entry(ori="NM0010100"), entry(ori="nm0010100"), entry(ori=" NM0010100")):
        for path, body in (
            ("/nlets", wrapped(foreign).encode()),
            ("/soap", soap_call(wrapped(foreign))),
            ("/ncic?ori=AZ0072300", foreign.encode()),
        ):
            assert phoenix.request("POST", path, body).status == 403, (path, foreign)
    assert rows(gateway.database, "SELECT * FROM records") == []


def test_a_wildcard_does_not_let_a_peer_speak_as_the_gateway(start):
    state = caller(start(config(PHOENIX, peer("state", sends_as=["AZ*"]))), "state")
    assert [state.nlets(mail(sender=s)).status for s in ("AZGATEWAY", "AZ0100300")] == [403, 200]


def test_a_peer_cannot_acknowledge_anothers_mail_through_its_own_mailbox(start):
    gateway = start(config(PHOENIX, peer("tucson", receives=["AZ"])))
    phoenix = caller(gateway, "phoenix")
    phoenix.nlets(mail())
    path = f"/mailbox/AZ/{phoenix.get('/mailbox/AZ').headers['message-id']}"
    assert caller(gateway, "tucson").request("DELETE", path).status == 404
    assert len(phoenix.mail("AZ")) == 1


def test_a_peer_is_known_by_its_pinned_certificate_and_no_other(start, tmp_path):
    authority = trustme.CA()
    pairs = {name: identity(tmp_path, name) for name in ("a", "b", "c", "server")}
    pairs["lapsed"] = identity(tmp_path, "lapsed", -1)
    for name in ("issued", "sibling"):
        leaf = authority.create_child_ca().issue_cert(f"{name}.invalid")
        leaf.cert_chain_pems[0].write_to_path(tmp_path / f"{name}.pem")
        leaf.private_key_and_cert_chain_pem.write_to_path(tmp_path / f"{name}.key")
        pairs[name] = tmp_path / f"{name}.key", None

    def toml(*pinned):
        files = [f"{name}.pem" for name in pinned]
        phoenix = peer("phoenix", client_certificates=files, receives=["AZ"])
        return config(own("tls", "server"), phoenix, peer("tucson"))

    gateway = start(toml("a", "b", "issued", "lapsed"), now=None, ca=pairs["server"][0])

    def admitted():
        return [name for name, pair in pairs.items() if status(identity=pair) == 204]

    def status(**credentials):
        try:
            return caller(gateway, **credentials).get("/mailbox/AZ").status
        except ClientError:
            return None

    assert admitted() == ["a", "b", "issued"]
    assert (status(), status(token="phoenix")) == (401, 204)
    assert status(token="tucson", identity=pairs["a"]) == 401
    gateway.config.write_text(toml("b", "c"))
    gateway.reload()
    assert admitted() == ["b", "c"]


@pytest.mark.filterwarnings("ignore:ssl.TLSVersion.TLSv1:DeprecationWarning")
def test_tls_is_1_2_or_later(start, tmp_path):
    certificate, _ = identity(tmp_path, "server")
    gateway = start(config(own("tls", "server")), ca=certificate)
    gateway.tls.maximum_version = ssl.TLSVersion.TLSv1_2
    assert gateway.get("/healthz").status == 200
    gateway.tls.minimum_version = ssl.TLSVersion.TLSv1
    gateway.tls.maximum_version = ssl.TLSVersion.TLSv1_1
    gateway.tls.set_ciphers("ALL:@SECLEVEL=0")
    with pytest.raises(ClientError):
        gateway.get("/healthz")


def test_a_peer_over_its_rate_holds_up_no_other(start):
    gateway = start(config(PHOENIX, peer("eager", sends_as=["AZ*"], rate_limit=0.01)))
    eager = caller(gateway, "eager")
    answers = [eager.nlets(mail()), eager.nlets(mail()), eager.ncic(QUERY)]
    assert [each.status for each in answers] == [200, 429, 429]
    assert int(answers[1].headers["retry-after"]) >= 1
    assert caller(gateway, "phoenix").nlets(mail()).status == 200
    assert len(caller(gateway, "phoenix").mail("AZ")) == 2


def test_a_slow_sender_is_cut_off(start):
    gateway = start(config(PHOENIX, receive_seconds=0.5))
    head = b"POST /nlets HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer phoenix\r\n"
    sent = (head + b"Content-Length: 900\r\n\r\n<n2:", head, b"")
    connections = [socket.create_connection((gateway.host, gateway.port), 20) for _ in sent]
    for connection, data in zip(connections, sent, strict=True):
        connection.sendall(data)
    assert [each.recv(12) for each in connections] == [b"HTTP/1.1 408", b"", b""]
    for each in connections:
        each.close()


def test_a_web_page_cannot_drive_the_sandbox(gateway):
    here = f"127.0.0.1:{gateway.port}"
    for headers in (
        {"Host": "rebound.invalid"},
        {"Host": f"localhost.rebound.invalid:{gateway.port}"},
        {"Origin": "https://page.invalid"},
        {"Origin": "null"},
        {"Origin": "http://127.0.0.1:1"},
        {"Host": "rebound.invalid", "Origin": "http://rebound.invalid"},
    ):
        for method, path, body, _ in ROUTES:
            assert gateway.request(method, path, body, headers).status == 403, (path, headers)
    assert gateway.mail("AZ") == []
    for headers in ({"Host": "localhost:8080"}, {"Host": "[::1]:80"}, {"Origin": f"http://{here}"}):
        assert gateway.nlets(mail(), **headers).status == 200


def test_the_gateways_own_ori_is_refused_in_a_transaction_too(start):
    state = caller(start(config(peer("state", sends_as=["AZ*"]))), "state")
    text = entry(ori="AZGATEWAY")
    assert (state.ncic(text).status, state.nlets(wrapped(text)).status) == (403, 403)
