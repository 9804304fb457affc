"""Run a stream with every row's digest equal, which real digests are once in two billion times."""

from collections.abc import Sequence
from importlib import import_module
from types import ModuleType
from unittest.mock import patch

from edgecolour.model import Edge, Settings, Update


def colours_under_collisions(
    source: ModuleType, settings: Settings, stream: Sequence[Update]
) -> dict[Edge, int]:
    """Return the last colours of uncompiled fast, when only full comparisons tell rows apart."""
    with patch.object(import_module(f"{source.__name__}.rows").Rows, "stir", lambda *_: None):
        colours: dict[Edge, int] = source.final_colours(settings, (), stream)
    return colours
