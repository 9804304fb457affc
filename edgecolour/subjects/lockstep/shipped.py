"""Lockstep, joined by the code that programs really run: the untraced core and the library.

Every case ends with these checks, where they apply:

- Fast runs it again without tracing, as the library does, and must end with the same colours.
- Fast's trees must know the far end of each path, and it must reject an illegal start state.
- Both sides evaluate the paper's constants at one drawn point, with n up to 2^25 and Δmax up to
  2^130.
- If the last graph is small, the reference's static algorithm of §2.1 must colour it within its
  bounds.
"""

from collections.abc import Iterable, Sequence
from functools import partial
from types import ModuleType

from edgecolour.harness.crashes import crash
from edgecolour.harness.subject import Blame, Result
from edgecolour.model import Case, Outcome, OutsideHypothesis, Planted, Settings, Tally, Update
from edgecolour.subjects.library.answers import Step, step
from edgecolour.subjects.library.checks import Scope
from edgecolour.subjects.library.programs import Programs, serves
from edgecolour.subjects.library.subject import Library
from edgecolour.subjects.lockstep.costs import Costs
from edgecolour.subjects.lockstep.large_constants import compare_constants
from edgecolour.subjects.lockstep.path_ends import check_path_ends
from edgecolour.subjects.lockstep.session import Lockstep
from edgecolour.subjects.lockstep.start_states import check_refusals
from edgecolour.subjects.lockstep.untraced import check_untraced


class Shipped(Lockstep):
    """A run in which the library, if it offers these settings, must answer as the reference."""

    def __init__(
        self,
        settings: Settings,
        planted: Sequence[Planted],
        packages: tuple[ModuleType, ModuleType],
        costs: Costs,
        library: Library,
    ) -> None:
        super().__init__(settings, planted, packages, library.patience, costs)
        self._reference, self._fast = packages
        self._planted = tuple(planted)
        self._stream: list[Update] = []
        self._library, self._programs = library, Programs()
        self._tally["library"] = Tally()
        if serves(settings) and not planted:
            opening = partial(self._programs.open, library.package(), self._reference, settings)
            self._check_library([step("opens a colouring", opening)])

    def apply(self, update: Update) -> None:
        """Apply one update everywhere, and check it."""
        super().apply(update)
        self._stream.append(update)
        outcome = self.answers.get("reference")
        if self._programs.clients and isinstance(outcome, Outcome) and not self.over:
            self._check_library(self._programs.follow(update, outcome))
            self._effort += len(self._programs.clients)
            self._tally["library"].checked += bool(self._programs.clients) and not self.failure

    def finish(self) -> Result:
        """Run the last checks of both sides and of the library, and end the run."""
        if self._unaudited and not self.over:
            self.audit()
        if not self.over:
            self._check_sides()
        following = bool(self._programs.clients) and not self.over
        if following:
            self._check_library(self._programs.audits())
        scopes = (Scope.ANY_GRAPH, Scope.SMALL_GRAPH) if following else ()
        edges = list(self._programs.expected.colours)
        self._check_library(self._library.last_checks(edges, *scopes))
        return super().finish()

    def _check_sides(self) -> None:
        """Look for faults that leave the colours of each traced update right."""
        settings, colours = self._settings, self.oracle.colours
        case = Case(settings, self._planted, tuple(self._stream))
        self._check("fast", partial(check_untraced, self._fast, case, colours), 4 * self._effort)
        self._tally["agreement"].checked += bool(colours) and not self.failure
        last_graph = partial(self.recorder.check_last_graph, self._reference, list(colours))
        self._check("reference", last_graph)
        if self.recorder.violations and not self.failure:
            self._fail([Blame("reference", each) for each in self.recorder.violations], {})
        self._check("both", partial(compare_constants, self._reference, self._fast, repr(settings)))
        self._check("fast", partial(check_refusals, self._fast, settings, colours))
        self._check("fast", partial(check_path_ends, self.engines["fast"], colours))

    def _check_library(self, steps: Iterable[Step]) -> None:
        for each in steps:
            self._check("library", each, self._programs.expected.met + self._copies * self.updates)

    def _check(self, blamed: str, check: Step, extra_edges: int = 0) -> None:
        """Run a check under the work budget, unless the run has failed."""
        if self.failure:
            return
        if found := self._ask(lambda side: check(), extra_edges, (blamed,)).get(blamed):
            violation = crash(found) if isinstance(found, OutsideHypothesis) else found
            (self._tally | self.oracle.tally).get(violation.check, Tally()).violated += 1
            self._fail([Blame(blamed, violation)], self.answers)
