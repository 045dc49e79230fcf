<?xml version="1.0" encoding="UTF-8"?>
<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
  <uri name="urn:nlets-gateway:extension:1.0" uri="gateway.xsd"/>
  <uri name="http://www.nlets.org/niem/nlets-amber-alert/1.0" uri="nlets-amber-alert.xsd"/>
  <uri name="http://www.nlets.org/niem/nlets-hdr/1.0" uri="nlets-header.xsd"/>
  <uri name="http://www.nlets.org/niem/1.0" uri="nlets.xsd"/>
  <uri name="http://www.w3.org/XML/1998/namespace" uri="external/xml.xsd"/>
  <uri name="http://www.w3.org/2000/09/xmldsig#" uri="external/xmldsig.xsd"/>
  <uri name="http://release.niem.gov/niem/domains/cyfs/3.1/" uri="niem/cyfs-3.1.xsd"/>
  <uri name="http://release.niem.gov/niem/domains/jxdm/5.1/" uri="niem/jxdm-5.1.xsd"/>
  <uri name="http://niem.gov/niem/niem-core/2.0" uri="niem/niem-core-2.0.xsd"/>
  <uri name="http://release.niem.gov/niem/niem-core/3.0/" uri="niem/niem-core-3.0.xsd"/>
  <uri name="http://niem.gov/niem/proxy/xsd/2.0" uri="niem/proxy-2.0.xsd"/>
  <uri name="http://release.niem.gov/niem/proxy/xsd/3.0/" uri="niem/proxy-3.0.xsd"/>
  <uri name="http://niem.gov/niem/structures/2.0" uri="niem/structures-2.0.xsd"/>
  <uri name="http://release.niem.gov/niem/structures/3.0/" uri="niem/structures-3.0.xsd"/>
  <uri name="http://release.niem.gov/niem/codes/census_uscounty/3.0/" uri="niem/codes/census.xsd"/>
  <uri name="http://release.niem.gov/niem/codes/core_misc/3.0/" uri="niem/codes/core_misc.xsd"/>
  <uri name="http://niem.gov/niem/fbi/2.0" uri="niem/codes/fbi-2.0.xsd"/>
  <uri name="http://release.niem.gov/niem/codes/fips_10-4/3.0/" uri="niem/codes/fips_10-4.xsd"/>
  <uri name="http://release.niem.gov/niem/codes/iso_3166-1/3.0/" uri="niem/codes/iso_3166.xsd"/>
  <uri name="http://release.niem.gov/niem/codes/fbi_ncic/3.1/" uri="niem/codes/ncic.xsd"/>
  <uri name="http://release.niem.gov/niem/codes/fbi_ucr/3.0/" uri="niem/codes/ucr.xsd"/>
  <uri name="http://release.niem.gov/niem/codes/unece_rec20/3.0/" uri="niem/codes/unece.xsd"/>
  <uri name="http://release.niem.gov/niem/codes/usps_states/3.0/" uri="niem/codes/usps.xsd"/>
</catalog>
