"""Turn each request into a call of the user's class or function."""

import traceback
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from edgecolour.subjects.blackbox.host.answers import Change, Differences
from edgecolour.subjects.blackbox.host.graph_inputs import Question
from edgecolour.subjects.blackbox.host.graph_outputs import colour_graph
from edgecolour.subjects.blackbox.host.loading import (
    own_calls,
    reader_name,
    require_call,
    require_methods,
    with_graph,
)

_LONGEST_ERROR = 500


class Calls:
    """A class and its latest object, or a static function."""

    def __init__(self, target: Callable[..., Any], name: str, static: bool) -> None:
        self._target, self._name, self._static = target, name, static

    def answer(self, verb: str, arguments: Any, read: bool) -> list[Change]:
        """Carry out a request. Raises ``Refusal``, ``Malformed``, or whatever the code raises."""
        if verb == "colour":
            return colour_graph(self._target, Question(*arguments))
        if verb == "examine":
            self._examine(arguments)
        elif verb == "start":
            self._instance = self._target(**arguments)
            self._reader = getattr(self._instance, reader_name(self._instance))
            self._differences = Differences()
        elif verb != "read":
            getattr(self._instance, verb)(*arguments)
        return self._differences.read(self._reader()) if read else []

    def _examine(self, told: dict[str, Any]) -> None:
        given, named = with_graph(self._target, "edges", told) if self._static else ([], told)
        shown = f"{self._name}({', '.join(given + [f'{name}=...' for name in named])})"
        require_call(self._target, shown, *given, **named)
        if not self._static:
            require_methods(self._target(**told), self._name)


def described(error: BaseException) -> dict[str, Any]:
    """Return what a report says of an exception from the code, as plain data."""
    frames = traceback.extract_tb(error.__traceback__)
    calls = own_calls(error)
    # Where a recursion overflows, or memory ends, says nothing about the fault.
    anywhere = isinstance(error, RecursionError | MemoryError) or not calls
    text = ""
    with suppress(Exception):
        text = str(error)[:_LONGEST_ERROR]
    place = "" if anywhere else frames[-1].name
    return {"name": type(error).__name__, "text": text, "place": place, "calls": calls[-8:]}
