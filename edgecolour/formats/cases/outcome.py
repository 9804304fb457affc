"""The graph that a case leaves, and the palette that is promised for it."""

from collections import Counter
from collections.abc import Iterable
from fractions import Fraction
from itertools import chain
from math import ceil

from edgecolour.model import Case, Edge, edge


def final_edges(case: Case) -> list[Edge]:
    """Return the edges that are present after a case's last update."""
    present = dict.fromkeys(edge(u, v) for u, v, _ in case.planted)
    for insert, u, v in case.updates:
        if insert:
            present[edge(u, v)] = None
        else:
            del present[edge(u, v)]
    return list(present)


def max_degree(edges: Iterable[Edge]) -> int:
    """Return the largest degree of a graph."""
    return max(Counter(chain.from_iterable(edges)).values(), default=0)


def stretched(degree: int, eps: Fraction) -> int:
    """Return ⌈(1+ε)Δ⌉."""
    return ceil((1 + eps) * degree)
