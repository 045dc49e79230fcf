"""Who is calling, and whether they may come in at all."""

from collections.abc import Awaitable, Callable
from functools import wraps
from hashlib import sha256

from aiohttp import web
from msgspec.structs import replace

from gateway.config.peers import ANYONE, KnownPeer
from gateway.config.runtime import RuntimeConfig, is_loopback
from gateway.findings import Finding, Rule
from gateway.formats import soap
from gateway.ncic.spec.value_edits import ORI
from gateway.store.tables.log import Endpoint
from gateway.switch.inbound.intake import Caller
from gateway.switch.outbound.link import VIA
from gateway.switch.switch import HttpReply
from gateway.web.state import SWITCH, Handler

PeerHandler = Callable[[web.Request, Caller], Awaitable[web.StreamResponse]]

_MEDIA_TYPES = {Endpoint.NCIC: "text/plain", Endpoint.SOAP: "text/xml"}
_STRANGER = replace(ANYONE, config=replace(ANYONE.config, name="(unknown)"))


def respond(answer: HttpReply, endpoint: Endpoint) -> web.Response:
    headers = {"Cache-Control": "no-store", "X-Content-Type-Options": "nosniff"}
    if answer.status in (429, 503):
        headers["Retry-After"] = "1"
    if answer.status == 401:
        headers["WWW-Authenticate"] = "Bearer"
    body = answer.body
    if endpoint is Endpoint.SOAP:
        body = soap.fault(answer.status, body)
    media_type = _MEDIA_TYPES.get(endpoint, "application/xml")
    return web.Response(
        body=body, status=answer.status, headers=headers, content_type=media_type, charset="utf-8"
    )


async def refuse(
    request: web.Request, caller: Caller, rule: Rule, message: str, fix: str = ""
) -> web.Response:
    answer = await request.app[SWITCH].refuse([Finding(rule, message, fix=fix)], caller)
    return respond(answer, caller.endpoint)


def _peer(request: web.Request, runtime: RuntimeConfig) -> KnownPeer | None:
    if runtime.is_sandbox:
        return ANYONE
    scheme, _, token = request.headers.get("Authorization", "").partition(" ")
    tls = request.get_extra_info("ssl_object")
    certificate = tls.getpeercert(binary_form=True) if tls else None
    return runtime.identify(token.strip() if scheme.lower() == "bearer" else None, certificate)


def for_peers(endpoint: Endpoint) -> Callable[[PeerHandler], Handler]:
    """Let only a known peer through to the handler."""

    def decorate(handler: PeerHandler) -> Handler:
        @wraps(handler)
        async def guarded(request: web.Request) -> web.StreamResponse:
            peer = _peer(request, request.app[SWITCH].runtime)
            headers = request.headers
            via = tuple(filter(ORI.accepts, headers.get(VIA, "").replace(",", " ").split()))
            key = headers.get("Idempotency-Key", "").strip()
            key = key and sha256(key.encode(errors="replace")).hexdigest()
            caller = Caller(peer or _STRANGER, request.remote or "", endpoint, key, via[:20])
            if peer is None:
                fix = "send a bearer token or a client certificate that the gateway knows"
                return await refuse(
                    request, caller, Rule.UNAUTHENTICATED, "no known credentials came", fix
                )
            return await handler(request, caller)

        return guarded

    return decorate


def is_foreign(request: web.Request) -> bool:
    """Whether a web page from elsewhere may be behind a request to the sandbox."""
    host = request.headers.get("Host", "localhost")
    name = host.rpartition("]")[0] if host.startswith("[") else host.partition(":")[0]
    origin = request.headers.get("Origin")
    return not is_loopback(name) or origin not in (None, f"http://{host}")


async def refuse_foreign(request: web.Request) -> web.Response:
    caller = Caller(_STRANGER, request.remote or "", Endpoint.SANDBOX)
    return await refuse(
        request, caller, Rule.FORBIDDEN, "a sandbox takes no foreign Host or Origin"
    )
