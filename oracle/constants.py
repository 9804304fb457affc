"""The oracle's own reading of the constants in ``docs/tie-breaks.md``."""

from decimal import Context, Decimal
from fractions import Fraction
from functools import cache
from math import ceil, floor, isqrt
from typing import NamedTuple, TypeVar

from edgecolour.model import Settings
from edgecolour.oracle.bounds import degree_bound, missed_calls, resting_difference

Number = TypeVar("Number", int, Fraction)

#: Bits kept after the point while raising 1 + mu to its powers.
_PRECISION = 96


class ChainRules(NamedTuple):
    """The limits of one colourer.

    Attributes:
        wide: Whether a path must miss N² of the paths two or more steps before it.
    """

    max_degree: int
    ell: int
    steps: int
    wide: bool
    a: int


class SplitRules(NamedTuple):
    """The limits of one splitter.

    Attributes:
        form: ``"sum"`` or ``"max"``, the way an edge combines the surpluses of its ends.
        resting: The largest true difference between updates.
        trigger: A recolouring must gain more than this.
        bound: The largest degree within one colour.
    """

    form: str
    n: int
    t: int
    max_degree: int
    eta: Fraction
    resting: Fraction
    trigger: Fraction
    bound: int
    budget: int | None = None
    round_robin: int = 0


class Plan(NamedTuple):
    """The levels of one copy: its splitters from the top, then its colourers, if any."""

    splits: tuple[SplitRules, ...]
    leaf: ChainRules | None

    @property
    def degrees(self) -> list[int]:
        """The degree bound of each level."""
        return [level.max_degree for level in (*self.splits, self.leaf) if level]

    @property
    def depth(self) -> int:
        """The number of levels below the top one."""
        return len(self.splits) - (self.leaf is None)

    @property
    def palette(self) -> int:
        """The number of visible colours that these levels have."""
        leaves = 1
        for split in self.splits:
            leaves *= split.t
        return leaves * (self.leaf.max_degree + 1) if self.leaf else leaves


def whole_log(n: int) -> int:
    """Return L, which is log2 n rounded up and at least 1."""
    return max(1, (n - 1).bit_length())


def exact_rules(form: str, n: int, t: int, max_degree: int, eta: Fraction) -> SplitRules:
    """Return the limits of a splitter that is held to the invariant itself."""
    return SplitRules(form, n, t, max_degree, eta, eta, eta, degree_bound(n, t, max_degree, eta))


def make_plan(settings: Settings, max_degree: int) -> Plan:
    """Return the levels that the settings give for one degree bound."""
    if settings.layer == "colourer":
        return Plan((), chain_rules(settings, max_degree))
    if settings.layer == "two-splitter":
        eta = Fraction(_eta(settings, 2, max_degree, settings.eps))
        return Plan((exact_rules("max", settings.n, 2, max_degree, eta),), None)
    if settings.layer == "splitter":
        assert settings.t is not None
        return Plan((_split_rules(settings, settings.t, max_degree, settings.eps),), None)
    return _hierarchy(settings, max_degree)


def thresholds(settings: Settings) -> list[int]:
    """Return the floor of (1 + mu)^i for i = 1 to s + 1, where s is the number of copies."""
    base = 1 + _given(settings.mu, settings.eps / 7)
    above, below = base.as_integer_ratio()
    floors: list[int] = []
    # Exact powers grow too long for a small mu, so they only settle what an interval cannot.
    low = high = 1 << _PRECISION
    while len(floors) < 2 or floors[-2] < settings.n:
        low, high = low * above // below, -(-high * above // below)
        settled = low >> _PRECISION == high >> _PRECISION
        floors.append(low >> _PRECISION if settled else floor(base ** (len(floors) + 1)))
    return floors


def _given(value: Number | None, formula: Number) -> Number:
    return formula if value is None else value


@cache
def _widest_split(log: int) -> int:
    exact = Context(prec=60)
    return int(exact.power(2, exact.multiply(10, exact.sqrt(Decimal(log)))))


def _hierarchy(settings: Settings, max_degree: int) -> Plan:
    log = whole_log(settings.n)
    eps = settings.eps / 7 if settings.layer == "full" else settings.eps
    wide = _given(settings.t, _widest_split(log))
    narrow = _given(settings.t2, max(2, floor(log / eps)))
    threshold = _given(settings.threshold, ceil(10**7 * log**5 / eps**3))
    slack = _given(settings.slack, eps / (128 * log))
    splits = []
    bound = Fraction(max_degree)
    while bound >= threshold:
        t = wide if bound / wide >= threshold else narrow
        splits.append(_split_rules(settings, t, floor(bound), slack))
        bound *= (1 + slack) / t
    return Plan(tuple(splits), chain_rules(settings, max(1, floor(bound))))


def chain_rules(settings: Settings, max_degree: int) -> ChainRules:
    """Return the limits of a colourer with one degree bound."""
    root = isqrt(whole_log(settings.n) - 1) + 1
    ell = _given(settings.ell, 10**4 * (10 * max_degree + 1) ** (50 * root))
    a = _given(settings.a, -(-ell // (2 ** (3 * root) * (max_degree + 1) ** (8 * root))))
    return ChainRules(max_degree, ell, _given(settings.steps, root), settings.spacing == "wide", a)


def _eta(settings: Settings, t: int, max_degree: int, eps: Fraction) -> int:
    formula = floor(eps**2 * max_degree / (128 * whole_log(settings.n) * t))
    return _given(settings.eta, max(16, formula))


def _split_rules(settings: Settings, t: int, max_degree: int, eps: Fraction) -> SplitRules:
    eta = _eta(settings, t, max_degree, eps)
    width = _given(settings.round_robin, ceil(Fraction(500 * max_degree, eta)))
    resting = resting_difference(t, max_degree, eta, width)
    return SplitRules(
        "sum",
        settings.n,
        t,
        max_degree,
        Fraction(eta),
        resting,
        trigger=Fraction(eta, 2) - 4 * missed_calls(max_degree, width),
        bound=degree_bound(settings.n, t, max_degree, resting),
        budget=settings.budget,
        round_robin=width,
    )
