"""Unsolicited `$.` messages that a change causes at once.

The manual prints the layout of `$.K.` alone (MPF 2.4), so all follow it: the key, the recipient,
a sentence with the time, and the record. Sentences other than those of `$.K.` are ours.
"""

from collections.abc import Iterable

from gateway.ncic import dates
from gateway.ncic.codes.places import STATES, TERRITORIES
from gateway.ncic.context import Context
from gateway.ncic.fields import tagged
from gateway.ncic.hits import REMOVALS, printed_record, wrapped
from gateway.ncic.record import AlertLink, Record
from gateway.ncic.transaction import Transaction

_US = {*STATES, *TERRITORIES}


def moment(context: Context) -> str:
    """As a notice gives the time: `1600 EST 19990830`."""
    return context.now.astimezone(dates.EASTERN).strftime("%H%M %Z %Y%m%d")


def send(key: str, to: str, lines: Iterable[str], record: Record, context: Context) -> None:
    if not context.test:
        context.notify(
            to, "\n".join([key, to, *lines, "", *printed_record(record, to, context), ""])
        )


def tell(key: str, to: str, title: str, news: str, record: Record, context: Context) -> None:
    send(
        key,
        to,
        [f"NCIC {title} NOTIFICATION AT {moment(context)}.", *wrapped(news)],
        record,
        context,
    )


def alert_linked(record: Record, link: AlertLink, context: Context) -> None:
    news = (
        f"{link.sender} HAS ISSUED AMBER ALERT {link.label} FOR THE SUBJECT OF YOUR RECORD "
        f"NIC/{record.nic}. YOUR RECORD IS UNCHANGED, AND ITS HITS NOW SHOW THE ALERT."
    )
    tell("$.H.", record.ori, "AMBER ALERT", news, record, context)


def alert_ended(record: Record, link: AlertLink, context: Context) -> None:
    news = (
        f"{link.sender} HAS ENDED AMBER ALERT {link.label} FOR THE SUBJECT OF YOUR RECORD "
        f"NIC/{record.nic}. YOUR RECORD STAYS ON FILE."
    )
    tell("$.H.", record.ori, "AMBER ALERT", news, record, context)


def after_change(
    before: Record | None, after: Record, cause: Transaction, context: Context
) -> None:
    done = REMOVALS.get(cause.key, "MODIFIED" if before else "ENTERED")
    what = f"NIC/{after.nic} WAS {done} BY {cause.ori}."
    if after.removal:
        _removed(after, cause, what, context)
    flag = after.fields.get("MNP")
    if flag in ("CA", "AA") and flag != (before and before.fields.get("MNP")):
        # MPF 2.6.8 names NCMEC; NCMEC's guide (6) adds the FBI.
        title = "AMBER ALERT" if flag == "AA" else "CHILD ABDUCTION"
        for to in filter(None, (context.settings.ncmec, context.settings.fbi)):
            tell("$.H.", to, title, f"{what} ITS MNP IS NOW {flag}.", after, context)
    # MPF 3.8 and 9.7.1
    watchers = (
        (context.settings.ncmec, before and before.fields.get("MIF"), "MISSING PERSON INTEREST"),
        (context.settings.fbi, before and before.dental.get("NDI"), "DENTAL IMAGE REPOSITORY"),
    )
    for to, flagged, title in watchers:
        if to and flagged == "Y" and to != cause.ori:
            tell("$.H.", to, title, what, after, context)
    # MPF 2.6.6
    for state in _states_of_registry(before, after) - {after.ori[:2]}:
        news = f"{what} IT CONCERNS A LICENSE PLATE OF YOUR STATE."
        tell("$.8.", state, "OUT-OF-STATE LICENSE PLATE", news, after, context)


def _removed(record: Record, cause: Transaction, what: str, context: Context) -> None:
    if cause.key == "LM":
        news = f"YOUR RECORD {what} IT HAS BEEN RETIRED. {tagged(cause.fields)}"
        tell("$.L.", record.ori, "LOCATE", news, record, context)
    for link in record.alerts:
        news = f"{what} YOUR AMBER ALERT {link.label} IS STILL ACTIVE. CANCEL IT IF IT IS OVER."
        tell("$.H.", link.sender, "AMBER ALERT", news, record, context)


def _states_of_registry(before: Record | None, after: Record) -> set[str]:
    """The states whose plates have just come on file, or gone off it."""

    def plates(record: Record | None) -> set[tuple[str, str]]:
        active = record.sets("LIC") if record and not record.removal else ()
        return {(plate["LIS"], plate["LIC"]) for plate in active if {"LIS", "LIC"} <= plate.keys()}

    return {state for state, _ in plates(before) ^ plates(after) if state in _US}
