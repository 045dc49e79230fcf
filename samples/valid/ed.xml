<?xml version="1.0" encoding="UTF-8"?>
<!-- ED: enter a dental chart, tooth by tooth. -->
<n2:NLETS n2:version="4.00"
    xmlns:n2="http://www.nlets.org/niem/1.0"
    xmlns:nh2="http://www.nlets.org/niem/nlets-hdr/1.0"
    xmlns:nc="http://release.niem.gov/niem/niem-core/3.0/"
    xmlns:j="http://release.niem.gov/niem/domains/jxdm/5.1/"
    xmlns:gw="urn:nlets-gateway:extension:1.0">
  <n2:NLETSMessageHeader>
    <nh2:MessageKeyCodeText>ED</nh2:MessageKeyCodeText>
    <nh2:OriginatingORIID>AZ0072300</nh2:OriginatingORIID>
    <nh2:DestinationORIID>FB</nh2:DestinationORIID>
  </n2:NLETSMessageHeader>
  <n2:NLETSUpdateData n2:key="ED">
    <gw:DentalUpdate>
      <gw:RecordReference>
        <j:PersonNCICIdentification>
          <nc:IdentificationID>M000000018</nc:IdentificationID>
        </j:PersonNCICIdentification>
        <nc:CaseTrackingID>26-100</nc:CaseTrackingID>
      </gw:RecordReference>
      <gw:DentalRecord>
        <j:PersonDentalXRayAvailableIndicator>true</j:PersonDentalXRayAvailableIndicator>
        <j:PersonDentalPhotoModelAvailableIndicator>false</j:PersonDentalPhotoModelAvailableIndicator>
        <nc:CommentText>CHART HELD BY THE FAMILY DENTIST</nc:CommentText>
        <gw:Tooth>
          <gw:ToothPositionID>03</gw:ToothPositionID>
          <j:PersonDentalCharacteristicNCICCode>M</j:PersonDentalCharacteristicNCICCode>
          <j:PersonDentalCharacteristicNCICCode>O</j:PersonDentalCharacteristicNCICCode>
        </gw:Tooth>
        <gw:Tooth>
          <gw:ToothPositionID>14</gw:ToothPositionID>
          <j:PersonDentalCharacteristicNCICCode>O</j:PersonDentalCharacteristicNCICCode>
        </gw:Tooth>
        <gw:Tooth>
          <gw:ToothPositionID>19</gw:ToothPositionID>
          <j:PersonDentalCharacteristicNCICCode>X</j:PersonDentalCharacteristicNCICCode>
        </gw:Tooth>
      </gw:DentalRecord>
    </gw:DentalUpdate>
  </n2:NLETSUpdateData>
</n2:NLETS>
