"""Answering the inquiries that are waiting from one snapshot, and with the same few statements."""

import asyncio
import time
from collections.abc import Callable, Coroutine
from functools import partial
from typing import Any, NamedTuple, TypeVar

from gateway.ncic.search.reads import Reads
from gateway.store.read_ahead import InquirySource, ReadAhead
from gateway.store.session import Session

T = TypeVar("T")

_MAX_IN_A_GROUP = 32
_TURN_SECONDS = 0.1
"""A group that takes longer no longer holds up the next, nor the rest of its own inquiries."""


class _Inquiry(NamedTuple):
    answer: Callable[[InquirySource], object]
    reads: Reads | None
    future: "asyncio.Future[Any]"


_Group = list[_Inquiry]
_Read = Callable[[Callable[[Session], _Group]], "asyncio.Future[_Group]"]


class InquiryGroups:
    """A group takes in inquiries until it has its turn, so no inquiry waits for it to fill."""

    def __init__(self, read: _Read, turns: int) -> None:
        """`read` runs a job on a snapshot."""
        self._read = read
        self._turns = asyncio.Semaphore(turns)
        self._open: _Group = []
        self._tasks: set[asyncio.Task[None]] = set()

    def add(self, answer: Callable[[InquirySource], T], reads: Reads | None) -> "asyncio.Future[T]":
        """A batch, and an inquiry whose reads are not foreseen, go by themselves."""
        inquiry = _Inquiry(answer, reads, asyncio.get_running_loop().create_future())
        if reads is None or reads.is_a_batch:
            self._start(self._run([inquiry]))
        elif 0 < len(self._open) < _MAX_IN_A_GROUP:
            self._open.append(inquiry)
        else:
            self._open = [inquiry]
            self._start(self._take_turn(self._open))
        return inquiry.future

    def _start(self, work: Coroutine[Any, Any, None]) -> "asyncio.Task[None]":
        self._tasks.add(task := asyncio.create_task(work))
        task.add_done_callback(self._tasks.discard)
        return task

    async def _take_turn(self, group: _Group) -> None:
        async with self._turns:
            if self._open is group:
                self._open = []
            await asyncio.wait([self._start(self._run(group))], timeout=_TURN_SECONDS)

    async def _run(self, group: _Group) -> None:
        try:
            for inquiry in await self._read(partial(_answer, group, asyncio.get_running_loop())):
                self._start(self._run([inquiry]))
        except Exception as error:
            _settle_all(group, [error] * len(group))


def settle(future: "asyncio.Future[Any]", outcome: object) -> None:
    if future.done():
        return
    if isinstance(outcome, Exception):
        future.set_exception(outcome)
    else:
        future.set_result(outcome)


def _settle_all(group: _Group, outcomes: list[object]) -> None:
    for inquiry, outcome in zip(group, outcomes, strict=False):
        settle(inquiry.future, outcome)


def _answer(group: _Group, loop: asyncio.AbstractEventLoop, session: Session) -> _Group:
    """Returns those that it had no time for. A fault of the database is everyone's."""
    group = [each for each in group if not each.future.done()]
    ahead = ReadAhead(session, [each.reads for each in group if each.reads is not None])
    deadline = time.monotonic() + _TURN_SECONDS
    outcomes: list[object] = []
    for inquiry in group:
        try:
            outcomes.append(inquiry.answer(InquirySource(ahead)))
        except session.connection.errors:
            raise
        except Exception as error:
            outcomes.append(error)
        if time.monotonic() > deadline:
            break
    # From here, so that no one waits for the round trip that ends the snapshot.
    loop.call_soon_threadsafe(_settle_all, group, outcomes)
    return group[len(outcomes) :]
