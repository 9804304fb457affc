"""The text on vertices and edges, and the room that it needs."""

from collections.abc import Collection
from typing import NamedTuple

from edgecolour.model import Case
from edgecolour.reports.markdown import printable

_LONGEST_LABEL = 9


class Spacing(NamedTuple):
    """In pixels: half the width of the widest vertex, and the length of a short edge."""

    radius: float
    unit: float


def vertex_name(case: Case, vertex: int) -> str:
    """Return a vertex's name, fit to show. Faulty code may speak of any number."""
    return printable(case.name(vertex)) if vertex >= 0 else str(vertex)


def shortened(name: str) -> str:
    """Return a name that fits a label. Names that begin alike usually end differently."""
    return name if len(name) <= _LONGEST_LABEL else f"{name[:5]}…{name[-3:]}"


def spacing(labels: Collection[str], longest_colour: int) -> Spacing:
    """Return distances at which the labels of the vertices do not cover those of the edges."""
    radius = max([13.0, *(4 + 3.7 * len(label) for label in labels)])
    unit = 2 * radius + (62 if len(labels) <= 12 else 42)
    return Spacing(radius, unit + 8 * max(0, min(longest_colour, _LONGEST_LABEL) - 2))
