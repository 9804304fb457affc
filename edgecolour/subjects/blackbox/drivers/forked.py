"""A worker's handle on a host that a test's fork server has started."""

import json
import os
import signal
import socket
import subprocess
from collections.abc import Mapping, Sequence
from contextlib import suppress


class Forked:
    """As much of ``subprocess.Popen`` as a driver uses. ``command`` is one of ``python -c``."""

    def __init__(self, address: str, command: Sequence[str], variables: Mapping[str, str]) -> None:
        self.returncode: int | None = None
        self._connection = socket.socket(socket.AF_UNIX)
        self._connection.connect(address)
        (given, requests), (replies, answers), (printed, errors) = (os.pipe() for _ in range(3))
        self.stdin, self.stdout, self.stderr = (
            os.fdopen(requests, "wb"),
            os.fdopen(replies, "rb"),
            os.fdopen(printed, "rb"),
        )
        try:
            socket.send_fds(self._connection, [b"\n"], [given, answers, errors])
        finally:
            for pipe in (given, answers, errors):
                os.close(pipe)
        request = command[command.index("-c") + 1 :], dict(variables)
        self._connection.sendall(json.dumps(request).encode() + b"\n")
        if (number := self._number()) is None:
            raise OSError("the test's process could not be forked")
        self.pid = number

    def poll(self) -> int | None:
        """Return the exit status, if it has ended."""
        with suppress(subprocess.TimeoutExpired):
            return self.wait(0)
        return None

    def wait(self, timeout: float | None = None) -> int:
        """Return the exit status, or raise ``TimeoutExpired``."""
        if self.returncode is None:
            self._connection.settimeout(timeout)
            try:
                status = self._number()
            except (TimeoutError, BlockingIOError):
                raise subprocess.TimeoutExpired("a fork", timeout or 0) from None
            self.returncode = -signal.SIGKILL if status is None else status
            self._connection.close()
        return self.returncode

    def kill(self) -> None:
        """End it at once."""
        if self.poll() is None:
            with suppress(ProcessLookupError):
                os.kill(self.pid, signal.SIGKILL)

    def _number(self) -> int | None:
        """Read a line from the server, and no further. Each is sent in one piece."""
        line = b""
        while (byte := self._connection.recv(1)) not in (b"\n", b""):
            line += byte
        return int(line) if line else None
