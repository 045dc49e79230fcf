<?xml version="1.0" encoding="UTF-8"?>
<!-- AM with an XML signature, which signer.pem verifies. It cannot be indented further. -->
<n2:NLETS xmlns:n2="http://www.nlets.org/niem/1.0" xmlns:nh2="http://www.nlets.org/niem/nlets-hdr/1.0" n2:version="4.00">
  <n2:NLETSMessageHeader>
    <nh2:MessageKeyCodeText>AM</nh2:MessageKeyCodeText>
    <nh2:OriginatingORIID>AZ0072300</nh2:OriginatingORIID>
    <nh2:DestinationORIID>NM0010100</nh2:DestinationORIID>
  </n2:NLETSMessageHeader>
  <n2:NLETSMailData n2:key="AM">
    <n2:MailMessageText>Please telephone our records desk.</n2:MailMessageText>
  </n2:NLETSMailData>
<ds:Signature xmlns:ds="http://www.w3.org/2000/09/xmldsig#"><ds:SignedInfo><ds:CanonicalizationMethod Algorithm="http://www.w3.org/2001/10/xml-exc-c14n#"/><ds:SignatureMethod Algorithm="http://www.w3.org/2001/04/xmldsig-more#rsa-sha256"/><ds:Reference URI=""><ds:Transforms><ds:Transform Algorithm="http://www.w3.org/2000/09/xmldsig#enveloped-signature"/><ds:Transform Algorithm="http://www.w3.org/2001/10/xml-exc-c14n#"/></ds:Transforms><ds:DigestMethod Algorithm="http://www.w3.org/2001/04/xmlenc#sha256"/><ds:DigestValue>vQOwvlcOVO7COIMofEPgkHwAcsBjEWNaQPh8uobL0ZU=</ds:DigestValue></ds:Reference></ds:SignedInfo><ds:SignatureValue>SBaB+dR0GuxLI5RDWfLnQVYhgjGg/r81HERDsDqv2h+G/1qM/cyCu4iPCeqs9UHpytyK+1Zk/8+hNQ1M1mkoD6oj3YpLKu8vKp5IEXgfnpDtSOnaDQZ1j+HBxVnKGKqF2amxug+t6JSwLyIJioazBDb04Nv7aFW8FYsK84UjXL1dm3AMtOf5HKCvUucXKMKqY4pu1+2XphQZnDhfgGcPAde37SNYTA+mNgnoZI3gASHBQGAjl3o73x630CEwNRNO/+hKX+4TjHtZqfQBMrzM8pyhyc1MnLDXMNbgbqSbqAv0Twh5bknXzPmGf+PibkLBBDxwGxjLody3aSKShk5FeQ==</ds:SignatureValue><ds:KeyInfo><ds:X509Data><ds:X509Certificate>MIICxzCCAa+gAwIBAgIBATANBgkqhkiG9w0BAQsFADAmMSQwIgYDVQQDDBtubGV0
cy1nYXRld2F5IHNhbXBsZSBzaWduZXIwIBcNMjAwMTAxMDAwMDAwWhgPMjA5OTAx
MDEwMDAwMDBaMCYxJDAiBgNVBAMMG25sZXRzLWdhdGV3YXkgc2FtcGxlIHNpZ25l
cjCCASIwDQYJKoZIhvcNAQEBBQADggEPADCCAQoCggEBAJNRIipzPPjDXXz2ijE+
E/MZgEgVitgfiblpQCxYjsY80XU9avPfjDwPpFk3mNR4m3sZMV/uhcRwG2SMCTJF
OX+kqSZfU/cSRcKU7JF6kp0koyKknVGsiD6yJKVpektWkxPxSDNj8de6Q1VJMChQ
JaTecHw6Oc3ndC7yKM6G9YDQI6JsrbBN6P+rUt5+jZz7vJD33AoaWHzNVzYElgM+
nTefRQucuRP2U7wGi9hnutx2coUlSjbqURYFc4Xv3ZK1SDp1RAvF9LQDlFztlgmo
sjrVIcyfXIbHzNM1rgClxrWFnV1UcX31naOjehVnnlrNaMgKmnSWuVJ2Y1rudSIK
CBkCAwEAATANBgkqhkiG9w0BAQsFAAOCAQEAPorJ8wiVma3t7iopyaJYftdc/r7D
cz0aPa9czABL0sX59KbaERwbYiFl5U5V2156JhYEwMlRY9rijuik1qTrSAufM5QH
NC5tW1rizQQ1B/TgcZAfnd7lXLWWpaE6P4So8HeVTQOCwT405Opmn7WhoJiw8nV3
HxCSeP4panrOnVYk0uRmJFux+JrWh/otfPHO7QKxPqBBB18VRXs0ZF5Mf/EzqgM/
vmGuFDIF4596vtTnChObrqHMhwBMmbAhPIsJRUcDh5T6ZVtgTJKSkkI3tgH3bCWV
uUgLrmGyhg09v73jE3/B/km11ZaULTmpIG6s7p0+gtCbb1nvPSMp5ubeSQ==
</ds:X509Certificate></ds:X509Data></ds:KeyInfo></ds:Signature></n2:NLETS>
