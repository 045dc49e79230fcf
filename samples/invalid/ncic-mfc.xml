<?xml version="1.0" encoding="UTF-8"?>
<!-- QII has no field for the color of the eyes. -->
<n2:NLETS n2:version="4.00"
    xmlns:n2="http://www.nlets.org/niem/1.0"
    xmlns:nh2="http://www.nlets.org/niem/nlets-hdr/1.0"
    xmlns:nc="http://release.niem.gov/niem/niem-core/3.0/"
    xmlns:j="http://release.niem.gov/niem/domains/jxdm/5.1/"
    xmlns:gw="urn:nlets-gateway:extension:1.0">
  <n2:NLETSMessageHeader>
    <nh2:MessageKeyCodeText>QII</nh2:MessageKeyCodeText>
    <nh2:OriginatingORIID>NM0010100</nh2:OriginatingORIID>
    <nh2:DestinationORIID>FB</nh2:DestinationORIID>
  </n2:NLETSMessageHeader>
  <n2:NLETSInquiryData n2:key="QII">
    <gw:PersonInquiry>
      <nc:Person>
        <j:PersonEyeColorCode>BRO</j:PersonEyeColorCode>
        <j:PersonAugmentation>
          <j:PersonNCICIdentification>
            <nc:IdentificationID>M000000018</nc:IdentificationID>
          </j:PersonNCICIdentification>
        </j:PersonAugmentation>
      </nc:Person>
    </gw:PersonInquiry>
  </n2:NLETSInquiryData>
</n2:NLETS>
