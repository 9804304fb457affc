"""Each case of the fan lemmas passes, and each item of def:cVc and each limit can fail."""

from dataclasses import replace
from pathlib import Path

import pytest

from edgecolour.formats import parse_case
from edgecolour.harness.campaign.planner import corpus_texts
from edgecolour.model import Step, edge
from edgecolour.oracle import Oracle
from edgecolour.oracle.colourings import Colouring
from edgecolour.oracle.faults import ChainFault
from edgecolour.oracle.findings import Findings
from edgecolour.oracle.spacing import check_spacing
from edgecolour.reference import build
from tests.oracle.sketch import Sketch
from tests.oracle.support import Run, plus


def long_path(length=7):
    sketch = Sketch()
    return sketch, sketch.path(3, (4, 1), length)


def cut(sketch, path, t):
    """Return a first step truncated at p_t, and the next centre and first leaf."""
    return (0, sketch.fan, path[: t + 1]), path[t - 1], path[t]


def is_the_references(sketch, **settings):
    run = Run("colourer", n=100, colours=sketch.colours, max_degree=4, **settings)
    return run.answer(plus(0, 1)) == sketch.outcome


def test_a_whole_path_has_at_most_ell_edges(broken):
    sketch, path = long_path(4)
    assert sketch.judge((0, sketch.fan, path), ell=4) == []
    assert is_the_references(sketch, ell=4)
    broken(sketch.judge((0, sketch.fan, path), ell=3), "chain/length")


def test_a_fallback_needs_a_long_path(broken):
    sketch, path = long_path(4)
    step = (0, sketch.fan, path)
    assert sketch.judge(step, fallback=True, ell=3) == []
    broken(sketch.judge(step, fallback=True, ell=4), "chain/needless_fallback")
    broken(sketch.judge(step, fallback=True, ell=None), "chain/needless_fallback")


def test_a_path_must_be_maximal(broken):
    sketch, path = long_path(4)
    broken(sketch.judge((0, sketch.fan, path[:-1])), "chain/path")


def test_a_path_must_start_with_the_smallest_free_colour(broken):
    sketch = Sketch()
    broken(sketch.judge((0, sketch.fan, sketch.path(3, (5, 1), 2))), "chain/path")


def test_a_path_that_ends_on_the_fan_is_reversed():
    sketch, path = long_path(2)
    sketch.join(path[-1], 1, 4)
    assert sketch.judge((0, (1,), (1, *path[::-1]))) == []
    assert is_the_references(sketch)


def test_a_path_that_ends_at_the_centre_is_reversed_and_its_last_edge_counts():
    sketch, path = long_path(2)
    sketch.join(path[-1], 2, 4)
    step = (0, (1, 2), (2, *path[::-1]))
    assert sketch.judge(step, ell=4) == []
    assert is_the_references(sketch, ell=4)
    assert [each.rule for each in sketch.judge(step, ell=3)] == ["length"]


def test_a_truncation_needs_a_long_path_and_keeps_at_most_ell_edges(broken):
    sketch, path = long_path(7)
    first, centre, leaf = cut(sketch, path, 4)
    steps = first, (centre, (leaf,), (leaf,))
    assert sketch.judge(*steps, ell=6) == sketch.judge(*steps, ell=4) == []
    broken(sketch.judge(*steps, ell=7), "chain/needless_truncation")
    broken(sketch.judge(*steps, ell=3), "chain/length")


def test_the_number_of_steps_is_limited(broken):
    sketch, path = long_path()
    first, centre, leaf = cut(sketch, path, 3)
    steps = first, (centre, (leaf,), (leaf,))
    assert sketch.judge(*steps, steps=2) == []
    assert is_the_references(sketch, steps=2)
    broken(sketch.judge(*steps, steps=1), "chain/steps")
    broken(sketch.judge(*steps, fallback=True), "chain/steps")


def test_a_truncated_step_must_be_consistent_too(broken):
    sketch = Sketch()
    first, centre, leaf = cut(sketch, sketch.path(3, (5, 1), 7), 3)
    broken(sketch.judge(first, (centre, (leaf,), (leaf,))), "chain/path")


def test_a_cut_near_the_first_centre(broken):
    sketch, path = long_path()
    first, centre, leaf = cut(sketch, path, 2)
    broken(sketch.judge(first, (centre, (leaf,), (leaf,))), "chain/near_centre")


#: Truncating at p_t frees one colour of the path at the centre, and the other at the leaf.
CUTS = [(3, 1, 4), (4, 4, 1)]


@pytest.mark.parametrize(("t", "at_centre", "at_leaf"), CUTS)
def test_a_second_fan_that_repeats_takes_two_new_colours(t, at_centre, at_leaf):
    sketch, path = long_path()
    first, centre, leaf = cut(sketch, path, t)
    fan = sketch.fork(centre, leaf, own=(2, 3), free=(at_centre, 5))
    assert sketch.judge(first, (centre, fan, sketch.path(fan[-1], (5, 2), 3))) == []
    assert is_the_references(sketch) == (t == 3)


def test_a_second_path_may_not_reuse_one_colour(broken):
    sketch, path = long_path()
    first, centre, leaf = cut(sketch, path, 4)
    fan = sketch.fork(centre, leaf, own=(2, 3), free=(4, 5))
    broken(sketch.judge(first, (centre, fan, sketch.path(fan[-1], (4, 2), 2))), "chain/path")


@pytest.mark.parametrize(("t", "at_centre", "at_leaf"), CUTS)
def test_a_second_fan_with_only_the_reserved_colour_keeps_both(t, at_centre, at_leaf):
    sketch, path = long_path()
    first, centre, leaf = cut(sketch, path, t)
    fan = sketch.fork(centre, leaf, own=(2,), free=(at_centre, 5))
    sketch.want(centre, 3)
    sketch.want(fan[-1], 3)
    assert sketch.judge(first, (centre, fan, sketch.path(fan[-1], (at_centre, at_leaf), 3))) == []
    assert is_the_references(sketch) == (t == 3)


def test_a_reserved_path_is_not_reversed_where_it_ends_on_its_fan(broken):
    sketch, path = long_path()
    first, centre, leaf = cut(sketch, path, 4)
    fan = sketch.fork(centre, leaf, own=(2, 3), free=(4, 5))
    sketch.want(fan[-1], 2)
    onward = sketch.path(fan[-1], (4, 1), 2)
    sketch.join(onward[-1], fan[1], 4)
    assert sketch.judge(first, (centre, fan, (*onward, fan[1]))) == []
    broken(sketch.judge(first, (centre, fan[:2], (fan[1], *onward[::-1]))), "chain/fan")


def test_two_steps_on_one_maximal_path(broken):
    sketch, path = long_path()
    first, centre, leaf = cut(sketch, path, 4)
    sketch.join(centre, path[-1], 2)
    sketch.want(centre, 3)
    sketch.want(leaf, 5)
    sketch.want(path[-1], 3, 5)
    broken(sketch.judge(first, (centre, (leaf, path[-1]), path[:3:-1])), "chain/same_path")


def test_the_first_and_third_steps_on_one_maximal_path(broken):
    case = parse_case(corpus_texts()["errata/same-path.case"])
    sketch = Sketch()
    sketch.finish = lambda: {edge(u, v): colour for u, v, colour in case.planted}
    steps = (
        (0, (1, 2, 3), (3, 8, 10, 11)),
        (10, (11, 12), (12, 16, 18, 20)),
        (18, (20, 21), (21, 25, 22, 19)),
        (22, (19,), (19,)),
    )
    broken(sketch.judge(*steps, max_degree=3, ell=3, steps=4), "chain/same_path")


def test_three_steps():
    sketch, path = long_path()
    first, centre, leaf = cut(sketch, path, 3)
    fan = sketch.fork(centre, leaf, own=(2, 3), free=(1, 5))
    onward = sketch.path(fan[-1], (5, 2), 7)
    steps = first, (centre, fan, onward[:4]), (onward[2], onward[3:4], onward[3:4])
    assert sketch.judge(*steps) == []
    assert is_the_references(sketch)


#: Steps along 0-2-3-4-5, then 4-10-11-12-13, then 12-20-21. The new edge is 0-1.
STEPS = [
    Step(0, (1, 2), (2, 3, 4, 5)),
    Step(4, (5, 10), (10, 11, 12, 13)),
    Step(12, (13, 20), (20, 21)),
]
BACKBONE = [
    (0, 2),
    (2, 3),
    (3, 4),
    (4, 5),
    (4, 10),
    (10, 11),
    (11, 12),
    (12, 13),
    (12, 20),
    (20, 21),
]


def spacing(extra, steps=STEPS, wide=False):
    colouring = Colouring(None)
    pairs = [edge(*pair) for pair in BACKBONE + extra]
    colouring.write({pair: colour for colour, pair in enumerate(pairs)}, Findings(""))
    try:
        check_spacing(colouring, steps, (0, 1), wide)
    except ChainFault as fault:
        return fault.rule, fault.message, *fault.argument
    return None


@pytest.mark.parametrize(
    ("near", "far", "rule"),
    [
        (0, 11, "near_centre"),
        (0, 12, "near_centre"),
        (0, 21, "near_centre"),
        (4, 21, "near_centre"),
        (2, 12, "near_path"),
        (5, 12, "near_path"),
    ],
)
def test_two_edges_are_too_near_and_three_are_not(near, far, rule):
    assert spacing([(near, 30), (30, far)])[0] == rule
    assert spacing([(near, 30), (30, 31), (31, far)]) is None


@pytest.mark.parametrize("on_first", [3, 5])
def test_wide_spacing_keeps_the_third_path_three_edges_from_the_first(on_first):
    steps = [*STEPS[:2], Step(12, (13, 20), (20, 21, 22))]
    two, three = [(on_first, 30), (30, 22)], [(on_first, 30), (30, 31), (31, 22)]
    assert spacing([(21, 22), *two], steps) is None
    assert spacing([(21, 22), *two], steps, wide=True)[0] == "paths_near"
    assert spacing([(21, 22), *three], steps, wide=True) is None


def test_a_chain_of_the_narrow_reading_is_refused_under_the_wide_one(broken):
    case = parse_case(Path(__file__).with_name("third-path-near-first.case").read_text("utf-8"))
    narrow, wide = (replace(case.settings, spacing=each) for each in ("narrow", "wide"))
    (update,) = case.updates
    outcome = build(narrow, case.planted).insert(update.u, update.v)
    assert Oracle(narrow, case.planted).observe(update, outcome) == []
    broken(Oracle(wide, case.planted).observe(update, outcome), "chain/paths_near")


def test_the_new_edge_counts_in_distances():
    assert spacing([(1, 11)])[0] == "near_centre"
    assert spacing([(1, 30), (30, 11)]) is None


def test_the_words_for_steps_that_are_two_apart():
    assert spacing([(5, 12)]) == (
        "near_path",
        "Step 3 comes too close to step 1.",
        "<4> is on step 1, and within two edges of the centre <12>.",
        "But a centre must be more than two edges from every earlier path but the last.",
    )
    assert spacing([(21, 5)], [*STEPS[:2], Step(12, (13, 20), (20, 21, 5))]) == (
        "paths_meet",
        "Step 3 comes too close to step 1.",
        "<5> is on the paths of steps 1 and 3.",
        "But only consecutive paths may share a vertex.",
    )
