<?xml version="1.0" encoding="UTF-8"?>
<!-- One alias is canceled; the birth date beside it is no date, and is listed as faulty. -->
<n2:NLETS n2:version="4.00"
    xmlns:n2="http://www.nlets.org/niem/1.0"
    xmlns:nh2="http://www.nlets.org/niem/nlets-hdr/1.0">
  <n2:NLETSMessageHeader>
    <nh2:MessageKeyCodeText>LQ</nh2:MessageKeyCodeText>
    <nh2:OriginatingORIID>AZ0072300</nh2:OriginatingORIID>
    <nh2:DestinationORIID>FB</nh2:DestinationORIID>
  </n2:NLETSMessageHeader>
  <n2:NLETSInquiryData n2:key="LQ">
    <n2:InquiryDescriptionText>1N01SAMPLE.XMN.AZ0072300.NAM/WRENFIELD,ODA.OCA/26-100.AKA/WRENFIELD,ODIE.DOB/20151345</n2:InquiryDescriptionText>
  </n2:NLETSInquiryData>
</n2:NLETS>
