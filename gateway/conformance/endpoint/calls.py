"""The answers of an endpoint that gives a bare receipt, and answers by a call of its own."""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from queue import Empty, SimpleQueue

from gateway.conformance.client import Response
from gateway.formats.xml.parsing import MAX_BYTES


class Calls:
    """What has been posted to the suite."""

    def __init__(self, seconds: float) -> None:
        self.seconds = seconds
        self.bodies: SimpleQueue[bytes] = SimpleQueue()

    def answer_to(self, control: str) -> Response | None:
        """An ER for what could not be read has no control field to echo."""
        deadline = time.monotonic() + self.seconds
        with suppress(Empty):
            while True:
                call = Response(
                    200, self.bodies.get(timeout=max(deadline - time.monotonic(), 0)), {}
                )
                key, echoed = (
                    call.value(f"nh2:{n}Text") for n in ("MessageKeyCode", "DocumentControlField")
                )
                # The suite's messages are addressed to itself, and so may be delivered here too.
                if key not in ("", "AM", "AA") and echoed in (control, ""):
                    return call
        return None


@contextmanager
def listening(host: str, port: int, seconds: float) -> Iterator[Calls]:
    calls = Calls(seconds)

    class Handler(BaseHTTPRequestHandler):
        timeout = 30

        def do_POST(self) -> None:
            length = self.headers.get("Content-Length", "")
            if length.isdecimal():
                calls.bodies.put(self.rfile.read(min(int(length), MAX_BYTES)))
            self.send_response(204 if length.isdecimal() else 411)
            self.end_headers()

        def log_message(self, format: str, *args: object) -> None:
            pass

    with ThreadingHTTPServer((host, port), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.05,), daemon=True).start()
        try:
            yield calls
        finally:
            server.shutdown()
