"""The game between Alice and Bob (§6.1)."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cache

from edgecolour.checks.definitions import processes as defined
from edgecolour.checks.definitions.graph import Graph
from edgecolour.ledger.instances.graphs import (
    COMB_COLOURS,
    COMB_START,
    Board,
    boards,
    colouring_of,
    comb,
)
from edgecolour.ledger.solver import counting as z3
from edgecolour.ledger.statement import Effort, Experiment, Statement
from edgecolour.reference.constants import root_log_n
from edgecolour.reference.processes import Process
from edgecolour.reference.proofs import game
from edgecolour.reference.proofs.game import Game, alice_bans, play
from edgecolour.reference.proofs.heavy import Start, last_step, suppressing_set, truncations
from edgecolour.reference.proofs.strings import Limits

_GAMMA = Fraction(1, 4)


@dataclass(frozen=True)
class CaseRun:
    """One game. ``limits`` gives its ℓ and its number of rounds."""

    board: Board
    start: Start
    limits: Limits
    bob: str
    game: Game

    def __str__(self) -> str:
        sizes = [(len(r.reached), len(r.traces), len(r.banned)) for r in self.game.rounds]
        win = self.game.win
        return (
            f"In {self.board.graph}, with ℓ = {self.limits.step_length} and the {self.bob} Bob, "
            f"(|R|, |N|, |B|) were {sizes}, and Alice "
            + (f"won with {defined.spell_process(win)}" if win else "did not win")
        )


@dataclass(frozen=True)
class Extended:
    """A trace that Alice kept, with one more step along its extension."""

    graph: Graph
    start: Start
    process: Process

    def __str__(self) -> str:
        return f"In {self.graph}: {defined.spell_process(self.process)}"


@dataclass(frozen=True)
class Bans:
    """The sizes of {w} ∪ R₁ ∪ ... ∪ R_(i−1), of Rᵢ, and of what Alice bans from it."""

    graph: Graph
    earlier: int
    reached: int
    banned: int

    def __str__(self) -> str:
        return (
            f"In {self.graph}, with {self.earlier} earlier vertices, Alice bans {self.banned} "
            f"of {self.reached:,}"
        )


@cache
def _roomy_boards(effort: Effort) -> list[Board]:
    random = effort.random("roomy boards")
    graphs = [comb(random, 25, 2, long, 0.1) for _ in effort.times(1) for long in (1, 0.8)]
    return [Board(graph, colouring_of(graph), 24, [COMB_START]) for graph in graphs]


@cache
def _games(effort: Effort) -> list[CaseRun]:
    random, found = effort.random("games"), []
    for board in [*_roomy_boards(effort), *boards(effort)]:
        graph, colouring, ell, starts = board
        limits = Limits(2, root_log_n(len(graph.around)), ell)
        for start in starts[:4]:
            bobs = {
                "greedy": game.greedy_bob(colouring),
                "random": game.random_bob(random),
                "idle": game.idle_bob(),
                "suppressing": game.suppressing_bob(suppressing_set(colouring, start, limits)),
            }
            for name, bob in bobs.items():
                ran = play(colouring, start, ell, limits.steps, bob, _GAMMA)
                found.append(CaseRun(board, start, limits, name, ran))
    return found


def _suppressed_games(effort: Effort) -> Iterator[CaseRun]:
    for board in boards(effort):
        limits = Limits(5, 3, board.step_length)
        for start in board.starts[:8]:
            bob = game.suppressing_bob(suppressing_set(board.colouring, start, limits))
            ran = play(board.colouring, start, board.step_length, limits.steps, bob, Fraction(1))
            yield CaseRun(board, start, limits, "suppressing", ran)


def _extended(effort: Effort) -> Iterator[Extended]:
    for ran in _games(effort):
        graph, colouring, ell, _ = ran.board
        for one in ran.game.rounds if ran.bob == "idle" else ():
            for point, trace in one.traces.items():
                onward = one.extensions[point]
                # The shortest and the longest step. Every other lies between them.
                for step in [
                    *truncations(colouring, onward, ell)[:1],
                    last_step(colouring, onward),
                ]:
                    yield Extended(graph, ran.start, (*trace, step))


def _bans(effort: Effort) -> Iterator[Bans]:
    random = effort.random("bans")
    # Only a first round of thousands of points can exceed the bound.
    for _ in effort.times(3):
        graph = comb(random, 4200, 1, joins=random.random())
        reached = {*graph.path(COMB_START.end, COMB_COLOURS)[:4200]}
        banned = alice_bans(colouring_of(graph), [COMB_START.centre])
        yield Bans(graph, 1, len(reached), len(banned & reached))
    for ran in _games(effort):
        earlier = {ran.start.centre}
        for one in ran.game.rounds:
            refused = len(one.reached) - len(one.traces)
            yield Bans(ran.board.graph, len(earlier), len(one.reached), refused)
            earlier |= one.reached


def bob_keeps_the_rules(ran: CaseRun) -> bool:
    """The first path is long, and Bob bans at most γ|Nᵢ| points, with γ = 1/4."""
    rounds = ran.game.rounds
    return bool(rounds) and all(len(r.banned) <= _GAMMA * len(r.traces) for r in rounds)


def alice_wins(ran: CaseRun) -> bool:
    """She ends with an augmenting, semi-consistent process that avoids Bob's bans."""
    win, rounds = ran.game.win, ran.game.rounds
    return (
        win is not None
        and defined.are_augmenting(ran.board.graph, ran.start, [win])
        and defined.obeys(win, ran.limits)
        and not any(step.centre in r.banned for step, r in zip(win[1:], rounds, strict=True))
    )


def start_is_light(ran: CaseRun) -> bool:
    """A search of all processes shows that w is not heavy."""
    return not defined.is_heavy(ran.board.graph, ran.start, ran.limits)


def alice_loses(ran: CaseRun) -> bool:
    """Alice does not win."""
    return ran.game.win is None


def _idle_bob_loses(ran: CaseRun) -> bool:
    board, rounds = ran.board, ran.limits.steps
    return bool(
        play(board.colouring, ran.start, board.step_length, rounds, game.idle_bob(), _GAMMA).win
    )


def trace_is_semi_consistent(found: Extended) -> bool:
    """Alice's trace satisfies ``def:sc``."""
    return defined.is_semi_consistent(found.graph, found.start, found.process[:-1])


def extension_is_semi_consistent(found: Extended) -> bool:
    """So does the trace with the further step."""
    return defined.is_semi_consistent(found.graph, found.start, found.process)


def board_is_legal(bans: Bans) -> bool:
    """The colouring is proper, and Δ ≤ Δmax."""
    return bans.graph.is_legal()


def bans_are_few(bans: Bans) -> bool:
    """She bans at most 4(Δmax+1)⁵ points for each earlier vertex."""
    return bans.banned <= 4 * bans.graph.palette**5 * bans.earlier


def survivors_multiply(ran: CaseRun) -> bool:
    """In each round, |N̂ᵢ| ≥ |Rᵢ|/2 and |N̂ᵢ| ≥ ℓ/(8(Δmax+1)³) · (1 + Σ_(j<i) |N̂_j|)."""
    rate = Fraction(ran.limits.step_length, 8 * ran.board.graph.palette**3)
    so_far = 1
    for one in ran.game.rounds:
        left = len(one.traces) - len(one.banned)
        if 2 * left < len(one.reached) or left < rate * so_far:
            return False
        so_far += left
    return True


_PRINTED = "ℓ takes its printed value, and γ ≤ 1/(Δmax+1)³."
_GAMES = "Games against four Bobs, with ℓ from 5 to 24 and γ = 1/4"
_BOBS = (game.idle_bob, game.random_bob, game.greedy_bob, game.suppressing_bob)

STATEMENTS = (
    Statement(
        "prop:main",
        "6.1",
        _PRINTED,
        "Alice has a strategy that wins within √log n rounds.",
        (play, *_BOBS),
        (
            Experiment(
                _GAMES, _games, bob_keeps_the_rules, alice_wins, scaled=True, promised=False
            ),
            Experiment(
                "With no limit on his bans, the suppressing Bob wins wherever w is not heavy",
                _suppressed_games,
                start_is_light,
                alice_loses,
                _idle_bob_loses,
                scaled=True,
            ),
        ),
    ),
    Statement(
        "lma:extension good",
        "6.1",
        "Alice plays her strategy, and keeps a point with its trace.",
        "The trace stays semi-consistent with any step along that point's extension.",
        (play, alice_bans),
        (
            Experiment(
                "Every point that Alice kept",
                _extended,
                trace_is_semi_consistent,
                extension_is_semi_consistent,
            ),
        ),
    ),
    Statement(
        "lma:Aban",
        "6.1",
        "Alice plays her strategy.",
        "In a round she bans at most 4(Δmax+1)⁵ points for w and for each point reached earlier.",
        (alice_bans,),
        (
            Experiment(
                "Every round, and first rounds with ℓ = 4,200",
                _bans,
                board_is_legal,
                bans_are_few,
                lambda bans: bans.reached > 4 * bans.graph.palette**5 * bans.earlier,
            ),
        ),
        (z3.ban_count,),
    ),
    Statement(
        "lma:game",
        "6.1",
        f"Alice has not won in i rounds. {_PRINTED}",
        "At least half of Rᵢ survives both players' bans, and the survivors outnumber all earlier "
        "ones by a factor ℓ/(8(Δmax+1)³).",
        (play,),
        (
            Experiment(
                _GAMES, _games, bob_keeps_the_rules, survivors_multiply, scaled=True, promised=False
            ),
        ),
        (z3.game_step,),
    ),
)
