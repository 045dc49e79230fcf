<?xml version="1.0" encoding="UTF-8"?>
<!-- LM: another agency has found the person, and gives benefits data. -->
<n2:NLETS n2:version="4.00"
    xmlns:n2="http://www.nlets.org/niem/1.0"
    xmlns:nh2="http://www.nlets.org/niem/nlets-hdr/1.0"
    xmlns:nc="http://release.niem.gov/niem/niem-core/3.0/"
    xmlns:j="http://release.niem.gov/niem/domains/jxdm/5.1/"
    xmlns:gw="urn:nlets-gateway:extension:1.0">
  <n2:NLETSMessageHeader>
    <nh2:MessageKeyCodeText>LM</nh2:MessageKeyCodeText>
    <nh2:OriginatingORIID>NM0010100</nh2:OriginatingORIID>
    <nh2:DestinationORIID>FB</nh2:DestinationORIID>
  </n2:NLETSMessageHeader>
  <n2:NLETSUpdateData n2:key="LM">
    <gw:RecordLocate>
      <gw:RecordReference>
        <nc:PersonName>
          <nc:PersonFullName>FENNIWICK,ROSALIND</nc:PersonFullName>
        </nc:PersonName>
        <nc:CaseTrackingID>26-106</nc:CaseTrackingID>
      </gw:RecordReference>
      <j:MissingPersonFoundDate>
        <nc:Date>2026-04-12</nc:Date>
      </j:MissingPersonFoundDate>
      <gw:RecoveringAgencyCaseID>NM-26-771</gw:RecoveringAgencyCaseID>
      <gw:DispositionCode>DETN</gw:DispositionCode>
      <gw:RemovalReasonText>HIT NCIC 20260412</gw:RemovalReasonText>
      <gw:RecoveryBenefits>
        <gw:PersonArmedCode>2</gw:PersonArmedCode>
        <j:PersonHitResultsText>01</j:PersonHitResultsText>
        <gw:ApprehendedQuantity>0</gw:ApprehendedQuantity>
        <gw:PersonsFoundText>001JI</gw:PersonsFoundText>
      </gw:RecoveryBenefits>
    </gw:RecordLocate>
  </n2:NLETSUpdateData>
</n2:NLETS>
