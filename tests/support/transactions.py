"""What the engine's tests do again and again. The clock stands at 20260412, Eastern."""

import re

from gateway.store.tables import codes
from tests.support.engine import fields_of
from tests.support.messages import SENDER, entry

OWNER, OTHER = SENDER, "NM0010100"
TODAY = "20260412"
PLATE = {"LIC": "CTW4417", "LIS": "AZ", "LIY": "2027", "LIT": "PC"}
VEHICLE = {"VIN": "5TDYK3DC0GS123456", "VYR": "2016", "VMA": "TOYT", "VST": "VN"}
LICENSE = {"OLN": "D01234567", "OLS": "AZ", "OLY": "2030"}
PHOTO = "PHOTO AND/OR PRINTS AVAILABLE WITH HIT CONFIRMATION WITHIN 10 MINS"
PWI = "THACKERLY,CORVIN.M.W.19840902........CALL 602-555-0142"
CHILD = "NAM/WRENFIELD,ODA.DOB/20150607"
LOOKS = "AGE/10.SEX/F.RAC/W.EYE/BRO.HAI/BRO.HGT/405.WGT/070"


def enter(ncic, key="EME", **fields):
    return ncic.accept(entry(key, **fields)).nic


def change(ncic, key, nic, rest="", ori=OWNER, case="26-100"):
    return ncic.send(f"1N01HEADER.{key}.{ori}.NIC/{nic}.OCA/{case}.{rest}")


def changed(ncic, key, nic, rest="", **more):
    reply = change(ncic, key, nic, rest, **more)
    assert reply.accepted, reply.text
    return reply


def ask(ncic, inquiry, key="QW", ori=OTHER):
    return ncic.send(f"1N01HEADER.{key}.{ori}.{inquiry}")


def found(ncic, inquiry, key="QW"):
    """The NICs of the records that the reply prints."""
    reply = ask(ncic, inquiry, key)
    assert reply.accepted, reply.text
    return re.findall(r"^NIC/(\w+) DTE/", reply.text, re.MULTILINE)


def hit(ncic, nic, ori=OTHER):
    return ask(ncic, f"NIC/{nic}", "QWA", ori).text


def shown(ncic, nic, code, ori=OTHER):
    """Every value that a hit prints under this code."""
    return [value for each, value in fields_of(hit(ncic, nic, ori)) if each == code]


def rejects(reply):
    """What follows `REJECT - ` on each such line."""
    lines = re.findall(r"^REJECT - (.*)", reply.text, re.MULTILINE)
    assert bool(lines) != reply.accepted, reply.text
    return lines


def blamed(reply):
    """The fields that a reject names."""
    return {line[-3:] for line in rejects(reply)}


def scores(ncic, inquiry=LOOKS):
    reply = ask(ncic, inquiry, "QM")
    assert reply.accepted, reply.text
    return {nic: int(score) for nic, score in re.findall(r"(M\d{9}) (\d{3})\b", reply.text)}


def import_codes(ncic, **lists):
    with ncic.session.writing():
        codes.replace_lists(ncic.session, lists)
