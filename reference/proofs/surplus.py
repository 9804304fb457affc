"""The constructions behind ``thm:invGaran`` (§4.1). The potential Φ is ``Split.potential``."""

from collections.abc import Mapping
from fractions import Fraction
from typing import NamedTuple

from edgecolour.model.case import Edge
from edgecolour.reference.split import Split


class SurplusSets(NamedTuple):
    """κ_x and κ_y, then X₁ ... X_μ and Y₁ ... Y_μ."""

    x_colour: int
    y_colour: int
    x_sets: tuple[frozenset[int], ...]
    y_sets: tuple[frozenset[int], ...]


class Bipartite(NamedTuple):
    """One graph B_j: its colour, its sides P_j and Q_j, and its edges from P_j to Q_j."""

    colour: int
    near: frozenset[int]
    far: frozenset[int]
    edges: frozenset[Edge]


def split_of(colours: Mapping[Edge, int], max_degree: int, t: int) -> Split:
    """Return any t-colouring as a split."""
    split = Split(max_degree, t)
    for (u, v), colour in colours.items():
        split.attach(u, v, colour)
    return split


def load(split: Split, u: int, v: int) -> Fraction:
    """Return L(uv)."""
    colour = split.colour_of(u, v)
    return split.surplus(u, colour) + split.surplus(v, colour)


def spare_colour(split: Split, vertex: int) -> int:
    """Return the first colour with no surplus at a vertex. The pigeonhole principle gives one."""
    return next(colour for colour in range(1, split.t + 1) if split.surplus(vertex, colour) == 0)


def big_colour(split: Split, v: int) -> int:
    """``lma:bigN``: return a colour in which each neighbour u of v has nearly L(uv) as surplus."""
    return spare_colour(split, v)


def surplus_sets(split: Split, count: int) -> SurplusSets:
    """``lma:largeSurplus``: spread out from an edge of greatest load, in two colours by turns."""
    u, v = max(sorted(split.colours()), key=lambda both: load(split, *both))
    x_colour, y_colour = big_colour(split, v), spare_colour(split, u)
    x_sets = [frozenset([u])]
    y_sets = [_onward(split, x_sets[0], x_colour)]
    while len(x_sets) < count:
        x_sets.append(_onward(split, y_sets[-1], y_colour))
        y_sets.append(_onward(split, x_sets[-1], x_colour))
    return SurplusSets(x_colour, y_colour, tuple(x_sets), tuple(y_sets))


def bipartite_graphs(split: Split, sets: SurplusSets) -> list[Bipartite]:
    """``thm:invGaran``: return B₁, B₂, ..., which join X₁ to Y₁, Y₁ to X₂, and so on."""
    sides = [side for both in zip(sets.x_sets, sets.y_sets, strict=True) for side in both]
    graphs = []
    for number, near in enumerate(sides[:-1]):
        colour, far = (sets.x_colour, sets.y_colour)[number % 2], sides[number + 1]
        edges = [(u, v) for u in near for v in _neighbours(split, u, colour) if v in far]
        graphs.append(Bipartite(colour, near, far, frozenset(edges)))
    return graphs


def _neighbours(split: Split, u: int, colour: int) -> list[int]:
    return [v for v in split.neighbours(u) if split.colour_of(u, v) == colour]


def _onward(split: Split, vertices: frozenset[int], colour: int) -> frozenset[int]:
    return frozenset(v for u in vertices for v in _neighbours(split, u, colour)) - vertices
