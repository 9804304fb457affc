"""The game between Alice and Bob (§6.1)."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cache

from edgecolour.ledger.bound import Bound
from edgecolour.ledger.instances.graphs import (
    COMB_START,
    Board,
    boards,
    colouring_of,
    comb,
)
from edgecolour.ledger.solver import counting as z3
from edgecolour.ledger.statement import Claim, Effort, Experiment, Statement
from edgecolour.paper.definitions import processes as defined
from edgecolour.paper.definitions.graph import ColouredGraph
from edgecolour.reference.constants import root_log_n
from edgecolour.reference.processes import Process
from edgecolour.reference.proofs import game
from edgecolour.reference.proofs.game import Game, alice_bans, play
from edgecolour.reference.proofs.heavy import Start, last_step, suppressing_set, truncations
from edgecolour.reference.proofs.setfuse import all_starts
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

    graph: ColouredGraph
    start: Start
    process: Process
    wide: bool

    def __str__(self) -> str:
        return f"In {self.graph}: {defined.spell_process(self.process)}"


@dataclass(frozen=True)
class Bans:
    """{w} ∪ R₁ ∪ ... ∪ R_(i−1), what Alice bans for it, and where one step from a vertex can go."""

    graph: ColouredGraph
    earlier: set[int]
    banned: set[int]
    visited: dict[int, set[int]]

    def __str__(self) -> str:
        return (
            f"In {self.graph}, with {len(self.earlier)} earlier vertices, Alice bans "
            f"{len(self.banned)} of {len(self.graph.around):,}"
        )


@cache
def _roomy_boards(effort: Effort) -> list[Board]:
    random = effort.random("roomy boards")
    graphs = [comb(random, 25, 2, 0.8 if effort.wide else 1, 0.1) for _ in effort.times(1)]
    return [Board(graph, colouring_of(graph), 24, [COMB_START]) for graph in graphs]


@cache
def _games(effort: Effort) -> list[CaseRun]:
    random, found = effort.random("games"), []
    for board in [*_roomy_boards(effort), *boards(effort)]:
        graph, colouring, ell, starts = board
        limits = Limits(2, root_log_n(len(graph.around)), ell, wide=effort.wide)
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
        limits = Limits(5, 3, board.step_length, wide=effort.wide)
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
                    yield Extended(graph, ran.start, (*trace, step), effort.wide)


def _bans(effort: Effort) -> Iterator[Bans]:
    for graph, colouring, ell, starts in boards(effort):
        visited: dict[int, set[int]] = defaultdict(set)
        for centre, end, colours in all_starts(colouring):
            visited[centre].update((centre, *graph.path(end, colours or (0, 0))))
        for centre, end, colours in starts:
            for earlier in ({centre}, {centre, *graph.path(end, colours or (0, 0))[:ell]}):
                yield Bans(graph, earlier, alice_bans(colouring, earlier), visited)


def bob_keeps_the_rules(ran: CaseRun) -> bool:
    """The first path is long, and Bob bans at most γ|Nᵢ| points, with γ = 1/4."""
    rounds = ran.game.rounds
    return bool(rounds) and all(len(r.banned) <= _GAMMA * len(r.traces) for r in rounds)


def alice_wins(ran: CaseRun) -> bool:
    """She ends with an augmenting, semi-consistent process that avoids Bob's bans."""
    win, rounds = ran.game.win, ran.game.rounds
    return (
        win is not None
        and defined.are_augmenting(ran.board.graph, ran.start, [win], ran.limits.wide)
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
    return defined.is_semi_consistent(found.graph, found.start, found.process[:-1], wide=found.wide)


def extension_is_semi_consistent(found: Extended) -> bool:
    """So does the trace with the further step."""
    return defined.is_semi_consistent(found.graph, found.start, found.process, wide=found.wide)


def board_is_legal(bans: Bans) -> bool:
    """The colouring is proper, and Δ ≤ Δmax."""
    return bans.graph.is_legal()


def bans_are_as_defined(bans: Bans) -> bool:
    """She bans exactly the vertices from which one step can visit N² of the earlier ones."""
    near = bans.graph.near(bans.earlier)
    return bans.banned == {u for u, reach in bans.visited.items() if not near.isdisjoint(reach)}


def _ban_counts(bans: Bans) -> Iterator[Bound]:
    k, earlier, banned = bans.graph.palette, len(bans.earlier), len(bans.banned)
    near = len(bans.graph.near(bans.earlier))
    yield Bound(
        "bans ≤ 4(Δmax+1)⁵ for each earlier vertex", banned, 4 * k**5 * earlier, origin="printed"
    )
    yield Bound("|N²| ≤ (Δmax+1)² for each earlier vertex", near, k**2 * earlier)
    yield Bound("bans ≤ 3(Δmax+1)³ + 1 for each vertex of N²", banned, (3 * k**3 + 1) * near)


def _rounds(ran: CaseRun) -> Iterator[Bound]:
    if ran.game.win:
        yield Bound(
            "rounds of a win ≤ √log n", len(ran.game.win), ran.limits.steps, origin="printed"
        )


def _survivors(ran: CaseRun) -> Iterator[Bound]:
    rate, so_far = Fraction(ran.limits.step_length, 8 * ran.board.graph.palette**3), 1
    for one in ran.game.rounds:
        left, half = len(one.traces) - len(one.banned), Fraction(len(one.reached), 2)
        yield Bound("|N̂ᵢ| ≥ |Rᵢ|/2", left, half, origin="printed", at_least=True)
        what = "|N̂ᵢ| ≥ ℓ/(8(Δmax+1)³)·(1 + Σ|N̂ⱼ|)"
        yield Bound(what, left, rate * so_far, origin="printed", at_least=True)
        so_far += left


_PRINTED = "ℓ takes its printed value, and γ ≤ 1/(Δmax+1)³."
_GAMES = "Games against four Bobs, with ℓ from 5 to 24 and γ = 1/4"
_BOBS = (game.idle_bob, game.random_bob, game.greedy_bob, game.suppressing_bob)

STATEMENTS = (
    Statement(
        "prop:main",
        _PRINTED,
        (play, *_BOBS),
        (
            Claim(
                "wins",
                "Alice has a strategy that wins within √log n rounds.",
                (
                    Experiment(
                        _GAMES,
                        _games,
                        bob_keeps_the_rules,
                        alice_wins,
                        bounds=_rounds,
                        catches="An Alice who loses, or wins with a process that is not allowed",
                        scaled=True,
                        promised=False,
                        spaced=True,
                    ),
                    Experiment(
                        "With no limit on his bans, the suppressing Bob wins where w is not heavy",
                        _suppressed_games,
                        start_is_light,
                        alice_loses,
                        _idle_bob_loses,
                        catches="A game that ignores Bob's bans",
                        scaled=True,
                        spaced=True,
                    ),
                ),
            ),
        ),
    ),
    Statement(
        "lma:extension good",
        "Alice plays her strategy, and keeps a point with its trace.",
        (play, alice_bans),
        (
            Claim(
                "extends",
                "The trace stays semi-consistent with any step along that point's extension.",
                (
                    Experiment(
                        "Every point that Alice kept",
                        _extended,
                        trace_is_semi_consistent,
                        extension_is_semi_consistent,
                        catches="An Alice who keeps a point whose extension breaks def:sc",
                        spaced=True,
                    ),
                ),
            ),
        ),
    ),
    Statement(
        "lma:Aban",
        "Alice plays her strategy.",
        (alice_bans,),
        (
            Claim(
                "count",
                "In a round she bans at most 4(Δmax+1)⁵ points for w and for each point reached "
                "earlier.",
                (
                    Experiment(
                        "Her bans in the whole graph, for the first round and the second",
                        _bans,
                        board_is_legal,
                        bans_are_as_defined,
                        lambda bans: len(bans.banned) < len(bans.graph.around),
                        bounds=_ban_counts,
                        catches="An Alice who bans one vertex too many or too few",
                    ),
                ),
                (z3.ban_count,),
            ),
        ),
    ),
    Statement(
        "lma:game",
        f"Alice has not won in i rounds. {_PRINTED}",
        (play,),
        (
            Claim(
                "growth",
                "At least half of Rᵢ survives both players' bans, and the survivors outnumber all "
                "earlier ones by a factor ℓ/(8(Δmax+1)³).",
                (
                    Experiment(
                        _GAMES,
                        _games,
                        bob_keeps_the_rules,
                        bounds=_survivors,
                        catches="The claim that all of Rᵢ survives",
                        scaled=True,
                        promised=False,
                        spaced=True,
                    ),
                ),
                (z3.game_step,),
            ),
        ),
    ),
)
