"""A child process that runs jobs, so that a segfault or a hang costs one job and no more.

A job is a picklable function of a :class:`Line`, over which it reports progress.
"""

import gc
import os
import pickle
import signal
import subprocess
import sys
import threading
import time
import traceback
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.connection import Connection, Pipe
from pathlib import Path
from types import TracebackType
from typing import Any, TypeVar

import psutil

_Value = TypeVar("_Value")

#: Cases make many small tuples and few cycles, so Python's 700 wastes a few percent of the time.
_OBJECTS_BETWEEN_COLLECTIONS = 10_000

#: Processor seconds without a report after which a worker ends itself. The kernel does
#: it, so it works inside compiled code and after the parent has gone.
HARD_LIMIT = 60.0

#: Seconds of silence, per second of that limit, after which the parent ends a worker
#: that is stuck without using the processor.
_SILENCE_FACTOR = 10

_SECONDS_BETWEEN_BEATS = 0.1
_SECONDS_BETWEEN_LOOKS = 0.25


class WorkerLost(Exception):
    """The worker died or hung during a job."""

    def __init__(self, cause: str, hung: bool) -> None:
        super().__init__(cause, hung)
        self.cause = cause
        self.hung = hung


class Line:
    """A job's line to the parent. Without a connection, the job runs in the parent itself."""

    def __init__(self, connection: Connection | None = None, limit: float = HARD_LIMIT) -> None:
        self._connection = connection
        self._limit = limit
        self._last = 0.0
        if connection:
            signal.setitimer(signal.ITIMER_PROF, limit)

    def beat(self, note: object = None) -> None:
        """Show that the job is alive. Most calls send nothing, so call it often."""
        if time.monotonic() - self._last >= _SECONDS_BETWEEN_BEATS:
            self.send(note)

    def send(self, note: object) -> None:
        """Send a note for certain."""
        self._last = time.monotonic()
        if self._connection:
            signal.setitimer(signal.ITIMER_PROF, self._limit)
            self._connection.send(("note", note))


class Worker:
    """The parent's handle on one child, which starts on demand and again after a loss.

    A child that holds more than ``megabytes`` of memory is ended, and counts as lost.
    """

    def __init__(self, megabytes: int | None = None) -> None:
        self._megabytes, self._looked = megabytes, 0.0
        self._child: tuple[subprocess.Popen[bytes], Connection] | None = None
        self._closed = False

    def call(
        self,
        job: Callable[[Line], _Value],
        on_note: Callable[[Any], None] | None = None,
        limit: float = HARD_LIMIT,
        if_lost: Callable[[WorkerLost], _Value] | None = None,
    ) -> _Value:
        """Return the job's value, or raise its exception.

        If the child dies or hangs, ``if_lost`` gives the value instead, and may use this worker
        to try again. Without it, ``WorkerLost`` is raised.
        """
        try:
            return self._call(job, on_note, limit)
        except WorkerLost as error:
            if if_lost is None:
                raise
            loss = error
        return if_lost(loss)

    def _call(
        self, job: Callable[[Line], _Value], on_note: Callable[[Any], None] | None, limit: float
    ) -> _Value:
        if self._closed:
            raise RuntimeError("the worker is closed")
        process, connection = self._child = self._child or _spawn()
        try:
            kind, value = self._converse(process, connection, (job, limit), on_note)
        except BaseException:
            self._end()
            raise
        if kind == "error":
            raise value
        result: _Value = value
        return result

    def _converse(
        self,
        process: "subprocess.Popen[bytes]",
        connection: Connection,
        request: tuple[object, float],
        on_note: Callable[[Any], None] | None,
    ) -> tuple[str, Any]:
        sent = False
        while True:
            try:
                if not sent:
                    connection.send(request)
                    sent = True
                end = time.monotonic() + _SILENCE_FACTOR * max(request[1], 3)
                self._mind_the_memory(process)
                while not connection.poll(_SECONDS_BETWEEN_LOOKS):
                    self._mind_the_memory(process)
                    if time.monotonic() > end:
                        raise WorkerLost("stopped answering", hung=True)
                kind, value = connection.recv()
            except (EOFError, OSError):
                raise _loss(process.wait()) from None
            if kind != "note":
                return kind, value
            if on_note and value is not None:
                on_note(value)

    def _mind_the_memory(self, process: "subprocess.Popen[bytes]") -> None:
        """Watch from outside. A limit on the child would also bind the programs that it starts."""
        if self._megabytes and time.monotonic() - self._looked >= _SECONDS_BETWEEN_LOOKS:
            self._looked = time.monotonic()
            with suppress(psutil.Error):
                if psutil.Process(process.pid).memory_info().rss > self._megabytes << 20:
                    raise WorkerLost(f"used more than {self._megabytes:,} MB of memory", hung=False)

    def _end(self) -> None:
        if child := self._child:
            self._child = None
            child[0].kill()
            child[0].wait()
            child[1].close()

    def restart(self) -> None:
        """Give the next job a new child."""
        self._end()

    def interrupt(self) -> None:
        """Make the current job, and every later one, fail. Safe from another thread."""
        self._closed = True
        if child := self._child:
            child[0].kill()

    def close(self) -> None:
        """End the child for good."""
        self._closed = True
        self._end()

    def __enter__(self) -> "Worker":
        return self

    def __exit__(
        self,
        kind: type[BaseException] | None,
        error: BaseException | None,
        trace: TracebackType | None,
    ) -> None:
        self.close()


class InlineWorker(Worker):
    """Runs each job in this process. If that is a worker's child, give its ``line``.

    Attributes:
        calls: How many jobs it has run.
    """

    def __init__(self, line: Line | None = None) -> None:
        super().__init__()
        self._line, self.calls = line or Line(), 0

    def _call(
        self, job: Callable[[Line], _Value], on_note: Callable[[Any], None] | None, limit: float
    ) -> _Value:
        self.calls += 1
        return job(self._line)


def python_program(statements: str) -> str:
    """Return a program for ``python -c`` that imports what this process does.

    ``PYTHONPATH`` is not used, since the user's programs would inherit it.
    """
    paths = [str(Path(entry).absolute()) for entry in sys.path]
    return f"import sys; sys.path[:] = {paths!a}; {statements}"


def _spawn() -> "tuple[subprocess.Popen[bytes], Connection]":
    ours, theirs = Pipe()
    # It is not a multiprocessing child, because a Dask worker may not have those.
    program = python_program(f"from {__name__} import serve; serve({theirs.fileno()})")
    with theirs:
        process = subprocess.Popen(
            [sys.executable, "-P", "-c", program],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            pass_fds=[theirs.fileno()],
            # Ctrl-C is the parent's to handle.
            start_new_session=True,
        )
    return process, ours


def _loss(status: int) -> WorkerLost:
    if status == -signal.SIGPROF:
        return WorkerLost("ran past its limit of processor time", hung=True)
    if status < 0:
        return WorkerLost(f"was ended by signal {-status} ({signal.strsignal(-status)})", False)
    return WorkerLost(f"exited with status {status}", hung=False)


def serve(descriptor: int) -> None:
    """Run the jobs that arrive on a connection until the parent goes."""
    connection = Connection(descriptor)
    os.set_inheritable(descriptor, False)
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    threading.Thread(target=_leave_with, args=(os.getppid(),), daemon=True).start()
    try:
        while True:
            job, limit = connection.recv()
            try:
                reply = pickle.dumps(("value", job(Line(connection, limit))))
            except Exception as error:
                error.add_note(_origin(error))
                reply = pickle.dumps(("error", error))
            signal.setitimer(signal.ITIMER_PROF, 0)
            connection.send_bytes(reply)
    except (EOFError, ConnectionError):
        return


def _leave_with(parent: int) -> None:
    """End this process when its parent is killed, even while a job waits for the user's code."""
    while os.getppid() == parent:
        time.sleep(_SECONDS_BETWEEN_LOOKS)
    os._exit(1)


def _origin(error: Exception) -> str:
    return "In the worker:\n" + "".join(traceback.format_tb(error.__traceback__))
