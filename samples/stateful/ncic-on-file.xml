<?xml version="1.0" encoding="UTF-8"?>
<!-- The same agency enters the same child again. -->
<n2:NLETS n2:version="4.00"
    xmlns:n2="http://www.nlets.org/niem/1.0"
    xmlns:nh2="http://www.nlets.org/niem/nlets-hdr/1.0"
    xmlns:nc="http://release.niem.gov/niem/niem-core/3.0/"
    xmlns:j="http://release.niem.gov/niem/domains/jxdm/5.1/"
    xmlns:gw="urn:nlets-gateway:extension:1.0">
  <n2:NLETSMessageHeader>
    <nh2:MessageKeyCodeText>EME</nh2:MessageKeyCodeText>
    <nh2:OriginatingORIID>AZ0072300</nh2:OriginatingORIID>
    <nh2:DestinationORIID>FB</nh2:DestinationORIID>
  </n2:NLETSMessageHeader>
  <n2:NLETSUpdateData n2:key="EME">
    <gw:MissingPersonEntry>
      <nc:CaseTrackingID>26-100</nc:CaseTrackingID>
      <j:MissingPerson>
        <nc:RoleOfPerson>
          <nc:PersonBirthDate>
            <nc:Date>2015-06-07</nc:Date>
          </nc:PersonBirthDate>
          <j:PersonEyeColorCode>BRO</j:PersonEyeColorCode>
          <j:PersonHairColorCode>BRO</j:PersonHairColorCode>
          <nc:PersonHeightMeasure>
            <nc:MeasureValueText>405</nc:MeasureValueText>
          </nc:PersonHeightMeasure>
          <nc:PersonName>
            <nc:PersonFullName>WRENFIELD,ODA</nc:PersonFullName>
          </nc:PersonName>
          <j:PersonRaceCode>W</j:PersonRaceCode>
          <j:PersonSexCode>F</j:PersonSexCode>
          <nc:PersonWeightMeasure>
            <nc:MeasureValueText>070</nc:MeasureValueText>
          </nc:PersonWeightMeasure>
        </nc:RoleOfPerson>
        <j:MissingPersonDisappearanceCategoryCode>MP</j:MissingPersonDisappearanceCategoryCode>
        <j:MissingPersonLastSeenDate>
          <nc:Date>2026-04-01</nc:Date>
        </j:MissingPersonLastSeenDate>
      </j:MissingPerson>
    </gw:MissingPersonEntry>
  </n2:NLETSUpdateData>
</n2:NLETS>
