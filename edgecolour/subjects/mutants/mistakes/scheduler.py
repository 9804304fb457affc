"""Mistakes in the degree scheduler (§7.2)."""

from edgecolour.subjects.mutants.mutant import fast, mutant, reference

MUTANTS = (
    mutant(
        "no-eviction",
        "full",
        "A vertex whose degree passes a copy's Δmax keeps its edges there.",
        reference("scheduler", "log += self._evict(copy, w)", "pass"),
    ),
    mutant(
        "evict-at-admission",
        "full",
        "A vertex is evicted as soon as it passes the admission bound.",
        reference("scheduler", "> copy.bounds[0]:", "> admission:"),
    ),
    mutant(
        "readmit-one-end",
        "full",
        "A deletion readmits edges at only the endpoint named first.",
        fast("scheduler", "self.readmit(copy, v)", "pass"),
    ),
    mutant(
        "readmit-ignores-far-end",
        "full",
        "An edge is readmitted although its other end is above the admission bound.",
        fast(
            "scheduler",
            "self.lowest.data[other] <= copy.position",
            "self.degree(other) <= copy.bound",
        ),
    ),
    mutant(
        "index-one-too-high",
        "full",
        "The visible copy is the first whose admission bound exceeds Δ.",
        reference("scheduler", "import bisect_left", "import bisect_right as bisect_left"),
    ),
    mutant(
        "order-by-arrival",
        "full",
        "Edges are evicted and readmitted in the order in which their ends first appeared.",
        fast("scheduler", "rank << 31 | other", "other"),
    ),
    mutant(
        "fork-too-late",
        "full",
        "A new copy starts from the one below it after that one has shifted a chain.",
        fast("scheduler", "self.cover(2 * degree)", "self.cover(degree)"),
    ),
)
