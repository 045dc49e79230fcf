"""Running the endpoint suite, and reporting on it."""

from collections import Counter
from collections.abc import Callable
from datetime import UTC, datetime
from html import escape
from importlib.metadata import version

from msgspec import Struct

from gateway.conformance.client import Client, ClientError
from gateway.conformance.endpoint.calls import Calls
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


def run(
    client: Client,
    ori: str,
    *,
    extensions: bool,
    calls: Calls | None = None,
    step: Callable[[], object] = object,
) -> list[Verdict]:
    """Raises `ClientError` if the endpoint cannot be reached at all."""
    client.request("GET", client.envelopes)
    probe = Probe(client, ori, calls)
    verdicts = []
    try:
        for check in CHECKS:
            if check.extension and not extensions:
                verdicts.append(_verdict(check, SKIPPED, "extensions were left out"))
            elif client.unanswered >= _MAX_UNANSWERED:
                verdicts.append(_verdict(check, SKIPPED, "the endpoint has stopped answering"))
            else:
                verdicts.append(_tried(check, probe))
            step()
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
.skipped {{ color: #666 }} tr {{ break-inside: avoid }}
dl {{ display: grid; grid-template-columns: max-content auto }} dt {{ font-weight: 600 }}
</style>
<h1>Conformance report</h1>
<dl><dt>Endpoint<dd>{endpoint}<dt>Sent as<dd>{ori}<dt>Tested<dd>{now:%Y-%m-%d %H:%M} UTC, with
nlets-gateway {version}<dt>Result<dd>{totals}</dl>
<p>This is not a certification, since Nlets' own schemas and tests are not public.</p>
{sections}</html>
"""
_SECTIONS = (
    (False, "Core rules", "These follow Nlets' published pages and samples, and XML itself."),
    (True, "Extension rules", "These are nlets-gateway's own choices. No other system owes them."),
)


def as_html(verdicts: list[Verdict], endpoint: str = "", ori: str = "") -> str:
    sections = []
    for is_extension, title, basis in _SECTIONS:
        some = [each for each in verdicts if each.extension == is_extension]
        rows = "".join(
            f'<tr><td class="{each.outcome}">{each.outcome}<td><code>{each.id}</code>'
            f"<td>{escape(each.title)}<br><small>{escape(each.detail)}</small></tr>\n"
            for each in some
        )
        table = f"<table><tr><th>Result<th>Rule<th>What is checked</tr>\n{rows}</table>"
        sections.append(f"<h2>{title}</h2>\n<p>{basis} {_totals(some)}.</p>\n{table}\n")
    return _PAGE.format(
        endpoint=escape(endpoint),
        ori=escape(ori),
        now=datetime.now(UTC),
        version=version("nlets-gateway"),
        totals=_totals(verdicts),
        sections="".join(sections),
    )
