"""The FBI's chapter, read where it lies."""

import re
from functools import cache

from tests.official.material import shared

_HEADING = re.compile(r"^(\d+(?:\.\d+)+) [A-Z\\]", re.MULTILINE)


@cache
def _sections(path):
    """The table of contents comes first, so the text of each section replaces its entry there."""
    text = path.read_text()
    starts = list(_HEADING.finditer(text))
    ends = [each.start() for each in starts[1:]] + [len(text)]
    return {each[1]: text[each.start() : end] for each, end in zip(starts, ends, strict=True)}


def section(number, *corrections):
    """Each correction is an erratum: what is printed, and what was meant."""
    text = _sections(shared("spec/ncic-missing-person-file.txt"))[number]
    for printed, meant in corrections:
        assert printed in text
        text = text.replace(printed, meant)
    return "\n".join(line.strip() for line in text.replace("```", "").splitlines()) + "\n\n"


def requests(text):
    """With the manual's own line breaks."""
    return re.findall(r"^1N01HEADER\..*?(?=\n\n)", text, re.MULTILINE | re.DOTALL)


def acknowledgments(text):
    return re.findall(r"^Acknowledgment ?:?\n+(.*?\n)\n", text, re.MULTILINE | re.DOTALL)


def between(text, first, last):
    """From the first words to the end of the line that has the last."""
    start = text.index(first)
    return text[start : text.index("\n", text.index(last, start))]


def words(text):
    return " ".join(text.split())


def corrected_entry():
    """The example of 2.1 with the seven periods that it lacks."""
    return re.search(r"^1N01HEADER\.EMJ.*", shared("facts/errata.md").read_text(), re.MULTILINE)[0]
