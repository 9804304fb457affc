"""The hierarchy of t-splitters (§5), with a colourer in each leaf (§7.1)."""

from collections.abc import Collection, Iterator
from fractions import Fraction

from edgecolour.model.case import Edge, edge
from edgecolour.model.errors import OutsideHypothesis
from edgecolour.model.events import Operation
from edgecolour.model.settings import Settings
from edgecolour.reference.colourer import Colourer
from edgecolour.reference.constants import chain_constants, initialize_parameters, split_constants
from edgecolour.reference.recorder import Recorder
from edgecolour.reference.splitter import Splitter

#: An initial segment of a hierarchy profile χ(e). It is the index j of the graph G_j.
Index = tuple[int, ...]

#: Parts this deep or deeper share one probe.
_LAST_PROBED_DEPTH = 3


class Hierarchy:
    """Nested splitters. The graph G_j is created when it gets its first edge."""

    def __init__(
        self, copy: int, max_degree: int, eps: Fraction, settings: Settings, recorder: Recorder
    ) -> None:
        self.copy = copy
        self.recorder = recorder
        self.marking = settings.marking
        n = settings.n
        self.parameters = initialize_parameters(
            n, max_degree, eps, settings.t, settings.t2, settings.threshold, settings.slack
        )
        splits, slack = self.parameters.splits, self.parameters.slack
        self.depth = len(splits)
        self.bounds = self.parameters.bounds
        self.split_constants = [
            split_constants(n, bound, t, slack, settings.eta, settings.round_robin, settings.budget)
            for bound, t in zip(self.bounds[:-1], splits, strict=True)
        ]
        self.leaf_constants = chain_constants(
            n, self.bounds[-1], settings.ell, settings.a, settings.steps, settings.spacing
        )
        self.splitters: dict[Index, Splitter] = {}
        self.leaves: dict[Index, Colourer] = {}

    def insert(self, u: int, v: int) -> list[Operation]:
        """Insert an edge into G, and return every operation that it took."""
        log: list[Operation] = []
        self.insert_hierarchy(u, v, (), log)
        return log

    def delete(self, u: int, v: int) -> list[Operation]:
        """Delete an edge from G, and return every operation that it took."""
        log: list[Operation] = []
        self.delete_hierarchy(u, v, (), log)
        return log

    def insert_hierarchy(
        self, u: int, v: int, index: Index, log: list[Operation], moving: bool = False
    ) -> None:
        """Insert-Hierarchy(uv, j). ``moving`` says that a recolouring above is the cause.

        Departure: the printed recursion has no base case. This one ends at a leaf.
        """
        part = self._enter(index)
        bound = self.bounds[len(index)]
        for w in (u, v):
            if len(part.neighbours(w)) >= bound:
                self.recorder.hit("outside.degree")
                raise OutsideHypothesis(
                    "degree", f"vertex {w} would pass degree {bound} in part {part.address}"
                )
        log.append(part.insert(u, v))
        if isinstance(part, Splitter):
            self._move_recoloured(part, log[-1], log, moving)
            self.insert_hierarchy(u, v, (*index, part.colour_of(u, v)), log, moving)

    def delete_hierarchy(
        self, u: int, v: int, index: Index, log: list[Operation], moving: bool = False
    ) -> None:
        """Delete-Hierarchy(uv, j, ζ). Each part knows its own entry of ζ.

        Departure: the printed procedure also calls itself with its own arguments.
        """
        part = self._enter(index)
        colour = part.colour_of(u, v)
        operation = part.delete(u, v)
        log.append(operation)
        if isinstance(part, Splitter):
            self.delete_hierarchy(u, v, (*index, colour), log, moving)
            self._move_recoloured(part, operation, log, moving)

    def _move_recoloured(
        self, part: Splitter, operation: Operation, log: list[Operation], moving: bool
    ) -> None:
        """Pass a splitter's recolourings down.

        Departure: all deletions come first, as the prose of §5.2 says. The pseudo-code
        alternates them with the insertions, which can take a child past its Δ̂. It also
        deletes a moved edge from G_j, where the child is meant.
        """
        index = part.address[1]
        moved = {}
        for recoloured, old in part.former.items():
            if recoloured == edge(operation.u, operation.v):
                continue
            if part.colour_of(*recoloured) == old:
                self.recorder.hit("hierarchy.moved_back")
                continue
            moved[recoloured] = old
            self.recorder.spend("hierarchy_moves")
            self.recorder.hit("hierarchy.cascade")
            self.recorder.hit(
                f"hierarchy.cascade.after_{'insert' if operation.insert else 'delete'}"
            )
            if moving:
                self.recorder.hit("hierarchy.cascade.across_levels")
        for (x, y), old in moved.items():
            self.delete_hierarchy(x, y, (*index, old), log, moving=True)
        for x, y in moved:
            self.insert_hierarchy(x, y, (*index, part.colour_of(x, y)), log, moving=True)

    def _enter(self, index: Index) -> Splitter | Colourer:
        """Return G_j for one operation, and count that operation."""
        level, address = len(index), (self.copy, index)
        self.recorder.spend(f"operations.level.{level}")
        if level == self.depth:
            self.recorder.hit(f"hierarchy.depth.{min(level, _LAST_PROBED_DEPTH)}")
            if index not in self.leaves:
                self.leaves[index] = Colourer(
                    address, self.leaf_constants, self.recorder, marking=self.marking
                )
            return self.leaves[index]
        self.recorder.hit(f"hierarchy.level.{'t1' if level < self.parameters.t1_levels else 't2'}")
        if level >= 2:
            self.recorder.hit("hierarchy.depth.2")
        if index not in self.splitters:
            self.splitters[index] = Splitter(address, self.split_constants[level], self.recorder)
        return self.splitters[index]

    def neighbours(self, vertex: int) -> Collection[int]:
        """Return a vertex's neighbours in G."""
        root = self.splitters.get(()) or self.leaves.get(())
        return () if root is None else root.neighbours(vertex)

    def profile(self, u: int, v: int) -> Index:
        """Return χ(uv)."""
        index: Index = ()
        while len(index) < self.depth:
            index = (*index, self.splitters[index].colour_of(u, v))
        return index

    def colour_of(self, u: int, v: int) -> int:
        """Return an edge's colour, from the palette of its leaf."""
        profile = self.profile(u, v)
        number = 0
        for colour, t in zip(profile, self.parameters.splits, strict=True):
            number = number * t + colour - 1
        return number * (self.bounds[-1] + 1) + self.leaves[profile].colour_of(u, v)

    def colours(self) -> dict[Edge, int]:
        """Return the colour of every edge that is in a leaf."""
        return {
            (u, v): self.colour_of(u, v) for leaf in self.leaves.values() for u, v in leaf.colours()
        }

    def parts(self) -> Iterator[Splitter | Colourer]:
        """Yield every graph that has been created."""
        yield from self.splitters.values()
        yield from self.leaves.values()
