"""One interface over the two ways to reach the user's code: the Python host, and a program."""

import json
import re
import reprlib
import sys
from abc import ABC, abstractmethod
from collections import deque
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from edgecolour.harness.worker import python_program
from edgecolour.model import InputError
from edgecolour.subjects.blackbox import faults, host
from edgecolour.subjects.blackbox.answers import Change, Differences, as_text
from edgecolour.subjects.blackbox.child import Allowance, Child
from edgecolour.subjects.blackbox.host import NEW_CASE

#: The first line in each direction of the protocol in ``docs/protocol.md``.
GREETING = "edgecolour 1"

_LONGEST_GREETING = 1 << 24
_MOST_OUTPUT_LINES = 12
_WHOLE = re.compile(r"0|-?[1-9][0-9]{0,19}")
_HOST_FRAME = re.compile(r'\s*File "(<string>|.*blackbox[/\\]host\.py)"|Extension modules')


class Location(NamedTuple):
    """Where the code under test is.

    Attributes:
        words: A program and its arguments, or a file or module and the name within it.
        folder: The working directory.
        stamp: Differs between commands, so that a cluster never reuses code since edited.
        needs: A library in whose graphs it is called, to be imported once and not for each case.
        shared: Whether a fork that has answered everything plays the next case too.
    """

    words: tuple[str, ...]
    program: bool
    folder: str
    stamp: str = ""
    needs: str = ""
    shared: bool = False


class Request(NamedTuple):
    """One call, and whether to read the colouring after it.

    The verb is ``start`` with named arguments, ``insert`` or ``delete`` with an edge, or
    ``read``. ``examine`` is ``start`` with a check of the interface. ``colour`` has a
    whole graph for a static function.
    """

    verb: str
    arguments: Any
    read: bool


class Driver(ABC):
    """A loaded copy of the code under test. Requests may be sent ahead of their answers.

    Attributes:
        used: Whether it may hold something from an earlier case.
        single_use: Whether it is closed after one case.
        description: As from :func:`edgecolour.subjects.blackbox.loading.describe`.
    """

    def __init__(self, child: Child, allowance: Allowance) -> None:
        self.child = child
        self.used = self.single_use = False
        self.unanswered: deque[Request] = deque()
        self.description: dict[str, Any] = {"static": False, "parameters": []}
        try:
            self._greet(allowance)
            child.tare()
        except faults.Fault as fault:
            printed = "".join(f"\n  {line}" for line in self.output(fault))
            child.close()
            raise InputError(f"{self._excuse(fault)}{printed}") from None
        except BaseException:
            child.close()
            raise

    @abstractmethod
    def _greet(self, allowance: Allowance) -> None: ...

    @abstractmethod
    def _excuse(self, fault: faults.Fault) -> str: ...

    @abstractmethod
    def _send(self, requests: Sequence[Request]) -> None: ...

    @abstractmethod
    def _receive(self, request: Request, allowance: Allowance) -> list[Change]: ...

    def send(self, requests: Sequence[Request]) -> None:
        """Make some requests. Several at once spare both sides the wait for a processor."""
        self.unanswered += requests
        self._send(requests)

    def receive(self, allowance: Allowance) -> list[Change]:
        """Return the answer to the oldest request, or raise ``Fault``."""
        changes = self._receive(self.unanswered[0], allowance)
        # While the code works ahead, its memory says nothing about this request.
        if len(self.unanswered) == 1:
            self.child.weigh(allowance)
        self.unanswered.popleft()
        return changes

    @abstractmethod
    def end(self, allowance: Allowance, failed: bool) -> bool:
        """End a case, and return whether another can follow."""

    def output(self, fault: faults.Fault | None = None) -> tuple[str, ...]:
        """Return the last lines that the code printed."""
        return last_lines(self.child.take_output())


class PythonDriver(Driver):
    """A class or a function, in the host."""

    def __init__(self, location: Location, seed: int, allowance: Allowance, may_fork: bool) -> None:
        self._place, self._shared = location.words[0], location.shared
        self._fork: int | None = None
        self._in_case = False
        imports = f"import {location.needs or 'sys'}; from {host.__name__} import serve"
        program = python_program(f"{imports}; serve(*sys.argv[1:])")
        words = (*location.words, str(seed), "fork" * may_fork)
        command = (sys.executable, "-P", "-B", "-u", "-c", program, *words)
        variables = {"PYTHONHASHSEED": str(seed)}
        super().__init__(Child(command, location.folder, variables), allowance)

    def _greet(self, allowance: Allowance) -> None:
        self.description = self._reply(allowance._replace(length=_LONGEST_GREETING))

    def _excuse(self, fault: faults.Fault) -> str:
        return f"while it was imported, {self._place} {fault.deed}"

    def _send(self, requests: Sequence[Request]) -> None:
        if not self._in_case:
            self.child.send(f"\n{NEW_CASE}")
            self._in_case, self._fork = True, None
        self.child.send(json.dumps(requests))

    def _receive(self, request: Request, allowance: Allowance) -> list[Change]:
        if self._fork is None:
            self._fork = self._reply(allowance).get("process")
        reply = self._reply(allowance)
        if "changes" in reply:
            return list(map(tuple, reply["changes"]))
        if "exit" in reply:
            self._in_case = False
            raise faults.ended(reply["exit"])
        if "raised" in reply:
            raise faults.raised(**reply["raised"])
        raise faults.malformed(reply["malformed"])

    def end(self, allowance: Allowance, failed: bool) -> bool:
        if self._fork is None:
            return False
        if not self.description["forks"]:
            self.used, self._in_case = True, False
            return not self.unanswered
        if self._shared and not self.unanswered:
            self._in_case = False
            return True
        self.unanswered.clear()
        self.child.end_fork(self._fork, descendants=failed)
        with suppress(faults.Fault):
            while self._in_case:
                self._in_case = not self.child.receive(allowance).startswith(b'{"exit"')
        return not self._in_case

    def output(self, fault: faults.Fault | None = None) -> tuple[str, ...]:
        if fault and fault.violation.rule in ("time", "memory"):
            self.child.ask_for_stack(self._fork)
        return super().output()

    def _reply(self, allowance: Allowance) -> dict[str, Any]:
        line = self.child.receive(allowance) or self.child.receive(allowance)
        try:
            reply: dict[str, Any] = json.loads(line)
        except ValueError:
            raise faults.malformed("something wrote on the harness's own pipe") from None
        if "refusal" in reply:
            raise InputError(reply["refusal"])
        return reply


class ProgramDriver(Driver):
    """A program that speaks the line protocol."""

    def __init__(self, location: Location, seed: int, allowance: Allowance) -> None:
        self._name = location.words[0]
        self._differences = Differences()
        try:
            child = Child(location.words, location.folder, {"PYTHONHASHSEED": str(seed)})
        except OSError as error:
            raise InputError(f"cannot run {self._name}: {error.strerror}") from None
        super().__init__(child, allowance)

    def _greet(self, allowance: Allowance) -> None:
        self.child.send(GREETING)
        words = self._words(allowance)
        if words != GREETING.split():
            raise faults.malformed(f"it said {_quoted(words)}")

    def _excuse(self, fault: faults.Fault) -> str:
        return (
            f"{self._name} must answer its first line with {GREETING!r} and flush, "
            f"but it {fault.deed}"
        )

    def _send(self, requests: Sequence[Request]) -> None:
        for verb, arguments, read in requests:
            if verb in ("start", "examine"):
                self.child.send(" ".join(["start", *_assignments(arguments)]))
            elif verb != "read":
                self.child.send(" ".join([verb, *map(str, arguments)]))
            if read:
                self.child.send("colouring")

    def _receive(self, request: Request, allowance: Allowance) -> list[Change]:
        if request.verb == "start":
            self._differences = Differences()
        if request.verb != "read" and (extra := self._answer(allowance)):
            raise faults.malformed(f"{request.verb} needs a bare ok, not {_quoted(['ok', *extra])}")
        return self._differences.read(_colouring(self._answer(allowance))) if request.read else []

    def end(self, allowance: Allowance, failed: bool) -> bool:
        self.used = True
        return not failed and not self.unanswered

    def _answer(self, allowance: Allowance) -> list[str]:
        words = self._words(allowance)
        if words[0] == "error":
            raise faults.refused(" ".join(words)[:300])
        if words[0] != "ok":
            raise faults.malformed(
                f"{_quoted(words)} does not start with ok or error (print notes on standard error)"
            )
        return words[1:]

    def _words(self, allowance: Allowance) -> list[str]:
        # A blank line is an answer too, and a wrong one: skipping lines could go on for ever.
        return self.child.receive(allowance).decode(errors="backslashreplace").split() or [""]


def last_lines(printed: str) -> tuple[str, ...]:
    """Return as much of what the code printed as a report shows."""
    lines = as_text(printed).splitlines()
    kept = [line[:300] for line in lines if line.strip() and not _HOST_FRAME.match(line)]
    return tuple(kept[-_MOST_OUTPUT_LINES:])


def colour_word(word: str) -> int | str:
    """Return the colour that a program printed."""
    return int(word) if _WHOLE.fullmatch(word) else word


def _assignments(arguments: Mapping[str, Any]) -> list[str]:
    return [f"{name}={value}" for name, value in arguments.items()]


def _quoted(words: list[str]) -> str:
    text = " ".join(words)
    return as_text(repr(text if len(text) < 80 else f"{text[:76]} ..."))


def _colouring(words: list[str]) -> dict[tuple[int, int], int | str]:
    if len(words) % 3:
        raise faults.malformed(f"{_quoted(['ok', *words])} is not a list of triples u v colour")
    try:
        pairs = list(zip(map(int, words[::3]), map(int, words[1::3]), strict=True))
    except ValueError:
        raise faults.malformed(
            f"{_quoted(['ok', *words])} has a vertex that is no number"
        ) from None
    values = {word: colour_word(word) for word in set(words[2::3])}
    colours = [values[word] for word in words[2::3]]
    colouring = dict(zip(pairs, colours, strict=True))
    if len(colouring) < len(pairs):
        for pair, colour in zip(pairs, colours, strict=True):
            if colouring[pair] != colour:
                both = as_text(reprlib.repr((colour, colouring[pair])))
                raise faults.malformed(f"it lists <{pair[0]}>-<{pair[1]}> with the colours {both}")
    return colouring
