"""The files of a finding."""

import ast
import re
import subprocess
import sys
from dataclasses import replace
from importlib.resources import files
from pathlib import Path

import pytest

import edgecolour
from edgecolour.cli.subjects import subject_flags
from edgecolour.formats import parse_case
from edgecolour.harness.campaign.one_case import Recipe
from edgecolour.harness.campaign.record import Milestone, Record
from edgecolour.paper.statements import STATEMENTS
from edgecolour.reports import folder
from edgecolour.reports.folder import PATH_KEYS
from edgecolour.reports.index import campaign_index
from edgecolour.reports.markdown import markdown_report
from edgecolour.reports.regression import regression_test
from edgecolour.subjects.lockstep.pair import Pair
from tests.reports.findings import AWKWARD_NAMES, finding_of


def save_finding(finding, parent):
    return folder.save_finding(finding, parent, subject_flags(finding.subject))


def test_the_same_finding_gives_the_same_bytes(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    contents = []
    for seed in ("1", "2"):
        monkeypatch.setenv("PYTHONHASHSEED", seed)
        entry = save_finding(finding_of("splitter_degree"), Path("out"))
        contents.append({key: Path(entry[key]).read_bytes() for key in PATH_KEYS})
        assert len(list(Path(entry["page"]).parent.iterdir())) == 4
    assert contents[0] == contents[1]


def test_tests_fail_until_the_mistake_is_gone_and_run_together_from_anywhere(tmp_path, monkeypatch):
    broken = Path(save_finding(finding_of("properness", AWKWARD_NAMES), tmp_path / "out")["test"])
    mended = Path(save_finding(finding_of("properness"), tmp_path / "out")["test"])
    mended.write_text(re.sub(r"FLAGS = .*", "FLAGS = []", mended.read_text()))
    (tmp_path / "out" / "test_unrunnable.py").write_text(
        broken.read_text().replace("unreported-shift", "no-such-mutant")
    )
    for each in (tmp_path / "out").glob("*/minimal.case"):
        each.unlink()
    (tmp_path / "elsewhere").mkdir()
    monkeypatch.setenv("PYTHONPATH", str(Path(edgecolour.__file__).parents[1]))
    monkeypatch.setenv("PYTEST_DISABLE_PLUGIN_AUTOLOAD", "1")
    command = [sys.executable, "-m", "pytest", "-rA", "--basetemp=scratch", "../out"]
    output = subprocess.run(command, cwd=tmp_path / "elsewhere", capture_output=True, text=True)
    assert "2 failed, 1 passed" in output.stdout
    assert re.search(rf"PASSED \S+{mended.name}", output.stdout)
    assert f"AssertionError: properness: Two edges at {AWKWARD_NAMES[1]}" in output.stdout
    assert "AssertionError: edgecolour could not run the case" in output.stdout


@pytest.mark.parametrize(
    "names", [AWKWARD_NAMES, ('"', '""', '\\"""', '""""\\'), ("é", "東", "\r", "'")]
)
def test_the_test_file_holds_the_case_as_text(names):
    finding = finding_of("properness", names)
    source = regression_test(finding, ())
    assert source.isascii()
    module = ast.parse(source)
    values = {
        node.targets[0].id: ast.literal_eval(node.value)
        for node in module.body
        if isinstance(node, ast.Assign)
    }
    assert parse_case(values["CASE"]) == finding.case
    assert len(module.body) == len(ast.parse(regression_test(finding_of("properness"), ())).body)


def test_markdown_shows_names_as_text_and_a_surplus_table():
    markdown = pytest.importorskip("markdown_it").MarkdownIt("commonmark").enable("table")
    names = (*AWKWARD_NAMES, "4", "a | b")
    finding = finding_of("invariant")
    finding = replace(finding, case=replace(finding.case, names=(*names, "6", "7")))
    page = markdown.render(markdown_report(finding, "replay"))
    assert not re.search("<(script|img|a |em|!--)", page)
    cells = re.findall(r"<td[^>]*>(.*?)</td>", page)
    assert cells[4:] == ["at a | b", "0 (2)", "0 (0)", "5/3 (4)"]


def test_every_statement_that_a_check_names_has_a_place_and_a_gist():
    packages = (files("edgecolour.oracle"), files("edgecolour.paper.monitor"))
    sources = [each for one in packages for each in one.iterdir() if each.name.endswith(".py")]
    pattern = r'"((?:thm|lma|def|inv|clm|sct|sec):\w+)"'
    named = {label for each in sources for label in re.findall(pattern, each.read_text("utf-8"))}
    assert len(named) > 20
    assert named <= {label for label, statement in STATEMENTS.items() if statement.gist}


def index_of(record):
    return campaign_index(record, Recipe(Pair(), ("colourer",), 0, {}, (), True), ())


def test_the_index_of_a_long_campaign_stays_small_and_ends_at_its_coverage():
    history = [Milestone(k, k, k / 2, k // 2500, k) for k in range(1, 100_001)]
    page = index_of(Record(history=history, seconds=50_000))
    assert len(page) < 60_000
    assert "Features reached: <b>100,000</b>" in page
    assert 'H480V0.0H480"' in page
    assert ">hours<" in page
    assert "no findings" in index_of(Record())


def test_the_index_shows_a_stored_entry_as_text_even_if_it_has_no_page():
    entry = {"check": "palette", "layer": "colourer", "side": "fast", "updates": 1, "planted": 0}
    entry |= {"message": AWKWARD_NAMES[0], "case": "javascript:a b", "report": 'x"/report.md'}
    page = index_of(Record(findings=[entry], lost=[{"case": "lost/<a>", "cause": "<b>"}]))
    assert "<script" not in page
    assert re.findall(r'<a href="([^"]*)"', page) == [
        "./x%22/report.md",
        "./x%22/report.md",
        "./javascript%3Aa%20b",
        "./lost/%3Ca%3E",
    ]
