"""Mixed traffic while the gateway is killed, its disk fills, its database crashes and peers flap.

Afterwards every acknowledged message must have been applied once and delivered, no other may be
half applied, and the audit chain must verify. `make soak` runs it for long.
"""

import re
import resource
import signal
import sys
import tempfile
import threading
import time
from collections import Counter, defaultdict
from contextlib import suppress
from dataclasses import dataclass
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from itertools import count
from pathlib import Path
from random import Random

import psycopg

from gateway.conformance.client import ClientError
from gateway.store.session import opened
from gateway.store.tables import log
from gateway.store.tables.records import Records
from tests.support import messages
from tests.support.postgres import Postgres
from tests.support.servers import Caller, Process, eventually

SENDERS = 3
_FAIL_WRITES = """
    CREATE OR REPLACE FUNCTION disk_full() RETURNS trigger LANGUAGE plpgsql
        AS $$ BEGIN RAISE 'could not extend file' USING ERRCODE = 'disk_full'; END $$;
    CREATE TRIGGER disk_full BEFORE INSERT ON log EXECUTE FUNCTION disk_full()"""


@dataclass
class Sent:
    kind: str
    mark: str
    """Its control field, its case number and its idempotency key."""
    acknowledged: bool = False


class Receiver:
    """What a peer has been given: the Message-Ids of each mark, in the order of arrival."""

    def __init__(self):
        self.ids = defaultdict(set)

    def take(self, message_id, body):
        if mark := re.search(rb"ControlFieldText>(S\d-\d+)<", body):
            self.ids[mark[1].decode()].add(message_id)


class FlappingPeer(ThreadingHTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Push)
        self.received, self.mood = Receiver(), "well"
        threading.Thread(target=self.serve_forever, args=(0.05,), daemon=True).start()

    def handle_error(self, request, address):
        """A gateway that is killed leaves its connections broken."""


class _Push(BaseHTTPRequestHandler):
    def do_POST(self):
        length, mood = int(self.headers["Content-Length"]), self.server.mood
        body = self.rfile.read(length)
        if mood != "busy" and len(body) == length:
            self.server.received.take(self.headers["Message-Id"], body)
        # A mute peer has the message, but the gateway cannot know that.
        if mood != "mute":
            self.send_response(503 if mood == "busy" else 200)
            self.send_header("Content-Length", "0")
            self.end_headers()

    def log_message(self, *arguments):
        pass


class Soak:
    def __init__(self, folder, seed, postgres=None):
        self.folder, self.rng, self.seed, self.postgres = folder, Random(seed), seed, postgres
        self.database = postgres.new_store() if postgres else str(folder / "soak.db")
        self.pushed, self.collected = FlappingPeer(), Receiver()
        self.sent, self.faults, self.statuses, self.surprises = [], Counter(), Counter(), []
        self.sending, self.collecting = True, True
        self.starts = count()
        push_url = f"http://127.0.0.1:{self.pushed.server_port}/"
        (folder / "soak.toml").write_text(
            '[gateway]\nori = "AZGATEWAY"\n[ncic]\nncmec = ""\nfbi = ""\n'
            "[delivery]\nfirst_retry_seconds = 0.02\nlongest_retry_seconds = 0.1\n"
            + messages.peer("sender", sends_as=["AZ*"])
            + messages.peer("pushed", receives=["AZ"], push_url=push_url)
            + messages.peer("collector", receives=["AZ"])
        )

    def start(self):
        arguments = "--db", self.database, "--config", self.folder / "soak.toml"
        self.gateway = Process(self.folder / f"serve-{next(self.starts)}.log", *arguments)

    def run(self, kills):
        """What is wrong afterwards; nothing, if all is well."""
        self.start()
        senders = [threading.Thread(target=self.send, args=(n,)) for n in range(SENDERS)]
        collector = threading.Thread(target=self.collect)
        try:
            for thread in (*senders, collector):
                thread.start()
            self.break_things(kills)
            self.sending = False
            for thread in senders:
                thread.join()
            eventually(
                lambda: not self.query("SELECT 1 FROM deliveries WHERE state = 'waiting'"), 600
            )
        finally:
            self.sending = self.collecting = False
            collector.join()
            self.gateway.stop()
            self.pushed.shutdown()
            self.pushed.server_close()
        return self.surprises + list(self.reconcile())

    def query(self, sql):
        with opened(self.database) as session, session.reading():
            return session.rows(sql)

    def break_things(self, kills):
        others = [self.fill_the_disk, self.flap, *([self.crash_postgres] if self.postgres else [])]
        faults = [self.kill] * kills + others * max(kills // 5, 1)
        self.rng.shuffle(faults)
        for fault in faults:
            time.sleep(self.rng.uniform(0.05, 0.5))
            fault()
            self.faults[fault.__name__] += 1
        time.sleep(0.2)

    def kill(self):
        self.gateway.stop(signal.SIGKILL)
        self.start()

    def fill_the_disk(self):
        refused = self.statuses[503]
        if self.postgres:
            with psycopg.connect(self.database, autocommit=True) as connection:
                connection.execute(_FAIL_WRITES)
                eventually(lambda: self.statuses[503] > refused + SENDERS)
                connection.execute("DROP TRIGGER disk_full ON log")
            return
        # Any write beyond this offset in a file now fails, wherever it is in a commit.
        pid, limit = self.gateway.process.pid, resource.RLIMIT_FSIZE
        usual = resource.prlimit(pid, limit)
        resource.prlimit(pid, limit, (self.rng.randrange(40_000, 400_000), usual[1]))
        eventually(lambda: self.statuses[503] > refused + SENDERS)
        resource.prlimit(pid, limit, usual)

    def flap(self):
        for self.pushed.mood in ("busy", "mute", "well"):
            time.sleep(self.rng.uniform(0.05, 0.2))

    def crash_postgres(self):
        self.postgres.crash_and_restart()

    def send(self, sender):
        rng = Random(f"{self.seed} {sender}")
        for number in count():
            if not self.sending:
                return
            sent = Sent(rng.choice(("alert", "message", "entry")), f"S{sender}-{number}")
            self.sent.append(sent)
            # Most are sent until they are acknowledged; the rest are left to their fate.
            insists, deadline = rng.random() < 0.8, time.monotonic() + 120
            while not self.attempt(sent) and insists and time.monotonic() < deadline:
                time.sleep(0.02)
            time.sleep(rng.uniform(0.005, 0.03))

    def attempt(self, sent):
        client, mark = Caller(self.gateway.url, "sender"), sent.mark
        family = "Mark" + "".join(chr(97 + int(c)) for c in mark if c.isdigit())
        try:
            if sent.kind == "entry":
                text = messages.entry(NAM=f"{family},ODA", OCA=mark)
                status = client.ncic(text, Idempotency_Key=mark).status
            else:
                twins = (messages.child(f"{family}, {given}") for given in ("Oda", "Bram"))
                alert = messages.alert(*twins, messages.suspect(), id=mark, control=mark)
                envelope = alert if sent.kind == "alert" else messages.mail(control=mark)
                status = client.nlets(envelope, Idempotency_Key=mark).status
        except ClientError:
            status = "no answer"
        self.statuses[status] += 1
        if status not in (200, 503, "no answer"):
            self.surprises.append(f"{sent} got {status}")
        sent.acknowledged = status == 200
        return status not in (503, "no answer")

    def collect(self):
        while self.collecting:
            client = Caller(self.gateway.url, "collector")
            with suppress(ClientError):
                if (got := client.get("/mailbox/AZ?wait=0.2")).status == 200:
                    self.collected.take(got.headers["message-id"], got.body)
                    client.request("DELETE", f"/mailbox/AZ/{got.headers['message-id']}")
                    continue
            time.sleep(0.02)

    def reconcile(self):
        with opened(self.database) as session, session.reading():
            yield from log.faults(session)
            source, cases = Records(session), defaultdict(list)
            for (nic,) in session.rows("SELECT nic FROM records"):
                record = source.record(nic)
                cases[record.fields["OCA"]].append(len(record.persons))
        for sent in self.sent:
            receivers = self.pushed.received, self.collected
            found = (
                cases.pop(sent.mark, []),
                [len(each.ids.get(sent.mark, ())) for each in receivers],
            )
            whole = {"alert": ([1, 1], [1, 1]), "message": ([], [1, 1]), "entry": ([0], [0, 0])}
            if found != whole[sent.kind] and (sent.acknowledged or found != ([], [0, 0])):
                yield f"{sent}: PWIs by record, and copies by peer, are {found}"
        yield from (f"no message accounts for the case {case}" for case in cases)
        yield from self.disorder()

    def disorder(self):
        for receiver in (self.pushed.received, self.collected):
            for kind in ("alert", "message"):
                acknowledged = {s.mark for s in self.sent if s.kind == kind and s.acknowledged}
                for sender in range(SENDERS):
                    marks = (m for m in receiver.ids if m in acknowledged and m[1] == str(sender))
                    numbers = [int(mark[3:]) for mark in marks]
                    if numbers != sorted(numbers):
                        yield f"the {kind}s of sender {sender} came out of order"


def main(kills=100, seed=1):
    postgres, failed = Postgres(), False
    try:
        for name, server in (("SQLite", None), ("PostgreSQL", postgres)):
            with tempfile.TemporaryDirectory(prefix="nlets-soak-") as folder:
                soak = Soak(Path(folder), seed, server)
                problems = soak.run(kills)
            acknowledged = sum(each.acknowledged for each in soak.sent)
            print(f"{name}, seed {seed}: {dict(soak.faults)}, answers {dict(soak.statuses)}")
            print(f"  {len(soak.sent)} sent, {acknowledged} acknowledged, {len(problems)} problems")
            print(*problems, sep="\n", end="", flush=True)
            failed |= bool(problems)
    finally:
        postgres.stop()
    return failed


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
