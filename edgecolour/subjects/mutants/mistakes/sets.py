"""Mistakes in the sets Sⁱ (§6.1)."""

from edgecolour.subjects.mutants.mutant import fast, mutant, reference

MUTANTS = (
    mutant(
        "new-edge-not-counted",
        "colourer",
        "N² leaves out the edge being inserted, because it has no colour yet.",
        fast("sets", "if self.uncoloured.data[index] == vertex:", "if False:"),
    ),
    mutant(
        "one-hop-neighbourhood",
        "colourer",
        "N² reaches one edge from a vertex, not two.",
        reference("colouring", "for _ in range(2):", "for _ in range(1):"),
    ),
    mutant(
        "last-point-skipped",
        "colourer",
        "The extension points stop one short of ℓ.",
        fast("sets", "range(1, self.ell + 1)", "range(1, self.ell)"),
    ),
    mutant(
        "too-few-points-kept",
        "colourer",
        "A set with fewer than a/2 extension points is used all the same.",
        reference(
            "sets",
            'too_few_points")\n        return ()',
            'too_few_points")\n        return tuple(fused)',
        ),
    ),
    mutant(
        "level-one-block-ignored",
        "colourer",
        "A process that is blocked at level one is dropped, but its point is kept.",
        reference("sets", "return 1 in levels or", "return {*levels} == {1} or"),
    ),
    mutant(
        "level-two-block-ignored",
        "colourer",
        "A point is kept however many of its processes are blocked at level two.",
        reference("sets", " or 8 * at_level_two >= breadth", ""),
    ),
    mutant(
        "level-three-block-ignored",
        "colourer",
        "Steps after the third are not checked against the first.",
        fast("sets", "while leg is not None:", "while leg is not None and number <= 3:"),
    ),
    mutant(
        "spans-may-meet",
        "colourer",
        "A third step may cross the path of the first.",
        reference("sets", 'offences.append("meets_first_span")', "pass"),
    ),
    mutant(
        "span-one-short",
        "colourer",
        "The span of a truncated step leaves out the far end of its uncoloured edge.",
        reference("processes", "(() if self.beyond is None else (self.beyond,))", "()"),
    ),
    mutant(
        "memo-ignores-centre",
        "colourer",
        "Sets are remembered by their path alone, whatever their centre.",
        fast("sets", "(level, centre, start, first, second)", "(level, start, first, second)"),
    ),
    mutant(
        "memo-never-cleared",
        "colourer",
        "Sets that one insertion evaluated are used again by a later one.",
        fast("sets", "self.known.clear()", "pass"),
    ),
    mutant(
        "path-index-never-cut",
        "colourer",
        "The trees that find a long path's far end keep an edge that has lost its colour.",
        fast("paths", "self.cut(u, v, colour, self.partners.data[index])", "pass"),
    ),
    mutant(
        "wide-read-as-narrow",
        "colourer",
        "Under wide spacing, a third path may come within two edges of the first.",
        fast("constants", 'settings.spacing == "wide"', "False"),
    ),
    mutant(
        "narrow-read-as-wide",
        "colourer",
        "Under narrow spacing, a third path is kept more than two edges from the first.",
        reference("constants", 'spacing == "wide"', "True"),
    ),
)
