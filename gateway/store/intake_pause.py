"""Reading new messages between SQLite's commits, and not during them.

Such a commit is mostly this process's own work, and Python runs one thread at a time. Reading
beside it gains nothing, and makes the write lock last twice as long.
"""

import asyncio

MAX_SECONDS = 0.1
"""A commit that takes longer is waiting for something, such as the disk or another process."""
_MAX_COMMITS = 2
"""The one under way and the one behind it. Acknowledgments could keep the writer busy for good."""


class IntakePause:
    """For the event loop alone."""

    def __init__(self) -> None:
        self._ended = asyncio.Event()
        self._timer: asyncio.TimerHandle | None = None
        self._commits = 0

    def start(self) -> None:
        if self._timer is None:
            self._ended.clear()
            self._commits = 0
            self._timer = asyncio.get_running_loop().call_later(MAX_SECONDS, self._end)

    def note_commit(self, *, is_last: bool) -> None:
        self._commits += 1
        if is_last or self._commits == _MAX_COMMITS:
            self._end()

    def _end(self) -> None:
        if self._timer is not None:
            self._timer.cancel()
            self._timer = None
            self._ended.set()

    async def wait(self) -> None:
        """Callers go on in the order in which they came, so one that need not wait yields too."""
        await (self._ended.wait() if self._timer else asyncio.sleep(0))
