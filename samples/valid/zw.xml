<?xml version="1.0" encoding="UTF-8"?>
<!-- ZW: inquire by name and case number. -->
<n2:NLETS n2:version="4.00"
    xmlns:n2="http://www.nlets.org/niem/1.0"
    xmlns:nh2="http://www.nlets.org/niem/nlets-hdr/1.0"
    xmlns:nc="http://release.niem.gov/niem/niem-core/3.0/"
    xmlns:gw="urn:nlets-gateway:extension:1.0">
  <n2:NLETSMessageHeader>
    <nh2:MessageKeyCodeText>ZW</nh2:MessageKeyCodeText>
    <nh2:OriginatingORIID>AZ0072300</nh2:OriginatingORIID>
    <nh2:DestinationORIID>FB</nh2:DestinationORIID>
  </n2:NLETSMessageHeader>
  <n2:NLETSInquiryData n2:key="ZW">
    <gw:PersonInquiry>
      <nc:CaseTrackingID>26-100</nc:CaseTrackingID>
      <nc:Person>
        <nc:PersonName>
          <nc:PersonFullName>WRENFIELD,ODA</nc:PersonFullName>
        </nc:PersonName>
      </nc:Person>
    </gw:PersonInquiry>
  </n2:NLETSInquiryData>
</n2:NLETS>
