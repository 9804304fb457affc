"""Turn each request into a call of the user's class or function."""

import time
import traceback
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from typing import Any

from edgecolour.subjects.blackbox.host.adapter import adapter
from edgecolour.subjects.blackbox.host.answers import Change, Differences
from edgecolour.subjects.blackbox.host.graph_inputs import Question, present
from edgecolour.subjects.blackbox.host.graph_outputs import read_answer
from edgecolour.subjects.blackbox.host.loading import Refusal, own_calls
from edgecolour.subjects.blackbox.host.methods import (
    Methods,
    method_name,
    require_call,
    require_method,
)
from edgecolour.subjects.blackbox.host.parameters import Parameters

_LONGEST_ERROR = 500


class Calls:
    """A class and its latest object, or a static function."""

    def __init__(self, target: Callable[..., Any], name: str, static: bool) -> None:
        self._parameters, self._name = Parameters(target, static), name
        self._methods = Methods()
        #: The processor time that went on building graphs and reading their colours.
        self.conversion_seconds = 0.0

    def answer(self, verb: str, arguments: Any, read: bool) -> list[Change]:
        """Carry out a request. Raises ``Refusal``, ``Malformed``, or whatever the code raises."""
        if verb == "colour":
            return self._colour(Question(*arguments))
        if verb == "examine":
            return self._examine(arguments)
        if verb == "start":
            self._instance = self._parameters.call(arguments)
            self._reader = self._methods.find(self._instance, "colouring")
            self._differences = Differences()
        elif verb == "play":
            self._play(arguments)
        elif verb != "read":
            self._methods.find(self._instance, verb)(*arguments)
        return self._differences.read(self._reader()) if read else []

    def _colour(self, question: Question) -> list[Change]:
        began = time.process_time()
        graph = present(question)
        self.conversion_seconds += time.process_time() - began
        answer = self._parameters.call(question.told, graph.graph)
        began = time.process_time()
        changes = read_answer(answer, graph, question)
        # A generator does its work while it is read.
        if not isinstance(answer, Iterator):
            self.conversion_seconds += time.process_time() - began
        return changes

    def _play(self, updates: list[tuple[bool, int, int]]) -> None:
        """Make many updates in one request, as reading the clock can take longer than one."""
        kinds = {insert for insert, _, _ in updates}
        find = partial(self._methods.find, self._instance)
        methods = {insert: find("insert" if insert else "delete") for insert in kinds}
        for insert, u, v in updates:
            methods[insert](u, v)

    def _examine(self, told: dict[str, Any]) -> list[Change]:
        """Refuse code that does not fit. If it only cannot delete, return one change that says so.

        That change's text is the refusal for a ``delete`` that does not fit, or "" if it has none.
        """
        parameters, name, instance = self._parameters, self._name, None
        given, named = parameters.arguments(
            dict.fromkeys(told, "..."), *["edges"] * parameters.static
        )
        shown = f"{name}({', '.join(given + [f'{each}=...' for each in named])})"
        if parameters.static:
            require_call(parameters.target, shown, *given, **named)
            return []
        try:
            require_call(parameters.target, shown, *given, **named)
            instance = parameters.call(told)
            require_method(instance, name, "insert")
            require_method(instance, name, "colouring")
        except Refusal as refusal:
            raise Refusal(f"{refusal}. {adapter(parameters, name, instance)}") from None
        try:
            require_method(instance, name, "delete")
        except Refusal as refusal:
            advice = f"{refusal}. {adapter(parameters, name, instance)}"
            return [(0, 0, None, advice if method_name(instance, "delete") else "")]
        return []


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
