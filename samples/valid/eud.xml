<?xml version="1.0" encoding="UTF-8"?>
<!-- EUD: enter an unidentified body, with ranges for age, height and weight. -->
<n2:NLETS n2:version="4.00"
    xmlns:n2="http://www.nlets.org/niem/1.0"
    xmlns:nh2="http://www.nlets.org/niem/nlets-hdr/1.0"
    xmlns:nc="http://release.niem.gov/niem/niem-core/3.0/"
    xmlns:j="http://release.niem.gov/niem/domains/jxdm/5.1/"
    xmlns:gw="urn:nlets-gateway:extension:1.0">
  <n2:NLETSMessageHeader>
    <nh2:MessageKeyCodeText>EUD</nh2:MessageKeyCodeText>
    <nh2:OriginatingORIID>AZ0072300</nh2:OriginatingORIID>
    <nh2:DestinationORIID>FB</nh2:DestinationORIID>
  </n2:NLETSMessageHeader>
  <n2:NLETSUpdateData n2:key="EUD">
    <gw:UnidentifiedPersonEntry>
      <nc:CaseTrackingID>26-200</nc:CaseTrackingID>
      <gw:UnidentifiedPerson>
        <nc:RoleOfPerson>
          <nc:PersonDeathDate>
            <nc:Date>2026-03-01</nc:Date>
          </nc:PersonDeathDate>
          <j:PersonEyeColorCode>BRO</j:PersonEyeColorCode>
          <j:PersonHairColorCode>BRO</j:PersonHairColorCode>
          <nc:PersonHeightMeasure>
            <nc:MeasureValueText>508-511</nc:MeasureValueText>
          </nc:PersonHeightMeasure>
          <j:PersonRaceCode>W</j:PersonRaceCode>
          <j:PersonSexCode>M</j:PersonSexCode>
          <nc:PersonWeightMeasure>
            <nc:MeasureValueText>160-180</nc:MeasureValueText>
          </nc:PersonWeightMeasure>
          <j:PersonAugmentation>
            <j:PersonBodyPartsText>ALL</j:PersonBodyPartsText>
          </j:PersonAugmentation>
        </nc:RoleOfPerson>
        <gw:EstimatedBirthYearsText>1970-1980</gw:EstimatedBirthYearsText>
        <gw:PersonFoundDate>
          <nc:Date>2026-03-20</nc:Date>
        </gw:PersonFoundDate>
        <gw:DeathMannerCode>U</gw:DeathMannerCode>
      </gw:UnidentifiedPerson>
    </gw:UnidentifiedPersonEntry>
  </n2:NLETSUpdateData>
</n2:NLETS>
