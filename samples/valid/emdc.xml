<?xml version="1.0" encoding="UTF-8"?>
<!-- EMDC: enter a person with a disability, with a caution. -->
<n2:NLETS n2:version="4.00"
    xmlns:n2="http://www.nlets.org/niem/1.0"
    xmlns:nh2="http://www.nlets.org/niem/nlets-hdr/1.0"
    xmlns:nc="http://release.niem.gov/niem/niem-core/3.0/"
    xmlns:j="http://release.niem.gov/niem/domains/jxdm/5.1/"
    xmlns:gw="urn:nlets-gateway:extension:1.0">
  <n2:NLETSMessageHeader>
    <nh2:MessageKeyCodeText>EMDC</nh2:MessageKeyCodeText>
    <nh2:OriginatingORIID>AZ0072300</nh2:OriginatingORIID>
    <nh2:DestinationORIID>FB</nh2:DestinationORIID>
  </n2:NLETSMessageHeader>
  <n2:NLETSUpdateData n2:key="EMDC">
    <gw:MissingPersonEntry>
      <nc:CaseTrackingID>26-102</nc:CaseTrackingID>
      <j:MissingPerson>
        <nc:RoleOfPerson>
          <nc:PersonBirthDate>
            <nc:Date>1952-09-30</nc:Date>
          </nc:PersonBirthDate>
          <j:PersonEyeColorCode>BRO</j:PersonEyeColorCode>
          <j:PersonHairColorCode>WHI</j:PersonHairColorCode>
          <nc:PersonHeightMeasure>
            <nc:MeasureValueText>511</nc:MeasureValueText>
          </nc:PersonHeightMeasure>
          <nc:PersonName>
            <nc:PersonFullName>BRISTLECOMB,IVO</nc:PersonFullName>
          </nc:PersonName>
          <j:PersonRaceCode>W</j:PersonRaceCode>
          <j:PersonSexCode>M</j:PersonSexCode>
          <nc:PersonWeightMeasure>
            <nc:MeasureValueText>180</nc:MeasureValueText>
          </nc:PersonWeightMeasure>
          <j:PersonAugmentation>
            <j:PersonCautionInformationCode>90</j:PersonCautionInformationCode>
          </j:PersonAugmentation>
        </nc:RoleOfPerson>
        <j:MissingPersonDisappearanceCategoryCode>MP</j:MissingPersonDisappearanceCategoryCode>
        <j:MissingPersonLastSeenDate>
          <nc:Date>2026-04-01</nc:Date>
        </j:MissingPersonLastSeenDate>
      </j:MissingPerson>
    </gw:MissingPersonEntry>
  </n2:NLETSUpdateData>
</n2:NLETS>
