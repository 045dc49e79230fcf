"""Putting an alert's child on file through ordinary NCIC transactions."""

from msgspec.structs import replace

from gateway.amber.to_ncic.draft import Draft
from gateway.amber.to_ncic.merge import NO_DRAFT, Merge, PersonChange
from gateway.findings import Finding, Rule, errors
from gateway.ncic import engine, images
from gateway.ncic.context import Context
from gateway.ncic.keys import key_for
from gateway.ncic.records import names
from gateway.ncic.records.record import FieldSet, Identifier, Origin, Record
from gateway.ncic.spec import dates
from gateway.ncic.spec.fields import FIELDS, Fields
from gateway.ncic.transaction import LIVE_HEADER, TEST_HEADER, Reply, Transaction, in_messages

_PHOTO = {"IMT": "I", "MIS": "AMBER ALERT"}
_ESSENTIAL = ("MKE", "MNP", "OCA", "PIN", "PMI")


class TransactionWriter:
    """Acts as the alert's sender, with the edits of completeness waived."""

    def __init__(self, sender: str, context: Context) -> None:
        self.sender = sender
        self.context = context
        self.replies: list[Reply] = []
        self.findings: list[Finding] = []
        self._origin: Origin | None = None

    def current(self, nic: str) -> Record:
        record = self.context.file.record(nic)
        assert record is not None, "a record is retired, never erased"
        return record

    def enter(
        self, draft: Draft, case_number: str, siblings: set[str], origin: Origin | None
    ) -> tuple[Record, bool]:
        """The new record and True, or the sender's duplicate (MPF 1.10) and False."""
        self._origin = origin
        wanted = Merge().child(FieldSet({}), NO_DRAFT, draft)
        fields = {**wanted.fields, "OCA": case_number}
        key = fields.pop("MKE")
        reply = self._run(key, {}, fields)
        if _is_duplicate(reply):
            name = names.exact(fields.get("NAM", ""))
            for hit in reply.hits:
                if name and names.exact(hit.record.fields.get("NAM", "")) == name:
                    if hit.record.nic not in siblings:
                        return hit.record, False
                    self._refused("NAM", f"{hit.record.nic} has this name and case number")
                    fields.pop("NAM", None)
        if "OLN" in fields and _is_duplicate(reply):
            self._refused("OLN", "another of the sender's records has this license")
            fields = {c: v for c, v in fields.items() if c not in ("OLN", "OLS", "OLY")}
        if not reply.accepted:
            reply = self._insist(key, {}, fields)
        assert reply.accepted, "an entry of nothing but its essential fields cannot fail"
        self._add(reply.nic, "", list(wanted.supplements))
        for person in draft.persons:
            self._change_person(reply.nic, PersonChange(None, person))
        self._photos_and_boat(reply.nic, NO_DRAFT, draft)
        return self.current(reply.nic), True

    def amend(self, record: Record, old: Draft, new: Draft) -> None:
        merge = Merge()
        self._change(record.nic, "", record, merge.child(record, old, new))
        for change in list(merge.persons(record.persons, old, new)):
            self._change_person(record.nic, change)
        self._photos_and_boat(record.nic, old, new)
        for code in dict.fromkeys(merge.kept):
            message = f"{record.nic} keeps its own {FIELDS[code].title}; the alert's differs"
            fix = "send an MM if the alert is right"
            self.findings.append(Finding(Rule.AGENCY_VALUE_KEPT, message, code, fix=fix))

    def reenter(self, juvenile: Record, draft: Draft) -> Record:
        """For a state that allows no change from juvenile to AMBER. Nothing is left behind."""
        today = dates.written(self.context.today)
        self._run("XM", _identity(juvenile), {"DOC": today})
        key = key_for("EMI", self.sender, self.context.settings)
        assert key is not None
        enterable = {*key.positional, *key.tagged} - {"DOE"}
        fields = {code: value for code, value in juvenile.fields.items() if code in enterable}
        fields["MNP"] = "AA"
        nic = self._insist(draft.fields["MKE"] + juvenile.fields["MKE"][3:], {}, fields).nic
        self._add(nic, "", list(juvenile.supplements))
        if dental := {code: value for code, value in juvenile.dental.items() if code != "NDI"}:
            self._insist("ED", {"NIC": nic, "OCA": fields["OCA"]}, dental)
        self.annotate(nic, cross_references=(juvenile.nic,), alerts=juvenile.alerts)
        return self.current(nic)

    def _photos_and_boat(self, nic: str, old: Draft, new: Draft) -> None:
        record, context = self.current(nic), self.context
        profile = context.settings.profile(self.sender)
        held = images.of(record, context)
        known = {photo.picture for photo in old.photos} | {image.picture for image in held}
        room = profile.maxima["IMN"] - 2 - sum(image.fields["IMT"] == "I" for image in held)
        for picture in dict.fromkeys(p.picture for p in new.photos if p.picture not in known):
            if (room := room - 1) < 0:
                self._refused("IMN", "the record has all the images that it may")
                break
            # The sender has the photo already, so its reply does not repeat this transaction.
            eim = Transaction(self._header(), "EIM", self.sender, _identity(record), _PHOTO)
            eim = replace(eim, picture=picture)
            for fault in errors(engine.execute(eim, context, from_alert=True, about=nic).findings):
                self._refused("IMN", fault.message)
        changes = {
            c: v for c, v in new.boat.items() if record.fields.get(c) == old.boat.get(c) != v
        }
        if changes and (entry := profile.for_vessel(record, changes, self._header())):
            self._insist(entry.key, entry.identity, entry.fields)

    def _header(self) -> str:
        return TEST_HEADER if self.context.test else LIVE_HEADER

    def stand_down(self, record: Record) -> str:
        """The alert is over but the child is not found: MNP/CA, or MP where CA's edits fail."""
        if record.fields.get("MNP") != "AA":
            return record.fields["MNP"]
        identity = _identity(record)
        if "DOB" in record.fields and self._run("MM", identity, {"MNP": "CA"}).accepted:
            return "CA"
        self._insist("MM", identity, {"MNP": "MP"})
        return self.current(record.nic).fields["MNP"]

    def _change_person(self, nic: str, change: PersonChange) -> None:
        held, wanted = change.held, change.wanted
        identity = _identity(self.current(nic))
        if held and wanted:
            self._change(nic, held.fields["PIN"], held, wanted)
        elif held:
            self._insist("XMP", {**identity, "PIN": held.fields["PIN"]}, {})
        elif wanted and self._insist("EMP", identity, wanted.fields, nic).accepted:
            self._add(nic, wanted.fields["PIN"], list(wanted.supplements))

    def _change(self, nic: str, pin: str, held: FieldSet, wanted: FieldSet) -> None:
        """Cancel, modify, then add, so that nothing moves up into a base field by accident."""
        gone = [each for each in held.supplements if each not in wanted.supplements]
        for group in in_messages(gone):
            self._run("XMPN" if pin else "XMN", self._naming(nic, pin), {}, group)
        changes = {c: v for c, v in wanted.fields.items() if held.fields.get(c) != v}
        changes |= {code: "" for code in held.fields if code not in wanted.fields}
        if changes:
            self._insist("MMP" if pin else "MM", self._naming(nic, pin), changes)
        added = [each for each in wanted.supplements if each not in held.supplements]
        self._add(nic, pin and wanted.fields["PIN"], added)

    def _add(self, nic: str, pin: str, identifiers: list[Identifier]) -> None:
        key = "EMPN" if pin else "EMN"
        for group in in_messages(identifiers):
            identity = self._naming(nic, pin)
            if not self._run(key, identity, {}, group, nic).accepted:
                for identifier in group:
                    reply = self._run(key, identity, {}, (identifier,))
                    for fault in errors(reply.findings):
                        self._refused(identifier.code, fault.message)

    def _naming(self, nic: str, pin: str) -> Fields:
        return {**_identity(self.current(nic)), **({"PIN": pin} if pin else {})}

    def _insist(self, key: str, identity: Fields, fields: Fields, about: str = "") -> Reply:
        """Leave out what the engine refuses, and report it, until the rest is accepted."""
        while not (reply := self._run(key, identity, fields, (), about)).accepted:
            faults = errors(reply.findings)
            for fault in faults:
                self._refused(fault.field, fault.message)
            blamed = {fault.field for fault in faults}.intersection(fields).difference(_ESSENTIAL)
            rest = {code: value for code, value in fields.items() if code not in blamed}
            if fields.get("MNP") == "AA" and any(fault.field == "MNP" for fault in faults):
                rest["MNP"] = "MP"
            elif not blamed and key == "MM":
                # The clash is with a field that we did not send. The AMBER flag must not fail.
                rest = {c: v for c, v in fields.items() if c in (*_ESSENTIAL, "NAM", "DOE")}
            if not rest or rest == fields:
                break
            fields = rest
        return reply

    def _refused(self, field: str, reason: str) -> None:
        message = f"NCIC's edits refused it: {reason}"
        self.findings.append(Finding(Rule.NOT_IN_RECORD, message, field))

    def _run(
        self,
        key: str,
        identity: Fields,
        fields: Fields,
        identifiers: tuple[Identifier, ...] = (),
        about: str = "",
    ) -> Reply:
        transaction = Transaction(self._header(), key, self.sender, identity, fields, identifiers)
        reply = engine.execute(
            transaction, self.context, from_alert=True, about=about, origin=self._origin
        )
        if reply.accepted:
            self.replies.append(reply)
            self.findings += reply.findings
        return reply

    def annotate(self, nic: str, **changes: object) -> None:
        """Set what the gateway keeps beside a record. Its fields and its DLU stay as they are."""
        self.context.file.put(replace(self.current(nic), **changes))


def _is_duplicate(reply: Reply) -> bool:
    return not reply.accepted and any(each.rule is Rule.ON_FILE for each in reply.findings)


def _identity(record: Record) -> Fields:
    """By name where it can be, so that the transaction means the same in any file."""
    fields = record.fields
    if "NAM" in fields:
        return {"NAM": fields["NAM"], "OCA": fields["OCA"]}
    return {"NIC": record.nic, "OCA": fields["OCA"]}
