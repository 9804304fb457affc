"""``--variant`` on each command that takes it."""

import json
import subprocess
import sys
from importlib.resources import files
from pathlib import Path

import pytest

from edgecolour.cli import main
from edgecolour.paper.monitor.variants import REPLACEABLE
from tests.subjects.variants.files import EXAMPLES, VALID, write

GOOD, BAD = (str(EXAMPLES / name) for name in ("largest_colour.py", "ignore_the_leaf.py"))
TWO_STEPS = str(files("edgecolour.corpus") / "probes" / "chain.steps.2.case")


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def run(capsys):
    def run(*words):
        status = main([*map(str, words), "--json"])
        return status, json.loads(capsys.readouterr().out)

    return run


def test_the_valid_example_passes_a_campaign_that_resumes_with_its_figures(run):
    command = ("fuzz", "--variant", GOOD, "--jobs", 1, "--out", "kept", "--cases")
    status, first = run(*command, 10)
    assert (status, first["findings"]) == (0, [])
    status, second = run(*command, 20)
    assert (status, second["cases"]) == (0, 20)
    assert second["variant"]["calls"]["first_fan"] > first["variant"]["calls"]["first_fan"] > 0
    assert {*second["variant"]["comparison"]["mean_recourse"]} == {"variant", "paper"}


def test_the_invalid_example_gets_a_shrunk_finding_whose_test_passes_once_it_is_fixed(run):
    Path("mine.py").write_text(Path(BAD).read_text(encoding="utf-8"), encoding="utf-8")
    Path("path.txt").write_text("0 1\n2 3\n3 4\n5 6\n7 6\n")
    status, summary = run("shrink", "path.txt", "--layer", "colourer", "--variant", "mine.py")
    (finding,) = summary["findings"]
    assert (status, finding["side"], finding["updates"] + finding["planted"]) == (1, "variant", 2)
    assert "lma:fan1" in finding["message"]
    (test,) = Path(finding["case"]).parent.glob("test_*.py")
    assert "'./mine.py'" in test.read_text(encoding="utf-8")
    assert main(["explain", finding["case"], "--variant", "mine.py", "-o", "page.html"]) == 1
    assert "lma:fan1" in Path("page.html").read_text(encoding="utf-8")
    Path("mine.py").write_text(Path(GOOD).read_text(encoding="utf-8"), encoding="utf-8")
    fixed = subprocess.run([sys.executable, "-m", "pytest", "-q", test], capture_output=True)
    assert fixed.returncode == 0, fixed.stdout


def test_the_summary_sets_the_variant_beside_the_papers_rule(capsys):
    assert main(["check", TWO_STEPS, "--variant", GOOD]) == 0
    output = capsys.readouterr().out
    for words in ("lma:fan1", "paper's rule", "largest chain length", "fallbacks", "first_fan ran"):
        assert words in output


@pytest.mark.parametrize(
    "command",
    [
        ("check", TWO_STEPS),
        ("explain", TWO_STEPS),
        ("fuzz", "--layer", "colourer", "--cases", "3", "--jobs", "1"),
    ],
)
def test_a_variant_that_never_ran_is_inconclusive(command, tmp_path, capsys):
    assert main([*command, "--variant", write(tmp_path, VALID["repair above eta"])]) == 2
    assert "is_violation never ran" in "".join(capsys.readouterr())


def test_what_a_variant_prints_stays_out_of_the_json(run, tmp_path):
    text = "print(1)\ndef first_fan(*given):\n    print(2)\n    return reference.first_fan(*given)"
    assert run("check", TWO_STEPS, "--variant", write(tmp_path, text))[0] == 0


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("def frist_fan(c, u, v): pass", "frist_fan replaces nothing. A variant can replace "),
        ("from edgecolour.reference import first_fan", "replaces nothing. Define one or more of "),
        ("def first_fan(c): pass", "first_fan must be a function of (colouring, centre, first_"),
        ("first_fan = 3", "first_fan must be a function"),
        ("def first_fan(", "SyntaxError"),
        ("1 / 0", "mine.py, line 3: ZeroDivisionError"),
    ],
)
def test_a_file_that_cannot_be_a_variant_is_a_usage_error(text, words, tmp_path, capsys):
    assert main(["check", TWO_STEPS, "--variant", write(tmp_path, text)]) == 2
    error = capsys.readouterr().err
    assert words in error
    assert ("replaces nothing" in words) == (", ".join(REPLACEABLE) in error)


@pytest.mark.parametrize(
    ("command", "words"),
    [
        (("check", TWO_STEPS, "--variant", "absent.py"), "cannot read absent.py"),
        (("check", TWO_STEPS, "--variant", GOOD, "--uncompiled"), "does not run with a variant"),
        (("lemmas", "--variant", GOOD, "--errata"), "the paper's own rules"),
        (("lemmas", "bigN", "--variant", GOOD), "choose from lma:fan1"),
    ],
)
def test_options_that_do_not_go_with_a_variant_are_refused(command, words, capsys):
    assert main(command) == 2
    assert words in capsys.readouterr().err


@pytest.mark.parametrize(("file", "status", "verdict"), [(GOOD, 0, "held"), (BAD, 1, "refuted")])
def test_lemmas_gives_a_verdict_on_the_variant(file, status, verdict, run, monkeypatch):
    monkeypatch.setattr("edgecolour.ledger.variants._CASES", 1)
    found, document = run("lemmas", "fan1", "--variant", file)
    (row,) = document["statements"]
    assert (found, row["source"], row["verdict"]) == (status, "lma:fan1", verdict)
    assert [each[:8] for each in document["findings"]] == ["lma:fan1"] * status
