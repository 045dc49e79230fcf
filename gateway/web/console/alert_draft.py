"""An alert while a coordinator edits it: read from the posted form, checked and previewed."""

import re
from base64 import b64encode
from datetime import datetime, timedelta
from secrets import token_hex

from msgspec import Struct
from msgspec.structs import replace

from gateway.amber import times
from gateway.amber.alert import Alert, Source, Topic
from gateway.amber.lifecycle import steps
from gateway.amber.lifecycle.case import Case
from gateway.amber.public import areas, signs, texts
from gateway.amber.public.areas import Area
from gateway.amber.public.form import PublicAlert, public_form
from gateway.amber.public.texts import Texts
from gateway.amber.to_ncic.coding import plates_of
from gateway.config.schema import USUAL_SIGN_WIDTH
from gateway.findings import Finding, Rule
from gateway.formats import images
from gateway.formats.alert import alert_form
from gateway.formats.alert.alert_form import GROUPS, PHOTO, PLATE, PLATE_STATE, AlertForm
from gateway.formats.nlets import outgoing
from gateway.formats.nlets.envelope import Header
from gateway.formats.validation.schemas import bundled
from gateway.formats.xml import parsing
from gateway.formats.xml.parsing import UnreadableError
from gateway.ncic import hits
from gateway.ncic.context import Context
from gateway.ncic.records.change_set import ChangeSet, EmptySource
from gateway.store.session import row_number
from gateway.switch.inbound import intake
from gateway.web.console.access import Visit
from gateway.wording.numbers import squeezed

_MOST_IN_A_GROUP = 100
_ALWAYS_OFFERED = ("children", "vehicles", "suspects", "contacts")
_NOT_OF_A_DRAFT = (Rule.UNKNOWN_ALERT, Rule.LINKED)


class Preview(Struct):
    """What a draft would become."""

    findings: list[Finding]
    records: list[str] = []
    public: PublicAlert | None = None
    texts: list[tuple[str, Texts]] = []
    sign: signs.Phases = []


class Draft:
    """`case` is the alert that it is a new version of."""

    def __init__(self, visit: Visit, case: Case | None) -> None:
        self.visit, self.case = visit, case
        self.sender = case.sender if case else visit.ori
        self.state = self.sender[:2]
        self.form = AlertForm({}, f"{visit.now:%y%m%d}-{token_hex(2).upper()}")
        self.to = " ".join(case.addresses[:5]) if case else self.state
        self.areas: list[Area] = []
        self.is_test = bool(case and case.test)
        self.excluded = case.excluded if case else ()
        self.seen = case.payload if case else 0
        self.sources: dict[str, list[Source]] = {}
        self.faults: dict[str, str] = {}
        self.elsewhere = ""
        if case and case.alert:
            self.fill(case.alert)
            self.form.id = case.alert.id

    def fill(self, alert: Alert) -> None:
        number, self.form = self.form.id, alert_form.of(alert)
        self.form.id = self.form.id or number
        known = self.case and (self.case.pending.areas if self.case.pending else self.case.areas)
        self.areas = areas.targets(alert, self.sender)[0] or known or []
        own = areas.counties_of(self.state) + [Area(self.state)] * (len(self.areas) == 1)
        others = [each for each in self.areas if each not in own]
        self.elsewhere = "; ".join((a.zip_code and f"zip:{a.zip_code}") or a.name for a in others)
        renamed = {Topic.NUMBER: PLATE, Topic.STATE: PLATE_STATE}
        for group in GROUPS:
            for position, subject in enumerate(getattr(alert, group)):
                for source in subject.sources:
                    name = f"{group}-{position}-{renamed.get(source.topic, source.topic)}"
                    self.sources.setdefault(name, []).append(source)

    def take_form(self) -> None:
        """It decodes photos, so it must not run on the event loop."""
        visit, typed = self.visit, self.visit.typed
        groups = {group: self._posted(group) for group in GROUPS}
        number = self.form.id if self.case else typed("id")
        english, spanish = (visit.form.get(each, "").strip() for each in ("english", "spanish"))
        self.form = AlertForm(groups, number, english, spanish, typed("remarks"))
        self.to, self.elsewhere = typed("to").upper(), typed("elsewhere")
        self.is_test = self.case.test if self.case else "test" in visit.form
        self.seen = row_number(typed("seen"))
        self.areas = [
            a for a in areas.counties_of(self.state) if f"county-{a.county}" in visit.form
        ]
        for place in filter(None, map(str.strip, self.elsewhere.split(";"))):
            if not (found := areas.subscription(place, {self.state})):
                self.faults["elsewhere"] = f"“{place}” is no state, county or ZIP code."
            self.areas += found
        self.excluded = tuple(n for n in self.channels if f"channel-{n}" not in visit.form)

    def _posted(self, group: str) -> list[alert_form.Values]:
        subjects: list[alert_form.Values] = []
        keys = alert_form.keys_of(group)
        for position in range(_MOST_IN_A_GROUP):
            start = f"{group}-{position}-"
            values = {key: self.visit.typed(start + key) for key in keys}
            if upload := self.visit.files.get(f"{start}upload"):
                if photo := images.for_the_public(upload.file.read()):
                    values[PHOTO] = b64encode(photo).decode()
                else:
                    self.faults[f"{group}-{len(subjects)}-upload"] = "Give a JPEG, PNG or GIF."
            if values := {key: text for key, text in values.items() if text}:
                subjects.append(values)
        return subjects

    @property
    def channels(self) -> list[str]:
        peers = self.visit.switch.runtime.peers.values()
        return [each.name for each in peers if each.channel and not each.is_lab]

    def offered(self, group: str) -> list[alert_form.Values]:
        subjects = self.form.groups.get(group, [])
        is_added = self.visit.form.get("add") == group
        return subjects + [{}] * (is_added or (not subjects and group in _ALWAYS_OFFERED))

    @property
    def header(self) -> Header:
        return Header("AA", self.sender, tuple(self.to.replace(",", " ").split()))

    def body(self, status: str = "") -> str:
        runtime, now = self.visit.switch.runtime, self.visit.now.replace(microsecond=0)
        writer = alert_form.Writer(times.zone_of(self.sender, runtime.settings), now)
        is_complete = bool(self.case and not status)
        status = "Test " * self.is_test + (status or ("Update" if self.case else "Activate"))
        places = self.areas or list(filter(None, [areas.of_ncic_state(self.state)]))
        body = writer.body(
            replace(self.form, is_complete=is_complete), status, self._issued(now), places
        )
        self._check_own_words()
        self.faults |= writer.faults
        return body

    def _check_own_words(self) -> None:
        kept = squeezed(" ".join(v.get(PLATE, "") for v in self.form.groups.get("vehicles", ())))
        words = squeezed(self.form.english + self.form.spanish)
        for plate in plates_of(self.case.alert.vehicles if self.case and self.case.alert else []):
            if plate in words and plate not in kept:
                self.faults["phone text"] = f"It still has the plate {plate}."

    def _issued(self, now: datetime) -> datetime:
        """Never before the last version, whose sender's clock may be fast."""
        last = self.case and self.case.issued and self.case.issued.instant
        return max(now, last + timedelta(seconds=1)) if last else now

    def preview(self) -> Preview:
        """The very message that would be sent, run against an empty file."""
        runtime, now = self.visit.switch.runtime, self.visit.now
        try:
            root = parsing.parse(outgoing.write(self.header, self.body()).encode())
            alert = intake.understand(root, bundled(), runtime.settings, now).alert
        except UnreadableError as error:
            return Preview(error.findings)
        if not (alert and alert.children):
            return Preview([])
        context = Context(ChangeSet(EmptySource()), now, runtime.settings, test=self.is_test)
        outcome = steps.advance(Case(self.sender, "draft", now, self.is_test), alert, context)
        findings = [each for each in outcome.findings if each.rule not in _NOT_OF_A_DRAFT]
        if not (outcome.drafted and outcome.drafted.children):
            return Preview(findings)
        form, withheld = public_form(outcome.drafted, context.today)
        places = areas.targets(alert, self.sender)[0]
        channels = filter(None, (peer.channel for peer in runtime.peers.values()))
        widths = [each.sign_width for each in channels if each.kind == "webhook"]
        records = filter(None, map(context.record, filter(None, outcome.nics)))
        printed = ("\n".join(hits.printed_case(each, self.sender, context)) for each in records)
        return Preview(
            findings + withheld,
            # The numbers of a scratch file would mean nothing.
            [re.sub(r"(?m)^NIC/.*\n?", "", each).strip() for each in printed],
            form,
            [
                (each.tag, texts.texts(form, places, each))
                for each in (texts.ENGLISH, texts.SPANISH)
            ],
            signs.phases(form, min(widths, default=USUAL_SIGN_WIDTH)),
        )
