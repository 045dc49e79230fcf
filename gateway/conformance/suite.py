"""Running the endpoint suite, and reporting on it."""

from collections import Counter
from html import escape

from msgspec import Struct

from gateway.conformance.checks import CHECKS, Check
from gateway.conformance.client import Client, ClientError
from gateway.conformance.probe import FailureError, Probe, SkipError
from gateway.conformance.reports import TestCase, junit

PASSED, FAILED, SKIPPED = "passed", "failed", "skipped"


class Verdict(Struct, frozen=True):
    id: str
    title: str
    extension: bool
    outcome: str
    detail: str = ""


def run(client: Client, ori: str, *, extensions: bool) -> list[Verdict]:
    """Raises `ClientError` if the endpoint cannot be reached at all."""
    probe = Probe(client, ori)
    client.request("GET", client.envelopes)
    try:
        verdicts = [_verdict(check, probe, extensions) for check in CHECKS]
    finally:
        try:
            left = probe.tidy_up()
        except ClientError as error:
            left = [f"whatever was entered, as there was {error}"]
    if left:
        detail = "still there: " + "; ".join(left)
        verdicts.append(
            Verdict("tidy-up", "The suite can remove its records", True, FAILED, detail)
        )
    return verdicts


def _verdict(check: Check, probe: Probe, extensions: bool) -> Verdict:
    outcome, detail = PASSED, ""
    try:
        if check.extension and not extensions:
            raise SkipError("extensions were left out")
        check.test(probe)
    except SkipError as reason:
        outcome, detail = SKIPPED, str(reason)
    except (FailureError, ClientError) as complaint:
        outcome, detail = FAILED, str(complaint)
    return Verdict(check.id, check.title, check.extension, outcome, " ".join(detail.split()))


def _totals(verdicts: list[Verdict]) -> str:
    counts = Counter(each.outcome for each in verdicts)
    return ", ".join(f"{counts[outcome]} {outcome}" for outcome in (PASSED, FAILED, SKIPPED))


def as_text(verdicts: list[Verdict]) -> str:
    lines = []
    for each in verdicts:
        lines.append(f"{each.outcome:8}{each.id:28}{each.title}{' [extension]' * each.extension}")
        lines += [f"{'':8}{each.detail}"] if each.detail else []
    return "\n".join([*lines, _totals(verdicts), ""])


def as_junit(verdicts: list[Verdict]) -> str:
    cases = (
        TestCase(
            "extension" if each.extension else "nlets",
            f"{each.id}: {each.title}",
            each.detail * (each.outcome == FAILED),
            each.detail * (each.outcome == SKIPPED),
        )
        for each in verdicts
    )
    return junit("conform", cases)


_PAGE = """<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>Conformance report</title>
<style>
body {{ font: 16px/1.5 system-ui, sans-serif; max-width: 64rem; margin: auto; padding: 0 1rem }}
table {{ border-collapse: collapse; width: 100% }}
th, td {{ text-align: left; padding: .4rem .6rem; border-bottom: 1px solid #ddd }}
.passed {{ color: #17663a }} .failed {{ color: #b3261e; font-weight: 700 }}
.skipped {{ color: #666 }}
</style>
<h1>Conformance report</h1>
<p>{totals}. This is a test against Nlets' published pages, not a certification.</p>
<table><tr><th>Result<th>Rule<th>Basis<th>What is checked</tr>
{rows}</table></html>
"""


def as_html(verdicts: list[Verdict]) -> str:
    rows = (
        f'<tr><td class="{each.outcome}">{each.outcome}<td><code>{each.id}</code>'
        f"<td>{'extension' if each.extension else 'Nlets'}<td>{escape(each.title)}"
        f"<br><small>{escape(each.detail)}</small></tr>\n"
        for each in verdicts
    )
    return _PAGE.format(totals=_totals(verdicts), rows="".join(rows))
