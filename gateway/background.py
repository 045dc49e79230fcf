"""Threads for long work, which must not keep messages waiting for the interpreter."""

import asyncio
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from typing import TypeVar

T = TypeVar("T")

_USUAL_TURN, _SHORT_TURN = sys.getswitchinterval(), 0.0003
_counting = threading.Lock()
_running = 0


@contextmanager
def _short_turns() -> Iterator[None]:
    """A message waits for a turn after each statement, so Python's 5 ms would add up to 100.

    At other times long turns are cheaper.
    """
    global _running
    with _counting:
        _running += 1
        sys.setswitchinterval(_SHORT_TURN)
    try:
        yield
    finally:
        with _counting:
            _running -= 1
            sys.setswitchinterval(_SHORT_TURN if _running else _USUAL_TURN)


class Background(ThreadPoolExecutor):
    """Threads for slow work that must not delay a message."""

    async def run(self, work: Callable[[], T]) -> T:
        return await asyncio.wrap_future(self.submit(_short_turns()(work)))
