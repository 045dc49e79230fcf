"""Enveloped XML signatures over a whole message, with signxml."""

import re
from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime

from cryptography import x509
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import load_pem_private_key
from lxml import etree
from signxml import (  # type: ignore[attr-defined]
    CanonicalizationMethod,
    DigestAlgorithm,
    SignatureConfiguration,
    SignatureConstructionMethod,
    SignatureMethod,
    XMLSigner,
    XMLVerifier,
    methods,
)

from gateway.findings import Finding, Rule
from gateway.formats.xml import canonical, parsing
from gateway.formats.xml.canonical import ENVELOPED
from gateway.formats.xml.namespaces import Element, q
from gateway.formats.xml.parsing import UnreadableError
from gateway.formats.xml.writing import DECLARATION

PrivateKey = rsa.RSAPrivateKey | ec.EllipticCurvePrivateKey

_TRANSFORMS = {ENVELOPED, *(method.value for method in CanonicalizationMethod)}
_STRONG = re.compile("(RSA_|ECDSA_)?SHA(3_)?(256|384|512)(_RSA_MGF1)?")
_RELATIVE_NAMESPACE = re.compile(rb'xmlns(:[^\s=]{1,200})?="[^:"]{1,2000}"')
"""Canonical XML has no form for one, even where no name uses it."""
_POLICY = SignatureConfiguration(
    location="./",
    expect_references=1,
    signature_methods=frozenset(m for m in SignatureMethod if _STRONG.fullmatch(m.name)),
    digest_algorithms=frozenset(d for d in DigestAlgorithm if _STRONG.fullmatch(d.name)),
)


class Signer:
    """The gateway's own key and certificate."""

    def __init__(self, key_pem: bytes, certificate: x509.Certificate) -> None:
        key = load_pem_private_key(key_pem, None)
        if not isinstance(key, PrivateKey):
            raise ValueError("the key must be an RSA or elliptic curve key")
        if key.public_key() != certificate.public_key():
            raise ValueError("the key is not the certificate's")
        self.key = key
        self.certificate = certificate

    def _signer(self, method: SignatureConstructionMethod = methods.enveloped) -> XMLSigner:
        is_rsa = isinstance(self.key, rsa.RSAPrivateKey)
        algorithm = SignatureMethod.RSA_SHA256 if is_rsa else SignatureMethod.ECDSA_SHA256
        exclusive = CanonicalizationMethod.EXCLUSIVE_XML_CANONICALIZATION_1_0
        return XMLSigner(method, algorithm, c14n_algorithm=exclusive)

    def sign_part(self, root: Element, uri: str, key_info: Element) -> Element:
        """A signature over the element with this `Id`, to be placed outside it."""
        signer = self._signer(methods.detached)
        return signer.sign(root, key=self.key, reference_uri=uri, key_info=key_info)

    def sign(self, document: bytes, *, ipaws: bool = False) -> bytes:
        """These bytes must be sent as they are: indenting them would break the signature.

        IPAWS has the enveloped transform alone, and the subject's name beside the certificate.
        """
        signer = self._signer()
        root = etree.fromstring(document, etree.XMLParser(huge_tree=True))
        for foreign in root.iter(q("ds:Signature")):
            # signxml would take this one, in a body that is passed through, as the place for ours.
            if foreign.get("Id") == "placeholder":
                del foreign.attrib["Id"]
        if _RELATIVE_NAMESPACE.search(document):
            etree.cleanup_namespaces(root)
        # signxml copies the tree with this parser, and has no argument for it when signing.
        signer._parser = etree.XMLParser(huge_tree=True, resolve_entities=False)  # type: ignore[assignment]
        signed = signer.sign(
            root, key=self.key, cert=[self.certificate], exclude_c14n_transform_element=ipaws
        )
        if ipaws:
            # KeyInfo is outside what the signature covers.
            certificate = next(signed.iter(q("ds:X509Certificate")))
            subject = etree.Element(q("ds:X509SubjectName"))
            subject.text = self.certificate.subject.rfc4514_string()
            certificate.addprevious(subject)
        return DECLARATION.encode() + etree.tostring(
            signed, encoding="utf-8", xml_declaration=False
        )


class _Verifier(XMLVerifier):
    """signxml's checks, over our canonical forms. Its own refuse Java's default signatures."""

    def __init__(self, signed_info: bytes, document: bytes) -> None:
        super().__init__()
        self._signed_info, self._document = signed_info, document

    def _c14n(self, *nodes: object, **method: object) -> bytes:
        return self._signed_info

    def _apply_transforms(self, *payload: object, **transforms: object) -> bytes:
        return self._document


def verified(
    root: Element, data: bytes, pinned: Sequence[x509.Certificate], now: datetime
) -> Element:
    """The message as its signature covers it, and nothing else; raises `UnreadableError`.

    `data` is the root's text in UTF-8.
    """
    if reason := _shape_fault(root):
        raise _refusal(reason, "sign the whole envelope with one enveloped signature")
    signature = next(etree.fromstring(data, canonical.parser()).iterchildren(q("ds:Signature")))
    alone = etree.tostring(signature, with_tail=False)
    try:
        covered = canonical.signed_info(signature), canonical.document(signature)
    except (LookupError, etree.LxmlError):
        reason = "it lacks a part, or the message has no canonical form"
        raise _refusal(reason, "sign it again, with no relative namespace") from None
    reason = "none of the sender's pinned certificates is valid now"
    for certificate in pinned:
        if not certificate.not_valid_before_utc <= now <= certificate.not_valid_after_utc:
            continue
        try:
            result = _Verifier(*covered).verify(
                alone,
                x509_cert=certificate,
                expect_config=replace(_POLICY, verification_time=now),
                parser=canonical.parser(),
                # Its schema has no place for InclusiveNamespaces in CanonicalizationMethod.
                validate_schema=False,
            )
        except Exception as error:  # signxml raises many kinds for a hostile signature.
            if "Digest mismatch" in str(error):
                reason = "the message was changed after it was signed"
                break
            forbidden = "forbidden" in str(error)
            reason = (
                "its algorithm is not allowed; SHA-256 is the least"
                if forbidden
                else "it does not verify under any pinned certificate that is valid now"
            )
            continue
        assert not isinstance(result, list)
        return parsing.parse(result.signed_data)
    raise _refusal(reason, "sign it again with SHA-256 and a current, pinned key")


def _shape_fault(root: Element) -> str:
    """Anything but one signature over the whole document could be a wrapping attack."""
    signatures = list(root.iter(q("ds:Signature")))
    if len(signatures) != 1 or signatures[0].getparent() is not root:
        return "there must be exactly one signature, as a child of the root"
    references = list(signatures[0].iter(q("ds:Reference")))
    if len(references) != 1 or references[0].get("URI") != "":
        return 'it must have one reference, with URI=""'
    transforms = {each.get("Algorithm") for each in references[0].iter(q("ds:Transform"))}
    if ENVELOPED not in transforms or not transforms <= _TRANSFORMS:
        return "its transforms must be the enveloped signature and canonicalization only"
    if signatures[0].find(q("ds:Object")) is not None:
        return "it must have no ds:Object"
    return ""


def _refusal(reason: str, fix: str) -> UnreadableError:
    message = f"the signature is refused: {reason}"
    return UnreadableError(Finding(Rule.BAD_SIGNATURE, message, fix=fix))
