"""Signing in and out, and setting up a second factor."""

import asyncio
import re

from aiohttp import web

from gateway.config.schema import Operator
from gateway.ncic.spec.value_edits import ORI
from gateway.operators import accounts, second_factor
from gateway.store.session import Session
from gateway.store.tables import log, sign_ins
from gateway.web.console.access import ORI_COOKIE, Visit, for_operators, for_roles

_OWN_PAGE = re.compile(r"/console(/[\w-]+)*(\?[\w=&%+.-]*)?", re.ASCII)
_hashing = asyncio.Semaphore(2)

routes = web.RouteTableDef()


async def _checked(visit: Visit, name: str) -> tuple[Operator | None, bool]:
    """The operator of this name, and whether the form has the right password."""
    operator = next((o for o in visit.switch.runtime.config.operators if o.name == name), None)
    password, stored = visit.form.get("password", ""), operator.password_hash if operator else None
    async with _hashing:
        return operator, await asyncio.to_thread(accounts.is_password, password, stored)


@routes.get("/console/sign-in")
async def sign_in_form(request: web.Request) -> web.Response:
    visit = Visit(request)
    await visit.identify()
    if visit.operator:
        return visit.redirect("/console")
    return await visit.page("sign-in", problem="", wanted="")


@routes.post("/console/sign-in")
async def sign_in(request: web.Request) -> web.Response:
    visit = Visit(request)
    if not await visit.take_form():
        return await visit.forged()
    operator, is_right = await _checked(visit, visit.form.get("name", "").strip())
    # A name that is no operator's may be a password in the wrong box, so it is not logged.
    visit.operator, wanted = operator.name if operator else "", visit.form.get("next", "")

    def attempt(session: Session) -> str:
        outcome, token, code = "failed", "", visit.typed("code")
        if operator:
            outcome, token = accounts.attempt(
                session, operator, code, visit.now, has_password=is_right
            )
        status = 200 if token else 401
        log.append(session, visit.now, visit.event("sign-in", outcome=outcome, status=status))
        return token

    if token := await visit.switch.store.write(attempt):
        visit.token = token
        return visit.redirect(wanted if _OWN_PAGE.fullmatch(wanted) else "/console")
    visit.operator = ""
    problem = "The name, password or code is wrong, or the account is locked after five failures."
    return await visit.page("sign-in", 401, problem=problem, wanted=wanted)


@routes.post("/console/sign-out")
@for_roles()
async def sign_out(visit: Visit) -> web.Response:
    def close(session: Session) -> None:
        sign_ins.remove(session, visit.token)
        log.append(session, visit.now, visit.event("sign-out"))

    await visit.switch.store.write(close)
    response = visit.redirect("/console/sign-in")
    response.headers["Clear-Site-Data"] = '"storage"'  # Drafts of alerts are kept there.
    return response


async def _offer(visit: Visit, secret: str, problem: str = "") -> web.Response:
    import segno

    address = second_factor.address(secret, visit.operator, visit.switch.runtime.ori)
    code = segno.make(address).svg_inline(scale=4, light="#fff", title="The key as a QR code")
    values = {"secret": secret, "qr": code, "problem": problem, "codes": []}
    return await visit.page("second-factor", 400 if problem else 200, **values)


@routes.get("/console/second-factor")
@for_roles()
async def offer(visit: Visit) -> web.Response:
    return await _offer(visit, second_factor.new_secret())


@routes.post("/console/second-factor")
@for_roles()
async def enroll(visit: Visit) -> web.Response:
    """It asks for the password again, lest a passer-by replace the factor of an open session."""
    secret, (_, is_right) = visit.typed("secret"), await _checked(visit, visit.operator)

    def job(session: Session) -> list[str]:
        name, now, codes = visit.operator, visit.now, []
        if not is_right:
            accounts.note_failure(session, name, now)
        elif not sign_ins.is_locked(session, name):
            codes = second_factor.enroll(session, name, secret, visit.typed("code"), now)
        if codes:
            sign_ins.note_activity(session, visit.token, now)
        log.append(session, now, visit.event("second factor", "", "done" if codes else "failed"))
        return codes

    if codes := await visit.switch.store.write(job):
        await visit.identify()
        return await visit.page("second-factor", codes=codes)
    secret = secret if second_factor.SECRET.fullmatch(secret) else second_factor.new_secret()
    return await _offer(visit, secret, "The password or the code is wrong.")


@routes.post("/console/agency")
@for_operators
async def choose_agency(visit: Visit) -> web.Response:
    """A sandbox has no operators, so its user says which agency to act for."""
    if not (visit.switch.runtime.is_sandbox and ORI.accepts(ori := visit.typed("ori").upper())):
        return await visit.problem(400, "Only a sandbox takes an ORI, of nine characters.")
    response = visit.redirect("/console")
    response.set_cookie(ORI_COOKIE, ori, path="/console", httponly=True, samesite="Lax")
    return response
