"""The hint, carried out as it is written, colours the user's graph properly."""

import json
import random
import re
from dataclasses import replace
from itertools import combinations, pairwise
from pathlib import Path

import pytest

from edgecolour.cli import main
from edgecolour.formats import write_case
from edgecolour.harness.finding import Finding
from edgecolour.harness.subject import Blame, Failure
from edgecolour.model import Case, Settings, Update, Violation, edge
from edgecolour.model.outside_code import colour_of
from edgecolour.oracle import check_colouring
from edgecolour.reports.hint import TITLE, correct_insertions
from edgecolour.reports.markdown import markdown_report
from edgecolour.subjects.blackbox.drivers.driver import Location
from edgecolour.subjects.blackbox.host.answers import Numbering
from edgecolour.subjects.blackbox.judging.promise import Promise
from edgecolour.subjects.blackbox.judging.terms import Terms
from edgecolour.subjects.blackbox.subject import BlackBox
from tests.reports.findings import case_of

BROKEN = Path(__file__).parents[2] / "examples" / "broken.py"


def finding_from(colours, ends, degree, promise="D+1", first=None):
    numbering = Numbering()
    before = {pair: colour_of(*numbering.of(colour)) for pair, colour in colours.items()}
    settings = Settings.of("colourer", "paper", n=20, max_degree=degree)
    case = Case(settings, updates=tuple(Update(True, *pair) for pair in (*colours, ends)))
    blame = Blame("your code", Violation("crash", "error", "It fails."))
    terms = Terms(promise=Promise.parse(promise), first_colour=first)
    subject = BlackBox(Location(("", ""), False, ""), terms)
    failure = Failure(len(case.updates), (blame,), before=before)
    return Finding(case, failure, subject, "in a test", len(case.updates), minimal=False)


def stuck(rng, pairs, palette):
    """Colour edges at random, and return one that is left, where possible with no free colour."""
    colours, left = {}, []
    for pair in rng.sample(pairs, len(pairs)):
        taken = {colour for other, colour in colours.items() if set(other) & set(pair)}
        if free := [colour for colour in palette if colour not in taken]:
            colours[pair] = rng.choice(free)
        else:
            left.append(pair)
    ends = left[0] if left else colours.popitem()[0]
    return colours, ends[:: rng.choice((1, -1))]


def carried_out(colours, sentence):
    changes = re.findall(r"<(\d+)>-<(\d+)> takes colour ([^,.]+)", sentence)
    texts = {pair: repr(colour) for pair, colour in colours.items()}
    return texts | {(int(u), int(v)): colour for u, v, colour in changes}


def check_case(way, colours):
    """Hold the fan, the path and the name of the case to their definitions."""
    centre, *leaves = way.fan
    for leaf, onward in pairwise(leaves):
        assert all(c != colours[edge(centre, onward)] for e, c in colours.items() if leaf in e)
    assert len({colours[edge(*ends)] for ends in pairwise(way.path)}) <= 2
    if way.case.startswith("Case"):
        end = way.path[-1]
        assert way.case[5] == ("1" if end in leaves else "2" if end == centre else "3")


@pytest.mark.parametrize("palette", [range(5), range(1, 6), "abcde", range(-9, -4)], ids=str)
def test_each_case_gives_a_proper_colouring_in_the_users_own_colours(palette):
    rng, cases = random.Random(0), set()
    ring = [edge(k, (k + step) % 8) for k in range(8) for step in (1, 2)]
    for turn in range(500):
        colours, ends = stuck(rng, ring if turn % 2 else [*combinations(range(5), 2)], palette)
        for way in correct_insertions(finding_from(colours, ends, 4)):
            after = carried_out(colours, way.steps[-1])
            assert check_colouring([*colours, ends], after, 5) == []
            assert len(set(colours.values())) < 5 or set(after.values()) == set(map(repr, palette))
            check_case(way, colours)
            cases.add(way.case)
    assert cases == {
        "a colour is free at both ends",
        "the fan alone is enough",
        "Case 1, the path ends at a leaf",
        "Case 2, the path ends at the centre",
        "Case 3, the path ends away from the fan",
        "no path is needed",
        "the path ends on the fan",
        "the swap breaks the fan",
        "the swap leaves the fan whole",
    }


def test_a_bipartite_promise_is_kept_by_one_swap():
    rng, cases = random.Random(0), set()
    for _ in range(60):
        colours, ends = stuck(rng, [(u, v) for u in range(4) for v in range(4, 8)], range(4))
        (way,) = correct_insertions(finding_from(colours, ends, 4, "D"))
        assert check_colouring([*colours, ends], carried_out(colours, way.steps[-1]), 4) == []
        cases.add(way.case)
    assert len(cases) == 2


def test_there_is_no_hint_where_one_swap_cannot_keep_the_promise():
    assert correct_insertions(finding_from({(0, 1): 1, (1, 2): 2}, (0, 2), 2, "D")) == []


@pytest.mark.parametrize(
    ("colours", "first", "new"),
    [({(0, 1): 7}, 7, "8"), ({(0, 1): 1}, 0, "0"), ({(0, 1): "red"}, None, "new1")],
)
def test_a_new_colour_is_one_that_the_code_may_use(colours, first, new):
    way = correct_insertions(finding_from(colours, (1, 2), 2, first=first))[0]
    assert way.steps[-1] == f"In all: <1>-<2> takes colour {new}."


def test_there_is_no_hint_without_the_colouring_before():
    finding = finding_from({(0, 1): 1}, (1, 2), 2)
    assert TITLE in markdown_report(finding, "replay")
    unread = replace(finding, failure=replace(finding.failure, before=None))
    assert TITLE not in markdown_report(unread, "replay")


def test_the_report_and_the_page_start_from_the_codes_own_colours(tmp_path, capsys, visit):
    text = "layer colourer;profile paper;n 4;max_degree 3;+ 0 1;+ 0 2;+ 0 3"
    write_case(tmp_path / "a.case", case_of(text))
    words = ["check", str(tmp_path / "a.case"), "--impl", f"{BROKEN}:NoSwap", "--no-shrink"]
    assert main([*words, "--json", "--out", str(tmp_path)]) == 1
    (entry,) = json.loads(capsys.readouterr().out)["findings"]
    report = Path(entry["report"]).read_text("utf-8")
    assert "Before: 0-1 → 1, 0-2 → 2." in report
    assert "Swap those two colours on the whole path from the centre, 0-1 (1 edge)." in report
    tab = visit(Path(entry["page"]))
    before, after = tab.locator("#hint .panel").all()[-2:]
    assert sorted(before.locator(".badge text").all_text_contents()) == ["1", "2", "?"]
    assert sorted(after.locator(".badge text").all_text_contents()) == ["1", "2", "3"]
    assert before.locator(".tag").all_text_contents() == ["F", "P"]
