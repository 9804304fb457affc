"""The state of one piece of code under test: its loaded copies, and what is known of it."""

import math
import threading
from functools import lru_cache

from edgecolour.model import Case
from edgecolour.subjects.blackbox.drivers.driver import Driver, Launch, Location
from edgecolour.subjects.blackbox.drivers.in_process import InProcessDriver
from edgecolour.subjects.blackbox.drivers.programs import LineProtocolDriver, OneShotDriver
from edgecolour.subjects.blackbox.drivers.python_host import HostDriver

#: A process that cannot fork is replaced after this much, so that its history can be replayed.
_MOST_CASES, _MOST_UPDATES = 1000, 200_000


class CodeUnderTest:
    """What one process keeps from case to case.

    Attributes:
        forks: Whether a case can be given a clean start without a new process.
        cases: How many it has run.
        confirmed: The kinds of failure that a new process has shown too.
        last_loss: The latest case with a hang or a death that a new process did not repeat.
        has_overrun: Whether a call has used up its full limit of time or memory.
        seems_quick: False once static code was slow on a small graph, and was not shown wrong.
        too_many_edges: The smallest graph that was too large for the time limit.
        worth_tracing: False once every branch has run, or if tracing makes it too slow.
    """

    def __init__(self, location: Location) -> None:
        self.location = location
        self.cases = 0
        self.confirmed: set[str] = set()
        self.last_loss = -math.inf
        self.has_overrun = False
        self.seems_quick = True
        self.too_many_edges = math.inf
        self.worth_tracing = True
        self.forks = not location.program
        self._branches: set[str] = set()
        self._idle: dict[int, Driver] = {}
        self._lock = threading.Lock()

    def borrow(self, launch: Launch) -> Driver:
        """Return a copy that is between cases. Raises ``InputError`` if the code does not load."""
        with self._lock:
            idle = None if launch.fresh else self._idle.pop(launch.seed, None)
        if idle and idle.begin(launch):
            return idle
        if idle:
            idle.close()
        location = self.location
        if location.local:
            return InProcessDriver(location.local, location.words[1], launch)
        if location.program:
            return (OneShotDriver if location.once else LineProtocolDriver)(location, launch)
        host = HostDriver(location, launch, self.forks)
        self.forks &= launch.fresh or host.description["forks"]
        return host

    def give_back(self, driver: Driver, failed: bool) -> None:
        """End a case, and keep the copy if it is fit for another."""
        gone: Driver | None = driver
        if driver.end(failed) and not (driver.used and _too_long(driver.history)):
            driver.output()
            with self._lock:
                gone = self._idle.get(driver.launch.seed)
                self._idle[driver.launch.seed] = driver
        if gone:
            gone.close()

    def forget_cases(self) -> None:
        """Have the next case start in a new fork."""
        with self._lock:
            for seed, driver in list(self._idle.items()):
                if isinstance(driver, HostDriver) and not driver.end_fork():
                    self._idle.pop(seed).close()

    def branches_of(self, driver: Driver) -> frozenset[str]:
        """Return the lines and branches that a copy has traced."""
        ran, total = driver.branches()
        self._branches.update(ran)
        self.worth_tracing &= len(self._branches) < total
        return frozenset(ran)

    def stop_forking(self) -> bool:
        """Play no more cases in forks. Return whether that is a change."""
        forked, self.forks = self.forks, False
        if forked:
            self.close()
        return forked

    def close(self) -> None:
        """End every copy that is not in a case."""
        with self._lock:
            while self._idle:
                self._idle.popitem()[1].close()


def _too_long(history: list[Case]) -> bool:
    return len(history) > _MOST_CASES or sum(len(c.updates) for c in history) > _MOST_UPDATES


@lru_cache(maxsize=2)
def code_at(location: Location) -> CodeUnderTest:
    """Return this process's state for some code.

    A worker gets a new copy of the subject with each job, so the subject cannot hold it. The
    processes of code that drops out of this cache end with it.
    """
    return CodeUnderTest(location)
