"""Unsolicited `$.` messages that a change causes at once.

The manual prints the layout of `$.K.` alone (MPF 2.4), so all follow it: the key, the recipient,
a sentence with the time, and the record. Sentences other than those of `$.K.` are ours.
"""

import re
from collections.abc import Iterable
from datetime import timedelta

from gateway.ncic.context import Context
from gateway.ncic.hits import REMOVALS, View, printed_record, view_of, wrapped
from gateway.ncic.records import index, names
from gateway.ncic.records.change_set import ChangeSet, Inquiry
from gateway.ncic.records.record import AlertLink, Record
from gateway.ncic.search import identifiers
from gateway.ncic.spec import dates
from gateway.ncic.spec.codes.places import STATES, TERRITORIES
from gateway.ncic.spec.fields import tagged
from gateway.ncic.transaction import Hit, Transaction

_DELAYED_INQUIRY = timedelta(days=5)
_MAX_ON_A_SURNAME = 1000
_QUALIFIERS = ("SEX", "RAC", "PIX", "PIR", "LIS", "VMA")
_TAGGED = re.compile(r" ([A-Z]{3})/(.*?)(?= [A-Z]{3}/|$)")
_US = {*STATES, *TERRITORIES}


def moment(context: Context) -> str:
    """As a notice gives the time: `1600 EST 19990830`."""
    day, _, time = dates.stamp(context.now).partition(" ")
    return f"{time} {day}"


def send(key: str, to: str, lines: list[str], record: Record, context: Context) -> None:
    send_to_each(key, [to], lines, record, context)


def send_to_each(
    key: str, readers: Iterable[str], lines: list[str], record: Record, context: Context
) -> None:
    """The record is printed once for all who may see the same of it."""
    printed: dict[View, str] = {}
    for to in filter(None, () if context.test else readers):
        if (view := view_of(record, to, context)) not in printed:
            printed[view] = "\n".join([*lines, "", *printed_record(record, to, context), ""])
        context.notify(to, f"{key}\n{to}\n{printed[view]}")


def _worded(title: str, news: str, context: Context) -> list[str]:
    return [f"NCIC {title} NOTIFICATION AT {moment(context)}.", *wrapped(news)]


def tell(key: str, to: str, title: str, news: str, record: Record, context: Context) -> None:
    send(key, to, _worded(title, news, context), record, context)


def alert_linked(record: Record, link: AlertLink, context: Context) -> None:
    news = (
        f"{link.sender} HAS ISSUED {link.title} {link.label} FOR THE SUBJECT OF YOUR RECORD "
        f"NIC/{record.nic}. YOUR RECORD IS UNCHANGED, AND ITS HITS NOW SHOW THE ALERT."
    )
    if not record.origin:
        tell("$.H.", record.ori, link.title, news, record, context)


def alert_ended(record: Record, link: AlertLink, context: Context) -> None:
    news = (
        f"{link.sender} HAS ENDED {link.title} {link.label} FOR THE SUBJECT OF YOUR RECORD "
        f"NIC/{record.nic}. YOUR RECORD STAYS ON FILE."
    )
    if not record.origin:
        tell("$.H.", record.ori, link.title, news, record, context)


def after_change(
    before: Record | None, after: Record, cause: Transaction, context: Context
) -> None:
    done = REMOVALS.get(cause.key, "MODIFIED" if before else "ENTERED")
    what = f"NIC/{after.nic} WAS {done} BY {cause.ori}."
    if not after.removal:
        delayed_inquiries(before, after, context)
    elif not after.is_kept_elsewhere:
        _removed(after, cause, what, context)
    if after.origin:
        return  # Its home sends the rest.
    flag = after.fields.get("MNP")
    if flag in ("CA", "AA") and flag != (before and before.fields.get("MNP")):
        # MPF 2.6.8 names NCMEC; NCMEC's guide (6) adds the FBI.
        title = "AMBER ALERT" if flag == "AA" else "CHILD ABDUCTION"
        lines = _worded(title, f"{what} ITS MNP IS NOW {flag}.", context)
        send_to_each("$.H.", (context.settings.ncmec, context.settings.fbi), lines, after, context)
    # MPF 3.8 and 9.7.1
    watchers = (
        (context.settings.ncmec, before and before.fields.get("MIF"), "MISSING PERSON INTEREST"),
        (context.settings.fbi, before and before.dental.get("NDI"), "DENTAL IMAGE REPOSITORY"),
    )
    for to, flagged, title in watchers:
        if to and flagged == "Y" and to != cause.ori:
            tell("$.H.", to, title, what, after, context)
    plates_changed(before, after, what, context)


def plates_changed(before: Record | None, after: Record, what: str, context: Context) -> None:
    """MPF 2.6.6."""
    for state in sorted(_states_of_registry(before, after) - {after.ori[:2]}):
        news = f"{what} IT CONCERNS A LICENSE PLATE OF YOUR STATE."
        tell("$.8.", state, "OUT-OF-STATE LICENSE PLATE", news, after, context)


def _removed(record: Record, cause: Transaction, what: str, context: Context) -> None:
    if cause.key == "LM":
        news = f"YOUR RECORD {what} IT HAS BEEN RETIRED. {tagged(cause.fields)}"
        tell("$.L.", record.ori, "LOCATE", news, record, context)
    for link in record.alerts:
        news = f"{what} YOUR {link.title} {link.label} IS STILL ACTIVE. CANCEL IT IF IT IS OVER."
        tell("$.H.", link.sender, link.title, news, record, context)


def delayed_inquiries(before: Record | None, after: Record, context: Context) -> None:
    """An officer who asked just before the record was entered, or put right, may have met them."""
    keys, sounds = index.answered_inquiry_keys(after), _undated_surnames(after)
    if before and _qualifiers(before) == _qualifiers(after):
        keys -= index.answered_inquiry_keys(before)
        sounds -= _undated_surnames(before)
    source, since = context.file.source, context.now - _DELAYED_INQUIRY
    recent = list(source.inquiries(keys, since)) if keys else []
    for sound in sounds:
        recent += source.inquiries_under(index.key("NAM", sound), _MAX_ON_A_SURNAME)
    recent = [each for each in recent if each.ori != after.ori and each.at >= since]
    if recent and before:
        earlier = Context(ChangeSet(source), context.now, context.settings, test=context.test)
        earlier.file.put(before)
        known = {text for text in {each.text for each in recent} if _finds(text, before, earlier)}
        recent = [each for each in recent if each.text not in known]
    if recent:
        _tell_inquirers(recent, after, context)


def _qualifiers(record: Record) -> set[object]:
    """What can make an inquiry miss a record whose name or number it has."""
    vehicles = (*record.vehicles("LIC"), *record.vehicles("VIN"))
    holders = (record.fields, *(each.fields for each in record.persons), *vehicles)
    return {(code, each[code]) for each in holders for code in _QUALIFIERS if code in each}


def _tell_inquirers(recent: list[Inquiry], after: Record, context: Context) -> None:
    answered = {text for text in {each.text for each in recent} if _finds(text, after, context)}
    by_agency: dict[str, set[str]] = {}
    for inquiry in recent:
        if inquiry.text in answered:
            line = f"{dates.stamp(inquiry.at)} {inquiry.text}"
            by_agency.setdefault(inquiry.ori, set()).add(line)
    title = f"NCIC DELAYED INQUIRY NOTIFICATION AT {moment(context)}."
    for ori, asked in by_agency.items():
        lines = [title, f"NIC/{after.nic} OF {after.ori} MATCHES AN EARLIER INQUIRY BY {ori}:"]
        readers = dict.fromkeys((ori, after.ori, *(link.sender for link in after.alerts)))
        send_to_each("$.H.", readers, [*lines, *sorted(asked)[-10:]], after, context)


def _undated_surnames(record: Record | None) -> set[str]:
    """The child of an alert that gave no birth date answers to a name with any birth date."""
    if record is None or "DOB" not in record.lacks:
        return set()
    known_as = (*record.names, *record.search_names)
    return {sound for name in known_as for sound in names.sounds(names.surname(name))}


def _finds(inquiry: str, record: Record, context: Context) -> bool:
    """Whether it would hit now: the same plate of another state, say, would not."""
    asked = dict(_TAGGED.findall(inquiry))
    return any(hit.record.nic == record.nic for hit in identifiers.primary_hits(asked, context))


def after_hit(hit: Hit, cause: Transaction, context: Context) -> None:
    """MPF 2.6.14."""
    record, asked = hit.record, tagged(hit.asked or cause.fields)
    if record.fields.get("NOA") == "Y" and cause.ori != record.ori and not record.removal:
        news = f"NIC/{record.nic} WAS HIT BY {cause.ori}: {cause.key} {asked}"
        tell("$.O.", record.ori, "ORIGINATING AGENCY", news, record, context)


def _states_of_registry(before: Record | None, after: Record) -> set[str]:
    """The states whose plates have just come on file, or gone off it."""
    if before and after.same_fields(before) and after.removal == before.removal:
        return set()

    def plates(record: Record | None) -> set[tuple[str, str]]:
        active = record.sets("LIC") if record and not record.removal else ()
        return {(plate["LIS"], plate["LIC"]) for plate in active if {"LIS", "LIC"} <= plate.keys()}

    return {state for state, _ in plates(before) ^ plates(after) if state in _US}
