"""Pasting a message to see its findings and transactions, and in a sandbox to send it."""

import asyncio
import re

from aiohttp import web

from gateway.conformance import offline, validation
from gateway.conformance.client import Response
from gateway.findings import Finding, errors
from gateway.ncic import dotted
from gateway.resources import SAMPLES
from gateway.switch.intake import Caller
from gateway.switch.peers import ANYONE
from gateway.web.console.access import Visit, for_operators

_DECLARED_ENCODING = re.compile(r"""\A(<\?xml[^>]*?encoding=["'])[^"']*""")

routes = web.RouteTableDef()


@routes.get("/console/workbench")
@for_operators
async def blank(visit: Visit) -> web.Response:
    sample = SAMPLES / "valid" / "aa-standardized.xml"
    return visit.page("workbench", text=sample.read_text("utf-8"), trial=None)


@routes.post("/console/workbench")
@for_operators
async def check(visit: Visit) -> web.Response:
    switch = visit.switch
    text = visit.form.get("text", "").replace("\r\n", "\n")
    # Pasted text is decoded already, whatever its declaration says.
    data = _DECLARED_ENCODING.sub(r"\1UTF-8", text).encode(errors="replace")
    await visit.audit("workbench", "")
    trial = await asyncio.to_thread(
        validation.examine, data, strict="strict" in visit.form, schemas=switch.setup.schemas
    )
    by_line: dict[int, list[Finding]] = {}
    for finding in trial.findings:
        by_line.setdefault(min(finding.line or 1, text.count("\n") + 1), []).append(finding)
    answer = None
    if "send" in visit.form:
        if not switch.setup.is_sandbox:
            return visit.page("problem", 403, problem="Only a sandbox sends from the workbench.")
        caller = Caller(
            ANYONE, visit.request.remote or "", "ncic" if offline.is_text(text) else "console"
        )
        sent = await (
            switch.text(data, caller, None, "")
            if caller.door == "ncic"
            else switch.envelope(data, caller)
        )
        answer = (
            sent.status,
            Response(sent.status, sent.body, {}).value("n2:ResponseText") or sent.body.decode(),
        )
    return visit.page(
        "workbench",
        text=text,
        trial=trial,
        faults=len(errors(trial.findings)),
        by_line=by_line,
        transactions=[dotted.render(each, switch.setup.settings) for each in trial.transactions],
        answer=answer,
    )
