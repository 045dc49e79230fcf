"""Dot-delimited text, to and from a transaction."""

import re
from collections.abc import Iterator
from itertools import filterfalse, groupby, repeat

from msgspec.structs import replace

from gateway.findings import Finding, Rule
from gateway.ncic.keys import KEYS, key_for
from gateway.ncic.layout import Key
from gateway.ncic.records import image_data
from gateway.ncic.records.record import Identifier
from gateway.ncic.settings import Settings
from gateway.ncic.spec.characters import printable
from gateway.ncic.spec.fields import FIELDS, SETS, members
from gateway.ncic.spec.value_edits import TEXT
from gateway.ncic.transaction import LIVE_HEADER, Transaction

MAX_FIELDS = 2000
_MAX_WRAPPED_LENGTH = 2**16
"""No field is nearly this long, so a longer one is rejected without being taken apart."""
HEADER = re.compile(r"^[ \t]*(?=(?:[1T]N01[^.\n]{0,15}|UM|IM)\.)", re.IGNORECASE | re.MULTILINE)
_ALL_VEHICLE_DATA = "LIC-VCO"
_IMAGE = re.compile(r"\.\s{0,20}IMG/([^.]*)", re.IGNORECASE)
_AFTER_A_SPACE = re.compile(r" +\S")
_LINE_BREAK = re.compile(r"[\r\n]+")
_UPPER_CASE = str.maketrans("abcdefghijklmnopqrstuvwxyz", "ABCDEFGHIJKLMNOPQRSTUVWXYZ")


def split(text: str) -> Iterator[tuple[int, str]]:
    """Each transaction with its line. A line that starts with a header starts a transaction."""
    line = 1
    for part in HEADER.split(text):
        if part.strip():
            yield line, part
        line += part.count("\n")


def parse(text: str, settings: Settings, sender: str = "") -> Transaction:
    """Never raises: what is wrong with the form is in the transaction's `faults`.

    `sender` is the ORI for a state's short strings that name none.
    """
    text, image = _without_image(text)
    raw = text.split(".", MAX_FIELDS)
    parts = _in_national_form(list(map(_typed, raw)), settings, sender)
    header, code, ori = (printable(part[:40]) for part in [*parts, "", ""][:3])
    key = key_for(code, ori, settings)
    if len(parts) > MAX_FIELDS:
        fault = Finding(Rule.EXCESSIVE_FIELDS, f"a message may have {MAX_FIELDS} fields")
        return Transaction(header, code, ori, faults=(fault,))
    if key is None:
        return Transaction(header, code, ori)
    if key.inquiry:
        # The period of JR. before the comma ends no field.
        parts[3:] = ".".join(parts[3:]).replace(".,", ",").split(".")
    if code == "QWB":
        inquiries = (each.strip(". ") for each in ".".join(parts[3:]).split("&", MAX_FIELDS))
        batch = tuple(_numbered(header, ori, each.split(".")) for each in inquiries if each)
        return Transaction(header, code, ori, batch=batch)
    transaction = _Reader(key, parts[3:]).transaction(header, ori)
    if len(raw) == len(parts) and (period := _period_in_a_text(key, raw[3:])):
        transaction = replace(transaction, faults=(*transaction.faults, period))
    if "IMG" in transaction.fields:
        fields = {code: value for code, value in transaction.fields.items() if code != "IMG"}
        picture = image_data.read(image) if image else None
        return replace(transaction, fields=fields, picture=picture, picture_text=image)
    return transaction


def _period_in_a_text(key: Key, raw: list[str]) -> Finding | None:
    """In "SEEN WITH MR. Y" the Y would pass for the next field. Only the space gives it away."""
    values = raw[len(next(iter(key.identity), ())) :][: len(key.positional)]
    first = next((n for n, value in enumerate(values) if _AFTER_A_SPACE.match(value)), 0)
    code = key.positional[first - 1] if first else ""
    if code in FIELDS and FIELDS[code].edit is TEXT and values[first - 1][-1:].isalnum():
        return Finding(Rule.FIELD_ERROR, f"{FIELDS[code].title} cannot hold a period", code)
    return None


def _without_image(text: str) -> tuple[str, str]:
    """Base64 is the one value whose case matters."""
    match = _IMAGE.search(text) if "EIM" in text[:40].upper() else None
    if match is None:
        return text, ""
    return text[: match.start(1)] + text[match.end(1) :], image_data.unwrapped(match[1])


def _in_national_form(parts: list[str], settings: Settings, sender: str) -> list[str]:
    for profile in settings.profiles.values():
        if len(parts) > 1 and (form := profile.short_forms.get((parts[0], parts[1]))):
            return [LIVE_HEADER, form.key, *([] if form.names_its_ori else [sender]), *parts[2:]]
    # Some dispatch systems put no header before an inquiry.
    is_an_inquiry = parts[0] in KEYS and KEYS[parts[0]].inquiry
    return [LIVE_HEADER, *parts] if is_an_inquiry else parts


def _typed(part: str) -> str:
    """A field as people type it: in either case, padded, or wrapped at a space."""
    part = part.strip()
    if len(part) <= _MAX_WRAPPED_LENGTH and ("\n" in part or "\r" in part):
        part = " ".join(line.strip() for line in _LINE_BREAK.split(part))
    return part.translate(_UPPER_CASE)


def _numbered(header: str, ori: str, parts: list[str]) -> Transaction:
    number = parts[0].removeprefix("SEQ/")
    numbered = {} if "/" in number else {"SEQ": number}
    reader = _Reader(KEYS["QWA"], parts[len(numbered) :])
    reader.fields.update(numbered)
    return reader.transaction(header, ori)


class _Reader:
    def __init__(self, key: Key, parts: list[str]) -> None:
        self.key = key
        self.parts = parts
        self.fields: dict[str, str] = {}
        self.identifiers: list[Identifier] = []
        self.faults: list[Finding] = []
        self.deleted: tuple[str, ...] = ()
        """By `LIC-VCO/` (MPF 3.5); a new value in the same message takes the old one's place."""
        while self.parts and not self.parts[-1]:
            self.parts.pop()

    def transaction(self, header: str, ori: str) -> Transaction:
        key = self.key
        identity = self._identity() if key.identity else {}
        if identity or not key.identity:
            for code, value in zip(key.positional, self._take(len(key.positional)), strict=False):
                if value:
                    self._set(code, value)
            if key.repeated:
                self._repeated()
            else:
                self._tagged()
        fields = dict.fromkeys(self.deleted, "") | self.fields
        identifiers, faults = tuple(self.identifiers), tuple(dict.fromkeys(self.faults))
        return Transaction(header, key.code, ori, identity, fields, identifiers, (), faults)

    def _take(self, count: int) -> list[str]:
        taken, self.parts = self.parts[:count], self.parts[count:]
        return taken

    def _identity(self) -> dict[str, str]:
        named = [_split(part) for part in self._take(len(self.key.identity[0]))]
        if tuple(code for code, value in named if value) in self.key.identity:
            return dict(named)
        self.faults.append(Finding(Rule.MISSING_IDENTIFIER, self.key.identity_demand()))
        return {}

    def _set(self, code: str, value: str) -> None:
        if code in self.fields:
            self.faults.append(Finding(Rule.DUPLICATE_FIELD, f"{code} is given twice", code))
        self.fields[code] = value.replace(", ", ",") if code == "DCH" else value

    def _tagged(self) -> None:
        for part in filter(None, self.parts):
            code, value = _split(part)
            if code in self.key.tagged:
                self._set(code, value)
            elif code == _ALL_VEHICLE_DATA and not value and self.key.code == "MM":
                self.deleted = SETS["LIC"] + SETS["VIN"]
            elif code not in FIELDS and (self.key.positional or not self.key.tagged):
                count = 3 + len(self.key.positional) + len(next(iter(self.key.identity), ()))
                reason = f"{self.key.code} has {count} fields; a value cannot hold a period"
                self.faults.append(Finding(Rule.EXCESSIVE_FIELDS, reason))
                return
            else:
                self._unknown(code)

    def _unknown(self, code: str) -> None:
        if code in FIELDS:
            self.faults.append(Finding(Rule.MFC_ERROR, f"{self.key.code} takes no {code}", code))
        else:
            known = f"{printable(code[:8])} is not a field code; " if code else ""
            reason = f"{known}each field starts with its code and a slash, and holds no period"
            self.faults.append(Finding(Rule.MFC_ERROR, reason))

    def _repeated(self) -> None:
        """MPF 8.7: single values may follow one code, but each set starts with its own."""
        current = ""
        while self.parts:
            part = self.parts.pop(0)
            code, value = _split(part)
            if code in self.key.repeated:
                values = [value]
                while len(values) < len(members(code)):
                    is_member = self.parts and _split(self.parts[0])[0] not in self.key.repeated
                    values.append(self.parts.pop(0) if is_member else "")
                self.identifiers.append(Identifier(code, tuple(values)))
                current = "" if code in SETS else code
            elif part and current and not code:
                # No such value has a slash, so a mistyped field code cannot pass for a mark.
                self.identifiers.append(Identifier(current, (part,)))
            elif part:
                self._unknown(code)


def _split(part: str) -> tuple[str, str]:
    code, slash, value = part.partition("/")
    return (code.strip(), value.strip()) if slash else ("", part)


def render(transaction: Transaction, settings: Settings) -> str:
    """One line that `parse` reads back as the same transaction."""
    start = f"{transaction.header}.{transaction.key}.{transaction.ori}"
    if transaction.batch:
        inquiries = (
            ".".join([each.fields.get("SEQ", ""), *_tagged_parts(each, ("SEQ",))])
            for each in transaction.batch
        )
        return f"{start}.{'&'.join(inquiries)}"
    key = key_for(transaction.key, transaction.ori, settings)
    positional = key.positional if key else ()
    # XML may name a record by all three identifiers, but text has room for one pair.
    named = transaction.identity
    ways = (way for way in (key.identity if key else ()) if named.keys() >= set(way))
    parts = [f"{code}/{named[code]}" for code in next(ways, named)]
    parts += map(transaction.fields.get, positional, repeat(""))
    parts += _tagged_parts(transaction, positional)
    for code, identifiers in groupby(transaction.identifiers, lambda each: each.code):
        for position, identifier in enumerate(identifiers):
            lead = f"{code}/" if position == 0 or code in SETS else ""
            parts.append(lead + ".".join(identifier.values))
    if transaction.picture:
        parts.append(f"IMG/{transaction.picture_text or f'<image {transaction.picture.digest}>'}")
    return ".".join([start, *parts])


def _tagged_parts(transaction: Transaction, skipped: tuple[str, ...]) -> list[str]:
    fields = transaction.fields
    return [f"{code}/{fields[code]}" for code in filterfalse(set(skipped).__contains__, fields)]
