"""Putting a record from another system on file, as it stood there. No notice is sent."""

from collections.abc import Iterator
from enum import StrEnum
from hashlib import sha256

from msgspec import Struct
from msgspec.structs import replace

from gateway.findings import Finding, Rule, errors
from gateway.ncic import engine, images
from gateway.ncic.context import Context
from gateway.ncic.edits import duplicates, record_edits, unidentified_edits
from gateway.ncic.notices import schedule
from gateway.ncic.records import image_data, index, names
from gateway.ncic.records.record import Record, RecordKind
from gateway.ncic.spec import dates, unidentified
from gateway.ncic.transaction import Transaction
from gateway.ncic.transfer import rows
from gateway.ncic.transfer.rows import Row


class Outcome(StrEnum):
    """What became of one record of a file."""

    LOADED = "loaded"
    PRESENT = "already on file"
    REJECTED = "rejected"


class Entry(Struct):
    """One record of a file, with what belongs to it on other lines."""

    line: int
    row: Row
    faults: list[Finding] = []
    """Of its form."""
    images: list[tuple[int, Row]] = []
    additions: list[tuple[int, Transaction]] = []
    """Supplemental data, dental data, persons with information and images, as messages."""

    def digest(self) -> str:
        """Of what tells its person and case from any other in a file."""
        telling = (
            self.row.get(column, "") for column in ("NIC", "ORI", "NAM", "DOB", "OCA", "DTE")
        )
        return sha256("|".join(telling).encode(errors="replace")).hexdigest()[:24]

    def image_texts(self) -> list[str]:
        sent = (each.picture_text for _, each in self.additions)
        return list(filter(None, (*(row.get("IMG") for _, row in self.images), *sent)))


def load(entry: Entry, context: Context) -> tuple[Outcome, list[Finding]]:
    """Only if it is loaded are the context's changes to be kept."""
    if entry.faults:
        return Outcome.REJECTED, _at(entry.line, entry.faults)
    row = {"DTE": entry.row.get("DLU") or dates.instant(context.now), **entry.row}
    if _is_on_file(entry, context):
        return Outcome.PRESENT, []
    is_unidentified = row.get("MKE") in unidentified.CATEGORIES
    if "NIC" not in row:
        kind = RecordKind.UNIDENTIFIED if is_unidentified else RecordKind.MISSING
        row["NIC"] = context.new_number(kind)
    record, faults = rows.read(row)
    if record is None or (faults := list(_faults(record, context))):
        return Outcome.REJECTED, _at(entry.line, faults)
    profile = context.settings.profile("" if is_unidentified else record.ori)
    record = replace(record, fields={**profile.assigned(record.nic), **record.fields})
    record = replace(record, imported=entry.digest())
    context.file.put(record)
    for line, image in entry.images:
        faults += _at(line, _add_image(image, record.nic, context))
    for line, addition in entry.additions:
        faults += _at(line, errors(engine.execute(addition, context, about=record.nic).findings))
    whole = context.file.changed[record.nic]
    if not faults and not all(map(context.file.record, whole.values("IMN"))):
        faults = _at(entry.line, [Finding(Rule.NOT_ON_FILE, "no row above has this image", "IMN")])
    lacks = () if is_unidentified else (gap.field for gap in record_edits.completeness(whole))
    whole = replace(whole, updated=record.updated, lacks=tuple(dict.fromkeys(lacks)), due={})
    due, state_keys = schedule.resumed(whole, context.now), tuple(profile.search_keys(whole))
    context.file.put(replace(whole, due=due, state_keys=state_keys))
    context.file.notices.clear()
    return Outcome.REJECTED if faults else Outcome.LOADED, faults


def _at(line: int, faults: list[Finding]) -> list[Finding]:
    return [replace(each, line=each.line or line) for each in faults]


def _is_on_file(entry: Entry, context: Context) -> bool:
    """From an earlier run, or entered here too. A change or a removal since then stands."""
    row, key = entry.row, index.key("IMPORT", entry.digest())
    if context.at([key]) or context.at([key], retired=True):
        return True
    name = names.exact(row.get("NAM", ""))
    if "NIC" in row:
        held = context.file.record(row["NIC"])
        if held is None or held.test or held.ori != row.get("ORI"):
            return False
        is_its_export = not held.imported and dates.instant(held.entered) == row.get("DTE")
        return is_its_export or names.exact(held.fields.get("NAM", "")) == name
    same = context.records(context.at([index.key("OCA", row.get("OCA", ""), name)]))
    who = row.get("ORI"), row.get("DOB")
    return "REMOVAL" not in row and any((r.ori, r.fields.get("DOB")) == who for r in same)


def _faults(record: Record, context: Context) -> Iterator[Finding]:
    """Code lists are not consulted: a code may have been withdrawn since it was entered."""
    if context.file.record(record.nic):
        yield Finding(Rule.ON_FILE, "another record on file has this number", "NIC")
    if record.entered > context.now:
        yield Finding(Rule.FIELD_ERROR, "the date of entry must not be later than now", "DTE")
    elif not record.entered <= record.updated <= context.now:
        yield Finding(Rule.FIELD_ERROR, "the last update must lie between entry and now", "DLU")
    if record.fields.get("VLD", "") > dates.written(context.today):
        yield Finding(Rule.FIELD_ERROR, "the last validation must not be later than today", "VLD")
    for extra in (each for each in record.supplements if not each.fields):
        yield record_edits.missing(extra.code, "is empty")
    yield from record_edits.excesses(record, context.settings.profile(record.ori).maxima)
    if record.kind is RecordKind.UNIDENTIFIED:
        yield from unidentified_edits.faults(record, context.today)
    else:
        yield from record_edits.validity(record, context.today)
        yield from record_edits.of_persons(record, context.today)
        yield from (g for g in record_edits.completeness(record) if g.field not in record.lacks)
    for other, shared in () if record.removal else duplicates.find(record, None, context):
        if other.ori == record.ori:
            yield Finding(Rule.ON_FILE, f"{other.nic} has the same {shared} and ORI")


def _add_image(row: Row, nic: str, context: Context) -> list[Finding]:
    person, row = context.file.changed[nic], dict(row)
    picture = image_data.read(text) if (text := row.pop("IMG", "")) else None
    number = row.get("IMN") or context.new_number(RecordKind.IMAGE)
    usual = {"ORI": person.ori, "DTE": dates.instant(person.entered), "IMN": number}
    image, faults = rows.read(usual | row, picture=picture)
    if image and context.file.record(number):
        return [Finding(Rule.ON_FILE, "another image on file has this number", "IMN")]
    if image:
        context.file.put(image)
        if "IMN" not in row:
            context.file.put(replace(person, supplements=(*person.supplements, images.link(image))))
    return faults
