"""Loaded copies of the code under test, kept from one case to the next."""

import threading

from edgecolour.subjects.blackbox.child import Allowance
from edgecolour.subjects.blackbox.drivers import Driver, Location, ProgramDriver, PythonDriver

#: The run itself, and its rerun.
_MOST_IDLE = 2

_idle: dict[tuple[Location, int], Driver] = {}
_unforked: set[Location] = set()
_lock = threading.Lock()


def borrow(location: Location, seed: int, loading: Allowance, fresh: bool = False) -> Driver:
    """Return a copy that is between cases. Raises ``InputError`` if the code does not load.

    A ``fresh`` one is a newly started process, which plays the case itself and not in a fork.
    """
    with _lock:
        driver = None if fresh else _idle.pop((location, seed), None)
    if driver or location.program:
        return driver or ProgramDriver(location, seed, loading)
    driver = PythonDriver(location, seed, loading, not fresh and location not in _unforked)
    # It would take the place of a copy that forks, and so keeps its cases apart.
    driver.single_use = fresh
    return driver


def stop_forking(location: Location) -> bool:
    """Play no more cases of this code in forks. Return whether that is a change."""
    if location.program or location in _unforked:
        return False
    _unforked.add(location)
    close_idle()
    return True


def give_back(
    location: Location, seed: int, driver: Driver, ending: Allowance, failed: bool
) -> None:
    """End a case, and keep the copy if it is fit for another."""
    if driver.single_use or not driver.end(ending, failed):
        driver.child.close()
        return
    driver.child.take_output()
    with _lock:
        gone = [_idle.pop((location, seed))] if (location, seed) in _idle else []
        _idle[location, seed] = driver
        gone += [_idle.pop(key) for key in list(_idle)[:-_MOST_IDLE]]
    for each in gone:
        each.child.close()


def close_idle() -> None:
    """End every copy that is not in a case."""
    with _lock:
        while _idle:
            _idle.popitem()[1].child.close()
