"""The two implementations as a subject."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

from edgecolour.harness.subject import Failure, Result, Session, Subject
from edgecolour.harness.worker import Worker
from edgecolour.model import LAYERS, PLANTABLE, PROBES, Case, Planted, Settings
from edgecolour.subjects.library.subject import Library
from edgecolour.subjects.lockstep.costs import Costs, ways_needed
from edgecolour.subjects.lockstep.projection import projections
from edgecolour.subjects.lockstep.shipped import Shipped
from edgecolour.subjects.lockstep.slowness import excused
from edgecolour.subjects.mutants.loader import load_fast_source, load_pair

#: The work budget while a hang is shrunk.
SHORT_PATIENCE = 0.05

#: A campaign enlarges one case in this many. The slower that is, the rarer, except that cases
#: with marking are few to begin with.
_ENLARGED_EVERY = {"colourer": 20, "two-splitter": 32, "splitter": 20, "hierarchy": 32, "full": 32}
_ENLARGED_EVERY_WITH_MARKING = 2

#: It enlarges in each way only in every so many blocks of cases, so the slow ways run rarely.
_WAY_EVERY = {
    "larger_graph": 1,
    "longer_paths": 1,
    "longer_paths_in_leaf": 2,
    "higher_degree": 3,
    "longer_history": 7,
}
_CASES_PER_BLOCK = 32


@dataclass(frozen=True)
class Pair(Subject):
    """The reference, fast and the library on top of it, in lockstep under the oracle.

    Attributes:
        mutant: The name of a mistake to make in one of them, or both.
        uncompiled: Whether to run fast from its source even if it is compiled.
        patience: The work budget of an update on a small graph, in processor seconds.
        enlarged: Whether a case is also run at larger sizes, to see how its cost grows.
        ways: The ways in which it may be.
        case_number: Its place in a campaign, which enlarges only some cases. 0 is always one.
        first: As in :class:`Library`.
    """

    mutant: str | None = None
    uncompiled: bool = False
    patience: float = 2.0
    enlarged: bool = True
    ways: tuple[str, ...] = tuple(_WAY_EVERY)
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
        enlarged = self.enlarged and self.ways and self.case_number % every == 0
        source = load_fast_source(self.mutant) if enlarged else None
        costs = Costs(settings, planted, source, self.ways)
        return Shipped(settings, planted, pair, costs, library)

    def options(self) -> dict[str, str | bool | None]:
        """Return the options that choose it."""
        return {"mutant": self.mutant, "uncompiled": self.uncompiled}

    def excused(self, result: Result) -> Result:
        """Let the naive reference run out of time, unless a mutant may have made it hang."""
        return result if self.mutant else excused(result)

    def for_case(self, number: int) -> "Pair":
        """Enlarge only some of a campaign's cases, and run the library's fixed checks once."""
        block = 1 + number // _CASES_PER_BLOCK
        ways = tuple(way for way in self.ways if block % _WAY_EVERY[way] == 0)
        return replace(self, ways=ways, case_number=number, first=number == 0)

    def for_shrinking(self, case: Case, failure: Failure) -> "Pair":
        """Shorten the work budget for a hang, and drop the checks that the failure cannot need."""
        patience = SHORT_PATIENCE if failure.check == "budget" else self.patience
        first = failure.blames[0].side == "library"
        return replace(self, patience=patience, ways=ways_needed(failure), first=first)

    def simpler_cases(self, case: Case, worker: Worker) -> list[Case]:
        """Return what single parts of a hierarchy were asked to do, each on its own layer."""
        if case.settings.layer in PLANTABLE or not case.settings.reference:
            return []
        return worker.call(partial(projections, case, self.start), if_lost=lambda loss: [])
