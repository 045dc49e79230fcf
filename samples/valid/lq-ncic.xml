<?xml version="1.0" encoding="UTF-8"?>
<!-- LQ to FB: any dot-delimited transaction can travel as text. -->
<n2:NLETS n2:version="4.00"
    xmlns:n2="http://www.nlets.org/niem/1.0"
    xmlns:nh2="http://www.nlets.org/niem/nlets-hdr/1.0">
  <n2:NLETSMessageHeader>
    <nh2:MessageKeyCodeText>LQ</nh2:MessageKeyCodeText>
    <nh2:OriginatingORIID>NM0010100</nh2:OriginatingORIID>
    <nh2:DestinationORIID>FB</nh2:DestinationORIID>
  </n2:NLETSMessageHeader>
  <n2:NLETSInquiryData n2:key="LQ">
    <n2:InquiryDescriptionText>1N01SAMPLE.QW.NM0010100.NAM/WRENFIELD,ODA.DOB/20150607</n2:InquiryDescriptionText>
  </n2:NLETSInquiryData>
</n2:NLETS>
