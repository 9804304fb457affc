"""Mistakes in the hierarchy (§5)."""

from edgecolour.subjects.mutants.mutant import fast, mutant, reference

MUTANTS = (
    mutant(
        "overlapping-palettes",
        "hierarchy",
        "Each leaf is given Δ̂ colours of its own, where it needs Δ̂+1.",
        reference("hierarchy", "number * (self.bounds[-1] + 1)", "number * self.bounds[-1]"),
    ),
    mutant(
        "leaf-number-forgets-parent",
        "hierarchy",
        "Leaves under different splitters get the same palettes.",
        fast("hierarchy", "self.number * self.splitter.t + colour", "colour"),
    ),
    mutant(
        "bounds-rounded-each-level",
        "hierarchy",
        "Each level's Δ̂ is worked out from the rounded bound above it.",
        fast("constants", "exact *= (1 + slack) / t", "exact = bounds[-1] * (1 + slack) / t"),
    ),
    mutant(
        "delete-moves-dropped",
        "hierarchy",
        "Edges that a deletion recolours stay in their old children.",
        reference("hierarchy", "self._move_recoloured(part, operation, log, moving)", "pass"),
    ),
    mutant(
        "moved-edge-unreported",
        "hierarchy",
        "An edge that moves to another leaf is not reported as having changed colour.",
        fast("hierarchy", "if moved and self.listing:", "if False:"),
    ),
    mutant(
        "moved-back-edge-moves",
        "hierarchy",
        "An edge that is recoloured back to its old colour is deleted and inserted all the same.",
        fast("split", " and old_colour != self.colours.data[edge]", ""),
    ),
    mutant(
        "former-colour-overwritten",
        "hierarchy",
        "An edge that is recoloured twice is deleted from the child of its second colour.",
        reference("splitter", "self.former.setdefault(", "self.former.__setitem__("),
    ),
)
