"""The prefix sets Xᵢ[w] of ``lma:prefixcount``, built backwards from w."""

from collections.abc import Iterator
from itertools import combinations

from edgecolour.reference.colouring import Colouring, MaximalPath
from edgecolour.reference.processes import Process, truncated_step
from edgecolour.reference.proofs.heavy import Start, next_start

#: A complete prefix of length i: the first centre, and then i − 1 steps.
Prefix = tuple[int, Process]


def arrivals(colouring: Colouring, vertex: int) -> Iterator[tuple[int, MaximalPath]]:
    """Yield each centre and maximal path by which one step can pass through a vertex."""
    for colours in combinations(range(1, colouring.palette + 1), 2):
        walk = colouring.walk(vertex, *colours)
        if len(walk) > 1 and walk[-1] == vertex:
            continue
        path = colouring.maximal_path(walk[-1], colours)
        if path.length > 0:
            for vertices in (path.vertices, path.vertices[::-1]):
                for centre in colouring.neighbours(vertices[0]):
                    yield centre, MaximalPath(colours, vertices)


def first_centres(colouring: Colouring, vertex: int) -> set[int]:
    """Return X₁[w], the vertices from which one step can visit w."""
    return {vertex, *colouring.neighbours(vertex), *(w for w, _ in arrivals(colouring, vertex))}


def prefix_set(colouring: Colouring, vertex: int, steps: int) -> set[Prefix]:
    """Return Xᵢ[w] for i = ``steps``."""
    centres = first_centres(colouring, vertex)
    if steps == 1:
        return {(centre, ()) for centre in centres}
    return {
        (process[0].centre, process)
        for centre in centres
        for process in _stopping_at(colouring, centre, steps - 1)
    }


def _stopping_at(colouring: Colouring, point: int, steps: int) -> Iterator[Process]:
    """Yield the processes of so many steps that are truncated at a point."""
    for centre, path in arrivals(colouring, point):
        if point == path.vertices[-1]:
            continue
        last = truncated_step(centre, path, path.vertices.index(point) + 1)
        if steps == 1:
            yield (last,)
            continue
        # Each earlier process extends in only one way, which may not be this one.
        for earlier in _stopping_at(colouring, centre, steps - 1):
            if next_start(colouring, earlier[-1]) == Start(centre, path.vertices[0], path.colours):
                yield (*earlier, last)
