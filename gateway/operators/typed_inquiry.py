"""What a dispatcher types into one box, as the inquiries that it may mean."""

import re
from fnmatch import fnmatchcase

from gateway.amber import times
from gateway.amber.lifecycle.case import Case
from gateway.ncic.spec import characters, dates
from gateway.ncic.spec.fields import Fields
from gateway.wording.places import jurisdiction

Inquiry = tuple[str, Fields]
"""A message key, and its fields."""

_NUMBERS = (("NIC", "QW", "M[0-9]{9}"), ("NIC", "QU", "U[0-9]{9}"), ("SOC", "QW", "[0-9]{9}"))
_LABELS = re.compile(r"\b(LIC|LIS|NAM|NIC|SOC|SSN|VIN|OLN|DOB|AGE|PLATE|TAG|NAME|BORN)\b[/: #]+")
_DESCRIPTORS = re.compile(r"\b[WBHAIU]/[MF]\b")
_DATE = re.compile(r"\b(\d{8}|\d{1,4}[-/]\d\d?[-/]\d{2,4}|[A-Z]{3,9} \d\d?,? \d{4})$")
_NO_NAME = frozenset("DEL LOS LAS VAN VON DER THE AND III".split())
_AGE = re.compile(r"[ ,]+(\d\d?)$")
_NAME = re.compile(r"[A-Z][A-Z ,'-]+")
_WILD = re.compile(r"[*?]")


def _plain(typed: str) -> str:
    text = characters.fold(typed).replace(".", " ").replace("'", "")
    return " ".join(_DESCRIPTORS.sub(" ", _LABELS.sub(" ", text)).split())


def _squeezed(text: str) -> str:
    return re.sub("[- ]", "", text)


def _plates(text: str) -> list[Fields]:
    """`AZ CTW4417` is a state and a plate, but `AB 1234` may be a plate by itself."""
    text = re.sub("[,/:]", " ", text)
    words, found = text.split(), []
    splits = [(words[:n], words[n:]) for n in (1, 2)] + [(words[-1:], words[:-1])]
    for state, number in splits:
        if number and (code := jurisdiction(" ".join(state))):
            found.append({"LIC": _squeezed("".join(number)), "LIS": code})
    found.append({"LIC": _squeezed(text)})
    most = 8 if len(found) > 1 else 10
    return [each for each in found if re.fullmatch(f"[A-Z0-9*?]{{1,{most}}}", each["LIC"])]


def read(typed: str) -> list[Inquiry]:
    """Where words can be read in two ways, both are asked."""
    text = _plain(typed)
    squeezed = _squeezed(text)
    for code, key, pattern in _NUMBERS:
        if re.fullmatch(pattern, squeezed):
            return [(key, {code: squeezed})]
    if (born := _DATE.search(text)) and _NAME.fullmatch(name := text[: born.start()].strip(" ,")):
        day = times.calendar_day(born[1])
        return [("QW", {"NAM": name, "DOB": dates.written(day) if day else born[1]})]
    found: list[Inquiry] = []
    if (age := _AGE.search(text)) and _NAME.fullmatch(name := text[: age.start()]):
        found += [("QW", {"NAM": name, "AGE": age[1]})] * bool(re.search("[ ,]", name))
    elif _NAME.fullmatch(text) and re.search("[ ,]", text):
        found.append(("MPQ", {"NAM": text}))
    elif re.fullmatch(r"(?=.*\d)[A-Z0-9]{8,20}", text):
        found += [("QV", {"VIN": text}), ("QW", {"OLN": text})]
    plates = (each for each in _plates(text) if not _WILD.search(each["LIC"]))
    return [("QV", each) for each in plates] + found


def by_a_part(typed: str, live: list[Case]) -> list[tuple[Case, Inquiry | None]]:
    """NCIC takes no part of a plate and no bare name, but the live alerts are few enough to read.

    Each comes with the inquiry that finds it in full.
    """
    text, found = _plain(typed), []
    patterns = [each["LIC"] for each in _plates(text) if len(_WILD.sub("", each["LIC"])) > 1]
    words = set(re.findall(r"\b[A-Z]{3,}\b", text)) - _NO_NAME
    for case in live:
        link = case.link
        plates = [each["LIC"] for each in link.vehicles if "LIC" in each]
        alike = [p for p in plates if any(fnmatchcase(p, f"*{each}*") for each in patterns)]
        names = [name for each in link.suspects for name in each.names]
        names += [each.draft.fields.get("NAM", "") for each in case.children]
        if alike or not words.isdisjoint(re.findall("[A-Z]+", " ".join(names))):
            asked: list[Inquiry] = [("QV", {"LIC": each}) for each in alike]
            asked += [("QW", {"NIC": nic}) for each in case.children for nic in each.nics]
            asked += [("QV", {"LIC": each}) for each in plates]
            found.append((case, next(iter(asked), None)))
    return found
