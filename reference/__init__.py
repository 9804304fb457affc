"""Every procedure of the paper, naive and literal.

``docs/paper-map.md`` leads from each statement to its function. The module
:mod:`edgecolour.reference.moments` lists what a recorder is told.
"""

from edgecolour.reference.engine import ReferenceEngine, build

__all__ = ["ReferenceEngine", "build"]
