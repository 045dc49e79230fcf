"""Large messages, crowds of them, and faults on the way to the turn to write."""

import asyncio
from base64 import b64encode
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from io import BytesIO
from math import isqrt

import aiohttp
import apsw
import pytest
from lxml import etree
from PIL import Image

from gateway.amber.to_ncic.coding import Coder
from tests.support.messages import alert, at, child, image, mail, vehicle, wrapped
from tests.support.peers import rows
from tests.support.public_feed import entries
from tests.support.servers import eventually

SIZES = pytest.mark.parametrize("size", [70_000, 600_000, 2_200_000])
"""Stored in its own commit, stored ahead, and in the lane of the huge."""


@SIZES
@pytest.mark.parametrize("piece", ["é<&€𝄞", '<&lt;"]]>\nA'])
@pytest.mark.both_stores
def test_a_long_text_arrives_as_it_was_sent(gateway, size, piece):
    # Of eleven bytes, so that the parts are cut in the middle of characters.
    text = piece * (size // 11)
    assert gateway.nlets(mail(text)).status == 200
    [received] = gateway.mail("AZ")
    assert etree.fromstring(received.body).findtext(".//{*}MailMessageText") == text


@SIZES
def test_a_wrapped_photo_is_published_whole_and_a_damaged_one_is_refused(gateway, size):
    photo = image("PNG", isqrt(size // 4))
    text = b64encode(photo).decode()
    wrapped = "\n  ".join(["", *(text[n : n + 76] for n in range(0, len(text), 76)), ""])
    for stray in "=é*":
        assert gateway.nlets(alert(child(photo=text[:9] + stray + text[10:]))).status == 400

    assert gateway.nlets(alert(child(photo=wrapped))).status == 200

    assert gateway.mail("AZ")[0].value("nc:Base64BinaryObject") == text
    feed = etree.fromstring(gateway.get("/public/alerts.atom").body)
    link = feed.find(".//{*}link[@type='application/cap+xml']").get("href")
    cap = etree.fromstring(gateway.get(link.removeprefix(gateway.url)).body)
    address = cap.findtext(".//{*}resource/{*}uri")
    shown = gateway.get(address.removeprefix(gateway.url)).body
    assert len({Image.open(BytesIO(each)).convert("RGB").tobytes() for each in (shown, photo)}) == 1


@pytest.mark.parametrize("padding", [0, 70_000, 530_000])
def test_a_crowd_beyond_the_limit_is_refused_and_all_the_rest_is_stored(
    gateway, monkeypatch, padding
):
    # The true limit would take more sockets than some systems give a process.
    monkeypatch.setattr("gateway.web.routes.messages.MAX_WAITING", limit := 70)

    async def crowd(other_writer):
        async def post(http, number):
            data = mail(f"Number {number}") + " " * padding
            async with http.post(f"{gateway.url}/nlets", data=data) as reply:
                return reply.status, reply.headers.get("Retry-After")

        async with aiohttp.ClientSession(connector=aiohttp.TCPConnector(limit=0)) as http:
            posts = [asyncio.create_task(post(http, n)) for n in range(limit + 20)]
            await asyncio.to_thread(eventually, lambda: sum(each.done() for each in posts) >= 20)
            other_writer.execute("ROLLBACK")
            return Counter(await asyncio.gather(*posts))

    with closing(apsw.Connection(gateway.database)) as other_writer:
        other_writer.execute("BEGIN IMMEDIATE")
        answers = asyncio.run(crowd(other_writer))

    assert answers == {(200, None): limit, (503, "1"): 20}
    assert rows(gateway.database, "SELECT count(*) FROM deliveries") == [(limit,)]


def test_what_waits_behind_an_alert_does_not_overtake_it(gateway):
    inquiry = "1N01HEADER.QV.TX0010000.LIC/CTW4417.LIS/AZ"
    sends = [
        (gateway.nlets, mail()),
        (gateway.nlets, alert(vehicle(), child())),
        (gateway.nlets, "<not-an-envelope/>"),
        (gateway.ncic, inquiry),
        (gateway.nlets, wrapped(inquiry)),
    ]
    with ThreadPoolExecutor(5) as pool, closing(apsw.Connection(gateway.database)) as other_writer:
        other_writer.execute("BEGIN IMMEDIATE")
        replies = []
        for send, message in sends:
            replies.append(pool.submit(send, message))
            waiting = f"nlets_unanswered_messages {len(replies)}.0"
            eventually(lambda waiting=waiting: waiting in gateway.get("/metrics").text)
        other_writer.execute("ROLLBACK")
    assert [each.result().status for each in replies] == [200, 200, 400, 200, 200]
    assert all("NAM/WRENFIELD,ODA" in each.result().text for each in replies[3:])


def test_a_photo_of_nothing_but_a_no_break_space_is_not_relayed(gateway):
    assert gateway.nlets(alert(child(photo="\u00a0"))).status == 200
    assert "\u00a0" not in gateway.mail("AZ")[0].text


def test_an_alert_is_relayed_in_spite_of_a_fault_in_coding_it(gateway, monkeypatch):
    monkeypatch.delattr("gateway.amber.to_ncic.coding.Coder.person")
    reply = gateway.nlets(alert(child()))
    assert (reply.status, "fault in the gateway" in reply.text) == (200, True)
    assert "Oda Wrenfield" in gateway.mail("AZ")[0].text


def test_a_crowd_of_uncoded_phrases_is_counted_in_the_reply_and_relayed_whole(gateway):
    feature = "nc:PersonPhysicalFeature/nc:PhysicalFeatureDescriptionText"
    marks = "".join(at(feature, f"oddity {number}") for number in range(80))
    reply = gateway.nlets(alert(child()).replace("<nc:PersonRace", marks + "<nc:PersonRace"))
    said = reply.values("gw:FindingText")
    assert sum("oddity" in each for each in said) == 50
    assert any("30 more phrases" in each for each in said)
    assert gateway.mail("AZ")[0].text.count("oddity") == 80


@pytest.fixture(params=[0, 2**16], ids=["short", "long"])
def activation(request):
    padded = " " * request.param + "<nc:Vehicle>"
    return alert(vehicle(), child(marks="chin scar")).replace("<nc:Vehicle>", padded)


def test_an_activation_is_coded_before_the_lock_and_only_once(gateway, monkeypatch, activation):
    coded, person = [], Coder.person
    monkeypatch.setattr(Coder, "person", lambda coder: coded.append(coder) or person(coder))
    with ThreadPoolExecutor(1) as pool, closing(apsw.Connection(gateway.database)) as other_writer:
        other_writer.execute("BEGIN IMMEDIATE")
        reply = pool.submit(gateway.nlets, activation)
        eventually(lambda: coded, 5)
        other_writer.execute("ROLLBACK")
    assert (reply.result().status, len(coded)) == (200, 1)
    assert "SMT/SC CHIN" in gateway.ncic("1N01HEADER.QV.TX0010000.LIC/CTW4417").text
    assert "chin scar" in entries(gateway)[0].cap.text


def test_an_activation_is_relayed_in_spite_of_a_fault_in_coding_it(
    gateway, monkeypatch, activation
):
    monkeypatch.delattr(Coder, "person")
    assert "through a fault in the gateway" in gateway.nlets(activation).text
    assert len(gateway.mail("AZ")) == 1
