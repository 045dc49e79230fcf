"""Warnings for an alert's sender. None of them ever blocks an alert."""

import re
from collections.abc import Iterator
from datetime import date

from gateway.amber.alert import Alert, Topic
from gateway.amber.case import Child
from gateway.amber.public import age
from gateway.amber.wording import vehicles
from gateway.findings import Finding, Rule, quote
from gateway.ncic.codes.vehicles import COLORS, MAKES
from gateway.ncic.fields import Fields

_SHADE_OF = {"DBL": "BLU", "LBL": "BLU", "DGR": "GRN", "LGR": "GRN"}
# "plate ABC123", "tag # ABC 123", "license number AZ ABC-123"
_PLATE = re.compile(
    r"\b(?:PLATES?|PLACAS?|TAG|LIC|LICENSE)(?: NUMBER| NO)?[ :#.]{1,3}(?:[A-Z]{2}[ /])?"
    r"([A-Z]{3} \d{3,4}|\d{3} [A-Z]{3}|(?=[A-Z-]{0,8}\d)[A-Z0-9-]{4,10})\b"
)


def checks(alert: Alert, children: list[Child], today: date) -> Iterator[Finding]:
    for number, (said, child) in enumerate(zip(alert.children, children, strict=True), 1):
        years = age(said, child.draft.fields.get("DOB", ""), today)
        if years is not None and years >= 18:
            yield Finding(Rule.ADULT, f"child {number} is {years}; AMBER is for those under 18")
    if not any(Topic.TELEPHONE in contact.words for contact in alert.contacts):
        yield Finding(Rule.NO_CONTACT, "there is no contact telephone number; the public gets 911")
    if alert.unplaced:
        doubt = (
            f"{', '.join(dict.fromkeys(alert.unplaced))} may be someone else's; the words are kept"
        )
        yield Finding(Rule.UNCODED, doubt, fix="put them right after CHILD: or SUSPECT:")
    for said in alert.described():
        primaries = [photo.primary for photo in said.photos if not photo.of_a_feature]
        if len(primaries) > 1 and sum(primaries) != 1:
            fix = "set n2:ImagePrimaryIndicator to true on one of them"
            marked = f"{sum(primaries) or 'none'} of {len(primaries)} images marked as primary"
            yield Finding(Rule.PRIMARY_IMAGE, f"a person or conveyance has {marked}", fix=fix)
    coded = children[0].draft.vehicles
    plates = {each.get("LIC") for each in coded}
    words = [*alert.remarks, *(each.joined(Topic.DESCRIPTION) for each in alert.vehicles)]
    for plate in dict.fromkeys(_PLATE.findall("; ".join(words).upper())):
        if re.sub("[ -]", "", plate) not in plates:
            doubt = f"the plate {plate} is in words only, and cannot be searched for"
            fix = "if it is sought, give it under VEHICLE: as PLATE:"
            yield Finding(Rule.UNCODED, doubt, "LIC", fix=fix)
    for message in alert.messages:
        for difference in contradictions(message.text, coded):
            yield Finding(
                Rule.CONTRADICTION, f"the short message {quote(message.text)} {difference}"
            )


def contradictions(text: str, coded: tuple[Fields, ...]) -> Iterator[str]:
    colors = {_shade(color) for each in coded for color in each.get("VCO", "").split("/") if color}
    said = {_shade(color) for color in vehicles.colors_in(text)} if colors else set()
    if said - colors and "MUL" not in colors:
        yield f"says {_words(said - colors, COLORS)}, but the vehicle is {_words(colors, COLORS)}"
    makes = {each["VMA"] for each in coded if "VMA" in each}
    if makes and (others := vehicles.makes_in(text) - makes):
        yield f"says {_words(others, MAKES)}, but the vehicle is a {_words(makes, MAKES)}"
    plates = {each["LIC"] for each in coded if "LIC" in each}
    named = _PLATE.search(text.upper())
    squeezed = "".join(filter(str.isalnum, text.upper()))
    if plates and named and not any(plate in squeezed for plate in plates):
        yield f"gives the plate {named[1]}, but the vehicle's is {' or '.join(sorted(plates))}"


def _shade(color: str) -> str:
    return _SHADE_OF.get(color, color)


def _words(codes: set[str], table: dict[str, str]) -> str:
    return " and ".join(sorted(table.get(code, code) for code in codes))
