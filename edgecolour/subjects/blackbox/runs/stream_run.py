"""One case on code that is asked for its colours as the updates go by."""

import math
from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace
from itertools import chain

from edgecolour.harness.subject import Result
from edgecolour.model import Edge, OutsideHypothesis, Settings, Update, Violation, edge
from edgecolour.model.outside_code import SIDE
from edgecolour.model.wording import describe_colours
from edgecolour.subjects.blackbox.drivers.driver import Request
from edgecolour.subjects.blackbox.drivers.faults import Fault
from edgecolour.subjects.blackbox.host.answers import Change
from edgecolour.subjects.blackbox.host.graph_inputs import Question
from edgecolour.subjects.blackbox.judging.fairness import Unfair
from edgecolour.subjects.blackbox.runs.rerun import OF_A_STREAM, Exchange, rerun
from edgecolour.subjects.blackbox.runs.run import SHARE_OF_A_HANG, TOO_SLOW, Run
from edgecolour.subjects.blackbox.setup import SECOND_SEED, Setup

#: A colouring up to this size is read after every update. A larger one is read at intervals
#: that grow with the square of its size, up to a quarter of it.
_SMALL_GRAPH = 300

#: It is also read when so many insertions in a row are followed by a deletion, or the reverse.
_LONG_RUN = 32

#: One round of the search for the first bad update reads about this many edges in all.
_EDGES_READ_PER_ROUND, _LEAST_READS_PER_ROUND = 2_000_000, 16

#: A static function starts from nothing each time. Past this size it is called again once
#: the updates since the last call number a third of the edges.
_SMALL_STATIC_GRAPH = 100

_UPDATES_PER_BATCH = 512

#: Past its start, the coverage of a long stream is measured on one stretch in so many.
_STRETCH, _STRETCHES_PER_TRACE = 1024, 16

#: A campaign reruns no more of a stream than this.
_MOST_REQUESTS_RERUN = 4096

#: In a campaign, correct code may be too slow for one update on a graph larger than this.
_LARGE_GRAPH = 500

#: Fewer processor seconds than this are lost in the ticks of the system's clock.
_LEAST_MEASURED = 0.03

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
        self._last_deletion: tuple[Edge, int | None] | None = None
        self._pending = [Request("start", setup.arguments(settings), True)]
        self._in_batches = setup.shared_process
        self._size = self._unread = self._run_length = 0
        self._inserting = True
        self._edges_per_effort = 5 if self._static else 20 if setup.terms.splits else 40
        #: Further updates after which to read, and how many the failing answer followed.
        self._also_read, self._suspects = range(0), 0

    @property
    def over(self) -> bool:
        """Whether it has failed, or reached a graph that is no fair test. In batches, this lags."""
        if not self._in_batches:
            self._flush()
        return self.failure is not None or self._unfair is not None

    @property
    def colours(self) -> Mapping[Edge, int]:
        self._catch_up()
        # Reading it may have ended the run, and a generator learns that only later.
        if self.failure or self._unfair:
            return defaultdict(int, self._judge.colours)
        return self._judge.colours

    def apply(self, update: Update) -> None:
        insert, u, v = update
        self._updates.append(update)
        self._size += 1 if insert else -1
        self._unread += 1
        self._run_length += 1
        due = self._size <= _SMALL_STATIC_GRAPH or self._due(insert)
        if insert != self._inserting:
            self._inserting, self._run_length = insert, 0
        self._pending.append(Request("insert" if insert else "delete", (u, v), due))
        self.effort += 1
        if due:
            self._unread = 0
            self.effort += self._size // self._edges_per_effort
        if len(self._pending) >= _UPDATES_PER_BATCH:
            self._flush()

    def foresee(self, updates: Sequence[Update]) -> None:
        self._in_batches = True

    def state(self) -> Hashable:
        """Return the colouring. Nothing more can be seen."""
        return tuple(sorted(self.colours.items())), self._last_deletion

    def _due(self, insert: bool) -> bool:
        size = self._size
        if self._setup.every_update or len(self._updates) in self._also_read:
            return True
        if self._static:
            return 3 * self._unread >= size
        if size <= _SMALL_GRAPH or (insert != self._inserting and self._run_length >= _LONG_RUN):
            return True
        return self._unread >= min(2 * size * size // _SMALL_GRAPH**2, size // 4)

    def _catch_up(self) -> None:
        if self._unread:
            self._unread = 0
            self.effort += self._size // self._edges_per_effort
            self._pending.append(Request("read", None, True))
        if self._pending:
            self._flush()

    def _audit(self) -> None:
        if not self.over and (violations := self._judge.audit()):
            self._fail(violations, {}, unread=0)

    def _flush(self) -> None:
        """Put the pending requests to the code, and judge its answers up to the first bad one."""
        requests, self._pending = self._pending, []
        if not requests or self.failure or self._unfair:
            return
        setup, judge, driver = self._setup, self._judge, self._driver()
        if setup.first_attempt:
            stretch = self._applied // _STRETCH
            sampled = self._in_sample(self._settings.max_degree or 0)
            self._trace(not stretch % _STRETCHES_PER_TRACE if stretch else sampled)
        if not self._static:
            driver.send(requests)
        usual = setup.allowance(len(judge.stream.edges) + len(requests))
        kept = _MOST_REQUESTS_RERUN if setup.in_campaign else math.inf
        for request in requests:
            allowance = usual
            if request.verb == "start":
                # Building the object may take time for each vertex.
                allowance = setup.allowance(self._settings.n)
            elif request.verb != "read" and not self._note(self._updates[self._applied]):
                return
            if self._static:
                if not (request.read and judge.stream.edges):
                    if not self._take(request, []):
                        return
                    continue
                driver.send([request := self._whole_graph()])
            try:
                changes = driver.receive(allowance)
            except Fault as fault:
                self._give_up(fault)
                return
            if len(self._exchanges) < kept:
                self._exchanges.append(Exchange(self._applied, request, allowance, changes))
            if not self._take(request, changes):
                return

    def _note(self, update: Update) -> bool:
        """Tell the judge of an update, and return whether it is within the hypotheses."""
        self._applied += 1
        if self._settings.n <= _VERTICES_WITH_HISTORY:
            pair = edge(update.u, update.v)
            self._last_deletion = None if update.insert else (pair, self._judge.colours.get(pair))
        try:
            self._judge.apply(update)
        except OutsideHypothesis as stop:
            self._unfair = Unfair(stop.reason, "")
            return False
        return True

    def _whole_graph(self) -> Request:
        """Return the request that stands for a read of static code."""
        edges, told = list(self._judge.stream.edges.values()), self._setup.arguments(self._settings)
        vertices = sorted(set(chain.from_iterable(edges)))
        return Request("colour", Question(vertices, edges, "edges", told), True)

    def _give_up(self, fault: Fault) -> None:
        """End the run on a request that got no answer."""
        setup, size = self._setup, len(self._judge.stream.edges)
        self._unfair = self._too_large(fault, size)
        if fault.violation.rule == "time" and setup.in_campaign and size > _LARGE_GRAPH:
            limit = setup.allowance(size, in_full=True).seconds
            if self._driver().longest_wait() >= max(limit * SHARE_OF_A_HANG, _LEAST_MEASURED):
                self._unfair = Unfair(TOO_SLOW, "")
        if setup.shared_process and fault.violation.rule in ("time", "memory", "process"):
            # The answers that were held back are lost, so any request may be to blame.
            self._applied = len(self._updates)
        if not self._unfair:
            self._fail([fault.violation], self._printed(fault), len(self._judge.unread))

    def _take(self, request: Request, changes: list[Change]) -> bool:
        """Judge an answer, and return whether the run goes on."""
        judge = self._judge
        judge.count_answer()
        if not request.read:
            return True
        unread = len(judge.unread)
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
            self._suspects = unread
            self._fail(violations, values | self._printed(), unread)
        return not violations

    def _fail(
        self, violations: Sequence[Violation], values: dict[str, tuple[str, ...]], unread: int
    ) -> None:
        self._unfair = self._judge.unfairness()
        if not self._unfair:
            terms = self._setup.terms
            known = unread == 1 and not (terms.splits or terms.lockstep)
            self._blame(violations, values, self._applied, self._judge.before() if known else None)

    def _rerun(self) -> None:
        exchanges = self._exchanges
        if self._setup.terms.randomised or not exchanges:
            return
        repeats = min(_MOST_REPEATS, max(1, _REPEATED_REQUESTS // len(exchanges)))
        rounds = [exchanges, *[exchanges[:_REPEATED_REQUESTS]] * repeats]
        if found := rerun(self._driver(SECOND_SEED), rounds, OF_A_STREAM):
            self._blame([found.violation], {}, found.position)
        else:
            self._judge.tally["determinism"].checked += sum(
                each.request.read and each.position > 0 for each in exchanges
            )

    def _confirmed(self, result: Result) -> Result:
        """Search back for the first bad update too, unless this is a trial of the shrinker."""
        result, suspects = super()._confirmed(result), self._suspects
        size = len(self._judge.stream.edges) * (30 if self._static else 1)
        reads = max(_LEAST_READS_PER_ROUND, _EDGES_READ_PER_ROUND // (size + 1))
        while suspects > 1 and result.failure and result.failure.recurs and self._setup.reruns:
            position, earlier = result.failure.position, result.failure.earlier
            again = self._replay(replace(self._setup, earlier=earlier, reruns=False), fresh=False)
            step = math.ceil(suspects / reads)
            again._also_read = range(position - suspects, position, step)
            closer = again._played(self._updates[:position])
            if not closer.failure:
                break
            result, suspects = closer, min(step, again._suspects)
        return result
