<?xml version="1.0" encoding="UTF-8"?>
<!-- A message may have five destinations; this has six. -->
<n2:NLETS n2:version="4.00"
    xmlns:n2="http://www.nlets.org/niem/1.0"
    xmlns:nh2="http://www.nlets.org/niem/nlets-hdr/1.0">
  <n2:NLETSMessageHeader>
    <nh2:MessageKeyCodeText>AM</nh2:MessageKeyCodeText>
    <nh2:OriginatingORIID>AZ0072300</nh2:OriginatingORIID>
    <nh2:DestinationORIID>CA</nh2:DestinationORIID>
    <nh2:DestinationORIID>CO</nh2:DestinationORIID>
    <nh2:DestinationORIID>NM</nh2:DestinationORIID>
    <nh2:DestinationORIID>NV</nh2:DestinationORIID>
    <nh2:DestinationORIID>TX</nh2:DestinationORIID>
    <nh2:DestinationORIID>UT</nh2:DestinationORIID>
  </n2:NLETSMessageHeader>
  <n2:NLETSMailData n2:key="AM">
    <n2:MailMessageText>Please telephone our records desk.</n2:MailMessageText>
  </n2:NLETSMailData>
</n2:NLETS>
