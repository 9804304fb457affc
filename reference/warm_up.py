"""The static warm-up (§2.1): split along Euler tours, then colour each part apart."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction

from edgecolour.model.case import Edge, edge
from edgecolour.model.events import ROOT
from edgecolour.reference.colourer import Colourer
from edgecolour.reference.constants import chain_constants, log_n
from edgecolour.reference.recorder import Recorder


def max_degree_of(edges: Iterable[Edge]) -> int:
    """Return Δ."""
    return max(Counter(vertex for both in edges for vertex in both).values(), default=0)


def euler_partition(edges: Iterable[Edge]) -> Iterator[list[Edge]]:
    """Yield trails that hold each edge once.

    A vertex ends one open trail if its degree is odd, and starts at most one closed trail.
    """
    unused: dict[int, set[int]] = {}
    for u, v in edges:
        unused.setdefault(u, set()).add(v)
        unused.setdefault(v, set()).add(u)
    for parity in (1, 0):
        for here in sorted(unused):
            if not unused[here] or len(unused[here]) % 2 != parity:
                continue
            trail = []
            while unused[here]:
                onward = min(unused[here])
                unused[here].remove(onward)
                unused[onward].remove(here)
                trail.append(edge(here, onward))
                here = onward
            yield trail


def degree_split(edges: Iterable[Edge]) -> tuple[list[Edge], list[Edge]]:
    """Return E₁ and E₂. In each, a vertex of degree d has at most (d + 3)/2 edges."""
    first: list[Edge] = []
    second: list[Edge] = []
    for trail in euler_partition(edges):
        first += trail[0::2]
        second += trail[1::2]
    return first, second


def split_depth(n: int, max_degree: int, eps: Fraction) -> int:
    """Return h, about log Δ − log(log n / ε).

    Each of the 2ʰ parts wastes at most 4 colours, so log n counts as at least 4.
    """
    depth = 0
    while 2 ** (depth + 1) * max(4, log_n(n)) <= eps * max_degree:
        depth += 1
    return depth


def static_colouring(n: int, edges: Sequence[Edge], eps: Fraction) -> dict[Edge, int]:
    """Return a proper colouring of a simple graph with at most ⌈(1+ε)Δ⌉ colours.

    Departure: the paper colours the parts with an algorithm of Gabow et al. Plain Vizing
    chains need the same number of colours.
    """
    parts = [list(edges)]
    for _ in range(split_depth(n, max_degree_of(edges), eps)):
        parts = [half for part in parts for half in degree_split(part)]
    colours = {}
    used = 0
    for part in parts:
        degree = max_degree_of(part)
        colourer = Colourer(ROOT, chain_constants(n, degree, ell=n), Recorder())
        for u, v in part:
            colourer.insert(u, v)
        colours.update({key: used + colour for key, colour in colourer.colours().items()})
        used += degree + 1
    return colours
