"""The paper's five layers on flat integer arrays, built for speed.

The modules are plain Python. Those with a ``.pxd`` file beside them, which gives their C
types, are compiled at install if there is a compiler.
"""

from edgecolour.fast.engine import build, final_colours
from edgecolour.fast.graph import COMPILED

__all__ = ["COMPILED", "build", "final_colours"]
