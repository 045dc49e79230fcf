"""An alert's page shows the words that each fact was read from."""

import re

from tests.support.alert_client import free_text
from tests.support.console_client import Visitor

STORY = (
    "Mesa police have issued an AMBER Alert for Oda Wrenfield, 10. She weighs 70 pounds. "
    "She was abducted by Bram Vey, 41, who weighs 190 pounds. "
    "He drives a green Kia Rio with Arizona plate BRK-2291."
)
TABLE = "Facts and their words"


def page_of(gateway, text):
    assert gateway.nlets(free_text(text)).status == 200
    visitor = Visitor(gateway)
    return visitor.get(visitor.get().link("WRENFIELD"))


def test_each_fact_is_marked_in_the_senders_words(gateway):
    page = page_of(gateway, STORY)
    marks = page.root.xpath("//table[@aria-label=$label]//mark", label=TABLE)
    rows = list(zip(marks, page.rows(TABLE), strict=True))

    for mark in marks:
        start, end = map(int, re.findall(r"\d+", mark.getparent().get("title")))
        assert STORY[start:end] == mark.text
        assert mark.getparent().text_content().strip("… ") in STORY

    def about(words):
        [subject] = {row["About"] for mark, row in rows if words in mark.text}
        return subject

    assert about("Oda Wrenfield") == about("70")
    assert about("Bram Vey") == about("190")
    assert about("Kia") == about("BRK-2291")
    assert len({about("70"), about("190"), about("Kia")}) == 3


def test_markup_in_and_around_a_span_is_only_text(gateway):
    text = f'{STORY}\nCLOTHING: red <i id=x>coat</i>\nHe has brown hair "></mark><i id=x>'
    page = page_of(gateway, text)

    assert page.root.xpath("//i | //*[@id='x']") == []
    assert any("<i id=x>" in each for each in page.texts("td mark"))
    assert any("</mark>" in row["In the text"] for row in page.rows(TABLE))
