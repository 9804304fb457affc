"""Benchmarks of fast. Each figure is a ratio within one run, and the oracle checks each result."""

from collections.abc import Callable, Iterator

from edgecolour.maintainers.bench import (
    amortised,
    campaigns,
    chain_constants,
    default_mode,
    files,
    layers,
    long_running,
    peer,
    scale,
    worst_case,
)
from edgecolour.maintainers.bench.measure import Row, Run, WrongResult

#: Each group's function. Its docstring says what it measures.
GROUPS: dict[str, Callable[[Run], Iterator[Row]]] = {
    "regular": peer.regular,
    "real": peer.real,
    "churn": peer.churn,
    "greedy": default_mode.greedy,
    "hubs": default_mode.hubs,
    "files": files.files,
    "window": layers.window,
    "layers": layers.against_reference,
    "growth": scale.growth,
    "memory": scale.memory,
    "star": scale.star,
    "copies": long_running.copies,
    "names": long_running.names,
    "amortised": amortised.amortised,
    "adversary": worst_case.adversary,
    "depth": worst_case.depth,
    "slowest": worst_case.slowest,
    "sets": worst_case.sets,
    "ell": chain_constants.ell,
    "scheduler": layers.scheduler,
    "hierarchy": layers.hierarchy,
    "campaigns": campaigns.campaigns,
    "lockstep": campaigns.lockstep,
}

__all__ = ["GROUPS", "Row", "Run", "WrongResult"]
