<?xml version="1.0" encoding="UTF-8"?>
<!-- A YQ goes to the agency that entered the record, not to a state. -->
<n2:NLETS n2:version="4.00"
    xmlns:n2="http://www.nlets.org/niem/1.0"
    xmlns:nh2="http://www.nlets.org/niem/nlets-hdr/1.0"
    xmlns:nc="http://release.niem.gov/niem/niem-core/3.0/"
    xmlns:j="http://release.niem.gov/niem/domains/jxdm/5.1/"
    xmlns:gw="urn:nlets-gateway:extension:1.0">
  <n2:NLETSMessageHeader>
    <nh2:MessageKeyCodeText>YQ</nh2:MessageKeyCodeText>
    <nh2:OriginatingORIID>NM0010100</nh2:OriginatingORIID>
    <nh2:DestinationORIID>AZ</nh2:DestinationORIID>
    <nh2:DocumentControlFieldText>SAMPLE0004</nh2:DocumentControlFieldText>
  </n2:NLETSMessageHeader>
  <n2:NLETSInquiryData n2:key="YQ">
    <gw:HitConfirmationRequest>
      <gw:ConfirmationPriorityCode>U</gw:ConfirmationPriorityCode>
      <gw:ConfirmationRequestNumeric>1</gw:ConfirmationRequestNumeric>
      <gw:RecordReference>
        <nc:PersonName>
          <nc:PersonFullName>WRENFIELD,ODA</nc:PersonFullName>
        </nc:PersonName>
        <j:PersonNCICIdentification>
          <nc:IdentificationID>M000000018</nc:IdentificationID>
        </j:PersonNCICIdentification>
        <nc:CaseTrackingID>26-100</nc:CaseTrackingID>
      </gw:RecordReference>
      <nc:ContactInformation>
        <nc:ContactTelephoneNumber>
          <nc:FullTelephoneNumber>
            <nc:TelephoneNumberFullID>505-555-0117</nc:TelephoneNumberFullID>
          </nc:FullTelephoneNumber>
        </nc:ContactTelephoneNumber>
      </nc:ContactInformation>
      <nc:CommentText>The child is with our officer.</nc:CommentText>
    </gw:HitConfirmationRequest>
  </n2:NLETSInquiryData>
</n2:NLETS>
