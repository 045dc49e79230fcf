"""An email in text and HTML, with the photo. Its recipients are in the envelope only."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from datetime import datetime
from email import policy
from email.message import EmailMessage, MIMEPart
from email.utils import format_datetime, parseaddr
from html import escape
from urllib.parse import unquote, urlsplit
from zlib import crc32

import aiosmtplib

from gateway.amber.lifecycle.case import Bulletin
from gateway.amber.public import texts
from gateway.amber.public.texts import ENGLISH, SPANISH
from gateway.config.runtime import is_loopback
from gateway.formats.alert import cap
from gateway.switch.channels.base import Attempt, Client, Receipt, Result, receipt_of
from gateway.switch.peer_reply import Outcome

_MAX_PHOTOS = 4
_POLICY = policy.SMTP.clone(cte_type="7bit")
Photo = tuple[bytes, str]


async def send(client: Client, attempt: Attempt) -> Result:
    form, served = attempt.bulletin.form, receipt_of(attempt.delivery).served
    photos = [
        (data, photo.picture.media_type)
        for photo in (form.all_photos() if form else [])[:_MAX_PHOTOS]
        if (data := await attempt.photo(photo.picture.digest))
    ]
    message = _message(attempt, client.channel.sender, photos, client.now).as_bytes()
    everyone = _addresses(client)
    left = [each for each in everyone if each not in served]
    try:
        async with _connected(client) as smtp:
            sender = parseaddr(client.channel.sender)[1]
            answers, taken = await smtp.sendmail(sender, left, message) if left else ({}, "")
        codes = {address: answer.code for address, answer in answers.items()}
    except aiosmtplib.SMTPRecipientsRefused as error:
        codes, taken = {each.recipient: each.code for each in error.recipients}, ""
    except (aiosmtplib.SMTPException, OSError) as error:
        is_refused = isinstance(error, aiosmtplib.SMTPDataError) and error.code >= 500
        outcome = Outcome.REFUSED if is_refused else Outcome.AGAIN
        return Result(outcome, Receipt(_cause(error), served=served))
    deferred = [address for address, code in codes.items() if code < 500]
    if codes and not (deferred or taken or served):
        return Result(Outcome.REFUSED, Receipt("every address was refused"))
    served = tuple(each for each in everyone if each not in deferred)
    refusals = "".join(f"; {address} got {code}" for address, code in codes.items())
    taken = f"taken for {len(everyone) - len(codes)} of {len(everyone)}"
    receipt = Receipt(taken + refusals, served=served)
    if not deferred:
        return Result(Outcome.DELIVERED, receipt, news=receipt.text if codes else "")
    # A few addresses that the server defers must not keep the next edition from the others.
    is_given_up = served and attempt.is_holding_up
    return Result(Outcome.REFUSED if is_given_up else Outcome.AGAIN, receipt)


async def check(client: Client) -> Result:
    """Up to the last recipient, and no further."""
    faults = []
    try:
        async with _connected(client) as smtp:
            await smtp.mail(parseaddr(client.channel.sender)[1])
            for address in _addresses(client):
                try:
                    await smtp.rcpt(address)
                except aiosmtplib.SMTPRecipientRefused as error:
                    faults.append(f"{address} got {error.code}")
            await smtp.rset()
    except (aiosmtplib.SMTPException, OSError) as error:
        faults.append(_cause(error))
    text = "; ".join(faults) or "the server would take it for every address; nothing was sent"
    return Result(Outcome.REFUSED if faults else Outcome.DELIVERED, Receipt(text))


def _addresses(client: Client) -> list[str]:
    return list(dict.fromkeys(parseaddr(each)[1] for each in client.channel.to))


@asynccontextmanager
async def _connected(client: Client) -> AsyncIterator[aiosmtplib.SMTP]:
    """Only on loopback may the server do without STARTTLS."""
    channel, url = client.channel, urlsplit(client.channel.url)
    is_wrapped, is_plain = url.scheme == "smtps", is_loopback(url.hostname or "") and not channel.ca
    smtp = aiosmtplib.SMTP(
        hostname=url.hostname,
        port=url.port or (465 if is_wrapped else 587),
        username=channel.username or unquote(url.username or "") or None,
        password=channel.password or unquote(url.password or "") or None,
        local_hostname=parseaddr(channel.sender)[1].rpartition("@")[2],
        timeout=client.timeout_seconds,
        use_tls=is_wrapped,
        start_tls=not (is_wrapped or is_plain),
        tls_context=client.peer.push_tls,
    )
    try:
        await smtp.connect()
        yield smtp
    finally:
        # A fault at QUIT must not make a mail that was taken look as if it had not been.
        smtp.close()


def _cause(error: Exception) -> str:
    if isinstance(error, aiosmtplib.SMTPResponseException):
        return f"SMTP {error.code}"
    if "TLS" in str(error) or "SSL" in str(error):
        return "TLS failed, or the server offers none"
    return "no answer in time" if isinstance(error, TimeoutError) else "the connection failed"


def _message(attempt: Attempt, sender: str, photos: list[Photo], now: datetime) -> EmailMessage:
    bulletin, domain = attempt.bulletin, parseaddr(sender)[1].rpartition("@")[2]
    url = cap.page_url(attempt.base_url, bulletin.number)
    *earlier, own = (
        f"<{bulletin.number}.{each.id}.{crc32(each.received.encode()):x}@{domain}>"
        for each in (*attempt.earlier, attempt.delivery)
    )
    message = EmailMessage(_POLICY)
    message["From"], message["To"] = sender, "undisclosed-recipients:;"
    message["Subject"], message["Date"] = _subject(bulletin, attempt), format_datetime(now)
    message["Message-ID"], message["Auto-Submitted"] = own, "auto-generated"
    if earlier:
        message["In-Reply-To"], message["References"] = earlier[-1], " ".join(earlier)
    languages = [ENGLISH, *[SPANISH] * (not bulletin.form or bulletin.form.spanish)]
    worded = [texts.worded_for(each, adult=bulletin.adult) for each in languages]
    told = [(each.tag, texts.texts(bulletin.form, bulletin.areas, each)) for each in worded]
    message.set_content("".join(f"{each.spoken}\n\n" for _, each in told) + f"{url}\n")
    images = [f"<photo-{n}.{own[1:]}" for n in range(len(photos))]
    html = (
        f"<!doctype html><html><body><h1>{escape(told[0][1].headline)}</h1>"
        + "".join(f'<img src="cid:{each[1:-1]}" alt="Photo" height="240"> ' for each in images)
        + "".join(f'<p lang="{tag}">{escape(each.spoken)}</p>' for tag, each in told)
        + f'<p><a href="{escape(url)}">{escape(url)}</a></p></body></html>'
    )
    message.add_alternative(html, subtype="html")
    page = message.get_body(("html",))
    assert isinstance(page, MIMEPart)
    for content_id, (data, media_type) in zip(images, photos, strict=True):
        page.add_related(data, "image", media_type.partition("/")[2], cid=content_id)
    return message


def _subject(bulletin: Bulletin, attempt: Attempt) -> str:
    language = texts.worded_for(ENGLISH, adult=bulletin.adult)
    if bulletin.form is None:
        subject = f"Canceled: {language.title} {bulletin.public_id}"
    else:
        is_update = attempt.delivery.edition == "Update" and attempt.earlier
        subject = "Update: " * bool(is_update) + texts.texts(bulletin.form, [], language).headline
    # A mail reader would decode =?…?= as an encoded word.
    return " ".join(subject.replace("=?", "= ?").split())[:200]
