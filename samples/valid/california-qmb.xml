<?xml version="1.0" encoding="UTF-8"?>
<!-- California QMB: inquire on a boat by its registration. -->
<n2:NLETS n2:version="4.00"
    xmlns:n2="http://www.nlets.org/niem/1.0"
    xmlns:nh2="http://www.nlets.org/niem/nlets-hdr/1.0">
  <n2:NLETSMessageHeader>
    <nh2:MessageKeyCodeText>LQ</nh2:MessageKeyCodeText>
    <nh2:OriginatingORIID>CA0194200</nh2:OriginatingORIID>
    <nh2:DestinationORIID>FB</nh2:DestinationORIID>
  </n2:NLETSMessageHeader>
  <n2:NLETSInquiryData n2:key="LQ">
    <n2:InquiryDescriptionText>1N01SAMPLE.QMB.CA0194200.REG/CF4417ZX</n2:InquiryDescriptionText>
  </n2:NLETSInquiryData>
</n2:NLETS>
