"""California: the file control number, and the boat record of DOJ bulletin 18-11-CJIS."""

from collections.abc import Iterator, Mapping
from typing import ClassVar

from msgspec.structs import replace

from gateway.findings import Rule
from gateway.ncic.execution import Execution, HandlerResult, RejectError
from gateway.ncic.hits import printed_hits
from gateway.ncic.layout import Key
from gateway.ncic.profiles.base import Profile
from gateway.ncic.records import index, names
from gateway.ncic.records.record import Record
from gateway.ncic.spec import value_edits
from gateway.ncic.spec.codes.places import PLACES
from gateway.ncic.spec.codes.vehicles import COLORS
from gateway.ncic.spec.fields import FIELDS, Field, Fields, by_code, codes, tagged
from gateway.ncic.state_rules import ShortForm
from gateway.ncic.transaction import Hit, Transaction

_BOAT = codes("REG RES REY BHN BCO BMA")
_MANDATORY = _BOAT[:3]


def _boat_color(value: str) -> bool:
    return value in COLORS or (value[3:4] in "/-" and value[:3] in COLORS and value[4:] in COLORS)


_FIELDS = by_code(
    Field("FCN", "file control number", 13, 13, value_edits.DIGITS),
    replace(FIELDS["NAM"], code="NME"),
    Field("REG", "boat registration number", 2, 8,
          value_edits.pattern("[A-Z0-9]+", "letters and digits")),
    Field("RES", "boat registration state", 2, 2, value_edits.one_of(
        [code for code in PLACES if code.isalpha()], "a state, province or country code")),
    Field("REY", "boat registration year", 2, 4, value_edits.EXPIRY_YEAR),
    Field("BHN", "boat hull number", 2, 20, value_edits.pattern(
        r"(?!(0+|([A-Z])\2*|NONE|UNKNOWN)$)[A-Z0-9]+",
        "letters and digits, and not zeros only, one letter repeated, NONE or UNKNOWN")),
    Field("BCO", "boat color", 3, 7,
          value_edits.Edit(_boat_color, "a color, or two with / or - between")),
    Field("BMA", "boat make", 3, 24, value_edits.pattern(
        "[A-Z0-9]{3}([A-Z0-9][A-Z0-9 ]*)?", "letters and digits, with no space in the first four")),
)  # fmt: skip


def _person(execution: Execution) -> tuple[Record, dict[str, str]]:
    """The sender's record with this FCN and name, and the boat fields that were sent."""
    sent = execution.transaction.fields
    given = execution.edited(sent)
    execution.require("FCN", *(["NME"] if execution.transaction.key != "XMB" else []))
    if "FCN" not in given or ("NME" in sent) != ("NME" in given):
        raise RejectError
    for record in execution.context.records(execution.context.under("FCN", given["FCN"])):
        name = record.fields.get("NAM", "")
        if names.exact(given.get("NME", name)) == names.exact(name):
            return execution.owned(record), {code: given[code] for code in _BOAT if code in given}
    raise execution.reject(Rule.NOT_ON_FILE, "no active record has this FCN and name")


def _store(execution: Execution, record: Record, boat: Fields, verb: str) -> HandlerResult:
    fields = {code: value for code, value in {**record.fields, **boat}.items() if value}
    execution.file(record, replace(record, fields=fields))
    numbers = tagged({**record.fields, **fields}, ("FCN", "REG"))
    return HandlerResult([f"{verb} BOAT {numbers}"], record.nic)


def _enter(execution: Execution) -> HandlerResult:
    if not execution.from_alert:
        execution.require(*_MANDATORY)
    record, boat = _person(execution)
    if _has_boat(record):
        execution.fault(Rule.ON_FILE, "a record may have one boat; change it with MMB")
    return _store(execution, record, boat, "ENTER")


def _modify(execution: Execution) -> HandlerResult:
    execution.require(*(code for code in _MANDATORY if code in execution.transaction.fields))
    record, boat = _person(execution)
    if not _has_boat(record):
        execution.fault(Rule.NOT_ON_FILE, "the record has no boat")
    if not boat and not execution.faults:
        execution.fault(Rule.MISSING_DATA, "the message names no field to modify")
    return _store(execution, record, boat, "MODIFY")


def _cancel(execution: Execution) -> HandlerResult:
    record, boat = _person(execution)
    if "REG" in record.fields:  # The vessel of an alert may have none.
        execution.require("REG")
    execution.stop_if_faulty()
    if not _has_boat(record) or boat.get("REG") != record.fields.get("REG"):
        execution.fault(Rule.NOT_ON_FILE, "the record has no boat with this registration", "REG")
    return _store(execution, record, dict.fromkeys(_BOAT, ""), "CANCEL")


def _inquire(execution: Execution) -> HandlerResult:
    asked, context = execution.edited(execution.transaction.fields), execution.context
    execution.require("REG")
    execution.stop_if_faulty()
    hits = tuple(map(Hit, context.records(context.under("REG", asked["REG"]))))
    lines = printed_hits(hits, execution.transaction.ori, context)
    return HandlerResult(lines or ["", f"NO MPS RECORD {tagged(asked)}"], hits=hits)


def _has_boat(record: Record) -> bool:
    return any(code in record.fields for code in _BOAT)


_KEYS = (
    Key("EMB", "Enter a boat", "18-11-CJIS", _enter, positional=("FCN", "NME", *_MANDATORY),
        tagged=_BOAT[3:], edits=_FIELDS),
    Key("MMB", "Modify a boat", "18-11-CJIS", _modify, positional=("FCN", "NME"), tagged=_BOAT,
        edits=_FIELDS),
    Key("XMB", "Cancel a boat", "18-11-CJIS", _cancel, positional=("FCN", "REG"), edits=_FIELDS),
    Key("QMB", "Inquire on a boat", "18-11-CJIS", _inquire, tagged=("REG",), inquiry=True,
        edits=_FIELDS),
)  # fmt: skip


class California(Profile):
    """The rules of California's agencies."""

    state = "CA"
    state_lines = (("FCN",), _BOAT)
    short_forms: ClassVar = {
        **{("UM", key): ShortForm(key, names_its_ori=False) for key in ("EMB", "MMB", "XMB")},
        ("IM", "QM"): ShortForm("QMB", names_its_ori=True),
    }

    def keys(self, national: Mapping[str, Key]) -> Mapping[str, Key]:
        return {**national, **{key.code: key for key in _KEYS}}

    def assigned(self, nic: str) -> Fields:
        # The make-up of a real FCN is not public; ours is the NIC's digits, to the same length.
        return {"FCN": nic[1:].zfill(13)}

    def acknowledgment(self, record: Record) -> list[str]:
        return [tagged(record.fields, ["FCN"])]

    def search_keys(self, record: Record) -> Iterator[str]:
        for code in ("FCN", "REG"):
            yield from (index.key(code, value) for value in record.values(code))

    def for_vessel(self, record: Record, boat: Fields, header: str) -> Transaction | None:
        fields = record.fields
        if "FCN" not in fields or "NAM" not in fields:
            return None
        named = {"FCN": fields["FCN"], "NME": fields["NAM"]}
        key = "MMB" if _has_boat(record) else "EMB"
        return Transaction(header, key, record.ori, fields={**named, **boat})
