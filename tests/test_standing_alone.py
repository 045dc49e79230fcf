"""Only tests/official/ may need anything from beside the checkout."""

import re
from pathlib import Path

import pytest

from tests.support.paths import ROOT

OUTSIDE = re.compile(
    r"""\.\./shared | ["'/]shared["'/] | \bSHARED\b | \bROOT\.parent
    | \btests\.official\b | \bfrom\ tests\ import\ .*\bofficial\b""",
    re.VERBOSE,
)


def test_no_code_outside_the_official_tests_refers_to_the_shared_folder():
    offenders = [
        f"{path.relative_to(ROOT)}:{number}"
        for folder in ("tests", "gateway", "benchmarks")
        for path in (ROOT / folder).rglob("*.py")
        if path != Path(__file__) and not path.is_relative_to(ROOT / "tests/official")
        for number, line in enumerate(path.read_text("utf-8").splitlines(), 1)
        if OUTSIDE.search(line)
    ]
    assert offenders == []


@pytest.mark.parametrize(
    "line",
    ['open("../shared/a.csv")', 'parent / "shared"', "from tests.official.manual import section"],
)
def test_each_way_of_referring_to_it_is_noticed(line):
    assert OUTSIDE.search(line)
