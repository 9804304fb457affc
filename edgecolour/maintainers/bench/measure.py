"""Timing, memory, the oracle's check, and the row in which a figure is reported."""

import gc
import time
import tracemalloc
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from edgecolour.model import Edge, EdgeColourError, Update, Violation
from edgecolour.oracle import check_colouring


class WrongResult(EdgeColourError):
    """The oracle rejected a result, so its time means nothing."""


class Run(NamedTuple):
    """The options of one run.

    Attributes:
        data: The folder of real graphs, if there is one.
        against: The Python of another installation, whose campaigns are to be timed too.
    """

    quick: bool = False
    repeats: int = 5
    data: Path | None = None
    against: str = ""


@dataclass(frozen=True)
class Row:
    """One figure.

    Attributes:
        figure: ``None`` if it could not be measured. ``detail`` then says why.
        least, most: The target, if there is one.
        values: The measurements behind the figure, for scripts and plots.
    """

    work: str
    figure: float | None
    unit: str = ""
    detail: str = ""
    least: float | None = None
    most: float | None = None
    values: dict[str, Any] = field(default_factory=dict)

    @property
    def met(self) -> bool | None:
        """Whether the figure meets its target, or ``None`` if either is absent."""
        if self.figure is None:
            return None
        if self.least is not None:
            return self.figure >= self.least
        return None if self.most is None else self.figure <= self.most


class Timed(NamedTuple):
    """The least processor time of a piece of work, and what it returned the last time."""

    seconds: float
    result: Any


#: Prepares, untimed, and returns the work to be timed.
Contestant = Callable[[], Callable[[], Any]]


def race(repeats: int, *contestants: Contestant) -> list[Timed]:
    """Time the contestants in turn, once to warm up and then ``repeats`` times.

    Taking turns spreads any slow spell of the machine over all of them.
    """
    times: list[list[float]] = [[] for _ in contestants]
    results: list[Any] = [None] * len(contestants)
    collecting = gc.isenabled()
    # As in timeit: a collection would charge one contestant for the inputs of all.
    gc.disable()
    try:
        for _ in range(repeats + 1):
            for index, prepare in enumerate(contestants):
                results[index] = None
                work = prepare()
                start = time.process_time()
                results[index] = work()
                times[index].append(time.process_time() - start)
    finally:
        if collecting:
            gc.enable()
    tick = time.get_clock_info("process_time").resolution
    return [
        Timed(max(tick, min(each[1:])), last) for each, last in zip(times, results, strict=True)
    ]


def update_times(graph: Any, updates: Iterable[Update]) -> list[int]:
    """Return the nanoseconds that each call of ``insert`` or ``delete`` takes."""
    times = []
    # As in timeit: a collection would charge one update for the benchmark's own lists.
    collecting = gc.isenabled()
    gc.disable()
    try:
        for insert, u, v in updates:
            update = graph.insert if insert else graph.delete
            began = time.process_time_ns()
            update(u, v)
            times.append(time.process_time_ns() - began)
    finally:
        if collecting:
            gc.enable()
    return times


def peak_bytes(work: Callable[[], Any]) -> tuple[int, Any]:
    """Return the most memory that the work held at once, and its result."""
    tracemalloc.start()
    try:
        result = work()
        return tracemalloc.get_traced_memory()[1], result
    finally:
        tracemalloc.stop()


def accept(violations: list[Violation]) -> None:
    """Raise if the oracle found anything."""
    if violations:
        raise WrongResult(f"{violations[0].check}: {violations[0].message}")


def verify(edges: Iterable[Edge], colouring: Mapping[Edge, int], palette: int | None) -> None:
    """Have the oracle check a colouring."""
    accept(check_colouring(edges, colouring, palette))


def each(seconds: float, count: int) -> str:
    """Spell the time per item."""
    nanoseconds = seconds / count * 1e9
    if nanoseconds < 1e3:
        return f"{nanoseconds:.0f} ns"
    return f"{nanoseconds / 1e3:,.1f} µs" if nanoseconds < 1e6 else f"{nanoseconds / 1e6:,.1f} ms"
