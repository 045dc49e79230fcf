<?xml version="1.0" encoding="UTF-8"?>
<!-- NIEM 3.1 allows a declaration date here, and our subset lacks it. -->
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
      <n2-aa:AmberAlertID>26-0500</n2-aa:AmberAlertID>
      <n2-aa:AmberAlertDateTime>
        <nc:DateTime>2026-04-12T19:05:00-07:00</nc:DateTime>
      </n2-aa:AmberAlertDateTime>
      <n2-aa:AmberAlertStatusText>Activate</n2-aa:AmberAlertStatusText>
      <nc:ContactInformation>
        <nc:ContactTelephoneNumber>
          <nc:FullTelephoneNumber>
            <nc:TelephoneNumberFullID>602-555-0142</nc:TelephoneNumberFullID>
          </nc:FullTelephoneNumber>
        </nc:ContactTelephoneNumber>
      </nc:ContactInformation>
      <j:MissingPerson>
        <nc:RoleOfPerson>
          <nc:PersonBirthDate>
            <nc:Date>2015-06-07</nc:Date>
          </nc:PersonBirthDate>
          <nc:PersonEyeColorText>Brown</nc:PersonEyeColorText>
          <nc:PersonHairColorText>Brown</nc:PersonHairColorText>
          <nc:PersonHeightMeasure>
            <nc:MeasureValueText>4'5"</nc:MeasureValueText>
          </nc:PersonHeightMeasure>
          <nc:PersonName>
            <nc:PersonFullName>Oda Wrenfield</nc:PersonFullName>
          </nc:PersonName>
          <nc:PersonRaceText>White</nc:PersonRaceText>
          <nc:PersonSexText>Female</nc:PersonSexText>
          <nc:PersonWeightMeasure>
            <nc:MeasureValueText>70 lbs</nc:MeasureValueText>
          </nc:PersonWeightMeasure>
        </nc:RoleOfPerson>
        <j:MissingPersonDeclarationDate>
          <nc:Date>2026-04-12</nc:Date>
        </j:MissingPersonDeclarationDate>
        <j:MissingPersonLastSeenDate>
          <nc:DateTime>2026-04-12T17:40:00-07:00</nc:DateTime>
        </j:MissingPersonLastSeenDate>
      </j:MissingPerson>
    </n2-aa:AmberAlert>
  </n2:NLETSMailData>
</n2:NLETS>
