<?xml version="1.0" encoding="UTF-8"?>
<!-- ZV: inquire by VIN. -->
<n2:NLETS n2:version="4.00"
    xmlns:n2="http://www.nlets.org/niem/1.0"
    xmlns:nh2="http://www.nlets.org/niem/nlets-hdr/1.0"
    xmlns:nc="http://release.niem.gov/niem/niem-core/3.0/"
    xmlns:j="http://release.niem.gov/niem/domains/jxdm/5.1/"
    xmlns:gw="urn:nlets-gateway:extension:1.0">
  <n2:NLETSMessageHeader>
    <nh2:MessageKeyCodeText>ZV</nh2:MessageKeyCodeText>
    <nh2:OriginatingORIID>AZ0072300</nh2:OriginatingORIID>
    <nh2:DestinationORIID>FB</nh2:DestinationORIID>
  </n2:NLETSMessageHeader>
  <n2:NLETSInquiryData n2:key="ZV">
    <gw:VehicleInquiry>
      <nc:Vehicle>
        <nc:VehicleIdentification>
          <nc:IdentificationID>1FAHP3F20CL000417</nc:IdentificationID>
        </nc:VehicleIdentification>
        <j:VehicleMakeCode>FORD</j:VehicleMakeCode>
      </nc:Vehicle>
    </gw:VehicleInquiry>
  </n2:NLETSInquiryData>
</n2:NLETS>
