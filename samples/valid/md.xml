<?xml version="1.0" encoding="UTF-8"?>
<!-- MD: recode a tooth, and delete the remarks. -->
<n2:NLETS n2:version="4.00"
    xmlns:n2="http://www.nlets.org/niem/1.0"
    xmlns:nh2="http://www.nlets.org/niem/nlets-hdr/1.0"
    xmlns:nc="http://release.niem.gov/niem/niem-core/3.0/"
    xmlns:j="http://release.niem.gov/niem/domains/jxdm/5.1/"
    xmlns:gw="urn:nlets-gateway:extension:1.0">
  <n2:NLETSMessageHeader>
    <nh2:MessageKeyCodeText>MD</nh2:MessageKeyCodeText>
    <nh2:OriginatingORIID>AZ0072300</nh2:OriginatingORIID>
    <nh2:DestinationORIID>FB</nh2:DestinationORIID>
  </n2:NLETSMessageHeader>
  <n2:NLETSUpdateData n2:key="MD">
    <gw:DentalUpdate>
      <gw:RecordReference>
        <j:PersonNCICIdentification>
          <nc:IdentificationID>M000000018</nc:IdentificationID>
        </j:PersonNCICIdentification>
        <nc:CaseTrackingID>26-100</nc:CaseTrackingID>
      </gw:RecordReference>
      <gw:DentalRecord>
        <gw:Tooth>
          <gw:ToothPositionID>14</gw:ToothPositionID>
          <j:PersonDentalCharacteristicNCICCode>M</j:PersonDentalCharacteristicNCICCode>
          <j:PersonDentalCharacteristicNCICCode>O</j:PersonDentalCharacteristicNCICCode>
          <j:PersonDentalCharacteristicNCICCode>D</j:PersonDentalCharacteristicNCICCode>
        </gw:Tooth>
      </gw:DentalRecord>
      <gw:DeletedFieldCode>DRE</gw:DeletedFieldCode>
    </gw:DentalUpdate>
  </n2:NLETSUpdateData>
</n2:NLETS>
