"""The references of each segment: which phrases, and which facts after them, are one person's."""

import re
from datetime import date

from gateway.amber.alert import Topic
from gateway.amber.free_text.attribution.cues import Cue
from gateway.amber.free_text.attribution.phrases import (
    ADJECTIVES,
    DESCRIPTIVE,
    is_a,
    owners,
    phrases,
)
from gateway.amber.free_text.attribution.reference import Reference
from gateway.amber.free_text.attribution.sections import LABEL_CUES, Sections
from gateway.amber.free_text.mentions.find import NAME_PARTS
from gateway.amber.free_text.mentions.nouns import NOUNS, Kind
from gateway.amber.free_text.mentions.scan import Fact, Mention, Scan, any_of

_LINK_WORDS = any_of("""
    A AN THE IS WAS ARE WERE WHO HAS HAVE BEEN BEING BE TO AS ALSO NOW LATER ONLY IDENTIFIED IDD
    DESCRIBED DESC NAMED NAME KNOWN CONSIDERED BELIEVED LISTED ALLEGED REPORTEDLY POSSIBLY BOTH
    IN_THE_CASE IN_THIS_CASE INVOLVED POLICE AUTHORITIES BY_POLICE BY_AUTHORITIES SAY SAID
    APPROXIMATELY APPROX ABOUT IN_QUESTION (?:WE'RE|WE_ARE|POLICE_ARE)_(?:LOOKING|SEARCHING)_FOR
""")
_LINKS = re.compile(rf"(?:[ ,:()/\"~.-]|(?:{_LINK_WORDS}|{ADJECTIVES})\b)*+")
_DESCRIBES = re.compile(rf"(?:[,(-]|\.\.\.|\b(?:IS|AS|WAS)) ?(?:AN? )?(?:{ADJECTIVES} )?$")
_STATES_A_ROLE = re.compile(r"\b(?:IS|WAS|AS|THE|AN?)\b|\(")
_JOINS = re.compile(
    rf"(?! {ADJECTIVES})[ ,;)~.]*(?:(?:AND|&|AS WELL AS|ALONG WITH|/) ?)?"
    rf"(?:(?:THE|AN?|{ADJECTIVES}) )*"
)
_ARTICLE = re.compile(
    r"\b(?:(THE|THIS|THAT|THESE|SAID)|AN?|ANOTHER|ONE|UNK|UNKNOWN) "
    rf"(?:{ADJECTIVES},? |~+ ){{0,3}}$"
)
_IS_NAMED = re.compile(r"\b(?:IDENTIFIED AS|NAMED|NAME OF|NAME IS|KNOWN AS) $")
_RESUMES = re.compile(
    r"(?:,|\bAND|\bBUT) (?:[A-Z]+LY )?(?:IS|WAS|HAS|HAD|ARE|WERE|HAVE|WEIGHS|STANDS|WORE)\b"
)
_OPENS_A_CLAUSE = re.compile(
    r" (?:IS|WAS|HAS|HAD|SAID|SAYS|TOLD|REPORTED|STATES|STATED|ADV[A-Z]*|CALLED|MAY)\b"
)
# "A white boy with brown hair, he ..."
_BEFORE_ITS_SUBJECT = re.compile(r"AN? (?:[~ ,]|WITH|AND)+, ~{2,3} [A-Z]")
_GENERATION = re.compile(r"\b(?:(?P<elder>THE ELDER)|THE YOUNGER|LITTLE) $")
_FOR_ALL = re.compile(r"\b(?:BOTH|EACH|ALL|ARE|WERE|HAVE)\b")


def references(scans: list[Scan], today: date) -> list[list[Reference]]:
    """Those that begin in each segment."""
    sections = Sections(today)
    return [_Segment(scan, sections, today).read() for scan in scans]


class _Segment:
    def __init__(self, scan: Scan, sections: Sections, today: date) -> None:
        self.scan = scan
        self.sections = sections
        self.today = today
        self.current = sections.enter(scan)
        """The one that the next fact is about."""
        self.found = [self.current] if self.current and self.current.scan is scan else []
        self.subject = self.current if self.found else None
        self.read_to = 0
        self.in_a_relative_clause = False

    def read(self) -> list[Reference]:
        for phrase in phrases(self.scan, self.today):
            self._phrase(phrase)
            if not is_a(phrase[0], Topic.DESCRIPTION):
                self.read_to = phrase[-1].end
        self.sections.leave(self.scan, [each for each in self.found if not each.is_possessive])
        return self.found

    def _phrase(self, phrase: list[Mention]) -> None:
        scan, first = self.scan, phrase[0]
        gap = scan.left[self.read_to : first.start]
        self._follow_the_clause(gap + scan.after(first.start, 8))
        is_a_noun = is_a(first, Topic.AGE) and _ARTICLE.search(gap)  # "The 4-year-old"
        if isinstance(first, Fact) and len(phrase) == 1 and not is_a_noun:
            self._fact(first)
            return
        *possessives, phrase = owners(scan, phrase)
        gap = " NAME IS " if gap == "'S NAME IS " else gap
        reference = self._with_its_possessors(self._reference(phrase), possessives)
        nameless = self._awaiting_the_name(gap) if reference.name else None
        current = self.current = nameless or self.current
        if current is None or not self._is_more_about(current, reference, " " if nameless else gap):
            self._begin(reference, gap)
            return
        for mention in phrase:
            current.take(mention, scan)
        current.possessor = current.possessor or reference.possessor
        current.is_implied &= reference.name is None
        has_a_clause = "TOOK" in scan.left[current.end : first.start]
        if current.scan is scan and _LINKS.fullmatch(gap) and not has_a_clause:
            current.end = reference.end

    def _reference(self, phrase: list[Mention]) -> Reference:
        scan = self.scan
        reference = Reference(scan, phrase[0].start, self.today)
        reference.end = phrase[-1].end
        for mention in phrase:
            reference.take(mention, scan)
        if reference.name and (generation := _GENERATION.search(scan.before(reference.start, 12))):
            reference.traits.add(nouns=[NOUNS["ADULT" if generation["elder"] else "CHILD"][0]])
        article = _ARTICLE.search(scan.left[max(0, reference.start - 60) : reference.start])
        # A teletype and a headline leave the article out.
        reference.is_definite = article is None or article[1] is not None
        reference.is_implied = (
            not (reference.name or reference.pronoun)
            and (article is None or _BEFORE_ITS_SUBJECT.match(scan.left) is not None)
            and all(noun.kind is Kind.ANYONE and noun.sex for noun in reference.traits.nouns)
            and scan.left[: reference.start].strip("~ ,-") in ("", "A", "AN")
        )
        return reference

    def _with_its_possessors(self, reference: Reference, parts: list[list[Mention]]) -> Reference:
        for part in parts:
            owner = self._reference(part)
            owner.is_possessive, owner.possessor = True, reference.possessor
            self.found.append(owner)
            reference.possessor, reference.is_definite = owner, True
        if reference.possessor:
            reference.possessor.has_a_parent = reference.traits.is_a(Kind.ELDER, Kind.SUSPECT)
        return reference

    def _awaiting_the_name(self, gap: str) -> Reference | None:
        """As the man is in "a man she met online, identified as Bram Vey"."""
        if not _IS_NAMED.search(gap) or gap.endswith("NAME IS "):
            return None
        nouns = (each for each in reversed(self.found) if not (each.pronoun or each.is_possessive))
        last = next(nouns, None)
        return last if last and not last.is_named and last.count == 1 else None

    def _follow_the_clause(self, gap: str) -> None:
        subject = self.subject
        if re.search(r"\bWHO(?:SE)?\b", gap):
            self.in_a_relative_clause = True
        elif subject and not self.in_a_relative_clause and _RESUMES.search(gap):
            self.current = self.current if self.current in subject.partners else subject

    def _begin(self, reference: Reference, gap: str) -> None:
        current, earlier = self.current, self.sections.open
        is_bare = reference.is_implied and not self.found
        if is_bare and earlier and earlier.traits.fits(reference.traits):
            for fact, _ in reference.sources:
                earlier.add(fact, self.scan)
            earlier.traits.add(nouns=reference.traits.nouns)
            self.current = earlier
            return
        is_in_a_list = current is not None and len(current.partners) > 1
        if is_in_a_list and self.scan.plain[reference.start : reference.end] in ("BOTH", "EACH"):
            return  # "Ivy and Fern, both 9" is more about them.
        self.found.append(reference)
        if reference.pronoun and not _leads_a_clause(reference):
            return
        self.in_a_relative_clause = False
        if current and current.scan is self.scan and not reference.pronoun:
            self._list(current, reference, gap)
        self.current = reference
        if self.subject is None or (";" in gap and len(reference.partners) == 1):
            self.subject = reference

    def _list(self, current: Reference, new: Reference, gap: str) -> None:
        follows_the_subject = self.subject is not None and current in self.subject.partners
        if current.count != 1 and _LINKS.fullmatch(gap):
            _list_under(current, new)
        elif _JOINS.fullmatch(gap) and not _opens_a_clause(new, follows_the_subject):
            _list_beside(current, new)

    def _is_more_about(self, current: Reference, new: Reference, gap: str) -> bool:
        if new.pronoun or not current.traits.fits(new.traits):
            return False
        is_linked = _LINKS.fullmatch(gap) is not None
        if new.name:
            return is_linked and _may_take_the_name(current, new, gap)
        has_a_verb = _OPENS_A_CLAUSE.match(self.scan.plain, new.end) is not None
        if all(noun.kind in DESCRIPTIVE for noun in new.traits.nouns) and not new.possessor:
            is_a_new_subject = has_a_verb and gap.endswith("THE ")
            return not is_a_new_subject and (is_linked or _DESCRIBES.search(gap) is not None)
        return is_linked and not has_a_verb and self._gives_a_role(current, new, gap)

    def _gives_a_role(self, current: Reference, new: Reference, gap: str) -> bool:
        """As the noun does in "Bram Vey, her uncle"."""
        ours, theirs = current.traits, new.traits
        is_a_child = current.has(Cue.LABELLED_MISSING) or ours.is_a(Kind.VICTIM)
        if is_a_child and not theirs.is_a(Kind.OFFSPRING, Kind.VICTIM, Kind.PEER):
            return False
        if new.possessor or _STATES_A_ROLE.search(gap):
            return True
        if ours.is_minor is False and (theirs.is_minor is False or theirs.is_a(Kind.PARTNER)):
            return True
        is_a_label = current.is_named and theirs.is_a(Kind.SUSPECT) and gap in (" ", ": ")
        return self.read_to == current.end and not is_a_label

    def _fact(self, fact: Fact) -> None:
        scan = self.scan
        if fact.topic is Topic.DESCRIPTION and self.sections.is_past_the_people:
            return
        current = self.current or (None if self.found else self.sections.open)
        is_listed = current is not None and len(current.partners) > 1
        is_of_all = current and _FOR_ALL.search(scan.plain, current.end, fact.start)
        if current and is_listed and (current.shared or is_of_all):
            current.shared.append((fact, scan))
            return
        takes_several = current and (current.count != 1 or (is_listed and fact.topic is Topic.AGE))
        if current is None or (current.traits.contradicts(fact) and not takes_several):
            current = self._unannounced(fact, current)
        current.add(fact, scan)
        self.current = current

    def _unannounced(self, fact: Fact, earlier: Reference | None) -> Reference:
        """A second birth date or height is somebody else's, though nothing has said whose."""
        if fact.topic in NAME_PARTS:
            reference = self.sections.next_person(self.scan)
        else:
            reference = Reference(self.scan, fact.start, self.today)
            reference.is_implied = True
        reference.other_than, self.in_a_relative_clause = earlier, False
        self.found.append(reference)
        return reference


def _may_take_the_name(current: Reference, new: Reference, gap: str) -> bool:
    if current.is_named or current.count != 1:
        return False
    if current.pronoun and not _IS_NAMED.search(gap) and "IS" not in gap.split():
        return False
    return not (new.possessor and current.has(Cue.LABELLED_MISSING))


def _list_under(plural: Reference, member: Reference) -> None:
    """As in "the girls are Ivy and Fern"."""
    member.traits.add(nouns=plural.traits.nouns)
    member.sources += [each for each in plural.sources if each[0].topic is Topic.SEX]
    member.cues |= plural.cues
    member.partners = plural.partners
    plural.partners.append(member)


def _list_beside(earlier: Reference, member: Reference) -> None:
    first = earlier.partners[0]
    if first.count != 1 and member.name and first is not earlier and not member.traits.nouns:
        _list_under(first, member)
        return
    member.partners = earlier.partners
    earlier.partners.append(member)
    if first.label and first.label.subject:
        cue = LABEL_CUES[first.label.subject]
        is_in_doubt = cue is Cue.LABELLED_MISSING and not first.label.plural
        member.cues.add(Cue.LISTED if is_in_doubt else cue)


def _opens_a_clause(reference: Reference, follows_the_subject: bool) -> bool:
    """Whether the "and" before it joins two statements, and not two people."""
    scan = reference.scan
    return (
        reference.traits.is_a(Kind.SUSPECT, Kind.WITNESS, Kind.VICTIM)
        or scan.after(reference.end, 4) in (" IS ", " WAS", " HAS")
        or (not follows_the_subject and bool(_OPENS_A_CLAUSE.match(scan.plain, reference.end)))
    )


def _leads_a_clause(reference: Reference) -> bool:
    """Whether facts after a pronoun are its own: they are after "she" and "her eyes", not "him"."""
    scan, end = reference.scan, reference.end
    word = scan.plain[reference.start : end]
    if word in ("HER", "HIS", "THEIR") and scan.left.startswith((" ~", " NAME"), end):
        return True
    return word not in ("HIM", "THEM", "HER", "HIS", "THEIR") or scan.after(end, 4) == " AS "
