"""Every procedure of the paper, naive and literal.

``docs/paper-map.md`` leads from each statement to its function. The module
:mod:`edgecolour.reference.recorder` lists the events that can be watched. The word
"Departure" marks each place where the code does not do what is printed.
"""

from edgecolour.reference.engine import ReferenceEngine, build

__all__ = ["ReferenceEngine", "build"]
