"""Who gets an alert by its dissemination targets, and the SAME geocodes that they become."""

import pytest

from gateway.amber.alert import Alert, SubjectWords, Topic
from gateway.amber.public import areas
from tests.support.messages import SENDER, alert, child, peer
from tests.support.public_feed import STATE, entries, mail, published, rules, send, target

SUBSCRIBERS = {
    "statewide": ["AZ"],
    "maricopa": ["04013"],
    "pima": ["Pima County, AZ"],
    "north-phoenix": ["85085"],
    "downtown": ["zip:85004"],
    "border": ["fips:32003", "04015", "NV"],
    "nebraska": ["NE"],
}
CONFIG = STATE + "".join(peer(name, areas=places) for name, places in SUBSCRIBERS.items())
MARICOPA = {"statewide", "maricopa", "north-phoenix", "downtown"}


def test_each_peer_whose_areas_overlap_gets_one_copy(start):
    gateway = start(CONFIG)
    cases = [
        (target(zip="85085"), {"statewide", "maricopa", "north-phoenix"}),
        (target(zip="85701-1234"), {"statewide", "pima"}),
        (target(county_code="13"), MARICOPA),
        (target(county="Maricopa", postal="AZ") + target(zip="85085"), MARICOPA),
        (target(county="Clark", state="Nevada") + target(county="Mohave"), {"statewide", "border"}),
        (target(postal="AZ"), {*MARICOPA, "pima", "border"}),
        (target(postal="NE"), {"nebraska"}),
        (target(postal="TX"), set()),
    ]
    for number, (targets, expected) in enumerate(cases):
        reply = send(gateway, alert(targets, child(), id=f"T{number}"))
        copies = {name: len(mail(gateway, name)) for name in SUBSCRIBERS}
        assert copies == {name: int(name in expected) for name in SUBSCRIBERS}, targets
        assert "alert.unknown-place" not in rules(reply)


def test_a_peer_that_is_both_addressed_and_in_the_area_gets_one_copy(start):
    gateway = start(STATE + peer("both", receives=["AZ0100300", "AZ"], areas=["AZ", "04019"]))
    send(gateway, alert(target(county="Pima"), child(), to=["AZ", "AZ0100300"]))
    assert len(mail(gateway, "both", "AZ") + mail(gateway, "both", "AZ0100300")) == 1


def test_an_unknown_place_is_reported_and_the_known_ones_are_alerted(start):
    gateway = start(CONFIG)
    unknown = target(zip="00000") + target(county="Atlantis") + target(state="Freedonia")
    reply = send(gateway, alert(unknown, target(county="Pima"), child()))
    assert rules(reply).count("alert.unknown-place") == 3
    for words in ("00000", "Atlantis", "Freedonia"):
        assert words in reply.value("n2:ResponseText")
    assert (len(mail(gateway, "pima")), len(mail(gateway, "maricopa"))) == (1, 0)
    assert entries(gateway)[0].geocodes == ["004019"]


def test_without_targets_the_area_follows_the_addresses(state):
    assert published(state, alert(child(), to=[SENDER])).geocodes == ["004000"]
    update = alert(child(), status="Update", issued="2026-04-12T19:30:00-07:00", to=["NM", "AZ"])
    assert published(state, update).geocodes == ["004000", "035000"]


def geocodes(county="", state="", zip_code=""):
    said = SubjectWords()
    for topic, words in {
        Topic.COUNTY: county,
        Topic.STATE: state,
        Topic.ZIP_CODE: zip_code,
    }.items():
        said.add(topic, words)
    found, findings = areas.targets(Alert(targets=[said]), SENDER)
    return [area.same_code for area in areas.geocoded(found)], len(findings)


@pytest.mark.parametrize(
    ("county", "state", "expected"),
    [
        ("MARICOPA COUNTY", "", "004013"),
        ("04013", "", "004013"),
        ("013", "", "004013"),
        ("Santa Cruz", "", "004023"),
        ("Santa Cruz", "California", "006087"),
        ("Clark County, Nevada", "", "032003"),
        ("Clark NV", "", "032003"),
        ("Bernalillo", "", "035001"),
        ("Dona Ana", "NM", "035013"),
        ("Saint Tammany Parish", "LA", "022103"),
        ("Prince Georges", "MD", "024033"),
        ("De Kalb", "GA", "013089"),
        ("Lewis and Clark", "MT", "030049"),
        ("Pima and Pinal Counties", "AZ", "004019 004021"),
        ("Richmond", "VA", "051159 051760"),
        ("Baltimore County", "MD", "024005"),
        ("City of Baltimore", "MD", "024510"),
        ("Chugach", "AK", "002063"),
        ("Lancaster", "Nebraska", "031109"),
        ("", "US04", "004000"),
        ("", "Puerto Rico", "072000"),
        ("", "AZ, NM", "004000 035000"),
    ],
)
def test_places_as_people_write_them(county, state, expected):
    assert geocodes(county, state) == (expected.split(), 0)


def test_what_is_not_certain_is_reported():
    assert geocodes("Washington") == ([], 1)
    assert geocodes("Pima, Atlantis") == (["004019"], 1)
    assert geocodes("Atlantis", "AZ") == (["004000"], 1)
    assert geocodes(zip_code="85085, 8570") == (["004013"], 1)


def test_more_counties_than_eas_reads_become_their_state():
    texas = [areas.Area("TX", f"48{number:03}") for number in range(1, 63, 2)]
    assert areas.geocoded(texas) == texas
    widened = areas.geocoded([areas.Area("OK", "40013"), *texas])
    assert [area.same_code for area in widened] == ["040013", "048000"]
