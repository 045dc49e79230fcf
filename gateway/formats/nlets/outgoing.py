"""Writing an Nlets envelope, with the output stamps."""

from datetime import datetime
from functools import lru_cache

from lxml import etree
from msgspec import Struct

from gateway.formats.nlets.envelope import BODIES, Header
from gateway.formats.xml.namespaces import Element, declarations
from gateway.formats.xml.writing import DECLARATION, leaf

_DECLARATIONS = declarations("n2", "nh2")


class Stamps(Struct, frozen=True):
    """What the switch adds on the way out."""

    received: datetime
    sent: datetime
    received_count: int
    sent_count: int


def serialized(body: Element) -> str:
    return etree.tostring(body, encoding="unicode", with_tail=False)


def write(header: Header, stamps: Stamps | None, body: str) -> str:
    """Without stamps, it is a message as a member submits it."""
    destinations = "".join(leaf("nh2:DestinationORIID", each) for each in header.destinations)
    return (
        f'{DECLARATION}<n2:NLETS{_DECLARATIONS} n2:version="4.00">\n<n2:NLETSMessageHeader>'
        f"{leaf('nh2:MessageKeyCodeText', header.key)}{leaf('nh2:OriginatingORIID', header.sender)}"
        f"{destinations}{leaf('nh2:DocumentControlFieldText', header.control)}"
        f"{_stamps(stamps) if stamps else ''}</n2:NLETSMessageHeader>\n{body}\n</n2:NLETS>\n"
    )


def _stamps(stamps: Stamps) -> str:
    count_in, count_out = stamps.received_count % 100_000, stamps.sent_count % 100_000
    return (
        f"{_stamp('Receive', stamps.received)}{_stamp('Send', stamps.sent)}"
        f"<nh2:ReceiveMessageNumeric>{count_in:05}</nh2:ReceiveMessageNumeric>"
        f"<nh2:SendMessageNumeric>{count_out:05}</nh2:SendMessageNumeric>"
    )


def _stamp(kind: str, moment: datetime) -> str:
    return _stamp_of_minute(kind, moment.year, moment.month, moment.day, moment.hour, moment.minute)


@lru_cache(maxsize=64)
def _stamp_of_minute(kind: str, year: int, month: int, day: int, hour: int, minute: int) -> str:
    date = leaf(f"nh2:Message{kind}Date", f"{month:02}/{day:02}/{year:04}")
    return date + leaf(f"nh2:Message{kind}Time", f"{hour:02}:{minute:02}")


def mail(key: str, text: str) -> str:
    """The body of a message that is all text: AA, AM, AML, SM or LQ."""
    wrapper, (*_, content) = BODIES[key]
    return f'<{wrapper} n2:key="{key}">{leaf(content, text)}</{wrapper}>'
