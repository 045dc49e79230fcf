<?xml version="1.0" encoding="UTF-8"?>
<!-- MU: change the manner of death, and delete the eye color. -->
<n2:NLETS n2:version="4.00"
    xmlns:n2="http://www.nlets.org/niem/1.0"
    xmlns:nh2="http://www.nlets.org/niem/nlets-hdr/1.0"
    xmlns:nc="http://release.niem.gov/niem/niem-core/3.0/"
    xmlns:j="http://release.niem.gov/niem/domains/jxdm/5.1/"
    xmlns:gw="urn:nlets-gateway:extension:1.0">
  <n2:NLETSMessageHeader>
    <nh2:MessageKeyCodeText>MU</nh2:MessageKeyCodeText>
    <nh2:OriginatingORIID>AZ0072300</nh2:OriginatingORIID>
    <nh2:DestinationORIID>FB</nh2:DestinationORIID>
  </n2:NLETSMessageHeader>
  <n2:NLETSUpdateData n2:key="MU">
    <gw:UnidentifiedPersonModification>
      <gw:RecordReference>
        <j:PersonNCICIdentification>
          <nc:IdentificationID>U000000158</nc:IdentificationID>
        </j:PersonNCICIdentification>
        <nc:CaseTrackingID>26-200</nc:CaseTrackingID>
      </gw:RecordReference>
      <gw:UnidentifiedPerson>
        <gw:DeathMannerCode>A</gw:DeathMannerCode>
      </gw:UnidentifiedPerson>
      <gw:DeletedFieldCode>EYE</gw:DeletedFieldCode>
    </gw:UnidentifiedPersonModification>
  </n2:NLETSUpdateData>
</n2:NLETS>
