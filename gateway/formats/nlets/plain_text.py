"""Any message's body as lines for a person to read."""

import re
from collections.abc import Iterator

from gateway.formats.xml.namespaces import Element, local

_WHOLE_TEXTS = ("MailMessageText", "StatusMessageText", "InquiryDescriptionText")
_PLAIN = re.compile("^(Date(Time)?|IdentificationID|MeasureValueText)$|Full|DescriptionText")
"""These add nothing to their parent's name."""
_WRAPPER = re.compile("RoleOfPerson|AmberAlert|HitConfirmation.*|.*Augmentation")
_CODES = {
    "ConfirmationPriorityCode": {"U": "urgent", "R": "routine"},
    "ConfirmationStatusCode": {
        "Y": "confirmed",
        "N": "not confirmed",
        "P": "being checked",
        "E": "valid, with extradition undecided",
    },
}


def _words(name: str) -> str:
    bare = re.sub("^(Person|Item)|(Text|Code|Numeric|ID)$", "", name)
    return re.sub("(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])", " ", bare)


def lines(element: Element) -> Iterator[str]:
    """Indented under their parents, so that a witness's hair is not read as the child's."""
    name, texts = local(element.tag), [each.strip() for each in element.itertext() if each.strip()]
    if "Image" in name and len(element):
        yield "(an image)"
    elif _WRAPPER.fullmatch(name) and len(element):
        yield from (line for child in element for line in lines(child))
    elif len(texts) > 1 or any(len(each) for each in element):
        inner = [line for child in element for line in lines(child)]
        yield from [f"{_words(name)}:", *(f"  {line}" for line in inner)] if inner else ()
    elif texts and "Binary" not in name:
        is_named_within = len(element) and not _PLAIN.search(local(element[0].tag))
        label = (
            f"{_words(name)}, {_words(local(element[0].tag))}" if is_named_within else _words(name)
        )
        yield f"{label}: {_CODES.get(name, {}).get(texts[0], texts[0])}"


def of(body: Element) -> str:
    parts = []
    for element in body:
        name, text = local(element.tag), element.text or ""
        if name == "ResponseText":
            return text.strip("\r\n")  # The result beside it says the same for programs.
        if name in _WHOLE_TEXTS:
            parts.append(text.strip("\r\n"))
        elif name == "AmberAlertCategoryText" and text.strip():
            parts.append(f"*** AMBER ALERT {text.strip().upper()} ***")
        else:
            parts += lines(element)
    return "\n".join(parts)
