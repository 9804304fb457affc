"""The growth rule tells linear work from logarithmic work, noise and doubling."""

import random
from math import isqrt, log2

import pytest

from edgecolour.model import Outcome
from edgecolour.oracle.growth import WHOLE_RUN, Enlargement, Measurement, check_growth
from tests.oracle.support import plus

SAME = Outcome({}, ())


def verdict(count, logarithmic=(), outcome=lambda size: SAME):
    sizes = []

    def measure(size, updates):
        sizes.append(size)
        return {0: Measurement(outcome(size), {"reads": int(count(size))})}

    enlargement = Enlargement(
        "larger_graph", "the size", "with {} more edges", 16, measure, logarithmic
    )
    return *check_growth(enlargement, [plus(0, 1)], "thm:colAlg"), sizes


def test_constant_work_is_run_at_two_sizes():
    assert verdict(lambda size: 100) == (1, None, [16, 64])


def test_linear_work_is_a_finding(broken):
    _, violation, sizes = verdict(lambda size: 100 + size)
    broken([violation], "cost/larger_graph")
    assert sizes == [16, 64, 256, 272]


@pytest.mark.parametrize(
    "count",
    [lambda size: 1000 + size, lambda size: size * size, lambda size: 40 * size * log2(size)],
)
def test_linear_work_is_followed_until_it_shows(count):
    assert verdict(count)[1]


def test_work_that_grows_as_the_square_root_is_a_finding():
    assert verdict(lambda size: 20 * isqrt(size))[1]


def test_logarithmic_work_passes_however_its_trees_are_shaped():
    rng = random.Random(0)
    for _ in range(2000):
        scale = rng.choice((1, 10, 1000))
        assert not verdict(lambda n, k=scale: k * log2(n) * rng.uniform(1, 2), ["reads"])[1]


def test_an_array_that_doubles_at_every_size_tried_passes():
    assert not verdict(lambda size: 100 + (size.bit_count() == 1) * 10 * size)[1]


def test_an_update_whose_outcome_depends_on_the_size_is_not_compared():
    assert verdict(lambda size: size, outcome=lambda size: Outcome({}, (), size))[:2] == (0, None)


def limited(scans, lines, limit, index=0):
    def measure(size, updates):
        counts = {"scans": int(scans(size)), "lines": int(lines(size))}
        return {index: Measurement(None, counts, {"scans": int(limit(size))})}

    enlargement = Enlargement("higher_degree", "the degree", "at degree {}", 16, measure)
    return check_growth(enlargement, [plus(0, 1)], "thm:tsplit")[1]


def test_counted_work_may_grow_to_its_limit_and_its_lines_with_it():
    assert not limited(lambda size: size, lambda size: 10 * size, lambda size: size)
    assert limited(lambda size: size, lambda size: 10 * size, log2).witness["unit"] == "scans"


def test_lines_that_no_count_explains_are_a_finding():
    assert limited(log2, lambda size: 100 + size, log2).witness["unit"] == "lines"


def test_less_counted_work_does_not_make_the_lines_look_larger():
    assert not limited(lambda size: 4096 // size, lambda size: 500, lambda size: 256)


def test_the_mean_of_a_whole_run_may_not_grow(broken):
    broken([limited(log2, lambda size: 100 + size, log2, WHOLE_RUN)], "cost/higher_degree")
