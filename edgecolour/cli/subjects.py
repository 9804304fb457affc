"""What is under test, given the options, and the cases that it can run."""

import argparse
from typing import TextIO

from edgecolour.cli.options import chosen_settings
from edgecolour.cli.own_code import chosen_black_box
from edgecolour.cli.subject_options import (
    BLACK_BOX_OPTIONS,
    DYNAMIC_OPTIONS,
    STATIC_OPTIONS,
    refuse,
)
from edgecolour.harness.graph import LegalGraph
from edgecolour.harness.subject import Subject
from edgecolour.model import Case, InputError
from edgecolour.subjects.lockstep.pair import Pair
from edgecolour.subjects.mutants.catalogue import find_mutant
from edgecolour.subjects.variants.subject import Variant


def chosen_subject(
    arguments: argparse.Namespace, campaign: bool = False, log: TextIO | None = None
) -> Subject:
    """Return what the user put under test, or raise ``InputError`` if it cannot be.

    A black box runs as one layer, and in lockstep under one profile. Both are written
    into ``arguments``, so that every file is then read for them. ``log`` replaces standard error.
    """
    if (arguments.impl, arguments.impl_cmd, arguments.impl_once) == (None, None, None):
        options = BLACK_BOX_OPTIONS + STATIC_OPTIONS + DYNAMIC_OPTIONS
        refuse(arguments, options, "needs --impl or a program")
        if arguments.variant is not None:
            refuse(arguments, ("uncompiled",), "is for fast, which does not run with a variant")
            return Variant.of(arguments.variant, campaign, chosen_settings(arguments))
        if arguments.mutant is not None:
            find_mutant(arguments.mutant)
        return Pair(arguments.mutant, arguments.uncompiled)
    return chosen_black_box(arguments, campaign, log)


def subject_flags(subject: Subject) -> tuple[str, ...]:
    """Return the options that put this subject under test again."""
    words = []
    for name, value in subject.options().items():
        if value:
            words.append(f"--{name.replace('_', '-')}")
            words += [value] if isinstance(value, str) else []
    return tuple(words)


def require_runnable(subject: Subject, case: Case) -> None:
    """Refuse a case that the code under test cannot be given."""
    if case.settings.layer not in subject.layers:
        raise InputError(f"the code under test cannot run the {case.settings.layer} layer")
    if case.planted and not subject.planting:
        raise InputError("the code under test cannot be given planted edges")
    settings = case.settings
    if settings.multigraph and not subject.graphs.multigraph:
        raise InputError("the case is a multigraph, which needs static code and --multigraph")
    if settings.vertices != "all" and not subject.graphs.corners:
        raise InputError("the case has unusual vertices, which needs static code and --corners")
    if not subject.deletions and not all(update.insert for update in case.updates):
        raise InputError("the stream deletes an edge, and the code is tested on insertions only")
    if subject.family != "any":
        graph = LegalGraph(settings, family=subject.family)
        for number, update in enumerate(case.updates, 1):
            if not graph.apply(update):
                raise InputError(f"after update {number:,} the graph is not {subject.family}")
