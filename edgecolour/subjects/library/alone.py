"""The public library under the oracle, on graphs that are too large for the reference.

The oracle checks properness and the palette after each update. At intervals, the whole colouring
must equal the sum of the returned changes, that of one ``extend``, and that of a pickled copy.
"""

import pickle
from collections import Counter
from collections.abc import Callable, Hashable, Mapping, Sequence
from math import ceil
from types import ModuleType

from edgecolour.harness.crashes import crash, hang
from edgecolour.harness.subject import Blame, Failure, Result, Session
from edgecolour.harness.watchdog import BudgetExceeded, within
from edgecolour.model import Edge, InputError, Planted, Settings, Tally, Update, Violation, edge
from edgecolour.oracle.colourings import Colouring, check_count, check_range
from edgecolour.oracle.findings import Findings
from edgecolour.subjects.library.answers import Step, WrongAnswer, expect, step
from edgecolour.subjects.library.checks import Scope
from edgecolour.subjects.library.programs import open_colouring, serves

#: The work budget grows by one ``patience`` for this many edges.
_EDGES_PER_PATIENCE = 20_000


class LibraryAlone(Session):
    """One run under the setting ``reference no``.

    The oracle checks each update from the edges that it returns. Whenever the count of updates
    has grown fourfold, the whole colouring must be what those answers add up to, and the run
    goes on with a pickled copy.
    """

    def __init__(
        self,
        settings: Settings,
        planted: Sequence[Planted],
        library: ModuleType,
        patience: float,
        last_checks: Callable[[list[Edge], Scope], list[Step]],
    ) -> None:
        if planted or not serves(settings):
            raise InputError(
                "without the reference only the library runs: it needs the colourer or full layer, "
                "the practical profile with its own constants, and no planted edges"
            )
        self._settings, self._library, self._patience = settings, library, patience
        self._last_checks = last_checks
        self._graph = open_colouring(library, settings)
        self._colouring = Colouring(None)
        self._uses: Counter[int] = Counter()
        self._degrees: Counter[int] = Counter()
        self._degree = self._updates = self._recourse = 0
        self._next_audit = 16
        #: The insertions so far, until the first deletion.
        self._opening: list[Edge] | None = []
        self._failure: Failure | None = None
        self._tally = {name: Tally() for name in ("properness", "palette", "library")}

    @property
    def over(self) -> bool:
        """Whether the run has failed."""
        return self._failure is not None

    @property
    def effort(self) -> int:
        """The work done so far. An update here costs about a tenth of one in lockstep."""
        return (self._updates + self._recourse) // 5

    @property
    def colours(self) -> Mapping[Edge, int]:
        """The colouring, as the library's answers give it."""
        return self._colouring.colours

    @property
    def split(self) -> Mapping[Edge, int]:
        """The same."""
        return self.colours

    def apply(self, update: Update) -> None:
        """Apply one update and check it."""
        self._updates += 1
        self._judge(self._update, update)
        if self._updates >= self._next_audit:
            self._next_audit *= 4
            self._judge(self._audit)

    def state(self) -> Hashable:
        """Refuse: the library shows too little of its state."""
        raise InputError("an exhaustive search needs the reference")

    def finish(self) -> Result:
        """Audit once more, run the last checks, and end the run."""
        self._judge(self._audit)
        for check in self._last_checks(list(self.colours), Scope.ANY_GRAPH):
            self._run(check)
        colours = self._colouring.colours
        return Result(
            self._updates, self.effort, self._tally, failure=self._failure, colours=colours
        )

    def _judge(self, action: Callable[..., None], *arguments: object) -> None:
        """Run calls whose last argument takes the oracle's findings."""
        findings = Findings("thm:colAlg" if self._settings.max_degree else "thm:FullColour")
        self._run(step("runs it without the reference", action, *arguments, findings), findings)

    def _run(self, calls: Step, findings: Findings | None = None) -> None:
        if self.over:
            return
        seconds = self._patience * (1 + self._updates / _EDGES_PER_PATIENCE)
        wrong: Violation | None
        try:
            wrong = within(seconds, calls)
        except BudgetExceeded:
            wrong = hang(seconds)
        except Exception as error:
            wrong = crash(error)
        violations = [wrong] if wrong else findings.violations() if findings else []
        failed = {each.check for each in violations}
        for name in failed:
            self._tally.setdefault(name, Tally()).violated += 1
        for name in findings.live - failed if findings else ():
            self._tally[name].checked += 1
        if violations:
            blames = tuple(Blame("library", each) for each in violations)
            self._failure = Failure(self._updates, blames)

    def _update(self, update: Update, findings: Findings) -> None:
        insert, u, v = update
        graph, colours, pair = self._graph, self._colouring.colours, edge(u, v)
        if self._opening is not None and insert:
            self._opening.append((u, v))
        elif self._opening is not None:
            self._check_extend()
            self._opening = None
        self._count_degrees(update)
        returned = [edge(*each) for each in (graph.insert if insert else graph.delete)(u, v)]
        writes = {each: graph.colour(*each) for each in returned}
        findings.live.add("library")
        expect("changes", "the new edge of an update", returned[:insert], [pair] * insert)
        idle = [each for each in returned[insert:] if colours.get(each) in (None, writes[each])]
        expect("changes", "the returned edges that were not recoloured", idle, [])
        self._recourse += len(writes) - insert
        for each in returned[1:] if insert else [pair, *returned]:
            self._uses[colours[each]] -= 1
            if not self._uses[colours[each]]:
                del self._uses[colours[each]]
        self._colouring.erase(pair)
        self._colouring.write(writes, findings)
        for colour in writes.values():
            self._uses[colour] += 1
        if bound := self._settings.max_degree:
            check_range(findings, writes, bound + 1, None)
        elif len(colours) > (palette := ceil((1 + self._settings.eps) * self._degree)):
            findings.live.add("palette")
            reason = f"With ε = {self._settings.eps} and Δ = {self._degree}, ⌈(1+ε)Δ⌉ = {palette}."
            check_count(findings, len(self._uses), palette, reason)

    def _count_degrees(self, update: Update) -> None:
        for end in update[1:]:
            before = self._colouring.degree(end)
            after = before + (1 if update.insert else -1)
            self._degrees[before] -= 1
            self._degrees[after] += 1
            self._degree = max(self._degree, after)
        if self._degree and not self._degrees[self._degree]:
            self._degree -= 1

    def _audit(self, findings: Findings) -> None:
        findings.live.add("library")
        self._check_extend()
        self._check_whole("colouring()", self._graph.colouring())
        self._graph = pickle.loads(pickle.dumps(self._graph))
        self._check_whole("colouring() of a pickled copy", self._graph.colouring())
        expect("counters", "len()", len(self._graph), len(self.colours))
        expect("counters", "recourse", self._graph.recourse, self._recourse)

    def _check_extend(self) -> None:
        if self._opening:
            twin = open_colouring(self._library, self._settings)
            twin.extend(self._opening)
            self._check_whole("colouring() after one extend", twin.colouring())

    def _check_whole(self, call: str, shown: Mapping[Edge, int]) -> None:
        colours = self._colouring.colours
        expect("colours", f"the length of {call}", len(shown), len(colours))
        for (u, v), colour in shown.items():
            if colours.get(edge(u, v)) != colour:
                raise WrongAnswer(
                    "colours", f"<{u}>-<{v}> in {call}", colour, colours.get(edge(u, v))
                )
