"""Checking a configuration, changing tokens and certificates, and what `init` writes."""

import re
import socket
import ssl
import tomllib
from hashlib import sha256

import pytest
import trustme

from gateway.conformance.client import ClientError
from tests.support.messages import alert, child, entry, mail, peer, vehicle
from tests.support.peers import PHOENIX, caller, config, identity, own, rows
from tests.support.servers import eventually


def test_config_check_names_every_fault_and_what_will_cause_trouble(command, tmp_path):
    path, url = tmp_path / "gateway.toml", "https://user:hush@nm.example/in"
    path.write_text(config(peer("nm", push_url=url, push_token="shown"), upstream="nobody"))
    done = command("config", "check", path)
    assert (done.exit_code, "hush" in done.output) == (2, False)
    assert re.findall(r"(?m)^(\S+): ", done.output)[1:] == ["peers[0].push_url", "gateway.upstream"]
    identity(tmp_path, "old", 3)
    path.write_text(config(own("signing", "old"), PHOENIX))
    done = command("config", "check", path)
    warned = re.findall(r"Warning: (\S+):", done.output)
    assert (done.exit_code, warned) == (0, ["signing.certificate", "ncic.ncmec", "ncic.fbi"])


def test_a_peer_has_two_tokens_while_it_changes_them(start, command):
    made, line = command("token").output.splitlines()
    new, both = made.split()[-1], [sha256(b"old").hexdigest(), tomllib.loads(line)["token_sha256"]]
    gateway = start(config(peer("az", token_sha256=both, sends_as=["AZ*"], receives=["AZ"])))
    assert [caller(gateway, t).nlets(mail()).status for t in ("old", new, "az")] == [200, 200, 401]


def test_a_reload_from_an_ec_to_an_rsa_certificate_takes_effect(start, tmp_path):
    curve = trustme.CA().issue_cert("127.0.0.1")
    curve.cert_chain_pems[0].write_to_path(tmp_path / "curve.pem")
    curve.private_key_pem.write_to_path(tmp_path / "curve.key")
    gateway = start(config(own("tls", "curve")))
    address = "127.0.0.1", int(gateway.url.rpartition(":")[2])
    assert ssl.get_server_certificate(address) == (tmp_path / "curve.pem").read_text()
    certificate, _ = identity(tmp_path, "rsa")
    gateway.config.write_text(config(own("tls", "rsa")))
    gateway.reload()
    assert ssl.get_server_certificate(address) == certificate.read_text()


def test_a_failed_handshake_is_logged_with_its_cause(serve, tmp_path):
    ours, path = identity(tmp_path, "server")[0], tmp_path / "gateway.toml"
    identity(tmp_path, "a")
    path.write_text(config(own("tls", "server"), peer("a", client_certificates=["a.pem"])))
    gateway = serve("--config", path, "--db", tmp_path / "store.db", ca=ours)
    with pytest.raises(ClientError):
        gateway.as_peer(identity=identity(tmp_path, "b")).get("/healthz")
    for _ in range(5):
        with socket.create_connection(("127.0.0.1", int(gateway.url.rpartition(":")[2]))) as plain:
            plain.sendall(b"GET / HTTP/1.1\r\n\r\n")
    assert gateway.get("/healthz").status == 200
    eventually(lambda: len(gateway.events("handshake")) >= 2)
    first, second = gateway.events("handshake")
    assert "the client's certificate is refused" in first["cause"]
    assert (second["cause"], second["from"]) == ("http request", "127.0.0.1")


def test_a_fresh_init_parks_nothing_and_queues_replies_for_its_upstream(command, serve, tmp_path):
    token = re.search(r"of the peer: (\S+)", command("init", tmp_path).output)[1]
    path, database = tmp_path / "gateway.toml", tmp_path / "store.db"
    assert "Warning" not in command("config", "check", path).output
    settings = tomllib.loads(path.read_text())
    replies = {each["name"]: each.get("replies") for each in settings["peers"]}
    assert replies[settings["gateway"]["upstream"]] == "queue"
    gateway = serve("--config", path, "--db", database, ca=tmp_path / "gateway.pem")
    assert gateway.as_peer(token).nlets(alert(vehicle(state="NM"), child())).status == 200
    assert rows(str(database), "SELECT DISTINCT state FROM deliveries") == [("waiting",)]


def test_an_agencys_name_prints_without_its_accents(start):
    agency = '[[agencies]]\nori = "AZ0072300"\nname = "DOÑA ANA SO"\n'
    phoenix = caller(start(config(PHOENIX, agency)), "phoenix")
    phoenix.ncic(entry())
    assert "ORI IS DONA ANA SO" in phoenix.ncic("QW.AZ0072300.NAM/WRENFIELD,ODA.OCA/26-100").text
