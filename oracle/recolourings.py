"""The checks on each colour that a splitter writes during one operation."""

from fractions import Fraction

from edgecolour.model import Edge, Operation, edge
from edgecolour.oracle.colourings import check_range, stray, uncoloured
from edgecolour.oracle.findings import Findings, name
from edgecolour.oracle.splits import STATEMENTS, Split


def replay_split(split: Split, operation: Operation, findings: Findings) -> list[tuple[Edge, int]]:
    """Apply and check an operation. Return each edge with each colour that it lost or took."""
    address, insert, u, v, writes, _ = operation
    subject = edge(u, v)
    touched = []
    if not insert:
        touched.append((subject, split.colours[subject]))
        split.erase(subject)
    elif not writes or writes[0][0] != subject:
        uncoloured(findings, subject, address)
        return []
    for pair, colour in writes:
        if not check_range(findings, {pair: colour}, split.rules.t, address):
            break
        if pair in split.colours:
            touched.append((pair, split.colours[pair]))
            _check_gain(split, pair, colour, findings)
        elif insert and pair == subject:
            _check_first_colour(split, pair, colour, findings)
        else:
            stray(findings, pair, colour, address)
            break
        touched.append((pair, colour))
        split.paint(pair, colour)
    _check_budget(split, subject, len(writes) - insert, findings)
    return touched


def _check_first_colour(split: Split, pair: Edge, colour: int, findings: Findings) -> None:
    best = split.lightest(pair)
    if colour != best:
        findings.add(
            "invariant",
            "first_colour",
            f"The new edge {name(pair)} took colour {colour} instead of {best}.",
            split.share(),
            split.explain(pair, colour),
            split.explain(pair, best),
            f"A new edge takes the smallest colour of least surplus. That is {best}, not {colour}.",
            statement="sct:tsplits" if split.rules.form == "sum" else STATEMENTS["max"],
            edges=(pair,),
            address=split.address,
            colour=colour,
            better=best,
            **split.witness(pair),
        )


def _check_gain(split: Split, pair: Edge, colour: int, findings: Findings) -> None:
    findings.live.add("invariant")
    old, rules = split.colours[pair], split.rules
    gain = Fraction(split.load(pair, old) - split.load(pair, colour), rules.t)
    if gain <= rules.trigger:
        findings.add(
            "invariant",
            "needless_recolouring",
            f"Recolouring {name(pair)} from {old} to {colour} gained only {gain}.",
            split.share(),
            f"Just before {name(pair)} went from colour {old} to {colour}, the counts were these.",
            split.explain(pair, old),
            split.explain(pair, colour),
            f"An edge is recoloured only if the true difference exceeds {rules.trigger}, "
            f"but it was {gain}.",
            statement="lma:goodflip" if rules.form == "sum" else STATEMENTS["max"],
            edges=(pair,),
            address=split.address,
            gain=str(gain),
            **split.witness(pair),
        )


def _check_budget(split: Split, subject: Edge, recolourings: int, findings: Findings) -> None:
    budget = split.rules.budget
    if budget is not None and recolourings > budget:
        findings.add(
            "invariant",
            "over_budget",
            f"A splitter made {recolourings} recolourings on a budget of {budget}.",
            f"An operation that needs more than {budget} recolourings must end the case.",
            f"But the operation on {name(subject)} made {recolourings} and went on.",
            statement="lma:tsplitterRecourse",
            edges=(subject,),
            address=split.address,
            **split.witness(subject),
        )
