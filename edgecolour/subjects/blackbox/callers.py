"""The two ways to put a whole graph to static code: a Python function, and a program."""

import re
from typing import Protocol

from edgecolour.model import InputError
from edgecolour.subjects.blackbox import faults, pool
from edgecolour.subjects.blackbox.answers import Change, Numbering, as_text
from edgecolour.subjects.blackbox.child import Allowance, Child
from edgecolour.subjects.blackbox.drivers import Location, Request, colour_word, last_lines
from edgecolour.subjects.blackbox.graph_inputs import Question

_VERTEX = re.compile(r"[0-9]{1,9}")


class Caller(Protocol):
    """One copy of the code, for one case."""

    @property
    def used(self) -> bool:
        """Whether it may hold something from an earlier case."""

    def call(self, question: Question, allowance: Allowance) -> list[Change]:
        """Return each edge that the code colours, with its colour, or raise ``Fault``."""

    def output(self, fault: faults.Fault | None = None) -> tuple[str, ...]:
        """Return the last lines that the code printed."""

    def close(self, failed: bool) -> None:
        """End the case."""


class FunctionCaller:
    """A Python function, in the host."""

    def __init__(self, location: Location, seed: int, loading: Allowance, fresh: bool) -> None:
        self._location, self._seed, self._loading = location, seed, loading
        self._driver = pool.borrow(location, seed, loading, fresh)
        self.used = self._driver.used

    def call(self, question: Question, allowance: Allowance) -> list[Change]:
        self._driver.send([Request("colour", question, True)])
        return self._driver.receive(allowance)

    def output(self, fault: faults.Fault | None = None) -> tuple[str, ...]:
        return self._driver.output(fault)

    def close(self, failed: bool) -> None:
        pool.give_back(self._location, self._seed, self._driver, self._loading, failed)


class ProgramCaller:
    """A program that is started for each graph, as ``docs/protocol.md`` describes."""

    used = False

    def __init__(self, location: Location, seed: int) -> None:
        self._location, self._seed = location, seed
        self._printed: tuple[str, ...] = ()

    def call(self, question: Question, allowance: Allowance) -> list[Change]:
        words, folder = self._location.words, self._location.folder
        try:
            child = Child(words, folder, {"PYTHONHASHSEED": str(self._seed)})
        except OSError as error:
            raise InputError(f"cannot run {words[0]}: {error.strerror}") from None
        try:
            printed = child.run_to_end(program_input(question), allowance)
        finally:
            self._printed = last_lines(child.take_output())
            child.close()
        return _read_lines(printed.decode(errors="backslashreplace"), question)

    def output(self, fault: faults.Fault | None = None) -> tuple[str, ...]:
        return self._printed

    def close(self, failed: bool) -> None:
        return None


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
    return [(int(u), int(v), *numbering.of(colour_word(word))) for u, v, word in rows]
