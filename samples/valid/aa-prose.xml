<?xml version="1.0" encoding="UTF-8"?>
<!-- AA in sentences, as a press office writes it. Everyone in it is invented. -->
<n2:NLETS n2:version="4.00"
    xmlns:n2="http://www.nlets.org/niem/1.0"
    xmlns:nh2="http://www.nlets.org/niem/nlets-hdr/1.0">
  <n2:NLETSMessageHeader>
    <nh2:MessageKeyCodeText>AA</nh2:MessageKeyCodeText>
    <nh2:OriginatingORIID>NM0260100</nh2:OriginatingORIID>
    <nh2:DestinationORIID>NM</nh2:DestinationORIID>
    <nh2:DocumentControlFieldText>SAMPLE0040</nh2:DocumentControlFieldText>
  </n2:NLETSMessageHeader>
  <n2:NLETSMailData n2:key="AA">
    <n2:MailMessageText>
State police have issued an AMBER Alert for Oda Wrenfield, 10, who was last seen on April 11, 2026
in Cedar Gap. She is white, 4 feet 6 inches tall and weighs about 70 pounds, with brown hair and
green eyes. Investigators believe that she was taken by her uncle, Bram Vey, 41, who is 6 feet tall.
He drives a blue 2016 Honda Civic with New Mexico plate RKD-482. Anyone who sees them should
call Cedar Gap Police at 505-555-0117.
</n2:MailMessageText>
  </n2:NLETSMailData>
</n2:NLETS>
