<?xml version="1.0" encoding="UTF-8"?>
<!-- EMI with an alias and a person with information: three transactions, all or none. -->
<n2:NLETS n2:version="4.00"
    xmlns:n2="http://www.nlets.org/niem/1.0"
    xmlns:nh2="http://www.nlets.org/niem/nlets-hdr/1.0"
    xmlns:nc="http://release.niem.gov/niem/niem-core/3.0/"
    xmlns:j="http://release.niem.gov/niem/domains/jxdm/5.1/"
    xmlns:gw="urn:nlets-gateway:extension:1.0">
  <n2:NLETSMessageHeader>
    <nh2:MessageKeyCodeText>EMI</nh2:MessageKeyCodeText>
    <nh2:OriginatingORIID>AZ0072300</nh2:OriginatingORIID>
    <nh2:DestinationORIID>FB</nh2:DestinationORIID>
  </n2:NLETSMessageHeader>
  <n2:NLETSUpdateData n2:key="EMI">
    <gw:MissingPersonEntry>
      <nc:CaseTrackingID>26-120</nc:CaseTrackingID>
      <j:MissingPerson>
        <nc:RoleOfPerson>
          <nc:PersonBirthDate>
            <nc:Date>2018-02-09</nc:Date>
          </nc:PersonBirthDate>
          <j:PersonEyeColorCode>BRO</j:PersonEyeColorCode>
          <j:PersonHairColorCode>BRO</j:PersonHairColorCode>
          <nc:PersonHeightMeasure>
            <nc:MeasureIntegerValue>48</nc:MeasureIntegerValue>
            <nc:LengthUnitCode>INH</nc:LengthUnitCode>
          </nc:PersonHeightMeasure>
          <nc:PersonName>
            <nc:PersonFullName>LARKSPURN,EDIE</nc:PersonFullName>
          </nc:PersonName>
          <nc:PersonPhysicalFeature>
            <j:PhysicalFeatureCategoryCode>SC CHIN</j:PhysicalFeatureCategoryCode>
          </nc:PersonPhysicalFeature>
          <j:PersonRaceCode>W</j:PersonRaceCode>
          <j:PersonSexCode>F</j:PersonSexCode>
          <nc:PersonWeightMeasure>
            <nc:MeasureValueText>052</nc:MeasureValueText>
          </nc:PersonWeightMeasure>
        </nc:RoleOfPerson>
        <j:MissingPersonDisappearanceCategoryCode>CA</j:MissingPersonDisappearanceCategoryCode>
        <j:MissingPersonLastSeenDate>
          <nc:Date>2026-04-01</nc:Date>
        </j:MissingPersonLastSeenDate>
      </j:MissingPerson>
      <gw:SupplementalData>
        <nc:Person>
          <nc:PersonName>
            <nc:PersonFullName>VANTERPOOL,EDIE</nc:PersonFullName>
          </nc:PersonName>
        </nc:Person>
      </gw:SupplementalData>
      <gw:PersonWithInformation>
        <nc:RoleOfPerson>
          <nc:PersonBirthDate>
            <nc:Date>1988-10-30</nc:Date>
          </nc:PersonBirthDate>
          <nc:PersonName>
            <nc:PersonGivenName>Dorian</nc:PersonGivenName>
            <nc:PersonSurName>Vanterpool</nc:PersonSurName>
          </nc:PersonName>
          <nc:PersonSexText>male</nc:PersonSexText>
        </nc:RoleOfPerson>
        <nc:CommentText>Her father, who has no custody</nc:CommentText>
      </gw:PersonWithInformation>
    </gw:MissingPersonEntry>
  </n2:NLETSUpdateData>
</n2:NLETS>
