"""``mutants --large`` tells a fault from correct code. No test runs the held-out set."""

import json
from collections import Counter

import pytest

from edgecolour.cli import main
from edgecolour.maintainers.sensitivity.large.fault_set import CORRECT, HELD_OUT, read_set
from edgecolour.maintainers.sensitivity.shrinking.targets import BROKEN
from edgecolour.model import InputError

FAULTS = """
[[fault]]
name = "one_colour"
base = "mine"
kind = "toy"
edits = [["return colour_with(MisraGries, edges)", "return dict.fromkeys(edges, 0)"]]
"""


@pytest.fixture
def toy_set(tmp_path):
    (tmp_path / "mine.py").write_text(
        BROKEN.with_name("misra_gries.py").read_text("utf-8"), "utf-8"
    )
    (tmp_path / "faults.toml").write_text(FAULTS)
    return tmp_path


def test_both_testers_find_the_fault_and_spend_the_budget_on_correct_code(toy_set, capsys):
    words = ["--faults", str(toy_set), "--seconds", "1.5", "--jobs", "1", "--out", str(toy_set)]
    assert main(["mutants", "--large", "--json", *words]) == 0
    summary = json.loads(capsys.readouterr().out)
    faulty, correct = summary["colourers"]
    for tester in ("campaign", "plain"):
        assert faulty[tester]["check"] == "properness"
        assert correct[tester]["seconds"] >= 1.5
        counts = {"faults": 1, "found": 1, "correct": 1, "false_alarms": 0}
        assert summary["totals"][tester] == counts
    assert json.loads((toy_set / "results.json").read_text())["colourers"] == [faulty, correct]


def test_an_edit_that_does_not_apply_is_rejected(toy_set):
    (toy_set / "mine.py").write_text("")
    with pytest.raises(InputError, match="must occur exactly once"):
        read_set(toy_set)


def test_every_held_out_edit_applies():
    colourers = read_set(HELD_OUT)
    assert Counter(each.kind == CORRECT for each in colourers) == {False: 20, True: 6}
    assert len({each.source for each in colourers}) == 26
