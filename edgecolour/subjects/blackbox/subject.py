"""Somebody else's code as a subject."""

from collections.abc import Mapping, Sequence, Set
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from typing import Any, Self

from edgecolour.harness.code_version import Footprint
from edgecolour.harness.isolated import run_isolated
from edgecolour.harness.recourse import Recourse
from edgecolour.harness.subject import Description, Failure, Result, Session, Subject
from edgecolour.harness.worker import Worker
from edgecolour.model import Case, InputError, Planted, Settings
from edgecolour.model.outside_code import SIDE
from edgecolour.subjects.blackbox.coverage_summary import coverage_summary
from edgecolour.subjects.blackbox.drivers.footprint import footprint
from edgecolour.subjects.blackbox.judging import markers, probes
from edgecolour.subjects.blackbox.options import options_of
from edgecolour.subjects.blackbox.runs.stream_run import StreamRun
from edgecolour.subjects.blackbox.runs.timing import LEAST_TIMED, Misbehaved, timed
from edgecolour.subjects.blackbox.setup import Setup

#: Below this, recolouring at a difference of η/2, as the paper does, need not settle.
LEAST_ETA = 4

_SEEDS_PER_CAMPAIGN = 1_000_003

_NEVER_RECOLOURED = (
    "Your code was never seen to recolour an edge, so its hardest case was not tested. "
    "Run for longer, or raise --max-degree or n."
)


@dataclass(frozen=True)
class BlackBox(Setup, Subject):
    """Code that is judged by its colours alone.

    Attributes:
        least_eta: The smallest η that a splitter is asked to keep.
        seed: In a campaign on code that names a seed, the one for the cases that are drawn.
    """

    least_eta: int = 1
    seed: int | None = None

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
        return probes.STATIC_PROBES if self.interface.static else probes.COLOURER_PROBES

    @property
    def family(self) -> str:
        """The family that it promises to handle."""
        return self.terms.graphs

    @property
    def deletions(self) -> bool:
        """Whether it promises to handle them."""
        return self.terms.deletions

    def recourse_limit(self, degree: int) -> int | None:
        """Return the recourse that it promises at a maximum degree."""
        recourse = self.terms.recourse
        return recourse and recourse.colours(degree, self.terms.eps or Fraction(1, 2))

    @property
    def promises_time_growth(self) -> bool:
        """Whether ``--growth`` was given."""
        return bool(self.terms.growth)

    def timed(self, case: Case, worker: Worker) -> tuple[Case, Result]:
        """Time the code. If it misbehaves meanwhile, check it on the input that it was given."""
        try:
            return case, timed(self, case, Result())
        except Misbehaved as fault:
            result = run_isolated(worker, self, fault.case)
            result.unfair = str(fault)
            return fault.case, result

    def start(self, settings: Settings, planted: Sequence[Planted]) -> Session:
        """Begin a run."""
        if planted:
            raise InputError("the code under test cannot be given planted edges")
        if self.terms.splits and (settings.eta or self.least_eta) < self.least_eta:
            raise InputError(f"eta must be at least {self.least_eta}")
        if self.terms.lockstep not in (None, settings.profile):
            raise InputError(f"lockstep is under the {self.terms.lockstep} profile")
        return StreamRun(self, settings)

    def describe(self, settings: Settings) -> Description:
        """Return its terms, as reports need them."""
        terms, shown = self.terms, settings.spelled()
        if not terms.lockstep:
            # The paper's other constants mean nothing to somebody else's code.
            told = terms.arguments(settings) | {"seed": settings.seed}
            shown = {name: str(told[name]) for name in shown if name in told}
        sides = ("reference", SIDE) if terms.lockstep else (SIDE,)
        palette = partial(terms.palette, settings)
        return Description(sides, shown, terms.summary, palette, terms.first_colour)

    def footprint(self) -> Footprint:
        """Return the files that the code loads, and the folders that it may read."""
        driver = self.code.borrow(self.launch())
        try:
            return footprint(self.location, driver)
        finally:
            driver.close()

    def suited(self, settings: Settings) -> Settings:
        """Return drawn settings without the constants that the code is never told."""
        if settings.seed is None and self.seed is not None:
            settings = replace(settings, seed=self.seed)
        if self.terms.lockstep:
            return replace(settings, marking=False, spacing="narrow", admission="edge")
        kept: dict[str, Any] = {"n": settings.n, "max_degree": settings.max_degree}
        kept |= {"eps": self.terms.eps or "1/2", "seed": settings.seed}
        if self.terms.splits:
            kept |= {"t": settings.t, "eta": settings.eta and max(settings.eta, self.least_eta)}
        return Settings.of(settings.layer, "paper", **kept)

    def for_case(self, number: int) -> Self:
        """Note the case's number, and give it a seed of its own."""
        seed = None if self.seed is None else (self.seed * _SEEDS_PER_CAMPAIGN + number) % 2**31
        return replace(self, case_number=number, seed=seed)

    def for_shrinking(self, case: Case, failure: Failure) -> "BlackBox":
        """Return the subject on which to shrink a failure."""
        least = LEAST_ETA if self.terms.layer == "splitter" and not self.terms.lockstep else 1
        return replace(
            self,
            seed=case.settings.seed,
            reruns=failure.check == "determinism",
            earlier=() if case.earlier else None,
            short_limits=failure.check == "budget",
            least_eta=min(least, case.settings.eta or least),
        )

    def for_batch(self) -> Self:
        """Start a new fork, and return the subject whose cases all run in it."""
        self.code.forget_cases()
        return replace(self, shared_process=not self.location.local)

    def after(self, earlier: tuple[Case, ...]) -> Self:
        """Return the subject that gives the code these cases first, from a clean start."""
        return replace(self, earlier=earlier, shared_process=False) if earlier else self

    @property
    def constants(self) -> Sequence[int]:
        """The whole numbers in its Python source."""
        return self.source.constants

    def coverage(self, branches: Set[str]) -> Mapping[str, Mapping[str, Sequence[Any]]]:
        """Return what ran of each Python file, and what never did."""
        return coverage_summary(self.source, branches) if branches else {}

    def for_quick_trials(self) -> "BlackBox":
        """Return the subject that spares Python code a fork for each case."""
        if self.location.program or self.reruns or self.earlier is not None:
            return self
        return replace(self, shared_process=True)

    def options(self) -> Mapping[str, Any]:
        """Return the options that choose it."""
        return options_of(self, self.whole_graphs)

    def summary(self, counts: Mapping[str, Any]) -> dict[str, Any]:
        """Return what it was held to, and what its colours suggest. Its idle processes end."""
        self.code.close()
        rerun = self.reruns and any(counts["checks"].get("determinism", {}).values())
        terms = self.terms if rerun else replace(self.terms, randomised=True)
        timings = counts.get("timings", [])
        terms = terms if timings else replace(terms, growth=None)
        facts: dict[str, Any] = {"held_to": terms.summary, "checks": list(terms.checks)}
        facts["notes"] = list(markers.suspicions(counts.get("sightings", {})))
        if self._never_recoloured(counts):
            facts["notes"].append(_NEVER_RECOLOURED)
        if coverage := self.coverage(set(counts.get("branches", ()))):
            facts["coverage"] = coverage
        if timings:
            facts["growth"] = timings
        elif self.terms.growth and not counts.get("findings"):
            facts["notes"].append(
                f"Nothing was timed. --growth needs {LEAST_TIMED} updates in a case."
            )
        if not self.interface.static and not self.whole_graphs:
            recourse = Recourse(**counts.get("recourse", {}))
            facts["recourse"] = {
                "largest": recourse.largest,
                "mean": recourse.total / max(1, recourse.updates),
                "updates": recourse.updates,
                "case": None,
            }
        if self.whole_graphs:
            takes = None if self.location.program else self.interface.takes
            facts |= {"static": True, "takes": takes, "corners": terms.corners}
        return {"black_box": facts}

    def _never_recoloured(self, counts: Mapping[str, Any]) -> bool:
        """Return whether a campaign left untried what a dynamic Δ+1 colourer cannot do without."""
        terms = self.terms
        tight = not terms.splits and terms.promise.colours(100, terms.eps or Fraction(1)) <= 101
        quiet = counts.get("probes", {}).get("recourse.1") == 0 and not counts.get("findings")
        return self.in_campaign and tight and quiet
