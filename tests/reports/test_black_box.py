"""Pages and tests for somebody else's code."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

import edgecolour
from edgecolour.cli import main
from edgecolour.formats import write_case
from tests.reports.findings import case_of, scene_of

CODE = """
import os

class Mine:
    def __init__(self, n, max_degree):
        self.colours = {}

    def insert(self, u, v):
        self.colours[u, v] = COLOUR

    def delete(self, u, v):
        os.abort()

    def colouring(self):
        return self.colours
"""


@pytest.fixture
def check(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def run(colour, updates, *options):
        Path("mine.py").write_text(CODE.replace("COLOUR", colour))
        write_case("a.case", case_of(f"layer colourer;profile paper;n 4;max_degree 3;{updates}"))
        words = ["check", "a.case", "--impl", "mine:Mine", "--no-shrink", "--json", *options]
        assert main(words) == 1
        (entry,) = json.loads(capsys.readouterr().out)["findings"]
        return {key: tmp_path / entry[key] for key in ("page", "test")}

    return run


def test_its_own_colours_are_shown_as_text(check, visit):
    tab = visit(check("'<img x>'", "+ 0 1;+ 1 2")["page"])
    captions = tab.locator("#panels figcaption").all_text_contents()
    assert captions == ["Before", "After: your code"]
    assert tab.locator(".badge.offending text").all_text_contents() == ["'<img x>'"] * 2
    assert (tab.locator("img").count(), tab.locator(".note").count()) == (0, 0)


def test_in_lockstep_it_stands_beside_the_reference(check, visit):
    tab = visit(check("2 * len(self.colours) + 1", "+ 0 1;+ 1 2", "--lockstep")["page"])
    labels = [each.text_content() for each in tab.locator('.badge[data-edge="1,2"] text').all()]
    assert labels == ["?", "2", "3"]
    assert tab.locator(".panel.blamed figcaption").inner_text() == "After: your code"
    assert tab.locator("tr.difference").count() == 1


def test_a_crash_keeps_its_colours_and_its_test_finds_the_module_from_elsewhere(
    check, tmp_path, monkeypatch
):
    paths = check("len(self.colours)", "+ 0 1;+ 1 2;- 0 1")
    frames = scene_of(paths["page"].read_text("utf-8"))["frames"]
    assert [frame["rows"][1][0]["words"][-1] for frame in frames[1:]] == [
        {"colour": "0"},
        {"colour": "1"},
        "No answer to show",
    ]
    source = Path("mine.py").read_text()
    Path("mine.py").write_text(source.replace("os.abort()", "del self.colours[u, v]"))
    monkeypatch.setenv("PYTHONPATH", str(Path(edgecolour.__file__).parents[1]))
    monkeypatch.setenv("PYTEST_DISABLE_PLUGIN_AUTOLOAD", "1")
    command = [sys.executable, "-m", "pytest", "--basetemp=scratch"]
    output = subprocess.run(command, cwd=paths["test"].parent, capture_output=True, text=True)
    assert "1 passed" in output.stdout
