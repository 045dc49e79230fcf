"""Cutting lines into labelled fields and sentences."""

import re
from collections.abc import Iterator
from itertools import pairwise

from msgspec import Struct

from gateway.amber.alert import MAX_TEXT_LENGTH, Topic
from gateway.amber.free_text.segments import columns, labels, lines
from gateway.amber.free_text.segments.labels import Field, Label, Subject
from gateway.amber.free_text.segments.text import Text
from gateway.wording.places import jurisdiction

_FRAME = re.compile(
    r"^[-*=#_ !>]+|(?<![-*=_ ])[-*=_ ]+$|^[0-9]{1,2}[.)] (?=[A-Z]{2})"
    r"|^[0-9]{2}:[0-9]{2}:[0-9]{2} +|^[QA][0-9]?: |(?<=\?) +A:(?= )"
)
_STARS = re.compile(r"\*{2,}|={3,}")
_MFC = """NAM SEX RAC DOB AGE HGT WGT EYE HAI SKN SMT SOC OLN OLS DLC NIC OCA ORI MKE MNP MIS LIC
    LIS LIY LIT VIN VYR VMA VMO VST VCO""".split()
_SEPARATOR = re.compile(
    # The colon of 17:40 and of https:// ends no label.
    r"(?P<colon>(?<![0-9]):(?!//)|:(?![0-9]{2}|//)|\?(?= ))"
    rf"|(?P<mfc>(?:{'|'.join(f'(?<=(?<![^ .:]){code})' for code in _MFC)})/"
    r"(?![A-Z/]{3,20}(?::| ?\.\.| =| - |  )))"
    r"|=|\.{2,}+(?!:)|(?<=[A-Z]{3})[-/](?= )|(?<= )-+(?= )|\t|\||(?<=[A-Z#)]) {2,}+(?![-:=|])"
)
_FIRM = ("  ", "\t", "|", "| ", "// ")
_BOUNDARY = re.compile(r"(?:[;,!]|(?<![ .][A-Z])\. ) *$")
_WORD_START = re.compile(r"(?<![^ ,;|\t.])(?<!/ )[A-Z0-9]")
_INSIDE_NO_LABEL = re.compile(r"  |[A-Z]{3}(?<!LIC)(?<!VEH)(?<!SUSP)(?<!APPROX)\. ")
_ELLIPSIS = re.compile(
    r"(?<!\.)\.{3,} ?(?=[A-Z0-9])|(?<!\.)\.\. (?=[A-Z0-9])| [|*] |(?<=[A-Z]) - | - (?=[A-Z])"
)
_NAMED = (Subject.CHILD, Subject.SUSPECT, Subject.ABDUCTOR, Subject.COMPANION, Subject.EITHER)
_MAX_LABEL_LENGTH = 60

_SENTENCE_END = re.compile(r"(?<![.])[.!?][\"')]? (?=[\"'(]?[A-Z0-9])| // (?=.)")
_ABBREVIATION = re.compile(
    r"(?:\b[A-Z0-9]|\b(?:JR|SR|MRS?|MS|DR|ST|STE|MT|FT|IN|NO|LBS?|OZ|YRS?|MOS?|APPROX|APPX|LIC|REG"
    r"|SGT|LT|DET|CAPT|CPL|OFC|DEP|INV|TPR|COL|MAJ|GOV|AVE|BLVD|RD|LN|CT|HWY|RT|APT|CO|DEPT|TWP|VS"
    r"|JAN|FEB|MAR|APR|JUN|JUL|AUG|SEPT?|OCT|NOV|DEC|HT|WT|HGT|WGT|POSS|DOB|DK|EXT|CALIF|FLA))\.$"
)
_OPENS_A_SENTENCE = re.compile(
    r"[\"']?(?:S?HE|THEY|THEIR|THE|IT|HIS|HER|IF|ANYONE|POLICE|CALL|BOTH|THIS|SUSPECT|SUSP|VEH"
    r"|AN? [A-Z0-9]{2,})\b"
)
_AFTER_A_MEASURE = re.compile(r"\b(?:LBS?|IN|[AP]\.M)\.$")
_ALERT = re.compile(r"\bALERT\b")
_ENDS_A_VALUE = re.compile(
    r"(?:LBS|POUNDS|TALL|YEARS|YRS|YOA|[A-Z]*(?:FATHER|MOTHER))\b(?! ?[:/'])|[^:(]{0,40},"
)
_TWO_CAPITALS = re.compile(r"\b[A-Z][a-z]+ [A-Z][a-z]")
_IN_A_SENTENCE = re.compile(r"\b(?:TWO|THREE|FOUR|FOR|HER|HIS|THEIR) $")
_OF_A_PERSON = re.compile(
    r" ?(?:AN? )?(?:(?:[A-Z]+ ){0,2}(?:MALE|FEMALE|GIRL|BOY)\b|[WBH]/[MF]\b|AGE [0-9]"
    r"|[0-9]{1,2}[ -]?(?:YEARS?|YRS?|YOA?|Y/O)\b)"
)
_YES_OR_NO = re.compile(r"(?:YES|NO|Y|N)\b")


class Segment(Struct):
    """One sentence, or one field's value."""

    text: Text
    label: Label = Label()
    caption: str = ""
    """The label as written, whether it was understood or not."""
    starred: bool = False
    """It stands between asterisks or the like, as a banner does."""
    opens_line: bool = True
    is_cased: bool = False
    """Whether capitals tell a name from a word, as they do not on a teletype."""

    @property
    def whole(self) -> str:
        return f"{self.caption} {self.text.written}".strip()


def segments(written: str) -> list[Segment]:
    found: list[Segment] = []
    for line in columns.unfolded(lines.lines(Text.of(written))):
        for part, starred in _between_stars(line):
            is_narrative = found and found[-1].label.asks == (Field.REMARKS,) and not found[-1].text
            fields = list(_fields(part, starred=starred))
            if is_narrative and not fields[0].caption:
                fields = [Segment(part.tidy())]  # A label in the middle of it is a part of it.
            if fields and found and not starred and _is_value_of(found[-1], fields[0]):
                above = found.pop()
                fields[0] = Segment(fields[0].text, above.label, above.caption)
            found += (sentence for field in fields for sentence in _sentences(field))
    has_capitals = _TWO_CAPITALS.search(written) is not None
    for each in found:
        is_plain_prose = has_capitals and not each.caption and not each.text.written.isupper()
        each.is_cased = each.text.is_cased or is_plain_prose
    return found


def _between_stars(line: Text) -> Iterator[tuple[Text, bool]]:
    is_framed = line.plain[:1] == "*" or line.plain[:2] in ("==", "##", "--", "!!")
    marks = [m.span() for m in _STARS.finditer(line.plain)] if is_framed else []
    # Asterisks around a label are Markdown's bold type.
    if ":**" in line.plain or "**:" in line.plain:
        line = line.without(match.span() for match in _STARS.finditer(line.plain))
        marks, is_framed = [], False
    for (_, start), (end, _) in pairwise([(0, 0), *marks, (len(line), len(line))]):
        part = line[start:end]
        part = part.without(m.span() for m in _FRAME.finditer(part.plain))
        if part:
            is_a_bullet = line.plain[:2] == "* " and line.plain[-1] != "*"
            yield part, is_framed and not is_a_bullet and (end < len(line) or len(marks) < 2)


def _is_value_of(above: Segment, below: Segment) -> bool:
    asks = above.label.asks not in ((), (Topic.DESCRIPTION,)) or above.label.subject in _NAMED
    is_waiting = asks and not above.text
    is_waiting |= not above.text and above.caption.upper().endswith("SEEN")
    return is_waiting and not below.caption and not _ALERT.search(below.text.plain)


def _fields(line: Text, *, starred: bool) -> Iterator[Segment]:
    whole = labels.read(line.plain) if len(line) < _MAX_LABEL_LENGTH else Label()
    if whole.exact and whole.is_known and ":" not in line.plain[:-1] and _is_a_heading(whole, line):
        yield Segment(line[:0], whole, line.written.rstrip(":"), starred)
        return
    label, caption, start = Label(), "", 0
    for separator in _SEPARATOR.finditer(line.plain):
        if separator.start() < start or (label.asks == (Field.REMARKS,) and not separator["mfc"]):
            continue
        at = _label_start(line, start, separator, label)
        if at is None:
            continue
        if caption or line.plain[start:at].strip(" |\t"):
            yield Segment(line[start:at].tidy(), label, caption, starred, not start)
        written = line[at : at + len(line.plain[at : separator.start()].rstrip("."))].tidy()
        label, caption, start = labels.read(written.plain), written.written, separator.end()
        if separator[0] == "?" or _is_a_subject_line(label, line.plain[start : start + 80]):
            label = label if separator[0] == "?" and label.exact else Label()
        while line.plain[start : start + 1] in (" ", "\t", ".", "|"):
            start += 1
    yield Segment(line[start:].tidy(), label, caption, starred, not start or bool(caption))


def _is_a_heading(label: Label, line: Text) -> bool:
    """A wrapped sentence may leave "child." on a line of its own."""
    return not line.plain.endswith(".") and (label.subject is not None or len(line) > 2)


def _is_a_subject_line(label: Label, value: str) -> bool:
    return label.subject is Subject.EITHER and bool(re.search("ALERT|AMBER|BOLO|ABDUCTION", value))


def _label_start(line: Text, start: int, separator: re.Match[str], previous: Label) -> int | None:
    """Where the label before this separator begins; None if what is before it is no label."""
    plain, end = line.plain, separator.start()
    if separator["mfc"]:
        return end - 3
    if separator[0] == "|" and previous.subject and not previous.asks:
        return None  # The rest of a row is one description.
    if separator[0] in ("?", "..."):
        opening = labels.read(plain[:end] if end < _MAX_LABEL_LENGTH else "")
        is_answered = separator[0] == "?" and _YES_OR_NO.match(plain[end + 1 : end + 12].lstrip())
        is_a_label = opening.exact and (separator[0] == "?" or opening.asks)
        return 0 if not start and (is_answered or is_a_label) else None
    reach = max(start, end - _MAX_LABEL_LENGTH)
    end = reach + len(plain[reach:end].rstrip(". "))
    starts = [word.start() for word in _WORD_START.finditer(plain, reach, end)]
    # Words that we do not know may be a label only where nothing else can stand.
    firm = [at for at in starts if not at or (at > start and plain.endswith(_FIRM, 0, at))]
    is_whole = firm and separator[0] == ":" and _is_one_label(line[firm[-1] : end])
    whole = firm[-1] if is_whole else None
    if whole is not None and _is_a_name(plain[whole:end], plain[separator.end() :]):
        whole = None
    for at in starts[-labels.MAX_WORDS :]:
        words = plain[at:end]
        label = labels.read(" ".join(words.split()))
        is_broken = _INSIDE_NO_LABEL.search(words.removeprefix("SECTION"))
        if is_broken or not (label.exact and label.is_known):
            continue
        if _follows_its_state(line, at, label, previous):
            return None
        is_set_apart = at > start and _BOUNDARY.search(plain, max(start, at - 6), at)
        if at in firm or (is_set_apart and not ("," in words and previous.asks)):
            return at
        is_the_value = at == start and previous.asks and " " not in words  # "PLATE: ST  STATE: AZ"
        if separator["colon"] and not is_the_value and _may_run_on(line, at, previous):
            return at if whole is None else whole
    return whole


def _is_a_name(caption: str, value: str) -> bool:
    """As in "Oda Wrenfield: white female, 9 years old"."""
    return " " in caption and bool(_OF_A_PERSON.match(value)) and not labels.read(caption).is_known


def _is_one_label(text: Text) -> bool:
    """Whether some words that we do not wholly know may still be a label, and not a clause."""
    words = text.plain.split()
    is_a_clause = not {"IS", "WAS", "ARE", "WERE", "SAID", "ALERT"}.isdisjoint(words)
    # "UPDATE Oda Wrenfield:" would hide the name.
    is_a_clause |= len(words) > 2 and words[0] in ("UPDATE", "CORRECTION", "CANCEL", "RE", "REF")
    has_a_value = re.search(r"[0-9]{3}|[0-9]'|[A-Z]/[MF]\b|, ", text.plain.partition("(")[0])
    return len(words) <= 6 and not is_a_clause and not has_a_value


def _follows_its_state(line: Text, at: int, label: Label, previous: Label) -> bool:
    """ "Texas plate: ABC123" is read as a sentence, so that the state stays with the number."""
    before = line.written[max(0, at - 20) : at]
    is_apart = Topic.STATE in previous.asks or before[-2:-1] in ("", " ", ",")
    if is_apart or label.asks != (Topic.NUMBER,):
        return False
    return any(jurisdiction(" ".join(before.split()[-count:])) for count in (1, 2))


def _may_run_on(line: Text, at: int, previous: Label) -> bool:
    """Whether a label may begin in the middle of a line, with only a space before it."""
    if _ENDS_A_VALUE.match(line.plain, at) or _IN_A_SENTENCE.search(line.plain, max(0, at - 8), at):
        return False
    is_in_a_sentence = line.written[at].islower() and not previous.is_known
    return not is_in_a_sentence


def _sentences(field: Segment) -> Iterator[Segment]:
    """Only the first sentence of a value is under its label."""
    text, start = _with_commas(field.text), 0
    ends = [m.end() for m in _SENTENCE_END.finditer(text.plain) if _ends_a_sentence(text, m)]
    for end in (*ends, len(text)):
        while True:
            stop = end
            if end - start > MAX_TEXT_LENGTH:
                stop = text.plain.rfind(" ", start + 1, start + MAX_TEXT_LENGTH) + 1
                stop = stop or start + MAX_TEXT_LENGTH
            sentence = text[start:stop].tidy()
            if start:
                yield Segment(sentence, starred=field.starred, opens_line=False)
            else:
                yield Segment(sentence, field.label, field.caption, field.starred, field.opens_line)
            if (start := stop) == end:
                break


def _with_commas(text: Text) -> Text:
    """The weather service writes three periods for a comma, and a poster a bar or a bullet."""
    parts, at = [], 0
    for dots in _ELLIPSIS.finditer(text.plain):
        comma = Text(", ", ", ", text.offsets[dots.start() : dots.start() + 2])
        parts += [text[at : dots.start()], comma]
        at = dots.end()
    return Text.joined([*parts, text[at:]]) if parts else text


def _ends_a_sentence(text: Text, mark: re.Match[str]) -> bool:
    following = text.written[mark.end() : mark.end() + 2]
    before = text.plain[max(0, mark.start() - 8) : mark.start() + 1]
    has_capitals = not text.written[max(0, mark.start() - 60) : mark.end()].islower()
    if has_capitals and following[0].islower():
        return False
    after = text.plain[mark.end() : mark.end() + 20]
    if "/" in mark[0] or not _ABBREVIATION.search(before) or _OPENS_A_SENTENCE.match(after):
        return True
    is_a_digit = before[-2:-1].isdigit() and not re.match(r"[A-Z0-9]\b", after)
    is_a_day = re.match(r"[A-Z]{3,6}DAY|[ECMP][DS]?T\b|JUNE?\b", after)
    is_a_new_word = following.istitle() and not is_a_day
    return is_a_digit or bool(is_a_new_word and _AFTER_A_MEASURE.search(before))
