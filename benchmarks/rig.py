"""Starting what is measured, and saying what came of it."""

import json
import os
import re
import subprocess
import sys
from contextlib import contextmanager
from hashlib import sha256
from itertools import count
from pathlib import Path

from gateway.cli.init import trial_certificate

COMMAND = [str(Path(sys.executable).with_name("nlets-gateway"))]
RELEASE = "cb3d38b"
_numbers = count()


def say(measure, value):
    print(f"{measure:68}{value}", flush=True)


def fresh(folder):
    return folder / f"store-{next(_numbers)}.db"


@contextmanager
def gateway(database, *arguments, source=None):
    """The process, with its port as `port`. `source` is the folder of another release."""
    program = [sys.executable, "-m", "gateway"] if source else COMMAND
    command = [*program, "serve", "--port", "0", "--db", database, *arguments]
    with subprocess.Popen(list(map(str, command)), stderr=subprocess.PIPE, cwd=source) as process:
        try:
            ready = next(line for line in process.stderr if b'"ready"' in line)
            process.port = int(json.loads(ready)["url"].rpartition(":")[2])
            yield process
        finally:
            process.terminate()


@contextmanager
def bare_server(validator, database):
    command = [sys.executable, "-m", "benchmarks.floor", validator, str(database)]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        try:
            process.port = int(process.stdout.readline())
            yield process
        finally:
            process.kill()


def release(folder):
    """The source of the first release, out of git."""
    (source := folder / "release").mkdir()
    archive = subprocess.run(["git", "archive", RELEASE], capture_output=True, check=True)
    subprocess.run(["tar", "x"], input=archive.stdout, cwd=source, check=True)
    return source


def processor_seconds(process):
    user, system = Path(f"/proc/{process.pid}/stat").read_text().rpartition(")")[2].split()[11:13]
    return (int(user) + int(system)) / os.sysconf("SC_CLK_TCK")


def megabytes(process, which="VmRSS"):
    status = Path(f"/proc/{process.pid}/status").read_text()
    return int(re.search(rf"{which}:\s+(\d+)", status)[1]) * 1024 / 1e6


def ticks():
    """The processor time that this machine has used, and that it wanted and was not given."""
    user, nice, system, _, _, hard, soft, stolen = map(
        int, Path("/proc/stat").read_text().split()[1:9]
    )
    return user + nice + system + hard + soft, stolen


def peer(name, **keys):
    keys = {"name": name, "token_sha256": sha256(name.encode()).hexdigest(), **keys}
    return "[[peers]]\n" + "".join(f"{key} = {json.dumps(value)}\n" for key, value in keys.items())


def config(folder, *tables):
    path = folder / f"gateway-{next(_numbers)}.toml"
    path.write_text('[gateway]\nori = "AZGATEWAY"\n' + "".join(tables))
    return path


def key_pair(folder):
    """Writes own.pem and own.key."""
    pair = trial_certificate("benchmark")
    for name, content in zip(("own.pem", "own.key"), pair, strict=True):
        (folder / name).write_bytes(content)
    return pair
