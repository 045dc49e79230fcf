"""What the routes of one process share."""

import asyncio
from collections.abc import Awaitable, Callable

from aiohttp import web

from gateway.switch.switch import Switch

Handler = Callable[[web.Request], Awaitable[web.StreamResponse]]

SWITCH = web.AppKey("switch", Switch)
CLOSING = web.AppKey("closing", asyncio.Event)


def base_url(request: web.Request) -> str:
    configured = request.app[SWITCH].runtime.config.gateway.public_url
    return configured.rstrip("/") or f"{request.scheme}://{request.host}"
