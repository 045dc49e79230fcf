"""Invented people, in alerts and on file."""

import random
import re
from base64 import b64encode
from datetime import UTC, date, datetime, timedelta
from itertools import count

from msgspec import json

from gateway.formats.nlets import outgoing
from gateway.formats.nlets.envelope import Header
from gateway.ncic.records import index
from gateway.ncic.records.record import Record
from gateway.ncic.spec import dates
from gateway.ncic.spec.codes.places import STATES
from gateway.resources import SAMPLES
from gateway.store.backends.base import is_postgresql
from gateway.store.session import opened

_STARTS = "Al Bar Cal Dor El Fen Gar Hal Is Jor Kel Lor Mar Nor Or Pel Quin Ros Sel Tor".split()
_MIDDLES = ["", *"a ber ca den fo gan li mon ra sto ter vi".split()]
_ENDS = "by dale den ford ham ley low man mere ric son stead ton wick wood".split()
_GIVEN = (
    "Oda Marisel Tavi Junia Pella Corwin Emmett Dorian Ilse Bram Nessa Rook Sunniva Teo".split()
)
_CARS = (
    ("Toyota", "Sienna"),
    ("Honda", "Civic"),
    ("Ford", "F-150"),
    ("Chevy", "Malibu"),
    ("Nissan", "Altima"),
)
_STATES = sorted(STATES)


def surname(rng):
    return rng.choice(_STARTS) + rng.choice(_MIDDLES) + rng.choice(_MIDDLES) + rng.choice(_ENDS)


def plate(number):
    """Each number has its own, and neighbours' are far apart, as real plates come."""
    mixed = number * 2_654_435_761 % (26**3 * 10_000)
    letters = "".join(chr(65 + mixed // 26**place % 26) for place in range(3))
    return f"{letters}{mixed // 26**3:04}"


def alerts(seed):
    """The sample alert without its photo, each time with another child, suspect, car and id."""
    rng = random.Random(seed)
    text = (SAMPLES / "valid" / "aa-standardized.xml").read_text("utf-8")
    text = re.sub(
        r"\s*<nc:PersonDigitalImage>.*</nc:PersonDigitalImage>", "", text, flags=re.DOTALL
    )
    text = text.replace(
        "<nc:LocationCountyName>Maricopa</nc:LocationCountyName>",
        "<nc:LocationPostalCode>85085</nc:LocationPostalCode>",
    )
    varied = "26-0412|Marisél Quillfeather|2019-03-14|Corvin Thackerly|1984-09-02"
    varied += "|CTW 4417|Toyota|Sienna|48 lbs|Ocotillo|3'11|6 ft 1 in|hazel|long brown|Silver"
    template = re.sub(varied, lambda match: f"{{{varied.split('|').index(match[0])}}}", text)
    for number in count(seed * 10**7):
        yield template.format(
            f"B-{number}",
            f"{rng.choice(_GIVEN)} {surname(rng)}",
            date(2010, 1, 1) + timedelta(rng.randrange(5000)),
            f"{rng.choice(_GIVEN)} {surname(rng)}",
            date(1960, 1, 1) + timedelta(rng.randrange(14000)),
            plate(number),
            *rng.choice(_CARS),
            f"{rng.randrange(25, 130)} lbs",
            surname(rng),
            f"{rng.randint(3, 5)}'{rng.randrange(12)}",
            f"{rng.randint(5, 6)} ft {rng.randrange(12)} in",
            rng.choice(("hazel", "Brown", "blue", "green", "dark brown")),
            f"{rng.choice(('long', 'short', 'curly'))} {rng.choice(('brown', 'black', 'blond'))}",
            rng.choice(("Silver", "white", "Black", "dark blue", "red", "gray")),
        ).encode()


def with_photo(alert, photo):
    binary = b"<nc:Base64BinaryObject>%b</nc:Base64BinaryObject>" % b64encode(photo)
    after = b"<nc:PersonEyeColorText>"
    return alert.replace(
        after, b"<nc:PersonDigitalImage>%b</nc:PersonDigitalImage>" % binary + after
    )


def mail(number, senders=1, to="NM"):
    text = f"BE ON THE LOOKOUT FOR A SILVER VAN WITH THE PLATE {plate(number)}. " * 8
    header = Header("AM", f"AZ{72300 + number % senders:07}", (to,), f"{number:010}")
    return outgoing.write(header, outgoing.mail("AM", text)).encode()


def inquiry(key, number, today):
    """One that finds `missing_person(number)`."""
    person = missing_person(number, today)
    person["AGE"] = dates.age(dates.parse(person["DOB"]), today)
    asked = {"QW": "NAM DOB", "QV": "LIC LIS", "QM": "AGE SEX RAC EYE HAI HGT WGT"}[key]
    fields = ".".join(f"{code}/{person[code]}" for code in asked.split())
    return f"1N01BENCH.{key}.NM0010100.{fields}".encode()


def missing_person(number, today):
    """The same fields for the same number. A third are teenagers, and most are brown-eyed."""
    rng = random.Random(number)
    age = rng.uniform(13, 18) if rng.random() < 0.33 else rng.uniform(2, 80)
    inches = round(min(32 + 2.3 * age, 67) + rng.gauss(0, 3))
    pounds = max(round(inches**2 * rng.gauss(20 + min(age, 40) / 6, 3) / 703), 10)
    return {
        "MKE": "EME",
        "ORI": f"{rng.choice(_STATES)}00{rng.randrange(100):03}00",
        "NAM": f"{surname(rng)},{rng.choice(_GIVEN)}".upper(),
        "SEX": rng.choice("MF"),
        "RAC": rng.choices("WBAIU", (58, 33, 3, 2, 4))[0],
        "DOB": dates.written(today - timedelta(round(age * 365.25))),
        "HGT": f"{inches // 12}{inches % 12:02}",
        "WGT": f"{pounds:03}",
        "EYE": rng.choices(("BRO", "BLU", "HAZ", "GRN"), (65, 20, 8, 7))[0],
        "HAI": rng.choices(("BRO", "BLK", "BLN", "RED", "GRY"), (42, 38, 12, 3, 5))[0],
        "MNP": "MP",
        "DLC": dates.written(today - timedelta(rng.randrange(1, 700))),
        "OCA": f"C-{number}",
        "LIC": plate(number),
        "LIS": "AZ",
        "LIY": str(today.year + 1),
        "LIT": "PC",
    }


def nic(number):
    return f"M{number:08}0"


def fill(path, first, last):
    """Add records to a store in bulk, in the form that the engine gives them."""
    now = datetime.now(UTC)
    with opened(str(path)) as session:
        if not is_postgresql(str(path)):
            session.run("PRAGMA synchronous = OFF")
            session.run("PRAGMA cache_size = -1000000")
        for start in range(first, last + 1, 100_000):
            records = [
                Record(
                    missing_person(n, now.date()),
                    nic=nic(n),
                    entered=now,
                    updated=now,
                    due={"validation": now + timedelta(60, n / 100)},
                )
                for n in range(start, min(start + 100_000, last + 1))
            ]
            with session.writing():
                session.many(
                    "INSERT INTO records VALUES (?, ?)", ((r.nic, json.encode(r)) for r in records)
                )
                keys = sorted((key, record.nic) for record in records for key in index.keys(record))
                session.many("INSERT INTO record_keys VALUES (?, ?)", keys)
                session.set("serial", str(last))
        if is_postgresql(str(path)):
            # Autovacuum would have done it long before a real file had grown so large.
            session.run("ANALYZE")
