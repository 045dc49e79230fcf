"""`conform` against a system that gives a bare receipt, and answers by a call of its own."""

import pytest

from tests.support.peers import free_port
from tests.support.servers import Caller


@pytest.mark.parametrize(("is_listening", "code"), [(True, 0), (False, 1)])
def test_it_can_pass_the_core_rules(gateway, target, command, is_listening, code):
    port = free_port()

    def receipt(pushed):
        if pushed.body and pushed.path == "/in":
            answer = gateway.nlets(pushed.body)
            if is_listening:
                Caller(f"http://127.0.0.1:{port}").request("POST", "/", answer.body)
        return 200, {}, b"<Received/>"

    options = ("--listen", port) * is_listening
    done = command("conform", target(receipt).url, "--no-extensions", *options)
    assert done.exit_code == code, done.output
    assert ("use --listen" in done.output) != is_listening
    assert ("passed  reply.control-field" in done.output) == is_listening
