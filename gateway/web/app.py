"""The routes, put together."""

import asyncio

from aiohttp import web

from gateway.store.backends.base import StoreError
from gateway.switch.outbound.link import TAKES_COPIES, VIA
from gateway.switch.switch import Switch
from gateway.web import auth, rendering
from gateway.web.console import (
    access,
    alerts,
    coordinator,
    inbox,
    inquiry,
    messages,
    overview,
    peers,
    record_forms,
    records,
    sign_in,
    workbench,
)
from gateway.web.routes import health, mailbox, openapi, public
from gateway.web.routes import messages as message_routes
from gateway.web.routes import records as record_routes
from gateway.web.state import CLOSING, SWITCH, Handler

SILENT = web.AppKey("silent", set[object])
"""The connections that have yet to send a whole request head."""


@web.middleware
async def _gate(request: web.Request, handler: Handler) -> web.StreamResponse:
    request.app[SILENT].discard(request.protocol)
    is_foreign = request.app[SWITCH].runtime.is_sandbox and auth.is_foreign(request)
    try:
        response = await (auth.refuse_foreign if is_foreign else handler)(request)
    except StoreError:
        text = "The store cannot be used now.\n"
        return web.Response(status=503, text=text, headers={"Retry-After": "1"})
    if response.status in (401, 403):
        request.app[health.METRICS].count_denial(response.status)
    return response


async def _say_what_we_take(request: web.Request, response: web.StreamResponse) -> None:
    if VIA in request.headers:
        response.headers[TAKES_COPIES] = "1"


async def _to_the_index(request: web.Request) -> web.Response:
    raise web.HTTPFound("/public/")


def public_application(main: web.Application) -> web.Application:
    """For a port that the whole world may reach. It has no route that takes a message."""
    app = web.Application(middlewares=[_gate])
    app[SWITCH], app[SILENT], app[health.METRICS] = main[SWITCH], main[SILENT], main[health.METRICS]
    app[public.FEED] = public.Feed()
    app.add_routes([*public.routes, *rendering.routes, web.get("/", _to_the_index)])
    return app


def application(switch: Switch) -> web.Application:
    app = web.Application(middlewares=[_gate], client_max_size=4 * 2**20)
    app.on_response_prepare.append(_say_what_we_take)
    app[SWITCH] = switch
    app[CLOSING] = asyncio.Event()
    app[SILENT] = set()
    app[message_routes.INTAKE] = message_routes.Intake()
    app[health.METRICS] = health.Metrics()
    app[public.FEED] = public.Feed()
    app[access.LOOKS] = {}
    for module in (
        message_routes,
        mailbox,
        record_routes,
        health,
        openapi,
        public,
        rendering,
        sign_in,
        coordinator,
        inquiry,
        inbox,
        record_forms,
        peers,
        overview,
        alerts,
        messages,
        records,
        workbench,
    ):
        app.add_routes(module.routes)
    return app
