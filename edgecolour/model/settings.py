"""The parameters of one run."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from fractions import Fraction
from typing import Any

from edgecolour.model.errors import SettingsError
from edgecolour.model.profiles import (
    ADMISSIONS,
    DEFAULTS,
    LAYERS,
    LONE_SPLITTER_T,
    PRACTICAL_MU_SHARE,
    PROFILES,
    SETTINGS_OF_LAYER,
    SPACINGS,
    WHEN_UNSAID,
)

MAX_VERTICES = 50_000_000

_WORDS = {
    "layer": LAYERS,
    "profile": PROFILES,
    "spacing": SPACINGS,
    "admission": ADMISSIONS,
    "vertices": ("all", "used", "named"),
}
_WHOLE_RANGES = {
    "n": (1, MAX_VERTICES),
    "max_degree": (1, 2**30),
    "ell": (1, 2**30),
    "a": (1, 2**15),
    "steps": (1, 32),
    "t": (2, 4096),
    "t2": (2, 4096),
    "eta": (1, 2**30),
    "round_robin": (1, 2**30),
    "budget": (0, 2**31),
    "threshold": (2, 2**31),
    "seed": (0, 2**31 - 1),
}
_FRACTION_RANGES = {
    "eps": (Fraction(1, 1000), Fraction(1)),
    "slack": (Fraction(0), Fraction(3, 4)),
    "mu": (Fraction(1, 10_000), Fraction(1)),
}

#: A file omits these values. Only static code can be given a graph with others of the first two.
#: ``vertices`` is ``all`` of 0 to n - 1, those ``used`` by an edge, or all ``named`` by text.
#: Without the ``reference``, the library runs alone under the oracle. The ``seed`` is for outside
#: code that names one.
_USUAL = {"multigraph": False, "vertices": "all", "reference": True, "seed": None}
_SWITCHES = ("marking", "multigraph", "reference")


@dataclass(frozen=True, slots=True)
class Settings:
    """Every parameter of a run. ``docs/tie-breaks.md`` defines each one.

    A constant that is ``None`` takes the paper's formula. Build instances with
    :meth:`of`, which applies the profile's defaults.
    """

    layer: str
    profile: str
    n: int
    max_degree: int | None = None
    eps: Fraction = Fraction(1, 2)
    ell: int | None = None
    a: int | None = None
    steps: int | None = None
    marking: bool = False
    t: int | None = None
    t2: int | None = None
    eta: int | None = None
    round_robin: int | None = None
    budget: int | None = None
    threshold: int | None = None
    slack: Fraction | None = None
    mu: Fraction | None = None
    spacing: str = "narrow"
    admission: str = "edge"
    multigraph: bool = False
    vertices: str = "all"
    reference: bool = True
    seed: int | None = None

    def __post_init__(self) -> None:
        for name, default in _DEFAULTS:
            # A campaign makes thousands of settings a second, mostly of defaults.
            if (value := getattr(self, name)) is not default:
                _check(name, value)
        if self.layer == "full" and self.max_degree is not None:
            raise SettingsError("the full layer follows the current degree: drop max_degree")
        if self.layer != "full" and self.max_degree is None:
            raise SettingsError(f"the {self.layer} layer needs max_degree")
        if self.layer == "splitter" and self.t is None:
            raise SettingsError("the splitter layer needs a number for t")
        if self.profile != "scaled" and self.mu is not None and (1 + self.mu) ** 2 >= 1 + self.eps:
            raise SettingsError(
                f"mu = {self.mu} is too large for eps = {self.eps}: "
                f"the {self.profile} profile needs (1 + mu)^2 < 1 + eps"
            )

    @classmethod
    def of(cls, layer: str, profile: str = "practical", **given: Any) -> "Settings":
        """Return the profile's defaults for a layer, overridden by ``given``.

        A value may be text, as in a case file. Settings that the layer does not read
        are checked and then dropped, so that equal runs have equal settings.
        """
        _check("layer", layer)
        _check("profile", profile)
        chosen = {name: parse_setting(name, value) for name, value in given.items()}
        if "n" not in chosen:
            raise SettingsError("the number of vertices, n, is missing")
        values: dict[str, Any] = dict(DEFAULTS[profile])
        if layer == "splitter":
            values.setdefault("t", LONE_SPLITTER_T)
        if profile == "practical":
            values["mu"] = PRACTICAL_MU_SHARE * chosen.get("eps", Fraction(1, 2))
        values.update(chosen)
        read = ("n", "max_degree", *_USUAL, *SETTINGS_OF_LAYER[layer])
        return cls(layer, profile, **{name: values[name] for name in read if name in values})

    def spelled(self) -> dict[str, str]:
        """Return every setting that the layer reads, as a case file spells it."""
        names = ("layer", "profile", "n", *SETTINGS_OF_LAYER[self.layer])
        unusual = (name for name, usual in _USUAL.items() if getattr(self, name) != usual)
        return {name: _spell(getattr(self, name)) for name in (*names, *unusual)}

    @classmethod
    def from_spelled(cls, spelled: Mapping[str, str]) -> "Settings":
        """Invert :meth:`spelled`, as this release or an earlier one wrote it."""
        return cls.of(**{**WHEN_UNSAID, **spelled})


SETTING_NAMES = tuple(field.name for field in fields(Settings))


def parse_setting(name: str, value: object) -> Any:
    """Return the checked value of one setting, from text or from a number."""
    if name not in SETTING_NAMES:
        raise SettingsError(f"unknown setting {name!r}; choose from {', '.join(SETTING_NAMES)}")
    if name in _WORDS:
        parsed = "colourer" if value == "colorer" else value
    elif name in _SWITCHES:
        parsed = {"yes": True, "no": False}.get(value, value) if isinstance(value, str) else value
    elif value is None or (value == "paper" and name not in ("n", "max_degree", "eps")):
        parsed = None
    elif name in _FRACTION_RANGES:
        parsed = _fraction(name, value)
    elif isinstance(value, str) and value.isascii() and value.isdigit() and len(value) < 20:
        parsed = int(value)
    else:
        parsed = value
    _check(name, parsed)
    return parsed


def _fraction(name: str, value: object) -> Fraction:
    # Through text, so that the float 0.1 means one tenth.
    text = str(value)
    try:
        # A long exponent would take Fraction minutes to expand.
        if len(text) <= 80 and len(text.lower().partition("e")[2]) <= 3:
            return Fraction(text)
    except (ValueError, ZeroDivisionError):
        pass
    raise SettingsError(f"{name} must be a number such as 0.5 or 1/3, not {value!r}")


_DEFAULTS = [(field.name, field.default) for field in fields(Settings)]


def _check(name: str, value: object) -> None:
    if name in _WORDS:
        choices = _WORDS[name]
        if value not in choices:
            raise SettingsError(f"unknown {name} {value!r}; choose from {', '.join(choices)}")
    elif name in _SWITCHES:
        if not isinstance(value, bool):
            raise SettingsError(f"{name} must be yes or no, not {value!r}")
    elif value is None and name not in ("n", "eps"):
        return
    elif name in _WHOLE_RANGES:
        low, high = _WHOLE_RANGES[name]
        if isinstance(value, bool) or not isinstance(value, int) or not low <= value <= high:
            raise SettingsError(
                f"{name} must be a whole number from {low} to {high:,}, not {value!r}"
            )
    else:
        least, most = _FRACTION_RANGES[name]
        if not isinstance(value, Fraction) or not least <= value <= most:
            raise SettingsError(f"{name} must be from {least} to {most}, not {value}")


def _spell(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "paper" if value is None else str(value)
