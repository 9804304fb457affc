"""One case on static code, which is called once, on the whole graph."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace
from itertools import chain
from typing import Protocol

from edgecolour.harness.families import belongs
from edgecolour.harness.subject import Blame, Failure, Result
from edgecolour.model import Edge, InputError, Settings, Tally, Update, Violation, edge
from edgecolour.model.outside_code import SIDE, colour_of
from edgecolour.oracle.black_box import check_rows
from edgecolour.subjects.blackbox import markers, probes
from edgecolour.subjects.blackbox.answers import Change
from edgecolour.subjects.blackbox.callers import Caller
from edgecolour.subjects.blackbox.child import Allowance
from edgecolour.subjects.blackbox.confirmation import confirmed
from edgecolour.subjects.blackbox.fairness import (
    IMPOSSIBLE,
    Unfair,
    measure,
    unfairness,
)
from edgecolour.subjects.blackbox.faults import Fault
from edgecolour.subjects.blackbox.graph_failures import Rows, argued, exchange
from edgecolour.subjects.blackbox.graph_inputs import KINDS, Question
from edgecolour.subjects.blackbox.graph_rerun import mirrored, on_a_later_call, rerun
from edgecolour.subjects.blackbox.session import FIRST_SEED, SECOND_SEED
from edgecolour.subjects.blackbox.setup import Setup

TOO_SLOW = "too large for the time limit"

#: A campaign does not take every overrun on a larger graph than this for a hang. It is one if
#: half of the edges take less than this share of the time: no sane method grows so fast.
_LARGE, _SHARE_OF_A_HANG = 150, 1 / 64

#: For each piece of code, the fewest edges that were too many for it in this process.
_too_many: dict[Hashable, int] = {}


class Callers(Protocol):
    """Starts a copy of the code."""

    def __call__(self, seed: int, fresh: bool) -> Caller:
        """``seed`` is for ``hash()`` and ``random``. ``fresh`` asks for a new process."""


def _rows(changes: list[Change]) -> Rows:
    return [((u, v), colour_of(n, label)) for u, v, n, label in changes if n is not None]


class GraphRun:
    """A session that gathers a graph, and has it coloured at the end.

    A stream with deletions holds many graphs. Each is coloured just before a deletion,
    if a third of its edges are new since the last call.

    Attributes:
        answer: Each edge that the last call coloured, with its colour.
    """

    def __init__(
        self, setup: Setup, settings: Settings, callers: Callers, fresh: bool = False
    ) -> None:
        self.failure: Failure | None = None
        self.effort = 0
        self.answer: Rows = []
        self._setup, self._settings, self._callers, self._fresh = setup, settings, callers, fresh
        self._edges: dict[Hashable, tuple[int, int]] = {}
        self._updates: list[Update] = []
        self._new = 0
        self._reused = False
        self._called_at = -1
        self._caller: Caller | None = None
        self._last: tuple[Question, list[Change]] | None = None
        self._unfair: Unfair | None = None
        self._tally = {name: Tally() for name in setup.terms.checks}
        self._probes: Counter[str] = Counter()
        self._sightings: defaultdict[str, set[str]] = defaultdict(set)
        self._result: Result | None = None

    @property
    def over(self) -> bool:
        """Whether the run has failed."""
        return self.failure is not None

    @property
    def colours(self) -> Mapping[Edge, int]:
        """The code's colouring of the graph as it is now."""
        self._colour()
        return defaultdict(int, {edge(*pair): colour for pair, colour in self.answer})

    split = colours

    def foresee(self, updates: Sequence[Update]) -> None:
        """Do nothing, as there is nothing to work ahead on."""

    def apply(self, update: Update) -> None:
        """Note one update."""
        insert, u, v = update
        if not insert and 3 * self._new >= len(self._edges):
            self._colour()
        if self.over:
            return
        self._updates.append(update)
        self.effort += 1
        if insert:
            self._edges[len(self._updates) if self._settings.multigraph else edge(u, v)] = u, v
            self._new += 1
        else:
            del self._edges[edge(u, v)]
        if self._setup.every_update:
            self._colour()

    def state(self) -> Hashable:
        """Return the graph and its colouring."""
        return tuple(sorted(edge(*pair) for pair in self._edges.values())), *sorted(
            self.colours.items()
        )

    def finish(self) -> Result:
        """Have the graph coloured, perhaps a second time, and let the process go."""
        if self._result is None:
            try:
                self._colour()
            finally:
                self._release(self.over)
            if self._last and not self.over and self._setup.reruns:
                if not self._setup.terms.randomised:
                    self._rerun(*self._last)
                elif not self._setup.location.program:
                    self._call_later(self._last[0])
            self._result = Result(
                updates=len(self._updates),
                effort=self.effort,
                checks=self._tally,
                probes=self._probes,
                failure=self.failure,
                outside=self._unfair and self._unfair.reason,
                unfair=self._unfair.sentence if self._unfair else "",
                colours=dict(self.colours),
                sightings=dict(self._sightings),
            )
            if not self._fresh:
                self._result = confirmed(self._setup, self._result, self._reused, self._afresh)
                failure = self._result.failure
                hung = failure is not None and failure.check == "budget"
                if hung and self._setup.hasty and not self._setup.short:
                    self._result = self._before_the_hang() or self._result
        return self._result

    def _before_the_hang(self) -> Result | None:
        """Return a quicker failure on the first few edges.

        A hang often comes of a table that went wrong earlier, and a wrong colouring is far
        easier to shrink and to read.
        """
        setup = replace(self._setup, hasty=False, short=True, reruns=False)
        for length in range(1, min(len(self._updates), _LARGE)):
            updates = self._updates[:length]
            ends = {end for _, u, v in updates for end in (u, v)}
            if setup.corners or max(ends) < len(ends):
                result = self._replayed(setup, updates, fresh=False)
                if result.failure:
                    return None if result.failure.check == "budget" else result
        return None

    def _afresh(self) -> Result:
        return self._replayed(self._setup, self._updates, fresh=True)

    def _replayed(self, setup: Setup, updates: Sequence[Update], fresh: bool) -> Result:
        again = GraphRun(setup, self._settings, self._callers, fresh)
        for update in updates:
            again.apply(update)
        return again.finish()

    def _release(self, failed: bool) -> None:
        caller, self._caller = self._caller, None
        if caller:
            self._reused |= caller.used
            caller.close(failed)

    def _question(self) -> Question:
        settings, edges = self._settings, list(self._edges.values())
        # A stream does not say which of its isolated vertices exist yet.
        used = settings.vertices == "used" or not self._setup.corners
        told = self._setup.arguments(settings)
        # Settings have at least one vertex, and the empty graph has none.
        if used and not edges and "n" in told:
            told["n"] = 0
        return Question(
            sorted(set(chain.from_iterable(edges))) if used else list(range(settings.n)),
            edges,
            self._setup.takes,
            told,
            self._setup.terms.multigraph,
            settings.vertices == "named",
            self._setup.annotation,
            self._setup.direct,
        )

    def _colour(self) -> None:
        """Call the code on the present graph if that is fair, and judge what it does."""
        if self.over or self._called_at == len(self._updates):
            return
        self._called_at, self._new, self.answer, self._unfair = len(self._updates), 0, [], None
        setup, question = self._setup, self._question()
        if not question.edges and not setup.corners:
            return
        degree, multiplicity = measure(question.edges)
        palette = setup.terms.palette(self._settings, degree, multiplicity)
        self._unfair = self._out_of_scope(question)
        doubt = self._unfair or unfairness(question.edges, palette)
        # Where we cannot tell, code that keeps its promise settles the matter.
        if doubt and (self._unfair or setup.hasty or doubt.reason == IMPOSSIBLE):
            self._unfair = doubt
            return
        self._caller = self._caller or self._callers(FIRST_SEED, self._fresh)
        self.effort += 10 + len(question.edges) // 5
        try:
            changes = self._caller.call(question, setup.allowance(len(question.edges)))
        except Fault as fault:
            printed = self._caller.output(None if setup.short else fault)
            self._release(failed=True)
            self._unfair = doubt or self._excuse(fault, question)
            if not self._unfair:
                self._fail(question, [fault.violation], printed)
            return
        self.answer = _rows(changes)
        violations = self._judge(question, degree, multiplicity, palette)
        if violations and doubt:
            self._unfair = doubt
        elif violations:
            self._fail(question, violations, self._caller.output())
        else:
            self._last = question, changes
            self._count(question, degree, palette)

    def _out_of_scope(self, question: Question) -> Unfair | None:
        family = self._setup.terms.graphs
        if not belongs(family, len(question.vertices), question.edges):
            return Unfair(f"not {family}", f"The graph is not {family}, which --graphs asks for.")
        if self._setup.hasty and len(question.edges) >= _too_many.get(self._setup.location, 2**62):
            return Unfair(TOO_SLOW, "")
        return None

    def _excuse(self, fault: Fault, question: Question) -> Unfair | None:
        """Return why a fault is no finding. Raise ``InputError`` if it shows a wrong guess."""
        setup, edges = self._setup, question.edges
        if setup.guessed and fault.misfit:
            for takes in KINDS:
                if takes != setup.takes and self._answers(question._replace(takes=takes)):
                    raise InputError(
                        f"on a trial call the function took {setup.takes}, but it {fault.deed} on "
                        f"a graph that it can colour as {takes}: say what it takes with --takes"
                    )
        if fault.violation.rule == "time" and setup.hasty and len(edges) > _LARGE:
            full = setup.allowance(len(edges))
            short = full._replace(seconds=full.seconds * _SHARE_OF_A_HANG)
            half = self._aside(question._replace(edges=edges[: len(edges) // 2]), short)
            if isinstance(half, Fault) and half.violation.rule == "time":
                _too_many[setup.location] = len(edges)
                return Unfair(TOO_SLOW, "")
        return None

    def _answers(self, question: Question) -> bool:
        changes = self._aside(question, self._setup.allowance(len(question.edges)))
        return not isinstance(changes, Fault) and len(changes) >= len(question.edges) > 0

    def _aside(self, question: Question, allowance: Allowance) -> list[Change] | Fault:
        """Make a call that is not itself a test."""
        caller, answer = self._callers(FIRST_SEED, False), None
        try:
            answer = caller.call(question, allowance)
            return answer
        except Fault as fault:
            return fault
        finally:
            caller.close(failed=answer is None)

    def _judge(
        self, question: Question, degree: int, multiplicity: int, palette: int
    ) -> list[Violation]:
        terms = self._setup.terms
        violations = check_rows(question.edges, self.answer, palette)
        if terms.first_colour is not None:
            stray = markers.out_of_range(self.answer, terms.first_colour, palette)
            # Two markers that meet are no clash of colours.
            violations = stray + violations
        return [
            terms.explained(each, self._settings, degree, multiplicity, self.answer)
            for each in violations
        ]

    def _count(self, question: Question, degree: int, palette: int) -> None:
        terms, size = self._setup.terms, len(question.edges)
        ranged = terms.first_colour is not None and size > 0
        live = {"properness": size > 0, "palette": size > palette or ranged}
        for name, could_fail in (live | {"crash": True, "budget": True}).items():
            self._tally[name].checked += could_fail
            self._tally[name].vacuous += not could_fail
        colours = {colour for _, colour in self.answer}
        self._probes.update(probes.palette_probes(len(colours), degree, palette))
        if terms.first_colour is None:
            for key, values in markers.sightings(colours, degree, palette).items():
                self._sightings[key] |= values

    def _fail(
        self, question: Question, violations: list[Violation], printed: tuple[str, ...] = ()
    ) -> None:
        for name in {each.check for each in violations}:
            self._tally[name].violated += 1
        palette = self._setup.terms.palette(self._settings, *measure(question.edges))
        first = argued(violations[0], self._setup, question, self.answer, palette)
        values = exchange(self._setup, question, self.answer, printed)
        blames = tuple(Blame(SIDE, each) for each in (first, *violations[1:]))
        self.failure = Failure(len(self._updates), blames, values)

    def _call_later(self, question: Question) -> None:
        """Judge a call that is not the first in its process. Its colours may be others."""
        setup, caller = self._setup, self._callers(FIRST_SEED, self._fresh)
        self._caller, allowance = caller, setup.allowance(len(question.edges))
        first, asked, violations = self.answer, None, []
        try:
            for asked in (mirrored(question), question):
                self.answer = []
                self.answer = _rows(caller.call(asked, allowance))
            degree, multiplicity = measure(question.edges)
            palette = setup.terms.palette(self._settings, degree, multiplicity)
            violations = self._judge(question, degree, multiplicity, palette)
            self._release(failed=False)
        except Fault as fault:
            # A fault on another graph says nothing of this one.
            violations = [fault.violation] if asked is question else []
            self._release(failed=True)
        if violations:
            self._fail(question, [on_a_later_call(violations[0])])
        else:
            self.answer = first

    def _rerun(self, question: Question, first: list[Change]) -> None:
        # A set of strings has another order in each process. The strings were our choice.
        if question.named:
            return
        setup, self._caller = self._setup, self._callers(SECOND_SEED, self._fresh)
        allowance = setup.allowance(len(question.edges))
        if violation := rerun(self._caller, question, first, allowance, not setup.location.program):
            self._fail(question, [violation])
        self._tally["determinism"].checked += not violation
        self._release(failed=self.over)
