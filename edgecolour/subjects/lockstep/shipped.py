"""Lockstep, joined by the code that programs really run: the untraced core and the library."""

from collections.abc import Callable, Sequence
from functools import partial
from types import ModuleType
from typing import Any

from edgecolour.harness.subject import Blame, Result
from edgecolour.model import Outcome, Planted, Settings, Tally, Update, Violation
from edgecolour.model.wording import describe_edge
from edgecolour.subjects.lockstep.colliding_rows import colours_under_collisions
from edgecolour.subjects.lockstep.costs import Costs
from edgecolour.subjects.lockstep.large_constants import compare_constants
from edgecolour.subjects.lockstep.library_client import Client, Expected, WrongAnswer
from edgecolour.subjects.lockstep.library_interrupts import check_interrupts
from edgecolour.subjects.lockstep.library_limits import check_limits
from edgecolour.subjects.lockstep.library_programs import check_whole_graph, clients, serves
from edgecolour.subjects.lockstep.library_saves import check_saves
from edgecolour.subjects.lockstep.path_ends import check_path_ends
from edgecolour.subjects.lockstep.session import Lockstep
from edgecolour.subjects.lockstep.start_states import check_refusals

#: Each update pays for auditing this many edges of the library. Audits that are further apart
#: than lockstep's let ``extend`` have long runs, and let a copy live for a while.
_AUDITED_EDGES_PER_UPDATE = 2

#: The library sits out the rest of a case that skips more vertex numbers than this at once.
_MOST_SKIPPED = 100_000

#: Uncompiled code replays a stream up to this length.
_MOST_REPLAYED = 400


class Shipped(Lockstep):
    """A run in which the library, if it offers these settings, must answer as the reference."""

    def __init__(
        self,
        settings: Settings,
        planted: Sequence[Planted],
        packages: tuple[ModuleType, ModuleType],
        patience: float,
        costs: Costs,
        library: ModuleType,
        source: Callable[[], ModuleType],
    ) -> None:
        super().__init__(settings, planted, packages, patience, costs)
        self._reference, self._fast = packages
        self._start = settings, planted
        self._library, self._source = library, source
        self._stream: list[Update] = []
        self._expected = Expected()
        self._clients: list[Client] = []
        self._unread = 0
        self._tally["library"] = Tally()
        if serves(settings) and not planted:
            opened = partial(clients, library, self._reference, settings, self._expected)
            self._try(lambda: self._clients.extend(opened()))

    def apply(self, update: Update) -> None:
        """Apply one update everywhere, and check it."""
        super().apply(update)
        self._stream.append(update)
        outcome = self.answers.get("reference")
        if not self._clients or not isinstance(outcome, Outcome) or self.over:
            return
        self._expected.follow(update, outcome)
        if len(self._expected.introduced) > _MOST_SKIPPED:
            self._clients.clear()
            return
        self._unread += 1
        self._effort += len(self._clients)
        for client in self._clients:
            self._try(partial(client.update, update), client.habit)
        if self._unread * _AUDITED_EDGES_PER_UPDATE >= len(self._expected.colours):
            self._audit_library()
        self._tally["library"].checked += not self.over

    def finish(self) -> Result:
        """Check the untraced core and the functions on whole graphs, and end the run."""
        if self._unaudited and not self.over:
            self.audit()
        settings, stream = self._settings, self._stream
        self._compare_untraced(partial(self._fast.final_colours, *self._start, stream))
        if self._clients and settings.layer == "full" and len(stream) <= _MOST_REPLAYED:
            source = self._source()
            self._compare_untraced(partial(colours_under_collisions, source, settings, stream))
        if not self.over:
            self._check_last_graph()
        self._check("both", partial(compare_constants, self._reference, self._fast, repr(settings)))
        self._check("fast", partial(check_refusals, self._fast, settings, self.oracle.colours))
        self._check("fast", lambda: check_path_ends(self.engines["fast"], self.oracle.colours))
        if self._clients:
            self._audit_library()
            edges = list(self._expected.colours)
            self._try(partial(check_whole_graph, self._library, edges), "colours the last graph")
            self._try(partial(check_limits, self._library, edges), "tries the documented limits")
            self._try(partial(check_saves, self._library, edges), "loads saved colourings")
            self._try(partial(check_interrupts, self._library), "is interrupted")
        return super().finish()

    def _check_last_graph(self) -> None:
        check = partial(self.recorder.check_last_graph, self._reference, list(self.oracle.colours))
        self._ask(lambda side: check(), sides=("reference",))
        if self.recorder.violations and not self.failure:
            self._fail([Blame("reference", each) for each in self.recorder.violations], {})

    def _check(self, blamed: str, check: Callable[[], Violation | None]) -> None:
        if not self.over and (found := self._ask(lambda side: check(), 0, (blamed,)).get(blamed)):
            (self._tally | self.oracle.tally)[found.check].violated += 1
            self._fail([Blame(blamed, found)], {})

    def _audit_library(self) -> None:
        self._unread = 0
        for client in self._clients:
            self._try(client.audit, client.habit)

    def _try(self, action: Callable[[], None], habit: str = "opens a colouring") -> None:
        def answer(side: str) -> WrongAnswer | None:
            try:
                action()
            except WrongAnswer as wrong:
                return wrong
            return None

        if self.over:
            return
        work = self._expected.met + self._copies * self.updates
        if wrong := self._ask(answer, work, ("library",)).get("library"):
            self._tally["library"].violated += 1
            self._fail([Blame("library", wrong.violation(habit))], self.answers)

    def _compare_untraced(self, untraced: Callable[[], object]) -> None:
        if self.over:
            return
        answers = self._ask(lambda side: untraced(), 4 * self._effort, ("fast",))
        ours, theirs = self.oracle.colours, answers.get("fast")
        if self.failure or theirs == ours:
            self._tally["agreement"].checked += bool(ours) and not self.failure
            return
        # The untraced core may also have stopped, where the traced one went on.
        shown: Any = theirs if isinstance(theirs, dict) else {}
        differing = sorted(key for key in {*ours, *shown} if ours.get(key) != shown.get(key))
        argument = [
            f"After the last update {describe_edge(key)} has colour {ours.get(key)} in the "
            f"reference, and {shown.get(key)} in fast without tracing."
            for key in differing[:3]
        ]
        violation = Violation(
            "agreement",
            "untraced",
            "Without tracing, fast ends with other colours.",
            argument=("Tracing must change no colour.", *argument),
            edges=tuple(differing[:3]),
        )
        self._tally["agreement"].violated += 1
        self._fail([Blame("fast", violation)], self.answers)
