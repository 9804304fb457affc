"""Mistakes in the skeleton (§6.2) and in the marking scheme (§6.3)."""

from edgecolour.subjects.mutants.mutant import fast, mutant, reference

MUTANTS = (
    mutant(
        "remove-does-not-mark",
        "colourer",
        "Removing an uncoloured edge marks nothing, although N² shrinks.",
        reference("marking", 'self._update("remove", u, v, Change())', "pass"),
    ),
    mutant(
        "marking-from-ends-only",
        "colourer",
        "Marking starts from an edge's two ends, not from their N².",
        reference(
            "marking",
            "{*self.colouring.two_hops((u, v))}",
            "{u, v}",
        ),
    ),
    mutant(
        "far-ends-not-marked",
        "colourer",
        "Marks do not spread from the far ends of the paths that an operation links or cuts.",
        reference("marking", "region.update(end for end, _ in change.added + change.removed)", ""),
    ),
    mutant(
        "marking-stops-early",
        "colourer",
        "Marks spread one level too few.",
        reference(
            "marking", "range(2, self.constants.steps + 1)", "range(2, self.constants.steps)"
        ),
    ),
    mutant(
        "skeleton-reach-short",
        "colourer",
        "The skeleton links a path to its first ℓ − 1 vertices, not its first ℓ.",
        reference(
            "skeleton",
            "{*vertices[: self.step_length], *vertices[-self.step_length :]}",
            "{*vertices[: self.step_length - 1], *vertices[::-1][: self.step_length - 1]}",
        ),
    ),
    mutant(
        "cycle-left-closed",
        "colourer",
        "A cycle that loses an edge is still taken for a cycle, so its path has no node.",
        fast("paths", "self.closed.data[tree] = 0", "pass"),
    ),
    mutant(
        "skeleton-reach-long",
        "colourer",
        "The skeleton links a path to its first ℓ + 1 vertices, not its first ℓ.",
        fast("skeleton", "min(self.ell, self.path.size)", "min(self.ell + 1, self.path.size)"),
    ),
    mutant(
        "region-one-hop",
        "colourer",
        "R holds the neighbours of an edge's ends, not their N².",
        fast("marking", "for index in range(within_one):", "for index in range(0):"),
    ),
    mutant(
        "highest-mark-kept",
        "colourer",
        "An edge that is marked twice keeps its later mark, not its lowest.",
        fast(
            "marking",
            "self.latest.data[entrance] = level\n",
            "self.latest.data[entrance] = level\n"
            "        self.lowest.data[entrance] = self.lowest.data[entrance] and level\n",
        ),
    ),
    mutant(
        "frontier-one-end",
        "colourer",
        "Marks spread from only the nearer end of a marked path.",
        fast("marking", "self.frontier.push(self.paths.vertices.data[opposite])", "pass"),
    ),
    mutant(
        "own-level-not-rebuilt",
        "colourer",
        "An edge with mark i has its sets rebuilt from level i + 1.",
        fast(
            "marking", "self.lowest.data[entrance] <= level", "self.lowest.data[entrance] < level"
        ),
    ),
    mutant(
        "stale-sets-kept",
        "colourer",
        "The sets of a path that is gone are not dropped.",
        fast("marking", "self.stored.pop(entrance, None)", "pass"),
    ),
    mutant(
        "wrong-edge-left-uncoloured",
        "colourer",
        "In the middle of a shift, N² counts the edge just coloured and not the one just freed.",
        fast("marking", "self.uncoloured.data[1] = self.uncoloured.data[3]", "pass"),
    ),
)
