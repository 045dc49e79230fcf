"""The labels of a free-text alert, and finding them in a line."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from gateway.amber.alert import Topic

_LONGEST = 48
_MOST_WORDS = 6
_MOST_IN_A_LINE = 200


def _listed(labels: str) -> list[str]:
    return [" ".join(label.split()) for label in labels.split(",")]


def _by_label(table: dict[Topic, str]) -> dict[str, Topic]:
    return {label: topic for topic, labels in table.items() for label in _listed(labels)}


_NIC = "NIC, NCIC, NCIC NUMBER, NIC NUMBER, NCIC NO, NIC NO, NCIC NIC, NCIC ENTRY"
PERSON = _by_label(
    {
        Topic.NAME: "NAME, FULL NAME, NAM",
        Topic.GIVEN_NAME: "FIRST NAME, FIRST, GIVEN NAME",
        Topic.MIDDLE_NAME: "MIDDLE NAME, MIDDLE",
        Topic.SURNAME: "LAST NAME, LAST, SURNAME",
        Topic.BIRTH_DATE: "DATE OF BIRTH, DOB, D O B, BIRTH DATE, BIRTHDATE, BORN, BIRTHDAY",
        Topic.AGE: "AGE, AGE NOW",
        Topic.SEX: "SEX, GENDER",
        Topic.RACE: "RACE, RAC, RACE ETHNICITY",
        Topic.ETHNICITY: "ETHNICITY, ETN",
        Topic.HEIGHT: "HEIGHT, HGT, HT",
        Topic.WEIGHT: "WEIGHT, WGT, WT",
        Topic.HAIR: "HAIR, HAIR COLOR, HAIR COLOUR, HAI",
        Topic.HAIR_LENGTH: "HAIR LENGTH",
        Topic.EYES: "EYES, EYE, EYE COLOR, EYE COLOUR, EYES COLOR",
        Topic.EYEWEAR: "EYEWEAR",
        Topic.SKIN: "SKIN, SKIN TONE, COMPLEXION, SKN",
        Topic.BUILD: "BUILD",
        Topic.CITIZENSHIP: "CITIZENSHIP",
        Topic.SSN: "SSN, SOC, SOCIAL SECURITY NUMBER, SOCIAL SECURITY",
        Topic.MARKS: """SMT, SCARS MARKS TATTOOS, SCARS MARKS AND TATTOOS, SCARS MARKS, MARKS,
            SCARS, TATTOOS, DISTINGUISHING MARKS, IDENTIFYING MARKS, DISTINGUISHING FEATURES""",
        Topic.MEDICAL: "MEDICAL, MEDICAL CONDITION, MEDICAL CONDITIONS, MEDICAL NEEDS",
        Topic.JEWELRY: "JEWELRY",
        Topic.CLOTHING: "CLOTHING, CLOTHES, CLOTHING DESCRIPTION, WEARING, LAST SEEN WEARING, LSW",
        Topic.DESCRIPTION: """DESCRIPTION, PHYSICAL DESCRIPTION, OTHER IDENTIFIERS,
            OTHER DESCRIPTORS, OTHER""",
        Topic.CAUTION: "CAUTION, CAUTIONS",
        Topic.NIC: _NIC,
    }
)
ALIAS = _listed("AKA, A K A, ALIAS")
LICENSE = _by_label(
    {
        Topic.NUMBER: """OLN, DL, DL NUMBER, DRIVER LICENSE, DRIVERS LICENSE, DRIVER LICENSE NUMBER,
            DRIVERS LICENSE NUMBER""",
        Topic.STATE: "OLS, DL STATE, DRIVER LICENSE STATE, DRIVERS LICENSE STATE",
    }
)
VEHICLE = _by_label(
    {
        Topic.VIN: "VIN, VIN NUMBER, IDENTIFICATION NUMBER",
        Topic.YEAR: "YEAR, YR, MODEL YEAR, VYR",
        Topic.MAKE: "MAKE, VMA",
        Topic.MODEL: "MODEL, VMO",
        Topic.STYLE: "STYLE, BODY STYLE, BODY, TYPE, VST",
        Topic.COLOR: "COLOR, COLOUR, VCO",
        Topic.DESCRIPTION: "DESCRIPTION, OTHER IDENTIFIERS, OTHER",
    }
)
PLATE = {
    f"{plate} {part}".strip(): topic
    for plate in _listed("LICENSE PLATE, LIC PLATE, PLATE, TAG, LICENSE TAG, LICENSE, LIC, LP")
    for part, topic in _by_label(
        {
            Topic.NUMBER: ", NUMBER, NO",
            Topic.STATE: "STATE, ST",
            Topic.PLATE_TYPE: "TYPE",
            Topic.EXPIRY: "YEAR, EXPIRATION, EXPIRES, EXPIRATION YEAR",
        }
    ).items()
} | {"STATE": Topic.STATE, "LIS": Topic.STATE, "LIT": Topic.PLATE_TYPE, "LIY": Topic.EXPIRY}
# What is said once, and holds for every child.
ABDUCTION = _by_label(
    {
        Topic.LAST_SEEN: """DATE OF ABDUCTION, ABDUCTION DATE, DATE LAST SEEN, LAST SEEN DATE,
            DATE MISSING, MISSING SINCE, MISSING DATE, DATE OF LAST CONTACT, DLC, DATE ABDUCTED,
            DATE TIME OF ABDUCTION, DATE AND TIME OF ABDUCTION, DATE TIME LAST SEEN,
            DATE OF INCIDENT, INCIDENT DATE, LAST SEEN ON""",
        Topic.PLACE: """ABDUCTION LOCATION, LOCATION OF ABDUCTION, LOCATION, LAST SEEN LOCATION,
            LOCATION LAST SEEN, LAST KNOWN LOCATION, LAST SEEN AT, MISSING FROM, LAST SEEN""",
        Topic.DIRECTION: "DIRECTION OF TRAVEL, DIRECTION",
        Topic.CIRCUMSTANCES: "CIRCUMSTANCES",
        Topic.NIC: _NIC,
    }
)
CONTACT = _by_label(
    {
        Topic.AGENCY: """REQUESTING AGENCY, INVESTIGATING AGENCY, CONTACT AGENCY, AGENCY NAME,
            ISSUING AGENCY, REPORTING AGENCY""",
        Topic.TELEPHONE: """AGENCY PHONE, PHONE, PHONE NUMBER, TELEPHONE, CONTACT PHONE,
            CONTACT NUMBER, AGENCY TELEPHONE, AGENCY PHONE NUMBER, TIP LINE""",
        Topic.EMAIL: "EMAIL, E MAIL",
    }
)
ANYONES = _listed("PHONE, PHONE NUMBER, TELEPHONE, EMAIL, E MAIL")
TIME = _listed("TIME OF ABDUCTION, ABDUCTION TIME, TIME LAST SEEN, TIME MISSING")
ID = _listed("ALERT ID, ALERT NUMBER, ALERT NO, AMBER ALERT ID, AMBER ALERT NUMBER, AMBER ALERT NO")
CASE = _listed("CASE, CASE NO, CASE NUMBER, AGENCY CASE NO, AGENCY CASE NUMBER, OCA")
STATUS = _listed("STATUS, ALERT STATUS, ALERT TYPE, AMBER ALERT STATUS, MESSAGE TYPE")
SHORT_MESSAGE = _listed("SHORT MESSAGE, WEA MESSAGE")
SIGNATURE = _listed("SIGNED, AUTHORITY, TIME, AGENCY, AUTHORIZING OFFICER, OPERATOR")
REMARK = _listed("""REMARKS, COMMENTS, NARRATIVE, CAUTION CONDITION, ADDITIONAL INFORMATION, NOTES,
    SUMMARY, MIS""")
HEADING = _listed("DATA, INFORMATION, INFO, DETAILS")

OTHERS = "others"
_GROUPS = {
    name: group
    for group, names in {
        "children": """VICTIM, CHILD, CHILDREN, MISSING CHILD, MISSING CHILDREN, ABDUCTED CHILD,
            MISSING PERSON, JUVENILE, MISSING JUVENILE""",
        "suspects": """SUSPECT, ABDUCTOR, SUSPECTED ABDUCTOR, SUBJECT, PERSON OF INTEREST,
            ABDUCTED BY, TAKEN BY""",
        "vehicles": """VEHICLE, VEH, SUSPECT VEHICLE, SUSPECTS VEHICLE, ABDUCTOR VEHICLE,
            NEW VEHICLE, UPDATED VEHICLE, CURRENT VEHICLE, INVOLVED VEHICLE, WANTED VEHICLE""",
        # What is said of these must not be taken for the child's.
        OTHERS: """AGENCY, CONTACT, OFFICER, INVESTIGATOR, DETECTIVE, MOTHER, FATHER, PARENT,
            GUARDIAN, COMPANION, WITNESS, COMPLAINANT, REPORTING PARTY, OWNER, REGISTERED OWNER,
            BOAT, VESSEL, AIRCRAFT""",
    }.items()
    for name in _listed(names)
}
_NUMBERS = {
    word: str(number)
    for number, words in enumerate(("ONE FIRST 1ST", "TWO SECOND 2ND", "THREE THIRD 3RD"), 1)
    for word in words.split()
}
_SUBJECT = re.compile(
    r"(?:(FIRST|SECOND|THIRD|1ST|2ND|3RD|NAME OF) )?(?:POSSIBLE )?"
    rf"({'|'.join(sorted(_GROUPS, key=len, reverse=True))})(?: ?S)?"
    r"(?:(?: NO| NUMBER)? ?([0-9]+|ONE|TWO|THREE))?(?: (.*))?"
)
_FIELDS = frozenset().union(
    *(PERSON, ALIAS, LICENSE, VEHICLE, PLATE, ABDUCTION, CONTACT),
    *(TIME, ID, CASE, STATUS, SHORT_MESSAGE, SIGNATURE, REMARK),
)
_SOMEONE_ELSE = re.compile(
    r"\b(?:ACCOMPANIED|COMPANY|COMPANIONS?|CUSTODY|(?:BE|IS|ARE|SEEN|LEFT|TRAVELL?ING) WITH"
    r"|(?<!GOES )(?<!KNOWN )BY|(?:STEP|GRAND)?(?:MOTHER|FATHER|PARENTS?|BROTHER|SISTER|MOM|DAD)"
    r"|SIBLING|UNCLE|AUNT|COUSIN|RELATIVE|(?:BOY|GIRL)?FRIEND|(?:BABY)?SITTER|NEIGHBOR|DRIVER"
    r"|PASSENGER|ASSOCIATE|ACCOMPLICE|ADULT|MAN|WOMAN|SUSPECTS?|ABDUCTORS?)\b|^WITH\b"
    r"|\bIN CONNECTION WITH\b|\b(?:PERSON|INDIVIDUAL|MALE|FEMALE)S?:$"
)
# A suspect's own section is full of "father" and "the suspect".
_COMPANY = re.compile(
    r"\b(?:ACCOMPANIED|COMPANY OF|COMPANIONS?|(?:BE|IS|SEEN|TRAVELL?ING) WITH|ACCOMPLICE|ASSOCIATE"
    r"|PASSENGER|HIS (?:WIFE|GIRLFRIEND|BROTHER|SISTER)|HER (?:HUSBAND|BOYFRIEND)"
    r"|(?:CHILD|VICTIM) IS DESCRIBED)\b|^(?:WITH|WIFE|HUSBAND|(?:BOY|GIRL)FRIEND)\b"
)
_BYSTANDER = re.compile(r"\b(?:GUARDIAN|WITNESS|COMPLAINANT|REPORTING PARTY|OWNER)")
_OFFICIAL = re.compile(
    r"\b(?:AGENCY|POLICE|SHERIFFS?|CALL|(?:MORE|ANY|WITH) INFO\w*|(?:ISSUED|AUTHORIZED|SENT) BY)\b"
)
_OF_A_VEHICLE = re.compile(r"(?<! OF) (?:VEHICLE|CAR)$")
_RULED_OUT = re.compile(r"\b(?:(?:NOT|NO LONGER) INVOLVED|RULED OUT)\b", re.IGNORECASE)
_LEFT_OPEN = re.compile(
    r"(?:[,&/]|\b(?:AND|OR|WITH|AN?|THE|OF|ON|AT|TO|FOR|NEAR|WEARING|PLATE|TAG|NUMBER))$"
)
_VERB = re.compile(r"\b(?:IS|ARE|WAS|WERE|HAS|HAVE|HAD|MAY|WILL|DO|CALL|CONTACT|BELIEVED?)\b")
_FULL_LINE = 55

# The colon of 17:40 and of https:// ends no label.
_COLON = re.compile(r"(?<![0-9]):(?!//)|(?<![0-9]{2})(?<!\b[0-9]):|:(?![0-9]{2}|//)")
_OTHER_SEPARATOR = re.compile(r" ?(?:=|\.{2,}|(?<= )[-–—]+(?= )) ?")
_MFC = re.compile(
    r"(?<![^ .])(NAM|SEX|RAC|DOB|HGT|WGT|EYE|HAI|SKN|SMT|SOC|OLN|OLS|DLC|NIC|OCA|ORI|MKE|MNP|MIS"
    r"|LIC|LIS|LIY|LIT|VIN|VYR|VMA|VMO|VST|VCO)/(?![A-Z/]{3,12}:)"
)
_BARE_DOB = re.compile(r"(?<![^ ,;])D\.?O\.?B\.? (?=[0-9])", re.IGNORECASE)
_WORD_START = re.compile(r"(?<![^ ,;|])(?<!/ )[A-Za-z0-9]")


class Subject(NamedTuple):
    """A label such as "VICTIM # 2 CLOTHING"."""

    group: str
    number: str
    rest: str


def plain(label: str) -> str:
    """In capitals and without punctuation."""
    return " ".join(re.findall("[A-Z0-9]+", label[:200].upper().replace("'", "").replace("’", "")))


def subject(label: str) -> Subject | None:
    match = _SUBJECT.fullmatch(label)
    if match is None:
        return None
    group, rest = _GROUPS[match[2]], match[4] or ""
    if group in ("children", "suspects") and rest not in _FIELDS:
        # "SUSPECT 2 VEHICLE" and "CHILD'S MOTHER" are not about the suspect or the child.
        inner = _SUBJECT.fullmatch(rest)
        if inner and _GROUPS[inner[2]] not in (group, "children"):
            return Subject(_GROUPS[inner[2]], "", inner[4] or "")
        if not inner and names_someone_else(rest) and " TO " not in rest:
            return Subject(OTHERS, "", rest)
    number = match[3] or match[1] or ""
    number = number.lstrip("0") if number.isdigit() else _NUMBERS.get(number, "")
    return Subject(group, number, rest)


def is_known(label: str) -> bool:
    about = subject(label)
    if about and (not about.rest or about.rest in HEADING or about.rest in _FIELDS):
        return True
    return label in _FIELDS


def names_someone_else(words: str) -> bool:
    """Whether the looks or the birth date that follow these words may be another person's."""
    return _SOMEONE_ELSE.search(words[-400:].strip().upper()) is not None


def names_company(words: str) -> bool:
    """The same, for words in a suspect's section."""
    return _COMPANY.search(words[-400:].strip().upper()) is not None


def is_private(label: str, *, was_private: bool) -> bool:
    """Whether the lines from this label on are a suspect's or a bystander's, as after MOTHER."""
    about = subject(label)
    if about and about.group != OTHERS:
        return about.group == "suspects"
    if label not in _FIELDS and (_BYSTANDER.search(label) or names_someone_else(label)):
        return _OFFICIAL.search(label) is None
    return was_private and not about and _OFFICIAL.search(label) is None


def is_another_vehicle(label: str, value: str) -> bool:
    """Whether it may be one that nobody is looking for, as with MOTHER'S CAR."""
    about = subject(label)
    if about and about.group != OTHERS:
        return about.group == "vehicles" and _RULED_OUT.search(value) is not None
    return _OF_A_VEHICLE.search(label) is not None


def wraps(above: str, line: str) -> bool:
    """Whether an unlabelled line goes on with the value above it."""
    if above.endswith("."):
        return False
    if line[:1].islower() or _LEFT_OPEN.search(above[-12:].upper()):
        return True
    is_news = _VERB.search(line.upper()) or names_someone_else(line) or line.endswith(":")
    return len(above) >= _FULL_LINE and not is_news


def fields(line: str) -> Iterator[tuple[str, str]]:
    """Each label of a line with its value. Words before the first label have an empty one."""
    line = _BARE_DOB.sub("DOB: ", _MFC.sub(r"\1: ", line))
    other = _OTHER_SEPARATOR.search(line, 0, _LONGEST)
    if other and ":" not in line[: other.start()] and _is_label(line[: other.start()]):
        line = f"{line[: other.start()]}: {line[other.end() :]}"
    label, start = "", 0
    for colon in islice(_COLON.finditer(line), _MOST_IN_A_LINE):
        at = _label_start(line[start : colon.start()], is_first=not start)
        if at is not None:
            yield from _apart(label, line[start : start + at])
            label, start = line[start + at : colon.start()], colon.end()
            if plain(label) in REMARK:
                break
    yield from _apart(label, line[start:])


def _is_label(text: str) -> bool:
    return is_known(plain(text)) or ("/" in text and all(map(is_known, _parts(text))))


def _parts(label: str) -> list[str]:
    return [plain(part) for part in label.split("/")]


def _label_start(text: str, *, is_first: bool) -> int | None:
    """Where the label begins in the text before a colon. The longest known one is taken."""
    starts = [word.start() for word in _WORD_START.finditer(text, max(0, len(text) - _LONGEST))]
    known = next((at for at in starts[-_MOST_WORDS:] if _is_label(text[at:])), None)
    if not is_first:
        return known
    # "SCHOOL NAME" is no name, but "as follows. Name" is.
    if known is not None and (not plain(text[:known]) or text[:known].rstrip()[-1] in ".,;|!*"):
        return known
    return 0 if 0 < len(plain(text)) <= _LONGEST else None


def _apart(label: str, value: str) -> Iterator[tuple[str, str]]:
    """A label such as RACE/SEX stands for two fields."""
    value = value.strip(" ,;|")
    parts = _parts(label)
    ends_with_a_date = PERSON.get(parts[-1]) is Topic.BIRTH_DATE
    values = value.split("/", len(parts) - 1 if ends_with_a_date else -1)
    if len(parts) > 1 and not is_known(plain(label)) and _is_label(label):
        if len(parts) == len(values):
            yield from zip(parts, map(str.strip, values), strict=True)
            return
        if VEHICLE.keys() >= set(parts):
            label = "VEHICLE DESCRIPTION"
    if label or value:
        yield plain(label), value
