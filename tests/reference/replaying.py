"""The witnesses, a way to run one, and the cases that are one line shorter."""

from collections import Counter
from dataclasses import replace
from importlib.resources import files

from edgecolour.formats import parse_case
from edgecolour.model import OutsideHypothesis, edge
from edgecolour.reference import build
from edgecolour.reference.recorder import Recorder

#: The cases in ``corpus/probes``, by file name without its suffix.
WITNESSES = {
    file.name.removesuffix(".case"): parse_case(file.read_text(encoding="utf-8"), file.name)
    for file in (files("edgecolour.corpus") / "probes").iterdir()
    if file.name.endswith(".case")
}


def apply(engine, update):
    insert, u, v = update
    return engine.insert(u, v) if insert else engine.delete(u, v)


def replay(case):
    """Return the probes that a case fires. Leaving the hypothesis ends it."""
    recorder = Recorder()
    engine = build(case.settings, case.planted, recorder)
    try:
        for update in case.updates:
            apply(engine, update)
    except OutsideHypothesis:
        pass
    return recorder.probes


def starts_at_rest(case):
    """Return whether a planted split is one that its splitter could have left behind."""
    if not case.planted or case.settings.layer == "colourer":
        return True
    part = build(case.settings, case.planted).part
    if case.settings.layer == "two-splitter":
        return not any(part.violates(u, v) for u, v, _ in case.planted)
    return all(
        2 * (part.estimate(u, v, own) - part.estimate(u, v, other)) <= part.constants.eta
        for u, v, own in case.planted
        for other in range(1, part.t + 1)
    )


def without_illegal_updates(case):
    present = {edge(u, v) for u, v, _ in case.planted}
    degrees = Counter(end for both in present for end in both)
    bound = case.settings.max_degree or case.settings.n
    kept = []
    for update in case.updates:
        insert, u, v = update
        if (edge(u, v) in present) == insert or (insert and bound in (degrees[u], degrees[v])):
            continue
        present ^= {edge(u, v)}
        for end in (u, v):
            degrees[end] += 1 if insert else -1
        kept.append(update)
    return replace(case, updates=tuple(kept))


def single_removals(case):
    """Yield each valid case that lacks one line, and any update that this makes illegal."""
    for field in ("planted", "updates"):
        lines = getattr(case, field)
        for position in range(len(lines)):
            shorter = replace(case, **{field: lines[:position] + lines[position + 1 :]})
            if starts_at_rest(shorter):
                yield without_illegal_updates(shorter)
