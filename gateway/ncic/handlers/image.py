"""Entering, changing and asking for images. The FBI's layouts are not public; these are ours."""

from msgspec.structs import replace

from gateway.findings import Rule
from gateway.ncic import images
from gateway.ncic.execution import Answer, RejectError, Work
from gateway.ncic.records.record import Record
from gateway.ncic.spec import dates
from gateway.ncic.transaction import Hit


def enter(work: Work) -> Answer:
    picture = work.transaction.picture
    fields = _edited(work)
    work.require("IMT")
    if picture is None:
        work.fault(Rule.MISSING_DATA, "the image is mandatory, in Base64", "IMG")
    elif not picture.media_type:
        work.fault(Rule.FIELD_ERROR, "the image must be a JPEG, PNG or GIF, in Base64", "IMG")
    person = work.own_record()
    if picture is None or work.faults:
        raise RejectError
    image = images.new_image(person, picture, fields, work.context)
    work.context.file.put(image)
    work.save(person, replace(person, supplements=(*person.supplements, images.link(image))))
    return Answer([f"ENTER IMAGE IMN/{image.nic} NIC/{person.nic}"], person.nic)


def modify(work: Work) -> Answer:
    changes = _edited(work)
    if not work.transaction.fields and not work.faults:
        work.fault(Rule.MISSING_DATA, "the message names no field to modify")
    image = _own_image(work)
    work.stop_if_faulty()
    fields = {code: value for code, value in {**image.fields, **changes}.items() if value}
    work.context.file.put(replace(image, fields=fields, updated=work.context.now))
    return Answer([f"MODIFY IMAGE IMN/{image.nic}"], image.fields["NIC"])


def cancel(work: Work) -> Answer:
    image, context = _own_image(work), work.context
    work.stop_if_faulty()
    for person in context.records(context.under("IMN", image.nic)):
        kept = tuple(each for each in person.supplements if each != images.link(image))
        work.file(person, replace(person, supplements=kept))
    context.file.put(replace(image, removal={"MKE": "XIM", "ORI": image.ori}, updated=context.now))
    return Answer([f"CANCEL IMAGE IMN/{image.nic}"], image.fields["NIC"])


def inquire(work: Work) -> Answer:
    asked, context = work.edited(work.transaction.fields), work.context
    if not any(work.transaction.fields.values()):
        work.fault(Rule.MISSING_IDENTIFIER, "give IMN or NIC")
    work.stop_if_faulty()
    nics = context.under("IMN", asked["IMN"]) if asked.get("IMN") else {asked["NIC"]}
    if asked.get("NIC"):
        nics &= {asked["NIC"]}
    hits, lines = [], []
    for person in filter(None, map(context.record, sorted(nics))):
        shown = [i for i in images.of(person, context) if (asked.get("IMN") or i.nic) == i.nic]
        lines += [line for image in shown for line in images.printed(image, person)]
        hits += [Hit(person, images=tuple(shown))] if shown else []
    return Answer(lines or ["", "NO NCIC IMAGE RECORD"], hits=tuple(hits))


def _edited(work: Work) -> dict[str, str]:
    fields = work.edited(work.transaction.fields)
    if fields.get("DOI", "") > dates.written(work.context.today):
        work.fault(Rule.FIELD_ERROR, "date of image must not be later than today", "DOI")
    return fields


def _own_image(work: Work) -> Record:
    named = work.edited(work.transaction.identity)
    if not named:
        raise RejectError
    image = work.context.record(named["IMN"])
    if image is None:
        raise work.reject(Rule.NOT_ON_FILE, "no active image has this number", "IMN")
    return work.owned(image)
