"""A variant's recourse, chains and surpluses, beside those of the paper's rule."""

from collections.abc import Iterator, Mapping
from typing import Any

from edgecolour.model import Outcome
from edgecolour.reference import ReferenceEngine

SIDES = ("variant", "paper")


def measurements(engine: ReferenceEngine, outcome: Outcome) -> Iterator[tuple[str, float]]:
    """Yield what one update did, by the name of each measure."""
    operations = outcome.operations
    yield "recourse", sum(len(each.writes) - each.insert for each in operations)
    parts: dict[Any, Any] = {}
    for operation in operations:
        if operation.chain:
            yield "chain_length", len(operation.writes)
            yield "chain_steps", len(operation.chain.steps)
            yield "fallbacks", int(operation.chain.fallback)
        elif operation.writes:
            # Only a vertex that an edge was given a colour at can have a larger surplus now.
            parts = parts or {part.address: part for part in engine.parts()}
            part = parts[operation.address]
            ends = {end for written, _ in operation.writes for end in written}
            scaled = (each for end in ends for each in part.scaled_surpluses(end).values())
            yield "surplus", max(scaled, default=0) / part.t


def comparison(measures: Mapping[str, Mapping[str, float]]) -> dict[str, dict[str, float]]:
    """Return each figure of the summary for both sides, from the ``measures`` of some runs."""
    figures = {
        "mean_recourse": ("recourse", "mean"),
        "largest_recourse": ("recourse", "largest"),
        "mean_chain_length": ("chain_length", "mean"),
        "largest_chain_length": ("chain_length", "largest"),
        "mean_chain_steps": ("chain_steps", "mean"),
        "fallbacks": ("fallbacks", "total"),
        "largest_surplus": ("surplus", "largest"),
        "left_hypothesis": ("left_hypothesis", "total"),
    }

    def value(measure: Mapping[str, float], kind: str) -> float:
        return round(measure["total"] / measure["count"] if kind == "mean" else measure[kind], 4)

    return {
        figure: {side: value(measures[f"{side} {name}"], kind) for side in SIDES}
        for figure, (name, kind) in figures.items()
        if all(f"{side} {name}" in measures for side in SIDES)
    }
