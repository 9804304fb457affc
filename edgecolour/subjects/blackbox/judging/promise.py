"""How many colours the code under test says that it needs."""

import math
import re
from fractions import Fraction
from typing import NamedTuple

from edgecolour.model import InputError

_NUMBER = r"[0-9]{1,6}(?:\.[0-9]{1,6}|/[1-9][0-9]{0,5})?"
_FORM = re.compile(
    rf"(?:(?P<eps>\(1\+eps\))|(?P<factor>{_NUMBER}))?D(?:/(?P<divisor>[1-9][0-9]{{0,5}}))?"
    r"(?P<multiplicity>\+M)?(?P<offset>[-+][0-9]{1,6})?"
)
_SPELLINGS = {"Δ": "D", "ε": "eps", "μ": "M", "−": "-", **dict.fromkeys(" *⌈⌉⌊⌋", "")}


class Promise(NamedTuple):
    """At most ⌊⌈factor · Δ⌉ / divisor⌋ + offset distinct colours.

    Attributes:
        factor: ``None`` is 1 + ε.
        multiplicity: Whether the most edges between two vertices are added.
    """

    factor: Fraction | None = Fraction(1)
    offset: int = 1
    divisor: int = 1
    multiplicity: bool = False

    @classmethod
    def parse(cls, text: str) -> "Promise":
        """Read a promise such as ``D+1``, ``2D-1``, ``1.5D``, ``3D/2`` or ``(1+eps)D``."""
        match = _FORM.fullmatch(text.translate(str.maketrans(_SPELLINGS)))
        if match is None or (match["divisor"] and "⌈" in text):
            raise InputError(
                f"a promise looks like D+1, 2D-1, 1.5D, (1+eps)D, D+M or 3D/2, not {text!r}"
            )
        factor = None if match["eps"] else Fraction(match["factor"] or 1)
        numbers = int(match["offset"] or 0), int(match["divisor"] or 1)
        return cls(factor, *numbers, bool(match["multiplicity"]))

    @classmethod
    def parse_recourse(cls, text: str) -> "Promise":
        """Read a number of edges, or a formula as for colours."""
        if re.fullmatch(r"[0-9]{1,9}", text):
            return cls(Fraction(0), int(text))
        try:
            promise = cls.parse(text)
        except InputError:
            promise = None
        if promise is None or promise.multiplicity:
            raise InputError(f"--recourse takes a number, or a formula such as 2D+1, not {text!r}")
        return promise

    def colours(self, degree: int, eps: Fraction, multiplicity: int = 1) -> int:
        """Return the number of colours allowed at a maximum degree."""
        factor = 1 + eps if self.factor is None else self.factor
        extra = self.offset + multiplicity * self.multiplicity
        return max(0, math.ceil(factor * degree) // self.divisor + extra)

    def formula(self, degree: str) -> str:
        """Return the promise as the paper would write it, with a name for the degree."""
        if self.factor == 0:
            return str(self)
        if self.factor is None:
            product = f"⌈(1+ε){degree}⌉"
        elif self.factor.denominator > 1:
            product = f"⌈({self.factor}){degree}⌉"
        else:
            product = degree if self.factor == 1 else f"{self.factor}{degree}"
        product = f"⌊{product}/{self.divisor}⌋" if self.divisor > 1 else product
        return product + self._added().replace("-", "−")

    def __str__(self) -> str:
        if self.factor == 0 and self.offset >= 0 and not self.multiplicity:
            return str(self.offset)
        factor = {None: "(1+eps)", Fraction(1): ""}.get(self.factor, str(self.factor))
        return f"{factor}D" + (f"/{self.divisor}" if self.divisor > 1 else "") + self._added()

    def _added(self) -> str:
        return "+M" * self.multiplicity + (f"{self.offset:+}" if self.offset else "")


#: Vizing's bound, without parallel edges and with them.
USUAL_PROMISE = {False: Promise(), True: Promise(offset=0, multiplicity=True)}
