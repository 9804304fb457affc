"""The driver of Python code that runs in a child process."""

import json
import sys
from collections import deque
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from edgecolour.harness.worker import python_program
from edgecolour.model import InputError
from edgecolour.subjects.blackbox.drivers import faults
from edgecolour.subjects.blackbox.drivers.child import Allowance, Child
from edgecolour.subjects.blackbox.drivers.driver import ChildDriver, Launch, Location, Request
from edgecolour.subjects.blackbox.host import server
from edgecolour.subjects.blackbox.host.answers import Change

#: One line may hold the answers to many requests.
_LONGEST_LINE = 1 << 28


class HostDriver(ChildDriver):
    """A class or a function, in the host."""

    def __init__(self, location: Location, launch: Launch, may_fork: bool) -> None:
        self._place = location.words[0]
        self._fork: int | None = None
        self._in_case = self._playing = self._has_failed = False
        self._answers: deque[list[Change]] = deque()
        self._seconds = 0.0
        self._branch_count: int | None = None
        imports = f"import {launch.library or 'sys'}; from {server.__name__} import serve"
        program = python_program(f"{imports}; serve(*sys.argv[1:])")
        words = (*location.words, str(launch.seed), "fork" * (may_fork and not launch.fresh))
        command = (sys.executable, "-P", "-B", "-u", "-c", program, *words)
        variables = {"PYTHONHASHSEED": str(launch.seed)}
        child = Child(command, location.folder, variables, location.fork_server)
        super().__init__(child, launch)

    def _greet(self, allowance: Allowance) -> None:
        self.description = self._reply(allowance)
        if self.description["forks"]:
            # A fork must not wait so long in every case. If it is too slow, the host takes over.
            self._cold.clear()

    def _excuse(self, fault: faults.Fault) -> str:
        return f"while it was imported, {self._place} {fault.deed}"

    def begin(self, launch: Launch) -> bool:
        return super().begin(launch) and (launch.shared or self.end_fork())

    def send(self, requests: Sequence[Request]) -> None:
        super().send(requests)
        self._has_failed = False
        if self.launch.will_trace and self._branch_count is None and not self._in_case:
            self._child.send(f"\n{server.PREPARE}")
            self._branch_count = self._reply(self.launch.loading)["total"]
            self._child.longest_wait = 0.0
        if not self._in_case:
            self._child.send(f"\n{server.NEW_CASE}")
            self._in_case = self._playing = True
        held = self.launch.holds_answers and self.description["forks"]
        self._child.send(json.dumps((requests, held, self.traced)))

    def _answer(self, request: Request, allowance: Allowance) -> list[Change]:
        if not self._answers:
            reply = self._reply(allowance)
            self._answers += reply["answers"]
            self._seconds = reply["seconds"]
        return self._answers.popleft()

    def seconds(self) -> float:
        """Only calls count, and not a ``read``."""
        return self._seconds

    def branches(self) -> tuple[list[str], int]:
        self._child.send(server.BRANCHES)
        return self._reply(self.launch.loading)["ran"], self._branch_count or 0

    def end(self, failed: bool) -> bool:
        self._in_case = False
        # A fresh one would take the place of a copy that forks, and so keeps its cases apart.
        if self.launch.fresh:
            return False
        if not self.description["forks"]:
            self.used = True
            return not self.unanswered
        waiting = self._has_failed or len(self._answers) == len(self.unanswered)
        if failed or not (self.launch.shared and waiting):
            return self.end_fork(descendants=failed)
        self._answers.clear()
        self.unanswered.clear()
        return True

    def end_fork(self, descendants: bool = False) -> bool:
        """Have the next case start in a new fork. Return whether the host can go on."""
        if not self.description["forks"]:
            return True
        if self._playing and self._fork is None:
            return False
        for each in (self.unanswered, self._answers, self.history):
            each.clear()
        self._seconds = 0.0
        if self._fork is not None:
            self._child.end_fork(self._fork, descendants)
        self._fork, allowance = None, self.launch.loading._replace(length=_LONGEST_LINE)
        with suppress(faults.Fault):
            while self._playing:
                self._playing = not self._child.receive(allowance).startswith(b'{"exit"')
        return not self._playing

    def output(self, fault: faults.Fault | None = None) -> tuple[str, ...]:
        if fault and fault.violation.rule in ("time", "memory"):
            self._child.ask_for_stack(self._fork)
        return super().output()

    def _reply(self, allowance: Allowance) -> dict[str, Any]:
        """Return the next reply that is no failure."""
        allowance = Allowance(allowance.seconds, allowance.megabytes, _LONGEST_LINE)
        line = self._child.receive(allowance) or self._child.receive(allowance)
        try:
            reply: dict[str, Any] = json.loads(line.decode())
        except ValueError:
            raise faults.malformed("something wrote on the harness's own pipe") from None
        if "process" in reply:
            self._fork = reply["process"]
            return self._reply(allowance)
        if "refusal" in reply:
            raise InputError(reply["refusal"])
        if "exit" in reply:
            self._playing = False
            raise faults.ended(reply["exit"])
        self._has_failed = "raised" in reply or "malformed" in reply
        if "raised" in reply:
            raise faults.raised(**reply["raised"])
        if "malformed" in reply:
            raise faults.malformed(reply["malformed"])
        return reply
