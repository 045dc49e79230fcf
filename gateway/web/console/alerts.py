"""The list of alerts, and one alert's page."""

from aiohttp import web
from msgspec import json

from gateway.amber.public import texts as public_texts
from gateway.amber.public.texts import ENGLISH, SPANISH
from gateway.formats.results import Result
from gateway.store.session import Session
from gateway.store.tables import alerts, outbox
from gateway.store.tables.alerts import Version
from gateway.store.tables.outbox import Delivery
from gateway.switch.channels.base import receipt_of
from gateway.web import rendering
from gateway.web.console.access import Visit, for_operators

_LISTED = 100
_ALERT = "/console/alerts/{number:[0-9a-f-]+}"

routes = web.RouteTableDef()


@routes.get("/console/alerts")
@for_operators
async def listing(visit: Visit) -> web.Response:
    await visit.audit("view", "alerts")
    live, ended = await visit.read(
        lambda s: [alerts.recent(s, _LISTED, live=is_live) for is_live in (True, False)]
    )
    return await visit.page("alerts", live=live, ended=ended, most=_LISTED)


@routes.get(_ALERT)
@for_operators
async def alert(visit: Visit) -> web.Response:
    number = visit.request.match_info["number"]

    def gather(session: Session) -> list[tuple[Version, Result, list[Delivery]]]:
        return [
            (each, json.decode(each.result, type=Result), outbox.of_message(session, each.message))
            for each in alerts.history(session, number)
        ]

    case = await visit.read(lambda session: alerts.get(session, number))
    if case is None:
        return await visit.page("problem", 404, problem="There is no such alert.")
    await visit.audit("view", f"alert {number}")
    form = case.public
    languages = () if form is None else (ENGLISH, SPANISH) if form.spanish else (ENGLISH,)
    texts = [(each.tag, public_texts.texts(form, case.areas, each)) for each in languages if form]
    history = await visit.read(gather)
    # A resend to a new address is no new version, so its deliveries are under none of them.
    listed = {each.peer or each.mailbox for _, _, deliveries in history for each in deliveries}
    others = [each for each in case.recipients if (each.peer or each.mailbox) not in listed]
    published = await visit.read(lambda session: outbox.of_alert(session, number))
    receipts = [(each, receipt_of(each).text) for each in published]
    others = [each for each in others if each.peer not in {sent.peer for sent in published}]
    return await visit.page(
        "alert", case=case, history=history, texts=texts, others=others, receipts=receipts
    )


@routes.get(_ALERT + "/photos/{digest}")
@for_operators
async def photo(visit: Visit) -> web.Response:
    """A part of the pages that show it, whose viewing is what is audited."""
    number, digest = visit.request.match_info["number"], visit.request.match_info["digest"]
    case = await visit.read(lambda session: alerts.get(session, number))
    photos = case.alert.all_photos() if case and case.alert else ()
    pictures = {each.picture.digest: each.picture for each in photos}
    if digest not in pictures:
        raise web.HTTPNotFound
    await visit.audit_watching(f"photo of alert {number}")
    return await rendering.image(visit.switch.store, pictures[digest])
