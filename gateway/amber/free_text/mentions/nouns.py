"""Nouns for people, and what each tells of the person."""

from enum import StrEnum

from msgspec import Struct


class Kind(StrEnum):
    """What a noun tells of a person's age or role."""

    CHILD = "child"
    """A minor."""
    VICTIM = "victim"
    OFFSPRING = "offspring"
    """Somebody's son or daughter, of any age."""
    PEER = "peer"
    """A brother, a cousin or a friend, of any age."""
    ELDER = "elder"
    """A parent or another adult in a child's life."""
    PARTNER = "partner"
    ADULT = "adult"
    ANYONE = "anyone"
    SUSPECT = "suspect"
    COMPANION = "companion"
    WITNESS = "witness"


class Noun(Struct, frozen=True):
    """A noun for a person."""

    word: str
    """The first of its synonyms."""
    kind: Kind
    sex: str


# Each entry: its synonyms, then after a colon its plurals, then in brackets its sex.
_NOUNS = {
    Kind.CHILD: """
        CHILD KID YOUNGSTER MINOR JUVENILE JUV JUVE YOUTH PRESCHOOLER GRADER
            KINDERGARTNER SCHOOLER: CHILDREN KIDS MINORS
            JUVENILES JUVS TWINS TRIPLETS;
        TEEN TEENAGER: TEENS TEENAGERS;
        BABY INFANT NEWBORN TODDLER: BABIES INFANTS TODDLERS;
        BOY: BOYS (M); GIRL: GIRLS (F)""",
    Kind.VICTIM: "VICTIM VIC VICT ABDUCTEE MP: VICTIMS VICS",
    Kind.OFFSPRING: """
        SON STEPSON GRANDSON NEPHEW: SONS GRANDSONS NEPHEWS STEPSONS (M);
        DAUGHTER STEPDAUGHTER GRANDDAUGHTER NIECE DAU: DAUGHTERS GRANDDAUGHTERS NIECES (F);
        GRANDCHILD: GRANDCHILDREN; STUDENT: STUDENTS""",
    Kind.PEER: """
        BROTHER STEPBROTHER: BROTHERS (M); SISTER STEPSISTER: SISTERS (F); SIBLING: SIBLINGS;
        COUSIN: COUSINS; FRIEND CLASSMATE SCHOOLMATE TEAMMATE PLAYMATE: FRIENDS CLASSMATES""",
    Kind.ELDER: """
        MOTHER MOM: MOTHERS (F); FATHER DAD FTHR: FATHERS (M); PARENT: PARENTS;
        STEPMOTHER STEPMOM (F); STEPFATHER STEPDAD (M); AUNT (F); UNCLE (M);
        GRANDMOTHER GRANDMA (F); GRANDFATHER GRANDPA (M); GRANDPARENT: GRANDPARENTS;
        GODMOTHER (F); GODFATHER (M); GUARDIAN CUSTODIAN: GUARDIANS;
        BABYSITTER SITTER NANNY CAREGIVER CARETAKER; TEACHER COACH PASTOR; RELATIVE: RELATIVES;
        ACQUAINTANCE ROOMMATE COWORKER; OWNER""",
    Kind.PARTNER: """
        BOYFRIEND FIANCE EX_BF (M); GIRLFRIEND FIANCEE EX_GF (F); HUSBAND (M); WIFE (F);
        PARTNER SPOUSE""",
    Kind.ADULT: """
        MAN GENTLEMAN: MEN (M); WOMAN LADY: WOMEN (F); ADULT SENIOR_CITIZEN VETERAN: ADULTS""",
    Kind.ANYONE: """
        MALE: MALES (M); FEMALE FEM: FEMALES (F); PERSON INDIVIDUAL SOMEONE SOMEBODY: PEOPLE
            PERSONS INDIVIDUALS; SUBJECT SUBJ: SUBJECTS SUBJS""",
    Kind.SUSPECT: """
        SUSPECT SUSP SUS DOER ABDUCTOR KIDNAPPER OFFENDER PERP PERPETRATOR CAPTOR ACTOR POI
            PERSON_OF_INTEREST DEFENDANT ACCUSED_PERSON NCP: SUSPECTS SUSPS ABDUCTORS KIDNAPPERS
            OFFENDERS ACTORS PERSONS_OF_INTEREST;
        STRANGER THIEF CARJACKER INTRUDER GUNMAN ASSAILANT: THIEVES CARJACKERS STRANGERS""",
    Kind.COMPANION: "COMPANION ACCOMPLICE ASSOCIATE: COMPANIONS; DRIVER OPERATOR; PASSENGER",
    Kind.WITNESS: """
        WITNESS WIT BYSTANDER PASSERBY MOTORIST JOGGER SAMARITAN: WITNESSES;
        CALLER COMPLAINANT COMP COMPL CMPL RP REPORTING_PARTY;
        NEIGHBOR: NEIGHBORS; CLERK NURSE EMPLOYEE WORKER CASEWORKER""",
}


def _entries() -> dict[str, tuple[Noun, bool]]:
    found: dict[str, tuple[Noun, bool]] = {}
    for kind, listing in _NOUNS.items():
        for entry in listing.split(";"):
            words, _, sex = entry.partition("(")
            singulars, _, plurals = words.partition(":")
            noun = Noun(singulars.split()[0], kind, sex[:1])
            found |= {word.replace("_", " "): (noun, False) for word in singulars.split()}
            found |= {word.replace("_", " "): (noun, True) for word in plurals.split()}
    return found


NOUNS = _entries()
"""Each word's noun, and whether it is a plural."""
