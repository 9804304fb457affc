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
        plays += [churn.swinging] * 3
    else:
        plays += [long_chains.long_paths, long_chains.long_fans]
    play = rng.choice(plays)
    if rng.random() < 0.7 and play is not large_degree_bounds.hubs:
        constants |= {"ell": rng.choice((1, 2, 3, 4)), "steps": rng.randint(1, 3)}
    # In the full layer an update costs as much as there are copies.
    builder.effort *= 8 if builder.layer == "full" else 3
    builder.chosen = constants | dict(builder.chosen)
    play(builder)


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
