"""A schema set. lxml validates every message; xmlschema gives a second opinion on request."""

import re
import threading
from collections.abc import Collection
from contextlib import suppress
from functools import cache, cached_property
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple
from urllib.parse import unquote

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


class _File(NamedTuple):
    schemas: "Schemas"
    words: set[str]
    within: set[Path]


class Schemas:
    """A compiled schema set."""

    def __init__(self, location: Path | None = None) -> None:
        """A folder, which may have a root schema for each key, or one root schema."""
        self.is_bundled = location is None or location.resolve() == SCHEMAS.resolve()
        self.path, self._local = SCHEMAS / "nlets.xsd", threading.local()
        self._files: dict[Path, _File] = {}
        if location and location.is_file():
            self.path = location
        elif location and not self.is_bundled:
            for path, within in _leading(location).items():
                self._files[path] = _File(Schemas(path), _words(path, location), within)
            self.path = _roots(self._files.values())[0].path

    def for_message(self, key: str, root: Element) -> "Schemas":
        """Of the root schemas that are named for the key, or else of all, the best fit."""
        if len(self._files) < 2:
            return self
        named = [each for each in self._files.values() if key.upper() in each.words]
        return min(_roots(named or self._files.values()), key=lambda each: each._misfit(root))

    def _misfit(self, root: Element) -> tuple[bool, int]:
        """A schema of another key gives up at an earlier line."""
        complaints = self.complaints(root)
        return bool(complaints), -min((line for line, _ in complaints), default=0)

    def compile(self) -> None:
        """Raises `SchemaError` now, and not at the first message."""
        for each in _roots(self._files.values()) or [self]:
            _ = each.validator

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
        # Another set may declare an element locally, which then cannot be judged alone.
        crowded = _IN_A_CROWD(element) if self.is_bundled else []
        crowd = (each for each in reversed(crowded) if each.tag in self.declared)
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


def _words(path: Path, folder: Path) -> set[str]:
    """`NletsDQ.xsd` and `DQSchema.xsd` both have DQ."""
    words = re.findall("[A-Z]+(?![a-z])|[A-Z]?[a-z]+", str(path.relative_to(folder)))
    return set(map(str.upper, words))


def _roots(files: Collection[_File]) -> list[Schemas]:
    """Those that none of the others draws in. Of two that draw in each other, the first."""
    roots: dict[frozenset[Path], Schemas] = {}
    for each in files:
        if not any(each.within < other.within for other in files):
            roots.setdefault(frozenset(each.within), each.schemas)
    return list(roots.values())


def _leading(folder: Path) -> dict[Path, set[Path]]:
    """The schemas that lead to a declaration of n2:NLETS, each with all that it draws in."""
    files = (each for each in folder.rglob("*") if each.suffix.lower() == ".xsd")
    given = {each.resolve(): each for each in sorted(files, key=lambda p: (len(p.parts), p))}
    drawn_in: dict[Path, set[Path]] = {}
    declaring = set()
    for path in given:
        with suppress(etree.XMLSyntaxError, OSError):
            schema = etree.parse(path, etree.XMLParser(no_network=True)).getroot()
            locations = (part.get("schemaLocation") for part in schema.iterchildren(etree.Element))
            drawn_in[path] = {(path.parent / unquote(each)).resolve() for each in locations if each}
            is_nlets = schema.get("targetNamespace") in (NAMESPACES["n2"], None)
            if is_nlets and schema.find(f"{XS}element[@name='NLETS']") is not None:
                declaring.add(path)

    def closure(path: Path) -> set[Path]:
        found, waiting = {path}, [path]
        while waiting:
            waiting += (more := drawn_in.get(waiting.pop(), set()) - found)
            found |= more
        return found

    leading = {given[path]: within for path in given if (within := closure(path)) & declaring}
    if not leading:
        raise SchemaError(f"no schema under {folder} declares the element n2:NLETS")
    return leading


@cache
def bundled() -> Schemas:
    return Schemas()
