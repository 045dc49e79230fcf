"""A record and its parts, as immutable values."""

from collections.abc import Iterator, Mapping
from datetime import datetime
from enum import StrEnum

from msgspec import Struct

from gateway.ncic.records.image_data import Picture
from gateway.ncic.spec.fields import Fields, members


class RecordKind(StrEnum):
    """The file that a record is in, which is the first letter of its number."""

    MISSING = "M"
    UNIDENTIFIED = "U"
    IMAGE = "I"


_KINDS = {kind.value: kind for kind in RecordKind}


class Identifier(Struct, frozen=True):
    """One item of supplemental data: a single value, or a set such as a license plate."""

    code: str
    values: tuple[str, ...]

    @classmethod
    def of(cls, code: str, fields: Fields) -> "Identifier":
        return cls(code, tuple(fields.get(member, "") for member in members(code)))

    @property
    def fields(self) -> dict[str, str]:
        pairs = zip(members(self.code), self.values, strict=False)
        return {member: value for member, value in pairs if value}


class FieldSet(Struct, frozen=True, omit_defaults=True):
    """Base fields with their supplemental data, oldest first."""

    fields: Fields
    supplements: tuple[Identifier, ...] = ()

    def values(self, code: str) -> list[str]:
        """Every value of a single field or of a set's leading field, base first."""
        found = [self.fields[code]] if code in self.fields else []
        for extra in self.supplements:
            if extra.code == code and extra.values[0]:
                found.append(extra.values[0])
        return found

    def values_of(self, codes: frozenset[str]) -> list[tuple[str, str]]:
        """The `values` of several codes, each beside its code, in no order."""
        found = [(code, self.fields[code]) for code in codes.intersection(self.fields)]
        for extra in self.supplements:
            if extra.code in codes and extra.values[0]:
                found.append((extra.code, extra.values[0]))
        return found

    def sets(self, code: str) -> list[Fields]:
        """Every set that the code leads, whole or not, base first."""
        fields, codes = self.fields, members(code)
        found: list[Fields] = []
        if not fields.keys().isdisjoint(codes):
            found.append({member: fields[member] for member in codes if member in fields})
        for extra in self.supplements:
            if extra.code == code:
                found.append(extra.fields)
        return found

    def same_fields(self, other: "FieldSet") -> bool:
        """Whether a change has left the base fields and the supplemental data alone."""
        return self.fields == other.fields and self.supplements == other.supplements


class PersonWithInformation(FieldSet, frozen=True):
    """MPF 10."""

    @property
    def names(self) -> list[str]:
        return self.values("PIN") + self.values("PAK")


class AlertSuspect(Struct, frozen=True, omit_defaults=True):
    """Someone whom an alert names or describes beside its children."""

    names: tuple[str, ...]
    """Each likely reading of the name."""
    description: str
    born: str = ""
    age: int | None = None
    companion: bool = False


class AlertLink(Struct, frozen=True, omit_defaults=True):
    """A live AMBER alert for the subject of a record, whoever owns the record."""

    sender: str
    case: str
    """The gateway's own number for the alert."""
    label: str
    vehicles: tuple[Fields, ...] = ()
    suspects: tuple[AlertSuspect, ...] = ()
    adult: bool = False
    inferred: bool = False
    """Some of it was read from sentences."""
    possible: str = ""
    """In a reply: why it is shown, if it is only a possible match."""

    @property
    def title(self) -> str:
        return alert_title(adult=self.adult)


def alert_title(*, adult: bool) -> str:
    return "MISSING AND ENDANGERED PERSON ALERT" if adult else "AMBER ALERT"


class Origin(Struct, frozen=True, omit_defaults=True):
    """Where a copy is from. Its home is the gateway that has the owner's own record."""

    home: str
    peer: str
    """The neighbor on the way there."""
    nic: str = ""
    """The number at home. It is ours too, unless that was taken here."""
    revision: int = 0
    """Of the last copy that came. Until the first, the record is what was made of an alert."""
    is_removed: bool = False
    """That copy was of a removed record."""
    former_nics: tuple[str, ...] = ()
    """Numbers that were issued for it here."""


class Record(FieldSet, frozen=True, kw_only=True):
    """A missing person, an unidentified person or an image.

    `fields` holds MKE and ORI beside the entered fields; an empty field is absent.
    """

    nic: str
    entered: datetime
    updated: datetime
    test: bool = False
    dental: Fields = {}
    persons: tuple[PersonWithInformation, ...] = ()
    lacks: tuple[str, ...] = ()
    """Mandatory fields that are empty. Only an alert can bring that about."""
    alerts: tuple[AlertLink, ...] = ()
    cross_references: tuple[str, ...] = ()
    """NICs that an alert gave for this person, and that are not on file here."""
    search_names: tuple[str, ...] = ()
    """Readings of an alert's name that a search tries, though none is certain enough to enter."""
    removal: Fields = {}
    """The cancel, locate or clear that retired the record."""
    state_keys: tuple[str, ...] = ()
    """Further search keys, from the profile of the owner's state."""
    picture: Picture | None = None
    """Of an image record."""
    due: Mapping[str, datetime] = {}
    """When each timed duty next falls due."""
    imported: str = ""
    """A digest of the row that it was loaded from, by which a second import knows it."""
    origin: Origin | None = None
    """Of a copy of another gateway's record."""

    @property
    def kind(self) -> RecordKind:
        return _KINDS[self.nic[0]]

    @property
    def ori(self) -> str:
        return self.fields["ORI"]

    @property
    def is_kept_elsewhere(self) -> bool:
        """Whether its home gateway is known to send copies, and to do the record's duties."""
        return bool(self.origin and self.origin.revision)

    @property
    def other_nics(self) -> list[str]:
        """Further numbers that name a copy."""
        numbers = (self.origin.nic, *self.origin.former_nics) if self.origin else ()
        return [nic for nic in numbers if nic and nic != self.nic]

    @property
    def category(self) -> str:
        """The entry key without its caution indicator."""
        return self.fields["MKE"][:3]

    @property
    def names(self) -> list[str]:
        return self.values("NAM") + self.values("AKA")

    def vehicles(self, code: str) -> Iterator[Fields]:
        """The plates (LIC) or vehicles (VIN) that the record answers to, its alerts' too."""
        yield from self.sets(code)
        for alert in self.alerts:
            yield from alert.vehicles


def modified(holder: FieldSet, changes: Fields) -> tuple[Fields, tuple[Identifier, ...]]:
    """Apply a modification. The oldest supplemental data moves up to replace what it deletes."""
    fields = {code: value for code, value in {**holder.fields, **changes}.items() if value}
    supplements = []
    for extra in holder.supplements:
        group = members(extra.code)
        was_there = any(code in holder.fields for code in group)
        if was_there and not any(code in fields for code in group):
            fields.update(extra.fields)
        else:
            supplements.append(extra)
    return fields, tuple(supplements)
