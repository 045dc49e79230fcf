<?xml version="1.0" encoding="UTF-8"?>
<!-- EMP: enter a person with information. -->
<n2:NLETS n2:version="4.00"
    xmlns:n2="http://www.nlets.org/niem/1.0"
    xmlns:nh2="http://www.nlets.org/niem/nlets-hdr/1.0"
    xmlns:nc="http://release.niem.gov/niem/niem-core/3.0/"
    xmlns:j="http://release.niem.gov/niem/domains/jxdm/5.1/"
    xmlns:gw="urn:nlets-gateway:extension:1.0">
  <n2:NLETSMessageHeader>
    <nh2:MessageKeyCodeText>EMP</nh2:MessageKeyCodeText>
    <nh2:OriginatingORIID>AZ0072300</nh2:OriginatingORIID>
    <nh2:DestinationORIID>FB</nh2:DestinationORIID>
  </n2:NLETSMessageHeader>
  <n2:NLETSUpdateData n2:key="EMP">
    <gw:PersonWithInformationUpdate>
      <gw:RecordReference>
        <nc:PersonName>
          <nc:PersonFullName>WRENFIELD,ODA</nc:PersonFullName>
        </nc:PersonName>
        <nc:CaseTrackingID>26-100</nc:CaseTrackingID>
      </gw:RecordReference>
      <gw:PersonWithInformation>
        <nc:RoleOfPerson>
          <nc:PersonBirthDate>
            <nc:Date>1982-04-15</nc:Date>
          </nc:PersonBirthDate>
          <j:PersonEyeColorCode>BLU</j:PersonEyeColorCode>
          <j:PersonHairColorCode>BRO</j:PersonHairColorCode>
          <nc:PersonHeightMeasure>
            <nc:MeasureValueText>600</nc:MeasureValueText>
          </nc:PersonHeightMeasure>
          <nc:PersonName>
            <nc:PersonFullName>MARROWGATE,SILAS</nc:PersonFullName>
          </nc:PersonName>
          <j:PersonRaceCode>W</j:PersonRaceCode>
          <j:PersonSexCode>M</j:PersonSexCode>
          <j:PersonSkinToneCode>FAR</j:PersonSkinToneCode>
          <nc:PersonWeightMeasure>
            <nc:MeasureValueText>190</nc:MeasureValueText>
          </nc:PersonWeightMeasure>
        </nc:RoleOfPerson>
        <nc:CommentText>A NEIGHBOR WHO LEFT TOWN THE SAME DAY</nc:CommentText>
      </gw:PersonWithInformation>
    </gw:PersonWithInformationUpdate>
  </n2:NLETSUpdateData>
</n2:NLETS>
