"""The store for the event loop, which never waits on disk.

One thread writes. It takes up to 64 waiting jobs into one transaction, each in a savepoint of
its own, and answers them only after the commit.
"""

import asyncio
import logging
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import AbstractContextManager, nullcontext, suppress
from functools import partial
from queue import SimpleQueue
from typing import Any, NamedTuple, TypeVar

from gateway.background import Background
from gateway.ncic.records.change_set import CodeLists
from gateway.store.backends.base import StoreError
from gateway.store.session import Session, connect, open_session

T = TypeVar("T")
Mail = set[tuple[str, str]] | None
"""The peers and mailboxes that have new mail; None if any may have."""

_NO_MAIL: Mail = set()

MAX_WAITING = 512
_MAX_IN_A_COMMIT = 64

logger = logging.getLogger(__name__)


class _Job(NamedTuple):
    work: Callable[[Session], object]
    stages: Sequence[Callable[[], None]]
    future: "asyncio.Future[Any]"


class OverloadError(StoreError):
    """Too much is waiting already."""


class Store:
    """The database as the event loop uses it: one thread that writes, and a few that read."""

    def __init__(self, location: str, on_mail: Callable[[Mail], None], *, shared: bool) -> None:
        """`shared` says that other processes write too, so their mail must be watched for."""
        self.location = location
        self.waiting = 0
        self.is_failing = False
        self._on_mail = on_mail
        self._loop = asyncio.get_running_loop()
        self._writing: Session | None = open_session(location)
        with self._writing.reading():
            self.name = self._writing.get("name")
        self._jobs: SimpleQueue[_Job | None] = SimpleQueue()
        self._stop = threading.Event()
        self._local = threading.local()
        self._reading: list[Session] = []
        # Slow reads have threads of their own, so that a search never holds up a mailbox.
        self._readers = ThreadPoolExecutor(2, "reader")
        self._searchers = Background(2, "searcher")
        targets = (self._write_forever, self._watch) if shared else (self._write_forever,)
        self._threads = [threading.Thread(target=target, daemon=True) for target in targets]
        for thread in self._threads:
            thread.start()

    async def write(
        self, job: Callable[[Session], T], stages: Sequence[Callable[[], None]] = ()
    ) -> T:
        """Its result, once all that it did is durable. If it raises, it has done nothing.

        `stages` is work that the job needs done first, and that needs no store. A busy writer does
        it between its commits: that keeps jobs in order, and two threads that take the interpreter
        from each other are a fifth slower than one.
        """
        if self.waiting >= MAX_WAITING:
            raise OverloadError("too many messages are waiting to be stored")
        if not self.waiting:
            for stage in stages:
                stage()
            stages = ()
        future: asyncio.Future[T] = self._loop.create_future()
        self.waiting += 1
        self._jobs.put(_Job(job, stages, future))
        return await future

    @property
    def code_lists(self) -> CodeLists:
        """The imported lists as the writer last saw them, for work that it checks afterwards."""
        writing = self._writing
        return writing.code_lists if writing else {}

    async def read(self, job: Callable[[Session], T]) -> T:
        return await self._loop.run_in_executor(self._readers, self._read, job)

    async def read_one(self, job: Callable[[Session], T]) -> T:
        """As `read`, for a job of one statement, which needs no transaction around it."""
        return await self._loop.run_in_executor(self._readers, self._read, job, nullcontext)

    async def read_slow(self, job: Callable[[Session], T]) -> T:
        return await self._searchers.run(partial(self._read, job))

    async def close(self) -> None:
        self._jobs.put(None)
        self._stop.set()
        await asyncio.to_thread(self._finish)

    def _finish(self) -> None:
        for thread in self._threads:
            thread.join()
        self._readers.shutdown()
        self._searchers.shutdown()
        for session in filter(None, (*self._reading, self._writing)):
            session.connection.close()

    def _read(
        self,
        job: Callable[[Session], T],
        within: Callable[[Session], AbstractContextManager[object]] = Session.reading,
        *,
        may_retry: bool = True,
    ) -> T:
        session: Session | None = getattr(self._local, "session", None)
        if session is None:
            session = self._local.session = Session(connect(self.location))
            self._reading.append(session)
        try:
            with within(session):
                return job(session)
        except session.connection.errors as error:
            self._local.session = None
            self._reading.remove(session)
            session.connection.close()
            if may_retry:
                return self._read(job, within, may_retry=False)
            raise _failure(error) from None

    def _write_forever(self) -> None:
        while first := self._jobs.get():
            self._write_group(first)
            del first  # It holds its whole message, however long the next is in coming.

    def _write_group(self, first: _Job) -> None:
        jobs = [first]
        while len(jobs) < _MAX_IN_A_COMMIT and not self._jobs.empty():
            if (job := self._jobs.get()) is None:
                self._jobs.put(None)
                break
            jobs.append(job)
        if ready := self._staged(jobs):
            self._loop.call_soon_threadsafe(self._answer, ready, *self._commit(ready))

    def _staged(self, jobs: list[_Job]) -> list[_Job]:
        """Those that pass their stages. Each stage is done for all in a row, which is faster."""
        for number in range(max(len(job.stages) for job in jobs)):
            passed = []
            for job in jobs:
                try:
                    if number < len(job.stages):
                        job.stages[number]()
                except Exception as error:
                    self._loop.call_soon_threadsafe(self._answer, [job], [error], _NO_MAIL)
                else:
                    passed.append(job)
            jobs = passed
        return jobs

    def _commit(self, jobs: list[_Job], *, may_retry: bool = True) -> tuple[list[object], Mail]:
        outcomes: list[object] = []
        session = self._writing
        has_begun = False
        try:
            session = self._writing = session or open_session(self.location)
            with session.writing():
                has_begun = True
                for job in jobs:
                    outcomes.append(_outcome(job.work, session))
        except Exception as error:
            self._writing = None
            if session:
                with suppress(*session.connection.errors):
                    session.connection.close()
            # A connection that died while idle shows it only now, before any job has run.
            if may_retry and session and not has_begun and "locked" not in str(error):
                return self._commit(jobs, may_retry=False)
            if not self.is_failing:
                logger.error("the store is failing", extra={"cause": str(_failure(error))})
            self.is_failing = True
            return [_failure(error) for _ in jobs], _NO_MAIL
        self.is_failing = False
        return outcomes, session.mail

    def _answer(self, jobs: list[_Job], outcomes: Sequence[object], mail: Mail) -> None:
        self.waiting -= len(jobs)
        if mail:
            self._on_mail(mail)
        for (_, _, future), outcome in zip(jobs, outcomes, strict=True):
            if future.cancelled():
                continue
            if isinstance(outcome, Exception):
                future.set_exception(outcome)
            else:
                future.set_result(outcome)

    def _watch(self) -> None:
        def changed() -> None:
            self._loop.call_soon_threadsafe(self._on_mail, None)

        while not self._stop.is_set():
            with suppress(StoreError):
                connection = connect(self.location)
                with suppress(*connection.errors):
                    connection.watch(changed, self._stop)
                connection.close()
            self._stop.wait(0.5)


def _outcome(job: Callable[[Session], object], session: Session) -> object:
    try:
        with session.step():
            return job(session)
    except session.connection.data_errors as error:
        return error
    except session.connection.errors:
        raise
    except Exception as error:
        return error


def _failure(error: Exception) -> StoreError:
    """A driver's message may quote a row, so only its kind is passed on."""
    if isinstance(error, StoreError):
        return StoreError(str(error))
    return StoreError(getattr(error, "sqlite_errorname", None) or type(error).__name__)
