"""The public's routes: the feed, and each alert's CAP message, poster and photos."""

import io
import re
from collections.abc import Callable
from hashlib import sha256

from aiohttp import web

from gateway.amber.alert import Topic
from gateway.amber.lifecycle.case import Case
from gateway.amber.public import texts
from gateway.amber.public.areas import geocoded
from gateway.amber.public.poster_words import PosterWords
from gateway.amber.public.texts import ENGLISH, SPANISH, Language
from gateway.formats.alert import cap
from gateway.store.session import Session
from gateway.store.tables import alerts, counters
from gateway.web import rendering
from gateway.web.state import SWITCH, base_url

MAX_IN_THE_FEED, _LISTED = 500, 100
_ALERT = "/public/alerts/{number:[0-9a-f-]+}"
_TELEPHONE = re.compile(r"(\+?1[-. ]?)?\(?[0-9]{3}\)?[-. ]?[0-9]{3}[-. ]?[0-9]{4}")

routes = web.RouteTableDef()


class Feed:
    """The feed as it was last made."""

    made_for: object = None
    body = b""
    etag = ""


FEED = web.AppKey("feed", Feed)


def _etag(content: bytes) -> str:
    return sha256(content).hexdigest()[:32]


def _conditional(
    request: web.Request, body: Callable[[], bytes], media_type: str, etag: str
) -> web.Response:
    headers = {"ETag": f'"{etag}"', "Cache-Control": "no-cache", "Access-Control-Allow-Origin": "*"}
    if any(each.value in (etag, "*") for each in request.if_none_match or ()):
        return web.Response(status=304, headers=headers)
    return web.Response(body=body(), content_type=media_type, headers=headers)


@routes.get("/public/alerts.atom")
async def feed(request: web.Request) -> web.Response:
    switch, base, cached = request.app[SWITCH], base_url(request), request.app[FEED]
    now = switch.clock.now()

    def make(session: Session) -> bytes:
        # A cancel stays for as long as the message that it cancels could be in force.
        cases = alerts.published(session, now - cap.LIFETIME, MAX_IN_THE_FEED)
        updated = counters.last_edition_sent(session) or "1970-01-01T00:00:00-00:00"
        return cap.feed(cases, base, switch.runtime.ori, updated).encode()

    editions = await switch.store.read(counters.editions)
    wanted = editions, base, now.replace(second=0, microsecond=0)
    if cached.made_for != wanted:
        body = await switch.store.read_slow(make)
        cached.made_for, cached.body, cached.etag = wanted, body, _etag(body)
    return _conditional(request, lambda: cached.body, "application/atom+xml", cached.etag)


async def _published(request: web.Request) -> Case:
    case = await request.app[SWITCH].store.read(
        lambda s: alerts.get(s, request.match_info["number"])
    )
    if case is None or not case.editions or case.is_held:
        raise web.HTTPNotFound
    return case


@routes.get(_ALERT + "/cap/{edition:[0-9]{1,9}}")
async def cap_message(request: web.Request) -> web.Response:
    case, signer = await _published(request), request.app[SWITCH].runtime.signer
    edition = int(request.match_info["edition"])
    if edition != len(case.editions):
        # An older edition may show a child who has since been found.
        raise web.HTTPGone if 0 < edition < len(case.editions) else web.HTTPNotFound
    if signer is None:
        body = cap.write(case.bulletin(), base_url(request)).encode()
        return _conditional(request, lambda: body, cap.MEDIA_TYPE, _etag(body))
    body = cap.write(case.bulletin(), _own_url(request)).encode()
    etag = _etag(body + signer.certificate.signature)
    return _conditional(request, lambda: signer.sign(body, ipaws=True), cap.MEDIA_TYPE, etag)


def _own_url(request: web.Request) -> str:
    """Never from the Host header: anyone could have us sign an alert that links to their site."""
    if request.app[SWITCH].runtime.config.gateway.public_url:
        return base_url(request)
    host, port, *_ = request.get_extra_info("sockname", ("localhost", 80))
    return f"{request.scheme}://{f'[{host}]' if ':' in host else host}:{port}"


def _language(request: web.Request) -> Language:
    return SPANISH if request.query.get("lang", "").lower().startswith("es") else ENGLISH


@routes.get("/public")
@routes.get("/public/")
async def index(request: web.Request) -> web.Response:
    switch, language = request.app[SWITCH], _language(request)
    cases = await switch.store.read_slow(lambda s: alerts.published(s, switch.clock.now(), _LISTED))
    live = [(case, texts.texts(case.public, case.areas, language)) for case in cases if case.public]
    return await rendering.page("index.html", live=live, say=PosterWords(language))


@routes.get(_ALERT)
async def poster(request: web.Request) -> web.Response:
    case, language = await _published(request), _language(request)
    if (form := case.public) is None:
        english, spanish = (texts.worded_for(each, adult=case.adult) for each in (ENGLISH, SPANISH))
        return await rendering.page("ended.html", 410, english=english, spanish=spanish)
    in_spanish = texts.own_messages(form, SPANISH) or [texts.texts(form, case.areas, SPANISH).long]
    is_spanish = language is SPANISH
    return await rendering.page(
        "poster.html",
        case=case,
        form=form,
        url=cap.page_url(base_url(request), case.number),
        places=[area.name for area in geocoded(case.areas)],
        texts=texts.texts(form, case.areas, language),
        messages=in_spanish if is_spanish else texts.own_messages(form, ENGLISH),
        spanish=in_spanish * (form.spanish and not is_spanish),
        Topic=Topic,
        say=PosterWords(texts.worded_for(language, adult=form.adult)),
        dialed=_dialed,
    )


@routes.get(_ALERT + "/qr.svg")
async def qr_code(request: web.Request) -> web.Response:
    """For a printed poster: it leads to the page, which knows when the alert has ended."""
    import segno

    case, out = await _published(request), io.BytesIO()
    code = segno.make(cap.page_url(base_url(request), case.number), error="m", micro=False)
    code.save(out, kind="svg", scale=4, light="#fff")
    return web.Response(
        body=out.getvalue(), content_type="image/svg+xml", headers=rendering.HEADERS
    )


def _dialed(words: str) -> str:
    """The first whole number among the words, without its extension; empty if there is none."""
    number = _TELEPHONE.search(words)
    return re.sub("[^0-9+]", "", number[0]) if number else ""


@routes.get(_ALERT + "/photos/{digest}")
async def photo(request: web.Request) -> web.Response:
    case, digest = await _published(request), request.match_info["digest"]
    if case.public is None:
        raise web.HTTPGone
    shown = {each.picture.digest: each.picture for each in case.public.all_photos()}
    if digest not in shown or not (body := await request.app[SWITCH].photos.get(digest)):
        raise web.HTTPNotFound
    return web.Response(body=body, content_type=shown[digest].media_type, headers=rendering.HEADERS)
