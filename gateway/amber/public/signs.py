"""An alert on a highway sign: at most two phases of three lines. No word is ever cut."""

import re

from gateway.amber.alert import Topic
from gateway.amber.public.areas import postal_code
from gateway.amber.public.form import PublicAlert, Shown
from gateway.amber.public.texts import for_phones

Phases = list[list[str]]
_CALL = "CALL 911"
_NOT_ON_A_SIGN = re.compile(r"[^A-Z0-9 /&#'-]")


def phases(form: PublicAlert, width: int) -> Phases:
    """The first tells of the vehicle, and the second has its plate."""
    title = "MISSING PERSON" if form.adult else "AMBER ALERT"
    heading = [title] if len(title) <= width else title.split()
    vehicles = [each for each in form.conveyances if each.kind == "vehicle"]
    plates = [(each, plate) for each in vehicles for plate in _plate_lines(each, width)[:1]]
    shown, plate = plates[0] if plates else (next(iter(vehicles), Shown()), [])
    looks = _looks(shown, width, 3 - len(heading))
    if not (looks or plate):
        return [[*heading, _CALL]]
    return [[*heading, *looks], [*plate, _CALL]]


def multi(pages: Phases) -> str:
    """NTCIP 1203's markup, in which a bracket is written twice."""
    lines = ([re.sub(r"[][]", r"\g<0>\g<0>", line) for line in page] for page in pages)
    return "[np]".join("[nl]".join(page) for page in lines)


def _plain(text: str) -> str:
    return " ".join(_NOT_ON_A_SIGN.sub(" ", for_phones(text).upper()).split())


def _plate_lines(shown: Shown, width: int) -> list[list[str]]:
    """For each plate that fits whole."""
    found = []
    for number, state in shown.plates:
        spellings = (_plain(number), re.sub("[^A-Z0-9]", "", _plain(number)))
        whole = next((each for each in spellings if len(each) <= width), "")
        if whole not in ("", "NONE"):
            label = f"{_plain(postal_code(state))} PLATE".strip()
            found.append([label if len(label) <= width else "PLATE", whole])
    return found


def _looks(shown: Shown, width: int, most: int) -> list[str]:
    """The fullest wording that fits the lines."""
    kind = Topic.MODEL if Topic.MODEL in shown.words else Topic.STYLE
    color, make, model = (_plain(shown.words.get(t, "")) for t in (Topic.COLOR, Topic.MAKE, kind))
    for wording in ((color, make, model), (color, model), (color, make), (model,), (make,)):
        lines: list[str] = []
        for part in filter(None, wording):
            if lines and len(f"{lines[-1]} {part}") <= width:
                lines[-1] += f" {part}"
            else:
                lines.append(part)
        if lines and wording[-1] and len(lines) <= most and all(len(e) <= width for e in lines):
            return lines
    return []
