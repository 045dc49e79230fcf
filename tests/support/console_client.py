"""An operator's browser in plain HTTP, and a gateway that has something to show."""

import re
from datetime import timedelta
from hashlib import scrypt
from urllib.parse import urlencode

from lxml import html

from gateway.operators import accounts
from gateway.store.session import opened
from gateway.store.tables import log, sign_ins
from tests.support.messages import GIF, alert, at, child, envelope, mail, peer, suspect, vehicle
from tests.support.paths import ROOT
from tests.support.peers import table
from tests.support.servers import NOW, eventually

PASSWORD = "correct horse ñ"
_SALT = bytes(range(16))
_DERIVED = scrypt(PASSWORD.encode(), salt=_SALT, n=2**14, r=8, p=5, dklen=32)
_HASH = f"scrypt${_SALT.hex()}${_DERIVED.hex()}"
CONFIG = (
    '[gateway]\nori = "AZGATEWAY"\n'
    f'[[operators]]\nname = "dispatch"\npassword_hash = "{_HASH}"\n'
    + peer("phoenix", sends_as=["AZ*"], receives=["AZ*"])
    + peer("national", receives=["DC*", "VA*"])
)
ROLES = ("dispatcher", "coordinator", "administrator")
STAFF = (
    "".join(
        table("[operators]", name=name, password_hash=_HASH, roles=[role], ori=ori, **more)
        for name, role, ori, more in (
            *((role, role, "AZ0072300", {}) for role in ROLES),
            ("terminal", "dispatcher", "NM0010100", {"idle_lock": False}),
            ("clearinghouse", "coordinator", "AZDPS0000", {}),
            ("santa-fe", "coordinator", "NM0010100", {}),
        )
    )
    + CONFIG
)
SAMPLE = (ROOT / "samples" / "valid" / "aa-standardized.xml").read_text("utf-8")
TOTP_KEY = "A" * 32
MARKUP = '"><i id=x>'


class Page:
    def __init__(self, response):
        self.status, self.headers, self.body = response.status, response.headers, response.body
        is_html = "html" in self.headers.get("content-type", "")
        self.root = html.fromstring(response.text) if is_html and response.body.strip() else None

    @property
    def text(self):
        return _words(self.root.find(".//main"))

    def texts(self, selector):
        return [_words(each) for each in self.root.cssselect(selector)]

    def link(self, words):
        return next(a.get("href") for a in self.root.iter("a") if words in a.text_content())

    def rows(self, label):
        """Of the first table with this label, each by its column headings."""
        for found in self.root.xpath("//table[@aria-label=$label]", label=label):
            headings = found.xpath(".//th/text()")
            rows = found.xpath("tbody/tr")
            return [dict(zip(headings, map(_words, row), strict=True)) for row in rows]
        return []


def _words(element):
    return " ".join(element.text_content().split())


class Visitor:
    def __init__(self, gateway):
        self.gateway, self.cookie, self.csrf = gateway, "", ""

    def _request(self, method, path, body, headers):
        headers = {name.replace("_", "-"): value for name, value in headers.items()}
        page = Page(self.gateway.request(method, path, body, {"Cookie": self.cookie, **headers}))
        self.cookie = page.headers.get("set-cookie", self.cookie).partition(";")[0]
        if page.root is not None:
            self.csrf = next(iter(page.root.xpath("//input[@name='csrf']/@value")), self.csrf)
        return page

    def get(self, path="/console", **headers):
        return self._request("GET", path, None, headers)

    def post(self, path, headers=None, **form):
        if not self.csrf:
            self.get("/console/records")
        body = urlencode({"csrf": self.csrf, **form}).encode()
        sent = {"Content-Type": "application/x-www-form-urlencoded", **(headers or {})}
        return self._request("POST", path, body, sent)

    def submit(self, path, button, **changes):
        """The page's main form as a browser would post it, with these boxes changed."""
        form = dict(self.get(path).root.find(".//main").xpath(".//form")[0].form_values())
        form = {name: value for name, value in (form | changes).items() if value is not None}
        return self.post(path, **form, **{button: ""})

    def sign_in(self, name="dispatch", password=PASSWORD, **form):
        page = self.post("/console/sign-in", name=name, password=password, **form)
        if page.status == 303:
            self.csrf = ""
        return page

    def crawl(self):
        """Every page and image that links lead to, by its path; of the log, each entry."""
        pages, waiting = {}, ["/console"]
        while waiting:
            if (path := waiting.pop()) not in pages:
                page = pages[path] = self.get(path)
                found = [] if page.root is None else page.root.xpath("//a/@href | //img/@src")
                waiting += [each for each in found if each.startswith("/console")]
        return pages


def signed_in(gateway, name="dispatch"):
    """Without the form, as hashing a password takes a noticeable time."""
    visitor = Visitor(gateway)
    with opened(gateway.database) as session, session.writing():
        token = accounts.open_session(session, name, _HASH, gateway.clock.now())
        if name != "dispatch":
            sign_ins.set_second_factor(session, name, sign_ins.SecondFactor(TOTP_KEY, 0, []))
            sign_ins.note_activity(session, token, gateway.clock.now())
    visitor.cookie = f"nlets_console={token}"
    return visitor


def audited(gateway):
    with opened(gateway.database) as session, session.reading():
        entries = log.entries(session, "door IN ('console', 'command')", [], 1000, "ASC")
    return [(e.event.actor, e.event.action, e.event.reference, e.event.outcome) for e in entries]


def busy_day(start, closed_port):
    """Two live alerts, a canceled one, an overdue YQ, a dead peer and a parked message."""
    push_url = f"http://127.0.0.1:{closed_port}/nlets"
    gateway = start(CONFIG + peer("santa-fe", receives=["NM*"], push_url=push_url))
    phoenix = gateway.as_peer("phoenix")
    request = at("n2:InquiryDescriptionText", "RNO/1.PRI/U.NIC/M123456789")
    hostile = child(f"Tam {MARKUP}", "2012-11-30", weight="", hair=MARKUP * 30, place=MARKUP)
    for message in (
        SAMPLE,
        re.sub(">Activate<", ">Update<", SAMPLE).replace("48 lbs", "52 lbs"),
        alert(child("Perrin Oakhollow", photo=GIF), id="26-0409", to=("AZ", "NM")),
        alert(id="26-0409", status="Cancel"),
        alert(vehicle(MARKUP), hostile, suspect(MARKUP), id=MARKUP, control=MARKUP),
        envelope("YQ", request, "Inquiry", to=("NM0010100",)),
        mail(f"</pre>{MARKUP}" + "W" * 300, to=("AZ", "UT")),
    ):
        assert phoenix.nlets(message).status == 200
    phoenix.mail("AZ")
    gateway.restart(NOW + timedelta(hours=2, minutes=5))
    assert gateway.as_peer("phoenix").nlets(MARKUP).status == 400

    def has_tried():
        with opened(gateway.database) as session, session.reading():
            return session.rows("SELECT 1 FROM deliveries WHERE attempts > 0 AND error <> ''")

    eventually(has_tried)
    return gateway
