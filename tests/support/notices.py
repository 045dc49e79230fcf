"""What the tests of the file share: the passing of time, and short ways to make records."""

from datetime import timedelta

from gateway.ncic.notices import cross_search, timers
from tests.support.messages import SENDER, entry
from tests.support.servers import NOW

NCMEC, FBI = "VA007019W", "DCFBIWA00"
OFFICER, CORONER = "NM0010100", "AZ007013K"
PLATE = {"LIC": "CTW4417", "LIS": "AZ", "LIY": "2027", "LIT": "PC"}
SECOND, HOUR, DAY = timedelta(seconds=1), timedelta(hours=1), timedelta(days=1)
BODY = {"SEX": "F", "RAC": "W", "EYB": "2014-2016", "DBF": "20260410", "OCA": "ME-7"}


def pass_time(ncic, until):
    """The notices of all that falls due until then, as a time or as a span since NOW."""
    ncic.now = NOW + until if isinstance(until, timedelta) else until
    ncic.notices.clear()

    def work(context):
        for record in timers.due_records(context, 1000):
            timers.run(record.nic, cross_search.search(record, context), context)

    ncic.do(work)
    return list(ncic.notices)


def caused_by(ncic, text, sender=""):
    ncic.notices.clear()
    ncic.accept(text, sender)
    return list(ncic.notices)


def with_words(notices, words):
    return [each for each in notices if words in " ".join(each.text.split())]


def heads(notices):
    """The key and the recipient of each."""
    return sorted((each.text[:4], each.to) for each in notices)


def enter(ncic, *arguments, **fields):
    return ncic.accept(entry(*arguments, **fields)).nic


def about(key, nic, *rest, ori=SENDER, case="26-100", header="1N01HEADER"):
    return ".".join([header, key, ori, f"NIC/{nic}", f"OCA/{case}", *rest])


def unidentified(key="EUD", ori=CORONER, header="1N01HEADER", **fields):
    tagged = (f"{code}/{value}" for code, value in (BODY | fields).items() if value)
    return ".".join([header, key, ori, *tagged])


def chart(**teeth):
    """All 32 teeth, untouched but for those given as t03="MO"."""
    return ",".join(f"{number:02}{teeth.get(f't{number:02}', 'V')}" for number in range(1, 33))


def faulted(reply):
    assert not reply.accepted, reply.text
    return {finding.field for finding in reply.findings}
