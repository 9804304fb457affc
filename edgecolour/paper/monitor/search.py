"""The count in the proof of ``lma:fuse``, on the actual numbers: when a set must not be empty.

The proof bounds the prefixes that offend, by ``lma:prefixcount``, and divides by the number that
it takes to block one extension point. Its bound exceeds ℓ at every size that runs. So here the
offending prefixes are counted at each point, and the same division says which points are left.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from typing import TYPE_CHECKING

from edgecolour.oracle.constants import ChainRules
from edgecolour.paper.definitions.graph import ColouredGraph
from edgecolour.paper.definitions.processes import extension, keeps_apart, steps_from
from edgecolour.reference.processes import Process, ProcessStep
from edgecolour.reference.proofs.heavy import Start

if TYPE_CHECKING:
    from edgecolour.reference.sets import LookUp, Processes


class SearchCount:
    """Accounts for the empty sets of one colouring, given the sets one level down."""

    def __init__(self, graph: ColouredGraph, rules: ChainRules, look_up: LookUp) -> None:
        self._graph, self._rules, self._look_up = graph, rules, look_up
        self._excused: set[tuple[int, Start]] = set()
        self._known_near: dict[tuple[int, ...], set[int]] = {}

    def objection(self, level: int, start: Start) -> list[str]:
        """Return why an empty set, or an empty one beneath it, must hold a process, if it must."""
        if (level, start) in self._excused:
            return []
        steps = steps_from(self._graph, start, self._rules.ell)
        subject = f"The set of level {level} for centre <{start.centre}> and leaf <{start.end}>"
        if steps[-1].beyond is None:
            return [f"{subject} is empty, but its path is short and so augments."]
        near = self._near([start.centre])
        points = [step for step in steps if step.path[-1] not in near] if level > 1 else []
        # Key 0 counts the points that are left, and the others those lost at each level.
        fates: Counter[int] = Counter()
        for first in points:
            onward = extension(self._graph, first)
            if processes := self._set(level - 1, onward):
                fates[self._level_that_blocks(first, processes)] += 1
            elif beneath := self.objection(level - 1, onward):
                return beneath
        a = self._rules.a
        if 2 * fates[0] < a:
            self._excused.add((level, start))
            return []
        return [
            f"{subject} is empty. Of its extension points, {fates.total()} have processes.",
            f"With a = {a}, a point is blocked by one offending prefix at level one, by a/8 at "
            f"level two or by a²/32 at level three. That blocks {fates[1]}, {fates[2]} and "
            f"{fates[3]} of them.",
            f"So {fates[0]} are left, and the set needs only a/2.",
        ]

    def _set(self, level: int, start: Start) -> Processes:
        if start.colours is None:
            return ((ProcessStep(start.centre, (start.end,)),),)
        return self._look_up(level, start.centre, start.end, start.colours)

    def _level_that_blocks(self, first: ProcessStep, processes: Processes) -> int:
        """Return the first level with enough offending prefixes to block a point, or else 0."""
        prefixes: set[Process] = set()
        for process in processes:
            for length in range(len(process)):
                so_far = (first, *process[: length + 1])
                if not keeps_apart(self._near, so_far, wide=self._rules.wide):
                    prefixes.add(process[:length])
                    break
        count = Counter(min(3, 1 + len(prefix)) for prefix in prefixes)
        a = self._rules.a
        enough = {1: count[1] >= 1, 2: 8 * count[2] >= a, 3: 32 * count[3] >= a * a}
        return next((level for level in enough if enough[level]), 0)

    def _near(self, vertices: Iterable[int]) -> set[int]:
        key = tuple(vertices)
        if key not in self._known_near:
            self._known_near[key] = self._graph.near(key)
        return self._known_near[key]
