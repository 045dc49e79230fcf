"""Warnings for an alert's sender. None of them ever blocks an alert."""

import re
from collections.abc import Iterator

from gateway.amber.alert import Topic
from gateway.amber.to_ncic.coding import plates_of
from gateway.amber.to_ncic.draft import ADULT, Drafts
from gateway.findings import Finding, Rule, quote
from gateway.ncic.spec.codes.vehicles import COLORS, MAKES
from gateway.ncic.spec.fields import Fields
from gateway.wording import vehicles
from gateway.wording.numbers import squeezed

_SHADE_OF = {"DBL": "BLU", "LBL": "BLU", "DGR": "GRN", "LGR": "GRN"}
# "plate ABC123", "tag # ABC 123", "license number AZ ABC-123"
_PLATE = re.compile(
    r"\b(?:PLATES?|PLACAS?|TAG|LIC|LICENSE)(?: NUMBER| NO)?[ :#.]{1,3}(?:[A-Z]{2}[ /])?"
    r"([A-Z]{3} \d{3,4}|\d{3} [A-Z]{3}|(?=[A-Z-]{0,8}\d)[A-Z0-9-]{4,10})\b"
)


def checks(drafted: Drafts) -> Iterator[Finding]:
    alert = drafted.alert
    yield from _adults(drafted)
    if inferred := [coder.subject for coder in drafted.coders if coder.subject_words.inferred]:
        told = f"read from sentences: {', '.join(inferred)}"
        yield Finding(Rule.INFERRED, told, fix="check the entry, and correct it with an update")
    if not alert.children:
        return
    if not any(Topic.TELEPHONE in contact.words for contact in alert.contacts):
        yield Finding(Rule.NO_CONTACT, "there is no contact telephone number; the public gets 911")
    if alert.unplaced:
        doubt = (
            f"{', '.join(dict.fromkeys(alert.unplaced))} may be someone else's; the words are kept"
        )
        yield Finding(Rule.UNCODED, doubt, fix="put them right after CHILD: or SUSPECT:")
    for subject in alert.described():
        primaries = [photo.primary for photo in subject.photos if not photo.of_a_feature]
        if len(primaries) > 1 and sum(primaries) != 1:
            fix = "set n2:ImagePrimaryIndicator to true on one of them"
            marked = f"{sum(primaries) or 'none'} of {len(primaries)} images marked as primary"
            yield Finding(Rule.PRIMARY_IMAGE, f"a person or conveyance has {marked}", fix=fix)
    coded = drafted.conveyances
    plates = {each.get("LIC") for each in coded} | {*alert.wrong_plates}
    plates |= plates_of(alert.withdrawn)
    words = [*alert.remarks, *(each.joined(Topic.DESCRIPTION) for each in alert.vehicles)]
    for plate in dict.fromkeys(_PLATE.findall("; ".join(words).upper())):
        if re.sub("[ -]", "", plate) not in plates:
            doubt = f"the plate {plate} is in words only, and cannot be searched for"
            fix = "if it is sought, give it under VEHICLE: as PLATE:"
            yield Finding(Rule.UNCODED, doubt, "LIC", fix=fix)
    for message in alert.messages:
        for difference in contradictions(message.text, coded):
            reason = f"the short message {quote(message.text)} {difference}"
            yield Finding(Rule.CONTRADICTION, reason)


def _adults(drafted: Drafts) -> Iterator[Finding]:
    if drafted.adult:
        message = "no one missing is under 18, so this is a Missing and Endangered Persons alert"
        yield Finding(Rule.ADULT, message)
        return
    for child in drafted.coded_children:
        if child.age is not None and child.age >= ADULT:
            reason = f"{child.subject} is {child.age}; AMBER is for those under 18"
            yield Finding(Rule.ADULT, reason)


def contradictions(text: str, coded: tuple[Fields, ...]) -> Iterator[str]:
    colors = {_shade(color) for each in coded for color in each.get("VCO", "").split("/") if color}
    stated = {_shade(color) for color in vehicles.colors_in(text)} if colors else set()
    if stated - colors and "MUL" not in colors:
        yield f"says {_words(stated - colors, COLORS)}, but the vehicle is {_words(colors, COLORS)}"
    makes = {each["VMA"] for each in coded if "VMA" in each}
    if makes and (others := vehicles.makes_in(text) - makes):
        yield f"says {_words(others, MAKES)}, but the vehicle is a {_words(makes, MAKES)}"
    plates = {each["LIC"] for each in coded if "LIC" in each}
    named = _PLATE.search(text.upper())
    characters = squeezed(text.upper())
    if plates and named and not any(plate in characters for plate in plates):
        yield f"gives the plate {named[1]}, but the vehicle's is {' or '.join(sorted(plates))}"


def _shade(color: str) -> str:
    return _SHADE_OF.get(color, color)


def _words(codes: set[str], table: dict[str, str]) -> str:
    return " and ".join(sorted(table.get(code, code) for code in codes))
