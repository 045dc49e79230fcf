"""The outside scorer of free-text alerts, against a real server."""

import subprocess
import sys
from datetime import datetime

from tests.official.material import shared

# The day on which the scorer's cases are set.
NOW = datetime.fromisoformat("2026-06-15T15:00:00-04:00")


def test_the_reader_meets_every_target(start):
    scorer, cases = shared("tools/score-free-text"), shared("cases/free-text.jsonl")
    command = [sys.executable, scorer, start(now=NOW).url, cases, "-v"]
    scored = subprocess.run(command, capture_output=True, text=True, timeout=300)
    assert scored.returncode == 0, scored.stdout + scored.stderr
