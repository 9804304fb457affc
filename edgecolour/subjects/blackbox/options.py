"""The options that would put the same code under the same test again."""

import shlex
from typing import Any

from edgecolour.subjects.blackbox.judging.promise import USUAL_PROMISE
from edgecolour.subjects.blackbox.setup import BY_OPTION, DEFAULT_MEGABYTES, DEFAULT_SECONDS, Setup


def options_of(setup: Setup, whole_graphs: bool) -> dict[str, Any]:
    """Return each option by its keyword. Those that need not be given are false."""
    terms, words = setup.terms, setup.location.words
    interface, limits = setup.interface, setup.limits
    usual = USUAL_PROMISE[terms.multigraph]
    plain = terms.layer == "colourer" and not terms.eps and terms.promise == usual
    program = "impl_once" if setup.location.once else "impl_cmd"
    # A function that takes edges has the options that it always had, so its campaigns resume.
    takes = interface.takes != "edges" or interface.told_by == BY_OPTION
    corners = whole_graphs and (setup.location.program or interface.takes != "edges")
    implied = terms.layer == "full" or (
        interface.static and "max_degree" not in interface.parameters
    )
    return {
        program: setup.location.program and shlex.join(words),
        "impl": not setup.location.program and ":".join(words),
        "layer": (terms.layer != "colourer" or "eta" in interface.parameters) and terms.layer,
        "promise": not (plain or terms.splits) and str(terms.promise),
        "eps": terms.eps and str(terms.eps),
        "current_degree": terms.current_degree and not implied,
        "randomised": terms.randomised,
        "lockstep": terms.lockstep is not None,
        "profile": terms.lockstep,
        "time_limit": limits.seconds != DEFAULT_SECONDS and str(limits.seconds),
        "memory_limit": limits.megabytes != DEFAULT_MEGABYTES and str(limits.megabytes),
        "no_deletions": not terms.deletions,
        "recourse": terms.recourse and str(terms.recourse),
        "growth": terms.growth and str(terms.growth),
        "every_update": setup.every_update and not terms.recourse,
        "takes": takes and interface.takes,
        "graphs": terms.graphs != "any" and terms.graphs,
        "multigraph": terms.multigraph,
        "first_colour": terms.first_colour is not None and str(terms.first_colour),
        "corners": terms.corners and not corners,
        "no_corners": corners and not terms.corners,
    }
