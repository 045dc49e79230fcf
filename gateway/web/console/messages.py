"""The message log, one message from arrival to each delivery, and parked messages."""

from datetime import UTC, date, datetime, time, timedelta
from functools import partial

from aiohttp import web

from gateway.conformance.client import Response
from gateway.conformance.reports import source_lines
from gateway.ncic.spec.characters import printable
from gateway.store.session import Session, row_number
from gateway.store.tables import alerts, log, outbox
from gateway.store.tables.log import Entry
from gateway.store.tables.outbox import Delivery
from gateway.switch.outbound import parking
from gateway.web.console.access import ADMINISTRATOR, VIEWER, Visit, for_roles

_PAGE = 50
_PARKED_SHOWN = 200
_RETRIED_IN_A_COMMIT = 50

routes = web.RouteTableDef()


@routes.get("/console/messages")
@for_roles(ADMINISTRATOR, VIEWER)
async def listing(visit: Visit) -> web.Response:
    query, url = visit.request.query, visit.request.rel_url
    term = printable(query.get("q", "").strip()[:64])
    before = row_number(query.get("before", ""), 2**62)
    try:
        day = date.fromisoformat(query["day"]) if query.get("day") else None
        start = datetime.combine(day, time(), visit.switch.runtime.zone) if day else None
        span = (start.astimezone(UTC), (start + timedelta(1)).astimezone(UTC)) if start else ()
    except (ValueError, OverflowError):
        return await visit.problem(400, "Write the date as YYYY-MM-DD.")
    refused, to = "refused" in query, printable(query.get("to", "").strip()[:64])

    def search(session: Session) -> list[Entry]:
        """One more than a page, to tell whether there is another."""
        first, end = [log.first_since(session, each) for each in span] or (0, before)
        wanted = log.Filter(refused, not (term or refused or "all" in query), first, to)
        return log.search(session, term, min(before, end), _PAGE + 1, wanted)

    await visit.audit("view", "log")
    found = await visit.read(search)
    return await visit.page(
        "messages",
        entries=found[:_PAGE],
        term=term,
        newest=url.without_query_params("before") if "before" in query else None,
        older=url.update_query(before=found[_PAGE - 1].id) if len(found) > _PAGE else None,
    )


def _deliveries(session: Session, entry: Entry) -> list[Delivery]:
    """The one that the entry is about, if any, and those that it caused."""
    kind, _, number = entry.event.reference.partition(" ")
    is_about_one = kind == "delivery" and not entry.digest
    about = outbox.get(session, row_number(number)) if is_about_one else None
    return ([about] if about else []) + outbox.of_message(session, entry.id)


@routes.get("/console/messages/{id:[0-9]{1,17}}")
@for_roles(ADMINISTRATOR, VIEWER)
async def message(visit: Visit) -> web.Response:
    number = int(visit.request.match_info["id"])

    def gather(session: Session) -> dict[str, object]:
        if (entry := log.entry(session, number)) is None:
            return {}
        exchange = log.exchange(session, number)
        request = log.request_of(session, exchange) if exchange else b""
        reply = exchange.reply if exchange else ""
        answer = Response(entry.event.status, reply.encode(errors="replace"), {})
        return {
            "entry": entry,
            "request": "\n".join(source_lines(request)),
            "size": len(request),
            "reply": reply.replace("><", ">\n<") if answer.root() is not None else "",
            "reply_text": answer.value("n2:ResponseText") or reply,
            "deliveries": _deliveries(session, entry),
            "version": alerts.version_in(session, number),
        }

    if not (found := await visit.read(gather)):
        return await visit.page("problem", 404, problem="There is no such entry in the log.")
    await visit.audit("view", f"message {number}")
    return await visit.page("message", 200, **found)


@routes.get("/console/parked")
@for_roles(ADMINISTRATOR, VIEWER)
async def parked(visit: Visit) -> web.Response:
    return await _parked(visit, row_number(visit.request.query.get("retried", "")), [])


async def _parked(
    visit: Visit, retried: int, problems: list[str], headline: str = "Not retried"
) -> web.Response:
    deliveries, count = await visit.read(
        lambda session: (outbox.parked(session, _PARKED_SHOWN), outbox.parked_count(session))
    )
    status = 409 if problems else 200
    return await visit.page(
        "parked",
        status,
        deliveries=deliveries,
        count=count,
        retried=retried,
        problems=problems,
        headline=headline,
    )


@routes.post("/console/parked/{id:[0-9]{1,17}}/retry")
@for_roles(ADMINISTRATOR, VIEWER)
async def retry(visit: Visit) -> web.Response:
    return await _retry(visit, [int(visit.request.match_info["id"])])


@routes.post("/console/parked/discard")
@for_roles(ADMINISTRATOR, VIEWER)
async def discard(visit: Visit) -> web.Response:
    number, reason = row_number(visit.form.get("id", "")), visit.form.get("reason", "")
    actor = visit.event("discard", f"delivery {number}")
    if problem := await visit.switch.commit(
        lambda unit: parking.discard(unit, number, actor, reason)
    ):
        return await _parked(visit, 0, [problem], "Not discarded")
    return visit.redirect("/console/parked")


@routes.post("/console/parked/retry")
@for_roles(ADMINISTRATOR, VIEWER)
async def retry_all(visit: Visit) -> web.Response:
    newest_first = await visit.read(lambda s: outbox.parked(s, outbox.parked_count(s)))
    return await _retry(visit, [each.id for each in reversed(newest_first)])


async def _retry(visit: Visit, numbers: list[int]) -> web.Response:
    def job(some: list[int], session: Session) -> list[str]:
        unit = partial(visit.switch.unit_of_work, session)
        return [parking.retry(unit(), n, visit.event("retry", f"delivery {n}")) for n in some]

    outcomes: list[str] = []
    for start in range(0, len(numbers), _RETRIED_IN_A_COMMIT):
        some = numbers[start : start + _RETRIED_IN_A_COMMIT]
        outcomes += await visit.switch.store.write(partial(job, some))
    if any(outcomes):
        return await _parked(visit, outcomes.count(""), sorted(set(outcomes) - {""}))
    return visit.redirect(f"/console/parked?retried={len(outcomes)}")
