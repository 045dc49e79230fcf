"""A state with its agencies and broadcasters, and what the public can fetch from it."""

from lxml import etree

from tests.support.messages import SENDER, at, peer
from tests.support.schemas import assert_valid

NS = {
    "atom": "http://www.w3.org/2005/Atom",
    "cap": "urn:oasis:names:tc:emergency:cap:1.2",
    "ds": "http://www.w3.org/2000/09/xmldsig#",
}
STATE = (
    '[gateway]\nori = "AZGATEWAY"\n[public]\napproval = "none"\n'
    + peer("phoenix", sends_as=["AZ00723*"], receives=[SENDER])
    + peer("arizona", receives=["AZ"])
    + peer("radio", public=True, areas=["AZ"])
)
_TARGETS = {
    "zip": "nc:LocationPostalCode",
    "county": "nc:LocationCountyName",
    "county_code": "nc:LocationCountyCode",
    "state": "nc:LocationStateName",
    "postal": "nc:LocationStateUSPostalServiceCode",
}


def target(**places):
    content = "".join(at(_TARGETS[kind], words) for kind, words in places.items())
    return f"<n2-aa:AmberAlertDisseminationTarget>{content}</n2-aa:AmberAlertDisseminationTarget>"


def short_message(text, language=None):
    xml = at("n2-aa:AmberAlertShortMessage/nc:MessageText", text)
    tagged = f'<nc:MessageText xml:lang="{language}">'
    return xml if language is None else xml.replace("<nc:MessageText>", tagged)


def send(gateway, envelope):
    reply = gateway.as_peer("phoenix").nlets(envelope)
    assert reply.status == 200, reply.text
    return reply


def rules(reply):
    return reply.values("gw:FindingRuleID")


def mail(gateway, name, mailbox=None):
    """A peer's messages, which must be valid whatever else a test asks of them."""
    messages = gateway.as_peer(name).mail(mailbox or name)
    for message in messages:
        assert_valid(message.body)
    return messages


class Entry:
    """An entry of the feed, and the CAP message that it links to."""

    def __init__(self, gateway, element):
        def path(media_type):
            url = element.find(f"atom:link[@type='{media_type}']", NS).get("href")
            return url[url.index("/public/") :]

        self.id = element.findtext("atom:id", namespaces=NS)
        self.cap_path, self.page_path = path("application/cap+xml"), path("text/html")
        self.cap = gateway.get(self.cap_path)
        assert self.cap.status == 200
        self.root = etree.fromstring(self.cap.body)

    def all(self, name):
        return [each.text for each in self.root.iterfind(f".//cap:{name}", NS)]

    def named(self, name):
        """The values of a parameter, of which each language has one."""
        path = f"//cap:parameter[cap:valueName='{name}']/cap:value/text()"
        return self.root.xpath(path, namespaces=NS)

    @property
    def geocodes(self):
        return self.all("info[1]/cap:area/cap:geocode/cap:value")

    @property
    def reference(self):
        return ",".join(self.all(name)[0] for name in ("sender", "identifier", "sent"))

    @property
    def references(self):
        return " ".join(self.all("references")).split()

    @property
    def photo_paths(self):
        return [url[url.index("/public/") :] for url in self.all("uri")]


def entries(gateway):
    feed = etree.fromstring(gateway.get("/public/alerts.atom").body)
    return [Entry(gateway, each) for each in feed.iterfind("atom:entry", NS)]


def published(gateway, envelope):
    """The entry for the only alert of this gateway, after this version of it."""
    send(gateway, envelope)
    [entry] = entries(gateway)
    return entry


def outlets(gateway):
    """The text of everything that the public gets of the only alert."""
    [entry] = entries(gateway)
    return {
        "feed": gateway.get("/public/alerts.atom").text,
        "CAP": entry.cap.text,
        "poster": gateway.get(entry.page_path).text,
        "broadcaster": "".join(message.text for message in mail(gateway, "radio")),
    }
