"""Alerts that use every element of the Nlets AA dictionary, in NIEM's form and in its own."""

from tests.support.messages import GIF, at, envelope


def within(name, *children):
    return f"<{name}>\n{''.join(children)}</{name}>\n"


class Form:
    """`published` takes the dictionary's names and order wherever they are not NIEM's."""

    def __init__(self, published):
        self.published = published

    def either(self, niem, dictionary):
        return dictionary if self.published else niem

    def ordered(self, niem, *children):
        """The children come in the dictionary's order; `niem` lists their positions in NIEM's."""
        assert sorted(niem) == list(range(len(children)))
        return "".join(self.either([children[position] for position in niem], children))

    def image(self, name, primary="false"):
        binary = self.ordered(
            (2, 5, 0, 6, 1, 3, 4, 7, 8),
            at("nc:BinaryAvailableIndicator", "true"),
            at("nc:BinaryCaptureDate/nc:Date", "2026-03-01"),
            at("nc:BinaryCategoryText", "Photograph"),
            at("nc:BinaryDescriptionText", "School portrait"),
            at("nc:BinaryFormatText", "image/gif"),
            at("nc:BinaryLocationText", "Case folder"),
            at(self.either("nc:Base64BinaryObject", "nc:BinaryBase64Object"), GIF),
            at("nc:BinaryURI", "https://police.example/oda.gif"),
            at("nc:BinarySizeValue", "0.04"),
        )
        return within(
            name,
            binary,
            at("j:ImageAugmentation/j:ImageJuvenileIndicator", "true"),
            within(
                "n2:ImageAugmentation",
                at("n2:ImagePrimaryIndicator", primary),
                at("n2:ImageRemovedByNletsIndicator", "false"),
            ),
        )

    def conveyance(self, name, make, model, number, identification=""):
        plate = within(
            "j:ConveyanceRegistrationPlateIdentification",
            at("nc:IdentificationID", number),
            at("nc:IdentificationJurisdiction/nc:LocationStateName", "Arizona"),
        )
        return within(
            name,
            at("nc:ItemDescriptionText", "Dented on the left"),
            at("nc:ItemOwnerAppliedID", "FLEET 12"),
            at("n2-aa:ConveyanceColorInteriorText", "Tan"),
            at("nc:ConveyanceColorPrimaryText", "Silver"),
            at("nc:ConveyanceColorSecondaryText", "Black"),
            self.image("nc:ItemImage"),
            at("nc:ItemMakeName", make),
            at("nc:ItemModelName", model),
            at("nc:ItemModelYearDate", "2003"),
            at("nc:ItemStyleText", "4 door"),
            within("n2-aa:ConveyanceAugmentation", within("j:ConveyanceRegistration", plate)),
            identification,
        )

    def features(self):
        coded = self.ordered(
            (1, 0),
            at("nc:PhysicalFeatureDescriptionText", "Scar on the chin"),
            at("j:PhysicalFeatureCategoryCode", "SC CHIN"),
        )
        pictured = (
            at(self.either("j", "nc") + ":PhysicalFeatureCategoryCode", "SC L ARM"),
            at("nc:PhysicalFeatureDescriptionText", "Scar on the left arm"),
            self.image("nc:PhysicalFeatureImage"),
        )
        name = "nc:PersonPhysicalFeature"
        return within(name, coded) + within(name, *pictured)

    def augmentations(self, license_number, jurisdiction, nic):
        clothing = self.either("j:PersonClothing/", "") + "j:ClothingDescriptionText"
        jewelry = at("j:JewelryCategoryCode", "NE"), at("nc:ItemDescriptionText", "Silver locket")
        entry = (
            at("n2-aa:NCICEntryMadeIndicator", "true" if nic else "false"),
            at("n2-aa:NCICMessageKeyUsedText", nic and "EME"),
            at("j:PersonNCICIdentification/nc:IdentificationID", nic),
        )
        license = (
            within(
                "j:DriverLicenseIdentification",
                at("nc:IdentificationID", license_number),
                jurisdiction,
            ),
            at("j:DriverLicenseExpirationDate/nc:Date", "2030-06-07"),
        )
        return (
            within(
                "n2-aa:PersonAugmentation",
                within("n2-aa:PersonJewelry", *jewelry),
                within("n2-aa:NCICEntry", *entry),
            )
            + within(
                "j:PersonAugmentation",
                within("j:DriverLicense", *license),
                at(clothing, "Yellow raincoat"),
                at("j:PersonCautionInformationText", "May run"),
            )
            + at("cyfs:PersonAugmentation/cyfs:TribalAffiliationText", "Hopi Tribe")
        )

    def person(self, name, born, ssn, augmentations, primary="false"):
        described = self.ordered(
            (0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 9, 11, 17, 18, 19, 12, 13, 14, 16, 15),
            at("nc:PersonAgeDescriptionText", "Looks younger"),
            at("nc:PersonBirthDate/nc:Date", born),
            at("nc:PersonBuildText", "Slim"),
            at("nc:PersonCitizenshipText", "United States"),
            at("nc:PersonDescriptionText", "Walks quickly"),
            self.image("nc:PersonDigitalImage", primary),
            at("nc:PersonEthnicityText", "Not Hispanic"),
            at("nc:PersonEyeColorText", "Green"),
            at("nc:PersonEyewearText", "Glasses"),
            at("nc:PersonHairColorText", "Black"),
            at("nc:PersonHairLengthText", "Long"),
            at("nc:PersonHeightMeasure/nc:MeasureValueText", "5'3\""),
            at("nc:PersonRaceText", "White"),
            at("nc:PersonSexText", "Female"),
            at("nc:PersonSkinToneText", "Olive"),
            at("nc:PersonWeightMeasure/nc:MeasureValueText", "110 lbs"),
            at("nc:PersonSSNIdentification/nc:IdentificationID", ssn),
            at("nc:PersonMedicalCondition/nc:MedicalConditionText", "Diabetic"),
            at("nc:PersonName/nc:PersonFullName", name),
            self.features(),
        )
        return within("nc:RoleOfPerson", described, augmentations)

    def child(self):
        state = self.either(
            "nc:IdentificationJurisdiction/j:JurisdictionNCICLSTACode",
            "nc:IdentificationJurisdictionNCICLSTACode",
        )
        added = self.augmentations("D04417722", at(state, "AZ"), "M204417722")
        place = self.ordered(
            (0, 2, 3, 4, 1),
            at("nc:Address/nc:AddressFullText", "12 Quail Run, Mesa, AZ"),
            at("nc:LocationLocale/nc:LocaleNeighborhoodName", "Dobson Ranch"),
            at("nc:AddressCrossStreet/nc:CrossStreetDescriptionText", "Quail Run and Elm"),
            at("nc:LocationDescriptionText", "By the pool"),
            within(
                "nc:Location2DGeospatialCoordinate",
                at("nc:GeographicCoordinateLatitude/nc:LatitudeDegreeValue", "33.37"),
                at("nc:GeographicCoordinateLongitude/nc:LongitudeDegreeValue", "-111.87"),
            ),
        )
        circumstance = "j:MissingPersonCircumstanceText"
        return within(
            "j:MissingPerson",
            self.person("Oda Wrenfield", "2009-06-07", "527014417", added, primary="true"),
            f'<{circumstance} xml:lang="en">Taken from a bus stop</{circumstance}>\n',
            at("j:MissingPersonLastSeenDate/nc:DateTime", "2026-04-12T17:40:00-07:00"),
            within("j:MissingPersonLastSeenLocation", place),
            at("n2-aa:MissingPersonAugmentation/n2-aa:TravelDirectionText", "North"),
        )

    def suspect(self):
        state = self.either(
            "nc:IdentificationJurisdiction/nc:JurisdictionText", "nc:IdentificationJurisdictionText"
        )
        added = self.augmentations("509911002", at(state, "New Mexico"), "")
        return within(
            "j:Subject", self.person("Ysolde Thackerly", "1984-09-02", "585014417", added)
        )

    def standardized(self):
        telephone = "nc:ContactTelephoneNumber/nc:FullTelephoneNumber/nc:TelephoneNumberFullID"
        targets = (
            at("nc:LocationPostalCode", "85202")
            + at("nc:LocationCountyCode", "13")
            + at("nc:LocationStateUSPostalServiceCode", "AZ"),
            at("nc:LocationCountyName", "Luna")
            + at("nc:LocationStateName", "New Mexico")
            + at("nc:LocationStateFIPS10-4InternationalCode", "US35"),
        )
        short_message = self.ordered(
            (1, 0),
            at("n2-aa:MessageIntendedDevice", "Road sign"),
            '<nc:MessageText xml:lang="en">Silver Honda Accord CTW4417</nc:MessageText>\n',
        )
        vin = at("nc:VehicleIdentification/nc:IdentificationID", "1HGCM82633A004352")
        tail = at("nc:AircraftTailIdentification/nc:IdentificationID", "N4417W")
        alert = within(
            "n2-aa:AmberAlert",
            at("n2-aa:AmberAlertID", "26-0412"),
            at("n2-aa:AmberAlertDateTime/nc:DateTime", "2026-04-12T19:05:00-07:00"),
            at("n2-aa:AmberAlertStatusText", "Activate"),
            within(
                "nc:ContactInformation",
                at("nc:ContactEmailID", "tips@police.example"),
                at(telephone, "602-555-0142"),
                at("nc:ContactWebsiteURI", "https://police.example/"),
                at("nc:ContactEntity/nc:EntityOrganization/nc:OrganizationName", "Mesa Police"),
            ),
            *(within("n2-aa:AmberAlertDisseminationTarget", each) for each in targets),
            within("n2-aa:AmberAlertShortMessage", short_message),
            self.conveyance("nc:Vehicle", "Honda", "Accord", "CTW4417", vin),
            self.conveyance("nc:Aircraft", "Cessna", "172", "N4417W", tail),
            self.conveyance("nc:Vessel", "Bayliner", "Capri", "AZ4417BC"),
            self.child(),
            self.suspect(),
        )
        wrapper = self.either("n2", "n2-aa") + ":NLETSMailData"
        return envelope("AA", alert).replace("n2:NLETSMailData", wrapper)


NIEM = Form(published=False).standardized()
PUBLISHED = Form(published=True).standardized()


def free_text(nc):
    """With both kinds of image, under the prefix of NIEM Core 2.0 or of 3.0."""
    binary = (
        at(f"{nc}:BinaryBase64Object", GIF),
        at(f"{nc}:BinaryCaptureDate/{nc}:Date", "2026-03-01"),
        at(f"{nc}:BinaryDescriptionText", "School portrait"),
        at(f"{nc}:BinaryFormatID", "image/gif"),
        at(f"{nc}:BinarySizeValue", "1"),
        at(f"{nc}:BinaryCategoryText", "Photograph"),
    )
    return envelope(
        "AA",
        at("n2:AmberAlertCategoryText", "Activation")
        + at("n2:MailMessageText", "AMBER ALERT FOR ODA WRENFIELD")
        + within(f"{nc}:Image", *binary)
        + within(f"{nc}:PersonDigitalImage", *binary),
    )
