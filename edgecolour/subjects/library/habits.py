"""Programs that use the public library in less plain ways."""

import copy
import pickle
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from edgecolour.model import (
    DegreeBoundError,
    DuplicateEdgeError,
    Edge,
    Engine,
    LoopError,
    MissingEdgeError,
    Update,
    UpdateError,
    perform,
)
from edgecolour.subjects.library.answers import expect, refused
from edgecolour.subjects.library.client import Client, Expected, Naming

_COPIERS: tuple[Callable[[Any], Any], ...] = (
    lambda graph: pickle.loads(pickle.dumps(graph)),
    lambda graph: graph.copy(),
    copy.deepcopy,
    copy.copy,
)


class Careless(Client):
    """Follows each update with calls that must be refused, and must change nothing."""

    habit = "also makes calls that must be refused"

    def __init__(self, graph: Any, name: Naming, expected: Expected, bound: int | None) -> None:
        super().__init__(graph, name, expected)
        self._bound = bound

    def update(self, update: Update) -> None:
        super().update(update)
        insert, u, v = update
        # A refused call must not make the library meet this vertex ahead of its turn.
        unmet = self.expected.met + 1
        self._refuse("insert", (u, u), LoopError)
        self._refuse("insert", (unmet, unmet), LoopError)
        for method in ("delete", "colour"):
            for pair in ((u, unmet), (unmet, v), (v, v), *([] if insert else [(u, v), (v, u)])):
                self._refuse(method, pair, MissingEdgeError)
        if insert:
            self._refuse("insert", (u, v), DuplicateEdgeError)
            self._refuse("insert", (v, u), DuplicateEdgeError)
        for end in (u, v):
            if len(self.expected.neighbours[end]) == self._bound:
                self._refuse("insert", (end, unmet), DegreeBoundError)
                self._refuse("insert", (unmet, end), DegreeBoundError)
        unhashable = partial(self.graph.insert, self.name(unmet), [])
        refused(f"insert(<{unmet}>, [])", unhashable, TypeError)
        expect("queries", f"degree(<{unmet}>)", self.graph.degree(self.name(unmet)), 0)
        for other in (
            None,
            self.named((u, v))[:1],
            (*self.named((u, v)), 0),
            self.named((u, unmet)),
        ):
            expect("queries", f"{other!r} in it", other in self.graph, False)
        self.check_near(update)

    def _refuse(self, method: str, pair: Edge, kind: type[Exception]) -> None:
        ends = self.named(pair)
        action = partial(getattr(self.graph, method), *ends)
        refused(f"{method}(<{pair[0]}>, <{pair[1]}>)", action, kind, *map(repr, ends))


class Copying(Client):
    """Goes on with a copy after each audit, and spoils the original."""

    habit = "goes on with a copy or a pickle"

    def audit(self) -> None:
        original, size = self.graph, len(self.expected.colours)
        original.note = size
        self.graph = _COPIERS[(size + self.expected.recourse) % len(_COPIERS)](original)
        expect("copies", "an attribute of the copy", vars(self.graph).get("note"), size)
        expect("copies", "repr() of the copy", repr(self.graph), repr(original))
        expect("copies", "the copy's edges, in order", list(self.graph), list(original))
        if size:
            original.delete(*next(iter(original)))
        super().audit()


class Forgetting(Copying):
    """Lets the library forget isolated vertices. One that returns is then a new arrival.

    That changes the ties, so a reference of its own runs on the vertices numbered by arrival.
    """

    habit = "forgets isolated vertices, which are here numbered by arrival"

    def __init__(self, graph: Any, name: Naming, reference: Engine) -> None:
        vertices: list[int] = []
        super().__init__(
            graph, lambda vertex, front=True: name(vertices[vertex], front), Expected()
        )
        self._vertices, self._reference = vertices, reference
        self._arrivals: dict[int, int] = {}

    def update(self, update: Update) -> None:
        for end in update[1:]:
            if end not in self._arrivals:
                self._arrivals[end] = len(self._vertices)
                self._vertices.append(end)
        u, v = (self._arrivals[end] for end in update[1:])
        renumbered = Update(update.insert, u, v)
        self.expected.follow(renumbered, perform(self._reference, renumbered))
        super().update(renumbered)
        for end in (u, v):
            if not self.expected.neighbours[end]:
                del self._arrivals[self._vertices[end]]


class Batching(Client):
    """Hands each run of insertions to ``extend``, at times with an ending that stops it."""

    habit = "inserts by extend"

    def __init__(self, graph: Any, name: Naming, expected: Expected) -> None:
        super().__init__(graph, name, expected)
        self._held: list[Any] = []

    def update(self, update: Update) -> None:
        if update.insert and not self.expected.introduced:
            self._held.append(self.named(update[1:]))
        else:
            self._extend()
            super().update(update)

    def audit(self) -> None:
        self._extend()
        super().audit()

    def _extend(self) -> None:
        pairs, self._held = self._held, []
        call = f"extend with {len(pairs)} good edges"
        style = (len(pairs) + len(self.graph)) % 7 if pairs else 0
        if style < 4:
            given = (pairs, tuple(pairs), iter(pairs), list(map(list, pairs)))[style]
            expect("extend", call, self.graph.extend(given), None)
            return
        unreached = ("unreached", "too")
        edges, kind, named = (
            ([*pairs, pairs[0][::-1], unreached], DuplicateEdgeError, repr(pairs[0][0])),
            ([*pairs, (1, 2, 3), unreached], UpdateError, "(1, 2, 3)"),
            (_then_raise(pairs), ZeroDivisionError, "the program's own"),
        )[style - 4]
        call += " and then a fault"
        error = refused(call, partial(self.graph.extend, edges), kind, named)
        expect("extend", f"applied, after {call}", vars(error).get("applied"), len(pairs))
        told = " ".join([str(error), *vars(error).get("__notes__", ())])
        expect("extend", f"whether {call} tells the count", f" {len(pairs):,} edge" in told, True)


def _then_raise(pairs: list[Any]) -> Iterator[Any]:
    yield from pairs
    raise ZeroDivisionError("the program's own error")
