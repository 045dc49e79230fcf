"""How one NCIC value is written as NIEM elements, and read back from them."""

import re
from collections.abc import Callable, Container, Sequence
from datetime import datetime
from itertools import islice
from zoneinfo import ZoneInfo

from lxml import etree
from msgspec import Struct

from gateway.amber import times
from gateway.findings import Finding, Rule
from gateway.formats.validation.diagnostics import at
from gateway.formats.xml.namespaces import Element, local, q
from gateway.formats.xml.writing import leaf, nested, node
from gateway.ncic.records.names import SUFFIXES
from gateway.ncic.spec import characters, dates
from gateway.wording import vehicles
from gateway.wording.person import measures
from gateway.wording.person import names as name_wording

_MAKES = (q("nc:ItemMakeName"), q("j:VehicleMakeCode"))
_NEARBY = 8
_NCIC_MEASURE = re.compile(r"\d{3}(-\d{3})?|UNK")
# The comma of "John Smith, Jr." is not the comma of LAST,FIRST.
_ONLY_A_SUFFIX_FOLLOWS = re.compile(f", ({'|'.join(SUFFIXES)})$")


class Reading:
    """One payload being read: which of its values have found a field, and what was changed."""

    def __init__(self, text: Callable[[Element], str], zone: ZoneInfo, now: datetime) -> None:
        self.text = text
        self.zone = zone
        self.now = now
        self.used: set[Element] = set()
        self.places: dict[str, Element] = {}
        self.notes: list[Finding] = []

    def take(self, element: Element | None) -> str:
        if element is None:
            return ""
        self.used.add(element)
        return self.text(element).strip()

    def below(self, element: Element, name: str) -> str:
        """The first descendant of this local name, in whichever NIEM version."""
        return self.take(element.find(f".//{{*}}{name}"))

    def folded(self, element: Element, sent: str, entered: str) -> str:
        if " ".join(sent.upper().split()) != entered:
            self.report(element, entered)
        return entered

    def report(self, element: Element, entered: str) -> None:
        message = f"{local(element.tag)} was changed to fit NCIC's characters and forms"
        self.notes.append(at(element, Rule.FOLDED, f"{message}: {entered[:80]}"))


InWords = Callable[[str], str | None]
Read = Callable[[Element, Reading], str]


class Codec(Struct, frozen=True):
    """The two directions between one NCIC value and its elements."""

    readers: dict[str, Read]
    """By element name. The first is the one that we write, where it can hold the value."""
    write: Callable[[str], str]
    joiner: str | None = None
    """What stands between the values of several elements, where a field may have several."""


def _plain(element: Element, reading: Reading) -> str:
    text = reading.take(element)
    return text.upper() if text.isascii() else text


def _words(read: InWords) -> Read:
    """Words that are not certain stay as they are, for the field's edit to reject."""
    return lambda element, reading: read(text := reading.take(element)) or text.upper()


def code(
    name: str,
    *,
    words: tuple[str, InWords] | None = None,
    later: tuple[str, Callable[[str], bool]] | None = None,
    joiner: str | None = None,
) -> Codec:
    """`words` names, between spaces, the elements that say it in words, and their reader.

    `later` is our element for the values that NIEM 3.1 does not list, and their test.
    """
    readers: dict[str, Read] = {name: _plain}
    readers |= {later[0]: _plain} if later else {}
    readers |= dict.fromkeys(words[0].split(), _words(words[1])) if words else {}

    def write(value: str) -> str:
        parts = value.split(joiner) if joiner else [value]
        return "".join(leaf(later[0] if later and later[1](part) else name, part) for part in parts)

    return Codec(readers, write, joiner)


def outside(listed: Container[str], newer: Container[str]) -> Callable[[str], bool]:
    return lambda value: value not in listed or value in newer


def text(name: str) -> Codec:
    def read(element: Element, reading: Reading) -> str:
        sent = reading.take(element)
        is_clean = sent.isascii() and sent.isprintable() and "." not in sent
        if is_clean:
            return sent.upper()
        return reading.folded(element, sent, characters.free_text(sent))

    return Codec({name: read}, lambda value: leaf(name, value))


def number(name: str, *, punctuated: bool = False) -> Codec:
    """An nc:IdentificationID. MPF 2.5 leaves spaces and hyphens out of all but a case number."""

    def read(element: Element, reading: Reading) -> str:
        holder = element.find(q("nc:IdentificationID"))
        value = _plain(element if holder is None else holder, reading)
        return value if punctuated else value.replace("-", "").replace(" ", "")

    path = name if name == "nc:IdentificationID" else f"{name}/nc:IdentificationID"
    return Codec({name: read}, lambda value: nested(path, value))


def indicator(name: str, yes: str = "Y", no: str = "N") -> Codec:
    def read(element: Element, reading: Reading) -> str:
        return {"true": yes, "1": yes, "": ""}.get(reading.take(element), no)

    return Codec(
        {name: read}, lambda value: leaf(name, value == yes if value in (yes, no) else None)
    )


def date(name: str, *, year_only: bool = False) -> Codec:
    def read(element: Element, reading: Reading) -> str:
        value = _plain(element[0], reading) if len(element) else ""
        if not value or not value[0].isdigit() or local(element[0].tag) == "NCICDateText":
            return value
        if year_only:
            return value[:4]
        if local(element[0].tag) == "DateTime" and "Birth" not in name:
            when = times.read(value, reading.zone, reading.now)
            return dates.written(when.day) if when else value
        length = {"YearDate": 4, "YearMonthDate": 7}.get(local(element[0].tag), 10)
        return value[:length].replace("-", "").ljust(8, "0")

    def write(value: str) -> str:
        year, month, day = value[:4], value[4:6], value[6:]
        if not value.isdigit() or (month == "00" and day != "00"):
            inner = leaf("gw:NCICDateText", value)
        elif month in ("", "00"):
            inner = leaf("nc:YearDate", year)
        elif day == "00":
            inner = leaf("nc:YearMonthDate", f"{year}-{month}")
        else:
            inner = leaf("nc:Date", f"{year}-{month}-{day}")
        return node(name, inner)

    return Codec({name: read}, write)


def measure(name: str, in_words: InWords) -> Codec:
    """Written as NCIC writes it, as in Nlets' own sample; a number with a unit is read too."""

    def coded(amount: str, unit: str, *, is_text: bool) -> str:
        subject = f"{amount} {unit}".strip().upper()
        if not is_text and not unit and in_words is measures.height:
            # 110 could be inches, centimetres, or NCIC's 1'10".
            return f"{subject} WITHOUT A UNIT"
        return subject if _NCIC_MEASURE.fullmatch(subject) else in_words(subject) or subject

    def read(element: Element, reading: Reading) -> str:
        subject = {local(each.tag): each for each in element.iterdescendants(etree.Element)}

        def first(*names: str) -> str:
            return reading.take(next((subject[each] for each in names if each in subject), None))

        first("MeasureEstimatedIndicator")
        unit = first("LengthUnitCode", "WeightUnitCode", "MeasureUnitText")
        if words := first("MeasureValueText"):
            return coded(words, unit, is_text=True)
        kinds = ("Measure", "RangeMinimum", "RangeMaximum")
        amounts = (first(f"{kind}IntegerValue", f"{kind}DecimalValue") for kind in kinds)
        return "-".join(coded(each, unit, is_text=False) for each in amounts if each)

    return Codec({name: read}, lambda value: nested(f"{name}/nc:MeasureValueText", value))


def person_name(name: str, extra: str = "") -> Codec:
    """LAST,FIRST is taken as it stands; any other form is turned round if that is certain."""

    def read(element: Element, reading: Reading) -> str:
        full, *parts = (
            " ".join(filter(None, map(reading.take, element.iterchildren(f"{{*}}Person{part}"))))
            for part in ("FullName", "GivenName", "MiddleName", "SurName", "NameSuffixText")
        )
        reading.below(element, "PersonNameCategoryCode")
        has_surname = bool(parts[2])
        sent = full if full and ("," in full or not has_surname) else " ".join(parts)
        folded = characters.name_text(sent)
        if sent == full and full.count(",") == 1 and not _ONLY_A_SUFFIX_FOLLOWS.search(folded):
            entered, changed = folded, " ".join(sent.upper().split()) != folded
        else:
            coded = name_wording.name_from_parts(*parts) if has_surname else name_wording.name(sent)
            entered = coded or folded
            changed = _words_of(entered) != _words_of(sent)
        # The full name and the parts may disagree, and only one of them can be entered.
        if changed or set(_words_of(" ".join([full, *parts]))) - set(_words_of(entered)):
            reading.report(element, entered)
        return entered

    return Codec({name: read}, lambda value: node(name, leaf("nc:PersonFullName", value), extra))


def _words_of(name: str) -> list[str]:
    return sorted(name.upper().replace(",", " ").split())


def _miscellaneous_number(element: Element, reading: Reading) -> str:
    parts = (reading.below(element, name) for name in ("PersonIDCategoryCode", "IdentificationID"))
    return "-".join(filter(None, parts)).upper()


MISCELLANEOUS_NUMBER = Codec(
    {"nc:PersonOtherIdentification": _miscellaneous_number},
    lambda value: node(
        "nc:PersonOtherIdentification",
        leaf("nc:IdentificationID", value[3:]),
        leaf("j:PersonIDCategoryCode", value[:2]),
    ),
)


def colors(in_words: InWords) -> Codec:
    primary, secondary = "j:ConveyanceColorPrimaryCode", "j:ConveyanceColorSecondaryCode"
    readers: dict[str, Read] = {
        primary: _plain,
        "nc:ConveyanceColorPrimaryText": _words(in_words),
        secondary: _plain,
        "nc:ConveyanceColorSecondaryText": _words(in_words),
    }

    def write(value: str) -> str:
        parts: Sequence[str] = [value] if value == "MUL/COL" else value.split("/")
        return "".join(map(leaf, (primary, secondary), parts))

    return Codec(readers, write, "/")


def with_model_names(codec: Codec) -> Codec:
    """A model's name is coded by the make that stands beside it."""

    def read(element: Element, reading: Reading) -> str:
        before = islice(element.itersiblings(preceding=True), 1)
        beside = (*before, *islice(element.itersiblings(), _NEARBY))
        subject, makes = reading.take(element), (each for each in beside if each.tag in _MAKES)
        make = vehicles.make(reading.take(next(makes, None)))
        return vehicles.model(subject, make) or subject.upper()

    return Codec({**codec.readers, "nc:ItemModelName": read}, codec.write)


def _tooth(element: Element, reading: Reading) -> str:
    subject = [reading.take(child) for child in element]
    return subject[0].zfill(2) + "".join(subject[1:]) if subject else ""


def _teeth(value: str) -> str:
    mark = "j:PersonDentalCharacteristicNCICCode"
    if value in ("ALL", "UNK"):
        return leaf(mark, value)
    return "".join(
        node("gw:Tooth", leaf("gw:ToothPositionID", tooth[:2]), *(leaf(mark, c) for c in tooth[2:]))
        for tooth in value.split(",")
    )


TEETH = Codec({"j:PersonDentalCharacteristicNCICCode": _plain, "gw:Tooth": _tooth}, _teeth, ",")
