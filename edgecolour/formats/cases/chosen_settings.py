"""Settings from three places: the user's options, a case file, and the stream itself."""

from collections.abc import Mapping
from typing import Any

from edgecolour.model import Settings
from edgecolour.model.profiles import PRACTICAL_MU_SHARE, WHEN_UNSAID
from edgecolour.model.settings import parse_setting

#: What describes the problem and the paper's reading. The rest are a profile's constants.
_PROBLEM = ("layer", "n", "max_degree", "eps", "multigraph", "vertices", "reference", *WHEN_UNSAID)


def settle(
    saved: Mapping[str, Any], chosen: Mapping[str, Any], vertices: int, peak_degree: int
) -> Settings:
    """Return a file's ``saved`` settings under the user's ``chosen`` ones.

    ``n``, and a ``max_degree`` that is ``"auto"`` or needed and absent, come from the stream.
    """
    chosen = {
        name: value if (name, value) == ("max_degree", "auto") else parse_setting(name, value)
        for name, value in chosen.items()
    }
    values = _still_meant(saved, chosen) | chosen
    layer = values.pop("layer", "full" if values.get("max_degree") is None else "colourer")
    if values.get("max_degree") == "auto" or (layer != "full" and not values.get("max_degree")):
        values["max_degree"] = max(1, peak_degree)
    values.setdefault("n", max(1, vertices))
    return Settings.of(layer, **values)


def _still_meant(saved: Mapping[str, Any], chosen: Mapping[str, Any]) -> dict[str, Any]:
    """Drop the saved settings that followed from something that the user has now changed."""
    kept = dict(saved)
    profile = saved.get("profile", "practical")
    if chosen.get("profile", profile) != profile:
        # A saved case spells out every constant, so the new profile would change nothing.
        problem = (*_PROBLEM, "t") if saved.get("layer") == "splitter" else _PROBLEM
        kept = {name: value for name, value in kept.items() if name in problem}
    if chosen.get("layer") == "full":
        kept.pop("max_degree", None)
    derived_mu = profile == "practical" and "eps" in saved
    if "eps" in chosen and derived_mu and saved.get("mu") == PRACTICAL_MU_SHARE * saved["eps"]:
        kept.pop("mu", None)
    return kept
