"""Mistakes made in both implementations alike. They agree, so only the oracle can object."""

from edgecolour.subjects.mutants.mutant import fast, mutant, reference

MUTANTS = (
    mutant(
        "both-extra-colour",
        "colourer",
        "The palette has Δmax+2 colours.",
        reference("colourer", "constants.max_degree + 1", "constants.max_degree + 2"),
        fast("colourer", "palette = max_degree + 1", "palette = max_degree + 2"),
    ),
    mutant(
        "both-silent-recolouring",
        "colourer",
        "An update reports the colour of its own edge and of no other.",
        reference(
            "engine",
            "Outcome(changes,",
            "Outcome({key: changes[key] for key in changes if key == edge(u, v)},",
        ),
        fast("graph", "changes = self.layer.changes", "return edges"),
    ),
    mutant(
        "both-long-step",
        "colourer",
        "A step may shift ℓ + 1 edges of its path.",
        reference(
            "constants",
            "(max_degree, step_length, breadth,",
            "(max_degree, step_length + 1, breadth,",
        ),
        fast("constants", "Chains(ell, a,", "Chains(ell + 1, a,"),
    ),
    mutant(
        "both-extra-step",
        "colourer",
        "A chain may have one step more than the limit.",
        reference(
            "constants", "given_or(steps, root_log_n(n))", "given_or(steps, root_log_n(n)) + 1"
        ),
        fast("constants", "settings.steps or root", "(settings.steps or root) + 1"),
    ),
    mutant(
        "both-never-a-chain",
        "colourer",
        "No search goes past the first step, so every long path falls back.",
        reference("constants", "given_or(steps, root_log_n(n))", "1"),
        fast("constants", "settings.steps or root", "1"),
    ),
    mutant(
        "both-centre-near-path",
        "colourer",
        "A third step may be centred within two edges of the first step's path.",
        reference("sets", 'offences.append("centre_near_first_span")', "pass"),
        reference("sets", "near.isdisjoint(step.span)", "near.isdisjoint(step.span[1:])"),
        fast(
            "sets",
            "return self.sees_mark(leg.centre)\n\n    def shares",
            "return False\n\n    def shares",
        ),
    ),
    mutant(
        "both-wide-read-as-narrow",
        "colourer",
        "Under wide spacing, a third path may come within two edges of the first.",
        reference("constants", 'spacing == "wide"', "False"),
        fast("constants", 'settings.spacing == "wide"', "False"),
    ),
    mutant(
        "both-one-end-repaired",
        "two-splitter",
        "After an insertion, repair starts at only the endpoint named first.",
        reference("two_splitter", ' + self._repair(v, "insert")', ""),
        fast("two_splitter", "self.repair(self.ends.data[2 * edge + 1])", "pass"),
    ),
    mutant(
        "both-shallow-repair",
        "two-splitter",
        "Repair flips the edges at one vertex, and does not follow the alternating path.",
        reference("two_splitter", "path.append(onward)", "pass"),
        fast("two_splitter", "self.stack.push(self.ends.data[far_half])", "pass"),
    ),
    mutant(
        "both-eta-doubled",
        "splitter",
        "The t-splitter runs with twice the η that it was given.",
        reference(
            "constants",
            "SplitConstants(max_degree, t, eta, width, budget)",
            "SplitConstants(max_degree, t, 2 * eta, width, budget)",
        ),
        fast("constants", "return t, eta,", "return t, 2 * eta,"),
    ),
    mutant(
        "both-ties-to-last-colour",
        "splitter",
        "An edge takes the largest colour of least surplus.",
        reference("splitter", "range(1, min(self.t, len(table) + 1) + 1)", "range(self.t, 0, -1)"),
        fast("splitter", "< self.estimates.data[row + best]", "<= self.estimates.data[row + best]"),
    ),
    mutant(
        "both-shared-palette",
        "hierarchy",
        "Every leaf colours from 1.",
        reference("hierarchy", "number * (self.bounds[-1] + 1)", "0"),
        fast("hierarchy", "self.number * (self.bound + 1)", "0"),
    ),
    mutant(
        "both-bound-unguarded",
        "hierarchy",
        "An edge enters a part whose Δ̂ it passes.",
        reference("hierarchy", ">= bound:", "> bound:"),
        fast(
            "hierarchy",
            ">= self.bound or self.degree(v) >= self.bound",
            "> self.bound or self.degree(v) > self.bound",
        ),
    ),
    mutant(
        "both-index-never-falls",
        "full",
        "The visible copy follows the largest degree so far, not the current one.",
        reference("scheduler", "self.index = index", "self.index = max(index, self.index)"),
        fast(
            "scheduler",
            "while position and self.copy_at(position - 1).admission >= self.largest",
            "while False and self.largest",
        ),
    ),
    mutant(
        "both-moves-descending",
        "full",
        "Edges are evicted and readmitted by falling other end.",
        reference("scheduler", "sorted(copy.neighbours(w))", "sorted(copy.neighbours(w))[::-1]"),
        reference(
            "scheduler",
            "difference(copy.neighbours(w))):",
            "difference(copy.neighbours(w)))[::-1]:",
        ),
        fast("scheduler", "keys.sort()", "keys.sort(reverse=True)"),
    ),
)
