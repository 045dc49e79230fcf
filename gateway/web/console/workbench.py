"""Pasting a message to see its findings and transactions, and in a sandbox to send it."""

import re
from functools import partial

from aiohttp import web
from msgspec import Struct

from gateway.background import Background
from gateway.config.peers import ANYONE
from gateway.config.runtime import RuntimeConfig
from gateway.conformance.client import Response
from gateway.conformance.offline import dry_run, translation, validation
from gateway.findings import Finding, errors
from gateway.ncic import dot_delimited
from gateway.resources import SAMPLES
from gateway.store.tables.log import Endpoint
from gateway.switch.inbound.intake import Caller
from gateway.web.console.access import ADMINISTRATOR, COORDINATOR, VIEWER, Visit, for_roles

_DECLARED_ENCODING = re.compile(r"""\A(<\?xml[^>]*?encoding=["'])[^"']*""")
_CONTEXT = 2
_MAX_FINDINGS = 500
_EXAMINER = Background(1, "workbench")

routes = web.RouteTableDef()


@routes.get("/console/workbench")
@for_roles(ADMINISTRATOR, COORDINATOR, VIEWER)
async def blank(visit: Visit) -> web.Response:
    sample = SAMPLES / "valid" / "aa-standardized.xml"
    return await visit.page("workbench", text=sample.read_text("utf-8"), result=None)


class Line(Struct, frozen=True):
    """A line of the pasted text, with its findings."""

    number: int
    text: str
    findings: list[Finding]


def _listing(text: str, findings: list[Finding]) -> list[Line]:
    """The lines that have findings, and their neighbors."""
    lines = text.split("\n")
    marked: dict[int, list[Finding]] = {}
    for finding in findings[:_MAX_FINDINGS]:
        marked.setdefault(min(finding.line or 1, len(lines)), []).append(finding)
    near = {number + step for number in marked for step in range(-_CONTEXT, _CONTEXT + 1)}
    return [Line(n, lines[n - 1], marked.get(n, [])) for n in sorted(near) if 0 < n <= len(lines)]


def _examined(text: str, data: bytes, runtime: RuntimeConfig, *, strict: bool) -> dict[str, object]:
    trial = validation.examine(data, strict=strict, schemas=runtime.schemas)
    faults = len(errors(trial.findings))
    # Nothing is translated of a message with an error, lest a wrong reading be copied.
    translated = [] if faults else trial.transactions
    is_text = dry_run.is_text(text)
    write = (
        translation.as_envelope
        if is_text
        else partial(dot_delimited.render, settings=runtime.settings)
    )
    return {
        "faults": faults,
        "notes": len(trial.findings) - faults,
        "listing": _listing(text, trial.findings),
        "codings": trial.codings,
        "is_text": is_text,
        "translations": [write(each) for each in translated],
    }


async def _send(visit: Visit, text: str, data: bytes) -> Response:
    source = visit.request.remote or ""
    if dry_run.is_text(text):
        answer = await visit.switch.text(data, Caller(ANYONE, source, Endpoint.NCIC), None, "")
    else:
        answer = await visit.switch.envelope(data, Caller(ANYONE, source, Endpoint.CONSOLE))
    return Response(answer.status, answer.body, {})


@routes.post("/console/workbench")
@for_roles(ADMINISTRATOR, COORDINATOR, VIEWER)
async def check(visit: Visit) -> web.Response:
    runtime, is_sent = visit.switch.runtime, "send" in visit.form
    if is_sent and not runtime.is_sandbox:
        return await visit.page("problem", 403, problem="Only a sandbox sends from the workbench.")
    text = visit.form.get("text", "").replace("\r\n", "\n").lstrip()
    # Pasted text is decoded already, whatever its declaration says.
    data = _DECLARED_ENCODING.sub(r"\1UTF-8", text).encode(errors="replace")
    await visit.audit("workbench", "")
    result = await _EXAMINER.run(
        partial(_examined, text, data, runtime, strict="strict" in visit.form)
    )
    answer = await _send(visit, text, data) if is_sent else None
    return await visit.page("workbench", text=text, result=result, answer=answer)
