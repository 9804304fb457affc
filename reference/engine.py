"""The five layers behind the one interface that the harness drives."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Sequence

from edgecolour.model.case import Edge, Planted, edge
from edgecolour.model.events import ROOT, Address, Operation, Outcome, Snapshot
from edgecolour.model.settings import Settings
from edgecolour.model.structures import Marking, SplitterStructures, Structures
from edgecolour.model.work import Work
from edgecolour.reference.colourer import Colourer
from edgecolour.reference.constants import chain_constants, split_constants
from edgecolour.reference.hierarchy import Hierarchy
from edgecolour.reference.marking import MarkedSets
from edgecolour.reference.recorder import UNITS, Recorder
from edgecolour.reference.scheduler import Scheduler, VertexScheduler
from edgecolour.reference.splitter import Splitter
from edgecolour.reference.two_splitter import TwoSplitter

Part = Colourer | Splitter | TwoSplitter

_PLACE_IN_WORK = {kind: Work._fields.index(unit) for unit, kinds in UNITS.items() for kind in kinds}


class ReferenceEngine(ABC):
    """Turns a structure's operations into outcomes and snapshots.

    ``copy.deepcopy`` gives an engine that goes on alone, with a recorder of its own.
    To keep the same recorder, pass the memo ``{id(recorder): recorder}``.
    """

    def __init__(self, recorder: Recorder) -> None:
        self.recorder = recorder
        # What the caller was last shown. It serves only to tell what has changed.
        self._shown = self.visible().colours()

    @abstractmethod
    def visible(self) -> Part | Hierarchy:
        """Return the structure whose colours are shown."""

    @abstractmethod
    def parts(self) -> Iterable[Part]:
        """Return every splitter and colourer."""

    @abstractmethod
    def _perform(self, insert: bool, u: int, v: int) -> list[Operation]: ...

    def _copy(self) -> int:
        return 0

    def insert(self, u: int, v: int) -> Outcome:
        """Insert an edge. May raise ``OutsideHypothesis``."""
        return self._update(True, u, v)

    def delete(self, u: int, v: int) -> Outcome:
        """Delete an edge. May raise ``OutsideHypothesis``."""
        del self._shown[edge(u, v)]
        return self._update(False, u, v)

    def _update(self, insert: bool, u: int, v: int) -> Outcome:
        earlier_copy = self._copy()
        self.recorder.markings.clear()
        operations = self._perform(insert, u, v)
        visible, copy = self.visible(), self._copy()
        if copy != earlier_copy:
            colours = visible.colours()
        else:
            colours = {
                written: visible.colour_of(*written)
                for operation in operations
                if operation.address[0] == copy
                for written, _ in operation.writes
            }
        changes = {key: colour for key, colour in colours.items() if self._shown.get(key) != colour}
        self._shown.update(changes)
        return Outcome(changes, tuple(operations), copy)

    def snapshot(self) -> Snapshot:
        """Return a copy of the state."""
        visible = self.visible()
        colours = visible.colours()
        parts = {
            part.address: own
            for part in self.parts()
            if (own := dict(colours) if part is visible else part.colours())
        }
        profiles: dict[Edge, tuple[int, ...]] = {}
        if isinstance(visible, Hierarchy):
            profiles = {(u, v): visible.profile(u, v) for u, v in colours}
        return Snapshot(colours, parts, profiles, self._copy())

    def work(self) -> Work:
        """Return all the work that the recorder has counted."""
        totals = [0] * len(Work._fields)
        for kind, amount in self.recorder.work.items():
            if kind in _PLACE_IN_WORK:
                totals[_PLACE_IN_WORK[kind]] += amount
        return Work._make(totals)

    def markings(self) -> tuple[Marking, ...]:
        """Return the runs of the marking scheme that the last update caused."""
        return tuple(self.recorder.markings)

    def structures(self) -> dict[Address, Structures]:
        """Return the skeleton and the stored sets of each colourer that has an edge."""
        return {
            address: marked.structures()
            for address, marked in self._marked().items()
            if marked.colouring.vertices()
        }

    def splitter_structures(self) -> dict[Address, SplitterStructures]:
        """Return the structures of each t-splitter that has an edge."""
        return {
            part.address: part.structures()
            for part in self.parts()
            if isinstance(part, Splitter) and part.tables
        }

    def _marked(self) -> dict[Address, MarkedSets]:
        return {
            part.address: part.marked
            for part in self.parts()
            if isinstance(part, Colourer) and part.marked is not None
        }

    def state(self) -> Hashable:
        """Return all that decides what the engine does next, in a canonical form.

        Two engines with equal settings and equal states answer every stream alike.
        It is made of sorted tuples, so its ``repr`` is canonical too.
        """
        parts = [(part.address, part.state()) for part in self.parts() if part.colours()]
        return tuple(sorted(parts))

    def audit(self) -> list[str]:
        """Describe each way in which what the marking scheme keeps differs from its definition."""
        return [
            f"part {address}: {fault}"
            for address, marked in self._marked().items()
            for fault in marked.audit()
        ]


class PartEngine(ReferenceEngine):
    """The ``colourer``, ``two-splitter`` and ``splitter`` layers."""

    def __init__(self, part: Part) -> None:
        self.part = part
        super().__init__(part.recorder)

    def visible(self) -> Part:
        return self.part

    def parts(self) -> Iterable[Part]:
        return [self.part]

    def _perform(self, insert: bool, u: int, v: int) -> list[Operation]:
        return [self.part.insert(u, v) if insert else self.part.delete(u, v)]


class HierarchyEngine(ReferenceEngine):
    """The ``hierarchy`` layer."""

    def __init__(self, hierarchy: Hierarchy) -> None:
        self.hierarchy = hierarchy
        super().__init__(hierarchy.recorder)

    def visible(self) -> Hierarchy:
        return self.hierarchy

    def parts(self) -> Iterable[Part]:
        return self.hierarchy.parts()

    def _perform(self, insert: bool, u: int, v: int) -> list[Operation]:
        return self.hierarchy.insert(u, v) if insert else self.hierarchy.delete(u, v)


class FullEngine(ReferenceEngine):
    """The ``full`` layer."""

    def __init__(self, scheduler: Scheduler) -> None:
        self.scheduler = scheduler
        super().__init__(scheduler.recorder)

    def visible(self) -> Hierarchy:
        return self.scheduler.visible

    def parts(self) -> Iterable[Part]:
        return [part for copy in self.scheduler.copies for part in copy.parts()]

    def _perform(self, insert: bool, u: int, v: int) -> list[Operation]:
        return self.scheduler.insert(u, v) if insert else self.scheduler.delete(u, v)

    def _copy(self) -> int:
        return self.scheduler.index

    def state(self) -> Hashable:
        return (self.scheduler.state(), super().state())


def build(
    settings: Settings, planted: Sequence[Planted] = (), recorder: Recorder | None = None
) -> ReferenceEngine:
    """Return the reference for a layer. The start state must be valid for that layer."""
    recorder = Recorder() if recorder is None else recorder
    n, max_degree, eps = settings.n, settings.max_degree, settings.eps
    # Settings leave the degree bound out for the full layer, and for no other.
    if max_degree is None:
        scheduler = VertexScheduler if settings.admission == "vertex" else Scheduler
        return FullEngine(scheduler(settings, recorder))
    if settings.layer == "hierarchy":
        return HierarchyEngine(Hierarchy(0, max_degree, eps, settings, recorder))
    if settings.layer == "colourer":
        chains = chain_constants(
            n, max_degree, settings.ell, settings.a, settings.steps, settings.spacing
        )
        return PartEngine(Colourer(ROOT, chains, recorder, planted, settings.marking))
    if settings.layer == "two-splitter":
        eta = split_constants(n, max_degree, 2, eps, settings.eta).eta
        return PartEngine(TwoSplitter(ROOT, max_degree, eta, recorder, planted))
    assert settings.t is not None, "Settings require t for a lone splitter"
    splits = split_constants(
        n, max_degree, settings.t, eps, settings.eta, settings.round_robin, settings.budget
    )
    return PartEngine(Splitter(ROOT, splits, recorder, planted))
