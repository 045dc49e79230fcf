"""Approval, and the channels to the public."""

import re
import ssl
from base64 import b64encode
from datetime import timedelta

import pytest
from lxml import html

from tests.support.alert_client import minute
from tests.support.channels import (
    Ipaws,
    MailServer,
    channel,
    email,
    events,
    ipaws,
    reference,
    rsa_identity,
    said,
    webhook,
)
from tests.support.messages import alert, child, image, peer, suspect, vehicle
from tests.support.peers import NO_NOTICES, PHOENIX, QUICK, caller, config, identity, rows, table
from tests.support.public_feed import entries
from tests.support.public_feed import target as area
from tests.support.servers import NOW, eventually

ODA = child(photo=b64encode(image()).decode())
ACTIVATE = alert(vehicle(), ODA, suspect(ssn="527418836"), issued=minute(1))
UPDATE = alert(vehicle("BRK2291"), ODA, status="Update", issued=minute(2))
CANCEL = alert(status="Cancel", issued=minute(3))


def publishing(*channels, **public):
    return config(
        table("delivery", **QUICK), NO_NOTICES, PHOENIX, table("public", **public), *channels
    )


def send(gateway, message):
    reply = caller(gateway, "phoenix").nlets(message)
    assert reply.status == 200, reply.text
    return reply


def settled(gateway):
    waiting = "SELECT 1 FROM deliveries WHERE public = 1 AND state = 'waiting'"
    eventually(lambda: not rows(gateway.database, waiting))


def notices(gateway):
    return " ".join(each.text for each in caller(gateway, "phoenix").mail("AZ0072300"))


@pytest.fixture
def alerts(command):
    """Runs a subcommand of `alerts` on a gateway's only alert."""

    def alerts(gateway, word, *more):
        [(number,)] = rows(gateway.database, "SELECT number FROM alerts")
        named = () if word == "receipts" else ("--config", gateway.config)
        done = command("alerts", word, number, "--db", gateway.database, *named, *more)
        assert done.exit_code == 0, done.output
        return done.output

    return alerts


@pytest.fixture
def fema(tmp_path):
    return Ipaws(rsa_identity(tmp_path), lambda: NOW)


@pytest.mark.both_stores
def test_an_alert_goes_from_approval_to_cancel_on_every_channel(
    start, target, smtp, tmp_path, alerts
):
    fema, signs = Ipaws(rsa_identity(tmp_path)), target(lambda pushed: 503)
    channels = ipaws(target(fema).url), email(smtp.url), webhook(signs.url)
    gateway = start(publishing(*channels, approval="all"), now=None)
    phoenix = caller(gateway, "phoenix")

    reply = send(gateway, ACTIVATE)
    assert "AWAITING APPROVAL" in reply.text
    assert len(phoenix.mail("AZ")) == 1
    assert "WRENFIELD" in phoenix.ncic("QV.AZ0072300.LIC/CTW4417").text
    assert (entries(gateway), signs.seen, smtp.taken, fema.alerts) == ([], [], [], [])

    alerts(gateway, "approve")
    eventually(lambda: fema.sounded and smtp.taken and len(signs.seen) > 2)
    signs.answer = lambda pushed: 200
    settled(gateway)
    send(gateway, UPDATE)
    assert "BRK2291" not in entries(gateway)[0].cap.text
    settled(gateway)
    alerts(gateway, "approve")
    settled(gateway)
    send(gateway, CANCEL)
    settled(gateway)

    kinds = [said(each, "msgType") for each in fema.alerts]
    assert (kinds, len(fema.sounded)) == (["Alert", "Update", "Cancel"], 1)
    assert said(fema.alerts[2], "references").split() == [reference(e) for e in fema.alerts[:2]]
    receipts = re.findall("production .*delivered  (.*)", alerts(gateway, "receipts"))
    assert receipts[:2] == ["EAS sent; WEA sent", "EAS sent; WEA blocked"]

    first, second, last = events(signs)
    assert (first["type"], second["type"]) == ("alert.activated", "alert.updated")
    assert (last["type"], last["data"]["children"]) == ("alert.canceled", [])
    assert "CTW4417" in first["data"]["sign"]["multi"]
    assert "BRK2291" in second["data"]["texts"]["en"]["sms"]
    assert len({each.headers["webhook-id"] for each in signs.seen}) == 3

    mails = [message for _, message in smtp.taken]
    assert [to for to, _ in smtp.taken] == [["a@example.org", "b@example.org"]] * 3
    assert mails[2]["References"].split() == [each["Message-ID"] for each in mails[:2]]
    kinds = [part.get_content_type() for part in mails[0].walk() if not part.is_multipart()]
    assert kinds == ["text/plain", "text/html", "image/jpeg"]
    assert first["data"]["url"] in mails[0].get_body(("plain",)).get_content()
    assert "example.org" not in mails[0].as_string()
    assert "Wrenfield" not in mails[2].as_string()
    assert "527418836" not in str(first) + mails[0].get_body(("html",)).get_content()


def test_what_waits_is_counted_and_its_coordinators_are_reminded_once(start, alerts):
    gateway = start(publishing(approval="all", coordinators=["AZ0072300"]))
    send(gateway, ACTIVATE)
    assert "nlets_awaiting_approval 1.0" in caller(gateway, "phoenix").get("/metrics").text
    counts = []
    for minutes in (4, 6, 12):
        gateway.restart(NOW + timedelta(minutes=minutes))
        counts.append(notices(gateway).count("AWAITED APPROVAL"))
    assert counts == [0, 1, 0]
    alerts(gateway, "decline")
    assert ("WAS DECLINED" in notices(gateway), entries(gateway)) == (True, [])


def test_a_cancel_leaves_nothing_to_approve(start, command):
    gateway = start(publishing(approval="all"))
    send(gateway, ACTIVATE), send(gateway, CANCEL)
    assert "No alert is waiting" in command("alerts", "list", "--db", gateway.database).output
    assert entries(gateway) == []


def test_only_its_own_areas_are_published_and_each_channel_gets_its_own(start, target):
    near, far = target(), target()
    channels = webhook(near.url, areas=["NM"]), webhook(far.url, "far", areas=["TX"])
    gateway = start(publishing(*channels, areas=["NM"]))
    pima, luna = area(county="Pima", postal="AZ"), area(county="Luna", postal="NM")
    assert "no area that this gateway publishes for" in send(gateway, alert(pima, ODA)).text
    assert entries(gateway) == []
    send(gateway, alert(pima, luna, ODA, status="Update", issued=minute(9)))
    settled(gateway)
    assert entries(gateway)[0].geocodes == ["035029"]
    assert ([each["type"] for each in events(near)], far.seen) == (["alert.activated"], [])


def test_a_test_alert_reaches_the_lab_and_nothing_else(start, target, fema):
    live, signs = target(), target()
    lab = ipaws(target(fema).url, "lab", certificate="cog.pem", key="cog.key")
    gateway = start(publishing(lab, ipaws(live.url), webhook(signs.url), approval="all"))
    send(gateway, alert(ODA, status="Test"))
    settled(gateway)
    assert [said(each, "status") for each in fema.alerts] == ["Test"]
    assert (live.seen, signs.seen, entries(gateway)) == ([], [], [])


def test_an_update_sounds_phones_only_on_the_coordinators_word(start, target, fema, alerts):
    gateway = start(publishing(ipaws(target(fema).url)))
    for message in (ACTIVATE, UPDATE):
        send(gateway, message), settled(gateway)
    assert len(fema.sounded) == 1
    alerts(gateway, "approve", "--sound-phones")
    settled(gateway)
    assert len(fema.sounded) == 2


def test_a_retry_after_an_unknown_outcome_does_not_sound_phones_twice(start, target, fema, alerts):
    server = target(lambda pushed: fema(pushed) and 504)
    gateway = start(publishing(ipaws(server.url)))
    send(gateway, ACTIVATE)
    eventually(lambda: len(server.seen) > 2)
    gateway.stop()
    server.answer, fema.now = fema, lambda: NOW + timedelta(minutes=6)
    gateway.start(fema.now())
    settled(gateway)
    assert len(set(fema.sounded)) == 1
    assert "EAS sent; WEA not known" in alerts(gateway, "receipts")
    assert "WEA NOT KNOWN" in notices(gateway).upper()
    send(gateway, CANCEL), settled(gateway)
    assert fema.sounded[0] in said(fema.alerts[-1], "references")


def test_an_outage_loses_neither_a_reactivation_nor_the_word_to_sound(start, target, fema, alerts):
    server = target(fema)
    gateway = start(publishing(ipaws(server.url)))
    send(gateway, ACTIVATE), settled(gateway)
    server.answer = lambda pushed: 429
    send(gateway, CANCEL), send(gateway, alert(vehicle(), ODA, issued=minute(4)))
    server.answer = fema
    settled(gateway)
    assert [said(each, "msgType") for each in fema.alerts] == ["Alert", "Cancel", "Alert"]
    server.answer = lambda pushed: 429
    alerts(gateway, "approve", "--sound-phones")
    send(gateway, alert(vehicle("BRK2291"), ODA, status="Update", issued=minute(5)))
    server.answer = fema
    settled(gateway)
    assert len(fema.sounded) == 3


def test_a_broadcaster_outside_the_public_areas_is_not_warned(start):
    nevada = peer("nv", public=True, receives=["NV"], areas=["NV"])
    gateway = start(publishing(nevada, areas=["AZ"]))
    send(gateway, alert(area(postal="AZ"), area(postal="NV"), ODA, to=["AZ", "NV"]))
    assert (len(entries(gateway)), caller(gateway, "nv").mail("NV")) == (1, [])


def test_a_found_child_leaves_the_poster_while_the_update_waits(start, alerts):
    gateway = start(publishing(approval="all"))
    send(gateway, alert(child(), child("Pia Vey", "2019-01-02"), issued=minute(1)))
    alerts(gateway, "approve")
    send(gateway, alert(child("Pya Vey", "2019-01-02"), status="Update", issued=minute(2)))
    assert entries(gateway)[0].all("headline") == ["AMBER Alert: Pia Vey"]


def test_the_sender_hears_that_phones_did_not_sound(start, target, fema, alerts):
    fema.refuses_phones = True
    gateway = start(publishing(ipaws(target(fema).url)))
    send(gateway, ACTIVATE), settled(gateway)
    assert "EAS sent; WEA not sent (615)" in alerts(gateway, "receipts")
    assert "WEA NOT SENT" in notices(gateway).upper()


def test_a_certificate_that_ipaws_does_not_know_parks_the_alert(start, target, fema, tmp_path):
    fema.certificate = rsa_identity(tmp_path, "other")
    gateway = start(publishing(ipaws(target(fema).url)))
    send(gateway, ACTIVATE), settled(gateway)
    assert "IS PARKED" in notices(gateway)


def test_an_address_that_is_deferred_is_tried_alone(start, smtp):
    smtp.answers["b@example.org"] = "451 Later"
    gateway = start(config(NO_NOTICES, PHOENIX, email(smtp.url)))
    send(gateway, ACTIVATE)
    eventually(lambda: smtp.taken)
    smtp.answers.clear()
    settled(gateway)
    assert [to for to, _ in smtp.taken] == [["a@example.org"], ["b@example.org"]]


def test_mail_goes_over_starttls_where_it_is_needed(start, tmp_path, smtp, command):
    context = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    context.load_cert_chain(*identity(tmp_path, "mail"))
    secure = MailServer(tls_context=context, require_starttls=True)
    try:
        gateway = start(publishing(email(secure.url, ca="mail.pem")))
        send(gateway, ACTIVATE)
        eventually(lambda: secure.taken)
    finally:
        secure.close()
    gateway.config.write_text(publishing(email(smtp.url, ca="mail.pem")))
    assert "TLS" in command("channels", "test", "press", "--config", gateway.config).output


def test_a_senders_text_stays_text(start, smtp, target):
    signs = target()
    gateway = start(publishing(email(smtp.url), webhook(signs.url)))
    name = 'Oda "<b>" =?utf-8?q?x?= Peña\r\nBcc: c@example.net'
    send(
        gateway,
        alert(
            vehicle(model="[np][fl]"), child("Oda Peña", clothing="<b>red</b> &lt; coat"), id=name
        ),
    )
    settled(gateway)
    [(to, message)], [event] = smtp.taken, events(signs)
    assert (len(to), message["Bcc"], "Peña" in message["Subject"]) == (2, None, True)
    page = html.fromstring(message.get_body().get_content())
    assert (page.findall(".//b"), "&lt; coat" in page.text_content()) == ([], True)
    assert re.findall(r"\[(?!nl])..]", event["data"]["sign"]["multi"]) == ["[np]"]
    send(gateway, alert(status="Cancel", id=name, issued="2026-04-12T19:30:00-07:00"))
    settled(gateway)
    assert (smtp.taken[1][1]["Bcc"], "Canceled" in smtp.taken[1][1]["Subject"]) == (None, True)


@pytest.mark.parametrize("width", [10, 12, 18])
def test_a_sign_has_two_phases_of_three_lines_and_the_whole_plate(start, target, width):
    signs = target()
    gateway = start(publishing(webhook(signs.url, sign_width=width)))
    long = vehicle("WWW-88 8WWW", "New Mexico", "Dark metallic gray", "Mercedes-Benz", "Sprinter")
    send(gateway, alert(long, ODA)), settled(gateway)
    sign = events(signs)[0]["data"]["sign"]
    assert [len(phase) <= 3 for phase in sign["phases"]] == [True, True]
    assert max(len(line) for phase in sign["phases"] for line in phase) <= width
    assert "WWW888WWW" in re.sub("[ -]", "", sign["multi"])


def test_a_channel_is_checked_without_warning_anyone(target, smtp, fema, tmp_path, command):
    signs, file = target(), tmp_path / "gateway.toml"
    file.write_text(publishing(ipaws(target(fema).url), email(smtp.url), webhook(signs.url)))

    def codes():
        names = "production", "press", "signs", "none"
        return [command("channels", "test", name, "--config", file).exit_code for name in names]

    assert codes() == [0, 0, 0, 2]
    assert (fema.alerts, smtp.taken) == ([], [])
    assert [(each["type"], each["data"]) for each in events(signs)] == [("channel.test", {})]
    fema.certificate, signs.answer = rsa_identity(tmp_path, "other"), lambda pushed: 500
    smtp.answers["a@example.org"] = "550 No"
    assert codes() == [1, 1, 1, 2]


def test_every_fault_of_the_channels_is_named(tmp_path, command):
    file = tmp_path / "gateway.toml"
    short = channel("signs", "webhook", "http://signs.example.org/", secret="whsec_c2hvcnQ=")
    file.write_text(publishing(short, channel("fema", "ipaws", "https://ipaws.example.org/")))
    done = command("config", "check", file)
    assert done.exit_code == 2
    for cause in ("loopback", "secret", "cog_id", "environment", "certificate"):
        assert cause in done.output
