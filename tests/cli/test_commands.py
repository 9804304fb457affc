"""``fuzz``, ``check`` and ``shrink``, as a user runs them."""

import json
import os
import pty
import random
import shlex
import subprocess
import sys
import termios
from contextlib import suppress
from itertools import combinations

import pytest

from edgecolour.cli import main
from edgecolour.formats import read_case
from edgecolour.harness.campaign.planner import corpus_texts
from edgecolour.model import CHECKS, PROBES
from tests.cli.commands import MUTANT, environment, run, summary


@pytest.fixture
def graph(tmp_path):
    names = ["Zoë", "a b", "*c*", "<d>", "=e", "f", "g"]
    rows = [f'"{u}","{v}"' for u, v in combinations(names, 2)]
    random.Random(1).shuffle(rows)
    (tmp_path / "graph.csv").write_text("\n".join(["source,target", *rows]), encoding="utf-8")
    return "graph.csv"


def test_the_default_campaign_is_clean_and_reaches_everything(tmp_path):
    result = summary("fuzz", "--cases", 4 * len(corpus_texts()) // 3 + 2, cwd=tmp_path)
    assert result["findings"] == []
    assert [probe for probe in PROBES if not result["probes"][probe]] == []
    assert [check for check in CHECKS if not result["checks"][check]["checked"]] == []
    assert list(tmp_path.iterdir()) == []


def test_with_the_papers_constants_the_summary_shows_that_little_ran(tmp_path):
    result = summary("fuzz", "--cases", 12, "--profile", "paper", cwd=tmp_path)
    assert result["probes"]["chain.steps.1"] > 0
    assert result["probes"]["chain.steps.2"] == result["probes"]["hierarchy.depth.1"] == 0


def test_fast_runs_in_lockstep_from_its_source(tmp_path):
    result = summary("fuzz", "--cases", 40, "--no-corpus", "--uncompiled", cwd=tmp_path)
    assert (result["findings"], result["cases"]) == ([], 40)


def test_a_reports_command_replays_its_finding(tmp_path):
    words = ("fuzz", "--mutant", MUTANT, "--first", "--cases", 500, "--out", "my run")
    (finding,) = summary(*words, cwd=tmp_path)["findings"]
    assert len(read_case(tmp_path / finding["case"]).updates) == finding["updates"]
    report = (tmp_path / finding["report"]).read_text(encoding="utf-8")
    command = next(line for line in report.splitlines() if line.startswith("edgecolour check"))
    (again,) = summary(*shlex.split(command)[1:], cwd=tmp_path)["findings"]
    assert (again["check"], again["updates"]) == (finding["check"], finding["updates"])
    assert summary("check", finding["case"], cwd=tmp_path)["findings"] == []


@pytest.mark.parametrize("options", [(), ("--max-degree", "auto"), ("--profile", "paper")])
def test_a_graph_passes(tmp_path, graph, options):
    result = summary("check", graph, *options, cwd=tmp_path)
    assert (result["cases"], result["updates"], result["findings"]) == (1, 21, [])
    assert bool(result["probes"]["scheduler.switch"]) == ("--max-degree" not in options)


def test_shrink_writes_a_smaller_case_with_the_users_names(tmp_path, graph):
    words = ("shrink", graph, "--max-degree", "auto", "--mutant", MUTANT, "-o", "small.case")
    status, output, _ = run(*words, cwd=tmp_path)
    case = read_case(tmp_path / "small.case")
    assert status == 1
    assert "FINDING" in output
    assert 0 < len(case.planted) + len(case.updates) < 21
    assert set(case.names) <= {"Zoë", "a b", "*c*", "<d>", "=e", "f", "g"}


def test_shrink_leaves_a_passing_case_alone(tmp_path, graph):
    status, output, _ = run("shrink", graph, "-o", "small.case", cwd=tmp_path)
    assert (status, (tmp_path / "small.case").exists()) == (0, False)
    assert "does not fail" in output


def test_a_case_that_leaves_the_hypothesis_says_so(tmp_path):
    (tmp_path / "a.case").write_text(corpus_texts()["probes/outside.budget.case"])
    status, output, _ = run("check", "a.case", cwd=tmp_path)
    assert status == 0
    assert "outside the paper's hypotheses (cap on recolourings reached: 1)" in output


def test_a_terminal_gets_a_progress_bar(tmp_path):
    ours, theirs = pty.openpty()
    termios.tcsetwinsize(theirs, (24, 120))
    command = [sys.executable, "-m", "edgecolour", "fuzz", "--cases", "3"]
    subprocess.run(
        command, cwd=tmp_path, env=environment(), stdout=subprocess.PIPE, stderr=theirs, check=True
    )
    os.close(theirs)
    with suppress(OSError), open(ours, "rb", buffering=0) as screen:
        shown = screen.read(4096)
    assert b"| 0/3" in shown


HEAD = "edgecolour case 1\nlayer colourer\nn 4\nmax_degree 2\n"


@pytest.mark.parametrize(
    ("words", "text", "cause"),
    [
        ("fuzz --mutant nonsense", "", "unknown mutant 'nonsense'"),
        ("fuzz --set nonsense=1", "", "unknown setting 'nonsense'"),
        ("fuzz --set ell=0", "", "ell must be"),
        ("fuzz --set n=10000000", "", "fuzz takes n up to"),
        ("fuzz --profile paper --set mu=1", "", "too large for eps"),
        ("fuzz --layer full --generator wide-chains", "", "no chosen generator suits"),
        ("fuzz --exhaustive --set n=40", "", "n at most 12"),
        ("fuzz --out a.case", "", "a.case is a file"),
        ("check missing.case", "", "missing.case"),
        ("check a.case", HEAD + "+ 0 1\n+ 1 0\n", "line 6"),
        ("check a.case", HEAD + "plant 0 1 1\nplant 1 2 1\n", "a.case"),
        ("shrink a.case -o no/such.case", HEAD, "-o needs a file"),
    ],
)
def test_bad_input_is_refused_with_its_cause(tmp_path, monkeypatch, capsys, words, text, cause):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.case").write_text(text)
    assert main(words.split()) == 2
    assert cause in capsys.readouterr().err
    assert [each.name for each in tmp_path.iterdir()] == ["a.case"]


@pytest.mark.parametrize("words", ["--cases 0", "--time nan", "--jobs -1", "--cases 1 --time 1"])
def test_bad_usage_exits_with_2(words, capsys):
    with pytest.raises(SystemExit, match="2"):
        main(["fuzz", *words.split()])
    assert words.split()[0] in capsys.readouterr().err


def test_help_lists_the_maintainers_commands_apart(capsys):
    with pytest.raises(SystemExit):
        main(["--help"])
    for_users, for_maintainers = capsys.readouterr().out.split("for its maintainers:")
    assert "    verify " in for_users
    for name in ("    mutants ", "    bench "):
        assert name in for_maintainers
        assert name not in for_users


def test_the_summary_says_how_far_a_campaign_reached(capsys, tmp_path):
    words = ["fuzz", "--layer", "colourer", "--generator", "wide-swing", "--cases", "1"]
    words += ["--jobs", "1", "--max-degree", "20", "--out", str(tmp_path)]
    assert main(words) == 0
    assert "degree 20," in " ".join(capsys.readouterr().out.split())
    assert main([*words, "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["reached"]["degree"] == 20


def test_a_graph_that_is_printed_in_numbers_has_a_key_to_its_names(capsys, tmp_path):
    (tmp_path / "mine.py").write_text("def colour(edges: list):\n    return [0] * len(edges)\n")
    (tmp_path / "friends.txt").write_text("ann bob\nbob cy\n")
    words = ["check", str(tmp_path / "friends.txt"), "--no-shrink", "--out", str(tmp_path / "out")]
    assert main([*words, "--impl", f"{tmp_path / 'mine.py'}:colour"]) == 1
    output = capsys.readouterr().out
    assert "Two edges at bob" in output
    assert "  edges = [(0, 1), (1, 2)]\n  # 0 is ann, 1 is bob, 2 is cy\n" in output
