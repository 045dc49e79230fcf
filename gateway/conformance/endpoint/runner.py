"""Running the endpoint suite, and reporting on it."""

from collections import Counter
from html import escape

from msgspec import Struct

from gateway.conformance.client import Client, ClientError
from gateway.conformance.endpoint.probe import FailureError, Probe, SkipError
from gateway.conformance.endpoint.rules import CHECKS, Check
from gateway.conformance.reports import TestCase, junit

PASSED, FAILED, SKIPPED = "passed", "failed", "skipped"
_MAX_UNANSWERED = 3


class Verdict(Struct, frozen=True):
    """How an endpoint did on one rule."""

    id: str
    title: str
    extension: bool
    outcome: str
    detail: str = ""


def _tidy_up(probe: Probe) -> None:
    """The suite's alerts, records and mail can be removed."""
    probe.tidy_up()


def run(client: Client, ori: str, *, extensions: bool) -> list[Verdict]:
    """Raises `ClientError` if the endpoint cannot be reached at all."""
    client.request("GET", client.envelopes)
    probe = Probe(client, ori)
    verdicts = []
    try:
        for check in CHECKS:
            if check.extension and not extensions:
                verdicts.append(_verdict(check, SKIPPED, "extensions were left out"))
            elif client.unanswered >= _MAX_UNANSWERED:
                verdicts.append(_verdict(check, SKIPPED, "the endpoint has stopped answering"))
            else:
                verdicts.append(_tried(check, probe))
    finally:
        # Also on Ctrl-C, and without the extensions: a test alert may have made a record.
        verdicts.append(_tried(Check("suite.tidy-up", False, _tidy_up), probe))
    return verdicts


def _tried(check: Check, probe: Probe) -> Verdict:
    try:
        check.test(probe)
    except SkipError as reason:
        return _verdict(check, SKIPPED, str(reason))
    except (FailureError, ClientError) as complaint:
        return _verdict(check, FAILED, str(complaint))
    return _verdict(check, PASSED)


def _verdict(check: Check, outcome: str, detail: str = "") -> Verdict:
    # The detail may quote the endpoint, which must not drive the terminal.
    words = "".join(c if c.isprintable() else " " for c in detail).split()
    return Verdict(check.id, check.title, check.extension, outcome, " ".join(words))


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
            "extension" if each.extension else "core",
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
th, td {{ text-align: left; vertical-align: top; padding: .4rem; border-bottom: 1px solid #ddd }}
.passed {{ color: #17663a }} .failed {{ color: #b3261e; font-weight: 700 }}
.skipped {{ color: #666 }}
</style>
<h1>Conformance report</h1>
<p>{totals}.</p>
<p>Core rules follow Nlets' published pages and XML; extension rules rest on what nlets-gateway
adds. This is not a certification.</p>
<table><tr><th>Result<th>Rule<th>Basis<th>What is checked</tr>
{rows}</table></html>
"""


def as_html(verdicts: list[Verdict]) -> str:
    rows = (
        f'<tr><td class="{each.outcome}">{each.outcome}<td><code>{each.id}</code>'
        f"<td>{'extension' if each.extension else 'core'}<td>{escape(each.title)}"
        f"<br><small>{escape(each.detail)}</small></tr>\n"
        for each in verdicts
    )
    return _PAGE.format(totals=_totals(verdicts), rows="".join(rows))
