"""What a colouring with no degree bound holds on to: its lower copies, and departed vertices."""

import time
import tracemalloc
from collections.abc import Iterator
from functools import partial
from itertools import pairwise

from edgecolour import DynamicEdgeColouring
from edgecolour.maintainers.bench.measure import Row, Run, each, peak_bytes, verify

_WINDOW = 100


def _star_beside_matching(pairs: int, leaves: int, eps: float) -> tuple[float, float]:
    """Delete a star from beside disjoint edges. Return the slowest deletion and the whole time."""
    start = time.process_time()
    colouring: DynamicEdgeColouring[int] = DynamicEdgeColouring(eps=eps)
    colouring.extend((2 * index, 2 * index + 1) for index in range(pairs))
    hub, slowest = 2 * pairs, 0.0
    colouring.extend((hub, hub + leaf) for leaf in range(1, leaves + 1))
    for leaf in range(1, leaves + 1):
        began = time.process_time()
        colouring.delete(hub, hub + leaf)
        slowest = max(slowest, time.process_time() - began)
    seconds = time.process_time() - start
    # Checking takes more memory than colouring, so it is left to the run that is timed.
    if not tracemalloc.is_tracing():
        verify([(2 * index, 2 * index + 1) for index in range(pairs)], colouring.colouring(), 2)
    return slowest, seconds


def copies(run: Run) -> Iterator[Row]:
    """Peak memory and the slowest call, as a star is deleted from beside disjoint edges."""
    pairs, leaves = (1000, 20) if run.quick else (100_000, 1000)
    for eps in 0.5, 0.1, 0.01:
        work = partial(_star_beside_matching, pairs, leaves, eps)
        slowest, seconds = min(work() for _ in range(run.repeats))
        yield Row(
            f"{pairs:,} disjoint edges, and a star of {leaves:,} that is deleted, ε = {eps}",
            peak_bytes(work)[0] / (pairs + leaves),
            " bytes per edge",
            f"the slowest deletion takes {each(slowest, 1)} of {each(seconds, 1)} in all",
            most=1000,
            values={"slowest_seconds": slowest, "seconds": seconds},
        )


def _slide(count: int, forget: bool) -> list[tuple[float, int]]:
    """Slide a window along a path of names. Return the time and the bytes held at each tenth."""
    colouring: DynamicEdgeColouring[str] = DynamicEdgeColouring(forget_isolated=forget)
    marks = []
    for index in range(count + 1):
        if index % (count // 10) == 0:
            marks.append((time.process_time(), tracemalloc.get_traced_memory()[0]))
        colouring.insert(str(index), str(index + 1))
        if index >= _WINDOW:
            colouring.delete(str(index - _WINDOW), str(index - _WINDOW + 1))
    colours = {(int(u), int(v)): colour for (u, v), colour in colouring.colouring().items()}
    verify(pairwise(range(count + 1 - _WINDOW, count + 2)), colours, 3)
    return marks


def names(run: Run) -> Iterator[Row]:
    """Time and memory for a window of 100 edges over a million ever-new names."""
    count = 2000 if run.quick else 1_000_000
    for forget in False, True:
        runs = [_slide(count, forget) for _ in range(run.repeats)]
        first, last = (min(marks[at + 1][0] - marks[at][0] for marks in runs) for at in (0, 9))
        held = peak_bytes(partial(_slide, count, forget))[1]
        yield Row(
            f"{_WINDOW} live edges over {count:,} names" + ", forget_isolated" * forget,
            max(0, held[10][1] - held[1][1]) / (0.9 * count),
            " bytes per departed vertex",
            f"{each(first, count // 5)} per update in the first tenth, "
            f"{each(last, count // 5)} in the last",
            most=1 if forget else 200,
            values={"first_seconds": first, "last_seconds": last},
        )
