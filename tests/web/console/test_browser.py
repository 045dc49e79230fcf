"""The console in real Chromium."""

from io import BytesIO

import pytest
from PIL import Image
from zxingcpp import read_barcodes

from tests.support.browser import FLAWS, enter, expect, tab_to
from tests.support.console_client import MARKUP, PASSWORD, SAMPLE
from tests.support.messages import alert, child


def sign_in(page, url):
    page.goto(url)
    expect(page.get_by_label("Name")).to_be_focused()
    page.keyboard.insert_text("dispatch")
    page.keyboard.press("Tab")
    page.keyboard.insert_text(PASSWORD)
    enter(page)


def test_every_page_fits_a_phone_breaks_no_policy_and_loads_nothing_from_outside(busy, page):
    complaints, requested = [], []
    page.on("console", lambda message: complaints.append(message.text))
    page.on("pageerror", complaints.append)
    page.on("request", lambda request: requested.append(request.url))

    def look():
        page.evaluate("document.querySelectorAll('details').forEach(e => e.open = true)")
        assert page.evaluate(FLAWS) == [], page.url

    def follow(locator):
        with page.expect_navigation():
            locator.first.click()
        look()

    page.goto(f"{busy.url}/console/sign-in")
    look()
    sign_in(page, page.url)
    look()
    for name in ("QUILLFEATHER", "Alerts", MARKUP, "The message as it came", "Messages", "Parked"):
        follow(page.get_by_role("link", name=name))
    follow(page.get_by_role("link", name="Records"))
    page.get_by_label("NIC, plate").fill("CTW4417")
    follow(page.get_by_role("button", name="Search"))
    follow(page.locator("td a"))
    follow(page.get_by_role("link", name="Workbench"))
    follow(page.get_by_role("button", name="Validate"))
    expect(page.locator(".marked").first).to_be_visible()

    assert complaints == []
    assert [url for url in requested if not url.startswith(busy.url)] == []


def test_the_keyboard_signs_in_retries_and_signs_out(busy, page):
    sign_in(page, f"{busy.url}/console/parked")
    tab_to(page, ".skip")
    expect(page.locator(".skip")).to_be_in_viewport()
    page.keyboard.press("Enter")
    expect(page.locator("main")).to_be_focused()
    tab_to(page, "td button")
    expect(page.locator(":focus")).to_have_css("outline-style", "solid")
    enter(page)
    expect(page.get_by_role("alert")).to_contain_text("Not retried")
    tab_to(page, "header button")
    enter(page)
    assert page.goto(f"{busy.url}/console").status == 401


def test_the_workbench_sends_to_a_sandbox(gateway, page):
    page.goto(f"{gateway.url}/console/workbench")
    tab_to(page, "button[name=send]")
    enter(page)
    expect(page.locator("main")).to_contain_text("The gateway answered 200")
    assert [each.value("n2-aa:AmberAlertID") for each in gateway.mail("AZ")] == ["26-0412"]


def test_the_overview_refreshes_keeps_the_focus_and_says_when_it_is_stale(gateway, page):
    gateway.nlets(SAMPLE)
    page.clock.install()
    page.goto(f"{gateway.url}/console")
    card = page.get_by_role("link", name="QUILLFEATHER")
    card.focus()

    gateway.nlets(alert(child(), id="26-0500"))
    page.clock.run_for(5000)

    expect(page.locator(".card")).to_have_count(2)
    expect(card).to_be_focused()
    gateway.stop()
    page.clock.run_for(5000)
    expect(page.locator("#as-of")).to_have_class("stale")


@pytest.mark.parametrize("query", ["", "?lang=es"])
def test_the_poster_fits_a_phone_and_its_qr_code_leads_to_it(gateway, page, query):
    gateway.nlets(SAMPLE)
    page.goto(f"{gateway.url}/public/{query}")
    page.get_by_role("link", name="Quillfeather").click()
    page.wait_for_load_state()
    assert page.evaluate(FLAWS) == []
    # Right after a navigation, Chromium has been seen to refuse the screenshot.
    page.evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")
    [code] = read_barcodes(Image.open(BytesIO(page.screenshot(full_page=True))))
    assert code.text + query == page.url
