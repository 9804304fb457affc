"""The maps between Vizing chains and processes (§3.3)."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

from edgecolour.ledger.instances.chains import chains_on, first_start, openings
from edgecolour.ledger.statement import Claim, Effort, Experiment, Statement
from edgecolour.model import Edge, Step
from edgecolour.paper.definitions.chains import is_consistent, shift, spell_chain
from edgecolour.paper.definitions.graph import ColouredGraph
from edgecolour.paper.definitions.processes import (
    is_semi_consistent,
    processes_from,
    spell_process,
)
from edgecolour.reference.processes import Process, gamma, process_to_chain


@dataclass(frozen=True)
class Match:
    """A chain and a process on one uncoloured edge. One was built from the other."""

    graph: ColouredGraph
    ends: Edge
    chain: tuple[Step, ...]
    process: Process
    wide: bool

    def __str__(self) -> str:
        return f"Chain: {spell_chain(self.chain)}. Process: {spell_process(self.process)}"


@cache
def _mapped(effort: Effort) -> list[Match]:
    found = []
    for (graph, colouring, ell, _), ends in openings(effort):
        for chains in sorted(chains_on(colouring, ends, ell, 3), key=len, reverse=True):
            steps = tuple(chain.step for chain in chains)
            # γ is defined only on consistent chains, and may not end on others.
            process = gamma(colouring, chains) if is_consistent(graph, steps, False) else ()
            found.append(Match(graph, ends, steps, process, effort.wide))
    return found


@cache
def _converted(effort: Effort) -> list[Match]:
    found = []
    for (graph, colouring, ell, (start,)), ends in openings(effort):
        for process in processes_from(graph, start, ell, 4, wide=effort.wide):
            if process[-1].beyond is None:
                chains = process_to_chain(colouring, ends[1], process)
                steps = tuple(chain.step for chain in chains)
                found.append(Match(graph, ends, steps, process, effort.wide))
    return found


def chain_is_consistent(match: Match) -> bool:
    """The chain satisfies ``def:cVc``, with all its steps on different maximal paths."""
    return is_consistent(match.graph, match.chain, wide=match.wide)


def image_is_semi_consistent(match: Match) -> bool:
    """The image has as many steps as the chain, and satisfies ``def:sc``."""
    start = first_start(match.graph, *match.ends)
    return len(match.process) == len(match.chain) and is_semi_consistent(
        match.graph, start, match.process, wide=match.wide
    )


def both_augment_or_neither(match: Match) -> bool:
    """The image augments exactly if the chain runs to its path's end, and then so does that."""
    last, shifted = match.process[-1], shift(match.graph, match.chain)
    # A truncated step may happen to leave a free colour. The paper does not count that.
    whole = last.beyond is None
    reaches_end = last.maximal is None or match.chain[-1].path[-1] in last.maximal[1:]
    return shifted is not None and whole == reaches_end and (shifted.augments or not whole)


def process_augments(match: Match) -> bool:
    """The process is augmenting and semi-consistent, and starts where the first fan leads."""
    start = first_start(match.graph, *match.ends)
    return match.process[-1].beyond is None and is_semi_consistent(
        match.graph, start, match.process, wide=match.wide
    )


def chain_augments(match: Match) -> bool:
    """The chain can be shifted, it augments, and no step is longer than the process's."""
    shifted = shift(match.graph, match.chain)
    lengths = [len(step.span) - 1 for step in match.process]
    return (
        shifted is not None
        and shifted.augments
        and len(match.chain) == len(lengths)
        and all(len(step.path) <= most for step, most in zip(match.chain, lengths, strict=True))
    )


def _on_chains(conclusion: Callable[[Match], bool], catches: str) -> tuple[Experiment[Match]]:
    title = "Every chain of up to three steps on an uncoloured edge"
    return (
        Experiment(title, _mapped, chain_is_consistent, conclusion, catches=catches, spaced=True),
    )


def _on_processes(conclusion: Callable[[Match], bool], catches: str) -> tuple[Experiment[Match]]:
    title = "Every augmenting process of up to four steps on an uncoloured edge"
    return (
        Experiment(title, _converted, process_augments, conclusion, catches=catches, spaced=True),
    )


STATEMENTS = (
    Statement(
        "lma:mapping",
        "A consistent multi-step Vizing chain.",
        (gamma,),
        (
            Claim(
                "image",
                "Its image under γ is a semi-consistent process.",
                _on_chains(image_is_semi_consistent, "A γ that cuts a path one edge off"),
            ),
            Claim(
                "augments",
                "The image augments exactly if the chain does.",
                _on_chains(both_augment_or_neither, "A γ that confuses whole and truncated steps"),
            ),
        ),
    ),
    Statement(
        "lma:processToChain",
        "An augmenting, semi-consistent process that starts where an uncoloured edge's fan leads.",
        (process_to_chain,),
        (
            Claim(
                "consistent",
                "There is a consistent Vizing chain on that edge.",
                _on_processes(chain_is_consistent, "A chain with a fan that breaks its lemma"),
            ),
            Claim(
                "augments",
                "It augments, and has the same step length.",
                _on_processes(chain_augments, "A chain that stops short, or runs on"),
            ),
        ),
    ),
)
