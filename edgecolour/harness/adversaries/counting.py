"""Plays a stream on fast, run as the theorem's algorithm, and counts its work."""

from dataclasses import replace
from types import ModuleType
from typing import Any

from edgecolour.harness.adversaries.streams import Stream
from edgecolour.model import Update, Work

#: The parts of the algorithm that a run can go without.
BY_VERTEX, UNLISTED, TREES = "admission by vertex", "unlisted changes", "path trees"


def begin(fast: ModuleType, stream: Stream, without: str = "", trace: Any = None) -> Any:
    """Return the core of fast, or of a mutant of it, after a stream's setup."""
    settings = stream.settings
    if without == BY_VERTEX:
        settings = replace(settings, admission="edge")
    room = None if "splitter" in settings.layer or without == TREES else 0
    graph = fast.engine.start(settings, stream.planted, trace, room, without == UNLISTED)
    for update in stream.setup:
        graph.apply([update])
        if trace:
            trace.clear()
    return graph


def total_work(fast: ModuleType, stream: Stream, without: str = "") -> tuple[Work, list[Update]]:
    """Return the total work of a stream's measured updates, and those updates."""
    trace = fast.trace.Trace()
    graph = begin(fast, stream, without, trace)
    spent, updates = [], []
    for update in stream.play(graph.colour):
        before = trace.work.totals()
        graph.apply([update])
        spent.append(trace.work.totals().since(before))
        updates.append(update)
        trace.clear()
    return Work._make(map(sum, zip(*spent, strict=True))), updates
