"""A variant as a subject."""

import os
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from edgecolour.harness.code_version import Footprint
from edgecolour.harness.subject import Description, Failure, Subject
from edgecolour.model import LAYERS, PROBES, Case, Planted, Settings
from edgecolour.paper.monitor.variants import REPLACEABLE
from edgecolour.subjects.variants.comparison import comparison
from edgecolour.subjects.variants.loading import VariantFile, functions_of, varied_reference
from edgecolour.subjects.variants.session import SIDE, VariantRun

_SPLITTER_PROCEDURES = {"choose_colour", "is_violation"}

#: The first words of the probes that each layer adds.
_PROBES_OF_LAYER = {
    "colourer": ("fan1", "fan2", "path", "extension", "sets", "marking", "chain"),
    "splitter": ("splitter",),
}

#: The time limit of an update while a hang is shrunk, in processor seconds.
_SHORT_PATIENCE = 0.1


@dataclass(frozen=True)
class Variant(Subject):
    """The reference with some procedures replaced, held to the paper's statements.

    Attributes:
        replaces: The names of those procedures.
        layers: The layers that it is run on. It can run any.
        in_campaign: Whether each procedure must run for a pass. On given files, one is enough.
        width_chosen: Whether the user has set ``round_robin``.
        patience: The time limit of an update on a small graph, in processor seconds.
        compared: Whether the paper's rule takes the same updates.
    """

    file: VariantFile
    replaces: tuple[str, ...]
    layers: tuple[str, ...] = LAYERS
    in_campaign: bool = False
    width_chosen: bool = False
    patience: float = 4.0
    compared: bool = True

    planting = True
    runs_library = False

    @classmethod
    def of(cls, path: str, in_campaign: bool = False, chosen: Collection[str] = ()) -> "Variant":
        """Load a file, or raise ``InputError``. ``chosen`` names the settings that the user gave.

        Unless those include the layer, a campaign keeps to the layers that the file changes.
        """
        file = VariantFile.read(path)
        variant = cls(file, tuple(functions_of(file)), LAYERS, in_campaign, "round_robin" in chosen)
        if in_campaign and "layer" not in chosen:
            return replace(variant, layers=variant.own_layers)
        return variant

    @property
    def own_layers(self) -> tuple[str, ...]:
        """The simplest layers that call its procedures."""
        splits = {name in _SPLITTER_PROCEDURES for name in self.replaces}
        return tuple("splitter" if each else "colourer" for each in sorted(splits))

    @property
    def statements(self) -> tuple[str, ...]:
        """The labels of the statements that depend on its procedures."""
        return tuple(dict.fromkeys(label for name in self.replaces for label in REPLACEABLE[name]))

    @property
    def probes(self) -> Mapping[str, str]:
        """Those of the layers that it changes."""
        words = {word for layer in self.own_layers for word in _PROBES_OF_LAYER[layer]}
        return {name: text for name, text in PROBES.items() if name.partition(".")[0] in words}

    def start(self, settings: Settings, planted: Sequence[Planted]) -> VariantRun:
        """Begin a run."""
        varied = varied_reference(self.file)
        return VariantRun(settings, planted, varied, self.statements, self.patience, self.compared)

    def suited(self, settings: Settings) -> Settings:
        """Give Round-Robin its printed width. With less, the splitter's lemmas say little."""
        return settings if self.width_chosen else replace(settings, round_robin=None)

    def describe(self, settings: Settings) -> Description:
        """Return what reports need to know about it."""
        return Description((SIDE,), settings.spelled())

    def footprint(self) -> Footprint:
        """Return its file and folder, and the reference."""
        path = self.file.path
        return super().footprint()._replace(loaded=(path,), homes=(os.path.dirname(path),))

    def options(self) -> Mapping[str, Any]:
        """Return the options that choose it."""
        return {"variant": self.file.path}

    def summary(self, counts: Mapping[str, Any]) -> dict[str, Any]:
        """Return how often each procedure ran, and the comparison with the paper's rule."""
        figures = comparison(counts.get("measures", {}))
        calls = self._calls(counts)
        return {"variant": {"file": self.file.path, "calls": calls, "comparison": figures}}

    def doubt(self, counts: Mapping[str, Any]) -> str:
        """Return which procedures never ran, if that leaves nothing to conclude."""
        idle = [name for name, calls in self._calls(counts).items() if not calls]
        if len(idle) == len(self.replaces) or (idle and self.in_campaign):
            return f"the variant's {' and '.join(idle)} never ran"
        return ""

    def _calls(self, counts: Mapping[str, Any]) -> dict[str, int]:
        measures = counts.get("measures", {})
        return {
            name: measures.get(f"calls {name}", {"total": 0})["total"] for name in self.replaces
        }

    def for_shrinking(self, case: Case, failure: Failure) -> "Variant":
        """Compare nothing, and shorten the time limit for a hang."""
        patience = _SHORT_PATIENCE if failure.check == "budget" else self.patience
        return replace(self, patience=patience, compared=False)
