"""Chains that are just longer than the recourse that the code promises."""

from edgecolour.harness.generators.case_builder import CaseBuilder
from edgecolour.harness.generators.growing.chains import laid_fan, laid_path, path_with_knots

#: Every update is followed by a look at every edge, so the cost is the square of the length.
_LONGEST_PATH, _LONGEST_FAN = 2000, 24

#: A path is laid at about this degree.
DEGREE = 4


def high_recourse(builder: CaseBuilder) -> None:
    """Lay a two-coloured path that passes the limit, and make insertions that may swap it."""
    rng, limit = builder.rng, builder.subject.recourse_limit(DEGREE) or 0
    builder.size = min(_LONGEST_PATH, limit + rng.randint(4, 8 + limit // 4))
    builder.turn = rng.choice((0, builder.turn))
    builder.effort = max(builder.effort, 10_000 + 2 * builder.size**2)
    plays = [path_with_knots]
    can_lay = builder.layer == "colourer" or not builder.subject.planting
    if can_lay and builder.allowed(3) == 3:
        plays.append(laid_path)
    if (
        can_lay
        and builder.size <= _LONGEST_FAN
        and builder.allowed(builder.size + 3) > builder.size + 2
    ):
        plays.append(laid_fan)
    rng.choice(plays)(builder)


def share(limit: int) -> float:
    """Return how much of its weight the generator keeps. Long paths are slow, so they are rare."""
    return min(1, 64 / min(limit + 1, _LONGEST_PATH))
