"""`python -m tests.official.niem_names` writes the table of what NIEM 3.1 allows in an alert."""

from collections import defaultdict

from lxml import etree

from tests.official.material import shared
from tests.support.paths import ROOT

TABLE = ROOT / "gateway/formats/validation/niem-names.tsv"
XS = "{http://www.w3.org/2001/XMLSchema}"
STARTS = "MissingPerson Subject Vehicle Aircraft Vessel ContactInformation Image".split()


def table():
    """A row is a namespace and its number, an element and its type, or a type and its children."""
    elements, types, substitutes, numbers = {}, {}, defaultdict(list), {}

    attributes = set()

    def name(namespace, local):
        return f"{numbers.setdefault(namespace, len(numbers))}:{local}"

    def named(part, attribute):
        prefix, _, local = part.get(attribute, "").rpartition(":")
        return local and name(part.nsmap.get(prefix or None, prefix), local)

    for path in sorted(shared("reference/niem-3.1").rglob("*.xsd")):
        schema = etree.parse(path).getroot()
        namespace = schema.get("targetNamespace")
        declared = schema.findall(f"{XS}attribute") * ("structures" not in namespace)
        attributes |= {name(namespace, each.get("name")) for each in declared}
        for part in schema.iterchildren(f"{XS}element", f"{XS}complexType"):
            own = name(schema.get("targetNamespace"), part.get("name"))
            if part.tag == f"{XS}element":
                elements[own] = None if part.get("abstract") == "true" else named(part, "type")
                substitutes[named(part, "substitutionGroup")].append(own)
            else:
                base = part.find(f"{XS}complexContent/{XS}extension")
                refs = [named(each, "ref") for each in part.iterfind(f".//{XS}element[@ref]")]
                types[own] = "" if base is None else named(base, "base"), refs

    def with_substitutes(head):
        own = [head] * (elements.get(head) is not None)
        return own + [each for other in substitutes[head] for each in with_substitutes(other)]

    def has_children(kind):
        return kind in types and bool(types[kind][1] or has_children(types[kind][0]))

    waiting = [each for each in elements if each.partition(":")[2] in STARTS]
    rows = {each: f"attribute\t{each}" for each in attributes}
    while waiting:
        if (each := waiting.pop()) in rows:
            continue
        if each in elements and has_children(elements[each]):
            rows[each] = f"element\t{each}\t{elements[each]}"
            waiting.append(elements[each])
        elif each in types:
            base, refs = types[each]
            children = [child for ref in refs for child in with_substitutes(ref)]
            rows[each] = f"type\t{each}\t{base}\t{' '.join(children)}".rstrip()
            waiting += [base, *children]
    spaces = [f"namespace\t{number}\t{namespace}" for namespace, number in numbers.items()]
    return "\n".join([*spaces, *sorted(rows.values()), ""])


if __name__ == "__main__":
    TABLE.write_text(table())
