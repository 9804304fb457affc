"""A chain must be joined up, shiftable and augmenting, and give the reported colours."""

from itertools import islice

import pytest

from edgecolour.model import Chain, Step
from edgecolour.oracle.colourings import Colouring
from edgecolour.oracle.findings import Findings
from edgecolour.oracle.trial import Trial
from tests.oracle.support import checked, lone, minus, plus, start

NEW = plus(0, 1)
ALONE = Step(0, (1,), (1,))

#: No colour is free at both 0 and 1. The fan is 1, 2, and colour 3 is free at 0 and 2.
CROSSED = {(0, 2): 1, (0, 3): 2, (1, 4): 3, (1, 5): 4}
FAN = Step(0, (1, 2), (2,))
SHIFTED = (((0, 1), 1), ((0, 2), 3))


def judge(colours, steps, colour, *writes):
    oracle = start("colourer", colours, max_degree=3)
    return oracle.observe(NEW, lone(NEW, *writes, chain=Chain(tuple(steps), colour)))


def test_a_fan_is_shifted():
    assert judge(CROSSED, [FAN], 3, *SHIFTED) == []


def test_the_last_colour_of_the_palette_is_usable():
    assert judge({(0, 2): 1, (0, 3): 2, (1, 4): 3}, [ALONE], 4, ((0, 1), 4)) == []


@pytest.mark.parametrize("chain", [None, Chain((), 1), "chain"], ids=["none", "empty", "text"])
def test_missing(broken, chain):
    oracle = start("colourer", max_degree=3)
    broken(oracle.observe(NEW, lone(NEW, ((0, 1), 1), chain=chain)), "chain/missing")


@pytest.mark.parametrize(
    "steps",
    [
        [Step(1, (0,), (0,))],
        [Step(0, (2,), (2,))],
        [Step(0, (), ())],
        [Step(0, (1, 2), (1,))],
        [ALONE, FAN],
        [Step(0, (1, 3, 2), (2, 6)), Step(6, (2,), (2,))],
    ],
    ids=["centre", "leaf", "empty", "path", "after a fan alone", "backwards"],
)
def test_joined(broken, steps):
    broken(judge(CROSSED, steps, 3, *SHIFTED), "chain/joined")


def test_overlap(broken):
    broken(judge(CROSSED, [Step(0, (1, 2, 3, 2), (2,))], 3, *SHIFTED), "chain/overlap")
    broken(judge(CROSSED, [Step(0, (1, 2, 1), (1,))], 3, *SHIFTED), "chain/overlap")


def test_absent_edge(broken):
    broken(judge(CROSSED, [Step(0, (1, 2), (2, 9))], 3, *SHIFTED), "chain/absent_edge")


def test_shiftable(broken):
    colours = {(0, 2): 1, (1, 3): 1}
    broken(judge(colours, [FAN], 2, ((0, 1), 2)), "chain/shiftable")


def test_a_chain_that_frees_no_colour(broken):
    verdict = judge(CROSSED, [ALONE], 1, ((0, 1), 1))
    broken(verdict, "properness/clash", "chain/augmenting")


def test_a_last_colour_that_is_taken_at_one_end(broken):
    broken(judge(CROSSED, [FAN], 2, *SHIFTED), "chain/augmenting")


def test_a_last_colour_that_is_not_the_smallest(broken):
    broken(judge({}, [ALONE], 2, ((0, 1), 2)), "chain/last_colour")


def test_a_colour_past_the_palette_does_not_augment(broken):
    broken(judge(CROSSED, [ALONE], 5, ((0, 1), 5)), "palette/range", "chain/augmenting")


def test_no_colour_does_not_augment():
    verdict = judge(CROSSED, [ALONE], None, ((0, 1), None))
    assert [each.rule for each in verdict] == ["range", "augmenting"]


def test_replay(broken):
    broken(judge({}, [ALONE], 1, ((0, 1), 2)), "chain/replay")
    broken(judge({(5, 6): 1}, [ALONE], 1, ((0, 1), 1), ((5, 6), 2)), "chain/replay")
    broken(judge(CROSSED, [FAN], 3, ((0, 1), 1)), "properness/clash", "chain/replay")


def test_a_fan_must_stop_at_the_first_shared_colour(broken):
    broken(judge({(0, 2): 1}, [FAN], 2, ((0, 1), 1), ((0, 2), 2)), "chain/fan")


def test_a_fan_must_take_the_smallest_colour(broken):
    broken(judge(CROSSED, [Step(0, (1, 3), (3,))], 3, ((0, 1), 2), ((0, 3), 3)), "chain/fan")


def test_a_deletion_recolours_nothing(broken):
    gone = minus(0, 2)
    for outcome in lone(gone, ((0, 3), 1)), lone(gone, chain=Chain((ALONE,), 1)):
        broken(start("colourer", CROSSED, max_degree=3).observe(gone, outcome), "chain/deletion")


def test_a_deleted_edge_frees_its_colour():
    oracle = start("colourer", CROSSED, max_degree=3)
    assert checked(oracle, lambda: oracle.observe(minus(0, 2), lone(minus(0, 2)))) == set()
    outcome = lone(NEW, ((0, 1), 1), chain=Chain((ALONE,), 1))
    live = checked(oracle, lambda: oracle.observe(NEW, outcome))
    assert live == {"properness", "palette", "chain"}


def test_a_new_edge_must_be_written(broken):
    broken(judge({}, [ALONE], 1), "properness/uncoloured", "chain/replay")


def test_only_edges_are_written(broken):
    oracle = start("colourer", max_degree=3)
    outcome = lone(NEW, ((0, 1), 1), ((7, 8), 1), chain=Chain((ALONE,), 1))
    verdict = oracle.observe(NEW, outcome._replace(changes={(0, 1): 1}))
    broken(verdict, "properness/stray", "chain/replay")
    assert oracle.size == 1


def test_a_deleted_edge_is_not_written(broken):
    oracle = start("colourer", CROSSED, max_degree=3)
    outcome = lone(minus(0, 2), ((0, 2), 3))._replace(changes={})
    broken(oracle.observe(minus(0, 2), outcome), "properness/stray", "chain/deletion")


def test_a_shifted_colour_stays_taken_at_the_centre():
    colours = CROSSED | {(2, 6): 3, (2, 7): 4}
    writes = ((0, 1), 1), ((0, 2), 2), ((0, 3), 3)
    assert judge(colours, [Step(0, (1, 2, 3), (3,))], 3, *writes) == []


def test_a_shift_can_clash_with_an_edge_that_it_has_just_coloured(broken):
    colours = {(0, 2): 1, (2, 5): 3, (1, 5): 2, (1, 6): 3, (6, 7): 1}
    step = Step(0, (1, 2), (2, 5, 1, 6, 7))
    broken(judge(colours, [step], 4, ((0, 1), 4)), "chain/shiftable")


def test_a_clash_in_the_part_alone(broken):
    oracle = start("colourer", {(0, 2): 1}, max_degree=3)
    outcome = lone(NEW, ((0, 1), 1), chain=Chain((ALONE,), 2))._replace(changes={(0, 1): 2})
    broken(oracle.observe(NEW, outcome), "properness/clash", "chain/replay", "chain/shown_colour")


def test_a_walk_round_a_cycle_ends():
    square = Colouring(None)
    square.write({(0, 1): 1, (1, 2): 2, (2, 3): 1, (0, 3): 2}, Findings(""))
    assert list(islice(Trial(square, 3).walk(0, (1, 2)), 9)) == [0, 1, 2, 3]


def test_a_shared_free_colour_is_no_fallback():
    outcome = lone(NEW, ((0, 1), 1), chain=Chain((ALONE,), 1, fallback=True))
    (violation,) = start("colourer", max_degree=3).observe(NEW, outcome)
    assert violation.rule == "needless_fallback"


@pytest.mark.parametrize("end", [0, 1])
def test_a_colour_free_at_one_end_only_does_not_augment(end):
    verdict = judge({(end, 2): 1}, [ALONE], 1, ((0, 1), 1))
    assert [each.rule for each in verdict] == ["clash", "augmenting"]


def test_a_stray_edge_written_twice_is_still_readable():
    verdict = judge({}, [ALONE], 1, ((0, 1), 1), ((7, 8), 1), ((7, 8), 1))
    assert [each.rule for each in verdict] == ["stray", "replay"]


def test_both_edges_of_a_clash_can_be_deleted():
    oracle = start("colourer", {(0, 2): 1}, max_degree=3)
    assert oracle.observe(NEW, lone(NEW, ((0, 1), 1), chain=Chain((ALONE,), 1))) != []
    assert [oracle.observe(gone, lone(gone)) for gone in (minus(0, 1), minus(0, 2))] == [[], []]


def test_an_edge_that_the_chain_recolours_must_be_shown():
    outcome = lone(NEW, *SHIFTED, chain=Chain((FAN,), 3))._replace(changes={(0, 1): 1})
    verdict = start("colourer", CROSSED, max_degree=3).observe(NEW, outcome)
    assert (verdict[-1].rule, verdict[-1].edges) == ("shown_colour", ((0, 2),))
