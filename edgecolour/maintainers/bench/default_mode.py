"""The library with no options: against a greedy colourer, and at vertices of high degree."""

import math
import random
from collections.abc import Callable, Iterator
from functools import partial

import networkx

from edgecolour import DynamicEdgeColouring
from edgecolour.maintainers.bench import workloads
from edgecolour.maintainers.bench.measure import Row, Run, each, race, verify
from edgecolour.model import Edge, Update, largest_degree


def greedy_by_sets(edges: list[Edge]) -> dict[Edge, int]:
    """Give each edge the least colour that is free at both ends, as most people would write it."""
    used: dict[int, set[int]] = {}
    colours = {}
    for u, v in edges:
        at_u, at_v, colour = used.setdefault(u, set()), used.setdefault(v, set()), 1
        while colour in at_u or colour in at_v:
            colour += 1
        at_u.add(colour)
        at_v.add(colour)
        colours[u, v] = colour
    return colours


def greedy_by_bits(edges: list[Edge]) -> dict[Edge, int]:
    """Give the same colours, with each vertex's set kept in the bits of an integer."""
    used: dict[int, int] = {}
    colours = {}
    for u, v in edges:
        at_u, at_v = used.get(u, 0), used.get(v, 0)
        taken = at_u | at_v
        bit = ~taken & (taken + 1)
        used[u], used[v] = at_u | bit, at_v | bit
        colours[u, v] = bit.bit_length()
    return colours


def _graphs(size: int) -> Iterator[tuple[str, list[Edge]]]:
    for degree in 3, 10, 100:
        n = max(2 * size // degree, 2 * degree)
        yield f"random, mean degree {degree}", list(networkx.gnm_random_graph(n, size, 1).edges)
    yield "power law", list(networkx.barabasi_albert_graph(size // 4 + 4, 4, seed=1).edges)


def _compare(run: Run, name: str, edges: list[Edge]) -> Iterator[Row]:
    sets, bits, *ours = race(
        run.repeats,
        lambda: partial(greedy_by_sets, edges),
        lambda: partial(greedy_by_bits, edges),
        workloads.extending(edges),
        workloads.calling([], [Update(True, u, v) for u, v in edges]),
    )
    degree = largest_degree(edges)
    for rival in sets, bits:
        verify(edges, rival.result, 2 * degree - 1)
    for call, (seconds, colouring) in zip(("extend", "insert"), ours, strict=True):
        verify(edges, colouring.colouring(), math.ceil(1.5 * degree))
        yield Row(
            f"{call}, {name}, {len(edges):,} edges",
            sets.seconds / seconds,
            "× greedy with sets",
            f"{bits.seconds / seconds:.1f}× greedy with bits; {each(seconds, len(edges))} per edge",
            values={"seconds": seconds, "sets_seconds": sets.seconds, "bits_seconds": bits.seconds},
        )


def greedy(run: Run) -> Iterator[Row]:
    """``extend`` and ``insert`` with no options, against ten lines of greedy Python."""
    for name, edges in _graphs(400 if run.quick else 300_000):
        random.Random(1).shuffle(edges)
        yield from _compare(run, name, edges)


def _toggling(degree: int, count: int) -> Callable[[], object]:
    """Build a star, and return the work of inserting and deleting one more edge."""
    colouring: DynamicEdgeColouring[int] = DynamicEdgeColouring()
    colouring.extend((0, leaf) for leaf in range(1, degree + 2))
    colouring.delete(0, degree + 1)

    def work() -> object:
        for _ in range(count // 2):
            colouring.insert(0, degree + 1)
            colouring.delete(0, degree + 1)
        return colouring

    return work


def _copying(leaves: int) -> Callable[[], object]:
    """Build two hubs that meet the same leaves in opposite orders, and return ``copy``."""
    colouring: DynamicEdgeColouring[int] = DynamicEdgeColouring()
    colouring.extend((0, leaf) for leaf in range(2, leaves + 2))
    colouring.extend((1, leaf) for leaf in range(leaves + 1, 1, -1))
    return colouring.copy


def hubs(run: Run) -> Iterator[Row]:
    """An edge that comes and goes on a threshold, and ``copy()``, as the largest degree grows."""
    calls = 100 if run.quick else 20_000
    # At ε = 0.5 the thresholds are the powers of 1.2, rounded down.
    degrees = [math.floor(1.2**power) for power in ((13, 26) if run.quick else (26, 51))]
    small, large = race(run.repeats, *(partial(_toggling, degree, calls) for degree in degrees))
    for degree, timed in zip(degrees, (small, large), strict=True):
        star = [(0, leaf) for leaf in range(1, degree + 1)]
        verify(star, timed.result.colouring(), math.ceil(1.5 * degree))
    yield Row(
        f"one edge in and out on a threshold, from degree {degrees[0]:,} to {degrees[1]:,}",
        large.seconds / small.seconds,
        "× the time per call",
        f"{each(small.seconds, calls)} to {each(large.seconds, calls)}",
    )
    sizes = (20, 200) if run.quick else (40_000, 400_000)
    small, large = race(run.repeats, *(partial(_copying, size) for size in sizes))
    for size, timed in zip(sizes, (small, large), strict=True):
        edges = [(hub, leaf) for hub in (0, 1) for leaf in range(2, size + 2)]
        verify(edges, timed.result.colouring(), math.ceil(1.5 * size))
    yield Row(
        f"copy() of two hubs, from {sizes[0]:,} to {sizes[1]:,} shared leaves",
        large.seconds / small.seconds / 10,
        "× the time per edge",
        f"{each(small.seconds, 2 * sizes[0])} to {each(large.seconds, 2 * sizes[1])}",
    )
