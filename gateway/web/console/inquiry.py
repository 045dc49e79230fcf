"""The dispatcher's search box."""

import re
from functools import partial
from typing import NamedTuple

from aiohttp import web

from gateway.conformance.client import Response
from gateway.formats.nlets import outgoing
from gateway.formats.nlets.envelope import NCIC, Header
from gateway.ncic import dot_delimited
from gateway.ncic.records.record import Record
from gateway.ncic.spec.fields import Fields
from gateway.ncic.transaction import LIVE_HEADER, Transaction
from gateway.operators import typed_inquiry
from gateway.store.tables import alerts
from gateway.store.tables.records import Records
from gateway.web.console.access import DISPATCHER, Visit, for_roles

_LIVE_ALERTS, _BY_A_PART = 500, 10
_ALERT = re.compile(r"(?m)^\*{5}.*?((?:AMBER|MISSING[A-Z ]*) ALERT IS ACTIVE)")
_ARMED = re.compile(r"(?<!NOT )\b(ARMED|GUN|HANDGUN|SHOTGUN|RIFLE|PISTOL|FIREARM|WEAPON|KNIFE)S?\b")

routes = web.RouteTableDef()


async def transact(
    visit: Visit, key: str, identity: Fields, fields: Fields, header: str = LIVE_HEADER
) -> Response:
    transaction = Transaction(header, key, visit.ori, identity, fields)
    text = dot_delimited.render(transaction, visit.switch.runtime.settings)
    return await visit.send(Header("LQ", visit.ori, (NCIC,)), outgoing.mail("LQ", text))


class Answer(NamedTuple):
    """One inquiry's reply, with what an officer must know first."""

    asked: str
    text: str
    is_refused: bool
    alerts: list[str]
    is_armed: bool
    records: list[Record]


async def _asked(visit: Visit, key: str, fields: Fields) -> Answer:
    reply = await transact(visit, key, {}, fields)
    text = reply.value("n2:ResponseText")
    nics = dict.fromkeys(re.findall(r"(?m)^NIC/([MU][0-9]{9})", text))
    records = await visit.read(lambda session: [Records(session).record(nic) for nic in nics])
    titles = list(dict.fromkeys(_ALERT.findall(text)))
    return Answer(
        " ".join([key, *(f"{code}/{value}" for code, value in fields.items())]),
        text,
        reply.status != 200,
        titles,
        bool((nics or titles) and _ARMED.search(text)),
        [each for each in records if each and not each.removal],
    )


@routes.get("/console/inquiry")
@routes.post("/console/inquiry")
@for_roles(DISPATCHER)
async def inquire(visit: Visit) -> web.Response:
    """By POST, so that no name is ever in a URL."""
    if not (typed := visit.typed("q")[:100]):
        return await visit.page("inquiry", answers=None, alike=[])
    answers = [await _asked(visit, *each) for each in typed_inquiry.read(typed)]
    alike = []
    if not any(each.records or each.alerts for each in answers):
        live = await visit.read(partial(alerts.recent, most=_LIVE_ALERTS, live=True))
        alike = typed_inquiry.by_a_part(typed, [each for each in live if not each.test])
        await visit.audit("search", " ".join(case.number for case, _ in alike) or "no alert")
        answers += [await _asked(visit, *each) for _, each in alike[:_BY_A_PART] if each]
    answers.sort(key=lambda each: (not each.alerts, not each.records))
    return await visit.page("inquiry", answers=answers, alike=[case for case, _ in alike])
