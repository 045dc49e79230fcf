"""CAP 1.2 in the IPAWS profile, for EAS and phones; and the Atom feed that lists it."""

from datetime import datetime, timedelta

from gateway.amber.alert import Topic
from gateway.amber.lifecycle.case import Bulletin, Case
from gateway.amber.public import texts as public_texts
from gateway.amber.public.areas import Area, geocoded
from gateway.amber.public.texts import ENGLISH, SPANISH, Language, for_phones
from gateway.formats.xml.writing import DECLARATION, escaped, leaf, node

MEDIA_TYPE = "application/cap+xml"
LIFETIME = timedelta(hours=24)
_IN_SPANISH = {
    "CAE": "Emergencia de Secuestro de Menores",
    "MEP": "Personas Desaparecidas y en Peligro",
}
# The event, its SAME code, and its class on phones.
_ABDUCTED_CHILD = ("Child Abduction Emergency", "CAE", "Amber")
_MISSING_ADULT = ("Missing and Endangered Persons", "MEP", "Public Safety")
_NAMESPACE = ' xmlns="urn:oasis:names:tc:emergency:cap:1.2"'


def time(moment: datetime) -> str:
    """CAP allows neither Z nor a fraction, and writes UTC as -00:00."""
    return moment.isoformat(timespec="seconds").replace("+00:00", "-00:00")


def page_url(base: str, number: str) -> str:
    return f"{base}/public/alerts/{number}"


def message_url(base: str, case: Case) -> str:
    return f"{page_url(base, case.number)}/cap/{len(case.editions)}"


def write(bulletin: Bulletin, base: str, *, silent: bool = False) -> str:
    """`silent` keeps it off phones."""
    *earlier, edition = bulletin.editions
    languages = (ENGLISH, SPANISH) if bulletin.form and bulletin.form.spanish else (ENGLISH,)
    references = " ".join(f"{e.sender},{e.identifier},{e.sent}" for e in earlier)
    content = (
        leaf("identifier", edition.identifier),
        leaf("sender", edition.sender),
        leaf("sent", edition.sent),
        leaf("status", "Test" if bulletin.test else "Actual"),
        leaf("msgType", edition.kind),
        leaf("scope", "Public"),
        leaf("code", "IPAWSv1.0"),
        leaf("references", references),
        *(_info(bulletin, language, base, silent) for language in languages),
    )
    return DECLARATION + node("alert", *content, attributes=_NAMESPACE)


def _info(bulletin: Bulletin, language: Language, base: str, silent: bool) -> str:
    form, language = bulletin.form, public_texts.worded_for(language, adult=bulletin.adult)
    event, code, handling = _MISSING_ADULT if bulletin.adult else _ABDUCTED_CHILD
    texts = public_texts.texts(form, bulletin.areas, language)
    contact = form.contacts[0].words if form and form.contacts else {}
    expires = datetime.fromisoformat(bulletin.edition.sent) + (LIFETIME if form else timedelta())
    parameters = {
        "EAS-ORG": "CIV",
        "WEAHandling": handling,
        "CMAMtext": texts.short,
        "CMAMlongtext": texts.long,
        "EASText": texts.spoken,
        "BLOCKCHANNEL": "NWEM",
    }
    # A test has no page, and so no photos to link to.
    photos = form.all_photos() if form and not bulletin.test else []
    return node(
        "info",
        leaf("language", language.tag),
        "<category>Rescue</category>",
        leaf("event", _IN_SPANISH[code] if language.tag == SPANISH.tag else event),
        "<urgency>Immediate</urgency><severity>Severe</severity><certainty>Likely</certainty>",
        _pair("eventCode", "SAME", code),
        leaf("expires", time(expires)),
        leaf("senderName", for_phones(contact.get(Topic.AGENCY, "")) or bulletin.sender),
        leaf("headline", for_phones(texts.headline)),
        leaf("description", texts.spoken),
        leaf("instruction", for_phones(language.instruction) if form else ""),
        leaf("web", "" if bulletin.test else page_url(base, bulletin.number)),
        leaf("contact", contact.get(Topic.TELEPHONE)),
        *(_pair("parameter", name, value) for name, value in parameters.items()),
        _pair("parameter", "BLOCKCHANNEL", "CMAS") if silent else "",
        *(
            node(
                "resource",
                leaf("resourceDesc", "Photo"),
                leaf("mimeType", photo.picture.media_type),
                leaf("uri", f"{page_url(base, bulletin.number)}/photos/{photo.picture.digest}"),
            )
            for photo in photos
        ),
        _area(bulletin.areas),
    )


def _area(areas: list[Area]) -> str:
    named = geocoded(areas)
    codes = [area.same_code for area in named]
    names = "; ".join(area.name for area in named) or "United States"
    geocodes = (_pair("geocode", "SAME", code) for code in codes or ["000000"])
    return node("area", leaf("areaDesc", names), *geocodes)


def _pair(tag: str, name: str, value: str) -> str:
    return node(tag, leaf("valueName", name), leaf("value", value))


def feed(cases: list[Case], base: str, gateway: str, updated: str) -> str:
    entries = []
    for case in cases:
        language = public_texts.worded_for(ENGLISH, adult=case.adult)
        edition, texts = case.editions[-1], public_texts.texts(case.public, case.areas, language)
        entry = node(
            "entry",
            # A reader that skips the ids it has seen must still notice an update or a cancel.
            leaf("id", f"urn:nlets-gateway:cap:{edition.identifier}"),
            leaf("title", texts.headline),
            leaf("updated", _atom_time(edition.sent)),
            leaf("summary", texts.long),
            f'<category term="{edition.kind}"/>',
            _link("alternate", MEDIA_TYPE, message_url(base, case)),
            _link("alternate", "text/html", page_url(base, case.number)),
        )
        entries.append(entry)
    head = (
        leaf("id", f"urn:nlets-gateway:feed:{gateway}"),
        leaf(
            "title",
            "Missing Person Alerts" if any(case.adult for case in cases) else "AMBER Alerts",
        ),
        leaf("updated", _atom_time(updated)),
        node("author", leaf("name", gateway)),
        _link("self", "application/atom+xml", f"{base}/public/alerts.atom"),
    )
    return DECLARATION + node(
        "feed", *head, *entries, attributes=' xmlns="http://www.w3.org/2005/Atom"'
    )


def _atom_time(sent: str) -> str:
    return sent.replace("-00:00", "Z")


def _link(relation: str, media_type: str, url: str) -> str:
    return f'<link rel="{relation}" type="{media_type}" href="{escaped(url)}"/>'
