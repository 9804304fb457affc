"""One contestant on one instance: its colours and recourse under the oracle, and then its time."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from itertools import chain
from typing import NamedTuple

from edgecolour.harness.graph import LegalGraph
from edgecolour.maintainers.bench.comparison.workloads import Colours, Instance, Script
from edgecolour.model import Case, Edge, EdgeColourError, Settings, Update, Violation, edge
from edgecolour.model.outside_code import colour_of
from edgecolour.model.wording import with_names
from edgecolour.oracle import check_colouring
from edgecolour.oracle.black_box import check_rows
from edgecolour.subjects.blackbox.drivers.driver import Driver, Request
from edgecolour.subjects.blackbox.drivers.faults import Fault
from edgecolour.subjects.blackbox.host.answers import Change
from edgecolour.subjects.blackbox.host.graph_inputs import Question
from edgecolour.subjects.blackbox.judging.tracker import Tracker
from edgecolour.subjects.blackbox.setup import Setup


class Figures(NamedTuple):
    """What was measured.

    Attributes:
        colours: The most that were in use at once.
        recourse: For each measured update, the other edges that it recoloured.
        seconds: For each repeat, the processor time per update, or per edge of static code.
        as_intended: False if the code's colours are not those that the adversary planned for.
    """

    edges: int
    colours: int
    recourse: list[int]
    seconds: list[float]
    as_intended: bool = True


class Rejected(EdgeColourError):
    """The code failed a check on ``case``, so there is nothing to measure."""

    def __init__(self, setup: Setup, violation: Violation, case: Case) -> None:
        super().__init__(f"{violation.check}: {with_names(violation.message, str)}")
        self.setup, self.violation, self.case = setup, violation, case


class Measurement:
    """The runs of one contestant on one script."""

    def __init__(self, setup: Setup, instance: Instance, script: Script) -> None:
        self._setup, self._script = setup, script
        bound = None if setup.terms.layer == "full" else instance.degree
        self._settings = Settings.of(
            setup.terms.layer, "paper", n=instance.n, max_degree=bound, eps=setup.terms.eps or "1/2"
        )
        if "seed" in setup.interface.parameters:
            self._settings = replace(self._settings, seed=instance.seed % 2**31)
        self._told = setup.arguments(self._settings)
        self._played = list(script.preparation)
        self._allowance = setup.allowance(instance.n + len(script.preparation))
        self._graph = LegalGraph(self._settings)
        self._tracker = Tracker()
        for update in script.preparation:
            self._graph.apply(update)

    def figures(self, repeats: int) -> Figures:
        """Measure, or raise ``Rejected``."""
        try:
            return (self._static if self._setup.interface.static else self._dynamic)(repeats)
        except Fault as fault:
            raise self._rejected(fault.violation) from None

    def _static(self, repeats: int) -> Figures:
        edges, interface = [(u, v) for _, u, v in self._played], self._setup.interface
        question = Question(
            list(range(self._settings.n)),
            edges,
            interface.takes,
            self._told,
            self._setup.terms.multigraph,
            annotation=interface.annotation,
            tuples_are_colours=interface.tuples_are_colours,
        )
        seconds, used = [], 0
        for _ in range(repeats):
            with self._driver() as driver:
                # The first call in a process pays for lazy imports and compilation.
                self._ask(driver, Request("colour", question._replace(edges=edges[:8]), True))
                spent, changes = self._timed(driver, [Request("colour", question, True)])
            rows = [((u, v), colour_of(n, text)) for u, v, n, text in changes if n is not None]
            self._accept(check_rows(edges, rows, self._palette()))
            used = max(used, len({colour for _, colour in rows}))
            seconds.append(spent / len(edges))
        return Figures(len(edges), used, [], seconds)

    def _dynamic(self, repeats: int) -> Figures:
        script, recourse = self._script, []
        with self._prepared() as driver:
            self._take(self._ask(driver, Request("read", None, True)))
            self._accept(check_colouring(self._graph.edges, self._tracker.answer, self._palette()))
            used, as_intended = (
                len(self._tracker.uses),
                _alike(script.intended or {}, self._tracker.colours),
            )
            for update in script.measured(self._tracker.colours):
                recourse.append(self._update(driver, update))
                used = max(used, len(self._tracker.uses))
        measured, seconds = self._played[len(script.preparation) :], []
        for _ in range(repeats if measured else 0):
            with self._prepared() as driver:
                spent, _ = self._timed(driver, self._requests(measured))
                changes = self._ask(driver, Request("read", None, True))
            self._tracker = Tracker()
            self._take(changes)
            self._accept(check_colouring(self._graph.edges, self._tracker.answer, self._palette()))
            seconds.append(spent / len(measured))
        return Figures(len(self._graph.edges), used, recourse, seconds, as_intended)

    def _update(self, driver: Driver, update: Update) -> int:
        """Apply an update, have the oracle check around what changed, and return its recourse."""
        self._played.append(update)
        self._graph.apply(update)
        verb = "insert" if update.insert else "delete"
        subject = edge(update.u, update.v)
        changes = self._ask(driver, Request(verb, (update.u, update.v), True))
        recoloured, answer = self._take(changes), self._tracker.answer
        mentioned = {edge(u, v) for u, v, _, _ in changes}
        ends = set(chain(subject, *mentioned))
        near = {edge(end, other) for end in ends for other in self._graph.neighbours[end]}
        keys = chain.from_iterable((pair, pair[::-1]) for pair in near | mentioned | {subject})
        self._accept(check_colouring(near, {key: answer[key] for key in keys if key in answer}))
        if len(self._tracker.uses) > (palette := self._palette()):
            self._accept(check_colouring(self._graph.edges, self._tracker.answer, palette))
        return len(recoloured - {subject})

    def _take(self, changes: Iterable[Change]) -> set[Edge]:
        """Follow an answer, and return the edges whose colours it changes."""
        now = self._tracker.take(changes)
        self._tracker.recolour(now, ())
        return set(now)

    def _palette(self) -> int:
        terms, neighbours = self._setup.terms, self._graph.neighbours
        present = terms.current_degree or not self._settings.max_degree
        degree = max(map(len, neighbours.values()), default=0) if present else 0
        return terms.palette(self._settings, degree)

    def _accept(self, violations: list[Violation]) -> None:
        if violations:
            raise self._rejected(violations[0])

    def _rejected(self, violation: Violation) -> Rejected:
        return Rejected(self._setup, violation, Case(self._settings, updates=tuple(self._played)))

    def _ask(self, driver: Driver, request: Request) -> list[Change]:
        driver.send([request])
        return driver.receive(self._allowance)

    def _requests(self, updates: list[Update]) -> list[Request]:
        if not self._setup.location.program:
            return [Request("play", updates, False)]
        return [Request("insert" if each.insert else "delete", each[1:], False) for each in updates]

    def _timed(self, driver: Driver, requests: list[Request]) -> tuple[float, list[Change]]:
        """Return the processor time of some requests, and the answer to the last."""
        before = driver.seconds()
        driver.send(requests)
        answers = [driver.receive(self._allowance) for _ in requests] or [[]]
        return driver.seconds() - before, answers[-1]

    @contextmanager
    def _prepared(self) -> Iterator[Driver]:
        with self._driver() as driver:
            self._ask(driver, Request("start", self._told, False))
            self._timed(driver, self._requests(self._script.preparation))
            yield driver

    @contextmanager
    def _driver(self) -> Iterator[Driver]:
        code, launch, failed = self._setup.code, self._setup.launch(), True
        driver = code.borrow(launch)
        try:
            yield driver
            failed = False
        finally:
            code.give_back(driver, failed)


def _alike(intended: Colours, colours: Colours) -> bool:
    """Return whether the colours are the intended ones under other names."""
    return len({(intended[pair], colours[pair]) for pair in intended}) == len({*intended.values()})
