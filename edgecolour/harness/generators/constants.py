"""Draw the constants of one case."""

import random
from fractions import Fraction
from typing import Any

from edgecolour.model.profiles import ADMISSIONS, SETTINGS_OF_LAYER, SPACINGS


def draw_profile(rng: random.Random) -> str:
    """Return mostly ``scaled``: under the other two, most branches never run."""
    return rng.choices(("scaled", "paper", "practical"), (18, 1, 1))[0]


def draw_constants(rng: random.Random, layer: str, profile: str, degree: int) -> dict[str, Any]:
    """Return constants small enough to matter on a graph of this maximum degree."""
    drawn: dict[str, Any] = {"eps": rng.choice(("1/2", "1/2", "1/2", "1/3", "9/10", "1"))}
    if profile != "practical" and "spacing" in SETTINGS_OF_LAYER[layer]:
        drawn["spacing"] = rng.choice(SPACINGS)
    if profile != "practical" and layer == "full":
        drawn["admission"] = rng.choice(ADMISSIONS)
    if profile != "scaled":
        return drawn | ({"t": rng.randint(2, 5)} if layer == "splitter" else {})
    drawn |= {
        "ell": rng.choice((1, 2, 3, 3, 4, 4, 5, 6, 8)),
        "a": rng.choice((1, 2, 2, 2, 2, 3, 4)),
        "steps": rng.choice((1, 2, 3, 3, 4)),
        "t": rng.choice((2, 2, 2, 3, 3, 4, 5)),
        "eta": rng.choice((1, 2, 3, 4, 4, 4, 5, 6, 8, 16, "paper")),
        "round_robin": rng.choice((1, 1, 2, 3, max(1, degree // 3), degree, "paper")),
        "budget": rng.choice((3, 40, 200, 200)),
    }
    if layer == "two-splitter":
        drawn["eta"] = rng.choice((1, 1, 1, 2, 2, 3, 4))
    if layer in ("hierarchy", "full"):
        drawn |= {
            "t2": rng.choice((2, 2, 3)),
            "eta": rng.choice((2, 3, 4, 4, 4, 5, 6)),
            "threshold": max(3, round(degree * rng.choice((0.3, 0.45, 0.6, 0.6, 0.9, 1.5)))),
            "slack": Fraction(rng.choice((2, 3, 4, 4, 5, 6, 6)), 8),
            "budget": 200,
        }
    if layer == "full":
        drawn["mu"] = rng.choice(("1/5", "1/3", "1/2", "1/2", "3/4", "1", "1"))
        if rng.random() < 0.4:
            # No levels at all, so the case lives long enough to work the scheduler.
            drawn["threshold"] = "paper"
        else:
            drawn["threshold"] = max(6, drawn["threshold"])
            drawn["slack"] = min(drawn["slack"], Fraction(1, 2))
    if "slack" in drawn and rng.random() < 0.06:
        # So little slack soon ends the case, but only it runs the formula.
        drawn["slack"] = "paper"
    return drawn
