"""The errata as text for a terminal, as JSON, and as the page ``docs/errata.md``."""

import re
import textwrap
from collections.abc import Iterable
from itertools import groupby
from typing import Any

from edgecolour.ledger.errata.erratum import Erratum, witnessed
from edgecolour.ledger.wrapping import wrap

_TIE = "\N{NO-BREAK SPACE}"

_PREAMBLE = """\
# Errata

These notes concern the full version of A. B. G. Christiansen, *Deterministic Dynamic Edge
Colouring* (SODA 2026). Statements are cited by section and by their label in the paper's source.
They came from implementing every procedure as printed and testing every statement.

One entry, [first-split](#first-split), reaches the main theorems, and a change to one test repairs
it. Two more, on [§7.2](#section-72), concern costs that the scheduler's sketch leaves out. The rest
are local. With the repairs, no run has contradicted a theorem; testing is not proof.

Each entry's command runs its witness afresh. Some witnesses only evaluate the printed text at one
value. Those that need a graph are saved in [`corpus/errata`](../corpus/errata), and no single edge
or update can be dropped from them. In a process, `0 + (3 4 5 | 6)` is a step from centre 0 along
3, 4, 5 that leaves edge 5–6 uncoloured. `edgecolour lemmas --errata --markdown` writes this page.
"""

_CLEARED = """\
## Checked and found sound

| question | outcome | see `edgecolour lemmas` |
|---|---|---|
| Does `lma:bigN` hold as printed? | Yes, by z3 for t ≤ 12. | `lma:bigN` |
| Does `lma:largeSurplus`? | Yes, for the sets that its proof builds. | `lma:largeSurplus` |
| Are there at most 2√log n levels by t₂? | Yes, throughout the sweep. | `lma:hbound` |
| Does the range of a suit both of its uses? | Yes, at both ends. | `thm:main lma:fuse` |
| Does the potential argument need η ≥ 16? | As printed, yes: it fails at 15. | the table of η |
"""


def erratum_text(erratum: Erratum) -> str:
    """Return one erratum with what its witness shows now."""
    seen = witnessed(erratum) or ["It does NOT reproduce."]
    lines = [
        f"Erratum {erratum.name} (§{erratum.section}, {erratum.effect.value})",
        wrap(erratum.printed, "  Printed: "),
        wrap(" ".join(seen), "  Witness: "),
    ]
    if erratum.saved:
        lines.append(wrap(erratum.spell_case(), "  Case:    "))
    return "\n".join([*lines, wrap(erratum.repair, "  Repair:  ")])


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
        "command": erratum.command,
    }


def _item(label: str, text: str) -> str:
    text = re.sub(r"\b(?:lma|thm|def|cor|inv|prop|clm):\w+", r"`\g<0>`", text)
    text = re.sub(r"(?<=\S)_", r"\\_", text)
    # A line that began with a plus sign would start a list.
    tied = re.sub(r" ([+=|]) ", rf"{_TIE}\1{_TIE}", f"- **{label}.** {text}")
    wrapped = textwrap.fill(tied, 100, subsequent_indent="  ", break_on_hyphens=False)
    return wrapped.replace(_TIE, " ")


def _entry_markdown(erratum: Erratum) -> str:
    case = f" [Case](../corpus/errata/{erratum.name}.case)." if erratum.saved else ""
    refuted = f" False as printed: {', '.join(erratum.refutes)}." if erratum.refutes else ""
    items = [
        _item("Printed", erratum.printed),
        _item("Witness", " ".join(witnessed(erratum)) + case),
        _item("Repair", erratum.repair),
        _item("Effect", f"{erratum.effect.value.capitalize()}.{refuted}"),
        f"- **Command.** `{erratum.command}`",
    ]
    return "\n".join([f"### {erratum.name}", "", *items, ""])


def errata_markdown(errata: Iterable[Erratum]) -> str:
    """Return the page. An erratum whose witness does not reproduce is left out."""
    confirmed = [each for each in errata if witnessed(each)]
    index = ["| § | entry | effect |", "|---|---|---|"]
    index += [f"| {e.section} | [{e.name}](#{e.name}) | {e.effect.value} |" for e in confirmed]
    blocks = [_PREAMBLE, "\n".join([*index, ""])]
    for section, group in groupby(confirmed, key=lambda each: each.section):
        blocks += [f"## Section {section}\n", *map(_entry_markdown, group)]
    return "\n".join([*blocks, _CLEARED])
