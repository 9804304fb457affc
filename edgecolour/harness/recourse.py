"""How many other edges the updates of dynamic code recolour."""

from dataclasses import dataclass, replace

from edgecolour.formats import format_case
from edgecolour.model import Case


@dataclass(slots=True)
class Recourse:
    """The recourse of one run, or of many.

    Attributes:
        updates: How many were measured. That takes the colouring just before and just after.
        position: In one run, the first update with the largest recourse.
        stream: Over many runs, a case file that ends with the largest.
    """

    updates: int = 0
    total: int = 0
    largest: int = 0
    position: int = 0
    stream: str = ""

    def add(self, run: "Recourse", case: Case) -> None:
        """Add a run of a case. Of two streams with the same recourse, the shorter is kept."""
        self.updates += run.updates
        self.total += run.total
        if run.largest and (run.largest, -run.position) > (self.largest, -self.position):
            self.largest, self.position = run.largest, run.position
            comment = f"The last update recolours {run.largest:,} of the other edges."
            cut = replace(case, updates=case.updates[: run.position], comments=(comment,))
            self.stream = format_case(cut)
