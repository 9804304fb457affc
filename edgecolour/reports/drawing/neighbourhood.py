"""Which edges of a graph to draw."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from itertools import chain

from edgecolour.model import Edge

#: A graph is drawn whole if it is within these: vertices, edges at once, edges in all.
_WHOLE = (64, 130, 700)

#: The most vertices and edges of what matters, and the most with its surroundings.
_CORE = (110, 160)
_SURROUNDINGS = (34, 48)

#: More edges than this, and than so many for each vertex, make a tangle.
_TANGLE = (45, 2.2)


def choose_edges(
    core: Sequence[Edge], current: Collection[Edge], ever: Collection[Edge]
) -> list[Edge]:
    """Return all edges of a small graph, or else those that matter and the nearest others.

    Args:
        core: What matters, the most important first.
        current: The edges before or after the update in focus.
        ever: The edges at any update that the page has.
    """
    everything = dict.fromkeys(chain(core, sorted(current), sorted(ever)))
    sizes = (len(_ends(everything)), len({*core, *current}), len(everything))
    tangled = sizes[1] > max(_TANGLE[0], _TANGLE[1] * sizes[0])
    if not tangled and all(size <= most for size, most in zip(sizes, _WHOLE, strict=True)):
        return list(everything)
    chosen: dict[Edge, None] = {}
    vertices: dict[int, None] = {}

    def offer(ends: Edge, limits: tuple[int, int]) -> None:
        new = sum(end not in vertices for end in ends)
        if len(chosen) < limits[1] and (not new or len(vertices) + new <= limits[0]):
            chosen[ends] = None
            vertices.update(dict.fromkeys(ends))

    for ends in core or sorted(current)[:1]:
        offer(ends, _CORE)
    around = defaultdict(list)
    for ends in sorted(current):
        for end in ends:
            around[end].append(ends)
    # The ends of the first edges keep their surroundings even beside a long chain.
    nearest = list(vertices)[:3]
    for end in nearest:
        for ends in around[end][:12]:
            offer(ends, _CORE)
    reached = nearest if tangled else list(vertices)
    for end in reached:
        for ends in around[end]:
            new = [] if tangled else [each for each in ends if each not in vertices]
            offer(ends, _SURROUNDINGS)
            reached += (each for each in new if each in vertices)
    return list(chosen)


def _ends(edges: Iterable[Edge]) -> set[int]:
    return set(chain.from_iterable(edges))
