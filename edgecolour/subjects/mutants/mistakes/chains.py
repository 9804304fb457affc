"""Mistakes in fans, paths and shifts (§3), and in the tables that hold a colouring."""

from edgecolour.subjects.mutants.mutant import fast, mutant, reference

MUTANTS = (
    mutant(
        "unreported-shift",
        "colourer",
        "An insertion reports the new edge's colour, but not the edges that its chain shifted.",
        reference("colourer", "for edge in sorted(edges)])", "for edge in edges[:1]])"),
    ),
    mutant(
        "colours-from-zero",
        "colourer",
        "The search for a colour that is free at both ends starts at 0.",
        reference(
            "colouring",
            "for colour in range(1, self.palette + 1):",
            "for colour in range(self.palette + 1):",
        ),
        reference("colouring", "not 0 < colour <=", "not 0 <= colour <="),
    ),
    mutant(
        "fan-at-second-end",
        "colourer",
        "The first fan is centred on the endpoint named second.",
        reference("colourer", "self._augmenting_chain(u, v)", "self._augmenting_chain(v, u)"),
    ),
    mutant(
        "latest-repeat",
        "colourer",
        "A fan that could repeat several colours repeats the latest, not the earliest.",
        reference("fans", "for colour in chosen if", "for colour in chosen[::-1] if"),
    ),
    mutant(
        "path-on-fan-ignored",
        "colourer",
        "A path that ends on its own fan is shifted as if it ended elsewhere.",
        reference("vizing", "if path[-1] in fan.leaves and len(path) % 2 == 0:", "if False:"),
    ),
    mutant(
        "path-at-centre-ignored",
        "colourer",
        "A path that ends at the fan's centre is shifted as if it ended elsewhere.",
        fast("colourer", "== self.fan.centre:", "== 0:"),
    ),
    mutant(
        "path-not-reversed",
        "colourer",
        "When a path comes back to the fan, the fan is cut short but the path is not turned round.",
        fast("colourer", "self.path.reverse()", "pass"),
    ),
    mutant(
        "short-path-off-by-one",
        "colourer",
        "A path of exactly ℓ edges counts as long.",
        fast("colourer", "self.ell = chains.ell", "self.ell = chains.ell - 1"),
        fast(
            "sets", "second, self.ell, path)", "second, self.ell, path) and path.size <= self.ell"
        ),
    ),
    mutant(
        "fallback-truncated",
        "colourer",
        "The fallback shifts only the first ℓ edges of its path.",
        fast("colourer", "LARGEST, self.path)", "self.ell, self.path)"),
    ),
    mutant(
        "reserved-colour-used",
        "colourer",
        "A second fan may take κ₂ as a representative, and so shift an edge of the last path.",
        fast("fans", "if colour == reserved:", "if False:"),
    ),
    mutant(
        "released-colour-forgotten",
        "colourer",
        "A second fan does not know that the shift has freed κ₁ at its centre.",
        fast("fans", "released and not", "False and not"),
    ),
    mutant(
        "reserved-parity",
        "colourer",
        "κ₁ and κ₂ do not change places from one extension point to the next.",
        fast("sets", "first if t % 2 else second", "first"),
    ),
    mutant(
        "extension-reuses-colour",
        "colourer",
        "After a second fan that repeats, the path may take a colour of the last path.",
        reference("vizing", " if colour not in previous)", ")"),
    ),
    mutant(
        "extension-never-reversed",
        "colourer",
        "Only a chain's first path is turned round when it comes back to its fan.",
        fast(
            "colourer",
            "if self.fan.ending == REPEAT:",
            "if self.fan.ending == REPEAT and not self.changes.size:",
        ),
    ),
    mutant(
        "case-three-reversed",
        "colourer",
        "In Case 3 of lma:fan2, a path that ends on the fan is turned round as in Case 2.",
        fast("colourer", "if self.fan.ending == REPEAT:", "if self.fan.ending != FREE:"),
    ),
    mutant(
        "palette-past-one-word",
        "colourer",
        "The one-word table is used for a palette that needs one bit more.",
        fast("colourer", "palette <= WORD", "palette <= WORD + 1"),
    ),
    mutant(
        "full-word-remembered",
        "colourer",
        "A word of the bit set still counts as full after one of its colours is freed.",
        fast("wide_table", "min(word, self.full_words(vertex))", "self.full_words(vertex)"),
    ),
    mutant(
        "spill-unsorted",
        "colourer",
        "A large colour at a small vertex is appended to a list that is searched as if sorted.",
        fast("wide_table", "while pair > start and", "while False and"),
    ),
)
