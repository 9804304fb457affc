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
from itertools import chain
from typing import Any, BinaryIO

from edgecolour.subjects.blackbox.host.answers import Malformed
from edgecolour.subjects.blackbox.host.calls import Calls, described
from edgecolour.subjects.blackbox.host.loading import Refusal, load
from edgecolour.subjects.blackbox.host.parameters import Parameters

#: The line that opens a case. The lines after it are lists of requests.
NEW_CASE = "case"
_OPENING = f"{NEW_CASE}\n".encode()

_SECONDS_FOR_THREADS_TO_END = 0.01


def _answer(calls: Calls, request: list[Any]) -> dict[str, Any]:
    try:
        return {"changes": calls.answer(*request)}
    except Refusal as refusal:
        return {"refusal": str(refusal)}
    except Malformed as fault:
        return {"malformed": str(fault)}
    except BaseException as error:
        return {"raised": described(error)}


def _reply(replies: BinaryIO, reply: dict[str, Any]) -> None:
    replies.write(json.dumps(reply).encode() + b"\n")
    replies.flush()


def _play(calls: Calls, requests: BinaryIO, replies: BinaryIO, state: tuple[Any, ...]) -> None:
    for line in chain([_OPENING], requests):
        if line == _OPENING:
            # The random module seeds itself again in a fork, and then no finding would replay.
            random.setstate(state)
            _reply(replies, {"process": os.getpid()})
        if line in (_OPENING, b"\n"):
            continue
        for request in json.loads(line):
            _reply(replies, reply := _answer(calls, request))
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
    description = Parameters(target).describe()
    calls = Calls(target, name, description["static"])
    forks = bool(may_fork) and not _fork_loses_threads()
    _reply(replies, description | {"forks": forks, "modules": _modules()})
    state = random.getstate()
    gc.freeze()
    # Any other line is a request that an earlier fork read, or did not live to read.
    for _ in filter(_OPENING.__eq__, requests):
        if not forks or not (child := os.fork()):
            try:
                _play(calls, requests, replies, state)
            finally:
                os._exit(0)
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        # The fork may have died in the middle of a line.
        replies.write(b"\n")
        _reply(replies, {"exit": status})
