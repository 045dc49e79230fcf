"""Everything that a transaction is judged against: the file, the time and the settings."""

from collections.abc import Collection, Iterable
from datetime import datetime

from gateway.findings import Finding, Rule
from gateway.ncic.records import index
from gateway.ncic.records.change_set import END, ChangeSet, Entry, Notice
from gateway.ncic.records.record import Record, RecordKind
from gateway.ncic.settings import Settings
from gateway.ncic.spec import dates
from gateway.ncic.spec.codes import lists
from gateway.ncic.spec.fields import FIELDS, Field


class Context:
    """A view of the live file or the test file (TN01), never of both."""

    def __init__(self, file: ChangeSet, now: datetime, settings: Settings, *, test: bool) -> None:
        self.file = file
        self.now = now
        self.today = now.astimezone(dates.EASTERN).date()
        self.settings = settings
        self.test = test

    def record(self, nic: str) -> Record | None:
        """The active record with this number."""
        record = self.file.record(nic)
        return record if record and record.test == self.test and not record.removal else None

    def records(self, nics: Iterable[str]) -> list[Record]:
        return [record for nic in sorted(set(nics)) if (record := self.file.record(nic))]

    def at(self, keys: Collection[str], *, retired: bool = False) -> set[str]:
        drawer = index.drawer(test=self.test, retired=retired)
        return {nic for _, nic in self.file.at({drawer + key for key in keys})} if keys else set()

    def under(self, *parts: str, retired: bool = False) -> set[str]:
        """The numbers of the records that have a key starting with these parts."""
        prefix = index.key(*parts)
        return {nic for _, nic in self.between(prefix, prefix + END, retired=retired)}

    def between(
        self, low: str, high: str, *, retired: bool = False, most: int | None = None
    ) -> list[Entry]:
        drawer = index.drawer(test=self.test, retired=retired)
        return self.file.between(drawer + low, drawer + high, most)

    def new_number(self, kind: RecordKind) -> str:
        return self.file.new_number(kind, self.settings.nic_block)

    def notify(self, to: str, text: str) -> None:
        # MPF 2.5: the test file sends no notifications.
        if to and not self.test:
            self.file.notices.append(Notice(to, text))

    def edit(self, code: str, value: str, field: Field | None = None) -> Finding | None:
        """The error or warning that one value draws on its own."""
        if reason := (field or FIELDS[code]).fault(value):
            return Finding(Rule.FIELD_ERROR, reason, code)
        if name := lists.LIST_OF_FIELD.get(code):
            return self._look_up(name, lists.code_in(name, value), code)
        return None

    def _look_up(self, name: str, value: str, code: str) -> Finding | None:
        imported = self.file.source.code_list(name)
        if imported is None:
            if value in lists.BUILT_IN[name]:
                return None
            reason = f"{value} was accepted unchecked, as no {name} list has been imported"
            return Finding(Rule.UNLISTED_CODE, reason, code)
        is_listed = any(each in imported for each in lists.spellings(name, value))
        if is_listed or value in lists.REQUIRED_BY_THE_MANUAL.get(name, ()):
            return None
        return Finding(Rule.FIELD_ERROR, f"{value} is not in the imported {name} list", code)
