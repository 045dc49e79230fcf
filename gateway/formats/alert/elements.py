"""What each element of a standardized alert is about."""

from gateway.amber.alert import Topic
from gateway.formats.xml.namespaces import q

TOPICS = {
    Topic.NAME: "nc:PersonFullName",
    Topic.GIVEN_NAME: "nc:PersonGivenName",
    Topic.MIDDLE_NAME: "nc:PersonMiddleName",
    Topic.SURNAME: "nc:PersonSurName",
    Topic.SUFFIX: "nc:PersonNameSuffixText",
    Topic.BIRTH_DATE: "nc:PersonBirthDate",
    Topic.AGE: "nc:PersonAgeDescriptionText nc:PersonAgeMeasure",
    Topic.SEX: "nc:PersonSexText",
    Topic.RACE: "nc:PersonRaceText",
    Topic.ETHNICITY: "nc:PersonEthnicityText",
    Topic.HEIGHT: "nc:PersonHeightDescriptionText nc:PersonHeightMeasure",
    Topic.WEIGHT: "nc:PersonWeightDescriptionText nc:PersonWeightMeasure",
    Topic.EYES: "nc:PersonEyeColorText",
    Topic.HAIR: "nc:PersonHairColorText",
    Topic.HAIR_LENGTH: "nc:PersonHairLengthText",
    Topic.SKIN: "nc:PersonSkinToneText nc:PersonComplexionText",
    Topic.BUILD: "nc:PersonBuildText",
    Topic.CITIZENSHIP: "nc:PersonCitizenshipText",
    Topic.SSN: "nc:PersonSSNIdentification",
    Topic.EYEWEAR: "nc:PersonEyewearText",
    Topic.MEDICAL: "nc:MedicalConditionText nc:MedicalConditionDescriptionText "
    "nc:PersonMedicalDescriptionText nc:PersonMedicationRequiredText nc:PersonMentalStateText "
    "nc:PersonPhysicalDisabilityText",
    Topic.CAUTION: "j:PersonCautionInformationText j:SubjectCautionInformationText",
    Topic.JEWELRY: "nc:PersonJewelryDescriptionText",
    Topic.CLOTHING: "j:PersonClothing",
    Topic.DESCRIPTION: "nc:PersonDescriptionText nc:ItemDescriptionText",
    Topic.TRIBE: "cyfs:TribalAffiliationText",
    Topic.CIRCUMSTANCES: "j:MissingPersonCircumstanceText",
    Topic.LAST_SEEN: "j:MissingPersonLastSeenDate",
    Topic.DIRECTION: "n2-aa:TravelDirectionText",
    Topic.NIC: "j:PersonNCICIdentification",
    Topic.ENTRY_KEY: "n2-aa:NCICMessageKeyUsedText",
    Topic.NUMBER: "nc:IdentificationID",
    Topic.STATE: "nc:LocationStateName nc:JurisdictionText "
    "nc:LocationStateFIPS10-4InternationalCode",
    Topic.EXPIRY: "j:DriverLicenseExpirationDate j:RegistrationExpirationDate "
    "nc:IdentificationExpirationDate",
    Topic.PLATE_TYPE: "j:ConveyanceRegistrationPlateCategoryText",
    Topic.VIN: "nc:VehicleIdentification",
    Topic.YEAR: "nc:ItemModelYearDate",
    Topic.MAKE: "nc:ItemMakeName",
    Topic.MODEL: "nc:ItemModelName",
    Topic.STYLE: "nc:ItemStyleText",
    Topic.COLOR: "nc:ConveyanceColorPrimaryText nc:ItemColorDescriptionText",
    Topic.SECOND_COLOR: "nc:ConveyanceColorSecondaryText j:ConveyanceColorSecondaryCode",
    Topic.INTERIOR: "n2-aa:ConveyanceColorInteriorText nc:VehicleColorInteriorText",
    Topic.TAIL_NUMBER: "nc:AircraftTailIdentification",
    Topic.HULL_NUMBER: "nc:VesselHullIdentification",
    Topic.AGENCY: "nc:OrganizationName",
    Topic.TELEPHONE: "nc:TelephoneNumberFullID",
    Topic.EMAIL: "nc:ContactEmailID",
    Topic.WEBSITE: "nc:ContactWebsiteURI",
    Topic.ZIP_CODE: "nc:LocationPostalCode",
    Topic.COUNTY: "nc:LocationCountyName nc:LocationCountyCode",
}
TOPIC_OF = {q(name): topic for topic, names in TOPICS.items() for name in names.split()}

# Elements that hold an NCIC code already. STATE is a plate's or a license's, as the case may be.
CODES = {
    q(name): field
    for field, names in {
        "SEX": "j:PersonSexCode",
        "RAC": "j:PersonRaceCode",
        "ETN": "j:PersonEthnicityCode",
        "EYE": "j:PersonEyeColorCode",
        "HAI": "j:PersonHairColorCode",
        "SKN": "j:PersonSkinToneCode",
        "CTZ": "gw:PersonCitizenshipCode",
        "SMT": "j:PhysicalFeatureCategoryCode gw:PhysicalFeatureCategoryCode",
        "JWT": "j:JewelryCategoryCode gw:JewelryCategoryCode",
        "CMC": "j:PersonCautionInformationCode j:SubjectCautionInformationCode",
        "MPC": "j:MissingPersonCircumstanceCode",
        "VMA": "j:VehicleMakeCode",
        "VMO": "j:VehicleModelCode gw:VehicleModelCode",
        "VST": "j:VehicleStyleCode gw:VehicleStyleCode",
        "VCO": "j:ConveyanceColorPrimaryCode",
        "LIT": "j:ConveyanceRegistrationPlateCategoryCode",
        "STATE": "j:JurisdictionNCICLISCode j:JurisdictionNCICLSTACode j:LocationStateNCICLISCode "
        "j:LocationStateNCICLSTACode gw:JurisdictionCode",
    }.items()
    for name in names.split()
}
GROUPS = {
    q("j:MissingPerson"): "children",
    q("j:Subject"): "suspects",
    q("nc:Vehicle"): "vehicles",
    q("nc:Aircraft"): "aircraft",
    q("nc:Vessel"): "vessels",
    q("nc:ContactInformation"): "contacts",
    q("n2-aa:AmberAlertDisseminationTarget"): "targets",
}
