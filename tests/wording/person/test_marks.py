"""Scars, marks, tattoos and eyewear."""

import pytest

from gateway.wording.person.marks import eyewear, marks
from tests.support.wording_tables import cases

MARKS = {
    ("SC L ARM",): """
        scar on left arm | SC L ARM | sc l arm | Scar, left arm | left arm scar
        2" scar on her L. arm | scar lt arm | Left arm: scar | scar on arm (left)
        no tattoos, scar on left arm | scar on left arm, no tattoos
        scar on left arm and possibly a tattoo on neck | scar on left arm and cast on right leg
        scar on left arm and right leg in a cast | burn scar on the inside of the left arm
        scar from dog bite on left arm
    """,
    ("SC UL ARM",): "scar on upper left arm | scar on left upper arm | scar on left bicep",
    ("SC RF ARM",): "scar on right forearm | scar on lower right arm",
    ("SC ARM",): "scar on arm | scar on left side of arm",
    ("SC R EYE",): """
        scar above right eye | scar through right eyebrow | small scar over the right eyebrow
    """,
    ("SC L HND",): "scar on back of left hand",
    ("SC NECK",): "scar on back of neck | scar on left hand side of neck",
    ("SC L FGR",): "scar on left index finger | scar on ring finger of left hand",
    ("SC L KNEE", "SC R KNEE"): "scars on both knees | scars on left and right knees",
    ("SC CHIN", "SC L KNEE"): "scars on chin and left knee | scar on chin, left knee",
    ("SC CHIN", "TAT NECK"): """
        scar on chin and neck tattoo | SC CHIN, TAT NECK | scar on chin; tattoo on neck
        scar chin tattoo neck | scar on chin/tattoo on neck
    """,
    ("TAT BACK",): """
        tattoo of a hand on back | eye tattoo on lower back | tattoo "no regrets" on back
        tiger head tattoo on his back | tattoo of a wheelchair on back
    """,
    ("TAT R SHLD",): "butterfly tattoo on back right shoulder | rose tattoo right shoulder",
    ("TAT FACE",): "teardrop tattoo under left eye | facial tattoos",
    ("TAT LW LIP",): "tattoo inside lower lip",
    ("MOLE L LIP",): "mole on lower lip | MOLE L LIP",
    ("MOLE LIP",): "mole on left lip",
    ("MOLE R CHK",): "mole on right cheek",
    ("DISC ABDOM",): "birthmark on stomach | heart-shaped birth mark on her belly",
    ("DISC LTHGH",): "birthmark on upper left leg",
    ("PRCD EARS",): "pierced ears | both ears pierced | ears are pierced",
    ("PRCD L EAR",): "left ear pierced | piercing in left ear",
    ("PRCD NOSE", "PRCD EARS"): "nose and ears pierced",
    ("MOLE U LIP",): "mole above upper lip",
    ("PRCD NOSE",): "nose piercing | nose ring",
    ("MISS TEETH",): "missing two front teeth | missing front tooth",
    ("MISS L FGR",): """
        missing finger on left hand | missing left thumb | left ring finger amputated
    """,
    ("ART R LEG",): "prosthetic right leg | right leg prosthesis",
    ("BRAC TEETH",): "braces | wears braces | braces on teeth | has metal braces",
    ("BRA LR LEG",): "braces on both legs",
    ("BRAC LEG",): "leg braces | braces on her legs",
    ("FRECKLES", "GLASSES"): "freckles and glasses | freckles across nose, wears glasses",
    ("HEAR AID",): "hearing aid in left ear",
    ("BLND L EYE",): "blind in left eye | left eye is blind",
    ("DEAF",): "deaf | deaf in both ears",
    ("DEAF EAR",): "deaf in one ear",
    ("AMBL R EYE",): "lazy right eye",
    ("DIMP L CHK",): "dimple on left cheek",
    (): """
        tattoo of a rose in a hand on chest | missing left leg (below knee) | extra long fingers
        none | no scars, marks or tattoos | no scars on face, arms or legs
        possible tattoo on neck | may have a scar on chin | tattoo on neck removed
        tattoo on neck, since removed | scar on chin (unconfirmed) | scar on left or right arm
        scar on left arm, maybe right | temporary tattoo on left hand | scar
        praying hands tattoo | scar behind left ear | scar above left knee | missing left shoe
        missing on foot | missing part of left ear | color blind | blind on left side
        knee braces | sunglasses | sun glasses | does not wear glasses
        father has a tattoo on neck | piercing blue eyes | scar on chin? | bruise on left arm
        has tattoos wears watch on left wrist | tattoo and cast on left arm
        scar covered by bandage on unknown arm | dragon head tattoo
    """,
}


@pytest.mark.parametrize(("text", "expected"), cases(MARKS))
def test_marks(text, expected):
    assert marks(text) == expected


EYEWEAR = {
    ("GLASSES",): """
        glasses | Pink eyeglasses | wire-rimmed | black frames | prescription | reading glasses
    """,
    ("CON LENSES",): "contacts | contact lenses",
    (): """
        none | No | sunglasses | no glasses | safety glasses | N/A | unknown | black
        may wear glasses | glasses or contacts
    """,
}


@pytest.mark.parametrize(("text", "expected"), cases(EYEWEAR))
def test_eyewear(text, expected):
    assert eyewear(text) == expected
