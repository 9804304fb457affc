"""An adversary of the splitters that looks one update ahead.

It winds the split up until many edges are just within the invariant, and then makes the
update that breaks the most. Nothing is checked against its sums. They only steer.
"""

from collections import defaultdict
from collections.abc import Mapping
from typing import Any

from edgecolour.harness.generators.case_builder import CaseBuilder, Stream
from edgecolour.harness.generators.splitters.surplus import colour_count, plant_split, resting_rule
from edgecolour.model import PLANTABLE, Edge, Update

#: How many updates are weighed for each one that is made.
_CANDIDATES = 12


class _Forecast:
    """The true surpluses of the topmost split, multiplied by t."""

    def __init__(self, stream: Stream) -> None:
        settings = stream.settings
        self.t, self.cap = colour_count(settings), stream.cap
        self.combine, self.limit = resting_rule(settings)
        self.around: defaultdict[int, dict[int, int]] = defaultdict(dict)
        self.counts: defaultdict[int, list[int]] = defaultdict(lambda: [0] * self.t)
        self.surpluses: defaultdict[int, list[int]] = defaultdict(lambda: [0] * self.t)
        self._seen: set[tuple[Edge, int]] = set()

    def catch_up(self, split: Mapping[Edge, int]) -> None:
        """Take in what has changed."""
        now = set(split.items())
        for change, items in ((-1, self._seen - now), (+1, now - self._seen)):
            for (u, v), colour in items:
                self._change(u, v, (colour - 1) % self.t, change)
        self._seen = now

    def weigh(self, update: Update) -> tuple[int, int]:
        """Return how many repairs an update would start, and how much tension it would add."""
        insert, u, v = update
        loads = self._loads(u, v)
        colour = loads.index(min(loads)) if insert else self.around[u][v]
        before = self._tension(u) + self._tension(v)
        self._change(u, v, colour, +1 if insert else -1)
        answer = (
            self._repairs(u, 2) + self._repairs(v, 2),
            self._tension(u) + self._tension(v) - before,
        )
        self._change(u, v, colour, -1 if insert else +1)
        return answer

    def _change(self, u: int, v: int, colour: int, change: int) -> None:
        for end, other in ((u, v), (v, u)):
            if change > 0:
                self.around[end][other] = colour
            else:
                del self.around[end][other]
            self.counts[end][colour] += change
            self.surpluses[end][colour] = max(0, self.t * self.counts[end][colour] - self.cap)

    def _loads(self, u: int, v: int) -> list[int]:
        return list(map(self.combine, zip(self.surpluses[u], self.surpluses[v], strict=True)))

    def _tension(self, vertex: int) -> int:
        """Grows with a lopsided vertex, also before it has any surplus."""
        counts = self.counts[vertex]
        return sum(each * each for each in self.surpluses[vertex]) + 2 * max(counts) - sum(counts)

    def _repairs(self, vertex: int, depth: int) -> int:
        """Return the length, up to ``depth``, of the cascade that would start at a vertex."""
        for other, colour in sorted(self.around[vertex].items()):
            loads = self._loads(vertex, other)
            if loads[colour] - min(loads) > self.limit:
                if depth == 1:
                    return 1
                better = loads.index(min(loads))
                self._change(vertex, other, colour, -1)
                self._change(vertex, other, better, +1)
                further = self._repairs(other, depth - 1)
                self._change(vertex, other, better, -1)
                self._change(vertex, other, colour, +1)
                return 1 + further
        return 0


def _candidates(stream: Stream) -> list[Update]:
    """Return a few legal updates, mostly at the first vertices."""
    rng, graph = stream.rng, stream.graph
    updates = []
    for _ in range(_CANDIDATES):
        u, v = (rng.randrange(min(stream.n, rng.choice((4, 16, 60)))) for _ in range(2))
        if graph.degree(u) and rng.random() < 0.4:
            v = rng.choice(list(graph.neighbours[u]))
        update = Update(v not in graph.neighbours[u], *rng.choice(((u, v), (v, u))))
        if graph.allows(update):
            updates.append(update)
    return updates


def provoke(stream: Stream, rounds: int = 1500) -> None:
    """Add tension until one update can start enough repairs, and then make that one."""
    rng = stream.rng
    forecast, ambition = _Forecast(stream), 2.0
    for _ in range(rounds):
        forecast.catch_up(stream.session.split)
        weighed = [(*forecast.weigh(each), rng.random(), each) for each in _candidates(stream)]
        # Insertions provoke more easily, so a deletion that does counts for more.
        strikes = [
            update for repairs, *_, update in weighed if repairs * (2 - update.insert) >= ambition
        ]
        calm = [each for each in weighed if not each[0]]
        if strikes:
            stream.play(rng.choice(strikes))
            ambition = rng.choice((1, 2, 2, 3, 4))
        elif calm:
            stream.play(max(calm)[-1])
            ambition = max(1, ambition - 0.05)
        else:
            stream.delete_any()


def tense(builder: CaseBuilder) -> None:
    """A small, dense split with a small η, which is made to recolour again and again."""
    rng = builder.rng
    two = builder.layer == "two-splitter"
    t = 2 if two else rng.choice((2, 2, 2, 3, 3, 4))
    eta = rng.choice((1, 1, 1, 2) if two else (1, 1, 2, 2, 3, 3, 4, 4))
    # Estimates go stale only on a list that is longer than Round-Robin's width.
    width = rng.choice((1, 1, 1, 2, 3, 3, 3))
    degree = rng.randint(3, 6) + eta + t + (0 if two else 2 * width - 3)
    constants: dict[str, Any] = {"t": t, "eta": eta, "round_robin": width}
    if builder.layer == "hierarchy":
        # Roomy parts, so that a lopsided split does not end the case.
        constants |= {"t2": t, "slack": "3/4", "budget": 30}
        constants["threshold"] = rng.choice((degree, degree * 3 // 4, max(3, degree // 2)))
    elif not two:
        constants["budget"] = rng.choice((1, 2, 3, 5, 40, 40, 40, 40))
    settings = builder.settings(degree + rng.randint(2, 7), degree, **constants)
    plants = builder.subject.planting and builder.layer in PLANTABLE and rng.random() < 0.5
    provoke(builder.start(settings, plant_split(rng, settings, settings.n) if plants else ()))
