"""Signing in, CSRF, and the audit of what an operator sees and does."""

import asyncio
import hmac
import time
from collections.abc import Awaitable, Callable
from datetime import datetime
from functools import wraps
from hashlib import sha256
from secrets import token_urlsafe
from typing import TypeVar

from aiohttp import web

from gateway.store import log
from gateway.store.log import Event
from gateway.store.session import Session
from gateway.switch import operators
from gateway.web import pages
from gateway.web.state import SWITCH, Handler

T = TypeVar("T")

LOOKS = web.AppKey("looks", dict[str, float])
"""When each operator's watching of the first page was last audited."""

_COOKIE = "nlets_console"
_hashing = asyncio.Semaphore(2)

routes = web.RouteTableDef()


class Visit:
    """One request of one browser."""

    def __init__(self, request: web.Request) -> None:
        self.request = request
        self.switch = request.app[SWITCH]
        self.token = request.cookies.get(_COOKIE) or token_urlsafe(32)
        self.operator = "sandbox" if self.switch.setup.is_sandbox else ""
        self.form: dict[str, str] = {}

    @property
    def csrf(self) -> str:
        return sha256(f"csrf {self.token}".encode(errors="replace")).hexdigest()

    def hashes(self) -> dict[str, str]:
        return {each.name: each.password_hash for each in self.switch.setup.config.operators}

    def event(
        self, action: str, reference: str = "", outcome: str = "done", status: int = 200
    ) -> Event:
        source = self.request.remote or ""
        return Event(
            self.operator or "(unknown)", source, "console", action, "", reference, outcome, status
        )

    async def audit(self, action: str, reference: str) -> None:
        """Before the page is shown: what cannot be audited is not seen."""
        await self.switch.audit(self.event(action, reference))

    async def audit_watching(self, reference: str) -> None:
        """A page that refreshes itself is audited every five minutes, not every time."""
        looks, key = self.request.app[LOOKS], f"{self.operator} {reference}"
        if time.monotonic() - looks.get(key, -300.0) >= 300:
            await self.audit("view", reference)
            looks[key] = time.monotonic()

    async def read(self, job: Callable[[Session], T]) -> T:
        return await self.switch.store.search(job)

    def when(self, moment: datetime | str) -> str:
        moment = datetime.fromisoformat(moment) if isinstance(moment, str) else moment
        return moment.astimezone(self.switch.setup.zone).strftime("%Y-%m-%d %H:%M:%S")

    def ago(self, moment: datetime | str) -> str:
        moment = datetime.fromisoformat(moment) if isinstance(moment, str) else moment
        seconds = max((self.switch.clock.now() - moment).total_seconds(), 0)
        size, unit = next(
            (s, u)
            for s, u in ((86400, "d"), (3600, "h"), (60, "min"), (1, "s"))
            if seconds >= s or s == 1
        )
        return f"{int(seconds // size)} {unit}"

    def page(self, name: str, status: int = 200, **values: object) -> web.Response:
        return self.with_cookie(pages.page(f"console/{name}.html", status, visit=self, **values))

    def redirect(self, path: str) -> web.Response:
        return self.with_cookie(web.Response(status=303, headers={"Location": path}))

    def with_cookie(self, response: web.Response) -> web.Response:
        if self.request.cookies.get(_COOKIE) != self.token:
            is_secure = self.request.secure or self.switch.setup.config.gateway.behind_proxy
            response.set_cookie(
                _COOKIE,
                self.token,
                path="/console",
                httponly=True,
                samesite="Strict",
                secure=is_secure,
            )
        return response

    async def take_form(self) -> bool:
        """False if the form did not come from one of our pages."""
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
        return self.page(
            "problem", 403, problem="That form has expired. Go back, reload it, and try again."
        )


def for_operators(handler: Callable[[Visit], Awaitable[web.Response]]) -> Handler:
    @wraps(handler)
    async def guarded(request: web.Request) -> web.Response:
        visit = Visit(request)
        now = visit.switch.clock.now()
        visit.operator = visit.operator or await visit.switch.store.read(
            lambda session: operators.signed_in(session, visit.token, visit.hashes(), now) or ""
        )
        if not visit.operator:
            await visit.switch.audit(
                visit.event("view", outcome="not signed in", status=401), required=False
            )
            return visit.page("sign-in", 401, problem="")
        if request.method == "POST" and not await visit.take_form():
            return await visit.forged()
        return await handler(visit)

    return guarded


@routes.post("/console/sign-in")
async def sign_in(request: web.Request) -> web.Response:
    visit = Visit(request)
    if not await visit.take_form():
        return await visit.forged()
    name, now = visit.form.get("name", ""), visit.switch.clock.now()
    stored = visit.hashes().get(name)
    async with _hashing:
        is_right = await asyncio.to_thread(
            operators.is_password, visit.form.get("password", ""), stored
        )
    # A name that is no operator's may be a password in the wrong box, so it is not logged.
    visit.operator = name if stored else ""

    def attempt(session: Session) -> str:
        is_locked = bool(stored) and operators.is_locked(session, name)
        if stored and is_right and not is_locked:
            log.append(session, now, visit.event("sign-in"))
            return operators.open_session(session, name, stored, now)
        if stored:
            operators.note_failure(session, name, now)
        log.append(
            session,
            now,
            visit.event("sign-in", outcome="locked" if is_locked else "failed", status=401),
        )
        return ""

    if token := await visit.switch.store.write(attempt):
        visit.token = token
        return visit.redirect("/console")
    visit.operator = ""
    problem = "The name or password is wrong, or the account is locked after five failures."
    return visit.page("sign-in", 401, problem=problem)


@routes.post("/console/sign-out")
@for_operators
async def sign_out(visit: Visit) -> web.Response:
    def close(session: Session) -> None:
        operators.close_session(session, visit.token)
        log.append(session, visit.switch.clock.now(), visit.event("sign-out"))

    await visit.switch.store.write(close)
    return visit.redirect("/console")
