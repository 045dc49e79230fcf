"""The code lists that an operator has imported."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from secrets import token_hex

from gateway.store.session import CodeLists, Session
from gateway.store.tables import changes

EDITION = "codes"


def imported(session: Session) -> CodeLists:
    edition, known = session.get(EDITION), session.code_cache.latest
    if known.edition != edition:
        lists = defaultdict(list)
        for name, code in session.rows("SELECT list, code FROM codes"):
            lists[name].append(code)
        known = CodeLists(edition, {name: frozenset(codes) for name, codes in lists.items()})
        session.code_cache.latest = known
    return known


def replace_lists(session: Session, lists: Mapping[str, Collection[str]]) -> None:
    """Each list that is given replaces the one on file."""
    for name, codes in lists.items():
        session.run("DELETE FROM codes WHERE list = ?", [name])
        session.many("INSERT INTO codes VALUES (?, ?)", [(name, code) for code in codes])
    session.set(EDITION, token_hex(8))
    changes.note(session, None)
