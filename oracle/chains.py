"""The checks on one operation of a colourer."""

from edgecolour.model import Chain, Edge, Operation, edge
from edgecolour.oracle.colourings import Colouring, check_range, stray, uncoloured
from edgecolour.oracle.consistency import check_steps
from edgecolour.oracle.constants import ChainRules
from edgecolour.oracle.fallbacks import check_fallback
from edgecolour.oracle.faults import ChainFault
from edgecolour.oracle.findings import Findings, name
from edgecolour.oracle.shifts import augment, chain_edges, compare_replay, shift
from edgecolour.oracle.spacing import check_spacing
from edgecolour.oracle.trial import Trial


def replay_colourer(
    colouring: Colouring, operation: Operation, rules: ChainRules, findings: Findings
) -> dict[Edge, int]:
    """Check an operation against the colouring before it, apply it, and return its writes."""
    address, insert, u, v, listed, chain = operation
    subject = edge(u, v)
    writes = dict(listed)
    try:
        if insert:
            findings.live.add("chain")
            _check_insertion(colouring, operation, writes, rules)
        elif writes or chain:
            raise ChainFault(
                "deletion",
                "thm:colAlg",
                f"Deleting {name(subject)} shifted a chain or recoloured an edge.",
                "A deletion leaves a proper colouring, so it recolours nothing.",
                f"But deleting {name(subject)} reports a chain or new colours.",
                edges=(subject,),
            )
    except ChainFault as fault:
        findings.add(
            "chain",
            fault.rule,
            fault.message,
            *fault.argument,
            statement=fault.statement,
            edges=fault.edges,
            address=address,
        )
    if not insert:
        colouring.erase(subject)
    elif subject not in writes:
        uncoloured(findings, subject, address)
    for pair, colour in listed:
        if pair not in colouring.colours and not (insert and pair == subject):
            stray(findings, pair, colour, address)
            writes.pop(pair, None)
    check_range(findings, writes, rules.max_degree + 1, address)
    colouring.write(writes, findings)
    return writes


def _check_insertion(
    colouring: Colouring, operation: Operation, writes: dict[Edge, int], rules: ChainRules
) -> None:
    _, _, u, v, _, chain = operation
    subject = edge(u, v)
    if not isinstance(chain, Chain) or not chain.steps:
        raise ChainFault(
            "missing",
            "thm:colAlg",
            f"The insertion of {name(subject)} reports no chain.",
            "Each new edge is coloured by a chain of one step or more.",
            f"But there is none for {name(subject)}.",
            edges=(subject,),
        )
    trial = Trial(colouring, rules.max_degree + 1)
    # Most insertions find a colour free at both ends, and then only one answer is right.
    colour = next(trial.free(u, v), None)
    if colour and chain == (((u, (v,), (v,)),), colour, False) and writes == {subject: colour}:
        return
    edges = chain_edges(chain, u, v, colouring.colours)
    shift(trial, edges)
    augment(trial, edges[-1], chain.colour)
    compare_replay(trial, colouring.colours, writes)
    check_spacing(colouring, chain.steps, subject, rules.wide)
    check_steps(colouring, chain, rules)
    if chain.fallback:
        check_fallback(chain.steps[0], rules, len(colouring.colours))
