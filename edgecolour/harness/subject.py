"""What is under test, and what one run of it yields."""

from collections import Counter
from collections.abc import Callable, Hashable, Mapping, Sequence, Set
from dataclasses import dataclass, field, replace
from importlib.util import find_spec
from os.path import dirname
from typing import Any, NamedTuple, Protocol, runtime_checkable

from edgecolour.harness.code_version import Footprint
from edgecolour.harness.graph import legalised
from edgecolour.harness.recourse import Recourse
from edgecolour.harness.session_events import Listener
from edgecolour.harness.worker import Worker
from edgecolour.model import Case, Edge, Planted, Settings, Tally, Update, Violation
from edgecolour.model.measure import Measure


class Blame(NamedTuple):
    """A violation, and whose it is: ``reference``, ``fast``, ``both`` or a user's code."""

    side: str
    violation: Violation


@dataclass(frozen=True, slots=True)
class Failure:
    """Everything that went wrong on the first update on which anything did.

    Attributes:
        position: The failing update, from 1. The start state is 0.
        blames: The most basic first. It names the finding.
        values: What each side did on that update, as lines of text.
        recurs: False if the same case was also seen to pass.
        before: An outside colourer's own colouring just before that update, if it was read.
        after: The visible colouring at which the failing run ended.
        earlier: The cases that came first in its process, if it fails only after them.
    """

    position: int
    blames: tuple[Blame, ...]
    values: dict[str, tuple[str, ...]] = field(default_factory=dict)
    recurs: bool = True
    before: dict[Edge, int] | None = field(default=None, compare=False, repr=False)
    after: dict[Edge, int] | None = field(default=None, compare=False, repr=False)
    earlier: tuple[Case, ...] = field(default=(), repr=False)

    @property
    def check(self) -> str:
        """The check that names this failure."""
        return self.blames[0].violation.check

    @property
    def kind(self) -> str:
        """What shrinking preserves: the check, and for a crash or a statement which one."""
        violation = self.blames[0].violation
        if violation.check in ("crash", "statement"):
            return f"{violation.check}/{violation.rule}"
        return violation.check

    def shows(self, kind: str) -> bool:
        """Return whether this is a failure of a kind.

        Sides that disagree still do so when the oracle can also say which of them is wrong.
        """
        checks = {blame.violation.check for blame in self.blames}
        return kind == self.kind or (kind == "agreement" and kind in checks)


@dataclass(slots=True)
class Result:
    """One run of one case.

    Attributes:
        updates: How many were applied.
        effort: A measure of the work done that does not depend on the clock.
        outside: Why the case ended as outside hypothesis, if it did.
        unfair: If that is because the question was not a fair one, a sentence that says so.
        values_seen: Sets of values that say something only once many runs' are joined.
        unconfirmed: Whether it crashed or hung at first, but not in a newly started process.
        colours: The visible colouring at the end.
        measures: Figures for the subject's summary, by name.
        seconds: The processor time of the worker, if the case was run on its own in one.
        branches: The branches of outside code that ran. A case that runs a new one is varied.
        recourse: That of dynamic outside code.
        timing: If it was timed, the sizes, the seconds, and the power that fits the last of them.
        too_large: Whether the code had too little time or memory for a large case, which is
            no fault. A campaign then makes none so large of that kind.
    """

    updates: int = 0
    effort: int = 0
    checks: dict[str, Tally] = field(default_factory=dict)
    statements: dict[str, Tally] = field(default_factory=dict)
    probes: Counter[str] = field(default_factory=Counter)
    failure: Failure | None = None
    outside: str | None = None
    colours: dict[Edge, int] = field(default_factory=dict)
    measures: dict[str, Measure] = field(default_factory=dict)
    unconfirmed: bool = False
    unfair: str = ""
    values_seen: dict[str, set[str]] = field(default_factory=dict)
    branches: frozenset[str] = frozenset()
    too_large: bool = False
    recourse: Recourse | None = None
    timing: dict[str, Any] | None = None
    seconds: float = field(default=0.0, compare=False)

    def __post_init__(self) -> None:
        # A finding keeps only the failure, and its page may be too large to run the case for.
        if self.failure and self.failure.position == self.updates:
            self.failure = replace(self.failure, after=self.colours)


#: Correct code does about three times this much in a processor second, once it is loaded.
_LEAST_EFFORT_PER_SECOND, _SECONDS_TO_LOAD = 5000, 2


def is_spent(limit: int, effort: int, seconds: float) -> bool:
    """Return whether a limit on effort is reached, by work that took so many processor seconds.

    Effort counts updates and audits, and not what they cost. Uncompiled or faulty code can
    take a hundred times as long over them, so the time counts if it is the greater.
    """
    return max(effort, (seconds - _SECONDS_TO_LOAD) * _LEAST_EFFORT_PER_SECOND) >= limit


class Graphs(NamedTuple):
    """The graphs that a subject is held to.

    Attributes:
        family: One of ``FAMILIES``.
        corners: Whether they include graphs without edges, isolated vertices, and gaps.
        names: Whether a corner may also name its vertices otherwise than 0 to n - 1.
        class_one: Whether only those that Δ colours are enough for are fair.
        most_vertices: If it is not 0, a larger graph would be cut down to so many.
    """

    family: str = "any"
    multigraph: bool = False
    corners: bool = False
    names: bool = False
    class_one: bool = False
    most_vertices: int = 0


class Description(NamedTuple):
    """What a report says about a subject under some settings.

    Attributes:
        sides: The implementations that run, by the names that blames and events use.
        settings: The settings that concern it, spelled out.
        held_to: For outside code, the words that complete "It is held to ...".
        palette: For an outside colourer, the colours it may use at a given maximum degree.
        first_colour: If its colours must be a range of whole numbers, the first of them.
    """

    sides: tuple[str, ...]
    settings: Mapping[str, str]
    held_to: str = ""
    palette: Callable[[int], int] | None = None
    first_colour: int | None = None


class Session(Protocol):
    """A run in progress. Callers pass legal updates only, and none once it is over."""

    @property
    def over(self) -> bool:
        """Whether the run has failed, or has left the paper's hypotheses."""

    @property
    def effort(self) -> int:
        """As in :class:`Result`."""

    @property
    def colours(self) -> Mapping[Edge, int]:
        """The visible colouring, for adversaries to read."""

    @property
    def split(self) -> Mapping[Edge, int]:
        """The colours of the topmost visible part, which differ in a hierarchy."""

    def foresee(self, updates: Sequence[Update]) -> None:
        """Learn the whole stream before its first update, so as to work ahead of the checks."""
        return None

    def apply(self, update: Update) -> None:
        """Apply one update and check it."""

    def state(self) -> Hashable:
        """Return a value whose ``repr`` is the same for two runs that will behave alike."""

    def finish(self) -> Result:
        """Check everything once more, and end the run."""


@runtime_checkable
class Watchable(Protocol):
    """A session that can show more than its colours."""

    def watch(self, listener: Listener) -> None:
        """Send each event from now on to a listener."""


class WholeGraphSession(Session, Protocol):
    """The session of a subject that colours whole graphs."""

    @property
    def answer(self) -> Sequence[tuple[Edge, int]]:
        """Each edge that the last call coloured, with its colour. Parallel edges stay apart."""


class Subject(Protocol):
    """A picklable description of what is under test. The harness knows no more than this."""

    @property
    def layers(self) -> tuple[str, ...]:
        """The layers that it can run."""

    @property
    def planting(self) -> bool:
        """Whether it accepts a planted start state."""

    @property
    def probes(self) -> Mapping[str, str]:
        """The name and meaning of each probe that its runs can fire."""

    @property
    def whole_graphs(self) -> bool:
        """Whether it colours a graph from nothing, so that a case is one list of insertions."""
        return False

    @property
    def family(self) -> str:
        """The family that its edges must stay in after each update, as ``LegalGraph`` knows it."""
        return "any"

    @property
    def deletions(self) -> bool:
        """Whether its streams may delete edges."""
        return True

    @property
    def graphs(self) -> "Graphs":
        """The whole graphs that it may be given."""
        return Graphs()

    @property
    def runs_library(self) -> bool:
        """Whether it runs a case that says ``reference no`` on the library, which is quick."""
        return self.planting

    @property
    def has_own_processes(self) -> bool:
        """Whether its code runs apart from the worker, so that a lost worker is not its fault."""
        return False

    @property
    def constants(self) -> Sequence[int]:
        """The whole numbers in its source. A campaign tries sizes around them."""
        return ()

    def recourse_limit(self, degree: int) -> int | None:
        """Return the most other edges that an update may recolour, if that is promised."""
        return None

    @property
    def promises_time_growth(self) -> bool:
        """Whether it must also be timed on long inputs, after a campaign."""
        return False

    def timed(self, case: Case, worker: Worker) -> tuple[Case, Result]:
        """Time it on a case. Return the result, and the part of the case that it is about."""
        return case, Result()

    def footprint(self) -> Footprint:
        """Return where its code is, so that a campaign can tell when that has changed."""
        # Outside a wheel, these lie beside the package and not within it.
        homes = [find_spec(f"edgecolour{name}") for name in ("", ".reference", ".fast", ".oracle")]
        return Footprint(libraries=tuple(dirname(each.origin or "") for each in homes if each))

    def start(self, settings: Settings, planted: Sequence[Planted]) -> Session:
        """Begin a run. Raises ``InputError`` if the start state is illegal."""

    def describe(self, settings: Settings) -> Description:
        """Return what reports need to know about it."""
        sides = ("reference", "fast") if settings.reference else ("library",)
        return Description(sides, settings.spelled())

    def options(self) -> Mapping[str, Any]:
        """Return the options that choose it, by keyword: text, or whether a flag is given."""
        return {}

    def summary(self, counts: Mapping[str, Any]) -> dict[str, Any]:
        """Return what it adds to the summary of a command, given the counts of its runs."""
        return {}

    def doubt(self, counts: Mapping[str, Any]) -> str:
        """Return why runs with these counts cannot pass, as a clause, or nothing if they can."""
        return ""

    def excused(self, result: Result) -> Result:
        """Return the result of a user's file, less a failure that only its size is to blame for."""
        return result

    def suited(self, settings: Settings) -> Settings:
        """Return what to use in place of settings that a campaign drew."""
        return settings

    def fitted(self, case: Case) -> Case | None:
        """Return a legal case like this one that is fair to ask, if there is one."""
        if not self.deletions:
            case = replace(case, updates=tuple(each for each in case.updates if each.insert))
        return legalised(case, self.family)

    def for_batch(self) -> "Subject":
        """Return the subject for some cases in a row, which may then share a process."""
        return self

    def after(self, earlier: tuple[Case, ...]) -> "Subject":
        """Return the subject that plays some cases first. Only outside code could remember them."""
        return self

    def coverage(self, branches: Set[str]) -> Mapping[str, Mapping[str, Sequence[Any]]]:
        """Return what ran and what never did in each of its files, given its runs' branches."""
        return {}

    def for_case(self, number: int) -> "Subject":
        """Return the subject for one case of a campaign, which may run slow checks on only some."""
        return self

    def for_shrinking(self, case: Case, failure: Failure) -> "Subject":
        """Return a cheaper subject that fails alike. The result is confirmed on this one."""
        return self

    def for_quick_trials(self) -> "Subject":
        """Return a subject that is quicker still, on which one case may affect the next."""
        return self

    def simpler_cases(self, case: Case, worker: Worker) -> list[Case]:
        """Return cases that may fail as this one does, and that only the subject can derive."""
        return []


def run_case(
    case: Case, subject: Subject, on_update: Callable[[int], None] | None = None
) -> Result:
    """Run a case to its end or its first failure. ``on_update`` gets the number done."""
    session = subject.after(case.earlier).start(case.settings, case.planted)
    session.foresee(case.updates)
    for done, update in enumerate(case.updates):
        if session.over:
            break
        if on_update:
            on_update(done)
        session.apply(update)
    return session.finish()
