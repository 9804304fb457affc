"""Vocabulary shared by the reference, fast and the oracle. It holds no algorithm."""

from edgecolour.model.case import Case, Edge, Planted, Update, edge, edges_left, largest_degree
from edgecolour.model.errors import (
    BrokenColouringError,
    DegreeBoundError,
    DuplicateEdgeError,
    EdgeColourError,
    InputError,
    LoopError,
    MissingEdgeError,
    OutsideHypothesis,
    SettingsError,
    UpdateError,
)
from edgecolour.model.events import (
    ROOT,
    Address,
    Chain,
    Engine,
    Operation,
    Outcome,
    Snapshot,
    Step,
    perform,
)
from edgecolour.model.probes import PROBES
from edgecolour.model.profiles import LAYERS, PLANTABLE, PROFILES
from edgecolour.model.settings import Settings
from edgecolour.model.verdicts import CHECKS, Tally, Verdict, Violation
from edgecolour.model.work import Work

__all__ = [
    "CHECKS",
    "LAYERS",
    "PLANTABLE",
    "PROBES",
    "PROFILES",
    "ROOT",
    "Address",
    "BrokenColouringError",
    "Case",
    "Chain",
    "DegreeBoundError",
    "DuplicateEdgeError",
    "Edge",
    "EdgeColourError",
    "Engine",
    "InputError",
    "LoopError",
    "MissingEdgeError",
    "Operation",
    "Outcome",
    "OutsideHypothesis",
    "Planted",
    "Settings",
    "SettingsError",
    "Snapshot",
    "Step",
    "Tally",
    "Update",
    "UpdateError",
    "Verdict",
    "Violation",
    "Work",
    "edge",
    "edges_left",
    "largest_degree",
    "perform",
]
