"""In a terminal, the demo leaves its console up."""

import os
import pty
import re
import select
import subprocess

from tests.support.console_client import Visitor
from tests.support.servers import COMMAND, Caller


def test_the_demo_leaves_the_console_up_until_ctrl_c(tmp_path):
    screen, terminal = pty.openpty()
    # Opening it anew, as a session's leader, makes it the terminal whose Ctrl-C counts.
    shell = ["sh", "-c", 'exec "$@" <"$0" >"$0"', os.ttyname(terminal)]
    demo = subprocess.Popen(
        [*shell, *COMMAND, "demo"],
        stderr=subprocess.PIPE,
        env=os.environ | {"TMPDIR": str(tmp_path)},
        start_new_session=True,
    )
    try:
        shown = b""
        while b"Ctrl-C" not in shown:
            assert select.select([screen], [], [], 60)[0], shown
            shown += os.read(screen, 4096)
        url = re.search(rb"(http://\S+)/console", shown)[1].decode()
        assert "QUILLFEATHER, MARISEL" in Visitor(Caller(url)).get().text
        assert list(tmp_path.iterdir())

        os.write(screen, b"\x03")

        assert (demo.communicate(timeout=30)[1], demo.returncode) == (b"", 0)
        assert list(tmp_path.iterdir()) == []
    finally:
        demo.kill()
        os.close(screen)
        os.close(terminal)
