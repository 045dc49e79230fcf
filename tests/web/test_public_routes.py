"""The feed, the poster and the photos."""

import re
from base64 import b64decode, b64encode
from io import BytesIO

import pytest
from PIL import Image

from tests.support.messages import GIF, alert, at, child, image, vehicle
from tests.support.public_feed import entries, mail, published, send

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
