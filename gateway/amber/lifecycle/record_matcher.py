"""Which record is each child's: no duplicates, and no takeover of another agency's record."""

import re
from collections.abc import Callable
from hashlib import sha256

from msgspec.structs import replace

from gateway.amber.lifecycle.case import Case, Child
from gateway.amber.to_ncic import identity
from gateway.amber.to_ncic.draft import Draft
from gateway.amber.to_ncic.merge import NO_DRAFT
from gateway.amber.to_ncic.transaction_writer import TransactionWriter
from gateway.findings import Finding, Rule, quote
from gateway.ncic.hits import REMOVALS
from gateway.ncic.notices import immediate
from gateway.ncic.records import names
from gateway.ncic.records.record import Origin, Record
from gateway.ncic.spec import dates
from gateway.ncic.spec.fields import FIELDS

_NIC = re.compile("M[0-9]{9}")
_CHILDS_OWN = frozenset("NAM DOB SEX RAC ETN HGT WGT EYE HAI SKN DLC MPC JWT JWL".split())
_TELLING = (*_CHILDS_OWN, "MIS")


class RecordMatcher:
    """Finds or enters the record of each child of one version."""

    def __init__(self, case: Case, writer: TransactionWriter) -> None:
        self.case = case
        self.writer = writer
        self.context = writer.context
        self.placed: list[Child] = []
        """The children of this version that have been dealt with so far."""

    def _say(self, rule: Rule, message: str, field: str = "", fix: str = "") -> None:
        self.writer.findings.append(Finding(rule, message, field, fix=fix))

    def register(self, drafts: list[Draft]) -> None:
        """Bring the file into line with this version's children."""
        earlier = _earlier_versions(self.case.children, drafts)
        for draft, before in zip(drafts, earlier, strict=True):
            first = next((c for c in self.placed if identity.listed_twice(c.draft, draft)), None)
            self.placed.append(first or self._place(draft, before, drafts))
        still = self._taken()
        for child in self.case.children:
            if left := [nic for nic in child.nics if nic not in still]:
                self.release(left)
                self.case.former_children.append(Child(child.draft, left))
        self.case.children = self.placed

    def _taken(self) -> set[str]:
        return {nic for child in self.placed for nic in child.nics}

    def release(self, nics: list[str]) -> None:
        """The end of an alert does not find the child: the record stays."""
        for record in filter(None, map(self.context.record, nics)):
            links = tuple(link for link in record.alerts if link.case != self.case.number)
            self.writer.annotate(record.nic, alerts=links)
            if record.ori != self.case.sender:
                if links != record.alerts:
                    current = self.writer.current(record.nic)
                    immediate.alert_ended(current, self.case.link, self.context)
            elif not any(link.sender == record.ori for link in links):
                left_as = self.writer.stand_down(record)
                message = f"{record.nic} stays on file with MNP {left_as}"
                self._say(Rule.LIFECYCLE, message, fix="clear it with CM once the child is found")

    def _place(self, draft: Draft, before: Child | None, drafts: list[Draft]) -> Child:
        if before:
            draft = _carried_forward(before.draft, draft)
        records = self._records(draft, before, drafts)
        if not records and before and self._was_removed(before, draft):
            return Child(draft, before.nics)
        own = next((record for record in records if record.ori == self.case.sender), None)
        is_new, profile = False, self.context.settings.profile(self.case.sender)
        if not records:
            nic = draft.claimed_nic if _NIC.fullmatch(draft.claimed_nic) else ""
            origin = self.case.origin and replace(self.case.origin, nic=nic)
            own, is_new = self.writer.enter(draft, self._case_number(), self._taken(), origin)
            records = [own]
        elif own and own.category == "EMJ" and profile.reenters_juveniles and not own.origin:
            records.remove(own)
            records.append(own := self.writer.reenter(own, draft))
        if own and not is_new:
            self.writer.amend(own, self._last_said(own, before), draft)
        records.sort(key=lambda record: record is not own)
        for record in records:
            self._attach(self.writer.current(record.nic), draft, is_own=record is own)
        return Child(draft, [record.nic for record in records])

    def _last_said(self, own: Record, before: Child | None) -> Draft:
        if before is None or own.nic not in before.nics:
            return NO_DRAFT
        if self._is_linked(own):
            return before.draft
        # A reactivation: the cancel has since lowered the flag, which was not the agency's doing.
        fields = {code: value for code, value in before.draft.fields.items() if code != "MNP"}
        return replace(before.draft, fields=fields)

    def _records(self, draft: Draft, before: Child | None, drafts: list[Draft]) -> list[Record]:
        found = list(filter(None, map(self.context.record, before.nics if before else ())))
        taken = self._taken()
        found += [
            record
            for record in (*self._claimed(draft, drafts), *identity.on_file(draft, self.context))
            if record.nic not in taken and not _is_a_siblings(record, draft, drafts)
        ]
        return list({record.nic: record for record in found}.values())

    def _claimed(self, draft: Draft, drafts: list[Draft]) -> list[Record]:
        """The record that the alert's NIC names, unless it is plainly another person's."""
        nic = draft.claimed_nic
        if not nic:
            return []
        if not _NIC.fullmatch(nic):
            self._say(Rule.WRONG_NIC, f"{quote(nic)} is not a missing person's NCIC number", "NIC")
            return []
        direct = self.context.record(nic)
        named = [direct] if direct else self.context.records(self.context.under("NIC", nic))
        if origin := self.case.origin:
            # Before each state had its own numbers, the same one meant someone else at each.
            named = self.context.records({nic, *self.context.under("NIC", nic)})
            named = [r for r in named if self.context.record(r.nic) and _may_be_from(origin, r)]
        fitting = [
            record
            for record in named
            if identity.same_child(draft, record)
            or not (
                identity.plainly_different(draft, record)
                or any(identity.same_child(sibling, record) for sibling in drafts)
            )
        ]
        if direct and not fitting and not origin:
            message = f"{nic} is the record of another person, and was not touched"
            self._say(Rule.WRONG_NIC, message, "NIC", "check the number, and send an update")
        return fitting

    def _was_removed(self, child: Child, draft: Draft) -> bool:
        """Whether the child was found, or the sender withdrew the record, and not lost again."""
        seen = draft.fields.get("DLC", "")
        for record in map(self.writer.current, child.nics):
            removed = dates.written(record.updated.astimezone(dates.EASTERN).date())
            if seen > record.fields.get("DLC", "") and seen > removed:
                continue
            if record.removal["MKE"] != "XM" or record.ori == self.case.sender:
                done = REMOVALS[record.removal["MKE"]].lower()
                message = f"{record.nic} was {done} by {record.removal['ORI']}; it is not reentered"
                self._say(Rule.REMOVED_RECORD, message, fix="cancel the alert, or enter a record")
                return True
        return False

    def _is_linked(self, record: Record) -> bool:
        return any(link.case == self.case.number for link in record.alerts)

    def _attach(self, record: Record, draft: Draft, *, is_own: bool) -> None:
        link = self.case.link
        links = (*(each for each in record.alerts if each.case != link.case), link)
        self.writer.annotate(record.nic, alerts=links)
        if is_own:
            self._keep_searchable(record, draft)
        elif record.ori != self.case.sender:
            message = f"{record.nic} is {record.ori}'s record of this child: linked, not changed"
            self._say(Rule.LINKED, message, "NIC")
            linked = self.writer.current(record.nic)
            if not self._is_linked(record):
                immediate.alert_linked(linked, link, self.context)
            immediate.delayed_inquiries(record, linked, self.context)

    def _keep_searchable(self, record: Record, draft: Draft) -> None:
        readings = {*record.search_names, *draft.search_names, *draft.values("NAM")}
        readings -= {name.replace(", ", ",") for name in record.names}
        references, nic = record.cross_references, draft.claimed_nic
        if _NIC.fullmatch(nic) and nic not in record.other_nics and not self.context.record(nic):
            references = tuple(dict.fromkeys((*references, nic)))
            message = f"{nic} is not on file here; an inquiry on it finds {record.nic}"
            self._say(Rule.CROSS_REFERENCE, message, "NIC")
        searched = tuple(sorted(readings))
        self.writer.annotate(record.nic, search_names=searched, cross_references=references)
        if record.lacks:
            message = f"{record.nic} is searchable, but lacks {', '.join(record.lacks)}"
            self._say(Rule.INCOMPLETE, message, fix="complete it with an update or an MM")

    def _case_number(self) -> str:
        alert = self.case.alert
        given = (alert.id or alert.case_number).upper() if alert else ""
        if given and not FIELDS["OCA"].fault(given) and given[:7] != self.case.sender[:7]:
            return given
        subject = [child.words for child in alert.children] if alert else []
        seed = f"{self.case.sender} {self.context.today} {given} {subject}"
        generated = "AA-" + sha256(seed.encode()).hexdigest()[:10].upper()
        why = f"{quote(given)} is no valid OCA" if given else "the alert has no id"
        self._say(Rule.CASE_NUMBER, f"{why}, so the case number is {generated}", "OCA")
        return generated


def _may_be_from(origin: Origin, record: Record) -> bool:
    return record.origin.home == origin.home if record.origin else record.ori[:2] == origin.home[:2]


def _is_a_siblings(record: Record, draft: Draft, drafts: list[Draft]) -> bool:
    """Maria and her twin Maria Jose each pass for the other, so the exact name decides."""
    name = names.exact(record.fields.get("NAM", ""))
    exact = [each for each in drafts if name and names.exact(each.fields.get("NAM", "")) == name]
    return bool(exact) and name != names.exact(draft.fields.get("NAM", ""))


def _earlier_versions(children: list[Child], drafts: list[Draft]) -> list[Child | None]:
    """Each draft's child in the version before, by the surest likeness first."""
    if not children:
        return [None] * len(drafts)
    likenesses: tuple[Callable[[Draft, Draft], bool], ...] = (
        lambda old, new: all(old.fields.get(c) == new.fields.get(c) for c in _TELLING),
        identity.listed_twice,
        identity.same_child,
        identity.same_name,
        lambda old, new: not identity.plainly_different(old, new),
    )
    found: list[Child | None] = [None] * len(drafts)
    left = list(children)
    for alike in likenesses:
        for position, draft in enumerate(drafts):
            match = found[position] or next((c for c in left if alike(c.draft, draft)), None)
            found[position] = match
            left = [child for child in left if child is not match]
    if len(left) == found.count(None) == 1:
        # One child has gone and one has come, which may be no more than a corrected name.
        position = found.index(None)
        draft = drafts[position]
        if draft.claimed_nic in left[0].nics or identity.corrected(left[0].draft, draft):
            found[position] = left[0]
    return found


def _carried_forward(old: Draft, new: Draft) -> Draft:
    """What an update leaves unsaid of the child stands, and must stay ours to correct later.

    MIS does not: it may hold a withdrawn suspect, or a doubt that has been settled.
    """
    standing = {c: v for c, v in old.fields.items() if c in _CHILDS_OWN and c not in new.uncertain}
    return replace(new, fields={**standing, **new.fields}, uncertain=(*new.uncertain, "MIS"))
