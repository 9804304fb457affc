"""The bichromatic skeleton of ``def:skeleton``, from the colours alone."""

from collections import Counter, defaultdict
from collections.abc import Collection, Mapping

from edgecolour.model import Edge

#: A vertex, or a maximal path named by its two colours and its two ends, each in rising order.
Node = int | tuple[tuple[int, int], int, int]
Arc = tuple[Node, Node]


def skeleton_arcs(colours: Mapping[Edge, int], palette: int, ell: int) -> set[Arc]:
    """Return Y₁ ∪ Y₂ ∪ Y₃, without the paths of one vertex. Colour 0 is no colour."""
    across: dict[int, dict[int, int]] = defaultdict(dict)
    arcs: set[Arc] = set()
    for (u, v), colour in colours.items():
        if colour:
            across[u][colour], across[v][colour] = v, u
            arcs |= {(u, v), (v, u)}
    for end, present in across.items():
        absent = [colour for colour in range(1, palette + 1) if colour not in present]
        for both in ((one, other) for one in present for other in absent):
            path = [end]
            while (onward := across[path[-1]].get(both[1 - len(path) % 2])) is not None:
                path.append(onward)
            name = ((min(both), max(both)), min(end, path[-1]), max(end, path[-1]))
            arcs.add((end, name))
            arcs.update((name, vertex) for vertex in path[:ell])
    return arcs


def busiest(arcs: Collection[Arc]) -> tuple[Node, int]:
    """Return the greatest of every in-degree and every vertex's out-degree, and its node."""
    entering = Counter(head for _, head in arcs)
    leaving: Counter[Node] = Counter(tail for tail, _ in arcs if isinstance(tail, int))
    return max((entering | leaving).items(), key=lambda item: item[1], default=(0, 0))


def spell_node(node: Node) -> str:
    """Name a node as a violation's text does."""
    if isinstance(node, int):
        return f"<{node}>"
    (one, other), first, last = node
    return f"the ({one}, {other})-path from <{first}> to <{last}>"
