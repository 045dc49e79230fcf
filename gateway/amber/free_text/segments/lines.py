"""A text's lines as their writer meant them, before a terminal or a margin broke them."""

import re
from itertools import pairwise

from gateway.amber.free_text.segments import boxes, labels
from gateway.amber.free_text.segments.columns import is_csv
from gateway.amber.free_text.segments.labels import Subject
from gateway.amber.free_text.segments.text import Text

_LINE = re.compile(r"^[ \t]*+(.*)$", re.MULTILINE)
_LEADING_LABEL = re.compile(r"([A-Z0-9][^:;]{0,48}?) ?(?::(?![0-9]{2}|//)|\.{4}|\? |= )")
_BEFORE_A_DASH = re.compile(r"([A-Z][A-Z0-9#/' ]{0,30}?)(?: ?- |\.\.|/ )")
_STANDS_APART = re.compile(
    r"[-*=#>!_\[\x01\x02]|[A-Z_]{2,30}=|[0-9]{1,2}[.)] [A-Z]{2}|\$\$|[VS][0-9]?/"
    r"|[0-9]{2}:[0-9]{2}:[0-9]{2}"
    r"|(?:SUSP|VEH|VICT?|PERP|OFFENDER)(?: ?#?[1-4])?(?:/| NAM/)"
)
_IN_COLUMNS = re.compile(r"\||\t|   | _")
_LEFT_OPEN = re.compile(
    r"(?:[,&/]|(?<!/)(?<!: )\b(?:AND|OR|WITH|AN?|THE|OF|ON|AT|TO|FOR|BY|FROM|NEAR|IS|WAS|HAS|BEEN"
    r"|HER|HIS|WEARING|LSW|BEARING|(?<=[A-Z] LICENSE )PLATE)|\b(?:PLATE|TAG|LIC)[ /][0-9]{3})$"
)
_BEFORE_A_PLATE = re.compile(r"\b(?:WITH|BEARING)(?: [A-Z]+){0,2}$")
_STATEMENT = re.compile(r"\b(?:IS|ARE|WAS|WERE|HAS|HAVE|HAD|MAY|WILL|DO|CALL|CONTACT|BELIEVED?)\b")
_NARROWEST, _USUAL, _WIDEST = 19, 55, 133


def lines(text: Text) -> list[Text]:
    """A blank line stays, as an empty one."""
    text = _cut_inside_words(text) or text
    spans = [(m.start(1), m.start(1) + len(m[1].rstrip())) for m in _LINE.finditer(text.plain)]
    written = [text[start:end] for start, end in spans]
    margin = _Margin(written)
    groups: list[list[Text]] = []
    for number, line in enumerate(written):
        if number and margin.broke(written[number - 1], line):
            end = spans[number - 1][1]
            groups[-1] += [Text(" ", " ", text.offsets[end : end + 1]), line]
        else:
            groups.append([line])
    return [boxes.filled_in(Text.joined(group)) for group in groups]


def _cut_inside_words(text: Text) -> Text | None:
    """Some terminals break a line at the last column, wherever that falls."""
    rows = list(re.finditer(r"[^\n]*\n?", text.plain))
    written = [text.written[row.start() : row.end()].rstrip("\r\n") for row in rows]
    width = max(map(len, written))
    breaks = [each for each in zip(rows, written, written[1:], strict=False) if each[1] and each[2]]
    cut = [(row, line, below) for row, line, below in breaks if len(line) == width]
    # Wrapping at spaces would leave many a line a little short, and no space at a break.
    short = sum(width - 10 < len(line) < width and line[-1] != "." for _, line, _ in breaks)
    has_a_space = any(line[-1] == " " or below[0] == " " for _, line, below in cut)
    if not _NARROWEST <= width < _WIDEST or len(cut) < max(2 if has_a_space else 6, short * 4):
        return None
    if all(_label(below.upper()) or _STANDS_APART.match(below) for _, _, below in cut):
        return None
    return text.without((row.start() + width, row.end()) for row, _, _ in cut)


class _Margin:
    """The right margin of a text, which tells a wrapped line from one that was ended."""

    def __init__(self, lines: list[Text]) -> None:
        self.width = max(map(len, lines))
        breaks = [(above, below) for above, below in pairwise(lines) if above and below]
        full = sum(
            self._is_full(*each) and not _is_a_label(_label(each[1].plain)) for each in breaks
        )
        self.wraps = _NARROWEST <= self.width < _WIDEST and full >= max(2, len(breaks) / 4)

    def _is_full(self, above: Text, below: Text, share: float = 1) -> bool:
        return len(above) + 1 + len(below.plain.split(maxsplit=1)[0]) > self.width * share - 3

    def broke(self, above: Text, below: Text) -> bool:
        if not above or not below:
            return False
        if boxes.awaits_its_words(above, below):
            return self._is_full(above, below)
        if _stand_apart(above, below):
            return False
        is_open = _LEFT_OPEN.search(above.plain[-14:]) is not None
        is_wrapped = self.wraps and self._is_full(above, below)
        if label := _label(below.plain):
            if labels.read(label).subject is Subject.PLATE and _BEFORE_A_PLATE.search(above.plain):
                return True
            if not _LEADING_LABEL.match(below.plain):  # "BROWN\\nHAIR...BLUE EYES"
                return not _label(above.plain) and (
                    is_wrapped or self._is_wrapped_by_hand(above, below)
                )
            return is_wrapped and (is_open or _is_not_its_own(label, above.plain))
        if is_open or (below.written[0].islower() and not above.written.islower()):
            return True
        is_a_heading = _is_a_label(below.plain) and below.plain[-1] != "."
        return not is_a_heading and (is_wrapped or self._is_wrapped_by_hand(above, below))

    def _is_wrapped_by_hand(self, above: Text, below: Text) -> bool:
        """Whoever wraps by hand stops well short of the margin at times."""
        if not _USUAL <= self.width < _WIDEST:
            return False
        if ":" in above.plain:
            return self._is_full(above, below, 0.8) and not _STATEMENT.search(below.plain)
        is_unfinished = above.plain[-1].isalpha() and _STATEMENT.search(above.plain)
        return self._is_full(above, below, 0.4 if is_unfinished and not above.is_cased else 0.8)


def _stand_apart(above: Text, below: Text) -> bool:
    is_framed = above.plain[-1] in "*=" or _STANDS_APART.match(below.plain) is not None
    is_a_table = any(is_csv(each) or _IN_COLUMNS.search(each.plain) for each in (above, below))
    return is_framed or is_a_table


def _label(line: str) -> str:
    """What may be a label at the start of a line."""
    if label := _LEADING_LABEL.match(line):
        return label[1]
    label = _BEFORE_A_DASH.match(line)
    return label[1] if label and _is_a_label(label[1]) else ""


def _is_a_label(words: str) -> bool:
    label = labels.read(words[:80])
    return label.exact and label.is_known


def _is_not_its_own(label: str, above: str) -> bool:
    """Whether the label began on the line above, or only ends the words that this line opens."""
    if _is_a_label(label):
        before, _, last = above.rpartition(" ")
        return not before.endswith(":") and _is_a_label(f"{last} {label}")
    words = label.split()
    return ":" not in above or any(_is_a_label(" ".join(words[n:])) for n in range(1, len(words)))
