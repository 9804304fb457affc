"""The drivers of the two kinds of program that ``docs/protocol.md`` describes."""

import re
import reprlib
from collections.abc import Mapping, Sequence
from typing import Any

from edgecolour.model import InputError
from edgecolour.subjects.blackbox.drivers import faults
from edgecolour.subjects.blackbox.drivers.child import Allowance, Child
from edgecolour.subjects.blackbox.drivers.driver import (
    ChildDriver,
    Driver,
    Launch,
    Location,
    Request,
    last_lines,
)
from edgecolour.subjects.blackbox.host.answers import Change, Differences, Numbering, as_text
from edgecolour.subjects.blackbox.host.graph_inputs import Question

#: The first line in each direction of the line protocol.
GREETING = "edgecolour 1"

_WHOLE = re.compile(r"0|-?[1-9][0-9]{0,19}")
_VERTEX = re.compile(r"[0-9]{1,9}")


class LineProtocolDriver(ChildDriver):
    """A program that speaks the line protocol."""

    def __init__(self, location: Location, launch: Launch) -> None:
        self._name = location.words[0]
        self._differences = Differences()
        super().__init__(_start(location, launch.seed), launch)

    def _greet(self, allowance: Allowance) -> None:
        self._child.send(GREETING)
        words = self._words(allowance)
        if words != GREETING.split():
            raise faults.malformed(f"it said {_quoted(words)}")

    def _excuse(self, fault: faults.Fault) -> str:
        return (
            f"{self._name} must answer its first line with {GREETING!r} and flush, "
            f"but it {fault.deed}"
        )

    def send(self, requests: Sequence[Request]) -> None:
        super().send(requests)
        for verb, arguments, read in requests:
            if verb in ("start", "examine"):
                self._child.send(" ".join(["start", *_assignments(arguments)]))
            elif verb != "read":
                self._child.send(" ".join([verb, *map(str, arguments)]))
            if read:
                self._child.send("colouring")

    def _answer(self, request: Request, allowance: Allowance) -> list[Change]:
        if request.verb == "start":
            self._differences = Differences()
        if request.verb != "read" and (extra := self._ok(allowance)):
            raise faults.malformed(f"{request.verb} needs a bare ok, not {_quoted(['ok', *extra])}")
        return self._differences.read(_colouring(self._ok(allowance))) if request.read else []

    def end(self, failed: bool) -> bool:
        self.used = True
        return not failed and not self.unanswered

    def _ok(self, allowance: Allowance) -> list[str]:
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
        return self._child.receive(allowance).decode(errors="backslashreplace").split() or [""]


class OneShotDriver(Driver):
    """A program that is started for each graph."""

    def __init__(self, location: Location, launch: Launch) -> None:
        super().__init__(launch)
        self.description["static"] = True
        self._location, self._seconds = location, 0.0
        self._printed: tuple[str, ...] = ()

    def _answer(self, request: Request, allowance: Allowance) -> list[Change]:
        if request.verb == "examine":
            return []
        before, child = seconds_of_children(), _start(self._location, self.launch.seed)
        try:
            printed = child.run_to_end(program_input(request.arguments), allowance)
        finally:
            self._printed = last_lines(child.take_output())
            child.close()
        self._seconds += seconds_of_children() - before
        return _read_lines(printed.decode(errors="backslashreplace"), request.arguments)

    def seconds(self) -> float:
        return self._seconds

    def output(self, fault: faults.Fault | None = None) -> tuple[str, ...]:
        return self._printed


def seconds_of_children() -> float:
    """Return the processor time of every child of ours that has ended."""
    # The state machine imports this module, and also runs where there is no such module.
    import resource

    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def _start(location: Location, seed: int) -> Child:
    try:
        return Child(location.words, location.folder, {"PYTHONHASHSEED": str(seed)})
    except OSError as error:
        raise InputError(f"cannot run {location.words[0]}: {error.strerror}") from None


def program_input(question: Question) -> list[str]:
    """Return the lines that a program reads."""
    n = max(question.vertices, default=-1) + 1
    return [f"{n} {len(question.edges)}", *(f"{u} {v}" for u, v in question.edges)]


def _read_lines(text: str, question: Question) -> list[Change]:
    rows = [words for line in text.split("\n") if (words := line.split())]
    if all(len(row) == 1 for row in rows):
        if len(rows) != len(question.edges):
            raise faults.malformed(f"it prints {len(rows)} colours for {len(question.edges)} edges")
        rows = [[str(u), str(v), *row] for (u, v), row in zip(question.edges, rows, strict=True)]
    for row in sorted(rows, key=lambda row: len(row) == 1):
        if len(row) != 3 or not all(map(_VERTEX.fullmatch, row[:2])):
            raise faults.malformed(
                f"the lines must be all 'u v colour' or all a colour alone, and one is "
                f"{as_text(repr(' '.join(row)[:80]))} (print notes on standard error)"
            )
    numbering = Numbering()
    return [(int(u), int(v), *numbering.of(_colour_word(word))) for u, v, word in rows]


def _colour_word(word: str) -> int | str:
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
    values = {word: _colour_word(word) for word in set(words[2::3])}
    colours = [values[word] for word in words[2::3]]
    colouring = dict(zip(pairs, colours, strict=True))
    if len(colouring) < len(pairs):
        for pair, colour in zip(pairs, colours, strict=True):
            if colouring[pair] != colour:
                both = as_text(reprlib.repr((colour, colouring[pair])))
                raise faults.malformed(f"it lists <{pair[0]}>-<{pair[1]}> with the colours {both}")
    return colouring
