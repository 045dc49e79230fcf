"""The first page: what needs attention."""

from datetime import timedelta

from aiohttp import web

from gateway.ncic.context import Context
from gateway.ncic.file import END, File
from gateway.store import alerts, confirmations, log, outbox
from gateway.store.outbox import Backlog
from gateway.store.records import Records
from gateway.store.session import Session
from gateway.switch.setup import Setup
from gateway.web.console.access import Visit, for_operators

_SHOWN = 12

routes = web.RouteTableDef()


def context_of(visit: Visit, session: Session, *, test: bool = False) -> Context:
    return Context(
        File(Records(session)), visit.switch.clock.now(), visit.switch.setup.settings, test=test
    )


def _why(backlog: Backlog, setup: Setup) -> str:
    peer = setup.peers.get(backlog.peer)
    if peer is None and not setup.is_sandbox:
        return "No longer a peer in the configuration"
    if peer and peer.config.push_url:
        return f"Push failing: {backlog.error}" if backlog.error else "Being pushed"
    return "Not yet collected from the mailbox"


@routes.get("/console")
@routes.get("/console/")
@for_operators
async def overview(visit: Visit) -> web.Response:
    setup, now = visit.switch.setup, visit.switch.clock.now()
    hours = [
        now.replace(minute=0, second=0, microsecond=0) - timedelta(hours=n)
        for n in range(23, -1, -1)
    ]

    def gather(session: Session) -> dict[str, object]:
        context = context_of(visit, session)
        incomplete = [
            nic for _, nic in context.between("INCOMPLETE|", f"INCOMPLETE|{END}", most=1000)
        ]
        backlogs = sorted(outbox.backlogs(session), key=lambda each: (not each.error, each.oldest))
        return {
            "cases": alerts.recent(session, _SHOWN, live=True),
            "live": alerts.live_count(session),
            "incomplete": context.records(incomplete[:_SHOWN]),
            "incomplete_count": len(incomplete),
            "overdue": confirmations.overdue(session),
            "backlogs": [(each, _why(each, setup)) for each in backlogs[:50]],
            "parked": outbox.parked_count(session),
            "traffic": [
                (hour.astimezone(setup.zone), *log.traffic(session, hour)) for hour in hours
            ],
        }

    if "X-Refresh" in visit.request.headers:
        await visit.audit_watching("overview")
    else:
        await visit.audit("view", "overview")
    return visit.page("overview", 200, now=now, **await visit.read(gather))
