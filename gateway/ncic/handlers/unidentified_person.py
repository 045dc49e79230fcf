"""Entry and inquiry in the Unidentified Person File. Its other keys share the missing person's."""

from gateway.findings import Rule
from gateway.ncic import cross_search, dates, index
from gateway.ncic.fields import codes, tagged
from gateway.ncic.hits import printed_hits
from gateway.ncic.record import Record
from gateway.ncic.transaction import Hit
from gateway.ncic.work import Answer, Work

DESCRIPTION = codes("AGE SEX RAC ETN EYE HAI HGT WGT")
_LISTED = 20


def enter(work: Work) -> Answer:
    transaction, context = work.transaction, work.context
    sent = {code: value for code, value in transaction.fields.items() if value}
    fields = {"MKE": transaction.key, "ORI": transaction.ori, **work.edited(sent)}
    nic = context.file.new_number("U")
    record = Record(fields, nic=nic, entered=context.now, updated=context.now, test=context.test)
    work.save(None, record)
    return Answer([f"NIC/{nic} OCA/{fields['OCA']}"], nic)


def inquire(work: Work) -> Answer:
    """By NIC, by the agency's own case number, or by description as the cross-search scores it."""
    transaction, context = work.transaction, work.context
    sent = {code: value for code, value in transaction.fields.items() if value}
    asked = work.edited(sent)
    if sent.keys().isdisjoint(("NIC", "OCA")) and len(sent.keys() & DESCRIPTION) < 2:
        work.fault(Rule.MISSING_IDENTIFIER, f"give NIC, OCA, or two of {' '.join(DESCRIPTION)}")
    work.stop_if_faulty()
    if "NIC" in asked:
        scores: dict[str, int | None] = {asked["NIC"]: None}
    elif "OCA" in asked:
        scores = dict.fromkeys(context.at([index.key("UCA", transaction.ori, asked["OCA"])]))
    else:
        if "AGE" in asked:
            asked["DOB"] = (
                f"{context.today.year - int(asked['AGE'])}{dates.written(context.today)[4:]}"
            )
        person = Record(
            {"ORI": transaction.ori, **asked}, nic="M", entered=context.now, updated=context.now
        )
        scores = {
            each.nic: each.score for each in cross_search.search(person, context).physical[:_LISTED]
        }
    records = (context.record(nic) for nic in scores if nic.startswith("U"))
    hits = tuple(Hit(record, score=scores[record.nic]) for record in records if record)
    lines = printed_hits(hits, transaction.ori, context)
    return Answer(lines or ["", f"NO NCIC UNIDENTIFIED PERSON RECORD {tagged(sent)}"], hits=hits)
