"""Items 3 and 4 of ``def:cVc``, which keep later steps away from earlier ones."""

from collections.abc import Sequence
from itertools import combinations

from edgecolour.model import Edge, Step
from edgecolour.oracle.colourings import Colouring
from edgecolour.oracle.faults import ChainFault
from edgecolour.oracle.shifts import step_edges


def check_spacing(colouring: Colouring, steps: Sequence[Step], new: Edge, wide: bool) -> None:
    """Check every pair of steps of the chain on a new edge, under one reading of item 4."""
    for (earlier, first), (later, second) in combinations(enumerate(steps, start=1), 2):
        first_span, second_span = {first.centre, *first.path}, {second.centre, *second.path}
        apart = later - earlier > 1
        if common := _near(colouring, new, first.centre) & second_span:
            rule = "near_centre"
            fact = f"is on step {later}, and within two edges of the centre <{first.centre}>"
            demand = "a path must stay more than two edges from every earlier centre"
        elif apart and (common := first_span & second_span):
            rule = "paths_meet"
            fact = f"is on the paths of steps {earlier} and {later}"
            demand = "only consecutive paths may share a vertex"
        elif apart and (common := _near(colouring, new, second.centre) & first_span):
            rule = "near_path"
            fact = f"is on step {earlier}, and within two edges of the centre <{second.centre}>"
            demand = "a centre must be more than two edges from every earlier path but the last"
        elif apart and wide and (common := _near(colouring, new, *first_span) & second_span):
            rule = "paths_near"
            fact = f"is on step {later}, and within two edges of the path of step {earlier}"
            demand = "under wide spacing only consecutive paths may come within two edges"
        else:
            continue
        raise ChainFault(
            rule,
            "def:cVc",
            f"Step {later} comes too close to step {earlier}.",
            f"<{min(common)}> {fact}.",
            f"But {demand}.",
            edges=dict.fromkeys(step_edges(first) + step_edges(second)),
        )


def _near(colouring: Colouring, new: Edge, *vertices: int) -> set[int]:
    """Return the vertices within two edges of some. The uncoloured new edge counts."""
    reached = set(vertices)
    for _ in range(2):
        across = new if reached.intersection(new) else ()
        reached = reached.union(across, *(colouring.at(each).values() for each in reached))
    return reached
