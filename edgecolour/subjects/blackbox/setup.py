"""Where somebody else's code is, how it is called, and the limits that it runs under."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from edgecolour.model import Case, InputError, Settings
from edgecolour.subjects.blackbox.drivers.child import Allowance
from edgecolour.subjects.blackbox.drivers.code_under_test import CodeUnderTest, code_at
from edgecolour.subjects.blackbox.drivers.driver import Driver, Launch, Location, Request
from edgecolour.subjects.blackbox.drivers.faults import Fault
from edgecolour.subjects.blackbox.host.answers import Change
from edgecolour.subjects.blackbox.host.graph_inputs import LIBRARIES, Question
from edgecolour.subjects.blackbox.host.source import Source
from edgecolour.subjects.blackbox.judging.terms import Terms

DEFAULT_SECONDS = 2.0
DEFAULT_MEGABYTES = 2048

#: What ``hash()`` and ``random`` are seeded with in a run, and in its rerun.
FIRST_SEED, SECOND_SEED = 1, 2

#: The ``told_by`` of an interface that the user chose.
BY_OPTION = "--takes says"

#: The time allowed grows by one ``seconds`` for this many edges.
_EDGES_PER_LIMIT = 1000
_MOST_LIMITS_AT_FIRST = 2

#: Loading the code may take this many times as long as a call, and never less than by default.
_LOADING_FACTOR = 10

#: The limits while a hang or a runaway is shrunk. The result is confirmed under the full ones.
_SHORT_SECONDS, _SHORT_MEGABYTES = 0.05, 128

_LINE_BYTES, _LINE_BYTES_PER_EDGE = 1 << 20, 500


class Interface(NamedTuple):
    """How the code is called.

    Attributes:
        static: Whether it colours a whole graph in one call.
        parameters: What its signature takes, by our names.
        renamed: Its name and ours for each parameter where they differ.
        takes: The form in which static code is given a graph.
        told_by: How that was settled. It completes "It is given ..., as ...".
        takes_is_a_guess: Whether only a trial call speaks for it.
        annotation: Of the parameter that takes the graph.
        tuples_are_colours: Whether a trial call showed that its tuples or sets are colours.
    """

    static: bool = False
    parameters: tuple[str, ...] = ()
    takes: str = "edges"
    told_by: str = ""
    takes_is_a_guess: bool = False
    annotation: str = ""
    tuples_are_colours: bool = False
    renamed: tuple[tuple[str, str], ...] = ()


class Limits(NamedTuple):
    """What the user allows one call."""

    seconds: float = DEFAULT_SECONDS
    megabytes: int = DEFAULT_MEGABYTES


@dataclass(frozen=True)
class Setup:
    """A class, a static function or a program, and how to test it.

    Attributes:
        every_update: Whether the colouring is read after every update, however large it is.
        reruns: Whether a case that passes is run again, to check determinism.
        in_campaign: Whether the cases are ours and not the user's. A graph that may be unfair
            is then skipped, and the limits are cut once the code has overrun them, or the
            campaign would spend all its time waiting for the same finding.
        short_limits: Whether the limits are cut from the start, as for shrinking a hang.
        shared_process: Whether one fork plays case after case, and updates go to it in batches.
        case_number: In a campaign, that of the case.
        earlier: If it is not ``None``, the case follows exactly these in its process.
        source: What is known of its Python source.
    """

    location: Location
    terms: Terms = Terms()  # noqa: RUF009
    interface: Interface = Interface()  # noqa: RUF009
    limits: Limits = Limits()  # noqa: RUF009
    every_update: bool = False
    reruns: bool = True
    in_campaign: bool = False
    short_limits: bool = False
    shared_process: bool = False
    case_number: int | None = None
    earlier: tuple[Case, ...] | None = None
    source: Source = Source()  # noqa: RUF009

    @property
    def code(self) -> CodeUnderTest:
        """The loaded copies of the code, and what this process has learnt about it."""
        return code_at(self.location)

    def launch(self, seed: int = FIRST_SEED, fresh: bool = False, alone: bool = False) -> Launch:
        """Return how to start a copy of the code. ``alone`` keeps it from the shared fork."""
        (seconds, megabytes), takes = self.limits, self.interface.takes
        loading = Allowance(
            max(_LOADING_FACTOR * seconds, 2 * DEFAULT_SECONDS), max(megabytes, DEFAULT_MEGABYTES)
        )
        shared = self.shared_process and not alone
        return Launch(
            seed,
            loading,
            fresh or (self.earlier is not None and not self.code.forks),
            shared,
            holds_answers=self.shared_process,
            warms_up=not self.limits_are_cut,
            will_trace=shared and seed == FIRST_SEED and self.may_trace,
            library=takes if takes in LIBRARIES else "",
        )

    @property
    def first_attempt(self) -> bool:
        """Whether it is a campaign's quick run of a case, any failure of which is run again."""
        return self.shared_process and self.case_number is not None

    @property
    def is_quick_trial(self) -> bool:
        """Whether it is a quick trial of the shrinker, which cases before it may affect."""
        return self.shared_process and self.case_number is None

    @property
    def may_trace(self) -> bool:
        """Whether coverage is being measured. A fault in the very first case need not wait."""
        measured = self.shared_process and self.case_number and self.source.lines
        return bool(measured) and self.code.worth_tracing

    @property
    def is_timed(self) -> bool:
        """Whether a case is held to ``--growth``. A campaign's own cases and trials are not."""
        return bool(self.terms.growth) and self.reruns and self.case_number is None

    @property
    def limits_are_cut(self) -> bool:
        """Whether calls are now held to the short limits."""
        return self.short_limits or (self.in_campaign and self.code.has_overrun)

    def allowance(self, edges: int, in_full: bool = False) -> Allowance:
        """Return what one call may take on a graph of this size.

        A first attempt does not wait ``in_full`` on a large graph, which could take minutes.
        """
        seconds, megabytes = self.limits
        if self.limits_are_cut:
            seconds, megabytes = min(seconds, _SHORT_SECONDS), min(megabytes, _SHORT_MEGABYTES)
        length = _LINE_BYTES + _LINE_BYTES_PER_EDGE * edges
        limits = 1 + edges // _EDGES_PER_LIMIT
        if self.first_attempt and not in_full:
            limits = min(limits, _MOST_LIMITS_AT_FIRST)
        return Allowance(seconds * limits, megabytes, length)

    def arguments(self, settings: Settings) -> dict[str, Any]:
        """Return what the code is built with. A program is told everything."""
        needed: tuple[str, ...] = () if self.interface.static else ("n", "max_degree")
        needed += {"splitter": ("t", "eta"), "two-splitter": ("eta",)}.get(self.terms.layer, ())
        seed = {"seed": settings.seed} if "seed" in self.interface.parameters else {}
        return {
            name: value
            for name, value in self.terms.arguments(settings).items()
            if self.location.program or name in needed or name in self.interface.parameters
        } | seed

    def examine(self, driver: Driver, settings: Settings) -> bool:
        """Return whether it can delete. Raise ``InputError`` unless it has the interface.

        Other faults are left to be findings.
        """
        driver.send([Request("examine", self.arguments(settings), False)])
        try:
            for *_, misfit in driver.receive(self.allowance(0)):
                if misfit and self.terms.deletions:
                    raise InputError(misfit)
                return False
        except Fault as fault:
            # Without a signature to read, this is how a wrong one shows.
            unknown = not (self.interface.parameters or self.interface.static)
            if unknown and fault.violation.rule == "TypeError":
                raise InputError(
                    f"{self.location.words[1]} cannot be built. {fault.violation.argument[-1]}"
                ) from None
        return True

    def try_call(self, question: Question, allowance: Allowance) -> list[Change] | Fault:
        """Make a call on static code that is not itself a test."""
        driver, answer = self.code.borrow(self.launch(alone=True)), None
        try:
            driver.send([Request("colour", question, True)])
            answer = driver.receive(allowance)
            return answer
        except Fault as fault:
            fault.printed = driver.output()
            return fault
        finally:
            self.code.give_back(driver, failed=answer is None)
