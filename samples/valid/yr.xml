<?xml version="1.0" encoding="UTF-8"?>
<!-- YR: the owner confirms it. -->
<n2:NLETS n2:version="4.00"
    xmlns:n2="http://www.nlets.org/niem/1.0"
    xmlns:nh2="http://www.nlets.org/niem/nlets-hdr/1.0"
    xmlns:nc="http://release.niem.gov/niem/niem-core/3.0/"
    xmlns:j="http://release.niem.gov/niem/domains/jxdm/5.1/"
    xmlns:gw="urn:nlets-gateway:extension:1.0">
  <n2:NLETSMessageHeader>
    <nh2:MessageKeyCodeText>YR</nh2:MessageKeyCodeText>
    <nh2:OriginatingORIID>AZ0072300</nh2:OriginatingORIID>
    <nh2:DestinationORIID>NM0010100</nh2:DestinationORIID>
    <nh2:DocumentControlFieldText>SAMPLE0004</nh2:DocumentControlFieldText>
  </n2:NLETSMessageHeader>
  <n2:NLETSResponseData n2:key="YR">
    <gw:HitConfirmationResponse>
      <gw:ConfirmationStatusCode>Y</gw:ConfirmationStatusCode>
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
            <nc:TelephoneNumberFullID>602-555-0142</nc:TelephoneNumberFullID>
          </nc:FullTelephoneNumber>
        </nc:ContactTelephoneNumber>
      </nc:ContactInformation>
    </gw:HitConfirmationResponse>
  </n2:NLETSResponseData>
</n2:NLETS>
