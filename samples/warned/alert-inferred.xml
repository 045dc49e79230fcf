<?xml version="1.0" encoding="UTF-8"?>
<!-- No label says who the child is, so the reply asks the sender to check the entry. -->
<n2:NLETS n2:version="4.00"
    xmlns:n2="http://www.nlets.org/niem/1.0"
    xmlns:nh2="http://www.nlets.org/niem/nlets-hdr/1.0">
  <n2:NLETSMessageHeader>
    <nh2:MessageKeyCodeText>AA</nh2:MessageKeyCodeText>
    <nh2:OriginatingORIID>NM0260100</nh2:OriginatingORIID>
    <nh2:DestinationORIID>NM</nh2:DestinationORIID>
    <nh2:DocumentControlFieldText>SAMPLE0005</nh2:DocumentControlFieldText>
  </n2:NLETSMessageHeader>
  <n2:NLETSMailData n2:key="AA">
    <n2:MailMessageText>
AMBER ALERT CASE 26-0512. PIA LUNDAHL W/F DOB 03/02/2019 400/050 BLN/BLU WAS ABDUCTED 04/12/2026.
CEDAR GAP PD 505-555-0117
</n2:MailMessageText>
  </n2:NLETSMailData>
</n2:NLETS>
