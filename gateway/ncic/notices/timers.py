"""Carrying out the duties that have fallen due.

A duty is struck off in the same change that sends its notice, so it is done exactly once.
"""

from collections.abc import Callable
from datetime import datetime

from msgspec.structs import replace

from gateway.ncic.context import Context
from gateway.ncic.edits import record_edits
from gateway.ncic.hits import wrapped
from gateway.ncic.notices import cross_search, immediate, validation
from gateway.ncic.notices.cross_search import Candidates
from gateway.ncic.notices.schedule import THIRTY_DAYS, YEAR, Duty, next_after
from gateway.ncic.records import index
from gateway.ncic.records.record import Identifier, Record, RecordKind, modified
from gateway.ncic.spec import dates
from gateway.ncic.spec.fields import SETS, codes
from gateway.ncic.transaction import Transaction

_KEY_DATA = codes("BLT DCH FPC JWT SMT HGT WGT")

Due = dict[str, datetime]


def due_records(context: Context, most: int) -> list[Record]:
    """Those that have waited longest."""
    entries = context.between("DUE|", index.key("DUE", dates.instant(context.now)) + "~", most=most)
    return context.records(nic for _, nic in entries)


def needs_cross_search(record: Record, now: datetime) -> bool:
    return Duty.CROSS_SEARCH in record.due and record.due[Duty.CROSS_SEARCH] <= now


def run(nic: str, candidates: Candidates | None, context: Context) -> None:
    """A cross-search is worked out beforehand; without its `candidates` it stays due."""
    record = context.record(nic)
    if record is None:
        return
    due = dict(record.due)
    for duty, when in sorted(record.due.items(), key=lambda item: item[1]):
        if when > context.now or record.removal:
            break
        if duty == Duty.CROSS_SEARCH:
            if candidates is not None:
                del due[duty]
                cross_search.report(record, candidates, context)
        else:
            del due[duty]
            record = _DUTIES[duty.partition(" ")[0]](record, duty, due, context) or record
    context.file.put(replace(record, due={} if record.removal else due))


def _missing_information(record: Record, duty: str, due: Due, context: Context) -> None:
    """MPF 2.4.1."""
    held = {**record.fields, **record.dental, **{each.code: "Y" for each in record.supplements}}
    blank = [c for c in _KEY_DATA if c not in held or (c in ("HGT", "WGT") and held[c] == "UNK")]
    if blank:
        news = (
            "NCIC INCOMPLETE MISSING/UNIDENTIFIED PERSON NOTIFICATION AT "
            f"{immediate.moment(context)}. YOUR ENTRY NIC/{record.nic}, OCA/{record.fields['OCA']} "
            "HAS INFORMATION MISSING FROM THE FOLLOWING KEY DATA"
        )
        lines = [
            *wrapped(news),
            f"FIELDS: {', '.join(blank)}.",
            "IF ANY SUPPLEMENTAL INFORMATION IS AVAILABLE, THAT DATA SHOULD BE ENTERED",
            "IMMEDIATELY. THIS WILL BE YOUR ONLY NCIC NOTIFICATION.",
        ]
        immediate.send("$.K.", record.ori, lines, record, context)


def _amber_follow_up(record: Record, duty: str, due: Due, context: Context) -> None:
    """MPF 2.4.2, which prints the first of the two."""
    period = "72 HOUR" if duty == Duty.AMBER_72_HOURS else "30 DAY"
    lines = [
        f"NOTIFICATION AT {immediate.moment(context)}",
        f"MNP/AA HAS BEEN IN THE FOLLOWING RECORD FOR {period}S",
        "VERIFY STATUS OF AMBER ALERT WITH ORI",
    ]
    title = f"$.K. {period} AMBER ALERT FOLLOW-UP"
    immediate.send(title, context.settings.ncmec, lines, record, context)


def _review(record: Record, duty: str, due: Due, context: Context) -> None:
    """MPF 10.1.1."""
    due[duty] = next_after(record.due[duty], THIRTY_DAYS, context.now)
    news = f"REVIEW PIN/{duty.partition(' ')[2]} IN NIC/{record.nic}. CANCEL IT IF NO LONGER VALID."
    immediate.tell("$.K.", record.ori, "PERSON WITH INFORMATION REVIEW", news, record, context)


def _emancipation(record: Record, duty: str, due: Due, context: Context) -> None:
    news = f"THE SUBJECT OF NIC/{record.nic} HAS REACHED EMANCIPATION. THE RECORD STAYS ON FILE."
    immediate.tell("$.J.", record.ori, "EMANCIPATED JUVENILE", news, record, context)


def _validation(record: Record, duty: str, due: Due, context: Context) -> None:
    due[duty] = next_after(record.due[duty], YEAR, context.now)
    if context.settings.purge_unvalidated:
        due[Duty.UNVALIDATED] = context.now + THIRTY_DAYS
    key = "MU" if record.kind is RecordKind.UNIDENTIFIED else "MM"
    news = f"CHECK THAT NIC/{record.nic} IS ACCURATE AND STILL ACTIVE, AND SEND AN {key} WITH VLN."
    if context.settings.purge_unvalidated:
        news += " IT WILL BE PURGED IN 30 DAYS UNLESS IT IS VALIDATED."
    immediate.tell("$.C.", record.ori, "REQUEST FOR VALIDATION", news, record, context)


def _unvalidated(record: Record, duty: str, due: Due, context: Context) -> Record:
    validated = validation.is_answered(record, record.due[duty] - THIRTY_DAYS)
    if validated or not context.settings.purge_unvalidated:
        return record
    return _purged(record, "IT WAS NOT VALIDATED", context)


def _plate_purge(record: Record, duty: str, due: Due, context: Context) -> Record:
    """MPF 1.7."""
    kept = tuple(s for s in record.supplements if s.code != "LIC" or s.fields.get("LIY") == "NX")
    deleted = dict.fromkeys(SETS["LIC"], "") if record.fields.get("LIY") != "NX" else {}
    fields, supplements = modified(replace(record, supplements=kept), deleted)
    purged = replace(record, fields=fields, supplements=supplements, updated=context.now)
    purged = _with_a_base_identifier(purged)
    # A child whose alert gave little is still found by name, and is never purged for it.
    if not _is_searchable(purged) and not record.lacks and not record.alerts:
        return _purged(record, "ITS ONLY SEARCHABLE IDENTIFIER WAS A PURGED LICENSE PLATE", context)
    gaps = dict.fromkeys(gap.field for gap in record_edits.completeness(purged))
    purged = replace(purged, lacks=tuple(gaps))
    news = f"THE LICENSE PLATE DATA OF NIC/{record.nic} HAS REACHED THE END OF ITS RETENTION."
    immediate.tell("$.P.", record.ori, "PURGE", news, purged, context)
    immediate.plates_changed(record, purged, news, context)
    return purged


def _is_searchable(record: Record) -> bool:
    """By its base record. A partial birth date is no identifier by itself (MPF 1.9)."""
    held = record_edits.numeric_identifiers(record)
    return any(code != "DOB" or dates.parse(record.fields[code]) for code in held)


def _with_a_base_identifier(record: Record) -> Record:
    """MPF 2.3 wants a numeric identifier in the base record, so a supplemental one moves up."""
    for extra in () if _is_searchable(record) else record.supplements:
        rest = tuple(each for each in record.supplements if each is not extra)
        if not record.fields.keys().isdisjoint(extra.fields):
            rest = (Identifier.of(extra.code, record.fields), *rest)  # The two change places.
        moved = replace(record, fields={**record.fields, **extra.fields}, supplements=rest)
        if _is_searchable(moved):
            return moved
    return record


def _purged(record: Record, why: str, context: Context) -> Record:
    retired = replace(record, removal={"MKE": "PURGE", "ORI": "NCIC"}, updated=context.now)
    news = f"NIC/{record.nic} HAS BEEN REMOVED, AS {why}. ENTER IT AGAIN IF IT IS STILL ACTIVE."
    immediate.tell("$.P.", record.ori, "PURGE", news, retired, context)
    immediate.after_change(record, retired, Transaction("", "PURGE", "NCIC"), context)
    return retired


_DUTIES: dict[str, Callable[[Record, str, Due, Context], Record | None]] = {
    Duty.MISSING_INFORMATION: _missing_information,
    Duty.AMBER_72_HOURS: _amber_follow_up,
    Duty.AMBER_30_DAYS: _amber_follow_up,
    Duty.PWI_REVIEW: _review,
    Duty.EMANCIPATION: _emancipation,
    Duty.VALIDATION: _validation,
    Duty.UNVALIDATED: _unvalidated,
    Duty.PLATE_PURGE: _plate_purge,
}
