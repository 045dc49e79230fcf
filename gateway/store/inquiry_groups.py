"""Answering the inquiries that are waiting from one snapshot, and with the same few statements."""

import asyncio
from collections.abc import Awaitable, Callable
from functools import partial
from typing import Any, NamedTuple, TypeVar

from gateway.ncic.search.reads import Reads
from gateway.store.read_ahead import InquirySource, ReadAhead
from gateway.store.session import Session

T = TypeVar("T")
_Read = Callable[[Callable[[Session], None]], Awaitable[None]]

_MAX_IN_A_GROUP = 32


class _Inquiry(NamedTuple):
    answer: Callable[[InquirySource], object]
    reads: Reads
    future: "asyncio.Future[Any]"


class InquiryGroups:
    """A group takes in inquiries until it has its turn, so no inquiry waits for it to fill."""

    def __init__(self, read: _Read, at_once: int) -> None:
        """`read` runs a job on a snapshot."""
        self._read = read
        self._turns = asyncio.Semaphore(at_once)
        self._open: list[_Inquiry] = []
        self._tasks: set[asyncio.Task[None]] = set()

    def join(self, answer: Callable[[InquirySource], T], reads: Reads) -> "asyncio.Future[T]":
        if not 0 < len(self._open) < _MAX_IN_A_GROUP:
            self._open = []
            self._tasks.add(task := asyncio.create_task(self._take_turn(self._open)))
            task.add_done_callback(self._tasks.discard)
        future: asyncio.Future[T] = asyncio.get_running_loop().create_future()
        self._open.append(_Inquiry(answer, reads, future))
        return future

    async def _take_turn(self, group: list[_Inquiry]) -> None:
        async with self._turns:
            if self._open is group:
                self._open = []
            if not (group := [each for each in group if not each.future.cancelled()]):
                return
            try:
                await self._read(partial(_answer, group, asyncio.get_running_loop()))
            except Exception as error:
                _settle_all(group, [error] * len(group))


def settle(future: "asyncio.Future[Any]", outcome: object) -> None:
    if future.done():
        return
    if isinstance(outcome, Exception):
        future.set_exception(outcome)
    else:
        future.set_result(outcome)


def _settle_all(group: list[_Inquiry], outcomes: list[object]) -> None:
    for inquiry, outcome in zip(group, outcomes, strict=True):
        settle(inquiry.future, outcome)


def _answer(group: list[_Inquiry], loop: asyncio.AbstractEventLoop, session: Session) -> None:
    """Each gets its own answer or exception. A fault of the database is everyone's."""
    ahead = ReadAhead(session, [each.reads for each in group])
    outcomes: list[object] = []
    for inquiry in group:
        try:
            outcomes.append(inquiry.answer(InquirySource(ahead)))
        except session.connection.errors:
            raise
        except Exception as error:
            outcomes.append(error)
    # From here, so that no one waits for the round trip that ends the snapshot.
    loop.call_soon_threadsafe(_settle_all, group, outcomes)
