"""Each job from start to finish in Chromium, by keyboard. axe judges each page on the way."""

import os
from datetime import timedelta
from pathlib import Path

import pytest
from axe_playwright_python.sync_playwright import Axe

from tests.support.browser import FLAWS, enter, expect, tab_to
from tests.support.console_client import SAMPLE, STAFF, signed_in
from tests.support.messages import alert, child, entry, image, mail, peer
from tests.support.peers import caller, table
from tests.support.public_feed import entries
from tests.support.servers import NOW

PASTED = """State police have issued an AMBER Alert for Oda Wrenfield, 10, who was last seen on
April 11, 2026 in Cedar Gap. She is white, 4 feet 6 inches tall and weighs about 70 pounds, with
brown hair and green eyes. Investigators believe that she was taken by her uncle, Bram Vey, 41.
He drives a blue 2016 Honda Civic with New Mexico plate RKD-482. Call Cedar Gap Police at
505-555-0117."""


@pytest.fixture
def gateway(start, target):
    far = peer("utah", receives=["UT"], push_url=target(lambda pushed: 503).url)
    return start(STAFF + far + table("public", approval="all"))


@pytest.fixture
def desk(browser, gateway):
    """Opens the console as this operator."""
    contexts = []

    def desk(name, path=""):
        contexts.append(browser.new_context(permissions=["clipboard-read", "clipboard-write"]))
        cookie, _, value = signed_in(gateway, name).cookie.partition("=")
        contexts[-1].add_cookies([{"name": cookie, "value": value, "url": gateway.url}])
        page = contexts[-1].new_page()
        page.goto(f"{gateway.url}/console{path}")
        return page

    yield desk
    for each in contexts:
        each.close()


def look(page):
    """With SCREENSHOTS set to a folder, it also leaves the pictures there."""
    for scheme, width in (("dark", 360), ("light", 1280)):
        page.emulate_media(color_scheme=scheme)
        page.set_viewport_size({"width": width, "height": 900})
        found = Axe().run(page).response["violations"]
        serious = [each for each in found if each["impact"] in ("serious", "critical")]
        assert [(each["id"], each["nodes"][0]["html"]) for each in serious] == [], page.url
        assert page.evaluate(FLAWS) == [], page.url
        if folder := os.environ.get("SCREENSHOTS"):
            name = f"{page.title().split()[0]}-{scheme}.png"
            page.screenshot(path=Path(folder) / name, full_page=True)


def press(page, selector):
    tab_to(page, selector)
    enter(page)


def type_in(page, **boxes):
    for name, text in boxes.items():
        tab_to(page, f'[name="{name}"]')
        page.keyboard.type(text)


def open_details(page):
    tab_to(page, "main summary")
    page.keyboard.press("Enter")


def test_a_pasted_message_is_an_approved_alert_in_two_actions_and_is_canceled(gateway, desk):
    page = desk("coordinator", "/alerts/new")
    page.evaluate("text => navigator.clipboard.writeText(text)", PASTED)
    expect(page.locator("[autofocus]")).to_be_focused()
    with page.expect_navigation():
        page.keyboard.press("Control+V")
    expect(page.locator("#preview")).to_contain_text("of 90 characters")
    expect(page.locator("mark").first).to_have_text("Oda Wrenfield")
    look(page)
    press(page, "[name=approve]")
    assert "RKD" in entries(gateway)[0].named("CMAMtext")[0]
    look(page)
    open_details(page)
    press(page, "[value=all]")
    assert entries(gateway)[0].all("msgType") == ["Cancel"]


def test_a_draft_is_previewed_survives_an_outage_and_takes_a_photo(gateway, desk):
    page = desk("coordinator", "/alerts/new")
    type_in(page, **{"children-0-name": "Pia Vey", "children-0-age": "7"})
    expect(page.locator("#preview")).to_contain_text("NAM/VEY,PIA")
    page.context.set_offline(True)
    type_in(page, **{"children-0-hair": "red"})
    expect(page.locator("#draft")).to_contain_text("not answering")
    page.context.set_offline(False)
    page.goto(page.url)
    press(page, "#draft button")
    photo = {"name": "pia.jpg", "mimeType": "image/jpeg", "buffer": image(side=2400, quality=95)}
    page.locator("[name=children-0-upload]").set_input_files(photo)
    press(page, "[name=add][value=children]")
    press(page, "[name=approve]")
    [published] = entries(gateway)
    assert ("red hair" in published.cap.text, len(published.photo_paths)) == (True, 1)
    page.goto(f"{gateway.url}/console/alerts/new")
    expect(page.locator("#draft")).to_be_hidden()


def test_what_awaits_approval_is_corrected_or_declined(gateway, desk):
    for message in (SAMPLE, alert(child(), id="26-9")):
        caller(gateway, "phoenix").nlets(message)
    page = desk("clearinghouse")
    look(page)
    press(page, "[href$=edit]")
    type_in(page, **{"vehicles-0-plate": "CTW4471"})
    press(page, "[name=approve]")
    press(page, "nav a")
    press(page, "[href$=edit]")
    press(page, "[formaction$=decline]")
    [published] = entries(gateway)
    assert ("CTW4471" in published.cap.text, len(published.photo_paths)) == (True, 1)


def test_a_hit_is_confirmed_between_two_dispatchers_and_the_child_is_located(gateway, desk):
    caller(gateway, "phoenix").nlets(SAMPLE)
    owner, finder = desk("dispatcher", "/alerts"), desk("terminal", "/inquiry")
    expect(finder.locator("[name=q]")).to_be_focused()
    finder.keyboard.type("AZ CTW4417")
    enter(finder)
    expect(finder.locator(".flags strong").first).to_have_text("AMBER ALERT IS ACTIVE")
    open_details(finder)
    look(finder)
    type_in(finder, comment="She is with our officer")
    enter(finder)

    expect(owner.locator("#urgent")).to_contain_text(" left")
    press(owner, "#urgent a")
    expect(owner.locator("main")).to_contain_text("She is with our officer")
    look(owner)
    type_in(owner, status="C")
    press(owner, "section button")
    expect(owner.locator("#urgent p")).to_have_count(0)

    press(finder, "main a.code")
    press(finder, "[href$=locate]")
    type_in(finder, RCA="26-77", DSP="D")
    press(finder, "main button")
    expect(finder.locator("pre")).to_contain_text("LOCATE")
    press(finder, "main [href$=inbox]")
    expect(finder.locator("main")).to_contain_text("Confirmation Status: confirmed")


def test_a_record_is_entered_with_each_fault_beside_its_field_and_cleared(gateway, desk):
    page = desk("dispatcher", "/records/new")
    typed = {"MKE": "EME", "NAM": "Orr, Ida", "SEX": "F", "RAC": "W", "DOB": "6/7/2015"}
    typed |= {"HGT": "499", "WGT": "70", "EYE": "BRO", "HAI": "RED", "MNP": "MP"}
    type_in(page, **typed, DLC="4/1/2026", OCA="26-7")
    enter(page)
    expect(page.locator("#fault-HGT")).to_contain_text("feet and inches")
    look(page)
    type_in(page, HGT="405")
    enter(page)
    press(page, "main a.code")
    look(page)
    press(page, "[href$=clear]")
    press(page, "main button")
    expect(page.locator("pre")).to_contain_text("CLEAR")


def test_an_incomplete_record_is_completed_in_place(gateway, desk):
    caller(gateway, "phoenix").nlets(alert(child(weight="")))
    page = desk("dispatcher")
    press(page, "td a.code")
    press(page, "[href$=modify]")
    type_in(page, WGT="70")
    enter(page)
    press(page, "nav a")
    expect(page.locator("main")).to_contain_text("Every record is complete")


def test_an_administrator_pauses_a_peer(gateway, desk):
    caller(gateway, "phoenix").nlets(mail(to=["UT"]))
    page = desk("administrator", "/peers")
    press(page, "[name=pause]")
    expect(page.locator("td.bad")).to_have_text("Paused")
    look(page)
    for path in ("messages", "second-factor", "workbench", "parked", "alerts"):
        page.goto(f"{gateway.url}/console/{path}")
        look(page)


def test_a_record_is_validated(gateway, desk):
    caller(gateway, "phoenix").ncic(entry())
    gateway.restart(NOW + timedelta(days=70))
    page = desk("dispatcher", "/validation")
    look(page)
    tab_to(page, "td input")
    page.keyboard.press("Space")
    type_in(page, VLN="Ida Orr")
    enter(page)
    expect(page.get_by_role("status")).to_contain_text("1 record validated")
