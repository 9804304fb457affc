"""Errata in §3: fans, chains and processes."""

from dataclasses import replace
from itertools import pairwise

from edgecolour.ledger.errata.erratum import Effect, Erratum, Seen, is_wide, opening
from edgecolour.ledger.instances.chains import chains_on
from edgecolour.model import Case, Step, edge
from edgecolour.paper.definitions import processes as defined
from edgecolour.paper.definitions.chains import is_consistent, shift, spell_chain
from edgecolour.paper.definitions.graph import ColouredGraph, representative, rule_fan
from edgecolour.reference.processes import gamma, process_to_chain
from edgecolour.reference.proofs.strings import Limits
from edgecolour.reference.vizing import PathEnd, consistent_chain


def _fan_index(case: Case) -> Seen:
    (graph, *_), (u, v) = opening(case)
    leaves: list[int] = []
    leaf: int | None = v
    # The only i in sight is the number of the step, so h < 1 and rule 2 never applies.
    while leaf is not None and leaf not in leaves:
        leaves.append(leaf)
        leaf = graph.behind(u, representative(graph.free(leaf), graph.free(u), (), None))
    if leaf is None:
        return []
    return [
        f"Without rule 2 the fan at {u} visits {leaves} and returns to {leaf}, for ever.",
        f"With h < j it stops at {list(rule_fan(graph, u, v).leaves)}.",
    ]


def _sub_cases() -> Seen:
    last = 6
    missed = [t for t in range(last + 2) if not (t < last - 2 or t == last - 1 or t > last - 1)]
    return [f"For t′ = {last}, no sub-case covers t = {t}." for t in missed]


def _same_component(case: Case) -> Seen:
    (_, colouring, ell, _), ends = opening(case)
    for chains in chains_on(colouring, ends, ell, 2):
        paths = [{edge(*each) for each in pairwise(chain.step.path)} for chain in chains]
        if len(chains) == 2 and (shared := (paths[0] & paths[1])):
            u, v = min(shared)
            return [
                f"The fan lemmas give the steps: {spell_chain([each.step for each in chains])}.",
                f"Both paths have the colours {chains[1].colours}, and both use edge {u}–{v}.",
            ]
    return []


def _swap_range() -> Seen:
    t, colours = 3, {(1, 2): 1, (2, 3): 2, (3, 4): 1}
    swapped = {(k, x): 3 - c if k < t - 1 else c for (k, x), c in colours.items()} | {(t, t + 1): 0}
    if ColouredGraph(swapped, 3).is_proper():
        return []
    return [
        f"On the path p₁p₂p₃p₄ with colours 1, 2, 1 and t = {t}, c′ gives p₁p₂ the colour "
        f"{swapped[1, 2]} and p₂p₃ the colour {swapped[2, 3]}."
    ]


def _reversed_path(case: Case) -> Seen:
    (graph, colouring, _, _), ends = opening(case)
    chain = consistent_chain(colouring, *ends, None)
    first = chain.step.path[0]
    if chain.path_end is not PathEnd.AT_CENTRE or graph.free(first) & {*(chain.colours or ())}:
        return []
    return [
        f"The augmenting chain has {spell_chain([chain.step])}, in the colours {chain.colours}.",
        f"Vertex {first} has an edge of each colour, so no maximal path of c starts there.",
    ]


def _cut_edge(case: Case) -> Seen:
    (graph, colouring, ell, start), ends = opening(case)
    wide = is_wide(case)

    def augments(steps: list[Step]) -> bool:
        return (end := shift(graph, steps)) is not None and end.augments

    for process in defined.processes_from(graph, start, ell, 3, cut_edges=False, wide=wide):
        augmenting = process[-1].beyond is None
        if not augmenting or defined.is_semi_consistent(graph, start, process, wide=wide):
            continue
        rivals = [
            [each.step for each in chains]
            for chains in chains_on(colouring, ends, ell, len(process))
            if len(chains) == len(process)
        ]
        if any(is_consistent(graph, steps, False, wide) and augments(steps) for steps in rivals):
            return []
        steps = [each.step for each in process_to_chain(colouring, ends[1], process)]
        if not augments(steps):
            return []
        return [
            f"The process {defined.spell_process(process)} augments, and is semi-consistent if "
            "each path stops at the bar.",
            f"Its chain ({spell_chain(steps)}) breaks def:cVc at a vertex after a bar, and no "
            f"chain of {len(process)} steps with ℓ = {ell} on this edge is both consistent and "
            "augmenting.",
            "This chain can still be shifted and still augments. Only its consistency fails.",
        ]
    return []


def _same_path(case: Case) -> Seen:
    (graph, colouring, ell, start), ends = opening(case)
    wide = is_wide(case)
    for chains in chains_on(colouring, ends, ell, 4):
        steps = [each.step for each in chains]
        if len(steps) < 4 or chains[-1].truncated or not is_consistent(graph, steps, False, wide):
            continue
        first, *rest = process = gamma(colouring, chains)
        if first.maximal is None or first.maximal != rest[1].maximal:
            continue
        near = (frozenset(graph.near([first.centre])), frozenset(graph.near(first.span[1:])))
        limits = Limits(1, 4, ell, wide=wide)
        below = replace(limits, steps=3, paths=near, centres=near)
        onward = defined.extension(graph, first)
        # B₀ bans every other centre, so no other process can make w heavy.
        others = frozenset(graph.around) - {step.centre for step in process}
        if defined.certifies_heavy(graph, onward, below, [tuple(rest)]) and not defined.is_heavy(
            graph, start, replace(limits, centres=(others,))
        ):
            return [
                f"This chain satisfies def:cVc: {spell_chain(steps)}.",
                f"Steps 1 and 3 run along the maximal path from {first.maximal.smaller_end} to "
                f"{first.maximal.larger_end}, one from each end, so the chain's image overlaps.",
                f"With a = 1, i = 4 and all other centres in B₀, the point {onward.centre} is "
                f"heavy as lma:reversheriditary asks, but {first.centre} is not heavy.",
            ]
    return []


ERRATA = (
    Erratum(
        "fan-index",
        "3.2",
        Effect.SLIP,
        "Rule 2 in the proofs of both fan lemmas looks for some h < i. The fan's index is j.",
        "Read h < j.",
        _fan_index,
        saved=True,
        concerns=("lma:fan1", "lma:fan2"),
    ),
    Erratum(
        "sub-cases",
        "3.2",
        Effect.SLIP,
        "After lma:fan2, a path that ends at the centre has the sub-cases t < t′−2, t = t′−1 and "
        "t > t′−1. Its last vertex is called p′_t, where p′_t′ is meant.",
        "Mirror the cases after lma:fan1: t < t′−2, t = t′−2 and t ≥ t′−1.",
        _sub_cases,
    ),
    Erratum(
        "same-component",
        "3.2",
        Effect.GAP,
        "Consecutive paths of the same colours are said to lie in different components of the "
        "shifted colouring, and so never to share an edge.",
        "None is needed. def:cVc rules such chains out, and nothing relies on the remark.",
        _same_component,
        saved=True,
    ),
    Erratum(
        "swap-range",
        "3.3",
        Effect.SLIP,
        "The colouring c′ swaps the edges p_k p_(k+1) for k < t−1.",
        "Read k ≤ t−1.",
        _swap_range,
    ),
    Erratum(
        "reversed-path",
        "3.3",
        Effect.GAP,
        "γ gives a step the path that its chain shifts, and §6.2 takes that path to start at an "
        "end of a maximal path. In Case 2 the chain runs backwards from an inner vertex.",
        "A process records the path from the fan's last leaf. The chain reverses it.",
        _reversed_path,
        saved=True,
        concerns=("lma:mapping",),
    ),
    Erratum(
        "cut-edge",
        "3.3",
        Effect.GAP,
        "The distance conditions of def:cVc and def:sc are said to be equivalent. A chain's path "
        "includes the edge that it leaves uncoloured, and a process's path does not. So the "
        "chain of a semi-consistent process can break def:cVc, although it still augments.",
        "In def:sc, and in item 3 of def:restricted, let a truncated path include the far end of "
        "that edge. The distance conditions are then the same, which is what the proof of "
        "lma:processToChain needs. lma:reversheriditary and lma:suppression already take the first "
        "path that far, and lma:prefixcount counts whole maximal paths. In lma:fuse, ℓ+1 vertices "
        "become ℓ+2, and in lma:Aban the bans grow by a factor of at most Δmax+1. The printed ℓ "
        "and a have room for both. We have not reworked the proofs of §6.4, but the marking "
        "scheme is tested with the repair.",
        _cut_edge,
        saved=True,
        concerns=("lma:processToChain",),
    ),
    Erratum(
        "same-path",
        "3.3",
        Effect.RESULT,
        "def:cVc puts consecutive steps on different maximal paths, but a non-overlapping process "
        "needs all its steps on different ones. The graded sets of lma:reversheriditary do not "
        "keep a later step off the first path either. We read lma:mapping as a claim about the γ "
        "that its proof defines.",
        "In def:cVc, let all steps lie on different maximal paths. In def:restricted, add a set "
        "T of maximal paths on which no step may lie. In lma:reversheriditary, ask that P not be "
        "in T, and that the points be heavy for T with P added.",
        _same_path,
        saved=True,
        concerns=("lma:mapping", "lma:reversheriditary"),
        refutes=("lma:mapping", "lma:reversheriditary"),
        uses=(
            "lma:processToChain applies lma:mapping to a chain built from a process, whose "
            "maximal paths all differ.",
            "lma:suppression carries T through its induction. The rest of a semi-consistent "
            "process stays off P, so it is restricted for the larger T, and D is no larger.",
            "lma:fuse cites lma:reversheriditary, but uses its converse, lma:hereditary, with T "
            "empty. For a step that returns to P, see fuse-overlap.",
            "thm:main starts with T empty. Alice bans every point whose maximal path passes an "
            "earlier one, however far along, so her processes never return to a path.",
        ),
    ),
)
