"""Records a generated case: a generator opens it, issues updates and reads the colours."""

import math
import random
import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from edgecolour.harness.generators.constants import draw_constants, draw_profile
from edgecolour.harness.graph import LegalGraph
from edgecolour.harness.subject import Session, Subject
from edgecolour.model import Case, Planted, Settings, Update, edge
from edgecolour.model.profiles import WHEN_UNSAID

#: The effort of a case that ends by itself.
UNLIMITED = 2**62

#: Is shown the case before it starts, and each update before it is applied. After each, it is
#: told ``IN_GENERATOR``, so that it knows whose code is running.
Watch = Callable[[Case | Update | str], None]
IN_GENERATOR = "in the generator"


class CaseOver(Exception):
    """The case is over: it failed, left the hypotheses, or used up its effort or its time."""


class Stream:
    """A case being played. Illegal updates are dropped, so generators need not avoid them.

    Attributes:
        cap: The degree that the generator should keep to. In ``full`` it is only an aim.
        reached: The longest path and fan that the generator has seen in the colours.
    """

    def __init__(
        self, builder: "CaseBuilder", settings: Settings, planted: Sequence[Planted], cap: int
    ) -> None:
        self.rng = builder.rng
        self.settings = settings
        self.planted = tuple(planted)
        self.graph = LegalGraph(settings, planted, builder.subject.family)
        # In ``full`` the settings have no bound, and the user's must still hold.
        self.graph.cap = min(self.graph.cap, builder.allowed(UNLIMITED))
        self.n = settings.n
        self.cap = settings.max_degree or cap
        self.updates: list[Update] = []
        self.reached: dict[str, int] = {}
        self._by_colour: dict[int, Mapping[int, int]] = {}
        self._deadline, self._deletions = builder.deadline, builder.subject.deletions
        self._watch = builder.watch
        self._watch(self.case())
        self.session: Session = builder.subject.start(settings, self.planted)
        self._watch(IN_GENERATOR)
        self._effort = self.session.effort + builder.effort

    def case(self) -> Case:
        """Return what has been played."""
        return Case(self.settings, self.planted, tuple(self.updates))

    def play(self, update: Update) -> bool:
        """Issue an update if it is legal, and return whether it was."""
        if self.session.over or self.session.effort >= self._effort:
            raise CaseOver
        if self._deadline < math.inf and time.monotonic() > self._deadline:
            raise CaseOver
        if not (update.insert or self._deletions):
            # It costs effort all the same, or a generator could wait for it for ever.
            self._effort -= 1
            return False
        if not self.graph.apply(update):
            return False
        self.updates.append(update)
        self._by_colour.clear()
        self._watch(update)
        self.session.apply(update)
        self._watch(IN_GENERATOR)
        if self.session.over:
            raise CaseOver
        return True

    def note(self, dimension: str, size: int) -> None:
        """Record the size of something that was seen in the colours."""
        self.reached[dimension] = max(size, self.reached.get(dimension, 0))

    def insert(self, u: int, v: int) -> bool:
        """Insert an edge if that is legal and keeps to ``cap``."""
        return self.has_room(u) and self.has_room(v) and self.play(Update(True, u, v))

    def delete(self, u: int, v: int) -> bool:
        """Delete an edge if it is present."""
        return self.play(Update(False, u, v))

    def has_room(self, vertex: int) -> bool:
        """Return whether a vertex is below ``cap``."""
        return self.graph.degree(vertex) < self.cap

    def vertex(self) -> int:
        """Return a random vertex."""
        return self.rng.randrange(self.n)

    def delete_any(self) -> None:
        """Delete a random edge, if there is one."""
        if self.graph.edges:
            self.delete(*self.graph.random_edge(self.rng))

    def delete_at(self, vertex: int) -> None:
        """Delete a random edge at a vertex, if there is one."""
        if neighbours := list(self.graph.neighbours[vertex]):
            self.delete(vertex, self.rng.choice(neighbours))

    def by_colour(self, vertex: int) -> Mapping[int, int]:
        """Return a vertex's neighbours by the visible colour of the edge to them."""
        if vertex not in self._by_colour:
            colours, others = self.session.colours, self.graph.neighbours[vertex]
            self._by_colour[vertex] = {colours[edge(vertex, other)]: other for other in others}
        return self._by_colour[vertex]


class CaseBuilder:
    """What one case is drawn from.

    Attributes:
        chosen: The user's settings. They override whatever a generator asks for.
        effort: How much work the case may do.
        turn: How many cases the generator has made before, for one that goes through a list.
        size: How far a generator of large cases is to stretch its dimension.
        deadline: When to cut the stream short, by ``time.monotonic``.
        most_degree: No degree bound that is drawn will pass this.
    """

    def __init__(
        self,
        rng: random.Random,
        subject: Subject,
        layer: str,
        chosen: Mapping[str, Any],
        effort: int,
        watch: Watch,
    ) -> None:
        self.rng, self.subject, self.layer, self.chosen = rng, subject, layer, chosen
        self.effort, self.watch = effort, watch
        self.stream: Stream | None = None
        self.turn = self.size = 0
        self.deadline, self.most_degree = math.inf, 2**30

    def allowed(self, degree: int) -> int:
        """Return the maximum degree of a case whose generator asks for this one."""
        return int(self.chosen.get("max_degree") or min(degree, self.most_degree))

    def degree(self) -> int:
        """Return a maximum degree at which this layer has something to do."""
        if self.chosen.get("max_degree"):
            return int(self.chosen["max_degree"])
        if self.layer == "colourer":
            return self.allowed(self.rng.choice((1, 2, 2, 3, 3, 3, 4, 4, 5, 6, 8, 12)))
        return self.allowed(self.rng.choice((2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 12, 15, 16, 20)))

    def settings(self, n: int, degree: int, **scaled: Any) -> Settings:
        """Draw settings. ``scaled`` holds the constants that the generator cares about."""
        profile = self.chosen.get("profile") or draw_profile(self.rng)
        values = draw_constants(self.rng, self.layer, profile, degree)
        if profile == "scaled":
            values |= scaled
        values |= {"n": max(2, n), "max_degree": self.allowed(degree), **self.chosen}
        values |= {"layer": self.layer, "profile": profile}
        if self.layer == "full":
            del values["max_degree"]
        return Settings.of(**values)

    def start(
        self, settings: Settings, planted: Sequence[Planted] = (), cap: int | None = None
    ) -> Stream:
        """Begin the case."""
        settings = self.subject.suited(settings)
        named = self.chosen.keys() & WHEN_UNSAID.keys() & settings.spelled().keys()
        settings = replace(settings, **{name: self.chosen[name] for name in named})
        self.stream = Stream(self, settings, planted, cap or settings.n - 1)
        return self.stream

    def open(self, n: int, degree: int, **scaled: Any) -> Stream:
        """Begin the case on the empty graph."""
        degree = self.allowed(degree)
        return self.start(self.settings(n, degree, **scaled), cap=degree)
