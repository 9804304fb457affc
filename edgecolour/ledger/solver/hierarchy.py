"""The arithmetic of §5 and §7."""

import z3

from edgecolour.ledger.solver.query import Implication, query


@query(
    "If (1+μ)^k·(1 − kμ) ≤ 1, the same holds for k+1; so it holds for every k",
    "the bound for k may be 2",
)
def power_induction() -> Implication:
    power, mu, k = z3.Reals("power mu k")
    return Implication(
        [power >= 1, mu > 0, k >= 0],
        power * (1 - k * mu) <= 1,
        power * (1 - k * mu) <= 2,
        power * (1 + mu) * (1 - (k + 1) * mu) <= 1,
    )


@query(
    "For k = ⌈4·log n⌉ and μ ≤ ε/(128·log n), that bound gives (1+μ)^k ≤ 1 + ε/16",
    "μ may be ε/(64·log n)",
    "all values, n ≥ 2",
)
def power_bound() -> Implication:
    power, mu, k, log, eps = z3.Reals("power mu k log eps")
    return Implication(
        [eps > 0, eps < 1, log >= 1, mu > 0, k >= 0, k <= 4 * log + 1, power * (1 - k * mu) <= 1],
        128 * log * mu <= eps,
        64 * log * mu <= eps,
        power <= 1 + eps / 16,
    )


@query(
    "Step: a split by t multiplies the graphs by at most t, and Δ̂ by at most (1+μ)/t",
    "a graph may have t + 1 children",
)
def level_step() -> Implication:
    graphs, children, product, t = z3.Reals("graphs children product t")
    bound, below, power, mu, max_degree = z3.Reals("bound below power mu max_degree")
    return Implication(
        [
            *(t >= 1, mu > 0, product >= 1, graphs >= 0, below >= 0),
            *(graphs <= product, bound * product <= power * max_degree),
            below * t <= (1 + mu) * bound,
        ],
        children <= t * graphs,
        children <= (t + 1) * graphs,
        z3.And(children <= product * t, below * product * t <= power * (1 + mu) * max_degree),
    )


@query(
    "Each split at least halves Δmax/(t₁ⁱt₂ʲ), which is at least 1 before the last, so there are "
    "at most 4·log n + 1",
    "a split may take only a fifth from the logarithm",
    "all values, Δmax ≤ n",
)
def few_levels() -> Implication:
    depth, log_t, log_degree, log = z3.Reals("depth least_log_t log_max_degree log")
    return Implication(
        [depth >= 1, log >= 1, log_degree <= log, log_degree - (depth - 1) * log_t >= 0],
        log_t >= 1,
        5 * log_t >= 1,
        depth <= 4 * log + 1,
    )


@query(
    "A split by t₂ from the threshold has η ≥ 16, though it may miss the hypothesis of thm:tsplit",
    "log n may be 3",
    "all values, n ≥ 16",
)
def last_split_has_room() -> Implication:
    # Both factors of ε² cancel: η = μ²·share/(128·log n), with μ = ε/(128·log n).
    log, scaled_share = z3.Reals("log eps_squared_times_share")
    return Implication(
        [scaled_share >= 10**7 * log * log * log * log],
        log >= 4,
        log >= 3,
        scaled_share >= 16 * 128**3 * log * log * log,
    )


@query(
    "With amortised recourse ρ ≥ 1/2 in each splitter, a level passes on at most 4ρ times its load",
    "ρ may be 1/4",
)
def level_recourse() -> Implication:
    load, moved, recourse = z3.Reals("load moved recourse")
    return Implication(
        [load >= 0, moved >= 0, moved <= recourse * load],
        2 * recourse >= 1,
        4 * recourse >= 1,
        load + 2 * moved <= 4 * recourse * load,
    )


@query(
    "If there are at most εΔmax/2 leaves, their palettes add up to at most (1+ε)Δmax",
    "there may be εΔmax leaves",
)
def palette_sum() -> Implication:
    eps, leaves, bound, max_degree = z3.Reals("eps leaves leaf_bound max_degree")
    return Implication(
        [eps > 0, eps < 1, leaves >= 1, bound >= 1, leaves * bound <= (1 + eps / 16) * max_degree],
        2 * leaves <= eps * max_degree,
        leaves <= eps * max_degree,
        leaves * (bound + 1) <= (1 + eps) * max_degree,
    )


@query("For μ, ε′ ≤ ε/7, (1+μ)²(1+ε′) ≤ 1+ε", "μ and ε′ may be ε/3")
def scheduler_product() -> Implication:
    eps, mu, inner = z3.Reals("eps mu inner_eps")
    return Implication(
        [eps > 0, eps <= 1, mu > 0, inner > 0],
        z3.And(7 * mu <= eps, 7 * inner <= eps),
        z3.And(3 * mu <= eps, 3 * inner <= eps),
        (1 + mu) * (1 + mu) * (1 + inner) <= 1 + eps,
    )


@query(
    "A copy with Δmax < (1+ε)Δ that uses Δmax+1 colours stays within ⌈(1+ε)Δ⌉",
    "Δmax may equal (1+ε)Δ",
)
def ceiling_suffices() -> Implication:
    max_degree, ceiling = z3.Ints("max_degree ceiling")
    allowed = z3.Real("one_plus_eps_times_degree")
    return Implication(
        [max_degree >= 1, ceiling >= allowed, ceiling < allowed + 1],
        max_degree < allowed,
        max_degree <= allowed,
        max_degree + 1 <= ceiling,
    )
