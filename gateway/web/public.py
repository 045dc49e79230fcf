"""The public's routes: the feed, and each alert's CAP message, poster and photos."""

import re
from hashlib import sha256

from aiohttp import web

from gateway.amber import public_texts
from gateway.amber.alert import Topic
from gateway.amber.case import Case
from gateway.amber.public import is_spanish
from gateway.niem import cap
from gateway.store import alerts, blobs
from gateway.store.session import Session
from gateway.web import pages
from gateway.web.state import SWITCH, base_url

MOST_IN_THE_FEED = 500
_ALERT = "/public/alerts/{number:[0-9a-f-]+}"

routes = web.RouteTableDef()


class Feed:
    """The feed as it was last made."""

    def __init__(self) -> None:
        self.made_for: object = None
        self.body = b""
        self.etag = ""


FEED = web.AppKey("feed", Feed)


def _conditional(request: web.Request, body: bytes, media_type: str, etag: str) -> web.Response:
    headers = {"ETag": f'"{etag}"', "Cache-Control": "no-cache", "Access-Control-Allow-Origin": "*"}
    if any(each.value in (etag, "*") for each in request.if_none_match or ()):
        return web.Response(status=304, headers=headers)
    return web.Response(body=body, content_type=media_type, headers=headers)


@routes.get("/public/alerts.atom")
async def feed(request: web.Request) -> web.Response:
    switch, base, cached = request.app[SWITCH], base_url(request), request.app[FEED]
    now = switch.clock.now()

    def make(session: Session) -> bytes:
        # A cancel stays for as long as the message that it cancels could be in force.
        cases = alerts.published(session, now - cap.LIFETIME, MOST_IN_THE_FEED)
        updated = session.get("published at") or "1970-01-01T00:00:00-00:00"
        return cap.feed(cases, base, switch.setup.ori, updated).encode()

    editions = await switch.store.read(lambda session: session.get("published"))
    wanted = editions, base, now.replace(second=0, microsecond=0)
    if cached.made_for != wanted:
        body = await switch.store.search(make)
        cached.made_for, cached.body, cached.etag = wanted, body, sha256(body).hexdigest()[:32]
    return _conditional(request, cached.body, "application/atom+xml", cached.etag)


async def _published(request: web.Request) -> Case:
    case = await request.app[SWITCH].store.read(
        lambda s: alerts.get(s, request.match_info["number"])
    )
    if case is None or not case.editions:
        raise web.HTTPNotFound
    return case


@routes.get(_ALERT + "/cap/{edition:[0-9]{1,9}}")
async def cap_message(request: web.Request) -> web.Response:
    case, signer = await _published(request), request.app[SWITCH].setup.signer
    edition = int(request.match_info["edition"])
    if edition != len(case.editions):
        # An older edition may show a child who has since been found.
        raise web.HTTPGone if 0 < edition < len(case.editions) else web.HTTPNotFound
    body = cap.write(case, base_url(request)).encode()
    etag = sha256(body).hexdigest()[:32]
    return _conditional(
        request, signer.sign(body, ipaws=True) if signer else body, cap.MEDIA_TYPE, etag
    )


@routes.get(_ALERT)
async def poster(request: web.Request) -> web.Response:
    case = await _published(request)
    if case.public is None:
        return pages.page("ended.html", 410)
    return pages.page(
        "poster.html",
        case=case,
        form=case.public,
        texts=public_texts.texts(case.public, case.areas, public_texts.ENGLISH),
        spanish=public_texts.texts(case.public, case.areas, public_texts.SPANISH),
        Topic=Topic,
        is_spanish=is_spanish,
        spoken_date=public_texts.spoken_date,
        dialed=lambda number: re.sub("[^0-9+]", "", re.split("[,a-zA-Z]", number)[0]),
    )


@routes.get(_ALERT + "/photos/{digest}")
async def photo(request: web.Request) -> web.Response:
    case, digest = await _published(request), request.match_info["digest"]
    shown = (
        {each.picture.digest: each.picture for each in case.public.all_photos()}
        if case.public
        else {}
    )
    if digest not in shown:
        raise web.HTTPNotFound if case.public else web.HTTPGone
    data = await request.app[SWITCH].store.search(lambda session: blobs.get(session, digest))
    return pages.image(data, shown[digest].media_type)
