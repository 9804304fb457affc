"""What a split can promise at any size. ``docs/oracle.md`` gives the arguments."""

from bisect import bisect_left
from fractions import Fraction
from functools import lru_cache
from math import ceil, floor
from typing import NamedTuple


class Ring(NamedTuple):
    """The vertices that the expansion argument reaches in a given number of steps.

    Attributes:
        size: There are at least this many.
        inward: Each has at most this many edges of the colour that led to it.
        outward: Each has at least this many of the other colour. 0 if nothing is known.
    """

    size: int
    inward: int
    outward: int


def refute(degree: int, n: int, t: int, max_degree: int, eta: Fraction | int) -> list[Ring]:
    """Return rings that show that ``degree`` is not the largest degree within a colour.

    The last two rings need more than n vertices, or the last can have no inward edge.
    The list is empty if the argument of ``thm:invGaran`` finds no contradiction.
    """
    share = Fraction(max_degree, t)
    rings = [Ring(1, 0, degree)]
    while degree - len(rings) * eta > share:
        last, loss = rings[-1], len(rings) * eta
        outward = ceil(degree - loss)
        inward = min(floor(share + loss), max_degree - outward)
        if inward < 1:
            return [*rings, Ring(last.outward, 0, outward)]
        size = max(last.outward, ceil(Fraction(last.size * last.outward, inward)))
        rings.append(Ring(size, inward, outward))
        if last.size + size > n:
            return rings
    return []


@lru_cache(maxsize=256)
def degree_bound(n: int, t: int, max_degree: int, eta: Fraction | int) -> int:
    """Return a bound on the degree within one colour, in any split under the invariant.

    It holds for every graph on n vertices with degrees up to ``max_degree``: for the sum
    form with any t, and for the max form with t = 2. No hypothesis on ``eta`` is needed.
    Under that of ``thm:invGaran`` the result is at most the theorem's (1+ε)Δmax/t.

    >>> degree_bound(n=100, t=2, max_degree=40, eta=2)
    27
    """
    degrees = range(1, min(max_degree, n - 1) + 1)
    return bisect_left(degrees, True, key=lambda each: bool(refute(each, n, t, max_degree, eta)))


def missed_calls(max_degree: int, round_robin: int) -> int:
    """Return how many calls of Round-Robin in a row, at one end, can pass over an edge."""
    return (max_degree - 1) // round_robin


def resting_difference(t: int, max_degree: int, eta: int, round_robin: int) -> Fraction:
    """Return a bound on every true surplus difference once the t-splitter's queue is empty.

    It is η/2, which bounds the estimates, plus the most that an estimate can lag.

    >>> resting_difference(t=3, max_degree=12, eta=4, round_robin=12)
    Fraction(2, 1)
    """
    share = Fraction(max_degree, t)

    def lag(calls: int) -> Fraction:
        elsewhere = max_degree - (calls * round_robin + 1)
        rise = min(calls, elsewhere)
        fall = min(Fraction(calls), max(Fraction(0), elsewhere - share))
        return rise + fall

    # The lag is piecewise linear, and turns down only where the rise or the fall peaks.
    peaks = (Fraction(max_degree - 1), max_degree - 1 - share)
    most = max(lag(near(peak / (round_robin + 1))) for peak in peaks for near in (floor, ceil))
    return Fraction(eta, 2) + 2 * most
