"""Writing an Nlets envelope, with the output stamps."""

from datetime import datetime

from lxml import etree

from gateway.formats.nlets.envelope import BODIES, Header
from gateway.formats.xml.namespaces import Element, declarations
from gateway.formats.xml.writing import DECLARATION, leaf

_DECLARATIONS = declarations("n2", "nh2")


def serialized(body: Element) -> str:
    return etree.tostring(body, encoding="unicode", with_tail=False)


def write(header: Header, body: str) -> str:
    """A message as a member submits it, without the stamps that the switch adds on the way out."""
    return _start(header) + _end(body)


def opening(header: Header, moment: datetime) -> str:
    """A stamped envelope as far as its counts, which are known last."""
    date = f"{moment.month:02}/{moment.day:02}/{moment.year:04}"
    time = f"{moment.hour:02}:{moment.minute:02}"
    return (
        f"{_start(header)}<nh2:MessageReceiveDate>{date}</nh2:MessageReceiveDate>"
        f"<nh2:MessageReceiveTime>{time}</nh2:MessageReceiveTime>"
        f"<nh2:MessageSendDate>{date}</nh2:MessageSendDate>"
        f"<nh2:MessageSendTime>{time}</nh2:MessageSendTime>"
    )


def stamped(opened: str, received_count: int, sent_count: int, body: str) -> str:
    """The whole envelope, from its `opening`."""
    count_in, count_out = received_count % 100_000, sent_count % 100_000
    return (
        f"{opened}<nh2:ReceiveMessageNumeric>{count_in:05}</nh2:ReceiveMessageNumeric>"
        f"<nh2:SendMessageNumeric>{count_out:05}</nh2:SendMessageNumeric>{_end(body)}"
    )


def _start(header: Header) -> str:
    destinations = "".join(leaf("nh2:DestinationORIID", each) for each in header.destinations)
    return (
        f'{DECLARATION}<n2:NLETS{_DECLARATIONS} n2:version="4.00">\n<n2:NLETSMessageHeader>'
        f"{leaf('nh2:MessageKeyCodeText', header.key)}{leaf('nh2:OriginatingORIID', header.sender)}"
        f"{destinations}{leaf('nh2:DocumentControlFieldText', header.control)}"
    )


def _end(body: str) -> str:
    return f"</n2:NLETSMessageHeader>\n{body}\n</n2:NLETS>\n"


def mail(key: str, text: str) -> str:
    """The body of a message that is all text: AA, AM, AML, SM or LQ."""
    wrapper, (*_, content) = BODIES[key]
    return f'<{wrapper} n2:key="{key}">{leaf(content, text)}</{wrapper}>'
