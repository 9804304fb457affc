"""Checks written from the definitions, on plain snapshots and events.

``docs/oracle.md`` describes each check and proves the derived bounds.
"""

from edgecolour.oracle.black_box import check_colouring, check_split
from edgecolour.oracle.bounds import degree_bound, resting_difference
from edgecolour.oracle.judge import Oracle

__all__ = ["Oracle", "check_colouring", "check_split", "degree_bound", "resting_difference"]
