"""Errata in §6: heavy vertices, the sets Sⁱ and the marking scheme."""

from dataclasses import replace
from fractions import Fraction

from edgecolour.ledger import constants
from edgecolour.ledger.constants import spell
from edgecolour.ledger.errata.erratum import Effect, Erratum, Seen, constants_of, is_wide, opening
from edgecolour.ledger.instances.graphs import colouring_of
from edgecolour.model import Case, edge
from edgecolour.paper.definitions import processes as defined
from edgecolour.paper.definitions.chains import spell_chain
from edgecolour.paper.definitions.graph import ColouredGraph
from edgecolour.reference.colouring import Colouring
from edgecolour.reference.processes import process_to_chain
from edgecolour.reference.proofs.heavy import Start, heavy_set, suppressing_set
from edgecolour.reference.proofs.strings import Limits
from edgecolour.reference.recorder import Recorder
from edgecolour.reference.sets import DefinedSets, Processes


def _top_set(colouring: Colouring, start: Start, case: Case) -> Processes:
    steps, sets = constants_of(case).steps, DefinedSets(colouring, constants_of(case), Recorder())
    return sets.look_up(steps, start.centre, start.end, start.colours) if start.colours else ()


def _good_trie(case: Case) -> Seen:
    (graph, _, ell, start), _ = opening(case)
    found = defined.augmenting_processes(graph, start, Limits(2, 2, ell, wide=is_wide(case)))
    if len(found) != 1 or defined.path_length(graph, start) <= ell:
        return []
    return [
        f"With ℓ = {ell} and i = 2, the only augmenting process is "
        f"{defined.spell_process(found[0])}. If its trie is compressed to one leaf, w is heavy "
        "for a = 2 with just one heavy point, against lma:hereditary.",
        f"If the root is kept, then no set of one process is good for a = 2, and thm:main fails "
        f"at the start {found[0][1].centre}, whose only process has one step.",
    ]


def _first_path(case: Case) -> Seen:
    (graph, colouring, ell, start), _ = opening(case)
    found = heavy_set(colouring, start, Limits(1, 2, ell, wide=is_wide(case)))
    if not found or any(process[-1].maximal == process[0].maximal for process in found):
        return []
    return [
        f"P has {defined.path_length(graph, start)} edges and ℓ = {ell}, so every augmenting "
        f"process has a second step, as in {defined.spell_process(found[0])}. "
        "No later step may lie on P, so w could never be heavy."
    ]


def _step_length() -> Seen:
    ell = 3
    readings = {"§3.3": ell - 1, "def:restricted": ell, "§6.3 and §6.5": ell + 1}
    return [
        f"With ℓ = {ell}, a path of {edges} edges is short by "
        + " and by ".join(name for name, most in readings.items() if edges <= most)
        + ", but long by "
        + " and by ".join(name for name, most in readings.items() if edges > most)
        + "."
        for edges in (ell, ell + 1)
    ]


def _suppression(case: Case) -> Seen:
    (graph, colouring, ell, start), _ = opening(case)
    narrow, wide = Limits(2, 3, ell), Limits(2, 3, ell, wide=True)
    # The graded sets under the wide spacing are the printed ones.
    printed, adapted = (suppressing_set(colouring, start, each) for each in (wide, narrow))
    as_meant, misread, mended = (
        defined.augmenting_processes(graph, start, replace(limits, centres=banned))
        for limits, banned in ((wide, printed), (narrow, printed), (narrow, adapted))
    )
    if as_meant or not misread or mended or defined.is_heavy(graph, start, narrow):
        return []
    return [
        f"With a = 2, i = 3 and ℓ = {ell}, w is not heavy, and the proof's D bans "
        f"{sorted(frozenset().union(*printed))}. Read widely, that leaves no process, as claimed.",
        f"Read narrowly, it leaves {defined.spell_process(misread[0])}, whose third path comes "
        "within two edges of the first.",
        f"With P′ for N²(P′) in Ā₁, D bans {sorted(frozenset().union(*adapted))} and leaves none.",
    ]


def _fuse_overlap(case: Case) -> Seen:
    (graph, _, ell, start), _ = opening(case)
    for first in defined.steps_from(graph, start, ell):
        if first.beyond is None:
            continue
        second = defined.steps_from(graph, defined.extension(graph, first), ell)[-1]
        if second.maximal == first.maximal and graph.near([first.centre]).isdisjoint(second.span):
            return [
                f"In {defined.spell_process((first, second))}, both steps lie on one maximal path, "
                f"and the second stays more than two edges from {first.centre}."
            ]
    return []


def _fuse_level(case: Case) -> Seen:
    (_, colouring, _, start), _ = opening(case)
    found, level = _top_set(colouring, start, case), case.settings.steps
    return [
        f"The set for i = {level} holds {defined.spell_process(process)}, which has i steps."
        for process in found[:1]
        if len(process) == level
    ]


def _fuse_count() -> Seen:
    max_degree, root = 3, 4
    k, ell = max_degree + 1, constants.step_length(max_degree, root)
    a = constants.breadth_range(max_degree, root)[0]
    blocked = 3 * (3 * k**3) ** 2 * k**2 * (ell + 1) / (a / 8)
    if not k ** (9 * root) < blocked <= a / 6:
        return []
    return [
        f"For Δmax = {max_degree}, √log n = {root} and the least a, the quotient is "
        f"{spell(blocked)}. The middle term is {spell(k ** (9 * root))}, and a/6 {spell(a / 6)}."
    ]


def _one_per_point(case: Case) -> Seen:
    (_, colouring, _, start), _ = opening(case)
    found, quarter = _top_set(colouring, start, case), Fraction(case.settings.a or 0, 4)
    thinned = list({process[0]: process for process in found}.values())
    if not defined.branches(found, quarter, 2) or defined.branches(thinned, quarter, 2):
        return []
    return [
        f"With a = {case.settings.a}, lma:fuse keeps {len(found)} processes, which are "
        f"(a/4, 2)-good. One for each point makes {len(thinned)}, which are not: one blocked "
        "process then cuts off a whole point."
    ]


def _add_marks(case: Case) -> Seen:
    (graph, colouring, ell, start), (u, v) = opening(case)
    before = ColouredGraph(
        {e: c for e, c in graph.colours.items() if e != edge(u, v)}, graph.palette
    )
    for process in _top_set(colouring_of(before), start, case)[:1]:
        if len(process) != 2 or defined.is_semi_consistent(
            graph, start, process, wide=is_wide(case)
        ):
            continue
        steps = [each.step for each in process_to_chain(colouring, v, process)]
        if len(steps[-1].path) - 1 > ell:
            return [
                f"Before edge {u}–{v} is added, the set that its insertion will read starts with "
                f"{defined.spell_process(process)}.",
                f"After add, that process comes within two edges of {u}. Its chain is "
                f"{spell_chain(steps)}, whose last path has more than ℓ = {ell} edges.",
            ]
    return []


def _seed_count() -> Seen:
    max_degree = 3
    stated, used = 10 * (max_degree**2 + 1) ** 2, 10 * (max_degree + 1) ** 2
    if stated <= used:
        return []
    return [f"For Δmax = {max_degree} the lemma gives {stated:,}, and the next proof uses {used}."]


def _update_time() -> Seen:
    max_degree, root = 3, 4
    k, ell = max_degree + 1, constants.step_length(max_degree, root)
    ratio = Fraction(ell * root * ell * k**3, 3**root * k ** (3 * root + 4) * ell * root**4)
    if ratio <= 1:
        return []
    return [
        f"For Δmax = {max_degree} and √log n = {root}, the proof's total is {spell(ratio)} times "
        "the stated bound, and the ratio grows with n."
    ]


ERRATA = (
    Erratum(
        "good-trie",
        "6.1",
        Effect.GAP,
        "def:agood uses the compressed trie. A set of one string must be good when the string "
        "has one step, and must not be when it has more.",
        "Use the plain trie, and count a node as a leaf if its only child is an augmenting step.",
        _good_trie,
        saved=True,
        concerns=("thm:main", "lma:hereditary"),
    ),
    Erratum(
        "first-path",
        "6.1",
        Effect.SLIP,
        "def:heavy asks that the last path P_j lie in P.",
        "Read P₁, as in def:restricted.",
        _first_path,
        saved=True,
        concerns=("thm:main",),
    ),
    Erratum(
        "step-length",
        "6.1",
        Effect.SLIP,
        "A step has at most ℓ vertices in §3.3, and length at most ℓ in def:restricted. A path "
        "is short at length ℓ+1 in §6.3 and §6.5.",
        "A path is short if it has at most ℓ edges. A truncated one has at most ℓ edges too, "
        "counting the one left uncoloured.",
        _step_length,
    ),
    Erratum(
        "suppression",
        "6.1",
        Effect.AMBIGUITY,
        "def:cVc and def:sc keep Pⱼ “disjoint from the 2-hop neighbourhood of w_k … and from "
        "P_k”, for k ≤ j−2. The last words can mean the neighbourhood of P_k (wide) or P_k itself "
        "(narrow). The formal definition of non-overlapping is narrow. The sentence after it is "
        "wide, and so are the proofs of lma:reversheriditary, lma:suppression and lma:fuse.",
        "Read “and from that of P_k”. The proof of lma:suppression is then right on this point. "
        "Both readings are implemented, as spacing wide and spacing narrow.",
        _suppression,
        saved=True,
        concerns=("lma:suppression",),
    ),
    Erratum(
        "fuse-overlap",
        "6.1",
        Effect.GAP,
        "The proof of lma:fuse takes a step on the first maximal path to be blocked in one of "
        "the other ways. It can enter from the far end and stop early. It then has no level but "
        "the third, at which a process of two steps is said never to be blocked.",
        "Such a step blocks its process at the step's own level. The counts stand: its maximal "
        "path runs on to N²(w), and lma:prefixcount counts a path however long it is.",
        _fuse_overlap,
        saved=True,
        concerns=("lma:fuse",),
    ),
    Erratum(
        "fuse-level",
        "6.1",
        Effect.SLIP,
        "lma:fuse concludes that w is (a/2, i−1)-spread.",
        "Read i for i−1.",
        _fuse_level,
        saved=True,
        concerns=("lma:fuse",),
    ),
    Erratum(
        "fuse-count",
        "6.1",
        Effect.SLIP,
        "The proof of lma:fuse bounds the points blocked at level two by (Δmax+1)^(9√log n), "
        "and that by a/6.",
        "Drop the middle term. The quotient is at most a/6 throughout the ledger's sweep, but it "
        "bounds the blocked points only after the repair level-two.",
        _fuse_count,
        concerns=("lma:fuse",),
    ),
    Erratum(
        "one-per-point",
        "6.3",
        Effect.GAP,
        "The update of Dᵢ keeps one process for each extension point.",
        "Keep a/4 for each point, as the proof of lma:fuse does. The time bound of "
        "lma:finalUpdTime already has a factor a², which pays for them.",
        _one_per_point,
        saved=True,
        concerns=("thm:colourStructures", "cor:setfuse"),
    ),
    Erratum(
        "add-marks",
        "6.3",
        Effect.GAP,
        "add and remove are said to leave all work to colour and un-colour. But a new edge "
        "enlarges N², and an insertion reads a set before it colours anything.",
        "N² counts uncoloured edges, and add and remove run the marking scheme too, at the same "
        "cost as the other two calls.",
        _add_marks,
        saved=True,
        concerns=("thm:colourStructures", "lma:markCorrectly", "thm:colAlg"),
    ),
    Erratum(
        "seed-count",
        "6.4",
        Effect.SLIP,
        "lma:RCount has (Δmax²+1)², which is true but too weak for the lemma after it.",
        "Read (Δmax+1)², which is what its proof counts.",
        _seed_count,
        concerns=("lma:RCount", "lma:markingTime"),
    ),
    Erratum(
        "update-time",
        "6.4",
        Effect.GAP,
        "The bound of lma:finalUpdTime has one factor ℓ. Its proof checks ℓ points, and each "
        "check has a factor ℓ of its own.",
        "Read ℓ². This is still (Δmax+1)^Õ(√log n), so thm:colourStructures is unaffected.",
        _update_time,
        concerns=("lma:finalUpdTime",),
    ),
)
