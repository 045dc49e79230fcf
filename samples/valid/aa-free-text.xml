<?xml version="1.0" encoding="UTF-8"?>
<!-- AA in the free-text form, with a photograph. -->
<n2:NLETS n2:version="4.00"
    xmlns:n2="http://www.nlets.org/niem/1.0"
    xmlns:nh2="http://www.nlets.org/niem/nlets-hdr/1.0"
    xmlns:nc2="http://niem.gov/niem/niem-core/2.0">
  <n2:NLETSMessageHeader>
    <nh2:MessageKeyCodeText>AA</nh2:MessageKeyCodeText>
    <nh2:OriginatingORIID>AZ0072300</nh2:OriginatingORIID>
    <nh2:DestinationORIID>AZ</nh2:DestinationORIID>
    <nh2:DocumentControlFieldText>SAMPLE0006</nh2:DocumentControlFieldText>
  </n2:NLETSMessageHeader>
  <n2:NLETSMailData n2:key="AA">
    <n2:AmberAlertCategoryText>Child abduction</n2:AmberAlertCategoryText>
    <n2:MailMessageText><![CDATA[
*** AMBER ALERT ***
CHILD
NAME: TOLLIVANE, JUNIPER
DOB: 05/09/2017
SEX: F
RACE: WHITE
HEIGHT: 4'2"
WEIGHT: 58 LBS
EYES: GREEN
HAIR: RED
DATE LAST SEEN: 04/12/2026
REQUESTING AGENCY: SAGUARO FLATS POLICE
AGENCY PHONE: 602-555-0142
]]></n2:MailMessageText>
    <nc2:Image>
      <nc2:BinaryBase64Object>R0lGODlhAQABAIAAAAAAAP///yH5BAEAAAAALAAAAAABAAEAAAIBRAA7</nc2:BinaryBase64Object>
      <nc2:BinaryDescriptionText>The child, in January</nc2:BinaryDescriptionText>
    </nc2:Image>
  </n2:NLETSMailData>
</n2:NLETS>
