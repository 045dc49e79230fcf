"""The 90- and 360-character texts for phones, and the text for EAS."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gateway.amber.alert import ShortMessage, Topic
from gateway.amber.public.areas import Area
from gateway.amber.public.form import PublicAlert, Shown
from gateway.amber.public.texts import ENGLISH, SPANISH, for_phones, texts

MARICOPA = [Area("AZ", "04013")]
CAR = Shown(
    {Topic.COLOR: "Silver", Topic.YEAR: "2017", Topic.MAKE: "Toyota", Topic.MODEL: "Sienna"},
    {"VCO": "SIL"},
    [("CTW4417", "Arizona")],
    kind="vehicle",
)
LONG_PLACE = "The north parking lot of the Ocotillo Springs Community Recreation Center"


def kid(name="Oda Wrenfield", place="Mesa, AZ"):
    words = {Topic.NAME: name, Topic.AGE: "10", Topic.PLACE: place}
    return Shown({topic: text for topic, text in words.items() if text}, {"SEX": "F"})


def english(*children, **more):
    return texts(PublicAlert(list(children), **more), MARICOPA, ENGLISH)


@pytest.mark.parametrize(
    ("place", "in_short"),
    [
        ("Ocotillo Park, Phoenix, AZ", "Ocotillo Park, Phoenix, AZ"),
        ("4400 East Ocotillo Boulevard, Mesa", "4400 East Ocotillo Boulevard, Mesa"),
        (f"{LONG_PLACE}, Phoenix, AZ 85004", "Phoenix, AZ 85004"),
        (f"{LONG_PLACE}, Mesa", "Mesa"),
        (LONG_PLACE, "Maricopa County, Arizona"),
    ],
)
def test_plate_vehicle_and_place_stay_whole(place, in_short):
    made = english(kid(place=place), conveyances=[CAR])
    assert made.short.startswith(f"AMBER Alert: {in_short}. ")
    for text in (made.short, made.long, made.spoken):
        assert re.search("Silver (2017 )?Toyota Sienna, AZ plate CTW4417", text)
    assert place in made.long


def test_the_target_is_never_given_as_where_the_child_was_seen():
    made = english(kid(place=""))
    assert "Maricopa" in made.long
    assert "seen" not in made.long


def test_without_a_vehicle_the_children_are_named_or_counted():
    assert "Oda Wrenfield, age 10" in english(kid()).short
    assert "Oda Wrenfield, age 10; Pia Wrenfield" in english(kid(), kid("Pia Wrenfield")).short
    many = [kid(f"{name} Wrenfield-Quillfeather") for name in ("Oda", "Pia", "Una", "Ida")]
    assert "Mesa, AZ. 4 children" in english(*many).short


def test_the_senders_own_message_is_preferred_and_nothing_is_lost_by_it():
    own, longer = "May be heading for Nogales", "Two sisters were taken. " * 5 + "Call 911"
    made = english(kid(), conveyances=[CAR], messages=[ShortMessage(own)])
    assert made.short == own
    for text in (made.long, made.spoken):
        assert own in text
        assert "CTW4417" in text
    made = english(kid(), conveyances=[CAR], messages=[ShortMessage(longer)])
    assert made.long == longer
    assert "CTW4417" in made.short


def test_length_is_counted_after_substitution():
    made = english(kid(), messages=[ShortMessage("x" * 89 + "…")])
    assert made.long == "x" * 89 + "..."
    assert "Oda" in made.short


def test_spanish_is_composed_where_the_sender_gave_none_that_fits():
    made = texts(PublicAlert([kid()], conveyances=[CAR]), MARICOPA, SPANISH)
    for words in ("Alerta AMBER", "Toyota Sienna plateado", "placa CTW4417", "Llame al 911"):
        assert words in made.short


@pytest.mark.parametrize(
    ("written", "sent"),
    [
        ("O’Neil, 4’5”, “Bo”", 'O\'Neil, 4\'5", "Bo"'),
        ("4'5½\"", "4'5 1/2\""),
        ("¡Niña de 7 años!", "Nina de edad 7!"),
        ("7 an\u0303os de edad", "edad 7"),
        ("siete años", "siete anios"),
        ("Montaño, pelo castaño", "Montano, pelo castano"),
        ("🚨 Mesa [AZ] | I-10\n— east", "Mesa AZ I-10 - east"),
    ],
)
def test_phones_get_plain_ascii(written, sent):
    assert for_phones(written) == sent


WORDS = st.builds(str.__mul__, st.text("ab ,.!’ñ…<北", min_size=1, max_size=9), st.integers(1, 60))
PEOPLE = st.builds(
    Shown, st.dictionaries(st.sampled_from([Topic.NAME, Topic.PLACE, Topic.CLOTHING]), WORDS)
)


@settings(max_examples=60)
@given(st.lists(PEOPLE, min_size=1, max_size=6), WORDS, WORDS, st.sampled_from([0, 1, 31]))
def test_every_text_fits_and_keeps_the_plate(children, model, own, counties):
    car = Shown(CAR.words | {Topic.MODEL: model}, plates=CAR.plates, kind="vehicle")
    form = PublicAlert(children, children[1:], [car], messages=[ShortMessage(own * 2, "es")])
    areas = [Area("TX", f"48{2 * number + 1:03}") for number in range(counties)]
    for language in (SPANISH, ENGLISH):
        made = texts(form, areas, language)
        assert 0 < len(made.short) <= 90
        assert 0 < len(made.long) <= 360
        assert len(made.spoken) + sum(len(area.name) for area in areas) <= 1600
        assert len(for_phones(made.headline)) <= 160
        assert not re.search(r"[^ -~]|[{}\[\]|\\^~<>`]", made.short + made.long)
    assert all("CTW4417" in text for text in (made.short, made.long, made.spoken))
