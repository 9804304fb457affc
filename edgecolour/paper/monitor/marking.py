"""The statements of §6.2 and §6.4, on a running skeleton and marking scheme."""

from __future__ import annotations

from collections import Counter
from typing import TYPE_CHECKING

from edgecolour.model import Edge, Settings
from edgecolour.model.structures import Call
from edgecolour.model.wording import describe_entrance
from edgecolour.paper.definitions.skeleton import Arc, busiest, skeleton_arcs, spell_node
from edgecolour.paper.monitor.log import Allowance, Log

if TYPE_CHECKING:
    from edgecolour.reference.marking import MarkedSets
    from edgecolour.reference.skeleton import Entrance, Skeleton


def _after(call: Call, edge: Edge) -> str:
    return f"The last call was {call}(<{edge[0]}>–<{edge[1]}>)."


def _sets(level: int, entrance: Entrance) -> str:
    return f"the sets of level {level} for {describe_entrance(entrance)}"


class MarkingChecks(Log):
    """Follows every marking scheme of one engine."""

    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        # Each of the three builds everything from scratch.
        self._skeletons = Allowance(one_part_in=8, free=600)
        self._marks = Allowance(one_part_in=10, free=3000)
        self._rebuilds = Allowance(one_part_in=30, free=1000)

    def after_skeleton_update(self, skeleton: Skeleton, call: Call, edge: Edge) -> None:
        """``lma:skeletonCorrect`` and ``clm:standard``."""
        if not self._skeletons.permits(self.work["sets_rebuilt"]):
            return
        kept: set[Arc] = set(skeleton.arcs())
        self._skeletons.charge(1 + len(kept) // 2)
        palette = skeleton.colouring.palette
        defined = skeleton_arcs(skeleton.colouring.colours(), palette, skeleton.step_length)
        if kept == defined:
            self.passed("lma:skeletonCorrect", could_fail=bool(defined))
        else:
            tail, head = arc = min(kept ^ defined, key=str)
            name = f"edge from {spell_node(tail)} to {spell_node(head)}"
            wanted, found = ("an", "lacks") if arc in defined else ("no", "has")
            argument = [
                _after(call, edge),
                f"With ℓ = {skeleton.step_length}, def:skeleton now gives {wanted} {name}.",
                f"The skeleton that is kept {found} it.",
            ]
            message = "The skeleton differs from its definition."
            self.failed(
                "lma:skeletonCorrect", message, argument, [edge], differences=len(kept ^ defined)
            )
        (node, degree), most = busiest(kept), 2 * palette**2
        if degree <= most:
            nodes = len(skeleton.paths) + len(skeleton.neighbours)
            self.passed("clm:standard", could_fail=nodes > most + 1)
            return
        argument = [
            f"At most 2(Δmax+1)² = {most} edges enter a node of the skeleton, or leave a vertex.",
            f"But {spell_node(node)} has {degree}.",
        ]
        message = "A node of the skeleton has too many edges."
        self.failed("clm:standard", message, argument, [edge], degree=degree, bound=most)

    def after_marking(
        self,
        sets: MarkedSets,
        call: Call,
        edge: Edge,
        marks: dict[Entrance, int],
        frontiers: list[set[int]],
    ) -> None:
        """The two counts, and ``lma:markCorrectly``."""
        self._counts(sets, _after(call, edge), marks, frontiers)
        if not self._affordable(self._marks, sets):
            return
        outdated = sets.outdated()
        missed = [(level, at) for level, at in outdated if marks.get(at, level + 1) > level]
        if not missed:
            self.passed("lma:markCorrectly", could_fail=bool(outdated))
            return
        level, entrance = missed[0]
        mark = f"is marked {marks[entrance]}" if entrance in marks else "is not marked"
        argument = [
            _after(call, edge),
            f"Built from their definition, {_sets(level, entrance)} differ from those stored.",
            f"So that edge of the skeleton needs a mark of at most {level}, but it {mark}.",
        ]
        message = "The marking scheme leaves a set that is out of date."
        self.failed("lma:markCorrectly", message, argument, [edge], level=level, missed=len(missed))

    def after_rebuild(self, sets: MarkedSets, call: Call, edge: Edge) -> None:
        """The correctness part of ``thm:colourStructures``."""
        if not self._affordable(self._rebuilds, sets):
            return
        if not (outdated := sets.outdated()):
            self.passed("thm:colourStructures", could_fail=bool(sets.skeleton.paths))
            return
        argument = [
            _after(call, edge),
            "Every marked set has been rebuilt, so all should match their definition.",
            f"But {_sets(*outdated[0])} do not.",
        ]
        message = "A stored set is out of date after the rebuild."
        self.failed("thm:colourStructures", message, argument, [edge], sets=len(outdated))

    def _affordable(self, allowance: Allowance, sets: MarkedSets) -> bool:
        if not allowance.permits(self.work["sets_rebuilt"]):
            return False
        allowance.charge(1 + len(sets.stored) * sum(map(len, sets.stored[1].values())))
        return True

    def _counts(
        self, sets: MarkedSets, call: str, marks: dict[Entrance, int], frontiers: list[set[int]]
    ) -> None:
        """Hold both counts to their proofs, which give less than the statements print."""
        square, seeds = sets.colouring.palette**2, len(frontiers[0])
        most = 2 + 8 * square
        if seeds <= most:
            self.passed("lma:RCount", could_fail=len(sets.skeleton.neighbours) > most)
        else:
            argument = [call, f"R has at most 2 + 8(Δmax+1)² = {most} vertices, not {seeds}."]
            self.failed("lma:RCount", "The set R is too large.", argument, size=seeds)
        counts = Counter(marks.values())
        limits = [4 * square * seeds, *(8 * square**3 * len(each) for each in frontiers[:-1])]
        for mark, (frontier, limit) in enumerate(zip(frontiers, limits, strict=True), start=1):
            if (size := max(counts[mark], len(frontier))) > limit:
                argument = [
                    call,
                    f"R has {seeds} vertices, and degrees in the skeleton are at most "
                    f"{2 * square}.",
                    f"So round {mark} reaches at most {limit} edges or vertices, not {size}.",
                ]
                message = f"Too many edges of the skeleton are marked {mark}."
                self.failed("lma:markedCount", message, argument, size=size, bound=limit)
                return
        self.passed("lma:markedCount", could_fail=2 * len(sets.skeleton.paths) > limits[0])
