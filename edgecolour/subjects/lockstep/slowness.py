"""The reference is naive on purpose, so its own slowness must not pass for a fault."""

import math
from dataclasses import replace

from edgecolour.harness.subject import Result
from edgecolour.model import InputError, Settings, Tally
from edgecolour.reference.constants import given_or, paper_mu

#: The reference builds every copy in exact arithmetic, in time that is quadratic in their number.
_MOST_COPIES = 50_000

_MOST_MARKED = 2**15


def copies(settings: Settings) -> int:
    """Return about how many copies of the graph each update reaches. Refuse hopeless sizes."""
    leaf_degree = min(settings.max_degree or 0, settings.threshold or math.inf)
    if settings.marking and leaf_degree > _MOST_MARKED:
        raise InputError(
            "marking visits every pair of colours in each update, "
            f"so it takes max_degree up to {_MOST_MARKED:,}"
        )
    if settings.layer != "full":
        return 0
    mu = given_or(settings.mu, paper_mu(settings.eps))
    count = math.ceil(math.log(settings.n) / math.log1p(mu))
    if count > _MOST_COPIES:
        raise InputError(
            f"with n = {settings.n:,} and mu = {mu}, the scheduler keeps {count:,} copies of the "
            f"graph, and the reference can run only {_MOST_COPIES:,}: choose a larger eps or mu"
        )
    return count


def excused(result: Result) -> Result:
    """Return the result of a user's file, with no verdict if only the reference ran out of time."""
    blames = result.failure.blames if result.failure else ()
    if not blames or any((side, each.check) != ("reference", "budget") for side, each in blames):
        return result
    return replace(
        result,
        failure=None,
        checks=result.checks | {"budget": Tally()},
        outside="too slow for the reference",
        unfair=f"the reference, which is naive, ran out of time at update {result.updates:,}.",
    )
