"""What a form's label means. It is read word by word, since no list could hold every label."""

import re
from enum import StrEnum
from functools import lru_cache

from msgspec import Struct

from gateway.amber.alert import Topic
from gateway.wording.lexicon import FILLER, Lexicon, words

MAX_WORDS = 8
_MAX_LENGTH = 200


class Subject(StrEnum):
    """Whom or what a label is about. Of two in one label, the earlier here decides."""

    CRAFT = "<craft>"
    PLATE = "<plate>"
    VEHICLE = "<vehicle>"
    WITNESS = "<witness>"
    OFFICIAL = "<official>"
    ABDUCTOR = "<abductor>"
    COMPANION = "<companion>"
    RELATIVE = "<relative>"
    SUSPECT = "<suspect>"
    CHILD = "<child>"
    EITHER = "<subject>"
    """Police call both a suspect and a missing person the subject."""
    INCIDENT = "<incident>"
    OTHER_VEHICLE = "<other vehicle>"


class Field(StrEnum):
    """What a label may ask for that is no topic of a description."""

    ALIAS = "alias"
    LICENSE = "license"
    LICENSE_STATE = "license state"
    DATE = "date"
    TIME = "time"
    ID = "id"
    CASE = "case"
    STATUS = "status"
    SHORT_MESSAGE = "short message"
    REMARKS = "remarks"
    SIGNATURE = "signature"
    ADDRESS = "address"
    TYPE = "type"
    ROLE = "role"


_SUBJECTS: dict[str, str] = {
    Subject.CHILD: """child, childs, children, childrens, victim, victims, vic, vict, juvenile,
        juveniles, juv, minor, minors, missing, missing person, missing persons, missing adult, mp,
        abductee, abductees, kid, kids, youth, infant, baby, student, teen, endangered person,
        person to be located, person missing, abducted person, who is missing, person abducted""",
    Subject.SUSPECT: """suspect, suspects, susp, sus, doer, offender, offenders, perpetrator, perp,
        poi, person of interest, persons of interest, actor, defendant, accused, wanted person""",
    Subject.ABDUCTOR: """abductor, abductors, kidnapper, abducted by, taken by, kidnapped by,
        abducting, taking parent, non custodial, noncustodial, who took, person who took, who is the
        suspect, who is suspect, taker, person responsible, removed by""",
    Subject.COMPANION: """companion, companions, accompanied by, accompanying, in the company of, in
        company of, in company with, be with, child with, seen with, last seen with, traveling with,
        travelling with, believed with, associate, associated person, accomplice, driver""",
    Subject.EITHER: "subject, subjects, subj, adults",
    Subject.RELATIVE: """mother, mothers, father, fathers, parent, parents, guardian, guardians,
        mom, dad, uncle, aunt, grandmother, grandfather, grandparent, stepfather, stepmother,
        girlfriend, boyfriend, wife, husband, brother, sister, sibling, siblings, cousin, relative,
        next of kin, family, custodian, caregiver, babysitter, friend, owner, registered owner,
        spouse, who has custody, teacher, other children""",
    Subject.WITNESS: """witness, witnesses, complainant, comp, compl, who is calling, reporting
        party, reporting person, person reporting, reported by, rp, caller, reporter, informant,
        seen by, last seen by""",
    Subject.OFFICIAL: """officer, officers, investigator, detective, deputy, trooper, agent, sgt,
        sergeant, supervisor, contact, contacts, call, dispatcher, coordinator, pio, media,
        submitted by, approved by, issued by, authorized by, sent by, requested by, prepared by,
        completed by, entered by, requestor, requester, badge, tips, tips to, poc, official,
        for more information, anyone with information, anyone having information""",
    Subject.VEHICLE: """vehicle, vehicles, veh, car, cars, auto, automobile, conveyance, truck,
        transportation, transport, mode of travel, method of travel, driving, traveling in""",
    Subject.PLATE: """plate, plates, tag, tags, license, licence, lic, lp, lpn, l/p, plt,
        registration, reg, marker""",
    Subject.CRAFT: "boat, vessel, aircraft",
    Subject.INCIDENT: """abduction, incident, occurrence, occurred, occ, disappearance, last seen,
        last known, last contact, abducted, taken, event, child abduction""",
}
_ASKED: dict[str, str] = {
    Topic.NAME: "name, names, nam, who, who is",
    Topic.GIVEN_NAME: "first, first name, given, given name, given names, forename, fname",
    Topic.MIDDLE_NAME: "middle, middle name, middle initial, mi, mid",
    Topic.SURNAME: "last, last name, surname, family name, lname",
    Topic.SUFFIX: "suffix",
    Topic.BIRTH_DATE: """dob, d o b, birth, date of birth, birth date, birthdate, birthday, born,
        born on, date born, bday""",
    Topic.AGE: "age, ages, aged, yrs old, years old, how old, age in years, yoa",
    Topic.SEX: "sex, gender, m/f, male/female, boy/girl, boy or girl, male or female",
    Topic.RACE: """race, rac, race/ethnicity, race ethnicity, race or ethnicity, ethnicity/race,
        race and ethnicity, descent""",
    Topic.ETHNICITY: "ethnicity, etn, ethnic origin, ethnic",
    Topic.HEIGHT: "height, hgt, ht, stands, tall, how tall, stature, length",
    Topic.WEIGHT: "weight, how heavy, wgt, wt, weighs, lbs, pounds",
    Topic.HAIR: "hair, hai",
    Topic.HAIR_LENGTH: "hair length, hair style, hairstyle, length of hair",
    Topic.EYES: "eye, eyes",
    Topic.EYEWEAR: "eyewear",
    Topic.SKIN: "skin, skin tone, complexion, skn",
    Topic.BUILD: "build",
    Topic.CITIZENSHIP: "citizenship",
    Topic.SSN: "ssn, soc, social security",
    Topic.MARKS: """smt, scars, marks, tattoos, scars/marks, scars/marks/tattoos, marks/scars,
        scars marks tattoos, scars marks and tattoos, scars marks, distinguishing features,
        identifying features, distinguishing characteristics, identifying characteristics""",
    Topic.MEDICAL: "medical, medical condition, medical conditions, medical needs, medication",
    Topic.JEWELRY: "jewelry",
    Topic.CLOTHING: "clothing, clothes, wearing, last seen wearing, lsw, attire, dressed in, wore",
    Topic.DESCRIPTION: """description, descr, looks like, descriptions, desc, other, identifiers,
        descriptors""",
    Topic.CAUTION: "caution, cautions",
    Topic.NIC: "nic, ncic, ncic nic, ncic entry",
    Topic.LAST_SEEN: "missing since, dlc, last seen on, date missing, missing date, missing on",
    Topic.PLACE: """location, loc, place, where, missing from, last seen at, taken from, abducted
        from, last seen in, last seen near""",
    Topic.DIRECTION: "direction, direction of travel, dot",
    Topic.CIRCUMSTANCES: "circumstances",
    Topic.VIN: "vin, vehicle identification, identification number",
    Topic.YEAR: "year, yr, model year, vyr",
    Topic.MAKE: "make, vma, mfr, mfg, manufacturer, brand",
    Topic.MODEL: "model, vmo, mod",
    Topic.STYLE: "style, body, body style, body type, vst, doors",
    Topic.COLOR: "color, colors, colour, clr, vco, paint",
    Topic.STATE: "state, st, lis, issuing state, state of issue, state issued, jurisdiction",
    Topic.EXPIRY: "expiration, expires, exp, expiration year, liy",
    Topic.PLATE_TYPE: "lit",
    Topic.NUMBER: "number, no, num, nbr, #",
    Topic.AGENCY: "agency, department, dept, law enforcement agency",
    Topic.TELEPHONE: """phone, telephone, tel, ph, tip line, tipline, hotline, callback, call back,
        contact number""",
    Topic.EMAIL: "email, e mail",
    Topic.OTHER: "relationship, relation, relationship to, relation to",
    Field.ALIAS: "aka, a k a, alias, aliases, nickname, goes by, also known as",
    Field.LICENSE: "oln, dl, driver license, drivers license, operator license",
    Field.LICENSE_STATE: "ols, dl state, driver license state, drivers license state",
    Field.DATE: "date, when",
    Field.TIME: "time",
    Field.ID: "alert id, alert number, alert no, alert #",
    Field.CASE: "case, oca, agency case",
    Field.STATUS: """status, alert type, message type, type of alert, request type, type of request,
        action, action requested""",
    Field.SHORT_MESSAGE: "short message, wea message",
    Field.REMARKS: """remarks, comments, narrative, caution condition, additional information,
        notes, note, summary, mis, synopsis, new information, additional info""",
    Field.SIGNATURE: "signed, signature, authority, auth, operator, opr, authorizing officer",
    Field.ADDRESS: "address, city, county, zip, residence, lka",
    Field.TYPE: "type",
    Field.ROLE: "role, involvement, person type, involvement type",
}
_FILLER = """of, the, a, s, in, is, at, to, be, may, data, information, info, details, detail, full,
    legal, complete, now, current, present, approx, approximate, est, estimated, possible, possibly,
    believed, alleged, suspected, known, if known, if any, physical, identifying, distinguishing,
    endangered, involved, wanted, sought, being, new, updated, correct, corrected, amber, alert,
    requesting, investigating, issuing, reporting, originating, lead, primary, about, used, section,
    part, exterior, person, adult, profile, natural, 24 hour, of interest, what, are, they, brief,
    regarding, additional, getaway"""
_ORDINALS = {"1": "one, 1st", "2": "two, second, 2nd", "3": "three, third, 3rd"}
_LEXICON = Lexicon(_SUBJECTS, _ASKED, _ORDINALS, {"/": "/, &, and, or, +", FILLER: _FILLER})
_BY_MEANING: dict[str, Topic | Field] = {each: each for each in (*Topic, *Field)}

_HINT = re.compile(
    r"\([^()]{0,40}\)|^(?:[0-9]{1,2}[A-Z]?|[A-Z]|[IVX]{1,4})[.)] "
    r"|^(?:SECTION|PART|BLOCK) [A-Z0-9]{1,3}\b[-.: ]*"
)
_SHORT_FORMS = {"R/S": "RACE/SEX", "S/R": "SEX/RACE", "H/W": "HT/WT", "H/E": "HAIR/EYES"}
_SHORT_FORMS["WITH"] = "BE WITH"
_FIRST_OF_SEVERAL = re.compile(r"^FIRST (?=CHILD|VICTIM|SUSPECT|VEHICLE)")
_PLURAL = re.compile(r"\b(?:CHILDREN|VICTIMS|JUVENILES|MINORS|KIDS|PERSONS|SUSPECTS)\b|\(S\)")
_TRANSLATED = re.compile(r"[^/]+ / [^0-9]+")
_POSSESSIVE = re.compile(r"[A-Z]'S\b")
# The value shows whether these were meant, so words that we do not know may stand beside them.
_SELF_EVIDENT = frozenset(
    (
        *(Topic.BIRTH_DATE, Topic.AGE, Topic.SEX, Topic.RACE, Topic.HEIGHT, Topic.WEIGHT),
        *(Topic.HAIR, Topic.EYES, Topic.CLOTHING, Topic.MAKE, Topic.VIN, Topic.TELEPHONE),
    )
)
_OF_A_PLATE: dict[Topic | Field, Topic] = {Topic.YEAR: Topic.EXPIRY, Field.TYPE: Topic.PLATE_TYPE}


class Label(Struct, frozen=True):
    """What a form's label is about, and what it asks for."""

    subject: Subject | None = None
    number: str = ""
    """The 2 of VICTIM 2."""
    asks: tuple[Topic | Field, ...] = ()
    """Several for RACE/SEX, and none for a bare subject such as CHILD."""
    plural: bool = False
    exact: bool = False
    """Every word is known, and together they make one label."""

    @property
    def is_known(self) -> bool:
        return bool(self.subject or self.asks)


@lru_cache(maxsize=2048)
def read(plain: str) -> Label:
    if len(plain) > _MAX_LENGTH:
        return Label()
    plain = _SHORT_FORMS.get(plain, plain)
    bare = re.sub(r"(?<!ADULT)'S ", " ", _HINT.sub(" ", plain)).replace(",", "/").strip()
    tokens = words(_FIRST_OF_SEVERAL.sub("ONE ", bare))
    numbers = [token.lstrip("0") for token in tokens if token.isdigit() and len(token) < 3]
    meanings = _LEXICON.scan([token for token in tokens if token not in numbers])
    # A translation follows in "Age / Edad", but a value may in "VEH/ BLK LEXUS".
    has_a_tail = "/" in meanings and set(meanings[meanings.index("/") + 1 :]) == {None}
    meanings = meanings[: meanings.index("/")] if has_a_tail else meanings
    if not meanings or len(meanings) > MAX_WORDS + meanings.count("/") * 2:
        return Label()
    numbers += [each for each in meanings if each and each in _ORDINALS]
    subject = _subject(meanings)
    if subject is Subject.EITHER and plain.endswith("ALERT"):
        return Label()  # The subject of the message.
    asks = _asks(subject, meanings)
    is_coherent = len(asks) <= meanings.count("/") + 1 and (subject is not None or not numbers)
    exact = None not in meanings and is_coherent and not tokens[0].isdigit() and meanings[0] != "/"
    exact &= not has_a_tail or _TRANSLATED.fullmatch(bare) is not None
    if None in meanings:
        subject, asks = _guessed(plain, meanings, subject, asks)
    return Label(subject, "".join(numbers[:1]), asks, bool(_PLURAL.search(plain)), exact)


def _subject(meanings: list[str | None]) -> Subject | None:
    found = [each for each in Subject if each in meanings]
    if Topic.OTHER in meanings or Field.ROLE in meanings:
        return None  # RELATIONSHIP TO CHILD is asked of the suspect.
    is_anothers = {Subject.WITNESS, Subject.OFFICIAL, Subject.RELATIVE}.intersection(found)
    if found and found[0] in (Subject.PLATE, Subject.VEHICLE) and is_anothers:
        return Subject.VEHICLE if Subject.ABDUCTOR in found else Subject.OTHER_VEHICLE
    return found[0] if found else None


def _asks(subject: Subject | None, meanings: list[str | None]) -> tuple[Topic | Field, ...]:
    asks = list(dict.fromkeys(_BY_MEANING[each] for each in meanings if each in _BY_MEANING))
    implied: set[Topic | Field] = {Topic.NUMBER}
    if {Topic.HAIR, Topic.EYES, Topic.SKIN}.intersection(asks):
        implied |= {Topic.COLOR, Topic.STYLE}
    if len(asks) > 1:
        implied |= {Topic.DESCRIPTION} if "/" not in meanings else set()
        implied |= {Topic.NAME} if {Topic.AGENCY, Topic.SURNAME}.intersection(asks) else set()
        implied |= {Topic.AGENCY} if {Topic.TELEPHONE, Topic.EMAIL}.intersection(asks) else set()
        implied |= {Topic.NAME} if Topic.GIVEN_NAME in asks else set()
        implied |= {Field.TIME} if Field.DATE in asks else set()
    if subject is Subject.PLATE:
        parts = [_OF_A_PLATE.get(each, each) for each in asks if each is not Topic.DESCRIPTION]
        if "/" in meanings and Topic.NUMBER not in parts:
            parts.insert(0 if meanings[0] == subject else len(parts), Topic.NUMBER)
        return tuple(parts) or (Topic.NUMBER,)
    if Subject.INCIDENT in meanings:
        asks = [Topic.LAST_SEEN if each is Field.DATE else each for each in asks]
    return tuple(each for each in asks if each not in implied)


def _guessed(
    plain: str, meanings: list[str | None], subject: Subject | None, asks: tuple[Topic | Field, ...]
) -> tuple[Subject | None, tuple[Topic | Field, ...]]:
    """What is safe to take from a label with a word that we do not know."""
    if subject is None:
        # COACH'S AGE is somebody else's, and SCHOOL NAME is nobody's.
        someone = Subject.RELATIVE if asks and _POSSESSIVE.search(plain) else None
        return someone, asks if _SELF_EVIDENT.issuperset(asks) else ()
    if subject in (Subject.VEHICLE, Subject.PLATE):
        return subject, tuple(
            each for each in asks if each not in (Topic.GIVEN_NAME, Topic.SURNAME, Topic.NAME)
        )
    if subject in (Subject.CHILD, Subject.SUSPECT, Subject.EITHER):
        after = meanings[meanings.index(subject) :]
        if None in after and not (asks and _SELF_EVIDENT.issuperset(asks)):
            return None, ()  # CHILD'S SCHOOL
    return subject, asks
