"""The feed, the poster and the photos."""

import re
from base64 import b64decode, b64encode
from io import BytesIO

import pytest
from PIL import Image

from tests.support.messages import GIF, alert, at, child, image, vehicle
from tests.support.peers import free_port
from tests.support.public_feed import STATE, entries, mail, published, send
from tests.support.servers import Caller

FEED = "/public/alerts.atom"


def test_an_etag_holds_until_something_is_published(state):
    empty = state.get(FEED)
    assert empty.headers["content-type"] == "application/atom+xml"
    entry = published(state, alert(child()))
    live = state.get(FEED, If_None_Match=empty.headers["etag"])
    assert live.status == 200

    send(state, alert(child("Pia Quillfeather"), id="drill", status="Test"))
    for path, before in ((FEED, live), (entry.cap_path, state.get(entry.cap_path))):
        again = state.get(path, If_None_Match=f'"other", {before.headers["etag"]}')
        assert (again.status, again.body) == (304, b"")
    send(state, alert(status="Cancel", issued="2026-04-12T19:30:00-07:00"))
    assert state.get(FEED, If_None_Match=live.headers["etag"]).status == 200


def test_canceling_one_alert_leaves_the_other(state):
    send(state, alert(child()))
    send(state, alert(child("Pia Quillfeather", "2019-01-02"), id="26-0413"))
    send(state, alert(status="Cancel", issued="2026-04-12T19:30:00-07:00"))
    live, ended = entries(state)
    assert live.all("headline") == ["AMBER Alert: Pia Quillfeather"]
    assert ended.all("msgType") == ["Cancel"]


@pytest.mark.parametrize(
    ("data", "media_type"),
    [
        (image("JPEG", 400), "image/jpeg"),
        (image("PNG"), "image/png"),
        (b64decode(GIF), "image/gif"),
        (b"<svg xmlns='http://www.w3.org/2000/svg'/>", None),
    ],
    ids=["jpeg", "png", "gif", "svg"],
)
def test_a_photo_is_what_its_bytes_say(state, data, media_type):
    end = "</nc:Base64BinaryObject>"
    message = alert(child(photo=b64encode(data).decode()))
    entry = published(state, message.replace(end, end + at("nc:BinaryFormatText", "image/png")))
    photos = [state.get(path) for path in entry.photo_paths]
    expected = [(media_type, each.body) for each in photos]
    read = [Image.open(BytesIO(each.body)).get_format_mimetype() for each in photos]
    assert read == [media_type] * bool(media_type)
    assert [(each.headers["content-type"], each.body) for each in photos] == expected
    [copy] = mail(state, "radio")
    sent = map(b64decode, copy.values("nc:Base64BinaryObject"))
    assert list(zip(copy.values("nc:BinaryFormatText"), sent, strict=True)) == expected
    assert len(re.findall("<img[^>]*/photos/", state.get(entry.page_path).text)) == len(expected)


def test_a_photo_that_an_update_withdraws_is_gone(state):
    [path] = published(state, alert(child(photo=GIF))).photo_paths
    other = b64encode(b"GIF89a another").decode()
    send(state, alert(child(photo=other), status="Update", issued="2026-04-12T19:30:00-07:00"))
    assert state.get(path).status == 404


def test_the_poster_needs_no_credentials_and_dials_the_tip_line(state):
    entry = published(state, alert(vehicle(), child(), telephone="Tips: (602) 555-0142 ext 7"))
    page = state.get(entry.page_path)
    for words in ("Oda Wrenfield", "CTW4417", 'href="tel:911"', 'href="tel:6025550142"'):
        assert words in page.text
    assert state.get("/public/static/poster.css").status == 200
    for path in ("/public/alerts/20260413-00", f"{entry.page_path}/cap/2"):
        assert state.get(path).status == 404


def test_a_photo_is_upright_and_has_no_metadata(state):
    exif = Image.Exif()
    exif[0x0112], exif[0x010E] = 6, "12 Larkspur Lane"
    saved = BytesIO()
    Image.new("RGB", (3200, 100)).save(saved, "JPEG", exif=exif, comment="12 Larkspur Lane")
    [path] = published(state, alert(child(photo=b64encode(saved.getvalue()).decode()))).photo_paths
    [copy] = mail(state, "radio")
    for shown in (state.get(path).body, b64decode(copy.value("nc:Base64BinaryObject"))):
        assert (b"Larkspur" in shown, Image.open(BytesIO(shown)).size) == (False, (50, 1600))
    [copy] = mail(state, "arizona", "AZ")
    assert b64decode(copy.value("nc:Base64BinaryObject")) == saved.getvalue()


def test_a_photo_with_too_many_pixels_is_left_out_and_the_alert_is_not(state):
    Image.new("1", (8000, 8000)).save(saved := BytesIO(), "PNG")
    entry = published(state, alert(child(photo=b64encode(saved.getvalue()).decode())))
    assert [state.get(path).status for path in (*entry.photo_paths, entry.page_path)] == [404, 200]
    assert mail(state, "radio")[0].values("nc:Base64BinaryObject") == []


def test_the_public_port_has_the_index_and_the_poster_and_nothing_private(start):
    port = free_port()
    state = start(STATE.replace("[public]", f"[public]\nport = {port}"))
    page, site = published(state, alert(child())).page_path, Caller(f"http://127.0.0.1:{port}")
    assert page in site.get("/public/").text
    assert "5:40 p.m." in site.get(page).text
    assert '<html lang="es">' in site.get(f"{page}?lang=es").text
    for path in ("/console/", "/metrics", "/mailbox/AZ", "/nlets", "/openapi.json"):
        assert site.as_peer("arizona").get(path).status == 404
    send(state, alert(status="Cancel", issued="2026-04-12T19:30:00-07:00"))
    assert "No alert is live" in site.get("/public/").text
