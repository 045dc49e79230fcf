"""The work that no one asks for: the engine's timers, overdue confirmations and retention."""

import asyncio
import logging
import multiprocessing
import os
import threading
from collections.abc import Callable
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from datetime import date, datetime, timedelta
from functools import partial
from operator import methodcaller

from gateway.config.runtime import EXPIRY_WARNING
from gateway.formats.xml import writing
from gateway.ncic.context import Context
from gateway.ncic.notices import cross_search, timers
from gateway.ncic.notices.cross_search import Candidates
from gateway.ncic.records.change_set import ChangeSet
from gateway.ncic.records.record import Record
from gateway.ncic.settings import Settings
from gateway.ncic.spec import numbering
from gateway.store import retention
from gateway.store.backends.base import StoreError
from gateway.store.session import Session, opened
from gateway.store.tables import confirmations, log, outbox
from gateway.store.tables.records import Records
from gateway.switch.handlers import hit_confirmation, publication
from gateway.switch.switch import Switch
from gateway.switch.unit_of_work import UnitOfWork

_AT_A_TIME = 8
_SMALL_FILE = 200
"""A cross-search of more records than this is given to another process."""

logger = logging.getLogger(__name__)


def _context(session: Session, now: datetime) -> Context:
    return Context(ChangeSet(Records(session)), now, Settings(), test=False)


def _cross_search(session: Session, record: Record, now: datetime) -> Candidates:
    return cross_search.search(record, _context(session, now))


def _cross_search_apart(location: str, record: Record, now: datetime) -> Candidates:
    with opened(location, may_be_new=False) as session, session.reading():
        return _cross_search(session, record, now)


def _be_a_helper() -> None:
    """Yield the processor to the gateway, and do not outlive it."""
    if hasattr(os, "nice"):
        os.nice(10)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(0)


class Scheduler:
    """A task that does, every second, whatever has fallen due."""

    def __init__(self, switch: Switch) -> None:
        self.switch = switch
        self.caught_up = asyncio.Event()
        self._helper: ProcessPoolExecutor | None = None
        self._housekept: date | None = None
        self._failed: set[str] = set()
        """Records whose timers failed in this round, and must not hold up those behind them."""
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
                await self._overdue()
                while await self._timers():
                    await self._overdue()
                self.caught_up.set()
                await self._housekeep()
            except StoreError:
                pass  # The store has said so itself; what is due stays due.
            except Exception as fault:
                logger.exception("a timed duty failed", extra={"cause": type(fault).__name__})
            self.caught_up.set()
            self._failed.clear()
            self._dismiss_helper()
            await asyncio.sleep(1)

    async def _overdue(self) -> None:
        def flag(unit: UnitOfWork) -> None:
            if hit_confirmation.flag_overdue(unit):
                unit.finish(log.timer_event("confirmation", outcome="overdue"))

        now = self.switch.clock.now()
        if await self.switch.store.read(partial(confirmations.past_due, now=now)):
            await self.switch.commit(flag)
        if await self.switch.store.read(partial(publication.overdue, now=now)):
            await self.switch.commit(publication.remind)

    async def _timers(self) -> bool:
        store, now = self.switch.store, self.switch.clock.now()
        most = _AT_A_TIME + len(self._failed)
        due = await store.read_slow(lambda s: timers.due_records(_context(s, now), most))
        due = [record for record in due if record.nic not in self._failed]
        outcomes = await asyncio.gather(
            *(self._carry_out(record, now) for record in due), return_exceptions=True
        )
        for record, outcome in zip(due, outcomes, strict=True):
            if isinstance(outcome, StoreError):
                raise outcome
            if outcome:
                self._failed.add(record.nic)
                about = {"cause": type(outcome).__name__, "nic": record.nic}
                logger.error("a timed duty failed", exc_info=outcome, extra=about)
        return bool(due)

    async def _carry_out(self, record: Record, now: datetime) -> None:
        is_searched = timers.needs_cross_search(record, now)
        candidates = await self._candidates(record, now) if is_searched else None

        def run(unit: UnitOfWork) -> None:
            context = unit.context()
            current = context.record(record.nic)
            # Another node may have been quicker, or the record may have changed meanwhile.
            if current and current.updated == record.updated and current.due == record.due:
                timers.run(record.nic, candidates, context)
                unit.finish(log.timer_event("timer", record.ori, record.nic))

        await self.switch.commit(run)

    async def _candidates(self, record: Record, now: datetime) -> Candidates:
        store = self.switch.store

        def is_large(session: Session) -> bool:
            return cross_search.has_more_than(_SMALL_FILE, record, _context(session, now))

        if await store.read_slow(is_large):
            try:
                if self._helper is None:
                    logger.info("the cross-search starts a helper process")
                    spawning = multiprocessing.get_context("spawn")
                    self._helper = ProcessPoolExecutor(1, spawning, _be_a_helper)
                search = self._helper.submit(_cross_search_apart, store.location, record, now)
                return await asyncio.wrap_future(search)
            except (BrokenExecutor, OSError) as fault:
                # Slower messages for a while are better than a match that no one hears of.
                cause = {"cause": type(fault).__name__}
                logger.warning("the cross-search has no helper process", extra=cause)
        return await store.scan(partial(_cross_search, record=record, now=now))

    async def _housekeep(self) -> None:
        store, runtime, now = self.switch.store, self.switch.runtime, self.switch.clock.now()
        if self._housekept == now.date():
            return
        self._housekept = now.date()
        for key, expiry in runtime.expiries.items():
            if expiry - now < EXPIRY_WARNING:
                about = {"key": key, "expires": expiry.isoformat()}
                logger.warning("a certificate is running out", extra=about)
        block = runtime.settings.nic_block
        if await store.read(lambda s: Records(s).last_serial(block)) > 0.9 * numbering.size(block):
            logger.warning("record numbers are running out", extra={"nic_block": block})
        before = now - timedelta(runtime.config.gateway.retention_days)
        if not await store.read(partial(retention.is_due, before=before)):
            return
        while await store.write(partial(retention.prune_log, before=before, now=now)):
            pass
        # In this order, as a payload that is removed lets go of its blobs.
        for find in (retention.leftovers, _unused_blobs):
            await self._remove(partial(find, before=before))

    async def _remove(self, find: Callable[[Session], retention.Removals]) -> None:
        for statement in await self.switch.store.scan(lambda session: list(find(session))):
            await self.switch.store.write(methodcaller("run", *statement))


def _unused_blobs(session: Session, before: datetime) -> retention.Removals:
    bodies = outbox.bodies_like(session, f"%{writing.stored('%')}%")
    digests = (digest for body in bodies for digest in writing.split_at_stored(body)[1::2])
    return retention.unused_blobs(session, before, digests)
