"""The texts that phones show and that stations read out, in English or Spanish."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from datetime import date
from itertools import product

from anyascii import anyascii
from msgspec import Struct
from msgspec.structs import replace

from gateway.amber.alert import Topic
from gateway.amber.public.areas import Area, geocoded, postal_code
from gateway.amber.public.form import COMPANION, PublicAlert, Shown, is_spanish

SHORT_WEA, LONG_WEA, HEADLINE = 90, 360, 160
EAS = 1600
"""EAS allows 1,800 characters with the station's opening sentence, which also names each area."""

_NOT_FOR_PHONES = re.compile(r"[^ -~]|[{}\[\]|\\^~<>`]")
_WORD = re.compile(r"[^\W\d]{3}")
_IS_A_PHRASE = re.compile(r"[,;(]| (?:with|w/|in) ", re.IGNORECASE)
_REWORDED = [
    (re.compile(pattern, re.IGNORECASE), words)
    for pattern, words in (
        # Without its tilde, "años" is another word.
        (r"\b(\d{1,3}) años?\b( de edad)?", r"edad \1"),
        (r"\b(a)ñ(os?)\b", r"\1ni\2"),
        (r"(?<=\d)(?=[¼-¾⅐-⅞])", " "),
        ("[¡¿\u2600-\u27bf\U0001f000-\U0001faff]", ""),
    )
]


class Language(Struct, frozen=True, kw_only=True):
    """The fixed words of the public texts in one language."""

    tag: str
    title: str
    missing: str
    children: str
    age: str
    vehicle: str
    plate: str
    last_seen: str
    area: str
    suspect: str
    companion: str
    call: str
    instruction: str
    ended: str
    sexes: dict[str, str]
    colors: dict[str, str] = {}


ENGLISH = Language(
    tag="en-US",
    title="AMBER Alert",
    missing="Abducted",
    children="children",
    age="age",
    vehicle="vehicle",
    plate="plate",
    last_seen="Last seen",
    area="Area",
    suspect="Suspect",
    companion="May be with",
    call="Call 911",
    instruction="If you have any information, call 911. Do not approach.",
    ended="This AMBER Alert has been canceled.",
    sexes={"M": "male", "F": "female"},
)
SPANISH = Language(
    tag="es-US",
    title="Alerta AMBER",
    missing="Secuestro",
    children="menores",
    age="edad",
    vehicle="vehículo",
    plate="placa",
    last_seen="Última ubicación",
    area="Zona",
    suspect="Sospechoso",
    companion="Puede estar con",
    call="Llame al 911",
    instruction="Si tiene información, llame al 911. No se acerque.",
    ended="Esta Alerta AMBER ha sido cancelada.",
    sexes={"M": "masculino", "F": "femenino"},
    colors={
        "BGE": "beige", "BLK": "negro", "BLU": "azul", "BRO": "café", "DBL": "azul oscuro",
        "DGR": "verde oscuro", "GLD": "dorado", "GRN": "verde", "GRY": "gris", "MAR": "guinda",
        "LBL": "azul claro", "LGR": "verde claro", "ONG": "naranja", "PLE": "morado",
        "PNK": "rosa", "RED": "rojo", "SIL": "plateado", "WHI": "blanco", "YEL": "amarillo",
    },
)  # fmt: skip

# The FCC's Missing and Endangered Persons alert, for those whom AMBER does not cover.
_FOR_ADULTS = {
    ENGLISH.tag: replace(
        ENGLISH,
        title="Missing Person Alert",
        missing="Missing",
        children="people",
        instruction="If you have any information, call 911.",
        ended="This missing person alert has been canceled.",
    ),
    SPANISH.tag: replace(
        SPANISH,
        title="Alerta de persona desaparecida",
        missing="Se busca",
        children="personas",
        instruction="Si tiene información, llame al 911.",
        ended="Esta alerta de persona desaparecida ha sido cancelada.",
    ),
}


def worded_for(language: Language, *, adult: bool) -> Language:
    return _FOR_ADULTS[language.tag] if adult else language


class Texts(Struct, frozen=True):
    """One alert's public texts in one language."""

    headline: str
    short: str
    long: str
    spoken: str


def for_phones(text: str) -> str:
    """Printable ASCII: curly quotes and accents have made real alerts fail."""
    if not text.isascii():
        text = unicodedata.normalize("NFC", text)
        for pattern, words in _REWORDED:
            text = pattern.sub(words, text)
        text = anyascii(text)
    return " ".join(_NOT_FOR_PHONES.sub(" ", text.replace("`", "'")).split())


def own_messages(form: PublicAlert, language: Language) -> list[str]:
    """The sender's short messages in this language. One that names no language is English."""
    if language.tag == SPANISH.tag:
        return [each.text for each in form.messages if is_spanish(each.language)]
    return [each.text for each in form.messages if each.language.lower()[:2] in ("", "en")]


def texts(form: PublicAlert | None, areas: list[Area], language: Language) -> Texts:
    """An alert that has ended has no form."""
    if form is None:
        return Texts(*[language.ended] * 4)
    language = worded_for(language, adult=form.adult)
    writer = _Writer(form, areas, language)
    own = list(filter(None, map(for_phones, own_messages(form, language))))
    short = next((text for text in own if len(text) <= SHORT_WEA), "")
    long = next((text for text in own if SHORT_WEA < len(text) <= LONG_WEA), "")
    named = f"{language.title}: {', '.join(writer.names)}"
    spoken_room = EAS - sum(len(area.name) + 2 for area in geocoded(areas))
    return Texts(
        named if writer.names and len(for_phones(named)) <= HEADLINE else language.title,
        short or writer.short(),
        # A phone that takes the long text does not show the short one.
        long or writer.within(LONG_WEA, short, detailed=False),
        writer.within(spoken_room, max(own, key=len, default=""), detailed=True),
    )


def fitted_text(form: PublicAlert | None, areas: list[Area], language: Language, room: int) -> str:
    """As the long text for phones, for a medium with less room."""
    if form is None:
        return language.ended
    language = worded_for(language, adult=form.adult)
    text = _Writer(form, areas, language).within(room, "", detailed=False)
    return text if len(text) <= room else language.title


class _Writer:
    """Composes from whole items. What does not fit is left out or said more briefly, never cut.

    An item is a list of ever briefer wordings of one thing.
    """

    def __init__(self, form: PublicAlert, areas: list[Area], language: Language) -> None:
        self.form = form
        self.language = language
        self.names = _said(form.children, Topic.NAME)
        self.conveyances = sorted(form.conveyances, key=lambda each: not each.plates)
        self.seen_at = [_place(text) for text in dict.fromkeys(_said(form.children, Topic.PLACE))]
        counties = "; ".join(dict.fromkeys(area.name for area in areas))
        states = ", ".join(dict.fromkeys(Area(area.state).name for area in areas))
        self.region = [counties, states] if areas else []

    def short(self) -> str:
        title, call = self.language.title, self.language.call
        places = [*(self.seen_at[0] if self.seen_at else ()), *self.region, ""]
        # Without a plate, a vehicle is one of thousands, and the child is the better lead.
        plated = any(each.plates or Topic.TAIL_NUMBER in each.words for each in self.conveyances)
        vehicle = self._conveyance(self.conveyances[0]) if self.conveyances else []
        subjects = vehicle if plated else self._children() or vehicle
        # The year and the style give way before the place does; the model and the make, after it.
        whole = 3 if plated else 2
        if subjects is not vehicle and vehicle and Topic.MAKE in self.conveyances[0].words:
            opening = f"{title}: {places[-2]}" if places[1:] else title
            both = for_phones(_sentences([opening, subjects[0], vehicle[2], call]))
            if len(both) <= SHORT_WEA:
                return both
        for choice in (subjects[:whole], subjects[whole:], [""]):
            for place, ending, subject in product(places, (call, ""), choice):
                opening = f"{title}: {place}" if place else title
                text = for_phones(_sentences([opening, subject, ending]))
                if len(text) <= SHORT_WEA:
                    return text
        return title

    def within(self, room: int, own: str, *, detailed: bool) -> str:
        """`own` is a short message of the sender's, which leads."""
        language, form, count = self.language, self.form, len(self.form.children)
        title = f"{language.title}: {count} {language.children}" if count > 1 else language.title
        ending = for_phones(language.instruction if detailed else language.call)
        conveyances = [self._conveyance(c) for c in self.conveyances if not _tells_of(own, c)]
        # Where the alert is sent is not where the child was seen.
        places = [[f"{language.last_seen}: {text}" for text in each] for each in self.seen_at]
        places = places or [[f"{language.area}: {text}" for text in self.region]]
        agency, telephone = (_said(form.contacts[:1], t) for t in (Topic.AGENCY, Topic.TELEPHONE))
        # In the order of their claim to the room, each with its place in the text.
        items = [
            *((4, each) for each in conveyances[:1]),
            (3, places[0]),
            (1, [own]),
            *((2, self._person(language.missing, each, detailed)) for each in form.children),
            *((4, each) for each in conveyances[1:]),
            *(
                (
                    5,
                    self._person(
                        language.companion if each.kind == COMPANION else language.suspect,
                        each,
                        detailed,
                    ),
                )
                for each in form.suspects
            ),
            *((3, each) for each in places[1:]),
            (7, [", ".join(agency + telephone), *telephone]),
        ]
        chosen = [(0, title), (6, ending), *_fitted(items, room - len(f"{title}. {ending}."))]
        if (1, own) in chosen and own.upper().startswith(language.title.upper()):
            del chosen[0]
        text = _sentences(text for _, text in sorted(chosen, key=lambda item: item[0]))
        return _ended(text)

    def _conveyance(self, shown: Shown) -> list[str]:
        words, language = shown.words, self.language
        colors = [words[t].lower() for t in (Topic.COLOR, Topic.SECOND_COLOR) if t in words]
        translated = [language.colors.get(c, "") for c in shown.codes.get("VCO", "").split("/")]
        color = "/".join(translated if all(translated) else colors)
        plates = [
            f"{language.plate} {number} {postal_code(state)}".strip()
            if language.tag == SPANISH.tag
            else f"{postal_code(state)} {language.plate} {number}".strip()
            for number, state in shown.plates
        ] or _said([shown], Topic.TAIL_NUMBER)
        kind = language.vehicle if shown.kind == "vehicle" else shown.kind

        def worded(topics: tuple[Topic, ...], plates: list[str]) -> str:
            named = [words[topic] for topic in topics if topic in words]
            if shown.kind != "vehicle" or words.keys().isdisjoint(set(topics) - {Topic.YEAR}):
                named.append(kind)
            what = " ".join(
                [*named, color] if language.tag == SPANISH.tag else [color, *named]
            ).strip()
            text = ", ".join([what, *plates])
            return text[:1].upper() + text[1:]

        fullest = worded((Topic.YEAR, Topic.MAKE, Topic.MODEL, Topic.STYLE), plates)
        described = _said([shown], Topic.DESCRIPTION)
        if described and _is_whole(described[0], shown):
            in_full = described
        elif described and _is_whole(described[0], Shown(words)):
            in_full = [*described, *plates]
        else:
            in_full = described if _is_only_described(shown) else [fullest, *described]
        return [
            ", ".join(in_full),
            fullest,
            worded((Topic.MAKE, Topic.MODEL if Topic.MODEL in words else Topic.STYLE), plates[:1]),
            worded((Topic.MAKE,), plates[:1]),
            *plates[:1],
        ]

    def _children(self) -> list[str]:
        children = self.form.children
        each = (self._person("", child, detailed=False)[-1] for child in children)
        counted = f"{len(children)} {self.language.children}" if len(children) > 1 else ""
        wordings = ["; ".join(filter(None, each)), "; ".join(self.names), counted]
        return list(filter(None, wordings))

    def _person(self, role: str, shown: Shown, detailed: bool) -> list[str]:
        words, language = shown.words, self.language
        name = words.get(Topic.NAME, "")
        age = words.get(Topic.AGE, "")
        if language.tag == SPANISH.tag:
            age = age if age.isdigit() else ""
        age = f"{language.age} {age}" if age and "old" not in age.lower() else age
        sex = language.sexes.get(shown.codes.get("SEX", ""), "")
        wordings = [[name, age, sex], [name or sex, age]]
        if language.tag == ENGLISH.tag:
            looks = [*wordings[0], *_english(words, _LOOKS)]
            dressed = [*looks, *_english(words, _DRESS)]
            wordings[:0] = [dressed, looks]
            if detailed:
                wordings.insert(0, [*dressed, *_english(words, _DETAILS)])
        listed = (", ".join(filter(None, wording)) for wording in wordings)
        return [f"{role}: {text}" if role and text else text for text in listed]


_LOOKS = {
    Topic.RACE: "{}",
    Topic.HEIGHT: "{}",
    Topic.WEIGHT: "{}",
    Topic.HAIR: "{} hair",
    Topic.EYES: "{} eyes",
}
_DRESS = {Topic.CLOTHING: "wearing {}"}
_DETAILS = {
    Topic.MARKS: "{}",
    Topic.DESCRIPTION: "{}",
    Topic.LAST_SEEN: "missing since {}",
    Topic.DIRECTION: "traveling {}",
}


def _english(words: dict[Topic, str], patterns: dict[Topic, str]) -> Iterator[str]:
    for topic, pattern in patterns.items():
        if text := words.get(topic):
            text = spoken_date(text) if topic is Topic.LAST_SEEN else text
            says_so_itself = pattern.strip("{} ")[:4] in text.lower()
            if topic in (Topic.HAIR, Topic.EYES) and _IS_A_PHRASE.search(text):
                pattern = f"{topic}: {{}}"  # Not "black, in braids hair".
            yield text if says_so_itself else pattern.format(text)


def spoken_date(iso: str) -> str:
    day = date.fromisoformat(iso)
    return f"{day:%B} {day.day}, {day.year}"


def _said(group: list[Shown], topic: Topic) -> list[str]:
    return [shown.words[topic] for shown in group if topic in shown.words]


def _place(text: str) -> list[str]:
    """The whole place, then less and less of its start: "Ocotillo Park, Phoenix, AZ"."""
    parts = text.split(", ")
    tails = (", ".join(parts[-count:]) for count in (3, 2, 1) if count < len(parts))
    return [text, *(tail for tail in tails if _WORD.search(tail))]


def _tells_of(message: str, shown: Shown) -> bool:
    """Whether the sender's message has this vehicle's plates, make, model and color already."""
    looks = [text for t in (Topic.COLOR, Topic.MAKE, Topic.MODEL) for text in _said([shown], t)]
    details = [*(number for number, _ in shown.plates), *looks]
    return bool(details) and all(each.upper() in message.upper() for each in details)


def _is_only_described(shown: Shown) -> bool:
    is_vague = not shown.plates and shown.words.keys() <= {Topic.DESCRIPTION}
    return shown.kind == "vehicle" and is_vague


def _is_whole(description: str, shown: Shown) -> bool:
    """As in free text, where the parts were read from it. "Chevy Malibu" implies its make."""
    implied = Topic.MAKE if Topic.MODEL in shown.words else None
    words = {topic: text for topic, text in shown.words.items() if topic is not implied}
    return _tells_of(description, Shown(words, plates=shown.plates))


def _fitted(items: list[tuple[int, list[str]]], room: int) -> Iterator[tuple[int, str]]:
    """First the briefest wording of each item, then the fullest that the rest leave room for."""
    placed = []
    for order, wordings in items:
        wordings = list(filter(None, map(for_phones, wordings)))
        if wordings and (least := min(map(len, wordings))) + len(". ") <= room:
            room -= least + len(". ")
            placed.append((order, wordings, least))
    for order, wordings, least in placed:
        best = next(text for text in wordings if len(text) - least <= room)
        room -= len(best) - least
        yield order, best


def _sentences(parts: Iterable[str]) -> str:
    *earlier, last = filter(None, parts)
    return " ".join(each[:1].upper() + each[1:] for each in (*map(_ended, earlier), last))


def _ended(sentence: str) -> str:
    return sentence if sentence.endswith((".", "!", "?")) else f"{sentence}."
