"""The paper's constants in exact arithmetic, as printed and as repaired.

They need no graph, so they can be studied at sizes that no implementation reaches.
Everywhere ``log`` is the whole number L = max(1, ⌈log₂ n⌉).
"""

import math
from collections.abc import Callable
from decimal import Decimal, localcontext
from fractions import Fraction
from functools import cache
from typing import NamedTuple

LEAST_ETA = 16
ROUND_ROBIN_FACTOR = 500


def whole_log(n: int) -> int:
    """Return L."""
    return max(1, (n - 1).bit_length())


def whole_root(log: int) -> int:
    """Return r = ⌈√L⌉."""
    return math.isqrt(log - 1) + 1


@cache
def power_of_root(factor: int, log: int) -> int:
    """Return ⌊2^(factor·√L)⌋."""
    root = whole_root(log)
    if root * root == log:
        return 1 << (factor * root)
    # The power is irrational, so enough spare digits settle its whole part.
    digits = factor * root // 3 + 30
    while True:
        with localcontext(prec=digits):
            power = Decimal(2) ** (factor * Decimal(log).sqrt())
            margin = power.scaleb(10 - digits)
            if int(power - margin) == int(power + margin):
                return int(power)
        digits *= 2


def first_split(log: int) -> int:
    """Return t₁."""
    return power_of_root(10, log)


def second_split(log: int, eps: Fraction) -> int:
    """Return t₂ as printed, which is 1 when n is tiny."""
    return math.floor(log / eps)


def threshold(log: int, eps: Fraction) -> int:
    """Return the least degree bound that the hierarchy splits."""
    return math.ceil(10**7 * log**5 / eps**3)


def slack(log: int, eps: Fraction) -> Fraction:
    """Return the hierarchy's μ."""
    return eps / (128 * log)


def least_share(log: int, eps: Fraction) -> Fraction:
    """Return the least Δmax/t that thm:tsplit allows."""
    return 10**4 * log**2 / eps**2


def largest_eta(log: int, eps: Fraction, share: Fraction) -> Fraction:
    """Return the largest η that thm:invGaran allows, where the share is Δmax/t."""
    return eps**2 * share / (128 * log)


def step_length(max_degree: int, root: int) -> int:
    """Return ℓ."""
    return int(10**4 * (10 * max_degree + 1) ** (50 * root))


def breadth_range(max_degree: int, root: int) -> tuple[Fraction, Fraction]:
    """Return the least and the greatest a."""
    most = Fraction(step_length(max_degree, root), 8**root * (max_degree + 1) ** (6 * root))
    return most / (max_degree + 1) ** (2 * root), most


class Level(NamedTuple):
    """One level of a hierarchy: a degree bound, its split, and the bound that results."""

    bound: Fraction
    t: int
    below: Fraction


def levels_by(
    log: int, max_degree: int, eps: Fraction, choose: Callable[[Fraction, int], int]
) -> list[Level]:
    """Return the levels down to the threshold. ``choose`` gives t from a bound and its depth."""
    least, growth = threshold(log, eps), 1 + slack(log, eps)
    found: list[Level] = []
    bound = Fraction(max_degree)
    while bound >= least:
        t = choose(bound, len(found))
        found.append(Level(bound, t, growth * bound / t))
        bound = found[-1].below
    return found


def levels(log: int, max_degree: int, eps: Fraction) -> list[Level]:
    """Return the levels in use: split by t₁ only while the result reaches the threshold."""
    first, second = first_split(log), max(2, second_split(log, eps))
    enough = first * threshold(log, eps)
    return levels_by(log, max_degree, eps, lambda bound, _: first if bound >= enough else second)


def printed_split(log: int, max_degree: int, eps: Fraction, depth: int) -> int:
    """Return t(depth) as def:hierarchy prints it."""
    base, first = power_of_root(1, log), first_split(log)
    return first if max_degree * base >= first * base**depth else second_split(log, eps)


def printed_levels(log: int, max_degree: int, eps: Fraction) -> list[Level]:
    """Return the levels of Initialize-Parameters with its printed test for t₁. Needs n ≥ 4."""
    return levels_by(
        log, max_degree, eps, lambda _, depth: printed_split(log, max_degree, eps, depth)
    )


def leaf_count(found: list[Level]) -> int:
    """Return how many leaves the levels allow."""
    return math.prod(level.t for level in found)


def leaf_bound(found: list[Level], max_degree: int) -> Fraction:
    """Return the degree bound of a leaf, before rounding."""
    return found[-1].below if found else Fraction(max_degree)


def log2(value: int | Fraction) -> float:
    """Return log₂ of a number too large for a float."""
    return math.log2(value.numerator) - math.log2(value.denominator)


def spell(value: int | Fraction) -> str:
    """Return a number exactly if it is short, and roughly otherwise."""
    if value.denominator == 1 and abs(value.numerator) < 10**13:
        return f"{int(value):,}"
    if max(abs(value.numerator), value.denominator) < 10**7:
        return str(value)
    if 10**-9 < value < 10**13:
        return f"≈ {float(value):,.1f}" if value > 100 else f"≈ {float(value):.4g}"
    if value.denominator == 1 and value.numerator.bit_count() == 1:
        return f"2^{value.numerator.bit_length() - 1}"
    return f"≈ 2^{log2(value):.1f}"
