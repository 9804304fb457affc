"""The state of one piece of code under test: its loaded copies, and what is known of it."""

import math
import threading
from functools import lru_cache

from edgecolour.subjects.blackbox.drivers.driver import Driver, Location
from edgecolour.subjects.blackbox.drivers.in_process import InProcessDriver
from edgecolour.subjects.blackbox.drivers.programs import LineProtocolDriver, OneShotDriver
from edgecolour.subjects.blackbox.drivers.python_host import HostDriver, Launch


class CodeUnderTest:
    """What one process keeps from case to case.

    Attributes:
        cases: How many it has run.
        confirmed: The kinds of failure that a new process has shown too.
        last_loss: The latest case with a hang or a death that a new process did not repeat.
        has_overrun: Whether a call has used up its full limit of time or memory.
        too_many_edges: The smallest graph that was too large for the time limit.
    """

    def __init__(self, location: Location) -> None:
        self.location = location
        self.cases = 0
        self.confirmed: set[str] = set()
        self.last_loss = -math.inf
        self.has_overrun = False
        self.too_many_edges = math.inf
        self._may_fork = not location.program
        self._idle: dict[tuple[int, bool], Driver] = {}
        self._lock = threading.Lock()

    def borrow(self, launch: Launch) -> Driver:
        """Return a copy that is between cases. Raises ``InputError`` if the code does not load."""
        with self._lock:
            idle = None if launch.fresh else self._idle.pop((launch.seed, launch.shared), None)
        location = self.location
        if idle:
            return idle
        if location.local:
            return InProcessDriver(location.local, location.words[1])
        if location.once:
            return OneShotDriver(location, launch.seed)
        if location.program:
            return LineProtocolDriver(location, launch.seed, launch.loading)
        return HostDriver(location, launch, self._may_fork)

    def give_back(self, launch: Launch, driver: Driver, failed: bool) -> None:
        """End a case, and keep the copy if it is fit for another."""
        gone: Driver | None = driver
        if driver.end(launch.loading, failed):
            driver.output()
            with self._lock:
                gone = self._idle.get((launch.seed, launch.shared))
                self._idle[launch.seed, launch.shared] = driver
        if gone:
            gone.close()

    def stop_forking(self) -> bool:
        """Play no more cases in forks. Return whether that is a change."""
        forked, self._may_fork = self._may_fork, False
        if forked:
            self.close()
        return forked

    def close(self) -> None:
        """End every copy that is not in a case."""
        with self._lock:
            while self._idle:
                self._idle.popitem()[1].close()


@lru_cache(maxsize=2)
def code_at(location: Location) -> CodeUnderTest:
    """Return this process's state for some code.

    A worker gets a new copy of the subject with each job, so the subject cannot hold it. The
    processes of code that drops out of this cache end with it.
    """
    return CodeUnderTest(location)
