"""The store for the event loop, which never waits on disk, and never waits long.

One thread writes. It takes the jobs that are waiting into one transaction, and answers them only
after the commit.
"""

import asyncio
import logging
import threading
import time
from collections.abc import Awaitable, Callable, Collection
from concurrent.futures import ThreadPoolExecutor
from contextlib import AbstractContextManager, nullcontext, suppress
from functools import partial
from queue import SimpleQueue
from typing import Any, NamedTuple, TypeVar

from gateway.ncic.search.reads import Reads
from gateway.store.backends.base import (
    COMMAND_SECONDS,
    SERVING_SECONDS,
    Connection,
    DeadlineError,
    StoreError,
    is_postgresql,
)
from gateway.store.inquiry_groups import InquiryGroups, settle
from gateway.store.intake_pause import IntakePause
from gateway.store.read_ahead import STATE_READ, InquirySource
from gateway.store.session import CodeCache, CodeLists, Identity, Session, connect, opened
from gateway.store.tables import log

T = TypeVar("T")
Mail = set[tuple[str, str]] | None
"""The peers and mailboxes that have new mail; None if any may have."""
_Within = Callable[[Session], AbstractContextManager[object]]

MAX_WAITING = 512
ANSWER_SECONDS = 15
"""No caller waits longer, however many are ahead of it."""
_MAX_IN_A_COMMIT = 64
_PROVEN_SECONDS = 5
logger = logging.getLogger(__name__)


class Needs(NamedTuple):
    """What a job will look up, so that one statement can do it for the whole group."""

    names: Collection[str] = ()
    """Of values in `state`."""
    idempotency_key: str = ""


class _Job(NamedTuple):
    work: Callable[[Session], object]
    needs: Needs
    future: "asyncio.Future[Any]"


class OverloadError(StoreError):
    """Too much is waiting already."""


class _SpoiledError(Exception):
    """A job's fault has ended the transaction. The cause is that fault."""


class Store:
    """The database as the event loop uses it: one thread that writes, and a few that read."""

    def __init__(
        self, location: str, on_mail: Callable[[Mail], None], *, shared: bool, name: str = ""
    ) -> None:
        """`shared` says that other processes serve too. Otherwise only commands write beside it.

        `name` is that of the store which must be found there; without it, one may be made.
        """
        self.location = location
        self.name = name or name_of(location)
        self._is_a_server = is_postgresql(location)
        self.waiting = 0
        self.is_failing = False
        self.lock_seconds = self.lock_cpu_seconds = 0.0
        """How long the write lock has been held, and the processor time spent under it."""
        self._identity = Identity(self.name)
        self._codes = CodeCache()
        self._committed = 0.0
        self._silences = 0
        self._on_mail = on_mail
        self._loop = asyncio.get_running_loop()
        self._jobs: SimpleQueue[_Job | None] = SimpleQueue()
        self._arrived: list[_Job] = []
        self._pause = IntakePause()
        self._stop = threading.Event()
        self._local = threading.local()
        self._connections: set[Connection] = set()
        # Each kind of read has threads of its own, so that a search never holds up a mailbox.
        self._readers = ThreadPoolExecutor(2, "reader")
        self._searchers = ThreadPoolExecutor(2, "searcher")
        # More threads help only while they wait for a server.
        threads, turns = (12, 2) if self._is_a_server else (4, 1)
        self._inquirers = ThreadPoolExecutor(threads, "inquirer")
        self._groups = InquiryGroups(self._on_a_snapshot, turns)
        targets = self._write_forever, partial(self._watch, 0.01 if shared else 0.2)
        self._threads = [threading.Thread(target=target, daemon=True) for target in targets]
        for thread in self._threads:
            thread.start()

    async def write(self, job: Callable[[Session], T], needs: Needs | None = None) -> T:
        """Its result, once all that it did is durable. It may be run more than once before that.

        If it raises, it has done nothing. After a `StoreError` that is not known.
        """
        if self.waiting >= MAX_WAITING:
            raise OverloadError("too many messages are waiting to be stored")
        future: asyncio.Future[T] = self._loop.create_future()
        self.waiting += 1
        if not self._arrived:
            self._loop.call_soon(self._hand_over)
        self._arrived.append(_Job(job, needs or Needs(), future))
        return await self._in_time(future)

    def _hand_over(self) -> None:
        """All that one pass of the loop has read. Woken for each, the writer would interrupt it."""
        for job in self._arrived:
            self._jobs.put(job)
        self._arrived = []
        if not self._is_a_server:
            self._pause.start()

    async def between_commits(self) -> None:
        """When to read a new message. A server's commit is mostly waiting, and is not awaited."""
        await self._pause.wait()

    async def read(self, job: Callable[[Session], T]) -> T:
        return await self._in_time(self._start(self._readers, job))

    async def read_one(self, job: Callable[[Session], T]) -> T:
        """As `read`, for a job of one statement, which needs no transaction around it."""
        return await self._in_time(self._start(self._readers, job, nullcontext))

    async def read_slow(self, job: Callable[[Session], T]) -> T:
        return await self._in_time(self._start(self._searchers, job))

    async def scan(self, job: Callable[[Session], T]) -> T:
        """For work that no caller waits for, and that may read whole tables."""
        return await self._start(self._searchers, job, seconds=COMMAND_SECONDS)

    async def inquire(self, answer: Callable[[InquirySource], T], reads: Reads | None) -> T:
        return await self._in_time(self._groups.add(answer, reads))

    def _on_a_snapshot(self, job: Callable[[Session], T]) -> "asyncio.Future[T]":
        return self._start(self._inquirers, job, lambda s: s.reading(STATE_READ))

    @property
    def code_lists(self) -> CodeLists:
        """As they were last seen. An import may have replaced them since."""
        return self._codes.latest

    async def check(self) -> None:
        """Raises `StoreError` unless a commit has gone through lately, or goes through now."""
        if self.is_failing or time.monotonic() - self._committed > _PROVEN_SECONDS:
            await self.write(lambda session: None)
        else:
            await self.read_one(lambda session: session.rows("SELECT 1 FROM state LIMIT 1"))

    async def close(self) -> None:
        self._hand_over()
        self._jobs.put(None)
        self._stop.set()
        await asyncio.to_thread(self._finish)

    def _finish(self) -> None:
        self._threads[0].join(2)
        for connection in list(self._connections):
            connection.is_abandoned = True
        for pool in (self._readers, self._searchers, self._inquirers):
            pool.shutdown(cancel_futures=True)
        for thread in self._threads:
            thread.join(SERVING_SECONDS)
        if not any(thread.is_alive() for thread in self._threads):
            for connection in self._connections:
                connection.close()

    async def _in_time(self, future: Awaitable[T]) -> T:
        try:
            async with asyncio.timeout(ANSWER_SECONDS):
                return await future
        except TimeoutError:
            raise self._note_failure(DeadlineError()) from None

    def _note_failure(self, error: Exception) -> StoreError:
        """A driver's message may quote a row, so only its kind is passed on."""
        cause = str(error) if isinstance(error, StoreError) else type(error).__name__
        if not self.is_failing and not self._stop.is_set():
            logger.error("the store is failing", extra={"cause": cause})
        self.is_failing = True
        return StoreError(cause)

    def _session(self) -> Session:
        """This thread's. It never makes a store: one that has gone must not pass for empty."""
        # Connections fall silent together, and each would take a deadline of its own to show it.
        if vars(self._local).get("silences") != self._silences:
            self._disconnect()
            self._local.silences = self._silences
        if not hasattr(self._local, "session"):
            if self._stop.is_set():
                raise StoreError("the gateway is stopping")
            self._connections.add(connection := connect(self.location))
            connection.seconds = SERVING_SECONDS
            self._local.session = Session(connection, self._identity, self._codes)
            try:
                is_ours = (
                    connection.has_table("state") and self._local.session.get("name") == self.name
                )
            except connection.errors as error:
                self._disconnect()
                raise self._note_failure(error) from None
            if not is_ours:
                self._disconnect()
                raise StoreError("the database has been emptied or replaced")
        session: Session = self._local.session
        return session

    def _disconnect(self, cause: Exception | None = None) -> None:
        self._silences += isinstance(cause, DeadlineError)
        if session := vars(self._local).pop("session", None):
            self._connections.discard(session.connection)
            with suppress(*session.connection.errors):
                session.connection.close()

    def _start(
        self,
        pool: ThreadPoolExecutor,
        job: Callable[[Session], T],
        within: _Within = Session.reading,
        seconds: float = SERVING_SECONDS,
    ) -> "asyncio.Future[T]":
        return self._loop.run_in_executor(pool, self._read, job, within, seconds)

    def _read(self, job: Callable[[Session], T], within: _Within, seconds: float) -> T:
        # A connection that died while idle shows it only when it is used.
        may_retry = hasattr(self._local, "session")
        try:
            session = self._session()
        except StoreError as error:
            raise self._note_failure(error) from None
        session.connection.seconds = seconds
        try:
            with within(session):
                return job(session)
        except session.connection.data_errors as error:
            raise ValueError(type(error).__name__) from None
        except session.connection.errors as error:
            self._disconnect(error)
            if may_retry and not isinstance(error, DeadlineError):
                return self._read(job, within, seconds)
            raise self._note_failure(error) from None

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
        # A caller who has been told that nothing was stored will send it again.
        wanted = [job for job in jobs if not job.future.cancelled()]
        outcomes, mail = self._commit(wanted) if wanted else ([], set())
        with suppress(RuntimeError):  # The loop has ended, and no one is waiting.
            self._loop.call_soon_threadsafe(self._answer, len(jobs), wanted, outcomes, mail)
        if session := vars(self._local).get("session"):
            session.connection.checkpoint()

    def _commit(self, jobs: list[_Job]) -> tuple[list[object], set[tuple[str, str]]]:
        """Each job's result or exception, and the new mail."""
        try:
            return self._transaction(jobs)
        except _SpoiledError as spoiled:
            if len(jobs) == 1:
                return [spoiled.__cause__], set()
            singly = [self._commit([job]) for job in jobs]
            return [each for (each,), _ in singly], {m for _, mail in singly for m in mail}
        except Exception as error:
            self._disconnect(error)
            failure = self._note_failure(error)
            return [StoreError(*failure.args) for _ in jobs], set()

    def _transaction(self, jobs: list[_Job]) -> tuple[list[object], set[tuple[str, str]]]:
        may_retry, called = hasattr(self._local, "session"), time.monotonic()
        session = self._session()
        connection = session.connection
        try:
            with session.writing(name for job in jobs for name in job.needs.names):
                may_retry, locked, used = False, time.monotonic(), time.thread_time()
                log.look_up_answers(session, [job.needs.idempotency_key for job in jobs])
                outcomes = [_outcome(job.work, session) for job in jobs]
        except connection.data_errors as error:
            raise _SpoiledError from error
        except (ValueError, OverflowError) as error:
            raise _SpoiledError from error
        except connection.errors:
            # A connection that died while idle shows it now and at once, before any job has run.
            if not may_retry or time.monotonic() - called > 1:
                raise
            self._disconnect()
            return self._transaction(jobs)
        self.lock_seconds += time.monotonic() - locked
        self.lock_cpu_seconds += time.thread_time() - used
        if self.is_failing:
            logger.info("the store works again")
        self.is_failing, self._committed = False, time.monotonic()
        return outcomes, session.mail

    def _answer(self, taken: int, jobs: list[_Job], outcomes: list[object], mail: Mail) -> None:
        self.waiting -= taken
        if mail:
            self._on_mail(mail)
        for job, outcome in zip(jobs, outcomes, strict=True):
            settle(job.future, outcome)
        self._pause.note_commit(is_last=self.waiting == len(self._arrived))

    def _watch(self, pause: float) -> None:
        changed = partial(self._loop.call_soon_threadsafe, self._on_mail, None)
        while not self._stop.is_set():
            with suppress(StoreError):
                connection = self._session().connection
                with suppress(*connection.errors):
                    connection.watch(changed, self._stop, pause)
            self._disconnect()
            self._stop.wait(0.5)


def name_of(location: str) -> str:
    """Of the store there, which is made or upgraded if need be."""
    with opened(location) as session, session.reading():
        return session.get("name")


def _outcome(job: Callable[[Session], object], session: Session) -> object:
    try:
        return session.step(job)
    except session.connection.errors:
        raise
    except Exception as error:
        if session.is_step_sent:
            raise _SpoiledError from error
        return error
