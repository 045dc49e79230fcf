"""The message log, one message from arrival to each delivery, and parked messages."""

from aiohttp import web

from gateway.conformance.reports import source_lines
from gateway.ncic.characters import printable
from gateway.store import alerts, log, outbox
from gateway.store.session import Session
from gateway.switch import delivery
from gateway.switch.journey import Journey
from gateway.web.console.access import Visit, for_operators

_PAGE = 50
_SHOWN = 200_000

routes = web.RouteTableDef()


def _number(text: str, default: int) -> int:
    return int(text) if text.isascii() and text.isdigit() and len(text) < 18 else default


@routes.get("/console/messages")
@for_operators
async def listing(visit: Visit) -> web.Response:
    query = visit.request.query
    term, refused = printable(query.get("q", "").strip()[:64]), "refused" in query
    before = _number(query.get("before", ""), 2**62)
    await visit.audit("view", "log")
    found = await visit.read(lambda s: log.search(s, term, before, _PAGE + 1, refused=refused))
    older = (
        visit.request.rel_url.update_query(before=found[_PAGE - 1].id)
        if len(found) > _PAGE
        else None
    )
    return visit.page("messages", entries=found[:_PAGE], term=term, refused=refused, older=older)


@routes.get("/console/messages/{id:[0-9]{1,17}}")
@for_operators
async def message(visit: Visit) -> web.Response:
    number = int(visit.request.match_info["id"])

    def gather(session: Session) -> dict[str, object]:
        exchange = log.exchange(session, number)
        request = log.request_of(session, exchange) if exchange else b""
        return {
            "entry": log.entry(session, number),
            "request": "\n".join(source_lines(request))[:_SHOWN],
            "size": len(request),
            "reply": exchange.reply[:_SHOWN].replace("><", ">\n<") if exchange else "",
            "deliveries": outbox.of_message(session, number),
            "version": alerts.version_in(session, number),
        }

    found = await visit.read(gather)
    if found["entry"] is None:
        return visit.page("problem", 404, problem="There is no such entry in the log.")
    await visit.audit("view", f"message {number}")
    return visit.page("message", 200, **found)


@routes.get("/console/parked")
@for_operators
async def parked(visit: Visit) -> web.Response:
    return await _parked(visit, "")


async def _parked(visit: Visit, problem: str) -> web.Response:
    deliveries, count = await visit.read(lambda s: (outbox.parked(s, 200), outbox.parked_count(s)))
    return visit.page(
        "parked", 409 if problem else 200, deliveries=deliveries, count=count, problem=problem
    )


@routes.post("/console/parked/{id:[0-9]{1,17}}/retry")
@for_operators
async def retry(visit: Visit) -> web.Response:
    switch, number = visit.switch, int(visit.request.match_info["id"])
    event = visit.event("retry", f"delivery {number}")
    problem = await switch.store.write(
        lambda session: delivery.retry(
            Journey(session, switch.setup, switch.clock.now()), number, event
        )
    )
    return (
        await _parked(visit, f"Not retried: {problem}.")
        if problem
        else visit.redirect("/console/parked")
    )
