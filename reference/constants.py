"""The paper's constants, as pure functions in exact arithmetic.

Nothing here loops or allocates by n, so every function can be evaluated at sizes
that no graph reaches. ``docs/tie-breaks.md`` lists the formulas and their repairs.
"""

from decimal import Decimal, localcontext
from fractions import Fraction
from functools import cache
from math import ceil, floor, isqrt
from typing import NamedTuple, TypeVar

Number = TypeVar("Number", int, Fraction)


def given_or(given: Number | None, formula: Number) -> Number:
    """Return a setting, or the paper's value if the setting is ``None``."""
    return formula if given is None else given


def log_n(n: int) -> int:
    """Return L, the paper's log n. Departure: it is rounded up, as §5.1 allows."""
    return max(1, (n - 1).bit_length())


def root_log_n(n: int) -> int:
    """Return r, the paper's √log n rounded up. It is the most steps in a chain."""
    return isqrt(log_n(n) - 1) + 1


def paper_ell(n: int, max_degree: int) -> int:
    """Return ℓ, the longest path that one step shifts."""
    power: int = (10 * max_degree + 1) ** (50 * root_log_n(n))
    return 10**4 * power


def paper_a(n: int, max_degree: int, ell: int) -> int:
    """Return a, the breadth of the sets Sⁱ."""
    root = root_log_n(n)
    divisor: int = 2 ** (3 * root) * (max_degree + 1) ** (8 * root)
    return -(-ell // divisor)


def paper_eta(n: int, max_degree: int, t: int, eps: Fraction) -> int:
    """Return η, the slack of ``inv:local``. §4 assumes that it is at least 16.

    Departure: the floor covers the whole product. As printed, it makes η zero.
    """
    return max(16, floor(eps**2 * max_degree / (128 * log_n(n) * t)))


def paper_round_robin(max_degree: int, eta: int) -> int:
    """Return how many edges of each list one Round-Robin refreshes."""
    return ceil(Fraction(500 * max_degree, eta))


def paper_t1(n: int) -> int:
    """Return t₁ = ⌊2^(10√L)⌋."""
    return _floor_of_two_to_the_root(100 * log_n(n))


@cache
def _floor_of_two_to_the_root(square: int) -> int:
    root = isqrt(square)
    if root * root == square:
        return 1 << root
    # The power is irrational, so enough digits always separate it from the whole numbers.
    digits = 8
    while True:
        with localcontext() as context:
            context.prec = 2 * digits + len(str(root))
            power = Fraction(Decimal(2) ** Decimal(square).sqrt())
        error = power / 10**digits
        if floor(power - error) == floor(power + error):
            return floor(power)
        digits *= 2


def paper_t2(n: int, eps: Fraction) -> int:
    """Return t₂."""
    return max(2, floor(log_n(n) / eps))


def paper_threshold(n: int, eps: Fraction) -> int:
    """Return the least degree bound that the hierarchy splits."""
    return ceil(10**7 * log_n(n) ** 5 / eps**3)


def paper_slack(n: int, eps: Fraction) -> Fraction:
    """Return the hierarchy's μ, as in ``def:hierarchy``.

    Departure: Initialize-Parameters rounds it down, which makes it zero.
    """
    return eps / (128 * log_n(n))


def paper_mu(eps: Fraction) -> Fraction:
    """Return the scheduler's μ. It is also the ε of each copy's hierarchy."""
    return eps / 7


class ChainConstants(NamedTuple):
    """What a colourer needs: Δmax, ℓ, a, the most steps in a chain, and the spacing."""

    max_degree: int
    step_length: int
    breadth: int
    steps: int
    wide: bool = False


def chain_constants(
    n: int,
    max_degree: int,
    ell: int | None = None,
    a: int | None = None,
    steps: int | None = None,
    spacing: str = "narrow",
) -> ChainConstants:
    """Return a colourer's constants, from the paper's formulas where none is given."""
    step_length = given_or(ell, paper_ell(n, max_degree))
    breadth = given_or(a, paper_a(n, max_degree, step_length))
    steps = given_or(steps, root_log_n(n))
    return ChainConstants(max_degree, step_length, breadth, steps, spacing == "wide")


class SplitConstants(NamedTuple):
    """What a splitter needs. A ``budget`` of ``None`` is no limit."""

    max_degree: int
    t: int
    eta: int
    round_robin: int
    budget: int | None


def split_constants(
    n: int,
    max_degree: int,
    t: int,
    eps: Fraction,
    eta: int | None = None,
    round_robin: int | None = None,
    budget: int | None = None,
) -> SplitConstants:
    """Return a splitter's constants, from the paper's formulas where none is given."""
    eta = given_or(eta, paper_eta(n, max_degree, t, eps))
    width = given_or(round_robin, paper_round_robin(max_degree, eta))
    return SplitConstants(max_degree, t, eta, width, budget)


class HierarchyParameters(NamedTuple):
    """The shape of a hierarchy of depth h.

    Attributes:
        splits: t(0) ... t(h-1).
        exact_bounds: The h + 1 degree bounds before rounding.
        t1_levels: i₁, the number of levels that split by t₁. They come first.
        slack: μ.
    """

    splits: tuple[int, ...]
    exact_bounds: tuple[Fraction, ...]
    t1_levels: int
    slack: Fraction

    @property
    def bounds(self) -> tuple[int, ...]:
        """Return Δ̂ for each level, the leaves' last."""
        return tuple(max(1, floor(bound)) for bound in self.exact_bounds)


def initialize_parameters(
    n: int,
    max_degree: int,
    eps: Fraction,
    t1: int | None = None,
    t2: int | None = None,
    threshold: int | None = None,
    slack: Fraction | None = None,
) -> HierarchyParameters:
    """Initialize-Parameters (§5.2)."""
    t1 = given_or(t1, paper_t1(n))
    t2 = given_or(t2, paper_t2(n, eps))
    threshold = given_or(threshold, paper_threshold(n, eps))
    slack = given_or(slack, paper_slack(n, eps))
    splits = []
    bounds = [Fraction(max_degree)]
    t1_levels = 0
    while bounds[-1] >= threshold:
        # Departure: the printed test can choose a t₁ that is larger than the bound it splits.
        if bounds[-1] / t1 >= threshold:
            splits.append(t1)
            t1_levels += 1
        else:
            splits.append(t2)
        bounds.append((1 + slack) * bounds[-1] / splits[-1])
    return HierarchyParameters(tuple(splits), tuple(bounds), t1_levels, slack)


def scheduler_thresholds(n: int, mu: Fraction) -> tuple[int, ...]:
    """Return ⌊(1+μ)ⁱ⌋ for i = 1 ... s + 1, where s ≥ 1 is least with (1+μ)ˢ ≥ n.

    Copy i admits at the i-th value, and has the next one for its Δmax.
    """
    # Whole numbers, because a Fraction would seek a common divisor at every step.
    above, below = 1, 1
    thresholds: list[int] = []
    while len(thresholds) < 2 or thresholds[-2] < n:
        above *= mu.denominator + mu.numerator
        below *= mu.denominator
        thresholds.append(above // below)
    return tuple(thresholds)
