"""A case of the ``hierarchy`` or ``full`` layer, seen from one of its parts."""

from collections import defaultdict
from collections.abc import Callable
from contextlib import suppress
from dataclasses import asdict, replace
from typing import Any

from edgecolour.harness.worker import Line
from edgecolour.model import Address, Case, InputError, Outcome, Settings, Update
from edgecolour.subjects.lockstep.session import SIDES

_MOST_PARTS = 8


def projections(case: Case, start: Callable[..., Any], line: Line) -> list[Case]:
    """Return a case of a simpler layer for each part that may have caused the failure."""
    session = start(case.settings, case.planted)
    streams: defaultdict[Address, list[Update]] = defaultdict(list)
    suspects: list[Address] = []
    leaves: set[Address] = set()
    for update in case.updates:
        if session.over:
            break
        line.beat()
        session.apply(update)
        answers = (session.answers.get(side) for side in SIDES)
        if outcome := next((each for each in answers if isinstance(each, Outcome)), None):
            suspects = [operation.address for operation in outcome.operations]
            for operation in outcome.operations:
                streams[operation.address].append(Update(operation.insert, *operation[2:4]))
                if operation.chain:
                    leaves.add(operation.address)
    failure = session.finish().failure
    if failure is None or "reference" not in session.engines:
        return []
    blamed = [each.violation.address for each in failure.blames if each.violation.address]
    parts = {part.address: part for part in session.engines["reference"].parts()}
    cases = []
    for address in list(dict.fromkeys(blamed + suspects))[:_MOST_PARTS]:
        if address in parts and address in streams:
            for settings in _settings_of(case.settings, parts[address], address not in leaves):
                cases.append(replace(case, settings=settings, updates=tuple(streams[address])))
    return cases


def _settings_of(whole: Settings, part: Any, splits: bool) -> list[Settings]:
    """Return the settings under which a part runs alone, and as a hierarchy if it heads one."""
    inherited = asdict(whole) | {"max_degree": part.constants.max_degree}
    choices = [inherited | {"layer": "colourer"}]
    if splits:
        own = {"layer": "splitter", "t": part.constants.t, "eta": part.constants.eta}
        choices = [inherited | own]
    if whole.layer == "full" and not part.address[1]:
        choices.append(inherited | {"layer": "hierarchy"})
    settings = []
    for values in choices:
        with suppress(InputError):
            settings.append(Settings.of(**values))
    return settings
