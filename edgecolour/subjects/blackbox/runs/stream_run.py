"""One case on code that is asked for its colours as the updates go by."""

from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace
from itertools import chain

from edgecolour.model import Edge, OutsideHypothesis, Settings, Update, Violation, edge
from edgecolour.model.outside_code import SIDE
from edgecolour.model.wording import describe_colours
from edgecolour.subjects.blackbox.drivers.driver import Request
from edgecolour.subjects.blackbox.drivers.faults import Fault
from edgecolour.subjects.blackbox.host.answers import Change
from edgecolour.subjects.blackbox.host.graph_inputs import Question
from edgecolour.subjects.blackbox.judging.fairness import Unfair
from edgecolour.subjects.blackbox.runs.rerun import OF_A_STREAM, Exchange, rerun
from edgecolour.subjects.blackbox.runs.run import Run
from edgecolour.subjects.blackbox.setup import SECOND_SEED, Setup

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

#: After the whole stream, a rerun repeats its start on new objects, which shows state that they
#: share. A short one is repeated often, or a coin toss would pass half of its replays.
_REPEATED_REQUESTS = 40
_MOST_REPEATS = 12


class StreamRun(Run):
    """A session on dynamic code, or on a static function that is a splitter or in lockstep."""

    def __init__(self, setup: Setup, settings: Settings, fresh: bool = False) -> None:
        super().__init__(setup, settings, fresh)
        self._static = setup.interface.static
        self._exchanges: list[Exchange] = []
        self._reads = 0
        self._last_deletion: tuple[Edge, int | None] | None = None
        self._foreseen: Sequence[Update] = ()
        self._ask([Request("start", setup.arguments(settings), True)])

    @property
    def over(self) -> bool:
        """Whether the run has failed, or has reached a graph that is no fair test."""
        return self.failure is not None or self._unfair is not None

    @property
    def colours(self) -> Mapping[Edge, int]:
        self._catch_up()
        # Reading it may have ended the run, and a generator learns that only later.
        return defaultdict(int, self._judge.colours) if self.over else self._judge.colours

    def apply(self, update: Update) -> None:
        self._updates.append(update)
        self.effort += 1
        pair = edge(update.u, update.v)
        self._last_deletion = None if update.insert else (pair, self._judge.colours.get(pair))
        try:
            self._judge.apply(update)
        except OutsideHypothesis as stop:
            self._unfair = Unfair(stop.reason, "")
            return
        if self._static:
            self._ask(self._requests([update]))
        elif self._driver().unanswered:
            self._receive()
        else:
            position = len(self._updates) - 1
            ahead = self._foreseen[position : position + _UPDATES_AHEAD]
            self._ask(self._requests(ahead or [update]))

    def foresee(self, updates: Sequence[Update]) -> None:
        self._foreseen = updates

    def state(self) -> Hashable:
        """Return the colouring. Nothing more can be seen."""
        recent = self._last_deletion if self._settings.n <= _VERTICES_WITH_HISTORY else None
        return tuple(sorted(self.colours.items())), recent

    def _requests(self, updates: Sequence[Update]) -> list[Request]:
        """Return the requests for the update that the judge has just noted, and some after it."""
        size, unread = len(self._judge.stream.edges), len(self._judge.unread)
        requests: list[Request] = []
        for insert, u, v in updates:
            if requests:
                size += 1 if insert else -1
                unread = 1 if requests[-1].read else unread + 1
            requests.append(
                Request("insert" if insert else "delete", (u, v), self._due(size, unread))
            )
        return requests

    def _due(self, size: int, unread: int) -> bool:
        if self._setup.every_update:
            return True
        if self._static:
            return size <= _SMALL_STATIC_GRAPH or 3 * unread >= size
        return unread * _EDGES_READ_PER_UPDATE >= size

    def _catch_up(self) -> None:
        if self._judge.unread and not self.over:
            self._ask([Request("read", None, True)])

    def _ask(self, requests: list[Request]) -> None:
        """Send some requests, and take the first answer. Static code is only called to read."""
        if self._static:
            edges = list(self._judge.stream.edges.values())
            if not (requests[0].read and edges):
                self._take(requests[0], [])
                return
            told = self._setup.arguments(self._settings)
            question = Question(sorted(set(chain.from_iterable(edges))), edges, "edges", told)
            requests = [Request("colour", question, True)]
        self._driver().send(requests)
        self._receive()

    def _receive(self) -> None:
        driver = self._driver()
        request, size = driver.unanswered[0], len(self._judge.stream.edges)
        # Building the object may take time for each vertex.
        allowance = self._setup.allowance(self._settings.n if request.verb == "start" else size)
        try:
            changes = driver.receive(allowance)
        except Fault as fault:
            self._fail([fault.violation], self._printed(fault), len(self._judge.unread))
            return
        self._exchanges.append(Exchange(len(self._updates), request, allowance, changes))
        self._take(request, changes)

    def _take(self, request: Request, changes: list[Change]) -> None:
        judge = self._judge
        judge.count_answers()
        if not request.read:
            return
        size, unread = len(judge.stream.edges), len(judge.unread)
        self._reads += request.verb != "start"
        self.effort += size // (5 if self._static else 20 if self._setup.terms.splits else 40)
        if violations := judge.read(changes):
            new = describe_colours((pair, judge.colours[pair]) for pair in judge.changed)
            values: dict[str, tuple[str, ...]] = {SIDE: (f"new colours: {new}",)}
            if self._setup.terms.lockstep:
                expected = describe_colours(sorted(judge.expected.items()))
                values["reference"] = (f"new colours: {expected}",)
            if unread > 1:
                note = (
                    f"This answer follows {unread:,} updates, and any of them may be the cause: "
                    "--every-update checks each."
                )
                violations[0] = replace(violations[0], argument=(note, *violations[0].argument))
            self._fail(violations, values | self._printed(), unread)

    def _fail(
        self, violations: Sequence[Violation], values: dict[str, tuple[str, ...]], unread: int
    ) -> None:
        self._unfair = self._judge.unfairness()
        if not self._unfair:
            terms = self._setup.terms
            known = unread == 1 and not (terms.splits or terms.lockstep)
            self._blame(
                violations, values, len(self._updates), self._judge.before() if known else None
            )

    def _rerun(self) -> None:
        exchanges = self._exchanges
        if self._setup.terms.randomised or not exchanges:
            return
        repeats = min(_MOST_REPEATS, max(1, _REPEATED_REQUESTS // len(exchanges)))
        rounds = [exchanges, *[exchanges[:_REPEATED_REQUESTS]] * repeats]
        if found := rerun(self._driver(SECOND_SEED), rounds, OF_A_STREAM):
            self._blame([found.violation], {}, found.position)
        else:
            self._judge.tally["determinism"].checked += self._reads
