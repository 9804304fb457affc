"""Ctrl-C inside an update must take effect once, when that update is whole."""

import signal
import threading
from types import FrameType, ModuleType

from edgecolour.subjects.library.answers import expect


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
    """Interrupt each kind of call to an uncompiled library, where Ctrl-C can land anywhere."""
    if threading.current_thread() is not threading.main_thread():
        return
    graph = library.DynamicEdgeColouring(max_degree=2)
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
