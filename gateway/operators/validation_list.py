"""An agency's monthly validation list as CSV, and the same list sent back to validate it."""

from datetime import date

from msgspec.structs import replace

from gateway.findings import Finding, Rule, errors
from gateway.formats import spreadsheet
from gateway.formats.ncic import cells, record_file
from gateway.formats.spreadsheet import Line, SpreadsheetError
from gateway.ncic import engine
from gateway.ncic.context import Context
from gateway.ncic.notices import validation
from gateway.ncic.records.record import RecordKind
from gateway.ncic.spec.fields import codes
from gateway.ncic.transaction import LIVE_HEADER, Transaction

MAX_IN_A_BATCH = 1000
_SHOWN = codes("MKE NAM DOB OCA VLD")


class BatchError(Exception):
    """Nothing of the batch is to be kept."""

    def __init__(self, faults: list[Finding]) -> None:
        super().__init__("".join(f"{each}\n" for each in faults))
        self.faults = faults


def month_of(text: str, today: date) -> date:
    """Raises `ValueError`."""
    month = date.fromisoformat(f"{text}-01") if text else today
    if not 1970 <= month.year < 3000:
        raise ValueError(text)
    return month


def write(ori: str, month: date, context: Context) -> str:
    """VLN is left empty, for the name of whoever checks the record."""
    lines = [["NIC", *_SHOWN, "REQUESTED", "DUE", "STATUS", "VLN"]]
    for each in validation.open_requests(ori, month, context):
        shown = (each.record.fields.get(code, "") for code in _SHOWN)
        status = "OVERDUE" if each.is_overdue else "DUE"
        lines.append([each.record.nic, *shown, str(each.asked), str(each.due), status, ""])
    return spreadsheet.write(lines, [lines[0].index("OCA")])


def read(data: bytes, validator: str, encoding: str = "") -> list[Line]:
    """The rows that have a validator, their own or this one. Raises `BatchError`."""

    def column_of(heading: str) -> str:
        column = record_file.column_of(heading)
        return column if column in ("NIC", "VLN") else ""

    try:
        lines = list(spreadsheet.read(spreadsheet.decoded(data, encoding), column_of, ["NIC"]))
    except SpreadsheetError as error:
        raise BatchError([Finding(Rule.INVALID_VALUE, str(error))]) from None
    named = [each._replace(cells={"VLN": validator, **each.cells}) for each in lines]
    if not (checked := [each for each in named if each.cells["VLN"] or each.fault]):
        raise BatchError([Finding(Rule.MISSING_DATA, "no row has the name of a validator", "VLN")])
    if len(checked) > MAX_IN_A_BATCH:
        raise BatchError([Finding(Rule.MAXIMUM, f"a batch may have {MAX_IN_A_BATCH} records")])
    return checked


def validate(ori: str, lines: list[Line], context: Context) -> list[str]:
    """Each is an ordinary modification with VLN. Returns the NICs, or raises `BatchError`."""
    nics, faults = [], []
    for line in lines:
        nic, name = (
            cells.in_ncic_form(code, line.cells.get(code, ""), context.today, day_first=False)
            for code in ("NIC", "VLN")
        )
        if line.fault:
            found = [Finding(Rule.EXCESSIVE_FIELDS, line.fault)]
        elif (record := context.record(nic)) is None or record.picture:
            found = [Finding(Rule.NOT_ON_FILE, "no active record has this number", "NIC")]
        else:
            key = "MM" if record.kind is RecordKind.MISSING else "MU"
            identity = {"NIC": nic, "OCA": record.fields["OCA"]}
            change = Transaction(LIVE_HEADER, key, ori, identity, {"VLN": name})
            found = errors(engine.execute(change, context).findings)
        faults += [replace(each, line=line.number) for each in found]
        nics.append(nic)
    if faults:
        raise BatchError(faults)
    return list(dict.fromkeys(nics))
