"""Looking up records, active or retired, and who has inquired."""

from aiohttp import web

from gateway.ncic import hits, images
from gateway.store import blobs
from gateway.store.records import Records
from gateway.store.session import Session
from gateway.switch.searches import Found, offline_search
from gateway.web import pages
from gateway.web.console.access import Visit, for_operators
from gateway.web.console.overview import context_of

routes = web.RouteTableDef()


@routes.get("/console/records")
@routes.post("/console/records")
@for_operators
async def search(visit: Visit) -> web.Response:
    """By POST, so that no name is ever in a URL."""
    name, born, number = (visit.form.get(key, "")[:100] for key in ("name", "born", "number"))
    if not (name or number).strip():
        return visit.page("records", found=None)

    def find(session: Session) -> Found:
        context = context_of(visit, session, test="test" in visit.form)
        return offline_search(context, Records(session), name, born, number)

    found = await visit.read(find)
    await visit.audit("search", " ".join(record.nic for record in found.records) or "no record")
    return visit.page("records", found=found)


@routes.get("/console/records/{nic:[MU][0-9]{9}}")
@for_operators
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
        return visit.page("problem", 404, problem="There is no such record.")
    await visit.audit("view", nic)
    return visit.page("record", 200, **values)


@routes.get("/console/images/{number:I[0-9]{9}}")
@for_operators
async def image(visit: Visit) -> web.Response:
    number = visit.request.match_info["number"]
    found = await visit.read(lambda session: Records(session).record(number))
    if found is None or (picture := found.picture) is None:
        raise web.HTTPNotFound
    await visit.audit("view", number)
    return pages.image(
        await visit.read(lambda session: blobs.get(session, picture.digest)), picture.media_type
    )
