"""Entering, changing and asking for images. The FBI's layouts are not public; these are ours."""

from msgspec.structs import replace

from gateway.findings import Rule
from gateway.ncic import images
from gateway.ncic.execution import Execution, HandlerResult, RejectError
from gateway.ncic.records.record import Record
from gateway.ncic.spec import dates
from gateway.ncic.transaction import Hit


def enter(execution: Execution) -> HandlerResult:
    picture = execution.transaction.picture
    fields = _edited(execution)
    execution.require("IMT")
    if picture is None:
        execution.fault(Rule.MISSING_DATA, "the image is mandatory, in Base64", "IMG")
    elif not picture.media_type:
        execution.fault(Rule.FIELD_ERROR, "the image must be a JPEG, PNG or GIF, in Base64", "IMG")
    person = execution.own_record()
    if picture is None or execution.faults:
        raise RejectError
    image = images.new_image(person, picture, fields, execution.context)
    execution.context.file.put(image)
    execution.save(person, replace(person, supplements=(*person.supplements, images.link(image))))
    return HandlerResult([f"ENTER IMAGE IMN/{image.nic} NIC/{person.nic}"], person.nic)


def modify(execution: Execution) -> HandlerResult:
    changes = _edited(execution)
    if not execution.transaction.fields and not execution.faults:
        execution.fault(Rule.MISSING_DATA, "the message names no field to modify")
    image = _own_image(execution)
    execution.stop_if_faulty()
    fields = {code: value for code, value in {**image.fields, **changes}.items() if value}
    execution.context.file.put(replace(image, fields=fields, updated=execution.context.now))
    return HandlerResult([f"MODIFY IMAGE IMN/{image.nic}"], image.fields["NIC"])


def cancel(execution: Execution) -> HandlerResult:
    image, context = _own_image(execution), execution.context
    execution.stop_if_faulty()
    for person in context.records(context.under("IMN", image.nic)):
        kept = tuple(each for each in person.supplements if each != images.link(image))
        execution.file(person, replace(person, supplements=kept))
    context.file.put(replace(image, removal={"MKE": "XIM", "ORI": image.ori}, updated=context.now))
    return HandlerResult([f"CANCEL IMAGE IMN/{image.nic}"], image.fields["NIC"])


def inquire(execution: Execution) -> HandlerResult:
    asked, context = execution.edited(execution.transaction.fields), execution.context
    if not any(execution.transaction.fields.values()):
        execution.fault(Rule.MISSING_IDENTIFIER, "give IMN or NIC")
    execution.stop_if_faulty()
    nics = context.under("IMN", asked["IMN"]) if asked.get("IMN") else {asked["NIC"]}
    if asked.get("NIC"):
        nics &= {asked["NIC"]}
    hits, lines = [], []
    for person in filter(None, map(context.record, sorted(nics))):
        shown = [i for i in images.of(person, context) if (asked.get("IMN") or i.nic) == i.nic]
        lines += [line for image in shown for line in images.printed(image, person)]
        hits += [Hit(person, images=tuple(shown))] if shown else []
    return HandlerResult(lines or ["", "NO NCIC IMAGE RECORD"], hits=tuple(hits))


def _edited(execution: Execution) -> dict[str, str]:
    fields = execution.edited(execution.transaction.fields)
    if fields.get("DOI", "") > dates.written(execution.context.today):
        execution.fault(Rule.FIELD_ERROR, "date of image must not be later than today", "DOI")
    return fields


def _own_image(execution: Execution) -> Record:
    named = execution.edited(execution.transaction.identity)
    if not named:
        raise RejectError
    image = execution.context.record(named["IMN"])
    if image is None:
        raise execution.reject(Rule.NOT_ON_FILE, "no active image has this number", "IMN")
    execution.check_home(image)
    return execution.owned(image)
