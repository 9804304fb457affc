"""Streams under the settings that the public library runs."""

from collections import deque
from collections.abc import Callable
from typing import Any

from edgecolour.harness.generators.case_builder import CaseBuilder
from edgecolour.harness.generators.colourer import long_chains
from edgecolour.harness.generators.general import churn, graph_families, large_degree_bounds

_Play = Callable[[CaseBuilder], None]


def library(builder: CaseBuilder) -> None:
    """Another generator's stream under ``practical``, often with chains cut short."""
    rng = builder.rng
    constants: dict[str, Any] = {"profile": "practical"}
    plays: list[_Play] = [
        arrivals,
        churn.saturated,
        churn.reinsertion,
        graph_families.dense,
        large_degree_bounds.hubs,
    ]
    if builder.layer == "full":
        constants["eps"] = rng.choice(("1/2", "1/2", "1", "1", "9/10", "1/3", "1/5"))
        plays += [churn.swinging] * 2 + [crowded] * 4
    else:
        plays += [long_chains.long_paths, long_chains.long_fans]
    play = rng.choice(plays)
    if play is crowded:
        # So that the visible copy has few colours to spare.
        constants["eps"] = rng.choice(("1/3", "1/5", "1/5", "1/8"))
    if rng.random() < 0.7 and play is not large_degree_bounds.hubs:
        constants |= {"ell": rng.choice((1, 2, 3, 4)), "steps": rng.randint(1, 3)}
    # In the full layer an update costs as much as there are copies.
    builder.effort *= 6 if builder.layer == "full" else 2
    builder.chosen = constants | dict(builder.chosen)
    play(builder)


def crowded(builder: CaseBuilder) -> None:
    """A nearly complete graph of low degree. Only there does the visible copy need chains."""
    degree = builder.rng.choice((3, 4, 4, 5, 5, 6))
    builder.effort *= 2
    stream = builder.open(degree + builder.rng.choice((2, 3, 4, 6, 8)), degree)
    churn.saturate(stream)
    long_chains.press(stream, lambda fan, path: fan + path)


def arrivals(builder: CaseBuilder) -> None:
    """A window of edges over vertices that arrive in the order of their numbers, and leave."""
    rng = builder.rng
    stream = builder.open(rng.choice((12, 40, 150)), min(builder.degree(), 6))
    reach, width, met = rng.randint(3, 10), rng.choice((2, 5, 15, 40)), 0
    live: deque[tuple[int, int]] = deque()
    for _ in range(3000):
        u = met if rng.random() < 0.2 else rng.randint(max(0, met - reach), met)
        after = max(met, u + 1)
        v = rng.randint(max(0, after - reach), after)
        if stream.insert(u, v):
            met = min(stream.n - 1, max(after, v + 1))
            live.append((u, v))
        elif live and rng.random() < 0.2:
            stream.delete(*live.pop())
        if len(live) > width:
            stream.delete(*live.popleft())
