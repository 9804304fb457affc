"""With mu = 1 and n = 8, copies 1, 2 and 3 admit at 2, 4 and 8, and evict above 4, 8 and 16."""

import pytest

from edgecolour.model import ROOT, Chain, Operation, Step
from tests.oracle.support import Run, adding, checked, minus, plus, showing, spokes, without


def full(updates, **settings):
    return Run(
        "full", updates, **{"n": 8, "mu": 1, "threshold": 99, "admission": "edge"} | settings
    )


def in_copy(copy):
    return lambda operation: operation.address[0] == copy


def into(copy, u, v, colour):
    chain = Chain((Step(u, (v,), (v,)),), colour)
    return Operation((copy, ()), True, u, v, (((u, v), colour),), chain)


def sizes(run):
    return [len(run.oracle.parts.get((copy, ()), ())) for copy in (1, 2, 3)]


@pytest.mark.parametrize("turn", [lambda update: update, lambda up: up._replace(u=up.v, v=up.u)])
def test_a_star_waits_is_evicted_and_comes_back(turn):
    run = full([])
    seen = []
    for update in spokes(5) + [minus(0, leaf) for leaf in range(1, 6)]:
        assert run.step(turn(update)) == run.audit() == []
        seen.append(sizes(run))
    assert [each[0] for each in seen] == [1, 2, 2, 2, 0, 0, 0, 2, 1, 0]
    assert [each[1] for each in seen] == [1, 2, 3, 4, 4, 4, 3, 2, 1, 0]


def test_an_edge_waits_for_both_ends():
    run = full([*spokes(3), plus(3, 4), plus(3, 5), minus(0, 1)])
    assert (0, 3) not in run.oracle.parts[1, ()]
    assert run.step(minus(3, 4)) == []
    assert (0, 3) in run.oracle.parts[1, ()]


@pytest.mark.parametrize(
    ("before", "update", "copy", "rule"),
    [
        (spokes(1), plus(0, 2), 1, "left_out"),
        (spokes(1), plus(0, 2), 3, "left_out"),
        (spokes(4), plus(0, 5), 1, "kept_in"),
        (spokes(1), minus(0, 1), 2, "kept_in"),
        (spokes(5), minus(0, 5), 3, "kept_in"),
    ],
    ids=["visible", "last", "eviction", "deletion", "waiting"],
)
def test_a_copy_that_does_nothing(broken, before, update, copy, rule):
    broken(full(before).step(update, without(in_copy(copy))), f"splitter_degree/{rule}")


def test_readmission(broken):
    verdict = full(spokes(3)).step(minus(0, 1), without(lambda operation: operation.insert))
    broken(verdict, "splitter_degree/left_out")


def test_early_admission(broken):
    broken(full(spokes(2)).step(plus(0, 3), adding(into(1, 0, 3, 3))), "splitter_degree/kept_in")


def test_early_eviction(broken):
    verdict = full(spokes(3)).step(plus(0, 4), adding(Operation((1, ()), False, 0, 1)))
    broken(verdict, "splitter_degree/left_out")


def test_order(broken):
    def backwards(outcome):
        return outcome._replace(operations=outcome.operations[::-1])

    broken(full([]).step(plus(0, 1), backwards), "splitter_degree/order")
    broken(full(spokes(1)).step(minus(0, 1), backwards), "splitter_degree/order")
    verdict = full([]).step(plus(0, 1), adding(into(3, 0, 1, 1)))
    broken(verdict, "splitter_degree/impossible_operation", "splitter_degree/order")


@pytest.mark.parametrize("copy", [0, 4])
def test_there_are_three_copies(broken, copy):
    def extra(snapshot):
        snapshot.parts[copy, ()] = {(0, 1): 1}

    broken(full(spokes(1)).audit(extra), "splitter_degree/no_such_part")


def test_index(broken):
    verdict = full(spokes(2)).step(plus(0, 3), lambda outcome: outcome._replace(copy=1))
    broken(verdict, "splitter_degree/index")
    broken(full([]).audit(lambda snapshot: snapshot._replace(copy=0)), "splitter_degree/index")
    run = Run("colourer", max_degree=2)
    verdict = run.step(plus(0, 1), lambda outcome: outcome._replace(copy=1))
    broken(verdict, "splitter_degree/index")


def test_a_switch_changes_edges_that_no_operation_touches():
    run = full([*spokes(3), minus(0, 1), plus(4, 5)])
    assert run.oracle.colours[0, 3] == 1
    verdict = run.step(plus(0, 6), showing({(0, 6): 4}))
    assert [(each.rule, each.edges) for each in verdict] == [("shown_colour", ((0, 3),))]


def test_a_lone_part_must_follow_the_stream(broken):
    verdict = Run("colourer", max_degree=2).step(plus(0, 1), without(lambda _: True))
    broken(verdict, "splitter_degree/left_out")


def test_an_audit_checks_what_each_copy_holds(broken):
    def drop(snapshot):
        del snapshot.parts[2, ()][0, 4], snapshot.profiles[0, 4]

    def keep(snapshot):
        snapshot.parts[1, ()] = {(0, 1): 1}

    def overfill(snapshot):
        snapshot.parts[1, ()] = snapshot.parts[3, ()]

    def empty(snapshot):
        del snapshot.parts[ROOT]

    broken(full(spokes(4)).audit(drop), "splitter_degree/left_out")
    broken(full(spokes(5)).audit(keep), "splitter_degree/kept_in")
    verdict = full(spokes(5)).audit(overfill)
    broken(verdict, "splitter_degree/level_degree", "splitter_degree/kept_in")
    broken(Run("colourer", spokes(1), max_degree=2).audit(empty), "splitter_degree/left_out")


def test_without_splitters_their_checks_are_vacuous():
    run = full(spokes(2), profile="practical", mu="1/5")
    assert checked(run.oracle, lambda: run.step(plus(0, 3))) == {"properness", "palette", "chain"}
    assert run.oracle.tally["invariant"].vacuous == run.oracle.tally["splitter_degree"].vacuous == 3


def test_the_palette_follows_the_current_degree(broken):
    colours = {(0, 1): 1, (2, 3): 2, (4, 5): 3}

    def show(count):
        shown = {pair: min(colour, count) for pair, colour in colours.items()}
        run = full([plus(*pair) for pair in colours], profile="practical", mu="1/5")
        return run.audit(lambda snapshot: snapshot._replace(colours=shown))

    assert "count" not in [each.rule for each in show(2)]
    broken(show(3), "palette/range", "palette/count", "chain/shown_colour")


def test_a_deletion_checks_the_palette_only_if_enough_edges_remain():
    matching = [plus(0, 1), plus(2, 3), plus(4, 5), plus(6, 7)]
    run = full(matching, profile="practical", mu="1/5")
    assert checked(run.oracle, lambda: run.step(minus(0, 1))) == {"palette"}
    assert checked(run.oracle, lambda: run.step(minus(2, 3))) == set()


def test_colours_that_fall_out_of_use_are_not_counted():
    run = full(spokes(6) + [minus(0, leaf) for leaf in range(1, 7)], profile="practical", mu="1/5")
    assert run.oracle.size == 0


def test_a_snapshot_may_not_hold_a_part_that_no_event_filled(broken):
    def early(snapshot):
        snapshot.parts[1, ()] = {(0, 1): 1}

    broken(full([*spokes(5), minus(0, 5)]).audit(early), "properness/unreported")


def test_each_copy_has_its_own_levels():
    run = full(spokes(2), threshold=8)
    assert run.audit() == []
    depths = {copy: len(profile) for copy, profile in sorted(run.oracle.parts)}
    assert depths == {1: 0, 2: 1, 3: 3}


def test_an_empty_copy_has_nothing_to_evict():
    assert full([*spokes(5), minus(0, 5)]).step(plus(0, 5)) == []


def test_both_ends_evict_and_readmit_in_the_order_named():
    run = full([*spokes(4), *[plus(7, leaf) for leaf in range(8, 12)]], n=16)
    assert run.step(plus(7, 0)) == []
    assert (1, ()) not in run.oracle.parts
    for update in minus(0, 1), minus(0, 2), minus(7, 8), minus(7, 9), minus(7, 0):
        assert run.step(update) == []
    assert sizes(run)[0] == 4


def test_the_leaves_of_the_visible_copy_have_their_own_palettes():
    (violation,) = full([], threshold=4).step(plus(0, 1), showing({(0, 1): 5}))
    assert (violation.rule, violation.statement) == ("leaf_palette", "sct:combined")


def test_an_admitted_vertex_takes_edges_until_it_leaves():
    run = full([], admission="vertex")
    seen = []
    for update in spokes(5) + [minus(0, leaf) for leaf in range(1, 6)]:
        assert run.step(update) == run.audit() == []
        seen.append(sizes(run))
    assert [each[0] for each in seen] == [1, 2, 3, 4, 0, 0, 0, 2, 1, 0]
    assert [each[1] for each in seen] == [1, 2, 3, 4, 5, 4, 3, 2, 1, 0]


def test_a_vertex_returns_without_its_edges_to_one_that_has_left():
    second_star = [plus(1, leaf) for leaf in range(2, 6)]
    run = full([*spokes(5), *second_star, minus(0, 5), minus(0, 4)], admission="vertex")
    assert run.step(minus(0, 3)) == run.audit() == []
    assert [*run.oracle.parts[1, ()]] == [(0, 2)]


@pytest.mark.parametrize(
    ("judged_by", "follows", "rule"),
    [("vertex", "edge", "left_out"), ("edge", "vertex", "kept_in")],
)
def test_each_rule_of_admission_rejects_the_other(broken, judged_by, follows, rule):
    run, other = (full(spokes(2), admission=each) for each in (judged_by, follows))
    broken(run.oracle.observe(plus(0, 3), other.answer(plus(0, 3))), f"splitter_degree/{rule}")


def test_an_audit_knows_which_vertices_are_admitted():
    snapshot = full(spokes(3), admission="edge").engine.snapshot()
    assert full(spokes(3), admission="vertex").oracle.audit(snapshot)[0].rule == "left_out"
