"""A query counts as proved only if all three of its questions come out right."""

import subprocess
import sys
import textwrap
from itertools import combinations, product

import pytest
import z3

from edgecolour.ledger.solver.fan_induction import Leaf, fan_induction
from edgecolour.ledger.solver.fans import fan_queries
from edgecolour.ledger.solver.query import Implication, Query, ask, prove, script
from edgecolour.ledger.solver.tightness import worst_degree
from edgecolour.ledger.tightness import Tightness
from edgecolour.paper.definitions.splits import Split

X = z3.Real("x")


@pytest.mark.parametrize(
    ("implication", "status"),
    [
        (Implication([], X > 2, X > 0, X > 1), "proved"),
        (Implication([], X > 0, X > -1, X > 1), "false"),
        (Implication([X < 0], X > 2, X > -5, X > 1), "vacuous"),
        (Implication([], X > 3, X > 2, X > 1), "insensitive"),
    ],
)
def test_status(implication, status):
    assert prove(Query(status, "", "", lambda: implication)).status == status


def test_running_out_of_work_is_unknown():
    (query,) = fan_queries(2, 5, 5)
    assert prove(query, limit=100).status == "unknown"


@pytest.mark.parametrize(("n", "max_degree", "t"), [(4, 3, 2), (4, 2, 2), (4, 3, 3)])
def test_the_worst_degree_is_that_of_a_full_search(n, max_degree, t):
    edges = list(combinations(range(n), 2))
    splits = (
        Split({e: c for e, c in zip(edges, colours, strict=True) if c}, max_degree, t, 1)
        for colours in product(range(t + 1), repeat=len(edges))
    )
    allowed = [
        s.largest_degree for s in splits if s.within_degree_bound() and s.sum_form_gap() <= 1
    ]
    worst = worst_degree(n, max_degree, t, 1)
    assert (worst.degree, worst.settled) == (max(allowed), True)


def test_a_degree_above_the_oracles_bound_is_a_finding():
    worst = worst_degree(5, 4, 2, 1)
    assert Tightness([], [(worst, worst.degree)]).findings == []
    assert "the oracle allows" in Tightness([], [(worst, worst.degree - 1)]).findings[0]
    assert "does not reach" in Tightness([], [(worst._replace(colouring={}), 4)]).doubts[0]
    unsettled = Tightness([], [(worst._replace(settled=False), 4)])
    assert (unsettled.findings, len(unsettled.doubts)) == ([], 1)


def _takes_any_colour(leaf):
    leaf.chosen = z3.If(leaf.goes_on, z3.Int("a_free_colour"), leaf.chosen)


def _goes_past_a_repeat(leaf):
    leaf.goes_on = z3.Not(leaf.at_centre(leaf.chosen))


def _claims_to_end_maximal(leaf):
    maximal = z3.Or(leaf.at_centre(leaf.chosen), leaf._was_chosen(leaf.chosen))
    leaf.ends_a_fan = lambda _: maximal


@pytest.mark.parametrize("spoil", [_takes_any_colour, _goes_past_a_repeat, _claims_to_end_maximal])
def test_the_fan_induction_fails_for_a_wrong_rule_or_a_stronger_claim(spoil, monkeypatch):
    def spoiled(second):
        leaf = Leaf(second)
        spoil(leaf)
        return leaf

    monkeypatch.setattr("edgecolour.ledger.solver.fan_induction.Leaf", spoiled)
    step = fan_induction(2)[1].build()
    failure = [*step.given, step.needed, *step.example, z3.Not(step.conclusion)]
    assert ask(script(failure, "sat")).status == "sat"


def test_ctrl_c_stops_a_search_and_is_not_an_answer():
    code = """
        import os, signal, sys, threading, time
        from edgecolour.cli import main
        from edgecolour.ledger import tightness
        from edgecolour.ledger.solver import interrupts, query
        from edgecolour.cli import lemmas

        signal.signal(signal.SIGINT, signal.default_int_handler)
        lemmas.STATEMENTS = {}
        tightness._QUICK = ()
        # No solver settles whether three cubes add up to 114.
        cubes = "(declare-const x Int) (declare-const y Int) (declare-const z Int)"
        cubes += "(assert (= 114 (+ (* x x x) (* y y y) (* z z z))))"

        def endless():
            threading.Thread(target=interrupt, daemon=True).start()
            query.ask(cubes, limit=0)

        def interrupt():
            while not interrupts._searching:
                time.sleep(0.01)
            time.sleep(0.2)
            os.kill(os.getpid(), signal.SIGINT)

        tightness.smallest_etas = endless
        sys.exit(main(["lemmas"]))
    """
    done = subprocess.run(
        [sys.executable, "-c", textwrap.dedent(code)], capture_output=True, text=True, timeout=300
    )
    assert (done.returncode, done.stdout) == (130, "")
    assert "interrupted" in done.stderr
