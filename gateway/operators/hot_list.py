"""The plates on file, for plate readers. It names no one: a hit is followed by an inquiry."""

from collections.abc import Iterable, Iterator

from gateway.formats import spreadsheet
from gateway.ncic.context import Context
from gateway.ncic.records.record import AlertLink
from gateway.ncic.spec.fields import Fields, codes
from gateway.store.session import Session
from gateway.store.tables import alerts

_OF_THE_VEHICLE = codes("LIC LIS LIY LIT VYR VMA VMO VST VCO")
_HEADINGS = (*_OF_THE_VEHICLE, "NIC", "ORI", "MKE", "ALERT")


def write(session: Session, context: Context) -> str:
    """One row for each plate of each active record, or of a live alert that has no record."""
    found = {(row[0], row[1], *row[-4:]): row for row in _rows(session, context)}
    return spreadsheet.write([_HEADINGS, *sorted(found.values())])


def _rows(session: Session, context: Context) -> Iterator[list[str]]:
    for record in context.records(context.under("LIC")):
        # The base record's plate is that of the base record's vehicle.
        plates = (*record.vehicles("LIC"), record.fields)
        alert = _title(record.alerts) or ("AMBER ALERT" if record.fields.get("MNP") == "AA" else "")
        yield from _of(plates, record.nic, record.ori, record.fields["MKE"], alert)
    for case in alerts.every(session, only_live=True):
        if case.lookout and not case.lookout.nics and not case.test:
            yield from _of(case.link.vehicles, "", case.sender, "", case.link.title)


def _title(links: Iterable[AlertLink]) -> str:
    return min((link.title for link in links), default="")


def _of(vehicles: Iterable[Fields], *more: str) -> Iterator[list[str]]:
    for vehicle in (each for each in vehicles if "LIC" in each):
        yield [*(vehicle.get(code, "") for code in _OF_THE_VEHICLE), *more]
