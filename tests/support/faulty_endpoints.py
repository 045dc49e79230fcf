"""Endpoints with one fault each: a loopback proxy that spoils what passes to or from a gateway."""

import re
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

from msgspec.structs import replace

from gateway.conformance.client import Client, Response


class Proxy(HTTPServer):
    """`fault(forward, method, path, body, headers)` makes each answer; None hangs up."""

    def __init__(self, gateway, fault):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.forward, self.fault = Client(gateway.url).request, fault
        self.url = f"http://127.0.0.1:{self.server_port}"
        threading.Thread(target=self.serve_forever, args=(0.01,), daemon=True).start()

    def __exit__(self, *error):
        self.shutdown()
        self.server_close()


class _Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        headers = {k: v for k, v in self.headers.items() if k == "Idempotency-Key"}
        # A test does not wait for mail that its fault has lost.
        path = self.path.partition("?wait")[0]
        answer = self.server.fault(self.server.forward, self.command, path, body, headers)
        if answer is None:
            return
        self.send_response(answer.status)
        for name in {"message-id", "retry-after"} & set(answer.headers):
            self.send_header(name, answer.headers[name])
        self.send_header("Content-Length", str(len(answer.body)))
        self.end_headers()
        self.wfile.write(answer.body)

    def do_GET(self):
        self.do_POST()

    def do_DELETE(self):
        self.do_POST()

    def log_message(self, *arguments):
        pass


def always(status, body=b""):
    return lambda *request: Response(status, body, {})


def in_requests(pattern, replacement):
    def fault(forward, method, path, body, headers):
        return forward(method, path, re.sub(pattern, replacement, body), headers)

    return fault


def in_answers(pattern, replacement, method="POST"):
    def fault(forward, *request):
        answer = forward(*request)
        spoiled = re.sub(pattern, replacement, answer.body)
        return replace(answer, body=spoiled) if request[0] == method else answer

    return fault


def swallows(pattern, status=200):
    """Answers a request whose line or body matches, and does nothing about it."""

    def fault(forward, method, path, body, headers):
        if re.search(pattern, f"{method} {path} ".encode() + body):
            return Response(status, b"", {})
        return forward(method, path, body, headers)

    return fault


def delivers_twice(forward, method, path, body, headers):
    if b'key="AM"' in body:
        forward(method, path, body, {})
    return forward(method, path, body, headers)


def ignores_idempotency_keys(forward, method, path, body, headers):
    return forward(method, path, body, {})


def deletes_on_reading(forward, method, path, body, headers):
    answer = forward(method, path, body, headers)
    if "message-id" in answer.headers:
        forward("DELETE", f"{path}/{answer.headers['message-id']}")
    return answer


def crashes_on_bad_input(forward, *request):
    answer = forward(*request)
    return Response(500, b"Traceback", {}) if answer.status == 400 else answer


def reads_only_utf_8(forward, method, path, body, headers):
    return forward(method, path, body.decode(errors="replace").encode(), headers)


def hangs_up(forward, method, *request):
    return forward(method, *request) if method == "GET" else None
