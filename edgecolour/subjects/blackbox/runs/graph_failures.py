"""What the failure of static code on one graph shows: the input, the answer, and a better one."""

from dataclasses import replace
from itertools import chain

from edgecolour.model import Violation
from edgecolour.model.outside_code import ANSWER, GIVEN, SIDE, in_order
from edgecolour.model.wording import describe_colours
from edgecolour.subjects.blackbox.drivers.faults import LEGAL
from edgecolour.subjects.blackbox.drivers.programs import program_input
from edgecolour.subjects.blackbox.host.graph_inputs import Question
from edgecolour.subjects.blackbox.judging.judge import Rows
from edgecolour.subjects.blackbox.setup import Setup

_FAIR = "The graph has a colouring within the promise, so the call must return one."

#: The rule of a failure that randomised code shows only after a call on another graph.
LATER_CALL = "later_call"


def argued(violation: Violation, setup: Setup, question: Question, answer: Rows) -> Violation:
    """Return a violation with all that a reader needs to confirm it."""
    argument = tuple(_FAIR if each == LEGAL else each for each in violation.argument)
    if setup.terms.corners and (corner := _corner(question)):
        argument = (f"The graph {corner}. --no-corners leaves such graphs out.", *argument)
    witness = dict(violation.witness)
    if answer:
        witness[ANSWER] = in_order(question.edges, answer)
    return replace(violation, argument=argument, witness=witness)


def on_a_later_call(violation: Violation) -> Violation:
    """Return a violation that says when it shows."""
    when = "A first call on this graph passed. This one came after a call on another graph."
    return replace(
        violation,
        rule=LATER_CALL,
        message=f"{violation.message} Look for state that outlives a call.",
        argument=(when, *violation.argument),
    )


def exchange(
    setup: Setup, question: Question, answer: Rows, earlier: list[Question]
) -> dict[str, tuple[str, ...]]:
    """Return what the code was given and what it answered, as lines of text."""
    given = program_input(question) if setup.location.program else question.source()
    if earlier:
        calls = [line for each in earlier for line in ("# an earlier call", *each.source())]
        given = [*calls, "# the call that fails", *given]
    values = {GIVEN: tuple(given)}
    if answer:
        values[SIDE] = (f"colours: {describe_colours(answer)}",)
    return values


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
