"""Filing a copy of another gateway's record, so that both give the same answer.

The home gateway has the last word on everything but one: a removal that was made here stands.
"""

from msgspec import Struct
from msgspec.structs import replace

from gateway.ncic import images
from gateway.ncic.context import Context
from gateway.ncic.notices import immediate, schedule
from gateway.ncic.records.record import Identifier, Origin, Record


class AlertedChild(Struct, frozen=True):
    """Which child of which alert a record is of, in terms that hold at every gateway."""

    sender: str
    alert_id: str
    position: int
    name: str
    """As the alert gives it, whatever the record has come to say."""
    label: str = ""
    """What the home calls the alert."""


class Copy(Struct, frozen=True):
    """A record with its images, all under the numbers that they have at home."""

    home: str
    revision: int
    record: Record
    images: tuple[Record, ...] = ()
    child: AlertedChild | None = None


def held(home: str, nic: str, context: Context) -> Record | None:
    """Our copy, active or retired, of the record that has this number at its home."""
    nics = {nic, *context.under("NIC", nic), *context.under("NIC", nic, retired=True)}
    copies = (each for each in context.records(nics) if each.test == context.test)
    return next(
        (r for r in copies if r.origin and (r.origin.home, r.origin.nic) == (home, nic)), None
    )


def of(record: Record, home: str, revision: int, context: Context) -> Copy:
    """What is sent of a record here, which may be a copy itself."""

    def at_home(each: Record) -> str:
        return each.origin.nic if each.origin else each.nic

    shown = [
        replace(image, nic=at_home(image), fields={**image.fields, "NIC": at_home(record)})
        for image in images.of(record, context)
    ]
    supplements = _with_images(record, [images.link(image) for image in shown])
    sent = replace(record, nic=at_home(record), supplements=supplements)
    return Copy(home, revision, sent, tuple(shown))


def file(copy: Copy, peer: str, made_here: list[Record], context: Context) -> Record:
    """`made_here` are the records that were made from the child's alert. It takes their place."""
    current = held(copy.home, copy.record.nic, context)
    if current and current.origin and current.origin.revision > copy.revision:
        return current
    earlier = list({each.nic: each for each in filter(None, (current, *made_here))}.values())
    nic = _number(copy.record, earlier, context)
    former = {n for each in earlier for n in (each.nic, *each.other_nics)} - {nic, copy.record.nic}
    origin = Origin(copy.home, peer, copy.record.nic, copy.revision, bool(copy.record.removal))
    removals = [each.removal for each in earlier if each.removal.get("MKE") in ("LM", "CM", "XM")]
    before = next(iter(earlier), None)
    record = replace(
        copy.record,
        nic=nic,
        origin=replace(origin, former_nics=tuple(sorted(former))),
        supplements=_with_images(copy.record, _file_images(copy, nic, origin, context)),
        removal=copy.record.removal or next(iter(removals), {}),
        alerts=tuple({link.case: link for each in earlier for link in each.alerts}.values()),
        due=before.due if before and before.origin else {},
    )
    state_keys = tuple(context.settings.profile(record.ori).search_keys(record))
    record = replace(
        record, state_keys=state_keys, due=schedule.duties(before, record, context.now)
    )
    for each in earlier:
        if each.nic != nic:
            context.file.drop(each.nic)
    context.file.put(record)
    if not record.removal and not context.test:
        immediate.delayed_inquiries(before, record, context)
    return record


def _number(record: Record, earlier: list[Record], context: Context) -> str:
    """The number that it has at home, unless that is someone else's here."""
    ours = [each.nic for each in earlier]
    if earlier and earlier[0].is_kept_elsewhere:
        return ours[0]
    if record.nic in ours or not context.file.record(record.nic):
        return record.nic
    return ours[0] if ours else context.new_number(record.kind)


def _file_images(copy: Copy, person: str, origin: Origin, context: Context) -> list[Identifier]:
    """An image that the copy names but does not carry is kept if we have it."""
    carried = {image.nic: image for image in copy.images}
    links = []
    for number in copy.record.values("IMN"):
        ours = held(copy.home, number, context)
        if image := carried.get(number):
            ours = replace(
                image,
                nic=_number(image, [ours] if ours else [], context),
                fields={**image.fields, "NIC": person},
                origin=replace(origin, nic=number),
            )
            context.file.put(ours)
        links += [images.link(ours)] if ours else []
    return links


def _with_images(record: Record, links: list[Identifier]) -> tuple[Identifier, ...]:
    return (*(each for each in record.supplements if each.code != "IMN"), *links)
