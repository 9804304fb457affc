"""A note on the printed text, and the witness that shows it."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from enum import Enum
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from edgecolour.formats.cases.case_file import parse_case
from edgecolour.ledger.instances.chains import first_start
from edgecolour.ledger.instances.graphs import colouring_of
from edgecolour.model import Case, Edge, edge
from edgecolour.paper.definitions.graph import ColouredGraph
from edgecolour.reference.colouring import Colouring
from edgecolour.reference.constants import ChainConstants, chain_constants
from edgecolour.reference.proofs.heavy import Start

#: What a witness saw, as sentences. There are none if it did not reproduce.
Seen = list[str]


class Effect(Enum):
    """How much an erratum matters."""

    RESULT = "affects a stated result"
    AMBIGUITY = "ambiguity"
    GAP = "gap in a definition or proof"
    SLIP = "slip of the pen"
    REMARK = "remark, not an error"


@dataclass(frozen=True)
class Erratum:
    """One entry of ``docs/errata.md``.

    Attributes:
        witness: Runs the printed reading. It takes the saved case if there is one.
        saved: Whether ``corpus/errata`` has a case of this name.
        concerns: The statements whose reading this settles.
        refutes: Those of them that are false in the reading that their own proof uses.
        uses: Why the later uses of the repaired statement survive, one use at a time.
    """

    name: str
    section: str
    effect: Effect
    printed: str
    repair: str
    witness: Callable[..., Seen]
    saved: bool = False
    concerns: tuple[str, ...] = ()
    refutes: tuple[str, ...] = ()
    uses: tuple[str, ...] = ()

    @property
    def command(self) -> str:
        """Return the command that shows the witness."""
        return f"edgecolour lemmas --errata {self.name}"

    def case(self) -> Case:
        """Return the saved case."""
        saved = files("edgecolour.corpus") / "errata" / f"{self.name}.case"
        return parse_case(saved.read_text(encoding="utf-8"), saved.name)

    def spell_case(self) -> str:
        """Return the saved case in one line."""
        case = self.case()
        colours = ", ".join(f"{u}–{v}:{colour}" for u, v, colour in case.planted)
        start = f"the edges and colours are {colours}" if colours else "the graph starts empty"
        updates = ", ".join(map(str, case.updates))
        return f"Δmax = {case.settings.max_degree}, and {start}. Then {updates}."

    def show(self) -> Seen:
        """Run the witness."""
        return self.show_on(self.case()) if self.saved else self.witness()

    def show_on(self, case: Case) -> Seen:
        """Run the witness on a case. It counts only if it reproduces under both spacings."""
        wide, narrow = (
            self.witness(replace(case, settings=replace(case.settings, spacing=spacing)))
            for spacing in ("wide", "narrow")
        )
        return narrow and wide


@cache
def witnessed(erratum: Erratum) -> Seen:
    """Run an erratum's witness, once."""
    return erratum.show()


def constants_of(case: Case) -> ChainConstants:
    """Return the constants of a colourer's case."""
    given = case.settings
    return chain_constants(
        given.n, given.max_degree or 0, given.ell, given.a, given.steps, given.spacing
    )


class Opening(NamedTuple):
    """A colouring with one uncoloured edge, twice over, then ℓ and where the first fan leads."""

    graph: ColouredGraph
    colouring: Colouring
    ell: int
    start: Start


def is_wide(case: Case) -> bool:
    """Return whether a case has the wide spacing."""
    return case.settings.spacing == "wide"


def opening(case: Case) -> tuple[Opening, Edge]:
    """Return a colourer's case as it stands when its one insertion has added the edge."""
    ((_, u, v),) = case.updates
    max_degree, ell, *_ = constants_of(case)
    colours = {edge(x, y): colour for x, y, colour in case.planted}
    graph = ColouredGraph({**colours, edge(u, v): 0}, max_degree + 1)
    return Opening(graph, colouring_of(graph), ell, first_start(graph, u, v)), (u, v)
