"""Entry and inquiry in the Unidentified Person File. Its other keys share the missing person's."""

from gateway.findings import Rule
from gateway.ncic.context import Context
from gateway.ncic.execution import Execution, HandlerResult
from gateway.ncic.hits import printed_hits, with_images
from gateway.ncic.notices import cross_search
from gateway.ncic.notices.cross_search import Candidate
from gateway.ncic.records import index
from gateway.ncic.records.record import Record, RecordKind
from gateway.ncic.spec.fields import Fields, codes, tagged
from gateway.ncic.transaction import Hit

DESCRIPTION = codes("AGE SEX RAC ETN EYE HAI HGT WGT")
_LISTED = 20


def enter(execution: Execution) -> HandlerResult:
    transaction, context = execution.transaction, execution.context
    sent = {code: value for code, value in transaction.fields.items() if value}
    fields = {"MKE": transaction.key, "ORI": transaction.ori, **execution.edited(sent)}
    nic = context.new_number(RecordKind.UNIDENTIFIED)
    record = Record(fields, nic=nic, entered=context.now, updated=context.now, test=context.test)
    execution.save(None, record)
    return HandlerResult([f"NIC/{nic} OCA/{fields['OCA']}"], nic)


def inquire(execution: Execution) -> HandlerResult:
    """By NIC, by the agency's own case number, or by description as the cross-search scores it."""
    transaction, context = execution.transaction, execution.context
    sent = {code: value for code, value in transaction.fields.items() if value}
    asked = execution.edited(sent)
    if sent.keys().isdisjoint(("NIC", "OCA")) and len(sent.keys() & DESCRIPTION) < 2:
        reason = f"give NIC, OCA, or two of {' '.join(DESCRIPTION)}"
        execution.fault(Rule.MISSING_IDENTIFIER, reason)
    execution.stop_if_faulty()
    found: dict[str, Candidate | None]
    if "NIC" in asked:
        found = {asked["NIC"]: None}
    elif "OCA" in asked:
        found = dict.fromkeys(context.at([index.key("UCA", transaction.ori, asked["OCA"])]))
    else:
        found = {each.nic: each for each in _resembling(asked, context)}
    hits: list[Hit] = []
    lines: list[str] = []
    for nic, candidate in found.items():
        if (record := context.record(nic)) and record.kind is RecordKind.UNIDENTIFIED:
            score = candidate.score if candidate else None
            hit = with_images([Hit(record, score=score)], asked, context)
            hits += hit
            lines += printed_hits(hit, transaction.ori, context)
            lines += cross_search.explained(candidate) if candidate else []
    nothing = ["", f"NO NCIC UNIDENTIFIED PERSON RECORD {tagged(sent)}"]
    return HandlerResult(lines or nothing, hits=tuple(hits))


def _resembling(asked: Fields, context: Context) -> list[Candidate]:
    """AGE is the age that the person would be today. Who asks has no bearing on the score."""
    born = {"DOB": f"{context.today.year - int(asked['AGE'])}0000"} if "AGE" in asked else {}
    person = Record({**asked, **born, "ORI": ""}, nic="M", entered=context.now, updated=context.now)
    return cross_search.search(person, context).physical[:_LISTED]
