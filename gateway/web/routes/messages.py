"""Where peers hand messages in and collect their mail."""

import asyncio
import logging
import math
import re
import time
from collections.abc import Awaitable, Callable
from contextlib import nullcontext
from functools import partial

from aiohttp import web
from aiohttp.http_exceptions import HttpProcessingError

from gateway.config.peers import KnownPeer, matches
from gateway.findings import Finding, Rule
from gateway.formats import soap
from gateway.formats.xml import parsing
from gateway.formats.xml.parsing import MAX_BYTES, UnreadableError
from gateway.ncic.spec.value_edits import ORI_SHAPE
from gateway.store.async_store import MAX_WAITING
from gateway.store.tables.log import Endpoint
from gateway.switch.inbound.intake import Caller
from gateway.switch.outbound import mailbox as mailboxes
from gateway.switch.switch import UNAVAILABLE, HttpReply, Switch
from gateway.web.auth import for_peers, refuse, respond
from gateway.web.routes.health import METRICS
from gateway.web.state import CLOSING, SWITCH, base_url

MAX_WAIT_SECONDS = 300
_MAX_IN_FLIGHT = 4 * MAX_BYTES
_ALWAYS_ADMITTED = 2**18
_ADDRESS = re.compile(f"[A-Z][A-Z0-9]|{ORI_SHAPE}")
_SOAP = {"Content-Type": soap.MEDIA_TYPE}
_Handle = Callable[[bytes], Awaitable[HttpReply]]

routes = web.RouteTableDef()
logger = logging.getLogger(__name__)


class Intake:
    """The rate limits: for each peer, a token bucket that holds one second's allowance."""

    def __init__(self) -> None:
        self._levels: dict[str, tuple[float, float]] = {}

    def admits(self, peer: KnownPeer) -> bool:
        rate = peer.config.rate_limit
        if not rate:
            return True
        now, full = time.monotonic(), max(rate, 1)
        level, then = self._levels.get(peer.name, (full, now))
        level = min(full, level + (now - then) * rate)
        self._levels[peer.name] = (level - 1 if level >= 1 else level), now
        return level >= 1


INTAKE = web.AppKey("intake", Intake)


async def _receive(request: web.Request, caller: Caller, handle: _Handle) -> HttpReply:
    switch = request.app[SWITCH]
    started = time.perf_counter()
    chunks: list[bytes] = []
    try:
        fault = await _read(request, caller, chunks)
        if fault or switch.backlog.messages >= MAX_WAITING:
            answer = await switch.refuse([fault or UNAVAILABLE], caller)
        else:
            answer = await _handled(switch, chunks, handle)
    except (ConnectionError, web.RequestPayloadError, HttpProcessingError):
        cut_off = Finding(Rule.MALFORMED, "the request's body was cut off", fix="send it again")
        answer = await switch.refuse([cut_off], caller)
    except Exception as error:
        logger.exception("a message could not be handled", extra={"cause": type(error).__name__})
        fault = Finding(Rule.INTERNAL, "nothing was stored", fix="tell the gateway's operator")
        answer = await switch.refuse([fault], caller)
    finally:
        switch.backlog.size -= sum(map(len, chunks))
    request.app[METRICS].count(caller.endpoint, answer, time.perf_counter() - started)
    return answer


async def _handled(switch: Switch, chunks: list[bytes], handle: _Handle) -> HttpReply:
    switch.backlog.messages += 1
    try:
        # Only the whole is kept from here on.
        chunks[:] = [await switch.large.run(sum(map(len, chunks)), partial(b"".join, chunks))]
        return await handle(chunks[0])
    finally:
        switch.backlog.messages -= 1


async def _read(request: web.Request, caller: Caller, chunks: list[bytes]) -> Finding | None:
    switch = request.app[SWITCH]
    seconds = switch.runtime.config.gateway.receive_seconds
    too_large = parsing.over_limit(f"{MAX_BYTES // 2**20} MiB")
    if not request.app[INTAKE].admits(caller.peer):
        limit = f"the limit is {caller.peer.config.rate_limit:g} a second"
        return Finding(Rule.TOO_FAST, limit, fix="wait, and send it again")
    if (request.content_length or 0) > MAX_BYTES:
        return too_large
    size = 0
    try:
        # Most messages are here whole, and a timer costs more than reading them.
        async with nullcontext() if request.content.is_eof() else asyncio.timeout(seconds):
            while chunk := await request.content.readany():
                chunks.append(chunk)
                size += len(chunk)
                switch.backlog.size += len(chunk)
                if size > MAX_BYTES:
                    return too_large
                if size > _ALWAYS_ADMITTED and switch.backlog.size > _MAX_IN_FLIGHT:
                    return UNAVAILABLE
    except TimeoutError:
        return Finding(
            Rule.TOO_SLOW, f"it had not all come in {seconds:g} seconds", fix="send it again"
        )
    return None


@routes.post("/nlets")
@for_peers(Endpoint.NLETS)
async def nlets(request: web.Request, caller: Caller) -> web.Response:
    envelope = request.app[SWITCH].envelope
    # A malformed header makes `charset` raise, so it is read where `_receive` answers for that.
    answer = await _receive(request, caller, lambda data: envelope(data, caller, request.charset))
    return respond(answer, caller.endpoint)


@routes.post("/ncic")
@for_peers(Endpoint.NCIC)
async def ncic(request: web.Request, caller: Caller) -> web.Response:
    text, ori = request.app[SWITCH].text, request.query.get("ori", "").upper()
    answer = await _receive(request, caller, lambda data: text(data, caller, request.charset, ori))
    return respond(answer, caller.endpoint)


@routes.post("/soap")
@for_peers(Endpoint.SOAP)
async def soap_call(request: web.Request, caller: Caller) -> web.Response:
    switch, is_call = request.app[SWITCH], False

    async def handle(data: bytes) -> HttpReply:
        nonlocal is_call
        try:
            unwrap = partial(soap.argument, data, request.charset)
            envelope = await switch.large.run(len(data), unwrap)
        except UnreadableError as error:
            return await switch.refuse(error.findings, caller, data=data)
        is_call = True
        return await switch.envelope(envelope, caller)

    answer = await _receive(request, caller, handle)
    # What the message itself is at fault for is an ordinary return; the rest is a SOAP fault.
    if not is_call or answer.status not in (200, 400, 422):
        return respond(answer, caller.endpoint)
    return web.Response(body=soap.response(answer.status, answer.body), headers=_SOAP)


@routes.get("/soap")
@for_peers(Endpoint.WSDL)
async def wsdl(request: web.Request, caller: Caller) -> web.Response:
    return web.Response(body=soap.wsdl(f"{base_url(request)}/soap"), headers=_SOAP)


def _mailbox(request: web.Request, caller: Caller) -> str | None:
    """The address, or None for all of the peer's mail. Raises `PermissionError`."""
    address, peer = request.match_info["address"], caller.peer
    if address == peer.name and not matches(peer.config.receives, address):
        return None
    if not (_ADDRESS.fullmatch(address.upper()) and matches(peer.config.receives, address.upper())):
        raise PermissionError
    return address.upper()


async def _not_yours(request: web.Request, caller: Caller) -> web.Response:
    rule, fault = Rule.FORBIDDEN, f"this is no mailbox of {caller.peer.name}"
    if request.app[SWITCH].runtime.is_sandbox:
        rule, fault = Rule.INVALID_VALUE, "a mailbox is an ORI or a two-character address"
    return await refuse(request, caller, rule, fault)


@routes.get("/mailbox/{address}")
@for_peers(Endpoint.MAILBOX)
async def collect(request: web.Request, caller: Caller) -> web.Response:
    try:
        mailbox = _mailbox(request, caller)
        wait = float(request.query.get("wait") or 0)
        if math.isnan(wait) or wait < 0:
            raise ValueError(wait)
    except PermissionError:
        return await _not_yours(request, caller)
    except ValueError:
        return await refuse(request, caller, Rule.INVALID_VALUE, "wait must be a number of seconds")
    switch, wait = request.app[SWITCH], min(wait, MAX_WAIT_SECONDS)
    outbound = await mailboxes.collect(switch, caller.peer, mailbox, wait, request.app[CLOSING])
    if outbound is None:
        return web.Response(status=204)
    response = respond(HttpReply(200, outbound.document), caller.endpoint)
    response.headers["Message-Id"] = outbound.message_id
    return response


@routes.delete("/mailbox/{address}/{id}")
@for_peers(Endpoint.MAILBOX)
async def acknowledge(request: web.Request, caller: Caller) -> web.Response:
    try:
        mailbox = _mailbox(request, caller)
    except PermissionError:
        return await _not_yours(request, caller)
    if await mailboxes.acknowledge(request.app[SWITCH], caller, mailbox, request.match_info["id"]):
        return web.Response(status=204)
    return web.Response(status=404, text="This mailbox has had no message with that id.\n")
