"""The OpenAPI document, held against the gateway that serves it."""

import json
import re
from importlib.metadata import version
from urllib.parse import urlsplit

import pytest
from openapi_spec_validator import OpenAPIV31SpecValidator

from gateway.formats import soap
from gateway.formats.xml.parsing import MAX_BYTES
from gateway.resources import SAMPLES, SCHEMAS
from gateway.store.async_store import Store
from gateway.store.backends.base import StoreError
from gateway.switch.switch import Switch
from gateway.web.app import application
from tests.support.messages import entry, mail, peer

DOCUMENT = json.loads((SCHEMAS / "openapi.json").read_bytes())
OPERATIONS = {
    (method.upper(), path): operation
    for path, item in DOCUMENT["paths"].items()
    for method, operation in item.items()
    if method != "parameters"
}
CONFIG = (
    '[gateway]\nori = "AZGATEWAY"\nreceive_seconds = 1\n'
    + peer("phoenix", sends_as=["AZ00723*"], receives=["AZ"])
    + peer("stranger", sends_as=["NM00101*"])
    + peer("hasty", sends_as=["AZ00723*"], rate_limit=0.001)
    + peer("radio", public=True, receives=["AZ"])
)
EXAMPLES = {
    "{address}": "AZ",
    "{id}": "1",
    "{ori}": "AZ0072300",
    "/images/{number}": "/images/I000000001",
    "{number}": "abc",
    "{edition}": "1",
    "{digest}": "abc",
    "{name}": "poster.css",
    "{nic}": "M000000001",
    "{action}": "modify",
    "{rest}": "nowhere",
}
MESSAGES = {
    "/nlets": mail().encode(),
    "/ncic": entry().encode(),
    "/soap": soap.request(mail().encode()),
}


BODIES = MESSAGES | {
    "/records/validation/{ori}": b"NIC,VLN\nM1,A B",
    "/mailbox/{address}/ack": b'{"ids": ["1"]}',
}


def resolved(node):
    if "$ref" not in node:
        return node
    _, _, kind, name = node["$ref"].split("/")
    return DOCUMENT["components"][kind][name]


def example(path):
    for name, value in EXAMPLES.items():
        path = path.replace(name, value)
    return path


def described(method, url):
    """The operation that a URL falls under. A literal path comes before a template."""
    return next(
        OPERATIONS[method, path]
        for path in sorted(DOCUMENT["paths"], key=lambda path: path.count("{"))
        if (method, path) in OPERATIONS
        and re.fullmatch(re.sub(r"\{\w+\}", "[^/]+", path), urlsplit(url).path)
    )


def expect(status, client, method, url, body=None, headers=None):
    """The answer, which must have this status and be as the document says."""
    answer = client.request(method, url, body, headers)
    assert answer.status == status, (method, url, answer.text)
    listed = resolved(described(method, url)["responses"][str(status)])
    if "content" in listed:
        assert answer.headers["content-type"].partition(";")[0] in listed["content"], url
    else:
        assert not answer.body, url
    for name, header in listed.get("headers", {}).items():
        assert name.lower() in answer.headers or not resolved(header).get("required"), name
    return answer


@pytest.fixture
def phoenix(start):
    return start(CONFIG).as_peer("phoenix")


def test_the_served_document_is_valid_and_has_the_installed_version(phoenix):
    served = json.loads(expect(200, phoenix.as_peer(), "GET", "/openapi.json").body)

    OpenAPIV31SpecValidator(served).validate()
    assert served == DOCUMENT | {"info": DOCUMENT["info"] | {"version": version("nlets-gateway")}}


def test_the_paths_and_methods_are_those_of_the_running_router(start, monkeypatch):
    running = []

    def noted(switch):
        running.append(application(switch))
        return running[-1]

    monkeypatch.setattr("gateway.web.process.server.application", noted)
    start()

    routes = {(route.method, route.resource.canonical) for route in running[0].router.routes()}
    assert routes == set(OPERATIONS)


def test_a_route_asks_for_credentials_only_if_the_document_says_so(phoenix):
    nobody = phoenix.as_peer()
    for (method, path), operation in OPERATIONS.items():
        if method == "POST" and path.startswith("/console"):
            expect(403, nobody, method, example(path))  # A form's token is checked first.
        elif not operation.get("security", DOCUMENT["security"]):
            assert nobody.request(method, example(path)).status in (200, 404), path
        elif method == "HEAD":
            assert nobody.request(method, example(path)).status == 401, path
        else:
            expect(401, nobody, method, example(path))


def test_a_sandbox_refuses_a_foreign_origin_on_every_route(gateway):
    for method, path in OPERATIONS:
        if method != "HEAD":
            expect(403, gateway, method, example(path), headers={"Origin": "null"})


@pytest.mark.parametrize(("path", "message"), MESSAGES.items(), ids=list(MESSAGES))
def test_messages_good_and_bad(phoenix, path, message):
    expect(200, phoenix, "POST", path, message)
    expect(403, phoenix.as_peer("stranger"), "POST", path, message)
    expect(408, phoenix, "POST", path, b"<", {"Content-Length": "2"})
    expect(413, phoenix, "POST", path, b"", {"Content-Length": str(MAX_BYTES + 1)})
    phoenix.as_peer("hasty").request("POST", path, message)
    expect(429, phoenix.as_peer("hasty"), "POST", path, message)
    expect(422 if path == "/ncic" else 400, phoenix, "POST", path, b"nonsense")


def test_a_looped_message_is_422_but_an_ordinary_return_in_soap(phoenix):
    for status, path in ((422, "/nlets"), (200, "/soap")):
        expect(status, phoenix, "POST", path, MESSAGES[path], {"Nlets-Via": "AZGATEWAY"})


def test_a_fault_of_the_gateway(gateway, monkeypatch):
    async def fail(*arguments):
        raise RuntimeError

    for name in ("envelope", "text"):
        monkeypatch.setattr(Switch, name, fail)
    for path, message in MESSAGES.items():
        expect(500, gateway, "POST", path, message)


def test_a_store_that_cannot_be_used(gateway, monkeypatch):
    async def fail(*arguments, **options):
        raise StoreError("the disk is gone")

    for name in ("read", "read_one", "read_slow", "inquire", "write"):
        monkeypatch.setattr(Store, name, fail)
    for (method, path), operation in OPERATIONS.items():
        if "503" in operation["responses"] and not path.startswith("/console"):
            expect(503, gateway, method, example(path), BODIES.get(path))


def test_a_mailbox(phoenix, gateway):
    expect(204, phoenix, "GET", "/mailbox/AZ?wait=0.01")
    phoenix.nlets(mail())
    message_id = expect(200, phoenix, "GET", "/mailbox/AZ").headers["message-id"]
    expect(204, phoenix, "DELETE", f"/mailbox/AZ/{message_id}")
    expect(404, phoenix, "DELETE", "/mailbox/AZ/unknown")
    expect(400, phoenix, "GET", "/mailbox/AZ?wait=soon")
    expect(403, phoenix, "GET", "/mailbox/NM")
    expect(403, phoenix, "DELETE", f"/mailbox/NM/{message_id}")
    expect(400, gateway, "DELETE", "/mailbox/nowhere/1")


def test_the_wsdl_readiness_and_metrics(phoenix):
    for url in ("/soap?wsdl", "/healthz", "/metrics"):
        expect(200, phoenix, "GET", url)
    expect(403, phoenix.as_peer("radio"), "GET", "/metrics")


def test_an_alert_before_during_and_after_its_publication(gateway):
    for path in ("", "/cap/1", "/photos/abc"):
        expect(404, gateway, "GET", f"/public/alerts/abc{path}")

    expect(200, gateway, "POST", "/nlets", (SAMPLES / "valid/aa-standardized.xml").read_bytes())
    feed = expect(200, gateway, "GET", "/public/alerts.atom")
    poster = re.search("/public/alerts/[0-9a-f-]+", feed.text)[0]
    photo = re.search("photos/[0-9a-f]+", expect(200, gateway, "GET", poster).text)[0]
    expect(200, gateway, "GET", f"{poster}/{photo}")
    for url in ("/public/alerts.atom", f"{poster}/cap/1"):
        etag = expect(200, gateway, "GET", url).headers["etag"]
        expect(304, gateway, "GET", url, headers={"If-None-Match": etag})

    expect(200, gateway, "POST", "/nlets", (SAMPLES / "valid/aa-cancel.xml").read_bytes())
    for url in (poster, f"{poster}/cap/1", f"{poster}/{photo}"):
        expect(410, gateway, "GET", url)


def test_static_files(gateway):
    expect(404, gateway, "GET", "/public/static/missing.css")
    for name in ("poster.css", "refresh.js", "icon.svg"):
        url = f"/public/static/{name}"
        etag = expect(200, gateway, "GET", url).headers["etag"]
        expect(206, gateway, "GET", url, headers={"Range": "bytes=0-9"})
        expect(304, gateway, "GET", url, headers={"If-None-Match": etag})
        expect(412, gateway, "GET", url, headers={"If-Match": '"other"'})
        expect(416, gateway, "GET", url, headers={"Range": "bytes=9999999-"})
