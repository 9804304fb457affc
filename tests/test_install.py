"""The wheel works outside the checkout."""

import json
import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from edgecolour.model import PROBES

pytestmark = pytest.mark.xdist_group("install")

ROOT = Path(__file__).parents[1]
BUILT = shutil.ignore_patterns(".*", "build", "dist", "*.egg-info", "*.so", "*.c", "__pycache__")


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """The contents of a wheel that was built from a source archive, without compiling."""
    folder = tmp_path_factory.mktemp("install")
    shutil.copytree(ROOT, folder / "source", symlinks=True, ignore=BUILT)
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    subprocess.run(
        [sys.executable, "-m", "build", "--no-isolation", "--outdir", "dist", "source"],
        cwd=folder,
        env=environment | {"EDGECOLOUR_BUILD": "uncompiled"},
        check=True,
    )
    (wheel,) = (folder / "dist").glob("*.whl")
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(folder / "site")
    return folder / "site"


def python(site, *words):
    # The user's own files of these names must not matter.
    for name in ("reference", "oracle", "fast"):
        (site.parent / f"{name}.py").write_text("raise SystemExit('the wrong module')")
    environment = os.environ | {"PYTHONPATH": str(site)}
    command = [sys.executable, *words]
    return subprocess.run(command, cwd=site.parent, env=environment, capture_output=True, text=True)


def test_the_wheel_has_one_top_level_name_and_every_file(site):
    assert [each.name for each in site.iterdir() if each.suffix != ".dist-info"] == ["edgecolour"]
    missing = [
        file
        for package in (ROOT / "edgecolour").iterdir()
        for file in package.rglob("*")
        if file.is_file()
        and file.suffix not in (".pyc", ".so", ".c")
        and not (site / file.relative_to(ROOT)).is_file()
    ]
    assert missing == []


def test_it_runs_uncompiled_and_says_so(site):
    where = python(
        site, "-c", "import edgecolour.fast as fast; print(fast.__file__, fast.COMPILED)"
    )
    assert where.stdout.split() == [str(site / "edgecolour/fast/__init__.py"), "False"]
    assert "uncompiled" in python(site, "-m", "edgecolour", "--version").stdout


def test_a_campaign_runs_and_replays_the_shipped_corpus(site):
    done = python(site, "-m", "edgecolour", "fuzz", "--cases", "10", "--json")
    assert done.returncode == 0, done.stderr
    summary = json.loads(done.stdout)
    assert summary["generated"]["corpus"]["cases"] == 7
    assert summary["probes"].keys() == PROBES.keys()


def test_shrinking_is_measured_on_the_shipped_examples(site):
    words = ("mutants", "--shrinking", "DeleteOneWay", "--seeds", "1", "--jobs", "1", "--json")
    done = python(site, "-m", "edgecolour", *words)
    assert done.returncode == 0, done.stderr
    (row,) = json.loads(done.stdout)["faults"]
    assert (row["name"], row["reached"]) == ("DeleteOneWay", 1)
