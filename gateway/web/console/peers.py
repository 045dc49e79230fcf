"""Peers and channels: how each is doing, and pausing the pushes to one."""

from datetime import datetime

from aiohttp import web

from gateway.config.runtime import RuntimeConfig
from gateway.store.session import Session
from gateway.store.tables import log, outbox
from gateway.web.console.access import ADMINISTRATOR, VIEWER, Visit, for_roles
from gateway.web.console.overview import queues

routes = web.RouteTableDef()


def _expiries(runtime: RuntimeConfig) -> dict[str, datetime]:
    """The first of each peer's certificates to lapse, and each of the gateway's own."""
    names = {f"peers[{n}]": each.name for n, each in enumerate(runtime.config.peers)}
    names |= {f"channels[{n}]": each.name for n, each in enumerate(runtime.config.channels)}
    latest_first = sorted(runtime.expiries.items(), key=lambda item: item[1], reverse=True)
    return {names.get(key.partition(".")[0], key): expiry for key, expiry in latest_first}


@routes.get("/console/peers")
@for_roles(ADMINISTRATOR, VIEWER)
async def listing(visit: Visit) -> web.Response:
    runtime = visit.switch.runtime
    waiting, paused = await visit.read(
        lambda session: (
            {each.name: each for each in queues(session, runtime)},
            {name for name in runtime.peers if outbox.is_paused(session, name)},
        )
    )
    await visit.audit("view", "peers")
    return await visit.page(
        "peers", peers=runtime.peers, waiting=waiting, paused=paused, expiries=_expiries(runtime)
    )


@routes.post("/console/peers")
@for_roles(ADMINISTRATOR)
async def pause_or_resume(visit: Visit) -> web.Response:
    action = "pause" if "pause" in visit.form else "resume"
    peer = visit.switch.runtime.peers.get(visit.form.get(action, ""))
    if peer is None or not peer.config.push_url:
        return await visit.problem(404, "Nothing is pushed to a peer or channel of that name.")

    def job(session: Session) -> None:
        outbox.pause(session, peer.name, paused=action == "pause")
        log.append(session, visit.now, visit.event(action, peer.name))

    await visit.switch.store.write(job)
    return visit.redirect("/console/peers")
