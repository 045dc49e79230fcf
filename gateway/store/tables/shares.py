"""Which peer gateways have a copy of each record, and through which alert they got it."""

from gateway.store.session import Session


def add(session: Session, nic: str, peer: str, alert: str) -> None:
    replacing = "ON CONFLICT (nic, peer) DO UPDATE SET alert = excluded.alert"
    session.run(f"INSERT INTO shares VALUES (?, ?, ?) {replacing}", [nic, peer, alert])


def of(session: Session, nic: str) -> dict[str, str]:
    """The number of the alert, by peer."""
    return dict(session.rows("SELECT peer, alert FROM shares WHERE nic = ?", [nic]))


def renumber(session: Session, old: str, new: str) -> None:
    for peer, alert in of(session, old).items():
        add(session, new, peer, alert)
    session.run("DELETE FROM shares WHERE nic = ?", [old])


def is_behind(session: Session, peer: str) -> bool:
    """Whether the peer may have had alerts from a release that shared no records."""
    return bool(session.get("alerts before shares")) and not session.get(f"shares with {peer}")


def note_caught_up(session: Session, peer: str) -> None:
    session.set(f"shares with {peer}", "yes")
