"""Count the processor time of processes that outlive their parents."""

import ctypes
import sys

_PR_SET_CHILD_SUBREAPER = 36


def adopt_orphans() -> bool:
    """Become the parent of orphaned descendants. Return whether that is possible: only on Linux.

    The code under test outlives the worker that started it, and its time would be lost.
    """
    if sys.platform != "linux":
        return False
    ctypes.CDLL(None).prctl(_PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)
    return True
