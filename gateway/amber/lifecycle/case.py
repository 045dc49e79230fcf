"""One alert through all of its versions."""

from datetime import datetime

from msgspec import Struct
from msgspec.structs import replace

from gateway.amber.alert import Alert
from gateway.amber.public.areas import Area
from gateway.amber.public.form import PublicAlert
from gateway.amber.times import When
from gateway.amber.to_ncic.draft import Draft, Drafts
from gateway.ncic.records.lookouts import Lookout
from gateway.ncic.records.record import AlertLink, Origin
from gateway.ncic.spec.characters import free_text
from gateway.recipient import Recipient

ANY, LOOKOUT, PENDING, UNMATCHED = "any", "lookout", "pending", "unmatched"


class Child(Struct, omit_defaults=True):
    """A child of a case, and the records that stand for it."""

    draft: Draft
    """As last filed: the common ancestor for the next version's merge."""
    nics: list[str] = []
    """The sender's own record first, if there is one."""


class Edition(Struct, frozen=True):
    """One CAP message."""

    identifier: str
    sent: str
    kind: str
    """Alert, Update or Cancel."""
    sender: str


class Proposal(Struct, frozen=True):
    """What the public is to be told next, and where."""

    form: PublicAlert
    areas: list[Area]
    since: datetime
    is_reminded: bool = False


class Bulletin(Struct, frozen=True, omit_defaults=True):
    """One edition, with all that a channel may know of its alert."""

    number: str
    sender: str
    public_id: str
    editions: list[Edition]
    """Since the alert last began. The last is this one."""
    form: PublicAlert | None
    areas: list[Area]
    adult: bool = False
    test: bool = False
    sounds_again: bool = False
    """A coordinator wants this update to sound phones."""

    @property
    def edition(self) -> Edition:
        return self.editions[-1]


class Case(Struct, omit_defaults=True):
    """An alert as it stands, with who has had it and what has been published."""

    sender: str
    number: str
    """Ours, and unguessable: it names the alert in URLs and CAP identifiers."""
    opened: datetime
    test: bool = False
    live: bool = True
    updated: bool = False
    """An update has come, so an activation that is not dated later is a late copy."""
    alert: Alert | None = None
    issued: When | None = None
    activated: When | None = None
    """The date of a reactivation; a cancel from before it is a late copy."""
    children: list[Child] = []
    addresses: list[str] = []
    """Every destination that a version has named."""
    recipients: list[Recipient] = []
    """Everyone who has had a version, and so gets every later one."""
    payload: int = 0
    """Names the stored message body of the newest version, for a recipient who joins late."""
    areas: list[Area] = []
    editions: list[Edition] = []
    """What has been published, oldest first."""
    public_id: str = ""
    public: PublicAlert | None = None
    """None unless the alert is live and published."""

    adult: bool = False
    lookout: Lookout | None = None
    unmatched: list[str] = []
    """Of a cancel that ended nothing: the numbers of its sender's alerts that were live then."""

    origin: Origin | None = None
    """Of an alert that another gateway relayed, and so of the records that are made from it."""

    home_label: str = ""
    """For such an alert that has no id: the number that the first gateway gave it."""
    former_children: list[Child] = []
    """Those whom a later version has taken off the alert. Their records live on."""
    pending: Proposal | None = None
    """It waits for an operator's word."""
    is_held: bool = False
    """The store was restored, so the published form may have been canceled since."""

    excluded: tuple[str, ...] = ()
    """The channels that a coordinator has left out."""

    def bulletin(self) -> Bulletin:
        """Of the newest edition. An alert that was canceled and started again begins anew."""
        start = max(n for n, each in enumerate(self.editions) if each.kind == "Alert")
        about = self.number, self.sender, self.public_id, self.editions[start:]
        return Bulletin(*about, self.public, self.areas, self.adult)

    @property
    def every_child(self) -> list[Child]:
        return self.children + self.former_children

    @property
    def shown(self) -> PublicAlert | None:
        """What the public may see now."""
        return None if self.is_held else self.public

    @property
    def label(self) -> str:
        return (self.alert and self.alert.id) or self.home_label or self.number

    @property
    def link(self) -> AlertLink:
        """What its children's records show of it."""
        if self.lookout:
            return self.lookout.alert
        return AlertLink(self.sender, self.number, self._printed_label)

    @property
    def _printed_label(self) -> str:
        return free_text(self.label[:40]).replace("/", " ")

    def watch_for(self, drafted: Drafts) -> None:
        """Make this version's vehicles and suspects those that inquiries find."""
        inferred = any(each.inferred for each in drafted.alert.described())
        sought = drafted.conveyances, drafted.suspects, drafted.adult, inferred
        link = AlertLink(self.sender, self.number, self._printed_label, *sought)
        self.lookout = Lookout(link, test=self.test)
        self.note_records()

    def note_records(self) -> None:
        """After a change of the children's records, or of the label."""
        nics = dict.fromkeys(nic for child in self.children for nic in child.nics)
        link = replace(self.link, label=self._printed_label)
        self.lookout = self.lookout and replace(self.lookout, alert=link, nics=tuple(nics))

    def standing_keys(self) -> list[str]:
        """The keys by which it is found without being named."""
        if not self.live:
            return [UNMATCHED] * bool(self.unmatched)
        sought = self.lookout.keys() if self.lookout else ()
        keys = [f"{self.sender} {ANY}", *(f"{LOOKOUT} {key}" for key in sought)]
        return keys + [PENDING] * bool(self.pending)
