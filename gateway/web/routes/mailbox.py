"""Where peers collect their mail."""

import math
import re

import msgspec
from aiohttp import web

from gateway.config.peers import matches
from gateway.findings import Rule, quote
from gateway.ncic.spec.value_edits import ORI_SHAPE
from gateway.store.session import row_number
from gateway.store.tables.log import Endpoint
from gateway.switch.inbound.intake import Caller
from gateway.switch.outbound import mailbox as mailboxes
from gateway.switch.outbound.mailbox import MAX_IN_A_BATCH
from gateway.switch.switch import HttpReply
from gateway.web.auth import for_peers, refuse, respond
from gateway.web.state import CLOSING, SWITCH

MAX_WAIT_SECONDS = 300
MAX_POLLS = 256
"""Of one peer that wait at once in one process."""
_ADDRESS = re.compile(f"[A-Z][A-Z0-9]|{ORI_SHAPE}")
routes = web.RouteTableDef()


class _Acknowledgment(msgspec.Struct):
    ids: list[str]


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
    if not (most := min(row_number(request.query.get("max", "1")), MAX_IN_A_BATCH)):
        return await refuse(request, caller, Rule.INVALID_VALUE, "max must be a number from 1")
    if wait and switch.wakeups.listeners_of(caller.peer.name) >= MAX_POLLS:
        fault = f"{MAX_POLLS} of its requests are waiting for mail already"
        return await refuse(request, caller, Rule.TOO_FAST, fault, "use one for each mailbox")

    def is_unwanted() -> bool:
        return request.app[CLOSING].is_set() or request.transport is None

    batch = await mailboxes.collect(switch, caller.peer, mailbox, most, wait, is_unwanted)
    if not batch:
        return web.Response(status=204)
    if "max" in request.query:
        messages = [{"id": each.message_id, "body": each.document.decode()} for each in batch]
        body = msgspec.json.encode({"messages": messages})
        response = respond(HttpReply(200, body), caller.endpoint)
        response.content_type = "application/json"
        return response
    response = respond(HttpReply(200, batch[0].document), caller.endpoint)
    response.content_type = batch[0].media_type
    response.headers["Message-Id"] = batch[0].message_id
    return response


@routes.delete("/mailbox/{address}/{id}")
@for_peers(Endpoint.MAILBOX)
async def acknowledge(request: web.Request, caller: Caller) -> web.Response:
    return await _acknowledge(request, caller, [request.match_info["id"]])


@routes.post("/mailbox/{address}/ack")
@for_peers(Endpoint.MAILBOX)
async def acknowledge_many(request: web.Request, caller: Caller) -> web.Response:
    try:
        ids = msgspec.json.decode(await request.read(), type=_Acknowledgment).ids
    except ValueError as error:
        fix = 'send {"ids": ["…"]}'
        return await refuse(request, caller, Rule.INVALID_VALUE, str(error)[:200], fix)
    if len(ids) > MAX_IN_A_BATCH:
        return await refuse(request, caller, Rule.OVER_LIMIT, f"send up to {MAX_IN_A_BATCH} ids")
    return await _acknowledge(request, caller, ids)


async def _acknowledge(request: web.Request, caller: Caller, ids: list[str]) -> web.Response:
    try:
        mailbox = _mailbox(request, caller)
    except PermissionError:
        return await _not_yours(request, caller)
    if unknown := await mailboxes.acknowledge(request.app[SWITCH], caller, mailbox, ids):
        lines = (f"This mailbox has had no message {quote(each)}.\n" for each in unknown)
        return web.Response(status=404, text="".join(lines) + "Nothing was acknowledged.\n")
    return web.Response(status=204)
