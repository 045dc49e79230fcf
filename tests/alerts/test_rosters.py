"""Several people under one heading of a free-text alert."""

import pytest

from tests.alerts.desk import free_text


def records(desk, text):
    answer = desk.send(free_text(f"AMBER ALERT\n{text}\nPLATE: CTW4417"))
    return [desk.record(nic) for nic in answer.nics]


@pytest.mark.parametrize(
    "text",
    [
        "VICTIMS: ODA WRENFIELD AND BRAM WRENFIELD",
        "Missing children - Oda Wrenfield & Bram Wrenfield",
        "VICTIM(S): WRENFIELD, ODA; WRENFIELD, BRAM",
        "CHILDREN: Oda Wrenfield, 10, and Bram Wrenfield, 7",
        "VICTIMS:\nODA WRENFIELD\nBRAM WRENFIELD",
        "VICTIMS: ODA WRENFIELD AND BRAM WRENFIELD, AGES 10 AND 7",
        "VICTIMS: ODA WRENFIELD AND BRAM WRENFIELD\nCORVIN WRENFIELD, 41, TOOK THEM",
        "VICTIMS:\nODA WRENFIELD, 10\nBRAM WRENFIELD, 7\nCORVIN WRENFIELD, W/M, DOB 09/02/1984",
        "VICTIMS: ODA WRENFIELD, 10\nBRAM WRENFIELD, 7",
        "CHILDREN\n1. Oda Wrenfield, W/F, 10\n2. Bram Wrenfield, W/M, 7",
    ],
)
def test_each_listed_child_gets_a_record_with_the_plate(desk, text):
    found = [(each["NAM"], each["LIC"]) for each in records(desk, text)]
    assert found == [("WRENFIELD,ODA", "CTW4417"), ("WRENFIELD,BRAM", "CTW4417")]


@pytest.mark.parametrize("between", [" AND ", "; ", "\n"])
def test_each_keeps_the_looks_beside_its_name_and_none_from_below(desk, between):
    listed = "ODA WRENFIELD, W/F, DOB 06/07/2015", "BRAM KELDER, B/M, DOB 01/02/2018"
    oda, bram = records(desk, f"VICTIMS: {between.join(listed)}\nHAIR: BROWN")
    oda.has(NAM="WRENFIELD,ODA", SEX="F", RAC="W", DOB="20150607", HAI=None)
    bram.has(NAM="KELDER,BRAM", SEX="M", RAC="B", DOB="20180102", HAI=None)
    assert "HAIR BROWN" in bram["MIS"]


@pytest.mark.parametrize(
    "rest",
    [
        ", 10, YELLOW RAINCOAT AND RED BOOTS",
        ", 10, BROWN HAIR AND BLUE EYES",
        ", 10, AND HER MOTHER JANE WRENFIELD",
        ", 10\nJANE WRENFIELD, 34, MOTHER",
        "\nCORVIN WRENFIELD, 41",
        "\nCORVIN WRENFIELD, W/M",
        ", DOB 06/07/2015\nCORVIN WRENFIELD, DOB 09/02/1984",
        "\nRED BOOTS",
        "\nWHITE FEMALE, 10",
        "\nBROWN HAIR, 10 YEARS OLD",
        "\nMOTHER: JANE WRENFIELD, 34",
        ", 10\nLAST SEEN WITH CORVIN WRENFIELD, 41",
    ],
)
def test_what_only_looks_like_a_name_is_no_second_child(desk, rest):
    [record] = records(desk, f"VICTIMS: ODA WRENFIELD{rest}")
    assert record["NAM"] == "WRENFIELD,ODA"


def test_a_double_surname_before_its_comma_is_no_whole_name(desk):
    found = records(desk, "VICTIMS: WRENFIELD, ODA AND GARCIA LOPEZ, MARIA")
    assert [each["NAM"] for each in found] == ["WRENFIELD,ODA", "GARCIA LOPEZ,MARIA"]


def test_looks_after_the_last_of_two_bare_names_are_neithers(desk):
    for record in records(desk, "VICTIMS: ODA WRENFIELD AND BRAM WRENFIELD, W/F, 70 LBS"):
        record.has(SEX=None, WGT=None)
        assert "70 LBS" in record["MIS"]


@pytest.mark.parametrize("labels", [("VICTIM 1", "VICTIM 2"), ("NAME", "NAME")])
def test_sections_below_a_list_keep_their_names(desk, labels):
    sections = "{}: ODA WRENFIELD\nDOB: 06/07/2015\n{}: BRAM ORR\nDOB: 01/02/2018".format(*labels)
    found = records(desk, f"VICTIMS: ODA WRENFIELD AND BRAM ORR\n{sections}")
    named = [(each["NAM"], each["DOB"]) for each in found if "NAM" in each]
    assert named == [("WRENFIELD,ODA", "20150607"), ("ORR,BRAM", "20180102")]


def test_listed_suspects_are_each_a_person_with_information(desk):
    suspects = "CORVIN THACKERLY, DOB 09/02/1984 AND ILSE ORR, DOB 03/04/1990"
    [record] = records(desk, f"CHILD: ODA WRENFIELD\nSUSPECTS: {suspects}")
    assert record.all("PIN") == ["THACKERLY,CORVIN", "ORR,ILSE"]
    assert record.all("PIB") == ["19840902", "19900304"]


def test_a_name_below_its_heading_is_read_though_a_label_follows_it(desk):
    [record] = records(desk, "VICTIM:\nODA WRENFIELD, W/F, DOB 06/07/2015")
    record.has(NAM="WRENFIELD,ODA", SEX="F", DOB="20150607")
