"""Where the reference reports the branches it takes, the work it does, and its events."""

from __future__ import annotations

from collections import Counter
from typing import TYPE_CHECKING

from edgecolour.model import Edge, Operation
from edgecolour.model.structures import Call, Entrance, Marking

if TYPE_CHECKING:
    from edgecolour.reference.colourer import Colourer
    from edgecolour.reference.marking import MarkedSets
    from edgecolour.reference.sets import LookUp, Processes
    from edgecolour.reference.skeleton import Skeleton
    from edgecolour.reference.splitter import Splitter
    from edgecolour.reference.two_splitter import TwoSplitter
    from edgecolour.reference.vizing import VizingChain


class Recorder:
    """Counts probes and units of work. Subclass it to watch the structures as they run.

    Each ``before_`` and ``after_`` method is an event: a moment that a statement of the paper
    speaks of. It passes the running structure itself, so read that during the call and do not
    change it. An ``edge`` is (u, v) as the procedure names them, not sorted.
    """

    def __init__(self) -> None:
        self.probes: Counter[str] = Counter()
        self.work: Counter[str] = Counter()
        #: The runs of the marking scheme in the latest update.
        self.markings: list[Marking] = []

    def hit(self, probe: str) -> None:
        """Note that the branch named in ``PROBES`` ran."""
        self.probes[probe] += 1

    def spend(self, kind: str, amount: int = 1) -> None:
        """Count primitive operations of one of the kinds in ``WORK``."""
        self.work[kind] += amount

    def after_round_robin(self, splitter: Splitter, edge: Edge) -> None:
        """Round-Robin has just ended. This is the time τ of ``lma:rrbounds``."""

    def before_recolour(self, splitter: Splitter, edge: Edge, old: int, new: int) -> None:
        """A coloured edge is about to change colour. This is time τ − 1 of ``lma:goodflip``."""

    def after_recolour(self, splitter: Splitter, edge: Edge) -> None:
        """That ReColour has returned. The fall in Φ is from ``before_recolour`` to here."""

    def after_splitter_update(self, splitter: Splitter, operation: Operation) -> None:
        """An insertion or deletion has ended. ``operation.writes`` gives its recourse."""

    def after_two_splitter_update(self, splitter: TwoSplitter, operation: Operation) -> None:
        """The same, in the splitter for t = 2."""

    def after_look_up(
        self, colourer: Colourer, edge: Edge, processes: Processes, look_up: LookUp
    ) -> None:
        """The first path is long, and this is the top-level set. The edge is still uncoloured.

        ``look_up`` gave it, and gives the sets that it was built from.
        """

    def before_shift(self, colourer: Colourer, edge: Edge, chains: list[VizingChain]) -> None:
        """These steps are about to be shifted.

        If there are several, γ should map them to the first process looked up (``lma:mapping``).
        """

    def after_skeleton_update(self, skeleton: Skeleton, call: Call, edge: Edge) -> None:
        """The skeleton has caught up with the colouring (``lma:skeletonCorrect``).

        This event and the next two come in order, once for each call.
        """

    def after_marking(
        self,
        sets: MarkedSets,
        call: Call,
        edge: Edge,
        marks: dict[Entrance, int],
        frontiers: list[set[int]],
    ) -> None:
        """Marking has ended, and no set is rebuilt yet (``lma:markCorrectly``).

        ``marks`` gives each marked edge of Y₁ its lowest mark. ``frontiers[i - 1]`` is Mᵢ, so
        ``frontiers[0]`` is R (``lma:RCount``, ``lma:markedCount``).
        """

    def after_rebuild(self, sets: MarkedSets, call: Call, edge: Edge) -> None:
        """Every marked set is rebuilt, so none should be out of date."""


WORK = {
    "colour_calls": "calls to colour in a colourer",
    "uncolour_calls": "calls to un-colour in a colourer",
    "sets_fused": "sets Sⁱ computed, on demand or to be stored",
    "points_tried": "extension points tried while fusing sets",
    "extension_fans": "second fans built while fusing sets",
    "blocking_checks": "processes checked for blocking",
    "skeleton_paths": "nodes of X₁ removed or added",
    "skeleton_edges": "edges of the skeleton added, removed or followed",
    "marks_given": "edges of Y₁ marked, once for each round",
    "marked_edges": "edges of Y₁ marked, once for each operation",
    "sets_rebuilt": "sets Sⁱ rebuilt by the marking scheme",
    "flips": "recolourings in the t = 2 splitter",
    "recolourings": "recolourings in a t-splitter; an edge's first colour is not one",
    "update_ds_calls": "calls to Update-DS",
    "round_robin_calls": "calls to Round-Robin",
    "queue_pops": "pairs taken from the queue Q",
    "edges_scanned": "edges that a splitter looked at in search of one to recolour",
    "operations.level.N": "insertions and deletions in the graphs at level N of a hierarchy",
    "hierarchy_moves": "edges moved between the children of a splitter",
    "scheduler_moves": "evictions and readmissions",
    "scheduler_scans": "edges looked at in search of one to readmit",
    "scheduler_offers": "new edges offered to a copy, and edges evicted from one",
}

#: The kinds that make up each unit of ``model.Work``. Reads are not counted, and no tree is kept.
UNITS = {
    "writes": ("colour_calls", "uncolour_calls"),
    "skeleton_edges": ("skeleton_edges",),
    "marks": ("marks_given",),
    "sets": ("sets_fused",),
    "points": ("points_tried",),
    "processes": ("blocking_checks",),
    "recolourings": ("recolourings", "flips"),
    "refreshes": ("update_ds_calls",),
    "pops": ("queue_pops",),
    "scans": ("edges_scanned",),
    "offers": ("scheduler_offers", "scheduler_scans"),
}
