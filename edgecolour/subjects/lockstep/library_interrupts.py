"""Ctrl-C inside an update must take effect once, when that update is whole."""

import signal
import threading
from importlib import import_module
from types import FrameType, ModuleType

from edgecolour.subjects.lockstep.library_client import expect


class _Impatient:
    """A vertex that presses Ctrl-C when it is first hashed."""

    def __init__(self) -> None:
        self.pressed = False

    def __hash__(self) -> int:
        if not self.pressed:
            self.pressed = True
            signal.raise_signal(signal.SIGINT)
        return 7


def check_interrupts(library: ModuleType) -> None:
    """Interrupt each kind of call behind the uncompiled build's shield, whichever build this is."""
    if threading.current_thread() is not threading.main_thread():
        return
    graph = library.DynamicEdgeColouring(max_degree=2)
    graph._updates = import_module(f"{library.__name__}.interrupts").Shielded(graph._graph)
    sizes: list[int] = []

    def note(number: int, frame: FrameType | None) -> None:
        sizes.append(len(graph))

    usual, first = signal.signal(signal.SIGINT, note), _Impatient()
    try:
        graph.insert(first, 0)
        graph.extend([(1, 2), (_Impatient(), 3), (4, 5)])
        first.pressed = False
        graph.delete(first, 0)
        graph.insert(6, 7)
    finally:
        left = signal.signal(signal.SIGINT, usual)
    expect("interrupts", "len() at each Ctrl-C", sizes, [1, 3, 3])
    expect("interrupts", "the handler of Ctrl-C afterwards", left, note)
