"""Deterministic dynamic edge colouring, with a reference, an oracle and a fuzzer."""

import importlib
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from edgecolour.library import (
        DynamicEdgeColoring,
        DynamicEdgeColouring,
        color_edges,
        colour_edges,
        edge_coloring,
        edge_colouring,
    )
    from edgecolour.model import (
        BrokenColouringError,
        DegreeBoundError,
        DuplicateEdgeError,
        EdgeColourError,
        InputError,
        LoopError,
        MissingEdgeError,
        SettingsError,
        UpdateError,
    )

__version__ = "0.1.0"

__all__ = [
    "BrokenColouringError",
    "DegreeBoundError",
    "DuplicateEdgeError",
    "DynamicEdgeColoring",
    "DynamicEdgeColouring",
    "EdgeColourError",
    "InputError",
    "LoopError",
    "MissingEdgeError",
    "SettingsError",
    "UpdateError",
    "color_edges",
    "colour_edges",
    "edge_coloring",
    "edge_colouring",
]

if not TYPE_CHECKING:
    # On first use, so that importing the reference or the oracle does not load fast.
    def __getattr__(name):
        if name not in __all__:
            raise AttributeError(f"module 'edgecolour' has no attribute {name!r}")
        home = "model" if name.endswith("Error") else "library"
        globals()[name] = getattr(importlib.import_module(f"edgecolour.{home}"), name)
        return globals()[name]

    def __dir__():
        return sorted({*globals(), *__all__})
