"""Mistakes in the t = 2 splitter (§2.2) and the t-splitter (§4)."""

from edgecolour.subjects.mutants.mutant import fast, mutant, reference

MUTANTS = (
    mutant(
        "tie-to-second-colour",
        "two-splitter",
        "A new edge takes colour 2 when both colours have the same surplus.",
        fast("two_splitter", "<= self.load(edge, 2)", "< self.load(edge, 2)"),
    ),
    mutant(
        "sum-for-max",
        "two-splitter",
        "The t = 2 splitter adds the surpluses at an edge's ends, as the t-splitter does.",
        reference("two_splitter", "return max(self.scaled", "return int.__add__(self.scaled"),
    ),
    mutant(
        "flip-at-eta",
        "two-splitter",
        "An edge is flipped when its difference equals η.",
        reference("two_splitter", "return own > self.t", "return own >= self.t"),
    ),
    mutant(
        "repair-second-end-first",
        "two-splitter",
        "After a deletion, repair starts at the endpoint named second.",
        reference(
            "two_splitter", '(u, "delete") + self._repair(v,', '(v, "delete") + self._repair(u,'
        ),
    ),
    mutant(
        "repair-never-backtracks",
        "two-splitter",
        "Repair never leaves a vertex that has no violating edge, and so never ends.",
        fast("two_splitter", "self.stack.size -= 1", "pass"),
    ),
    mutant(
        "repair-above-eta",
        "splitter",
        "An edge is recoloured only when its difference exceeds η, where the paper has η/2.",
        reference("splitter", "return 2 * difference > eta", "return difference > eta"),
    ),
    mutant(
        "no-repair-after-delete",
        "splitter",
        "A deletion queues no violations, as if it could not break the invariant.",
        reference("splitter", "self._push_violations(u, v, queue)\n        writes", "writes"),
    ),
    mutant(
        "recolour-largest-end",
        "splitter",
        "Among edges of equal difference, the one with the largest other end is recoloured.",
        reference("splitter", "return min(x for x,", "return max(x for x,"),
    ),
    mutant(
        "share-rounded-down",
        "splitter",
        "Surpluses are counted from ⌊Δmax/t⌋.",
        fast("split", "self.max_degree = max_degree", "self.max_degree = max_degree // t * t"),
    ),
    mutant(
        "no-cascade",
        "splitter",
        "A recolouring queues none of the violations that it causes.",
        reference("splitter", "self.recolour(w, x, queue)", "self.recolour(w, x, deque())"),
    ),
    mutant(
        "queue-last-in-first-out",
        "splitter",
        "The queue of violations is a stack.",
        reference("splitter", "queue.popleft()", "queue.pop()"),
    ),
    mutant(
        "budget-off-by-one",
        "splitter",
        "An operation gives up on the last recolouring that its budget allows.",
        fast("splitter", "recolourings > self.budget", "recolourings >= self.budget"),
    ),
    mutant(
        "round-robin-one-end",
        "splitter",
        "Round-Robin refreshes the lists at only one end of the edge.",
        reference(
            "splitter",
            "stale = False\n        for w in (u, v):",
            "stale = False\n        for w in (u,):",
        ),
    ),
    mutant(
        "cursor-never-moves",
        "splitter",
        "Round-Robin refreshes the same edges every time.",
        fast("splitter", "self.cursors.data[slot] = half", "pass"),
    ),
    mutant(
        "cursor-not-wrapped",
        "splitter",
        "On a list shorter than Round-Robin's width, the cursor stays where it was.",
        fast("splitter", "self.round_robin % length", "0"),
    ),
    mutant(
        "enter-at-cursor",
        "splitter",
        "An edge joins a list under the cursor, and so puts off the edges that waited longest.",
        reference("splitter", "deque()).append(other)", "deque()).appendleft(other)"),
    ),
    mutant(
        "estimate-never-stale",
        "splitter",
        "A recolouring picks its colour from the true surpluses, not from the edge's table.",
        reference("splitter", "table = self.tables[edge(u, v)]", "table = self._true_table(u, v)"),
    ),
)
