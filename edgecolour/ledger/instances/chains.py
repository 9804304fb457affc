"""Uncoloured edges whose first path is long, and the chains and processes that start there."""

from collections.abc import Iterator
from functools import cache
from random import Random

from edgecolour.ledger.instances.graphs import Board, colouring_of, comb, planted_graph
from edgecolour.ledger.statement import Effort
from edgecolour.model import Edge, edge
from edgecolour.paper.definitions.graph import ColouredGraph, path_colours, rule_fan
from edgecolour.reference.chains import edges_of_step, shift_chain
from edgecolour.reference.colouring import Colouring
from edgecolour.reference.proofs.heavy import Start
from edgecolour.reference.vizing import VizingChain, consistent_chain, consistent_extension


def first_start(graph: ColouredGraph, u: int, v: int) -> Start:
    """Return where the consistent fan on an uncoloured edge leads."""
    fan = rule_fan(graph, u, v)
    return Start(u, fan.leaves[-1], path_colours(fan, graph.free(u), None))


def open_edges(
    random: Random, graph: ColouredGraph, ell: int, tries: int
) -> Iterator[tuple[ColouredGraph, Edge]]:
    """Yield the graph with one more edge, uncoloured, whose first path has more than ℓ edges."""
    colours = {key: colour for key, colour in graph.colours.items() if random.random() > 0.04}
    base = ColouredGraph(colours, graph.palette)
    roomy = [vertex for vertex, edges in base.around.items() if len(edges) < graph.palette - 1]
    for _ in range(tries if len(roomy) > 1 else 0):
        u, v = random.sample(roomy, 2)
        _, end, both = first_start(base, u, v)
        if v not in base.around[u] and both and len(base.path(end, both)) > ell + 1:
            yield ColouredGraph({**colours, edge(u, v): 0}, graph.palette), (u, v)


@cache
def openings(effort: Effort) -> list[tuple[Board, Edge]]:
    """Return combs and random graphs, each with an uncoloured edge."""
    random = effort.random("openings")
    found = []
    for _ in effort.times(1):
        for ell, *shape in ((6, 2, 1, 0), (7, 3, 0.5, 0.9), (8, 2, 0.8, 0.8)):
            found.append((comb(random, ell + 1, int(shape[0]), *shape[1:]), (0, 1), ell))
        for n, max_degree in ((100, 3), (200, 4), (400, 5)):
            graph = planted_graph(random, n, max_degree)
            found += [(*each, 6) for each in open_edges(random, graph, 6, 400)][:6]
    return [
        (Board(graph, colouring_of(graph), ell, [first_start(graph, *ends)]), ends)
        for graph, ends, ell in found
    ]


def chains_on(
    colouring: Colouring, ends: Edge, ell: int, steps: int
) -> Iterator[list[VizingChain]]:
    """Yield the chains that the fan lemmas give, for every choice of lengths up to ℓ."""

    def extend(shifted: Colouring, so_far: list[VizingChain]) -> Iterator[list[VizingChain]]:
        for t in range(1, ell + 1):
            if so_far:
                last = consistent_extension(shifted, so_far[-1], t)
            else:
                last = consistent_chain(shifted, *ends, t)
            yield [*so_far, last]
            if not last.truncated:
                return
            # Any earlier point is within two edges of the centre.
            if t > 2 and len(so_far) + 1 < steps:
                further = shifted.draft()
                shift_chain(further, edges_of_step(last.step))
                yield from extend(further, [*so_far, last])

    return extend(colouring, [])
