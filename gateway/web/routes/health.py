"""Readiness, and Prometheus metrics. No label ever holds what a sender wrote."""

import logging
import os
from collections.abc import Iterator
from datetime import datetime
from functools import partial

from aiohttp import web
from prometheus_client import (
    CONTENT_TYPE_LATEST,
    CollectorRegistry,
    Counter,
    Histogram,
    generate_latest,
)
from prometheus_client.core import CounterMetricFamily, GaugeMetricFamily, Metric
from prometheus_client.multiprocess import MultiProcessCollector
from prometheus_client.registry import Collector

from gateway.findings import Rule
from gateway.formats.ncic import record_copy
from gateway.formats.nlets.envelope import BODIES, HIT_CONFIRMATION
from gateway.ncic.keys import KEYS
from gateway.store.session import Session
from gateway.store.tables import alerts, confirmations, outbox
from gateway.store.tables.log import Endpoint
from gateway.switch.inbound.intake import Caller
from gateway.switch.switch import HttpReply, Switch
from gateway.web.auth import for_peers, refuse
from gateway.web.state import CLOSING, SWITCH

_KNOWN_KEYS = frozenset((*KEYS, *BODIES, *HIT_CONFIRMATION, *record_copy.KEYS))
_SECONDS = (0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1, 5)

routes = web.RouteTableDef()
logger = logging.getLogger(__name__)


class Metrics:
    """The counts and timings of the answers given."""

    def __init__(self) -> None:
        self.registry = registry = CollectorRegistry()
        if "PROMETHEUS_MULTIPROC_DIR" in os.environ:
            MultiProcessCollector(self.registry)  # type: ignore[no-untyped-call]
            registry = CollectorRegistry()
        self._has_failed = False
        labels = ("door", "key", "status")
        self._messages = Counter("nlets_messages", "Messages answered.", labels, registry=registry)
        histogram = partial(Histogram, registry=registry, buckets=_SECONDS)
        self._seconds = histogram("nlets_message_seconds", "From arrival to reply.", ["door"])
        self._denials = Counter(
            "nlets_denials", "Answers of 401 or 403, on any route.", ["status"], registry=registry
        )

    def count(self, endpoint: Endpoint, answer: HttpReply, seconds: float) -> None:
        key = answer.key if answer.key in _KNOWN_KEYS else "other"
        try:
            self._messages.labels(endpoint, key, answer.status).inc()
            self._seconds.labels(endpoint).observe(seconds)
        except Exception:
            self._note_fault()

    def count_denial(self, status: int) -> None:
        try:
            self._denials.labels(status).inc()
        except Exception:
            self._note_fault()

    def _note_fault(self) -> None:
        """A message that has been stored must get its reply, counted or not."""
        if not self._has_failed:
            logger.exception("metrics cannot be kept")
        self._has_failed = True


METRICS = web.AppKey("metrics", Metrics)


class _Gauges(Collector):
    def __init__(self, switch: Switch, session: Session) -> None:
        self.families = list(_gauges(switch, session))

    def collect(self) -> list[Metric]:
        return self.families


def _gauges(switch: Switch, session: Session) -> Iterator[Metric]:
    now = switch.clock.now()
    depths = dict.fromkeys(switch.runtime.peers or ["sandbox"], 0)
    ages = dict.fromkeys(depths, 0.0)
    for backlog in outbox.backlogs(session):
        peer = backlog.peer or "sandbox"
        depths[peer] = depths.get(peer, 0) + backlog.count
        age = now - datetime.fromisoformat(backlog.oldest)
        ages[peer] = max(ages.get(peer, 0), age.total_seconds())
    overdue = confirmations.overdue_count(session)
    expiries = {key: when.timestamp() for key, when in switch.runtime.expiries.items()}
    for name, about, label, values in (
        ("queue_depth", "Messages waiting for a peer.", "peer", depths),
        ("queue_oldest_age_seconds", "Age of the oldest of them.", "peer", ages),
        ("certificate_expiry_timestamp_seconds", "When a certificate lapses.", "key", expiries),
    ):
        family = GaugeMetricFamily(f"nlets_{name}", about, labels=[label])
        for subject, value in values.items():
            family.add_metric([subject], value)
        yield family
    for name, about, value in (
        ("parked_messages", "Messages that wait for an operator.", outbox.parked_count(session)),
        ("live_alerts", "Real alerts that have not been canceled.", alerts.live_count(session)),
        ("awaiting_approval", "Alerts that wait for an operator.", len(alerts.awaiting(session))),
        ("overdue_confirmations", "Unanswered hit confirmations.", overdue),
        ("store_queue_depth", "Writes waiting in this process.", switch.store.waiting),
        ("unanswered_messages", "Messages waiting in this process.", switch.backlog.messages),
    ):
        yield GaugeMetricFamily(f"nlets_{name}", about, value)
    for name, about, seconds in (
        ("", "Time that this process has held the write lock.", switch.store.lock_seconds),
        ("_cpu", "Processor time that it has spent under the lock.", switch.store.lock_cpu_seconds),
    ):
        yield CounterMetricFamily(f"nlets_write_lock{name}_seconds", about, seconds)


@routes.get("/metrics")
@for_peers(Endpoint.METRICS)
async def metrics(request: web.Request, caller: Caller) -> web.Response:
    if caller.peer.config.public:
        return await refuse(request, caller, Rule.FORBIDDEN, "a public peer only receives")
    switch = request.app[SWITCH]
    gauges = await switch.store.read_slow(lambda session: _Gauges(switch, session))
    body = generate_latest(request.app[METRICS].registry) + generate_latest(gauges)
    return web.Response(body=body, headers={"Content-Type": CONTENT_TYPE_LATEST})


@routes.get("/healthz")
async def health(request: web.Request) -> web.Response:
    store = request.app[SWITCH].store
    if request.app[CLOSING].is_set():
        return web.Response(status=503, text="stopping\n")
    await store.check()
    return web.Response(text="ok\n")
