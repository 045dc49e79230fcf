"""Where peers hand messages in."""

import asyncio
import logging
import time
import zlib
from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import nullcontext
from functools import partial

from aiohttp import web
from aiohttp.http_exceptions import HttpProcessingError

from gateway.config.peers import KnownPeer
from gateway.findings import Finding, Rule
from gateway.formats import soap
from gateway.formats.nlets import legacy_text
from gateway.formats.xml import parsing
from gateway.formats.xml.parsing import MAX_BYTES, UnreadableError
from gateway.store.async_store import MAX_WAITING
from gateway.store.tables.log import Endpoint
from gateway.switch.inbound.intake import Caller
from gateway.switch.outbound.link import REPLY_QUEUED
from gateway.switch.switch import UNAVAILABLE, HttpReply, Switch
from gateway.web.auth import for_peers, respond
from gateway.web.routes.health import METRICS
from gateway.web.state import SWITCH, base_url

_MAX_IN_FLIGHT = 4 * MAX_BYTES
_ALWAYS_ADMITTED = 2**18
_GZIP = 16 + zlib.MAX_WBITS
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
        fault = Finding(
            Rule.INTERNAL, "the message may not have been stored", fix="tell the gateway's operator"
        )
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


async def _chunks(request: web.Request) -> AsyncIterator[bytes]:
    """Decompressed a piece at a time, so that the caller can stop at the limit."""
    coding = request.headers.get("Content-Encoding", "").strip().lower()
    if coding not in ("", "identity", "gzip", "x-gzip"):
        raise zlib.error("its encoding is not gzip")
    stream, is_gzip, size = zlib.decompressobj(_GZIP), "gzip" in coding, 0
    while data := await request.content.readany():
        if not is_gzip:
            yield data
            continue
        if (size := size + len(data)) > MAX_BYTES:
            raise zlib.error("it is too long")
        while data:
            stream = zlib.decompressobj(_GZIP) if stream.eof else stream
            yield stream.decompress(data, _ALWAYS_ADMITTED)
            data = stream.unused_data if stream.eof else stream.unconsumed_tail
            await asyncio.sleep(0)
    if is_gzip:
        yield stream.flush()
        if not stream.eof:
            raise zlib.error("it is cut off")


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
            async for chunk in _chunks(request):
                chunks.append(chunk)
                size += len(chunk)
                switch.backlog.size += len(chunk)
                if size > MAX_BYTES:
                    return too_large
                if size > _ALWAYS_ADMITTED and switch.backlog.size > _MAX_IN_FLIGHT:
                    return UNAVAILABLE
    except zlib.error as error:
        fix = "send it with Content-Encoding: gzip, or with none"
        return Finding(Rule.MALFORMED, f"the body cannot be decompressed: {error}", fix=fix)
    except TimeoutError:
        return Finding(
            Rule.TOO_SLOW, f"it had not all come in {seconds:g} seconds", fix="send it again"
        )
    return None


def _noting_queued(response: web.Response, caller: Caller) -> web.Response:
    """So that another gateway does not pass one answer on twice."""
    if caller.peer.config.replies == "queue":
        response.headers[REPLY_QUEUED] = "1"
    return response


@routes.post("/nlets")
@for_peers(Endpoint.NLETS)
async def nlets(request: web.Request, caller: Caller) -> web.Response:
    envelope = request.app[SWITCH].envelope
    # A malformed header makes `charset` raise, so it is read where `_receive` answers for that.
    answer = await _receive(request, caller, lambda data: envelope(data, caller, request.charset))
    response = respond(answer, caller.endpoint)
    if caller.peer.config.format == "text":
        response.body = await request.app[SWITCH].as_text(answer.body)
        response.content_type = legacy_text.MEDIA_TYPE
    return _noting_queued(response, caller)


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
    body = soap.response(answer.status, answer.body)
    return _noting_queued(web.Response(body=body, headers=_SOAP), caller)


@routes.get("/soap")
@for_peers(Endpoint.WSDL)
async def wsdl(request: web.Request, caller: Caller) -> web.Response:
    return web.Response(body=soap.wsdl(f"{base_url(request)}/soap"), headers=_SOAP)
