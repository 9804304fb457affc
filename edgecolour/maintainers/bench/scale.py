"""How time and memory grow with the graph."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import networkx

from edgecolour import DynamicEdgeColouring
from edgecolour.maintainers.bench import workloads
from edgecolour.maintainers.bench.measure import Row, Run, each, peak_bytes, race, verify
from edgecolour.model import Edge, largest_degree


def growth(run: Run) -> Iterator[Row]:
    """Time per insertion as the edges grow tenfold at Δ = 16, up to ten million."""
    sizes = [400, 4000] if run.quick else [10**power for power in range(4, 8)]
    graphs = [workloads.paired_graph(size // 8, 16) for size in sizes]
    timed = race(run.repeats, *(workloads.extending(edges, max_degree=16) for edges in graphs))
    rates = []
    for edges, (seconds, colouring) in zip(graphs, timed, strict=True):
        verify(edges, colouring.colouring(), 17)
        rates.append(seconds / len(edges))
    for (small, before), (large, after) in pairwise(zip(sizes, rates, strict=True)):
        yield Row(
            f"from {small:,} to {large:,} edges, Δ = 16",
            after / before,
            "× the time per update",
            f"{each(before, 1)} to {each(after, 1)}",
            most=2,
            values={"edges": [small, large], "seconds_per_update": [before, after]},
        )


def _bytes_per_edge(edges: list[Edge], palette: int, deletions: int = 0, **options: Any) -> float:
    def work() -> DynamicEdgeColouring[int]:
        colouring: DynamicEdgeColouring[int] = DynamicEdgeColouring(**options)
        # Adding 0 makes new integers, so that those kept as labels are counted.
        colouring.extend((u + 0, v + 0) for u, v in edges)
        for index in range(deletions):
            colouring.delete(*edges[index])
        return colouring

    peak, colouring = peak_bytes(work)
    verify(edges[deletions:], colouring.colouring(), palette)
    return peak / len(edges)


def memory(run: Run) -> Iterator[Row]:
    """Peak memory with integer vertices, on a 16-regular graph and on a skewed one."""
    n = 500 if run.quick else 20_000
    edges = workloads.regular_graph(n, 16)
    work, unit = f"memory, 16-regular, n = {n:,}", " bytes per edge"
    yield Row(f"{work}, known Δ", _bytes_per_edge(edges, 17, max_degree=16), unit, most=100)
    yield Row(f"{work}, ε = 0.5", _bytes_per_edge(edges, 24, eps=0.5), unit)
    thinned = _bytes_per_edge(edges, 24, len(edges) * 7 // 8, eps=0.5)
    yield Row(f"{work}, ε = 0.5, once Δ has fallen", thinned, unit)
    edges = list(networkx.barabasi_albert_graph(n, 4, seed=1).edges)
    degree = largest_degree(edges)
    work = f"memory, preferential attachment, n = {n:,}, Δ = {degree}"
    yield Row(f"{work}, known Δ", _bytes_per_edge(edges, degree + 1, max_degree=degree), unit)
    thinned = _bytes_per_edge(edges, math.ceil(1.5 * degree), len(edges) * 7 // 8, eps=0.5)
    yield Row(f"{work}, ε = 0.5, once Δ has fallen", thinned, unit)


def star(run: Run) -> Iterator[Row]:
    """Time and memory per edge as a star grows tenfold, to 100,000 leaves."""
    sizes = (50, 500) if run.quick else (10_000, 100_000)
    stars = [[(0, leaf) for leaf in range(1, size + 1)] for size in sizes]
    for mode in ("known Δ", "ε = 0.5"):
        known = mode == "known Δ"
        contestants, sizes_in_bytes = [], []
        palettes = [size + 1 if known else math.ceil(1.5 * size) for size in sizes]
        for edges, palette in zip(stars, palettes, strict=True):
            options = {"max_degree": len(edges)} if known else {"eps": 0.5}
            contestants.append(workloads.extending(edges, **options))
            sizes_in_bytes.append(_bytes_per_edge(edges, palette, **options))
        small, large = race(run.repeats, *contestants)
        for edges, timed, palette in zip(stars, (small, large), palettes, strict=True):
            verify(edges, timed.result.colouring(), palette)
        work = f"star, from {sizes[0]:,} to {sizes[1]:,} leaves, {mode}"
        yield Row(
            work,
            large.seconds / small.seconds / 10,
            "× the time per edge",
            f"{each(small.seconds, sizes[0])} to {each(large.seconds, sizes[1])}",
            most=2,
        )
        yield Row(
            work,
            sizes_in_bytes[1] / sizes_in_bytes[0],
            "× the memory per edge",
            f"{sizes_in_bytes[0]:,.0f} to {sizes_in_bytes[1]:,.0f} bytes",
            most=2,
        )
