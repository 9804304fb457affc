"""What a mutant is."""

import importlib.util
from pathlib import Path
from typing import NamedTuple


class Edit(NamedTuple):
    """Replace the one occurrence of ``old`` in a source file, such as ``fast/colourer.py``."""

    file: str
    old: str
    new: str


class Mutant(NamedTuple):
    """A plausible mistake.

    Attributes:
        layer: The simplest layer in which it shows.
        mistake: One sentence.
    """

    name: str
    layer: str
    mistake: str
    edits: tuple[Edit, ...]

    @property
    def sides(self) -> tuple[str, ...]:
        """The implementations in which the mistake is made."""
        return tuple(sorted({edit.file.partition("/")[0] for edit in self.edits}))

    @property
    def side(self) -> str:
        """``reference``, ``fast`` or ``both``."""
        return "both" if len(self.sides) > 1 else self.sides[0]


def mutant(name: str, layer: str, mistake: str, *edits: Edit) -> Mutant:
    """Return a mutant, with its edits as further arguments."""
    return Mutant(name, layer, mistake, edits)


def reference(module: str, old: str, new: str) -> Edit:
    """Return an edit of a module of the reference."""
    return Edit(f"reference/{module}.py", old, new)


def fast(module: str, old: str, new: str) -> Edit:
    """Return an edit of a module of fast."""
    return Edit(f"fast/{module}.py", old, new)


def source_folder(side: str) -> Path:
    """Return where the source of ``reference``, ``fast`` or ``library`` is installed."""
    spec = importlib.util.find_spec(f"edgecolour.{side}")
    if spec is None or spec.origin is None:
        raise ImportError(f"the source of edgecolour.{side} is not installed")
    return Path(spec.origin).parent
