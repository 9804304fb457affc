"""The other builds of fast: with bounds checks, uncompiled, and with a compiler that fails."""

import json
import os
import re
import shutil
import subprocess
import sys
import tarfile
import zipfile
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
SUITE = ["-m", "pytest", "-q", "-x", "-p", "no:cacheprovider", "tests/fast", "tests/library"]
SUITE += ["--ignore", "tests/fast/test_builds.py"]
FUZZ = ["-m", "edgecolour", "fuzz", "--cases", "40", "--jobs", "1", "--no-corpus", "--json"]

#: These repeat smaller tests at a size that takes minutes to trace. Both compiled builds run them.
LARGE = ("K301", "40-44", "the_copies_share", "a_departed_vertex", "memory_is_flat")

#: An import that only the uncompiled files make has no other branch there.
COVERAGE = """
[run]
branch = true
source = fast
[report]
partial_branches = if not cython.compiled
"""

#: Shrinks a table behind its owner's back, so that the next insertion writes past its end.
CANARY = """
from array import array
from edgecolour import DynamicEdgeColouring
from edgecolour.fast.table import Table
from edgecolour.fast.vectors import Ints

def part(whole, kind):
    return next(each for each in whole.__reduce__()[2] if isinstance(each, kind))

g = DynamicEdgeColouring(max_degree=3)
g.extend([(0, 1), (1, 2)])
part(part(g._graph.layer, Table), Ints).__setstate__((array("i", [0]), 1))
try:
    g.insert(0, 2)
except IndexError:
    print("caught")
"""


@pytest.fixture
def python(tmp_path):
    """Run Python in a copy of the sources that has nothing built."""
    built = shutil.ignore_patterns("*.so", "*.pyd", "__pycache__")
    for name in (
        "corpus",
        "edgecolour",
        "examples",
        "fast",
        "oracle",
        "reference",
        "tests/fast",
        "tests/library",
    ):
        shutil.copytree(ROOT / name, tmp_path / name, symlinks=True, ignore=built)
    (tmp_path / "docs").mkdir()
    for name in "setup.py", "pyproject.toml", "MANIFEST.in", "README.md", "docs/library.md":
        shutil.copy(ROOT / name, tmp_path / name)
    inherited = {k: v for k, v in os.environ.items() if k != "EDGECOLOUR_BUILD"}

    def run(*words, **environment):
        done = subprocess.run(
            [sys.executable, *words],
            cwd=tmp_path,
            env=inherited | {"PYTHONPATH": str(tmp_path)} | environment,
            capture_output=True,
            text=True,
        )
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    return run


def test_everything_passes_with_bounds_checks_on(python, tmp_path):
    python("setup.py", "build_ext", "--inplace", EDGECOLOUR_BUILD="checked")
    assert "(fast: compiled)" in python("-m", "edgecolour", "--version")
    assert python("-c", CANARY) == "caught\n"
    python(*SUITE)
    assert json.loads(python(*FUZZ))["checks"]["agreement"]["checked"] > 1000
    # Where inference fails, Cython silently counts in Python objects, ten times slower.
    hot = (
        "narrow_table",
        "wide_table",
        "fans",
        "forest",
        "paths",
        "maps",
        "splitter",
        "two_splitter",
    )
    for name in hot:
        source = next(tmp_path.glob(f"build/**/{name}.c")).read_text()
        methods = re.findall(r"\nstatic \S+ __pyx_f_\w+\([^;\n]*\{\n.*?\n\}\n", source, re.DOTALL)
        assert methods
        assert not re.findall(r"PyObject \*__pyx_v_(\w+) = NULL", "".join(methods)), name


def test_everything_passes_uncompiled_and_covers_the_branches(python, tmp_path):
    assert "(fast: uncompiled)" in python("-m", "edgecolour", "--version")
    (tmp_path / ".coveragerc").write_text(COVERAGE)
    python("-m", "coverage", "run", *SUITE, "-k", f"not ({' or '.join(LARGE)})")
    python("-m", "coverage", "json")
    totals = json.loads((tmp_path / "coverage.json").read_text())["totals"]
    assert totals["covered_branches"] >= 0.98 * totals["num_branches"]
    assert json.loads(python(*FUZZ))["checks"]["agreement"]["checked"] > 1000


def test_a_compiler_that_fails_midway_leaves_a_wheel_of_plain_python(python, tmp_path):
    compiler = tmp_path / "cc"
    # It makes an empty file for each module, until it comes to the colourer.
    compiler.write_text(
        '#!/bin/sh\ncase "$*" in *colourer*) exit 1;; esac\n'
        'while [ "$1" != -o ]; do shift; done\n: > "$2"\n'
    )
    compiler.chmod(0o755)
    fake = {"CC": str(compiler), "LDSHARED": str(compiler)}
    # By way of a source archive, which has no symbolic links.
    python("-m", "build", "--no-isolation", **fake)
    with tarfile.open(next(tmp_path.glob("dist/*.tar.gz"))) as archive:
        names = {name.partition("/")[2] for name in archive.getnames()}
        assert {"docs/library.md", "examples/misra_gries.py"} <= names
    with zipfile.ZipFile(next(tmp_path.glob("dist/*.whl"))) as wheel:
        assert not [name for name in wheel.namelist() if name.endswith(".so")]
        wheel.extractall(tmp_path / "site")
    colour = "import edgecolour as e; print(e.__file__, e.DynamicEdgeColouring().insert(1, 2))"
    printed = python("-P", "-c", colour, PYTHONPATH=str(tmp_path / "site"))
    assert printed == f"{tmp_path / 'site/edgecolour/__init__.py'} [(1, 2)]\n"
