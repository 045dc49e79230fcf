"""A JSON message, signed as Standard Webhooks (standardwebhooks.com, version 1.0)."""

import hmac
from base64 import b64encode
from datetime import UTC, datetime
from secrets import token_hex

from msgspec import json
from msgspec.structs import replace

from gateway.amber.lifecycle.case import Bulletin
from gateway.amber.public import signs, texts
from gateway.amber.public.areas import geocoded, postal_code
from gateway.amber.public.form import Shown
from gateway.amber.public.texts import ENGLISH, SPANISH, Language
from gateway.config.channels import webhook_key
from gateway.formats.alert import cap
from gateway.switch import peer_reply
from gateway.switch.channels.base import Attempt, Client, Receipt, Result
from gateway.switch.peer_reply import Outcome

_TYPES = {"Alert": "alert.activated", "Update": "alert.updated", "Cancel": "alert.canceled"}
_SMS, _SOCIAL = 160, 280


async def send(client: Client, attempt: Attempt) -> Result:
    bulletin, kind = attempt.bulletin, attempt.delivery.edition
    # A channel that an update's areas reach for the first time has had no activation.
    kind = "Alert" if kind == "Update" and not attempt.earlier else kind
    data = _data(
        bulletin, cap.page_url(attempt.base_url, bulletin.number), client.channel.sign_width
    )
    return await _post(client, attempt.message_id, _TYPES[kind], bulletin.edition.sent, data)


async def check(client: Client) -> Result:
    return await _post(client, f"test-{token_hex(8)}", "channel.test", cap.time(client.now), {})


async def _post(client: Client, identifier: str, kind: str, sent: str, data: object) -> Result:
    body = json.encode({"type": kind, "timestamp": sent.replace("-00:00", "Z"), "data": data})
    # The machine's own time, which the receiver holds against its clock.
    moment = str(int(datetime.now(UTC).timestamp()))
    signed = f"{identifier}.{moment}.".encode() + body
    signature = b64encode(hmac.digest(webhook_key(client.channel.secret), signed, "sha256"))
    headers = {
        "Content-Type": "application/json",
        "webhook-id": identifier,
        "webhook-timestamp": moment,
        "webhook-signature": f"v1,{signature.decode()}",
    }
    response, answer = await client.post(body, headers)
    media_type = response.headers.get("Content-Type", "")
    verdict = peer_reply.judge(response.status, media_type, answer, is_soap=False)
    verdict = replace(verdict, outcome=Outcome.REFUSED) if response.status == 410 else verdict
    wait = peer_reply.seconds_to_wait(response.headers, client.now)
    return Result(verdict.outcome, Receipt(verdict.cause or f"HTTP {response.status}"), wait)


def _data(bulletin: Bulletin, url: str, sign_width: int) -> dict[str, object]:
    """A cancel has the same keys, and names no one."""
    form = bulletin.form
    phases = signs.phases(form, sign_width) if form else []
    groups = ("children", "suspects", "conveyances", "contacts")
    return {
        "number": bulletin.number,
        "id": bulletin.public_id,
        "sender": bulletin.sender,
        "event": "MEP" if bulletin.adult else "CAE",
        "url": url,
        "areas": [{"name": a.name, "same": a.same_code} for a in geocoded(bulletin.areas)],
        **{g: [_shown(each, url) for each in getattr(form, g, ())] for g in groups},
        "photos": [f"{url}/photos/{p.picture.digest}" for p in (form.all_photos() if form else ())],
        "texts": {each.tag[:2]: _texts(bulletin, each, url) for each in (ENGLISH, SPANISH)},
        "sign": {"phases": phases, "multi": signs.multi(phases)},
    }


def _shown(shown: Shown, url: str) -> dict[str, object]:
    facts: dict[str, object] = {topic.name.lower(): words for topic, words in shown.words.items()}
    plates = [{"number": number, "state": postal_code(state)} for number, state in shown.plates]
    photos = [f"{url}/photos/{each.picture.digest}" for each in shown.photos]
    more = {"kind": shown.kind, "last_seen_time": shown.seen_at, "plates": plates, "photos": photos}
    return facts | {name: value for name, value in more.items() if value}


def _texts(bulletin: Bulletin, language: Language, url: str) -> dict[str, str]:
    form, areas = bulletin.form, bulletin.areas
    language = texts.worded_for(language, adult=bulletin.adult)
    made = texts.texts(form, areas, language)
    with_link, room = f"{made.short} {url}", _SOCIAL - len(url) - 1
    return {
        "headline": made.headline,
        "short": made.short,
        "long": made.long,
        "spoken": made.spoken,
        "sms": with_link if len(with_link) <= _SMS else made.short,
        "social": f"{texts.fitted_text(form, areas, language, room)} {url}",
    }
