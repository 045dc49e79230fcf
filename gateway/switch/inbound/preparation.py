"""What an alert can be made ready with before the write lock, so that others need not wait."""

from collections.abc import Collection
from datetime import datetime

from msgspec import Struct

from gateway.amber import status
from gateway.amber.alert import Alert
from gateway.amber.public import areas
from gateway.amber.public.areas import Area
from gateway.amber.public.form import PublicAlert, public_form
from gateway.amber.status import Action
from gateway.amber.to_ncic.draft import Drafts, drafts
from gateway.findings import Finding
from gateway.ncic.context import Context
from gateway.ncic.records.change_set import ChangeSet, CodeLists, EmptySource, RecordSource
from gateway.ncic.settings import Settings


class Prepared(Struct):
    """An alert's draft records, public form and target areas."""

    drafted: Drafts
    public: tuple[PublicAlert, list[Finding]]
    targets: tuple[list[Area], list[Finding]]
    code_lists: CodeLists
    """The lists that the words were coded against."""

    def holds_for(self, source: RecordSource) -> bool:
        """False if one of those lists has been imported since."""
        return self.code_lists == {name: source.code_list(name) for name in self.code_lists}


class _ListsAlone(EmptySource):
    def __init__(self, known: CodeLists) -> None:
        self.known = known
        self.used: dict[str, Collection[str] | None] = {}

    def code_list(self, name: str) -> Collection[str] | None:
        return self.used.setdefault(name, self.known.get(name))


def prepare(
    alert: Alert, sender: str, code_lists: CodeLists, settings: Settings, now: datetime
) -> Prepared | None:
    """On the guess that the alert is whole, as all but an abridged update are."""
    if not alert.children or status.read(alert.status).action is Action.CANCEL:
        return None
    source = _ListsAlone(code_lists)
    context = Context(ChangeSet(source), now, settings, test=False)
    try:
        drafted = drafts(alert, sender, context)
        public = public_form(drafted, context.today)
        return Prepared(drafted, public, areas.targets(alert, sender), source.used)
    except Exception:
        # It is tried again under the write lock, where a fault is reported and the alert relayed.
        return None
