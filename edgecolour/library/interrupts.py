"""Hold Ctrl-C back until an update is whole. Compiled code cannot be interrupted midway."""

import signal
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from types import FrameType
from typing import Any

from edgecolour.fast.graph import Graph, Tally


class Shielded:
    """The updates of an uncompiled core, each of which Ctrl-C can follow but not split."""

    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        self.pending = False

    def insert(self, u: Any, v: Any) -> list[tuple[Any, Any]]:
        with self._shield():
            return self.graph.insert(u, v)

    def delete(self, u: Any, v: Any) -> list[tuple[Any, Any]]:
        with self._shield():
            return self.graph.delete(u, v)

    def extend(self, edges: Iterable[Any], expected: int, tally: Tally) -> None:
        with self._shield():
            self.graph.extend(self._delivering(edges), expected, tally)

    def _delivering(self, edges: Iterable[Any]) -> Iterator[Any]:
        for edge in edges:
            yield edge
            self._deliver()

    def _deliver(self) -> None:
        if self.pending:
            self.pending = False
            signal.raise_signal(signal.SIGINT)

    @contextmanager
    def _shield(self) -> Iterator[None]:
        handler = signal.getsignal(signal.SIGINT)
        if threading.current_thread() is not threading.main_thread() or not callable(handler):
            yield
            return

        def defer(number: int, frame: FrameType | None) -> None:
            if self.graph.busy:
                self.pending = True
            else:
                handler(number, frame)

        try:
            signal.signal(signal.SIGINT, defer)
            yield
        finally:
            signal.signal(signal.SIGINT, handler)
            self._deliver()
