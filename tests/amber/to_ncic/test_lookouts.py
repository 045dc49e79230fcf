"""The plates and suspects of a live alert answer inquiries, with or without a record."""

import pytest

from tests.support.alert_client import ODA, OTHER, free_text, minute
from tests.support.messages import SENDER, alert, at, child, entry, envelope, suspect
from tests.support.schemas import assert_valid

ONLY_A_PLATE = "AMBER Alert: Mesa, AZ. Green Kia Rio, AZ plate BRK2291. Call 911."
STORY = (
    "Mesa police have issued an AMBER Alert for Oda Wrenfield, a white girl born on June 7, 2015. "
    "She was abducted by Bram Vey, 41. "
)
FROM_SENTENCES = "READ FROM SENTENCES"
BY_AGE, BY_BIRTH_DATE = "NAM/VEY,BRAM.AGE/41", "NAM/VEY,BRAM.DOB/19850120"
WITH_A_SUSPECT = {
    "prose": free_text(STORY),
    "teletype": free_text(
        "AMBER ALERT\nV/ WRENFIELD, ODA W/F DOB 06/07/2015\nS/ VEY, BRAM W/M 41 YOA 600/190"
    ),
    "elements": alert(child(), suspect("Bram Vey", born="", age="41")),
}


def ask(desk, key, inquiry, header="1N01"):
    response = desk.gateway.ncic(f"{header}HEADER.{key}.TX0010000.{inquiry}")
    assert response.status == 200, response.text
    return response.text


def is_hit(text):
    return "AMBER ALERT" in text or "MKE/" in text


def ask_in_xml(desk, plate):
    number = "j:ConveyanceRegistrationPlateIdentification/nc:IdentificationID"
    inquiry = at(f"gw:VehicleInquiry/j:ConveyanceRegistration/{number}", plate)
    response = desk.gateway.nlets(envelope("QV", inquiry, "Inquiry", sender=OTHER, to=("FB",)))
    assert response.status == 200, response.text
    assert_valid(response.body)
    return response


@pytest.mark.both_stores
def test_a_plate_with_no_child_answers_until_the_cancel(desk):
    assert desk.send(free_text(ONLY_A_PLATE)).nics == []

    for inquiry in ("LIC/BRK2291", "LIC/BRK2291.LIS/AZ"):
        text = ask(desk, "QV", inquiry)
        for shown in ("AMBER ALERT", SENDER, "LIC/BRK2291", "LIS/AZ", "VCO/GRN"):
            assert shown in text
    assert not is_hit(ask(desk, "QV", "LIC/BRK2291.LIS/TX"))
    assert not is_hit(ask(desk, "QV", "LIC/BRK2292"))
    [hit] = ask_in_xml(desk, "BRK2291").values("gw:AlertHit")
    assert SENDER in hit
    assert "BRK2291" in hit

    desk.send(free_text("The AMBER Alert for the green Kia Rio, plate BRK2291, is canceled."))

    assert not is_hit(ask(desk, "QV", "LIC/BRK2291"))
    assert ask_in_xml(desk, "BRK2291").values("gw:AlertHit") == []


NOT_SOUGHT = {
    "partial": "The car is a gray sedan with a partial plate of {}.",
    "partial in shorthand": "SUSP VEH GRY SEDAN PARTIAL LIC {}",
    "beginning": "The car is a gray sedan whose plate begins with {}.",
    "recovered": "A gray Ford Focus with Arizona plate {} has been recovered.",
    "abandoned": "Deputies found the Ford Focus, Arizona plate {}, abandoned at a rest stop.",
    "witness": "A witness, who drives a red Mazda with Arizona plate {}, called the police.",
}


@pytest.mark.parametrize("opening", ["AMBER Alert in Mesa. ", STORY], ids=["alone", "child"])
@pytest.mark.parametrize("kind", NOT_SOUGHT)
def test_a_plate_that_nobody_is_asked_to_look_for_does_not_answer(busy_desk, kind, opening):
    number = list(NOT_SOUGHT).index(kind) * 2 + (opening == STORY)
    plate = f"7HT{number:02}"
    text = opening.replace("2015", str(2010 + number)) + NOT_SOUGHT[kind].format(plate)
    busy_desk.send(free_text(text, sender=f"AZ001{number:02}00"))
    assert not is_hit(ask(busy_desk, "QV", f"LIC/{plate}"))


def test_so_short_a_plate_answers_when_it_is_whole_and_sought(desk):
    desk.send(free_text("AMBER Alert in Mesa. The car is a gray sedan with Arizona plate 7HT00."))
    assert is_hit(ask(desk, "QV", "LIC/7HT00"))


def test_the_sought_plate_answers_beside_that_of_a_witness(desk):
    desk.send(free_text(f"{ONLY_A_PLATE} {NOT_SOUGHT['witness'].format('HTM5530')}"))
    assert is_hit(ask(desk, "QV", "LIC/BRK2291"))
    assert not is_hit(ask(desk, "QV", "LIC/HTM5530"))


@pytest.mark.parametrize("style", WITH_A_SUSPECT)
def test_a_suspect_with_only_a_name_and_an_age_is_found(desk, style):
    [nic] = desk.send(WITH_A_SUSPECT[style]).nics
    assert desk.found(BY_AGE) == desk.found(BY_BIRTH_DATE) == [nic]
    assert "DO NOT ARREST" in ask(desk, "QW", BY_AGE)
    for another in ("VEY,BRAM.AGE/70", "VEY,BRAM.DOB/19560120", "VEY,LUCINDA.AGE/41"):
        assert not is_hit(ask(desk, "QW", f"NAM/{another}"))


@pytest.mark.both_stores
def test_a_suspect_is_found_on_another_agencys_record_while_the_alert_is_live(desk):
    nic = desk.enter(entry(ori=OTHER))
    assert desk.send(WITH_A_SUSPECT["elements"]).nics == [nic]

    assert desk.found(BY_AGE) == desk.found(BY_BIRTH_DATE) == [nic]
    assert "VEY,BRAM" in ask(desk, "QW", BY_AGE)
    desk.record(nic).has(ORI=OTHER, MNP="MP", PIN=None)

    desk.send(alert(status="Cancel", issued=minute(30)))
    assert (desk.found(BY_AGE), desk.found(BY_BIRTH_DATE), desk.found(ODA)) == ([], [], [nic])


def test_a_suspect_is_found_though_no_child_could_be_read(desk):
    assert desk.send(free_text("AMBER Alert in Mesa. The suspect is Bram Vey, 41.")).nics == []
    assert SENDER in ask(desk, "QW", BY_AGE)


def test_what_was_read_from_sentences_says_so_in_the_reply_and_on_hits(desk):
    answer = desk.send(free_text(f"{STORY}He drives a gray Ford Focus, Arizona plate HTM5530."))
    assert "alert.inferred" in answer.rules
    for key, inquiry in (("QW", ODA), ("QW", BY_AGE), ("QV", "LIC/HTM5530")):
        assert FROM_SENTENCES in ask(desk, key, inquiry)
    assert FROM_SENTENCES in " ".join(ask_in_xml(desk, "HTM5530").values("gw:CaveatText"))


def test_a_plate_alone_says_that_it_was_read_from_sentences(desk):
    text = "AMBER Alert. Officers should look for a green Kia Rio with Arizona plate BRK2291."
    assert "alert.inferred" in desk.send(free_text(text)).rules
    assert FROM_SENTENCES in ask(desk, "QV", "LIC/BRK2291")
    assert FROM_SENTENCES in ask_in_xml(desk, "BRK2291").value("gw:AlertHit")


def test_what_elements_said_outright_has_no_such_caveat(desk):
    assert "alert.inferred" not in desk.send(WITH_A_SUSPECT["elements"]).rules
    assert FROM_SENTENCES not in ask(desk, "QW", ODA)


@pytest.mark.parametrize(
    ("text", "key", "inquiry"),
    [(ONLY_A_PLATE, "QV", "LIC/BRK2291"), (STORY, "QW", BY_AGE)],
    ids=["plate", "suspect"],
)
def test_a_test_alert_answers_only_in_the_test_file(desk, text, key, inquiry):
    desk.send(free_text(f"*** THIS IS A TEST ***\n{text}"))
    assert not is_hit(ask(desk, key, inquiry))
    assert is_hit(ask(desk, key, inquiry, header="TN01"))
