"""Phrases: the mentions that stand together for one person, as in "her 30-year-old uncle, Bram"."""

import re
from collections.abc import Iterator
from datetime import date, timedelta

from gateway.amber import times
from gateway.amber.alert import Topic
from gateway.amber.free_text.mentions.circumstances import Date
from gateway.amber.free_text.mentions.find import NAME_PARTS
from gateway.amber.free_text.mentions.nouns import Kind
from gateway.amber.free_text.mentions.scan import (
    Fact,
    Mention,
    Name,
    PersonNoun,
    Pronoun,
    Scan,
    any_of,
)

OF_A_PERSON = frozenset(
    (
        *(*NAME_PARTS, Topic.BIRTH_DATE, Topic.AGE, Topic.SEX, Topic.RACE, Topic.ETHNICITY),
        *(Topic.HEIGHT, Topic.WEIGHT, Topic.HAIR, Topic.HAIR_LENGTH, Topic.EYES, Topic.EYEWEAR),
        *(Topic.SKIN, Topic.BUILD, Topic.CITIZENSHIP, Topic.SSN, Topic.MARKS, Topic.MEDICAL),
        *(Topic.JEWELRY, Topic.CLOTHING, Topic.CAUTION, Topic.OTHER, Topic.DESCRIPTION),
    )
)
DESCRIPTIVE = (Kind.ANYONE, Kind.CHILD, Kind.ADULT)
"""Nouns that say what a person is, and not whose."""
ADJECTIVES = any_of("""
    LITTLE YOUNG YOUNGER OLDER OLDEST YOUNGEST MISSING ABDUCTED KIDNAPPED ENDANGERED TEENAGE
    TEENAGED ALLEGED SUSPECTED POSSIBLE POSS UNKNOWN UNK UNIDENTIFIED MASKED ESTRANGED FORMER
    BIOLOGICAL MATERNAL PATERNAL CUSTODIAL AUTISTIC PRIMARY OTHER SECOND OWN ELDERLY
""")
_BINDS = re.compile(rf" ?(?:{ADJECTIVES},? )*")
_SETS_APART = re.compile(rf" ?[,:(-] ?(?:{ADJECTIVES} )*")
_OLD = re.compile(r"(?:YEAR|YR|MONTH|MO|WEEK|DAY)[ -]?OLD$")


def is_a(mention: Mention, *topics: Topic) -> bool:
    return isinstance(mention, Fact) and mention.topic in topics


def phrases(scan: Scan, today: date) -> Iterator[list[Mention]]:
    """A fact that leads to no noun and no name is a phrase by itself."""
    mentions = list(_of_people(scan, today))
    phrase: list[Mention] = []
    for mention, following in zip(mentions, [*mentions[1:], None], strict=False):
        phrase.append(mention)
        if following and _binds(scan, phrase, following):
            continue
        end = max((n + 1 for n, each in enumerate(phrase) if not isinstance(each, Fact)), default=0)
        if 0 < end < len(phrase) and isinstance(phrase[end - 1], Pronoun):
            end += is_a(phrase[end], Topic.AGE)  # "Her 4-year-old"
        yield from filter(None, [phrase[:end]])
        yield from ([each] for each in phrase[end:])
        phrase = []


def owners(scan: Scan, phrase: list[Mention]) -> list[list[Mention]]:
    """The phrase, cut after each possessive: "her", "mother's", "boyfriend"."""
    parts: list[list[Mention]] = [[]]
    for each in phrase:
        parts[-1].append(each)
        if isinstance(each, Pronoun) or scan.after(each.end, 1) == "'":
            parts.append([])
    return list(filter(None, parts))


def _of_people(scan: Scan, today: date) -> Iterator[Mention]:
    last = None
    for each in scan.mentions:
        if isinstance(each, Date) and last and not scan.plain[last.end : each.start].strip(" ,(/-"):
            # A teletype may give a birth date with no DOB before it.
            day = times.calendar_day(each.words)
            if day and day < today - timedelta(days=365) and scan.plain[each.start].isdigit():
                yield (last := Fact(each.start, each.end, Topic.BIRTH_DATE, each.words))
        elif (
            is_a(each, *OF_A_PERSON)
            or isinstance(each, PersonNoun | Pronoun)
            or (isinstance(each, Name) and each.words)
        ):
            yield (last := each)


def _binds(scan: Scan, phrase: list[Mention], following: Mention) -> bool:
    """Whether the last mention of a phrase leads on to the next one."""
    mention = phrase[-1]
    if following.start == mention.start:
        return True  # The race and the sex of W/F.
    if not (isinstance(following, Name | PersonNoun) or is_a(following, Topic.AGE, Topic.RACE)):
        return False
    gap, to_a_name = scan.left[mention.end : following.start], isinstance(following, Name)
    if isinstance(mention, Pronoun) or gap[:1] == "'":
        word = scan.plain[mention.start : mention.end]
        owns = gap[:1] == "'" or word in ("HIS", "THEIR") or (word == "HER" and not to_a_name)
        gap = re.sub(r"^'S?|(?<=FORMER )[A-Z]+ $", "", gap)  # "Her former softball coach"
        return owns and bool(_BINDS.fullmatch(gap))
    if isinstance(mention, PersonNoun):
        is_an_age = is_a(following, Topic.AGE) and _is_an_adjective(scan, following)
        return (to_a_name or is_an_age) and _is_a_title(scan, mention, gap)
    if is_a(mention, Topic.AGE):
        # The town in "a 4-year-old Mesa girl" has been struck out.
        is_near = _BINDS.fullmatch(re.sub("~+ ", "", gap)) or (gap == ", " and not to_a_name)
        return bool(is_near) and _is_an_adjective(scan, mention) and not is_a(following, Topic.AGE)
    has_its_noun = any(isinstance(e, PersonNoun) and e.start == mention.start for e in phrase)
    is_an_adjective = is_a(mention, Topic.RACE) and not has_its_noun and gap in (" ", "/")
    return is_an_adjective and not to_a_name and not is_a(following, Topic.RACE)


def _is_a_title(scan: Scan, word: PersonNoun, gap: str) -> bool:
    """On a teletype, the name after W/F is as likely to be the next person's."""
    noun = word.noun
    if word.count != 1 or (noun.kind is Kind.ANYONE and noun.sex and not scan.is_cased):
        return False
    is_set_apart = _SETS_APART.fullmatch(gap) and noun.kind not in DESCRIPTIVE
    return bool(is_set_apart or _BINDS.fullmatch(gap))


def _is_an_adjective(scan: Scan, age: Mention) -> bool:
    """As "4-year-old" leads to a noun or a name, where "4 years old" and "4 YOA" follow one."""
    words = scan.plain[age.start : age.end]
    if _OLD.search(words):
        return True
    before = scan.left[: age.start].rstrip()
    is_bare = words.startswith("AGE") or words.isdigit()
    return not is_bare and (before[-1:].isalpha() or not before)
