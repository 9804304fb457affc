"""Cases under constants so large that rounding does not decide a threshold such as a/8 or η/2."""

from itertools import combinations

from edgecolour.harness.generators.case_builder import CaseBuilder
from edgecolour.harness.generators.colourer.multi_step_chains import weave
from edgecolour.harness.generators.growing.playing import disturb, shuffled
from edgecolour.harness.generators.splitters.surplus import at_rest, colour_count, resting_rule

_HUBS = 4


def large_a(builder: CaseBuilder) -> None:
    """One insertion whose search branches at about a/2 points of each path."""
    rng, a = builder.rng, builder.size
    builder.chosen = {"profile": "scaled", **builder.chosen}
    ell = rng.choice((2 + (a + 1) // 2, a, a * 3 // 2))
    weave(builder, (rng.choice((3, 3, 4)), ell, a, rng.choice((2, 3, 3, 4))), vertices=6 * a * a)


def large_eta(builder: CaseBuilder) -> None:
    """Stars whose surpluses are at the limit or just below it, and then edges between them."""
    rng, eta = builder.rng, builder.size
    builder.chosen = {"profile": "scaled", **builder.chosen}
    two = builder.layer == "two-splitter"
    t = 2 if two else rng.choice((2, 2, 3))
    degree = t * ((t - 1) * (eta if two else eta // 2) + _HUBS) + rng.randrange(t)
    settings = builder.settings(_HUBS + degree, degree, t=t, eta=eta, budget=100_000)
    t, cap = colour_count(settings), settings.max_degree or 1
    limit = int(cap + resting_rule(settings)[1]) // t
    split: dict[tuple[int, int], int] = {}
    for hub in range(_HUBS):
        # An edge between two hubs that spare different colours must add to a surplus.
        wanted = [colour for colour in range(1, t + 1) if colour != hub % t + 1]
        colours = [each for each in wanted for _ in range(limit - rng.choice((0, 0, 0, 1, 2)))]
        leaves = range(_HUBS, settings.n) if cap >= _HUBS else ()
        split.update(zip(((hub, leaf) for leaf in leaves), colours[:cap], strict=False))
    stream = builder.start(settings, at_rest(rng, settings, split))
    core = shuffled(rng, list(combinations(range(_HUBS), 2)))
    for u, v in core:
        stream.insert(u, v)
    disturb(builder, stream, core, 12)
