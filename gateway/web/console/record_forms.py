"""Entering, changing, removing and validating a record, by forms made from the field table."""

from functools import partial

from aiohttp import web

from gateway.conformance.client import Response
from gateway.formats.ncic import cells
from gateway.formats.xml.namespaces import q
from gateway.ncic.keys import key_for
from gateway.ncic.notices import validation
from gateway.ncic.records.record import Record, RecordKind
from gateway.ncic.spec import dates
from gateway.ncic.spec.codes.descriptors import CATEGORIES
from gateway.ncic.spec.fields import FIELDS, codes
from gateway.ncic.transaction import LIVE_HEADER, TEST_HEADER
from gateway.store.tables.records import Records
from gateway.web.console.access import DISPATCHER, Visit, for_roles
from gateway.web.console.inquiry import transact
from gateway.web.console.overview import context_of

_KEYS = {"modify": "MM", "locate": "LM", "clear": "CM", "cancel": "XM"}
_USUAL = codes("MKE NAM SEX RAC DOB DOE HGT WGT EYE HAI MNP DLC OCA MIS MPC")
_TODAY = codes("DOR DCL DOC")
_TO_VALIDATE = 200

routes = web.RouteTableDef()


def _faults(reply: Response) -> list[tuple[str, str]]:
    """Each error's field, if it has one, and its words."""
    root = reply.root()
    return [
        (each.findtext(q("gw:FindingFieldCode"), ""), each.findtext(q("gw:FindingText"), ""))
        for each in (() if root is None else root.iter(q("gw:Finding")))
        if each.findtext(q("gw:FindingSeverityCode")) == "error"
    ]


async def _form(visit: Visit, action: str, record: Record | None) -> web.Response:
    settings, today = visit.switch.runtime.settings, visit.now.astimezone(dates.EASTERN).date()
    key = key_for(_KEYS.get(action, "EME"), visit.ori, settings)
    assert key is not None
    table = {**FIELDS, **key.edits}
    listed = [c for c in (*["MKE"] * (not record), *key.positional, *key.tagged) if c in table]
    stored = dict(record.fields) if record and action == "modify" else {}
    values = stored | {code: dates.written(today) for code in _TODAY if code in listed}
    faults: list[tuple[str, str]] = []
    if visit.request.method == "POST":
        read = partial(cells.in_ncic_form, today=today, day_first=False)
        values = {code: visit.typed(code) for code in listed}
        stored = {code: visit.typed(f"was-{code}") for code in listed}
        # Only what this dispatcher has changed, so that another's change is not undone.
        fields = {c: v and read(c, v) for c, v in values.items() if v != stored[c]}
        faults = [(code, "it cannot hold a period") for code, v in fields.items() if "." in v]
        if not faults:
            code = key.code if record else fields.pop("MKE", "")
            identity = {"NIC": record.nic, "OCA": record.fields["OCA"]} if record else {}
            header = TEST_HEADER if record and record.test else LIVE_HEADER
            reply = await transact(visit, code, identity, fields, header)
            if reply.status == 200:
                nic = record.nic if record else reply.value("gw:Result/j:PersonNCICIdentification")
                return await visit.page("done", text=reply.value("n2:ResponseText"), nic=nic)
            faults = _faults(reply)
    lacks, faulty = record.lacks if record and action == "modify" else (), dict(faults)
    is_long = action in ("enter", "modify")
    first = [c for c in listed if not is_long or c in (*_USUAL, *lacks, *faulty) or values.get(c)]
    return await visit.page(
        "record-form",
        422 if faults else 200,
        action=action,
        record=record,
        first=[table[code] for code in sorted(first, key=lambda code: code not in lacks)],
        more=[table[code] for code in listed if code not in first],
        values=values,
        stored=stored,
        lacks=lacks,
        faults=faults,
        categories=CATEGORIES,
    )


@routes.get("/console/records/new")
@routes.post("/console/records/new")
@for_roles(DISPATCHER)
async def enter(visit: Visit) -> web.Response:
    return await _form(visit, "enter", None)


@routes.get("/console/records/{nic:M[0-9]{9}}/{action:modify|locate|clear|cancel}")
@routes.post("/console/records/{nic:M[0-9]{9}}/{action:modify|locate|clear|cancel}")
@for_roles(DISPATCHER)
async def change(visit: Visit) -> web.Response:
    nic, action = visit.request.match_info["nic"], visit.request.match_info["action"]
    record = await visit.read(lambda session: Records(session).record(nic))
    # Only its owner may see all of a record's fields.
    if record is None or record.removal or (action != "locate" and record.ori != visit.ori):
        return await visit.problem(404, f"{visit.ori} has no such active record.")
    await visit.audit("view", nic)
    return await _form(visit, action, record)


@routes.get("/console/validation")
@routes.post("/console/validation")
@for_roles(DISPATCHER)
async def validate(visit: Visit) -> web.Response:
    async def due() -> list[validation.Request]:
        return await visit.read(
            lambda s: validation.open_requests(visit.ori, visit.now.date(), context_of(visit, s))
        )

    name = cells.in_ncic_form("VLN", visit.typed("VLN"), visit.now.date(), day_first=False)
    requests, faults = await due(), []
    checked = [each.record for each in requests if each.record.nic in visit.form]
    for record in checked:
        key = "MM" if record.kind is RecordKind.MISSING else "MU"
        identity = {"NIC": record.nic, "OCA": record.fields["OCA"]}
        reply = await transact(visit, key, identity, {"VLN": name})
        faults += [f"{record.nic}: {words}" for _, words in _faults(reply)]
    await visit.audit("view", "validation list")
    left = await due() if checked else requests
    values = {
        "requests": left[:_TO_VALIDATE],
        "count": len(left),
        "done": len(requests) - len(left),
    }
    return await visit.page("validation", 422 if faults else 200, faults=faults, **values)
