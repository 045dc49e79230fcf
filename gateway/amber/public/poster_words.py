"""The poster's fixed words in English or Spanish. A sender's own words are not translated."""

from datetime import date

from gateway.amber.alert import Topic
from gateway.amber.public.form import Shown
from gateway.amber.public.texts import SPANISH, Language, spoken_date

_MONTHS = """enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre
    diciembre""".split()
_ENGLISH_LABELS = {Topic.CODED_MARKS: "marks", Topic.LAST_SEEN: "missing since"}
_LABELS = {
    Topic.AGE: "edad", Topic.SEX: "sexo", Topic.RACE: "raza", Topic.ETHNICITY: "origen",
    Topic.HEIGHT: "estatura", Topic.WEIGHT: "peso", Topic.HAIR: "cabello", Topic.EYES: "ojos",
    Topic.HAIR_LENGTH: "largo del cabello", Topic.EYEWEAR: "lentes", Topic.SKIN: "piel",
    Topic.BUILD: "complexión", Topic.MARKS: "señas", Topic.CODED_MARKS: "señas",
    Topic.CLOTHING: "ropa", Topic.JEWELRY: "joyas", Topic.DESCRIPTION: "descripción",
    Topic.PLACE: "última ubicación", Topic.DIRECTION: "rumbo", Topic.LAST_SEEN: "desde",
    Topic.SECOND_COLOR: "segundo color", Topic.INTERIOR: "interior",
    Topic.TAIL_NUMBER: "matrícula",
}  # fmt: skip
_CODED = (Topic.SEX, Topic.RACE, Topic.ETHNICITY, Topic.HAIR, Topic.EYES, Topic.COLOR)
_VALUES = {
    "female": "femenino", "male": "masculino", "black": "negro", "white": "blanco",
    "brown": "café", "blond": "rubio", "blue": "azul", "green": "verde", "gray": "gris",
    "hazel": "avellana", "red": "rojo", "sandy": "rubio oscuro", "silver": "plateado",
    "gold": "dorado", "orange": "naranja", "purple": "morado", "pink": "rosa", "maroon": "guinda",
    "yellow": "amarillo", "hispanic or latino": "hispano o latino",
    "asian or pacific islander": "asiático o de las islas del Pacífico",
    "american indian or alaska native": "indígena americano o de Alaska",
}  # fmt: skip
_UNITS = {"ft": "pies", "in": "pulgadas", "pounds": "libras"}
_PHRASES = {
    "Child abducted": "Secuestro de un menor",
    "children abducted": "menores secuestrados",
    "Missing and endangered": "Desaparición con riesgo",
    "more": "más",
    "Name not known": "Nombre desconocido",
    "No photo": "Sin foto",
    "Photo": "Foto",
    "Plate": "Placa",
    "vehicle": "vehículo",
    "aircraft": "aeronave",
    "vessel": "embarcación",
    "Do not approach.": "No se acerque.",
    "Tips": "Informes",
    "Issued": "Emitida",
    "Updated": "Actualizada",
    "local time": "hora local",
    "Scan for the latest": "Escanee para ver lo más reciente",
    "Live alerts": "Alertas activas",
    "No alert is live.": "No hay alertas activas.",
}


class PosterWords:
    """Called with an English phrase, it gives that in its language."""

    def __init__(self, language: Language) -> None:
        self.language = language
        self.is_spanish = language.tag == SPANISH.tag

    def __call__(self, phrase: str) -> str:
        return _PHRASES[phrase] if self.is_spanish else phrase

    def label(self, topic: Topic) -> str:
        return (_LABELS if self.is_spanish else _ENGLISH_LABELS).get(topic, topic).capitalize()

    def value(self, shown: Shown, topic: Topic) -> str:
        words = shown.words[topic]
        if topic is Topic.LAST_SEEN:
            return self.moment(words, shown.seen_at)
        if self.is_spanish and topic in (Topic.HEIGHT, Topic.WEIGHT):
            parts = words.split()
            if all(each.isdigit() or each in _UNITS for each in parts):
                return " ".join(_UNITS.get(each, each) for each in parts)
        return _VALUES.get(words.lower(), words) if self.is_spanish and topic in _CODED else words

    def moment(self, iso: str, clock: str) -> str:
        day = date.fromisoformat(iso)
        spanish = f"{day.day} de {_MONTHS[day.month - 1]} de {day.year}"
        written = spanish if self.is_spanish else spoken_date(iso)
        if not clock:
            return written
        hour = int(clock[:2])
        return f"{written}, {hour % 12 or 12}{clock[2:]} {'a.m.' if hour < 12 else 'p.m.'}"
