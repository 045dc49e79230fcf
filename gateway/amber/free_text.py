"""Reading a free-text alert in the labelled layout that Nlets publishes, and its variations."""

import re

from gateway.amber import labels, run_ons, status, times
from gateway.amber.alert import LONGEST_WORDS, Alert, Description, ShortMessage, Topic
from gateway.amber.labels import OTHERS, Subject
from gateway.amber.settling import settle

MOST_LINES = 600
MOST_CHARACTERS = 40_000

_NOT_GIVEN = re.compile(r"N/?A|NONE|-+", re.IGNORECASE)
_LEADING_BANNER = re.compile(r"\*{2,}([^*]{1,200})\*+ ?")
_FRAME = re.compile(r"\bALERT\b|^END\b", re.IGNORECASE)
_ADDRESS = re.compile(r"\b(?:ADDRESS|CITY|COUNTY|LOCATION)\b")
_WRAPPING = (
    *(Topic.CLOTHING, Topic.DESCRIPTION, Topic.CIRCUMSTANCES, Topic.PLACE, Topic.MARKS),
    *(Topic.MEDICAL, Topic.CAUTION, Topic.DIRECTION),
)
_NAMES = (Topic.NAME, Topic.GIVEN_NAME, Topic.SURNAME)
_ONE_EACH = (Topic.BIRTH_DATE, Topic.SEX, Topic.HEIGHT, Topic.WEIGHT)
_LOOKS = (*_ONE_EACH, Topic.RACE, Topic.HAIR, Topic.EYES)
_ONLY_OF_VEHICLES = frozenset("VIN MAKE MODEL VMA VYR LIC LIS LP".split())
_OTHER_VEHICLE = "another vehicle"


def read(text: str, category: str = "") -> Alert:
    """An alert with no children, if the text has no layout that we know."""
    text = text[:MOST_CHARACTERS]
    reader = _Reader()
    if status.is_banner(category, starred=True):
        reader.banners.append(category)
    for line in text.splitlines()[:MOST_LINES]:
        reader.line(" ".join(line.split()))
    return reader.finish(text)


class _Reader:
    def __init__(self) -> None:
        self.alert = Alert()
        self.banners: list[str] = []
        self.abduction = Description()
        self.contact = Description()
        self.time = ""
        self.numbered: dict[tuple[str, str], Description] = {}
        self.group = ""
        self.current: Description | None = None
        self.continued: list[str] | None = None
        """The list whose last item an unlabelled line continues."""
        self.awaited = ""
        """A label that ended its line, and whose value may be the next one."""
        self.last_line = self.last_label = ""
        self.is_private = False
        """Whether a bare PHONE would be a suspect's or a bystander's."""
        self.unheaded: list[Description] = []
        """Those whom nothing but a NAME brought in."""
        self.sightings: list[str] = []
        """Each LAST SEEN under someone who is no child. It counts if nothing else says so."""

    def line(self, line: str) -> None:
        while (banner := _LEADING_BANNER.match(line)) and banner.end() < len(line):
            self._line(banner[1].strip(), starred=True)
            line = line[banner.end() :]
        starred = line[:1] == "*" or line[:2] in ("==", "##", "--", "!!")
        self._line(line.lstrip("*=#-_ !•>").rstrip("*=-_ !"), starred=starred)
        self.last_line = line

    def _line(self, line: str, *, starred: bool) -> None:
        awaited, self.awaited = self.awaited, ""
        fields = list(labels.fields(line))
        in_remarks = self.continued is self.alert.remarks and self.alert.children
        if (in_remarks or awaited in labels.REMARK) and fields and not fields[0][0]:
            fields = [("", line)]  # A label in the middle of a narrative is part of it.
        elif awaited == "NAME" and fields[1:] and not fields[0][0]:
            fields[0] = (awaited if run_ons.starts_with_a_name(fields[0][1]) else "", fields[0][1])
        is_labelled = any(labels.is_known(label) for label, _ in fields)
        # A wrapped sentence may leave "cleared" or "training" on a line of its own.
        may_wrap = (self.continued or awaited) and not starred and "ALERT" not in line.upper()
        if not line:
            self.continued = None
        elif not is_labelled and not may_wrap and status.is_banner(line, starred=starred):
            self.banners.append(line)
        elif any(label for label, _ in fields):
            for label, value in fields:
                if label:
                    self._field(label, value)
                else:
                    self._prose(value)
        elif _is_heading(labels.plain(line)) and not (may_wrap and line.endswith(".")):
            self._field(labels.plain(line), "")
        elif awaited and not starred:
            self._field(awaited, line)
        elif self.continued and not starred and self._wraps(line):
            self._passes_to_another(line)
            self.continued[-1] = f"{self.continued[-1]} {line}"[:LONGEST_WORDS]
        elif not starred:
            self._prose(line)

    def _wraps(self, line: str) -> bool:
        """Clothing and the like are published, so the narrative below them must not join them."""
        return self.continued is self.alert.remarks or labels.wraps(self.last_line, line)

    def _prose(self, text: str) -> None:
        self.continued = None
        is_news = self.group and not _FRAME.search(text)  # However short: "ARMED".
        if self._passes_to_another(text) or is_news or text.count(" ") > 3:
            self._remark("", text)

    def _leave(self, group: str = OTHERS) -> None:
        self.group, self.current = group, None

    def _passes_to_another(self, words: str) -> bool:
        """End a person's section, if what follows these words may describe someone else."""
        tells = {"children": labels.names_someone_else, "suspects": labels.names_company}
        if passes := self.group in tells and tells[self.group](words):
            self._leave()
        return passes

    def _field(self, label: str, value: str) -> None:
        self.continued, self.awaited = None, ""
        about = labels.subject(label)
        if _NOT_GIVEN.fullmatch(value):
            value = ""
        elif not value and not _is_heading(label) and labels.is_known(label):
            self.awaited = label
        self.is_private = labels.is_private(label, was_private=self.is_private)
        follows_an_address, self.last_label = _ADDRESS.search(self.last_label), label
        if labels.is_another_vehicle(label, value):
            self._leave(_OTHER_VEHICLE)
            self._remark(label, value)
        elif label == "STATE" and follows_an_address:
            self._remark(label, value)
        elif about and about.group != OTHERS:
            self._subject(about, value)
        elif self._about_the_alert(label, value):
            return
        elif about or (not value and not labels.is_known(label)):
            # Someone else's section, in which a name is not a child's.
            if about or self.current is None or label.rpartition(" ")[2] in labels.HEADING:
                self._leave()
            self._passes_to_another(label)
            self._remark(label, value)
        elif value and not self._describe(label, value):
            if not labels.is_known(label):
                self._passes_to_another(label)
            elif labels.PERSON.get(label) in _LOOKS and label not in self.alert.unplaced:
                self.alert.unplaced.append(label)
            self._remark(label, value)

    def _remark(self, label: str, value: str) -> None:
        if value and label not in labels.SIGNATURE:
            text = value if label in ("", "REMARKS") else f"{label} {value}"
            self.alert.remarks.append(text[:LONGEST_WORDS])
            self.continued = self.alert.remarks

    def _about_the_alert(self, label: str, value: str) -> bool:
        if status.is_banner(label, starred=False) and not labels.is_known(label):
            self.banners.append(label)  # "UPDATE: the plate is ..."
            self._remark("", value)
        elif not value:
            return False
        elif label in labels.ID:
            self.alert.id = value[:200]
        elif label in labels.CASE:
            self.alert.case_number = value[:200]
        elif label in labels.STATUS and (label != "STATUS" or self.current is None):
            self.banners.append(value)
        elif label in labels.SHORT_MESSAGE:
            self.alert.messages.append(ShortMessage(value[:LONGEST_WORDS]))
        elif label in labels.TIME:
            self.time = value
        else:
            return self._about_the_contact(label, value) or self._about_the_abduction(label, value)
        return True

    def _about_the_contact(self, label: str, value: str) -> bool:
        if label in labels.CONTACT and not (self.is_private and label in labels.ANYONES):
            self.contact.add(labels.CONTACT[label], value)
            return True
        if label in ("CONTACT", "CALL"):
            run_ons.contact(self.contact, value)
        return False  # The rest may be an officer's name, which is for the remarks.

    def _about_the_abduction(self, label: str, value: str) -> bool:
        is_a_persons = self.group in ("children", "suspects") and label in labels.PERSON
        if label == "LAST SEEN" and self.is_private:
            self.sightings.append(value)
        elif label == "LAST SEEN" and (parts := run_ons.last_seen(value)):
            for topic, words in parts.items():
                self._of_the_abduction(topic, words)
        elif label == "LAST SEEN" and times.calendar_day(value):
            self._of_the_abduction(Topic.LAST_SEEN, value)
            self._remark(label, value if " " in value else "")  # A place may follow the date.
        elif label in labels.ABDUCTION and not is_a_persons:
            self._of_the_abduction(labels.ABDUCTION[label], value)
        else:
            return False
        return True

    def _of_the_abduction(self, topic: Topic, value: str) -> None:
        """It holds for every child, but for one whose own section says otherwise."""
        child = self.current if self.group == "children" else None
        if child and topic in self.abduction.words and len(self.alert.children) > 1:
            self._add(child, topic, value)
        elif value not in self.abduction.all(topic):
            self._add(self.abduction, topic, value)

    def _subject(self, about: Subject, value: str) -> None:
        group, number, rest = about
        if not rest and "AMBER ALERT" in value.upper():  # The subject of the message.
            self.banners += [value] if status.is_banner(value, starred=True) else []
            return
        is_heading = rest in labels.HEADING or not (rest or value)
        is_name = group != "vehicles" and rest in ("", "NAME") and bool(value)
        same = self.current if self.group == group else None
        latest = same or next(reversed(getattr(self.alert, group)), None)
        if number:
            said = self.numbered.get((group, number))
            if said is None and same is not None and not same.words and not same.documents:
                said = same
        elif is_heading or (is_name and latest and Topic.NAME in latest.words):
            said = None
        else:
            is_another = latest and not rest and Topic.DESCRIPTION in latest.words
            said = None if is_another else latest
        said = self._open(group, said)
        if number:
            self.numbered[group, number] = said
        if not (rest or value):
            self.awaited = "DESCRIPTION" if group == "vehicles" else "NAME"
        label = "NAME" if is_name else rest if rest and not is_heading else "DESCRIPTION"
        if not value or self._describe(label, value, is_its_own=True):
            return
        is_its_own = label in (*labels.STATUS, *labels.CONTACT)
        is_its_own = is_its_own or (group == "suspects" and label.startswith("LAST"))
        if is_its_own or not self._about_the_alert(label, value):
            said.add(Topic.OTHER, f"{label} {value}")

    def _open(self, group: str, said: Description | None) -> Description:
        if said is None:
            said = Description()
            getattr(self.alert, group).append(said)
        self.group, self.current = group, said
        return said

    def _describe(self, label: str, value: str, *, is_its_own: bool = False) -> bool:
        if self.group == _OTHER_VEHICLE:
            return False
        # Under a person, LICENSE alone means a driver license.
        is_plate = label in labels.PLATE and ("PLATE" in label or "TAG" in label)
        if (is_plate or label in _ONLY_OF_VEHICLES) and self.group != "vehicles":
            self._open("vehicles", next(reversed(self.alert.vehicles), None))
        elif labels.PERSON.get(label) in _NAMES and not self.group and not self.alert.children:
            self.unheaded.append(self._open("children", None))
        if self.current is None:
            return False
        if self.group == "vehicles":
            return self._describe_vehicle(self.current, label, value)
        # A bare caution is about the abductor as often as not, and must not become the child's.
        if labels.PERSON.get(label) is Topic.CAUTION and self.group == "children":
            return is_its_own and self._describe_person(self.current, label, value)
        return self._describe_person(self.current, label, value)

    def _describe_person(self, said: Description, label: str, value: str) -> bool:
        if label in labels.ALIAS:
            said.aliases.append(Description({Topic.NAME: [value[:LONGEST_WORDS]]}))
        elif label in labels.LICENSE:
            _document(said, labels.LICENSE[label], value)
        elif topic := labels.PERSON.get(label):
            if topic in _NAMES and topic in said.words:
                if value in said.words[topic] and topic is Topic.NAME:
                    return True
                self.unheaded.append(said := self._open(self.group, None))
            elif topic in _ONE_EACH and said.first(topic) not in ("", value):
                self._leave()  # It is someone whom no label brought in.
                return False
            self._add(said, topic, value)
        else:
            return False
        return True

    def _describe_vehicle(self, said: Description, label: str, value: str) -> bool:
        if label in labels.PLATE:
            _document(said, labels.PLATE[label], value)
        elif topic := labels.VEHICLE.get(label):
            if topic in said.words and topic is not Topic.DESCRIPTION:
                said = self._open("vehicles", None)
            self._add(said, topic, value)
        else:
            return False
        return True

    def _add(self, said: Description, topic: Topic, value: str) -> None:
        said.add(topic, value)
        if topic in _WRAPPING:
            self.continued = said.words.get(topic)

    def finish(self, text: str) -> Alert:
        alert, shared = self.alert, self.abduction.words
        alert.status = status.of_free_text(text, "; ".join(self.banners)[:900])
        alert.contacts = [self.contact] if self.contact.words else []
        self.is_private = False
        self._leave()
        for sighting in self.sightings:
            is_the_only = shared.keys().isdisjoint((Topic.LAST_SEEN, Topic.PLACE))
            if not (is_the_only and self._about_the_abduction("LAST SEEN", sighting)):
                self._remark("LAST SEEN", sighting)
        if self.time and Topic.LAST_SEEN in shared:
            shared[Topic.LAST_SEEN][0] += f" {self.time[:40]}"
        settle(alert, self.abduction, self.unheaded, text)
        return alert


def _is_heading(label: str) -> bool:
    about = labels.subject(label)
    return about is not None and about.rest in ("", *labels.HEADING)


def _document(said: Description, topic: Topic, value: str) -> None:
    if not said.documents or topic in said.documents[-1].words:
        said.documents.append(Description())
    said.documents[-1].add(topic, value)
