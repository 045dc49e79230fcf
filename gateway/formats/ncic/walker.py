"""Walking a tree of the mapping, to write fields as elements or to read them back."""

from collections.abc import Iterator, Mapping

from msgspec.structs import replace

from gateway.findings import Finding, Rule
from gateway.formats.ncic.codecs import Reading
from gateway.formats.ncic.mapping import Group, Tree, Value
from gateway.formats.validation.diagnostics import at
from gateway.formats.xml.namespaces import Element, q
from gateway.formats.xml.writing import node
from gateway.ncic.records.record import FieldSet, Identifier


def write(tree: Tree, data: FieldSet) -> str:
    parts: list[str] = []
    for member in tree:
        if isinstance(member, Value):
            if member.repeats:
                parts += map(member.codec.write, data.values(member.field))
            elif value := data.fields.get(member.field):
                parts.append(member.codec.write(value))
        elif member.repeats:
            each = (FieldSet(fields) for fields in data.sets(member.repeats))
            parts += (node(member.name, write(member.members, one)) for one in each)
        else:
            parts.append(node(member.name, write(member.members, data)))
    return "".join(parts)


class Collector:
    """The fields and the repeatable identifiers below one element, in the order sent."""

    def __init__(
        self, reading: Reading, faults: list[Finding], known_as: Mapping[str, str] | None = None
    ) -> None:
        """`known_as` has the codes by which findings name the fields, where those differ."""
        self.known_as = known_as or {}
        self.reading = reading
        self.faults = faults
        self.fields: dict[str, str] = {}
        self.identifiers: list[Identifier] = []

    def read(self, tree: Tree, parent: Element | None) -> "Collector":
        children: dict[object, list[Element]] = {}
        for child in parent if parent is not None else ():
            children.setdefault(child.tag, []).append(child)
        for member in tree if children else ():
            if isinstance(member, Value):
                self._value(member, children)
                continue
            for child in children.get(q(member.name), ()):
                if member.repeats:
                    self._set(member, child)
                else:
                    self.read(member.members, child)
        return self

    def _set(self, member: Group, element: Element) -> None:
        if fields := Collector(self.reading, self.faults).read(member.members, element).fields:
            self.identifiers.append(Identifier.of(member.repeats, fields))

    def _value(self, member: Value, children: Mapping[object, list[Element]]) -> None:
        codec = member.codec
        readers = codec.readers.items()
        elements = [(e, read) for name, read in readers for e in children.get(q(name), ())]
        if codec.joiner == "," and elements:
            # A list keeps the order in which it was sent, whichever element holds each item.
            siblings = elements[0][0].getparent()
            position = {e: n for n, e in enumerate(() if siblings is None else siblings)}
            elements.sort(key=lambda pair: position[pair[0]])
        found = [(e, value) for e, read in elements if (value := read(e, self.reading))]
        if codec.joiner and found:
            found = [(found[0][0], codec.joiner.join(value for _, value in found))]
        blamed = self.known_as.get(member.field, member.field)
        for element, value in found:
            self.reading.places.setdefault(blamed, element)
            if member.repeats:
                is_alias = element.findtext(q("nc:PersonNameCategoryCode")) == "Alternate"
                self.identifiers.append(Identifier("AKA" if is_alias else member.field, (value,)))
            elif self.fields.setdefault(member.field, value) != value:
                finding = at(element, Rule.DUPLICATE_FIELD, f"{blamed} is given twice")
                self.faults.append(replace(finding, field=blamed))

    def as_base(self) -> FieldSet:
        """The first identifier of each kind is the base record's; the others are supplemental."""
        fields, extra, seen = dict(self.fields), [], {"AKA"}
        for identifier in self.identifiers:
            if identifier.code in seen:
                extra.append(identifier)
            else:
                seen.add(identifier.code)
                fields.update(identifier.fields)
        return FieldSet(fields, _with_aliases(extra))

    def as_supplemental(self) -> FieldSet:
        return FieldSet(self.fields, _with_aliases(self.identifiers))


def _with_aliases(identifiers: list[Identifier]) -> tuple[Identifier, ...]:
    return tuple(Identifier("AKA", e.values) if e.code == "NAM" else e for e in identifiers)


def renamed(data: FieldSet, codes: Mapping[str, str]) -> FieldSet:
    return FieldSet(
        {codes.get(code, code): value for code, value in data.fields.items()},
        tuple(
            Identifier(codes.get(each.code, each.code), each.values) for each in data.supplements
        ),
    )


def paths(tree: Tree, above: str = "") -> Iterator[tuple[str, str]]:
    """Each field with the path of each element that can hold it."""
    for member in tree:
        if isinstance(member, Group):
            yield from paths(member.members, f"{above}{member.name}/")
        else:
            yield from ((member.field, above + name) for name in member.codec.readers)
