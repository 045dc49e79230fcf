"""A form's sections: whose a field is, by its label and by the fields before it."""

from datetime import date

from gateway.amber.alert import Topic
from gateway.amber.free_text.attribution.cues import Cue
from gateway.amber.free_text.attribution.phrases import OF_A_PERSON
from gateway.amber.free_text.attribution.reference import Reference
from gateway.amber.free_text.mentions.scan import Scan
from gateway.amber.free_text.segments import labels
from gateway.amber.free_text.segments.labels import Field, Label, Subject

LABEL_CUES = {
    Subject.CHILD: Cue.LABELLED_MISSING,
    Subject.SUSPECT: Cue.LABELLED_SUSPECT,
    Subject.ABDUCTOR: Cue.LABELLED_SUSPECT,
    Subject.EITHER: Cue.SUBJECT,
    Subject.COMPANION: Cue.COMPANION,
    Subject.RELATIVE: Cue.RELATIVE,
    Subject.WITNESS: Cue.WITNESS,
    Subject.OFFICIAL: Cue.OFFICIAL,
}


class Sections:
    """The state of a form, carried from one segment to the next."""

    def __init__(self, today: date) -> None:
        self.today = today
        self.open: Reference | None = None
        """The one that a field, or a line of bare facts, goes on with."""
        self.is_past_the_people = False
        """A vehicle's section has begun, so that a bare DESCRIPTION is the vehicle's."""
        self._section = Label()
        self._heading: Reference | None = None

    def enter(self, scan: Scan) -> Reference | None:
        """Whom the segment is about, as far as its label tells."""
        label = scan.segment.label
        if label.asks == (Field.ROLE,) and not self.is_past_the_people:
            return self._with_its_role(scan, labels.read(scan.plain[:60]))
        if label.subject in LABEL_CUES:
            self.is_past_the_people = False
            if not scan.plain or label.subject is not Subject.OFFICIAL:
                self._section = label
            reference = self._heading = Reference(scan, 0, self.today)
            reference.label, reference.cues = label, {LABEL_CUES[label.subject]}
            return reference
        if label.subject is Subject.INCIDENT:
            is_a_childs = self._section.subject is Subject.CHILD and scan.facts(Topic.CLOTHING)
            return self._heading if is_a_childs else None
        if label.subject or (label.asks == (Topic.DESCRIPTION,) and self.is_past_the_people):
            self.is_past_the_people = True
            return None
        asks_a_name = Topic.NAME in label.asks
        if asks_a_name and scan.plain and not (self.open and self.open.awaits_a_name):
            return self.next_person(scan)
        return self.open if asks_a_name or OF_A_PERSON.intersection(label.asks) else None

    def leave(self, scan: Scan, found: list[Reference]) -> None:
        """After a segment that speaks of several people, a bare fact is seldom anyone's."""
        if not found:
            return
        last = found[-1]
        is_alone = len(found) == 1 and (last.label or last.is_named or last.ends_its_segment)
        is_a_teletype = not scan.segment.caption and not scan.is_cased
        ends_with_it = last.is_named and not scan.left[last.end :].strip("~ ,.:")
        goes_on = is_alone or last.is_implied or (is_a_teletype and ends_with_it)
        self.open = last if goes_on else None

    def next_person(self, scan: Scan) -> Reference:
        """A second NAME under CHILD may be the abductor's, where under CHILDREN it is not."""
        section = self._section
        cue = LABEL_CUES[section.subject] if section.subject else Cue.LISTED
        reference = Reference(scan, 0, self.today)
        reference.label = Label()
        is_sure = section.plural or cue in (Cue.OFFICIAL, Cue.WITNESS)
        reference.cues.add(cue if is_sure else Cue.LISTED)
        if cue is Cue.LABELLED_SUSPECT:
            reference.cues.add(Cue.SUBJECT)
        return reference

    def _with_its_role(self, scan: Scan, role: Label) -> Reference | None:
        """A field such as ROLE may stand before a person's name, or after it."""
        if role.subject not in LABEL_CUES:
            return None
        scan.mentions.clear()
        reference = self.open
        if reference is None or not reference.cues <= {Cue.SUBJECT, Cue.LISTED}:
            reference = Reference(scan, 0, self.today)
        reference.label, reference.cues, self._section = role, {LABEL_CUES[role.subject]}, role
        return reference
