"""The first page: what needs attention."""

from datetime import UTC, timedelta

from aiohttp import web
from msgspec import Struct

from gateway.config.runtime import RuntimeConfig
from gateway.ncic.context import Context
from gateway.ncic.records.change_set import END, ChangeSet
from gateway.store.session import Session
from gateway.store.tables import alerts, confirmations, counters, outbox
from gateway.store.tables.outbox import Backlog
from gateway.store.tables.records import Records
from gateway.web.console.access import Visit, for_operators

_SHOWN = 12
_MAX_COUNTED = 1000

routes = web.RouteTableDef()


def context_of(visit: Visit, session: Session, *, test: bool = False) -> Context:
    return Context(ChangeSet(Records(session)), visit.now, visit.switch.runtime.settings, test=test)


class Queue(Struct, frozen=True):
    """All that waits for one peer; in a sandbox, which has no peers, for one mailbox."""

    name: str
    mailboxes: list[str]
    count: int
    oldest: str
    why: str
    is_failing: bool


def _queue(name: str, backlogs: list[Backlog], runtime: RuntimeConfig, *, paused: bool) -> Queue:
    peer, error = runtime.peers.get(name), max(each.error for each in backlogs)
    is_gone = peer is None and not runtime.is_sandbox
    is_pushed = bool(peer and peer.config.push_url)
    if is_gone:
        why = "No longer a peer"
    elif paused:
        why = "Paused"
    elif is_pushed:
        why = f"Push failing: {error}" if error else "Being pushed"
    else:
        why = "Not collected yet"
    return Queue(
        name,
        [each.mailbox for each in backlogs if each.mailbox != name],
        sum(each.count for each in backlogs),
        min(each.oldest for each in backlogs),
        why,
        is_gone or paused or (is_pushed and bool(error)),
    )


def queues(session: Session, runtime: RuntimeConfig) -> list[Queue]:
    """Those that are failing first, then the oldest."""
    grouped: dict[str, list[Backlog]] = {}
    for each in outbox.backlogs(session):
        grouped.setdefault(each.peer or each.mailbox, []).append(each)
    found = [_queue(n, b, runtime, paused=outbox.is_paused(session, n)) for n, b in grouped.items()]
    return sorted(found, key=lambda each: (not each.is_failing, each.oldest))


@routes.get("/console")
@routes.get("/console/")
@for_operators
async def overview(visit: Visit) -> web.Response:
    runtime = visit.switch.runtime
    this_hour = visit.now.astimezone(UTC).replace(minute=0, second=0, microsecond=0)
    hours = [this_hour - timedelta(hours=n) for n in range(23, -1, -1)]

    def gather(session: Session) -> dict[str, object]:
        context = context_of(visit, session)
        entries = context.between("INCOMPLETE|", f"INCOMPLETE|{END}", most=_MAX_COUNTED)
        incomplete = [nic for _, nic in entries]
        return {
            "cases": alerts.recent(session, _SHOWN, live=True),
            "live": alerts.live_count(session),
            "awaiting": alerts.awaiting(session),
            "unmatched": alerts.unmatched_cancels(session, _SHOWN),
            "incomplete": context.records(sorted(incomplete, reverse=True)[:_SHOWN]),
            "incomplete_count": len(incomplete),
            "overdue": confirmations.overdue(session),
            "queues": queues(session, runtime),
            "parked": outbox.parked_count(session),
            "traffic": [(h.astimezone(runtime.zone), *counters.traffic(session, h)) for h in hours],
        }

    if visit.is_refresh:
        await visit.audit_watching("overview")
    else:
        await visit.audit("view", "overview")
    return await visit.page("overview", 200, most_counted=_MAX_COUNTED, **await visit.read(gather))


@routes.get("/console/{rest:.+}")
@for_operators
async def elsewhere(visit: Visit) -> web.Response:
    return await visit.page("problem", 404, problem="There is no such page.")
