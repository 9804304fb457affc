"""The driver of Python code that runs in a child process."""

import json
import sys
from collections.abc import Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from edgecolour.harness.worker import python_program
from edgecolour.model import InputError
from edgecolour.subjects.blackbox.drivers import faults
from edgecolour.subjects.blackbox.drivers.child import Allowance, Child
from edgecolour.subjects.blackbox.drivers.driver import ChildDriver, Location, Request
from edgecolour.subjects.blackbox.host import server
from edgecolour.subjects.blackbox.host.answers import Change

_LONGEST_GREETING = 1 << 24


class Launch(NamedTuple):
    """Which copy of the code a run wants.

    Attributes:
        seed: For ``hash()`` and ``random``.
        loading: What importing or starting the code may take.
        fresh: Whether it must be a new process, which plays one case itself and not in a fork.
        shared: Whether a fork that has answered everything plays the next case too.
        library: One in whose graphs it is called, to be imported once and not for each case.
    """

    seed: int
    loading: Allowance
    fresh: bool = False
    shared: bool = False
    library: str = ""


class HostDriver(ChildDriver):
    """A class or a function, in the host."""

    def __init__(self, location: Location, launch: Launch, may_fork: bool) -> None:
        self._place, self._launch = location.words[0], launch
        self._fork: int | None = None
        self._in_case = False
        imports = f"import {launch.library or 'sys'}; from {server.__name__} import serve"
        program = python_program(f"{imports}; serve(*sys.argv[1:])")
        words = (*location.words, str(launch.seed), "fork" * (may_fork and not launch.fresh))
        command = (sys.executable, "-P", "-B", "-u", "-c", program, *words)
        variables = {"PYTHONHASHSEED": str(launch.seed)}
        child = Child(command, location.folder, variables, location.fork_server)
        super().__init__(child, launch.loading)

    def _greet(self, allowance: Allowance) -> None:
        self.description = self._reply(allowance._replace(length=_LONGEST_GREETING))

    def _excuse(self, fault: faults.Fault) -> str:
        return f"while it was imported, {self._place} {fault.deed}"

    def send(self, requests: Sequence[Request]) -> None:
        super().send(requests)
        if not self._in_case:
            self._child.send(f"\n{server.NEW_CASE}")
            self._in_case, self._fork = True, None
        self._child.send(json.dumps(requests))

    def _answer(self, request: Request, allowance: Allowance) -> list[Change]:
        if self._fork is None:
            self._fork = self._reply(allowance).get("process")
        reply = self._reply(allowance)
        if "changes" in reply:
            return list(map(tuple, reply["changes"]))
        if "exit" in reply:
            self._in_case = False
            raise faults.ended(reply["exit"])
        if "raised" in reply:
            raise faults.raised(**reply["raised"])
        raise faults.malformed(reply["malformed"])

    def end(self, allowance: Allowance, failed: bool) -> bool:
        # A fresh one would take the place of a copy that forks, and so keeps its cases apart.
        if self._fork is None or self._launch.fresh:
            return False
        if not self.description["forks"]:
            self.used, self._in_case = True, False
            return not self.unanswered
        if self._launch.shared and not self.unanswered:
            self._in_case = False
            return True
        self.unanswered.clear()
        self._child.end_fork(self._fork, descendants=failed)
        with suppress(faults.Fault):
            while self._in_case:
                self._in_case = not self._child.receive(allowance).startswith(b'{"exit"')
        return not self._in_case

    def output(self, fault: faults.Fault | None = None) -> tuple[str, ...]:
        if fault and fault.violation.rule in ("time", "memory"):
            self._child.ask_for_stack(self._fork)
        return super().output()

    def _reply(self, allowance: Allowance) -> dict[str, Any]:
        line = self._child.receive(allowance) or self._child.receive(allowance)
        try:
            reply: dict[str, Any] = json.loads(line)
        except ValueError:
            raise faults.malformed("something wrote on the harness's own pipe") from None
        if "refusal" in reply:
            raise InputError(reply["refusal"])
        return reply
