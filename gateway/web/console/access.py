"""Roles, CSRF, and the audit of what an operator sees and does."""

import hmac
import re
from collections.abc import Awaitable, Callable
from datetime import datetime, timedelta
from functools import partial, wraps
from hashlib import sha256
from secrets import token_urlsafe
from typing import TypeVar

from aiohttp import web

from gateway.config.peers import KnownPeer
from gateway.config.schema import Peer
from gateway.conformance import client
from gateway.formats.nlets import outgoing
from gateway.formats.nlets.envelope import Header
from gateway.formats.xml.parsing import MAX_BYTES
from gateway.ncic.spec.value_edits import ORI
from gateway.operators import accounts
from gateway.store.session import Session
from gateway.store.tables import confirmations, sign_ins
from gateway.store.tables.log import Endpoint, Event
from gateway.switch.inbound.intake import Caller, Directive
from gateway.web import rendering
from gateway.web.console.display import Display
from gateway.web.state import SWITCH, Handler

T = TypeVar("T")

LOOKS = web.AppKey("looks", dict[tuple[str, str], datetime])
"""When an operator's watching of something was last audited."""

_COOKIE = "nlets_console"
_WATCHING = timedelta(minutes=5)
_ACTIVITY = timedelta(seconds=20)
_IMAGE = re.compile("/(photos|images)/")
ORI_COOKIE, _SAMPLE_ORI = "nlets_sandbox_ori", "AZ0072300"

EVERY_ROLE = DISPATCHER, COORDINATOR, ADMINISTRATOR = "dispatcher", "coordinator", "administrator"
VIEWER = "viewer"
"""An operator with no roles, who may look at everything and see to parked messages."""


class Visit:
    """One request of one browser. Its cookie is a session's token, or only the seed of `csrf`."""

    def __init__(self, request: web.Request) -> None:
        self.request = request
        self.switch = request.app[SWITCH]
        self.token = request.cookies.get(_COOKIE) or token_urlsafe(32)
        self.operator, self.ori = "", ""
        self.roles: tuple[str, ...] = ()
        if self.switch.runtime.is_sandbox:
            chosen = request.cookies.get(ORI_COOKIE, "")
            self.operator, self.roles = "sandbox", EVERY_ROLE
            self.ori = chosen if ORI.accepts(chosen) else _SAMPLE_ORI
        self.files: dict[str, web.FileField] = {}
        self.form: dict[str, str] = {}
        self.confirmations: list[confirmations.Confirmation] = []
        """The requests that the operator's agency has yet to answer. They head every page."""
        self.now = self.switch.clock.now()

    @property
    def csrf(self) -> str:
        return sha256(f"csrf {self.token}".encode(errors="replace")).hexdigest()

    async def identify(self) -> None:
        runtime, request = self.switch.runtime, self.request
        if runtime.is_sandbox:
            return
        find = partial(accounts.signed_in, token=self.token, now=self.now)
        found = await self.switch.store.read(partial(find, operators=runtime.config.operators))
        if found is None:
            return
        self.operator, self.ori = found.operator.name, found.operator.ori
        self.roles = () if found.must_enroll else found.operator.roles or (VIEWER,)
        is_a_person = not (self.is_refresh or _IMAGE.search(request.path))
        if is_a_person and found.last_active and self.now - found.last_active > _ACTIVITY:
            note = partial(sign_ins.note_activity, token=self.token, now=self.now)
            await self.switch.store.write(note)

    @property
    def is_refresh(self) -> bool:
        return "X-Refresh" in self.request.headers or "refresh" in self.request.query

    def may(self, *roles: str) -> bool:
        return not set(roles).isdisjoint(self.roles)

    def typed(self, name: str) -> str:
        return " ".join(self.form.get(name, "").replace("\0", "").split())

    async def send(
        self, header: Header, body: str, directive: Directive | None = None
    ) -> client.Response:
        """By the same path as a peer's message. The audit log names the operator and the ORI."""
        peer = KnownPeer(Peer(f"{self.operator} ({self.ori})", sends_as=(header.sender,)))
        caller = Caller(peer, self.request.remote or "", Endpoint.CONSOLE, directive=directive)
        answer = await self.switch.envelope(outgoing.write(header, body).encode(), caller)
        return client.Response(answer.status, answer.body, {})

    async def problem(self, status: int, problem: str) -> web.Response:
        return await self.page("problem", status, problem=problem)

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
        asked = partial(confirmations.asked_of, responder=self.ori)
        self.confirmations = await self.switch.store.read(asked) if self.may(DISPATCHER) else []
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
        is_upload = self.request.content_type == "multipart/form-data"
        try:
            # Only an operator may send photos.
            most = MAX_BYTES if self.may(COORDINATOR) and is_upload else None
            posted = await (
                self.request.clone(client_max_size=most) if most else self.request
            ).post()
        except (ValueError, LookupError):
            return False
        self.form = {name: value for name, value in posted.items() if isinstance(value, str)}
        self.files = {n: v for n, v in posted.items() if isinstance(v, web.FileField)}
        return hmac.compare_digest(
            self.form.get("csrf", "").encode(errors="replace"), self.csrf.encode()
        )

    async def forged(self) -> web.Response:
        await self.switch.audit(self.event("form", outcome="forged", status=403), required=False)
        # No cookie is set, or any site could end a session by posting here.
        problem = "That form has expired. Go back, reload it, and try again."
        return await self._rendered("problem", 403, {"problem": problem})


Page = Callable[[Visit], Awaitable[web.Response]]


def for_roles(*roles: str) -> Callable[[Page], Handler]:
    """With no roles, it is for anyone who has given a password."""

    def guard(handler: Page) -> Handler:
        @wraps(handler)
        async def guarded(request: web.Request) -> web.Response:
            visit = Visit(request)
            await visit.identify()
            try:
                if request.method == "POST" and not await visit.take_form():
                    return await visit.forged()
            except web.HTTPRequestEntityTooLarge:
                return await visit.problem(413, "That is more than a form can take.")
            refusal = await _refusal(visit, roles)
            return await handler(visit) if refusal is None else refusal

        return guarded

    return guard


for_operators = for_roles(*EVERY_ROLE, VIEWER)


async def _refusal(visit: Visit, roles: tuple[str, ...]) -> web.Response | None:
    request = visit.request
    if not visit.operator:
        event = visit.event("view", outcome="not signed in", status=401)
        await visit.switch.audit(event, required=False)
        wanted = request.raw_path if request.method == "GET" else ""
        return await visit.page("sign-in", 401, problem="", wanted=wanted)
    if roles and not visit.roles:
        return visit.redirect("/console/second-factor")
    if roles and not visit.may(*roles):
        await visit.switch.audit(visit.event("view", outcome="forbidden", status=403))
        needed = " or ".join(each for each in roles if each != VIEWER)
        return await visit.problem(403, f"This needs the role of {needed}.")
    return None
