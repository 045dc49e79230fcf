"""Elements of an alert that NIEM 3.1 allows in their place, and that our subset lacks.

`niem-names.tsv` has only the names that may stand inside each other, so no more is checked.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from importlib.resources import files

from gateway.findings import Finding, Rule
from gateway.formats.validation.diagnostics import at
from gateway.formats.validation.schemas import Schemas
from gateway.formats.xml.namespaces import Element, q, short

_MAX_ELEMENTS, _MAX_REPORTED = 2000, 20


class _Names:
    def __init__(self) -> None:
        namespaces: dict[str, str] = {}
        self.type_of: dict[str, str] = {}
        self.types: dict[str, tuple[str, frozenset[str]]] = {}

        def tag(name: str) -> str:
            number, _, local = name.partition(":")
            return f"{{{namespaces[number]}}}{local}"

        for line in files(__package__).joinpath("niem-names.tsv").read_text().splitlines():
            kind, name, value, children, *_ = *line.split("\t"), "", ""
            if kind == "namespace":
                namespaces[name] = value
            elif kind == "element":
                self.type_of[tag(name)] = value
            else:
                self.types[name] = value, frozenset(map(tag, children.split()))

    def allows(self, parent: Element, child: Element) -> bool:
        kind = self.type_of.get(str(parent.tag), "")
        while kind in self.types:
            kind, children = self.types[kind]
            if child.tag in children:
                return True
        return False


_names = cache(_Names)


def _is_known(parent: Element, child: Element, schemas: Schemas) -> bool:
    """With all that is in it. Nlets' own augmentations may stand inside."""
    content = schemas.declared.content(str(parent.tag))
    is_allowed = (content and child.tag in content.slots) or _names().allows(parent, child)
    return bool(is_allowed) and all(_is_known(child, each, schemas) for each in child)


def find(body: Element, schemas: Schemas) -> list[Element]:
    """The outermost ones, in document order."""

    def within(parent: Element) -> Iterator[Element]:
        content = schemas.declared.content(str(parent.tag))
        for child in parent if content else ():
            if content and child.tag in content.slots:
                yield from within(child)
            elif _is_known(parent, child, schemas):
                yield child

    alerts = body.iterchildren(q("n2-aa:AmberAlert"))
    return [each for alert in alerts for each in within(alert)][:_MAX_ELEMENTS]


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
        parent.remove(each)
    try:
        yield
    finally:
        for parent, position, each in reversed(places):
            parent.insert(position, each)
