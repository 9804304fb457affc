"""One case on a black box."""

from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace

from edgecolour.harness.subject import Blame, Failure, Result
from edgecolour.model import Edge, OutsideHypothesis, Settings, Update, Violation, edge
from edgecolour.model.outside_code import SIDE
from edgecolour.model.wording import describe_colours
from edgecolour.subjects.blackbox import pool
from edgecolour.subjects.blackbox.confirmation import confirmed
from edgecolour.subjects.blackbox.drivers import Driver, Request
from edgecolour.subjects.blackbox.faults import Fault
from edgecolour.subjects.blackbox.judge import Judge
from edgecolour.subjects.blackbox.rerun import Exchange, rerun
from edgecolour.subjects.blackbox.setup import Setup

#: What ``hash()`` and ``random`` are seeded with in the run, and in its rerun.
FIRST_SEED, SECOND_SEED = 1, 2

#: Each update pays for reading this many edges. So a colouring up to this size is read
#: after every update, and a larger one at intervals.
_EDGES_READ_PER_UPDATE = 300

#: A static function starts from nothing each time. Past this size it is called again once
#: the updates since the last call number a third of the edges.
_SMALL_STATIC_GRAPH = 100

_UPDATES_AHEAD = 256

#: Up to this size, exhaustive search also tells states apart by what was just deleted,
#: which finds what a deletion leaves behind. Beyond it, that would multiply the states.
_VERTICES_WITH_HISTORY = 3


class Run:
    """A session on the user's code. ``fresh`` asks for processes that have run no case."""

    def __init__(self, setup: Setup, settings: Settings, fresh: bool = False) -> None:
        self.failure: Failure | None = None
        self.outside: str | None = None
        self.effort = 0
        self._unfair = ""
        self._setup, self._settings, self._fresh = setup, settings, fresh
        self._judge = Judge(setup.terms, settings, setup.static)
        self._updates: list[Update] = []
        self._exchanges: list[Exchange] = []
        self._last_deletion: tuple[Edge, int | None] | None = None
        self._result: Result | None = None
        self._foreseen: Sequence[Update] = ()
        self._driver = pool.borrow(setup.location, FIRST_SEED, setup.loading, fresh)
        self._reused = self._driver.used
        self._ask(Request("start", setup.arguments(settings), True))

    @property
    def over(self) -> bool:
        """Whether the run has failed, or the reference has left the paper's hypotheses."""
        return self.failure is not None or self.outside is not None

    @property
    def colours(self) -> Mapping[Edge, int]:
        """The colouring as it is now. A colour prints as the user's own value."""
        self._catch_up()
        # Reading it may have ended the run, and a generator learns that only later.
        return defaultdict(int, self._judge.colours) if self.over else self._judge.colours

    split = colours

    def apply(self, update: Update) -> None:
        """Apply one update, and check the colouring if it is due."""
        self._updates.append(update)
        self.effort += 1
        pair = edge(update.u, update.v)
        self._last_deletion = None if update.insert else (pair, self._judge.colours.get(pair))
        try:
            self._judge.apply(update)
        except OutsideHypothesis as stop:
            self.outside = stop.reason
            return
        if not self._driver.unanswered:
            position = len(self._updates) - 1
            self._send(self._foreseen[position : position + _UPDATES_AHEAD] or [update])
        self._receive()

    def foresee(self, updates: Sequence[Update]) -> None:
        """Learn the whole stream, so that the code can work ahead. Read ``colours`` last."""
        self._foreseen = updates

    def state(self) -> Hashable:
        """Return the colouring. Nothing more can be seen."""
        recent = self._last_deletion if self._settings.n <= _VERTICES_WITH_HISTORY else None
        return tuple(sorted(self.colours.items())), recent

    def finish(self) -> Result:
        """Read what has not been, run it all again, and let the process go."""
        if self._result is None:
            self._catch_up()
            self._give_back(FIRST_SEED, self._driver)
            if not self.over and self._setup.reruns and not self._setup.terms.randomised:
                self._rerun()
            self._result = self._outcome()
            if not self._fresh:
                self._result = confirmed(self._setup, self._result, self._reused, self._afresh)
        return self._result

    def _send(self, updates: Sequence[Update]) -> None:
        """Ask for the update that the judge has just noted, and for some after it."""
        size, unread = len(self._judge.graph.edges), len(self._judge.unread)
        requests: list[Request] = []
        for insert, u, v in updates:
            if requests:
                size += 1 if insert else -1
                unread = 1 if requests[-1].read else unread + 1
            requests.append(
                Request("insert" if insert else "delete", (u, v), self._due(size, unread))
            )
        self._driver.send(requests)

    def _due(self, size: int, unread: int) -> bool:
        if self._setup.every_update:
            return True
        if self._setup.static:
            return size <= _SMALL_STATIC_GRAPH or 3 * unread >= size
        return unread * _EDGES_READ_PER_UPDATE >= size

    def _catch_up(self) -> None:
        if self._judge.unread and not self.over:
            self._ask(Request("read", None, True))

    def _ask(self, request: Request) -> None:
        self._driver.send([request])
        self._receive()

    def _receive(self) -> None:
        request = self._driver.unanswered[0]
        judge, size = self._judge, len(self._judge.graph.edges)
        # Building the object may take time for each vertex.
        allowance = self._setup.allowance(self._settings.n if request.verb == "start" else size)
        unread = len(judge.unread)
        try:
            changes = self._driver.receive(allowance)
        except Fault as fault:
            judge.tally[fault.violation.check].violated += 1
            printed = self._driver.output(None if self._setup.short else fault)
            self._fail([fault.violation], {}, printed, unread)
            return
        judge.tally["crash"].checked += 1
        judge.tally["budget"].checked += 1
        self._exchanges.append(Exchange(len(self._updates), request, allowance, changes))
        if not request.read:
            return
        self.effort += size // (5 if self._setup.static else 20 if self._setup.terms.splits else 40)
        if violations := judge.read(changes):
            new = describe_colours((pair, judge.colours[pair]) for pair in judge.changed)
            values = {SIDE: (f"new colours: {new}",)}
            if self._setup.terms.lockstep:
                expected = describe_colours(sorted(judge.expected.items()))
                values["reference"] = (f"new colours: {expected}",)
            if unread > 1:
                note = (
                    f"This answer follows {unread:,} updates, and any of them may be the cause: "
                    "--every-update checks each."
                )
                violations[0] = replace(violations[0], argument=(note, *violations[0].argument))
            self._fail(violations, values, self._driver.output(), unread)

    def _fail(
        self,
        violations: Sequence[Violation],
        values: Mapping[str, tuple[str, ...]],
        output: tuple[str, ...],
        unread: int,
    ) -> None:
        if unfair := self._judge.unfairness():
            self.outside, self._unfair = unfair
            for tally in self._judge.tally.values():
                tally.violated = 0
            return
        blames = tuple(Blame(SIDE, each) for each in violations)
        printed = {f"{SIDE} printed": output} if output else {}
        terms = self._setup.terms
        known = unread == 1 and not (terms.splits or terms.lockstep)
        before = self._judge.before() if known else None
        self.failure = Failure(len(self._updates), blames, {**values, **printed}, before=before)

    def _give_back(self, seed: int, driver: Driver) -> None:
        pool.give_back(
            self._setup.location,
            seed,
            driver,
            self._setup.loading,
            bool(self.failure or self._unfair),
        )

    def _rerun(self) -> None:
        driver = pool.borrow(self._setup.location, SECOND_SEED, self._setup.loading, self._fresh)
        self._reused |= driver.used
        tally = self._judge.tally["determinism"]
        if found := rerun(driver, self._exchanges):
            tally.violated += 1
            self.failure = Failure(found[0], (Blame(SIDE, found[1]),))
        else:
            tally.checked += sum(each.request.read for each in self._exchanges[1:])
        self._give_back(SECOND_SEED, driver)

    def _afresh(self) -> Result:
        again = Run(self._setup, self._settings, fresh=True)
        for update in self._updates:
            if not again.over:
                again.apply(update)
        return again.finish()

    def _outcome(self) -> Result:
        judge = self._judge
        return Result(
            updates=len(self._updates),
            effort=self.effort,
            checks=judge.tally,
            probes=judge.probes,
            failure=self.failure,
            outside=self.outside,
            colours=dict(judge.colours),
            unfair=self._unfair,
            sightings=judge.sightings,
        )
