"""Whole cases at random, and each as text and as NIEM, owing nothing to the gateway's writers."""

from collections import Counter
from datetime import date

from hypothesis import strategies as st
from lxml import etree

from gateway.ncic.spec.codes import descriptors, marks, places, vehicles
from tests.support.messages import ENTRY_ORDER, SENDER, at, envelope

LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
PRINTABLE = "".join(c for c in map(chr, range(33, 127)) if c != "." and not c.islower())
AS_PWI = dict(
    zip(
        "NAM SEX RAC DOB HGT WGT EYE HAI SKN SMT SOC MIS ETN".split(),
        "PIN PIX PIR PIB PHG PWG PEY PHA PSK PSM PSS PMI PIE".split(),
        strict=True,
    )
)


def one_of(codes):
    return st.sampled_from(sorted(codes))


def words(longest):
    word = st.text(PRINTABLE, min_size=1, max_size=9)
    return st.lists(word, min_size=1, max_size=longest // 10).map(" ".join)


def names(initial):
    word = st.text(LETTERS, min_size=2, max_size=7)
    forms = st.sampled_from(["{}{},{}", "{}{}, {}A", "{}-{},{} JR", "{} {},{}"])
    return st.builds(lambda form, *parts: form.format(initial, *parts), forms, word, word)


def days(first, last):
    return st.dates(date(first, 1, 1), date(last, 12, 31)).map(lambda day: f"{day:%Y%m%d}")


def numbers(form, low, high):
    return st.integers(low, high).map(form.format)


def sets(**members):
    """With the leading field first."""
    return st.tuples(*members.values()).map(lambda values: dict(zip(members, values, strict=True)))


STATE = one_of(places.STATES)
MARK = one_of(set(marks.MARKS) - marks.MARKS_AFTER_NIEM_3)
SOC = numbers("52601{}", 1000, 9999)
LOOKS = {
    "RAC": one_of("ABIUW"),
    "HGT": st.builds("{}{:02}".format, st.integers(1, 7), st.integers(0, 11)),
    "WGT": numbers("{:03}", 1, 499),
    "EYE": one_of(descriptors.EYE_COLORS),
    "HAI": one_of(descriptors.HAIR_COLORS),
}
REPEATABLE = {
    "DOB": sets(DOB=days(2008, 2020)),
    "SMT": sets(SMT=MARK),
    "MNU": sets(MNU=numbers("PP-{}", 1, 10**9)),
    "SOC": sets(SOC=SOC),
    "CMC": sets(CMC=one_of(descriptors.CAUTIONS.keys() - {"01", "35"})),
    "CTZ": sets(CTZ=one_of(places.COUNTRIES)),
    "SID": sets(SID=numbers("AZ{}", 1, 10**7)),
    "OLN": sets(OLN=numbers("D{}", 1, 10**9), OLS=STATE, OLY=one_of(["2030", "NX", "UNKN"])),
    "LIC": sets(
        LIC=numbers("A{}", 1, 10**6),
        LIS=STATE,
        LIY=one_of(["2030", "NX"]),
        LIT=one_of(vehicles.PLATE_TYPES),
    ),
    "VIN": sets(
        VIN=numbers("V{}", 1, 10**12),
        VYR=numbers("{}", 1960, 2026),
        VMA=one_of(["FORD", "TOYT"]),
        VMO=one_of(["FOC", "CAM"]),
        VST=one_of(["4D", "PK"]),
        VCO=one_of(["RED", "BLU/WHI", "MUL/COL"]),
    ),
}
YES_OR_NO = one_of("YN")
OPTIONAL = {
    "POB": STATE,
    "FBI": numbers("{}", 1, 9_999_999),
    "SKN": one_of(descriptors.SKIN_TONES),
    "FPC": st.just("AA01TTPO1249XXSRCI07"),
    "MIS": words(500),
    "NOA": YES_OR_NO,
    "MPC": one_of("NRS"),
    "BLT": one_of(descriptors.BLOOD_TYPES),
    "CRC": one_of("CNU"),
    "FPA": YES_OR_NO,
    "BXR": one_of("FNP"),
    "VRX": words(40),
    "JWT": st.lists(one_of(descriptors.JEWELRY_TYPES), min_size=1, max_size=5, unique=True).map(
        ",".join
    ),
    "JWL": words(100),
    "DLO": words(250),
    "ETN": one_of("HN"),
}
TEETH = st.dictionaries(
    st.integers(1, 32), one_of(["X", "V", "/", "/R", "MO", "ODC", "MODFLCR"]), min_size=1
).map(lambda mouth: ",".join(f"{number:02}{mouth[number]}" for number in sorted(mouth)))
DENTAL = st.fixed_dictionaries(
    {"DXR": YES_OR_NO, "MPA": YES_OR_NO, "DCH": TEETH | one_of(["ALL", "UNK"])},
    optional={"DRE": words(50)},
)


def distinct(strategy, most):
    return st.lists(strategy, max_size=most, unique_by=lambda each: next(iter(each.values())))


@st.composite
def persons_with_information(draw, initial):
    """In the missing person's field codes."""
    needed = {"NAM": names(initial), "DOB": days(1950, 1979), "MIS": words(500)}
    more = {"SEX": one_of("FMU"), "SKN": OPTIONAL["SKN"], "ETN": OPTIONAL["ETN"], "SMT": MARK}
    fields = draw(st.fixed_dictionaries(needed, optional={**LOOKS, **more, "SOC": SOC}))
    further = [
        *draw(distinct(sets(DOB=days(1980, 1999)), 2)),
        *draw(st.lists(sets(AKA=names(initial * 2 + "9")), max_size=1)),
    ]
    return fields, further


@st.composite
def cases(draw):
    """Base fields, further identifiers, persons with information, and a dental chart."""
    needed = {"NAM": names("W"), "MNP": one_of(["MP", "CA", "AA"]), "DLC": days(2021, 2025)}
    fields = draw(st.fixed_dictionaries(needed | LOOKS, optional=OPTIONAL))
    fields |= {"OCA": "26-100", "SEX": "M" if "CRC" in fields else draw(one_of("FMU"))}
    fields |= {"DNA": "Y"} if "DLO" in fields else draw(st.sampled_from([{}, {"DNA": "N"}]))
    further = draw(distinct(sets(AKA=numbers("ALIAS,NO{}", 1, 99)), 11))
    for code, strategy in REPEATABLE.items():
        base, *others = draw(distinct(strategy, 3)) or [draw(strategy) if code == "DOB" else {}]
        fields |= base
        further += others
    persons = [draw(persons_with_information(each)) for each in "PQ"[: draw(st.integers(0, 2))]]
    return fields, further, persons, draw(st.none() | DENTAL)


def as_text(case):
    """The transactions of MPF 2.2, 8.7, 10.2 and 10.18, without header and key."""
    fields, further, persons, _ = case
    named = f"NAM/{fields['NAM']}.OCA/{fields['OCA']}"
    yield "EME", ".".join(fields.get(code, "") for code in ENTRY_ORDER)
    for each in further:
        yield "EMN", f"{named}.{next(iter(each))}/{'.'.join(each.values())}"
    for person, others in persons:
        yield "EMP", ".".join([named, *(person.get(code, "") for code in AS_PWI)])
        for ((code, value),) in map(dict.items, others):
            yield "EMPN", f"{named}.PIN/{person['NAM']}.{AS_PWI.get(code, 'PAK')}/{value}"


def within(name, *children):
    return f"<{name}>{''.join(children)}</{name}>" if any(children) else ""


def _day(name, value):
    if value in ("NX", "UNKN"):
        return at(f"{name}/gw:NCICDateText", value)
    if len(value) == 4:
        return at(f"{name}/nc:YearDate", value)
    return value and at(f"{name}/nc:Date", f"{value[:4]}-{value[4:6]}-{value[6:]}")


def _truth(name, value):
    return at(name, {"Y": "true", "C": "true", "N": "false"}.get(value))


def _name(value, *more):
    return within("nc:PersonName", at("nc:PersonFullName", value), *more)


def _person(groups):
    def each(code, write):
        return "".join(write(group[code]) for group in groups if code in group)

    def put(code, path):
        return each(code, lambda value: at(path, value))

    licenses = (
        within(
            "j:DriverLicense",
            within(
                "j:DriverLicenseIdentification",
                at("nc:IdentificationID", group["OLN"]),
                at("nc:IdentificationJurisdiction/j:JurisdictionNCICLSTACode", group["OLS"]),
            ),
            _day("j:DriverLicenseExpirationDate", group["OLY"]),
        )
        for group in groups
        if "OLN" in group
    )
    return (
        each("DOB", lambda value: _day("nc:PersonBirthDate", value)),
        put("BLT", "j:PersonBloodTypeCode"),
        put("BXR", "j:PersonBodyXRaysAvailableCode"),
        each("CRC", lambda value: _truth("nc:PersonCircumcisionIndicator", value)),
        put("CTZ", "gw:PersonCitizenshipCode"),
        put("ETN", "j:PersonEthnicityCode"),
        put("EYE", "j:PersonEyeColorCode"),
        put("HAI", "j:PersonHairColorCode"),
        put("HGT", "nc:PersonHeightMeasure/nc:MeasureValueText"),
        put("JWL", "nc:PersonJewelryDescriptionText"),
        each("NAM", _name),
        each("AKA", lambda value: _name(value, at("nc:PersonNameCategoryCode", "Alternate"))),
        each(
            "MNU",
            lambda value: within(
                "nc:PersonOtherIdentification",
                at("nc:IdentificationID", value[3:]),
                at("j:PersonIDCategoryCode", value[:2]),
            ),
        ),
        put("SMT", "nc:PersonPhysicalFeature/j:PhysicalFeatureCategoryCode"),
        put("RAC", "j:PersonRaceCode"),
        put("SEX", "j:PersonSexCode"),
        put("SKN", "j:PersonSkinToneCode"),
        put("SOC", "nc:PersonSSNIdentification/nc:IdentificationID"),
        put("VRX", "nc:PersonVisionPrescriptionText"),
        put("WGT", "nc:PersonWeightMeasure/nc:MeasureValueText"),
        within(
            "j:PersonAugmentation",
            each("DNA", lambda value: _truth("j:DNACollectedIndicator", value)),
            *licenses,
            put("FBI", "j:PersonFBIIdentification/nc:IdentificationID"),
            each("FPA", lambda value: _truth("j:PersonFootPrintAvailableIndicator", value)),
            put("SID", "j:PersonStateFingerprintIdentification/nc:IdentificationID"),
            put("CMC", "j:PersonCautionInformationCode"),
            put("POB", "j:PersonBirthplaceCode"),
        ),
        within(
            "gw:PersonAugmentation",
            each("CRC", lambda value: at("gw:PersonCircumcisionCode", value.strip("CN"))),
            put("FPC", "gw:FingerprintClassificationText"),
            put("DLO", "gw:DNALocationText"),
            each("JWT", lambda value: "".join(map(_jewelry, value.split(",")))),
        ),
    )


def _jewelry(code):
    return at(f"{'gw' if code == 'BJ' else 'j'}:JewelryCategoryCode", code)


def _conveyances(groups):
    for each in (group for group in groups if "VIN" in group):
        colors = [each["VCO"]] if each["VCO"] == "MUL/COL" else each["VCO"].split("/")
        yield within(
            "nc:Vehicle",
            *map(at, ("j:ConveyanceColorPrimaryCode", "j:ConveyanceColorSecondaryCode"), colors),
            at("nc:ItemModelYearDate", each["VYR"]),
            at("j:VehicleStyleCode", each["VST"]),
            at("nc:VehicleIdentification/nc:IdentificationID", each["VIN"]),
            at("j:VehicleMakeCode", each["VMA"]),
            at("j:VehicleModelCode", each["VMO"]),
        )
    for each in (group for group in groups if "LIC" in group):
        yield within(
            "j:ConveyanceRegistration",
            _day("j:RegistrationExpirationDate", each["LIY"]),
            within(
                "j:ConveyanceRegistrationPlateIdentification",
                at("nc:IdentificationID", each["LIC"]),
                at("nc:IdentificationJurisdiction/j:JurisdictionNCICLISCode", each["LIS"]),
            ),
            at("j:ConveyanceRegistrationPlateCategoryCode", each["LIT"]),
        )


def supplemental(further):
    person = within("nc:Person", *_person(further))
    return within("gw:SupplementalData", person, *_conveyances(further))


def as_niem(fields, further=(), persons=()):
    """What a gw:MissingPersonEntry holds."""
    return "".join(
        [
            at("nc:CaseTrackingID", fields["OCA"]),
            within(
                "j:MissingPerson",
                within("nc:RoleOfPerson", *_person([fields])),
                at("j:MissingPersonCircumstanceCode", fields.get("MPC")),
                at("j:MissingPersonDisappearanceCategoryCode", fields["MNP"]),
                _day("j:MissingPersonLastSeenDate", fields["DLC"]),
            ),
            *_conveyances([fields]),
            at("nc:CommentText", fields.get("MIS")),
            _truth("gw:NotifyOriginatingAgencyIndicator", fields.get("NOA")),
            supplemental(further),
            *(
                within(
                    "gw:PersonWithInformation",
                    within("nc:RoleOfPerson", *_person([person])),
                    at("nc:CommentText", person.get("MIS")),
                    supplemental(others),
                )
                for person, others in persons
            ),
        ]
    )


def dental_record(dental):
    mark = "j:PersonDentalCharacteristicNCICCode"
    teeth = (
        within("gw:Tooth", at("gw:ToothPositionID", tooth[:2]), *(at(mark, c) for c in tooth[2:]))
        for tooth in dental["DCH"].split(",")
    )
    return within(
        "gw:DentalRecord",
        _truth("j:PersonDentalXRayAvailableIndicator", dental["DXR"]),
        _truth("j:PersonDentalPhotoModelAvailableIndicator", dental["MPA"]),
        at("nc:CommentText", dental.get("DRE")),
        *([at(mark, dental["DCH"])] if dental["DCH"] in ("ALL", "UNK") else teeth),
    )


def reference(nic="", name="", case="26-100"):
    number = at("j:PersonNCICIdentification/nc:IdentificationID", nic)
    return within("gw:RecordReference", _name(name), number, at("nc:CaseTrackingID", case))


def payload(key, name, *content, sender=SENDER):
    body = "Inquiry" if name.endswith("Inquiry") else "Update"
    return envelope(key, within(f"gw:{name}", *content), body, sender, ("FB",))


def leaves(element):
    """Each value below the element, with its path."""
    tree = etree.ElementTree(element)
    return Counter(
        (tree.getelementpath(each), each.text) for each in element.iter() if not len(each)
    )
