"""Everything that one message, or one timer, does to the store. It commits as a whole."""

import logging
from collections.abc import Iterable, Iterator
from datetime import datetime

from msgspec.structs import replace

from gateway.config.runtime import RuntimeConfig
from gateway.formats.ncic.record_copy import COPY, REPORT
from gateway.formats.nlets import outgoing
from gateway.formats.nlets.envelope import NCIC, Header
from gateway.ncic.context import Context
from gateway.ncic.records.change_set import ChangeSet
from gateway.ncic.spec.dates import instant
from gateway.recipient import Recipient
from gateway.store.session import Session
from gateway.store.tables import counters, log, outbox, records
from gateway.store.tables.log import Event, Exchange
from gateway.store.tables.outbox import PARKED, WAITING, Delivery
from gateway.switch import sharing
from gateway.switch.routing import Routes
from gateway.switch.sharing import CopyMessage

NO_ROUTE = "no peer receives this address"
# Nlets puts status messages first of all. A record's copy must keep its place after its alert.
_PRIORITIES = {"SM": 0, "AA": 1, COPY: 1, REPORT: 1, "YQ": 2, "YR": 2}
_ROUTINE = 3
_MAX_DESTINATIONS = 5

# Nlets' own status messages.
WILL_FORWARD = ".02. USER OUT OF SERVICE FOR MSG TYPE, NLETS WILL FORWARD"
WILL_NOT_FORWARD = ".04. USER OUT OF SERVICE FOR MSG TYPE, NLETS WILL NOT FORWARD"

logger = logging.getLogger(__name__)


class UnitOfWork:
    """The changed records and queued mail of one log entry, which `finish` saves."""

    def __init__(self, session: Session, runtime: RuntimeConfig, now: datetime) -> None:
        self.session = session
        self.runtime = runtime
        self.now = now
        self.id = log.next_id(session)
        self._file: ChangeSet | None = None
        self.received_count = 0
        self._payloads: dict[int, str] = {}
        self._deliveries: list[Delivery] = []
        self._at = instant(now)

    @property
    def file(self) -> ChangeSet:
        """Made when it is first asked for, as a relay has no use for it."""
        self._file = self._file or ChangeSet(records.Records(self.session))
        return self._file

    def adopt(self, file: ChangeSet) -> None:
        """Changes that were decided on another connection."""
        file.source, self._file = records.Records(self.session), file

    def context(self, *, test: bool = False) -> Context:
        return Context(self.file, self.now, self.runtime.settings, test=test)

    def payload(self, body: str) -> int:
        number = counters.next_payload(self.session)
        self._payloads[number] = body
        return number

    def queue(
        self,
        header: Header,
        payload: int,
        recipients: Iterable[Recipient],
        via: tuple[str, ...] = (),
        *,
        alert: str = "",
        edition: str = "",
        state: str = WAITING,
    ) -> None:
        """`alert` is its number. Only a public form has an `edition`."""
        for each in _within_one_header(recipients):
            delivery = Delivery(
                id=counters.next_delivery(self.session),
                message=self.id,
                peer=each.peer,
                mailbox=each.mailbox,
                destination=each.destination,
                key=header.key,
                sender=header.sender,
                control=header.control,
                payload=payload,
                public=int(bool(edition)),
                priority=_PRIORITIES.get(header.key, _ROUTINE),
                via=",".join(via),
                received=self._at,
                received_count=self.received_count,
                sent_count=counters.next_sent(self.session, each.peer or each.mailbox),
                queued=self._at,
                state=state,
                error=NO_ROUTE if state == PARKED else "",
                alert=alert,
                edition=edition,
            )
            self._deliveries.append(delivery)

    def park(
        self,
        header: Header,
        payload: int,
        addresses: list[str],
        via: tuple[str, ...] = (),
        *,
        alert: str = "",
    ) -> None:
        """Keep what has no route, until an operator adds one and retries it."""
        if not addresses:
            return
        nowhere = (Recipient("", each, each) for each in addresses)
        self.queue(header, payload, nowhere, via, alert=alert, state=PARKED)
        for address in addresses:
            logger.warning("a message was parked", extra={"to": address, "cause": NO_ROUTE})
        # The reply says so too, but the reply to a relayed message ends at the relaying gateway.
        if via:
            news = f"TO {' '.join(addresses)} IS PARKED AT {self.runtime.ori}: {NO_ROUTE}"
            self.tell_sender(header, WILL_NOT_FORWARD, news)

    def tell_sender(self, about: Header, headline: str, news: str) -> None:
        # No status message about a status message, or two dead peers would feed each other.
        if about.key != "SM" and about.sender != self.runtime.ori:
            text = f"{headline}\nYOUR {about.key} {news.upper()}"
            self.tell("SM", about.sender, text, about.control)

    def tell(self, key: str, to: str, text: str, control: str = "") -> None:
        """Send an AM or SM of the gateway's own."""
        header = Header(key, self.runtime.ori, control=control)
        routes = Routes(self.runtime).to([to])
        payload = self.payload(outgoing.mail(key, text))
        self.queue(header, payload, routes.recipients)
        self.park(header, payload, routes.unknown)

    def send_copy(self, copy: CopyMessage) -> None:
        """It is for the peer's record engine, whatever addresses the peer has."""
        recipient = Recipient(copy.peer, copy.peer, NCIC)
        self.queue(copy.header, self.payload(copy.body), [recipient], copy.via, alert=copy.alert)

    def finish(self, event: Event, exchange: Exchange | None = None) -> None:
        if self._file:
            self._save(self._file)
        outbox.add(self.session, self._payloads, self._deliveries, self.now)
        log.append(self.session, self.now, event, exchange)

    def _save(self, file: ChangeSet) -> None:
        records.save(self.session, file)
        if file.changed:
            for copy in sharing.after_changes(self.session, self.runtime, self.context()):
                self.send_copy(copy)
        for notice in file.notices:
            self.tell("AM", notice.to, notice.text)


def _within_one_header(recipients: Iterable[Recipient]) -> Iterator[Recipient]:
    """The versions of one alert may between them have more destinations than a header holds."""
    for each in recipients:
        addresses = each.destination.split()
        for start in range(0, len(addresses), _MAX_DESTINATIONS):
            yield replace(each, destination=" ".join(addresses[start : start + _MAX_DESTINATIONS]))
