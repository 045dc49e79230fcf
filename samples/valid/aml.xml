<?xml version="1.0" encoding="UTF-8"?>
<!-- AML: an administrative message for law enforcement only, to two states. -->
<n2:NLETS n2:version="4.00"
    xmlns:n2="http://www.nlets.org/niem/1.0"
    xmlns:nh2="http://www.nlets.org/niem/nlets-hdr/1.0">
  <n2:NLETSMessageHeader>
    <nh2:MessageKeyCodeText>AML</nh2:MessageKeyCodeText>
    <nh2:OriginatingORIID>AZ0072300</nh2:OriginatingORIID>
    <nh2:DestinationORIID>NM</nh2:DestinationORIID>
    <nh2:DestinationORIID>NV</nh2:DestinationORIID>
    <nh2:DocumentControlFieldText>SAMPLE0003</nh2:DocumentControlFieldText>
  </n2:NLETSMessageHeader>
  <n2:NLETSMailData n2:key="AML">
    <n2:MailMessageText>Detectives on case 26-100 ask to hear of any similar approach to a child.</n2:MailMessageText>
  </n2:NLETSMailData>
</n2:NLETS>
