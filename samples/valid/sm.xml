<?xml version="1.0" encoding="UTF-8"?>
<!-- SM: a status message. -->
<n2:NLETS n2:version="4.00"
    xmlns:n2="http://www.nlets.org/niem/1.0"
    xmlns:nh2="http://www.nlets.org/niem/nlets-hdr/1.0">
  <n2:NLETSMessageHeader>
    <nh2:MessageKeyCodeText>SM</nh2:MessageKeyCodeText>
    <nh2:OriginatingORIID>AZ0072300</nh2:OriginatingORIID>
    <nh2:DestinationORIID>NM</nh2:DestinationORIID>
    <nh2:DocumentControlFieldText>SAMPLE0003</nh2:DocumentControlFieldText>
  </n2:NLETSMessageHeader>
  <n2:NLETSMailData n2:key="SM">
    <n2:StatusMessageText>AZ0072300 will be out of service from 0200 to 0230 MST.</n2:StatusMessageText>
  </n2:NLETSMailData>
</n2:NLETS>
