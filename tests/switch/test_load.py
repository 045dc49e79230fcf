"""Large messages, crowds of them, and faults on the way to the turn to write."""

import asyncio
import sqlite3
from base64 import b64encode
from collections import Counter
from contextlib import closing
from random import Random

import aiohttp
import pytest
from lxml import etree

from tests.support.messages import alert, at, child, mail
from tests.support.servers import eventually
from tests.switch.kit import rows

SIZES = pytest.mark.parametrize("size", [70_000, 600_000, 2_200_000])
"""Stored in its own commit, stored ahead, and in the lane of the huge."""


@SIZES
@pytest.mark.both_stores
def test_a_long_text_arrives_as_it_was_sent(gateway, size):
    # Eleven bytes, so that the parts are cut in the middle of characters.
    text = "é<&€𝄞" * (size // 11)
    assert gateway.nlets(mail(text)).status == 200
    [received] = gateway.mail("AZ")
    assert etree.fromstring(received.body).findtext(".//{*}MailMessageText") == text


@SIZES
def test_a_wrapped_photo_is_published_whole_and_a_damaged_one_is_refused(gateway, size):
    photo = b"GIF89a" + Random(size).randbytes(size * 3 // 4)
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
    assert gateway.get(address.removeprefix(gateway.url)).body == photo


def test_a_crowd_beyond_the_limit_is_refused_and_all_the_rest_is_stored(gateway, monkeypatch):
    # The true limit would take more sockets than some systems give a process.
    monkeypatch.setattr("gateway.switch.service.MOST_WAITING", limit := 80)

    async def crowd(other_writer):
        async def post(http, number):
            async with http.post(f"{gateway.url}/nlets", data=mail(f"Number {number}")) as reply:
                return reply.status, reply.headers.get("Retry-After")

        async with aiohttp.ClientSession(connector=aiohttp.TCPConnector(limit=0)) as http:
            posts = [asyncio.create_task(post(http, n)) for n in range(limit + 20)]
            await asyncio.to_thread(eventually, lambda: sum(each.done() for each in posts) >= 20)
            other_writer.rollback()
            return Counter(await asyncio.gather(*posts))

    with closing(sqlite3.connect(gateway.database)) as other_writer:
        other_writer.execute("BEGIN IMMEDIATE")
        answers = asyncio.run(crowd(other_writer))

    assert answers == {(200, None): limit, (503, "1"): 20}
    assert rows(gateway.database, "SELECT count(*) FROM deliveries") == [(limit,)]


def test_an_alert_is_relayed_in_spite_of_a_fault_in_coding_it(gateway, monkeypatch):
    monkeypatch.delattr("gateway.amber.coding.Coder.person")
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
