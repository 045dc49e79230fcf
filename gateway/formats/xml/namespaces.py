"""Namespaces, under the prefixes that we write. An incoming prefix means nothing."""

from functools import lru_cache

from lxml import etree

Element = etree._Element

_NIEM = "http://release.niem.gov/niem/"
NAMESPACES = {
    "n2": "http://www.nlets.org/niem/1.0",
    "nh2": "http://www.nlets.org/niem/nlets-hdr/1.0",
    "n2-aa": "http://www.nlets.org/niem/nlets-amber-alert/1.0",
    "nc": _NIEM + "niem-core/3.0/",
    "nc2": "http://niem.gov/niem/niem-core/2.0",
    "j": _NIEM + "domains/jxdm/5.1/",
    "cyfs": _NIEM + "domains/cyfs/3.1/",
    "structures": _NIEM + "structures/3.0/",
    "gw": "urn:nlets-gateway:extension:1.0",
    "ds": "http://www.w3.org/2000/09/xmldsig#",
    "xsi": "http://www.w3.org/2001/XMLSchema-instance",
    "xml": "http://www.w3.org/XML/1998/namespace",
}
JUSTICE_5_0 = _NIEM + "domains/jxdm/5.0/"
_MAX_NAME_LENGTH = 200
_PREFIXES = {uri: prefix for prefix, uri in NAMESPACES.items()}


@lru_cache(maxsize=2048)
def q(name: str) -> str:
    """`nc:Date` as lxml writes it, with the namespace in braces."""
    prefix, _, name = name.partition(":")
    return f"{{{NAMESPACES[prefix]}}}{name}"


def local(tag: object) -> str:
    return str(tag).rpartition("}")[2]


def short(tag: object) -> str:
    """The reverse of `q`; a namespace that we do not know stays in its braces."""
    uri, _, name = str(tag).removeprefix("{").rpartition("}")
    return f"{_PREFIXES[uri]}:{name}" if uri in _PREFIXES else str(tag)


def declarations(*prefixes: str) -> str:
    return "".join(f' xmlns:{prefix}="{NAMESPACES[prefix]}"' for prefix in prefixes)


def mark_in(element: Element) -> str | None:
    """The digest, if the element's text has been taken out to be stored apart."""
    return element[0].text if len(element) and not isinstance(element[0].tag, str) else None


def path_of(element: Element) -> str:
    """An XPath under our prefixes, whichever the sender chose."""
    steps = []
    for step in (element, *element.iterancestors()):
        before = sum(1 for _ in step.itersiblings(str(step.tag), preceding=True))
        is_repeated = before or next(step.itersiblings(str(step.tag)), None) is not None
        name = short(step.tag)
        if "{" in name or not name.isascii() or len(name) > _MAX_NAME_LENGTH:
            name = f"*[local-name()='{local(step.tag)[:_MAX_NAME_LENGTH]}']"
        steps.append(f"{name}[{before + 1}]" if is_repeated else name)
    return "/" + "/".join(reversed(steps))
