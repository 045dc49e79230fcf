"""Mixed traffic while the gateway is killed, its disk fills, its database crashes and peers flap.

Afterwards every acknowledged message must have been applied once and delivered, no other may be
half applied, and the audit chain must verify. `make soak` runs it for long.
"""

import json
import os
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
from tests.support.peer_answers import NOT_NOW, REFUSALS, SUCCESSES
from tests.support.peers import workers_of
from tests.support.postgres import Postgres
from tests.support.proxy import Proxy
from tests.support.servers import Caller, Process, eventually

SENDERS = 3
_MARK = re.compile(rb"ControlFieldText(>|&gt;)(S\d-\d+)[<&]")
_PADDING = {0: 94, 70_000: 4, 600_000: 2}
"""Lengths of a text, and how many messages in a hundred have each."""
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
    padding: int = 0


class Receiver:
    """What a peer has been given: the Message-Ids of each mark, in the order of arrival."""

    def __init__(self):
        self.ids = defaultdict(set)

    def take(self, message_id, body):
        if mark := _MARK.search(body):
            self.ids[mark[2].decode()].add(message_id)


class FlappingPeer(ThreadingHTTPServer):
    """It answers in any spelling. Only when it is well or mute does it keep the message."""

    request_queue_size = 128

    def __init__(self, seed=0):
        super().__init__(("127.0.0.1", 0), _Push)
        self.received, self.mood, self.rng = Receiver(), "well", Random(seed)
        self.refused = set()
        threading.Thread(target=self.serve_forever, args=(0.05,), daemon=True).start()

    def handle_error(self, request, address):
        """A gateway that is killed leaves its connections broken."""


_ANSWERS = {
    "well": [*SUCCESSES.values()],
    "busy": [*NOT_NOW.values(), (503, {}, b"")],
    "refusing": [*REFUSALS.values()],
}


class _Push(BaseHTTPRequestHandler):
    def do_POST(self):
        length, mood = int(self.headers["Content-Length"]), self.server.mood
        body = self.rfile.read(length)
        if mood in ("well", "mute") and len(body) == length:
            self.server.received.take(self.headers["Message-Id"], body)
        if mood == "refusing" and (mark := _MARK.search(body)):
            self.server.refused.add(mark[2].decode())
        # A mute peer has the message, but the gateway cannot know that.
        if mood != "mute":
            status, headers, answer = self.server.rng.choice(_ANSWERS[mood])
            self.send_response(status)
            for name, value in {"Content-Length": len(answer), **headers}.items():
                self.send_header(name, value)
            self.end_headers()
            self.wfile.write(answer)

    def log_message(self, *arguments):
        pass


class Soak:
    def __init__(self, folder, seed, postgres=None):
        self.folder, self.rng, self.seed, self.postgres = folder, Random(seed), seed, postgres
        self.database = postgres.new_store() if postgres else str(folder / "soak.db")
        self.link = Proxy(self.database) if postgres else None
        self.pushed, self.soap, self.collected = FlappingPeer(seed), FlappingPeer(seed), Receiver()
        self.sent, self.faults, self.statuses, self.surprises = [], Counter(), Counter(), []
        self.sending, self.collecting = True, True
        self.starts = count()
        push_url, soap_url = (
            f"http://127.0.0.1:{p.server_port}/" for p in (self.pushed, self.soap)
        )
        windowed = {"push_url": soap_url, "push_format": "soap", "push_window": 8}
        (folder / "soak.toml").write_text(
            '[gateway]\nori = "AZGATEWAY"\n[ncic]\nncmec = ""\nfbi = ""\n'
            "[delivery]\nfirst_retry_seconds = 0.02\nlongest_retry_seconds = 0.1\n"
            + messages.peer("sender", sends_as=["AZ*"], receives=["AZ00723*"])
            + messages.peer("soap", receives=["AZ"], **windowed)
            + messages.peer("pushed", receives=["AZ"], push_url=push_url)
            + messages.peer("collector", receives=["AZ"])
        )

    def start(self):
        database = self.link.url if self.link else self.database
        arguments = "--db", database, "--config", self.folder / "soak.toml", "--workers", 2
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
            waiting = (
                "SELECT 1 FROM deliveries WHERE state = 'waiting' AND peer <> 'sender' LIMIT 1"
            )
            eventually(lambda: time.sleep(0.2) or not self.query(waiting), 600)
        finally:
            self.sending = self.collecting = False
            collector.join()
            self.gateway.stop()
            for peer in (self.pushed, self.soap):
                peer.shutdown()
                peer.server_close()
            if self.link:
                self.link.close()
        return self.surprises + list(self.reconcile())

    def query(self, sql):
        with opened(self.database) as session, session.reading():
            return session.rows(sql)

    def break_things(self, kills):
        others = [self.fill_the_disk, self.flap, *([self.crash_postgres] if self.postgres else [])]
        faults = [self.kill] * kills + others * max(kills // 10, 1)
        faults += [self.kill_a_worker, *([self.silence_postgres] if self.link else [])] * (
            kills // 50
        )
        self.rng.shuffle(faults)
        for fault in faults:
            time.sleep(self.rng.uniform(0.05, 0.5))
            fault()
            self.faults[fault.__name__] += 1
        time.sleep(0.2)

    def kill(self):
        workers = workers_of(self.gateway)
        self.gateway.stop(signal.SIGKILL)
        for pid in workers:
            with suppress(ProcessLookupError):
                os.kill(pid, signal.SIGKILL)
        # The dead pusher's lease would outlast the next kill, and nothing would ever be pushed.
        with opened(self.database) as session, session.writing():
            session.set("pusher", "")
        self.start()

    def kill_a_worker(self):
        dead = self.rng.choice(workers_of(self.gateway))
        os.kill(dead, signal.SIGKILL)
        eventually(lambda: len(set(workers_of(self.gateway)) - {dead}) == 2)

    def silence_postgres(self):
        refused, self.link.is_silent = self.statuses[503], True
        eventually(lambda: self.statuses[503] > refused)
        self.link.is_silent = False

    def fill_the_disk(self):
        refused = self.statuses[503]
        if self.postgres:
            with psycopg.connect(self.database, autocommit=True) as connection:
                connection.execute(_FAIL_WRITES)
                eventually(lambda: self.statuses[503] > refused + SENDERS)
                connection.execute("DROP TRIGGER disk_full ON log")
            return
        # Any write beyond this offset in a file now fails, wherever it is in a commit.
        limit, workers = resource.RLIMIT_FSIZE, workers_of(self.gateway)
        usual = resource.getrlimit(limit)
        for pid in workers:
            resource.prlimit(pid, limit, (self.rng.randrange(70_000, 400_000), usual[1]))
        eventually(lambda: self.statuses[503] > refused + SENDERS)
        for pid in workers:
            resource.prlimit(pid, limit, usual)

    def flap(self):
        for mood in ("busy", "mute", "refusing", "well"):
            self.pushed.mood = self.soap.mood = mood
            time.sleep(self.rng.uniform(0.05, 0.2))

    def crash_postgres(self):
        self.postgres.crash_and_restart()

    def send(self, sender):
        rng = Random(f"{self.seed} {sender}")
        for number in count():
            if not self.sending:
                return
            sent = Sent(rng.choice(("alert", "message", "entry")), f"S{sender}-{number}")
            sent.padding = rng.choices(list(_PADDING), list(_PADDING.values()))[0]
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
                header = {"control": mark, "sender": f"AZ007230{mark[1]}"}
                alert = messages.alert(*twins, messages.suspect(), id=mark, **header)
                text = messages.mail(mark + "." * sent.padding, **header)
                envelope = alert if sent.kind == "alert" else text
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
                if (got := client.get("/mailbox/AZ?wait=0.2&max=5")).status == 200:
                    batch = json.loads(got.body)["messages"]
                    for each in batch:
                        self.collected.take(each["id"], each["body"].encode())
                    ids = json.dumps({"ids": [each["id"] for each in batch]})
                    client.request("POST", "/mailbox/AZ/ack", ids.encode())
                    continue
            time.sleep(0.02)

    def reconcile(self):
        with opened(self.database) as session, session.reading():
            yield from log.faults(session)
            source, cases = Records(session), defaultdict(list)
            for (nic,) in session.rows("SELECT nic FROM records"):
                record = source.record(nic)
                cases[record.fields["OCA"]].append(len(record.persons))
            sql = "SELECT peer, control FROM deliveries WHERE state = 'parked'"
            parked = set(session.rows(sql))
            told = {c for (c,) in session.rows("SELECT control FROM deliveries WHERE key = 'SM'")}
        peers = {"pushed": self.pushed, "soap": self.soap}
        for peer, mark in parked:
            if not (peer in peers and mark in peers[peer].refused and mark in told):
                yield f"{mark} is parked for {peer}, unrefused or unknown to its sender"
        for sent in self.sent:
            # What a peer has refused counts, as it is parked and its sender has been told.
            copies = [
                len(peer.received.ids.get(sent.mark, ())) or int((name, sent.mark) in parked)
                for name, peer in peers.items()
            ]
            found = cases.pop(sent.mark, []), [*copies, len(self.collected.ids.get(sent.mark, ()))]
            whole = {"alert": ([1, 1], [1] * 3), "message": ([], [1] * 3), "entry": ([0], [0] * 3)}
            if found != whole[sent.kind] and (sent.acknowledged or found != ([], [0] * 3)):
                yield f"{sent}: PWIs by record, and copies by peer, are {found}"
        yield from (f"no message accounts for the case {case}" for case in cases)
        yield from self.disorder()

    def disorder(self):
        for receiver in (self.pushed.received, self.soap.received, self.collected):
            for kind in ("alert", "message"):
                acknowledged = {s.mark for s in self.sent if s.kind == kind and s.acknowledged}
                for sender in range(SENDERS):
                    marks = (m for m in receiver.ids if m in acknowledged and m[1] == str(sender))
                    numbers = [int(mark[3:]) for mark in marks]
                    if numbers != sorted(numbers):
                        yield f"the {kind}s of sender {sender} came out of order"


def main(kills="500", seed="1", *stores):
    """`python -m tests.end_to_end.soak [KILLS [SEED [SQLite|PostgreSQL]]]`"""
    postgres, failed = Postgres(), False
    try:
        for name in stores or ("SQLite", "PostgreSQL"):
            with tempfile.TemporaryDirectory(prefix="nlets-soak-") as folder:
                soak = Soak(Path(folder), int(seed), {"SQLite": None, "PostgreSQL": postgres}[name])
                problems = soak.run(int(kills))
                parked = soak.query("SELECT count(*) FROM deliveries WHERE state = 'parked'")[0][0]
            acknowledged = sum(each.acknowledged for each in soak.sent)
            print(f"{name}, seed {seed}: {dict(soak.faults)}, answers {dict(soak.statuses)}")
            print(f"  {len(soak.sent)} sent, {acknowledged} acknowledged, {parked} copies refused")
            print(f"  {len(problems)} problems", *problems, sep="\n", flush=True)
            failed |= bool(problems)
    finally:
        postgres.stop()
    return failed


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
