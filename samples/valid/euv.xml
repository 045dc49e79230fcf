<?xml version="1.0" encoding="UTF-8"?>
<!-- EUV: enter an unidentified victim of a catastrophe. -->
<n2:NLETS n2:version="4.00"
    xmlns:n2="http://www.nlets.org/niem/1.0"
    xmlns:nh2="http://www.nlets.org/niem/nlets-hdr/1.0"
    xmlns:nc="http://release.niem.gov/niem/niem-core/3.0/"
    xmlns:j="http://release.niem.gov/niem/domains/jxdm/5.1/"
    xmlns:gw="urn:nlets-gateway:extension:1.0">
  <n2:NLETSMessageHeader>
    <nh2:MessageKeyCodeText>EUV</nh2:MessageKeyCodeText>
    <nh2:OriginatingORIID>AZ0072300</nh2:OriginatingORIID>
    <nh2:DestinationORIID>FB</nh2:DestinationORIID>
  </n2:NLETSMessageHeader>
  <n2:NLETSUpdateData n2:key="EUV">
    <gw:UnidentifiedPersonEntry>
      <nc:CaseTrackingID>26-202</nc:CaseTrackingID>
      <gw:UnidentifiedPerson>
        <nc:RoleOfPerson>
          <j:PersonHairColorCode>BLK</j:PersonHairColorCode>
          <nc:PersonHeightMeasure>
            <nc:MeasureValueText>507</nc:MeasureValueText>
          </nc:PersonHeightMeasure>
          <j:PersonRaceCode>A</j:PersonRaceCode>
          <j:PersonSexCode>M</j:PersonSexCode>
          <nc:PersonWeightMeasure>
            <nc:MeasureValueText>150</nc:MeasureValueText>
          </nc:PersonWeightMeasure>
        </nc:RoleOfPerson>
        <gw:EstimatedBirthYearsText>1990-2000</gw:EstimatedBirthYearsText>
        <gw:PersonFoundDate>
          <nc:Date>2026-04-02</nc:Date>
        </gw:PersonFoundDate>
      </gw:UnidentifiedPerson>
    </gw:UnidentifiedPersonEntry>
  </n2:NLETSUpdateData>
</n2:NLETS>
