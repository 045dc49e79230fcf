"""Server-rendered pages, and the files that they load."""

from functools import cache, partial
from pathlib import Path
from typing import TYPE_CHECKING

from aiohttp import web

from gateway.background import Background
from gateway.ncic.records import image_data
from gateway.store.async_store import Store
from gateway.store.tables import blobs

if TYPE_CHECKING:
    import jinja2

_HERE = Path(__file__).parent
_STATIC = {path.name for path in (_HERE / "static").iterdir()}
_RENDERERS = Background(2, "renderer")
"""No message must wait for the event loop while a page is made."""

HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; style-src 'self'; img-src 'self'; script-src 'self'; "
        "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-store",
}

routes = web.RouteTableDef()


@cache
def _environment() -> "jinja2.Environment":
    import jinja2  # Not needed until someone looks at a page.

    return jinja2.Environment(
        loader=jinja2.FileSystemLoader(_HERE / "templates"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )


def _rendered(template: str, values: dict[str, object]) -> bytes:
    return _environment().get_template(template).render(values).encode(errors="replace")


async def page(template: str, status: int = 200, **values: object) -> web.Response:
    body = await _RENDERERS.run(partial(_rendered, template, values))
    return web.Response(
        body=body, status=status, content_type="text/html", charset="utf-8", headers=HEADERS
    )


async def image(store: Store, picture: image_data.Picture) -> web.Response:
    base64_text = await store.read_slow(lambda session: blobs.get(session, picture.digest))
    body = await _RENDERERS.run(partial(image_data.decoded, base64_text))
    return web.Response(body=body, content_type=picture.media_type, headers=HEADERS)


@routes.get("/public/static/{name}")
async def static(request: web.Request) -> web.FileResponse:
    if (name := request.match_info["name"]) not in _STATIC:
        raise web.HTTPNotFound
    return web.FileResponse(_HERE / "static" / name, headers={"Cache-Control": "no-cache"})
