"""The tutorial's own commands, typed into one shell, print what the page shows."""

import os
import re
import shutil
import signal
import socket
import subprocess
import sys
from contextlib import ExitStack, suppress
from pathlib import Path

import pytest

from tests.support.paths import ROOT

PORTS = ("8080", "8081", "8082")
BLOCK = re.compile(r"^(?:Save this as `(\S+)`:\n\n```toml|```console)\n(.*?)^```$", re.M | re.S)
COMMAND_AND_OUTPUT = re.compile(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", re.M)
END_OF_COMMAND = "-- the command succeeded --"


def with_free_ports(page):
    with ExitStack() as held:
        sockets = [held.enter_context(socket.create_server(("127.0.0.1", 0))) for _ in PORTS]
        free = {port: each.getsockname()[1] for port, each in zip(PORTS, sockets, strict=True)}
    return re.sub(rf"\b({'|'.join(PORTS)})\b", lambda port: str(free[port[0]]), page)


def steps(page):
    """Each command with the output shown for it. Saving a file is a command that prints nothing."""
    for name, text in BLOCK.findall(page):
        if name:
            yield f"cat >{name} <<'END'\n{text}END", ""
        else:
            yield from COMMAND_AND_OUTPUT.findall(text)


def fits(shown, printed):
    """A line of `...` stands for any lines, and `...` in a line for any part of that line."""
    pattern = "".join(
        r"(?:.*\n)*" if line == "..." else ".*".join(map(re.escape, line.split("..."))) + r"\n"
        for line in shown.splitlines()
    )
    return re.fullmatch(pattern, printed.rstrip("\n") + "\n" if printed else "")


def run_in_one_shell(commands, folder):
    """What each command printed, up to the first that failed, and then what that one printed."""
    script = "".join(f"{command}\necho '{END_OF_COMMAND}'\n" for command in commands)
    environment = {
        "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}",
        "HOME": str(folder),
        "TMPDIR": str(folder),
    }
    transcript = folder / "transcript"
    with transcript.open("wb") as output:
        shell = subprocess.Popen(
            ["bash", "-e", "-o", "pipefail", "-c", script],
            cwd=ROOT,
            env=environment,
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=output,
            start_new_session=True,
        )
    try:
        shell.wait(90)
    finally:
        # After a failure the page's own `kill` is not reached. Its gateways are in this group.
        with suppress(ProcessLookupError):
            os.killpg(shell.pid, signal.SIGKILL)
        shell.wait()
    return transcript.read_text("utf-8").split(f"{END_OF_COMMAND}\n")


@pytest.mark.skipif(not (shutil.which("bash") and shutil.which("curl")), reason="needs bash, curl")
def test_the_commands_print_what_the_page_shows(tmp_path):
    page = with_free_ports((ROOT / "docs/tutorial.md").read_text("utf-8"))
    typed = list(steps(page))
    assert len(typed) == page.count("\n$ ") + page.count("```toml") > 0

    *outputs, last = run_in_one_shell([command for command, _ in typed], tmp_path)

    for (command, shown), printed in zip(typed, outputs, strict=False):
        assert fits(shown, printed), f"$ {command}\n{printed}\nThe page shows:\n{shown}"
    logs = "".join(log.read_text("utf-8") for log in tmp_path.glob("*/*.log"))
    assert len(outputs) == len(typed), f"$ {typed[len(outputs)][0]}\nfailed:\n{last}\n{logs}"


@pytest.mark.parametrize(
    ("shown", "printed"),
    [("", "a\n"), ("a\n", ""), ("a\n", "a\nb\n"), ("...\nb\n", "ab\n"), ("a...c\n", "a\nc\n")],
)
def test_other_output_does_not_pass_for_what_is_shown(shown, printed):
    assert not fits(shown, printed)
