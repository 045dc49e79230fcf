"""The vocabulary of scars, marks and tattoos.

Kinds and parts are named as in ``gateway.ncic.spec.codes.marks``.
"""

KINDS = {
    "SCAR": "scar, scars, scarring, scarred, sc, keloid, cicatriz",
    "TATTOO": "tattoo, tattoos, tattooed, tatoo, tatoos, tat, tats, tatt, tatuaje",
    "MOLE": "mole, moles, beauty mark, lunar",
    "DISCOLORATION": """birthmark, birthmarks, birth mark, birth marks, discoloration, discolored,
        port wine stain, strawberry mark, mongolian spot, cafe au lait spot, vitiligo""",
    "PIERCING": "pierced, piercing, piercings, prcd",
    "MISSING": "missing, amputated, amputation, amputee",
    "ARTIFICIAL": "artificial, prosthetic, prosthesis, glass",
    "BRACE": "brace",
    "BRACES": "braces",
    "EXTRA": "extra",
    "DIMPLE": "dimple, dimpled",
    "DIMPLES": "dimples",
    "CAULIFLOWER": "cauliflower",
    "BLIND": "blind, blindness, ciego, ciega",
    "LAZY": "lazy, amblyopia",
    "DEAF": "deaf, deafness, sordo, sorda",
}

PARTS = {
    "ABDOMEN": "abdomen, abdominal, abdom, stomach, belly, tummy, belly button, bellybutton, navel",
    "ANKLE": "ankle, ankles, ankl",
    "ARM": "arm, arms, brazo",
    "BACK": "back, espalda",
    "BREAST": "breast, breasts",
    "BUTTOCK": "buttock, buttocks, butt, butt cheek",
    "CALF": "calf, calves",
    "CHEEK": "cheek, cheeks, cheekbone, cheek bone, chk",
    "CHEST": "chest, pecho",
    "CHIN": "chin",
    "EAR": "ear, earlobe, ear lobe",
    "EARS": "ears, earlobes, ear lobes",
    "ELBOW": "elbow, elbows",
    "EYE": "eye",
    "EYES": "eyes",
    "EYEBROW": "eyebrow, eyebrows, eye brow, brow",
    "FACE": "face, facial, cara",
    "FINGER": """finger, fingers, fgr, thumb, pinky, pinkie, ring finger, index finger,
        pointer finger, pinky finger, pinkie finger""",
    "FOOT": "foot, feet",
    "FOREARM": "forearm, forearms, fore arm",
    "FOREHEAD": "forehead, fhd, frente",
    "GROIN": "groin",
    "HAND": "hand, hands, hnd",
    "HEAD": "head, scalp",
    "HIP": "hip, hips",
    "KIDNEY": "kidney",
    "KNEE": "knee, knees, kneecap",
    "LEG": "leg, legs",
    "LIP": "lip, lips",
    "LOWER LEG": "shin, shins",
    "LOWER LIP": "bottom lip",
    "NECK": "neck, throat, nape, cuello",
    "NIPPLE": "nipple, nipples",
    "NOSE": "nose, nostril, septum",
    "SHOULDER": "shoulder, shoulders, shoulder blade, shld",
    "TEETH": "teeth, tooth, dental",
    "THIGH": "thigh, thighs",
    "TOE": "toe, toes, pinky toe",
    "TONGUE": "tongue",
    "UPPER ARM": "bicep, biceps, tricep, triceps",
    "UPPER LIP": "top lip",
    "WRIST": "wrist, wrists",
}

SIDES = {
    "LEFT": "left, l, lt, lft",
    "RIGHT": "right, r, rt, rgt",
    "BOTH": "both, each, bilateral, left and right, right and left, l and r, l/r",
}
LEVELS = {"UPPER": "upper", "LOWER": "lower"}

# Things that are a whole code without a part of the body.
FEATURES = {
    "BALD": "bald, balding",
    "CANE": "uses a cane, uses cane, walks with a cane, walks with cane, walking cane",
    "CARD PACEM": "pacemaker, pace maker",
    "CATARACT": "cataract, cataracts",
    "CL LIP": "cleft lip, harelip",
    "CLEFT CHIN": "cleft chin, cleft in chin",
    "CLEFT PAL": "cleft palate",
    "CON LENSES": "contacts, contact lens, contact lenses, lentes de contacto",
    "CROSSEYED": "cross eyed, crosseyed, crossed eyes",
    "CRUTCHES": "crutches",
    "DEAF MUTE": "deaf mute, deaf and mute, deaf/mute",
    "EAR TUBES": "ear tubes, tubes in ears, tubes in both ears",
    "FRECKLES": "freckles, freckled, pecas",
    "GLASSES": "glasses, eyeglasses, eye glasses, spectacles, bifocals, anteojos, lentes, gafas",
    "GLAUCOMA": "glaucoma",
    "GOLD TOOTH": "gold tooth, gold teeth, gold front tooth, gold front teeth, gold capped tooth",
    "HEAR AID": "hearing aid, hearing aids, hearing aide, hearing aides",
    "MED PUMP": "insulin pump",
    "MUTE": "mute",
    "POCKMARKS": "pockmarks, pock marks, pockmarked, pock marked",
    "PRCD EYE": "eyebrow ring",
    "PRCD LIP": "lip ring",
    "PRCD NOSE": "nose ring, nose stud, septum ring",
    "PRCD TONGU": "tongue ring, tongue stud",
    "SHUNT CERB": "vp shunt, brain shunt, cerebral shunt",
    "SLVR TOOTH": """silver tooth, silver teeth, silver front tooth, silver front teeth,
        silver capped tooth, silver capped teeth, silver caps on teeth""",
    "STUTTERS": "stutter, stutters, stuttering, stammer, stammers",
    "TAT FLBODY": "full body tattoo, full body tattoos",
    "WHEELCHAIR": "wheelchair, wheel chair",
}

# Phrases that hold a word of the vocabulary and mean something else.
LOOKALIKES = """sun glasses, dark glasses, safety glasses, swim glasses, swimming glasses,
    3d glasses, play glasses, lentes de sol, gafas de sol, emergency contacts, phone contacts,
    needs glasses, needs braces, getting braces, had braces, walks with braces, bald spot,
    bald patch, bald eagle, selective mute, selectively mute, piercing eyes, piercing blue,
    piercing green, piercing brown, missing glasses, eye teeth, eye tooth, hand drawn,
    nonprescription glasses,
    extra long, extra large, back side"""

# By their letters in the grammar: on, near, of, the two joiners, and a break between marks.
LINKS = {
    "o": "on, to, in, across, along, down, around, covering, through, at, inside, en",
    "n": """above, over, under, below, beneath, near, by, beside, next to, corner of,
        underneath""",
    "f": "of",
    "&": "and",
    "/": "/",
    ".": "with, wears, wearing, uses, but, also, plus",
}

# Words that may stand inside a site or before a mark without changing its code.
MODIFIERS = """a, an, the, his, her, their, he, she, is, are, has, have, located,
    area, la, el, one, two, three, four, several, multiple, numerous, many, various, some, 1, 2,
    3, 4, small, large, big, little, tiny, long, faint, faded, visible, noticeable, prominent,
    distinctive, old, healed, surgical, surgery, burn, acne, vertical, horizontal, round, raised,
    double, twice, sleeve, full, dark, light, red, brown, black, white, blue, pink, purple, green,
    metal, clear, legally, totally, completely, profoundly, inner, outer, front, top, bottom,
    middle, mid, center, baby, just, back of, front of, top of, bottom of, side of, inside of,
    outside of, middle of, center of, base of, bridge of, nape of, palm of, sole of, small of,
    left side of, right side of, both sides of, back side of, back part of, back portion of,
    left hand side of, right hand side of, left hand side, right hand side, born, since birth,
    from birth"""
