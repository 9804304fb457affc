"""Mistakes in fans, paths and shifts (§3)."""

from edgecolour.mutants.mutant import Edit, mutant

MUTANTS = (
    mutant(
        "unreported-shift",
        "colourer",
        "An insertion reports the new edge's colour, but not the edges that its chain shifted.",
        Edit("reference/colourer.py", "for edge in sorted(edges)])", "for edge in edges[:1]])"),
    ),
    mutant(
        "colours-from-zero",
        "colourer",
        "The search for a colour that is free at both ends starts at 0.",
        Edit(
            "reference/colouring.py",
            "for colour in range(1, self.palette + 1):",
            "for colour in range(self.palette + 1):",
        ),
    ),
    mutant(
        "fan-at-second-end",
        "colourer",
        "The first fan is centred on the endpoint named second.",
        Edit(
            "reference/colourer.py",
            "self._augmenting_chain(u, v)",
            "self._augmenting_chain(v, u)",
        ),
    ),
    mutant(
        "path-on-fan-ignored",
        "colourer",
        "A path that ends on its own fan is shifted as if it ended elsewhere.",
        Edit("reference/vizing.py", "if path[-1] in fan.leaves:", "if False:"),
    ),
)
