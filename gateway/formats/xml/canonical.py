"""The two canonical forms that an enveloped signature covers (XML Signature 1.1, 4.4.3.3).

lxml canonicalizes a document rightly, but not an element of one. So each is made a document.
"""

from lxml import etree

from gateway.formats.xml.namespaces import Element, q

INCLUSIVE = "http://www.w3.org/TR/2001/REC-xml-c14n-20010315"
_EXCLUSIVE = "http://www.w3.org/2001/10/xml-exc-c14n#"
_VERSION_1_1 = "http://www.w3.org/2006/12/xml-c14n11"
ENVELOPED = "http://www.w3.org/2000/09/xmldsig#enveloped-signature"


def parser() -> etree.XMLParser:
    """It keeps comments and processing instructions, and takes UTF-8 whatever is declared."""
    return etree.XMLParser(
        encoding="utf-8", huge_tree=True, resolve_entities=False, no_network=True
    )


def signed_info(signature: Element) -> bytes:
    """Raises `LookupError` if the signature lacks a part."""
    element = _child(signature, "ds:SignedInfo")
    method = _child(element, "ds:CanonicalizationMethod")
    algorithm = method.get("Algorithm", "")
    # Written out alone, it takes the namespaces of its ancestors with it.
    alone = etree.fromstring(etree.tostring(element, with_tail=False), parser())
    for ancestor in () if algorithm.startswith(_EXCLUSIVE) else element.iterancestors():
        for name, value in ancestor.items():
            is_inherited = not (algorithm.startswith(_VERSION_1_1) and name == q("xml:id"))
            if name.startswith(q("xml:")) and is_inherited and name not in alone.attrib:
                alone.set(name, value)
    return _canonical(alone, method, with_comments=algorithm.endswith("#WithComments"))


def document(signature: Element) -> bytes:
    """All of the signature's document but the signature, which is taken out of it.

    The reference `URI=""` leaves out comments, even under a method that would keep them.
    """
    transforms = _child(signature, "ds:SignedInfo").iter(q("ds:Transform"))
    first, *others = [t for t in transforms if t.get("Algorithm") != ENVELOPED] or [
        etree.Element(q("ds:Transform"), Algorithm=INCLUSIVE)
    ]
    root = signature.getroottree().getroot()
    etree.strip_elements(root, q("ds:Signature"), with_tail=False)
    text = _canonical(root, first, with_comments=False)
    for method in others:
        text = _canonical(etree.fromstring(text, parser()), method, with_comments=False)
    return text


def _child(parent: Element, name: str) -> Element:
    children = list(parent.iterchildren(q(name)))
    if len(children) != 1:
        raise LookupError(name)
    return children[0]


def _canonical(root: Element, method: Element, *, with_comments: bool) -> bytes:
    listed = method.find(f"{{{_EXCLUSIVE}}}InclusiveNamespaces")
    return etree.tostring(
        root.getroottree(),
        method="c14n",
        exclusive=method.get("Algorithm", "").startswith(_EXCLUSIVE),
        with_comments=with_comments,
        inclusive_ns_prefixes=None if listed is None else listed.get("PrefixList", "").split(),
    )
