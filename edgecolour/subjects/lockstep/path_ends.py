"""Hold fast's trees of two-coloured paths to a walk along each path.

A chain asks the trees about few paths, and its colours seldom depend on the answer.
"""

from collections import defaultdict
from collections.abc import Mapping
from typing import Any

from edgecolour.model import Edge, Violation

#: The paths in all pairs of this many colours are walked, on a graph up to this size.
_MOST_COLOURS, _MOST_EDGES = 5, 600


def check_path_ends(fast: Any, colours: Mapping[Edge, int]) -> Violation | None:
    """Ask a traced engine for the far end of each path, from both its ends."""
    if len(colours) > _MOST_EDGES:
        return None
    across: defaultdict[int, dict[int, int]] = defaultdict(dict)
    for (u, v), colour in colours.items():
        across[u][colour], across[v][colour] = v, u
    used = set(sorted(set(colours.values()))[:_MOST_COLOURS])
    starts = [
        (vertex, first, second)
        for vertex, edges in across.items()
        for first in used.intersection(edges)
        for second in used.difference(edges)
    ]
    for (start, first, second), told in zip(starts, fast.far_ends(starts) or (), strict=False):
        end, colour = start, first
        while colour in across[end]:
            end, colour = across[end][colour], first + second - colour
        if told != end:
            argument = (
                f"The ({first}, {second})-path from <{start}> ends at <{end}>.",
                f"But fast's trees give <{told}>.",
            )
            message = "Fast is wrong about the far end of a path."
            return Violation("agreement", "path_ends", message, argument=argument)
    return None
