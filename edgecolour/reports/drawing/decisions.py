"""An update as a list of decisions, each with its words and its effect on the colours."""

from collections.abc import Hashable, Iterator, Mapping
from itertools import pairwise
from typing import NamedTuple

from edgecolour.model import ROOT, Address, Chain, Edge, Operation, Snapshot, Update, edge
from edgecolour.model.wording import describe_address
from edgecolour.reports.drawing.observed_run import Answer, Colours, View
from edgecolour.reports.drawing.replay import Trace, Turn
from edgecolour.reports.phrases import Phrase, colour, from_marked, listed, pair, vertex

#: The value of an edge that is not there.
ABSENT = Ellipsis

Effect = dict[tuple[View, Edge], Hashable]


class Shape(NamedTuple):
    """A fan, whose centre comes first, or a path."""

    kind: str
    label: str
    vertices: tuple[int, ...]

    @property
    def edges(self) -> list[Edge]:
        """The edges, in the order in which they are shifted."""
        if self.kind == "fan":
            return [edge(self.vertices[0], leaf) for leaf in self.vertices[1:]]
        return [edge(*ends) for ends in pairwise(self.vertices)]


class Decision(NamedTuple):
    """One choice of one side. One without words only completes the choice before it."""

    words: Phrase
    view: View
    effect: Effect
    shape: Shape | None = None


def decide(trace: Trace) -> list[dict[str, list[Decision]]]:
    """Return each side's decisions on each turn."""
    settled: Effect = {}
    turns = []
    copy = 0
    for turn in trace.turns:
        drafts = {side: _Draft(trace.start, settled) for side in trace.sides}
        turns.append({side: draft.play(turn, side, copy) for side, draft in drafts.items()})
        # The sides differ on the last turn at most.
        settled.update(drafts[trace.sides[0]].effect)
        copy = turn.answers[trace.sides[0]].copy if turn.update else 0
    return turns


class _Draft:
    """The colours as one side changes them during one update."""

    def __init__(self, start: Mapping[View, Colours], settled: Effect) -> None:
        self._start, self._settled = start, settled
        self.effect: Effect = {}

    def play(self, turn: Turn, side: str, copy_before: int) -> list[Decision]:
        decisions = []
        if turn.update:
            for decision in self._update(turn.update, turn.answers[side], copy_before):
                self.effect.update(decision.effect)
                decisions.append(decision)
        if side in turn.snapshots:
            decisions += self._unreported(turn.snapshots[side])
        return decisions

    def _colour(self, view: View, ends: Edge) -> Hashable:
        for layer in (self.effect, self._settled):
            if (view, ends) in layer:
                return layer[view, ends]
        return self._start.get(view, {}).get(ends, ABSENT)

    def _update(self, update: Update, answer: Answer, copy_before: int) -> Iterator[Decision]:
        subject, value = edge(update.u, update.v), None if update.insert else ABSENT
        operations = answer.operations
        alone = [each[:4] for each in operations] == [(ROOT, *update)]
        views = [None, ROOT] if ROOT in self._start and (alone or not operations) else [None]
        words = ["Insert " if update.insert else "Delete ", *pair((update.u, update.v))]
        yield Decision(words, views[-1], {(view, subject): value for view in views})
        for operation in operations:
            if not alone:
                yield _opening(operation)
            yield from self._operation(operation)
        if answer.remark:
            yield Decision(from_marked(answer.remark), None, {})
            return
        changes = dict(sorted(answer.changes.items()))
        if alone and changes == dict(operations[0].writes):
            # A lone part's colours are the visible ones, so this is no further decision.
            yield Decision([], None, {(None, ends): new for ends, new in changes.items()})
        elif changes or answer.copy != copy_before:
            title = "Visible colours" if operations else "Colours"
            title += f", from copy {answer.copy}: " if answer.copy else ": "
            yield self._writes(title, None, changes)

    def _operation(self, operation: Operation) -> Iterator[Decision]:
        address = operation.address
        if not (operation.chain and operation.chain.steps):
            for ends, new in operation.writes:
                old = self._colour(address, ends)
                verb: Phrase = [" moves from ", colour(old), " to "]
                if old in (None, ABSENT):
                    verb = [" takes colour "]
                yield Decision([*pair(ends), *verb, colour(new)], address, {(address, ends): new})
            return
        edges = [ends for shape in _shapes(operation.chain) for ends in shape.edges]
        before = {ends: self._colour(address, ends) for ends in edges}
        yield from self._chain(address, operation.chain)
        reported = before | dict(operation.writes)
        wrong = {ends: new for ends, new in reported.items() if self._colour(address, ends) != new}
        if wrong:
            yield self._writes("Reports other colours than the shift gives: ", address, wrong)

    def _chain(self, address: Address, chain: Chain) -> Iterator[Decision]:
        shapes = _shapes(chain)
        last = shapes[-1].edges[-1]
        plain = len(shapes) == 1 and len(shapes[0].edges) == 1
        if chain.fallback:
            yield Decision(["The set is empty, so it falls back to one whole path"], address, {})
        blank = shapes[0].edges[0]
        for shape in () if plain else shapes:
            edges = shape.edges if shape.kind == "fan" else [blank, *shape.edges]
            old = [self._colour(address, ends) for ends in edges]
            new = [None if each is ABSENT else each for each in (*old[1:], None)]
            effect: Effect = {
                (address, ends): value
                for ends, was, value in zip(edges, old, new, strict=True)
                if was is not ABSENT
            }
            yield Decision(_describe(shape, new, shape is shapes[-1]), address, effect, shape)
            blank = edges[-1]
        words = [*pair(last), " takes colour ", colour(chain.colour)]
        yield Decision(words, address, {(address, last): chain.colour})

    def _writes(self, title: str, view: View, writes: Mapping[Edge, Hashable]) -> Decision:
        items = (
            [*pair(ends), " ", *_value(self._colour(view, ends), " → "), *(_value(new) or ["none"])]
            for ends, new in writes.items()
        )
        effect = {(view, ends): new for ends, new in writes.items()}
        return Decision([title, *(listed(items) or ["no change"])], view, effect)

    def _unreported(self, snapshot: Snapshot) -> Iterator[Decision]:
        held: dict[View, Mapping[Edge, Hashable]] = {None: snapshot.colours}
        held.update(sorted(snapshot.parts.items()))
        keys = {
            (view, ends)
            for view, colours in (*self._start.items(), *held.items())
            for ends in colours
        }
        wrong: dict[View, dict[Edge, Hashable]] = {}
        for view, ends in sorted(keys.union(self._settled, self.effect), key=_order):
            told = self._colour(view, ends)
            # An edge of the graph that the visible colouring lacks is uncoloured, not gone.
            missing = None if view is None and told is not ABSENT else ABSENT
            if (value := held.get(view, {}).get(ends, missing)) != told:
                wrong.setdefault(view, {})[ends] = value
        for view, writes in wrong.items():
            place = describe_address(view) if view else "the visible colouring"
            yield self._writes(f"Unreported, in {place}: ", view, writes)


def _order(key: tuple[View, Edge]) -> tuple[object, ...]:
    return key[0] or (), key[1]


def _opening(operation: Operation) -> Decision:
    address, insert, u, v = operation[:4]
    words = ["Insert " if insert else "Delete ", *pair((u, v)), " in " + describe_address(address)]
    return Decision(words, address, {(address, edge(u, v)): None if insert else ABSENT})


def _shapes(chain: Chain) -> list[Shape]:
    shapes = []
    for number, step in enumerate(chain.steps, 1):
        shapes.append(Shape("fan", f"F{number}", (step.centre, *step.fan)))
        if len(step.path) > 1:
            shapes.append(Shape("path", f"P{number}", tuple(step.path)))
    return shapes


def _describe(shape: Shape, colours: list[Hashable], last: bool) -> Phrase:
    vertices: list[Phrase] = [[vertex(each)] for each in shape.vertices]
    if shape.kind == "fan":
        start = [f"Fan {shape.label} at ", *vertices[0]]
        if len(vertices) == 2:
            return [*start, " has the one leaf ", *vertices[1]]
        return [*start, " shifts over ", *listed(vertices[1:], " ")]
    used = [[colour(each)] for each in dict.fromkeys(colours) if each is not None]
    return [
        f"Path {shape.label} in ",
        *listed(used, " "),
        " shifts along ",
        *listed(vertices, " "),
        "" if last else ", where it is truncated",
    ]


def _value(value: Hashable, suffix: str = "") -> Phrase:
    return [] if value is None or value is ABSENT else [colour(value), suffix]
