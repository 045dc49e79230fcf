import re

from tests.support.paths import ROOT


def test_the_examples_of_the_page_give_the_replies_that_it_shows(ncic):
    page = (ROOT / "docs/guides/ncic.md").read_text()
    examples = re.findall(r"```text\n((?:> [^\n]*\n)+)(.*?)```", page, re.DOTALL)
    assert len(examples) == page.count("```text") > 0
    for sent, reply in examples:
        assert ncic.send(sent.replace("> ", "")).text == reply
