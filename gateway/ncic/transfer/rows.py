"""A record as one row of text values, and back. Nothing that a hit prints is lost.

No value holds a period, so a column with several values has periods between them.
"""

import re
from collections.abc import Iterator, Mapping
from datetime import datetime

from gateway.findings import Finding, Rule
from gateway.ncic.hits import REMOVALS
from gateway.ncic.keys import KEYS, key_for
from gateway.ncic.profiles import available, default_settings
from gateway.ncic.records.image_data import Picture
from gateway.ncic.records.record import (
    FieldSet,
    Identifier,
    PersonWithInformation,
    Record,
    RecordKind,
)
from gateway.ncic.spec import dates, unidentified, value_edits
from gateway.ncic.spec.codes.descriptors import ENTRY_KEYS
from gateway.ncic.spec.fields import (
    DENTAL,
    ENTRY,
    FIELDS,
    PERSON_WITH_INFORMATION,
    PWI_SUPPLEMENTAL,
    SUPPLEMENTAL,
    Field,
    Fields,
    codes,
    members,
)

Row = dict[str, str]
IMAGE_KEY = "EIM"
_DENTAL = (*DENTAL, "NDI")
_PERSONS = ("PWI1", "PWI2")
_OF_STATES = tuple(c for state in available().values() for line in state.state_lines for c in line)
_BASE = {
    RecordKind.MISSING: (*ENTRY, "MIF", "VLN", "VLD", *_OF_STATES),
    RecordKind.UNIDENTIFIED: (*unidentified.ENTRY, "VLN", "VLD"),
    RecordKind.IMAGE: codes("NIC IMT DOI MIS"),
}
COLUMNS = tuple(
    dict.fromkeys(
        (
            *codes("NIC DTE DLU MKE ORI"),
            *_BASE[RecordKind.MISSING],
            *_BASE[RecordKind.UNIDENTIFIED],
            *(*_DENTAL, "SUPPLEMENTAL", *_PERSONS),
            *codes("LACKS CROSS_REFERENCES SEARCH_NAMES REMOVAL IMN IMT DOI IMG"),
        )
    )
)
_OTHER_EDITS = {
    "VLD": Field("VLD", "date of last validation", 8, 8, value_edits.DATE),
    "SEARCH_NAMES": Field("NAM", "a name", 1, 200, value_edits.pattern("[^.|]+", "a name")),
    "LACKS": Field("LACKS", "a field code", 3, 3, value_edits.one_of(FIELDS, "a field code")),
    "CROSS_REFERENCES": FIELDS["NIC"],
}
_PLAIN = Field("", "the value", 1, 60, value_edits.pattern(r"[ -\-/-{}~]+", "plain ASCII text"))
_UNPRINTABLE = re.compile("[^ -~]")


def write(record: Record) -> Row:
    """An image's row has its own number in IMN, and its person's in NIC."""
    row = {
        "IMN" if record.picture else "NIC": record.nic,
        "DTE": dates.instant(record.entered),
        "DLU": dates.instant(record.updated),
        **record.fields,
        **record.dental,
        "SUPPLEMENTAL": _joined(FieldSet({}, record.supplements)),
        **{column: _joined(each) for column, each in zip(_PERSONS, record.persons, strict=False)},
        "LACKS": ".".join(record.lacks),
        "CROSS_REFERENCES": ".".join(record.cross_references),
        "SEARCH_NAMES": ".".join(record.search_names),
        "REMOVAL": _joined(FieldSet(record.removal)),
    }
    return {column: value for column, value in row.items() if value}


def _joined(holder: FieldSet) -> str:
    """As in a message: `MFC/value`, and after the lead of a set its other values."""
    fields = (f"{code}/{value}" for code, value in holder.fields.items() if value)
    return ".".join([*fields, *(f"{e.code}/{'.'.join(e.values)}" for e in holder.supplements)])


def read(
    row: Fields, *, test: bool = False, picture: Picture | None = None
) -> tuple[Record | None, list[Finding]]:
    """The record, or else every fault of the single values."""
    reader = _Reader(row)
    record = reader.record(test, picture)
    return (None, reader.faults) if reader.faults else (record, [])


class _Reader:
    def __init__(self, row: Fields) -> None:
        self.left = {column: value for column, value in row.items() if value}
        self.faults: list[Finding] = []
        self.edits: Mapping[str, Field] = {}

    def record(self, test: bool, picture: Picture | None) -> Record | None:
        key = self.left.pop("MKE", "")
        if key in ENTRY_KEYS:
            kind, mandatory = RecordKind.MISSING, codes("NIC OCA MNP")
        elif key in unidentified.CATEGORIES:
            kind, mandatory = RecordKind.UNIDENTIFIED, codes("NIC OCA")
        elif key == IMAGE_KEY:
            kind, mandatory = RecordKind.IMAGE, codes("IMN NIC IMT")
        else:
            self._fault("MKE", "the message key must be one of entry, such as EMJ")
            return None
        self._require(self.left, "ORI", "DTE", *mandatory)
        # Whatever profile is on here, the record was entered under its own state's.
        self.edits = (key_for(key, self.left.get("ORI", ""), default_settings()) or KEYS[key]).edits
        nic = self._value(mandatory[0], self.left.pop(mandatory[0], ""))
        if nic and nic[0] != kind:
            self._fault(mandatory[0], f"under {key} the number must start with {kind}")
        if kind is RecordKind.IMAGE and not (picture and picture.media_type):
            self._fault("IMG", "the image must be a JPEG, PNG or GIF, in Base64")
        fields = {"MKE": key, **self._take(("ORI", *_BASE[kind]))}
        if "LKI" in fields:
            self._require(fields, "LKA")
        entered = self._moment("DTE")
        record = Record(
            fields,
            self._parts("SUPPLEMENTAL", (), SUPPLEMENTAL).supplements,
            nic=nic,
            entered=entered,
            updated=self._moment("DLU") if "DLU" in self.left else entered,
            test=test,
            dental=self._dental(),
            persons=tuple(self._persons()),
            lacks=self._listed("LACKS"),
            cross_references=self._listed("CROSS_REFERENCES"),
            search_names=self._listed("SEARCH_NAMES"),
            removal=self._removal(),
            picture=picture,
        )
        self.faults += [Finding(Rule.MFC_ERROR, f"{key} takes no {c}", c) for c in self.left]
        return record

    def _fault(self, column: str, reason: str) -> None:
        self.faults.append(Finding(Rule.FIELD_ERROR, reason, column))

    def _require(self, fields: Fields, *needed: str) -> None:
        lacking = (code for code in needed if code not in fields)
        self.faults += [Finding(Rule.MISSING_DATA, f"{c} is mandatory", c) for c in lacking]

    def _value(self, code: str, value: str) -> str:
        field = self.edits.get(code) or FIELDS.get(code) or _OTHER_EDITS.get(code, _PLAIN)
        if value and (reason := field.fault(value)):
            self._fault(code, reason)
        elif _UNPRINTABLE.search(value):
            self._fault(code, f"{field.title} must be printable ASCII")
        return value

    def _take(self, columns: tuple[str, ...]) -> Row:
        return {c: self._value(c, self.left.pop(c)) for c in columns if c in self.left}

    def _moment(self, column: str) -> datetime:
        written = self.left.pop(column, "")
        try:
            if (moment := datetime.fromisoformat(written)).tzinfo and 1900 < moment.year < 3000:
                return moment
        except ValueError:
            pass
        if written:
            self._fault(column, "it must be a date, with or without a time")
        return datetime.fromtimestamp(0, dates.EASTERN)

    def _listed(self, column: str) -> tuple[str, ...]:
        values = self.left.pop(column, "").split(".")
        return tuple(self._value(column, each) for each in values if each)

    def _dental(self) -> Row:
        if dental := self._take(_DENTAL):
            self._require(dental, "DXR", "MPA", "DCH")
        return dental

    def _persons(self) -> Iterator[PersonWithInformation]:
        for column in filter(self.left.__contains__, _PERSONS):
            person = self._parts(column, PERSON_WITH_INFORMATION, PWI_SUPPLEMENTAL)
            self._require(person.fields, "PIN")
            yield PersonWithInformation(person.fields, person.supplements)

    def _removal(self) -> Fields:
        head, _, rest = self.left.pop("REMOVAL", "").partition(".")
        if not head:
            return {}
        if (key := head.removeprefix("MKE/")) not in REMOVALS:
            self._fault("REMOVAL", f"it must start with MKE/ and one of {' '.join(REMOVALS)}")
            return {}
        if key == "PURGE":
            return {"MKE": key, "ORI": "NCIC"}
        self.left["REMOVAL"] = rest
        removal = self._parts("REMOVAL", ("ORI", *KEYS[key].positional), {}).fields
        self._require(removal, "ORI")
        return {"MKE": key, **removal}

    def _parts(self, column: str, single: tuple[str, ...], repeated: Mapping[str, int]) -> FieldSet:
        parts = self.left.pop(column, "").split(".")[::-1]
        fields: Row = {}
        supplements = []
        while parts:
            code, _, value = parts.pop().strip().partition("/")
            if code in single and code not in fields and value:
                fields[code] = self._value(code, value)
            elif code in repeated:
                values = [value, *(parts.pop() if parts else "" for _ in members(code)[1:])]
                supplements.append(Identifier(code, tuple(map(self._value, members(code), values))))
            elif code:
                known = " ".join(dict.fromkeys((*single, *repeated)))
                self._fault(column, f"each part must start with a slash after one of {known}")
        return FieldSet(fields, tuple(supplements))
