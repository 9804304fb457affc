"""How many colours the code under test says that it needs."""

import math
import re
from fractions import Fraction
from typing import NamedTuple

from edgecolour.model import InputError

_NUMBER = r"[0-9]{1,6}(?:\.[0-9]{1,6}|/[1-9][0-9]{0,5})?"
_FORM = re.compile(rf"(?:(?P<eps>\(1\+eps\))|(?P<factor>{_NUMBER}))?D(?P<offset>[-+][0-9]{{1,6}})?")
_SPELLINGS = {"Δ": "D", "ε": "eps", "−": "-", " ": "", "*": "", "⌈": "", "⌉": ""}


class Promise(NamedTuple):
    """At most ⌈factor · Δ⌉ + offset distinct colours. A factor of ``None`` is 1 + ε."""

    factor: Fraction | None = Fraction(1)
    offset: int = 1

    @classmethod
    def parse(cls, text: str) -> "Promise":
        """Read a promise such as ``D+1``, ``2D-1``, ``1.5D`` or ``(1+eps)D``."""
        match = _FORM.fullmatch(text.translate(str.maketrans(_SPELLINGS)))
        if match is None:
            raise InputError(f"a promise looks like D+1, 2D-1, 1.5D or (1+eps)D, not {text!r}")
        factor = None if match["eps"] else Fraction(match["factor"] or 1)
        return cls(factor, int(match["offset"] or 0))

    def colours(self, degree: int, eps: Fraction) -> int:
        """Return the number of colours allowed at a maximum degree."""
        factor = 1 + eps if self.factor is None else self.factor
        return max(0, math.ceil(factor * degree) + self.offset)

    def formula(self, degree: str) -> str:
        """Return the promise as the paper would write it, with a name for the degree."""
        if self.factor is None:
            product = f"⌈(1+ε){degree}⌉"
        elif self.factor.denominator > 1:
            product = f"⌈({self.factor}){degree}⌉"
        else:
            product = degree if self.factor == 1 else f"{self.factor}{degree}"
        return product + (f"{self.offset:+}".replace("-", "−") if self.offset else "")

    def __str__(self) -> str:
        factor = {None: "(1+eps)", Fraction(1): ""}.get(self.factor, str(self.factor))
        return f"{factor}D" + (f"{self.offset:+}" if self.offset else "")
