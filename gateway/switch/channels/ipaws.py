"""Submitting CAP to IPAWS-OPEN, so that phones sound once, and it is known whether they did."""

from datetime import datetime, timedelta

import aiohttp
from msgspec.structs import replace

from gateway.amber.lifecycle.case import Edition
from gateway.amber.lifecycle.editions import ALERT, CANCEL, UPDATE
from gateway.formats import soap
from gateway.formats.alert import cap, ipaws
from gateway.formats.alert.ipaws import Status
from gateway.formats.xml import media, parsing
from gateway.formats.xml.namespaces import Element
from gateway.formats.xml.parsing import UnreadableError
from gateway.switch import peer_reply
from gateway.switch.channels.base import Attempt, Client, Receipt, Result, receipt_of
from gateway.switch.peer_reply import Outcome

_FRESH = timedelta(minutes=4)
"""IPAWS takes a message whose `sent` is within five minutes."""
_SENT = {"EAS": "500", "WEA": "600"}
_TOO_FAR_OFF = "303"
_UNKNOWN = "the outcome is not known"


async def send(client: Client, attempt: Attempt) -> Result:
    if attempt.bulletin.test and not client.peer.is_lab:
        return Result(Outcome.REFUSED, Receipt("a test goes to the lab only"))
    before, chain = receipt_of(attempt.delivery), _chain(attempt)
    if attempt.bulletin.form is None and not chain:
        return Result(Outcome.DELIVERED, Receipt("IPAWS never had the alert; nothing was sent"))
    receipt = _stamped(client, attempt, before, chain)
    assert receipt.stamp is not None
    bulletin = replace(attempt.bulletin, editions=[*chain, receipt.stamp])
    alert = cap.write(bulletin, attempt.base_url, silent=receipt.is_silent)
    assert client.peer.signer is not None
    call = ipaws.post_cap(alert, client.channel.username, client.channel.cog_id, client.peer.signer)
    await attempt.save(receipt)
    try:
        status, answer, wait = await _post(client, call, "postCAP")
    except (aiohttp.ClientConnectorError, aiohttp.ConnectionTimeoutError):
        await attempt.save(before)
        raise
    return _result(status, answer, wait, receipt, before)


async def check(client: Client) -> Result:
    assert client.peer.signer is not None
    call = ipaws.ping(client.channel.username, client.channel.cog_id, client.peer.signer)
    status, answer, _ = await _post(client, call, "getRequest")
    if status == 200 and answer is not None and ipaws.is_pong(answer):
        return Result(Outcome.DELIVERED, Receipt("IPAWS answered PONG; no alert was sent"))
    return Result(Outcome.REFUSED, Receipt(f"IPAWS did not answer PONG (status {status})"))


def _chain(attempt: Attempt) -> list[Edition]:
    """What IPAWS has, or may have, of this alert since its last cancel."""
    chain: list[Edition] = []
    for receipt in map(receipt_of, attempt.earlier):
        if receipt.stamp:
            stamps = [*chain, *receipt.earlier_stamps, receipt.stamp]
            chain = [] if receipt.stamp.kind == CANCEL else stamps
    return chain


def _stamped(client: Client, attempt: Attempt, before: Receipt, chain: list[Edition]) -> Receipt:
    """After a try with no known outcome, the same message goes again for as long as it may.

    With a new time or new facts it is another message to IPAWS. That one stays off phones.
    """
    bulletin, edition, last = attempt.bulletin, attempt.bulletin.edition, before.stamp
    is_fresh = last and client.now - datetime.fromisoformat(last.sent) < _FRESH
    if last and is_fresh and last.identifier.startswith(f"{edition.identifier}-"):
        return before
    kind = CANCEL if bulletin.form is None else UPDATE if chain else ALERT
    sent = cap.time(client.now.astimezone(datetime.fromisoformat(edition.sent).tzinfo))
    identifier = f"{edition.identifier}-{attempt.delivery.id}-{attempt.delivery.attempts}"
    may_have_sounded = before.may_have_sounded or bool(before.stamp and not before.is_silent)
    is_silent = kind != CANCEL and (may_have_sounded or (bool(chain) and not bulletin.sounds_again))
    stamp = Edition(identifier, sent, kind, edition.sender)
    # Only the first can be on phones, and an outage must not make the list grow without end.
    earlier = before.earlier_stamps or tuple(filter(None, [last]))
    return Receipt(_UNKNOWN, stamp, earlier, is_silent, may_have_sounded)


async def _post(client: Client, call: bytes, action: str) -> tuple[int, Element | None, float]:
    headers = {"Content-Type": soap.MEDIA_TYPE, "SOAPAction": f'"{ipaws.SERVICE}{action}"'}
    response, body = await client.post(call, headers)
    wait = peer_reply.seconds_to_wait(response.headers, client.now)
    try:
        answer = parsing.parse(*media.root_part(body, response.headers.get("Content-Type", ""))[:2])
    except (UnreadableError, ValueError):
        return response.status, None, wait
    is_read = soap.is_envelope(answer) and response.status not in (401, 429)
    return soap.status_of(answer, response.status) if is_read else response.status, answer, wait


def _result(
    status: int, answer: Element | None, wait: float, receipt: Receipt, before: Receipt
) -> Result:
    """A refusal says nothing of an earlier try, so what was known before it is kept."""
    statuses = ipaws.statuses(answer) if answer is not None and status == 200 else []
    codes = {each.code for each in statuses if not each.is_error}
    errors = [each for each in statuses if each.is_error]
    is_out = not codes.isdisjoint(_SENT.values())
    if is_out or ("300" in codes and not any(each.code[0] in "23" for each in errors)):
        return _accepted(statuses, receipt)
    if errors or 400 <= status < 500:
        text = f"refused with {', '.join(each.code for each in errors) or status}"
        text += "; an earlier try may have gone out" if before.stamp else ""
        is_for_now = status in (401, 408, 429) or [e.code for e in errors] == [_TOO_FAR_OFF]
        return Result(
            Outcome.AGAIN if is_for_now else Outcome.REFUSED, replace(before, text=text), wait
        )
    return Result(Outcome.AGAIN, replace(receipt, text=f"{_UNKNOWN} (status {status})"), wait)


def _accepted(statuses: list[Status], receipt: Receipt) -> Result:
    """No error does not mean sent: only the codes 500 and 600 do."""
    outcomes = {}
    for name, sent in _SENT.items():
        own = [each for each in statuses if each.code[0] == sent[0]]
        is_sent = any(each.code == sent and not each.is_error for each in own)
        codes = f" ({', '.join(each.code for each in own)})" if own else ""
        outcomes[name] = "sent" if is_sent else f"not sent{codes}"
    if receipt.is_silent and outcomes["WEA"] != "sent":
        is_doubtful = receipt.may_have_sounded
        outcomes["WEA"] = (
            "not known, as an earlier try may have sounded" if is_doubtful else "blocked"
        )
    text = "; ".join(f"{name} {outcome}" for name, outcome in outcomes.items())
    is_short = any(outcome.startswith("not") for outcome in outcomes.values())
    is_a_cancel = receipt.stamp is not None and receipt.stamp.kind == CANCEL
    news = text if is_short and not is_a_cancel else ""
    return Result(Outcome.DELIVERED, replace(receipt, text=text), news=news)
