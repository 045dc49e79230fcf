"""A schema set. lxml validates every message; xmlschema gives a second opinion on request."""

import threading
from functools import cache, cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from lxml import etree

from gateway.formats.validation.content_model import XS, Declarations
from gateway.formats.xml.namespaces import NAMESPACES, Element
from gateway.resources import SCHEMAS

if TYPE_CHECKING:
    import xmlschema

_COMPILING = threading.Lock()
_IN_A_CROWD = etree.XPath("descendant-or-self::*/*[256]/../*")


class SchemaError(Exception):
    """The schema set itself is at fault."""


class Schemas:
    """A compiled schema set."""

    def __init__(self, folder: Path | None = None) -> None:
        self.is_bundled = folder is None or folder.resolve() == SCHEMAS.resolve()
        self.path = SCHEMAS / "nlets.xsd" if folder is None else _root_schema(folder)
        self._local = threading.local()

    @property
    def validator(self) -> etree.XMLSchema:
        # One a thread, since a validator keeps its last errors on itself.
        if not hasattr(self._local, "validator"):
            try:
                parser = etree.XMLParser(no_network=True)
                with _COMPILING:
                    self._local.validator = etree.XMLSchema(etree.parse(self.path, parser))
            except (etree.XMLSchemaParseError, etree.XMLSyntaxError) as error:
                raise SchemaError(f"{self.path} cannot be used: {error}") from None
        validator: etree.XMLSchema = self._local.validator
        return validator

    def accepts(self, element: Element) -> bool:
        # For each fault lxml counts the siblings before it. So that a crowd of faulty ones does
        # not take quadratic time, each is first judged alone, from the innermost.
        crowd = (each for each in reversed(_IN_A_CROWD(element)) if each.tag in self.declared)
        return all(map(self.validator.validate, crowd)) and self.validator.validate(element)

    def complaints(self, element: Element) -> list[tuple[int, str]]:
        """libxml2's own words, each with its line."""
        self.validator.validate(element)
        return [(entry.line, entry.message) for entry in self.validator.error_log]

    @cached_property
    def declared(self) -> Declarations:
        return Declarations(self.path)

    def second_opinion(self, root: Element) -> tuple[Element, str] | None:
        """Where and why xmlschema refuses the document, if it does."""
        from xmlschema import XMLSchemaException

        try:
            fault = next(self._xmlschema.iter_errors(root), None)  # type: ignore[arg-type]
        except (XMLSchemaException, OverflowError) as error:
            # It raises for an xsi:type that names no type, and for a year of twenty digits.
            return root, str(error)
        if fault is None:
            return None
        return fault.elem if isinstance(fault.elem, Element) else root, fault.reason or ""

    @cached_property
    def _xmlschema(self) -> "xmlschema.XMLSchema10":
        import xmlschema  # It takes most of a second to load.

        try:
            return xmlschema.XMLSchema10(self.path, allow="local", defuse="always")
        except xmlschema.XMLSchemaException as error:
            raise SchemaError(f"xmlschema cannot use {self.path}: {error}") from None


def _root_schema(folder: Path) -> Path:
    """The schema in an operator's folder that declares n2:NLETS."""
    for path in sorted(folder.rglob("*.xsd"), key=lambda each: (len(each.parts), each)):
        try:
            root = etree.parse(path, etree.XMLParser(no_network=True)).getroot()
        except etree.XMLSyntaxError:
            continue
        is_nlets = root.get("targetNamespace") == NAMESPACES["n2"]
        if is_nlets and root.find(f"{XS}element[@name='NLETS']") is not None:
            return path
    raise SchemaError(f"no schema under {folder} declares the element n2:NLETS")


@cache
def bundled() -> Schemas:
    return Schemas()
