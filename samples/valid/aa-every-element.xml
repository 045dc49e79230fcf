<?xml version="1.0" encoding="UTF-8"?>
<!-- AA with every element of Nlets' dictionary, under NIEM's own names and in NIEM's order. -->
<n2:NLETS n2:version="4.00"
    xmlns:n2="http://www.nlets.org/niem/1.0"
    xmlns:nh2="http://www.nlets.org/niem/nlets-hdr/1.0"
    xmlns:n2-aa="http://www.nlets.org/niem/nlets-amber-alert/1.0"
    xmlns:nc="http://release.niem.gov/niem/niem-core/3.0/"
    xmlns:j="http://release.niem.gov/niem/domains/jxdm/5.1/"
    xmlns:cyfs="http://release.niem.gov/niem/domains/cyfs/3.1/">
  <n2:NLETSMessageHeader>
    <nh2:MessageKeyCodeText>AA</nh2:MessageKeyCodeText>
    <nh2:OriginatingORIID>AZ0072300</nh2:OriginatingORIID>
    <nh2:DestinationORIID>AZ</nh2:DestinationORIID>
    <nh2:DocumentControlFieldText>SAMPLE0007</nh2:DocumentControlFieldText>
  </n2:NLETSMessageHeader>
  <n2:NLETSMailData n2:key="AA">
    <n2-aa:AmberAlert>
      <n2-aa:AmberAlertID>26-0413</n2-aa:AmberAlertID>
      <n2-aa:AmberAlertDateTime>
        <nc:DateTime>2026-04-12T19:20:00-07:00</nc:DateTime>
      </n2-aa:AmberAlertDateTime>
      <n2-aa:AmberAlertStatusText>Activate</n2-aa:AmberAlertStatusText>
      <nc:ContactInformation>
        <nc:ContactEmailID>tips@police.example</nc:ContactEmailID>
        <nc:ContactTelephoneNumber>
          <nc:FullTelephoneNumber>
            <nc:TelephoneNumberFullID>602-555-0142</nc:TelephoneNumberFullID>
          </nc:FullTelephoneNumber>
        </nc:ContactTelephoneNumber>
        <nc:ContactWebsiteURI>https://police.example/amber</nc:ContactWebsiteURI>
        <nc:ContactEntity>
          <nc:EntityOrganization>
            <nc:OrganizationName>Saguaro Flats Police</nc:OrganizationName>
          </nc:EntityOrganization>
        </nc:ContactEntity>
      </nc:ContactInformation>
      <n2-aa:AmberAlertDisseminationTarget>
        <nc:LocationPostalCode>85004</nc:LocationPostalCode>
      </n2-aa:AmberAlertDisseminationTarget>
      <n2-aa:AmberAlertDisseminationTarget>
        <nc:LocationCountyCode>101</nc:LocationCountyCode>
        <nc:LocationStateUSPostalServiceCode>CO</nc:LocationStateUSPostalServiceCode>
      </n2-aa:AmberAlertDisseminationTarget>
      <n2-aa:AmberAlertDisseminationTarget>
        <nc:LocationCountyName>Hidalgo</nc:LocationCountyName>
        <nc:LocationStateName>New Mexico</nc:LocationStateName>
      </n2-aa:AmberAlertDisseminationTarget>
      <n2-aa:AmberAlertDisseminationTarget>
        <nc:LocationStateFIPS10-4InternationalCode>US32</nc:LocationStateFIPS10-4InternationalCode>
      </n2-aa:AmberAlertDisseminationTarget>
      <n2-aa:AmberAlertShortMessage>
        <nc:MessageText xml:lang="en">AMBER Alert: white and gray Ford F-150, AZ plate HJN6052. Call 911.</nc:MessageText>
        <n2-aa:MessageIntendedDevice>Mobile phone</n2-aa:MessageIntendedDevice>
      </n2-aa:AmberAlertShortMessage>
      <nc:Vehicle>
        <nc:ItemDescriptionText>Ladder rack, dented tailgate</nc:ItemDescriptionText>
        <nc:ItemOwnerAppliedID>UNIT 12</nc:ItemOwnerAppliedID>
        <nc:ConveyanceColorPrimaryText>White</nc:ConveyanceColorPrimaryText>
        <nc:ConveyanceColorSecondaryText>Gray</nc:ConveyanceColorSecondaryText>
        <nc:ItemImage>
          <nc:Base64BinaryObject>R0lGODlhAQABAIAAAAAAAP///yH5BAEAAAAALAAAAAABAAEAAAIBRAA7</nc:Base64BinaryObject>
        </nc:ItemImage>
        <nc:ItemMakeName>Ford</nc:ItemMakeName>
        <nc:ItemModelName>F-150</nc:ItemModelName>
        <nc:ItemModelYearDate>2018</nc:ItemModelYearDate>
        <nc:ItemStyleText>pickup</nc:ItemStyleText>
        <n2-aa:ConveyanceAugmentation>
          <n2-aa:ConveyanceColorInteriorText>Tan</n2-aa:ConveyanceColorInteriorText>
          <j:ConveyanceRegistration>
            <j:ConveyanceRegistrationPlateIdentification>
              <nc:IdentificationID>HJN6052</nc:IdentificationID>
              <nc:IdentificationJurisdiction>
                <nc:LocationStateName>Arizona</nc:LocationStateName>
              </nc:IdentificationJurisdiction>
            </j:ConveyanceRegistrationPlateIdentification>
          </j:ConveyanceRegistration>
        </n2-aa:ConveyanceAugmentation>
        <nc:VehicleIdentification>
          <nc:IdentificationID>1FTEW1EP5JF000413</nc:IdentificationID>
        </nc:VehicleIdentification>
      </nc:Vehicle>
      <nc:Aircraft>
        <nc:ConveyanceColorPrimaryText>White</nc:ConveyanceColorPrimaryText>
        <nc:ItemMakeName>Cessna</nc:ItemMakeName>
        <nc:AircraftTailIdentification>
          <nc:IdentificationID>N0413X</nc:IdentificationID>
        </nc:AircraftTailIdentification>
      </nc:Aircraft>
      <nc:Vessel>
        <nc:ItemDescriptionText>Fishing boat on a trailer</nc:ItemDescriptionText>
        <nc:ConveyanceColorPrimaryText>Green</nc:ConveyanceColorPrimaryText>
      </nc:Vessel>
      <j:MissingPerson>
        <nc:RoleOfPerson>
          <nc:PersonAgeDescriptionText>16 years</nc:PersonAgeDescriptionText>
          <nc:PersonBirthDate>
            <nc:Date>2009-11-21</nc:Date>
          </nc:PersonBirthDate>
          <nc:PersonBuildText>Slender</nc:PersonBuildText>
          <nc:PersonCitizenshipText>United States</nc:PersonCitizenshipText>
          <nc:PersonDescriptionText>Speaks softly</nc:PersonDescriptionText>
          <nc:PersonDigitalImage>
            <nc:BinaryCategoryText>Photograph</nc:BinaryCategoryText>
            <nc:BinaryLocationText>Case file 26-0413</nc:BinaryLocationText>
            <nc:BinaryAvailableIndicator>true</nc:BinaryAvailableIndicator>
            <nc:Base64BinaryObject>R0lGODlhAQABAIAAAAAAAP///yH5BAEAAAAALAAAAAABAAEAAAIBRAA7</nc:Base64BinaryObject>
            <nc:BinaryCaptureDate>
              <nc:Date>2026-01-15</nc:Date>
            </nc:BinaryCaptureDate>
            <nc:BinaryDescriptionText>School portrait</nc:BinaryDescriptionText>
            <nc:BinaryFormatText>image/gif</nc:BinaryFormatText>
            <nc:BinaryURI>https://police.example/26-0413/portrait.gif</nc:BinaryURI>
            <nc:BinarySizeValue>1</nc:BinarySizeValue>
            <j:ImageAugmentation>
              <j:ImageJuvenileIndicator>true</j:ImageJuvenileIndicator>
            </j:ImageAugmentation>
            <n2:ImageAugmentation>
              <n2:ImagePrimaryIndicator>true</n2:ImagePrimaryIndicator>
              <n2:ImageRemovedByNletsIndicator>false</n2:ImageRemovedByNletsIndicator>
            </n2:ImageAugmentation>
          </nc:PersonDigitalImage>
          <nc:PersonEthnicityText>Not Hispanic</nc:PersonEthnicityText>
          <nc:PersonEyeColorText>Brown</nc:PersonEyeColorText>
          <nc:PersonEyewearText>Glasses</nc:PersonEyewearText>
          <nc:PersonHairLengthText>Shoulder length</nc:PersonHairLengthText>
          <nc:PersonHairColorText>Black</nc:PersonHairColorText>
          <nc:PersonHeightMeasure>
            <nc:MeasureValueText>5'3"</nc:MeasureValueText>
          </nc:PersonHeightMeasure>
          <nc:PersonMedicalCondition>
            <nc:MedicalConditionText>Diabetic</nc:MedicalConditionText>
          </nc:PersonMedicalCondition>
          <nc:PersonName>
            <nc:PersonFullName>Sable Underbough</nc:PersonFullName>
          </nc:PersonName>
          <nc:PersonPhysicalFeature>
            <j:PhysicalFeatureCategoryCode>SC CHIN</j:PhysicalFeatureCategoryCode>
            <nc:PhysicalFeatureDescriptionText>Scar on chin</nc:PhysicalFeatureDescriptionText>
            <nc:PhysicalFeatureImage>
              <nc:BinaryCategoryText>Photograph</nc:BinaryCategoryText>
              <nc:BinaryLocationText>Case file 26-0413</nc:BinaryLocationText>
              <nc:BinaryAvailableIndicator>true</nc:BinaryAvailableIndicator>
              <nc:Base64BinaryObject>R0lGODlhAQABAIAAAAAAAP///yH5BAEAAAAALAAAAAABAAEAAAIBRAA7</nc:Base64BinaryObject>
              <nc:BinaryCaptureDate>
                <nc:Date>2026-01-15</nc:Date>
              </nc:BinaryCaptureDate>
              <nc:BinaryDescriptionText>The scar</nc:BinaryDescriptionText>
              <nc:BinaryFormatText>image/gif</nc:BinaryFormatText>
              <nc:BinaryURI>https://police.example/26-0413/scar.gif</nc:BinaryURI>
              <nc:BinarySizeValue>1</nc:BinarySizeValue>
              <j:ImageAugmentation>
                <j:ImageJuvenileIndicator>true</j:ImageJuvenileIndicator>
              </j:ImageAugmentation>
              <n2:ImageAugmentation>
                <n2:ImagePrimaryIndicator>false</n2:ImagePrimaryIndicator>
                <n2:ImageRemovedByNletsIndicator>false</n2:ImageRemovedByNletsIndicator>
              </n2:ImageAugmentation>
            </nc:PhysicalFeatureImage>
          </nc:PersonPhysicalFeature>
          <nc:PersonRaceText>American Indian</nc:PersonRaceText>
          <nc:PersonSexText>Female</nc:PersonSexText>
          <nc:PersonSkinToneText>Medium</nc:PersonSkinToneText>
          <nc:PersonSSNIdentification>
            <nc:IdentificationID>526029999</nc:IdentificationID>
          </nc:PersonSSNIdentification>
          <nc:PersonWeightMeasure>
            <nc:MeasureValueText>112 lbs</nc:MeasureValueText>
          </nc:PersonWeightMeasure>
          <n2-aa:PersonAugmentation>
            <n2-aa:PersonJewelry>
              <j:JewelryCategoryCode>RI</j:JewelryCategoryCode>
              <nc:ItemDescriptionText>Turquoise ring</nc:ItemDescriptionText>
            </n2-aa:PersonJewelry>
            <n2-aa:NCICEntry>
              <n2-aa:NCICEntryMadeIndicator>true</n2-aa:NCICEntryMadeIndicator>
              <n2-aa:NCICMessageKeyUsedText>EMI</n2-aa:NCICMessageKeyUsedText>
              <j:PersonNCICIdentification>
                <nc:IdentificationID>M900004130</nc:IdentificationID>
              </j:PersonNCICIdentification>
            </n2-aa:NCICEntry>
          </n2-aa:PersonAugmentation>
          <j:PersonAugmentation>
            <j:DriverLicense>
              <j:DriverLicenseIdentification>
                <nc:IdentificationID>D04130001</nc:IdentificationID>
                <nc:IdentificationJurisdiction>
                  <j:JurisdictionNCICLSTACode>AZ</j:JurisdictionNCICLSTACode>
                </nc:IdentificationJurisdiction>
              </j:DriverLicenseIdentification>
              <j:DriverLicenseExpirationDate>
                <nc:Date>2031-06-30</nc:Date>
              </j:DriverLicenseExpirationDate>
            </j:DriverLicense>
            <j:PersonClothing>
              <j:ClothingDescriptionText>Green hooded sweatshirt</j:ClothingDescriptionText>
            </j:PersonClothing>
            <j:PersonCautionInformationText>Needs medication</j:PersonCautionInformationText>
          </j:PersonAugmentation>
          <cyfs:PersonAugmentation>
            <cyfs:TribalAffiliationText>Navajo Nation</cyfs:TribalAffiliationText>
          </cyfs:PersonAugmentation>
        </nc:RoleOfPerson>
        <j:MissingPersonCircumstanceText xml:lang="en">Forced into a pickup outside the library</j:MissingPersonCircumstanceText>
        <j:MissingPersonLastSeenDate>
          <nc:DateTime>2026-04-12T17:10:00-07:00</nc:DateTime>
        </j:MissingPersonLastSeenDate>
        <j:MissingPersonLastSeenLocation>
          <nc:Address>
            <nc:AddressFullText>400 Ocotillo Street, Phoenix, AZ</nc:AddressFullText>
          </nc:Address>
          <nc:AddressCrossStreet>
            <nc:CrossStreetDescriptionText>Ocotillo Street and Fourth Avenue</nc:CrossStreetDescriptionText>
          </nc:AddressCrossStreet>
          <nc:LocationDescriptionText>The library parking lot</nc:LocationDescriptionText>
          <nc:Location2DGeospatialCoordinate>
            <nc:GeographicCoordinateLatitude>
              <nc:LatitudeDegreeValue>33.45</nc:LatitudeDegreeValue>
            </nc:GeographicCoordinateLatitude>
            <nc:GeographicCoordinateLongitude>
              <nc:LongitudeDegreeValue>-112.07</nc:LongitudeDegreeValue>
            </nc:GeographicCoordinateLongitude>
          </nc:Location2DGeospatialCoordinate>
          <nc:LocationLocale>
            <nc:LocaleNeighborhoodName>Old Town</nc:LocaleNeighborhoodName>
          </nc:LocationLocale>
        </j:MissingPersonLastSeenLocation>
        <n2-aa:MissingPersonAugmentation>
          <n2-aa:TravelDirectionText>East on Interstate 10</n2-aa:TravelDirectionText>
        </n2-aa:MissingPersonAugmentation>
      </j:MissingPerson>
      <j:Subject>
        <nc:RoleOfPerson>
          <nc:PersonBirthDate>
            <nc:Date>1979-02-17</nc:Date>
          </nc:PersonBirthDate>
          <nc:PersonName>
            <nc:PersonFullName>Garrick Stonewhistle</nc:PersonFullName>
          </nc:PersonName>
          <nc:PersonSexText>Male</nc:PersonSexText>
          <j:PersonAugmentation>
            <j:DriverLicense>
              <j:DriverLicenseIdentification>
                <nc:IdentificationID>041300027</nc:IdentificationID>
                <nc:IdentificationJurisdiction>
                  <nc:JurisdictionText>New Mexico</nc:JurisdictionText>
                </nc:IdentificationJurisdiction>
              </j:DriverLicenseIdentification>
              <j:DriverLicenseExpirationDate>
                <nc:Date>2031-06-30</nc:Date>
              </j:DriverLicenseExpirationDate>
            </j:DriverLicense>
          </j:PersonAugmentation>
        </nc:RoleOfPerson>
      </j:Subject>
    </n2-aa:AmberAlert>
  </n2:NLETSMailData>
</n2:NLETS>
