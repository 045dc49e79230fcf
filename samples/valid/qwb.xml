<?xml version="1.0" encoding="UTF-8"?>
<!-- QWB: two numbered inquiries in one message. -->
<n2:NLETS n2:version="4.00"
    xmlns:n2="http://www.nlets.org/niem/1.0"
    xmlns:nh2="http://www.nlets.org/niem/nlets-hdr/1.0"
    xmlns:nc="http://release.niem.gov/niem/niem-core/3.0/"
    xmlns:j="http://release.niem.gov/niem/domains/jxdm/5.1/"
    xmlns:gw="urn:nlets-gateway:extension:1.0">
  <n2:NLETSMessageHeader>
    <nh2:MessageKeyCodeText>QWB</nh2:MessageKeyCodeText>
    <nh2:OriginatingORIID>NM0010100</nh2:OriginatingORIID>
    <nh2:DestinationORIID>FB</nh2:DestinationORIID>
  </n2:NLETSMessageHeader>
  <n2:NLETSInquiryData n2:key="QWB">
    <gw:BatchInquiry>
      <gw:PersonInquiry>
        <gw:InquirySequenceID>001</gw:InquirySequenceID>
        <nc:Person>
          <nc:PersonBirthDate>
            <nc:Date>2015-06-07</nc:Date>
          </nc:PersonBirthDate>
          <nc:PersonName>
            <nc:PersonFullName>WRENFIELD,ODA</nc:PersonFullName>
          </nc:PersonName>
        </nc:Person>
      </gw:PersonInquiry>
      <gw:PersonInquiry>
        <gw:InquirySequenceID>002</gw:InquirySequenceID>
        <j:ConveyanceRegistration>
          <j:ConveyanceRegistrationPlateIdentification>
            <nc:IdentificationID>BRK2290</nc:IdentificationID>
          </j:ConveyanceRegistrationPlateIdentification>
        </j:ConveyanceRegistration>
      </gw:PersonInquiry>
    </gw:BatchInquiry>
  </n2:NLETSInquiryData>
</n2:NLETS>
