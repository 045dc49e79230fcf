"""What a peer answers to a push, and replies that leave as messages."""

from datetime import UTC, datetime, timedelta
from email.utils import format_datetime

import pytest

from gateway.switch.peer_reply import seconds_to_wait
from tests.support.messages import at, entry, envelope, mail, peer, wrapped
from tests.support.peer_answers import (
    LATIN_1,
    NOT_NOW,
    REFUSALS,
    SUCCESSES,
    XML,
    mtom,
    response,
    returned,
)
from tests.support.peers import NO_NOTICES, PHOENIX, QUICK, caller, config, controls, rows, table
from tests.support.servers import eventually
from tests.support.states import settle, two_states

NAME = at("nc2:PersonName/nc2:PersonFullName", "WRENFIELD,ODA")
MPR = response("MPR", sender="NM0010100", to=["AZ0072300"])


def mpq(**header):
    return envelope("MPQ", f"<nc2:Person>{NAME}</nc2:Person>", "Inquiry", **header)


def pushing(start, url, **keys):
    nm = peer("nm", sends_as=["NM*"], receives=["NM"], push_url=url, **keys)
    return start(config(table("delivery", **QUICK), NO_NOTICES, PHOENIX, nm))


@pytest.mark.parametrize("push_format", ["xml", "soap"])
def test_each_spelling_of_an_answer_means_what_it_says(start, target, push_format):
    answers = [*SUCCESSES.items(), *REFUSALS.items()]
    answers += [each for pair in NOT_NOW.items() for each in (pair, ("then", 204))]
    left = [answer for _, answer in answers]
    nm = target(lambda pushed: left.pop(0))
    gateway = pushing(start, nm.url, push_format=push_format)
    expected = dict.fromkeys(SUCCESSES, ("delivered", 1)) | dict.fromkeys(REFUSALS, ("parked", 1))
    expected |= dict.fromkeys(NOT_NOW, ("delivered", 2))
    sql = "SELECT state, attempts FROM deliveries WHERE peer = 'nm' ORDER BY id DESC LIMIT 1"
    for name, outcome in expected.items():
        caller(gateway, "phoenix").nlets(mail(to=["NM"]))
        eventually(lambda: rows(gateway.database, sql)[0][0] != "waiting")
        assert rows(gateway.database, sql) == [outcome], name


@pytest.mark.parametrize(
    "answer",
    [
        (200, XML, MPR.encode("utf-16")),
        (200, LATIN_1, MPR.encode("latin-1")),
        (200, XML, f'<?xml version="1.0" encoding="ISO-8859-1"?>{MPR}'.encode("latin-1")),
        (200, XML, returned(f'<?xml version="1.0" encoding="utf-16"?>{MPR}').encode()),
        mtom(returned(MPR)),
    ],
)
def test_an_mpr_in_any_spelling_reaches_the_asker(start, target, answer):
    phoenix = caller(pushing(start, target(lambda pushed: answer).url), "phoenix")
    phoenix.nlets(mpq(to=["NM"]))
    assert phoenix.get("/mailbox/AZ0072300?wait=20").value("n2:ResponseText") == "NÚÑEZ"


def test_the_asker_hears_of_an_mpr_that_cannot_be_taken(start, target):
    foreign = MPR.replace("NM0010100", "TX0010100").encode()
    phoenix = caller(pushing(start, target(lambda pushed: (200, XML, foreign)).url), "phoenix")
    phoenix.nlets(mpq(to=["NM"]))
    assert "THE ANSWER IS LOST" in phoenix.get("/mailbox/AZ0072300?wait=20").text


def test_retry_after_is_a_number_or_a_date():
    now = datetime(2026, 4, 13, tzinfo=UTC)
    later, ahead = (format_datetime(now + timedelta(seconds=n), usegmt=True) for n in (90, 60))
    given = ("7", later, "Mon Apr 13 00:00:30 2026", "86400", "soon", "-1", "²")
    assert [seconds_to_wait({"Retry-After": each}, now) for each in given] == [
        7,
        90,
        30,
        300,
        0,
        0,
        0,
    ]
    assert seconds_to_wait({"Retry-After": later, "Date": ahead}, now) == 30


def test_a_peer_that_takes_replies_as_messages_gets_each_answer_once(start):
    nlets = peer("nlets", sends_as=["TX*"], replies="queue")
    gateway = start(config(PHOENIX, nlets, upstream="nlets"))
    caller(gateway, "phoenix").ncic(entry())
    upstream, texan = caller(gateway, "nlets"), {"sender": "TX0010100"}
    for _ in range(2):
        asked = upstream.nlets(mpq(control="ASKED", **texan), Idempotency_Key="1")
    upstream.nlets(wrapped("1N01HEADER.QV.TX0010100.LIC/A1", control="PLATE", **texan))
    upstream.nlets(mail(**texan)), upstream.nlets(response("LR", **texan)), upstream.nlets("<")
    queued = upstream.mail("nlets")
    assert [each.value("nh2:MessageKeyCodeText") for each in queued] == ["MPR", "LR"]
    assert controls(queued) == ["ASKED", "PLATE"]
    assert queued[0].value("nh2:DestinationORIID") == "TX0010100"
    assert queued[0].value("n2:ResponseText") == asked.value("n2:ResponseText")


def test_between_two_gateways_a_queued_reply_is_not_passed_on_twice(start, tmp_path):
    arizona, new_mexico = two_states(start, tmp_path)(replies="queue")
    caller(arizona, "agency").nlets(mpq(to=["NM"]))
    settle(arizona, new_mexico)
    answers = caller(arizona, "agency").mail("AZ0072300")
    assert [each.value("nh2:MessageKeyCodeText") for each in answers] == ["MPR"]
