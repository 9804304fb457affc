"""When no insertion can fall back. The bound is ours, and ``docs/oracle.md`` proves it."""

from edgecolour.model import Step
from edgecolour.oracle.constants import ChainRules
from edgecolour.oracle.faults import ChainFault
from edgecolour.oracle.shifts import step_edges


def points_too_near(max_degree: int) -> int:
    """Return the most extension points whose short second step comes near the first centre.

    >>> points_too_near(3)
    62
    """
    others = max_degree - 1
    within_two = 1 + max_degree * max_degree
    within_three = within_two + max_degree * others * others
    return within_three + within_two * others * (2 + (others - 1) * (others - 2))


def points_with_long_paths(max_degree: int, ell: int, edges: int) -> int:
    """Return the most extension points whose second path has more than ℓ edges."""
    return 2 * edges * max(max_degree - 1, (max_degree - 2) * (max_degree - 3)) // (ell + 1)


def check_fallback(step: Step, rules: ChainRules, edges: int) -> None:
    """Check that a colourer with so many coloured edges leaves room for a fallback."""
    near = points_too_near(rules.max_degree)
    long = points_with_long_paths(rules.max_degree, rules.ell, edges)
    left = rules.ell - near - long
    if rules.steps > 1 and 2 * left >= rules.a:
        raise ChainFault(
            "impossible_fallback",
            "cor:setfuse",
            "The insertion fell back, although a chain of two steps must exist.",
            f"The first path has ℓ = {rules.ell} extension points, and Δmax = {rules.max_degree}.",
            f"With {edges} coloured edges, at most {long} of them lead to a long path.",
            f"At most {near} lead to a short step within two edges of the centre <{step.centre}>.",
            f"So at least {left} end a chain in two steps, and the set needs only a/2 = "
            f"{rules.a}/2. (This bound is not the paper's.)",
            edges=step_edges(step)[:1],
        )
