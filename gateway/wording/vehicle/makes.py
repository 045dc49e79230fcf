"""Words for a make (VMA) and a model (VMO).

Both readers see a field as a make, a model and details, and refuse it over any word left over:
that word may be "or", "not" or "like", or may make it another model.
"""

import re
from itertools import dropwhile

from gateway.ncic.spec.codes.vehicles import MAKES, MODELS
from gateway.wording.lexicon import Lexicon, remembered
from gateway.wording.vehicle.colors import COLOR_WORDS
from gateway.wording.vehicle.make_words import (
    LOAD_CLASSES,
    MAKE_IN_MODEL_NAME,
    MAKE_NAMES,
    MAKES_BY_MODEL_NAME,
    MODEL_NAMES,
    SOLD_BY_LOAD_CLASS,
    TRIMS,
)
from gateway.wording.vehicle.phrases import field_tokens, is_year, keys
from gateway.wording.vehicle.styles import BODY_DETAILS, VANS, VEHICLE_NOUNS

# BRZ is a Subaru before it is bronze.
_DESCRIPTIONS = (COLOR_WORDS | BODY_DETAILS | VEHICLE_NOUNS).difference(MAKES_BY_MODEL_NAME)
_DETAILS = _DESCRIPTIONS | TRIMS
_COMPANY_WORDS = keys("motor, motors, company, co, corp, inc, trucks, motorcycles")
_LEXICON = Lexicon(keys=_DETAILS.union(MAKE_NAMES, MAKES_BY_MODEL_NAME, _COMPANY_WORDS))

# Under Lexus, 350 is the code of the IS 350 but also the engine of an ES, a GS and an RX.
_NUMBERED_BY_ENGINE = frozenset({"LEXS"})

# Ram left Dodge in 2013. Its trucks have a code under each, and still go by both names.
_DODGE_RAM = frozenset({"DODG", "RAM"})

# Without a make, a name this short is as likely a trim or an abbreviation: LS, SL, 3.
_TOO_SHORT_ALONE = re.compile(r"[A-Z]{1,2}|[0-9]{1,2}")


@remembered
def make(text: str) -> str | None:
    """The VMA for one make, alone or with one of its own models."""
    words = field_tokens(text)
    if (code := "".join(words)) in MAKES:
        return code
    if code in MAKE_NAMES:
        return MAKE_NAMES[code]
    phrases = _from_first_name(words)
    if not phrases:
        return None
    first, *rest = phrases
    found = MAKE_NAMES.get(first) or MAKE_IN_MODEL_NAME.get(first)
    if found is None:
        return None
    models = MODEL_NAMES.get(found, {})
    understood = all(
        phrase in models
        or phrase in _DETAILS
        or phrase in _COMPANY_WORDS
        or MAKE_NAMES.get(phrase) == found
        or phrase.isdigit()
        for phrase in rest
    )
    return found if understood else None


def model(text: str, make: str | None) -> str | None:
    """The VMO for one model of the make, or with no make, for a name that has only one code."""
    words = field_tokens(text)
    if make is not None and _is_model_code(code := "".join(words), make):
        return code
    phrases = _from_first_name(words)
    if not phrases:
        return None
    named = MAKE_NAMES.get(phrases[0])
    if named and phrases[1:] and (make in (None, named) or {make, named} == _DODGE_RAM):
        make, phrases = make or named, phrases[1:]
    if make is not None:
        return _model_of(make, phrases)
    if _TOO_SHORT_ALONE.fullmatch(phrases[0]):
        return None
    codes = {_model_of(maker, phrases) for maker in MAKES_BY_MODEL_NAME.get(phrases[0], ())}
    return codes.pop() if len(codes) == 1 else None


def _from_first_name(words: list[str]) -> list[str]:
    """The phrases of a field, less any year, color and body words that open it."""
    return list(dropwhile(_is_description, _LEXICON.phrases(words)))


def _is_description(phrase: str) -> bool:
    return phrase in _DESCRIPTIONS or is_year(phrase)


def _is_model_code(code: str, make: str) -> bool:
    if code in MODEL_NAMES.get(make, ()) or (make in _NUMBERED_BY_ENGINE and code.isdigit()):
        return False
    return code in MODELS.get(make, ())


def _model_of(make: str, phrases: list[str]) -> str | None:
    """The code of the model that the first phrase names, if the rest are only its details."""
    name, *rest = phrases
    models = MODEL_NAMES.get(make, {})
    if name + "VAN" in models and not VANS.isdisjoint(rest):
        name += "VAN"  # a Ram 1500 van is not the pickup, nor a Lumina van the sedan
    if name in SOLD_BY_LOAD_CLASS:
        rest = [phrase for phrase in rest if phrase not in LOAD_CLASSES]
    if all((phrase in _DETAILS or is_year(phrase)) and phrase not in models for phrase in rest):
        return models.get(name)
    return None
