"""The paper's constants for one input, and how large a graph each layer needs."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from itertools import count

from edgecolour.ledger import constants
from edgecolour.ledger.constants import Level, log2, spell

#: Numbers with more bits than this are given by their logarithm alone.
_MOST_BITS = 4096


@dataclass(frozen=True)
class Quantity:
    """A positive number or zero, exact unless it is too long to be worth writing."""

    log2: float | None
    exact: Fraction | None = None

    @classmethod
    def of(cls, value: int | Fraction) -> "Quantity":
        """Wrap a number that has been worked out."""
        bits = max(value.numerator.bit_length(), value.denominator.bit_length())
        return cls(log2(value) if value else None, Fraction(value) if bits <= _MOST_BITS else None)

    def __str__(self) -> str:
        return f"≈ 2^{self.log2:.1f}" if self.exact is None else spell(self.exact)


@dataclass(frozen=True)
class Constant:
    """One constant, under the name of its setting where it has one."""

    name: str
    meaning: str
    value: Quantity


@dataclass(frozen=True)
class Reach:
    """Whether part of the algorithm has work to do, and the least n at which it can."""

    name: str
    condition: str
    runs: bool
    smallest_n: Quantity | None


@dataclass(frozen=True)
class Parameters:
    """Everything that ``edgecolour params`` prints."""

    constants: list[Constant]
    levels: list[Level]
    layers: list[Reach]


def _smallest_n(needed_degree: Callable[[int], Fraction | int]) -> int:
    """Return the least n in which a vertex can have the degree needed at that n's own L."""
    log = next(log for log in count(1) if needed_degree(log) + 1 <= 2**log)
    return max(math.ceil(needed_degree(log)) + 1, (1 << (log - 1)) + 1)


def _step_length(max_degree: int, root: int) -> Quantity:
    bits = math.log2(10**4) + 50 * root * math.log2(10 * max_degree + 1)
    if bits > _MOST_BITS:
        return Quantity(bits)
    return Quantity.of(constants.step_length(max_degree, root))


def _breadth(max_degree: int, root: int) -> Quantity:
    ell = _step_length(max_degree, root)
    if ell.exact is None:
        return Quantity((ell.log2 or 0) - root * (3 + 8 * math.log2(max_degree + 1)))
    return Quantity.of(math.ceil(constants.breadth_range(max_degree, root)[0]))


def _smallest_n_for_two_steps(max_degree: int) -> Quantity:
    """A path of ℓ+1 edges must fit, and ℓ grows with n."""
    root = next(r for r in count(1) if (_step_length(max_degree, r).log2 or 0) < r * r)
    # The least n with this r is just above 2^((r-1)²).
    return Quantity(max(_step_length(max_degree, root).log2 or 0, (root - 1) ** 2))


def _layers(n: int, max_degree: int, eps: Fraction, t: int, leaf_degree: int) -> list[Reach]:
    log = constants.whole_log(n)

    def by_degree(name: str, condition: str, needed: Callable[[int], Fraction | int]) -> Reach:
        # A generous bound Δmax builds the structure, but no degree can pass n − 1.
        runs = min(max_degree, n - 1) >= needed(log)
        return Reach(name, condition, runs, Quantity.of(_smallest_n(needed)))

    def stale(log: int) -> Fraction:
        # A ring holds about Δmax/t edges, and is not refreshed whole once η > 500t.
        eta = constants.ROUND_ROBIN_FACTOR * t + 1
        return t * max(constants.least_share(log, eps), 128 * log * eta / eps**2)

    def second_level(log: int) -> Fraction:
        t2 = max(2, constants.second_split(log, eps))
        return constants.threshold(log, eps) * t2 / (1 + constants.slack(log, eps))

    long_paths = _step_length(leaf_degree, constants.whole_root(log)).log2 or 0
    return [
        Reach("colourer", "there is an edge", n >= 2, Quantity.of(2)),
        Reach(
            "colourer: second step",
            "a path in a leaf has more than ℓ edges",
            leaf_degree >= 2 and log2(n) > long_paths,
            _smallest_n_for_two_steps(leaf_degree) if leaf_degree >= 2 else None,
        ),
        by_degree(
            "splitter",
            f"thm:tsplit: Δmax/{t} ≥ 10⁴L²/ε²",
            lambda log: t * constants.least_share(log, eps),
        ),
        by_degree("splitter: stale estimates", f"and η > 500·{t}", stale),
        by_degree("hierarchy", "Δmax ≥ threshold", lambda log: constants.threshold(log, eps)),
        by_degree("hierarchy: second level", "Δ̂₁ ≥ threshold", second_level),
        by_degree(
            "hierarchy: split by t₁",
            "Δmax/t₁ ≥ threshold",
            lambda log: constants.first_split(log) * constants.threshold(log, eps),
        ),
        Reach("full", "the scheduler needs no bound", n >= 2, Quantity.of(2)),
        by_degree(
            "full: a copy is split",
            "Δ ≥ threshold at ε/7",
            lambda log: constants.threshold(log, eps / 7),
        ),
        by_degree(
            "splitter: printed η",
            f"ε²Δmax/(128L·{t}) ≥ 16",
            lambda log: t * constants.LEAST_ETA / constants.largest_eta(log, eps, Fraction(1)),
        ),
    ]


def parameters(n: int, max_degree: int, eps: Fraction, t: int) -> Parameters:
    """Evaluate the formulas of ``docs/tie-breaks.md``. ``t`` is for a lone splitter."""
    log = constants.whole_log(n)
    root = constants.whole_root(log)
    levels = constants.levels(log, max_degree, eps)
    leaves = constants.leaf_count(levels)
    leaf_degree = max(1, math.floor(constants.leaf_bound(levels, max_degree)))
    allowed_eta = constants.largest_eta(log, eps, Fraction(max_degree, t))
    eta = max(constants.LEAST_ETA, math.floor(allowed_eta))
    width = math.ceil(Fraction(constants.ROUND_ROBIN_FACTOR * max_degree, eta))
    rows: list[tuple[str, str, int | Fraction | Quantity]] = [
        ("log", "L, the whole log n", log),
        ("steps", "r, the most steps in a chain", root),
        ("ell", "ℓ, the longest step, in a leaf", _step_length(leaf_degree, root)),
        ("a", "the breadth of the sets Sⁱ, in a leaf", _breadth(leaf_degree, root)),
        ("eta", f"η of a lone splitter with t = {t}", eta),
        ("round_robin", "the edges it refreshes per list", width),
        ("t", "t₁", constants.first_split(log)),
        ("t2", "t₂", max(2, constants.second_split(log, eps))),
        ("threshold", "the least degree bound that is split", constants.threshold(log, eps)),
        ("slack", "the hierarchy's μ", constants.slack(log, eps)),
        ("depth", "h, the number of levels", len(levels)),
        ("leaves", "the most leaves", leaves),
        ("leaf_degree", "Δ̂ of a leaf", leaf_degree),
        ("palette", "leaves × (Δ̂ + 1)", leaves * (leaf_degree + 1)),
        ("promise", "⌈(1+ε)Δmax⌉", math.ceil((1 + eps) * max_degree)),
        ("mu", "the scheduler's μ", eps / 7),
    ]
    found = [
        Constant(name, meaning, value if isinstance(value, Quantity) else Quantity.of(value))
        for name, meaning, value in rows
    ]
    return Parameters(found, levels, _layers(n, max_degree, eps, t, leaf_degree))
