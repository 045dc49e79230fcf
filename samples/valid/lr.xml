<?xml version="1.0" encoding="UTF-8"?>
<!-- LR: the answer to lq.xml, with the same control field. -->
<n2:NLETS n2:version="4.00"
    xmlns:n2="http://www.nlets.org/niem/1.0"
    xmlns:nh2="http://www.nlets.org/niem/nlets-hdr/1.0">
  <n2:NLETSMessageHeader>
    <nh2:MessageKeyCodeText>LR</nh2:MessageKeyCodeText>
    <nh2:OriginatingORIID>NM0010100</nh2:OriginatingORIID>
    <nh2:DestinationORIID>AZ0072300</nh2:DestinationORIID>
    <nh2:DocumentControlFieldText>SAMPLE0003</nh2:DocumentControlFieldText>
  </n2:NLETSMessageHeader>
  <n2:NLETSResponseData n2:key="LR">
    <n2:ResponseText>We have had no contact with that driver.</n2:ResponseText>
  </n2:NLETSResponseData>
</n2:NLETS>
