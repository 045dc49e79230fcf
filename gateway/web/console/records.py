"""Looking up records, active or retired, and who has inquired."""

from contextlib import suppress
from datetime import date

from aiohttp import web

from gateway.ncic import hits, images
from gateway.operators.search import MAX_FOUND, Found, offline_search
from gateway.store.session import Session
from gateway.store.tables.records import Records
from gateway.web import rendering
from gateway.web.console.access import COORDINATOR, DISPATCHER, VIEWER, Visit, for_roles
from gateway.web.console.overview import context_of

routes = web.RouteTableDef()


def _birth_date(typed: str) -> str:
    """From YYYYMMDD, YYYY-MM-DD or MM/DD/YYYY; empty if it is none of them."""
    if typed.count("/") == 2:
        month, day, year = typed.split("/")
        typed = f"{year}-{month:0>2}-{day:0>2}"
    with suppress(ValueError):
        return f"{date.fromisoformat(typed):%Y%m%d}"
    return ""


@routes.get("/console/records")
@routes.post("/console/records")
@for_roles(DISPATCHER, COORDINATOR, VIEWER)
async def search(visit: Visit) -> web.Response:
    """By POST, so that no name is ever in a URL."""
    name, typed, number = (
        visit.form.get(key, "")[:100].replace("\0", "").strip()
        for key in ("name", "born", "number")
    )
    born = _birth_date(typed)
    # A search that was not understood must not pass for one that found no one.
    if typed and not (name and born):
        problem = "Write the birth date as YYYYMMDD." if name else "A birth date needs a name."
        return await visit.page("records", 400, found=None, problem=problem)
    if not (name or number):
        return await visit.page("records", found=None, problem="")

    def find(session: Session) -> Found:
        context = context_of(visit, session, test="test" in visit.form)
        return offline_search(context, Records(session), name, born, number)

    found = await visit.read(find)
    await visit.audit("search", " ".join(record.nic for record in found.records) or "no record")
    return await visit.page("records", found=found, problem="", most=MAX_FOUND)


@routes.get("/console/records/{nic:[MU][0-9]{9}}")
@for_roles(DISPATCHER, COORDINATOR, VIEWER)
async def record(visit: Visit) -> web.Response:
    nic = visit.request.match_info["nic"]

    def gather(session: Session) -> dict[str, object]:
        if (found := Records(session).record(nic)) is None:
            return {}
        context = context_of(visit, session, test=found.test)
        return {
            "record": found,
            "text": "\n".join(hits.printed_case(found, found.ori, context)).strip(),
            "images": images.of(found, context),
            "inquiries": offline_search(context, Records(session), "", "", nic).inquiries,
        }

    if not (values := await visit.read(gather)):
        return await visit.page("problem", 404, problem="There is no such record.")
    await visit.audit("view", nic)
    return await visit.page("record", 200, **values)


@routes.get("/console/images/{number:I[0-9]{9}}")
@for_roles(DISPATCHER, COORDINATOR, VIEWER)
async def image(visit: Visit) -> web.Response:
    number = visit.request.match_info["number"]
    found = await visit.read(lambda session: Records(session).record(number))
    if found is None or (picture := found.picture) is None:
        raise web.HTTPNotFound
    await visit.audit("view", number)
    return await rendering.image(visit.switch.store, picture)
