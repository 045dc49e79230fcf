"""Standardized elements that hold sentences, or typography, are coded too."""

import pytest

from tests.support.alert_client import free_text
from tests.support.messages import alert, at, child, vehicle

NO_LOOKS = dict.fromkeys(("sex", "race", "eyes", "hair", "height", "weight"), "")


def described(text, **looks):
    element = at("nc:PersonDescriptionText", text)
    return child(**looks).replace("</nc:PersonBirthDate>", f"</nc:PersonBirthDate>{element}")


def with_circumstances(text):
    element = at("j:MissingPersonCircumstanceText", text)
    return child().replace("</nc:RoleOfPerson>", f"</nc:RoleOfPerson>{element}")


@pytest.mark.parametrize("opening", ["White female", "She is a white girl", "The child is a W/F"])
def test_a_description_in_running_words_gives_the_descriptors(desk, opening):
    text = f"{opening}, 4 feet 2 inches tall and 60 pounds, with red hair and green eyes."
    answer = desk.send(alert(described(text, **NO_LOOKS)))
    assert "alert.inferred" in answer.rules
    hit = desk.record(*answer.nics)
    hit.has(SEX="F", RAC="W", HGT="402", WGT="060", HAI="RED", EYE="GRN")
    assert "READ FROM SENTENCES" in hit.text


def test_a_sentence_in_a_descriptor_is_coded(desk):
    told = child(height="She stands about four feet two inches tall", weight="She weighs 60 pounds")
    desk.filed(alert(told)).has(HGT="402", WGT="060")


def test_what_an_element_says_outright_stands(desk):
    told = described("Oda is 4 feet 2 inches tall and has red hair.", height="", hair="Brown")
    desk.filed(alert(told)).has(HGT="402", HAI="BRO")


def test_the_circumstances_give_a_plate_and_a_suspect_but_not_the_childs_looks(desk):
    text = (
        "She was taken by Bram Vey, 41, who is 6 feet tall with black hair. "
        "He drives a green Kia Rio with Arizona plate BRK2291."
    )
    [nic] = desk.send(alert(with_circumstances(text))).nics
    assert desk.found("LIC/BRK2291") == desk.found("NAM/VEY,BRAM.AGE/41") == [nic]
    desk.record(nic).has(NAM="WRENFIELD,ODA", HGT="405", HAI="BRO", LIS="AZ", VCO="GRN")


def test_the_plate_of_a_witness_in_the_circumstances_is_not_filed(desk):
    text = "A witness followed in her red Mazda with Arizona plate HTM5530."
    desk.filed(alert(with_circumstances(text))).has(LIC=None, VCO=None)
    assert desk.found("LIC/HTM5530") == []


def test_a_plate_in_curly_quotes(desk):
    [nic] = desk.send(alert(vehicle("“UXP-6291”"), child())).nics
    desk.record(nic).has(LIC="UXP6291", LIS="AZ")
    assert desk.found("LIC/UXP6291") == [nic]


@pytest.mark.parametrize(
    "message",
    [
        alert(child(hair="black hair with blue braids")),
        free_text("AMBER Alert for Oda Wrenfield, 10. She has black hair with blue braids."),
    ],
    ids=["element", "prose"],
)
def test_braids_do_not_change_the_color_of_the_hair(desk, message):
    hit = desk.filed(message)
    hit.has(HAI="BLK")
    assert "BLUE BRAIDS" in hit["MIS"]


def test_race_and_sex_under_one_label(desk):
    text = "AMBER ALERT\nCHILD: Tam Kelder\nAGE: 4\nRACE/SEX: Black male"
    desk.filed(free_text(text)).has(RAC="B", SEX="M", HAI=None)
