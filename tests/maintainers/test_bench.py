import json
import re
import shutil
import xml.etree.ElementTree as ElementTree
from pathlib import Path

import pytest

from edgecolour import DynamicEdgeColouring
from edgecolour.cli import main
from edgecolour.maintainers.bench import GROUPS, Row, peer, report
from edgecolour.maintainers.bench.measure import race

PAGE = Path(__file__).parents[2] / "docs" / "performance.md"
PAGES = PAGE, PAGE.with_name("worst-case.md"), PAGE.with_name("amortised-cost.md")


@pytest.fixture
def data(tmp_path):
    folder = tmp_path / "data"
    folder.mkdir()
    contacts = (f"{i % 700} {700 + i // 9} {1_000_000_000 + 4000 * i}\n" for i in range(5100))
    (folder / "CollegeMsg.txt").write_text("".join(contacts))
    (folder / "small.txt").write_text("1 2\n2 3\n")
    (folder / "README.md").write_text("Not a graph.\n")
    return str(folder)


def shown_groups(page):
    blocks = re.findall(r"<!-- bench: ([a-z ]+) -->", page.read_text("utf-8"))
    return {name for block in blocks for name in block.split()} - {"machine"}


def test_the_groups_that_no_page_shows_run_too(data, capsys):
    groups = set(GROUPS).difference(*map(shown_groups, PAGES))
    assert main(["bench", *sorted(groups), "--quick", "--json", "--data", data]) == 0
    rows = json.loads(capsys.readouterr().out)["rows"]
    assert {row["group"] for row in rows if row["figure"] is not None} == groups


@pytest.mark.parametrize("original", PAGES, ids=lambda page: page.stem)
def test_a_quick_run_measures_every_group_and_rewrites_the_page(original, data, tmp_path, capsys):
    page, groups = shutil.copy(original, tmp_path), shown_groups(original)
    options = ["--quick", "--json", "--data", data, "--update", str(page)]
    assert main(["bench", *sorted(groups), *options]) == 0
    rows = json.loads(capsys.readouterr().out)["rows"]
    assert {row["group"] for row in rows if row["figure"] is not None} == groups
    real = [row["work"][:14] for row in rows if row["group"] == "real"]
    assert real == ["CollegeMsg.txt"] * ("real" in groups)
    text = Path(page).read_text(encoding="utf-8")
    assert all(f"| {row['work']} |" in text for row in rows)
    prose = [
        re.sub(r"(?s)<!-- bench.*?end -->", "", each)
        for each in (text, original.read_text("utf-8"))
    ]
    assert prose[0] == prose[1]
    plots = sorted(tmp_path.glob("*.svg"))
    assert [plot.name for plot in plots] == sorted(re.findall(r"\((\S+\.svg)\)", text))
    assert all(ElementTree.parse(plot).getroot().tag.endswith("svg") for plot in plots)


def test_rows_that_cannot_be_measured_say_why(capsys, monkeypatch):
    monkeypatch.setattr(peer.importlib.util, "find_spec", lambda name: None)
    assert main(["bench", "real", "regular", "memory", "--quick"]) == 0
    printed = capsys.readouterr().out
    assert "--data" in printed
    assert "edgecolour[bench]" in printed
    assert "1 of 1 targets met" in printed


def test_a_wrong_colouring_fails_the_run(capsys, monkeypatch):
    monkeypatch.setattr(DynamicEdgeColouring, "colouring", lambda self: dict.fromkeys(self, 1))
    assert main(["bench", "memory", "--quick"]) == 1
    assert "properness" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["speed"], "unknown group 'speed'"),
        (["--repeats", "0"], "at least 1"),
        (["--data", "no-such-folder"], "needs a folder"),
        (["--update", "no-such-page.md"], "existing page"),
        (["--update", str(PAGE)], "give --data"),
    ],
)
def test_bad_options_are_refused_before_any_work(words, message, capsys):
    assert main(["bench", *words]) == 2
    assert message in capsys.readouterr().err


def test_contestants_take_turns_after_a_warm_up():
    order = []
    race(2, *(lambda name=name: lambda: order.append(name) for name in "ab"))
    assert "".join(order) == "ababab"


def test_only_the_terminal_shows_targets_and_a_files_name_stays_text():
    rows = [Row("a|<b>", 2.0, "×", least=3), Row("c", 2.0, "×", most=3)]
    assert report.as_markdown(rows).splitlines()[2:] == [r"| a\|\<b> | 2.0× |", "| c | 2.0× |"]
    assert re.findall("[≥≤] 3(?: MISSED)?", report.as_text(rows)) == ["≥ 3 MISSED", "≤ 3"]
