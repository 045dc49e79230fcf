<?xml version="1.0" encoding="UTF-8"?>
<!-- AA: a later version of aa-standardized.xml, correcting the van's color and the suspect's hair. -->
<n2:NLETS n2:version="4.00"
    xmlns:n2="http://www.nlets.org/niem/1.0"
    xmlns:nh2="http://www.nlets.org/niem/nlets-hdr/1.0"
    xmlns:n2-aa="http://www.nlets.org/niem/nlets-amber-alert/1.0"
    xmlns:nc="http://release.niem.gov/niem/niem-core/3.0/"
    xmlns:j="http://release.niem.gov/niem/domains/jxdm/5.1/">
  <n2:NLETSMessageHeader>
    <nh2:MessageKeyCodeText>AA</nh2:MessageKeyCodeText>
    <nh2:OriginatingORIID>AZ0072300</nh2:OriginatingORIID>
    <nh2:DestinationORIID>AZ</nh2:DestinationORIID>
    <nh2:DocumentControlFieldText>SAMPLE0005</nh2:DocumentControlFieldText>
  </n2:NLETSMessageHeader>
  <n2:NLETSMailData n2:key="AA">
    <n2-aa:AmberAlert>
      <n2-aa:AmberAlertID>26-0412</n2-aa:AmberAlertID>
      <n2-aa:AmberAlertDateTime>
        <nc:DateTime>2026-04-12T19:35:00-07:00</nc:DateTime>
      </n2-aa:AmberAlertDateTime>
      <n2-aa:AmberAlertStatusText>Update</n2-aa:AmberAlertStatusText>
      <nc:ContactInformation>
        <nc:ContactTelephoneNumber>
          <nc:FullTelephoneNumber>
            <nc:TelephoneNumberFullID>602-555-0142</nc:TelephoneNumberFullID>
          </nc:FullTelephoneNumber>
        </nc:ContactTelephoneNumber>
        <nc:ContactEntity>
          <nc:EntityOrganization>
            <nc:OrganizationName>Saguaro Flats Police</nc:OrganizationName>
          </nc:EntityOrganization>
        </nc:ContactEntity>
      </nc:ContactInformation>
      <n2-aa:AmberAlertDisseminationTarget>
        <nc:LocationCountyName>Maricopa</nc:LocationCountyName>
        <nc:LocationStateUSPostalServiceCode>AZ</nc:LocationStateUSPostalServiceCode>
      </n2-aa:AmberAlertDisseminationTarget>
      <nc:Vehicle>
        <nc:ConveyanceColorPrimaryText>Gray</nc:ConveyanceColorPrimaryText>
        <nc:ItemMakeName>Toyota</nc:ItemMakeName>
        <nc:ItemModelName>Sienna</nc:ItemModelName>
        <nc:ItemModelYearDate>2017</nc:ItemModelYearDate>
        <nc:ItemStyleText>minivan</nc:ItemStyleText>
        <n2-aa:ConveyanceAugmentation>
          <j:ConveyanceRegistration>
            <j:ConveyanceRegistrationPlateIdentification>
              <nc:IdentificationID>CTW 4417</nc:IdentificationID>
              <nc:IdentificationJurisdiction>
                <nc:LocationStateName>Arizona</nc:LocationStateName>
              </nc:IdentificationJurisdiction>
            </j:ConveyanceRegistrationPlateIdentification>
          </j:ConveyanceRegistration>
        </n2-aa:ConveyanceAugmentation>
      </nc:Vehicle>
      <j:MissingPerson>
        <nc:RoleOfPerson>
          <nc:PersonBirthDate>
            <nc:Date>2019-03-14</nc:Date>
          </nc:PersonBirthDate>
          <nc:PersonEyeColorText>hazel</nc:PersonEyeColorText>
          <nc:PersonHairColorText>long brown hair</nc:PersonHairColorText>
          <nc:PersonHeightMeasure>
            <nc:MeasureValueText>3'11"</nc:MeasureValueText>
          </nc:PersonHeightMeasure>
          <nc:PersonName>
            <nc:PersonFullName>Marisél Quillfeather</nc:PersonFullName>
          </nc:PersonName>
          <nc:PersonPhysicalFeature>
            <nc:PhysicalFeatureDescriptionText>scar on left knee</nc:PhysicalFeatureDescriptionText>
          </nc:PersonPhysicalFeature>
          <nc:PersonRaceText>White</nc:PersonRaceText>
          <nc:PersonSexText>Female</nc:PersonSexText>
          <nc:PersonWeightMeasure>
            <nc:MeasureValueText>about 48 lbs</nc:MeasureValueText>
          </nc:PersonWeightMeasure>
          <j:PersonAugmentation>
            <j:PersonClothing>
              <j:ClothingDescriptionText>yellow raincoat, red boots</j:ClothingDescriptionText>
            </j:PersonClothing>
          </j:PersonAugmentation>
        </nc:RoleOfPerson>
        <j:MissingPersonCircumstanceText>Taken from a playground</j:MissingPersonCircumstanceText>
        <j:MissingPersonLastSeenDate>
          <nc:DateTime>2026-04-13T00:40:00Z</nc:DateTime>
        </j:MissingPersonLastSeenDate>
        <j:MissingPersonLastSeenLocation>
          <nc:Address>
            <nc:AddressFullText>Ocotillo Park, Phoenix, AZ</nc:AddressFullText>
          </nc:Address>
        </j:MissingPersonLastSeenLocation>
      </j:MissingPerson>
      <j:Subject>
        <nc:RoleOfPerson>
          <nc:PersonBirthDate>
            <nc:Date>1984-09-02</nc:Date>
          </nc:PersonBirthDate>
          <nc:PersonHairColorText>black</nc:PersonHairColorText>
          <nc:PersonHeightMeasure>
            <nc:MeasureValueText>6 ft 1 in</nc:MeasureValueText>
          </nc:PersonHeightMeasure>
          <nc:PersonName>
            <nc:PersonFullName>Corvin Thackerly</nc:PersonFullName>
          </nc:PersonName>
          <nc:PersonSexText>Male</nc:PersonSexText>
          <j:PersonAugmentation>
            <j:PersonCautionInformationText>may be armed</j:PersonCautionInformationText>
          </j:PersonAugmentation>
        </nc:RoleOfPerson>
      </j:Subject>
    </n2-aa:AmberAlert>
  </n2:NLETSMailData>
</n2:NLETS>
