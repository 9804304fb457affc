"""The errata as text for a terminal, as JSON, and as the page ``docs/errata.md``."""

import re
import textwrap
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import Any

from edgecolour.ledger.errata.erratum import Effect, Erratum, witnessed
from edgecolour.ledger.wrapping import wrap

_TIE = "\N{NO-BREAK SPACE}"

_PREAMBLE = """\
# Errata

These notes concern the full version of A. B. G. Christiansen, *Deterministic Dynamic Edge
Colouring* (SODA 2026). Statements are cited by section and by their label in the paper's source.
They came from implementing every procedure as printed and testing every statement.

The entries of the first section show a printed statement false. Two of them reach a main theorem.
[first-split](#first-split) makes the printed algorithm use too many colours, and
[level-two](#level-two) can leave it with no chain for an insertion. A change to one test repairs
each. With the repairs, no run within a theorem's hypotheses has contradicted it, but most of those
hypotheses are [beyond any feasible size](ledger.md#verdicts).

Testing is not proof, and no machine has checked the arguments below. Where an entry does not argue
for a later use, we have not reworked the proof of that use.

`edgecolour lemmas --errata NAME` runs the witness of any entry afresh, and
`edgecolour lemmas --errata --markdown` writes this page. Some witnesses only evaluate the printed
text at one value. Those that need a graph are saved in [`corpus/errata`](../corpus/errata), and no
single edge or update can be dropped from them. Each must reproduce under both readings of
[the ambiguity](#suppression). In a process, `0 + (3 4 5 | 6)` is a step from centre 0 along 3, 4, 5
that leaves edge 5–6 uncoloured.
"""


def erratum_text(erratum: Erratum) -> str:
    """Return one erratum with what its witness shows now."""
    seen = witnessed(erratum) or ["It does NOT reproduce."]
    remark = erratum.effect is Effect.REMARK
    kind = "Remark" if remark else "Erratum"
    lines = [
        f"{kind} {erratum.name} (§{erratum.section}, {erratum.effect.value})",
        wrap(erratum.printed, "  Printed: "),
        wrap(" ".join(seen), "  Witness: "),
    ]
    if erratum.saved:
        lines.append(wrap(erratum.spell_case(), "  Case:    "))
    lines.append(wrap(erratum.repair, "  Remark:  " if remark else "  Repair:  "))
    if erratum.uses:
        lines.append(wrap(" ".join(erratum.uses), "  Uses:    "))
    return "\n".join(lines)


def erratum_json(erratum: Erratum) -> dict[str, Any]:
    """Return one erratum with what its witness shows now."""
    return {
        "name": erratum.name,
        "section": erratum.section,
        "effect": erratum.effect.value,
        "printed": erratum.printed,
        "reproduced": bool(witnessed(erratum)),
        "witness": witnessed(erratum),
        "case": erratum.spell_case() if erratum.saved else None,
        "repair": erratum.repair,
        "refutes": list(erratum.refutes),
        "uses": list(erratum.uses),
        "command": erratum.command,
    }


def _marked_up(text: str) -> str:
    text = re.sub(r"\b(?:lma|thm|def|cor|inv|prop|clm):\w+", r"`\g<0>`", text)
    return re.sub(r"(?<=\S)_", r"\\_", text)


def _item(text: str, indent: str = "") -> str:
    # A line that began with a plus sign would start a list.
    tied = re.sub(r" ([+=|]) ", rf"{_TIE}\1{_TIE}", _marked_up(text))
    wrapped = textwrap.fill(
        tied,
        100,
        initial_indent=f"{indent}- ",
        subsequent_indent=f"{indent}  ",
        break_on_hyphens=False,
    )
    return wrapped.replace(_TIE, " ")


def _name(erratum: Erratum) -> str:
    name = erratum.name
    return f"[{name}](../corpus/errata/{name}.case)" if erratum.saved else name


def _in_full(errata: Sequence[Erratum]) -> list[str]:
    lines = []
    for erratum in errata:
        case = f" [Case](../corpus/errata/{erratum.name}.case)." if erratum.saved else ""
        refuted = f" False as printed: {', '.join(erratum.refutes)}." if erratum.refutes else ""
        lines += [
            f"### {erratum.name}\n",
            _item(f"**Printed** (§{erratum.section}). {erratum.printed}{refuted}"),
            _item(f"**Witness.** {' '.join(witnessed(erratum))}{case}"),
            _item(f"**Corrected.** {erratum.repair}"),
        ]
        if erratum.uses:
            lines += [_item("**Later uses.**"), *(_item(use, "  ") for use in erratum.uses)]
        lines.append("")
    return lines


def _in_brief(errata: Sequence[Erratum], lead: str = "") -> list[str]:
    items = (f"**{_name(e)}** (§{e.section}). {e.printed} {lead}{e.repair}" for e in errata)
    return [*map(_item, items), ""]


def _in_a_table(errata: Sequence[Erratum]) -> list[str]:
    rows = [(e.section, _name(e), e.printed, e.repair) for e in errata]
    cells = (" | ".join(_marked_up(cell).replace("|", r"\|") for cell in row) for row in rows)
    return ["| § | entry | printed | read |", "|---|---|---|---|", *(f"| {c} |" for c in cells), ""]


_PARTS: dict[Effect, tuple[str, Callable[[Sequence[Erratum]], list[str]]]] = {
    Effect.RESULT: ("Lemmas that need a repair", _in_full),
    Effect.AMBIGUITY: ("An ambiguity", _in_full),
    Effect.GAP: ("Gaps in definitions and proofs", partial(_in_brief, lead="*Repair:* ")),
    Effect.SLIP: ("Slips of the pen", _in_a_table),
    Effect.REMARK: ("Remarks, which fault nothing in the paper", _in_brief),
}


def errata_markdown(errata: Iterable[Erratum]) -> str:
    """Return the page. An erratum whose witness does not reproduce is left out."""
    confirmed = [each for each in errata if witnessed(each)]
    # What reaches a theorem comes first.
    theorems = {"thm:FullColour", "thm:colAlg"}
    confirmed.sort(key=lambda each: not (each.refutes and theorems.intersection(each.concerns)))
    lines = [_PREAMBLE]
    for effect, (title, write) in _PARTS.items():
        if chosen := [each for each in confirmed if each.effect is effect]:
            lines += [f"## {title}\n", *write(chosen)]
    return "\n".join(lines)
