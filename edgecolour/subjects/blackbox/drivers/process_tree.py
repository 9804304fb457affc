"""A process with all its descendants: what they use, and how to end them."""

import os
import signal
import subprocess
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil

from edgecolour.subjects.blackbox.drivers.forked import Forked

#: Leads a process group. When its input closes it ends that group, and those on the last line
#: that it read. That happens however the harness ends, even if the harness is killed.
_GUARD = (
    "/bin/sh",
    "-c",
    "trap '' HUP INT TERM; while read line; do others=$line; done; "
    "for group in $others 0; do kill -s KILL -- $group; done",
)

#: A process that has had no processor for this long is taken to be asleep.
_SECONDS_WITHOUT_WORK = 0.5


class Usage(NamedTuple):
    """Processor time so far, whether a thread wants more, and the most that a process grew."""

    seconds: float
    running: bool
    growth: int


class ProcessTree:
    """Start the top process in the process group ``group``, and then ``adopt`` it."""

    def __init__(self) -> None:
        nothing = subprocess.DEVNULL
        self._guard = subprocess.Popen(
            _GUARD,
            bufsize=0,
            stdin=subprocess.PIPE,
            stdout=nothing,
            stderr=nothing,
            env={},
            process_group=0,
        )
        self.group = self._guard.pid
        self._top: subprocess.Popen[bytes] | Forked | None = None
        self._other_groups: set[int] = set()
        self._tares: dict[int, int] = {}
        self._last_work = 0.0, time.monotonic()
        self._owner = os.getpid()

    def adopt(self, top: "subprocess.Popen[bytes] | Forked") -> None:
        """Take charge of the top process."""
        self._top = top

    def tare(self) -> None:
        """From now on, count only memory beyond what each process holds."""
        for process in self._members():
            with suppress(psutil.Error):
                self._tares[process.pid] = process.memory_info().rss

    def usage(self) -> Usage:
        """Return what the processes use."""
        seconds, running, growth = 0.0, False, 0
        # A later process may be a fork of the largest, and then starts at its size.
        inherited = max(self._tares.values(), default=0)
        for process in self._members():
            with suppress(psutil.Error), process.oneshot():
                seconds += _processor_seconds(process)
                running = running or wants_processor(process)
                tare = self._tares.get(process.pid, inherited)
                growth = max(growth, process.memory_info().rss - tare)
        if psutil.MACOS:
            # There psutil calls every live process running, so only its clock can tell.
            if seconds != self._last_work[0]:
                self._last_work = seconds, time.monotonic()
            running = time.monotonic() - self._last_work[1] < _SECONDS_WITHOUT_WORK
        return Usage(seconds, running, growth)

    def files(self) -> set[str]:
        """Return the files that the processes run, are given, have mapped or are reading."""
        paths: set[str] = set()
        for process in self._members():
            with suppress(psutil.Error, OSError):
                folder = process.cwd()
                paths.add(process.exe())
                paths.update(os.path.join(folder, word) for word in process.cmdline())
                paths.update(file.path for file in process.open_files())
                if hasattr(process, "memory_maps"):
                    paths.update(each.path for each in process.memory_maps())
        return {path for path in paths if os.path.isabs(path) and os.path.isfile(path)}

    def end(self) -> None:
        """Kill them all, and close their pipes."""
        if os.getpid() != self._owner:
            return
        self._members()
        # The guard has not been waited for, so its number is still that of our group.
        for group in (*self._other_groups, self.group):
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(group, signal.SIGKILL)
        for process in filter(None, (self._guard, self._top)):
            process.kill()
            process.wait()
            for stream in filter(None, (process.stdin, process.stdout, process.stderr)):
                stream.close()

    def _members(self) -> list[psutil.Process]:
        """Return the processes, and note any group of their own, as GNU ``timeout`` makes."""
        members = []
        if self._top and self._top.returncode is None:
            with suppress(psutil.Error):
                top = psutil.Process(self._top.pid)
                members = [top, *_descendants(top)]
        # A group is forgotten once it is empty, since its number may then be given out again.
        groups = set(filter(_has_members, self._other_groups))
        for process in members:
            with suppress(OSError):
                if os.getpgid(process.pid) == process.pid:
                    groups.add(process.pid)
        if groups != self._other_groups and self._guard.stdin:
            self._other_groups = groups
            with suppress(OSError):
                self._guard.stdin.write(" ".join(f"-{each}" for each in groups).encode() + b"\n")
        return members


def wants_processor(process: psutil.Process) -> bool:
    """Return whether any thread runs, or waits only for a processor or a disk.

    psutil's status is that of the first thread, which in a JVM sleeps throughout.
    """
    if process.status() in (psutil.STATUS_RUNNING, psutil.STATUS_DISK_SLEEP):
        return True
    with suppress(OSError):
        for thread in os.listdir(folder := f"/proc/{process.pid}/task"):
            with suppress(OSError), open(f"{folder}/{thread}/stat", "rb") as file:
                if file.read().rpartition(b")")[2].split()[:1] in ([b"R"], [b"D"]):
                    return True
    return False


def children_of(number: int) -> list[int] | None:
    """Return a process's children, if the system lists them."""
    try:
        threads = list(Path(f"/proc/{number}/task").iterdir())
        return [int(word) for each in threads for word in (each / "children").read_bytes().split()]
    except OSError:
        return None


def _descendants(top: psutil.Process) -> list[psutil.Process]:
    if (numbers := children_of(top.pid)) is None:
        # This reads every process on the machine.
        return top.children(recursive=True)
    found = []
    for number in numbers:
        with suppress(psutil.Error):
            found.append(psutil.Process(number))
            numbers += children_of(number) or ()
    return found


def _has_members(group: int) -> bool:
    try:
        os.killpg(group, 0)
    except OSError:
        return False
    return True


def _processor_seconds(process: psutil.Process) -> float:
    """Return the time of a process and of the children that it has waited for."""
    user, system, *children = process.cpu_times()[:4]
    if psutil.LINUX:
        # psutil counts in ticks of 10 ms. This is the clock that clock_getcpuclockid(3) gives.
        with suppress(OSError):
            return time.clock_gettime(~process.pid << 3 | 2) + sum(children)
    return user + system + sum(children)
