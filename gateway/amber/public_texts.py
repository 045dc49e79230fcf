"""The texts that phones show and that stations read out, in English or Spanish."""

import re
from collections.abc import Iterable, Iterator
from datetime import date
from itertools import product

from anyascii import anyascii
from msgspec import Struct

from gateway.amber.alert import Topic
from gateway.amber.areas import Area
from gateway.amber.public import PublicAlert, Shown, is_spanish

SHORT_WEA, LONG_WEA = 90, 360
EAS = 1600
"""Of the 1,800 characters that EAS allows, the station's own opening sentence takes some."""

_NOT_FOR_PHONES = re.compile(r"[^ -~]|[{}\[\]|\\^~<>`]")
_YEARS_OLD = re.compile(r"(\d+) años?( de edad)?", re.IGNORECASE)


class Language(Struct, frozen=True):
    tag: str
    title: str
    missing: str
    age: str
    plate: str
    last_seen: str
    suspect: str
    call: str
    instruction: str
    ended: str
    sexes: dict[str, str]
    colors: dict[str, str] = {}


ENGLISH = Language(
    "en-US",
    "AMBER Alert",
    "Abducted",
    "age",
    "plate",
    "Last seen",
    "Suspect",
    "Call 911",
    "If you see the child, the suspect or the vehicle, call 911. Do not approach.",
    "This AMBER Alert has been canceled.",
    {"M": "male", "F": "female"},
)
SPANISH = Language(
    "es-US",
    "Alerta AMBER",
    "Secuestro",
    "edad",
    "placa",
    "Última ubicación",
    "Sospechoso",
    "Llame al 911",
    "Si ve al menor, al sospechoso o el vehículo, llame al 911. No se acerque.",
    "Esta Alerta AMBER ha sido cancelada.",
    {"M": "masculino", "F": "femenino"},
    {
        "BGE": "beige",
        "BLK": "negro",
        "BLU": "azul",
        "BRO": "café",
        "DBL": "azul oscuro",
        "DGR": "verde oscuro",
        "GLD": "dorado",
        "GRN": "verde",
        "GRY": "gris",
        "MAR": "guinda",
        "LBL": "azul claro",
        "LGR": "verde claro",
        "ONG": "naranja",
        "PLE": "morado",
        "PNK": "rosa",
        "RED": "rojo",
        "SIL": "plateado",
        "WHI": "blanco",
        "YEL": "amarillo",
    },
)


class Texts(Struct, frozen=True):
    headline: str
    short: str
    long: str
    spoken: str


def for_phones(text: str) -> str:
    """Printable ASCII: curly quotes and accents have made real alerts fail."""
    # Without its tilde, "años" is another word.
    text = _YEARS_OLD.sub(r"edad \1", text).replace("año", "anio").replace("AÑO", "ANIO")
    return " ".join(_NOT_FOR_PHONES.sub(" ", anyascii(text).replace("`", "'")).split())


def texts(form: PublicAlert, areas: list[Area], language: Language) -> Texts:
    writer = _Writer(form, areas, language)
    own = [
        for_phones(message.text)
        for message in form.messages
        if is_spanish(message.language) == (language is SPANISH)
        and (language is SPANISH or message.language.lower()[:2] in ("", "en"))
    ]
    short = next((text for text in own if 0 < len(text) <= SHORT_WEA), None)
    long = next((text for text in own if SHORT_WEA < len(text) <= LONG_WEA), None)
    names = ", ".join(filter(None, (child.words.get(Topic.NAME) for child in form.children)))
    headline = f"{language.title}: {names}" if 0 < len(names) <= 140 else language.title
    return Texts(
        headline,
        short or writer.short(),
        long or writer.within(LONG_WEA, detailed=False),
        writer.within(
            EAS, detailed=True, opening=max(own, key=len, default="") if language is SPANISH else ""
        ),
    )


class _Writer:
    """Composes from whole items. What does not fit is left out or said more briefly, never cut."""

    def __init__(self, form: PublicAlert, areas: list[Area], language: Language) -> None:
        self.form = form
        self.language = language
        seen_at = next(filter(None, (c.words.get(Topic.PLACE) for c in form.children)), "")
        towns = [", ".join(seen_at.split(", ")[-2:])] if seen_at.count(", ") > 1 else []
        wider = [area.name for area in areas[:1]] + [Area(area.state).name for area in areas[:1]]
        self.places = list(filter(None, [seen_at, *towns, *wider]))

    def short(self) -> str:
        title, call = self.language.title, self.language.call
        shown = sorted(self.form.conveyances, key=lambda each: not each.plates)
        subjects = self._conveyance(shown[0]) if shown else self._briefly(self.form.children)
        full, *briefer = [*subjects, ""]
        # All of the vehicle with a briefer place is better than the reverse.
        for subject, place, ending in product([full, *briefer], self.places or [""], (call, "")):
            text = for_phones(_sentences([f"{title}: {place}".rstrip(": "), subject, ending]))
            if len(text) <= SHORT_WEA:
                return text
        return _sentences([title, call])

    def within(self, room: int, *, detailed: bool, opening: str = "") -> str:
        language, form = self.language, self.form
        ending = language.instruction if detailed else language.call
        contact = ", ".join(
            text
            for each in form.contacts[:1]
            for topic in (Topic.AGENCY, Topic.TELEPHONE)
            if (text := each.words.get(topic))
        )
        # In the order of their claim to the room; each is a list of ever briefer wordings.
        items = [
            *((3, self._conveyance(each)) for each in form.conveyances[:1]),
            (2, [f"{language.last_seen}: {place}" for place in self.places]),
            *((1, self._person(language.missing, each, detailed)) for each in form.children),
            *((3, self._conveyance(each)) for each in form.conveyances[1:]),
            *((4, self._person(language.suspect, each, detailed)) for each in form.suspects),
            (0, [opening]),
            (6, [contact]),
        ]
        chosen = [(-1, language.title), (5, for_phones(ending))]
        room -= len(_sentences(text for _, text in chosen)) + 1
        # First the briefest wording of each, then the fullest that the rest leaves room for.
        options = [(order, [for_phones(w) for w in wordings if w]) for order, wordings in items]
        placed = []
        for order, wordings in options:
            if wordings and (least := min(map(len, wordings)) + 2) <= room:
                room -= least
                placed.append((order, wordings, least))
        for order, wordings, least in placed:
            best = next(text for text in wordings if len(text) + 2 <= room + least)
            room += least - len(best) - 2
            chosen.append((order, best))
        return _sentences(text for _, text in sorted(chosen, key=lambda item: item[0])) + "."

    def _conveyance(self, shown: Shown) -> list[str]:
        words, language = shown.words, self.language
        colors = [words[t].lower() for t in (Topic.COLOR, Topic.SECOND_COLOR) if t in words]
        translated = [language.colors.get(c) for c in shown.codes.get("VCO", "").split("/")]
        color = "/".join(filter(None, translated) if all(translated) else colors)
        plates = [f"{state} {language.plate} {number}".strip() for number, state in shown.plates]
        plate = plates[0] if plates else words.get(Topic.TAIL_NUMBER, "")

        def worded(*topics: Topic) -> str:
            named = [words[topic] for topic in topics if topic in words]
            what = " ".join([*named, color] if language is SPANISH else [color, *named]).strip()
            text = ", ".join(filter(None, (what, plate)))
            return text[:1].upper() + text[1:]

        fullest = worded(Topic.YEAR, Topic.MAKE, Topic.MODEL, Topic.STYLE)
        if Topic.MAKE not in words and Topic.DESCRIPTION in words:
            fullest = ", ".join(filter(None, (words[Topic.DESCRIPTION], fullest)))
        wordings = [fullest, worded(Topic.MAKE, Topic.MODEL), worded(Topic.MAKE), plate]
        return list(filter(None, wordings))

    def _briefly(self, children: list[Shown]) -> list[str]:
        each = [self._person("", child, detailed=False)[-1] for child in children]
        return list(filter(None, ["; ".join(each), *each[:1]]))

    def _person(self, role: str, shown: Shown, detailed: bool) -> list[str]:
        words, language = shown.words, self.language
        age = f"{language.age} {words[Topic.AGE]}" if Topic.AGE in words else ""
        sex = language.sexes.get(shown.codes.get("SEX", ""), "")
        briefest = [words.get(Topic.NAME, ""), age] if Topic.NAME in words else [sex, age]
        basics = [words.get(Topic.NAME, ""), age, sex]
        wordings = [basics, briefest]
        if language is ENGLISH:
            looks = [*basics, *_english(words, _LOOKS)]
            wordings[:0] = [[*looks, *_english(words, _DETAILS)], looks][not detailed :]
        listed = (", ".join(filter(None, wording)) for wording in wordings)
        return [f"{role}: {text}" if role and text else text for text in listed]


_LOOKS = {
    Topic.RACE: "{}",
    Topic.HEIGHT: "{}",
    Topic.WEIGHT: "{}",
    Topic.HAIR: "hair {}",
    Topic.EYES: "eyes {}",
    Topic.CLOTHING: "wearing {}",
}
_DETAILS = {
    Topic.MARKS: "{}",
    Topic.DESCRIPTION: "{}",
    Topic.LAST_SEEN: "missing since {}",
    Topic.DIRECTION: "traveling {}",
}


def _english(words: dict[Topic, str], patterns: dict[Topic, str]) -> Iterator[str]:
    for topic, pattern in patterns.items():
        if topic in words:
            pattern = "{}" if pattern.split()[0] in words[topic].lower() else pattern
            yield pattern.format(
                spoken_date(words[topic]) if topic is Topic.LAST_SEEN else words[topic]
            )


def spoken_date(iso: str) -> str:
    day = date.fromisoformat(iso)
    return f"{day:%B} {day.day}, {day.year}"


def _sentences(parts: Iterable[str]) -> str:
    return ". ".join(part.rstrip(".") for part in parts if part)
