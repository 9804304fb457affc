"""A claim put to z3, and the three questions that it must answer to count as proved."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

import z3

from edgecolour.ledger.solver.interrupts import check, interruptible

#: z3 ships no type information.
Term = Any

#: In z3's own units of work, so that a busy machine gives the same answers as an idle one.
RESOURCE_LIMIT = 200_000_000


class Implication(NamedTuple):
    """Hypotheses, a conclusion, and a weaker stand-in for one of the hypotheses.

    Attributes:
        given: The hypotheses that every question keeps.
        needed: The hypothesis that is put to the test.
        weaker: What replaces ``needed``. The conclusion must then fail.
        example: Where to look in the two questions that seek values. The claim does not use it.
    """

    given: list[Term]
    needed: Term
    weaker: Term
    conclusion: Term
    example: tuple[Term, ...] = ()


@dataclass(frozen=True)
class Query:
    """One claim.

    Attributes:
        weakening: What ``weaker`` gives up, in words.
        scope: The values that the proof covers.
        bounded: The scope stops at some size, and says nothing beyond it.
    """

    name: str
    claim: str
    weakening: str
    build: Callable[[], Implication]
    scope: str = "all values"
    bounded: bool = False

    @interruptible
    def scripts(self) -> dict[str, str]:
        """Return the three questions as SMT-LIB, with the answer each should get."""
        given, needed, weaker, conclusion, example = self.build()
        return {
            "claim": script([*given, needed, z3.Not(conclusion)], "unsat"),
            "hypotheses": script([*given, needed, *example], "sat"),
            "weakened": script([*given, weaker, *example, z3.Not(conclusion)], "sat"),
        }


class Answer(NamedTuple):
    """``sat``, ``unsat`` or ``unknown``, with the model's values if there is one."""

    status: str
    values: dict[str, str]


@dataclass(frozen=True)
class Proof:
    """z3's answers to the three questions of a query."""

    query: Query
    claim: Answer
    hypotheses: Answer
    weakened: Answer

    @property
    def status(self) -> str:
        """Return ``proved``, or what went wrong."""
        if self.claim.status == "sat":
            return "false"
        if "unknown" in (self.claim.status, self.hypotheses.status, self.weakened.status):
            return "unknown"
        if self.hypotheses.status == "unsat":
            return "vacuous"
        return "proved" if self.weakened.status == "sat" else "insensitive"


def _standard(term: Term, done: dict[int, Term]) -> Term:
    """Rewrite what z3 accepts and SMT-LIB does not: and, or and + with fewer than two operands."""
    if term.get_id() not in done:
        result = term
        if z3.is_app(term):
            operands = [_standard(each, done) for each in term.children()]
            if len(operands) < 2 and (z3.is_and(term) or z3.is_or(term) or z3.is_add(term)):
                result = operands[0] if operands else z3.BoolVal(z3.is_and(term))
            elif operands:
                result = term.decl()(*operands)
        done[term.get_id()] = result
    return done[term.get_id()]


def script(assertions: Iterable[Term], expected: str) -> str:
    """Return an SMT-LIB script that asks whether the assertions can all hold."""
    solver, terms, done = z3.Solver(), list(assertions), dict[int, Term]()
    solver.add(*(_standard(each, done) for each in terms))
    body = solver.sexpr()
    return f"(set-info :status {expected})\n(set-logic ALL)\n{body}(check-sat)\n"


@interruptible
def ask(text: str, limit: int = RESOURCE_LIMIT) -> Answer:
    """Answer a script. A fresh context keeps the answer independent of earlier questions."""
    solver = z3.Solver(ctx=z3.Context())
    solver.set("rlimit", limit)
    solver.add(z3.parse_smt2_string(text, ctx=solver.ctx))
    status = check(solver)
    if status != "sat":
        return Answer(status, {})
    model = solver.model()
    values = {name.name(): str(model[name]) for name in model.decls() if name.arity() == 0}
    return Answer(status, dict(sorted(values.items())))


@cache
def prove(query: Query, limit: int = RESOURCE_LIMIT) -> Proof:
    """Put all three questions."""
    return Proof(query, **{part: ask(text, limit) for part, text in query.scripts().items()})


def query(
    claim: str, weakening: str, scope: str = "all values"
) -> Callable[[Callable[[], Implication]], Query]:
    """Turn a function that builds an implication into a query named after it."""

    def wrap(build: Callable[[], Implication]) -> Query:
        return Query(build.__name__.replace("_", "-"), claim, weakening, build, scope)

    return wrap


def within(value: Term, bound: Term) -> Term:
    """Return |value| ≤ bound."""
    return z3.And(value <= bound, -value <= bound)


def positive_part(value: Term) -> Term:
    """Return max(value, 0)."""
    return z3.If(value > 0, value, 0)
