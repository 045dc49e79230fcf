"""What the console's pages say, over plain HTTP."""

import pytest

from tests.support.console_client import MARKUP, SAMPLE, Visitor, signed_in
from tests.support.messages import alert, child, entry, mail, peer, suspect


@pytest.fixture
def operator(busy):
    return signed_in(busy)


@pytest.fixture
def visitor(gateway):
    return Visitor(gateway)


def column(rows, heading):
    return [row[heading] for row in rows]


@pytest.mark.both_stores
def test_the_overview_shows_what_needs_attention(operator):
    page = operator.get()

    assert page.texts(".tiles a") == [
        "2 live alerts",
        "2 incomplete records",
        "1 overdue confirmation",
        "3 backlogs",
        "1 parked message",
    ]
    assert "QUILLFEATHER, MARISEL" in page.texts(".card strong")
    assert "OAKHOLLOW" not in page.text
    [photo] = page.root.xpath("//a[@class='card']/img/@src")
    assert operator.get(photo).body.startswith(b"\x89PNG")
    assert any("WGT" in lacks for lacks in column(page.rows("Incomplete records"), "Lacks"))
    [late] = page.rows("Overdue hit confirmations")
    assert (late["Asked of"], late["Record"], late["Late by"]) == ("NM0010100", "M123456789", "1 h")
    dead, *others = page.rows("Backlog")
    assert (dead["For"], dead["Oldest"]) == ("santa-fe NM NM0010100", "2 h")
    assert dead["Why"].startswith("Push failing: ")
    assert column(others, "Why") == ["Not collected yet"] * 2
    # 03:00 UTC is 20:00 on the switch's clock.
    assert page.texts("svg title")[-3:] == [
        "20:00: 7 accepted, 0 refused",
        "21:00: 0 accepted, 0 refused",
        "22:00: 0 accepted, 1 refused",
    ]


def test_every_link_works_under_the_policy_and_senders_text_is_only_text(operator):
    pages = operator.crawl()

    kinds = {"/".join(path.partition("?")[0].split("/")[2:3]) for path in pages}
    assert kinds == {
        "",
        *"alerts messages parked records images workbench peers second-factor".split(),
    }
    pages["search"] = operator.post("/console/records", name=MARKUP, number=MARKUP)
    pages["log"] = operator.get("/console/messages?q=%22%3E%3Ci+id%3Dx%3E")
    pages["workbench"] = operator.post("/console/workbench", text=f"</textarea>{MARKUP}")
    for path, page in pages.items():
        assert (page.status, page.headers["cache-control"]) == (200, "no-store"), path
        policy = page.headers["content-security-policy"]
        assert "default-src 'none'" in policy
        assert "unsafe" not in policy
        assert page.root is None or not page.root.xpath("//i | //*[@id='x' or @id='X']"), path
    for path in ("/console", "/console/alerts", "log", "workbench"):
        assert MARKUP in pages[path].text


def test_an_alerts_page_tells_its_whole_story(operator):
    page = operator.get(operator.get().link("QUILLFEATHER"))

    assert page.texts("summary strong") == ["Updated", "Activated"]
    codes = {row["The sender's words"]: row["Became"] for row in page.rows("Phrases and codes")}
    assert (codes["about 52 lbs"], codes["hazel"]) == ("WGT/052", "EYE/HAZ")
    assert codes["dark"].startswith("no HAI code")
    assert any(".EMI.AZ0072300.QUILLFEATHER,MARISEL." in each for each in page.texts("pre"))
    assert ("phoenix AZ", "delivered") in [(r["To"], r["State"]) for r in page.rows("Deliveries")]
    short, long, *_ = page.texts(".phones figure")
    assert "of 90 characters" in short
    assert "Quillfeather" in long

    canceled = operator.get(operator.get("/console/alerts").link("OAKHOLLOW"))
    assert canceled.texts("summary strong") == ["Canceled", "Activated"]
    assert canceled.texts(".phones figure") == []


def test_words_left_uncoded_are_shown_though_they_were_coded_elsewhere(gateway, visitor):
    gateway.nlets(alert(child(hair="Hazel", eyes="Hazel"), suspect()))
    rows = visitor.get(visitor.get().link("WRENFIELD")).rows("Phrases and codes")
    assert {row["Topic"] for row in rows if row["The sender's words"] == "Hazel"} == {
        "hair",
        "eyes",
    }


def test_who_got_an_alert_only_by_a_resend_is_shown(gateway, visitor):
    gateway.nlets(alert(child()))
    gateway.nlets(alert(child(), to=("AZ", "NV0020100")))
    assert "NV0020100" in visitor.get(visitor.get().link("WRENFIELD")).text


@pytest.mark.both_stores
def test_the_log_is_paged_and_searched(gateway, visitor):
    controls = [f"NUMBER{n:04}" for n in range(52)]
    for control in controls:
        gateway.nlets(mail(control=control))
    gateway.nlets(mail(sender="NM0010100", control="LASTOFTHEM").replace("MailMessageText", "X"))

    def found(query):
        return column(visitor.get(f"/console/messages?{query}").rows("Message log"), "Reference")

    first = visitor.get("/console/messages")
    second = visitor.get(first.link("Older"))
    listed = column(first.rows("Message log") + second.rows("Message log"), "Reference")
    assert listed == ["LASTOFTHEM", *reversed(controls)]
    assert second.texts("main p a") == ["Newest entries"]
    assert found("q=number0007") == ["NUMBER0007"]
    assert found("q=NM0010100") == found("refused=on") == found("q=am&refused=on") == ["LASTOFTHEM"]
    assert found(visitor.get("/console/messages?q=AZ0072300").link("Older").partition("?")[2]) == [
        "NUMBER0001",
        "NUMBER0000",
    ]
    assert found("all=on")[0] == "log"
    assert found("q=%00%27%25&before=9999999999999999999999") == []


def test_a_message_is_followed_from_arrival_to_each_delivery_and_back(gateway, visitor):
    gateway.nlets(mail("Road closed", to=("AZ", "NM")))
    gateway.mail("NM")
    [arrival] = visitor.get("/console/messages").rows("Message log")
    page = visitor.get(f"/console/messages/{arrival['Entry']}")

    states = [(row["To"], row["State"]) for row in page.rows("Deliveries")]
    assert states == [("AZ", "waiting"), ("NM", "delivered")]
    assert "Road closed" in page.text
    [handover] = visitor.get("/console/messages?q=delivery").rows("Message log")
    [back] = visitor.get(f"/console/messages/{handover['Entry']}").rows("Deliveries")
    assert (back["Entry"], back["To"]) == (arrival["Entry"], "NM")


@pytest.mark.both_stores
def test_parked_messages_are_retried_once_the_cause_is_mended(busy, operator):
    for text in ("second", "third"):
        busy.as_peer("phoenix").nlets(mail(text, to=("AZ", "UT")))
    oldest = operator.get("/console/parked").root.xpath("//td/form/@action")[-1]
    refused = operator.post(oldest)
    assert (refused.status, len(refused.rows("Parked messages"))) == (409, 3)
    assert "UT" in refused.texts("[role=alert]")[0]

    busy.config.write_text(busy.config.read_text() + peer("utah", receives=["UT"]))
    busy.reload()

    after_one = operator.get(operator.post(oldest).headers["location"])
    assert after_one.texts("[role=status]") == ["1 message queued again."]
    assert operator.post(oldest).status == 409
    after_all = operator.get(operator.post("/console/parked/retry").headers["location"])
    assert "Nothing is parked" in after_all.text
    assert busy.as_peer("utah").notices("UT")[1:] == ["second", "third"]


@pytest.mark.both_stores
def test_records_are_found_retired_or_not_with_who_has_inquired(gateway, visitor):
    assert gateway.ncic(entry(SOC="527014433")).status == 200
    gateway.ncic("1N01HEADER.QW.NM0010100.NAM/WRENFIELD,ODA.DOB/20150607")
    assert (
        gateway.ncic("1N01HEADER.CM.AZ0072300.NAM/WRENFIELD,ODA.OCA/26-100.20260410").status == 200
    )

    for form in (
        {"name": "wrenfield,oda"},
        *(
            {"name": "Oda Wrenfield", "born": born}
            for born in ("20150607", "2015-06-07", "6/7/2015")
        ),
        {"number": "527-01-4433"},
    ):
        page = visitor.post("/console/records", **form)
        assert column(page.rows("Records"), "State") == ["retired by CM"], form
    record = visitor.get(page.root.xpath("//td/a/@href")[0])
    assert "NAM/WRENFIELD,ODA" in record.text
    assert column(record.rows("Inquiries"), "Agency") == ["NM0010100"]
    for form in ({"name": "WRENFIELD,ODA", "test": "on"}, {"name": "\0,", "number": "\0|'"}):
        assert "No record matches" in visitor.post("/console/records", **form).text
    for form in ({"name": "WRENFIELD,ODA", "born": "June 7"}, {"born": "20150607"}):
        assert visitor.post("/console/records", **form).status == 400


def test_the_workbench_marks_findings_on_their_lines_and_translates_nothing_invalid(visitor):
    text = SAMPLE.replace("1984-09-02", "soon").replace("PersonRaceText", "PersonRaceTxt")
    lines = enumerate(text.split("\n"), 1)
    wrong = [str(n) for n, line in lines if "soon" in line or "RaceTxt" in line]

    page = visitor.post("/console/workbench", text=text.replace("\n", "\r\n"))

    assert page.texts("#result")[0].startswith("Not valid 2 errors")
    assert page.texts(".marked > span") == wrong
    assert "nc:PersonRaceText" in page.texts(".marked + .finding")[0]
    assert page.texts("pre") == visitor.post("/console/workbench", text=entry(EYE="Z")).texts("pre")
    assert page.texts("pre") == []


def test_the_workbench_translates_both_ways_and_sends_only_when_asked(gateway, visitor):
    pasted = "\n" + SAMPLE.replace("UTF-8", "ISO-8859-1")
    assert ".QUILLFEATHER,MARISEL." in visitor.post("/console/workbench", text=pasted).text
    assert "<j:MissingPerson>" in visitor.post("/console/workbench", text=entry()).texts("pre")[0]
    assert gateway.mail("AZ") == []

    for text in (pasted, entry()):
        assert "answered 200" in visitor.post("/console/workbench", text=text, send="").text
    assert [m.value("nc:PersonFullName") for m in gateway.mail("AZ")] == ["Marisél Quillfeather"]


def test_what_is_not_there_or_too_much_gets_a_page_that_says_so(visitor):
    for path in ("nothing", "alerts/0", "messages/999", "records/M000000000", "records/x"):
        page = visitor.get(f"/console/{path}")
        assert (page.status, page.text[:16]) == (404, "There is no such")
    assert "Not valid" in visitor.post("/console/workbench", text="").text
    assert "more than" in visitor.post("/console/workbench", text="x" * 2**22).text
