<?xml version="1.0" encoding="UTF-8"?>
<!-- MPQ: ask a state for open and closed cases; this one was closed by lm.xml. -->
<n2:NLETS n2:version="4.00"
    xmlns:n2="http://www.nlets.org/niem/1.0"
    xmlns:nh2="http://www.nlets.org/niem/nlets-hdr/1.0"
    xmlns:nc="http://release.niem.gov/niem/niem-core/3.0/"
    xmlns:j="http://release.niem.gov/niem/domains/jxdm/5.1/">
  <n2:NLETSMessageHeader>
    <nh2:MessageKeyCodeText>MPQ</nh2:MessageKeyCodeText>
    <nh2:OriginatingORIID>NM0010100</nh2:OriginatingORIID>
    <nh2:DestinationORIID>AZ</nh2:DestinationORIID>
    <nh2:DocumentControlFieldText>SAMPLE0002</nh2:DocumentControlFieldText>
  </n2:NLETSMessageHeader>
  <n2:NLETSInquiryData n2:key="MPQ">
    <nc:PersonName>
      <nc:PersonFullName>FENNIWICK,ROSALIND</nc:PersonFullName>
    </nc:PersonName>
    <j:PersonSexCode>F</j:PersonSexCode>
    <nc:PersonBirthDate>
      <nc:Date>2010-11-03</nc:Date>
    </nc:PersonBirthDate>
  </n2:NLETSInquiryData>
</n2:NLETS>
