<?xml version="1.0" encoding="UTF-8"?>
<!-- AA in the free-text form, with both kinds of image and all that can be said of one. -->
<n2:NLETS n2:version="4.00"
    xmlns:n2="http://www.nlets.org/niem/1.0"
    xmlns:nh2="http://www.nlets.org/niem/nlets-hdr/1.0"
    xmlns:nc2="http://niem.gov/niem/niem-core/2.0">
  <n2:NLETSMessageHeader>
    <nh2:MessageKeyCodeText>AA</nh2:MessageKeyCodeText>
    <nh2:OriginatingORIID>AZ0072300</nh2:OriginatingORIID>
    <nh2:DestinationORIID>AZ</nh2:DestinationORIID>
    <nh2:DocumentControlFieldText>SAMPLE0008</nh2:DocumentControlFieldText>
  </n2:NLETSMessageHeader>
  <n2:NLETSMailData n2:key="AA">
    <n2:MailMessageText><![CDATA[
*** THIS IS A TEST ***
This drill checks that images reach each terminal.
]]></n2:MailMessageText>
    <nc2:Image>
      <nc2:BinaryBase64Object>R0lGODlhAQABAIAAAAAAAP///yH5BAEAAAAALAAAAAABAAEAAAIBRAA7</nc2:BinaryBase64Object>
      <nc2:BinaryCaptureDate>
        <nc2:Date>2026-01-15</nc2:Date>
      </nc2:BinaryCaptureDate>
      <nc2:BinaryDescriptionText>A test card</nc2:BinaryDescriptionText>
      <nc2:BinaryFormatID>GIF</nc2:BinaryFormatID>
      <nc2:BinarySizeValue>1</nc2:BinarySizeValue>
      <nc2:BinaryCategoryText>Photograph</nc2:BinaryCategoryText>
    </nc2:Image>
    <n2:ImageAugmentation>
      <n2:ImagePrimaryIndicator>false</n2:ImagePrimaryIndicator>
    </n2:ImageAugmentation>
    <nc2:PersonDigitalImage>
      <nc2:BinaryBase64Object>R0lGODlhAQABAIAAAAAAAP///yH5BAEAAAAALAAAAAABAAEAAAIBRAA7</nc2:BinaryBase64Object>
      <nc2:BinaryCaptureDate>
        <nc2:Date>2026-01-15</nc2:Date>
      </nc2:BinaryCaptureDate>
      <nc2:BinaryDescriptionText>A test portrait</nc2:BinaryDescriptionText>
      <nc2:BinaryFormatID>GIF</nc2:BinaryFormatID>
      <nc2:BinarySizeValue>1</nc2:BinarySizeValue>
      <nc2:BinaryCategoryText>Photograph</nc2:BinaryCategoryText>
    </nc2:PersonDigitalImage>
    <n2:ImageAugmentation>
      <n2:ImagePrimaryIndicator>true</n2:ImagePrimaryIndicator>
    </n2:ImageAugmentation>
  </n2:NLETSMailData>
</n2:NLETS>
