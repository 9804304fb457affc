"""The one interface through which a run reaches the code under test."""

import re
from abc import ABC, abstractmethod
from collections import deque
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from edgecolour.model import InputError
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


class Request(NamedTuple):
    """One call, and whether to read the colouring after it.

    Dynamic code gets ``start`` with named arguments, ``insert`` or ``delete`` with an edge, and
    ``read``. Their answers are what changed since the last one. Static code gets ``colour``
    with a ``Question``, and the answer is whole. ``examine`` checks the interface of either.
    """

    verb: str
    arguments: Any
    read: bool


class Driver(ABC):
    """A loaded copy of the code under test. Requests may be sent ahead of their answers.

    Attributes:
        used: Whether it may hold something from an earlier case.
        description: As from ``Parameters.describe`` in ``host``.
    """

    def __init__(self) -> None:
        self.used = False
        self.unanswered: deque[Request] = deque()
        self.description: dict[str, Any] = {"static": False, "parameters": []}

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

    def end(self, allowance: Allowance, failed: bool) -> bool:
        """End a case, and return whether another can follow."""
        return False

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

    def __init__(self, child: Child, allowance: Allowance) -> None:
        super().__init__()
        self._child = child
        try:
            self._greet(allowance)
            child.tare()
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
        changes = super().receive(allowance)
        # While the code works ahead, its memory says nothing about this request.
        if not self.unanswered:
            self._child.weigh(allowance)
        return changes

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
