"""The numbers that each part runs on, derived from the settings in exact arithmetic."""

import math
from decimal import Decimal, localcontext
from fractions import Fraction
from typing import NamedTuple

from edgecolour.model import Settings

#: No path is this long, so any larger ℓ behaves the same.
_ENDLESS_PATH = 2**30
_NO_BUDGET = 2**62


class Chains(NamedTuple):
    """A colourer's ℓ, a and step limit, whether it stores its sets, and its spacing."""

    ell: int
    a: int
    steps: int
    marking: bool = False
    wide: bool = False


class Plan(NamedTuple):
    """The shape of one hierarchy.

    Attributes:
        bounds: Δ̂ at each depth, the leaves' last.
        splits: For each level, what :func:`split_constants` returns.
        chains: The constants of a leaf.
    """

    bounds: tuple[int, ...]
    splits: tuple[tuple[int, int, int, int], ...]
    chains: Chains


def _log(settings: Settings) -> int:
    return max(1, (settings.n - 1).bit_length())


def chain_constants(settings: Settings, max_degree: int) -> Chains:
    """Return the constants of a colourer with this Δmax."""
    root = math.isqrt(_log(settings) - 1) + 1
    ell = settings.ell or _ENDLESS_PATH
    a = settings.a or -(-ell // (2 ** (3 * root) * (max_degree + 1) ** (8 * root)))
    return Chains(ell, a, settings.steps or root, settings.marking, settings.spacing == "wide")


def split_constants(
    settings: Settings, max_degree: int, t: int, eps: Fraction
) -> tuple[int, int, int, int]:
    """Return t, η, the width of Round-Robin and the budget of a splitter."""
    eta = settings.eta or max(16, eps**2 * max_degree // (128 * _log(settings) * t))
    round_robin = settings.round_robin or -(-500 * max_degree // eta)
    return t, eta, round_robin, _NO_BUDGET if settings.budget is None else settings.budget


def _papers_first_t(log: int) -> int:
    root = math.isqrt(log)
    if root * root == log:
        return 1 << 10 * root
    with localcontext(prec=60):
        return int(2 ** (10 * Decimal(log).sqrt()))


def threshold(settings: Settings, eps: Fraction) -> int:
    """Return the least degree bound that a hierarchy splits."""
    return settings.threshold or math.ceil(10**7 * _log(settings) ** 5 / eps**3)


def plan_hierarchy(settings: Settings, max_degree: int, eps: Fraction) -> Plan:
    """Initialize-Parameters."""
    log = _log(settings)
    least = threshold(settings, eps)
    slack = eps / (128 * log) if settings.slack is None else settings.slack
    exact = Fraction(max_degree)
    bounds, splits = [max_degree], []
    while exact >= least:
        t = settings.t or _papers_first_t(log)
        if exact / t < least:
            t = settings.t2 or max(2, log // eps)
        splits.append(split_constants(settings, bounds[-1], t, slack))
        exact *= (1 + slack) / t
        bounds.append(max(1, math.floor(exact)))
    return Plan(tuple(bounds), tuple(splits), chain_constants(settings, bounds[-1]))


class Ladder:
    """The scheduler's thresholds, worked out only as far as they are needed."""

    def __init__(self, settings: Settings) -> None:
        self.ratio = 1 + (settings.mu or settings.eps / 7)
        self.growth = math.log1p(self.ratio - 1)
        self.n = settings.n

    def power(self, exponent: int) -> int:
        """Return ⌊(1+μ)^exponent⌋."""
        estimate = math.exp(exponent * self.growth)
        # The float is good to about 14 digits. The exact power can have a million.
        if abs(estimate - round(estimate)) > estimate * 1e-12:
            return math.floor(estimate)
        return math.floor(self.ratio**exponent)

    def run_from(self, first: int) -> tuple[int, int, int]:
        """Return the last of the copies that equal this one, their admission bound and Δmax."""
        admission, bound = self.power(first), self.power(first + 1)
        last = first
        while admission == bound == self.power(last + 2) and admission < self.n:
            last += 1
        return last, admission, bound
