"""One transaction being carried out: the steps that every handler shares."""

from collections.abc import Iterable, Mapping

from msgspec import Struct
from msgspec.structs import replace

from gateway.findings import Finding, Rule, Severity
from gateway.ncic.context import Context
from gateway.ncic.edits import duplicates, record_edits, unidentified_edits
from gateway.ncic.edits.vehicle_edits import Fault
from gateway.ncic.hooks import hooks_for
from gateway.ncic.notices import immediate, schedule
from gateway.ncic.records import index, names
from gateway.ncic.records.change_set import Inquiry
from gateway.ncic.records.record import (
    AlertLink,
    Origin,
    PersonWithInformation,
    Record,
    RecordKind,
)
from gateway.ncic.search import identifiers
from gateway.ncic.spec.fields import FIELDS, Field, Fields, tagged
from gateway.ncic.transaction import Hit, Transaction

_UNISSUED = (
    "ATTENTION: THE {} USED IN YOUR TRANSACTION HAS NOT BEEN ASSIGNED BY THE SOCIAL SECURITY "
    "ADMINISTRATION. PLEASE CHECK FOR A DATA ENTRY ERROR."
)


class HandlerResult(Struct, frozen=True):
    """What follows the header and the ORI in the reply to an accepted transaction."""

    lines: list[str]
    nic: str = ""
    hits: tuple[Hit, ...] = ()
    alerts: tuple[AlertLink, ...] = ()


class RejectError(Exception):
    """Ends a transaction whose `Execution` holds the faults."""


class Execution:
    """One transaction while its handler runs: its faults so far, and the steps all share."""

    def __init__(
        self,
        transaction: Transaction,
        context: Context,
        *,
        from_alert: bool = False,
        about: str = "",
        origin: Origin | None = None,
    ) -> None:
        self.edits: Mapping[str, Field] = {}
        self.files: str = RecordKind.MISSING
        """Like `edits`, it is the key's, once the key is known."""
        self.transaction = transaction
        self.context = context
        self.from_alert = from_alert
        self.about = about
        """The NIC of the record that the transaction names, if the caller knows it."""
        self.origin = origin
        """Of the record that it enters, if that is for an alert from another gateway."""
        self.faults: list[Finding] = list(transaction.faults)
        self.remarks: list[Finding] = []
        self.furnished: list[Record] = []
        """Duplicates, which go back with the reject or the acknowledgment (MPF 1.10)."""
        self.failed_items: list[str] = []
        """What a supplemental cancellation lists, even when it cancels nothing (MPF 8.13.2)."""

    def fault(self, rule: Rule, reason: str, field: str = "") -> None:
        self.faults.append(Finding(rule, reason, field))

    def on_file(self, record: Record, reason: str, field: str = "") -> None:
        """MPF 1.10: this reject always comes with the record."""
        self.fault(Rule.ON_FILE, reason, field)
        if record not in self.furnished:
            self.furnished.append(record)

    def field_errors(self, faults: Iterable[Fault]) -> None:
        self.faults += [Finding(Rule.FIELD_ERROR, reason, code) for code, reason in faults]

    def reject(self, rule: Rule, reason: str, field: str = "") -> RejectError:
        self.fault(rule, reason, field)
        return RejectError()

    def stop_if_faulty(self) -> None:
        if self.faults:
            raise RejectError

    def reject_lines(self) -> list[str]:
        """Each fault as a REJECT line, with its reason under it."""
        lines = []
        for fault in self.faults:
            lines.append(f"REJECT - {fault.rule.headline} {fault.field}".rstrip())
            fix = f"; {fault.fix}" if fault.rule is Rule.PERIOD else ""
            lines.append(f"  {fault.message}{fix}".upper())
        return lines

    def warning_lines(self) -> list[str]:
        lines = []
        for remark in dict.fromkeys(self.remarks):
            if remark.rule is Rule.UNISSUED_SOC:
                lines += ["", remark.message.upper()]
            elif remark.rule in (Rule.UNLISTED_CODE, Rule.NOT_AS_SENT):
                lines += ["", f"WARNING - {remark.field or 'A FIELD'} {remark.message.upper()}"]
        return lines

    def edited(self, fields: Fields) -> dict[str, str]:
        """The fields that pass their own edits; the others become faults."""
        passed = {}
        for code, value in fields.items():
            finding = self.context.edit(code, value, self.edits.get(code)) if value else None
            if finding and not _is_a_trailers_make(code, fields):
                if finding.severity is Severity.ERROR:
                    self.faults.append(finding)
                    continue
                self.remarks.append(finding)
            if code in ("SOC", "PSS") and value in self.context.settings.unissued_socs:
                self.remarks.append(Finding(Rule.UNISSUED_SOC, _UNISSUED.format(code), code))
            passed[code] = value
        return passed

    def require(self, *codes: str) -> None:
        sent = self.transaction.fields
        for code in (code for code in codes if not sent.get(code)):
            title = (self.edits.get(code) or FIELDS[code]).title
            self.fault(Rule.MISSING_DATA, f"{title} is mandatory", code)

    def remember(self, asked: Fields) -> None:
        """Keep an inquiry, for records that are entered later and for offline searches."""
        context, transaction = self.context, self.transaction
        if not context.test:
            text = f"{transaction.key} {tagged(asked)}"
            for key in index.inquiry_keys(asked) | identifiers.expanded_inquiry_keys(asked):
                context.file.inquiries.append(Inquiry(key, context.now, transaction.ori, text))

    def identity(self) -> str:
        """The record identifiers, as an acknowledgment echoes them."""
        return tagged(self.transaction.identity)

    def any_record(self) -> Record:
        """The active record that the transaction names (MPF 3.4), whoever owns it."""
        if self.about and (known := self.context.record(self.about)):
            return known
        named = self.transaction.identity
        if not named or len(self.edited(named)) < len(named):
            raise RejectError
        if "NIC" in named:
            nics = self._numbered(named) if named["NIC"][0] in self.files else set()
        elif "NAM" not in named:
            nics = self.context.under(*next(iter(named.items())))
        else:
            nics = self.context.at([index.key("OCA", named["OCA"], names.exact(named["NAM"]))])
        found = [r for r in map(self.context.record, sorted(nics)) if r and _is_named(r, named)]
        if len(found) > 1:
            # Two agencies may use one name and case number: a locate means the other's record.
            wants_own = self.transaction.key != "LM"
            found = [r for r in found if (r.ori == self.transaction.ori) == wants_own] or found
        if not found:
            raise self.reject(Rule.NOT_ON_FILE, "no active record has both of these identifiers")
        if len(found) > 1:
            raise self.reject(Rule.MISSING_IDENTIFIER, "several records fit; give the NIC", "NIC")
        return found[0]

    def _numbered(self, named: Fields) -> set[str]:
        """The record with this NIC, or else the copies that it names too."""
        nic, context = named["NIC"], self.context
        if (record := context.record(nic)) and _is_named(record, named):
            return {nic}
        return {r.nic for r in context.records(context.under("NIC", nic)) if nic in r.other_nics}

    def check_home(self, record: Record) -> None:
        """The next copy would undo a change that was made here."""
        if record.origin and record.is_kept_elsewhere and not self.from_alert:
            reason = f"the record is kept at {record.origin.home}; send the change there"
            raise self.reject(Rule.WRONG_ORI, reason)

    def own_record(self) -> Record:
        return self.owned(self.any_record())

    def owned(self, record: Record) -> Record:
        if record.ori != self.transaction.ori:
            reason = "only the agency that entered a record may change it"
            home = f"; it is kept at {record.origin.home}" if record.origin else ""
            raise self.reject(Rule.WRONG_ORI, reason + home)
        return record

    def save(self, before: Record | None, after: Record) -> Record:
        """Edit the whole record, then file it. Nothing is filed if the transaction has a fault."""
        today = self.context.today
        found = list(record_edits.excesses(after, self.context.settings.profile(after.ori).maxima))
        if after.kind is RecordKind.UNIDENTIFIED:
            gaps = []
            found += unidentified_edits.faults(after, today)
        else:
            gaps = record_edits.completeness(after)
            found += record_edits.validity(after, today)
            found += record_edits.of_persons(after, today)
        if not self.from_alert:
            # An incomplete record may be changed without being completed, but not made worse.
            found += [gap for gap in gaps if not (before and gap.field in before.lacks)]
        self._add_new(found)
        self._check_link(before, after)
        if before is None or not after.same_fields(before):
            self._check_duplicates(before, after)
        lacks = tuple(dict.fromkeys(gap.field for gap in gaps))
        return self.file(before, replace(after, lacks=lacks))

    def save_persons(self, record: Record, persons: Iterable[PersonWithInformation]) -> None:
        """As `save`, for a change to the persons with information alone."""
        after = replace(record, persons=tuple(persons))
        self._add_new(record_edits.of_persons(after, self.context.today))
        self.file(record, after)

    def _add_new(self, found: list[Finding]) -> None:
        """A field that has failed its own edit is not blamed for what follows from that."""
        blamed = {fault.field for fault in self.faults}
        if blamed.intersection(record_edits.NUMERIC_IDENTIFIERS):
            found = [each for each in found if each.rule is not Rule.MISSING_IDENTIFIER]
        self.faults += [each for each in dict.fromkeys(found) if each.field not in blamed]

    def file(self, before: Record | None, after: Record) -> Record:
        """File a change that the edits of the whole record do not bear on."""
        context = self.context
        if not after.removal:
            self.check_home(after)
        is_missing_person = after.kind is RecordKind.MISSING
        profile = hooks_for(after.ori if is_missing_person else "", context.settings)
        self.faults += profile.faults(before, after, context)
        self.stop_if_faulty()
        after = replace(
            after,
            updated=context.now,
            due=schedule.duties(before, after, context.now),
            state_keys=tuple(profile.search_keys(after)),
        )
        context.file.put(after)
        if not context.test:
            immediate.after_change(before, after, self.transaction, context)
            if not after.origin:
                profile.after_change(before, after, context)
        return after

    def _check_link(self, before: Record | None, after: Record) -> None:
        agency, case = link = after.fields.get("LKI"), after.fields.get("LKA")
        unchanged = before and link == (before.fields.get("LKI"), before.fields.get("LKA"))
        if agency and case and not unchanged:
            linked = self.context.records(self.context.under("OCA", case) - {after.nic})
            if not any(record.ori == agency for record in linked):
                self.fault(Rule.BROKEN_LINK, "no record on file has this LKI and LKA", "LKA")

    def _check_duplicates(self, before: Record | None, after: Record) -> None:
        found = list(duplicates.find(after, before, self.context))
        for other, shared in found:
            if other.ori == after.ori:
                self.on_file(other, f"a record on file has the same {shared} and ORI")
        if not self.faults:
            self.furnished = [other for other, _ in found]


def _is_a_trailers_make(code: str, fields: Fields) -> bool:
    """MPF 1.9: it need not be a listed code."""
    return code == "VMA" and fields.get("VMO") == "TL" and not FIELDS[code].fault(fields[code])


def _is_named(record: Record, named: Fields) -> bool:
    return all(
        names.exact(record.fields.get(code, "")) == names.exact(named[code])
        for code in ("NAM", "OCA")
        if code in named
    )
