"""Mistakes in the degree scheduler (§7.2)."""

from edgecolour.mutants.mutant import Edit, mutant

MUTANTS = (
    mutant(
        "no-eviction",
        "full",
        "A vertex whose degree passes a copy's Δmax keeps its edges there.",
        Edit("reference/scheduler.py", "log += self._evict(copy, w)", "pass"),
    ),
)
