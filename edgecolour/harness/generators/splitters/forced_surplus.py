"""Raise a splitter's surpluses to η and beyond, through updates alone.

Each hub spares one colour and is heavy in the others. An edge takes its lightest colour,
so a hub forces its spared colour on any neighbour whose surplus in it is lower. Each new
hub climbs the earlier ones from the lowest up, and ends a step above them.
"""

from collections import Counter
from itertools import cycle

from edgecolour.harness.generators.case_builder import CaseBuilder, CaseOver, Stream
from edgecolour.model import edge

#: A tower is worth little until it is tall, so these cases may do more work than most.
_EFFORT = 25_000
_MOST_COLOURS = 16


class _Tower:
    def __init__(self, stream: Stream) -> None:
        self.stream = stream
        self.t = min(stream.settings.t or 2, _MOST_COLOURS)
        self.share = stream.cap // self.t
        self.spared: dict[int, int] = {}
        # Leaves are shared, which keeps n small. There are too many for one to have a surplus.
        self._leaves = cycle(range(stream.n // 2, stream.n))

    def height(self, hub: int) -> int:
        """Return about the least surplus of a hub in a colour that it does not spare."""
        counts = Counter(self._colours(hub).values())
        return min(counts[c] for c in range(1, self.t + 1) if c != self.spared[hub]) - self.share

    def add(self, spared: int, steps: int, on_hubs: bool = False) -> int:
        """Add a hub that climbs some steps. ``on_hubs`` rests it on low hubs, not on leaves."""
        stream, hub = self.stream, len(self.spared)
        if hub >= stream.n // 2:
            raise CaseOver
        others = [each for each, colour in self.spared.items() if colour != spared]
        others.sort(key=lambda each: (self.height(each), stream.graph.degree(each)))
        self.spared[hub] = spared
        while on_hubs and others and self.height(hub) < 0:
            self._try(hub, others.pop(0))
        for _ in range(stream.cap):
            if self.height(hub) < 0:
                stream.insert(hub, next(self._leaves))
        for other, colour in self._colours(hub).items():
            if colour == spared:
                stream.delete(hub, other)
        # A tie may give one step for nothing.
        self._try(hub, next(self._leaves))
        for other in others:
            if self.height(hub) < steps and self.height(other) >= self.height(hub):
                self._try(hub, other)
        return hub

    def _try(self, hub: int, other: int) -> None:
        inserted = self.stream.insert(*self.stream.rng.sample((hub, other), 2))
        if inserted and self._colours(hub)[other] == self.spared[hub]:
            self.stream.delete(hub, other)

    def _colours(self, hub: int) -> dict[int, int]:
        split = self.stream.session.split
        return {other: split[edge(hub, other)] for other in self.stream.graph.neighbours[hub]}


def tower(builder: CaseBuilder) -> None:
    """Build a tower of surpluses, and then knock out what holds it up."""
    rng = builder.rng
    builder.effort = max(builder.effort, _EFFORT)
    two = builder.layer == "two-splitter"
    t = 2 if two else min(builder.chosen.get("t") or rng.choice((2, 2, 2, 3)), _MOST_COLOURS)
    eta = builder.chosen.get("eta") or (rng.randint(1, 4) if two else 4)
    steps = min(eta, 16) + 1
    degree = t * ((t - 1) * steps + rng.randint(2, 4)) + rng.choice((0, 0, 1))
    stream = builder.open(8 * degree, degree, t=t, eta=eta)
    built = _Tower(stream)
    colours = range(built.t, 0, -1)
    for _ in range(steps):
        for colour in colours:
            top = built.add(colour, steps)
    if built.t == 2:
        # Past η, a hub's edges keep their colour only if every neighbour forces it.
        for _ in range(built.share):
            for colour in colours:
                built.add(colour, 1)
        top = built.add(rng.choice((2, 2, 2, 1)), 2 * steps, on_hubs=True)
    for hub in [*stream.graph.neighbours[top]][:3] + rng.choices(list(built.spared), k=6):
        for _ in range(3):
            stream.delete_at(hub)
        stream.insert(hub, rng.choice(list(built.spared)))
