"""`codes import`, from code schemas and from CSV as spreadsheets save it."""

import pytest
from click.testing import CliRunner

from gateway.amber.to_ncic.coding import Coder
from gateway.cli import main
from gateway.formats.ncic import code_lists
from tests.support.messages import alert, child, entry, vehicle

ROWS = "table,code,meaning\nSMT,SC CHIN,chin\nVMA,CITR,Citroën\n"


def with_make(make, name):
    return entry(NAM=name, OCA=make, VIN="A4417", VYR="1979", VMA=make, VST="4D")


@pytest.fixture
def import_codes(gateway, tmp_path):
    def import_codes(data):
        (tmp_path / "codes").write_bytes(data)
        arguments = ["codes", "import", str(tmp_path / "codes"), "--db", gateway.database]
        return CliRunner().invoke(main, arguments)

    return import_codes


@pytest.mark.both_stores
def test_an_unlisted_code_is_warned_of_until_a_list_is_imported_then_rejected(
    gateway, import_codes
):
    before = gateway.ncic(with_make("ZQZQ", "WRENFIELD,ODA"))
    assert (before.status, "WARNING" in before.text) == (200, True)

    done = import_codes(ROWS.encode())

    assert (done.exit_code, done.output) == (0, "SMT: 1 codes\nVMA: 1 codes\n")
    assert gateway.ncic(with_make("ZQZQ", "WRENFIELD,BRAM")).status == 422
    assert gateway.ncic(with_make("CITR", "WRENFIELD,BRAM")).status == 200


@pytest.mark.both_stores
def test_an_import_costs_only_one_activation_a_second_coding(gateway, import_codes, monkeypatch):
    assert import_codes(ROWS.encode()).exit_code == 0
    assert gateway.nlets(alert(child("Oda Wrenfield"), id="first")).status == 200
    coded, person = [], Coder.person
    monkeypatch.setattr(Coder, "person", lambda coder: coded.append(coder) or person(coder))

    assert gateway.nlets(alert(child("Bram Ostrander"), id="second")).status == 200

    assert len(coded) == 1


@pytest.mark.both_stores
def test_the_very_next_alert_is_coded_against_an_import(gateway, import_codes):
    def record(name):
        reply = gateway.nlets(alert(vehicle(), child(name), id=name.replace(" ", "-")))
        nic = reply.value("gw:Result/j:PersonNCICIdentification")
        return gateway.ncic(f"1N01HEADER.QW.TX0010000.NIC/{nic}").text

    assert "VMA/TOYT" in record("Oda Wrenfield")
    import_codes(b"list,code\nVMA,CITR\n")
    without = record("Ida Orr")
    assert ("VMA/TOYT" in without, "MAKE: TOYOTA" in without) == (False, True)
    import_codes(b"list,code\nVMA,TOYT\n")
    assert "VMA/TOYT" in record("Bram Kelder")


def test_an_import_replaces_its_own_lists_and_a_faulty_file_replaces_none(gateway, import_codes):
    import_codes(ROWS.encode())
    import_codes(b"table,code\nVMA,FORD\n")
    faulty = import_codes(b"table,code\nVMA,CITR\nVMA,FAR TOO LONG\n")

    assert (faulty.exit_code, "line 3" in faulty.output) == (1, True)
    assert gateway.ncic(with_make("CITR", "WRENFIELD,ODA")).status == 422
    assert gateway.ncic(with_make("FORD", "WRENFIELD,ODA")).status == 200
    assert gateway.ncic(entry(NAM="WRENFIELD,BRAM", DOB="20100101", SMT="SC NOSE")).status == 422


@pytest.mark.parametrize(
    "data",
    [
        ROWS.replace("\n", "\r\n").encode("utf-8-sig"),
        ROWS.replace(",", ";").encode("cp1252"),
        ROWS.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
        ROWS.replace("\n", "\r").encode("mac-roman"),
        f"sep=,\nNCIC codes,,\n,,\n{ROWS},,\n,,\n\n".encode(),
        b'"Meaning","Code","Table"\n"a ""scar"",\nchin","sc chin ","smt"\n"","CITR","VMA"',
        f"{ROWS}EYE,BLU,another table\nVMA,CITR\n".encode(),
    ],
    ids=["utf-8 mark", "semicolons", "unicode text", "old mac", "titles", "quoted", "repeats"],
)
def test_csv_is_read_as_spreadsheets_save_it(data):
    assert code_lists.read(data) == {"SMT": {"SC CHIN"}, "VMA": {"CITR"}}


@pytest.mark.parametrize(
    ("data", "reason"),
    [
        (b"", "needs the columns"),
        (b"PK\x03\x04\x00\x00 a workbook", "needs the columns"),
        (b"table,code\n", "has no code"),
        (b"table,code\nVMA,\n", "line 2"),
        (b'table,code,meaning\nVMA,CITR,"unclosed\nVMA,FORD,Ford\n', "not CSV"),
        (b"<xs:schema", "not well-formed"),
        (b"<html/>", "has no code"),
    ],
)
def test_a_file_that_cannot_be_read_whole_gives_nothing(data, reason):
    with pytest.raises(code_lists.CodeFileError, match=reason):
        code_lists.read(data)


def test_a_schema_in_the_form_of_niems_code_schemas_is_imported(gateway, import_codes):
    done = import_codes(
        b"""<xsd:schema xmlns:xsd="http://www.w3.org/2001/XMLSchema">
        <xsd:simpleType name="VMACodeSimpleType"><xsd:restriction base="xsd:token">
          <xsd:enumeration value="FORD"/><xsd:enumeration value="CITR"/>
        </xsd:restriction></xsd:simpleType></xsd:schema>"""
    )

    assert (done.exit_code, done.output) == (0, "VMA: 2 codes\n")
    assert gateway.ncic(with_make("ZQZQ", "WRENFIELD,ODA")).status == 422
    assert gateway.ncic(with_make("FORD", "WRENFIELD,ODA")).status == 200
