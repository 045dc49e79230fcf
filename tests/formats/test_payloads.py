"""Structured payloads as people write them, and what comes back."""

import pytest
from hypothesis import HealthCheck, example, given, settings
from hypothesis import strategies as st

from gateway.api import validate
from tests.support.engine import fields_of
from tests.support.messages import (
    ENTRY_ORDER,
    GIF,
    PERSON,
    alert,
    at,
    child,
    entry,
    envelope,
    suspect,
    vehicle,
    wrapped,
)
from tests.support.niem_payloads import as_niem, payload, reference, supplemental, within
from tests.support.schemas import assert_valid

NAME = at("nc:PersonFullName", PERSON["NAM"])
HEIGHT, WEIGHT = at("nc:MeasureValueText", "405"), at("nc:MeasureValueText", "070")
ODA = reference(name="WRENFIELD,ODA")
OTHER_AGENCY = "NM0010100"


def entry_with(old="", new="", **fields):
    content = as_niem(PERSON | fields)
    assert old.strip() in content
    return payload("EME", "MissingPersonEntry", content.replace(old.strip(), new, 1))


def read(xml):
    """The fields of the entry that it becomes, and the rules that it draws."""
    report = validate(xml.encode())
    values = report.transactions[0].split(".")[3:]
    return dict(zip(ENTRY_ORDER, values, strict=False)), {each.rule for each in report.findings}


def parts(**named):
    return "".join(at(f"nc:Person{part}", value) for part, value in named.items())


def inquiry(key="QW", born="2015-06-07", sender=OTHER_AGENCY, more=""):
    person = at("nc:PersonBirthDate/nc:Date", born) + within("nc:PersonName", NAME)
    return payload(key, "PersonInquiry", within("nc:Person", person), more, sender=sender)


@pytest.mark.parametrize(
    ("sent", "entered", "is_reported"),
    [
        (parts(FullName="wrenfield, oda"), "WRENFIELD, ODA", False),
        (parts(FullName="Oda Wrenfield"), "WRENFIELD,ODA", False),
        (parts(GivenName="Oda", MiddleName="May", SurName="de Wren"), "DE WREN,ODA MAY", False),
        (
            parts(GivenName="Oda", MiddleName="May") + parts(MiddleName="Bel", SurName="Wren"),
            "WREN,ODA MAY BEL",
            False,
        ),
        (parts(FullName="O'Wren,Zoë"), "OWREN,ZOE", True),
        (parts(FullName="Seán O’Wren"), "OWREN,SEAN", True),
        (parts(GivenName="José", SurName="Muñoz-Wren"), "MUNOZ-WREN,JOSE", True),
        (parts(FullName="St. Wren,Oda J."), "ST WREN,ODA J", True),
        (parts(FullName="Bram Wrenfield, Jr."), "WRENFIELD,BRAM JR", True),
        (parts(FullName="Wrenfield, Bram, Jr"), "WRENFIELD,BRAM JR", False),
        (parts(FullName='Oda "Odie" Wrenfield'), "WRENFIELD,ODA", True),
        (parts(GivenName="Oda", SurName="Wren", FullName="Wren,Oda"), "WREN,ODA", False),
        (parts(GivenName="Oda", SurName="Wren", FullName="Orr,Ida"), "ORR,IDA", True),
        (parts(GivenName="Oda", SurName="Wren", FullName="Oda Wren Orr"), "WREN,ODA", True),
    ],
)
def test_a_name_is_put_in_ncics_form_and_any_change_is_reported(sent, entered, is_reported):
    fields, rules = read(entry_with(NAME, sent))
    assert fields["NAM"] == entered
    assert rules == ({"ncic.folded"} if is_reported else set())


@pytest.mark.parametrize(
    "name", ["Oda", "Oda de la Cruz Wren", "Featherstonehaugh-Wren,Wilhelmina"]
)
def test_a_name_is_neither_guessed_nor_cut(name):
    assert "ncic.field" in read(entry_with(NAME, parts(FullName=name)))[1]


def test_a_folded_name_is_reported_at_its_line_and_found_by_either_spelling(gateway):
    sent = entry_with(NAME, parts(FullName="O'Wren,Zoë"))
    reply = gateway.nlets(sent)

    assert (reply.status, reply.values("gw:FindingRuleID")) == (200, ["ncic.folded"])
    assert "O'Wren" in sent.split("\n")[int(reply.value("gw:FindingLineNumeric")) - 1]
    for spelling in ("Zoë O’Wren", "OWREN,ZOE"):
        hit = gateway.nlets(inquiry().replace(PERSON["NAM"], spelling))
        assert hit.values("gw:Record//nc:PersonFullName") == ["OWREN,ZOE"]


def amount(value, unit_element="", unit=""):
    return at("nc:MeasureDecimalValue", value) + at(f"nc:{unit_element}", unit)


@pytest.mark.parametrize(
    ("old", "new", "code", "value"),
    [
        (HEIGHT, at("nc:MeasureValueText", "5' 7\""), "HGT", "507"),
        (HEIGHT, amount("67", "LengthUnitCode", "INH"), "HGT", "507"),
        (HEIGHT, amount("170", "LengthUnitCode", "CMT"), "HGT", "507"),
        (WEIGHT, amount("50", "WeightUnitCode", "KGM"), "WGT", "110"),
        (WEIGHT, amount("95"), "WGT", "095"),
        (at("j:PersonEyeColorCode", "BRO"), at("nc:PersonEyeColorText", "hazel"), "EYE", "HAZ"),
        # The sender is in Arizona, where it is still the day before.
        (at("nc:Date", "2026-04-01"), at("nc:DateTime", "2026-04-02T03:00:00Z"), "DLC", "20260401"),
        (at("nc:Date", "2015-06-07"), at("nc:Date", "2015-06-07-07:00"), "DOB", "20150607"),
    ],
    ids=range(8),
)
def test_words_units_and_instants_are_read(old, new, code, value):
    fields, rules = read(entry_with(old, new))
    assert (fields[code], rules) == (value, set())


def test_a_vehicle_and_a_plate_may_be_given_in_words():
    car = within(
        "nc:Vehicle",
        at("nc:ConveyanceColorPrimaryText", "silver"),
        at("nc:ItemMakeName", "Toyota"),
        at("nc:ItemModelName", "Camry"),
        at("nc:ItemModelYearDate", "1979"),
        at("nc:ItemStyleText", "4 door"),
        at("nc:VehicleIdentification/nc:IdentificationID", "te31-004417"),
    )
    plate = within(
        "j:ConveyanceRegistration",
        at("j:RegistrationExpirationDate/nc:Date", "2030-06-30"),
        within(
            "j:ConveyanceRegistrationPlateIdentification",
            at("nc:IdentificationID", "ctw 4417"),
            at("nc:IdentificationJurisdiction/nc:LocationStateUSPostalServiceCode", "NE"),
        ),
        at("j:ConveyanceRegistrationPlateCategoryText", "passenger"),
    )
    fields, rules = read(entry_with("</j:MissingPerson>", f"</j:MissingPerson>{car}{plate}"))
    coded = [fields[code] for code in "LIC LIS LIY LIT VIN VYR VMA VMO VST VCO".split()]
    assert coded == "CTW4417 NB 2030 PC TE31004417 1979 TOYT CAM 4D SIL".split()
    assert not rules


ESTIMATED = at("nc:MeasureEstimatedIndicator", "true")
EYES = at("j:PersonEyeColorCode", "BRO")
BY_REFERENCE = (
    '<nc:PersonEyeColorText structures:id="a">brown</nc:PersonEyeColorText>'
    '<nc:PersonEyewearText structures:ref="a" xsi:nil="true"/>'
)


@pytest.mark.parametrize(
    ("old", "new", "rule"),
    [
        (HEIGHT, at("nc:MeasureIntegerValue", "110"), "ncic.field"),
        (HEIGHT, at("nc:MeasureIntegerValue", "110") + ESTIMATED, "ncic.field"),
        (HEIGHT, HEIGHT + at("nc:MeasureValueText", "506"), "ncic.mfc"),
        (EYES, at("nc:PersonEyeColorText", "dark"), "ncic.field"),
        (EYES, EYES + at("j:PersonEyeColorCode", "BLU"), "ncic.duplicate-field"),
        (EYES, EYES + at("nc:PersonEyewearText", "glasses"), "ncic.mfc"),
        (EYES, at("nc:PersonDigitalImage/nc:Base64BinaryObject", GIF) + EYES, "ncic.mfc"),
        (EYES, at("nc:PersonDescriptionText", "long " * 20_000) + EYES, "ncic.mfc"),
        (EYES, BY_REFERENCE, "ncic.mfc"),
    ],
    ids=range(9),
)
def test_what_is_uncertain_or_has_no_field_is_rejected_and_never_dropped(gateway, old, new, rule):
    reply = gateway.nlets(entry_with(old, new))
    assert (reply.status, reply.values("gw:FindingRuleID")) == (422, [rule])
    assert_valid(reply.body)
    assert not gateway.nlets(inquiry()).values("gw:Hit")


PERIODS = st.lists(
    st.sampled_from(
        [".", "..", ". ", "\n", "4.5", "A", "NIC/M000000018", "MNP/AA", "…", "．", "&"]
    ),
    min_size=1,
    max_size=8,
).map("".join)


@settings(max_examples=120, suppress_health_check=list(HealthCheck))
@given(
    code=st.sampled_from(["MIS", "JWL", "VRX", "NAM", "OCA", "FBI", "SID", "FPC", "HGT"]),
    words=PERIODS,
)
@example(code="MIS", words="LEFT AT 4 P.M..Y.R.ABC123.AZ.2030.PC")
def test_a_period_never_shifts_or_injects_a_field(code, words):
    report = validate(entry_with(**{code: PERSON.get(code, "A") + words}).encode())
    if report.valid:
        [text] = report.transactions
        values = dict(zip(ENTRY_ORDER, text.split(".")[3:], strict=True))
        others = {each: value for each, value in values.items() if value and each != code}
        assert others == {each: value for each, value in PERSON.items() if each != code}
    else:
        assert {each.field for each in report.findings if each.severity == "error"} == {code}


def test_a_period_in_a_modification_changes_no_other_field(gateway):
    gateway.ncic(entry())
    remarks = at("nc:CommentText", "Ran 4.5 miles.HGT/700.EYE/")

    reply = gateway.nlets(payload("MM", "MissingPersonModification", ODA, remarks))

    assert (reply.status, reply.values("gw:FindingRuleID")) == (200, ["ncic.folded"])
    assert reply.value("gw:TransactionText").count(".") == 5
    hit = dict(fields_of(gateway.nlets(inquiry()).value("n2:ResponseText")))
    assert (hit["HGT"], hit["EYE"]) == ("405", "BRO")
    assert "45" not in hit["MIS"]


def test_only_a_deleted_field_code_deletes(gateway):
    gateway.ncic(entry(MIS="KEEP THIS", SKN="FAR"))
    change = payload(
        "MM",
        "MissingPersonModification",
        ODA,
        "<nc:CommentText/>",
        at("gw:DeletedFieldCode", "SKN"),
    )
    assert gateway.nlets(change).status == 200

    hit = gateway.nlets(inquiry())
    assert (hit.value("nc:CommentText"), hit.values("j:PersonSkinToneCode")) == ("KEEP THIS", [])


@pytest.mark.parametrize(
    ("named", "status"),
    [
        (reference("M000000018", "WRENFIELD,ODA"), 200),
        (reference("M000000018", "WRENFIELD,ODA", "26-999"), 422),
        (reference("M000000018", "WRENFIELD,BRAM"), 422),
        (reference("M000000018", case=""), 422),
    ],
)
def test_a_reference_needs_two_identifiers_and_all_must_agree(gateway, named, status):
    assert "NIC/M000000018" in gateway.ncic(entry()).text
    day = at("gw:ClearDate/nc:Date", "2026-04-12")
    assert gateway.nlets(payload("CM", "RecordClear", named, day)).status == status


def test_a_fault_of_a_person_with_information_is_placed_at_its_own_element():
    person = {"NAM": "MARROW,SI", "DOB": "19800101", "MIS": "A NEIGHBOR", "HGT": "615"}
    sent = payload("EME", "MissingPersonEntry", as_niem(PERSON, [], [(person, [])]))
    [finding] = validate(sent.encode()).findings
    assert finding.field == "PHG"
    assert ">615<" in sent.split("\n")[finding.line - 1]


def test_a_nil_tooth_is_rejected(gateway):
    gateway.ncic(entry())
    chart = within("gw:DentalRecord", '<gw:Tooth xsi:nil="true"/>')
    reply = gateway.nlets(payload("ED", "DentalUpdate", reference("M000000018"), chart))
    assert (reply.status, "DCH" in reply.values("gw:FindingFieldCode")) == (422, True)


def test_the_payload_of_another_key_is_refused_with_the_right_one_named(gateway):
    reply = gateway.nlets(payload("MM", "MissingPersonEntry", as_niem(PERSON)))
    assert (reply.status, reply.value("gw:FindingRuleID")) == (400, "envelope.body")
    assert "gw:MissingPersonModification" in reply.value("gw:FindingFixText")


def test_a_test_header_keeps_a_record_out_of_the_live_file(gateway):
    header = at("gw:NCICHeaderText", "TN01DRILL")
    gateway.nlets(payload("EME", "MissingPersonEntry", header, as_niem(PERSON)))

    assert not gateway.nlets(inquiry()).values("gw:Hit")
    assert gateway.nlets(inquiry().replace("<nc:Person>", header + "<nc:Person>")).values("gw:Hit")


def test_text_inside_an_lq_is_answered_as_text_and_as_niem(gateway):
    assert gateway.nlets(wrapped(f"\n  {entry().lower()}.\r\n")).status == 200

    reply = gateway.nlets(wrapped("1N01HEADER.QW.AZ0072300.NAM/WRENFIELD,ODA.DOB/20150607"))

    assert reply.value("nh2:MessageKeyCodeText") == "LR"
    assert ("NAM", "WRENFIELD,ODA") in fields_of(reply.value("n2:ResponseText"))
    assert reply.value("gw:Record/j:MissingPerson//nc:PersonBirthDate") == "2015-06-07"
    assert gateway.nlets(wrapped(entry())).status == 422


def test_a_partly_successful_cancellation_says_so(gateway):
    gateway.ncic(entry())
    alias, absent = {"AKA": "WREN,ODIE"}, {"SOC": "526019999"}
    gateway.nlets(payload("EMN", "SupplementalUpdate", ODA, supplemental([alias])))

    reply = gateway.nlets(payload("XMN", "SupplementalUpdate", ODA, supplemental([alias, absent])))

    assert (reply.status, reply.value("gw:ResultStatusCode")) == (200, "partial")
    assert reply.values("gw:FindingFieldCode") == ["SOC"]


def test_mpf_1_8_the_structured_hit_hides_what_the_text_hides(gateway):
    gateway.ncic(entry(NOA="Y"))
    gateway.ncic("1N01HEADER.MM.AZ0072300.NAM/WRENFIELD,ODA.OCA/26-100.VLN/CLERK 7")

    owners, others = gateway.nlets(inquiry(sender="AZ0072300")), gateway.nlets(inquiry())

    assert owners.value("gw:ValidatorName") == "CLERK 7"
    assert owners.value("gw:NotifyOriginatingAgencyIndicator") == "true"
    assert "CLERK" not in others.text
    assert not others.values("gw:NotifyOriginatingAgencyIndicator")


def test_the_hit_of_an_alerts_record_shows_its_alert_its_gaps_and_its_caveats(gateway):
    gateway.nlets(alert(vehicle(), child(photo=GIF), suspect()))

    hit = gateway.nlets(inquiry(more=at("gw:ImageRequestIndicator", "true")))

    assert hit.value("gw:RecordAlert/n2-aa:AmberAlertID") == "26-0412"
    assert "LIY" in hit.values("gw:LackingFieldCode")
    assert any("AMBER ALERT" in caveat for caveat in hit.values("gw:CaveatText"))
    assert hit.value("gw:PersonWithInformation//nc:PersonFullName") == "THACKERLY,CORVIN"
    assert hit.value("gw:Hit/nc:Image/nc:Base64BinaryObject") == GIF
    assert_valid(hit.body)


def test_an_unidentified_person_is_entered_with_ranges_and_marks_and_found(gateway):
    inches = within(
        "nc:MeasureIntegerRange",
        at("nc:RangeMaximumIntegerValue", "71"),
        at("nc:RangeMinimumIntegerValue", "68"),
    )
    person = within(
        "nc:RoleOfPerson",
        within("nc:PersonHeightMeasure", inches, at("nc:LengthUnitCode", "INH")),
        at("nc:PersonPhysicalFeature/j:PhysicalFeatureCategoryCode", "SC CHIN"),
        at("nc:PersonPhysicalFeature/j:PhysicalFeatureCategoryCode", "TAT L ARM"),
        at("j:PersonRaceCode", "W"),
        at("j:PersonSexCode", "M"),
    )
    found = within("gw:UnidentifiedPerson", person, at("gw:EstimatedBirthYearsText", "1970-1980"))
    case = at("nc:CaseTrackingID", "26-200")
    sent = payload("EUL", "UnidentifiedPersonEntry", case, found)
    assert validate(sent.encode()).findings == ()
    assert gateway.nlets(sent).values("gw:TransactionKeyText") == ["EUL", "EUN"]

    hit = gateway.nlets(payload("QU", "PersonInquiry", case))

    assert hit.value("gw:UnidentifiedPerson//nc:PersonHeightMeasure") == "508-511"
    assert hit.values("j:PhysicalFeatureCategoryCode") == ["SC CHIN", "TAT L ARM"]
    assert hit.value("gw:EstimatedBirthYearsText") == "1970-1980"
    assert_valid(hit.body)


def test_an_image_is_entered_returned_and_never_silently_replaced(gateway):
    gateway.ncic(entry())
    binary, kind = at("nc:Base64BinaryObject", GIF), "j:ImageAugmentation/j:ImageCategoryCode"
    image = within("nc:Image", binary, at("nc:BinaryDescriptionText", "Portrait"), at(kind, "I"))
    assert gateway.nlets(payload("EIM", "ImageUpdate", ODA, image)).status == 200

    hit = gateway.nlets(inquiry(more=at("gw:ImageRequestIndicator", "true")))

    assert hit.value("gw:Hit/nc:Image/nc:Base64BinaryObject") == GIF
    assert hit.value("gw:Hit/nc:Image/nc:BinaryDescriptionText") == "PORTRAIT"
    number = hit.value("gw:Hit/nc:Image//j:ImageNCICIdentification")
    named = at("gw:RecordReference/j:ImageNCICIdentification/nc:IdentificationID", number)
    another = within("nc:Image", binary, at("nc:BinaryDescriptionText", "Newer"))
    assert gateway.nlets(payload("MII", "ImageUpdate", named, another)).status == 422


def missing_person_query(content):
    return envelope("MPQ", content, "Inquiry", OTHER_AGENCY, ("AZ",), "MPQ0000001")


@pytest.mark.both_stores
def test_mpq_returns_open_and_closed_cases_where_ncic_returns_the_open(gateway):
    gateway.ncic(entry(OCA="25-001"))
    gateway.ncic("1N01HEADER.CM.AZ0072300.NAM/WRENFIELD,ODA.OCA/25-001.20260412")
    gateway.ncic(entry(OCA="26-100"))

    reply = gateway.nlets(missing_person_query(within("nc:PersonName", NAME)))

    assert reply.value("nh2:MessageKeyCodeText") == "MPR"
    assert reply.value("nh2:DocumentControlFieldText") == "MPQ0000001"
    assert sorted(reply.values("gw:Record/nc:CaseTrackingID")) == ["25-001", "26-100"]
    assert reply.values("gw:Record[gw:RecordRemovalText]/nc:CaseTrackingID") == ["25-001"]
    assert gateway.nlets(inquiry()).values("gw:Record/nc:CaseTrackingID") == ["26-100"]
    assert_valid(reply.body)


BORN = at("nc:PersonBirthDate/nc:Date", "2015-06-07")
NAMED = within("nc:PersonName", NAME)


@pytest.mark.parametrize(
    ("content", "is_found"),
    [
        (NAMED + at("nc:PersonSexText", "female") + BORN, True),
        (within("nc:Person", BORN, NAMED, at("j:PersonSexCode", "F")), True),
        ((NAMED + BORN).replace("nc:", "nc2:"), True),
        (within("nc:PersonName", parts(GivenName="Oda", SurName="Wrenfield")), True),
        (NAMED + at("j:PersonSexCode", "M"), False),
        (NAMED + BORN.replace("2015", "2001"), False),
    ],
    ids=range(6),
)
def test_mpq_is_read_in_any_nesting_and_niem_version(gateway, content, is_found):
    gateway.ncic(entry())
    reply = gateway.nlets(missing_person_query(content))
    assert (reply.status, bool(reply.values("gw:Hit"))) == (200, is_found)
    assert ("NOT ON FILE" in reply.value("n2:ResponseText")) != is_found


def test_a_value_said_twice_in_an_entry_is_no_duplicate_record(gateway):
    again = within("nc:PersonName", parts(FullName="Wrenfield, Oda"))
    reply = gateway.nlets(entry_with("</nc:PersonName>", f"</nc:PersonName>{again}"))
    assert reply.status == 200, reply.text
    hit = gateway.nlets(inquiry())
    assert hit.values("gw:Record//nc:PersonFullName") == ["WRENFIELD,ODA"]
