"""The maps between Vizing chains and processes (§3.3)."""

from collections.abc import Iterator
from dataclasses import dataclass

from edgecolour.checks.definitions.chains import is_consistent, shift, spell_chain
from edgecolour.checks.definitions.graph import Graph
from edgecolour.checks.definitions.processes import (
    is_semi_consistent,
    processes_from,
    spell_process,
)
from edgecolour.ledger.instances.chains import chains_on, first_start, openings
from edgecolour.ledger.statement import Effort, Experiment, Statement
from edgecolour.model import Edge, Step
from edgecolour.reference.processes import Process, gamma, process_to_chain


@dataclass(frozen=True)
class Match:
    """A chain and a process on one uncoloured edge. One was built from the other."""

    graph: Graph
    ends: Edge
    chain: tuple[Step, ...]
    process: Process

    def __str__(self) -> str:
        return f"Chain: {spell_chain(self.chain)}. Process: {spell_process(self.process)}"


def _mapped(effort: Effort) -> Iterator[Match]:
    for (graph, colouring, ell, _), ends in openings(effort):
        for chains in sorted(chains_on(colouring, ends, ell, 3), key=len, reverse=True):
            steps = tuple(chain.step for chain in chains)
            # γ is defined only on consistent chains, and may not end on others.
            process = gamma(colouring, chains) if is_consistent(graph, steps, False) else ()
            yield Match(graph, ends, steps, process)


def _converted(effort: Effort) -> Iterator[Match]:
    for (graph, colouring, ell, (start,)), ends in openings(effort):
        for process in processes_from(graph, start, ell, 4):
            if process[-1].beyond is None:
                chains = process_to_chain(colouring, ends[1], process)
                yield Match(graph, ends, tuple(chain.step for chain in chains), process)


def chain_is_consistent(match: Match) -> bool:
    """The chain satisfies ``def:cVc``, with all its steps on different maximal paths."""
    return is_consistent(match.graph, match.chain)


def image_is_semi_consistent(match: Match) -> bool:
    """The image satisfies ``def:sc``, and it augments exactly if the chain does."""
    graph, process, shifted = match.graph, match.process, shift(match.graph, match.chain)
    if shifted is None or len(process) != len(match.chain):
        return False
    # A truncated step may happen to leave a free colour. The paper does not count that.
    whole = process[-1].beyond is None
    reaches_end = process[-1].maximal is None or match.chain[-1].path[-1] in process[-1].maximal[1:]
    return (
        is_semi_consistent(graph, first_start(graph, *match.ends), process)
        and whole == reaches_end
        and (shifted.augments or not whole)
    )


def process_augments(match: Match) -> bool:
    """The process is augmenting and semi-consistent, and starts where the first fan leads."""
    start = first_start(match.graph, *match.ends)
    return match.process[-1].beyond is None and is_semi_consistent(
        match.graph, start, match.process
    )


def chain_augments(match: Match) -> bool:
    """The chain is consistent, it augments, and no step is longer than the process's."""
    shifted = shift(match.graph, match.chain)
    lengths = [len(step.span) - 1 for step in match.process]
    return (
        shifted is not None
        and shifted.augments
        and is_consistent(match.graph, match.chain)
        and len(match.chain) == len(lengths)
        and all(len(step.path) <= most for step, most in zip(match.chain, lengths, strict=True))
    )


STATEMENTS = (
    Statement(
        "lma:mapping",
        "3.3",
        "A consistent multi-step Vizing chain.",
        "Its image under γ is a semi-consistent process, which augments exactly if the chain does.",
        (gamma,),
        (
            Experiment(
                "Every chain of up to three steps on an uncoloured edge",
                _mapped,
                chain_is_consistent,
                image_is_semi_consistent,
            ),
        ),
    ),
    Statement(
        "lma:processToChain",
        "3.3",
        "An augmenting, semi-consistent process that starts where an uncoloured edge's fan leads.",
        "There is an augmenting, consistent Vizing chain on that edge with the same step length.",
        (process_to_chain,),
        (
            Experiment(
                "Every augmenting process of up to four steps on an uncoloured edge",
                _converted,
                process_augments,
                chain_augments,
            ),
        ),
    ),
)
