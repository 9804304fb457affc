"""What a page says that each side did is what it did."""

from collections import Counter
from importlib.resources import files

import pytest

from edgecolour import reference
from edgecolour.model import ROOT, Settings
from edgecolour.reports.drawing.decisions import ABSENT, Decision, decide
from edgecolour.reports.drawing.replay import replay
from edgecolour.reports.drawing.rows import differs, tabulate
from edgecolour.reports.drawing.surplus import Surpluses, split_bounds
from edgecolour.reports.phrases import from_marked, listed
from edgecolour.subjects.lockstep.pair import Pair
from tests.reports.findings import corpus_case, finding_of

WITNESSES = sorted(
    name
    for each in (files("edgecolour.corpus") / "probes").iterdir()
    if (name := each.name.removesuffix(".case")) != each.name
    and not name.startswith(("outside", "marking", "sets"))
    and not name.endswith("ladder")
)


def words(decision):
    pieces = decision.words if decision else ["nothing"]
    return "".join(each if isinstance(each, str) else str(*each.values()) for each in pieces)


def replayed(case, subject):
    return replay(case, subject, len(case.updates), len(case.updates), lambda done: None)


@pytest.mark.parametrize("name", WITNESSES)
def test_the_decisions_add_up_to_the_state_and_keep_a_chain_proper(name):
    case = corpus_case(name)
    trace = replayed(case, Pair())
    state = {(view, ends): c for view, each in trace.start.items() for ends, c in each.items()}
    engine = reference.build(case.settings, case.planted)
    for (insert, u, v), sides in zip(case.updates, decide(trace)[1:], strict=True):
        assert tabulate(sides, {0})[1] is None
        for decision in sides["fast"]:
            assert "Reports other" not in words(decision)
            state = {key: c for key, c in (state | decision.effect).items() if c is not ABSENT}
            if decision.shape:
                part = [(ends, c) for (view, ends), c in state.items() if view == decision.view]
                assert [c for _, c in part].count(None) == 1
                assert max(Counter((end, c) for ends, c in part for end in ends).values()) == 1
        (engine.insert if insert else engine.delete)(u, v)
        snapshot = engine.snapshot()
        views = {None: snapshot.colours, **snapshot.parts}
        assert state == {(view, e): c for view, each in views.items() for e, c in each.items()}


def table_of(check):
    finding = finding_of(check)
    rows, first = tabulate(decide(replayed(finding.case, finding.subject))[-1], {0, 1, 3})
    return [tuple(map(words, row)) for row in rows], first


def test_sides_that_shift_alike_first_differ_where_one_misreports():
    rows, first = table_of("properness")
    assert rows[first - 1] == ("0-1 takes colour 4",) * 2
    assert rows[first] == ("Reports other colours than the shift gives: 0-1 4 → 1", "nothing")


def test_equal_decisions_come_level_again_after_a_difference():
    rows, first = table_of("splitter_degree")
    assert rows[first] == ("nothing", "Delete 1-0 in the top part of copy 1")
    assert rows[-1][0] == rows[-1][1] != "nothing"


def test_folding_a_long_update_keeps_the_difference_and_every_effect():
    def decisions(odd):
        views = [(1 + number % 3, ()) for number in range(900)]
        return [
            Decision([f"{number}{'!' * (number == odd)}"], view, {(view, (0, number)): 1})
            for number, view in enumerate(views)
        ]

    rows, first = tabulate({"ours": decisions(None), "theirs": decisions(500)}, {1})
    assert len(rows) < 100
    assert tuple(map(words, rows[first])) == ("500", "500!")
    assert not any(map(differs, rows[:first]))
    assert sum(len(row[1].effect) for row in rows) == 900


def test_each_level_of_a_hierarchy_has_its_own_share():
    levels = {"t": 3, "t2": 2, "threshold": 12, "slack": "1/2"}
    settings = Settings.of("hierarchy", "scaled", n=50, max_degree=36, **levels)
    views = [None, (0, ()), (0, (2,)), (0, (2, 1)), (0, (2, 1, 1)), (0, (2, 1, 1, 1))]
    bounds = [None, (36, 3), (18, 2), (13, 2), None, None]
    assert [split_bounds(settings, view) for view in views] == bounds
    full = Settings.of("full", "scaled", n=50, mu=1, **levels)
    assert [split_bounds(full, (copy, ())) for copy in (2, 3, 99)] == [None, (16, 2), None]


def test_a_wide_surplus_table_keeps_the_fullest_and_the_emptiest_colours():
    counts = dict.fromkeys(range(1, 41), 2) | {33: 9, 21: 0}
    star = {(0, leaf): colour for leaf, colour in enumerate(Counter(counts).elements(), 1)}
    settings = Settings.of("splitter", "scaled", n=101, max_degree=100, t=40)
    (table,) = Surpluses(settings, {ROOT: star}, {ROOT: 0}).tables([], [(0, 1)]).values()
    cells = dict(zip(table["colours"], table["rows"][0][1], strict=True))
    assert (len(cells), cells[33], cells[21]) == (12, 9, 0)


def test_only_vertices_and_whole_colours_are_marked_up():
    assert from_marked("<7> has colour 3, colour 7/3 and colour 2.5.") == [
        {"vertex": 7},
        " has colour ",
        {"colour": "3"},
        ", colour 7/3 and colour 2.5.",
    ]


def test_a_long_list_says_how_much_it_leaves_out():
    pieces = listed([str(number)] for number in range(100))[::2]
    assert pieces[17:20] == ["17", "(78 more)", "96"]
    assert len(pieces) - 1 + 78 == 100
