"""Find out whether a small case fails because of a setting, which its updates would not show."""

from collections.abc import Callable

from edgecolour.harness.reach import reach_of
from edgecolour.harness.shrink.editing import relabelled, vertices_of, with_settings
from edgecolour.model import Case

#: Code often needs a spare colour or vertex to go wrong, and that is no news.
_USUAL_SPARE = 3


def causes(case: Case, passes: Callable[[Case], bool]) -> tuple[str, ...]:
    """Return, as words, each size beyond what the case needs without which it passes."""
    settings, reached, used = case.settings, reach_of(case), vertices_of(case)
    degree, top = max(1, reached["degree"]), reached["vertex_number"]
    tight = []
    # A planted colouring needs its palette.
    if (settings.max_degree or 0) > degree + _USUAL_SPARE and not case.planted:
        tight.append(
            (f"max_degree {settings.max_degree:,}", with_settings(case, max_degree=degree))
        )
    if settings.n > top + 1 + _USUAL_SPARE:
        tight.append((f"n {settings.n:,}", with_settings(case, n=top + 1)))
    elif top >= len(used) + _USUAL_SPARE:
        packed = relabelled(case, {vertex: place for place, vertex in enumerate(used)})
        tight.append((f"vertex numbers up to {top:,}", with_settings(packed, n=len(used))))
    return tuple(words for words, without in tight if passes(without))
