"""A colouring that leaves each vertex almost no free colour."""

from random import Random

from edgecolour.model import Edge, Planted, edge


def saturated_colouring(random: Random, n: int, max_degree: int) -> list[Planted]:
    """Return a nearly regular graph in which each vertex misses one colour, so paths are long."""
    missing = [random.randint(1, max_degree + 1) for _ in range(n)]
    colours: dict[Edge, int] = {}
    for colour in range(1, max_degree + 2):
        vertices = [vertex for vertex in range(n) if missing[vertex] != colour]
        random.shuffle(vertices)
        for u, v in zip(vertices[::2], vertices[1::2], strict=False):
            colours.setdefault(edge(u, v), colour)
    return [Planted(u, v, colour) for (u, v), colour in colours.items()]
