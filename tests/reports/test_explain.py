"""``edgecolour explain``."""

import re
from dataclasses import replace
from pathlib import Path

import pytest

from edgecolour.cli import main
from edgecolour.formats import write_case
from edgecolour.model import Update
from tests.reports.findings import CLASH, case_of, corpus_case, scene_of


@pytest.fixture(autouse=True)
def _scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_it_opens_on_the_longest_chain_unless_told_otherwise(capsys):
    case = corpus_case("chain.steps.3")
    _, u, v = case.updates[0]
    write_case("chain.case", replace(case, updates=(*case.updates, Update(False, u, v))))
    assert main(["explain", "chain.case"]) == 0
    assert capsys.readouterr().out == "Wrote chain.html: no check failed in 2 updates.\n"
    assert scene_of(Path("chain.html").read_text("utf-8"))["focus"] == 1
    assert main(["explain", "chain.case", "--at", "2", "-o", "second.html"]) == 0
    assert scene_of(Path("second.html").read_text("utf-8"))["focus"] == 2


def test_it_opens_on_an_eviction_from_a_copy_that_is_not_visible():
    case = corpus_case("scheduler.evict")
    write_case("evict.case", replace(case, updates=(*case.updates, Update(True, 1, 2))))
    assert main(["explain", "evict.case"]) == 0
    scene = scene_of(Path("evict.html").read_text("utf-8"))
    assert scene["focus"] == len(case.updates)
    assert "the top part of copy 1" in [view["name"] for view in scene["views"]]


def test_a_failing_case_gets_the_page_of_a_finding(capsys):
    write_case("clash.case", case_of(CLASH + ";- 0 1"))
    assert main(["explain", "clash.case", "--mutant", "unreported-shift"]) == 1
    assert "properness failed in the reference at update 1" in capsys.readouterr().out
    page = Path("clash.html").read_text("utf-8")
    assert "edgecolour check clash.case --mutant unreported-shift" in page
    assert len(scene_of(page)["offending"]) == 2


def test_a_graph_keeps_its_names_and_its_options():
    Path("roads.txt").write_text("Ayr Bath\nBath Cork\n")
    assert main(["explain", "roads.txt", "--max-degree", "auto", "--set", "ell=5"]) == 0
    page = Path("roads.html").read_text("utf-8")
    assert scene_of(page)["names"] == {"0": "Ayr", "1": "Bath", "2": "Cork"}
    assert "edgecolour check roads.txt --max-degree=auto --set=ell=5" in page


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("1,1\n1,2\n2,1\n", ["--two-sides"]),
        ("Ayr,Bath\nBath,Cork\nCork,Ayr\n", ["--header"]),
        ("u,v,time\na,b,01/02/2024\nb,c,03/02/2024\n", ["--window=9", "--dates=day-first"]),
    ],
)
def test_the_replay_command_reads_the_file_in_the_same_way(text, options, capsys):
    Path("t.csv").write_text(text)
    assert main(["explain", "t.csv", *options]) == 0
    reading = capsys.readouterr().err.splitlines()[0]
    command = re.search(r"edgecolour (check t\.csv[^<]*)", Path("t.html").read_text("utf-8"))[1]
    assert command.split()[2:] == options
    assert main(command.split()) == 0
    assert capsys.readouterr().err.splitlines()[0] == reading


def test_a_case_that_leaves_the_hypotheses_says_so(visit, tmp_path):
    write_case("outside.case", corpus_case("outside.budget"))
    assert main(["explain", "outside.case"]) == 0
    tab = visit(tmp_path / "outside.html")
    assert "leaves the paper's hypotheses (budget)" in tab.inner_text("#purpose")
    assert tab.locator(".note").count() == 0
    assert tab.locator("#decisions td").last.inner_text().startswith("Stops")


def test_a_case_without_updates_shows_its_start(visit, tmp_path):
    write_case("empty.case", case_of("layer full;n 1"))
    assert main(["explain", "empty.case"]) == 0
    tab = visit(tmp_path / "empty.html")
    for key in ("j", "k", "p", "End"):
        tab.keyboard.press(key)
    assert tab.inner_text("#position") == "Start state"


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["missing.case"], "missing.case"),
        (["clash.case", "-o", "clash.case"], "would replace the case"),
        (["clash.case", "-o", "no/page.html"], "a folder that exists"),
        (["clash.case", "-o", ""], "a folder that exists"),
        (["clash.case", "--at", "2"], "the run ends at 1"),
        (["two.g6"], "has 2"),
    ],
)
def test_bad_usage_is_named_and_writes_nothing(words, message, capsys, tmp_path):
    write_case("clash.case", case_of(CLASH))
    Path("two.g6").write_text("Bw\nCF\n")
    before = {each: each.read_bytes() for each in tmp_path.iterdir()}
    assert main(["explain", *words]) == 2
    assert message in capsys.readouterr().err
    assert {each: each.read_bytes() for each in tmp_path.iterdir()} == before
