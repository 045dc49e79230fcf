"""Inquiries by unique identifier (MPF 5.5 to 5.8), and Nlets' own MPQ."""

from msgspec.structs import replace

from gateway.findings import Rule
from gateway.ncic.context import Context
from gateway.ncic.execution import Execution, HandlerResult, RejectError
from gateway.ncic.handlers import inquiry_fields
from gateway.ncic.hits import printed_alerts, printed_case, printed_hits, with_images
from gateway.ncic.records.record import AlertLink
from gateway.ncic.search import identifiers
from gateway.ncic.search.identifiers import ENOUGH_ALONE, MAX_IN_A_BATCH
from gateway.ncic.search.possible import (
    MAX_POSSIBLE_HITS,
    PART_AGREES,
    live_alerts,
    possible_hits,
    possible_namesakes,
)
from gateway.ncic.spec.fields import FIELDS, Fields, codes, tagged
from gateway.ncic.transaction import Hit

MAX_HITS = 100
MAX_SECONDARY_HITS = 10

_ECHOED = codes("NAM DOB AGE RAC SEX OCA NIC FBI MNU SOC OLN LIC LIS VIN VMA")
_QW_BANNER = [
    "***MESSAGE KEY QW SEARCHES WANTED PERSON FILE FELONY RECORDS REGARDLESS OF",
    "EXTRADITION AND MISDEMEANOR RECORDS INDICATING POSSIBLE INTERSTATE",
    "EXTRADITION FROM THE INQUIRING AGENCY'S LOCATION. ALL OTHER NCIC PERSONS",
    "FILES ARE SEARCHED WITHOUT LIMITATIONS.",
]
_MORE_SECONDARY_HITS = (
    "TO OBTAIN ADDITIONAL SECONDARY HITS, INQUIRE ON FBI, SOC, OR VIN FROM PRIMARY HITS. "
    "TO OBTAIN ADDITIONAL RELATED RECORDS, USE THE ONE CRIME INQUIRY (QI) TRANSACTION."
)
_MORE_POSSIBLE = ("", f"THERE ARE MORE THAN {MAX_POSSIBLE_HITS} POSSIBLE MATCHES.")
_TOO_MANY = ("", f"MORE THAN {MAX_HITS} RECORDS MATCH. NARROW THE INQUIRY.")


def person(execution: Execution) -> HandlerResult:
    banner = _QW_BANNER if execution.transaction.key == "QW" else []
    return _answer(execution, "NO NCIC WANT", banner)


def vehicle(execution: Execution) -> HandlerResult:
    return _answer(execution, "NO RECORD", [])


def one_crime(execution: Execution) -> HandlerResult:
    """QI, to which MPF 5.7 sends a reader who has more related records than a reply holds."""
    execution.require("NIC")
    return _answer(execution, "NO RECORD", [])


def _answer(execution: Execution, negative: str, banner: list[str]) -> HandlerResult:
    demand = f"give NAM with DOB, AGE or OCA, or one of {' '.join(ENOUGH_ALONE)}"
    demand = "give LIC, VIN or NIC" if execution.transaction.key in ("QV", "ZV") else demand
    asked, context = inquiry_fields.identifying(execution, _is_enough, demand), execution.context
    found: dict[str, Hit] = {}
    warnings = []
    for hit in identifiers.primary_hits(asked, context):
        if len(found) == MAX_HITS and hit.record.nic not in found:
            warnings = [*_TOO_MANY]
            break
        found.setdefault(hit.record.nic, hit)
    possible: dict[str, Hit] = {}
    alerts = _add_live_alerts(asked, found, possible, context)
    possible = {nic: hit for nic, hit in possible.items() if nic not in found}
    for hit in possible_hits(asked, context):
        if hit.possible and hit.record.nic not in found and len(possible) <= MAX_POSSIBLE_HITS:
            possible.setdefault(hit.record.nic, hit)
    if not found and not alerts and not possible:
        return HandlerResult(["", f"{negative} {tagged(asked, _ECHOED)}", *banner])
    primary = [found[nic] for nic in sorted(found)]
    records = [hit.record for hit in primary]
    others = identifiers.secondary_numbers(records, asked, context)
    is_one_crime = execution.transaction.key == "QI"
    most = MAX_HITS if is_one_crime else MAX_SECONDARY_HITS
    if is_one_crime or asked.get("RSH") == "Y":
        others |= {n for record in records for n in identifiers.related_numbers(record, context)}
    further = sorted(others - found.keys())
    if len(further) > most:
        warnings += _TOO_MANY if is_one_crime else ("", _MORE_SECONDARY_HITS)
    secondary = map(Hit, context.records(further[:most]))
    if len(possible) > MAX_POSSIBLE_HITS:
        warnings += _MORE_POSSIBLE
    maybe = [hit for nic, hit in possible.items() if nic not in further[:most]][:MAX_POSSIBLE_HITS]
    hits = (*with_images(primary, asked, context), *secondary, *with_images(maybe, asked, context))
    printed = [*printed_alerts(alerts), *printed_hits(hits, execution.transaction.ori, context)]
    lines = [*(["", *banner] if banner else []), *printed, *warnings]
    return HandlerResult(lines, "", hits, alerts)


def _add_live_alerts(
    asked: Fields, found: dict[str, Hit], possible: dict[str, Hit], context: Context
) -> tuple[AlertLink, ...]:
    """Add the records of the alerts that have the suspect. Returns the alerts that have none."""
    alerts = []
    for lookout, doubt in live_alerts(asked, context):
        alerts += [] if lookout.nics else [replace(lookout.alert, possible=doubt)]
        for record in filter(None, map(context.record, lookout.nics)):
            # A link that an earlier release stored does not list the suspects.
            links = tuple(
                lookout.alert if a.case == lookout.alert.case else a for a in record.alerts
            )
            hit = Hit(replace(record, alerts=links), True, possible=doubt)
            (possible if doubt else found).setdefault(record.nic, hit)
    return tuple(alerts)


def _is_enough(fields: Fields) -> bool:
    """A field that is not the nation's is one of a state's own numbers."""
    by_name = "NAM" in fields and not fields.keys().isdisjoint(("DOB", "AGE", "OCA"))
    return by_name or any(code in ENOUGH_ALONE or code not in FIELDS for code in fields)


def batch(execution: Execution) -> HandlerResult:
    """MPF 5.8. A faulty inquiry is rejected in its place, and the others are answered."""
    inquiries = execution.transaction.batch
    numbers = [inquiry.fields.get("SEQ", "") for inquiry in inquiries]
    if not all(numbers) or not numbers:
        execution.fault(Rule.MISSING_DATA, "each inquiry starts with its sequence number", "SEQ")
    elif len(set(numbers)) < len(numbers):
        execution.fault(Rule.DUPLICATE_FIELD, "each sequence number may be used once", "SEQ")
    if len(inquiries) > MAX_IN_A_BATCH:
        execution.fault(Rule.MAXIMUM, f"a batch may hold {MAX_IN_A_BATCH} inquiries")
    for number in numbers[:MAX_IN_A_BATCH]:
        execution.edited({"SEQ": number})
    execution.stop_if_faulty()
    lines: list[str] = []
    hits: tuple[Hit, ...] = ()
    alerts: tuple[AlertLink, ...] = ()
    for number, inquiry in zip(numbers, inquiries, strict=True):
        part = Execution(inquiry, execution.context)
        try:
            answer = person(part)
        except RejectError:
            answer = HandlerResult(part.reject_lines())
        else:
            answer = replace(answer, lines=answer.lines + part.warning_lines())
        lines += ["", f"SEQUENCE NUMBER: {number}", *answer.lines]
        hits += tuple(replace(hit, asked=inquiry.fields) for hit in answer.hits)
        alerts += answer.alerts
        for finding in part.faults + part.remarks:
            message = f"inquiry {number}: {finding.message}"
            execution.remarks.append(replace(finding, message=message))
    return HandlerResult(lines, hits=hits, alerts=alerts)


def open_and_closed_cases(execution: Execution) -> HandlerResult:
    """MPQ, which unlike NCIC's inquiries also returns the cases that are closed."""
    asked = inquiry_fields.searchable(execution, lambda f: "NAM" in f, partial_dates=True)
    context = execution.context
    execution.require("NAM")
    execution.stop_if_faulty()
    execution.remember(asked)
    nics = sorted(identifiers.numbers_by_name(asked, context), reverse=True)
    others = sorted(possible_namesakes(asked, context).difference(nics), reverse=True)
    hits = [
        *map(Hit, context.records(nics[:MAX_HITS])),
        *(Hit(each, possible=PART_AGREES) for each in context.records(others[:MAX_POSSIBLE_HITS])),
    ]
    sex = asked.get("SEX") or "U"
    hits = [hit for hit in hits if sex == "U" or hit.record.fields.get("SEX", "U") in (sex, "U")]
    lines = [] if hits else ["NOT ON FILE"]
    for hit in hits:
        lines += printed_case(hit.record, execution.transaction.ori, context, hit.possible)
    if len(nics) > MAX_HITS:
        lines += _TOO_MANY
    if len(others) > MAX_POSSIBLE_HITS:
        lines += _MORE_POSSIBLE
    return HandlerResult(lines, hits=tuple(hits))
