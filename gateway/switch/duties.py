"""The work that no one asks for: the engine's timers, overdue confirmations and retention."""

import asyncio
import logging
import multiprocessing
import os
import threading
from concurrent.futures import ProcessPoolExecutor
from datetime import date, datetime, timedelta
from functools import partial

from gateway.ncic import cross_search, timers
from gateway.ncic.context import Context
from gateway.ncic.cross_search import Candidates
from gateway.ncic.file import File
from gateway.ncic.record import Record
from gateway.ncic.settings import Settings
from gateway.store import confirmations as stored_confirmations
from gateway.store import retention
from gateway.store.database import StoreError
from gateway.store.log import Event
from gateway.store.records import Records
from gateway.store.session import Session, opened
from gateway.switch import confirmations
from gateway.switch.journey import Journey
from gateway.switch.service import Switch

_AT_A_TIME = 8
_SMALL_FILE = 200
"""A cross-search of more records than this is given to another process."""
_EXPIRY_WARNING = timedelta(30)

logger = logging.getLogger(__name__)


def _context(session: Session, now: datetime) -> Context:
    return Context(File(Records(session)), now, Settings(), test=False)


def _cross_search(session: Session, records: list[Record], now: datetime) -> dict[str, Candidates]:
    return {record.nic: cross_search.search(record, _context(session, now)) for record in records}


def _cross_search_apart(
    location: str, records: list[Record], now: datetime
) -> dict[str, Candidates]:
    with opened(location) as session, session.reading():
        return _cross_search(session, records, now)


def _be_a_helper() -> None:
    """Yield the processor to the gateway, and do not outlive it."""
    if hasattr(os, "nice"):
        os.nice(10)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(0)


class Duties:
    def __init__(self, switch: Switch) -> None:
        self.switch = switch
        self.caught_up = asyncio.Event()
        self._helper: ProcessPoolExecutor | None = None
        self._housekept: date | None = None
        self._task = asyncio.create_task(self._forever())

    async def close(self) -> None:
        self._task.cancel()
        await asyncio.gather(self._task, return_exceptions=True)
        self._dismiss_helper()

    def _dismiss_helper(self) -> None:
        if self._helper:
            self._helper.shutdown(wait=False, cancel_futures=True)
            self._helper = None

    async def _forever(self) -> None:
        while True:
            try:
                await self._confirmations()
                while await self._timers():
                    await self._confirmations()
                self.caught_up.set()
                await self._housekeep()
            except StoreError:
                pass  # The store has said so itself; what is due stays due.
            except Exception as fault:
                logger.exception("a timed duty failed", extra={"cause": type(fault).__name__})
            self.caught_up.set()
            self._dismiss_helper()
            await asyncio.sleep(1)

    def _journey(self, session: Session) -> Journey:
        return Journey(session, self.switch.setup, self.switch.clock.now())

    async def _confirmations(self) -> None:
        def flag(session: Session) -> None:
            journey = self._journey(session)
            if confirmations.flag_overdue(journey):
                journey.finish(Event("gateway", "", "timer", "confirmation", outcome="overdue"))

        now = self.switch.clock.now()
        if await self.switch.store.read(partial(stored_confirmations.past_due, now=now)):
            await self.switch.store.write(flag)

    async def _timers(self) -> bool:
        store, now = self.switch.store, self.switch.clock.now()
        due = await store.search(lambda s: timers.due_records(_context(s, now), _AT_A_TIME))
        candidates = await self._candidates(
            [r for r in due if timers.needs_cross_search(r, now)], now
        )

        def run(record: Record, session: Session) -> None:
            journey = self._journey(session)
            context = journey.context()
            current = context.record(record.nic)
            # Another node may have been quicker, or the record may have changed meanwhile.
            if current and current.updated == record.updated and current.due == record.due:
                timers.run(record.nic, candidates, context)
                journey.finish(Event("gateway", "", "timer", "timer", record.ori, record.nic))

        await asyncio.gather(*(store.write(partial(run, record)) for record in due))
        return bool(due)

    async def _candidates(self, records: list[Record], now: datetime) -> dict[str, Candidates]:
        store = self.switch.store

        def is_small(session: Session) -> bool:
            context = _context(session, now)
            return all(cross_search.fewer_than(_SMALL_FILE, record, context) for record in records)

        if not records:
            return {}
        if await store.search(is_small):
            return await store.search(partial(_cross_search, records=records, now=now))
        self._helper = self._helper or ProcessPoolExecutor(
            1, multiprocessing.get_context("spawn"), _be_a_helper
        )
        loop = asyncio.get_running_loop()
        return await loop.run_in_executor(
            self._helper, _cross_search_apart, store.location, records, now
        )

    async def _housekeep(self) -> None:
        store, setup, now = self.switch.store, self.switch.setup, self.switch.clock.now()
        if self._housekept == now.date():
            return
        self._housekept = now.date()
        for key, expiry in setup.expiries.items():
            if expiry - now < _EXPIRY_WARNING:
                logger.warning(
                    "a certificate is running out",
                    extra={"key": key, "expires": expiry.isoformat()},
                )
        before = now - timedelta(setup.config.gateway.retention_days)
        if not await store.read(partial(retention.is_due, before=before)):
            return
        while await store.write(partial(retention.prune_log, before=before, now=now)):
            pass
        for sql, parameters in await store.search(lambda s: list(retention.leftovers(s, before))):
            await store.write(partial(_run, sql=sql, parameters=parameters))


def _run(session: Session, sql: str, parameters: list[object]) -> None:
    session.run(sql, parameters)
