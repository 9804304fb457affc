"""Open the colourings that format 1 saved under ``eps``. It had one of two forms."""

from array import array
from collections.abc import Iterator
from typing import Any

from edgecolour.fast.graph import Graph
from edgecolour.fast.machine import LARGEST
from edgecolour.model import InputError, UpdateError


def restore_first_format(graph: Graph, vertices: list[Any], colourings: list[Any]) -> None:
    """Load the whole graph's first-fit colouring, and either a log or the lowest copies."""
    whole, log, *lowest = colourings
    if not log:
        graph.restore(vertices, _spans([*lowest, whole]))
        return
    graph.restore(vertices, _spans([]))
    try:
        graph.apply((insert, vertices[u - 1], vertices[v - 1]) for u, v, insert in _triples(log))
    except (IndexError, UpdateError) as error:
        raise InputError(f"the saved history is damaged: {error}") from None


def _triples(cells: "array[int]") -> Iterator[tuple[int, int, int]]:
    return zip(cells[::3], cells[1::3], cells[2::3], strict=False)


def _spans(copies: list[Any]) -> list[Any]:
    """Return each stretch of copies that gives an edge one colour. The last copy has no end."""
    spans = []
    starts: dict[tuple[int, int, int], int] = {}
    for position, cells in enumerate([*copies, array("i")]):
        later = {triple: starts.pop(triple, position) for triple in _triples(cells)}
        end = position if position < len(copies) else LARGEST
        spans += [(triple, (first, end)) for triple, first in starts.items()]
        starts = later
    triples, limits = array("i"), array("i")
    for triple, ends in sorted(spans, key=lambda span: (span[0][:2], span[1])):
        triples.extend(triple)
        limits.extend(ends)
    return [triples, limits]
