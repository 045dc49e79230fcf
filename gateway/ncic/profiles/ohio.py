"""Ohio: the Missing Person chapter of the LEADS manual (July 2015)."""

from collections.abc import Iterator, Mapping
from typing import ClassVar

from msgspec.structs import replace

from gateway.findings import Finding, Rule
from gateway.ncic.context import Context
from gateway.ncic.edits.record_edits import ABDUCTION_CATEGORIES
from gateway.ncic.execution import Execution, HandlerResult
from gateway.ncic.handlers import inquiry_fields
from gateway.ncic.hits import printed_hits
from gateway.ncic.layout import Key
from gateway.ncic.notices import immediate
from gateway.ncic.profiles.base import Profile
from gateway.ncic.records import index
from gateway.ncic.records.record import Record
from gateway.ncic.records.traits import teeth
from gateway.ncic.search import identifiers
from gateway.ncic.search.possible import MAX_POSSIBLE_HITS, possible_hits
from gateway.ncic.spec import dates, value_edits
from gateway.ncic.spec.codes.descriptors import ENTRY_KEYS
from gateway.ncic.spec.fields import FIELDS, SUPPLEMENTAL, Field, Fields, by_code, codes, tagged

# The manual names these fields but not their lengths or forms, so those are ours.
_FIELDS = by_code(
    Field("ADR", "street address", 1, 60, value_edits.TEXT),
    Field("CIT", "city of residence", 1, 30, value_edits.TEXT),
    Field("STA", "state of residence", 2, 2, value_edits.PLACE),
    Field("ZIP", "ZIP code", 5, 10, value_edits.pattern(r"\d{5}(-?\d{4})?", "five or nine digits")),
    Field("BCI", "BCI&I number", 1, 10, value_edits.LICENSE_NUMBER),
    Field("DRT", "date report taken", 8, 8, value_edits.DATE),
    Field("TRT", "time report taken", 4, 4, value_edits.pattern(r"([01]\d|2[0-3])[0-5]\d", "HHMM")),
    Field("LID", "LEADS record number", 9, 9, value_edits.DIGITS),
    Field("IDX", "database record number", 1, 9, value_edits.DIGITS),
    Field("MON", "month of entry", 6, 6, value_edits.pattern(r"\d{4}(0[1-9]|1[0-2])", "YYYYMM")),
    Field("RTY", "record type", 2, 2, value_edits.one_of(["MP"])),
    replace(FIELDS["MNP"], edit=value_edits.either(FIELDS["MNP"].edit, "SA")),
)
_ENTERED = codes("ADR CIT STA ZIP BCI DRT TRT")
_WW_NUMBERS = codes("LID BCI LIC OLN FBI MNU SOC VIN")
_ACCEPTED = "***** NCIC ACCEPT ENTER, NIC RETURNED AND APPLIED *****"
_DENTAL_REMINDER = "A JUVENILE RECORD NEEDS DENTAL DATA. SEND AN ED, WITH UNK IF THERE IS NONE."
_ALERTS = {"AA": "OHIO AMBER ALERT", "SA": "OHIO ENDANGERED MISSING ADULT ALERT"}
_AGE_OF_MAJORITY = 18
_MENTAL_CONDITIONS = (
    "MC ADD",
    "MC ALZHMRS",
    "MC BEHAVIO",
    "MC DOWNSYN",
    "MC NERVOUS",
    "MC NRLGCAL",
)


def _inquire(execution: Execution) -> HandlerResult:
    """WW searches Ohio's records alone."""
    demand = f"give NAM and DOB, or one of {' '.join(_WW_NUMBERS)}"
    asked, context = inquiry_fields.identifying(execution, _is_enough, demand), execution.context
    found = {hit.record.nic: hit for hit in identifiers.primary_hits(asked, context)}
    maybe = {hit.record.nic: hit for hit in possible_hits(asked, context) if hit.possible}
    exact = [found[nic] for nic in sorted(found) if "LID" in found[nic].record.fields]
    possible = [h for nic, h in maybe.items() if nic not in found and "LID" in h.record.fields]
    hits = (*exact, *possible[:MAX_POSSIBLE_HITS])
    lines = printed_hits(hits, execution.transaction.ori, context)
    return HandlerResult(lines or ["", f"NO LEADS RECORD {tagged(asked)}"], hits=hits)


def _is_enough(fields: Fields) -> bool:
    return {"NAM", "DOB"} <= fields.keys() or not fields.keys().isdisjoint(_WW_NUMBERS)


def _list_month(execution: Execution) -> HandlerResult:
    """WAR lists what an agency entered in one month."""
    asked = execution.edited(execution.transaction.fields)
    execution.require("MON")
    execution.stop_if_faulty()
    ori = asked.get("ORI") or execution.transaction.ori
    records = execution.context.records(execution.context.under("WAR", ori, asked["MON"]))
    listed = [f"{tagged(r.fields, codes('LID NAM DOB OCA'))} NIC/{r.nic}" for r in records]
    heading = f"{len(records)} MISSING PERSON RECORDS ENTERED BY {ori} IN {asked['MON']}"
    return HandlerResult([heading, *listed])


class Ohio(Profile):
    """The rules of Ohio's agencies."""

    state = "OH"
    maxima: ClassVar = {**SUPPLEMENTAL, "SMT": 9, "IMN": 13}
    state_lines = (codes("LID IDX BCI"), codes("ADR CIT STA ZIP"), codes("DRT TRT DLI LAI"))
    reenters_juveniles = True

    def keys(self, national: Mapping[str, Key]) -> Mapping[str, Key]:
        keys = dict(national)
        for code, key in national.items():
            if "M" not in key.files:
                continue
            by_lid = tuple(("LID", *way[1:]) for way in key.identity if way[:2] == ("NIC", "OCA"))
            more = _ENTERED if code in (*ENTRY_KEYS, "MM") else ("IDX",) if code == "QW" else ()
            identity = key.identity + by_lid
            keys[code] = replace(key, identity=identity, tagged=key.tagged + more, edits=_FIELDS)
        for code, title, handler, fields in (
            ("WW", "Inquire in LEADS", _inquire, ("NAM", "DOB", *_WW_NUMBERS, "LIS", "VMA")),
            ("WAR", "List a month's entries", _list_month, ("ORI", "MON", "RTY")),
        ):
            keys[code] = Key(
                code, title, "LEADS", handler, tagged=fields, inquiry=True, edits=_FIELDS
            )
        return keys

    def assigned(self, nic: str) -> Fields:
        return {"LID": nic[1:], "IDX": str(int(nic[1:-1]))}

    def acknowledgment(self, record: Record) -> list[str]:
        # Dental data comes in a message of its own, so an entry cannot be refused for want of it.
        reminder = [_DENTAL_REMINDER] if record.category == "EMJ" else []
        return [tagged(record.fields, ["LID"]), _ACCEPTED, *reminder]

    def search_keys(self, record: Record) -> Iterator[str]:
        for code in ("LID", "IDX", "BCI"):
            yield from (index.key(code, value) for value in record.values(code))
        yield index.key("WAR", record.ori, dates.stamp(record.entered)[:6])

    def faults(self, before: Record | None, after: Record, context: Context) -> Iterator[Finding]:
        found = [*_key_faults(before, after), *self._age_faults(before, after, context)]
        for code, reason in (*found, *_dental_faults(before, after)):
            yield Finding(Rule.FIELD_ERROR, f"in Ohio, {reason}", code)

    def _age_faults(
        self, before: Record | None, after: Record, context: Context
    ) -> Iterator[tuple[str, str]]:
        born = dates.earliest(after.fields.get("DOB", ""))
        flag = after.fields.get("MNP")
        if before and _grounds(before) == _grounds(after):
            return
        # A child who comes of age while missing stays a missing child.
        day = after.entered.astimezone(dates.EASTERN).date()
        age = dates.age(born, day) if born else None
        if age is not None and age >= _AGE_OF_MAJORITY:
            if after.category == "EMJ":
                yield "MKE", "a person of 18 or over cannot be entered as a juvenile"
            if flag in ("CA", "AA"):
                yield "MNP", f"{flag} is for a child under 18"
        if flag == "SA":
            age = dates.age(born, context.today) if born else -1
            senior, conditions = self.options.senior_age, " or ".join(_MENTAL_CONDITIONS)
            if age < (_AGE_OF_MAJORITY if _is_diagnosed(after) else senior):
                yield "MNP", f"SA needs an age of {senior} by DOB, or 18 with SMT {conditions}"

    def after_change(self, before: Record | None, after: Record, context: Context) -> None:
        flag = after.fields.get("MNP", "")
        title = _ALERTS.get(flag)
        if title and flag != (before and before.fields.get("MNP")):
            readers = self.options.alert_to or (self.state,)
            lines = [f"{title} AT {immediate.moment(context)}, REQUESTED BY {after.ori}."]
            immediate.send_to_each("$.H.", readers, lines, after, context)

    def after_hit(self, record: Record, reader: str, context: Context) -> None:
        last_inquiry = {"DLI": dates.written(context.today), "LAI": reader}
        if not last_inquiry.items() <= record.fields.items():
            context.file.put(replace(record, fields={**record.fields, **last_inquiry}))


def _is_diagnosed(record: Record) -> bool:
    return not set(record.values("SMT")).isdisjoint(_MENTAL_CONDITIONS)


def _grounds(record: Record) -> tuple[object, ...]:
    """All that the age rules look at."""
    flag = record.fields.get("MNP")
    return flag, record.fields.get("DOB"), flag == "SA" and _is_diagnosed(record)


def _key_faults(before: Record | None, after: Record) -> Iterator[tuple[str, str]]:
    if before and (before.category == "EMJ") != (after.category == "EMJ"):
        yield "MKE", "a juvenile key and an adult key cannot be exchanged; cancel and reenter"
    if after.fields.get("MNP") == "SA" and after.category not in ABDUCTION_CATEGORIES:
        yield "MNP", "SA needs the key EME or EMI"


def _dental_faults(before: Record | None, after: Record) -> Iterator[tuple[str, str]]:
    characteristics = after.dental.get("DCH", "UNK")
    if characteristics == "UNK" or (before and before.dental.get("DCH") == characteristics):
        return
    mouth = teeth(characteristics)
    if len(mouth) < 32:
        yield "DCH", "each of the 32 teeth must be coded"
    if "/R" in mouth.values():
        yield "DCH", "a root canal must go with a surface"
