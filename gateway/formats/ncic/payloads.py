"""NCIC transactions as structured NIEM, in both directions."""

from collections.abc import Iterator
from datetime import datetime
from itertools import islice

from lxml import etree
from msgspec import Struct
from msgspec.structs import replace

from gateway.amber import times
from gateway.findings import Finding, Rule
from gateway.formats.ncic import codecs, mapping, walker
from gateway.formats.ncic.codecs import Reading
from gateway.formats.ncic.mapping import Tree
from gateway.formats.ncic.walker import Collector
from gateway.formats.nlets.envelope import BINARY, Message
from gateway.formats.validation.diagnostics import at
from gateway.formats.xml.namespaces import Element, declarations, local, q, short
from gateway.formats.xml.parsing import UnreadableError
from gateway.formats.xml.writing import leaf, node
from gateway.ncic.handlers.supplemental import is_held
from gateway.ncic.keys import KEYS
from gateway.ncic.layout import Key
from gateway.ncic.records.record import FieldSet
from gateway.ncic.settings import Settings
from gateway.ncic.spec.codes.descriptors import ENTRY_KEYS
from gateway.ncic.spec.fields import AS_PWI, FIELDS, IDENTIFIERS_PER_MESSAGE, Fields, codes
from gateway.ncic.transaction import LIVE_HEADER, Transaction, in_messages
from gateway.wording.person import descriptors

FROM_PWI = {pwi: code for code, pwi in AS_PWI.items()}
DECLARATIONS = declarations("nc", "j", "gw")
_MAX_TRANSACTIONS = 40


class Payload(Struct, frozen=True):
    """One NIEM payload, and the keys that it stands for."""

    name: str
    keys: tuple[str, ...]
    tree: Tree = ()


PAYLOADS = (
    Payload("gw:MissingPersonEntry", ENTRY_KEYS, mapping.MISSING_PERSON),
    Payload(
        "gw:MissingPersonModification", ("MM",), (mapping.MKE, *mapping.MISSING_PERSON, mapping.VLN)
    ),
    Payload("gw:RecordCancellation", codes("XM XU"), mapping.CANCELLATION),
    Payload("gw:RecordLocate", ("LM",), mapping.LOCATE),
    Payload("gw:RecordClear", codes("CM CU"), mapping.CLEAR),
    Payload("gw:SupplementalUpdate", codes("EMN XMN EMPN XMPN EUN XUN")),
    Payload("gw:DentalUpdate", codes("ED MD XD"), (mapping.DENTAL,)),
    Payload(
        "gw:PersonWithInformationUpdate",
        codes("EMP MMP XMP"),
        (mapping.group("gw:PersonWithInformation", *mapping.PERSON_WITH_INFORMATION),),
    ),
    Payload("gw:UnidentifiedPersonEntry", codes("EUD EUL EUV"), mapping.UNIDENTIFIED_PERSON),
    Payload(
        "gw:UnidentifiedPersonModification", ("MU",), (*mapping.UNIDENTIFIED_PERSON, mapping.VLN)
    ),
    Payload("gw:ImageUpdate", codes("EIM MII XIM"), (mapping.group("nc:Image", *mapping.IMAGE),)),
    Payload(
        "gw:PersonInquiry", codes("QW QWA QWE QWF QWS QWI ZW QI QM QU QII"), mapping.PERSON_INQUIRY
    ),
    Payload("gw:VehicleInquiry", codes("QV ZV"), mapping.VEHICLE_INQUIRY),
    Payload("gw:BatchInquiry", ("QWB",)),
)
_PAYLOAD_OF = {key: payload for payload in PAYLOADS for key in payload.keys}


def _is_about_a_pwi(key: str) -> bool:
    return key[1:] in ("MP", "MPN")


def read(
    message: Message, settings: Settings, now: datetime
) -> tuple[list[Transaction], list[Finding]]:
    """The transactions to apply together, and what was changed in reading them."""
    header, body = message.header, message.body
    reading = Reading(message.text, times.zone_of(header.sender, settings), now)
    message.places = reading.places
    if header.key == "MPQ":
        return [_missing_person_query(message, reading)], reading.notes
    payload = _PAYLOAD_OF.get(header.key)
    root = body[0]
    if payload is None or root.tag != q(payload.name):
        fix = f"send {payload.name}" if payload else "use the key that goes with the payload"
        reason = f"{short(root.tag)} is not a payload of {header.key}"
        raise UnreadableError(at(root, Rule.WRONG_BODY, reason, fix))
    reader = _Reader(message, reading, reading.take(root.find(q("gw:NCICHeaderText"))).upper())
    first, *more = reader.transactions(KEYS[header.key], payload, root)
    reader.faults += islice(_unmapped(root, reading, header.key), 50)
    if len(more) > _MAX_TRANSACTIONS:
        reader.faults.append(Finding(Rule.MAXIMUM, "the payload has more than a record can hold"))
    return [replace(first, faults=tuple(reader.faults)), *more], reading.notes


def _unmapped(root: Element, reading: Reading, key: str) -> Iterator[Finding]:
    """Whatever was said and found no field is a fault, lest it be lost under an acknowledgment."""
    for element in root.iter(etree.Element):
        if element.get(q("structures:ref")):
            message, fix = f"{key} follows no reference", "write the content in its place"
        elif element in reading.used or not reading.text(element).strip():
            continue
        else:
            message = f"{key} has no field for {short(element.tag)}"
            is_image = element.tag in BINARY
            fix = "send it with EIM" if is_image else "remove it, or put it in nc:CommentText"
        yield at(element, Rule.MFC_ERROR, message, fix)


class _Reader:
    def __init__(self, message: Message, reading: Reading, header: str) -> None:
        self.message = message
        self.reading = reading
        self.header = header or LIVE_HEADER
        self.faults: list[Finding] = []

    def _collect(self, tree: Tree, parent: Element | None, *, pwi: bool = False) -> Collector:
        return Collector(self.reading, self.faults, AS_PWI if pwi else None).read(tree, parent)

    def _base(self, tree: Tree, parent: Element, *, pwi: bool = False) -> FieldSet:
        data = self._collect(tree, parent, pwi=pwi).as_base()
        return walker.renamed(data, AS_PWI) if pwi else data

    def _supplemental(self, parent: Element | None, *, pwi: bool = False) -> FieldSet:
        element = None if parent is None else parent.find(q("gw:SupplementalData"))
        data = self._collect(mapping.SUPPLEMENTAL, element, pwi=pwi).as_supplemental()
        return walker.renamed(data, AS_PWI) if pwi else data

    def transactions(self, key: Key, payload: Payload, root: Element) -> list[Transaction]:
        if key.code == "QWB":
            inquiries = (
                self._one(KEYS["QWA"], {}, self._base(mapping.PERSON_INQUIRY, each))
                for each in root.iterchildren(q("gw:PersonInquiry"))
            )
            return [replace(self._one(key, {}, FieldSet({})), batch=tuple(inquiries))]
        identity = self._identity(key, root)
        pwi = _is_about_a_pwi(key.code)
        if key.repeated:
            data = self._supplemental(root, pwi=pwi)
        else:
            data = self._base(payload.tree, root, pwi=pwi)
        if key.code in ENTRY_KEYS or key.code in ("EUD", "EUL", "EUV"):
            return self._entry(key, data, root)
        if key.code == "EMP":
            return self._person(identity, data, root.find(q("gw:PersonWithInformation")))
        deleted = {self.reading.take(e): "" for e in root.iterchildren(q("gw:DeletedFieldCode"))}
        deleted.pop("", None)
        for code in deleted.keys() & data.fields.keys():
            reason = f"{code} is both given and deleted"
            self.faults.append(Finding(Rule.DUPLICATE_FIELD, reason, code))
        transaction = self._one(key, identity, replace(data, fields={**data.fields, **deleted}))
        image = root.find(q("nc:Image"))
        if key.code == "EIM" and image is not None:
            # The format and the size are read from the image itself.
            self.reading.below(image, "BinaryFormatText")
            self.reading.below(image, "BinarySizeValue")
            text = self.reading.take(next(image.iterchildren(*BINARY), None))
            picture = self.message.picture(image)
            transaction = replace(transaction, picture=picture, picture_text=text)
        return [transaction]

    def _identity(self, key: Key, root: Element) -> Fields:
        if not key.identity:
            return {}
        named = self._collect(mapping.REFERENCE, root.find(q("gw:RecordReference"))).fields
        for way in key.identity:
            # All three of name, NIC and case number may be given; then all must agree.
            further = set() if "IMN" in way else {"NAM", "NIC", "OCA"}
            if set(way) <= named.keys() <= {*way, *further}:
                return {code: named[code] for code in (*way, *named)}
        self.faults.append(Finding(Rule.MISSING_IDENTIFIER, key.identity_demand()))
        return {}

    def _one(self, key: Key, identity: Fields, data: FieldSet) -> Transaction:
        in_a_batch = ["SEQ"] if self.message.header.key == "QWB" else []
        allowed = {*key.positional, *key.tagged, *in_a_batch}
        strays = [code for code in data.fields if code not in allowed]
        strays += [each.code for each in data.supplements if each.code not in key.repeated]
        for code in dict.fromkeys(strays):
            more = " more" if code in allowed else ""
            self.faults.append(Finding(Rule.MFC_ERROR, f"{key.code} takes no{more} {code}", code))
        fields = {code: value for code, value in data.fields.items() if code in allowed}
        identifiers = tuple(each for each in data.supplements if each.code in key.repeated)
        sender = self.message.header.sender
        return Transaction(self.header, key.code, sender, identity, fields, identifiers)

    def _entry(self, key: Key, data: FieldSet, root: Element) -> list[Transaction]:
        """An entry may carry what text needs further messages for."""
        entry = self._one(key, {}, FieldSet(data.fields))
        is_missing = key.code in ENTRY_KEYS
        identity = {c: entry.fields.get(c, "") for c in ("NAM" if is_missing else "NIC", "OCA")}
        extra = self._supplemental(root)
        more = self._in_messages("EMN" if is_missing else "EUN", identity, data, extra)
        for element in root.iterchildren(q("gw:PersonWithInformation")):
            person = self._base(mapping.PERSON_WITH_INFORMATION, element, pwi=True)
            more += self._person(identity, person, element)
        return [entry, *more]

    def _person(
        self, identity: Fields, data: FieldSet, element: Element | None
    ) -> list[Transaction]:
        extra = self._supplemental(element, pwi=True)
        named = {**identity, "PIN": data.fields.get("PIN", "")}
        entry = self._one(KEYS["EMP"], identity, FieldSet(data.fields))
        return [entry, *self._in_messages("EMPN", named, data, extra)]

    def _in_messages(
        self, key: str, identity: Fields, data: FieldSet, extra: FieldSet
    ) -> list[Transaction]:
        further = data.supplements + extra.supplements
        if len(further) <= _MAX_TRANSACTIONS * IDENTIFIERS_PER_MESSAGE:
            # A value said twice would draw ON FILE, with a record that the reject then undoes.
            further = tuple(
                each
                for position, each in enumerate(further)
                if not is_held(each, FieldSet(data.fields, further[:position]))
            )
        whole = self._one(KEYS[key], identity, FieldSet(extra.fields, further))
        return [replace(whole, identifiers=group) for group in in_messages(list(whole.identifiers))]


def _missing_person_query(message: Message, reading: Reading) -> Transaction:
    """By local name, since Nlets does not say which NIEM version, or what nesting, MPQ has."""
    body = message.body
    first = next((str(each.tag) for each in body if each.tag != q("n2:ReasonCode")), "")
    if not first or not local(first).startswith("Person") or first.startswith(q("gw:")):
        reason = "this is not the body of MPQ"
        raise UnreadableError(at(body, Rule.WRONG_BODY, reason, "send nc:PersonName"))
    sex = reading.below(body, "PersonSexCode") or reading.below(body, "PersonSexText")
    fields = {"SEX": descriptors.sex(sex) or sex}
    for code, name, codec in (
        ("NAM", "PersonName", codecs.person_name("name")),
        ("DOB", "PersonBirthDate", codecs.date("Birth")),
    ):
        if (element := body.find(f".//{{*}}{name}")) is not None:
            (read_value,) = codec.readers.values()
            fields[code] = read_value(element, reading)
    fields = {code: value for code, value in fields.items() if value}
    return Transaction(LIVE_HEADER, "MPQ", message.header.sender, fields=fields)


def write(transaction: Transaction) -> str | None:
    """The body of an envelope; None if the transaction has something that only text can say."""
    code = transaction.key
    if code == "MPQ" and not transaction.test:
        name, wrapper = "nc:Person", "Inquiry"
        content = walker.write(mapping.PERSON, FieldSet(transaction.fields))
    elif code in _PAYLOAD_OF and _is_national(transaction):
        payload = _PAYLOAD_OF[code]
        name, wrapper = payload.name, "Inquiry" if KEYS[code].inquiry else "Update"
        content = leaf("gw:NCICHeaderText", transaction.header) + _content(transaction, payload)
    else:
        return None
    attributes = f' n2:key="{code}"{DECLARATIONS}'
    return node(f"n2:NLETS{wrapper}Data", node(name, content), attributes=attributes)


def _is_national(transaction: Transaction) -> bool:
    key = KEYS[transaction.key]
    ways = {code for way in key.identity for code in way}
    fields = transaction.fields
    known = fields.keys() <= {*key.positional, *key.tagged} and transaction.identity.keys() <= ways
    # A state may have an MNP code of its own.
    return known and not (fields.get("MNP") and FIELDS["MNP"].fault(fields["MNP"]))


def _content(transaction: Transaction, payload: Payload) -> str:
    data = FieldSet({c: v for c, v in transaction.fields.items() if v}, transaction.identifiers)
    data = walker.renamed(data, FROM_PWI) if _is_about_a_pwi(transaction.key) else data
    reference = walker.write(mapping.REFERENCE, FieldSet(transaction.identity))
    content = node("gw:RecordReference", reference)
    if transaction.picture:
        binary = leaf("nc:Base64BinaryObject", transaction.picture_text)
        return content + node("nc:Image", binary, walker.write(mapping.IMAGE, data))
    content += walker.write(payload.tree, data)
    supplements = walker.write(mapping.SUPPLEMENTAL, FieldSet({}, data.supplements))
    content += node("gw:SupplementalData", supplements)
    for inquiry in transaction.batch:
        asked = walker.write(mapping.PERSON_INQUIRY, FieldSet(inquiry.fields))
        content += node("gw:PersonInquiry", asked)
    if transaction.identity:
        deleted = (code for code, value in transaction.fields.items() if not value)
        content += "".join(leaf("gw:DeletedFieldCode", code) for code in deleted)
    return content
