"""Image records, and how they hang on a person's record (MPF 5.4.1, 8.6)."""

from collections.abc import Iterator

from gateway.ncic.context import Context
from gateway.ncic.records.image_data import Picture
from gateway.ncic.records.record import Identifier, Record, RecordKind
from gateway.ncic.spec.fields import Fields


def new_image(person: Record, picture: Picture, fields: Fields, context: Context) -> Record:
    about = {"MKE": "EIM", "ORI": person.ori, "NIC": person.nic, **fields}
    number, now = context.new_number(RecordKind.IMAGE), context.now
    return Record(about, nic=number, entered=now, updated=now, test=context.test, picture=picture)


def link(image: Record) -> Identifier:
    return Identifier("IMN", (image.nic, image.fields["IMT"]))


def of(person: Record, context: Context) -> list[Record]:
    return list(filter(None, map(context.record, sorted(person.values("IMN")))))


def printed(image: Record, person: Record) -> Iterator[str]:
    """MPF 5.4.1. The endpoint that sends the reply puts the image in its placeholder."""
    fields = {**person.fields, "NIC": person.nic, "IMN": image.nic}
    fields["DOI"] = image.fields.get("DOI", "")

    def line(*codes: str) -> str:
        return " ".join(f"{code}:{fields[code]}" for code in codes if fields.get(code))

    yield from ("", f"IMR/{image.fields['IMT']} {line('NAM', 'DOB')}".rstrip())
    yield from filter(None, (line("RAC", "HGT", "WGT", "DOI"), line("NIC", "IMN")))
    if "MIS" in image.fields:
        yield f"MIS: {image.fields['MIS']}"
    if image.picture:
        yield from (f"{image.picture.size:05}", f"<image {image.picture.digest}>.")
