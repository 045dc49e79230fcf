"""Why a document is not valid: every fault, with its line, its path and a likely fix.

libxml2 gives up on an element's remaining children at the first misplaced one. But NIEM declares
every element globally, so each can be judged on its own.
"""

import re
from bisect import bisect_right
from calendar import monthrange
from collections import Counter
from collections.abc import Iterable, Iterator
from difflib import get_close_matches
from itertools import chain, islice

from lxml import etree
from msgspec.structs import replace

from gateway.findings import Finding, Rule, quote
from gateway.formats.validation.content_model import Content
from gateway.formats.validation.schemas import Schemas
from gateway.formats.xml.namespaces import NAMESPACES, Element, local, path_of, q, short

MAX_FINDINGS = 200

_NAME = re.compile(r"\{[^}\s]*\}[\w.-]+")
_NIEM_VERSION = re.compile(r"niem(?:\.gov|open)/.*\b(niem-core|jxdm|justice|cyfs)/(\d\.\d)")
_DATE = re.compile(r"([12]\d{3})-(0[1-9]|1[0-2])-(\d\d)", re.ASCII)
_PREAMBLE = re.compile(r"^Element '[^']*'(?:, attribute '([^']*)')?: (?:\[facet '\w+'\] )?")
_FORMS = {
    "nc:Date": "write it as 2015-01-31",
    "nc2:Date": "write it as 2015-01-31",
    "nc:Base64BinaryObject": "encode the file again as Base64, with no data: prefix",
    "nc2:BinaryBase64Object": "encode the file again as Base64, with no data: prefix",
    "nc:BinarySizeValue": "write a number of kilobytes, with no unit",
    "nc:LatitudeDegreeValue": "write degrees from -90 to 90, as 33.45",
    "nc:LongitudeDegreeValue": "write degrees from -180 to under 180, as -112.07",
    "nc:LocationCountyCode": "write the county's FIPS number, or use nc:LocationCountyName",
    "nc:LocationStateUSPostalServiceCode": "write a code such as AZ, or use nc:LocationStateName",
    "nc:DateTime": "write it as 2015-01-31T18:30:00-07:00",
    "nc:ItemModelYearDate": "write one year, as 2010, and put a guess in nc:ItemDescriptionText",
    "nh2:OriginatingORIID": "write an ORI: two capital letters and seven letters or digits",
    "nh2:DestinationORIID": "write one address of two characters, or one ORI of nine, in capitals",
    "nh2:MessageKeyCodeText": "write a message key in capitals, such as AA",
    "nh2:DocumentControlFieldText": "shorten it; Nlets' own have ten characters",
    "nh2:MessageReceiveTime": "write it as 18:30",
    "nh2:MessageSendTime": "write it as 18:30",
    "nh2:MessageReceiveDate": "write it as 01/31/2015",
    "nh2:MessageSendDate": "write it as 01/31/2015",
}


def at(element: Element, rule: Rule, message: str, fix: str = "") -> Finding:
    return Finding(rule, message, line=element.sourceline, path=path_of(element), fix=fix)


def in_order(findings: Iterable[Finding]) -> list[Finding]:
    """By line; what has none comes last."""
    return sorted(findings, key=lambda each: (each.line is None, each.line))


def at_most(faults: Iterable[Finding]) -> list[Finding]:
    listed = list(islice(faults, MAX_FINDINGS + 1))
    if len(listed) > MAX_FINDINGS:
        message = f"there are more than {MAX_FINDINGS} faults"
        listed[-1] = Finding(listed[-1].rule, message, fix="mend these, and try again")
    return listed


def explain(element: Element, schemas: Schemas) -> Iterator[Finding]:
    """Nothing if the element is valid."""
    if schemas.accepts(element):
        return
    content = schemas.declared.content(str(element.tag))
    is_explained = False
    if content is not None and (len(element) or content.slots):
        own = _own_faults(element, content, schemas)
        for finding in chain(own, _faults_within(element, content, schemas)):
            is_explained = True
            yield finding
    if not is_explained:
        for line, message in schemas.complaints(element):
            # It may be about an element further in that has no declaration of its own.
            tag = message.partition("'")[2].partition("'")[0]
            meant = (e for e in element.iter() if e.sourceline == line and e.tag == tag)
            finding = _in_plain_words(next(meant, element), message, schemas)
            yield replace(finding, line=line or finding.line) if len(element) else finding


def _own_faults(parent: Element, content: Content, schemas: Schemas) -> Iterator[Finding]:
    """Those of its attributes, and of text where elements belong."""
    # The prefixes matter only to an xsi:type.
    nsmap = parent.nsmap if parent.get(q("xsi:type")) else None
    for _, message in schemas.complaints(etree.Element(parent.tag, dict(parent.attrib), nsmap)):
        if "attribute" in message:
            yield _in_plain_words(parent, message, schemas)
    name = short(parent.tag)
    if len(parent) and parent.get(q("xsi:nil"), "").strip() in ("true", "1"):
        yield at(parent, Rule.INVALID_VALUE, f"{name} is nil, yet has content", "remove xsi:nil")
    stray = "".join([parent.text or "", *(child.tail or "" for child in parent)]).strip()
    if stray and content.slots:
        inner = ", ".join(map(short, list(content.slots)[:4]))
        message = f"{name} holds elements, not the text {quote(stray)}"
        yield at(parent, Rule.INVALID_VALUE, message, f"put the value in a child, such as {inner}")


def _faults_within(parent: Element, content: Content, schemas: Schemas) -> Iterator[Finding]:
    name = short(parent.tag)
    placed = [child for child in parent if child.tag in content.slots]
    out_of_order = _out_of_order(placed, content)
    seen: Counter[str] = Counter()
    meant = set()
    for child in parent:
        slot = content.slots.get(str(child.tag))
        if slot is None:
            if not content.is_open:
                finding, likely = _unknown(child, content, schemas)
                meant.add(likely)
                yield finding
                # What is misplaced or misnamed may have faults of its own within.
                for part in (child,) if child.tag in schemas.declared else child:
                    yield from explain(part, schemas) if part.tag in schemas.declared else ()
            continue
        seen[slot.head] += 1
        if slot.most is not None and seen[slot.head] == slot.most + 1:
            message = f"{name} may have {slot.most} {short(slot.head)}, and this is one more"
            yield at(child, Rule.REPEATED_ELEMENT, message, "remove it")
        elif child in out_of_order:
            fix = _move(child, placed, out_of_order, content)
            message = f"{short(child.tag)} is out of order in {name}"
            yield at(child, Rule.ELEMENT_ORDER, message, fix)
        if child.tag in schemas.declared:
            yield from explain(child, schemas)
    for head in content.required:
        if not seen[head] and head not in meant:
            options = " or ".join(short(t) for t, s in content.slots.items() if s.head == head)
            yield at(parent, Rule.MISSING_ELEMENT, f"{name} needs {short(head)}", f"add {options}")


def _out_of_order(children: list[Element], content: Content) -> set[Element]:
    """The fewest children whose removal leaves the rest in order."""
    ends: list[int] = []
    last: list[int] = []
    previous: list[int | None] = []
    for position, child in enumerate(children):
        rank = content.slots[str(child.tag)].rank
        length = bisect_right(ends, rank)
        previous.append(last[length - 1] if length else None)
        ends[length : length + 1], last[length : length + 1] = [rank], [position]
    misplaced = set(children)
    kept = last[-1] if last else None
    while kept is not None:
        misplaced.remove(children[kept])
        kept = previous[kept]
    return misplaced


def _move(
    child: Element, siblings: list[Element], misplaced: set[Element], content: Content
) -> str:
    rank = content.slots[str(child.tag)].rank
    later = (s for s in siblings if s not in misplaced and content.slots[str(s.tag)].rank > rank)
    successor = next(later, None)
    if successor is not None and siblings.index(successor) < siblings.index(child):
        return f"move it before {short(successor.tag)} on line {successor.sourceline}"
    *_, last = (
        s for s in siblings if s not in misplaced and content.slots[str(s.tag)].rank <= rank
    )
    return f"move it after {short(last.tag)} on line {last.sourceline}"


def _unknown(child: Element, content: Content, schemas: Schemas) -> tuple[Finding, str]:
    """The finding, and the element that was probably meant."""
    name = local(child.tag)[:100]
    likely = _most_like(name, str(child.tag).partition("}")[0], content)
    inner = ((tag, schemas.declared.content(tag)) for tag in content.slots)
    wrapper = next((tag for tag, held in inner if held and child.tag in held.slots), "")
    if local(likely) == name:
        fix = f"did you mean {short(likely)}, in the namespace {etree.QName(likely).namespace}?"
    elif wrapper:
        fix = f"put it inside {short(wrapper)}"
    elif likely:
        fix = f"did you mean {short(likely)}?"
    elif content.slots:
        options = [short(tag) for tag in content.slots]
        fix = f"remove it; expected is one of {', '.join(options[:8])}{', …' * (len(options) > 8)}"
    else:
        fix = "write the value as plain text, with < as &lt;"
    parent = next(child.iterancestors())
    message = f"{short(child.tag)[:200]} is not allowed in {short(parent.tag)}"
    message += "" if child.tag in schemas.declared else other_standard(child)
    return at(child, Rule.UNKNOWN_ELEMENT, message, fix), likely


def other_standard(element: Element) -> str:
    """Words to add to a message, if the element is of another NIEM version or of GJXDM."""
    namespace = str(element.tag)[:200].partition("}")[0]
    if "it.ojp.gov/jxdm" in namespace:
        return "; it is GJXDM, and the gateway reads NIEM 3.1"
    found = _NIEM_VERSION.search(namespace)
    if found is None or namespace[1:] in NAMESPACES.values():
        return ""
    kind, version = found.groups()
    release = f"NIEM {version}" if kind == "niem-core" else f"NIEM's {kind} {version}"
    return f"; it is of {release}, and the gateway reads NIEM 3.1 (Core 3.0 and Justice 5.1)"


def _most_like(name: str, namespace: str, content: Content) -> str:
    """The child that was probably meant: one of that name, cut short or misspelt."""
    its_own_first = sorted(content.slots, key=lambda tag: not tag.startswith(namespace + "}"))
    by_name = {local(tag).lower(): tag for tag in reversed(its_own_first)}
    name = name.lower()
    longer = [each for each in by_name if each.startswith(name)]
    close = get_close_matches(name, longer, 1, 0.6) or get_close_matches(name, by_name, 1, 0.75)
    return by_name[close[0]] if close else ""


def _in_plain_words(element: Element, message: str, schemas: Schemas) -> Finding:
    preamble = _PREAMBLE.match(message)
    subject = _NAME.sub(lambda name: short(name[0]), _PREAMBLE.sub("", message)).strip().rstrip(".")
    subject = subject if len(subject) < 400 else f"{subject[:150]} … {subject[-200:]}"
    name = short(element.tag)
    if "Missing child" in subject:
        return at(element, Rule.MISSING_ELEMENT, f"{name}: {subject}", "add the element")
    if "not expected" in subject or "No matching global" in subject:
        return at(element, Rule.UNKNOWN_ELEMENT, f"{name}: {subject}", "remove or replace it")
    if "attribute" in subject or (preamble and preamble[1]):
        fix = "correct or remove the attribute"
        if "missing" in subject or (preamble and local(preamble[1]) in ("version", "key")):
            fix = 'write n2:version="4.00" on the root, and the key as n2:key on the body'
        which = f", attribute {short(preamble[1])[:200]}" if preamble and preamble[1] else ""
        return at(element, Rule.INVALID_VALUE, f"{name}{which}: {subject}", fix)
    return at(element, Rule.INVALID_VALUE, f"{name}: {subject}", _value_fix(element, schemas))


def is_needed(element: Element, schemas: Schemas) -> bool:
    """Whether leaving it out, with any parents that hold nothing else, would be a fault."""
    for parent in element.iterancestors():
        content = schemas.declared.content(str(parent.tag))
        if content is None or (slot := content.slots.get(str(element.tag))) is None:
            return False
        alike = sum(content.slots.get(str(each.tag)) == slot for each in parent)
        if slot.head in content.required and alike == 1:
            return True
        if parent.get(q("n2:key")):
            is_content = element is parent[0] or element.tag == q("n2:MailMessageText")
            return is_content and parent.get(q("n2:key")) not in ("AM", "AML")
        if len(parent) > 1:
            return False
        element = parent
    return False


def _value_fix(element: Element, schemas: Schemas) -> str:
    value = (element.text or "").strip()
    if element.get(q("xsi:nil"), "").strip() in ("true", "1"):
        return "remove the value or the xsi:nil" if value else "give a value, or leave it out"
    if not value:
        is_optional = not is_needed(element, schemas)
        return "give a value" + ", or leave the element out" * is_optional
    if "Date" in local(element.tag) and (written := _DATE.match(value)):
        days = monthrange(int(written[1]), int(written[2]))[1]
        if not 1 <= int(written[3]) <= days:
            return f"there is no such day; that month has {days} days"
    if form := _FORMS.get(short(element.tag)):
        return form
    if allowed := schemas.declared.allowed_values(str(element.tag)):
        # Two letters that are one apart are two codes, and a guess could mislead.
        close = get_close_matches(value[:20].upper(), allowed, 1, 0.5 if len(value) > 2 else 1)
        return f"did you mean {close[0]}?" if close else f"use one of {' '.join(allowed[:20])}"
    return "write true or false" if str(element.tag).endswith("Indicator") else "correct the value"
