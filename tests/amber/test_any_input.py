"""Whatever the words, an alert gets 200, a valid reply and no internal fault (see Desk.send)."""

import os
from random import Random

from tests.amber.free_text.test_free_text import LAYOUTS
from tests.support.alert_client import free_text, minute
from tests.support.messages import GIF, alert, child, entry, suspect, vehicle

ROUNDS = int(os.environ.get("ALERT_FUZZ_ROUNDS", "150"))
ODD = [
    *"| |\xa0|\x85|.|,|/|:|-|?|*|#|0|000|X|UNK|N/A|NONE|ß|İ|李小龍|Ωμέγα".split("|"),
    *"😀|²|٣٤|½|<&>|'|\"|(|)".split("|"),
    *("9" * 70, "A" * 40 + ", " + "B" * 40, "word " * 500, "JR", "SVIN", "BLUE ALERT", "LIC/A.B"),
    *("0001-01-01", "9999-12-31T24:00:00", "20260231", "13/13/13", "1 Foo 2020", "M000000018"),
]
WORDS = {
    "name": ["Oda Wrenfield", "Ida Wrenfield", "Wrenfield, Oda 'Odie'", "Corvin Thackerly", "Oda"],
    "sex": ["F", "boy", "unknown"],
    "race": ["W", "Latina"],
    "eyes": ["blue", "dark"],
    "hair": ["red", "bald"],
    "height": ["4'5\"", "7'11", "unknown"],
    "weight": ["70", "499", "1"],
    "marks": ["scar on chin, tattoo on left arm", "glasses"],
    "medical": ["diabetic, needs insulin", "asthma"],
    "ssn": ["526-41-8837", "000-00-0000", "999999999"],
    "nic": ["M000000018", "M000000026", "M987654321"],
    "entry_key": ["EME", "EM-J"],
    "caution": ["armed", "01"],
    "clothing": ["red coat"],
}
CAR = {
    "plate": ["CTW4417", "AZ 12345", "UNK", "BRK2291"],
    "state": ["AZ", "Ontario", "US"],
    "color": ["red", "red/white"],
    "make": ["Ford", "Honda", "Harley", "AERO", "SPEC", "TRLR"],
    "model": ["F-150", "Civic", "TK"],
    "style": ["pickup", "motorcycle", "SUV", "2D"],
    "vin": ["5TDZK3DC8FS123456", "1", "ABC123"],
}
BORN = ["", "2015-06-07", "2015-06-07", "1984-09-02", "2026-04-13", "0001-01-01", "9999-12-31"]
SEEN = ["", minute(0), "2001-01-01T00:00:00Z", "9999-12-31T23:59:59-14:00", "0001-01-01T00:00:00Z"]
STATUSES = ["Activate", "Update", "Update", "Update", "Reactivate", "Cancel", "Test", "?"]
SENDERS = ["AZ0072300", "OH0250000", "CA0010000"]


def test_any_wording_in_any_sequence_of_versions(desk):
    random = Random(1)

    def some(table):
        pools = {
            key: random.choices([words, [""], ODD], [3, 2, 1])[0] for key, words in table.items()
        }
        return {key: random.choice(pool) for key, pool in pools.items()}

    for sender in SENDERS:
        desk.enter(entry("EMJ", sender, DOE="20330607", NAM=f"WRENFIELD,{sender[0]}DA"))
    for number in range(ROUNDS):
        parts = [
            vehicle(**some(CAR), year=random.choice(["", "2015", "1900", "9999"])) for _ in "ab"
        ]
        parts += [
            child(born=random.choice(BORN), seen=random.choice(SEEN), photo=photo, **some(WORDS))
            for photo in ("", GIF, "")
        ]
        parts += [suspect(born=random.choice(BORN), **some(WORDS)) for _ in "abc"]
        message = alert(
            *(part for part in parts if random.random() < 0.5),
            id=random.choice([f"F{number // 20}"] * 8 + ODD[:2] + [random.choice(ODD)]),
            status=random.choice(STATUSES),
            issued=random.choice(["", f"2026-04-12T{number % 20:02}:00:00Z"]),
            sender=SENDERS[number // 10 % 3],
        )
        assert desk.send(message).step


def test_any_free_text(desk):
    random = Random(2)
    lines = [line for layout in LAYOUTS.values() for line in layout.splitlines()]
    lines += ["*** UPDATE ***", "CANCEL AMBER ALERT", "***", "** **x", "AKA: X", "NIC: M000000018"]

    def mangled(line):
        label, colon, value = line.partition(":")
        odd = random.choice(ODD)
        return random.choice([line, line, label + colon + odd, odd + colon + value, odd + line])

    for _ in range(ROUNDS):
        chosen = map(mangled, random.choices(lines, k=random.randint(1, 30)))
        text = "".join(line + random.choice("\n\n\n ") for line in chosen)
        assert desk.send(free_text(text + "x", random.choice(["", "", *ODD[:12]]))).step


def test_any_list_of_people(desk):
    random = Random(7)
    headings = ["VICTIMS: ", "CHILDREN\n", "SUSPECT(S) - ", "** MISSING JUVENILES = "]
    pieces = ["Oda Wrenfield", "ORR, IDA", "DOB 06/07/2015", "W/F", "10", "1.", "MOTHER", *ODD]
    joints = [" AND ", " & ", "; ", ", ", "\n", " "]
    for _ in range(150):
        chosen = random.choices(pieces, [9] * 7 + [1] * len(ODD), k=random.randint(1, 14))
        text = "".join(each + random.choice(joints) for each in chosen)
        assert desk.send(free_text(random.choice(headings) + text)).step
