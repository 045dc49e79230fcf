<?xml version="1.0" encoding="UTF-8"?>
<!-- QWF: inquire by name, with each part of it tried as the surname. -->
<n2:NLETS n2:version="4.00"
    xmlns:n2="http://www.nlets.org/niem/1.0"
    xmlns:nh2="http://www.nlets.org/niem/nlets-hdr/1.0"
    xmlns:nc="http://release.niem.gov/niem/niem-core/3.0/"
    xmlns:gw="urn:nlets-gateway:extension:1.0">
  <n2:NLETSMessageHeader>
    <nh2:MessageKeyCodeText>QWF</nh2:MessageKeyCodeText>
    <nh2:OriginatingORIID>NM0010100</nh2:OriginatingORIID>
    <nh2:DestinationORIID>FB</nh2:DestinationORIID>
  </n2:NLETSMessageHeader>
  <n2:NLETSInquiryData n2:key="QWF">
    <gw:PersonInquiry>
      <nc:Person>
        <nc:PersonBirthDate>
          <nc:Date>2015-06-07</nc:Date>
        </nc:PersonBirthDate>
        <nc:PersonName>
          <nc:PersonFullName>ODA,WRENFIELD</nc:PersonFullName>
        </nc:PersonName>
      </nc:Person>
      <gw:ExpandedNameSearchIndicator>true</gw:ExpandedNameSearchIndicator>
    </gw:PersonInquiry>
  </n2:NLETSInquiryData>
</n2:NLETS>
