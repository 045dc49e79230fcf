"""An agency's messages as text, and asking for and giving hit confirmations."""

from functools import partial
from secrets import token_hex

from aiohttp import web

from gateway.config.runtime import inbox_of
from gateway.conformance.client import Response
from gateway.formats.nlets import confirmation, outgoing, plain_text
from gateway.formats.nlets.envelope import Header
from gateway.formats.xml import parsing, writing
from gateway.store.session import Session, row_number
from gateway.store.tables import blobs, confirmations, log, outbox
from gateway.store.tables.log import Endpoint
from gateway.store.tables.outbox import Delivery
from gateway.store.tables.records import Records
from gateway.switch.outbound import handover, parking
from gateway.switch.unit_of_work import UnitOfWork
from gateway.web.console.access import DISPATCHER, Visit, for_operators, for_roles

_SHOWN, _LONGEST = 50, 100_000

routes = web.RouteTableDef()


def _peer(visit: Visit) -> str:
    return "" if visit.switch.runtime.is_sandbox else inbox_of(visit.ori)


def _text(session: Session, delivery: Delivery) -> str:
    parts = writing.split_at_stored(outbox.body(session, delivery.payload))
    for position in range(1, len(parts), 2):
        is_image = "Binary" in parts[position - 1].rpartition("<")[2]
        stored = b"" if is_image else blobs.get(session, parts[position])[:_LONGEST]
        parts[position] = writing.escaped(stored.decode(errors="replace"))
    envelope = outgoing.write(parking.header_of(delivery), "".join(parts))
    return plain_text.of(parsing.parse(envelope.encode())[-1])


@routes.get("/console/inbox")
@for_roles(DISPATCHER)
async def inbox(visit: Visit) -> web.Response:
    def gather(session: Session) -> dict[str, object]:
        waiting = outbox.first_waiting(session, _peer(visit), visit.ori, _SHOWN, public=False)
        asked = confirmations.asked_of(session, visit.ori)
        copies = {each.message: outbox.of_message(session, each.message)[:1] for each in asked}
        return {
            "requests": [(r, "".join(_text(session, d) for d in copies[r.message])) for r in asked],
            "messages": [(d, _text(session, d)) for d, _ in waiting if d.message not in copies],
            "is_full": len(waiting) == _SHOWN,
        }

    await visit.audit("view", "inbox")
    return await visit.page("inbox", 200, **await visit.read(gather))


@routes.get("/console/inbox/urgent")
@for_operators
async def urgent(visit: Visit) -> web.Response:
    """The top of every page of a dispatcher's. Others ask only to see that they are signed in."""
    return await visit.page("urgent")


def _mark_read(visit: Visit, message: int, unit: UnitOfWork) -> None:
    copies = outbox.of_message(unit.session, message)
    if ours := [each for each in copies if (each.peer, each.mailbox) == (_peer(visit), visit.ori)]:
        handover.delivered(unit, ours, Endpoint.CONSOLE, visit.request.remote or "")
        log.append(unit.session, unit.now, visit.event("read", f"message {message}"))


@routes.post("/console/inbox")
@for_roles(DISPATCHER)
async def mark_read(visit: Visit) -> web.Response:
    await visit.switch.commit(partial(_mark_read, visit, row_number(visit.typed("read"))))
    return visit.redirect("/console/inbox")


async def _outcome(visit: Visit, reply: Response, nic: str) -> web.Response:
    text = reply.value("n2:ResponseText")
    if reply.status != 200:
        causes = " ".join(reply.values("gw:FindingText"))
        return await visit.problem(reply.status, f"It was not sent. {causes}")
    return await visit.page("done", text=text, nic=nic)


@routes.post("/console/confirmations")
@for_roles(DISPATCHER)
async def ask(visit: Visit) -> web.Response:
    record = await visit.read(lambda session: Records(session).record(visit.typed("nic")))
    if record is None:
        return await visit.problem(404, "There is no such record.")
    words = visit.typed("telephone"), visit.typed("comment")
    body = confirmation.request(
        visit.typed("priority"), {**record.fields, "NIC": record.nic}, *words
    )
    header = Header("YQ", visit.ori, (record.ori,), token_hex(5).upper())
    return await _outcome(visit, await visit.send(header, body), record.nic)


@routes.post("/console/confirmations/{id:[0-9]{1,17}}")
@for_roles(DISPATCHER)
async def answer(visit: Visit) -> web.Response:
    number = int(visit.request.match_info["id"])
    asked = await visit.read(partial(confirmations.asked_of, responder=visit.ori))
    if (request := next((each for each in asked if each.message == number), None)) is None:
        return await visit.problem(
            404, "That request has been answered, or is not for this agency."
        )
    words = visit.typed("telephone"), visit.typed("comment")
    body = confirmation.response(visit.typed("status"), {"NIC": request.nic}, *words)
    reply = await visit.send(Header("YR", visit.ori, (request.requester,), request.control), body)
    if reply.status == 200:
        await visit.switch.commit(partial(_mark_read, visit, number))
    return await _outcome(visit, reply, "")
