"""What a folder knows of one version of the code says nothing of the next."""

import json
import os
import runpy
import shlex
import shutil
import sys
from pathlib import Path

import pytest

from edgecolour.harness.code_version import CodeVersion, Footprint, still_true
from edgecolour.reports.portable import portable
from tests.cli.commands import ROOT
from tests.cli.project import GREEDY, SMALL

QUICK = ("--randomised", "--out", "run")

TWO_FAULTS = """
def colouring(self):
    import switches
    if switches.CLASH:
        return dict.fromkeys(self.colours, 0)
    return dict(list(self.colours.items())[:3]) if switches.DROP else self.colours
"""


def test_break_it_fix_one_fault_and_fix_the_other(project):
    words = (*project.variant(TWO_FAULTS), *QUICK, "--first")
    project.write("switches.py", "CLASH = DROP = False")
    assert project.fuzz(*words)["verdict"] == "pass"

    project.write("switches.py", "CLASH = DROP = True")
    (clash,) = project.fuzz(*words, cases=3)["findings"]
    assert project.said(r"2 earlier cases set aside: the code has changed \(switches.py\)")

    project.write("switches.py", "CLASH, DROP = False, True")
    summary = project.fuzz(*words)
    (dropped,) = summary["findings"]
    assert (clash["rule"], dropped["rule"], dropped["seen"]) == ("clash", "uncoloured", 1)
    assert [each["case"] for each in summary["fixed"]] == [clash["case"]] != [dropped["case"]]

    project.write("switches.py", "CLASH = DROP = False")
    summary = project.fuzz(*words)
    assert (summary["verdict"], summary["cases"]) == ("pass", 2)
    assert summary["checks"]["properness"]["violated"] == 0
    assert project.said(f"^Fixed: {dropped['case']}")
    assert len(project.record("run")["fixed"]) == 2


def test_unchanged_code_resumes_but_no_pass_is_taken_on_trust(project, monkeypatch):
    body = "def colouring(self): return {} if os.environ.get('BROKEN') else self.colours"
    words = (*project.variant(body), *QUICK)
    project.fuzz(*words, cases=1)
    project.write("notes.md", "Not code.")
    assert project.fuzz(*words)["cases"] == 2
    assert project.said("^Resuming run after case 1")
    assert project.fuzz(*words, cases=1)["cases"] == project.record("run")["totals"]["cases"] == 2
    monkeypatch.setenv("BROKEN", "yes")
    assert project.fuzz(*words)["verdict"] == "finding"


def test_what_counts_as_a_change(tmp_path):
    names = ["main.py", "deep/er/still/part.c", "table.json", "counter.txt", "notes.md"]
    for name in [*names, ".git/HEAD", "out/findings/a/minimal.case", "out/findings/a/test_a.py"]:
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text("one")

    def changes(stamps, *loaded):
        now = CodeVersion(Footprint(loaded, (str(tmp_path),)))
        return {os.path.relpath(name, tmp_path) for name in now.changes_since(stamps)}

    stamps = CodeVersion(Footprint(homes=(str(tmp_path),))).stamps
    (tmp_path / "counter.txt").write_text("written by the run")
    stamps = still_true(stamps)
    os.utime(tmp_path / "main.py", (0, 0))
    (tmp_path / "new.py").write_text("one")
    assert changes(stamps) == set()
    assert changes(stamps, str(tmp_path / "new.py")) == {"new.py"}
    for file in filter(Path.is_file, tmp_path.rglob("*")):
        file.write_text("other")
    assert changes(stamps) == set(names[:3])
    # An edit during a run taints its counts, even if it is undone.
    stamps = still_true(stamps)
    (tmp_path / "main.py").write_text("one")
    assert "main.py" in changes(stamps)


@pytest.mark.parametrize(
    ("name", "words"), [("clean", GREEDY), ("default", ())], ids=["outside code", "our own"]
)
def test_a_clean_version_1_folder_is_tested_again(project, name, words):
    before = project.record(name)["totals"]
    summary = project.fuzz(*words, "--out", name, cases=1)
    assert (summary["verdict"], summary["cases"]) == ("pass", 1)
    assert project.said("an earlier release did not record which code it tested")
    assert project.record(name)["earlier"][0]["checks"] == before["checks"]


def run_test(path, scratch, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    runpy.run_path(str(path))["test_properness"](scratch)


def test_a_version_1_finding_and_its_test_stand_until_they_are_fixed(
    project, tmp_path, monkeypatch
):
    (test,) = Path("failing").rglob("test_*.py")
    project.write("faults.py", "CLASH = True")
    summary = project.fuzz(*GREEDY, "--out", "failing", cases=1)
    assert (summary["cases"], summary["findings"][0]["test"]) == (3, str(test))
    with pytest.raises(AssertionError, match="properness: Two edges"):
        run_test(test, tmp_path, monkeypatch)
    project.write("faults.py", "CLASH = False")
    summary = project.fuzz(*GREEDY, "--out", "failing", cases=1)
    assert (summary["verdict"], summary["cases"], len(summary["fixed"])) == ("pass", 1, 1)
    run_test(test, tmp_path, monkeypatch)


def test_a_version_1_folder_of_a_static_function_resumes(project):
    project.write("faults.py", "CLASH = True")
    summary = project.fuzz("--impl", "whole.py:colour", *SMALL, "--out", "static")
    assert (summary["cases"], summary["verdict"]) == (2, "finding")
    assert project.said("^Still fails")


def test_a_findings_test_keeps_its_edits_and_tests_the_clone_that_it_is_in(
    project, tmp_path, monkeypatch
):
    project.write("faults.py", "CLASH = True")
    project.write("path.txt", "0 1\n1 2\n")
    words = ("check", "path.txt", *GREEDY[:4], "--no-shrink")
    test = Path(project.run(*words)["findings"][0]["test"])
    assert str(tmp_path) not in test.read_text()
    test.write_text(edited := test.read_text() + "# Mine.\n")
    assert project.run(*words)["findings"][0]["test"] == str(test)
    assert test.read_text() == edited
    clone = Path(shutil.copytree(project.folder, tmp_path / "clone"))
    (clone / "faults.py").write_text("CLASH = False")
    (clone / "tests").mkdir()
    run_test((clone / test).rename(clone / "tests" / "test_moved.py"), tmp_path, monkeypatch)


def test_a_programs_paths_are_made_relative_too(project):
    script = project.folder / "mine.py"
    command = shlex.join(["/usr/bin/env", sys.executable, str(script), "clean", "-v"])
    flags, _, files = portable(["--impl-cmd", command])
    assert shlex.split(flags[1]) == ["/usr/bin/env", "{python}", "./mine.py", "clean", "-v"]
    assert set(files) == {"mine.py", "clean"}


@pytest.mark.parametrize(
    "damage", [{"findings": []}, {"findings": [], "known": {}}, {"findings": [{}]}, {"code": 3}]
)
def test_a_record_that_contradicts_itself_is_refused(project, damage):
    project.write("failing/campaign.json", json.dumps(project.record("failing") | damage))
    assert project.text("fuzz", *GREEDY, "--out", "failing") == (2, "")
    assert project.said("is damaged")
