"""Three ways to look for a fault in a static colourer, under one judge, counted in calls."""

import random
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from itertools import combinations
from typing import Any

import hypothesis
from hypothesis import strategies

from edgecolour.harness.campaign.loop import Campaign, Limit
from edgecolour.harness.campaign.one_case import Recipe
from edgecolour.harness.subject import run_case
from edgecolour.harness.worker_pools import InlinePool
from edgecolour.maintainers.sensitivity.static_code.faults import Style
from edgecolour.model import Case, Settings, Update
from edgecolour.subjects.blackbox.judging.promise import Promise
from edgecolour.subjects.blackbox.judging.terms import Terms
from edgecolour.subjects.blackbox.local import local_function
from edgecolour.subjects.blackbox.static_subject import StaticColourer

_MOST_VERTICES = 14

_Edges = list[tuple[int, int]]


def subject_of(function: Callable[..., Any], style: Style) -> StaticColourer:
    """Return a function under a style's options, to be called in this process."""
    terms = Terms(promise=Promise.parse(style.promise), graphs=style.graphs)
    return local_function(function, terms, style.takes)


def _calls(subject: StaticColourer) -> int:
    assert subject.location.local, "only code in this process is counted"
    return subject.location.local.calls


def campaign(subject: StaticColourer, seed: int, most: int) -> int | None:
    """Return the calls that ``fuzz`` makes up to its first failure, its reruns included."""
    limit = Limit(first=True, shrinking=0, until=lambda: _calls(subject) >= most)
    verdict = Campaign(Recipe(subject, subject.layers, seed)).run(InlinePool(), limit)
    return _calls(subject) if verdict.found else None


def plain(subject: StaticColourer, seed: int, most: int) -> int | None:
    """Return the calls that it takes with shuffled G(n, p), for n from 2 to 14 and any p."""
    rng = random.Random(seed)
    while _calls(subject) < most:
        n, chance = rng.randint(2, _MOST_VERTICES), rng.random()
        edges = [pair for pair in combinations(range(n), 2) if rng.random() < chance]
        edges = [(u, v) if rng.random() < 0.5 else (v, u) for u, v in edges]
        rng.shuffle(edges)
        if _fails(subject, n, edges):
            return _calls(subject)
    return None


class _Done(BaseException):
    """Ends a run of Hypothesis at once."""


def with_hypothesis(subject: StaticColourer, seed: int, most: int) -> int | None:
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
            found.append(_calls(subject))
        if found or _calls(subject) >= most:
            raise _Done

    with suppress(_Done):
        search()
    return found[0] if found else None


def _fails(subject: StaticColourer, n: int, edges: _Edges) -> bool:
    if subject.terms.graphs == "bipartite":
        edges = [(u, v) for u, v in edges if (u + v) % 2]
    settings = Settings.of("colourer", "paper", n=n, max_degree=n - 1)
    case = Case(settings, updates=tuple(Update(True, u, v) for u, v in edges))
    return run_case(case, replace(subject, reruns=False)).failure is not None


TESTERS = {"edgecolour": campaign, "plain": plain, "hypothesis": with_hypothesis}
