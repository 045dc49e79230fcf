"""One row per message key (MPF 1.5)."""

from collections.abc import Mapping
from functools import lru_cache

from gateway.ncic.handlers import (
    base_record,
    dental,
    image,
    inquiry,
    nonunique,
    removal,
    supplemental,
)
from gateway.ncic.handlers import person_with_information as pwi
from gateway.ncic.handlers import unidentified_person as found
from gateway.ncic.layout import ANY_PAIR, ANY_PAIR_AND_PIN, NIC_AND_OCA, Key
from gateway.ncic.profiles.base import Profile
from gateway.ncic.search.reads import by_identifiers
from gateway.ncic.settings import Settings
from gateway.ncic.spec import fields, unidentified
from gateway.ncic.spec.codes.descriptors import CATEGORIES, ENTRY_KEYS
from gateway.ncic.spec.fields import codes
from gateway.ncic.state_rules import StateRules

_OPTIONS = codes("ENS EBS RSH IND")
_BY_VEHICLE = codes("LIC LIS VIN VMA NIC")
_BY_PERSON = (*codes("NAM SEX RAC DOB AGE OCA FBI MNU SOC OLN"), *_BY_VEHICLE, *_OPTIONS)
_PERSON = fields.PERSON_WITH_INFORMATION
_SUPPLEMENTAL = tuple(fields.SUPPLEMENTAL)
_PWI_SUPPLEMENTAL = tuple(fields.PWI_SUPPLEMENTAL)


def _entry(code: str) -> Key:
    title = f"Enter: {CATEGORIES[code[:3]].lower()}{', with caution' if code[3:] else ''}"
    return Key(code, title, "MPF 2", base_record.enter, positional=fields.ENTRY)


# fmt: off
_ROWS = (
    *map(_entry, ENTRY_KEYS),
    Key("MM", "Modify", "MPF 3", base_record.modify, ANY_PAIR,
        tagged=("MKE", *fields.ENTRY, "VLN", "MIF")),
    Key("XM", "Cancel", "MPF 4", removal.cancel, ANY_PAIR, positional=("DOC", "RPS")),
    Key("LM", "Locate", "MPF 6", removal.locate, ANY_PAIR,
        positional=("DOR", "RCA", "DSP", *fields.BENEFITS)),
    Key("CM", "Clear", "MPF 7", removal.clear, ANY_PAIR,
        positional=("DCL", "RRI", "RCA", *fields.BENEFITS)),

    Key("EMN", "Enter supplemental data", "MPF 8", supplemental.enter, ANY_PAIR,
        repeated=_SUPPLEMENTAL),
    Key("XMN", "Cancel supplemental data", "MPF 8.10", supplemental.cancel, ANY_PAIR,
        repeated=_SUPPLEMENTAL),

    Key("ED", "Enter dental data", "MPF 9", dental.enter, NIC_AND_OCA, positional=fields.DENTAL,
        files="MU"),
    Key("MD", "Modify dental data", "MPF 9.8", dental.modify, NIC_AND_OCA,
        tagged=(*fields.DENTAL, "NDI"), files="MU"),
    Key("XD", "Cancel dental data", "MPF 9.10", dental.cancel, NIC_AND_OCA, files="MU"),

    Key("EMP", "Enter a person with information", "MPF 10.2", pwi.enter, ANY_PAIR,
        positional=_PERSON),
    Key("MMP", "Modify a person with information", "MPF 10.7", pwi.modify, ANY_PAIR_AND_PIN,
        tagged=_PERSON),
    Key("XMP", "Cancel a person with information", "MPF 10.12", pwi.cancel, ANY_PAIR_AND_PIN),
    Key("EMPN", "Enter a PWI's supplemental data", "MPF 10.18", pwi.enter_supplemental,
        ANY_PAIR_AND_PIN, repeated=_PWI_SUPPLEMENTAL),
    Key("XMPN", "Cancel a PWI's supplemental data", "MPF 10.25", pwi.cancel_supplemental,
        ANY_PAIR_AND_PIN, repeated=_PWI_SUPPLEMENTAL),

    # These differ at the FBI only in the other files that they search.
    *(Key(code, "Inquire on a person", "MPF 5.5", inquiry.person, tagged=_BY_PERSON, inquiry=True,
          reads=by_identifiers)
      for code in codes("QW QWA QWE QWF QWS QWI ZW")),
    *(Key(code, "Inquire on a vehicle", "MPF 5.7", inquiry.vehicle,
          tagged=(*_BY_VEHICLE, "RSH", "IND"), inquiry=True, reads=by_identifiers)
      for code in ("QV", "ZV")),
    Key("QI", "Inquire on one crime", "ours", inquiry.one_crime, tagged=("NIC", "IND"),
        inquiry=True, reads=by_identifiers),
    Key("QWB", "Inquire in a batch", "MPF 5.8", inquiry.batch, inquiry=True, reads=by_identifiers),
    Key("QM", "Inquire by description", "MPF 5.1", nonunique.inquire,
        tagged=(*nonunique.MANDATORY, *codes("NAM ENS ARE ETN IND RSH")), inquiry=True),
    Key("MPQ", "Inquire on open and closed cases", "Nlets", inquiry.open_and_closed_cases,
        tagged=codes("NAM SEX DOB"), inquiry=True),

    *(Key(code, f"Enter an unidentified person: {kind.lower()}", "ours", found.enter,
          tagged=unidentified.ENTRY, files="U", edits=unidentified.FIELDS)
      for code, kind in unidentified.CATEGORIES.items()),
    Key("MU", "Modify an unidentified person", "ours", base_record.modify, NIC_AND_OCA,
        tagged=(*unidentified.ENTRY, "VLN"), files="U", edits=unidentified.FIELDS),
    Key("XU", "Cancel an unidentified person", "ours", removal.cancel, NIC_AND_OCA,
        positional=("DOC",), files="U"),
    Key("CU", "Clear an unidentified person", "ours", removal.clear, NIC_AND_OCA,
        positional=("DCL",), files="U"),
    Key("EUN", "Enter an unidentified person's marks", "ours", supplemental.enter, NIC_AND_OCA,
        repeated=("SMT",), files="U"),
    Key("XUN", "Cancel an unidentified person's marks", "ours", supplemental.cancel, NIC_AND_OCA,
        repeated=("SMT",), files="U"),
    Key("QU", "Inquire on an unidentified person", "ours", found.inquire,
        tagged=("NIC", "OCA", "IND", *found.DESCRIPTION), inquiry=True, files="U"),

    Key("EIM", "Enter an image", "ours", image.enter, ANY_PAIR,
        tagged=codes("IMT DOI MIS IMG"), files="MU"),
    Key("MII", "Modify an image", "ours", image.modify, (("IMN",),), tagged=("DOI", "MIS")),
    Key("XIM", "Cancel an image", "ours", image.cancel, (("IMN",),)),
    Key("QII", "Inquire on images", "ours", image.inquire, tagged=("IMN", "NIC"), inquiry=True),
)
# fmt: on
KEYS = {key.code: key for key in _ROWS}


def key_for(code: str, ori: str, settings: Settings) -> Key | None:
    """The key as this agency's state has it."""
    return _keys_of(settings.profile(ori)).get(code)


@lru_cache(maxsize=64)
def _keys_of(rules: StateRules) -> Mapping[str, Key]:
    return rules.keys(KEYS) if isinstance(rules, Profile) else KEYS
