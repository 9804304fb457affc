"""Somebody else's code as a subject."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from edgecolour.harness.code_version import Footprint
from edgecolour.harness.subject import Description, Failure, Session, Subject
from edgecolour.model import Case, InputError, Planted, Settings
from edgecolour.model.outside_code import SIDE
from edgecolour.subjects.blackbox import pool, probes
from edgecolour.subjects.blackbox.footprint import footprint
from edgecolour.subjects.blackbox.session import FIRST_SEED, Run
from edgecolour.subjects.blackbox.setup import Setup

#: Below this, recolouring at a difference of η/2, as the paper does, need not settle.
LEAST_ETA = 4


@dataclass(frozen=True)
class BlackBox(Setup, Subject):
    """Code that is judged by its colours alone."""

    planting = False
    has_own_processes = True

    @property
    def layers(self) -> tuple[str, ...]:
        """The one layer that it is tested as."""
        return (self.terms.layer,)

    @property
    def probes(self) -> Mapping[str, str]:
        """What can be told from its colours."""
        if self.terms.splits:
            return probes.SPLITTER_PROBES
        return probes.STATIC_PROBES if self.static else probes.COLOURER_PROBES

    @property
    def family(self) -> str:
        """The family that it promises to handle."""
        return self.terms.graphs

    def start(self, settings: Settings, planted: Sequence[Planted]) -> Session:
        """Begin a run."""
        if planted:
            raise InputError("the code under test cannot be given planted edges")
        if self.terms.splits and (settings.eta or self.least_eta) < self.least_eta:
            raise InputError(f"eta must be at least {self.least_eta}")
        if self.terms.lockstep not in (None, settings.profile):
            raise InputError(f"lockstep is under the {self.terms.lockstep} profile")
        return Run(self, settings)

    def describe(self, settings: Settings) -> Description:
        """Return its terms, as reports need them."""
        terms, shown = self.terms, settings.spelled()
        if not terms.lockstep:
            # The paper's other constants mean nothing to somebody else's code.
            told = terms.arguments(settings)
            shown = {name: str(told[name]) for name in shown if name in told}
        sides = ("reference", SIDE) if terms.lockstep else (SIDE,)
        palette = partial(terms.palette, settings)
        return Description(sides, shown, terms.summary, palette, terms.first_colour)

    def footprint(self) -> Footprint:
        """Return the files that the code loads, and the folders that it may read."""
        driver = pool.borrow(self.location, FIRST_SEED, self.loading)
        try:
            return footprint(self.location, driver)
        finally:
            driver.child.close()

    def suited(self, settings: Settings) -> Settings:
        """Return drawn settings without the constants that the code is never told."""
        if self.terms.lockstep:
            return replace(settings, marking=False, spacing="narrow")
        kept: dict[str, Any] = {"n": settings.n, "max_degree": settings.max_degree}
        kept["eps"] = self.terms.eps or "1/2"
        if self.terms.splits:
            kept |= {"t": settings.t, "eta": settings.eta and max(settings.eta, self.least_eta)}
        return Settings.of(settings.layer, "paper", **kept)

    def for_shrinking(self, case: Case, failure: Failure) -> "BlackBox":
        """Return the subject on which to shrink a failure."""
        least = LEAST_ETA if self.terms.layer == "splitter" and not self.terms.lockstep else 1
        return replace(
            self,
            reruns=failure.check == "determinism",
            short=failure.check == "budget",
            least_eta=min(least, case.settings.eta or least),
        )

    def for_scouting(self) -> "BlackBox":
        """Return the subject that spares Python code a fork for each case."""
        if self.location.program or self.reruns:
            return self
        return replace(self, location=self.location._replace(shared=True))
