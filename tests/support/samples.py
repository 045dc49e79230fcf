"""The files of samples/, by their manifest."""

import tomllib

from tests.support.paths import ROOT

FOLDER = ROOT / "samples"
MANIFEST = tomllib.loads((FOLDER / "manifest.toml").read_text())
SAMPLES = MANIFEST["sample"]


def under(*folders):
    return [each for each in SAMPLES if each["file"].partition("/")[0] in folders]


def read(file):
    return (FOLDER / file).read_bytes()


def valid_envelopes():
    return [read(each["file"]) for each in under("valid") if each["file"].endswith(".xml")]


STRUCTURED = [
    path
    for path in sorted((ROOT / "samples/valid").glob("*.xml"))
    if b"<gw:" in path.read_bytes() and b"HitConfirmation" not in path.read_bytes()
]
