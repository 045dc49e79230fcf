"""Profiles are apart from the engine: each can be turned off, and a new one is one file."""

import ast
import shutil

from tests.support.engine import fields_of
from tests.support.messages import entry, peer
from tests.support.notices import OFFICER
from tests.support.paths import ROOT

OREGON = """
from msgspec.structs import replace

from gateway.ncic.spec import value_edits as edits
from gateway.ncic.spec.fields import Field, by_code
from gateway.ncic.profiles.base import Profile


class Oregon(Profile):
    state = "OR"
    state_lines = (("LNU", "CNT"),)

    def keys(self, national):
        county = by_code(Field("CNT", "county", 3, 20, edits.TEXT))
        modify = replace(national["MM"], tagged=(*national["MM"].tagged, "CNT"), edits=county)
        return {**national, "MM": modify}

    def assigned(self, nic):
        return {"LNU": "W" + nic[1:]}
"""


def test_a_third_state_is_one_new_file(serve, tmp_path):
    shutil.copytree(ROOT / "gateway", tmp_path / "gateway")
    for folder in ("schemas", "samples"):
        (tmp_path / folder).symlink_to(ROOT / folder)
    (tmp_path / "gateway/ncic/profiles/oregon.py").write_text(OREGON)
    gateway = serve("--db", tmp_path / "or.db", "--now", "2026-04-13T03:00:00Z", cwd=tmp_path)

    nic = dict(fields_of(gateway.ncic(entry("EME", "OR0260200")).text))["NIC"]
    assert gateway.ncic(f"1N01HEADER.MM.OR0260200.NIC/{nic}.OCA/26-100.CNT/LANE").status == 200
    for ori, shown in (("OR0200100", True), (OFFICER, False)):
        hit = gateway.ncic(f"1N01HEADER.QW.{ori}.NIC/{nic}").text
        assert (f"LNU/W{nic[1:]} CNT/LANE" in hit) == shown


def test_no_code_outside_the_profiles_names_a_state_that_has_one():
    def is_a_state(node):
        # CA is also the MNP code for a child abduction, so it counts only beside an ORI or state.
        if isinstance(node, ast.Compare):
            words = {each.value for each in ast.walk(node) if isinstance(each, ast.Constant)}
            about_a_state = any(name in ast.unparse(node) for name in ("ori", "state", "sender"))
            return "OH" in words or ("CA" in words and about_a_state)
        imported = ast.unparse(node) if isinstance(node, ast.Import | ast.ImportFrom) else ""
        return "ohio" in imported or "california" in imported

    sources = [path for path in (ROOT / "gateway").rglob("*.py") if path.parent.name != "profiles"]
    assert sources
    assert not [p for p in sources if any(map(is_a_state, ast.walk(ast.parse(p.read_text()))))]


def test_profiles_can_be_turned_off(start):
    toml = (
        '[gateway]\nori = "AZGATEWAY"\n[states.OH]\nenabled = false\n[states.CA]\nenabled = false\n'
    )
    gateway = start(toml + peer("all", sends_as=["*"], receives=["*"])).as_peer("all")

    eighteen = gateway.ncic(entry("EMJ", "OH0250100", DOB="20080101", DOE="20290101"))
    californian = gateway.ncic(entry("EME", "CA0010900"))
    assert (eighteen.status, californian.status) == (200, 200)
    assert "LID/" not in eighteen.text
    assert "FCN/" not in californian.text
    for text in (
        entry("EME", "OH0570200", MNP="SA", DOB="19400101"),
        "1N01HEADER.WW.OH0250100.LIC/CTW4417",
        "1N01HEADER.QMB.CA0010900.REG/CF4471KD",
    ):
        assert gateway.ncic(text).status == 422
