"""The two implementations as a subject."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

from edgecolour.harness.subject import Failure, Subject
from edgecolour.harness.worker import Worker, WorkerLost
from edgecolour.model import LAYERS, PLANTABLE, PROBES, Case, Planted, Settings
from edgecolour.subjects.lockstep.projection import projections
from edgecolour.subjects.lockstep.session import Lockstep
from edgecolour.subjects.lockstep.shipped import Shipped
from edgecolour.subjects.mutants.loader import load_library, load_pair

#: The work budget while a hang is shrunk.
SHORT_PATIENCE = 0.05


@dataclass(frozen=True)
class Pair(Subject):
    """The reference, fast and the library on top of it, in lockstep under the oracle.

    Attributes:
        mutant: The name of a mistake to make in one of them, or both.
        uncompiled: Whether to run fast from its source even if it is compiled.
        patience: The work budget of an update on a small graph, in processor seconds.
    """

    mutant: str | None = None
    uncompiled: bool = False
    patience: float = 2.0

    layers = LAYERS
    planting = True
    probes = PROBES

    def start(self, settings: Settings, planted: Sequence[Planted]) -> Lockstep:
        """Begin a run."""
        pair = load_pair(self.mutant, self.uncompiled)
        library = load_library(self.mutant, self.uncompiled)
        return Shipped(settings, planted, pair, self.patience, library)

    def for_shrinking(self, case: Case, failure: Failure) -> "Pair":
        """Shorten the work budget for a hang."""
        return replace(self, patience=SHORT_PATIENCE) if failure.check == "budget" else self

    def simpler_cases(self, case: Case, worker: Worker) -> list[Case]:
        """Return what single parts of a hierarchy were asked to do, each on its own layer."""
        if case.settings.layer in PLANTABLE:
            return []
        try:
            return worker.call(partial(projections, case, self.start))
        except WorkerLost:
            return []
