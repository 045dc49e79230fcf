"""Signing in, CSRF, and the audit of what an operator sees and does."""

import asyncio
import hmac
import re
from collections.abc import Awaitable, Callable
from datetime import datetime, timedelta
from functools import wraps
from hashlib import sha256
from secrets import token_urlsafe
from typing import TypeVar

from aiohttp import web

from gateway.operators import accounts
from gateway.store.session import Session
from gateway.store.tables import log, sign_ins
from gateway.store.tables.log import Endpoint, Event
from gateway.web import rendering
from gateway.web.console.display import Display
from gateway.web.state import SWITCH, Handler

T = TypeVar("T")

LOOKS = web.AppKey("looks", dict[tuple[str, str], datetime])
"""When an operator's watching of something was last audited."""

_COOKIE = "nlets_console"
_WATCHING = timedelta(minutes=5)
_OWN_PAGE = re.compile(r"/console(/[\w-]+)*(\?[\w=&%+.-]*)?", re.ASCII)
_hashing = asyncio.Semaphore(2)

routes = web.RouteTableDef()


class Visit:
    """One request of one browser. Its cookie is a session's token, or only the seed of `csrf`."""

    def __init__(self, request: web.Request) -> None:
        self.request = request
        self.switch = request.app[SWITCH]
        self.token = request.cookies.get(_COOKIE) or token_urlsafe(32)
        self.operator = "sandbox" if self.switch.runtime.is_sandbox else ""
        self.form: dict[str, str] = {}
        self.now = self.switch.clock.now()

    @property
    def csrf(self) -> str:
        return sha256(f"csrf {self.token}".encode(errors="replace")).hexdigest()

    def hashes(self) -> dict[str, str]:
        return {each.name: each.password_hash for each in self.switch.runtime.config.operators}

    def signed_in(self, session: Session) -> str:
        return accounts.signed_in(session, self.token, self.hashes(), self.now)

    def event(
        self, action: str, reference: str = "", outcome: str = "done", status: int = 200
    ) -> Event:
        who = self.operator or "(unknown)", self.request.remote or "", Endpoint.CONSOLE
        return Event(*who, action, "", reference, outcome, status)

    async def audit(self, action: str, reference: str) -> None:
        """Before the page is shown: what cannot be audited is not seen."""
        await self.switch.audit(self.event(action, reference))

    async def audit_watching(self, reference: str) -> None:
        """A page that refreshes itself is audited every five minutes, not every time."""
        looks, key = self.request.app[LOOKS], (self.operator, reference)
        for lapsed in [each for each, at in looks.items() if self.now - at >= _WATCHING]:
            del looks[lapsed]
        if key not in looks:
            await self.audit("view", reference)
            looks[key] = self.now

    async def read(self, job: Callable[[Session], T]) -> T:
        return await self.switch.store.read_slow(job)

    async def page(self, name: str, status: int = 200, **values: object) -> web.Response:
        return self.with_cookie(await self._rendered(name, status, values))

    async def _rendered(self, name: str, status: int, values: dict[str, object]) -> web.Response:
        show = Display(self.now, self.switch.runtime.zone)
        return await rendering.page(f"console/{name}.html", status, visit=self, show=show, **values)

    def redirect(self, path: str) -> web.Response:
        return self.with_cookie(web.Response(status=303, headers={"Location": path}))

    def with_cookie(self, response: web.Response) -> web.Response:
        if self.request.cookies.get(_COOKIE) != self.token:
            is_secure = self.request.secure or self.switch.runtime.config.gateway.behind_proxy
            response.set_cookie(
                _COOKIE,
                self.token,
                path="/console",
                httponly=True,
                # Under Strict, a link from elsewhere would come without it, and end the session.
                samesite="Lax",
                secure=is_secure,
            )
        return response

    async def take_form(self) -> bool:
        """False if the form did not come from one of our pages."""
        if self.request.headers.get("Sec-Fetch-Site") in ("cross-site", "same-site"):
            return False
        try:
            posted = await self.request.post()
        except (ValueError, LookupError):
            return False
        self.form = {name: value for name, value in posted.items() if isinstance(value, str)}
        return hmac.compare_digest(
            self.form.get("csrf", "").encode(errors="replace"), self.csrf.encode()
        )

    async def forged(self) -> web.Response:
        await self.switch.audit(self.event("form", outcome="forged", status=403), required=False)
        # No cookie is set, or any site could end a session by posting here.
        problem = "That form has expired. Go back, reload it, and try again."
        return await self._rendered("problem", 403, {"problem": problem})


def for_operators(handler: Callable[[Visit], Awaitable[web.Response]]) -> Handler:
    @wraps(handler)
    async def guarded(request: web.Request) -> web.Response:
        visit = Visit(request)
        visit.operator = visit.operator or await visit.switch.store.read(visit.signed_in)
        try:
            if request.method == "POST" and not await visit.take_form():
                return await visit.forged()
        except web.HTTPRequestEntityTooLarge:
            return await visit.page("problem", 413, problem="That is more than a form can take.")
        if not visit.operator:
            await visit.switch.audit(
                visit.event("view", outcome="not signed in", status=401), required=False
            )
            wanted = request.raw_path if request.method == "GET" else ""
            return await visit.page("sign-in", 401, problem="", wanted=wanted)
        return await handler(visit)

    return guarded


@routes.get("/console/sign-in")
async def sign_in_form(request: web.Request) -> web.Response:
    visit = Visit(request)
    if visit.operator or await visit.switch.store.read(visit.signed_in):
        return visit.redirect("/console")
    return await visit.page("sign-in", problem="", wanted="")


@routes.post("/console/sign-in")
async def sign_in(request: web.Request) -> web.Response:
    visit = Visit(request)
    if not await visit.take_form():
        return await visit.forged()
    name, wanted, now = visit.form.get("name", "").strip(), visit.form.get("next", ""), visit.now
    stored, password = visit.hashes().get(name), visit.form.get("password", "")
    async with _hashing:
        is_right = await asyncio.to_thread(accounts.is_password, password, stored)
    # A name that is no operator's may be a password in the wrong box, so it is not logged.
    visit.operator = name if stored else ""

    def attempt(session: Session) -> str:
        is_locked = bool(stored) and sign_ins.is_locked(session, name)
        if stored and is_right and not is_locked:
            log.append(session, now, visit.event("sign-in"))
            return accounts.open_session(session, name, stored, now)
        if stored:
            accounts.note_failure(session, name, now)
        outcome = "locked" if is_locked else "failed"
        log.append(session, now, visit.event("sign-in", outcome=outcome, status=401))
        return ""

    if token := await visit.switch.store.write(attempt):
        visit.token = token
        return visit.redirect(wanted if _OWN_PAGE.fullmatch(wanted) else "/console")
    visit.operator = ""
    problem = "The name or password is wrong, or the account is locked after five failures."
    return await visit.page("sign-in", 401, problem=problem, wanted=wanted)


@routes.post("/console/sign-out")
@for_operators
async def sign_out(visit: Visit) -> web.Response:
    def close(session: Session) -> None:
        sign_ins.remove(session, visit.token)
        log.append(session, visit.now, visit.event("sign-out"))

    await visit.switch.store.write(close)
    return visit.redirect("/console/sign-in")
