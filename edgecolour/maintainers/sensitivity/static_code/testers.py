"""Three ways to look for a fault in a static colourer, under one judge, counted in calls."""

import random
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import combinations
from typing import Any

import hypothesis
from hypothesis import strategies

from edgecolour.harness.campaign.loop import Campaign, Limit
from edgecolour.harness.campaign.one_case import Recipe
from edgecolour.harness.subject import run_case
from edgecolour.harness.worker_pools import InlinePool
from edgecolour.maintainers.sensitivity.static_code.faults import Style
from edgecolour.model import Case, Planted, Settings, Update
from edgecolour.subjects.blackbox import faults
from edgecolour.subjects.blackbox.answers import Change, Malformed
from edgecolour.subjects.blackbox.child import Allowance
from edgecolour.subjects.blackbox.drivers import Location
from edgecolour.subjects.blackbox.graph_inputs import Question
from edgecolour.subjects.blackbox.graph_outputs import colour_graph
from edgecolour.subjects.blackbox.graph_session import GraphRun
from edgecolour.subjects.blackbox.promise import Promise
from edgecolour.subjects.blackbox.static_subject import StaticColourer
from edgecolour.subjects.blackbox.terms import Terms

_MOST_VERTICES = 14

_Edges = list[tuple[int, int]]


class Counted:
    """A function that is called in this process, and how often it has been."""

    used = False

    def __init__(self, function: Callable[..., Any]) -> None:
        self.function, self.calls = function, 0

    def call(self, question: Question, allowance: Allowance) -> list[Change]:
        """Colour a graph, with no limit on the time."""
        self.calls += 1
        try:
            return colour_graph(self.function, question)
        except Malformed as cause:
            raise faults.malformed(str(cause)) from None
        except Exception as error:
            raise faults.raised(type(error).__name__, str(error), "", ()) from None

    def output(self, fault: faults.Fault | None = None) -> tuple[str, ...]:
        """Return nothing."""
        return ()

    def close(self, failed: bool) -> None:
        """Do nothing."""


@dataclass(frozen=True)
class InProcess(StaticColourer):
    """The subject that the command line would make of a function, without the child process."""

    counted: Counted = Counted(list)  # noqa: RUF009

    @classmethod
    def of(cls, function: Callable[..., Any], style: Style) -> "InProcess":
        """Return a function under a style's options."""
        return cls(
            Location(("", ""), False, ""),
            Terms(promise=Promise.parse(style.promise), current_degree=True, graphs=style.graphs),
            hasty=True,
            takes=style.takes,
            corners=style.takes != "edges",
            counted=Counted(function),
        )

    def start(self, settings: Settings, planted: Sequence[Planted]) -> GraphRun:
        """Begin a run whose failure is not confirmed, as that would come after it."""
        return GraphRun(self, settings, self.caller, fresh=True)

    def caller(self, seed: int, fresh: bool) -> Counted:
        """Return the one copy."""
        return self.counted


def campaign(subject: InProcess, seed: int, most: int) -> int | None:
    """Return the calls that ``fuzz`` makes up to its first failure, its reruns included."""
    limit = Limit(first=True, shrinking=0, until=lambda: subject.counted.calls >= most)
    verdict = Campaign(Recipe(subject, subject.layers, seed)).run(InlinePool(), limit)
    return subject.counted.calls if verdict.found else None


def plain(subject: InProcess, seed: int, most: int) -> int | None:
    """Return the calls that it takes with shuffled G(n, p), for n from 2 to 14 and any p."""
    rng = random.Random(seed)
    while subject.counted.calls < most:
        n, chance = rng.randint(2, _MOST_VERTICES), rng.random()
        edges = [pair for pair in combinations(range(n), 2) if rng.random() < chance]
        edges = [(u, v) if rng.random() < 0.5 else (v, u) for u, v in edges]
        rng.shuffle(edges)
        if _fails(subject, n, edges):
            return subject.counted.calls
    return None


class _Done(BaseException):
    """Ends a run of Hypothesis at once."""


def with_hypothesis(subject: InProcess, seed: int, most: int) -> int | None:
    """Return the calls that it takes with the usual strategy: a list of distinct pairs."""
    found = []

    @strategies.composite
    def graphs(draw: strategies.DrawFn) -> tuple[int, _Edges]:
        n = draw(strategies.integers(2, _MOST_VERTICES))
        pairs = [(u, v) for u in range(n) for v in range(n) if u != v]
        # Left to itself, a list has about five items, which would make too weak a rival.
        size = draw(strategies.integers(0, len(pairs) // 2))
        edges = strategies.sampled_from(pairs)
        return n, draw(strategies.lists(edges, min_size=size, max_size=size, unique_by=frozenset))

    @hypothesis.seed(seed)
    @hypothesis.settings(
        max_examples=10 * most,
        database=None,
        deadline=None,
        phases=[hypothesis.Phase.generate],
        suppress_health_check=list(hypothesis.HealthCheck),
    )
    @hypothesis.given(graphs())
    def search(graph: tuple[int, _Edges]) -> None:
        if _fails(subject, *graph):
            found.append(subject.counted.calls)
        if found or subject.counted.calls >= most:
            raise _Done

    with suppress(_Done):
        search()
    return found[0] if found else None


def _fails(subject: InProcess, n: int, edges: _Edges) -> bool:
    if subject.terms.graphs == "bipartite":
        edges = [(u, v) for u, v in edges if (u + v) % 2]
    settings = Settings.of("colourer", "paper", n=n, max_degree=n - 1)
    case = Case(settings, updates=tuple(Update(True, u, v) for u, v in edges))
    return run_case(case, replace(subject, reruns=False)).failure is not None


TESTERS = {"edgecolour": campaign, "plain": plain, "hypothesis": with_hypothesis}
