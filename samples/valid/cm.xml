<?xml version="1.0" encoding="UTF-8"?>
<!-- CM: the owner clears its record. -->
<n2:NLETS n2:version="4.00"
    xmlns:n2="http://www.nlets.org/niem/1.0"
    xmlns:nh2="http://www.nlets.org/niem/nlets-hdr/1.0"
    xmlns:nc="http://release.niem.gov/niem/niem-core/3.0/"
    xmlns:gw="urn:nlets-gateway:extension:1.0">
  <n2:NLETSMessageHeader>
    <nh2:MessageKeyCodeText>CM</nh2:MessageKeyCodeText>
    <nh2:OriginatingORIID>AZ0072300</nh2:OriginatingORIID>
    <nh2:DestinationORIID>FB</nh2:DestinationORIID>
  </n2:NLETSMessageHeader>
  <n2:NLETSUpdateData n2:key="CM">
    <gw:RecordClear>
      <gw:RecordReference>
        <nc:PersonName>
          <nc:PersonFullName>ALDERMOOR,BRAM</nc:PersonFullName>
        </nc:PersonName>
        <nc:CaseTrackingID>26-101</nc:CaseTrackingID>
      </gw:RecordReference>
      <gw:ClearDate>
        <nc:Date>2026-04-12</nc:Date>
      </gw:ClearDate>
      <gw:RemovalReasonText>VOL RETURN 20260412</gw:RemovalReasonText>
    </gw:RecordClear>
  </n2:NLETSUpdateData>
</n2:NLETS>
