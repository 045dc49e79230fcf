"""The one mapping between NIEM elements and NCIC fields, in the order of the schemas.

The reader, the writer and the reference in the docs all walk these trees.
"""

from msgspec import Struct

from gateway.formats.ncic import codecs
from gateway.formats.ncic.codecs import Codec, code, date, indicator, measure, number, outside, text
from gateway.formats.xml.writing import leaf
from gateway.ncic.spec.codes import marks
from gateway.ncic.spec.codes import places as place_codes
from gateway.ncic.spec.codes import vehicles as vehicle_codes
from gateway.wording import places, vehicles
from gateway.wording.person import descriptors, measures


class Value(Struct, frozen=True):
    """An element that holds NCIC fields."""

    field: str
    codec: Codec
    repeats: bool = False
    """Further values are supplemental data."""


class Group(Struct, frozen=True):
    """An element that holds other elements."""

    name: str
    members: tuple["Value | Group", ...]
    repeats: str = ""
    """The identifier, single or a set, that each such element holds."""


Tree = tuple[Value | Group, ...]


def group(path: str, *members: Value | Group, repeats: str = "") -> Group:
    outer, _, inner = path.partition("/")
    return Group(outer, (group(inner, *members),) if inner else members, repeats)


_NEWER = vehicle_codes.AFTER_NIEM_3
# Tribal nations' codes are left to our element, as the release has only some of them.
_UNLISTED_PLACE = outside(place_codes.PLACES - place_codes.TRIBAL_NATIONS, ("HC",))
_UNLISTED_MAKE = outside(vehicle_codes.MAKES, _NEWER["VMA"])
_UNLISTED_MODEL = outside(vehicle_codes.MODEL_CODES, _NEWER["VMO"])
_ALIAS = leaf("nc:PersonNameCategoryCode", "Alternate")


def _jurisdiction(field: str, element: str) -> Group:
    # A postal code is not always NCIC's: Nebraska is NE in one and NB in the other.
    names = "nc:LocationStateName nc:LocationStateUSPostalServiceCode nc:JurisdictionText"
    words = (f"{names} nc:JurisdictionUSPostalServiceCode", places.jurisdiction)
    state = code(element, words=words, later=("gw:JurisdictionCode", _UNLISTED_PLACE))
    return group("nc:IdentificationJurisdiction", Value(field, state))


def _unknown_circumcision(value: str) -> str:
    return leaf("gw:PersonCircumcisionCode", value) if value == "U" else ""


def _coded_or_in_words(field: str, name: str, read: codecs.InWords) -> Value:
    return Value(field, code(f"j:Person{name}Code", words=(f"nc:Person{name}Text", read)))


NIC = Value("NIC", number("j:PersonNCICIdentification"))
IMN = Value("IMN", number("j:ImageNCICIdentification"))
OCA = Value("OCA", code("nc:CaseTrackingID"))
MIS = Value("MIS", text("nc:CommentText"))
MKE = Value("MKE", code("gw:RecordCategoryCode"))
VLN = Value("VLN", text("gw:ValidatorName"))
VLD = Value("VLD", date("gw:ValidationDate"))
ORI = Value("ORI", number("j:OrganizationORIIdentification"))
_IMAGE_TYPE = Value("IMT", code("j:ImageCategoryCode"))

# fmt: off
PERSON: Tree = (
    group("nc:PersonAgeMeasure", Value("AGE", code("nc:MeasureIntegerValue"))),
    Value("DOB", date("nc:PersonBirthDate"), repeats=True),
    Value("BLT", code("j:PersonBloodTypeCode")),
    Value("BXR", code("j:PersonBodyXRaysAvailableCode")),
    Value("CRC", indicator("nc:PersonCircumcisionIndicator", "C", "N")),
    Value("CTZ", code("gw:PersonCitizenshipCode",
                      words=("nc:PersonCitizenshipText", places.country)), repeats=True),
    Value("EDD", date("nc:PersonDeathDate")),
    group("nc:PersonDigitalImage/j:ImageAugmentation", IMN, _IMAGE_TYPE, repeats="IMN"),
    _coded_or_in_words("ETN", "Ethnicity", descriptors.ethnicity),
    _coded_or_in_words("EYE", "EyeColor", descriptors.eyes),
    _coded_or_in_words("HAI", "HairColor", descriptors.hair),
    Value("HGT", measure("nc:PersonHeightMeasure", measures.height)),
    Value("JWL", text("nc:PersonJewelryDescriptionText")),
    Value("NAM", codecs.person_name("nc:PersonName"), repeats=True),
    Value("AKA", Codec({}, codecs.person_name("nc:PersonName", _ALIAS).write), repeats=True),
    Value("MNU", codecs.MISCELLANEOUS_NUMBER, repeats=True),
    group("nc:PersonPhysicalFeature",
          Value("SMT", code("j:PhysicalFeatureCategoryCode", later=(
              "gw:PhysicalFeatureCategoryCode", outside(marks.MARKS, marks.MARKS_AFTER_NIEM_3)))),
          repeats="SMT"),
    _coded_or_in_words("RAC", "Race", descriptors.race),
    _coded_or_in_words("SEX", "Sex", descriptors.sex),
    _coded_or_in_words("SKN", "SkinTone", descriptors.skin),
    Value("SOC", number("nc:PersonSSNIdentification"), repeats=True),
    Value("VRX", text("nc:PersonVisionPrescriptionText")),
    Value("WGT", measure("nc:PersonWeightMeasure", measures.weight)),
    group("j:PersonAugmentation",
          Value("DNA", indicator("j:DNACollectedIndicator")),
          group("j:DriverLicense",
                group("j:DriverLicenseIdentification",
                      Value("OLN", number("nc:IdentificationID")),
                      _jurisdiction("OLS", "j:JurisdictionNCICLSTACode")),
                Value("OLY", date("j:DriverLicenseExpirationDate", year_only=True)),
                repeats="OLN"),
          Value("BPS", code("j:PersonBodyPartsText")),
          Value("DOE", date("j:PersonEmancipationDate")),
          Value("FBI", number("j:PersonFBIIdentification")),
          Value("FPA", indicator("j:PersonFootPrintAvailableIndicator")),
          NIC,
          Value("SID", number("j:PersonStateFingerprintIdentification", punctuated=True),
                repeats=True),
          Value("CMC", code("j:PersonCautionInformationCode",
                            later=("gw:PersonCautionInformationCode", "35".__eq__)),
                repeats=True),
          Value("POB", code("j:PersonBirthplaceCode",
                            later=("gw:PersonBirthplaceCode", _UNLISTED_PLACE)))),
    group("gw:PersonAugmentation",
          Value("CRC", Codec(code("gw:PersonCircumcisionCode").readers, _unknown_circumcision)),
          Value("FPC", code("gw:FingerprintClassificationText")),
          Value("DLO", text("gw:DNALocationText")),
          Value("JWT", code("j:JewelryCategoryCode", later=("gw:JewelryCategoryCode", "BJ".__eq__),
                            joiner=","))),
)

CONVEYANCES: Tree = (
    group("nc:Vehicle",
          Value("VCO", codecs.colors(vehicles.color)),
          Value("VYR", code("nc:ItemModelYearDate")),
          Value("VST", code("j:VehicleStyleCode", words=("nc:ItemStyleText", vehicles.style),
                            later=("gw:VehicleStyleCode", _NEWER["VST"].__contains__))),
          Value("VIN", number("nc:VehicleIdentification")),
          Value("VMA", code("j:VehicleMakeCode", words=("nc:ItemMakeName", vehicles.make),
                            later=("gw:VehicleMakeText", _UNLISTED_MAKE))),
          Value("VMO", codecs.with_model_names(
              code("j:VehicleModelCode", later=("gw:VehicleModelCode", _UNLISTED_MODEL)))),
          repeats="VIN"),
    group("j:ConveyanceRegistration",
          Value("LIY", date("j:RegistrationExpirationDate", year_only=True)),
          group("j:ConveyanceRegistrationPlateIdentification",
                Value("LIC", number("nc:IdentificationID")),
                _jurisdiction("LIS", "j:JurisdictionNCICLISCode")),
          Value("LIT", code("j:ConveyanceRegistrationPlateCategoryCode", words=(
              "j:ConveyanceRegistrationPlateCategoryText", vehicles.plate_type))),
          repeats="LIC"),
)

MISSING_PERSON: Tree = (
    OCA,
    group("gw:CaseLink", Value("LKI", ORI.codec), Value("LKA", code("j:CaseLinkageNumberText"))),
    group("j:MissingPerson",
          group("nc:RoleOfPerson", *PERSON),
          Value("MPC", code("j:MissingPersonCircumstanceCode")),
          Value("MNP", code("j:MissingPersonDisappearanceCategoryCode")),
          Value("MIF", indicator("j:MissingPersonInterestIndicator")),
          Value("DLC", date("j:MissingPersonLastSeenDate"))),
    *CONVEYANCES,
    MIS,
    Value("NOA", indicator("gw:NotifyOriginatingAgencyIndicator")),
)
UNIDENTIFIED_PERSON: Tree = (
    OCA,
    group("gw:UnidentifiedPerson",
          group("nc:RoleOfPerson", *PERSON),
          Value("EYB", code("gw:EstimatedBirthYearsText")),
          Value("DBF", date("gw:PersonFoundDate")),
          Value("CDA", code("gw:DeathMannerCode"))),
    MIS,
)
SUPPLEMENTAL: Tree = (group("nc:Person", *PERSON), *CONVEYANCES)
PERSON_WITH_INFORMATION: Tree = (group("nc:RoleOfPerson", *PERSON), MIS)
"""In the missing person's field codes, which stand for the PWI's: NAM for PIN, and so on."""

REFERENCE: Tree = (
    Value("NAM", codecs.person_name("nc:PersonName")),
    NIC,
    OCA,
    Value("PIN", codecs.person_name("gw:PersonWithInformationName")),
    IMN,
)
DENTAL = group("gw:DentalRecord",
    Value("DXR", indicator("j:PersonDentalXRayAvailableIndicator")),
    Value("MPA", indicator("j:PersonDentalPhotoModelAvailableIndicator")),
    Value("DRE", text("nc:CommentText")),
    Value("DCH", codecs.TEETH),
    Value("NDI", indicator("gw:DentalImageRepositoryIndicator")),
)
IMAGE: Tree = (
    Value("DOI", date("nc:BinaryCaptureDate")),
    Value("MIS", text("nc:BinaryDescriptionText")),
    group("j:ImageAugmentation", IMN, _IMAGE_TYPE),
)

_REASON = Value("RPS", code("gw:RemovalReasonText"))
_RECOVERING_CASE = Value("RCA", code("gw:RecoveringAgencyCaseID"))
_BENEFITS = group("gw:RecoveryBenefits",
    Value("PAR", code("gw:PersonArmedCode")),
    Value("HIT", code("j:PersonHitResultsText")),
    Value("NPA", code("gw:ApprehendedQuantity")),
    Value("NPF", code("gw:PersonsFoundText")),
    Value("VNP", code("gw:RecoveredPropertyValue")),
    Value("VOR", code("gw:OtherRecoveredPropertyValue")),
    Value("VRC", code("gw:RecoveredContrabandValue")),
)
CANCELLATION: Tree = (Value("DOC", date("gw:CancellationDate")), _REASON)
LOCATE: Tree = (
    Value("DOR", date("j:MissingPersonFoundDate")), _RECOVERING_CASE,
    Value("DSP", code("gw:DispositionCode")), _REASON, _BENEFITS,
)
CLEAR: Tree = (
    Value("DCL", date("gw:ClearDate")), Value("RRI", code("gw:RecoveringAgencyID")),
    _RECOVERING_CASE, _REASON, _BENEFITS,
)

_RELATED_AND_IMAGES = (
    Value("RSH", indicator("gw:RelatedSearchIndicator")),
    Value("IND", indicator("gw:ImageRequestIndicator")),
)
PERSON_INQUIRY: Tree = (
    Value("SEQ", code("gw:InquirySequenceID")),
    OCA,
    *SUPPLEMENTAL,
    Value("ARE", code("gw:AreaText")),
    Value("ENS", indicator("gw:ExpandedNameSearchIndicator")),
    Value("EBS", code("gw:ExpandedBirthDateSearchCode")),
    *_RELATED_AND_IMAGES,
)
VEHICLE_INQUIRY: Tree = (NIC, *CONVEYANCES, *_RELATED_AND_IMAGES)
# fmt: on
