"""Look for a colouring with a given number of colours, by swapping two-coloured paths."""

import random
from collections import defaultdict
from collections.abc import Sequence

#: How long the search may go on without colouring one more edge, in moves.
_PATIENCE = 2000


def search_colouring(edges: Sequence[tuple[int, int]], colours: int) -> list[int] | None:
    """Return a colour from 1 for each edge, or ``None`` if the search gives up.

    No degree may exceed ``colours``. On a bipartite graph the first move always works:
    that is the proof of König's theorem.
    """
    rng = random.Random(0)
    colour_of = [0] * len(edges)
    at: defaultdict[int, dict[int, int]] = defaultdict(dict)

    def paint(index: int, colour: int) -> None:
        for end in edges[index]:
            at[end].pop(colour_of[index], None)
            if colour:
                at[end][colour] = index
        colour_of[index] = colour

    def free(vertex: int) -> int:
        start = rng.randrange(colours)
        tried = ((start + step) % colours + 1 for step in range(colours))
        return next(colour for colour in tried if colour not in at[vertex])

    def swap(vertex: int, first: int, second: int) -> None:
        path = []
        while (index := at[vertex].get(first)) is not None:
            path.append((index, second))
            vertex = sum(edges[index]) - vertex
            first, second = second, first
        for index, _ in path:
            paint(index, 0)
        for index, colour in path:
            paint(index, colour)

    for waiting in range(len(edges)):
        for _ in range(_PATIENCE):
            u, v = edges[waiting][:: rng.choice((1, -1))]
            wanted = free(u)
            swap(v, wanted, free(v))
            if wanted not in at[u]:
                paint(waiting, wanted)
                break
            # The path closed an odd cycle. Stir the colours, and move the gap elsewhere.
            swap(u, rng.randint(1, colours), free(u))
            wanted = free(v)
            displaced = at[u].get(wanted)
            if displaced is None:
                paint(waiting, wanted)
                break
            paint(displaced, 0)
            paint(waiting, wanted)
            waiting = displaced
        else:
            return None
    return colour_of
