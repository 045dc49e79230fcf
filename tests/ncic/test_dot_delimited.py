"""Dot-delimited text as people type it, and what holds for any text at all."""

from contextlib import contextmanager

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from gateway.ncic import dot_delimited
from gateway.ncic.transaction import Transaction
from tests.support.engine import fields_of
from tests.support.messages import ENTRY_ORDER, PERSON, entry
from tests.support.transactions import (
    LICENSE,
    OTHER,
    OWNER,
    PLATE,
    PWI,
    TODAY,
    VEHICLE,
    changed,
    enter,
    hit,
    rejects,
)

# The fixture's file is shared between the examples, each of which undoes what it did.
quickly = settings(
    max_examples=60,
    suppress_health_check=[HealthCheck.function_scoped_fixture, HealthCheck.too_slow],
)
TYPINGS = {
    "lower case": str.lower,
    "a final period": lambda text: text + ".",
    "no final periods": lambda text: text.rstrip("."),
    "CRLF": lambda text: f"\r\n{text}\r\n",
    "wrapped after each period": lambda text: text.replace(".", ".\r\n"),
    "wrapped and indented": lambda text: text.replace(".", ". \n  "),
    "wrapped at a space": lambda text: text.replace(" ", "\n"),
}


@pytest.mark.parametrize("typed", TYPINGS.values(), ids=TYPINGS)
def test_text_as_people_type_it(ncic, typed):
    nic = ncic.accept(typed(entry(MIS="RED COAT, ONE BOOT", SMT="SC L ARM", **PLATE))).nic
    for key, rest in (
        ("MM", "EYE/GRN.LIC-VCO/"),
        ("EMN", "AKA/ORR, IDA B.VIN/A1.1990.FORD..4D"),
        ("ED", "Y.N.ONE CROWN.01X,18/"),
        ("EMP", PWI),
    ):
        ncic.accept(typed(f"1N01HEADER.{key}.{OWNER}.NIC/{nic}.OCA/26-100.{rest}"))
    for name in ("WRENFIELD,ODA", "WRENFIELD, ODA"):
        reply = ncic.accept(typed(f"1N01HEADER.QW.{OTHER}.NAM/{name}.OCA/26-100"))
        assert {
            *{"MIS": "RED COAT, ONE BOOT", "SMT": "SC L ARM", "EYE": "GRN", "VST": "4D"}.items(),
            *{"AKA": "ORR, IDA B", "DRE": "ONE CROWN", "PMI": "CALL 602-555-0142"}.items(),
        } <= set(fields_of(reply.text))


@pytest.mark.parametrize(
    ("text", "reject"),
    [
        (entry(header="1N01ABCD"), "INVALID HEADER"),
        (entry(header="1N01" + "A" * 16), "INVALID HEADER"),
        (entry(header="1L01HEADER"), "INVALID HEADER"),
        (entry("EM"), "MESSAGE KEY ERROR"),
        (entry("EME-C"), "MESSAGE KEY ERROR"),
        (entry(ori="AZ00723"), "ORI ERROR"),
        (entry(SID="AZ1.MORE"), "EXCESSIVE FIELDS"),
        (entry() + "." * 2000, "EXCESSIVE FIELDS"),
        ("", "INVALID HEADER"),
        ("\x00\x1b[2J<?xml é", "INVALID HEADER"),
    ],
    ids=lambda value: repr(value[:24]),
)
def test_a_faulty_frame(ncic, text, reject):
    reply = ncic.send(text)
    assert reject in rejects(reply)
    assert reply.text.replace("\n", "").isprintable()


def test_a_reply_does_not_grow_with_a_faulty_message(ncic):
    nic, long = enter(ncic), "A" * 200_000
    for text in (
        entry(NAM=long, MIS=long),
        f"1N01HEADER.XMN.{OWNER}.NIC/{nic}.OCA/26-100.AKA/{long}",
        f"1N01HEADER.QW.{OTHER}" + ".A" * 1900,
        f"1N01HEADER.QWB.{OTHER}." + "001&" * 50_000,
    ):
        assert len(ncic.send(text).text) < 1000


@pytest.mark.both_stores
def test_the_text_door(gateway):
    entered = gateway.ncic(entry(header="1N01DESK-7", **PLATE).lower() + "\r\n")
    assert (entered.status, entered.text[:21]) == (200, f"1L01DESK-7\n{OWNER}\n")
    again = gateway.ncic(entry())
    assert (again.status, again.text.splitlines()[2]) == (422, "REJECT - ON FILE")
    for inquiry in (
        f"QV.{OTHER}.LIC/CTW4417",
        f"QW.{OTHER}.NAM/WRENFIELD,ODA.DOB/20150607",
        f"QM.{OTHER}.AGE/10.SEX/F.RAC/W.EYE/BRO.HAI/BRO.HGT/405.WGT/070",
    ):
        reply = gateway.ncic(f"1N01HEADER.{inquiry}")
        assert (reply.status, dict(fields_of(reply.text))["OCA"]) == (200, "26-100")


@contextmanager
def undone(ncic):
    """`Ncic.do` commits, so what an example filed is put back by hand."""
    before = ncic.contents()
    yield before
    if ncic.contents() != before:
        with ncic.session.writing():
            for table, rows in zip(("records", "record_keys"), before, strict=True):
                ncic.session.run(f"DELETE FROM {table}")
                ncic.session.many(f"INSERT INTO {table} VALUES (?, ?)", rows)


def free_text(longest):
    """With slashes, and with what looks like a field code."""
    word = st.text("ABZ019,/-&#()$'\"<|*", min_size=1, max_size=9) | st.just("NIC/M123456789")
    return st.lists(word, min_size=1, max_size=longest // 15).map(" ".join)


def one(code, values):
    return st.fixed_dictionaries({code: st.sampled_from(values.split("|"))})


names = st.from_regex(r"[A-Z]{1,8}([ -][A-Z]{1,5})?, ?[A-Z]{1,7}( [A-Z0-9])?", fullmatch=True)
optional_parts = [
    names.map(lambda name: {"NAM": name}),
    *(
        st.fixed_dictionaries({code: free_text(longest)})
        for code, longest in (("MIS", 500), ("JWL", 100))
    ),
    free_text(250).map(lambda text: {"DNA": "Y", "DLO": text}),
    st.just({"SEX": "M", "CRC": "C", "FPC": "PMPICI14151617181920", "FPA": "Y", "BXR": "P"}),
    st.just(LICENSE),
    st.just(PLATE),
    st.just({**VEHICLE, "VMO": "SNA", "VCO": "SIL/BLK"}),
    *map(one, ("POB", "CTZ", "ETN", "SKN"), ("NB|PQ", "US|CD", "H|N", "OLV|FAR")),
    *map(one, ("FBI", "SOC", "MNU", "SID"), ("1|12245AB9", "527112345", "PP-A1", "AZ*1|AZ2")),
    *map(one, ("SMT", "BLT", "VRX", "NOA"), ("SC L ARM", "ABNEG", "OD -1D25 X90", "Y|N")),
    *map(one, ("MNP", "MPC", "CMC", "JWT"), ("CA|AA", "R|S", "00|90", "RI|PK,NE")),
]
entries = st.tuples(*(st.just({}) | part for part in optional_parts)).map(
    lambda parts: PERSON | {code: value for part in parts for code, value in part.items()}
)


@quickly
@given(entries)
def test_text_to_record_to_text_loses_nothing(ncic, fields):
    text = entry(**fields)
    assert dot_delimited.render(dot_delimited.parse(text, ncic.settings), ncic.settings) == text
    with undone(ncic):
        nic = ncic.accept(text).nic
        on_file, printed = ncic.record(nic).fields, fields_of(hit(ncic, nic, OWNER))
    assert entry(**{code: on_file.get(code, "") for code in ENTRY_ORDER}) == text
    for code, value in fields.items():
        shown = " ".join(each for printed_code, each in printed if printed_code == code)
        if code == "MPC":
            assert shown == {"R": "RUNAWAY", "S": "ABDUCTED BY A STRANGER"}[value]
        else:
            assert {"CMC": shown[:2], "JWT": shown.replace(" ", ",")}.get(code, shown) == value


TRANSACTIONS = [
    "MM.{owner}.{record}.EYE/GRN.SOC/527112345.LIC/.LIS/.LIY/.LIT/.VLN/ORR,I",
    "EMN.{owner}.{record}.AKA/ORR,EVA.ORR,JO.LIC/A1.NM.NX.PC.VIN/A1.1990.FORD..4D.RED/WHI",
    "XMN.{owner}.{record}.AKA/ORR,IDA.DOB/20140101",
    "MD.{owner}.{record}.DRE/.DCH/01MO,18/",
    "XD.{owner}.{record}",
    "EMP.{owner}.{record}.ORR,AL.M.W.19800101.511.180.BRO.BRO.OLV.BALD.527119876.CALL US.H",
    "MMP.{owner}.{record}.PIN/THACKERLY,CORVIN.PIR/B.PSS/527119876",
    "EMPN.{owner}.{record}.PIN/THACKERLY,CORVIN.PAK/ORR,ED.PIB/19850101",
    "XMP.{owner}.{record}.PIN/THACKERLY,CORVIN",
    f"XM.{{owner}}.{{record}}.{TODAY}.NOT MISSING",
    f"LM.{OTHER}.{{record}}.{TODAY}.77.DETN.HIT NCIC {TODAY}.2.5.1.001JI.0.400.1000",
    f"CM.{{owner}}.{{record}}.{TODAY}.{OTHER}.77.VOL RETURN {TODAY}.......",
    f"QW.{OTHER}.NAM/WRENFIELD,ODA.DOB/20150607.EBS/3.ENS/Y.RSH/Y",
    f"QWB.{OTHER}.001.LIC/CTW4417&002.NAM/ORR,IDA.DOB/20140101",
    f"QM.{OTHER}.AGE/10.SEX/F.RAC/W.EYE/BRO.HAI/BRO.HGT/405.WGT/070.ARE/AZ*",
    entry(NAM="VARLEY,JUNE", MNP="AA", **VEHICLE, **PLATE).removeprefix("1N01HEADER."),
]


@pytest.fixture
def transactions(ncic):
    """One of each kind, all of which the file would accept."""
    nic = enter(ncic, NOA="Y", **PLATE)
    for key, rest in (("EMN", "AKA/ORR,IDA.DOB/20140101"), ("ED", "Y.N.X.ALL"), ("EMP", PWI)):
        changed(ncic, key, nic, rest)
    record = f"NIC/{nic}.OCA/26-100"
    return ["1N01HEADER." + each.format(owner=OWNER, record=record) for each in TRANSACTIONS]


def test_each_kind_of_transaction_is_written_as_it_was_read(ncic, transactions):
    for text in transactions:
        assert dot_delimited.render(dot_delimited.parse(text, ncic.settings), ncic.settings) == text
        with undone(ncic):
            ncic.accept(text)


def test_a_record_named_three_ways_is_written_with_one_pair(ncic):
    identity = {"NAM": "ORR,IDA", "NIC": "M000000018", "OCA": "77"}
    cancel = Transaction("1N01HEADER", "XM", OWNER, identity, {"DOC": TODAY})
    written = dot_delimited.render(cancel, ncic.settings)
    assert written == f"1N01HEADER.XM.{OWNER}.NAM/ORR,IDA.NIC/M000000018.{TODAY}."


slips = st.tuples(
    st.integers(0, 60),
    st.sampled_from(["replace", "insert", "value"]),
    st.sampled_from(["", "0", "UNK", "99999999", "00000000", "NAM/", "OCA/", "MKE/", "/", "&"])
    | st.text(max_size=4),
)


@settings(quickly, max_examples=400)
@given(st.integers(0, len(TRANSACTIONS) - 1), st.lists(slips, min_size=1, max_size=2))
def test_a_rejected_transaction_changes_nothing(ncic, transactions, kind, mistakes):
    parts = transactions[kind].split(".")
    for place, how, typed in mistakes:
        place = -1 - place % len(parts)
        code, slash, _ = parts[place].rpartition("/")
        new = {"replace": typed, "insert": f"{typed}.{parts[place]}", "value": code + slash + typed}
        parts[place] = new[how]

    def traces():
        inquiries = ncic.session.rows("SELECT count(*) FROM inquiries")
        return ncic.contents(), inquiries, ncic.session.get("serial"), len(ncic.notices)

    with undone(ncic):
        before = traces()
        reply = ncic.send(".".join(parts))
        assert reply.text.isascii()
        assert reply.accepted or (rejects(reply) and traces() == before)
