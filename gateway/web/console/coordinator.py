"""The coordinator's desk: issuing, approving, updating and canceling an alert."""

import re
from functools import partial

from aiohttp import web

from gateway.amber import free_text, status
from gateway.amber.alert import COMPANION, RESTRICTED, Topic
from gateway.amber.lifecycle.case import Case
from gateway.amber.public import areas
from gateway.amber.public.poster_words import PosterWords
from gateway.amber.public.texts import ENGLISH
from gateway.background import Background
from gateway.formats.alert import alert_form
from gateway.formats.alert.alert_form import FOUND, AlertForm
from gateway.store.tables import alerts
from gateway.switch.handlers import publication
from gateway.switch.inbound.intake import Directive
from gateway.switch.unit_of_work import UnitOfWork
from gateway.web.console.access import COORDINATOR, Visit, for_roles
from gateway.web.console.alert_draft import Draft

_ALERT = "/console/alerts/{number:[0-9a-f-]+}"
_WHO = Topic.NAME, Topic.BIRTH_DATE, Topic.AGE, Topic.SEX, Topic.NIC
_THREAD = Background(1, "desk")

routes = web.RouteTableDef()


async def _case(visit: Visit) -> Case | None:
    """A live alert of the coordinator's own state."""
    case = await visit.read(partial(alerts.get, number=visit.request.match_info["number"]))
    is_ours = case and (case.sender[:2] == visit.ori[:2] or visit.switch.runtime.is_sandbox)
    return case if case and case.live and is_ours else None


async def _not_ours(visit: Visit) -> web.Response:
    return await visit.problem(404, f"There is no such live alert in {visit.ori[:2]}.")


async def _page(
    draft: Draft, name: str = "desk", code: int = 200, problem: str = ""
) -> web.Response:
    return await draft.visit.page(
        name,
        code,
        draft=draft,
        preview=await _THREAD.run(draft.preview),
        problem=problem,
        counties=areas.counties_of(draft.state),
        keys_of=alert_form.keys_of,
        standings=(COMPANION, RESTRICTED),
        say=PosterWords(ENGLISH),
    )


@routes.get("/console/alerts/new")
@routes.post("/console/alerts/new")
@for_roles(COORDINATOR)
async def new(visit: Visit) -> web.Response:
    return await _edit(Draft(visit, None))


@routes.get(_ALERT + "/edit")
@routes.post(_ALERT + "/edit")
@for_roles(COORDINATOR)
async def edit(visit: Visit) -> web.Response:
    if (case := await _case(visit)) is None:
        return await _not_ours(visit)
    await visit.audit_watching(f"alert {case.number}")
    return await _edit(Draft(visit, case))


async def _edit(draft: Draft) -> web.Response:
    visit = draft.visit
    if visit.request.method != "POST":
        return await _page(draft)
    await _THREAD.run(draft.take_form)
    if "fill" in visit.form:
        return await _page(draft, problem=await _THREAD.run(partial(_fill, draft)))
    if "preview" in visit.form:
        return await _page(draft, "preview")
    if "approve" not in visit.form:
        return await _page(draft)
    body = draft.body()
    if draft.faults or not draft.form.groups["children"]:
        problem = "Mend the marked boxes." if draft.faults else "Describe the child."
        return await _page(draft, code=400, problem=f"Nothing was sent. {problem}")
    return await _approve(draft, body)


def _fill(draft: Draft) -> str:
    """Returns what the coordinator must know of the pasted text."""
    alert = free_text.read(draft.visit.form.get("pasted", ""), "", draft.visit.now.date())
    said = status.read(alert.status)
    if said.action is status.Action.CANCEL or alert.found:
        return "This reads as a cancel, so nothing was filled in. Open its alert to cancel it."
    # Whatever was not read must still reach the agencies.
    alert.remarks = [draft.visit.typed("pasted")]
    draft.fill(alert)
    draft.is_test |= said.test
    return "" if alert.children else "No child could be read from the text. Fill in the boxes."


def _is_unchanged(draft: Draft) -> bool:
    stored = Draft(draft.visit, draft.case)
    for each in (stored, draft):
        each.areas.sort(key=str)
    # One that was declined has no public form left to approve, and needs a new version.
    has_a_form = bool(draft.case and (draft.case.pending or draft.case.public))
    return has_a_form and (stored.body(), stored.to) == (draft.body(), draft.to)


async def _approve(draft: Draft, body: str) -> web.Response:
    """A form with no correction sends no message."""
    visit, number, seen = draft.visit, draft.case.number if draft.case else "", draft.seen
    if is_sent := not _is_unchanged(draft):
        answer = await visit.send(draft.header, body, Directive(number, seen, draft.excluded))
        if answer.status != 200:
            problem = f"It was not sent. {' '.join(answer.values('gw:FindingText'))}"
            return await _page(draft, code=answer.status, problem=problem)
    sounds_again = "sound" in visit.form

    def decide(unit: UnitOfWork) -> str:
        """Returns the alert's number, or nothing if it has changed since it was seen."""
        named = alerts.find(unit.session, draft.sender, [f"id {draft.form.id[:200].upper()}"])
        newest = (named or alerts.latest_of(unit.session, draft.sender))[:1]
        case = alerts.get(unit.session, number) if number else next(iter(newest), None)
        if case is None or not (is_sent or case.payload == seen):
            return ""
        if (case.pending and (case.is_held or not is_sent)) or (sounds_again and not case.pending):
            actor = visit.event("approve", f"alert {case.number}")
            words = {"approved": True, "sounds_again": sounds_again}
            publication.decide(unit, case.number, actor, draft.excluded, **words)
        return case.number

    if number := await visit.switch.commit(decide):
        return visit.redirect(f"/console/alerts/{number}?sent")
    return await _page(draft, code=409, problem="The alert has changed. Open it again.")


@routes.post(_ALERT + "/decline")
@for_roles(COORDINATOR)
async def decline(visit: Visit) -> web.Response:
    if (case := await _case(visit)) is None:
        return await _not_ours(visit)
    actor = visit.event("decline", f"alert {case.number}")
    job = partial(publication.decide, number=case.number, actor=actor, approved=False)
    if problem := await visit.switch.commit(job):
        return await visit.problem(409, f"Nothing was declined: {problem}.")
    return visit.redirect(f"/console/alerts/{case.number}")


@routes.post(_ALERT + "/cancel")
@for_roles(COORDINATOR)
async def cancel(visit: Visit) -> web.Response:
    """The field `child` has the position of the one child who is found, or else `all`."""
    if (case := await _case(visit)) is None:
        return await _not_ours(visit)
    draft, which = Draft(visit, case), visit.typed("child")
    children = [{k: v for k, v in c.items() if k in _WHO} for c in draft.form.groups["children"]]
    if which != "all":
        is_one = re.fullmatch("[0-9]{1,2}", which) and int(which) < len(children)
        if not is_one or visit.typed("seen") != str(case.payload):
            return await visit.problem(409, "The alert has changed. Open it again.")
        children = [children[int(which)] | {FOUND: f"{visit.now.date()}"}]
    draft.form = AlertForm({"children": children}, draft.form.id)
    body = draft.body("Cancel" if which == "all" else "Update")
    answer = await visit.send(draft.header, body, Directive(case.number))
    after = await _case(visit)
    if after and (which == "all" or len(after.children) == len(case.children)):
        causes = " ".join(answer.values("gw:FindingText"))
        return await visit.problem(409, f"The alert stands as it was. {causes}")
    return visit.redirect(f"/console/alerts/{case.number}?sent")
