"""The child that runs the user's Python code. Requests and replies are lines of JSON.

It imports the code once, and plays cases in forks. A new fork starts from the state just after
the import, whichever cases came before, and a segfault costs only a fork. A fork would lose
threads, so code that has started some plays its cases in the host itself.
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
from collections.abc import Iterable
from functools import cached_property
from itertools import chain
from typing import TYPE_CHECKING, Any, BinaryIO

from edgecolour.subjects.blackbox.host.answers import Change, Malformed
from edgecolour.subjects.blackbox.host.calls import Calls, described
from edgecolour.subjects.blackbox.host.loading import Refusal, load
from edgecolour.subjects.blackbox.host.parameters import Parameters
from edgecolour.subjects.blackbox.host.source import Source, source_of

if TYPE_CHECKING:
    from edgecolour.subjects.blackbox.host.branches import Branches

#: The lines that open a case, get ready to trace, and ask which branches have run. Any other is
#: a list of requests, with whether their answers may be held back and whether they are traced.
NEW_CASE, PREPARE, BRANCHES = "case", "prepare", "branches"
_OPENING, _PREPARE, _BRANCHES = (f"{word}\n".encode() for word in (NEW_CASE, PREPARE, BRANCHES))

#: Answers that are held back are sent together, but at least this often.
_SECONDS_HELD = 0.005
_SECONDS_FOR_THREADS_TO_END = 0.01


class _Player:
    """Answers the harness, in the host or in one of its forks."""

    def __init__(self, calls: Calls, source: Source, replies: BinaryIO) -> None:
        self._calls, self._source, self._replies = calls, source, replies
        self._random_state = random.getstate()
        self._seconds = 0.0

    @cached_property
    def branches(self) -> "Branches":
        """It is slow to make, so a host whose forks will need it makes it for them."""
        from edgecolour.subjects.blackbox.host.branches import Branches

        branches = Branches(self._source)
        branches.tracer.start()
        branches.tracer.stop()
        return branches

    def play(self, lines: Iterable[bytes]) -> None:
        """Go on until the harness goes, or a failure leaves requests unread."""
        _reply(self._replies, {"process": os.getpid()})
        for line in chain([_OPENING], lines):
            if line == _OPENING:
                # The random module seeds itself again in a fork, and then no finding would replay.
                random.setstate(self._random_state)
            elif line == _BRANCHES:
                _reply(self._replies, {"ran": sorted(self.branches.ran())})
            elif line == _PREPARE:
                self.prepare()
            elif line != b"\n":
                requests, held, traced = json.loads(line.decode())
                if failure := self._answer(requests, held, traced):
                    _reply(self._replies, failure)
                    # Held answers come one list at a time, so no other request is on its way.
                    if not held:
                        return

    def prepare(self) -> None:
        """Get ready to trace, and say so."""
        _reply(self._replies, {"total": len(self.branches.names)})

    def _answer(self, requests: list[Any], held: bool, traced: bool) -> dict[str, Any] | None:
        """Answer requests until one fails, and return how it did."""
        answer, answers = self._calls.answer, []
        if traced:
            self.branches.tracer.start()
        try:
            due = time.monotonic() + _SECONDS_HELD
            for request in requests:
                answers.append(answer(*request) if held else self._timed(*request))
                if not held or time.monotonic() >= due:
                    self._send(answers)
                    due = time.monotonic() + _SECONDS_HELD
        except Refusal as refusal:
            return {"refusal": str(refusal)}
        except Malformed as fault:
            return {"malformed": str(fault)}
        except BaseException as error:
            return {"raised": described(error)}
        finally:
            if traced:
                self.branches.tracer.stop()
            self._send(answers)
        return None

    def _timed(self, verb: str, arguments: Any, read: bool) -> list[Change]:
        began = time.process_time() - self._calls.conversion_seconds
        changes = self._calls.answer(verb, arguments, read)
        if verb != "read":
            self._seconds += time.process_time() - self._calls.conversion_seconds - began
        return changes

    def _send(self, answers: list[list[Change]]) -> None:
        if answers:
            _reply(self._replies, {"answers": answers, "seconds": self._seconds})
            answers.clear()


def _reply(replies: BinaryIO, reply: dict[str, Any]) -> None:
    replies.write(json.dumps(reply).encode() + b"\n")
    replies.flush()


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
    # In a fork of a test, the test's own measurement of coverage would slow every case.
    sys.settrace(None)
    faulthandler.enable()
    faulthandler.register(signal.SIGUSR1)
    random.seed(seed)
    try:
        target = load(place, name)
    except Refusal as refusal:
        _reply(replies, {"refusal": str(refusal)})
        return
    description = Parameters(target).describe()
    calls = Calls(target, name, description["static"])
    player = _Player(calls, source := source_of(target, description["static"]), replies)
    forks = bool(may_fork) and not _fork_loses_threads()
    _reply(replies, description | {"forks": forks, "modules": _modules(), "source": source})
    gc.freeze()
    # Any other line is a request that an earlier fork read, or did not live to read.
    for line in requests:
        if line == _PREPARE:
            player.prepare()
        if line != _OPENING:
            continue
        if not forks or not (child := os.fork()):
            try:
                player.play(requests)
            finally:
                os._exit(0)
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        # The fork may have died in the middle of a line.
        replies.write(b"\n")
        _reply(replies, {"exit": status})
