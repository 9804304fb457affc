"""A child process that answers in lines, under limits on time and memory."""

import os
import select
import signal
import subprocess
import time
import weakref
from collections import deque
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

import psutil

from edgecolour.subjects.blackbox.drivers import faults
from edgecolour.subjects.blackbox.drivers.forked import Forked
from edgecolour.subjects.blackbox.drivers.process_tree import ProcessTree, children_of

_SECONDS_BETWEEN_LOOKS = 0.025
_SECONDS_BETWEEN_WEIGHINGS = 0.25
_SECONDS_TO_EXIT = 2.0

#: However busy the machine, no call gets more than this many times its limit on the clock.
_MOST_SLOWDOWN = 20

_CHUNK = 1 << 16
_OUTPUT_KEPT = 4096


class Allowance(NamedTuple):
    """What one answer may take."""

    seconds: float
    megabytes: int
    length: int = 1 << 20


class Child:
    """A running program. What it writes on standard error is kept for the report."""

    def __init__(
        self,
        command: Sequence[str],
        folder: str,
        variables: Mapping[str, str],
        fork_server: str = "",
    ) -> None:
        pipe, self._tree = subprocess.PIPE, ProcessTree()
        self.close = weakref.finalize(self, self._tree.end)
        try:
            self._process = (
                Forked(fork_server, command, variables)
                if fork_server
                else subprocess.Popen(
                    command,
                    stdin=pipe,
                    stdout=pipe,
                    stderr=pipe,
                    cwd=folder,
                    env={**os.environ, **variables},
                    process_group=self._tree.group,
                )
            )
        except BaseException:
            self.close()
            raise
        self._tree.adopt(self._process)
        streams = (self._process.stdin, self._process.stdout, self._process.stderr)
        self._input, self._answers, self._errors = (each.fileno() for each in streams if each)
        self._poll = select.poll()
        for descriptor in (self._answers, self._errors):
            self._poll.register(descriptor, select.POLLIN)
        os.set_blocking(self._input, False)
        self._unsent, self._partial, self._output = bytearray(), bytearray(), b""
        self._lines: deque[bytes] = deque()
        self._blocked = self._silent = self._whole = False
        self._weighed = time.monotonic()
        #: The most processor seconds that it was seen to spend on a line that came.
        self.longest_wait = 0.0

    def send(self, line: str) -> None:
        """Queue a line. It is written while an answer is awaited, so neither side can block."""
        self._unsent += line.encode() + b"\n"

    def receive(self, allowance: Allowance) -> bytes:
        """Return the next line, or raise ``Fault``.

        Time spent waiting for a processor is not counted, so a busy machine makes no hang.
        """
        began = looked = time.monotonic()
        charged, computed, spent = 0.0, 0.0, None
        while not self._lines:
            if self._silent:
                raise faults.ended(self._status())
            if len(self._partial) > allowance.length:
                raise faults.malformed(f"a line runs past {allowance.length:,} bytes")
            self._pump(_SECONDS_BETWEEN_LOOKS)
            now = time.monotonic()
            if not self._lines and now - looked >= _SECONDS_BETWEEN_LOOKS:
                before, (spent, running) = spent, self._look(allowance)
                worked = 0 if before is None else min(now - looked, max(0, spent - before))
                charged += worked if running else now - looked
                looked, computed = now, computed + worked
                if max(charged, (now - began) / _MOST_SLOWDOWN) >= allowance.seconds:
                    raise faults.too_slow(allowance.seconds)
                # Something that it started may be holding the pipe open.
                if self._process.poll() is not None and not self._pump(0):
                    self._silent = True
        self.longest_wait = max(self.longest_wait, computed)
        return self._lines.popleft()

    def run_to_end(self, lines: Sequence[str], allowance: Allowance) -> bytes:
        """Give a program all its input. Return its output if it ends well, or raise ``Fault``."""
        self._unsent += "".join(f"{line}\n" for line in lines).encode()
        self._whole = True
        try:
            self.receive(allowance)
        except faults.Fault:
            if not self._silent or self._process.returncode != 0:
                raise
        return bytes(self._partial)

    def weigh(self, allowance: Allowance) -> None:
        """Now and then, check the memory of code that always answers at once."""
        if time.monotonic() - self._weighed >= _SECONDS_BETWEEN_WEIGHINGS:
            self._look(allowance)

    def seconds(self) -> float:
        """Return the processor time that it has used."""
        return self._tree.usage().seconds

    def tare(self) -> None:
        """From now on, count only memory beyond what is in use."""
        self._tree.tare()

    def files(self) -> set[str]:
        """Return the files that it can be seen to use."""
        return self._tree.files()

    def ask_for_stack(self, number: int | None) -> None:
        """Have the Python host, or its fork of this number, print where it is."""
        with suppress(psutil.Error):
            host = psutil.Process(self._process.pid)
            forks = [each for each in host.children() if each.pid == number]
            (forks or [host])[0].send_signal(signal.SIGUSR1)
            for _ in range(4):
                time.sleep(_SECONDS_BETWEEN_LOOKS / 4)
                self._pump(0)

    def end_fork(self, number: int, descendants: bool) -> None:
        """End a fork of the Python host, if it still lives, and drop what it was to be sent."""
        self._unsent.clear()
        with suppress(psutil.Error, ProcessLookupError):
            listed = children_of(self._process.pid)
            if listed is None:
                listed = [number] * (psutil.Process(number).ppid() == self._process.pid)
            if number in listed:
                parent = descendants and children_of(number) != []
                others = psutil.Process(number).children(recursive=True) if parent else []
                os.kill(number, signal.SIGKILL)
                for process in others:
                    process.kill()

    def take_output(self) -> str:
        """Return the end of what it has printed since the last call."""
        self._pump(0)
        output, self._output = self._output, b""
        return output.decode(errors="replace")

    def _pump(self, seconds: float) -> bool:
        """Move what can be moved on each pipe. Return whether part of an answer came."""
        if self._unsent or self._blocked:
            self._write()
        answered = False
        for descriptor, _ in self._poll.poll(1000 * seconds):
            if descriptor == self._input:
                continue
            data = os.read(descriptor, _CHUNK)
            if not data:
                self._poll.unregister(descriptor)
                self._silent |= descriptor == self._answers
            elif descriptor == self._errors:
                self._output = (self._output + data)[-_OUTPUT_KEPT:]
            else:
                answered = True
                self._partial += data
                if b"\n" in data and not self._whole:
                    *lines, rest = bytes(self._partial).split(b"\n")
                    self._lines += lines
                    self._partial = bytearray(rest)
        return answered

    def _write(self) -> None:
        try:
            del self._unsent[: os.write(self._input, self._unsent[:_CHUNK])]
        except BlockingIOError:
            pass
        except BrokenPipeError:
            self._unsent.clear()
        if self._unsent and not self._blocked:
            self._poll.register(self._input, select.POLLOUT)
        elif self._blocked and not self._unsent:
            self._poll.unregister(self._input)
        self._blocked = bool(self._unsent)
        if self._whole and not self._unsent and self._process.stdin:
            self._process.stdin.close()

    def _look(self, allowance: Allowance) -> tuple[float, bool]:
        """Check memory. Return the processor time used, and whether more is wanted."""
        self._weighed = time.monotonic()
        spent, running, growth = self._tree.usage()
        if growth > allowance.megabytes << 20:
            raise faults.too_large(allowance.megabytes)
        return spent, running

    def _status(self) -> int | None:
        try:
            return self._process.wait(_SECONDS_TO_EXIT)
        except subprocess.TimeoutExpired:
            return None
