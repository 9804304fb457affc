"""The code, changed to follow the paper's text where that needs a repair."""

from edgecolour.subjects.mutants.mutant import fast, mutant, reference

_DELETE_IN_CHILD = "self.delete_hierarchy(u, v, (*index, colour), log, moving)"
_DELETE_MOVED = "self.delete_hierarchy(x, y, (*index, old), log, moving=True)"

MUTANTS = (
    mutant(
        "printed-swap-range",
        "colourer",
        "In c′ the colours are swapped only for k < t − 1 (§3.3).",
        reference(
            "processes",
            "zip(edges[:-1], old[1:], strict=True)",
            "zip(edges[:-1], old[1:-1] + old[-2:-1], strict=False)",
        ),
    ),
    mutant(
        "printed-reversed-path",
        "colourer",
        "A path that ends at the centre is looked up from the end where Case 2 starts it (§3.2).",
        reference(
            "colourer",
            "look_up(constants.steps, u, end,",
            "look_up(constants.steps, u, "
            "whole.step.path[0] if whole.path_end.value == 'at_centre' else end,",
        ),
        reference("colouring", "if not self.is_available(end, second):", "if False:"),
    ),
    mutant(
        "printed-same-component",
        "colourer",
        "Two steps in the same colours are taken to lie on different maximal paths (§3.2).",
        reference("sets", 'offences.append("same_path")', "pass"),
    ),
    mutant(
        "printed-one-process",
        "colourer",
        "One process is kept for each extension point, where lma:fuse needs a/4 (§6.3).",
        reference("sets", "[: -(-breadth // 4)]", "[:1]"),
    ),
    mutant(
        "printed-level-two",
        "colourer",
        "A point is blocked by a/8 processes at level two, even if they share one third centre.",
        reference("sets", "8 * at_level_two >=", "8 * levels.count(2) >="),
        fast(
            "sets",
            "at_level_two += extension.rest.centre != last_blocked_centre",
            "at_level_two += 1",
        ),
    ),
    mutant(
        "printed-eta-floor",
        "splitter",
        "η is ⌊ε²/(128 log n)⌋ · Δmax/t, which is 0 (§4.2).",
        reference(
            "constants",
            "max(16, floor(eps**2 * max_degree / (128 * log_n(n) * t)))",
            "floor(eps**2 / (128 * log_n(n))) * max_degree // t",
        ),
    ),
    mutant(
        "printed-mu-floor",
        "hierarchy",
        "The hierarchy's μ is ⌊ε/(128 log n)⌋, which is 0 (Initialize-Parameters).",
        reference(
            "constants",
            "return eps / (128 * log_n(n))",
            "return Fraction(floor(eps / (128 * log_n(n))))",
        ),
    ),
    mutant(
        "printed-t1-test",
        "hierarchy",
        "A level splits by t₁ whenever Δmax/⌊2^√log n⌋^(i₁−1) ≥ t₁ (Initialize-Parameters).",
        reference(
            "constants",
            "if bounds[-1] / t1 >= threshold:",
            "base = Fraction(_floor_of_two_to_the_root(log_n(n)))\n"
            "        if max_degree / base ** (t1_levels - 1) >= t1:",
        ),
    ),
    mutant(
        "printed-no-base-case",
        "hierarchy",
        "Insert-Hierarchy calls itself on a leaf too.",
        reference(
            "hierarchy",
            "self._move_recoloured(part, log[-1], log, moving)",
            "self._move_recoloured(part, log[-1], log, moving)\n        if True:",
        ),
    ),
    mutant(
        "printed-delete-recursion",
        "hierarchy",
        "Delete-Hierarchy calls itself with its own arguments.",
        reference(
            "hierarchy",
            _DELETE_IN_CHILD,
            f"{_DELETE_IN_CHILD}; self.delete_hierarchy(u, v, index, log, moving)",
        ),
    ),
    mutant(
        "printed-delete-level",
        "hierarchy",
        "A recoloured edge is deleted at level |j|, not |j| + 1 (Insert-Hierarchy).",
        reference("hierarchy", "(x, y, (*index, old), log,", "(x, y, index, log,"),
    ),
    mutant(
        "printed-alternating-moves",
        "hierarchy",
        "Each recoloured edge is inserted again before the next is deleted (Insert-Hierarchy).",
        reference("hierarchy", f"{_DELETE_MOVED}\n        for x, y in moved:", _DELETE_MOVED),
    ),
    mutant(
        "printed-palette-floor",
        "hierarchy",
        "With no levels, the palette is cut to (1+ε)Δmax colours, with no ceiling (§1.3).",
        reference(
            "hierarchy",
            "n, self.bounds[-1], settings.ell",
            "n, min(self.bounds[-1], int((1 + eps) * max_degree) - 1), settings.ell",
        ),
    ),
    mutant(
        "printed-free-switch",
        "full",
        "The colours that change when the index j moves are not counted as changes (§7.2).",
        reference("engine", "if copy != earlier_copy:", "if False:"),
    ),
)
