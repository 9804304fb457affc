"""The child that runs the user's Python code. Requests and replies are lines of JSON.

It imports the code once and forks for each case. So every case starts from the state
just after the import, whichever cases came before, and a segfault costs only a fork.
A fork would lose threads, so code that has started some plays its cases in the host itself.
"""

import faulthandler
import gc
import inspect
import json
import os
import random
import signal
import sys
import threading
import time
import traceback
from collections.abc import Callable, Mapping, Sized
from contextlib import suppress
from itertools import chain
from typing import Any, BinaryIO

from edgecolour.subjects.blackbox.answers import Differences, Malformed
from edgecolour.subjects.blackbox.graph_inputs import Question
from edgecolour.subjects.blackbox.graph_outputs import colour_graph
from edgecolour.subjects.blackbox.loading import (
    Refusal,
    describe,
    load,
    own_calls,
    reader_name,
    require_call,
    require_methods,
    with_graph,
)

#: The line that opens a case. The lines after it are lists of requests.
NEW_CASE = "case"
_OPENING = f"{NEW_CASE}\n".encode()

_LONGEST_ERROR = 500
_SECONDS_FOR_THREADS_TO_END = 0.01


class Static:
    """A function from edges to colours as a class, for lockstep and for splitters."""

    def __init__(self, function: Callable[..., Any], arguments: Mapping[str, Any]) -> None:
        self._function, self._arguments = function, arguments
        self._edges: dict[frozenset[int], tuple[int, int]] = {}

    def insert(self, u: int, v: int) -> None:
        """Add an edge at the end of the list."""
        self._edges[frozenset((u, v))] = (u, v)

    def delete(self, u: int, v: int) -> None:
        """Take an edge out of the list."""
        del self._edges[frozenset((u, v))]

    def colouring(self) -> object:
        """Call the function, unless there is nothing to colour."""
        if not self._edges:
            return {}
        given, named = with_graph(self._function, list(self._edges.values()), self._arguments)
        answer = self._function(*given, **named)
        if isinstance(answer, Mapping | str | set) or not isinstance(answer, Sized):
            return answer
        if len(answer) != len(self._edges):
            raise Malformed(f"it lists {len(answer)} colours for {len(self._edges)} edges")
        return dict(zip(self._edges.values(), answer, strict=True))  # type: ignore[call-overload]


class _Case:
    """Answers the requests of one case."""

    def __init__(self, target: Callable[..., Any], name: str, static: bool) -> None:
        self._target, self._name, self._static = target, name, static

    def answer(self, verb: str, arguments: Any, read: bool) -> dict[str, Any]:
        try:
            if verb == "colour":
                return {"changes": colour_graph(self._target, Question(*arguments))}
            if verb in ("start", "examine"):
                self._start(arguments, examine=verb == "examine")
            elif verb != "read":
                getattr(self._instance, verb)(*arguments)
            return {"changes": self._differences.read(self._reader()) if read else []}
        except Refusal as refusal:
            return {"refusal": str(refusal)}
        except Malformed as fault:
            return {"malformed": str(fault)}
        except BaseException as error:
            return {"raised": _raised(error)}

    def _start(self, arguments: dict[str, Any], examine: bool) -> None:
        if examine:
            given: list[str] = []
            named = arguments
            if self._static:
                given, named = with_graph(self._target, "edges", arguments)
            shown = f"{self._name}({', '.join(given + [f'{name}=...' for name in named])})"
            require_call(self._target, shown, *given, **named)
        self._instance: Any = (
            Static(self._target, arguments) if self._static else self._target(**arguments)
        )
        if examine:
            require_methods(self._instance, self._name)
        self._reader = getattr(self._instance, reader_name(self._instance))
        self._differences = Differences()


def _raised(error: BaseException) -> dict[str, Any]:
    frames = traceback.extract_tb(error.__traceback__)
    calls = own_calls(error)
    # Where a recursion overflows, or memory ends, says nothing about the fault.
    anywhere = isinstance(error, RecursionError | MemoryError) or not calls
    text = ""
    with suppress(Exception):
        text = str(error)[:_LONGEST_ERROR]
    place = "" if anywhere else frames[-1].name
    return {"name": type(error).__name__, "text": text, "place": place, "calls": calls[-8:]}


def _reply(replies: BinaryIO, reply: dict[str, Any]) -> None:
    replies.write(json.dumps(reply).encode() + b"\n")
    replies.flush()


def _play(case: _Case, requests: BinaryIO, replies: BinaryIO, state: tuple[Any, ...]) -> None:
    for line in chain([_OPENING], requests):
        if line == _OPENING:
            # The random module seeds itself again in a fork, and then no finding would replay.
            random.setstate(state)
            _reply(replies, {"process": os.getpid()})
        if line in (_OPENING, b"\n"):
            continue
        for request in json.loads(line):
            _reply(replies, reply := case.answer(*request))
            if "changes" not in reply:
                return


def _take_streams() -> tuple[BinaryIO, BinaryIO]:
    """Keep the pipes, and leave the user an empty input and the error stream to print on."""
    requests, replies = open(os.dup(0), "rb"), open(os.dup(1), "wb")  # noqa: SIM115
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    return requests, replies


def _threads() -> int:
    """Count native threads too, where the system lists them."""
    try:
        return len(os.listdir("/proc/self/task"))
    except OSError:
        return threading.active_count()


def _fork_loses_threads() -> bool:
    if _threads() > 1 and threading.active_count() == 1:
        # Some libraries, such as numpy's OpenBLAS, stop their threads when they see a fork.
        if not (child := os.fork()):
            os._exit(0)
        os.waitpid(child, 0)
        time.sleep(_SECONDS_FOR_THREADS_TO_END)
    return _threads() > 1


def _modules() -> list[str]:
    """Return the files of the modules that are loaded, but for the standard library."""
    files = (
        # Asking a lazy module for an attribute would load it.
        inspect.getattr_static(module, "__file__", None)
        for name, module in list(sys.modules.items())
        if name.partition(".")[0] not in sys.stdlib_module_names
    )
    return [os.path.abspath(file) for file in files if isinstance(file, str)]


def serve(place: str, name: str, seed: str, may_fork: str) -> None:
    """Load the code, and play cases until the harness goes. ``may_fork`` is empty for no."""
    requests, replies = _take_streams()
    faulthandler.enable()
    faulthandler.register(signal.SIGUSR1)
    random.seed(seed)
    try:
        target = load(place, name)
    except Refusal as refusal:
        _reply(replies, {"refusal": str(refusal)})
        return
    description = describe(target)
    case = _Case(target, name, description["static"])
    forks = bool(may_fork) and not _fork_loses_threads()
    _reply(replies, description | {"forks": forks, "modules": _modules()})
    state = random.getstate()
    gc.freeze()
    # Any other line is a request that an earlier fork read, or did not live to read.
    for _ in filter(_OPENING.__eq__, requests):
        if not forks or not (child := os.fork()):
            try:
                _play(case, requests, replies, state)
            finally:
                os._exit(0)
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        # The fork may have died in the middle of a line.
        replies.write(b"\n")
        _reply(replies, {"exit": status})
