"""The one interface through which a run reaches the code under test."""

import re
import time
from abc import ABC, abstractmethod
from collections import deque
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from edgecolour.model import Case, InputError
from edgecolour.subjects.blackbox.drivers.child import Allowance, Child
from edgecolour.subjects.blackbox.drivers.faults import Fault
from edgecolour.subjects.blackbox.host.answers import Change, as_text

_MOST_OUTPUT_LINES = 12
_HOST_FRAME = re.compile(r'\s*File "(<string>|.*blackbox[/\\]host[/\\]\w+\.py)"|Extension modules')


@dataclass(eq=False)
class LocalCode:
    """A class or a static function that is called in this process.

    Attributes:
        timed: Whether calls have a limit on processor time. That takes the main thread.
        calls: How many requests it has had.
        error: The latest exception that it raised.
    """

    target: Callable[..., Any]
    static: bool
    timed: bool = False
    calls: int = 0
    error: Exception | None = None


class Location(NamedTuple):
    """Where the code under test is.

    Attributes:
        words: A program and its arguments, or a file or module and the name within it.
        folder: The working directory.
        stamp: Differs between commands, so that a cluster never reuses code since edited.
        once: Whether it is a program that is started for each graph.
        local: The code itself, if it needs no child process.
        fork_server: The address at which to get forks of a test that holds the code.
    """

    words: tuple[str, ...]
    program: bool
    folder: str
    stamp: str = ""
    once: bool = False
    local: LocalCode | None = None
    fork_server: str = ""


class Launch(NamedTuple):
    """Which copy of the code a run wants.

    Attributes:
        seed: For ``hash()`` and ``random``.
        loading: What importing or starting the code may take.
        fresh: Whether it must be a new process, which plays one case itself and not in a fork.
        shared: Whether the case goes on in the fork of the last one, and leaves it to the next.
        holds_answers: Whether a fork may send many answers at once. That is quicker, but a hang
            or a death is then blamed on too early a request.
        warms_up: Whether the first call of each kind in a process may take as long as loading.
        will_trace: Whether to get ready to measure coverage.
        library: One in whose graphs it is called, to be imported once and not for each case.
    """

    seed: int
    loading: Allowance
    fresh: bool = False
    shared: bool = False
    holds_answers: bool = False
    warms_up: bool = True
    will_trace: bool = False
    library: str = ""


class Request(NamedTuple):
    """One call, and whether to read the colouring after it.

    Dynamic code gets ``start`` with named arguments, ``insert`` or ``delete`` with an edge, and
    ``read``. Their answers are what changed since the last one. Static code gets ``colour``
    with a ``Question``, and the answer is whole. ``examine`` checks the interface of either.
    A Python class also takes ``play`` with a list of updates.
    """

    verb: str
    arguments: Any
    read: bool


class Driver(ABC):
    """A loaded copy of the code under test. Requests may be sent ahead of their answers.

    Attributes:
        used: Whether it has played a case that no fork will undo.
        history: The cases that may have left something behind in it.
        traced: Whether to measure the coverage of the requests that are sent next.
        description: As from ``Parameters.describe`` in ``host``.
    """

    def __init__(self, launch: Launch) -> None:
        self.launch = launch
        self.used = self.traced = False
        self.history: list[Case] = []
        self.unanswered: deque[Request] = deque()
        self.description: dict[str, Any] = {"static": False, "parameters": []}

    def begin(self, launch: Launch) -> bool:
        """Get ready for another case, and return whether it can be played."""
        self.launch, self.traced = launch, False
        return True

    def send(self, requests: Sequence[Request]) -> None:
        """Make some requests. Several at once spare both sides the wait for a processor."""
        self.unanswered += requests

    def receive(self, allowance: Allowance) -> list[Change]:
        """Return the answer to the oldest request, or raise ``Fault``."""
        changes = self._answer(self.unanswered[0], allowance)
        self.unanswered.popleft()
        return changes

    @abstractmethod
    def _answer(self, request: Request, allowance: Allowance) -> list[Change]: ...

    def end(self, failed: bool) -> bool:
        """End a case, and return whether another can follow."""
        return False

    def seconds(self) -> float:
        """Return a clock of the code's processor time. It is valid once all is answered."""
        return time.process_time()

    def longest_wait(self) -> float:
        """Return about how many processor seconds the slowest answer of this case took."""
        return 0.0

    def branches(self) -> tuple[list[str], int]:
        """Return the lines and branches that it has traced, and how many the source has."""
        return [], 0

    def output(self, fault: Fault | None = None) -> tuple[str, ...]:
        """Return the last lines that the code printed."""
        return ()

    def files(self) -> set[str]:
        """Return the files that the loaded code can be seen to use."""
        return set()

    def close(self) -> None:
        """End its processes."""
        return None


class ChildDriver(Driver):
    """A driver whose process stays running between requests."""

    def __init__(self, child: Child, launch: Launch) -> None:
        super().__init__(launch)
        self._child = child
        #: The kinds of call that this process has not had. Code may compile itself on the first.
        self._cold = {"start", "insert", "delete", "colour"}
        try:
            self._greet(launch.loading)
            child.tare()
            child.longest_wait = 0.0
        except Fault as fault:
            printed = "".join(f"\n  {line}" for line in self.output(fault))
            child.close()
            raise InputError(f"{self._excuse(fault)}{printed}") from None
        except BaseException:
            child.close()
            raise

    @abstractmethod
    def _greet(self, allowance: Allowance) -> None: ...

    @abstractmethod
    def _excuse(self, fault: Fault) -> str: ...

    def receive(self, allowance: Allowance) -> list[Change]:
        if self._cold and (verb := self.unanswered[0].verb) in self._cold:
            self._cold.remove(verb)
            if self.launch.warms_up:
                seconds = max(allowance.seconds, self.launch.loading.seconds)
                allowance = allowance._replace(seconds=seconds)
        changes = self._answer(self.unanswered[0], allowance)
        self.unanswered.popleft()
        # While the code works ahead, its memory says nothing about this request.
        if not self.unanswered:
            self._child.weigh(allowance)
        return changes

    def begin(self, launch: Launch) -> bool:
        self._child.longest_wait = 0.0
        return super().begin(launch)

    def seconds(self) -> float:
        return self._child.seconds()

    def longest_wait(self) -> float:
        return self._child.longest_wait

    def output(self, fault: Fault | None = None) -> tuple[str, ...]:
        return last_lines(self._child.take_output())

    def files(self) -> set[str]:
        return self._child.files() | set(self.description.get("modules", ()))

    def close(self) -> None:
        self._child.close()


def last_lines(printed: str) -> tuple[str, ...]:
    """Return as much of what the code printed as a report shows."""
    lines = as_text(printed).splitlines()
    kept = [line[:300] for line in lines if line.strip() and not _HOST_FRAME.match(line)]
    return tuple(kept[-_MOST_OUTPUT_LINES:])
