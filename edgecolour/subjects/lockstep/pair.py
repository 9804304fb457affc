"""The two implementations as a subject."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

from edgecolour.harness.subject import Failure, Session, Subject
from edgecolour.harness.worker import Worker
from edgecolour.model import LAYERS, PLANTABLE, PROBES, Case, Planted, Settings
from edgecolour.subjects.library.subject import Library
from edgecolour.subjects.lockstep.costs import Costs, needs_enlarging
from edgecolour.subjects.lockstep.projection import projections
from edgecolour.subjects.lockstep.shipped import Shipped
from edgecolour.subjects.mutants.loader import load_fast_source, load_pair

#: The work budget while a hang is shrunk.
SHORT_PATIENCE = 0.05

#: A campaign enlarges one case in this many. The dearer that is, the rarer, except that cases
#: with marking are few to begin with.
_ENLARGED_EVERY = {"colourer": 16, "two-splitter": 16, "splitter": 16, "hierarchy": 32, "full": 32}
_ENLARGED_EVERY_WITH_MARKING = 2


@dataclass(frozen=True)
class Pair(Subject):
    """The reference, fast and the library on top of it, in lockstep under the oracle.

    Attributes:
        mutant: The name of a mistake to make in one of them, or both.
        uncompiled: Whether to run fast from its source even if it is compiled.
        patience: The work budget of an update on a small graph, in processor seconds.
        enlarged: Whether a case is also run at larger sizes, to see how its cost grows.
        case_number: Its place in a campaign, which enlarges only some cases. 0 is always one.
        first: As in :class:`Library`.
    """

    mutant: str | None = None
    uncompiled: bool = False
    patience: float = 2.0
    enlarged: bool = True
    case_number: int = 0
    first: bool = True

    layers = LAYERS
    planting = True
    probes = PROBES

    def start(self, settings: Settings, planted: Sequence[Planted]) -> Session:
        """Begin a run."""
        pair = load_pair(self.mutant, self.uncompiled)
        library = Library(self.mutant, self.uncompiled, self.patience, self.first)
        if not settings.reference:
            return library.start(settings, planted)
        every = _ENLARGED_EVERY[settings.layer]
        if settings.marking and settings.layer == "colourer":
            every = _ENLARGED_EVERY_WITH_MARKING
        enlarged = self.enlarged and self.case_number % every == 0
        costs = Costs(settings, planted, load_fast_source(self.mutant) if enlarged else None)
        return Shipped(settings, planted, pair, costs, library)

    def options(self) -> dict[str, str | bool | None]:
        """Return the options that choose it."""
        return {"mutant": self.mutant, "uncompiled": self.uncompiled}

    def for_case(self, number: int) -> "Pair":
        """Enlarge only some of a campaign's cases, and run the library's fixed checks once."""
        return replace(self, case_number=number, first=number == 0)

    def for_shrinking(self, case: Case, failure: Failure) -> "Pair":
        """Shorten the work budget for a hang, and drop the checks that the failure cannot need."""
        patience = SHORT_PATIENCE if failure.check == "budget" else self.patience
        first = failure.blames[0].side == "library"
        return replace(self, patience=patience, enlarged=needs_enlarging(failure), first=first)

    def simpler_cases(self, case: Case, worker: Worker) -> list[Case]:
        """Return what single parts of a hierarchy were asked to do, each on its own layer."""
        if case.settings.layer in PLANTABLE or not case.settings.reference:
            return []
        return worker.call(partial(projections, case, self.start), if_lost=lambda loss: [])
