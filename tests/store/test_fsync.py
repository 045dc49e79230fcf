"""A trace of system calls shows that no reply leaves before its message is on disk."""

import re
import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.support.messages import alert, child, mail, wrapped
from tests.support.peers import workers_of

pytestmark = pytest.mark.skipif(not shutil.which("strace"), reason="strace is not installed")


def early_replies(trace):
    """The marks that were answered, and those of them that were not yet written and flushed."""
    written, flushing, durable, answered, early = set(), {}, set(), set(), set()
    for line in trace:
        thread, _, call = line.partition(" ")
        call, marks = call.strip(), set(re.findall(r"MARK\d{4}", line))
        if call.startswith("pwrite") and "-wal>" in call:
            written |= marks
        elif re.match(r"f(data)?sync\(.*-wal>", call):
            flushing[thread] = set(written)
        elif "<TCP:" in call[:40] or "<socket:" in call[:40]:
            answered |= marks
            early |= marks - durable
        if re.match(r"(<\.\.\. )?f(data)?sync.*= 0$", call):
            durable |= flushing.pop(thread, set())
    return answered, early


def test_no_reply_leaves_before_its_fsync(serve, tmp_path):
    gateway, path = serve("--db", tmp_path / "store.db", "--workers", 2), tmp_path / "trace"
    calls = "pwrite64,pwritev,fsync,fdatasync,write,writev,sendto,sendmsg"
    workers = (f"-p{pid}" for pid in workers_of(gateway))
    command = ["strace", "-f", "-y", "-s", "9000", "-e", calls, "-o", path, *workers]

    def send(n):
        mark = {"control": f"MARK{n:04}"}
        kinds = (
            mail(**mark),
            alert(child(), id=f"A-{n}", **mark),
            wrapped("QV.AZ0072300.LIC/A1", **mark),
        )
        return gateway.nlets(kinds[n % 3]).status

    with subprocess.Popen(command, stderr=subprocess.PIPE) as strace, ThreadPoolExecutor(8) as pool:
        try:
            if not all(b"attached" in strace.stderr.readline() for _ in range(2)):
                pytest.skip("this system lets no process trace another")
            assert set(pool.map(send, range(90))) == {200}
        finally:
            strace.terminate()
    trace = path.read_text(errors="replace").splitlines()
    answered, early = early_replies(trace)
    assert (len(answered), early) == (90, set())
    # The check itself must be able to fail.
    assert early_replies(line for line in trace if "sync" not in line[:40])[1] == answered
