"""A command that was pointed at the wrong thing says so, and claims no success."""

import os
import signal
from contextlib import suppress
from pathlib import Path

import pytest

from gateway.conformance.client import ClientError
from tests.support.messages import entry, mail, peer
from tests.support.peers import PHOENIX, caller, config, identity, own, workers_of
from tests.support.servers import eventually, run


@pytest.mark.parametrize(
    ("message", "answer", "code"),
    [
        (mail(), "<html>Sign in</html>", 2),
        (entry(), "<html>Sign in</html>", 2),
        (mail(), "", 2),
        (mail(), mail(key="ER"), 1),
    ],
    ids=["page", "page for text", "nothing", "ER"],
)
def test_send_does_not_take_any_200_for_success(command, target, tmp_path, message, answer, code):
    proxy = target(lambda pushed: (200, {"Content-Type": "text/html"}, answer.encode()))
    (file := tmp_path / "message").write_text(message)
    assert command("send", file, "--to", proxy.url).exit_code == code


def test_conform_sends_nothing_if_its_report_cannot_be_written(command, target, tmp_path):
    endpoint = target()
    done = command("conform", endpoint.url, "--output", tmp_path / "absent" / "report")
    assert (done.exit_code, endpoint.seen) == (2, [])


@pytest.mark.both_stores
def test_a_wiped_store_has_no_intact_chain(command, new_store, store_kind):
    database = new_store()
    if store_kind == "sqlite":
        Path(database).touch()
    for arguments in (("audit", "verify"), ("search", "--plate", "CTW4417")):
        done = command(*arguments, "--db", database)
        assert (done.exit_code, "is empty" in done.stderr) == (2, True)


def test_what_is_acknowledged_is_never_kept_in_memory_alone(start, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    gateway = start(database=":memory:")
    assert gateway.nlets(mail()).status == 200
    gateway.restart(None)
    assert len(gateway.mail("AZ")) == 1


def test_a_clock_at_the_end_of_the_calendar_is_misuse(tmp_path):
    assert run("serve", "--port", 0, "--now", "0001-01-01", cwd=tmp_path).returncode == 2


def test_a_restarted_worker_does_not_take_up_a_refused_reload(serve, tmp_path):
    certificate, _ = identity(tmp_path, "a")
    (file := tmp_path / "gateway.toml").write_text(config(own("tls", "a"), PHOENIX))
    gateway = serve("--config", file, "--db", tmp_path / "db", "--workers", 2, ca=certificate)
    file.write_text(config(peer("late", receives=["NM"])))
    gateway.process.send_signal(signal.SIGHUP)
    eventually(lambda: len(gateway.events("reload was refused")) == 2)

    for worker in workers_of(gateway):
        os.kill(worker, signal.SIGKILL)
    eventually(lambda: len(gateway.events("worker died")) == 2)

    def status():
        with suppress(ClientError):
            return caller(gateway, "phoenix").get("/mailbox/AZ").status

    assert eventually(status) == 204


def test_a_stop_during_a_workers_restart_is_not_lost(serve, tmp_path):
    gateway = serve("--db", tmp_path / "db", "--workers", 2)
    os.kill(workers_of(gateway)[0], signal.SIGKILL)
    eventually(lambda: gateway.events("worker died"))
    assert gateway.stop() == 0
