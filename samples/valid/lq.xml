<?xml version="1.0" encoding="UTF-8"?>
<!-- LQ: a free-text inquiry to another agency, which is relayed as it is. -->
<n2:NLETS n2:version="4.00"
    xmlns:n2="http://www.nlets.org/niem/1.0"
    xmlns:nh2="http://www.nlets.org/niem/nlets-hdr/1.0">
  <n2:NLETSMessageHeader>
    <nh2:MessageKeyCodeText>LQ</nh2:MessageKeyCodeText>
    <nh2:OriginatingORIID>AZ0072300</nh2:OriginatingORIID>
    <nh2:DestinationORIID>NM0010100</nh2:DestinationORIID>
    <nh2:DocumentControlFieldText>SAMPLE0003</nh2:DocumentControlFieldText>
  </n2:NLETSMessageHeader>
  <n2:NLETSInquiryData n2:key="LQ">
    <n2:InquiryDescriptionText>Have you had any contact with the driver of plate BRK2290?</n2:InquiryDescriptionText>
  </n2:NLETSInquiryData>
</n2:NLETS>
