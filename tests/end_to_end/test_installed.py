"""The product as it is installed, away from the checkout."""

import os
import subprocess
import sys
import zipfile

from tests.support.paths import ROOT


def test_a_wheel_carries_the_schemas_and_samples_and_runs_the_demo(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(site := tmp_path / "site")
    for folder in ("schemas", "samples"):
        ours = {path.relative_to(ROOT) for path in (ROOT / folder).rglob("*")}
        assert {
            p.relative_to(site / "gateway") for p in (site / "gateway" / folder).rglob("*")
        } == ours

    def python(*arguments):
        options = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(site)}, "text": True}
        return subprocess.check_output(
            [sys.executable, *arguments], stdin=subprocess.DEVNULL, **options
        )

    assert python("-c", "from gateway.resources import *; print(SCHEMAS)").startswith(str(site))
    assert "MKE/MISSING PERSON INVOLUNTARY" in python("-m", "gateway", "demo")
