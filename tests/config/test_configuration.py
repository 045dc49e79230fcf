"""The configuration file, `init`, and reloading."""

import re
from concurrent.futures import ThreadPoolExecutor
from hashlib import sha256

import pytest
from msgspec import structs

from gateway.config import schema as tables
from gateway.config.config_file import ConfigError
from gateway.config.runtime import RuntimeConfig
from gateway.ncic.settings import Agency
from gateway.ncic.state_rules import StateOptions
from tests.support.messages import alert, child, entry, mail, peer
from tests.support.paths import ROOT
from tests.support.peers import PHOENIX, assert_signed, caller, config, identity, own, rows, table
from tests.support.servers import eventually

TUCSON = peer("tucson", sends_as=["AZ0100300"], receives=["AZ0100300"])

FAULTS = [
    ("", "gateway: is required"),
    ("[gateway", "line 1|end of document"),
    (config(ori="az"), "gateway.ori: must be an ORI"),
    (config(hosts="::"), "gateway.hosts: is not a key; did you mean host"),
    (config(table("tsl")), "tsl: is not a key"),
    (config(retention_days=364), "gateway.retention_days"),
    (config(time_zone="Mars/Tharsis"), "gateway.time_zone"),
    (config(host="0.0.0.0"), "gateway.host"),
    (config(upstream="nobody"), "gateway.upstream"),
    (config(schemas="nowhere"), "gateway.schemas"),
    (config("[delivery]\npark_after_seconds = inf"), "delivery.park_after_seconds"),
    (config(own("tls", "absent")), "tls.certificate: .*absent.pem"),
    (config(table("tls", certificate="a.pem", key="b.key")), "tls.key"),
    (config(table("signing", certificate="a.pem", key="b.key")), "signing.key: the key is not"),
    (config(table("signing", certificate="a.key", key="a.key")), "signing.certificate: a.key"),
    (config(PHOENIX, peer("b", recieves=["AZ"])), r"peers\[1\].recieves: .*did you mean receives"),
    (config(peer("b", sends_as="AZ*")), r"peers\[0\].sends_as: expected array"),
    (config(peer("b", sends_as=["AZ*", "*Z"])), r"peers\[0\].sends_as\[1\]"),
    (config(peer("b", token_sha256="secret")), r"peers\[0\].token_sha256: must be"),
    (config(peer("b", token_sha256="")), r"peers\[0\].token_sha256: a peer needs"),
    (config(peer("b", public="yes")), r"peers\[0\].public"),
    (config(peer("b", areas=["Atlantis"])), r"peers\[0\].areas\[0\]"),
    (config(peer("b", push_url="http://peer.invalid/")), r"peers\[0\].push_url: plain http"),
    (config(peer("b", push_url="http://127.0.0.1.invalid/")), r"peers\[0\].push_url: plain"),
    (config(peer("b", push_url="ftp://localhost/")), r"peers\[0\].push_url"),
    (config(peer("b", push_url="https://localhost/", push_ca="no")), r"peers\[0\].push_ca"),
    (config(peer("b", push_format="mq")), r"peers\[0\].push_format: must be (xml|soap) or"),
    (config(peer("b", push_certificate=True)), r"peers\[0\].push_certificate: needs"),
    (config(peer("b", require_signature=True)), r"peers\[0\].require_signature"),
    (config(peer("b", client_certificates=["a.pem"])), r"peers\[0\].client_certificates: needs"),
    (config(PHOENIX, PHOENIX), "(?s)the same token.*phoenix is there twice"),
    (config(table("[agencies]", ori="AZ")), r"agencies\[0\].ori"),
    (config(table("[agencies]", ori="AZ0072300", time_zone="x")), r"agencies\[0\].time_zone"),
    (config(table("states.TX")), "states.TX"),
    (config(peer("b", rate_limit=-1), ori=""), r"(?s)gateway.ori.*peers\[0\].rate_limit"),
]


@pytest.mark.parametrize(("toml", "fault"), FAULTS, ids=[fault for _, fault in FAULTS])
def test_a_fault_is_named_by_its_key(tmp_path, toml, fault):
    identity(tmp_path, "a"), identity(tmp_path, "b")
    (tmp_path / "gateway.toml").write_text(toml)
    with pytest.raises(ConfigError, match=fault):
        RuntimeConfig(tmp_path / "gateway.toml")


def test_serve_does_not_start_on_a_fault(command, tmp_path):
    (tmp_path / "gateway.toml").write_text(config(colour="red"))
    done = command("serve", "--config", tmp_path / "gateway.toml", "--db", tmp_path / "a.db")
    assert (done.exit_code, "gateway.colour" in done.stderr) == (2, True)


def test_every_key_is_documented():
    page = (ROOT / "docs/operations/configuration.md").read_text()
    kinds = "Gateway Tls Signing DeliveryLimits Ncic Cap Peer Operator Public Channel".split()
    for kind in (*(getattr(tables, name) for name in kinds), Agency, StateOptions):
        assert [f.name for f in structs.fields(kind) if f"`{f.encode_name}`" not in page] == []


def test_the_core_keys_are_enough(start, target):
    radio = target()
    gateway = start(
        config(PHOENIX, "public = false\nareas = ['AZ']\n")
        + peer("radio", sends_as=[], receives=[], push_url=radio.url, public=True, areas=["AZ"])
        + peer("signs", receives=["AZ"], public=True)
    )
    phoenix = caller(gateway, "phoenix")
    reply = phoenix.nlets(alert(child(ssn="512345678")))

    assert (reply.status, reply.value("nh2:OriginatingORIID")) == (200, "AZGATEWAY")
    [full], [public] = phoenix.mail("AZ"), caller(gateway, "signs").mail("AZ")
    assert ("512345678" in full.text, "512345678" in public.text) == (True, False)
    assert phoenix.mail("AZ0072300") == []
    assert b"512345678" not in eventually(lambda: radio.seen)[0].body


def test_init_writes_a_configuration_that_works(command, start, tmp_path):
    done = command("init", tmp_path)
    token = re.search(r"Token of the peer: (\S+)", done.stdout)[1]
    written = (tmp_path / "gateway.toml").read_text()
    assert (token in written, sha256(token.encode()).hexdigest() in written) == (False, True)
    assert (tmp_path / "gateway.key").stat().st_mode & 0o077 == 0

    gateway = start(written, now=None, ca=tmp_path / "gateway.pem")
    assert_signed(caller(gateway, token).nlets(mail()).body, tmp_path / "gateway.pem")
    by_certificate = caller(gateway, identity=(tmp_path / "peer.pem", tmp_path / "peer.key"))
    assert by_certificate.ncic(entry()).status == 200
    hit = by_certificate.ncic("1N01HEADER.QW.AZ0072300.NAM/WRENFIELD,ODA.DOB/20150607")
    assert "ORI IS EXAMPLE PD AZ 602 555-0100" in hit.text

    assert command("init", tmp_path).exit_code == 2
    assert (tmp_path / "gateway.toml").read_text() == written


def test_a_reload_changes_the_peers_and_a_bad_one_keeps_them(start):
    gateway = start(config(PHOENIX))

    def statuses(toml):
        gateway.config.write_text(toml)
        gateway.reload()
        return [caller(gateway, name).get("/metrics").status for name in ("phoenix", "tucson")]

    assert statuses(config(TUCSON)) == [401, 200]
    assert statuses(config(PHOENIX, "typo = 1")) == [401, 200]
    assert statuses(config(PHOENIX, host="::1")) == [401, 200]
    logged = rows(gateway.database, "SELECT outcome FROM log WHERE action = 'reload' ORDER BY id")
    assert logged == [("done",), ("refused",), ("refused",)]


def test_a_revoked_token_gets_nothing_from_a_poll_that_was_open(start):
    gateway = start(config(PHOENIX, TUCSON))
    with ThreadPoolExecutor() as pool:
        poll = pool.submit(caller(gateway, "tucson").get, "/mailbox/AZ0100300?wait=20")
        assert caller(gateway, "tucson").get("/mailbox/AZ0100300?wait=0.05").status == 204
        renewed = peer("tucson", token_sha256="0" * 64, receives=["AZ0100300"])
        gateway.config.write_text(config(PHOENIX, renewed))
        gateway.reload()
        assert caller(gateway, "phoenix").nlets(mail(to=["AZ0100300"])).status == 200
        assert poll.result().status in (204, 401)
