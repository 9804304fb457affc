"""What the failure of static code on one graph shows: the input, the answer, and a better one."""

from dataclasses import replace
from itertools import chain

from edgecolour.model import Violation
from edgecolour.model.outside_code import ANSWER, GIVEN, MOST_EDGES_SHOWN, SIDE, in_order
from edgecolour.model.wording import describe_colours
from edgecolour.subjects.blackbox.callers import program_input
from edgecolour.subjects.blackbox.fairness import with_better_colouring
from edgecolour.subjects.blackbox.faults import LEGAL
from edgecolour.subjects.blackbox.graph_inputs import Question
from edgecolour.subjects.blackbox.setup import Setup

_FAIR = "The graph has a colouring within the promise, so the call must return one."

#: Each edge that the code coloured, with its colour.
Rows = list[tuple[tuple[int, int], int]]


def argued(
    violation: Violation, setup: Setup, question: Question, answer: Rows, palette: int
) -> Violation:
    """Return a violation with all that a reader needs to confirm it."""
    argument = tuple(_FAIR if each == LEGAL else each for each in violation.argument)
    if setup.corners and (corner := _corner(question)):
        argument = (f"The graph {corner}. --no-corners leaves such graphs out.", *argument)
    witness = dict(violation.witness)
    if answer and len(question.edges) <= MOST_EDGES_SHOWN:
        witness[ANSWER] = in_order(question.edges, answer)
    violation = replace(violation, argument=argument, witness=witness)
    return with_better_colouring(violation, question.edges, palette, setup.terms.first_colour)


def exchange(
    setup: Setup, question: Question, answer: Rows, printed: tuple[str, ...]
) -> dict[str, tuple[str, ...]]:
    """Return what the code was given, what it answered and what it printed, as lines of text."""
    values = {}
    if len(question.edges) <= MOST_EDGES_SHOWN:
        program = setup.location.program
        values[GIVEN] = tuple(program_input(question) if program else question.source())
    if answer:
        values[SIDE] = (f"colours: {describe_colours(answer)}",)
    return values | ({f"{SIDE} printed": printed} if printed else {})


def _corner(question: Question) -> str:
    if not question.edges:
        return "has no edges" if question.vertices else "has no vertices"
    if question.named:
        return f"has text for names: <{question.edges[0][0]}> is 'v{question.edges[0][0]}'"
    if question.vertices[-1] >= len(question.vertices):
        return "has a gap in its numbering"
    if len(set(chain.from_iterable(question.edges))) < len(question.vertices):
        return "has an isolated vertex"
    return ""
