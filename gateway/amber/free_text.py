"""Reading a free-text alert in the labelled layout that Nlets publishes, and its variations."""

import re

from gateway.amber import labels, status
from gateway.amber.alert import Alert, Description, ShortMessage, Topic

MOST_LINES = 600

_NOT_GIVEN = re.compile(r"N/?A|NONE|-+", re.IGNORECASE)

_GROUPS = {
    **dict.fromkeys(("VICTIM", "CHILD", "MISSING CHILD", "MISSING PERSON", "JUVENILE"), "children"),
    **dict.fromkeys(("SUSPECT", "ABDUCTOR", "SUBJECT", "PERSON OF INTEREST"), "suspects"),
    **dict.fromkeys(("SUSPECT VEHICLE", "VEHICLE"), "vehicles"),
}
_SUBJECT = re.compile(
    rf"({'|'.join(sorted(_GROUPS, key=len, reverse=True))})S?(?: S\b)?(?: NO)?(?: ?(\d+))?\b ?(.*)"
)
_PLATE_LABEL = re.compile(r"(?:LICENSE PLATE|PLATE|TAG|LICENSE|LIC)\b ?(.*)")
_HEADING_WORDS = ("DATA", "INFORMATION", "INFO", "DETAILS")
_KNOWN = sorted(
    {*labels.PERSON, *labels.VEHICLE, "STATE", "PLATE", "PLATE STATE"}, key=len, reverse=True
)
_NEXT_LABEL = re.compile(rf"[ \t,;](?=(?:{'|'.join(_KNOWN)}) ?:)", re.IGNORECASE)


def read(text: str, category: str = "") -> Alert:
    """An alert with no children, if the text has no layout that we know."""
    reader = _Reader()
    if status.is_banner(category, starred=True):
        reader.banners.append(category)
    for line in text[:200_000].splitlines()[:MOST_LINES]:
        reader.line(line.strip()[:4000])
    return reader.finish()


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

    def line(self, line: str) -> None:
        bare = line.strip("*=#-_ !")
        starred = line[:1] == "*" or line[:2] in ("==", "##", "--", "!!")
        if not bare:
            self.continued = None
        elif status.is_banner(bare, starred=starred):
            self.banners.append(bare)
        elif ":" in bare and 0 < len(_label(bare.partition(":")[0])) <= 40:
            label, _, rest = bare.partition(":")
            value, *others = _NEXT_LABEL.split(rest, maxsplit=20)
            if _label(label) in labels.REMARK:
                value, others = rest, []
            self._field(_label(label), value.strip(" \t,;"))
            self._more_fields(others)
        elif self._is_heading(_label(bare)):
            self._field(_label(bare), "")
        elif self.continued and not starred:
            self.continued[-1] = f"{self.continued[-1]} {bare}"[:2000]

    def _more_fields(self, pieces: list[str]) -> None:
        start = ""
        for piece in pieces:
            # "HAIR COLOR: RED" splits twice, since COLOR is a label too.
            label, colon, value = f"{start} {piece}".partition(":")
            start = "" if colon else label
            if colon:
                self._field(_label(label), value.strip(" \t,;"))

    def _is_heading(self, label: str) -> bool:
        match = _SUBJECT.fullmatch(label)
        return bool(match and match[3] in ("", *_HEADING_WORDS)) or label == "AGENCY DATA"

    def _field(self, label: str, value: str) -> None:
        self.continued = None
        value = "" if _NOT_GIVEN.fullmatch(value) else value
        if match := _SUBJECT.fullmatch(label):
            self._subject(_GROUPS[match[1]], match[2], match[3], value)
        elif label.removesuffix(" DATA").removesuffix(" INFORMATION") == "AGENCY" and not value:
            self.group, self.current = "", None
        elif not value or label in labels.SIGNATURE:
            return
        elif not self._about_the_alert(label, value) and not self._describe(label, value):
            self.alert.remarks.append(value if label == "REMARKS" else f"{label} {value}")
            self.continued = self.alert.remarks

    def _about_the_alert(self, label: str, value: str) -> bool:
        is_childs_own = self.group == "children" and label in labels.PERSON
        if label in labels.ID:
            self.alert.id = value
        elif label in ("STATUS", "ALERT STATUS", "ALERT TYPE"):
            self.banners.append(value)
        elif label in ("SHORT MESSAGE", "WEA MESSAGE"):
            self.alert.messages.append(ShortMessage(value))
        elif label in labels.TIME:
            self.time = value
        elif label in labels.CONTACT:
            self.contact.add(labels.CONTACT[label], value)
        elif label in labels.ABDUCTION and not is_childs_own:
            self._add(self.abduction, labels.ABDUCTION[label], value)
        else:
            return False
        return True

    def _subject(self, group: str, number: str | None, rest: str, value: str) -> None:
        is_heading = rest in _HEADING_WORDS or not (rest or value)
        is_name = group != "vehicles" and rest in ("", "NAME") and bool(value)
        same = self.current if self.group == group else None
        if number:
            said = self.numbered.get((group, number))
            if said is None and same is not None and not same.words and not same.documents:
                said = same
        elif is_heading or (is_name and same and Topic.NAME in same.words):
            said = None
        else:
            said = same or next(reversed(getattr(self.alert, group)), None)
        said = self._open(group, said)
        if number:
            self.numbered[group, number] = said
        label = "NAME" if is_name else rest if rest and not is_heading else "DESCRIPTION"
        if value and not self._describe(label, value) and not self._about_the_alert(label, value):
            said.add(Topic.OTHER, f"{label} {value}")

    def _open(self, group: str, said: Description | None) -> Description:
        if said is None:
            said = Description()
            getattr(self.alert, group).append(said)
        self.group, self.current = group, said
        return said

    def _describe(self, label: str, value: str) -> bool:
        plate = _PLATE_LABEL.fullmatch(label)
        # Under a person, LICENSE alone means a driver license.
        may_be_plate = self.group == "vehicles" or "PLATE" in label or "TAG" in label
        is_plate = may_be_plate and plate is not None and plate[1] in labels.PLATE
        if (is_plate or label in ("VIN", "MAKE")) and self.group != "vehicles":
            self._open("vehicles", next(reversed(self.alert.vehicles), None))
        elif (
            label in ("NAME", "LAST NAME", "FIRST NAME")
            and not self.group
            and not self.alert.children
        ):
            self._open("children", None)
        said, table = self.current, labels.VEHICLE if self.group == "vehicles" else labels.PERSON
        if said is None:
            return False
        if self.group == "vehicles" and (is_plate or label == "STATE"):
            topic = labels.PLATE[plate[1] if plate else label]
            if not said.documents or topic in said.documents[-1].words:
                said.documents.append(Description())
            said.documents[-1].add(topic, value)
        elif label == "NAME" and Topic.NAME in said.words and self.group != "vehicles":
            self._open(self.group, None)
            return self._describe(label, value)
        elif label in ("AKA", "ALIAS") and self.group != "vehicles":
            said.aliases.append(Description({Topic.NAME: [value]}))
        elif label in table:
            self._add(said, table[label], value)
        else:
            return False
        return True

    def _add(self, said: Description, topic: Topic, value: str) -> None:
        said.add(topic, value)
        if topic in (
            Topic.CLOTHING,
            Topic.DESCRIPTION,
            Topic.CIRCUMSTANCES,
            Topic.PLACE,
            Topic.MARKS,
        ):
            self.continued = said.words[topic]

    def finish(self) -> Alert:
        alert = self.alert
        alert.status = " ".join(self.banners)
        alert.contacts = [self.contact] if self.contact.words else []
        for group in (alert.children, alert.suspects, alert.vehicles):
            group[:] = [said for said in group if said.words or said.documents]
        if self.time and Topic.LAST_SEEN in self.abduction.words:
            self.abduction.words[Topic.LAST_SEEN][0] += f" {self.time}"
        if len(alert.children) > 1 and Topic.NIC in self.abduction.words:
            # One number cannot be every child's.
            alert.children[0].words.setdefault(Topic.NIC, self.abduction.words.pop(Topic.NIC))
        for child in alert.children:
            child.words = {**self.abduction.words, **child.words}
        if not alert.children and Topic.NIC in self.abduction.words:
            alert.nic = self.abduction.first(Topic.NIC)
        return alert


def _label(text: str) -> str:
    return " ".join(re.findall("[A-Z]+|[0-9]+", text[:200].upper()))
