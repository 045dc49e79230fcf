"""Findings for people and for CI."""

from collections.abc import Iterable, Iterator

from msgspec import Struct, json

from gateway.conformance.offline.validation import Report
from gateway.findings import Finding, Severity
from gateway.formats.xml.encodings import encoding_of
from gateway.formats.xml.writing import DECLARATION, escaped, leaf

_MAX_EXCERPT_LENGTH = 160


class Judged(Struct, frozen=True):
    """One file and its report."""

    name: str
    report: Report
    excerpts: dict[int, str]
    """The source lines that have findings."""


def judged(name: str, data: bytes, report: Report) -> Judged:
    wanted = {finding.line for finding in report.findings if finding.line}
    lines = source_lines(data) if wanted else []
    excerpts = {n: _shown(lines[n - 1]) for n in wanted if n <= len(lines)}
    return Judged(_harmless(name), report, excerpts)


def source_lines(data: bytes) -> list[str]:
    """As an XML parser counts them."""
    try:
        text = data.decode(encoding_of(data), "replace").removeprefix("\ufeff")
    except LookupError:
        text = data.decode("latin-1")
    return text.replace("\r\n", "\n").split("\n")


def _shown(line: str) -> str:
    line = line.strip()
    return _harmless(line[:_MAX_EXCERPT_LENGTH]) + "…" * (len(line) > _MAX_EXCERPT_LENGTH)


def _harmless(text: str) -> str:
    """A sender's text must not drive the terminal."""
    return text if text.isprintable() else "".join(c if c.isprintable() else " " for c in text)


def _described(file: Judged, finding: Finding) -> Iterator[str]:
    place = f"{file.name}:{finding.line}" if finding.line else file.name
    field = f"{finding.field}: " if finding.field else ""
    yield f"{place}: {finding.severity} [{finding.rule}] {field}{_harmless(finding.message)}"
    if finding.path:
        yield f"    at {finding.path}"
    if finding.line in file.excerpts:
        yield f"    {finding.line} | {file.excerpts[finding.line]}"
    if finding.fix:
        yield f"    fix: {_harmless(finding.fix)}"


def as_text(files: list[Judged]) -> str:
    lines = []
    for file in files:
        lines += [line for finding in file.report.findings for line in _described(file, finding)]
    invalid = sum(not file.report.valid for file in files)
    warnings = sum(f.severity is Severity.WARNING for file in files for f in file.report.findings)
    plural = "" if warnings == 1 else "s"
    lines.append(f"{len(files) - invalid} valid, {invalid} invalid, {warnings} warning{plural}")
    return "\n".join(lines) + "\n"


def as_json(files: list[Judged]) -> str:
    described = [
        {
            "file": file.name,
            "valid": file.report.valid,
            "findings": [
                {
                    "rule": each.rule,
                    "severity": each.severity,
                    "message": each.message,
                    "field": each.field or None,
                    "line": each.line,
                    "path": each.path or None,
                    "source": file.excerpts.get(each.line or 0),
                    "fix": each.fix or None,
                }
                for each in file.report.findings
            ],
        }
        for file in files
    ]
    whole = {"valid": all(file.report.valid for file in files), "files": described}
    return json.format(json.encode(whole).decode()) + "\n"


class TestCase(Struct, frozen=True):
    """One entry of a JUnit report."""

    group: str
    name: str
    failure: str = ""
    skipped: str = ""
    output: str = ""


def as_junit(files: list[Judged]) -> str:
    cases = []
    for file in files:
        # The first line of a failure is its headline, so errors come first.
        findings = sorted(file.report.findings, key=lambda f: f.severity is not Severity.ERROR)
        details = "\n".join(line for each in findings for line in _described(file, each))
        failure, output = ("", details) if file.report.valid else (details, "")
        cases.append(TestCase("validate", file.name, failure, output=output))
    return junit("validate", cases)


def junit(name: str, cases: Iterable[TestCase]) -> str:
    listed = list(cases)
    counts = (
        f'tests="{len(listed)}" failures="{sum(bool(each.failure) for each in listed)}" '
        f'errors="0" skipped="{sum(bool(each.skipped) for each in listed)}"'
    )
    lines = [f"{DECLARATION}<testsuites {counts}>", f'<testsuite name="{name}" {counts}>']
    for case in listed:
        headline = f' message="{escaped(case.failure.splitlines()[0])}"' if case.failure else ""
        inner = leaf("failure", case.failure, headline) + leaf("system-out", case.output)
        inner += f'<skipped message="{escaped(case.skipped)}"/>' if case.skipped else ""
        name = escaped(case.name)
        lines.append(f'<testcase classname="{case.group}" name="{name}">{inner}</testcase>')
    return "\n".join([*lines, "</testsuite>", "</testsuites>", ""])
