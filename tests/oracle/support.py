"""Small builders for the oracle's tests."""

from dataclasses import asdict

from edgecolour.model import ROOT, Operation, Outcome, Planted, Settings, Update, edge
from edgecolour.oracle import Oracle
from edgecolour.reference import build


def plus(u, v):
    return Update(True, u, v)


def minus(u, v):
    return Update(False, u, v)


def planted(colours):
    return [Planted(u, v, colour) for (u, v), colour in colours.items()]


def start(layer, colours=None, profile="scaled", n=100, **settings):
    """Return an oracle on a planted state."""
    return Oracle(Settings.of(layer, profile, n=n, **settings), planted(colours or {}))


def star(centre, first_leaf, *colours):
    """Return edges from a centre to consecutive leaves."""
    return {edge(centre, first_leaf + index): colour for index, colour in enumerate(colours)}


def lone(update, *writes, chain=None):
    """Return the outcome of one operation on the only part."""
    return Outcome(dict(writes), (Operation(ROOT, *update, writes, chain),))


def counts(oracle):
    """Return the fields of the tally that are not zero."""
    fields = {check: asdict(tally) for check, tally in oracle.tally.items()}
    return {
        f"{check}.{field}": count
        for check in fields
        for field, count in fields[check].items()
        if count
    }


def checked(oracle, action):
    """Return the checks that a passing call counts as checked."""
    before = {check: tally.checked for check, tally in oracle.tally.items()}
    assert action() == []
    return {check for check, tally in oracle.tally.items() if tally.checked > before[check]}


class Run:
    """The reference under an oracle, as a source of true outcomes to corrupt."""

    def __init__(self, layer, updates=(), profile="scaled", n=20, colours=None, **settings):
        settings = Settings.of(layer, profile, n=n, **settings)
        self.engine = build(settings, planted(colours or {}))
        self.oracle = Oracle(settings, planted(colours or {}))
        for update in updates:
            assert self.oracle.observe(update, self.answer(update)) == []

    def answer(self, update):
        return (self.engine.insert if update.insert else self.engine.delete)(update.u, update.v)

    def step(self, update, corrupt=lambda outcome: outcome):
        return self.oracle.observe(update, corrupt(self.answer(update)))

    def audit(self, corrupt=lambda snapshot: None):
        snapshot = self.engine.snapshot()
        return self.oracle.audit(corrupt(snapshot) or snapshot)


def spokes(count):
    return [plus(0, leaf) for leaf in range(1, count + 1)]


def without(unwanted):
    """Return a corruption that drops some operations."""
    return lambda outcome: outcome._replace(
        operations=tuple(each for each in outcome.operations if not unwanted(each))
    )


def adding(*extra):
    """Return a corruption that appends operations."""
    return lambda outcome: outcome._replace(operations=(*outcome.operations, *extra))


def showing(changes):
    """Return a corruption that replaces the visible changes."""
    return lambda outcome: outcome._replace(changes=changes)


def hierarchy(count):
    """Return a star in a hierarchy that splits Δmax = 8 into two leaves of degree 5."""
    return Run("hierarchy", spokes(count), max_degree=8, threshold=8, t2=2, slack="1/4", eta=2)
