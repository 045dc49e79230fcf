"""Addresses, the upstream route, images and hit confirmation."""

from datetime import timedelta

import pytest

from tests.support.messages import GIF, alert, at, child, envelope, mail, peer
from tests.support.peers import NO_NOTICES, PHOENIX, caller, config, controls
from tests.support.schemas import assert_valid
from tests.support.servers import NOW

STATES = {
    "phoenix": PHOENIX,
    "nm": peer("nm", sends_as=["NM*"], receives=["NM*"]),
    "wi": peer("wi", receives=["WI"]),
    "tv": peer("tv", receives=["AZ", "TX"], public=True),
}
NLETS = peer("nlets", sends_as=["*"])


def received(gateway, names):
    """For each peer with mail, the destinations of each of its copies."""
    found = {name: caller(gateway, name).mail(name) for name in names}
    return {
        name: [" ".join(each.values("nh2:DestinationORIID")) for each in messages]
        for name, messages in found.items()
        if messages
    }


def test_each_peer_gets_one_copy_that_names_all_of_its_destinations(start):
    gateway = start(config(*STATES.values()))
    for to, expected in {
        "AZ0072300": {"phoenix": ["AZ0072300"]},
        "NM": {"nm": ["NM"]},
        "E1": {"wi": ["E1"]},
        "AP": {"phoenix": ["AP"], "nm": ["AP"], "wi": ["AP"]},
        "NM0010100 NM0020200": {"nm": ["NM0010100 NM0020200"]},
        "AZ AZ0072300 NM WI E1": {"phoenix": ["AZ AZ0072300"], "nm": ["NM"], "wi": ["WI E1"]},
    }.items():
        assert caller(gateway, "phoenix").nlets(mail(to=to.split())).status == 200
        assert received(gateway, STATES) == expected


def test_a_sandbox_has_a_mailbox_for_every_address(gateway):
    assert gateway.nlets(mail(to=["E1", "WI", "TX0570000"])).status == 200
    assert [len(gateway.mail(each)) for each in ("WI", "OH", "TX0570000", "TX")] == [1, 1, 1, 0]
    assert gateway.nlets(mail(to=["AZ", "NM", "TX", "CO", "UT", "NV"])).status == 400


def test_an_unknown_destination_is_reported(start):
    gateway = start(config(NO_NOTICES, *STATES.values()))
    phoenix = caller(gateway, "phoenix")
    for message, status in (
        (mail(to=["CO"]), 422),
        (mail(to=["CO", "WI"]), 200),
        (alert(child(), to=["CO"]), 200),
    ):
        reply = phoenix.nlets(message)
        assert (reply.status, "no peer receives CO" in reply.text) == (status, True)
    assert "nlets_parked_messages 2.0" in phoenix.get("/metrics").text


def test_the_upstream_gets_what_no_agency_here_receives_and_never_its_own(start):
    gateway = start(config(NO_NOTICES, *STATES.values(), NLETS, upstream="nlets"))
    names, nlets = [*STATES, "nlets"], caller(gateway, "nlets")
    caller(gateway, "phoenix").nlets(alert(child(), to=["TX", "CO", "WI"]))
    assert received(gateway, names) == {"wi": ["WI"], "tv": ["TX"], "nlets": ["TX CO"]}

    assert nlets.nlets(mail(sender="TX0570000", to=["AP"])).status == 200
    assert nlets.nlets(mail(sender="TX0570000", to=["CO"])).status == 422
    assert received(gateway, names) == {"phoenix": ["AP"], "nm": ["AP"], "wi": ["AP"]}


def test_an_alert_resent_to_a_further_state_reaches_it_through_the_same_switch(start):
    gateway = start(config(NO_NOTICES, PHOENIX, NLETS, upstream="nlets"))
    phoenix = caller(gateway, "phoenix")
    phoenix.nlets(alert(child(), to=["TX"]))
    phoenix.nlets(alert(child(), to=["TX", "CO"]))
    assert received(gateway, ["nlets"]) == {"nlets": ["TX", "CO"]}

    later = {"status": "Cancel", "issued": "2026-04-12T19:30:00-07:00"}
    phoenix.nlets(alert(child(), to=["UT", "NV", "CA", "OK", "KS"], **later))
    first, second = map(str.split, received(gateway, ["nlets"])["nlets"])
    assert (len(first), sorted(first + second)) == (5, "CA CO KS NV OK TX UT".split())


def test_only_the_upstream_sends_an_er(start):
    gateway = start(config(PHOENIX, NLETS, upstream="nlets"))
    error = envelope("ER", at("n2:ResponseText", ".19."), "Response", to=["AZ0072300"])
    assert [caller(gateway, name).nlets(error).status for name in ("phoenix", "nlets")] == [
        403,
        200,
    ]


@pytest.mark.parametrize(
    ("key", "body", "path"),
    [
        ("AML", "Mail", "n2:MailMessageText"),
        ("SM", "Mail", "n2:StatusMessageText"),
        ("LQ", "Inquiry", "n2:InquiryDescriptionText"),
        ("LR", "Response", "n2:ResponseText"),
        ("RQ", "Inquiry", "n2:Vehicle/n2:Plate"),
    ],
)
def test_a_key_is_relayed_with_its_header_and_body(gateway, key, body, path):
    message = envelope(key, at(path, "As <it> was"), body, to=["NM0010100"], control="AB(1&")
    assert gateway.nlets(message).status == 200
    assert gateway.nlets(message.replace("AZ0072300", "AZ")).status == 400
    [copy] = gateway.mail("NM0010100")
    names = "MessageKeyCodeText", "OriginatingORIID", "DocumentControlFieldText"
    assert [copy.value(f"nh2:{name}") for name in names] == [key, "AZ0072300", "AB(1&"]
    assert copy.value(path) == "As <it> was"


def test_images_are_stripped_for_the_peer_that_asks(start):
    gateway = start(config(PHOENIX, peer("radio", receives=["AZ"], strip_images=True)))
    text = at("n2:MailMessageText", "See the photo")
    for message in (
        alert(child(photo=GIF)),
        envelope("AM", text + at("nc2:Image/nc2:BinaryBase64Object", GIF)),
    ):
        assert caller(gateway, "phoenix").nlets(message).status == 200
        [whole], [bare] = (caller(gateway, name).mail("AZ") for name in ("phoenix", "radio"))
        assert (GIF in whole.text, GIF in bare.text) == (True, False)
        flags = [each.values("n2:ImageRemovedByNletsIndicator") for each in (whole, bare)]
        assert flags == [[], ["true"]]
        assert_valid(bare.body)


def confirmation(key, code, nic, control):
    asker, owner = "NM0010100", "AZ0072300"
    kind, field, body, sender, to = {
        "YQ": ("Request", "Priority", "Inquiry", asker, owner),
        "YR": ("Response", "Status", "Response", owner, asker),
    }[key]
    content = at(f"gw:Confirmation{field}Code", code)
    content += at("gw:RecordReference/j:PersonNCICIdentification/nc:IdentificationID", nic)
    content = f"<gw:HitConfirmation{kind}>{content}</gw:HitConfirmation{kind}>"
    return envelope(key, content, body, sender, [to], control)


@pytest.mark.both_stores
def test_a_hit_confirmation_is_overdue_after_ten_minutes_or_an_hour(gateway):
    for message in (
        confirmation("YQ", "U", "M000000001", "URGENT"),
        confirmation("YQ", "R", "M000000002", "ROUTINE"),
        confirmation("YQ", "U", "M000000003", "ANSWERED"),
        confirmation("YR", "Y", "M000000003", "ANSWER"),
    ):
        assert gateway.nlets(message).status == 200
    assert controls(gateway.mail("AZ0072300")) == ["URGENT", "ROUTINE", "ANSWERED"]
    assert controls(gateway.mail("NM0010100")) == ["ANSWER"]

    for minutes, overdue in ((9, []), (11, ["URGENT"]), (59, []), (61, ["ROUTINE"])):
        gateway.restart(NOW + timedelta(minutes=minutes))
        for party in ("AZ0072300", "NM0010100"):
            flags = gateway.mail(party)
            assert controls(flags) == overdue
            assert all("OVERDUE" in each.value("n2:StatusMessageText") for each in flags)
    gateway.nlets(confirmation("YR", "P", "M000000001", "LATE"))
    assert "nlets_overdue_confirmations 1.0" in gateway.get("/metrics").text
