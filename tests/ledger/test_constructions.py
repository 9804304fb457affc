"""The proofs' constructions agree with the ledger's own reading of the definitions."""

from fractions import Fraction
from random import Random

import pytest

from edgecolour.ledger.instances.graphs import COMB_START, boards, colouring_of, comb
from edgecolour.ledger.instances.splits import ladder
from edgecolour.ledger.statement import Effort
from edgecolour.paper.definitions import processes as defined
from edgecolour.paper.definitions.splits import potential_of
from edgecolour.reference.proofs import game, strings
from edgecolour.reference.proofs.heavy import heavy_set, last_step
from edgecolour.reference.proofs.strings import Limits
from edgecolour.reference.proofs.surplus import bipartite_graphs, split_of, surplus_sets


def test_strings_and_tries():
    words = [tuple(word) for word in ("ax", "ayp", "ayq", "bz")]
    assert strings.with_prefix(words, ("a", "y")) == (tuple("ayp"), tuple("ayq"))
    assert strings.substrings(words, 1, 2) == (tuple("ax"), tuple("ay"), tuple("bz"))
    assert strings.trie(words)["a"] == {"x": {}, "y": {"p": {}, "q": {}}}
    assert strings.is_good(words, 2, 3)
    assert not strings.is_good(words, 3, 1)
    assert not strings.is_good([("a", "y")], 2, 1)
    assert not strings.is_good([], 1, 1)
    assert strings.is_good([("a",)], 99, 3)


def test_good_spread_restricted_and_heavy_agree_with_the_definitions():
    random, seen = Random(0), set()
    for graph, colouring, ell, starts in boards(Effort())[:8]:
        for start in starts[:5]:
            grades = [frozenset(random.sample(sorted(graph.around), 6)) for _ in range(4)]
            limits = Limits(random.randint(2, 4), 3, ell, tuple(grades[:2]), tuple(grades[2:]))
            every = defined.augmenting_processes(graph, start, Limits(1, 3, ell))
            some = [process for process in every if random.random() < 0.8]
            a, whole = Fraction(limits.breadth), last_step(colouring, start)
            verdicts = {
                "good": (strings.is_good(some, a, 3), defined.branches(some, a, 3)),
                "spread": (
                    strings.is_spread(some, a, 3),
                    defined.certifies_spread(graph, start, a, 3, some),
                ),
                "restricted": (
                    strings.is_restricted(some, limits, whole),
                    all(defined.obeys(process, limits) for process in some),
                ),
                "heavy": (
                    bool(heavy_set(colouring, start, limits)),
                    defined.is_heavy(graph, start, limits),
                ),
            }
            assert all(built == wanted for built, wanted in verdicts.values()), verdicts
            seen |= {(name, built) for name, (built, _) in verdicts.items()}
    assert len(seen) == 8


def test_the_sets_of_a_ladder_are_its_layers():
    state = ladder(10, 2, 1, 4)
    split = split_of(state.colours, 10, 2)
    graphs = bipartite_graphs(split, surplus_sets(split, 3))
    assert [len(each.far) for each in graphs[:4]] == [9, 9 * 8, 9 * 8 * 7, 9 * 8 * 7 * 6]


@pytest.mark.parametrize("max_degree", [8, 9])
def test_the_potential_has_one_value(max_degree):
    state = ladder(max_degree, 2, 1, 3)
    surpluses = [state.surplus(vertex, i) for vertex in state.degrees for i in (1, 2)]
    assert split_of(state.colours, max_degree, 2).potential() == potential_of(surpluses) > 0


def test_alice_needs_a_round_for_each_level_of_a_comb_and_bob_can_stop_her():
    colouring = colouring_of(comb(Random(0), 9, 2))

    def play(bob, rounds, gamma):
        return game.play(colouring, COMB_START, 8, rounds, bob, Fraction(gamma))

    assert play(game.idle_bob(), 2, 1).win is None
    assert len(play(game.idle_bob(), 3, 1).win) == 3
    assert play(game.greedy_bob(colouring), 3, "1/2").win is not None
    assert play(game.random_bob(Random(0)), 3, 1).win is None
