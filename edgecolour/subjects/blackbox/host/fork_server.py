"""Start hosts as forks of a test's own process, so that they see all that the test has changed.

Workers are new interpreters, and cannot fork the test. So a fork that is made at the outset
listens on a socket. A worker sends it three pipes and the arguments of ``python -c``, and gets
back two lines: the number of the new process, and later its exit status.
"""

import json
import os
import select
import signal
import socket
import sys
import traceback
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from tempfile import TemporaryDirectory, gettempdir
from typing import Any

from edgecolour.subjects.blackbox.host.loading import HANDED_OVER

#: The path of a socket may have only about 100 bytes.
_LONGEST_FOLDER = 60


@contextmanager
def fork_server(words: tuple[str, str], code: Any) -> Iterator[str]:
    """Yield the address of a server in whose forks ``load(*words)`` returns the code."""
    parent = None if len(os.fsencode(gettempdir())) <= _LONGEST_FOLDER else "/tmp"
    with TemporaryDirectory(prefix="edgecolour-", dir=parent) as folder:
        address = os.path.join(folder, "forks")
        ours, theirs = socket.socketpair()
        with ours, theirs, socket.socket(socket.AF_UNIX) as listener:
            listener.bind(address)
            listener.listen(socket.SOMAXCONN)

            def serve() -> None:
                ours.close()
                HANDED_OVER[words] = code
                _serve(listener, theirs)

            server = _fork(serve)
            try:
                yield address
            finally:
                os.kill(server, signal.SIGKILL)
                os.waitpid(server, 0)


def _fork(work: Callable[[], object]) -> int:
    """Do some work in a fork, which never returns into the test. Return its number."""
    with warnings.catch_warnings():
        # Threads are lost in a fork. The caller deals with code that needed them.
        warnings.simplefilter("ignore", DeprecationWarning)
        child = os.fork()
    if child:
        return child
    try:
        work()
        os._exit(0)
    except BaseException:
        os.write(2, traceback.format_exc().encode(errors="replace"))
    finally:
        os._exit(1)


def _serve(listener: socket.socket, lifeline: socket.socket) -> None:
    """Answer until the test's process has gone."""
    # Ctrl-C is the test's to handle.
    os.setsid()
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)
    poll = select.poll()
    for each in (listener, lifeline):
        poll.register(each, select.POLLIN)
    while lifeline.fileno() not in dict(poll.poll()):
        with listener.accept()[0] as connection:
            _fork(lambda: _attend(connection))


def _attend(connection: socket.socket) -> None:
    """Start one host, and report its end."""
    signal.signal(signal.SIGCHLD, signal.SIG_DFL)
    pipes = socket.recv_fds(connection, 1, 3)[1]
    with connection.makefile("rb") as lines:
        arguments, variables = json.loads(lines.readline())
    host = _fork(lambda: _run(connection, pipes, arguments, variables))
    for pipe in pipes:
        os.close(pipe)
    status = os.waitstatus_to_exitcode(os.waitpid(host, 0)[1])
    with suppress(OSError):
        connection.sendall(f"{status}\n".encode())


def _run(
    connection: socket.socket, pipes: list[int], arguments: list[str], variables: dict[str, str]
) -> None:
    """Do as ``python -u -c`` would."""
    os.setsid()
    connection.sendall(f"{os.getpid()}\n".encode())
    connection.close()
    for stream, pipe in enumerate(pipes):
        os.dup2(pipe, stream)
        os.close(pipe)
    # pytest has put its own objects here. They are kept, or they would flush as they went.
    kept = sys.stdin, sys.stdout, sys.stderr
    sys.stdin = open(0, closefd=False)  # noqa: SIM115
    sys.stdout = sys.stderr = open(2, "w", 1, errors="backslashreplace", closefd=False)  # noqa: SIM115
    os.environ.update(variables)
    sys.argv = ["-c", *arguments[1:]]
    exec(arguments[0], {"__name__": "__main__"})
    del kept
