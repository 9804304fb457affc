"""The counting arguments of §6. ``k`` is Δmax+1, the size of the palette."""

import z3

from edgecolour.ledger.solver.query import Implication, query


@query(
    "One arc for each pair of colours and one for each neighbour make at most 2(Δmax+1)²",
    "there may be two arcs for each ordered pair",
)
def skeleton_degree() -> Implication:
    k, paths, neighbours = z3.Reals("k paths neighbours")
    return Implication(
        [k >= 2, neighbours <= k],
        paths <= k * k,
        paths <= 2 * k * k,
        paths + neighbours <= 2 * k * k,
    )


@query(
    "The ends of three paths for each pair of colours, and N²({u, v}), are at most 10(Δmax+1)²",
    "the paths number 3(Δmax²+1)², as printed",
)
def seed_count() -> Implication:
    k, paths, near = z3.Reals("k paths near")
    printed = (k - 1) * (k - 1) + 1
    return Implication(
        [k >= 2, near <= 2 + 2 * k * k],
        paths <= 3 * k * k,
        paths <= 3 * printed * printed,
        2 * paths + near <= 10 * k * k,
    )


@query(
    "Three steps back along arcs multiply a set by at most 8(Δmax+1)⁶",
    "an in-degree may be 3(Δmax+1)²",
)
def marking_step() -> Implication:
    square, in_degree, factor = z3.Reals("k_squared in_degree factor")
    return Implication(
        [square >= 4, in_degree >= 0, factor <= in_degree * in_degree * in_degree],
        in_degree <= 2 * square,
        in_degree <= 3 * square,
        factor <= 8 * square * square * square,
    )


@query(
    "At most 3(Δmax+1)³ one-step processes reach a vertex",
    "there may be 2(Δmax+1)² paths through it",
)
def prefix_base() -> Implication:
    k, paths = z3.Reals("k paths")
    return Implication(
        [k >= 2, paths >= 0],
        paths <= k * k,
        paths <= 2 * k * k,
        2 * k * paths + k <= 3 * k * k * k,
    )


@query(
    "Alice bans at most 4(Δmax+1)⁵ vertices for each vertex reached earlier",
    "4(Δmax+1)³ starts may reach one vertex",
)
def ban_count() -> Implication:
    k, near, starts = z3.Reals("k near starts")
    return Implication(
        [k >= 2, near >= 0, near <= k * k, starts >= 0],
        starts <= 3 * k * k * k,
        starts <= 4 * k * k * k,
        near * starts + near <= 4 * k * k * k * k * k,
    )


@query(
    "If ℓ ≥ 10⁴(Δmax+1)⁸, a round of the game keeps both bounds of lma:game",
    "ℓ need only be 16(Δmax+1)⁸",
)
def game_step() -> Implication:
    # Sizes are in units of 1 + Σ|N̂_j|, and rate is ℓ/(Δmax+1)³.
    rate, fifth, reached, chosen, left, gamma = z3.Reals("rate k_fifth reached chosen left gamma")
    return Implication(
        [
            *(fifth >= 32, gamma >= 0, 8 * gamma <= 1),
            2 * reached >= rate,
            chosen >= reached - 12 * fifth,
            left >= (1 - gamma) * chosen,
        ],
        rate >= 10**4 * fifth,
        rate >= 16 * fifth,
        z3.And(2 * left >= reached, 8 * left >= rate),
    )


@query(
    "A point that is not blocked keeps at least a/4 of its a/2 choices of third centre",
    "a²/16 processes may be blocked at level three",
)
def unblocked_choices() -> Implication:
    a, second, third, lost = z3.Reals("a blocked_at_two blocked_at_three lost")
    return Implication(
        [a > 0, 8 * second < a, lost * a <= 4 * third],
        32 * third < a * a,
        16 * third <= a * a,
        a / 2 - second - lost >= a / 4,
    )
