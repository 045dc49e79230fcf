"""Findings for people and for CI."""

from collections.abc import Iterable, Iterator

from msgspec import Struct, json

from gateway.conformance.validation import Report
from gateway.findings import Finding, Severity, errors
from gateway.niem.writing import DECLARATION, escaped, leaf

_LONGEST_EXCERPT = 160


class Judged(Struct, frozen=True):
    name: str
    report: Report
    excerpts: dict[int, str]
    """The source lines that have findings."""


def judged(name: str, data: bytes, report: Report) -> Judged:
    wanted = {finding.line for finding in report.findings if finding.line}
    lines = source_lines(data) if wanted else []
    return Judged(name, report, {n: _shown(lines[n - 1]) for n in wanted if n <= len(lines)})


def source_lines(data: bytes) -> list[str]:
    """As an XML parser counts them."""
    try:
        text = data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
    except UnicodeError:
        text = data.decode("cp1252", "replace")
    return text.replace("\r\n", "\n").split("\n")


def _shown(line: str) -> str:
    line = line.strip()
    return _harmless(line[:_LONGEST_EXCERPT]) + "…" * (len(line) > _LONGEST_EXCERPT)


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
        yield f"    fix: {finding.fix}"


def as_text(files: list[Judged]) -> str:
    lines = []
    for file in files:
        lines += [line for finding in file.report.findings for line in _described(file, finding)]
    invalid = sum(not file.report.valid for file in files)
    warnings = sum(f.severity is Severity.WARNING for file in files for f in file.report.findings)
    return "\n".join(
        [*lines, f"{len(files) - invalid} valid, {invalid} invalid, {warnings} warnings", ""]
    )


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
    group: str
    name: str
    failure: str = ""
    skipped: str = ""
    output: str = ""


def as_junit(files: list[Judged]) -> str:
    cases = []
    for file in files:
        details = "\n".join(
            line for each in file.report.findings for line in _described(file, each)
        )
        is_valid = not errors(file.report.findings)
        cases.append(
            TestCase("validate", file.name, "" if is_valid else details, output=details * is_valid)
        )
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
        lines.append(
            f'<testcase classname="{case.group}" name="{escaped(case.name)}">{inner}</testcase>'
        )
    return "\n".join([*lines, "</testsuite>", "</testsuites>", ""])
