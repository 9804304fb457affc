"""The largest degree of a graph, and the palette that is promised for it."""

from collections import Counter
from collections.abc import Iterable
from fractions import Fraction
from itertools import chain
from math import ceil

from edgecolour.model import Edge


def max_degree(edges: Iterable[Edge]) -> int:
    """Return the largest degree of a graph."""
    return max(Counter(chain.from_iterable(edges)).values(), default=0)


def stretched(degree: int, eps: Fraction) -> int:
    """Return ⌈(1+ε)Δ⌉."""
    return ceil((1 + eps) * degree)
