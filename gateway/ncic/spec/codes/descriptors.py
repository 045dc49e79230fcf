"""Personal descriptor codes, each with the words that a hit or the public sees."""

SEXES = {"F": "female", "M": "male", "U": "unknown"}
RACES = {
    "A": "Asian or Pacific Islander",
    "B": "Black",
    "I": "American Indian or Alaska Native",
    "U": "unknown",
    "W": "White",
}
ETHNICITIES = {"H": "Hispanic or Latino", "N": "not Hispanic or Latino"}
EYE_COLORS = frozenset("BLK BLU BRO GRN GRY HAZ MAR MUL PNK XXX".split())
HAIR_COLORS = frozenset("BLK BLN BLU BRO GRN GRY ONG PLE PNK RED SDY WHI XXX".split())
SKIN_TONES = frozenset("ALB BLK DBR DRK FAR LBR LGT MBR MED OLV RUD SAL YEL".split())
BLOOD_TYPES = frozenset(
    [group + rh for group in ("A", "B", "AB", "O") for rh in ("POS", "NEG", "UNK")] + ["UNKWN"]
)
JEWELRY_TYPES = frozenset("AB BB BJ BK BP CL CO CU ER KC MC NE PC PK RI TC WA WB WP".split())
NUMBER_PREFIXES = frozenset("AF AN AR AS CG CI FN MC MD MP NA NS OA PI PP PS SS VA".split())

CIRCUMSTANCES = {
    "F": "ADULT - FEDERALLY REQUIRED ENTRY",
    "N": "ABDUCTED BY A NON-CUSTODIAL PARENT",
    "R": "RUNAWAY",
    "S": "ABDUCTED BY A STRANGER",
}

# MPF 2.6.11
CAUTIONS = {
    "00": "ARMED AND DANGEROUS",
    "01": "OTHER",
    "05": "VIOLENT TENDENCIES",
    "10": "MARTIAL ARTS EXPERT",
    "15": "EXPLOSIVE EXPERTISE",
    "20": "KNOWN TO ABUSE DRUGS",
    "25": "ESCAPE RISK",
    "30": "SEXUALLY VIOLENT PREDATOR - CONTACT ORI FOR DETAILED INFORMATION",
    "35": "SEX OFFENDER",
    "40": "INTERNATIONAL FLIGHT RISK",
    "50": "HEART CONDITION",
    "55": "ALCOHOLIC",
    "60": "ALLERGIES",
    "65": "EPILEPSY",
    "70": "SUICIDAL",
    "80": "MEDICATION REQUIRED",
    "85": "HEMOPHILIAC",
    "90": "DIABETIC",
}

# MPF 1.5; a trailing C on the key adds the caution.
CATEGORIES = {
    "EMD": "DISABILITY",
    "EME": "ENDANGERED",
    "EMI": "INVOLUNTARY",
    "EMJ": "JUVENILE",
    "EMO": "OTHER",
    "EMV": "CATASTROPHE VICTIM",
}
ENTRY_KEYS = tuple(key + caution for key in CATEGORIES for caution in ("", "C"))
