"""Height, weight and age."""

import pytest

from gateway.wording.person.measures import age, height, weight
from tests.support.wording_tables import cases

HEIGHT = {
    "402": """
        4'2" | 4 ft 2 in | four foot two | 4 feet, 2 inches | 4ft2 | 4'02" | 4-2 | 4'-2"
        50 inches | 50" | 127 cm | 127 CMT | 1.27 m | 1,27 m | 50 INH | 4'2" (127 cm)
        4 feet and 2 inches tall | HT: 4'2" | 4´2´´ | 4'2" inches | 4-foot-2 | ~4'2"
        4' 2" (approx) | fifty inches
    """,
    "400": """
        4 FOT | four feet | 4.0 ft | 48 in. | 122 cm | 4'0" | 4 ft even
    """,
    "406": "4 1/2 feet | four and a half feet | 4½ ft | 4-1/2 ft or so",
    "510": """
        five ten | five-ten | 5-10 | 5 10 | 510 | 5'9 3/4" | about 5 foot 10
    """,
    "506": """
        5-6 | 5'6¼"
    """,
    "108": "20 inches long",
    "711": """
        7'11"
    """,
    None: """
        3-4 | 3-4 feet | 3'-4' | 4-5 ft | 5.10 | 5.5 feet | 5'12" | 8'0" | 412 | 48 | 5 | 4'2"?
        over 5 feet | 5'+ | <4 ft | 4 or 5 feet | 4'2" (150 cm) | 11 inches | 122 m | tall | 4"2'
        5'6"-5'8" | 5'6-8" | 5'4/5'6 | 40 lbs | mid 5 ft | 5 - 6 FOT | -4 ft | 5'2 3
    """,
}


@pytest.mark.parametrize(("text", "expected"), cases(HEIGHT))
def test_height(text, expected):
    assert height(text) == expected


WEIGHT = {
    "040": """
        40 | 40lbs. | forty pounds | 40 LBR | 40 lbs LBR | 40ish | 18 kg | 18 KGM | 40 lbs (18 kg)
        est. 40 # | 39.6 lbs | 40-pound
    """,
    "120": "one hundred twenty pounds | a hundred and twenty lbs",
    "008": "7 lbs 12 oz | 8 lb. 2 oz. | 3600 grams",
    "045": "20,5 kg",
    "499": "499",
    None: """
        0 | 500 | 40s | 100+ | 40/50 | forty to fifty | forty-fifty lbs | one twenty | 1,200
        at least 40 lbs | 40 lbs (40 kg) | heavy | 4'2" | -40 | 40? | 6 stone | less than 50
    """,
}


@pytest.mark.parametrize(("text", "expected"), cases(WEIGHT))
def test_weight(text, expected):
    assert weight(text) == expected


AGE = {
    7: """
        7 | 7 years old | 7-year-old | 7yo | 7 y/o | 7 y.o. | age seven | 7 years of age | 7 1/2
        7 yrs 11 mos | 7 años
    """,
    1: "18 months | 12 months old | 23 mos",
    2: "24 months | two and a half years old",
    0: "newborn | 3 weeks old | 11 months | 5 days",
    None: "late 40s | 7-8 | about 7 | teen | under 5 | 7 or 8 | 2015 | 30s",
}


@pytest.mark.parametrize(("text", "expected"), cases(AGE))
def test_age(text, expected):
    assert age(text) == expected
