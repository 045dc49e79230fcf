"""Importing and exporting a file, an agency's validation list, and the hot list."""

import csv
import io
import re
from datetime import timedelta

import pytest

from gateway.resources import SAMPLES
from tests.support.alert_client import Desk
from tests.support.messages import GIF, SENDER, alert, child, entry, peer, suspect, vehicle
from tests.support.peers import config, rows
from tests.support.servers import NOW
from tests.support.transactions import PLATE, PWI, VEHICLE

HEADINGS = "NIC,DTE,MKE,ORI,NAM,SEX,RAC,DOB,HGT,WGT,EYE,HAI,MNP,DLC,OCA"
ODA = 'M107649846,20200105,EME,AZ0072300,"MUNOZ,ODA",F,W,20150607,405,070,BRO,BRO,MP,20200104,20-1'
BRAM = ODA.replace("846", "857").replace("ODA", "BRAM").replace("20-1", "20-2")


@pytest.fixture
def load(command, tmp_path, new_store):
    database = new_store()

    def load(content, *options, into=database):
        path = tmp_path / "records.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return command("records", "import", path, "--db", into, *options)

    load.database = database
    return load


def table(text):
    return list(csv.DictReader(io.StringIO(text)))


def exported(command, database):
    return command("records", "export", "--db", database).stdout


@pytest.mark.both_stores
def test_a_file_keeps_its_numbers_and_dates_and_sends_no_notice(load, start):
    assert load(f"{HEADINGS}\n{ODA}\n").output == "1 loaded, 0 already on file, 0 rejected.\n"
    gateway = start(database=load.database, now=None)
    hit = Desk(gateway).record("M107649846")
    hit.has(NAM="MUNOZ,ODA", DTE="20200105 0000 EST")
    assert rows(load.database, "SELECT id FROM deliveries") == []
    Desk(gateway).by_hand("CM", "NIC/M107649846.OCA/20-1.20200201")
    assert "0 loaded, 1 already on file" in load(f"{HEADINGS}\n{ODA}\n").output
    assert Desk(gateway).found("NIC/M107649846") == []


@pytest.mark.parametrize("dry_run", [(), ("--dry-run",)])
def test_every_rejected_row_is_reported_by_its_line(load, command, dry_run):
    twin = ODA.replace("846", "868")
    lines = [HEADINGS, ODA, BRAM.replace(",F,", ",Q,").replace("405", "9"), "", twin, ODA]
    done = load("\n".join([*lines, BRAM.replace("857", "879") + ",more"]), *dry_run)
    places = re.findall(r"line (\d+)(?:, (\w+))?:", done.output)
    assert places == [("3", "SEX"), ("3", "HGT"), ("5", ""), ("6", "NIC"), ("7", "")]
    assert (done.exit_code, "1 loaded, 0 already on file, 4 rejected" in done.output) == (1, True)
    assert len(table(exported(command, load.database))) == (0 if dry_run else 1)


@pytest.mark.parametrize(
    ("content", "options"),
    [
        (f"\ufeffMissing persons\r\n\r\n{HEADINGS.lower()},\r\n{ODA.lower()},\r\n,,,\r\n", ()),
        (f"{HEADINGS}\n{ODA}".replace(",", "\t").replace("Z\tO", "Z,O").encode("utf-16"), ()),
        (f"sep=;\n{HEADINGS}\n{ODA}".replace(",", ";").replace("Z;O", "Z,O"), ()),
        (f"{HEADINGS}\n{ODA}".replace("MUN", "Muñ").encode("cp1252"), ("--encoding", "cp1252")),
        (f"{HEADINGS}\n{ODA}".replace("070", "70.0").replace("20150607", "6/7/15"), ()),
        (f"{HEADINGS}\n{ODA}".replace("20150607", "07.06.2015"), ("--day-first",)),
        (f"{HEADINGS}\n{ODA}".replace("20200105", "1/5/2020 12:00 AM"), ()),
        (f"{HEADINGS},Notes\n{ODA},x".replace("DOB", "Date of birth"), ("--ignore", "notes")),
        (
            entry(NAM="MUNOZ,ODA", DLC="20200104", OCA="20-1") + ".NIC/M107649846.DTE/20200105",
            (),
        ),
    ],
)
def test_a_file_as_people_save_it(load, command, new_store, content, options):
    plain = new_store()
    load(f"{HEADINGS}\n{ODA}", into=plain)
    assert load(content, *options).exit_code == 0
    assert exported(command, load.database) == exported(command, plain)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (f"{HEADINGS}\n{ODA}".replace("MUN", "Muñ").encode("cp1252"), "line 2 is not utf-8"),
        (f"{HEADINGS}\n{BRAM}\n{ODA.replace('20150607', '25/06/2015')}", "line 3: DOB has its day"),
        (f"{HEADINGS},Shoe\n{ODA},4", "no column is called 'Shoe'"),
        (f'{HEADINGS}\n{BRAM}\n"{ODA}', "line 3 is not CSV"),
        ("NAM,DOB\n", "headings MKE and ORI"),
    ],
)
def test_a_file_that_could_be_misread_loads_nothing(load, command, content, cause):
    done = load(content)
    assert (done.exit_code, cause in done.output) == (2, True), done.output
    assert "M1076" not in exported(command, load.database)


def test_entries_without_numbers_are_loaded_once_with_what_follows_them(load, start):
    named = f"{SENDER}.NAM/WRENFIELD,ODA.OCA/26-100"
    lines = [entry(), f"1N01HEADER.EMN.{named}.AKA/VEY,ODA", f"1N01HEADER.EMP.{named}.{PWI}"]
    assert "line 4, DOB" in load("\n".join([*lines, f"1N01HEADER.EMN.{named}.DOB/1"])).output
    assert "1 loaded" in load("\n".join(lines)).output
    assert "0 loaded, 1 already" in load("\n".join(lines)).output
    desk = Desk(start(database=load.database))
    assert desk.found("NAM/VEY,ODA.DOB/20150607") == desk.found("NAM/THACKERLY,CORVIN.DOB/19840902")
    assert len(desk.found("NAM/VEY,ODA.DOB/20150607")) == 1


@pytest.mark.both_stores
def test_an_export_comes_back_whole(gateway, start, load, command):
    for name in ("emi-whole-case", "eud", "california-eme", "ohio-eme"):
        assert gateway.nlets((SAMPLES / f"valid/{name}.xml").read_bytes()).status == 200
    desk = Desk(gateway)
    desk.send(alert(vehicle(), child("Ilo Varnish", weight="", photo=GIF), suspect()))
    desk.send(alert(status="Cancel", issued="2026-04-12T20:00:00-07:00"))
    nic = desk.enter(entry(NAM="ORR,IDA", OCA="00417", MIS="=1+2", **PLATE | {"LIC": "12E345"}))
    desk.by_hand("ED", f"NIC/{nic}.OCA/00417.Y.N.-SEEN.ALL")
    closed = desk.enter(entry(NAM="ORR,TAM", OCA="3-15", **VEHICLE))
    desk.by_hand("LM", f"NIC/{closed}.OCA/3-15.20260412.77-1.DETN", "NM0010100")

    text = exported(command, gateway.database)
    cells = {cell for row in table(text) for cell in row.values()}
    assert {"'=1+2", "'-SEEN", "'00417", "'12E345", "'3-15"} <= cells
    assert "7 loaded, 0 already on file, 0 rejected" in load(text).output
    assert exported(command, load.database) == text

    other = start(database=load.database)
    for row in table(text):
        key = "QU" if row["NIC"][0] == "U" else "QW"
        inquiry = f"1N01HEADER.{key}.{row['ORI']}.NIC/{row['NIC']}.IND/Y"
        assert other.ncic(inquiry).text == gateway.ncic(inquiry).text
    assert Desk(other).enter(entry(NAM="NEW,ONE")) not in text


def test_the_sample_file_loads(load):
    assert "3 loaded" in load((SAMPLES / "records.csv").read_bytes()).output


def test_a_validation_list_comes_back_to_validate_all_or_none(start):
    gateway = start(config(peer("az", sends_as=["AZ007*"]), peer("nm", sends_as=["NM*"])))
    route = f"/records/validation/{SENDER}"
    first = Desk(gateway.as_peer("az")).enter(entry())
    gateway.restart(NOW + timedelta(30))
    second = Desk(gateway.as_peer("az")).enter(entry(NAM="ORR,IDA", OCA="26-101"))

    def listed(query=""):
        found = table(gateway.as_peer("az").get(route + query).text)
        return [(row["NIC"], row["REQUESTED"], row["STATUS"]) for row in found]

    assert listed() == []
    assert listed("?month=2026-06") == [(first, "2026-06-11", "DUE")]
    gateway.restart(NOW + timedelta(100))
    assert listed() == [(first, "2026-06-11", "OVERDUE"), (second, "2026-07-11", "DUE")]
    assert gateway.as_peer("nm").get(route).status == 403

    az = gateway.as_peer("az")
    sheet = az.get(route).text.replace("OVERDUE,", "OVERDUE,J. Vey")
    refused = az.request("POST", route, f"{sheet}M000000000,,,,,,,,,J Vey\n".encode())
    assert (refused.status, "line 4, NIC" in refused.text, len(listed())) == (422, True, 2)
    assert az.request("POST", route, sheet.encode()).text == f"VALIDATE NIC/{first}\n"
    assert listed() == [(second, "2026-07-11", "DUE")]
    assert (first, "2027-06-11", "DUE") in listed("?month=2027-06")
    assert "VLD/20260721 VLN/J VEY" in az.ncic(f"QW.{SENDER}.NIC/{first}").text


def test_validation_by_command(load, command, tmp_path):
    load(f"{HEADINGS}\n{ODA}\n")
    store, path = ("--db", load.database), tmp_path / "list.csv"
    path.write_text(command("records", "validation-list", SENDER, *store).stdout)
    assert [row["STATUS"] for row in table(path.read_text())] == ["OVERDUE"]
    by = (path, "--validator", "Vey, J", *store)
    assert "only the agency" in command("records", "validate", "AZ0010000", *by).output
    assert command("records", "validate", SENDER, *by).output == "1 validated.\n"
    assert "OVERDUE" not in command("records", "validation-list", SENDER, *store).stdout


def test_the_hot_list_follows_the_file(start):
    gateway = start(config(peer("az", sends_as=["AZ*"]), peer("readers", hot_list=True)))
    desk, readers = Desk(gateway.as_peer("az")), gateway.as_peer("readers")
    route = "/records/hotlist.csv"
    nic = desk.enter(entry(NAM="ORR,IDA", **PLATE | VEHICLE | {"LIC": "KLM2290"}))
    desk.enter(entry(header="TN01HEADER", **PLATE | {"LIC": "TEST1"}))
    desk.send(alert(vehicle(), child()))
    desk.send(alert(vehicle("BRK2291"), id="26-0413"))
    first = readers.get(route)
    assert [(r["LIC"], r["VMA"], r["ALERT"], bool(r["NIC"])) for r in table(first.text)] == [
        ("BRK2291", "TOYT", "AMBER ALERT", False),
        ("CTW4417", "TOYT", "AMBER ALERT", True),
        ("KLM2290", "TOYT", "", True),
    ]
    assert "WRENFIELD" not in first.text
    assert readers.get(route, If_None_Match=first.headers["etag"]).status == 304
    desk.by_hand("CM", f"NIC/{nic}.OCA/26-100.20260412")
    assert len(table(readers.get(route, If_None_Match=first.headers["etag"]).text)) == 2
    assert gateway.as_peer("az").get(route).status == 403


def test_rows_without_numbers_are_told_apart_and_known_again_after_a_correction(load, start):
    bare = ODA.partition(",")[2]
    rows_ = (
        f",{bare},MKE/CM.ORI/AZ0072300.DCL/20200106",
        f",{bare.replace('20200105', '20210105')}",
        f"{BRAM.replace('M107649857', 'M000000018')}",
    )
    content = "\n".join([f"{HEADINGS},REMOVAL", *rows_])
    assert "3 loaded" in load(content).output
    desk = Desk(start(database=load.database, now=None))
    desk.record("M000000018").has(NAM="MUNOZ,BRAM")
    desk.by_hand("MM", "NAM/MUNOZ,ODA.OCA/20-1.NAM/VEY,ODA")
    assert "0 loaded, 3 already on file" in load(content).output


@pytest.mark.parametrize(
    ("column", "cell"),
    [
        ("VLD", "2999-01-01"),
        ("DLU", "20190101"),
        ("SUPPLEMENTAL", "AKA/"),
        ("SUPPLEMENTAL", "IMN/I000000018.M"),
    ],
)
def test_what_no_message_could_enter_is_not_imported(load, column, cell):
    assert "1 rejected" in load(f"{HEADINGS},{column}\n{ODA},{cell}").output
