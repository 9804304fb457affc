"""The harness's view of fast: the library's own core, with its trace put into events."""

from collections.abc import Callable, Iterable
from typing import Any

from edgecolour.fast.colourer import Colourer
from edgecolour.fast.constants import threshold
from edgecolour.fast.graph import Graph
from edgecolour.fast.scheduler import Scheduler
from edgecolour.fast.splitter import Splitter
from edgecolour.fast.structures import shown_marking, shown_splitter, shown_structures
from edgecolour.fast.trace import Trace
from edgecolour.model import (
    PLANTABLE,
    Address,
    Chain,
    Edge,
    Engine,
    InputError,
    Operation,
    Outcome,
    OutsideHypothesis,
    Planted,
    Settings,
    Snapshot,
    Step,
    Update,
    Work,
    edge,
)
from edgecolour.model.structures import Marking, SplitterStructures, Structures


def start(
    settings: Settings,
    planted: Iterable[Planted],
    trace: Trace | None = None,
    room: int | None = None,
    changes: bool = True,
) -> Graph:
    """Return the core of a layer, in its start state.

    With ``room``, every colourer bounds the cost of each call, and allocates so many vertices now.
    Without ``changes``, an update lists no changed edges.
    """
    graph = Graph(settings, True, trace)
    if room is not None:
        graph.layer.make_room(room)
    if not changes:
        graph.layer.stop_listing()
    if planted := tuple(planted):
        if settings.layer not in PLANTABLE and not _is_one_leaf(settings):
            raise InputError(f"the {settings.layer} layer takes no planted edges")
        graph.plant(planted)
    return graph


def _is_one_leaf(settings: Settings) -> bool:
    """Say whether the layer is a hierarchy with no levels, which the cost check plants."""
    bound = settings.max_degree or 0
    return settings.layer == "hierarchy" and bound < threshold(settings, settings.eps)


def build(settings: Settings, planted: Iterable[Planted] = (), changes: bool = True) -> Engine:
    """Return one layer, reporting every operation on every part.

    Without ``changes`` its outcomes list no changed colours, and no work is spent on that.
    """
    return TracingEngine(settings, planted, changes)


def final_colours(
    settings: Settings, planted: Iterable[Planted], updates: Iterable[Update]
) -> dict[Edge, int]:
    """Run a stream with no tracing, and return the visible colouring at its end."""
    graph = start(settings, planted, changes=False)
    graph.apply(updates)
    return graph.colouring({})


class TracingEngine:
    """An :class:`~edgecolour.model.Engine`. It can be copied and pickled."""

    def __init__(self, settings: Settings, planted: Iterable[Planted], changes: bool) -> None:
        self.has_profiles = settings.layer not in PLANTABLE
        self.trace = Trace()
        self.outside: tuple[str, str] | None = None
        self.marking = settings.marking
        #: The address, the colourer and the runs of marking of each operation in the last update.
        self.runs: list[Any] = []
        # Every colourer that can have a long path keeps trees, as one does under ``worst_case``.
        trees = "splitter" not in settings.layer and (settings.ell or settings.n) < settings.n
        self.graph = start(settings, planted, self.trace, 0 if trees else None, changes)

    def insert(self, u: int, v: int) -> Outcome:
        return self._update(self.graph.insert, u, v)

    def delete(self, u: int, v: int) -> Outcome:
        return self._update(self.graph.delete, u, v)

    def snapshot(self) -> Snapshot:
        self._check_usable()
        labels = self.graph.names.labels
        visible = self._visible_copy()
        parts: dict[Address, dict[Edge, int]] = {}
        profiles: dict[Edge, tuple[int, ...]] = {}
        for first, last, profile, cells, _ in self.graph.layer.parts():
            colours = {
                edge(labels[u], labels[v]): colour
                for u, v, colour in zip(cells[::3], cells[1::3], cells[2::3], strict=True)
            }
            if colours:
                parts.update({(copy, profile): colours.copy() for copy in range(first, last + 1)})
            # A part comes before the parts below it, so an edge's leaf has the last word.
            if self.has_profiles and first == visible:
                profiles.update(dict.fromkeys(colours, profile))
        return Snapshot(self.graph.colouring({}), parts, profiles, visible)

    def work(self) -> Work:
        return self.trace.work.totals()

    def markings(self) -> tuple[Marking, ...]:
        return tuple(
            shown_marking(address, run, colourer.chains.steps, self._naming(colourer))
            for address, colourer, runs in self.runs
            for run in runs
        )

    def far_ends(self, starts: Iterable[tuple[int, int, int]]) -> list[int] | None:
        """Say where the path from each (vertex, first colour, second) ends, if trees hold it."""
        layer, labels = self.graph.layer, self.graph.names.labels
        if not isinstance(layer, Colourer) or layer.sets is None:
            return None
        numbers = {label: number for number, label in enumerate(labels) if number}
        far_end = layer.sets.paths.far_end
        return [labels[far_end(numbers[vertex], first, second)] for vertex, first, second in starts]

    def structures(self) -> dict[Address, Structures]:
        labels = self.graph.names.labels
        shown = {}
        for first, last, profile, cells, part in self.graph.layer.parts() if self.marking else ():
            if cells and isinstance(part, Colourer):
                pairs = zip(cells[::3], cells[1::3], strict=True)
                coloured = [edge(labels[u], labels[v]) for u, v in pairs]
                kept = shown_structures(part.sets.listed(), coloured, self._naming(part))
                shown.update({(copy, profile): kept for copy in range(first, last + 1)})
        return shown

    def splitter_structures(self) -> dict[Address, SplitterStructures]:
        shown = {}
        for first, last, profile, cells, part in self.graph.layer.parts():
            if cells and isinstance(part, Splitter):
                kept = shown_splitter(part, self.graph.names.labels.__getitem__)
                shown.update({(copy, profile): kept for copy in range(first, last + 1)})
        return shown

    def _naming(self, colourer: Colourer) -> Callable[[int], int]:
        labels = self.graph.names.labels
        return lambda vertex: labels[colourer.outer(vertex)]

    def _check_usable(self) -> None:
        if self.outside is not None:
            raise OutsideHypothesis(*self.outside)

    def _update(self, update: Callable[[int, int], list[Edge]], u: int, v: int) -> Outcome:
        self._check_usable()
        try:
            return self._outcome(update(u, v))
        except OutsideHypothesis as outside:
            self.outside = (outside.reason, outside.detail)
            raise

    def _visible_copy(self) -> int:
        layer = self.graph.layer
        return layer.index() if isinstance(layer, Scheduler) else 0

    def _outcome(self, changed: list[Edge]) -> Outcome:
        operations: list[Operation] = []
        pending: list[Any] = []
        self.runs = []
        # A range closes the records of a run of the scheduler's copies.
        for record in (*self.trace, range(1)):
            if type(record) is not range:
                pending.append((self._operation(*record[:6]), record[6:]))
            elif pending:
                for copy in record:
                    for operation, marked in pending:
                        address = (copy, operation.address[1])
                        operations.append(Operation(address, *operation[1:]) if copy else operation)
                        if marked:
                            self.runs.append((address, *marked))
                pending.clear()
        self.trace.clear()
        self.trace.work.pause()
        changes = {pair: self.graph.colour(*pair) for pair in changed}
        self.trace.work.resume()
        return Outcome(changes, tuple(operations), self._visible_copy())

    def _operation(
        self, profile: tuple[int, ...], insert: bool, u: int, v: int, writes: Any, chain: Any
    ) -> Operation:
        name = self.graph.names.labels.__getitem__
        written = [(edge(name(x), name(y)), colour) for x, y, colour in writes]
        if chain is not None:
            written.sort()
            steps = [
                Step(name(centre), tuple(map(name, fan)), tuple(map(name, path)))
                for centre, fan, path in chain[0]
            ]
            chain = Chain(tuple(steps), chain[1], chain[2])
        return Operation((0, profile), insert, name(u), name(v), tuple(written), chain)
