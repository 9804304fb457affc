"""Mistakes in the t-splitter (§4)."""

from edgecolour.mutants.mutant import Edit, mutant

MUTANTS = (
    mutant(
        "repair-above-eta",
        "splitter",
        "An edge is recoloured only when its difference exceeds η, where the paper has η/2.",
        Edit("reference/splitter.py", "return 2 * scaled > self.t", "return scaled > self.t"),
    ),
    mutant(
        "no-repair-after-delete",
        "splitter",
        "A deletion queues no violations, as if it could not break the invariant.",
        Edit(
            "reference/splitter.py",
            "self._push_violations(u, v, queue)\n        writes",
            "writes",
        ),
    ),
    mutant(
        "recolour-largest-end",
        "splitter",
        "Among edges of equal difference, the one with the largest other end is recoloured.",
        Edit("reference/splitter.py", "return min(x for x,", "return max(x for x,"),
    ),
)
