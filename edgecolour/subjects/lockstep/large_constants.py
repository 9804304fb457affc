"""Compare the constants that the two sides derive, at sizes that no case can have."""

import random
from collections.abc import Iterator
from fractions import Fraction
from importlib import import_module
from types import ModuleType
from typing import Any

from edgecolour.model import Settings, Violation


def compare_constants(reference: ModuleType, fast: ModuleType, seed: str) -> Violation | None:
    """Evaluate the paper's formulas on both sides at one drawn point, and name a difference."""
    rng = random.Random(seed)
    n = max(1, 2 ** rng.randint(0, 25) + rng.choice((-1, 0, 1)))
    degree = rng.randint(1, 2 ** rng.choice((2, 10, 30, 60, 90, 130)))
    eps = Fraction(rng.randint(1, 20), 20)
    ours, theirs = (import_module(f"{side.__name__}.constants") for side in (reference, fast))
    for name, left, right in _values(ours, theirs, rng, n, degree, eps):
        if left != right:
            argument = (
                f"Under the paper's formulas, let n = {n}, Δmax = {degree} and ε = {eps}.",
                f"For {name} the reference derives {left}, and fast derives {right}.",
            )
            return Violation("agreement", "constants", f"The two differ on {name}.", "", argument)
    return None


def _values(
    ours: Any, theirs: Any, rng: random.Random, n: int, degree: int, eps: Fraction
) -> Iterator[tuple[str, object, object]]:
    # Fast caps the paper's ℓ, which no path reaches, so both are given one.
    ell, small, t = rng.randint(1, 2**30), rng.randint(1, 3), rng.randint(2, 9)
    settings = Settings.of("full", "paper", n=n, eps=eps, ell=ell)
    chains = ours.chain_constants(n, small, ell)[1:4]
    yield (
        f"ℓ, a and the steps at Δmax = {small}",
        chains,
        theirs.chain_constants(settings, small)[:3],
    )
    split = ours.split_constants(n, degree, t, eps)[1:4]
    yield (
        "t, η and Round-Robin's width",
        split,
        theirs.split_constants(settings, degree, t, eps)[:3],
    )
    yield "the threshold", ours.paper_threshold(n, eps), theirs.threshold(settings, eps)
    levels, plan = (
        ours.initialize_parameters(n, degree, eps),
        theirs.plan_hierarchy(settings, degree, eps),
    )
    yield "each level's degree bound", levels.bounds, plan.bounds
    splits = [
        ours.split_constants(n, bound, t, levels.slack)[1:4]
        for bound, t in zip(levels.bounds, levels.splits, strict=False)
    ]
    yield "each level's t, η and width", splits, [each[:3] for each in plan.splits]
    thresholds = ours.scheduler_thresholds(min(n, 3000), ours.paper_mu(max(eps, Fraction(1, 2))))
    ladder = theirs.Ladder(Settings.of("full", "paper", n=n, eps=max(eps, Fraction(1, 2))))
    powers = tuple(map(ladder.power, range(1, len(thresholds) + 1)))
    yield "the scheduler's thresholds", thresholds, powers
