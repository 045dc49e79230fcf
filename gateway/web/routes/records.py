"""Lists of records as CSV: the plate readers' hot list, and an agency's validation list."""

from hashlib import sha256

from aiohttp import web

from gateway.findings import Rule
from gateway.ncic.spec import dates
from gateway.ncic.spec.value_edits import ORI
from gateway.operators import hot_list, validation_list
from gateway.operators.validation_list import BatchError
from gateway.store.session import Session
from gateway.store.tables.log import Endpoint, Event
from gateway.switch.inbound.intake import Caller
from gateway.switch.unit_of_work import UnitOfWork
from gateway.web.auth import for_peers, refuse
from gateway.web.state import SWITCH

_HEADERS = {"Cache-Control": "private, no-cache", "X-Content-Type-Options": "nosniff"}
routes = web.RouteTableDef()


def _event(caller: Caller, action: str, ori: str = "", reference: str = "") -> Event:
    return Event(caller.peer.name, caller.source, Endpoint.RECORDS, action, ori, reference)


def _csv(text: str) -> web.Response:
    return web.Response(text=text, content_type="text/csv", headers=_HEADERS)


@routes.get("/records/hotlist.csv")
@for_peers(Endpoint.RECORDS)
async def plates(request: web.Request, caller: Caller) -> web.Response:
    switch, config = request.app[SWITCH], caller.peer.config
    if config.public or not config.hot_list:
        fault = f"{config.name} may not fetch the hot list"
        return await refuse(request, caller, Rule.FORBIDDEN, fault, "set hot_list for the peer")

    def write(session: Session) -> str:
        return hot_list.write(session, switch.unit_of_work(session).context())

    text = await switch.store.read_slow(write)
    etag = sha256(text.encode()).hexdigest()[:32]
    if any(each.value in (etag, "*") for each in request.if_none_match or ()):
        response = web.Response(status=304, headers=_HEADERS)
    else:
        await switch.audit(_event(caller, "hot list"))
        response = _csv(text)
    response.etag = etag
    return response


async def _refusal(request: web.Request, caller: Caller, ori: str) -> web.Response | None:
    if not ORI.accepts(ori):
        return await refuse(request, caller, Rule.INVALID_VALUE, f"an ORI is {ORI.demand}")
    if objection := caller.peer.objection(ori, "MM"):
        return await refuse(request, caller, Rule.FORBIDDEN, objection)
    if request.method == "POST" and caller.peer.config.require_signature:
        fault, fix = f"{caller.peer.name} must sign every message", "send each MM in a signed LQ"
        return await refuse(request, caller, Rule.UNSIGNED, fault, fix)
    return None


@routes.get("/records/validation/{ori}")
@for_peers(Endpoint.RECORDS)
async def to_validate(request: web.Request, caller: Caller) -> web.Response:
    switch, ori = request.app[SWITCH], request.match_info["ori"].upper()
    if (refusal := await _refusal(request, caller, ori)) is not None:
        return refusal
    try:
        today = switch.clock.now().astimezone(dates.EASTERN).date()
        month = validation_list.month_of(request.query.get("month", ""), today)
    except ValueError:
        return await refuse(request, caller, Rule.INVALID_VALUE, "month must be YYYY-MM")

    def write(session: Session) -> str:
        return validation_list.write(ori, month, switch.unit_of_work(session).context())

    text = await switch.store.read_slow(write)
    await switch.audit(_event(caller, "validation list", ori))
    return _csv(text)


@routes.post("/records/validation/{ori}")
@for_peers(Endpoint.RECORDS)
async def validate(request: web.Request, caller: Caller) -> web.Response:
    switch, ori = request.app[SWITCH], request.match_info["ori"].upper()
    if (refusal := await _refusal(request, caller, ori)) is not None:
        return refusal
    data, charset = await request.read(), request.charset or ""

    def apply(unit: UnitOfWork) -> list[str]:
        nics = validation_list.validate(ori, lines, unit.context())
        unit.finish(_event(caller, "validate", ori, " ".join(nics)))
        return nics

    try:
        lines = await switch.large.run(len(data), lambda: validation_list.read(data, "", charset))
        nics = await switch.commit(apply)
    except BatchError as error:
        return web.Response(status=422, text=f"Nothing was validated.\n{error}", headers=_HEADERS)
    return web.Response(text="".join(f"VALIDATE NIC/{nic}\n" for nic in nics), headers=_HEADERS)
