"""What the latest changes of records and alerts have touched, kept in `state`.

An inquiry is answered without the write lock. These tell, under the lock, whether a change since
then bears on its answer. Where that cannot be told, it is taken to.
"""

from collections.abc import Collection, Iterable
from zlib import crc32

from gateway.ncic.records import index
from gateway.store.session import Session

COUNTER = "file"
KEPT = 256
_MAX_TOUCHED = 200


def count(session: Session) -> int:
    """While this stands still, every inquiry has the same answer."""
    return session.count(COUNTER)


def note(session: Session, touched: Collection[str] | None) -> None:
    """`touched` has NICs, alerts' numbers and search keys. None stands for everything."""
    number = session.next(COUNTER)
    if touched is not None and len(touched) <= _MAX_TOUCHED:
        session.set(_name(number), f"{number}:{' '.join(_marks(touched))}")


def have_touched(session: Session, read: Collection[str] | None, since: int) -> bool:
    """Whether any change after that count may have touched what was read."""
    if (now := count(session)) == since:
        return False
    if read is None or not since < now <= since + KEPT:
        return True
    numbers, marks = range(since + 1, now + 1), _marks(read)
    session.load(map(_name, numbers))
    for number in numbers:
        # A node of an earlier release counts its change, and leaves an older one's note in place.
        noted, _, touched = session.get(_name(number)).partition(":")
        if noted != str(number) or not marks.isdisjoint(touched.split()):
            return True
    return False


def _name(number: int) -> str:
    return f"change {number % KEPT}"


def _marks(names: Iterable[str]) -> set[str]:
    """Too short to tell a name or a number by. Two that are alike cost only a second answer."""
    return {f"{crc32((index.head(name) or name).encode()) & 0xFFFF:x}" for name in names}
