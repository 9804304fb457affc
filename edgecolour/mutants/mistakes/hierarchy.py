"""Mistakes in the hierarchy (§5)."""

from edgecolour.mutants.mutant import Edit, mutant

MUTANTS = (
    mutant(
        "overlapping-palettes",
        "hierarchy",
        "Each leaf is given Δ̂ colours of its own, where it needs Δ̂+1.",
        Edit(
            "reference/hierarchy.py",
            "number * (self.bounds[-1] + 1)",
            "number * self.bounds[-1]",
        ),
    ),
)
