"""Fast without tracing, as the library runs it, must end with the colours of the traced run."""

from collections.abc import Mapping
from types import ModuleType

from edgecolour.model import Case, Edge, OutsideHypothesis, Violation
from edgecolour.model.wording import describe_edge


def check_untraced(fast: ModuleType, case: Case, colours: Mapping[Edge, int]) -> Violation | None:
    """Run a case again without tracing, and compare its last colours with the reference's."""
    try:
        shown = fast.final_colours(case.settings, case.planted, case.updates)
    except OutsideHypothesis:
        shown = {}
    else:
        if shown == colours:
            return None
    differing = sorted(key for key in {*colours, *shown} if colours.get(key) != shown.get(key))
    argument = [
        f"After the last update {describe_edge(key)} has colour {colours.get(key)} in the "
        f"reference, and {shown.get(key)} in fast without tracing."
        for key in differing[:3]
    ]
    return Violation(
        "agreement",
        "untraced",
        "Without tracing, fast ends with other colours.",
        argument=("Tracing must change no colour.", *argument),
        edges=tuple(differing[:3]),
    )
