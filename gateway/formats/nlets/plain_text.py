"""Any message's body as lines for a person to read."""

import re

from gateway.formats.xml.namespaces import Element, local

_WHOLE_TEXTS = ("MailMessageText", "StatusMessageText", "InquiryDescriptionText")
# These say nothing by themselves, so their parent names them.
_PLAIN = re.compile(r"Date(Time)?|IdentificationID|MeasureValueText")
_CODES = {
    "ConfirmationPriorityCode": {"U": "urgent", "R": "routine"},
    "ConfirmationStatusCode": {
        "Y": "confirmed",
        "N": "not confirmed",
        "P": "being checked",
        "E": "valid, with extradition undecided",
    },
}
_HEADINGS = ("MissingPerson", "Subject", "Vehicle", "Aircraft", "Vessel", "ContactInformation")


def _words(name: str) -> str:
    bare = re.sub("^(Person|Item)|(Text|Code|Numeric|ID)$", "", name)
    return re.sub("(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])", " ", bare)


def of(body: Element) -> str:
    lines = []
    for element in body.iterdescendants("{*}*"):
        name, text, parent = local(element.tag), (element.text or "").strip(), element.getparent()
        if name == "ResponseText" and text:
            return text  # The result beside it says the same for programs.
        if name in _WHOLE_TEXTS:
            lines.append((element.text or "").strip("\r\n"))
        elif name == "AmberAlertCategoryText" and text:
            lines.append(f"*** AMBER ALERT {text.upper()} ***")
        elif name in _HEADINGS:
            lines.append(f"\n{_words(name).upper()}")
        elif "Binary" in name:
            lines += ["(an image)"] * name.endswith("Object")
        elif text and not len(element):
            label = local(parent.tag) if _PLAIN.fullmatch(name) and parent is not None else name
            lines.append(f"{_words(label)}: {_CODES.get(name, {}).get(text, text)}")
    return "\n".join(lines).strip("\n")
