"""A Hypothesis state machine for a dynamic edge colourer."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import chain, combinations, permutations, product
from typing import Any, ClassVar
from weakref import WeakKeyDictionary

from hypothesis import HealthCheck, Phase, settings, strategies
from hypothesis.stateful import RuleBasedStateMachine, initialize, rule

from edgecolour.formats import format_case
from edgecolour.harness.graph import LegalGraph, legalised
from edgecolour.harness.shrink.editing import relabelled, vertices_of, with_settings
from edgecolour.model import Case, InputError, Settings, Update, Violation, edge
from edgecolour.model.wording import with_names
from edgecolour.subjects.blackbox.host.loading import Refusal
from edgecolour.subjects.blackbox.host.methods import require_call
from edgecolour.subjects.blackbox.host.parameters import Parameters
from edgecolour.subjects.blackbox.judging.terms import Terms
from edgecolour.subjects.blackbox.local import local_class
from edgecolour.subjects.blackbox.subject import BlackBox
from edgecolour.testing.assertion import numeric_promise

_Pair = tuple[int, int]
_Pairs = list[_Pair]

_latest: WeakKeyDictionary[type, Case] = WeakKeyDictionary()


class _Trial:
    """One object of the class under test, and the first thing that it did wrong."""

    def __init__(self, subject: BlackBox, settings: Settings) -> None:
        self.subject, self.case, self.graph = subject, Case(settings), LegalGraph(settings)
        self.run = subject.start(settings, ())
        self.violation: Violation | None = None
        self.error: Exception | None = None
        self._look()

    def apply(self, update: Update) -> None:
        self.case = replace(self.case, updates=(*self.case.updates, update))
        self.graph.apply(update)
        self.run.apply(update)
        self._look()

    def _look(self) -> None:
        if self.run.over and (failure := self.run.finish().failure):
            code = self.subject.location.local
            self.violation = failure.blames[0].violation
            self.error = code.error if code and failure.check in ("crash", "budget") else None


class _KeepingSettings(type):
    """Lays what the machine needs over whichever settings its test case is given."""

    def __setattr__(cls, name: str, value: Any) -> None:
        if name == "settings":
            value = settings(
                value,
                # The machine shrinks each failure itself, so more of that would only take minutes.
                phases=set(value.phases) - {Phase.shrink, Phase.explain},
                deadline=None if value.deadline == settings().deadline else value.deadline,
                suppress_health_check=list(HealthCheck),
            )
        super().__setattr__(name, value)


def _one_of(pairs: Callable[[Any], _Pairs]) -> strategies.SearchStrategy[_Pair | None]:
    """Pick a pair, if there is one.

    What Hypothesis is asked for must not depend on the colours, which may differ on a replay.
    Nor may it depend on the graph, which follows from them, so no rule has a precondition.
    """

    def pick(machine: "EdgeColouringMachine", number: int) -> _Pair | None:
        choices = [] if machine._trial.run.over else pairs(machine)
        return choices[number % len(choices)] if choices else None

    return strategies.builds(pick, strategies.runner(), strategies.integers(0, 255))


def _is_static(code: Callable[..., Any]) -> bool:
    try:
        require_call(code, "", n=2, max_degree=1)
    except Refusal:
        return Parameters(code).static
    return False


def _open_pairs(machine: "EdgeColouringMachine") -> _Pairs:
    graph = machine._trial.graph
    return [pair for pair in permutations(range(graph.n), 2) if graph.allows(Update(True, *pair))]


def _crowded_pairs(machine: "EdgeColouringMachine") -> _Pairs:
    graph, colours = machine._trial.graph, machine._trial.run.colours
    at = [{colours[edge(u, v)] for v in graph.neighbours[u]} for u in range(graph.n)]
    taken = {(u, v): len(at[u] | at[v]) for u, v in _open_pairs(machine)}
    most = max(taken.values(), default=0)
    return [pair for pair, count in taken.items() if count == most]


def _present_pairs(machine: "EdgeColouringMachine") -> _Pairs:
    edges = sorted(machine._trial.graph.edges) if machine._trial.subject.deletions else []
    return [pair for u, v in edges for pair in ((u, v), (v, u))]


class EdgeColouringMachine(RuleBasedStateMachine):
    """Inserts and deletes edges of small graphs, and checks the colouring after each update.

    Subclass it, and give pytest its ``TestCase``::

        class Machine(EdgeColouringMachine):
            implementation = MyColourer

        TestMyColourer = Machine.TestCase

    A failure prints a case from which no update can be dropped, for ``edgecolour check``.

    Attributes:
        implementation: Built as ``implementation(n=..., max_degree=...)``, with the methods
            ``insert(u, v)``, ``delete(u, v)`` and ``colouring()``, or in another style that
            ``--impl`` accepts. Without ``delete``, it is given insertions only.
        promise: The most distinct colours, as for ``--promise``, with a number for any ε.
        current_degree: Whether D is the graph's present maximum degree, not ``max_degree``.
    """

    implementation: ClassVar[Callable[..., Any]]
    promise: ClassVar[str] = "D+1"
    current_degree: ClassVar[bool] = False

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        usual: Any = super().TestCase
        names = {"__module__": cls.__module__, "__qualname__": usual.__qualname__}
        case: Any = _KeepingSettings(usual.__name__, (usual,), names)
        case.settings = usual.settings
        cls.TestCase = case

    @initialize(max_degree=strategies.integers(1, 5), spare=strategies.integers(1, 6))
    def start(self, max_degree: int, spare: int) -> None:
        """Build the object, for ``max_degree + spare`` vertices."""
        if not hasattr(self, "implementation"):
            raise InputError(f"{type(self).__name__} must set implementation to the class to test")
        if _is_static(type(self).implementation):
            raise InputError(
                f"{type(self).__name__}.implementation is a static function, and the machine is "
                "for a class with insert and delete: use check_colourer, or the strategy graphs()"
            )
        bounds = Settings.of("colourer", "paper", n=max_degree + spare, max_degree=max_degree)
        terms = Terms("colourer", numeric_promise(self.promise), self.current_degree)
        subject = replace(local_class(type(self).implementation, terms), every_update=True)
        deletions = subject.examine(subject.code.borrow(subject.launch()), bounds)
        subject = replace(subject, terms=replace(terms, deletions=deletions))
        self._trial = _Trial(subject, bounds)
        self._report()

    @rule(pair=_one_of(_open_pairs))
    def insert(self, pair: _Pair | None) -> None:
        """Insert any edge."""
        self._apply(True, pair)

    @rule(pair=_one_of(_crowded_pairs))
    def insert_crowded(self, pair: _Pair | None) -> None:
        """Insert an edge whose ends have the most colours between them."""
        self._apply(True, pair)

    @rule(pair=_one_of(_present_pairs))
    def delete(self, pair: _Pair | None) -> None:
        """Delete any edge."""
        self._apply(False, pair)

    def _apply(self, insert: bool, pair: _Pair | None) -> None:
        __tracebackhide__ = True
        if pair is not None:
            self._trial.apply(Update(insert, *pair))
            self._report()

    def _report(self) -> None:
        __tracebackhide__ = True
        if self._trial.violation:
            trial = _smallest(type(self), self._trial)
            assert trial.violation is not None
            text = with_names("\n".join((trial.violation.message, *trial.violation.argument)), str)
            raise AssertionError(f"{text}\n\n{format_case(trial.case)}") from trial.error


def _smallest(machine: type[EdgeColouringMachine], best: _Trial) -> _Trial:
    """Shrink a failure. Hypothesis picks edges by position, so it cannot drop one alone."""
    assert best.violation is not None
    check = best.violation.check
    # Hypothesis meets one fault again and again, so the last result is the first guess.
    guesses = [_latest[machine]] if machine in _latest else []
    guesses = [case for case in guesses if len(case.updates) < len(best.case.updates)]
    while True:
        for case in chain(guesses, map(legalised, _simpler(best.case))):
            trial = _Trial(best.subject, case.settings)
            for update in case.updates:
                if not trial.run.over:
                    trial.apply(update)
            if trial.violation and trial.violation.check == check:
                best = trial
                break
        else:
            _latest[machine] = best.case
            return best
        guesses = []


def _without(case: Case, pair: _Pair) -> Case:
    return replace(case, updates=tuple(each for each in case.updates if edge(*each[1:]) != pair))


def _simpler(case: Case) -> Iterator[Case]:
    updates, n = case.updates, case.settings.n
    edges = dict.fromkeys(edge(u, v) for _, u, v in updates)
    yield from (_without(case, pair) for pair in edges)
    for place in range(len(updates)):
        yield replace(case, updates=updates[:place] + updates[place + 1 :])
    if 0 < len(used := vertices_of(case)) < n:
        packed = relabelled(case, {vertex: place for place, vertex in enumerate(used)})
        yield with_settings(packed, n=len(used))
    for bound in range(1, case.settings.max_degree or 1):
        yield with_settings(case, max_degree=bound)
    # A fault that needs a full palette may survive a lower bound only if an edge goes too.
    for bound, pair in product(range(1, case.settings.max_degree or 1), edges):
        yield with_settings(_without(case, pair), max_degree=bound)
    for first, second in combinations(edges, 2):
        yield _without(_without(case, first), second)
    # Merging two vertices can turn two copies of a structure into one.
    for kept, gone in combinations(used, 2):
        yield relabelled(case, {vertex: vertex for vertex in used} | {gone: kept})
