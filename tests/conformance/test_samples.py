"""samples/ is held to its manifest, and the manifest to the catalogue and the key table."""

import re
from pathlib import PurePosixPath

import pytest

from gateway.api import validate
from gateway.findings import Rule, Severity
from gateway.ncic.keys import KEYS
from gateway.ncic.profiles import default_settings
from tests.support.samples import FOLDER, MANIFEST, SAMPLES, read, under, valid_envelopes
from tests.support.schemas import assert_valid
from tests.support.servers import NOW, run


def each_of(samples):
    return pytest.mark.parametrize("sample", samples, ids=lambda each: each["file"])


def send(caller, file, headers=None):
    return (caller.send if file.endswith(".xml") else caller.send_text)(read(file), headers)


def test_the_manifest_lists_every_file():
    on_disk = {f"{path.parent.name}/{path.name}" for path in FOLDER.glob("*/*")}
    configurations = {each["config"] for each in SAMPLES if "config" in each}
    assert {each["file"] for each in SAMPLES} == on_disk - configurations
    assert MANIFEST["now"] == NOW


def test_every_sample_says_what_it_shows():
    for each in SAMPLES:
        second_line = [*read(each["file"]).decode().split("\n"), ""][1]
        assert each.get("shows") or re.fullmatch("<!-- .+ -->", second_line), each["file"]


def test_every_rule_has_a_sample_named_for_it_or_a_reason_for_none():
    shown = {
        rule
        for each in SAMPLES
        for rule in each["rules"]
        if PurePosixPath(each["file"]).stem == rule.replace(".", "-")
    }
    excused = MANIFEST["without_a_sample"].keys()
    assert shown == set(Rule) - excused
    assert excused <= set(Rule)


def test_only_the_invalid_and_the_stateful_draw_errors():
    for each in under("valid", "warned", "invalid"):
        fails = any(Rule(rule).severity is Severity.ERROR for rule in each["rules"])
        assert fails == (each["file"].startswith("invalid/") or "strict" in each), each["file"]


def test_every_key_has_a_valid_sample():
    envelopes = [each.decode() for each in valid_envelopes()]
    keys = {re.search('n2:key="(\\w+)"', each)[1] for each in envelopes}
    assert keys == {*KEYS, "AA", "AM", "AML", "SM", "LQ", "LR", "YQ", "YR"}

    wrapped = re.findall(r"InquiryDescriptionText>\w+\.(\w+)\.", "".join(envelopes))
    for profile in default_settings().profiles.values():
        assert profile.keys(KEYS).keys() - KEYS.keys() <= set(wrapped)


@each_of([each for each in SAMPLES if "after" not in each])
def test_validate_finds_what_the_manifest_says(sample):
    certificate = read(sample["certificate"]) if "certificate" in sample else None
    report = validate(
        read(sample["file"]), strict=sample.get("strict", False), certificate=certificate
    )
    # `validate` reads the machine's clock, by which the children of the samples grow up.
    found = {each.rule for each in report.findings} - ({Rule.ADULT} - set(sample["rules"]))
    assert found == set(sample["rules"])


def test_each_invalid_sample_fails_without_any_option():
    assert not [each["file"] for each in under("invalid") if validate(read(each["file"])).valid]


def test_the_command_passes_the_valid_and_the_warned_and_fails_the_invalid():
    assert run("validate", FOLDER / "valid", FOLDER / "warned").returncode == 0
    assert run("validate", FOLDER / "invalid").returncode == 1


def test_the_valid_samples_need_no_repair():
    for envelope in valid_envelopes():
        assert_valid(envelope)


@pytest.mark.both_stores
def test_a_new_sandbox_accepts_the_valid_samples_in_order(gateway):
    for file in (each["file"] for each in under("valid")):
        reply = send(gateway, file)
        assert reply.status == 200, f"{file}: {reply.text}"
        if file.endswith(".xml"):
            assert reply.value("gw:ResultStatusCode") in ("accepted", "relayed"), file
            assert_valid(reply.body)
            if b"gw:PersonInquiry" in read(file) or b"gw:VehicleInquiry" in read(file):
                assert reply.values("gw:Hit"), f"{file} finds nothing"


@each_of([each for each in SAMPLES if "after" in each])
def test_a_gateway_finds_what_the_manifest_says(sample, start):
    gateway = start(read(sample["config"]).decode() if "config" in sample else None)
    caller, headers = gateway.as_peer(sample.get("token")), sample.get("headers")
    for earlier in sample["after"]:
        assert send(caller, earlier, headers).status == 200

    reply = send(caller, sample["file"], headers)

    assert set(reply.values("gw:FindingRuleID")) == set(sample["rules"])
    assert_valid(reply.body)
