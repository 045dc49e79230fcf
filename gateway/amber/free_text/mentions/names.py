"""People's names. A run of unknown words is one only if something around it shows that."""

import re

from gateway.amber.alert import Topic
from gateway.amber.free_text.mentions import places, vocabulary
from gateway.amber.free_text.mentions.runs import AGE, Run, is_a, runs
from gateway.amber.free_text.mentions.scan import Name, PersonNoun, Scan
from gateway.ncic.records.names import PARTICLES
from gateway.wording.person.name_words import HISPANIC_SURNAMES, SUFFIXES, TITLES

_DESCRIBING = (Topic.AGE, Topic.BIRTH_DATE, Topic.RACE, Topic.HEIGHT, Topic.SEX)
_NICKNAME = re.compile(r'["(]([A-Z]+)[")]')
_A_VERB = re.compile(r",? (?:IS|WAS|HAS|HAD|MAY|WHO|AND|NEVER|[A-Z]+ED|TOOK|LEFT|FLED|REMAINS)\b")
_IS_THE_SUBJECT = re.compile(r" (?:IS|WAS|HAS|HAD|REMAINS)\b")
_IS_FOUND = re.compile(r" (?:IS|HAS BEEN|WAS) (?:SAFE|FOUND|LOCATED)")
_IS_LISTED = re.compile(r"(?:, [A-Z][a-z]+){0,4},? (?:and|&) [A-Z][a-z]+ [A-Z]")
_OPENS_A_LIST = re.compile(r"(?:^|\b(?:ARE|FOR|SAY|SAID|OLD) )$")


def asked_for(scan: Scan) -> None:
    """The name that opens a field which asks for one."""
    found = runs(scan, is_asked_for=True)
    if not found or scan.plain[: found[0].start].strip(' "(').rstrip(". ") not in ("", *TITLES):
        return
    first, *others = found
    given = _given_names(first, others[0] if others else None, is_asked_for=True)
    if given and len(others) > 1 and len(given) == len(others[1]) == 1:
        given = _with_its_middle_name(given, others[1], scan.plain[first.end])
    end = (given or first).end
    is_alone = not scan.plain[end:].strip(" .")
    is_set_apart = first.has_an_unknown and (scan.is_cased or scan.after(end, 1) != " ")
    if given or len(first) > 1 or is_alone or is_set_apart:
        _take(first, given)


def _with_its_middle_name(given: Run, following: Run, mark: str) -> Run:
    """As in LAST/FIRST/MIDDLE, and under a label such as "Name (Last, First, Middle)"."""
    scan = given.scan
    is_announced = mark == "/" or "MIDDLE" in scan.segment.caption.upper()
    is_next = scan.plain[given.end : following.start].strip() == mark
    return Run(scan, given.words + following.words) if is_announced and is_next else given


def find(scan: Scan, known: set[str]) -> None:
    """`known` holds the words of the names that earlier segments gave."""
    found = runs(scan, is_asked_for=False)
    for run, following in zip(found, [*found[1:], None], strict=False):
        if scan.left[run.start] == "~":
            continue
        is_a_person = _is_described(run) or known.issuperset(run.keys)
        run = _without_words(run)
        if places.has_its_kind(run) or (not is_a_person and places.is_a_place(run)):
            places.take(run)
        elif not is_a_person and (places.has_a_resident(run) or scan.follows("THE ", run.start)):
            scan.take(run.start, run.end, Name(run.start, run.end, "", tuple(run.keys)))
        else:
            _take_if_a_name(run, following, known, is_a_person=is_a_person)


def _take_if_a_name(run: Run, following: Run | None, known: set[str], *, is_a_person: bool) -> None:
    if given := _given_names(run, following, is_asked_for=False):
        if is_a_person or _is_described(given) or run.has_an_unknown or given.has_an_unknown:
            _take(run, given)
    elif len(run) > 1:
        if is_a_person or (run.has_an_unknown and (run.scan.is_cased or _stands_as_a_name(run))):
            _take(run, None)
    elif _is_a_person_alone(run, following, known):
        _take(run, None)
    elif run.has_an_unknown:
        # It may still be the name by which a cancel is matched.
        run.scan.mentions.append(Name(run.start, run.end, "", tuple(run.keys)))


def _is_described(run: Run) -> bool:
    """Whether an age, a noun or a description beside it shows that it is a person's."""
    before, after = run.before(), run.after()
    if places.has_a_resident(run) and (run.scan.is_cased or not isinstance(before, PersonNoun)):
        return False
    if isinstance(before, PersonNoun) or is_a(before, Topic.AGE):
        return True
    if places.preposition(run) is not None:
        return False
    is_aged = len(run) > 1 and run.has_an_age
    return is_aged or is_a(after, *_DESCRIBING) or isinstance(after, PersonNoun)


def _without_words(run: Run) -> Run:
    """Without a word at either end that only its place or its capitals made look like a name."""
    words, is_described = run.words, _is_described(run)
    is_blind = not run.scan.is_cased
    is_a_word = is_blind and vocabulary.is_shaped_like_a_word(words[0].key)
    if len(words) > 2 and (is_a_word or words[0].key in ("LITTLE", "YOUNG")):
        words = words[1:]
    while len(words) > 2 and len(words[-1].key) == 1:
        words = words[:-1]
    last = words[-1].key
    is_a_verb = re.search("[A-Z]{3}[^ERM]ED$", last) is not None
    is_a_word = is_a_verb or (not is_described and vocabulary.is_shaped_like_a_word(last))
    if len(words) > 2 and is_blind and is_a_word:
        words = words[:-1]
    return Run(run.scan, words)


def _stands_as_a_name(run: Run) -> bool:
    """In capitals, unknown words in the midst of a description are more of it: EARS PIERCED."""
    scan = run.scan
    before = scan.left[max(0, run.start - 4) : run.start]
    is_led_in = not before or re.search(r"[A-Z]{2}[.:]? $", before)
    return bool(is_led_in or _A_VERB.match(scan.plain, run.end))


def _is_a_person_alone(run: Run, following: Run | None, known: set[str]) -> bool:
    """One unknown word is more often a shop, a town or a word that we lack."""
    scan, before = run.scan, run.before()
    if run.keys[0] in known:
        is_marked = scan.is_cased and run.keys[0] not in ("AMBER", "BLACK", "WHITE")
        return run.has_an_unknown or is_marked or run.after() is not None
    follows_an_age = before is not None and scan.plain[before.start : before.end].endswith("OLD")
    follows_an_age &= run.has_an_unknown or scan.before(run.start, 2) != ", "
    is_aged = follows_an_age or (scan.after(run.end, 1) in ",(" and run.has_an_age)
    if run.is_in_capitals:
        is_told = _IS_FOUND.match(scan.plain, run.end) or _opens_a_list(run, following)
        is_told = is_told and not scan.is_cased
        return run.has_an_unknown and bool(is_aged or is_told)
    leads = _IS_LISTED.match(scan.written, run.end) or _IS_THE_SUBJECT.match(scan.plain, run.end)
    return is_aged or isinstance(before, PersonNoun) or bool(run.has_an_unknown and leads)


def _opens_a_list(run: Run, following: Run | None) -> bool:
    """As in THE GIRLS ARE IVY AND FERN TOLLIVER."""
    joiner = run.scan.plain[run.end : following.start] if following else ""
    if following is None or len(following) < 2 or joiner not in (" AND ", " & "):
        return False
    return _OPENS_A_LIST.search(run.scan.before(run.start)) is not None


def _given_names(run: Run, following: Run | None, *, is_asked_for: bool) -> Run | None:
    """The following run, if the two are LAST, FIRST."""
    mark = run.scan.left[run.end_of_suffix : following.start] if following else ""
    if following is None or mark not in (",", ", ", "/"):
        return None
    if run.scan.left[run.end] == "/" and not (run.is_in_capitals and len(run) == 1):
        return None
    if run.has_a_rank or places.has_its_kind(following):
        return None
    core = [key for key in run.keys if key not in PARTICLES]
    is_a_state = places.is_a_state(following)
    if len(core) < 2:
        is_marked = run.is_in_capitals or (not run.start and _is_described(following))
        is_a_code = is_a_state and len(following.keys[0]) == 2
        return following if (is_asked_for or is_marked) and not is_a_code else None
    is_compound = core[0] in HISPANIC_SURNAMES or core[0].endswith("EZ") or len(following) == 1
    is_one_person = len(core) == 2 and is_compound and core[-1] != following.keys[-1]
    is_one_person &= not is_a_state
    is_marked = is_asked_for or (run.is_in_capitals and _is_described(following))
    return following if is_one_person and is_marked else None


def _as_written(words: str, *, has_a_suffix: bool) -> str:
    words = words.rstrip(".").replace("- ", "-").replace("/", ", ")
    surname, comma, given = words.partition(",")
    return words if has_a_suffix else surname + comma + given.replace(",", "")


def _take(run: Run, given: Run | None) -> None:
    scan, end = run.scan, (given or run).end_of_suffix
    if given:
        first, surname = given.keys, run.keys[-1]
    else:
        first, surname = (run.keys[:-1], run.keys[-1]) if len(run) > 1 else (run.keys, "")
    suffix = (given and given.suffix) or run.suffix
    nickname = _NICKNAME.search(scan.plain, run.start, end)
    words = _as_written(scan.written[run.start : end], has_a_suffix=bool(suffix))
    generation, called = SUFFIXES[suffix[1]] if suffix else "", nickname[1] if nickname else ""
    name = Name(run.start, end, words, tuple(first), surname, generation, run.has_a_rank, called)
    age = AGE.match(scan.left, end)
    scan.take(run.start, end, name)
    if age:
        scan.take(*age.span(1), scan.fact(Topic.AGE, *age.span(1)))
