"""A form's tick boxes and ruled blanks."""

import re

from gateway.amber.free_text.segments.text import Text

_TICKED = r"\[ ?[X*\x01] ?\]|\( ?[X\x01] ?\)|_{1,3}X_{1,3}|\x01"
# A few underscores are a box only in a row of options, and otherwise a blank.
_RULED = r"(?<![^ ])_{2,4}(?= +[A-Z]+ _X_| [A-Z]+(?:$|  ))|(?<=_X_  [A-Z] )_{2,4}"
_EMPTY = rf"\[[ _]{{0,3}}\]|\([ _]{{1,3}}\)|\x02|{_RULED}"
_BOX = re.compile(rf"(?P<ticked>{_TICKED})|{_EMPTY}")
_ENDS_IN_A_BOX = re.compile(rf"(?:^| )(?:{_TICKED}|{_EMPTY}|_{{3}})$")
_NEXT_LABEL = re.compile(r"(?:  |\t|\| ?)[A-Z][^:\t|]{0,30}:")
_BLANK = re.compile(r"_{2,}|(?<![A-Z0-9])_|_(?![A-Z0-9])")


def awaits_its_words(above: Text, below: Text) -> bool:
    """Whether a line may have been broken between a box and its option."""
    is_an_option = not _BOX.match(below.plain) and ":" not in below.plain
    return is_an_option and _ENDS_IN_A_BOX.search(above.plain[-6:]) is not None


def filled_in(line: Text) -> Text:
    """A row of boxes is read as the words of those that are ticked, and a blank as space."""
    boxes = list(_BOX.finditer(line.plain))
    if any(box["ticked"] or "_" not in box[0] for box in boxes):
        options = zip(boxes, _options(line.plain, boxes), strict=True)
        line = line.without(box.span() if box["ticked"] else option for box, option in options)
    plain = _BLANK.sub(lambda blank: " " * len(blank[0]), line.plain)
    return Text(line.written, plain, line.offsets)[: len(plain.rstrip())]


def _options(line: str, boxes: list[re.Match[str]]) -> list[tuple[int, int]]:
    """The span of each box with its words, which stand either all before or all after."""
    if len(boxes) > 1 and not line[boxes[-1].end() :][:2].strip():
        opening = line[: boxes[0].start()].rstrip()
        first = max(opening.rfind(":"), opening.rfind("?"), opening.rfind("  ")) + 1
        starts = [first, *(box.end() for box in boxes)]
        return [(start, box.end()) for start, box in zip(starts, boxes, strict=False)]
    ends = [*(box.start() for box in boxes[1:]), len(line)]
    labels = (
        _NEXT_LABEL.search(line, box.end() + 1, end) for box, end in zip(boxes, ends, strict=True)
    )
    return [
        (box.start(), label.start() if label else end)
        for box, label, end in zip(boxes, labels, ends, strict=True)
    ]
