"""The pytest file of a finding in outside code."""

import json
import os
import re
import runpy
import shutil
from pathlib import Path

import pytest

from edgecolour.cli import main

COIN = """
import os

def colour(edges):
    return [0 if os.urandom(1)[0] < 64 else each for each in range(len(edges))]
"""


def saved_test(capfd, source, code, *words, tries=1):
    code.write_text(source)
    Path("path.txt").write_text("0 1\n1 2\n")
    options = "--impl", f"{code}:colour", "--takes", "edges", "--no-shrink", "--json", *words
    assert main(["check", *["path.txt"] * tries, *options]) == 1
    return Path(json.loads(capfd.readouterr().out)["findings"][0]["test"])


def run(test, folder):
    runpy.run_path(str(test))["test_properness"](folder)


def test_a_case_that_fails_by_chance_is_repeated_and_the_test_says_so(tmp_path, monkeypatch, capfd):
    monkeypatch.chdir(tmp_path)
    text = saved_test(capfd, COIN, tmp_path / "mine.py", "--randomised", tries=40).read_text()
    failures, runs = map(int, re.search(r"failed in (\d+) of (\d+) trial runs", text).groups())
    repeats = int(re.search(r"REPEATS = (\d+)", text)[1])
    assert (1 - failures / runs) ** repeats < 1 / 1000


def test_code_that_is_far_from_the_findings_is_found(tmp_path, monkeypatch, capfd):
    # Two folders in one home are taken for separate projects, as if they shared only the root.
    monkeypatch.setenv("HOME", str(tmp_path))
    for name in ("code", "work"):
        (tmp_path / name).mkdir()
    monkeypatch.chdir(tmp_path / "work")
    code = tmp_path / "code" / "mine.py"
    test = saved_test(capfd, "def colour(edges): return [0] * len(edges)", code)
    with pytest.raises(AssertionError, match="properness: Two edges"):
        run(test, tmp_path)
    code.write_text("def colour(edges): return range(len(edges))")
    run(shutil.copy(test, os.getcwd()), tmp_path)
