"""Levels, partitions, leaves' palettes and the number of colours."""

import pytest

from edgecolour.model import ROOT, Chain, Operation, Step
from tests.oracle.support import (
    Run,
    adding,
    checked,
    hierarchy,
    minus,
    plus,
    showing,
    spokes,
    without,
)


def into(address, u, v, colour):
    chain = Chain((Step(u, (v,), (v,)),), colour)
    return Operation(address, True, u, v, (((u, v), colour),), chain)


def in_leaf(operation):
    return bool(operation.address[1])


def test_colours_are_numbered_by_leaf():
    run = hierarchy(7)
    assert list(run.oracle.colours.values()) == [1, 2, 3, 4, 5, 7, 8]
    assert run.oracle.size == 14
    assert run.audit() == []


def test_an_emptied_part_disappears():
    run = hierarchy(6)
    assert run.step(minus(0, 6)) == []
    assert set(run.oracle.parts) == {ROOT, (0, (1,))}
    assert run.oracle.size == 10


def test_an_edge_must_reach_its_leaf(broken):
    broken(hierarchy(5).step(plus(0, 6), without(in_leaf)), "splitter_degree/partition")


def test_an_edge_must_leave_its_leaf(broken):
    broken(hierarchy(1).step(minus(0, 1), without(in_leaf)), "splitter_degree/partition")


def test_an_edge_lies_in_one_leaf(broken):
    verdict = hierarchy(0).step(plus(0, 1), adding(into((0, (2,)), 0, 1, 1)))
    broken(verdict, "splitter_degree/partition")


#: The last insertion gives 1 a surplus, which moves 0-1 from leaf 1 to leaf 2.
MOVING = [*spokes(4), plus(1, 10), plus(1, 11), plus(1, 12)]


def about_to_move():
    return Run("hierarchy", MOVING[:-1], max_degree=7, threshold=7, t2=2, slack="3/4", eta=1)


@pytest.mark.parametrize("dropped", [(True,), (False,), (True, False)], ids=str)
def test_a_recoloured_edge_must_move(dropped):
    def moving(operation):
        return in_leaf(operation) and operation.insert in dropped and operation[2:4] != last[1:]

    last = MOVING[-1]
    assert about_to_move().step(last) == []
    verdict = about_to_move().step(last, without(moving))
    assert ("partition", ((0, 1),)) in [(each.rule, each.edges) for each in verdict]


def test_a_moved_edge_must_be_shown(broken):
    verdict = about_to_move().step(MOVING[-1], showing({(1, 12): 1}))
    broken(verdict, "properness/clash", "palette/leaf_palette")


@pytest.mark.parametrize("address", [(1, ()), (0, (0,)), (0, (3,)), (0, (1, 1))], ids=str)
def test_no_such_part(broken, address):
    verdict = hierarchy(0).step(
        plus(0, 1),
        lambda outcome: outcome._replace(operations=(into(address, 0, 1, 1), *outcome.operations)),
    )
    broken(verdict[:1], "splitter_degree/no_such_part")
    assert "partition" not in [each.rule for each in verdict]


@pytest.mark.parametrize(
    "operation",
    [into((0, (1,)), 0, 1, 1), into((0, (1,)), 4, 4, 1), Operation((0, (1,)), False, 2, 3)],
    ids=["again", "loop", "absent"],
)
def test_impossible_operation(broken, operation):
    def corrupt(outcome):
        return outcome._replace(operations=(operation, *outcome.operations))

    broken(hierarchy(1).step(plus(0, 2), corrupt), "splitter_degree/impossible_operation")


def test_a_leaf_keeps_its_degree_bound(broken):
    def overfill(outcome):
        return adding(into((0, (1,)), 0, 6, 6))(outcome)

    verdict = hierarchy(5).step(plus(0, 6), overfill)
    broken(verdict, "splitter_degree/level_degree", "splitter_degree/partition")


def test_the_level_bound_counts_as_checked_once_a_degree_is_above_it():
    run = hierarchy(4)
    assert "splitter_degree" not in checked(run.oracle, lambda: run.step(plus(0, 5)))
    assert "splitter_degree" in checked(run.oracle, lambda: run.step(plus(0, 6)))


@pytest.mark.parametrize(
    ("colour", "rule"),
    [
        (6, "palette/leaf_palette"),
        (8, "chain/shown_colour"),
        (12, "chain/shown_colour"),
        (13, "palette/range"),
    ],
)
def test_the_second_leaf_shows_colours_7_to_12(broken, colour, rule):
    broken(hierarchy(5).step(plus(0, 6), showing({(0, 6): colour})), rule)


def test_the_first_leaf_stops_at_6():
    (violation,) = hierarchy(0).step(plus(0, 1), showing({(0, 1): 7}))
    assert violation.rule == "leaf_palette"


def test_two_levels_number_their_leaves_in_dictionary_order():
    run = Run("hierarchy", spokes(18), max_degree=18, threshold=6, t=2, t2=3, slack="1/2", eta=2)
    assert run.audit() == []
    assert max(len(profile) for _, profile in run.oracle.parts) == 3


@pytest.mark.parametrize("profile", ["paper", "practical"])
def test_only_scaled_may_pass_the_theorems_palette(broken, profile):
    # The triangle takes all three colours of one leaf. The theorem allows ⌈3.3⌉ in all.
    settings = {"max_degree": 3, "threshold": 3, "t2": 2, "slack": "3/4", "eps": "1/10"}
    updates = [plus(0, 1), plus(0, 2), plus(1, 2), plus(0, 3)]
    assert Run("hierarchy", updates, "scaled", **settings).step(plus(1, 3)) == []
    broken(Run("hierarchy", updates, profile, **settings).step(plus(1, 3)), "palette/count")


def test_only_the_next_levels_bound_makes_a_split_count_as_checked():
    # The levels have the bounds 16, 12 and 9. The tenth edge is the first in its part.
    run = Run("hierarchy", spokes(9), max_degree=16, threshold=12, eta=16)
    assert "splitter_degree" not in checked(run.oracle, lambda: run.step(plus(0, 10)))


def test_a_leafs_chain_is_judged_by_the_colourers_theorem(broken):
    def miswrite(outcome):
        top, leaf = outcome.operations
        leaf = leaf._replace(writes=(((0, 1), 2),))
        return outcome._replace(changes={(0, 1): 2}, operations=(top, leaf))

    broken(hierarchy(0).step(plus(0, 1), miswrite), "chain/replay")


@pytest.mark.parametrize(
    ("update", "chain"), [(plus(0, 2), None), (minus(0, 1), Chain((), 1))], ids=["+", "-"]
)
def test_a_missing_or_needless_chain_in_a_leaf(update, chain):
    def rechain(outcome):
        top, leaf = outcome.operations
        return outcome._replace(operations=(top, leaf._replace(chain=chain)))

    (violation,) = hierarchy(1).step(update, rechain)
    assert (violation.check, violation.statement) == ("chain", "thm:colAlg")


def test_a_clash_names_its_leaf():
    def clashing(outcome):
        *above, leaf = outcome.operations
        return outcome._replace(operations=(*above, leaf._replace(writes=(((0, 2), 1),))))

    run = Run("hierarchy", spokes(1), max_degree=16, threshold=12)
    violation = run.step(plus(0, 2), clashing)[0]
    assert violation.address == (0, (1, 1))
    assert violation.argument[0].startswith("In part 1.1, <0>-<1> has colour 1")


def test_an_edge_must_reach_the_top_splitter():
    (violation,) = hierarchy(0).step(plus(0, 1), without(lambda _: True))
    assert violation.rule == "left_out"


@pytest.mark.parametrize("address", [(0, (3,)), (0, (1,))], ids=str)
def test_the_operations_after_a_bad_one_are_still_applied(address):
    def corrupt(outcome):
        return outcome._replace(operations=(Operation(address, False, 8, 9), *outcome.operations))

    run = hierarchy(0)
    assert run.step(plus(0, 1), corrupt) != []
    assert run.oracle.size == 2


def test_a_colour_counts_until_its_last_edge_goes():
    settings = {"max_degree": 3, "threshold": 3, "t2": 2, "slack": "3/4", "eps": "1/10"}
    updates = [plus(0, 1), plus(0, 2), plus(1, 2), plus(0, 3), plus(8, 9), minus(8, 9)]
    (violation,) = Run("hierarchy", updates, "paper", **settings).step(plus(1, 3))
    assert violation.witness == {"used": 5, "palette": 4}
