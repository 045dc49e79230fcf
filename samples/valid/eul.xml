<?xml version="1.0" encoding="UTF-8"?>
<!-- EUL: enter a living person who cannot say who she is. -->
<n2:NLETS n2:version="4.00"
    xmlns:n2="http://www.nlets.org/niem/1.0"
    xmlns:nh2="http://www.nlets.org/niem/nlets-hdr/1.0"
    xmlns:nc="http://release.niem.gov/niem/niem-core/3.0/"
    xmlns:j="http://release.niem.gov/niem/domains/jxdm/5.1/"
    xmlns:gw="urn:nlets-gateway:extension:1.0">
  <n2:NLETSMessageHeader>
    <nh2:MessageKeyCodeText>EUL</nh2:MessageKeyCodeText>
    <nh2:OriginatingORIID>AZ0072300</nh2:OriginatingORIID>
    <nh2:DestinationORIID>FB</nh2:DestinationORIID>
  </n2:NLETSMessageHeader>
  <n2:NLETSUpdateData n2:key="EUL">
    <gw:UnidentifiedPersonEntry>
      <nc:CaseTrackingID>26-201</nc:CaseTrackingID>
      <gw:UnidentifiedPerson>
        <nc:RoleOfPerson>
          <j:PersonEyeColorCode>BRO</j:PersonEyeColorCode>
          <j:PersonHairColorCode>GRY</j:PersonHairColorCode>
          <nc:PersonHeightMeasure>
            <nc:MeasureValueText>503</nc:MeasureValueText>
          </nc:PersonHeightMeasure>
          <j:PersonRaceCode>B</j:PersonRaceCode>
          <j:PersonSexCode>F</j:PersonSexCode>
          <nc:PersonWeightMeasure>
            <nc:MeasureValueText>120</nc:MeasureValueText>
          </nc:PersonWeightMeasure>
        </nc:RoleOfPerson>
        <gw:EstimatedBirthYearsText>1945-1955</gw:EstimatedBirthYearsText>
      </gw:UnidentifiedPerson>
      <nc:CommentText>FOUND AT THE BUS STATION</nc:CommentText>
    </gw:UnidentifiedPersonEntry>
  </n2:NLETSUpdateData>
</n2:NLETS>
