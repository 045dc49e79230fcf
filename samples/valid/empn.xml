<?xml version="1.0" encoding="UTF-8"?>
<!-- EMPN: add an alias and a mark to a person with information. -->
<n2:NLETS n2:version="4.00"
    xmlns:n2="http://www.nlets.org/niem/1.0"
    xmlns:nh2="http://www.nlets.org/niem/nlets-hdr/1.0"
    xmlns:nc="http://release.niem.gov/niem/niem-core/3.0/"
    xmlns:j="http://release.niem.gov/niem/domains/jxdm/5.1/"
    xmlns:gw="urn:nlets-gateway:extension:1.0">
  <n2:NLETSMessageHeader>
    <nh2:MessageKeyCodeText>EMPN</nh2:MessageKeyCodeText>
    <nh2:OriginatingORIID>AZ0072300</nh2:OriginatingORIID>
    <nh2:DestinationORIID>FB</nh2:DestinationORIID>
  </n2:NLETSMessageHeader>
  <n2:NLETSUpdateData n2:key="EMPN">
    <gw:SupplementalUpdate>
      <gw:RecordReference>
        <nc:PersonName>
          <nc:PersonFullName>WRENFIELD,ODA</nc:PersonFullName>
        </nc:PersonName>
        <nc:CaseTrackingID>26-100</nc:CaseTrackingID>
        <gw:PersonWithInformationName>
          <nc:PersonFullName>MARROWGATE,SILAS</nc:PersonFullName>
        </gw:PersonWithInformationName>
      </gw:RecordReference>
      <gw:SupplementalData>
        <nc:Person>
          <nc:PersonName>
            <nc:PersonFullName>MARROW,SI</nc:PersonFullName>
            <nc:PersonNameCategoryCode>Alternate</nc:PersonNameCategoryCode>
          </nc:PersonName>
          <nc:PersonPhysicalFeature>
            <j:PhysicalFeatureCategoryCode>TAT L ARM</j:PhysicalFeatureCategoryCode>
          </nc:PersonPhysicalFeature>
        </nc:Person>
      </gw:SupplementalData>
    </gw:SupplementalUpdate>
  </n2:NLETSUpdateData>
</n2:NLETS>
