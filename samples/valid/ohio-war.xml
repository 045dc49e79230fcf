<?xml version="1.0" encoding="UTF-8"?>
<!-- Ohio WAR: list what an agency entered in one month. -->
<n2:NLETS n2:version="4.00"
    xmlns:n2="http://www.nlets.org/niem/1.0"
    xmlns:nh2="http://www.nlets.org/niem/nlets-hdr/1.0">
  <n2:NLETSMessageHeader>
    <nh2:MessageKeyCodeText>LQ</nh2:MessageKeyCodeText>
    <nh2:OriginatingORIID>OH0250000</nh2:OriginatingORIID>
    <nh2:DestinationORIID>FB</nh2:DestinationORIID>
  </n2:NLETSMessageHeader>
  <n2:NLETSInquiryData n2:key="LQ">
    <n2:InquiryDescriptionText>1N01SAMPLE.WAR.OH0250000.MON/202604</n2:InquiryDescriptionText>
  </n2:NLETSInquiryData>
</n2:NLETS>
