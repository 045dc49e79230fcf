"""Makes some pages of docs/reference/ from the code's tables: `python docs/generate.py`."""

import tomllib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path

from gateway.conformance.endpoint.rules import CHECKS
from gateway.findings import Rule
from gateway.formats.ncic import mapping, walker
from gateway.formats.ncic.mapping import Tree
from gateway.formats.ncic.payloads import PAYLOADS
from gateway.ncic.keys import KEYS
from gateway.ncic.layout import Key
from gateway.ncic.profiles import default_settings
from gateway.ncic.spec import fields, unidentified
from gateway.ncic.spec.fields import FIELDS, Field

DOCS = Path(__file__).parent
NOTICE = "<!-- Made by docs/generate.py from the code's tables. Do not edit. -->"
PROFILES = default_settings().profiles


def table(headings: str, rows: Iterable[Sequence[object]]) -> str:
    names = headings.split("|")
    lines = (
        f"| {' | '.join(str(cell).replace('|', '&#124;') for cell in row)} |"
        for row in (names, ["---"] * len(names), *rows)
    )
    return "\n".join(lines)


def state_keys(state: str) -> dict[str, Key]:
    return dict(PROFILES[state].keys(KEYS))


def layout(key: Key) -> str:
    parts = {
        "names the record by": " or ".join("+".join(way) for way in key.identity),
        "by position": " ".join(key.positional),
        "as `MFC/value`": " ".join(key.tagged),
        "repeatable": " ".join(key.repeated),
    }
    return "<br>".join(f"*{how}:* {codes}" for how, codes in parts.items() if codes)


def keys_page() -> Iterator[str]:
    payload_of = {key: f"`{each.name}`" for each in PAYLOADS for key in each.keys}
    yield "# Message keys"
    yield (
        "As text, a transaction is its header, key and ORI, then the fields below, with a period "
        "between each two. MPF is the Missing Person File chapter of the NCIC Operating Manual. "
        "The layouts marked *ours* are not public, and are this gateway's own."
    )
    yield table(
        "Key|Does|Source|Fields|NIEM payload",
        (
            (
                k.code,
                k.title,
                k.section,
                layout(k),
                payload_of.get(k.code, "see [MPQ](../guides/niem.md#mpq)"),
            )
            for k in KEYS.values()
        ),
    )
    for state in sorted(PROFILES):
        keys = state_keys(state).values()
        yield f"## Keys of {state}"
        yield "These go as text, to `/ncic` or inside an `LQ`."
        own = (key for key in keys if key.code not in KEYS)
        yield table(
            "Key|Does|Source|Fields", ((k.code, k.title, k.section, layout(k)) for k in own)
        )
        if additions := _additions(key for key in keys if key.code in KEYS):
            yield table("National keys|Also take", ((" ".join(v), k) for k, v in additions.items()))


def _additions(keys: Iterable[Key]) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for key in keys:
        national = KEYS[key.code]
        ways = ["+".join(way) for way in key.identity if way not in national.identity]
        if more := [*ways, *(code for code in key.tagged if code not in national.tagged)]:
            found.setdefault(" ".join(more), []).append(key.code)
    return found


def field_table(by_code: Mapping[str, Field]) -> str:
    def length(field: Field) -> str:
        return "–".join(map(str, dict.fromkeys((field.shortest, field.longest))))

    rows = ((code, f.title, length(f), f.edit.demand) for code, f in sorted(by_code.items()))
    return table("Code|Field|Length|Must be", rows)


def fields_page() -> Iterator[str]:
    yield "# Fields"
    yield (
        "This page gives the edit that each field must pass by itself. "
        "[Transaction rules](transactions.md) has the rules that span fields."
    )
    yield field_table(FIELDS)
    yield "## Sets"
    optional = " and ".join(sorted(fields.OPTIONAL_IN_A_SET))
    yield f"The fields of a set are entered together. Only {optional} may be left out."
    yield table("Led by|Fields", ((lead, " ".join(each)) for lead, each in fields.SETS.items()))
    yield "## Supplemental data"
    yield f"One message carries at most {fields.IDENTIFIERS_PER_MESSAGE} identifiers."
    maxima = {**fields.SUPPLEMENTAL, **fields.PWI_SUPPLEMENTAL}
    yield table("Code|Most on file", maxima.items())
    yield "## Unidentified persons"
    yield "These add to the fields above, or take their place. The lengths and forms are ours."
    yield field_table(unidentified.FIELDS)
    for state in sorted(PROFILES):
        edits = (each for key in state_keys(state).values() for each in key.edits.items())
        yield f"## Fields of {state}"
        yield field_table({c: f for c, f in edits if f is not unidentified.FIELDS.get(c)})


def rules_page() -> Iterator[str]:
    manifest = tomllib.loads((DOCS.parent / "samples/manifest.toml").read_text())
    samples = {Path(each["file"]).stem: each["file"] for each in manifest["sample"]}

    def sample(rule: Rule) -> str:
        file = samples.get(rule.replace(".", "-"))
        return f"[{file.partition('/')[0]}](../../samples/{file})" if file else ""

    yield "# Rules"
    yield (
        "Every finding has one of these ids, which do not change. The headline of an `ncic.` error "
        "follows `REJECT - ` in a text reply. Only ON FILE, NOT ON FILE and SUPP MFC ERROR are the "
        "FBI's words. Its other reject texts are not public."
    )
    rows = ((f"`{r}`", r.severity, r.headline, r.source, sample(r)) for r in Rule)
    yield table("Id|Severity|Headline|Source|Sample", rows)


def endpoint_rules_page() -> Iterator[str]:
    yield "# Endpoint rules"
    yield "[`nlets-gateway conform`](../guides/endpoint-tests.md) tests these rules, in this order."
    rows = ((f"`{c.id}`", "extension" if c.extension else "core", c.title) for c in CHECKS)
    yield table("Rule|Basis|Checks that", rows)
    yield "The core rule `suite.tidy-up` runs last, and checks that the test data can be removed."


def mapping_table(tree: Tree) -> str:
    """The person's own elements have one table, to which the others refer."""
    person = {path for _, path in walker.paths(mapping.PERSON)}
    rows: dict[str, list[str]] = {}
    for code, path in walker.paths(tree):
        _, found, rest = path.replace("nc:Person/", "nc:RoleOfPerson/").partition("OfPerson/")
        if found and rest in person:
            code, path = "[a person](#a-person)", path.removesuffix(f"/{rest}")
        rows.setdefault(code, []).append(f"`{path}`")
    return table("Field|Element", ((c, "<br>".join(dict.fromkeys(p))) for c, p in rows.items()))


def mapping_page() -> Iterator[str]:
    yield "# NIEM elements and NCIC fields"
    yield (
        "Elements are in the schemas' order. Where a field has several, all are read, and the "
        "first is written if it can hold the value. `gw:` is this gateway's extension. "
        "[Transaction rules](transactions.md#values-in-xml) says how values are written."
    )
    yield "## A person"
    yield "Below `nc:RoleOfPerson` or `nc:Person`. A key takes only [its own fields](keys.md)."
    yield mapping_table(mapping.PERSON)
    pairs = ", ".join(f"{code} is {theirs}" for code, theirs in fields.AS_PWI.items())
    yield f"A further name is an AKA. Of a person with information, {pairs}."
    yield "## gw:RecordReference"
    yield mapping_table(mapping.REFERENCE)
    yield "## gw:SupplementalData"
    yield mapping_table(mapping.SUPPLEMENTAL)
    for payload in PAYLOADS:
        yield f"## {payload.name}"
        yield f"The payload of {', '.join(payload.keys)}."
        if payload.tree:
            yield mapping_table(payload.tree)
        elif KEYS[payload.keys[0]].repeated:
            yield "It holds a `gw:RecordReference` and a `gw:SupplementalData`."
        else:
            yield "It holds a `gw:PersonInquiry` for each inquiry."


def pages() -> dict[str, str]:
    makers = {
        "keys": keys_page,
        "fields": fields_page,
        "rules": rules_page,
        "mapping": mapping_page,
        "endpoint-rules": endpoint_rules_page,
    }
    return {f"{name}.md": "\n\n".join([NOTICE, *make()]) + "\n" for name, make in makers.items()}


if __name__ == "__main__":
    for name, text in pages().items():
        (DOCS / "reference" / name).write_text(text, encoding="utf-8")
