"""The paper's constants, against values that were worked out by other means."""

from fractions import Fraction
from math import prod

import pytest

from edgecolour.reference import constants

HALF = Fraction(1, 2)


@pytest.mark.parametrize(
    ("n", "log", "root"),
    [(1, 1, 1), (2, 1, 1), (3, 2, 2), (16, 4, 2), (17, 5, 3), (2**100, 100, 10)],
)
def test_logarithms_are_rounded_up(n, log, root):
    assert (constants.log_n(n), constants.root_log_n(n)) == (log, root)


def test_the_chain_constants():
    _, ell, a, steps, _ = constants.chain_constants(16, 3)
    assert (ell, steps) == (10**4 * 31**100, 2)
    assert (a - 1) * 2**6 * 4**16 < ell <= a * 2**6 * 4**16
    assert constants.chain_constants(16, 3, 5, 6, 7, "wide") == (3, 5, 6, 7, True)


def test_the_splitter_constants():
    assert constants.split_constants(2**30, 2**29, 2, HALF) == (2**29, 2, 17476, 15360235, None)
    assert constants.split_constants(100, 24, 2, HALF) == (24, 2, 16, 750, None)
    assert constants.split_constants(100, 24, 2, HALF, 4, 1, 0) == (24, 2, 4, 1, 0)


@pytest.mark.parametrize(
    ("n", "t1"), [(2, 2**10), (4, 18080), (2**9, 2**30), (2**100, 2**100), (2**5, 5385615)]
)
def test_t1(n, t1):
    assert constants.paper_t1(n) == t1


def test_t1_is_exact_where_a_float_is_not():
    # bc gives 2^√5000 = 1932124588577316114472.868...
    assert constants.paper_t1(2**50) == 1932124588577316114472


@pytest.mark.parametrize("bits", [40, 60, 95, 200, 390])
def test_the_parameters_have_the_guarantees_of_the_theorem(bits):
    """thm:splitHier, at a size where its hypothesis can hold."""
    n, max_degree = 2**400, 2**bits
    parameters = constants.initialize_parameters(n, max_degree, HALF)
    splits, bounds = parameters.splits, parameters.exact_bounds
    threshold = 8 * 10**7 * 400**5
    assert parameters.slack == Fraction(1, 256 * 400)
    assert splits == (2**200,) * parameters.t1_levels + (800,) * (
        len(splits) - parameters.t1_levels
    )
    assert parameters.t1_levels == (bits == 390)
    assert len(splits) <= 4 * 20
    assert 1 <= bounds[-1] < threshold <= min(bounds[:-1], default=threshold)
    assert bounds[-1] <= (1 + HALF / 16) * Fraction(max_degree, prod(splits))


def test_a_scaled_hierarchy():
    parameters = constants.initialize_parameters(50, 40, HALF, 4, 2, 10, HALF)
    assert (parameters.splits, parameters.t1_levels) == ((4, 2, 2), 1)
    assert parameters.bounds == (40, 15, 11, 8)


@pytest.mark.parametrize(
    ("n", "mu", "thresholds"),
    [(1, 1, (2, 4)), (8, 1, (2, 4, 8, 16)), (9, 1, (2, 4, 8, 16, 32)), (5, HALF, (1, 2, 3, 5, 7))],
)
def test_the_scheduler_thresholds(n, mu, thresholds):
    assert constants.scheduler_thresholds(n, Fraction(mu)) == thresholds
