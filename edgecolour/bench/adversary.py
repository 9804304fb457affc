"""An adversary that makes one-step Vizing recolour the same long path again and again.

It works at Δmax = 3, by insertions and deletions alone. The *body* is a path coloured 1, 2, 1, …
Each round builds a small gadget afresh on both of its ends, and inserts one edge uv::

      u ─2─ w        The numbers are colours, and short pendant edges are left out.
    ╱   ╲3           No colour is free at both u and v, and the fan v, w, p1 ends at p1.
   v     p1 ─1─ p2 ─2─ p3 ─1─ p4 ─ … ─ body ─ … ─ q2 ─2─ q1
                        ╰───────────────3────────────────╯

One step must swap the colours all the way from p1 to q1. The multi-step search first tries the
point p3, whose fan leads to q1: the far end of the same path. To reject that without walking
the path, it needs the balanced path structure. It then stops at p4.
"""

import time
from itertools import count, pairwise
from typing import Any, NamedTuple

from edgecolour.fast.engine import start
from edgecolour.model import Edge, Settings, edge

#: More than the helpers and one round's gadget need.
_GADGET_VERTICES = 50


class Cost(NamedTuple):
    """What one update cost."""

    recoloured: int
    nanoseconds: int


class Adversary:
    """Drives one colourer on n vertices. ``edges`` is its own record of the graph."""

    def __init__(self, n: int, **constants: Any) -> None:
        self.graph = start(Settings.of("colourer", n=n, max_degree=3, **constants), ())
        self.body_ends = ((_GADGET_VERTICES, _GADGET_VERTICES + 1), (n - 1, n - 2))
        self.edges: set[Edge] = set(pairwise(range(_GADGET_VERTICES, n)))
        self.graph.extend(pairwise(range(_GADGET_VERTICES, n)), n)
        self.costs: list[Cost] = []
        self.gadget: list[Edge] = []
        # The helper for colour k has the colours below k, so a new edge at it takes k.
        self.helpers = {1: 0, 2: 1, 3: 2}
        for u, v in (1, 3), (2, 4), (2, 5):
            self._update(True, u, v)

    def _update(self, insert: bool, u: int, v: int) -> None:
        update = self.graph.insert if insert else self.graph.delete
        began = time.process_time_ns()
        changed = update(u, v)
        self.costs.append(Cost(len(changed) - insert, time.process_time_ns() - began))
        self.edges ^= {edge(u, v)}

    def _add(self, u: int, v: int) -> None:
        self._update(True, u, v)
        self.gadget.append((u, v))

    def _paint(self, u: int, v: int, colour: int) -> None:
        """Add uv in this colour, by taking up each smaller one for a moment."""
        borrowed = []
        for smaller in range(1, colour):
            end = u if self.graph.degree(u) < 2 else v
            borrowed.append((end, self.helpers[smaller]))
            self._update(True, *borrowed[-1])
        self._add(u, v)
        for pair in borrowed:
            self._update(False, *pair)

    def play_round(self) -> list[Cost]:
        """Take the last gadget down, build one and spring it. Return each update's cost."""
        self.costs = []
        while self.gadget:
            self._update(False, *self.gadget.pop())
        fresh = count(6)
        u, v, w = next(fresh), next(fresh), next(fresh)
        p, q = ([next(fresh) for _ in range(9)] for _ in "pq")
        wanted = [(u, w, 2), (u, p[0], 3), (p[2], q[0], 3), (v, next(fresh), 1)]
        wanted += [(w, next(fresh), 1)]
        wanted += [(vertex, next(fresh), 4) for vertex in (v, w, p[0], p[3], q[0])]
        joints = []
        for stub, first, (end, inner) in zip((p, q), (1, 2), self.body_ends, strict=True):
            # The stub must end in the colour that the body ends in. The joint takes the other.
            length = 7 if self.graph.colour(end, inner) == first else 8
            wanted += [(stub[i], stub[i + 1], 3 - first if i % 2 else first) for i in range(length)]
            joints.append((stub[length], end))
        # Large colours go first, while their ends still have room to borrow.
        for x, y, colour in sorted(wanted, key=lambda each: -each[2]):
            self._paint(x, y, colour)
        for joint in (*joints, (u, v)):
            self._add(*joint)
        return self.costs
