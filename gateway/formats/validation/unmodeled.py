"""Elements of an alert that NIEM 3.1 allows in their place, and that our subset lacks.

`niem-names.tsv` has only the names that may stand inside each other, so no more is checked.
"""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches
from functools import cache
from importlib.resources import files
from itertools import count

from lxml import etree

from gateway.findings import Finding, Rule
from gateway.formats.validation.diagnostics import at
from gateway.formats.validation.schemas import Schemas
from gateway.formats.xml.namespaces import Element, local, q, short

_MAX_ELEMENTS, _MAX_REPORTED = 500, 20
EQUIVALENTS = {q("nc:LocationStateFIPS5-2AlphaCode"): q("nc:LocationStateUSPostalServiceCode")}
"""While one is set aside, the element of ours that has the same codes stands in its place."""


class _Names:
    def __init__(self) -> None:
        namespaces: dict[str, str] = {}
        self.attributes: set[str] = set()
        self.type_of: dict[str, str] = {}
        self.types: dict[str, tuple[str, frozenset[str]]] = {}

        def tag(name: str) -> str:
            number, _, local = name.partition(":")
            return f"{{{namespaces[number]}}}{local}"

        for line in files(__package__).joinpath("niem-names.tsv").read_text().splitlines():
            kind, name, value, children, *_ = *line.split("\t"), "", ""
            if kind == "namespace":
                namespaces[name] = value
            elif kind == "attribute":
                self.attributes.add(tag(name))
            elif kind == "element":
                self.type_of[tag(name)] = value
            else:
                self.types[name] = value, frozenset(map(tag, children.split()))

    def children(self, parent: Element) -> set[str]:
        kind, found = self.type_of.get(str(parent.tag), ""), set[str]()
        while kind in self.types:
            kind, children = self.types[kind]
            found |= children
        return found


_names = cache(_Names)


def _allowed(parent: Element, schemas: Schemas) -> set[str]:
    """Nlets' own augmentations may stand inside NIEM's elements."""
    content = schemas.declared.content(str(parent.tag))
    return _names().children(parent).union(content.slots if content else ())


def _meant(element: Element, allowed: set[str]) -> str:
    namespace = str(element.tag).partition("}")[0] + "}"
    alike = [local(each) for each in allowed if each.startswith(namespace)]
    close = get_close_matches(local(element.tag)[:100], alike, 1, 0.85)
    return namespace + close[0] if close else ""


def find(body: Element, schemas: Schemas) -> list[Element]:
    """The outermost ones, in document order, with those that are a misspelling of one."""

    def within(parent: Element) -> Iterator[Element]:
        content = schemas.declared.content(str(parent.tag))
        for child in parent if content else ():
            if content and child.tag in content.slots:
                yield from within(child)
            elif next(tries) < _MAX_ELEMENTS:
                allowed = _allowed(parent, schemas)
                meant = str(child.tag) if child.tag in allowed else _meant(child, allowed)
                yield from [child] if content and meant and meant not in content.slots else ()

    alerts, tries = body.iterchildren(q("n2-aa:AmberAlert")), count()
    return [each for alert in alerts for each in within(alert)]


def faults(elements: Iterable[Element], schemas: Schemas) -> Iterator[Finding]:
    for element in elements:
        parent = next(element.iterancestors())
        if element.tag in (allowed := _allowed(parent, schemas)):
            yield from faults(element, schemas)
            continue
        meant = _meant(element, allowed)
        message = f"{short(element.tag)[:200]} is not allowed in {short(parent.tag)}"
        fix = f"did you mean {short(meant)}?" if meant else "remove it"
        yield at(element, Rule.UNKNOWN_ELEMENT, message, fix)


@contextmanager
def without_attributes(body: Element) -> Iterator[None]:
    """NIEM's own, such as a comment on a name. None of them is read."""
    within = (each for alert in body.iterchildren(q("n2-aa:AmberAlert")) for each in alert.iter())
    found = [(e, n, v) for e in within for n, v in e.items() if n in _names().attributes]
    for element, name, _ in found:
        del element.attrib[name]
    try:
        yield
    finally:
        for element, name, value in found:
            element.set(name, value)


def notes(elements: list[Element]) -> Iterator[Finding]:
    for each in elements[:_MAX_REPORTED]:
        message = "is NIEM 3.1 beyond our subset, so its order, count and values were not checked"
        yield at(each, Rule.UNCHECKED, f"{short(each.tag)} {message}")


@contextmanager
def set_aside(elements: list[Element]) -> Iterator[None]:
    """For as long as it lasts, the tree is without them."""
    places = []
    for each in elements:
        parent = next(each.iterancestors())
        places.append((parent, parent.index(each), each))
        if each.tag in EQUIVALENTS:
            each.addnext(stand_in := etree.Element(EQUIVALENTS[str(each.tag)]))
            stand_in.text = each.text
        parent.remove(each)
    try:
        yield
    finally:
        for parent, position, each in reversed(places):
            if each.tag in EQUIVALENTS:
                del parent[position]
            parent.insert(position, each)
