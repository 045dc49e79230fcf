"""The OpenAPI description of every route."""

import json
from functools import cache
from importlib.metadata import version

from aiohttp import web

from gateway.resources import SCHEMAS

routes = web.RouteTableDef()


@cache
def _document() -> str:
    document = json.loads((SCHEMAS / "openapi.json").read_bytes())
    document["info"]["version"] = version("nlets-gateway")
    return json.dumps(document)


@routes.get("/openapi.json")
async def openapi(request: web.Request) -> web.Response:
    return web.json_response(text=_document())
