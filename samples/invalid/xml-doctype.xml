<?xml version="1.0" encoding="UTF-8"?>
<!-- A document type declaration is refused, whatever it holds. -->
<!DOCTYPE n2:NLETS>
<n2:NLETS n2:version="4.00"
    xmlns:n2="http://www.nlets.org/niem/1.0"
    xmlns:nh2="http://www.nlets.org/niem/nlets-hdr/1.0">
  <n2:NLETSMessageHeader>
    <nh2:MessageKeyCodeText>AM</nh2:MessageKeyCodeText>
    <nh2:OriginatingORIID>AZ0072300</nh2:OriginatingORIID>
    <nh2:DestinationORIID>NM0010100</nh2:DestinationORIID>
  </n2:NLETSMessageHeader>
  <n2:NLETSMailData n2:key="AM">
    <n2:MailMessageText>Please telephone our records desk.</n2:MailMessageText>
  </n2:NLETSMailData>
</n2:NLETS>
