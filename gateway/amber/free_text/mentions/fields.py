"""The value of a labelled field, which needs no unit or keyword to show what it is."""

import re
from collections.abc import Callable

from gateway.amber import times
from gateway.amber.alert import Topic
from gateway.amber.free_text.mentions import circumstances, plates
from gateway.amber.free_text.mentions.scan import Fact, Plate, Scan
from gateway.wording import numbers, places, vehicles
from gateway.wording.person import descriptors, measures

_READERS: dict[Topic, Callable[[str], object]] = {
    Topic.BIRTH_DATE: times.calendar_day,
    Topic.AGE: lambda words: measures.age(words) is not None,
    Topic.SEX: descriptors.sex,
    Topic.RACE: lambda words: descriptors.race(words) or descriptors.ethnicity(words),
    Topic.ETHNICITY: descriptors.ethnicity,
    Topic.HEIGHT: measures.height,
    Topic.WEIGHT: measures.weight,
    Topic.HAIR: descriptors.hair,
    Topic.EYES: descriptors.eyes,
    Topic.SKIN: descriptors.skin,
    Topic.YEAR: numbers.year,
    Topic.MAKE: vehicles.make,
    Topic.COLOR: vehicles.color,
    Topic.STATE: places.jurisdiction,
    Topic.NUMBER: numbers.plate,
}
_OF_ONE_WORD = (Topic.SEX, Topic.EYES, Topic.HAIR, Topic.COLOR, Topic.YEAR, Topic.STATE)
_NOT_GIVEN = re.compile(r"\(?(?:N/?A|NONE|NMN|NMI|[-_. ]*)\)?\.?")
_BREAK = re.compile(r" ?[,;(]| [-/] | (?=[A-Z0-9])")
_DOUBT = re.compile(
    r"\W*(?:AND )?(?:OR|TO|THRU|ISH|BLONDE?|BROWN|BLACK|RED|GREEN|BLUE|GR[AE]Y|WHITE)\b"
    r"(?! (?:HAIR|EYES))|.*\b(?:DYED|NOW) [A-Z]|.*\?| ?- ?[0-9]"
)
_FOLLOWS = re.compile(
    r" (?:WITH|W/|IN|WORN|[WBHAI]/?[MF]|DOB|AGE|HT|WT|HGT|WGT|HAIR|EYES|SEX|RACE|LSW|WEARING)\b"
)


def is_given(scan: Scan) -> bool:
    return not _NOT_GIVEN.fullmatch(scan.plain)


def take(scan: Scan, topics: list[Topic]) -> bool:
    """Take what can be coded from the start of the value. False if there is nothing of the kind."""
    if len(topics) > 1:
        return _take_each(scan, topics)
    [topic] = topics
    if topic is Topic.NUMBER:
        return _take_plate(scan)
    if topic not in _READERS:
        return False
    breaks = [match.start() for match in _BREAK.finditer(scan.plain, 0, 80)]
    for end in (len(scan.plain), *reversed(breaks)):
        rest = scan.plain[end:]
        words = _respelled(topic, scan.written[:end].strip(".,"))
        is_a_date = topic is Topic.BIRTH_DATE
        is_apart = rest[:1] != " " or rest[1] in "(-/" or bool(_FOLLOWS.match(rest))
        is_apart |= is_a_date and rest[1:2].isalpha()
        is_apart |= rest.count(" ") > 2 and topic in _OF_ONE_WORD
        is_overlong = is_a_date and " " in words and _READERS[topic](words.rpartition(" ")[0])
        if is_apart and not is_overlong and _READERS[topic](words):
            if _DOUBT.match(rest):
                break
            scan.take(0, end, Fact(0, end, topic, words, labelled=True))
            return True
    return False


def take_whole(scan: Scan, topic: Topic) -> None:
    end = len(scan.plain)
    scan.take(0, end, Fact(0, end, topic, scan.written, labelled=True))


def _respelled(topic: Topic, words: str) -> str:
    """What only a label makes certain: 4/2 as a height, 17 as a model year."""
    if topic is Topic.BIRTH_DATE:
        return circumstances.date_words(words)
    if topic is Topic.HEIGHT and (parts := re.fullmatch(r"([1-7]) ?[/-] ?([0-9]{1,2})", words)):
        return f"{parts[1]}'{parts[2]}\""
    return f"'{words}" if topic is Topic.YEAR and len(words) == 2 and words.isdigit() else words


def _take_plate(scan: Scan) -> bool:
    plate = plates.at(scan, 0, is_asked_for=True)
    if plate is None:
        return False
    plate.partial |= "PARTIAL" in f"{scan.segment.caption.upper()} {scan.plain}"
    scan.take(plate.start, plate.end, plate)
    return True


def _take_each(scan: Scan, topics: list[Topic]) -> bool:
    """RACE/SEX: W/F, and HAIR/EYES: blonde / blue."""
    for mark in (" / ", "/", ",", " "):
        parts = scan.written.split(mark, len(topics) - 1 if topics[-1] is Topic.BIRTH_DATE else -1)
        words = list(map(_respelled, topics, map(str.strip, parts)))
        fitting = [t not in _READERS or _READERS[t](w) for t, w in zip(topics, words, strict=False)]
        mostly_fits = mark != " " and sum(map(bool, fitting)) * 2 > len(topics)
        if len(parts) == len(topics) and (all(fitting) or mostly_fits):
            start = 0
            for topic, part, each in zip(topics, parts, words, strict=True):
                end = start + len(part)
                is_a_plate = topic is Topic.NUMBER
                if each and not _NOT_GIVEN.fullmatch(each.upper()):
                    fact = Fact(start, end, topic, each, labelled=True)
                    mention = Plate(start, end, each.upper()) if is_a_plate else fact
                    scan.take(start, end, mention)
                start = end + len(mark)
            return True
    return take(scan, [Topic.NUMBER if Topic.NUMBER in topics else topics[0]])
