"""Vary a case that once reached something new."""

import random
from dataclasses import replace

from edgecolour.harness.generators.case_builder import UNLIMITED, CaseBuilder
from edgecolour.harness.generators.general.churn import churn
from edgecolour.harness.reach import reach_of
from edgecolour.model import Case, InputError, Update

_NUDGED = ("ell", "a", "steps", "eta", "round_robin", "threshold")


def replay(builder: CaseBuilder, case: Case) -> None:
    """Play a case as it is."""
    builder.effort = UNLIMITED
    stream = builder.start(case.settings, case.planted)
    for update in case.updates:
        stream.play(update)


def vary(builder: CaseBuilder, parent: Case) -> None:
    """Play a case with a few changes, and then go on from where it ends."""
    rng = builder.rng
    settings = parent.settings
    # A planted split is at rest only for its own eta.
    fixed = {*builder.chosen, *(("eta",) if parent.planted else ())}
    names = [name for name in _NUDGED if getattr(settings, name) and name not in fixed]
    if names and settings.profile == "scaled" and rng.random() < 0.5:
        name = rng.choice(names)
        try:
            settings = replace(settings, **{name: getattr(settings, name) + rng.choice((-1, 1))})
        except InputError:
            settings = parent.settings
    planted = list(parent.planted)
    if planted and settings.layer == "colourer":
        for _ in range(min(len(planted), rng.choice((0, 0, 1, 2)))):
            del planted[rng.randrange(len(planted))]
    updates = list(parent.updates)
    for _ in range(rng.randint(1, 4)):
        _edit(rng, updates, settings.n)
    if builder.subject.whole_graphs:
        edited = Case(settings, updates=tuple(each for each in updates if each.insert))
        replay(builder, builder.subject.fitted(edited) or parent)
        return
    stream = builder.start(settings, planted)
    for update in updates:
        stream.play(update)
    stream.cap = min(stream.cap, reach_of(stream.case())["degree"] + 1)
    for update in rng.choices(updates, k=20) if updates else ():
        stream.delete(update.u, update.v)
        stream.insert(*rng.sample(update[1:], 2))
    # Churn soon wears away what was special about a planted start.
    churn(stream, 1 if planted else 10)


def _edit(rng: random.Random, updates: list[Update], n: int) -> None:
    if not updates:
        return
    place = rng.randrange(len(updates))
    insert, u, v = updates[place]
    match rng.randrange(5):
        case 0:
            del updates[place : place + rng.choice((1, 1, 2, 8))]
        case 1:
            updates[place] = Update(insert, v, u)
        case 2:
            updates[place] = Update(insert, u, rng.randrange(n))
        case 3:
            moved = updates.pop(place)
            updates.insert(rng.randint(0, len(updates)), moved)
        case _:
            updates[place + 1 : place + 1] = [Update(not insert, u, v), Update(insert, v, u)]
