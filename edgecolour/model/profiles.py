"""The layers, the settings that each one reads, and the three sets of defaults.

``None`` stands for the paper's own formula, which each implementation evaluates itself.
"""

from fractions import Fraction

LAYERS = ("colourer", "two-splitter", "splitter", "hierarchy", "full")
SPLITTERS = ("two-splitter", "splitter")
PROFILES = ("paper", "scaled", "practical")

#: The two readings of ``def:cVc`` and ``def:sc``.
SPACINGS = ("wide", "narrow")

#: What a copy of the scheduler applies its two degree thresholds to.
ADMISSIONS = ("edge", "vertex")

#: What a setting means where stored settings leave it out: all that ran before it existed.
WHEN_UNSAID = {"spacing": "narrow", "admission": "edge"}

#: The layers that accept a planted start state.
PLANTABLE = ("colourer", "two-splitter", "splitter")

_CHAINS = ("ell", "a", "steps", "marking", "spacing")
_SPLITS = ("eps", "t", "eta", "round_robin", "budget")
_LEVELS = ("t2", "threshold", "slack")

#: The settings that each layer reads, besides ``layer``, ``profile`` and ``n``.
SETTINGS_OF_LAYER = {
    "colourer": ("max_degree", *_CHAINS),
    "two-splitter": ("max_degree", "eps", "eta"),
    "splitter": ("max_degree", *_SPLITS),
    "hierarchy": ("max_degree", *_SPLITS, *_LEVELS, *_CHAINS),
    "full": (*_SPLITS, "mu", *_LEVELS, *_CHAINS, "admission"),
}

#: The paper takes a lone splitter's t as an input, so it has no formula for it.
LONE_SPLITTER_T = 3

DEFAULTS: dict[str, dict[str, int | Fraction | str]] = {
    "paper": {"spacing": "wide", "admission": "vertex"},
    "scaled": {
        "ell": 6,
        "a": 2,
        "steps": 3,
        "spacing": "wide",
        "t": 3,
        "t2": 2,
        "eta": 4,
        "round_robin": 8,
        "budget": 1000,
        "threshold": 12,
        "slack": Fraction(1, 2),
        "mu": Fraction(1, 2),
        "admission": "vertex",
    },
    "practical": {
        "ell": 256,
        "a": 2,
        "steps": 4,
        "t2": 2,
        "eta": 16,
        # Above every degree that fits in memory, so the hierarchy has no levels.
        "threshold": 2**31,
        "slack": Fraction(1, 8),
    },
}

#: ``practical`` sets mu to this share of eps. It keeps (1 + mu)^2 below 1 + eps for eps <= 1.
PRACTICAL_MU_SHARE = Fraction(2, 5)
