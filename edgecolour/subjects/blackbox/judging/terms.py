"""What the code under test is told, and what it is held to."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from edgecolour.model import Edge, Settings, Violation, edge
from edgecolour.model.profiles import SETTINGS_OF_LAYER, SPLITTERS, WHEN_UNSAID
from edgecolour.model.wording import describe_colours
from edgecolour.reference.constants import split_constants
from edgecolour.subjects.blackbox.judging.promise import Promise


@dataclass(frozen=True)
class Terms:
    """The contract of a black box.

    Attributes:
        current_degree: Whether the promise's Δ is the graph's present one, and not Δmax.
        eps: The user's ε. It outranks a case's, since the colourer layer stores none.
        lockstep: The profile under which every colour must be the reference's, if any.
        graphs: The family of graphs that it must handle.
        first_colour: If colours are held to a range of whole numbers, the first of them.
        corners: Whether static code must handle degenerate graphs and unusual names.
        deletions: Whether dynamic code must handle them.
        recourse: The most other edges that one update may recolour, if that is promised.
        growth: The power of the input's size that bounds its total time, if that is promised.
    """

    layer: str = "colourer"
    promise: Promise = Promise()  # noqa: RUF009
    current_degree: bool = False
    eps: Fraction | None = None
    randomised: bool = False
    lockstep: str | None = None
    graphs: str = "any"
    multigraph: bool = False
    first_colour: int | None = None
    corners: bool = False
    deletions: bool = True
    recourse: Promise | None = None
    growth: float | None = None

    @property
    def splits(self) -> bool:
        """Whether the code is a splitter."""
        return self.layer in SPLITTERS

    @property
    def bounded(self) -> bool:
        """Whether the palette or the invariant is checked. Scaled constants keep neither."""
        return self.lockstep != "scaled" or self.layer in ("colourer", "two-splitter")

    @property
    def checks(self) -> tuple[str, ...]:
        """The checks that apply."""
        own = ("palette", "invariant", "splitter_degree") if self.splits else ("palette",)
        return (
            *(("agreement",) if self.lockstep else ()),
            "properness",
            *(own if self.bounded else ()),
            *(("recourse",) if self.recourse else ()),
            *(("growth",) if self.growth else ()),
            *(() if self.randomised else ("determinism",)),
            "crash",
            "budget",
        )

    @property
    def formula(self) -> str:
        """The promised number of colours."""
        return self.promise.formula("Δ" if self.current_degree else "Δmax")

    @property
    def recourse_formula(self) -> str:
        """The promised recourse, or "" if there is none."""
        return (
            self.recourse.formula("Δ" if self.current_degree else "Δmax") if self.recourse else ""
        )

    @property
    def summary(self) -> str:
        """Completes "It was held to ..."."""
        form = "max" if self.layer == "two-splitter" else "sum"
        bound = f"the {form} form of the invariant" if self.splits else f"{self.formula} colours"
        if not self.splits and self.promise.factor is None and self.eps:
            bound += f" with ε = {self.eps}"
        if self.first_colour is not None:
            bound += f", numbered from {self.first_colour},"
        if self.graphs != "any" or self.multigraph:
            family = "" if self.graphs == "any" else f"{self.graphs} "
            bound += f" on {family}{'multi' * self.multigraph}graphs"
        if not self.deletions:
            bound += " under insertions only"
        parts = [bound] if self.bounded else []
        parts += [f"the reference's colours ({self.lockstep} profile)"] if self.lockstep else []
        parts += [f"a recourse of at most {self.recourse_formula}"] if self.recourse else []
        parts += [f"time that grows at most with the power {self.growth:g}"] if self.growth else []
        parts += [] if self.randomised else ["the same answers on a rerun"]
        if len(parts) > 2:
            parts = [", ".join(part.rstrip(",") for part in parts[:-1]), parts[-1]]
        return " and ".join(parts).rstrip(",")

    def palette(self, settings: Settings, degree: int, multiplicity: int = 1) -> int:
        """Return the number of colours allowed while the graph has this maximum degree."""
        bound = degree if self.current_degree else settings.max_degree or degree
        return self.promise.colours(bound, self.eps or settings.eps, multiplicity)

    def recourse_limit(self, settings: Settings, degree: int) -> int | None:
        """Return the recourse allowed while the graph has this maximum degree."""
        return self.recourse and replace(self, promise=self.recourse).palette(settings, degree)

    def explained(
        self,
        violation: Violation,
        settings: Settings,
        degree: int,
        multiplicity: int,
        rows: Iterable[tuple[Edge, int]],
    ) -> Violation:
        """Return a violation of the count of colours in the promise's terms, or any other as is."""
        if violation.rule != "count":
            return violation
        bound = self.arguments(settings)["max_degree"]
        values = [f"Δ = {degree}" if self.current_degree else f"Δmax = {bound}"]
        values += [f"ε = {self.eps or settings.eps}"] if self.promise.factor is None else []
        values += [f"M = {multiplicity}"] if self.promise.multiplicity else []
        # One edge of each colour shows them all.
        sample = sorted((pair, colour) for colour, pair in {c: e for e, c in rows}.items())
        argument = (
            f"The promise is {self.formula} colours. With {' and '.join(values)}, "
            f"that is {violation.witness['palette']}.",
            f"One edge of each colour: {describe_colours(sample)}.",
            violation.argument[-1],
        )
        # The paper is not to blame for a promise that the user made.
        edges = tuple(edge(*pair) for pair, _ in sample)
        return replace(violation, statement="", argument=argument, edges=edges)

    def arguments(self, settings: Settings) -> dict[str, Any]:
        """Return everything that the code may be told at the start of a case."""
        max_degree = settings.max_degree or max(1, settings.n - 1)
        values: dict[str, Any] = {"n": settings.n, "max_degree": max_degree}
        if self.splits:
            t = settings.t or 2
            eta = split_constants(settings.n, max_degree, t, settings.eps, settings.eta).eta
            values |= {"t": t, "eta": eta}
        elif self.promise.factor is None:
            values["eps"] = self.eps or settings.eps
        if self.lockstep:
            for name in SETTINGS_OF_LAYER[self.layer]:
                if name not in ("marking", *WHEN_UNSAID) and getattr(settings, name) is not None:
                    values.setdefault(name, getattr(settings, name))
            # Unsaid, it is narrow. Under the paper's ℓ no path is long, so it cannot matter.
            if settings.spacing == "wide" and settings.ell is not None:
                values["spacing"] = settings.spacing
            if settings.admission == "vertex":
                values["admission"] = settings.admission
        return {
            name: float(value) if isinstance(value, Fraction) else value
            for name, value in values.items()
        }
