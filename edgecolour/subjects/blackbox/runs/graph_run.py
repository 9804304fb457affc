"""One case on static code, which is called once, on the whole graph."""

import math
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Hashable, Mapping
from dataclasses import replace
from itertools import chain
from typing import Self

from edgecolour.harness.families import belongs
from edgecolour.harness.subject import Result
from edgecolour.model import Edge, InputError, Settings, Update, Violation, edge
from edgecolour.model.outside_code import colour_of
from edgecolour.subjects.blackbox.drivers.driver import Request
from edgecolour.subjects.blackbox.drivers.faults import Fault
from edgecolour.subjects.blackbox.host.answers import Change
from edgecolour.subjects.blackbox.host.graph_inputs import KINDS, Question
from edgecolour.subjects.blackbox.judging.fairness import IMPOSSIBLE, Unfair, unfairness
from edgecolour.subjects.blackbox.judging.judge import Rows
from edgecolour.subjects.blackbox.runs.graph_failures import argued, exchange, on_a_later_call
from edgecolour.subjects.blackbox.runs.rerun import OF_A_GRAPH, Exchange, rerun
from edgecolour.subjects.blackbox.runs.run import LARGE_GRAPH, SHARE_OF_A_HANG, TOO_SLOW, Run
from edgecolour.subjects.blackbox.setup import SECOND_SEED, Setup

#: Early in a campaign, a small graph that takes this long is searched for a quicker failure.
_SECONDS_OF_A_QUICK_CALL, _EARLY_CASES = 0.2, 48


class GraphRun(Run):
    """A session that gathers a graph, and has it coloured at the end.

    A stream with deletions holds many graphs. Each is coloured just before a deletion,
    if a third of its edges are new since the last call.

    Attributes:
        answer: Each edge that the last call coloured, with its colour.
    """

    def __init__(self, setup: Setup, settings: Settings, fresh: bool = False) -> None:
        super().__init__(setup, settings, fresh)
        self.answer: Rows = []
        self._edges: dict[Hashable, tuple[int, int]] = {}
        self._new = 0
        self._called_at = -1
        self._warms_up = False

    @property
    def colours(self) -> Mapping[Edge, int]:
        self._catch_up()
        return defaultdict(int, {edge(*pair): colour for pair, colour in self.answer})

    def apply(self, update: Update) -> None:
        insert, u, v = update
        if not insert and 3 * self._new >= len(self._edges):
            self._catch_up()
        if self.over:
            return
        self._updates.append(update)
        self._applied += 1
        self.effort += 1
        if insert:
            self._edges[len(self._updates) if self._settings.multigraph else edge(u, v)] = u, v
            self._new += 1
        else:
            del self._edges[edge(u, v)]
        if self._setup.every_update:
            self._catch_up()

    def state(self) -> Hashable:
        """Return the graph and its colouring."""
        edges = sorted(edge(*pair) for pair in self._edges.values())
        return tuple(edges), *sorted(self.colours.items())

    def _confirmed(self, result: Result) -> Result:
        result = super()._confirmed(result)
        hung = result.failure is not None and result.failure.check == "budget"
        if hung and self._setup.in_campaign and not self._setup.short_limits:
            return self._before_the_hang() or result
        return result

    def _before_the_hang(self) -> Result | None:
        """Return a quicker failure on the first few edges.

        A hang often comes of a table that went wrong earlier, and a wrong colouring is far
        easier to shrink and to read.
        """
        setup = replace(self._setup, in_campaign=False, short_limits=True, reruns=False)
        for length in range(1, min(len(self._updates), LARGE_GRAPH)):
            updates = self._updates[:length]
            ends = {end for _, u, v in updates for end in (u, v)}
            if setup.terms.corners or max(ends) < len(ends):
                result = self._replay(setup, fresh=False)._played(updates)
                if result.failure:
                    return None if result.failure.check == "budget" else result
        return None

    def _question(self) -> Question:
        setup, settings, edges = self._setup, self._settings, list(self._edges.values())
        # A stream does not say which of its isolated vertices exist yet.
        used = settings.vertices == "used" or not setup.terms.corners
        told = setup.arguments(settings)
        # Settings have at least one vertex, and the empty graph has none.
        if used and not edges and "n" in told:
            told["n"] = 0
        return Question(
            sorted(set(chain.from_iterable(edges))) if used else list(range(settings.n)),
            edges,
            setup.interface.takes,
            told,
            setup.terms.multigraph,
            settings.vertices == "named",
            setup.interface.annotation,
            setup.interface.tuples_are_colours,
        )

    def _call(self, question: Question, seconds: float = math.inf) -> list[Change]:
        self.answer, driver = [], self._driver()
        driver.send([Request("colour", question, True)])
        allowance = self._setup.allowance(len(question.edges))
        if seconds < allowance.seconds:
            allowance = allowance._replace(seconds=seconds)
        changes = driver.receive(allowance)
        self.answer = [((u, v), colour_of(n, text)) for u, v, n, text in changes if n is not None]
        return changes

    def _call_or_cut_short(self, question: Question) -> list[Change] | None:
        """Call the code. If it seems to hang, a failure on its first few edges may end the run."""
        setup = self._setup
        early = setup.first_attempt and (setup.case_number or 0) < _EARLY_CASES
        if early and self._code.seems_quick and len(question.edges) <= LARGE_GRAPH:
            try:
                return self._call(question, _SECONDS_OF_A_QUICK_CALL)
            except Fault as fault:
                if fault.violation.rule != "time":
                    raise
            self._give_back(failed=True)
            if (sooner := self._before_the_hang()) and sooner.failure:
                self._judge.count_violated(blame.violation for blame in sooner.failure.blames)
                self.failure, self._applied = sooner.failure, sooner.updates
                return None
            self._code.seems_quick = False
        return self._call(question)

    def _warm_up(self, question: Question) -> None:
        """Spend the long allowance of a first call on one edge, so that a hang shows sooner."""
        self._warms_up = False
        try:
            self._call(question._replace(edges=question.edges[:1]))
        except Fault as fault:
            if fault.violation.rule == "time":
                raise
            self._give_back(failed=True)

    def _replay(self, setup: Setup, fresh: bool) -> Self:
        again = super()._replay(setup, fresh)
        hung = self.failure is not None and self.failure.check == "budget"
        again._warms_up = hung and fresh and not (setup.earlier or setup.location.program)
        return again

    def _catch_up(self) -> None:
        """Call the code on the present graph if that is fair, and judge what it does."""
        if self.over or self._called_at == len(self._updates):
            return
        self._called_at, self._new, self.answer, self._unfair = len(self._updates), 0, [], None
        setup, question = self._setup, self._question()
        if not question.edges and not setup.terms.corners:
            return
        bounds = self._judge.bounds(question.edges)
        self._unfair = self._out_of_scope(question)
        doubt = self._unfair or unfairness(question.edges, bounds.palette, bounds[:2])
        # Where we cannot tell, code that keeps its promise settles the matter.
        if doubt and (self._unfair or setup.in_campaign or doubt.reason == IMPOSSIBLE):
            self._unfair = doubt
            return
        self.effort += 10 + len(question.edges) // 5
        try:
            if self._warms_up:
                self._warm_up(question)
            self._trace(self._in_sample(bounds.degree))
            if (changes := self._call_or_cut_short(question)) is None:
                return
        except Fault as fault:
            printed = self._printed(fault)
            self._give_back(failed=True)
            self._unfair = doubt or self._too_large(fault, len(question.edges))
            self._unfair = self._unfair or self._excuse(fault, question)
            if not self._unfair:
                self._fail(question, [fault.violation], printed)
            return
        violations = self._judge.check_whole(question.edges, self.answer, bounds)
        if violations and doubt:
            self._unfair = doubt
        elif violations:
            self._fail(question, violations, self._printed())
        else:
            self._passed = question, changes
            self._judge.count_whole(question.edges, self.answer, bounds)

    def _out_of_scope(self, question: Question) -> Unfair | None:
        family = self._setup.terms.graphs
        if not belongs(family, len(question.vertices), question.edges):
            return Unfair(f"not {family}", f"The graph is not {family}, which --graphs asks for.")
        if self._setup.in_campaign and len(question.edges) >= self._code.too_many_edges:
            return Unfair(TOO_SLOW, "")
        return None

    def _excuse(self, fault: Fault, question: Question) -> Unfair | None:
        """Return why a fault is no finding. Raise ``InputError`` if it shows a wrong guess."""
        setup, edges, taken = self._setup, question.edges, question.takes
        full = setup.allowance(len(edges))
        if setup.interface.takes_is_a_guess and fault.misfit:
            for takes in (each for each in KINDS if each != taken):
                changes = setup.try_call(question._replace(takes=takes), full)
                if not isinstance(changes, Fault) and len(changes) >= len(edges) > 0:
                    raise InputError(
                        f"on a trial call the function took {taken}, but it {fault.deed} on "
                        f"a graph that it can colour as {takes}: say what it takes with --takes"
                    )
        large = setup.in_campaign and len(edges) > LARGE_GRAPH
        if fault.violation.rule == "time" and large and not self._hangs(question):
            self._code.too_many_edges = len(edges)
            return Unfair(TOO_SLOW, "")
        return None

    def _hangs(self, question: Question) -> bool:
        """Return whether half the edges are quick, and then a single edge makes the call overrun.

        No sane method grows so fast. A first attempt leaves the second test to its replay.
        """
        setup, edges = self._setup, question.edges
        full = setup.allowance(len(edges), in_full=True)

        def overruns(count: int, share: float = SHARE_OF_A_HANG) -> bool:
            allowance = full._replace(seconds=full.seconds * share)
            answer = setup.try_call(question._replace(edges=edges[:count]), allowance)
            return isinstance(answer, Fault) and answer.violation.rule == "time"

        if overruns(len(edges) // 2):
            return False
        if setup.first_attempt:
            return True
        least = bisect_left(range(len(edges)), True, lo=len(edges) // 2 + 1, key=overruns)
        return least == len(edges) or overruns(least, share=1)

    def _fail(
        self, question: Question, violations: list[Violation], printed: dict[str, tuple[str, ...]]
    ) -> None:
        first = argued(violations[0], self._setup, question, self.answer)
        values = exchange(self._setup, question, self.answer, self._earlier_graphs) | printed
        self._blame([first, *violations[1:]], values, len(self._updates))

    def _rerun(self) -> None:
        if not self._passed:
            return
        setup, (question, changes) = self._setup, self._passed
        # A program that is started for each graph keeps nothing from one call to the next.
        keeps_state = not setup.location.once
        if setup.terms.randomised:
            if keeps_state:
                self._call_later(question)
            return
        # A set of strings has another order in each process. The strings were our choice.
        if question.named:
            return
        allowance = setup.allowance(len(question.edges))
        same = Exchange(0, Request("colour", question, True), allowance, changes)
        other = Exchange(0, Request("colour", _mirrored(question), True), allowance, None)
        rounds = [[same], [other, same]] if keeps_state else [[same]]
        if found := rerun(self._driver(SECOND_SEED, alone=True), rounds, OF_A_GRAPH):
            self._fail(question, [found.violation], {})
        self._judge.tally["determinism"].checked += not found

    def _call_later(self, question: Question) -> None:
        """Judge a call that is not the first in its process. Its colours may be others."""
        first, asked, edges = self.answer, None, question.edges
        self._driver(alone=True)
        try:
            for asked in (_mirrored(question), question):
                self._call(asked)
            violations = self._judge.check_whole(edges, self.answer, self._judge.bounds(edges))
        except Fault as fault:
            # A fault on another graph says nothing of this one.
            violations = [fault.violation] if asked is question else []
            self._give_back(failed=True)
        if violations:
            self._fail(question, [on_a_later_call(violations[0])], {})
        else:
            self.answer = first


def _mirrored(question: Question) -> Question:
    """Return another graph of the same kind, on the same vertices."""
    other = dict(zip(question.vertices, reversed(question.vertices), strict=True))
    return question._replace(edges=[(other[u], other[v]) for u, v in question.edges[::-1]])
