"""The choice of ℓ, a and the step limit for ``practical``."""

import dataclasses
from collections.abc import Iterator
from typing import Any

from edgecolour.maintainers.bench import workloads
from edgecolour.maintainers.bench.measure import Row, Run, each, race, verify
from edgecolour.maintainers.bench.worst_case import ONE_STEP
from edgecolour.model import Case, Edge, Settings, Update, largest_degree


def _insertions(edges: list[Edge], **constants: Any) -> Case:
    n = 1 + max(map(max, edges))
    settings = Settings.of("colourer", n=n, max_degree=largest_degree(edges), **constants)
    return Case(settings, updates=tuple(Update(True, u, v) for u, v in edges))


def ell(run: Run) -> Iterator[Row]:
    """Fallbacks and recourse for other values of ℓ, a and the step limit."""
    shapes = [(16, 100)] if run.quick else [(3, 100_000), (16, 20_000), (128, 2000)]
    regular = [workloads.regular_graph(n, degree) for degree, n in shapes]
    real = list(workloads.real_graphs(run).values())
    cases = [_insertions(edges) for edges in regular + real]
    choices: list[dict[str, Any]] = [{"ell": 8}, {"ell": 32}, {}, {"ell": 1024}]
    for constants in [*choices, {"a": 8}, {"steps": 2}, {"ell": ONE_STEP}]:
        varied = [
            dataclasses.replace(case, settings=dataclasses.replace(case.settings, **constants))
            for case in cases
        ]
        timed = race(run.repeats, *map(workloads.replaying, varied))
        for edges, (_, graph) in zip(regular + real, timed, strict=True):
            verify(edges, graph.colouring({}), largest_degree(edges) + 1)
        fallbacks = [graph.layer.fallbacks for _, graph in timed]
        count = sum(map(len, regular + real))
        used = varied[0].settings
        name = f"ℓ = {used.ell}, a = {used.a}, {used.steps} steps"
        yield Row(
            "one-step Vizing"
            if used.ell == ONE_STEP
            else name
            if constants
            else f"{name} (practical)",
            sum(fallbacks),
            " fallbacks",
            f"regular graphs {', '.join(map(str, fallbacks[: len(regular)]))}; "
            f"{len(real)} real graphs {sum(fallbacks[len(regular) :])}; "
            f"{sum(graph.recourse for _, graph in timed) / count:.3f} recolourings and "
            f"{each(sum(seconds for seconds, _ in timed), count)} per edge",
        )
