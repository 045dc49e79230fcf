"""Which children an element may have, and in what order, as the schema files declare it.

This only explains and repairs; validity is libxml2's verdict. xmlschema knows the same, but takes
fifty times as long to load, and a refusal should not have to wait for it.
"""

from collections.abc import Iterator
from itertools import count
from pathlib import Path

from lxml import etree
from msgspec import Struct

from gateway.formats.xml.namespaces import Element

XS = "{http://www.w3.org/2001/XMLSchema}"
_GROUPS = (f"{XS}sequence", f"{XS}choice", f"{XS}all")


class Slot(Struct, frozen=True):
    """The place of a child in its parent's content."""

    rank: int
    head: str
    """The element declared there, which the child may substitute for."""
    most: int | None


class Content(Struct):
    """The children that one type allows."""

    slots: dict[str, Slot] = {}
    required: list[str] = []
    is_open: bool = False
    """It has a particle that we do not follow, so nothing is said of a child without a slot."""


class Declarations:
    """The elements and types of a schema set."""

    def __init__(self, root: Path) -> None:
        self._elements: dict[str, Element] = {}
        self._types: dict[str, Element] = {}
        self._substitutes: dict[str, list[str]] = {}
        self._contents: dict[str, Content] = {}
        waiting, seen = [root.resolve()], set()
        while waiting:
            if (path := waiting.pop()) not in seen and path.is_file():
                seen.add(path)
                waiting += ((path.parent / each).resolve() for each in self._read(path))

    def _read(self, path: Path) -> Iterator[str]:
        """Index one file, and give the locations of those that it draws in."""
        schema = etree.parse(path, etree.XMLParser(no_network=True)).getroot()
        for part in schema.iterchildren(etree.Element):
            name = f"{{{schema.get('targetNamespace')}}}{part.get('name')}"
            if location := part.get("schemaLocation"):
                yield location
            elif part.tag == f"{XS}element":
                self._elements[name] = part
                self._substitutes.setdefault(_named(part, "substitutionGroup"), []).append(name)
            elif part.tag in (f"{XS}complexType", f"{XS}simpleType"):
                self._types[name] = part

    def __contains__(self, tag: object) -> bool:
        return tag in self._elements

    def can_stand_for(self, tag: str, other: str) -> bool:
        """Whether the one's type is, or extends, the other's. True of what is not declared."""
        if tag not in self or other not in self:
            return True
        lineage, wanted = self._lineage(tag), self._lineage(other)
        return lineage[: len(wanted)] == wanted

    def _lineage(self, tag: str) -> list[Element]:
        """The element's type and those that it extends, most basic first."""
        declaration = self._elements[tag]
        kind = self._types.get(_named(declaration, "type"), declaration.find(f"{XS}complexType"))
        lineage: list[Element] = []
        while kind is not None:
            extension = kind.find(f"*/{XS}extension")
            lineage.insert(0, kind if extension is None else extension)
            kind = None if extension is None else self._types.get(_named(extension, "base"))
        return lineage

    def content(self, tag: str) -> Content | None:
        """None if the element is not declared."""
        if tag not in self._contents and tag in self._elements:
            content, ranks = Content(), count()
            for kind in self._lineage(tag):
                content.is_open |= kind.find(f"{XS}complexContent") is not None
                for group in kind.iterchildren(*_GROUPS, f"{XS}group"):
                    self._flatten(group, content, ranks, 1, required=True)
            self._contents[tag] = content
        return self._contents.get(tag)

    def _flatten(
        self,
        particle: Element,
        content: Content,
        ranks: Iterator[int],
        most: int | None,
        *,
        required: bool,
    ) -> None:
        own = particle.get("maxOccurs", "1")
        most = None if most is None or own == "unbounded" else most * int(own)
        required = required and particle.get("minOccurs") != "0"
        if particle.tag in _GROUPS:
            if own != "1" or particle.tag == f"{XS}all":
                # Its members may come in any order, so they share one rank.
                ranks = count(next(ranks), 0)
            for member in particle.iterchildren(etree.Element):
                needed = required and particle.tag != f"{XS}choice"
                self._flatten(member, content, ranks, most, required=needed)
        elif particle.tag == f"{XS}element" and (head := _named(particle, "ref")):
            slot = Slot(next(ranks), head, most)
            for name in self._with_substitutes(head):
                content.slots.setdefault(name, slot)
            content.required += [head] if required else []
        elif particle.tag != f"{XS}annotation":
            content.is_open = True

    def _with_substitutes(self, name: str) -> Iterator[str]:
        if name in self._elements and self._elements[name].get("abstract") != "true":
            yield name
        for substitute in self._substitutes.get(name, ()):
            yield from self._with_substitutes(substitute)

    def allowed_values(self, tag: str) -> list[str]:
        lineage = self._lineage(tag) if tag in self._elements else ()
        return [each.get("value", "") for kind in lineage for each in kind.iter(f"{XS}enumeration")]


def _named(element: Element, attribute: str) -> str:
    prefix, _, name = element.get(attribute, "").rpartition(":")
    return f"{{{element.nsmap.get(prefix or None)}}}{name}" if name else ""
