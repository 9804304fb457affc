"""The arithmetic of §4. Degrees are real here, which covers the whole numbers.

``share`` is Δmax/t, and an ``excess`` is a degree less the share, so its positive part
is the surplus.
"""

import z3

from edgecolour.ledger.solver.query import Implication, Term, positive_part, query, within


@query(
    "Within 22·log n/ε steps, the leads lose at most ε/4 of Δmax/t",
    "η may be twice as large",
)
def loss_of_lead() -> Implication:
    eps, log, eta, share, steps = z3.Reals("eps log eta share steps")
    return Implication(
        [eps > 0, log >= 1, eta >= 1, share > 0, steps >= 0, steps * eps <= 22 * log],
        128 * log * eta <= eps * eps * share,
        64 * log * eta <= eps * eps * share,
        4 * steps * eta <= eps * share,
    )


@query(
    "If a degree exceeds (1+ε)Δmax/t, each bipartite graph's far side is 1+ε/4 times its near side",
    "the leads may lose ε/2 of Δmax/t",
)
def growth_step() -> Implication:
    eps, share, load, loss, ratio = z3.Reals("eps share load loss ratio")
    return Implication(
        [
            *(eps > 0, eps <= 1, share > 0, loss >= 0, load > eps * share),
            # The edges that leave the near side all arrive on the far side.
            (share + loss) * ratio >= share + load - loss,
        ],
        4 * loss <= eps * share,
        2 * loss <= eps * share,
        ratio >= 1 + eps / 4,
    )


@query(
    "At the printed width, an edge misses at most η/32 calls of Round-Robin at one end",
    "the width is 16Δmax/η",
)
def missed_calls() -> Implication:
    max_degree, ring, width, missed, eta = z3.Reals("max_degree ring width missed eta")
    return Implication(
        [eta >= 1, width >= 1, missed >= 0, ring <= max_degree, missed * width < ring],
        width * eta >= 500 * max_degree,
        width * eta >= 16 * max_degree,
        32 * missed <= eta,
    )


@query(
    "If each surplus has drifted by at most η/32, sums are within η/16 and differences within η/8",
    "a surplus may drift by η/31",
)
def estimate_error() -> Implication:
    eta = z3.Real("eta")
    drift = z3.RealVector("drift", 4)
    own, other = drift[0] + drift[1], drift[2] + drift[3]
    return Implication(
        [eta >= 1],
        z3.And([within(each, eta / 32) for each in drift]),
        z3.And([within(each, eta / 31) for each in drift]),
        z3.And(within(own, eta / 16), within(own - other, eta / 8)),
    )


@query(
    "An edge whose estimated differences are at most η/2 satisfies Invariant 1",
    "an estimate may be out by 0.6η",
)
def rest_gives_invariant() -> Implication:
    eta, true, estimate = z3.Reals("eta true_difference estimate")
    return Implication(
        [eta >= 1, estimate <= eta / 2],
        within(true - estimate, eta / 8),
        within(true - estimate, 3 * eta / 5),
        true <= eta,
    )


@query(
    "An edge whose estimated difference exceeds η/2 has a true difference of at least η/4",
    "a sum may be out by η/7",
)
def good_flip() -> Implication:
    eta, old, new, old_error, new_error = z3.Reals("eta old new old_error new_error")
    return Implication(
        [eta >= 1, (old + old_error) - (new + new_error) > eta / 2],
        z3.And(within(old_error, eta / 16), within(new_error, eta / 16)),
        z3.And(within(old_error, eta / 7), within(new_error, eta / 7)),
        old - new >= eta / 4,
    )


def flip(old: list[Term], new: list[Term]) -> tuple[Term, Term]:
    """Return δ and the fall in Φ for a recolouring, from both ends' excesses in each colour."""
    difference = z3.Sum([positive_part(old[end]) - positive_part(new[end]) for end in (0, 1)])
    fall = z3.Sum([positive_part(old[end]) - positive_part(new[end] + 1) for end in (0, 1)])
    return difference, fall


@query(
    "From estimates within η/16 and η ≥ 16, every recolouring lowers Φ by at least η/8",
    "η may be 7",
)
def fall_in_potential() -> Implication:
    eta, old_error, new_error = z3.Reals("eta old_error new_error")
    difference, fall = flip(z3.RealVector("old_excess", 2), z3.RealVector("new_excess", 2))
    return Implication(
        [
            *(within(old_error, eta / 16), within(new_error, eta / 16)),
            difference + old_error - new_error > eta / 2,
        ],
        eta >= 16,
        eta >= 7,
        fall >= eta / 8,
    )


@query(
    "If the sums in Φ stop at the whole part of a surplus, Φ still falls by at least δ − 2",
    "the excesses need not differ by whole numbers",
)
def fall_with_fractions() -> Implication:
    wholes, fractions = z3.IntVector("whole", 4), z3.RealVector("fraction", 4)
    excesses = [whole + fraction for whole, fraction in zip(wholes, fractions, strict=True)]
    difference, _ = flip(excesses[:2], excesses[2:])
    _, fall = flip(wholes[:2], wholes[2:])
    return Implication(
        [z3.And(fraction >= 0, fraction < 1) for fraction in fractions],
        z3.And([fraction == fractions[0] for fraction in fractions]),
        z3.BoolVal(True),
        fall >= difference - 2,
    )


@query(
    "With surpluses up to εΔmax/t and ε ≤ 0.49, 16(d̃+1)/η is at most 2¹⁰·log n/ε²",
    "ε may be 1/2",
    "all values, ε ≤ 0.49",
)
def recourse_constant() -> Implication:
    # In units of η's unrounded value, so Δmax/t is 128·log n/ε². The hypothesis on Δmax/t makes
    # that value at least 78.
    eps, scale, rounded, surplus, one = z3.Reals("eps log_over_eps_squared eta surplus one")
    return Implication(
        [
            eps > 0,
            scale >= 4,
            one > 0,
            78 * one <= 1,
            rounded + one > 1,
            surplus <= eps * 128 * scale,
        ],
        100 * eps <= 49,
        2 * eps <= 1,
        16 * (surplus + one) <= 2**10 * scale * rounded,
    )


@query(
    "With the printed η, the width ⌈500Δmax/η⌉ is at most 7·10⁴·t·log n/ε², whatever Δmax is",
    "η may be 1",
)
def printed_width() -> Implication:
    scale, max_degree, eta, width = z3.Reals("t_log_over_eps_squared max_degree eta width")
    return Implication(
        [scale >= 1, 128 * scale * (eta + 1) > max_degree, (width - 1) * eta < 500 * max_degree],
        eta >= 16,
        eta >= 1,
        width <= 70_000 * scale,
    )
