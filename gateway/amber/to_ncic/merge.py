"""What a record should become, given what an alert said before and says now.

This is a three-way merge. A value that the agency has entered by hand, which is any value that
differs from what the alert last said, is never overwritten or removed.
"""

from collections.abc import Iterator, Sequence
from typing import TypeVar

from msgspec import Struct

from gateway.amber.to_ncic.draft import Draft
from gateway.ncic.edits.record_edits import ABDUCTION_CATEGORIES, PHOTO_AVAILABLE, leading_caveats
from gateway.ncic.records import names
from gateway.ncic.records.record import FieldSet, Identifier, PersonWithInformation
from gateway.ncic.spec.fields import FIELDS, PWI_SUPPLEMENTAL, SUPPLEMENTAL, Fields, members

NO_DRAFT = Draft({})
_NO_PERSON = PersonWithInformation({})
_ALIASES = ("AKA", "PAK")
_UNKNOWN = {"HGT": "UNK", "WGT": "UNK", "EYE": "XXX", "HAI": "XXX", "SEX": "U", "RAC": "U"}

_Slot = TypeVar("_Slot", bound=Fields)
Pair = tuple[Fields | None, Fields | None]


class PersonChange(Struct, frozen=True):
    """A person with information as held, and as wanted."""

    held: PersonWithInformation | None
    wanted: FieldSet | None


class Merge:
    """A three-way merge of a record with two versions of its alert."""

    def __init__(self) -> None:
        self.kept: list[str] = []
        """Fields in which the agency's value stood against the alert's."""

    def child(self, held: FieldSet, old: Draft, new: Draft) -> FieldSet:
        merged = self._described(held, old, new, SUPPLEMENTAL, new.uncertain)
        fields = dict(merged.fields)
        if new.photos and not {"HGT", "WGT"} <= fields.keys():
            # MPF 2.5: with a photo on hand, an unknown height or weight may be entered as UNK.
            caveated = "; ".join(filter(None, (PHOTO_AVAILABLE, fields.get("MIS"))))
            if PHOTO_AVAILABLE in leading_caveats(fields):
                fields = {"HGT": "UNK", "WGT": "UNK", **fields}
            elif not leading_caveats(fields) and len(caveated) <= FIELDS["MIS"].longest:
                fields = {"HGT": "UNK", "WGT": "UNK", **fields, "MIS": caveated}
        category = held.fields.get("MKE", "")[:3]
        if category not in ABDUCTION_CATEGORIES or category == old.fields.get("MKE"):
            category = new.fields["MKE"]
        fields["MKE"] = category + "C" * ("CMC" in fields)
        fields.pop("DOE", None)
        return FieldSet(fields, merged.supplements)

    def persons(
        self, held: Sequence[PersonWithInformation], old: Draft, new: Draft
    ) -> Iterator[PersonChange]:
        """Removals first, since a record holds only two."""
        earlier = [_earlier_person(old.persons, person, new.persons) for person in new.persons]
        for person in old.persons:
            on_file = _find_person(held, person)
            if on_file and person not in earlier:
                if on_file == person:
                    yield PersonChange(on_file, None)
                else:
                    self.kept.append("PIN")
        for before, person in zip(earlier, new.persons, strict=True):
            on_file = _find_person(held, person) or (before and _find_person(held, before))
            if on_file:
                wanted = self._described(on_file, before or _NO_PERSON, person, PWI_SUPPLEMENTAL)
                yield PersonChange(on_file, wanted)
            elif before is None:
                yield PersonChange(None, person)

    def _described(
        self,
        held: FieldSet,
        old: FieldSet,
        new: FieldSet,
        kinds: dict[str, int],
        uncertain: Sequence[str] = (),
    ) -> FieldSet:
        if not held.fields:
            return FieldSet(new.fields, new.supplements)
        listed = {member for code in kinds for member in members(code)} | {"MKE"}
        fields = dict(held.fields)
        for code in sorted({*new.fields, *uncertain} - listed):
            self._field(fields, code, old.fields.get(code), new.fields.get(code))
        supplements = list(held.supplements)
        for code in kinds:
            before, now = old.sets(code), new.sets(code)
            # An update that is silent on a child's marks or numbers does not withdraw them.
            if before != now and (now or code in ("LIC", "VIN")):
                pairs = _pairs(code, before, now, _is_one_car(old.fields, new.fields))
                supplements = self._items(fields, supplements, code, pairs, new)
        return FieldSet(fields, tuple(supplements))

    def _field(self, fields: dict[str, str], code: str, old: str | None, new: str | None) -> None:
        held = fields.get(code)
        if new == old or (held and new and names.exact(held) == names.exact(new)):
            return
        if held == old or held is None or (new and held == _UNKNOWN.get(code)):
            value = new
        elif code in ("MIS", "PMI"):
            value = _with_our_text(held, old, new or "")
            if len(value) > FIELDS[code].longest:
                self.kept.append(code)
                return
        elif code == "MNP" and old is None:
            value = new
        else:
            if new and new != _UNKNOWN.get(code):
                self.kept.append(code)
            return
        if value:
            fields[code] = value
        else:
            fields.pop(code, None)

    def _items(
        self,
        fields: dict[str, str],
        supplements: list[Identifier],
        code: str,
        pairs: list[Pair],
        new: FieldSet,
    ) -> list[Identifier]:
        """Merge one kind of identifier, whose first slot is in the base record."""
        base = {member: fields.pop(member) for member in members(code) if member in fields}
        slots = [base, *(extra.fields for extra in supplements if extra.code == code)]
        for before, now in pairs:
            slot = _find_slot(code, slots, before or now or {})
            if slot is None and now and now != before:
                if before and code in before and before[code] == now.get(code):
                    self.kept.append(code)  # The agency has taken this number off the record.
                elif not base and _belongs_in_base(code, now, fields, new):
                    base.update(now)
                elif _find_slot(code, slots, now) is None:
                    slots.append(dict(now))
            elif slot is not None and now:
                for member in members(code):
                    self._field(slot, member, (before or {}).get(member), now.get(member))
            elif slot == before and slot:
                slot.clear()
            elif slot:
                self.kept.append(code)
        fields.update(base)
        others = [extra for extra in supplements if extra.code != code]
        return others + [Identifier.of(code, slot) for slot in slots[1:] if slot]


def _with_our_text(held: str, old: str | None, new: str) -> str:
    """Ours is the part of the text that we wrote; the rest is the agency's."""
    if old and old in held:
        return held.replace(old, new, 1).replace("; ; ", "; ").strip("; ")
    return held if new in held else f"{held}; {new}"


def _is_one_car(old: Fields, new: Fields) -> bool:
    return _may_be_one("VIN", old, new)


def _belongs_in_base(code: str, item: Fields, fields: Fields, new: FieldSet) -> bool:
    """The base plate is the base vehicle's: one car's plate must not print on another car."""
    if code in _ALIASES:
        return False
    if code not in ("LIC", "VIN"):
        return True
    is_first = item == Identifier.of(code, new.fields).fields
    partner = "VMA" if code == "LIC" else "LIC"
    return is_first and fields.get(partner) in (None, new.fields.get(partner))


def _pairs(code: str, before: list[Fields], now: list[Fields], same_car: bool) -> list[Pair]:
    """Each item with its earlier version, if it has one; those that are gone come first."""
    left = list(before)
    pairs: list[Pair] = []
    for item in now:
        earlier = _find_slot(code, left, item)
        pairs.append((earlier, item))
        if earlier is not None:
            left.remove(earlier)
    if len(before) == len(now) == len(left) == 1 and same_car and code in ("LIC", "VIN"):
        # A corrected number: what the agency has added to its set by hand stays with it.
        return [(before[0], now[0])]
    return [(gone, None) for gone in left] + pairs


def _find_slot(code: str, slots: Sequence[_Slot], item: Fields) -> _Slot | None:
    filled = [slot for slot in slots if slot]
    for slot in filled:
        if slot == item:
            return slot
    for slot in filled:
        if code in slot and code in item:
            if names.exact(slot[code]) == names.exact(item[code]):
                return slot
        elif _may_be_one(code, slot, item):
            return slot
    return None


def _may_be_one(code: str, one: Fields, other: Fields) -> bool:
    """For sets without their number: a vehicle by make and model, a plate or license by state."""
    telling = ("VMA", "VMO") if code == "VIN" else members(code)[1:2]
    return all(one[f] == other[f] for f in telling if f in one and f in other)


def _earlier_person(
    older: Sequence[PersonWithInformation],
    person: PersonWithInformation,
    newer: Sequence[PersonWithInformation],
) -> PersonWithInformation | None:
    """By name; or, where the name has been corrected, by a part of it and a number."""

    def marks(each: PersonWithInformation) -> tuple[set[str], set[str]]:
        return {*each.fields["PIN"].split(",")}, {*each.values("PIB"), *each.values("PSS")}

    renamed = (
        each
        for each in older
        if not _find_person(newer, each)
        and all(ours & theirs for ours, theirs in zip(marks(each), marks(person), strict=True))
        and sum(not marks(each)[1].isdisjoint(marks(other)[1]) for other in newer) == 1
    )
    return _find_person(older, person) or next(renamed, None)


def _find_person(
    persons: Sequence[PersonWithInformation], wanted: PersonWithInformation
) -> PersonWithInformation | None:
    name = names.exact(wanted.fields["PIN"])
    return next((each for each in persons if names.exact(each.fields["PIN"]) == name), None)
