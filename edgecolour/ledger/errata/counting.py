"""Errata in the two counting arguments of §6.1: the fusing of sets, and the game."""

from edgecolour.ledger.errata.erratum import Effect, Erratum, Seen, opening
from edgecolour.ledger.errata.level_two import one_bad_centre
from edgecolour.paper.definitions import processes as defined
from edgecolour.reference.proofs.strings import Limits


def _two_hops() -> Seen:
    (graph, _, _, start), _ = opening(one_bad_centre(9, 12, "wide"))
    near = len(graph.near([start.centre]))
    if not graph.palette < near <= graph.palette**2:
        return []
    return [f"In {graph}, {near} vertices lie within two edges of w."]


def _late_ban() -> Seen:
    (graph, _, ell, start), _ = opening(one_bad_centre(9, 12, "wide"))
    for process in defined.processes_from(graph, start, ell, 3, wide=True):
        if len(process) == 3 and process[-1].beyond is None:
            free = Limits(1, 3, ell, wide=True)
            banned = Limits(
                1, 3, ell, wide=True, centres=(frozenset(), frozenset([process[2].centre]))
            )
            if defined.obeys(process, free) and not defined.obeys(process, banned):
                return [
                    f"With D₁ = {{{process[2].centre}}}, def:restricted excludes the process "
                    f"{defined.spell_process(process)}. Bob's ban in round 1 concerns only its "
                    f"second centre, {process[1].centre}."
                ]
    return []


ERRATA = (
    Erratum(
        "two-hops",
        "6.1",
        Effect.SLIP,
        "The proof of lma:fuse counts Δmax+1 vertices in N²(w), for the points blocked at level "
        "one.",
        "Read (Δmax+1)². The count is still far below a/6.",
        _two_hops,
        concerns=("lma:fuse",),
    ),
    Erratum(
        "late-ban",
        "6.1",
        Effect.GAP,
        "In the proof of thm:main, Bob bans Dᵢ only in round i. lma:suppression excludes the "
        "processes that avoid Dᵢ at that step and at every later one, as def:restricted asks. So "
        "it does not say that Alice loses.",
        "The proof of lma:suppression shows more than the lemma states: for some i, the centre "
        "of step i+1 lies in Dᵢ. That is what Bob needs, and the ledger tests this Bob.",
        _late_ban,
        concerns=("thm:main", "lma:suppression"),
    ),
)
