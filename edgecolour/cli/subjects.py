"""The options that choose what is under test."""

import argparse
import os
import secrets
import shlex
import shutil
import sys
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any, TextIO

from edgecolour.cli.options import chosen_settings, positive_integer, positive_seconds
from edgecolour.harness.families import FAMILIES
from edgecolour.harness.graph import LegalGraph
from edgecolour.harness.subject import Subject
from edgecolour.model import Case, InputError, Settings
from edgecolour.subjects.blackbox.drivers.driver import Location
from edgecolour.subjects.blackbox.host.graph_inputs import KINDS
from edgecolour.subjects.blackbox.host.source import Source
from edgecolour.subjects.blackbox.interface import DESCRIPTIONS, with_interface
from edgecolour.subjects.blackbox.judging.promise import USUAL_PROMISE, Promise
from edgecolour.subjects.blackbox.judging.terms import SPLITTERS, Terms
from edgecolour.subjects.blackbox.setup import DEFAULT_MEGABYTES, DEFAULT_SECONDS, Interface, Limits
from edgecolour.subjects.blackbox.static_subject import StaticColourer
from edgecolour.subjects.blackbox.subject import LEAST_ETA, BlackBox
from edgecolour.subjects.lockstep.pair import Pair
from edgecolour.subjects.mutants.catalogue import find_mutant
from edgecolour.subjects.variants.subject import Variant

_BLACK_BOX_OPTIONS = (
    "promise",
    "current_degree",
    "randomised",
    "lockstep",
    "time_limit",
    "memory_limit",
    "every_update",
    "graphs",
    "first_colour",
    "growth",
)
_STATIC_OPTIONS = ("takes", "multigraph", "corners")
_DYNAMIC_OPTIONS = ("no_deletions", "recourse")

_LARGEST_POWER = 10


def add_subject_options(parser: argparse.ArgumentParser) -> None:
    """Add the options that :func:`chosen_subject` reads."""
    group = parser.add_argument_group("what is under test (default: the reference and fast)")
    # Only check_colourer sets this.
    parser.set_defaults(fork_server="")
    target = group.add_mutually_exclusive_group()
    target.add_argument(
        "--impl",
        metavar="FILE.py:NAME",
        help="your function from a graph to colours, or your class; MODULE:NAME works too",
    )
    target.add_argument(
        "--impl-once",
        metavar="COMMAND",
        help="your program, which reads one graph and prints its colours",
    )
    target.add_argument(
        "--impl-cmd", metavar="COMMAND", help="your program, which speaks the line protocol"
    )
    target.add_argument(
        "--variant",
        metavar="FILE.py",
        help="the reference, with the file's functions in place of those of the same names",
    )
    target.add_argument("--mutant", metavar="NAME", help="make a named mistake in the code first")
    group.add_argument(
        "--uncompiled", action="store_true", help="run fast from its source, even if it is compiled"
    )
    group = parser.add_argument_group("with your own code")
    group.add_argument(
        "--promise",
        metavar="COLOURS",
        help="the most colours it uses, as in D, 2D-1, 1.5D, D+M or 3D/2 "
        "(default: D+1, or (1+eps)D with --eps, or D+M with --multigraph)",
    )
    group.add_argument(
        "--first-colour",
        "--first-color",
        type=int,
        metavar="N",
        help="the K promised colours are the whole numbers N to N+K-1",
    )
    group.add_argument(
        "--graphs", choices=FAMILIES, help="the graphs that it must handle (default: any)"
    )
    group.add_argument(
        "--takes", choices=KINDS, help="what your function is given (default: tell by itself)"
    )
    group.add_argument(
        "--multigraph",
        action="store_true",
        help="static code takes parallel edges; M in a promise is the most between two vertices",
    )
    group.add_argument(
        "--corners",
        action=argparse.BooleanOptionalAction,
        help="give static code graphs with no edges, isolated vertices, gaps and names "
        "(default: yes, unless it takes a list of edges)",
    )
    group.add_argument(
        "--recourse",
        metavar="LIMIT",
        help="the most other edges that one update recolours: a number, or a formula such as 2D",
    )
    group.add_argument(
        "--growth",
        type=_power,
        metavar="POWER",
        help="its total time grows at most as this power of the number of edges or updates",
    )
    group.add_argument(
        "--no-deletions",
        action="store_true",
        help="only insert edges (default for a class with no delete method)",
    )
    group.add_argument(
        "--current-degree",
        action="store_true",
        help="D is the graph's maximum degree at each moment, not the max_degree it was given",
    )
    group.add_argument(
        "--randomised", "--randomized", action="store_true", help="a rerun may give other colours"
    )
    group.add_argument(
        "--lockstep",
        action="store_true",
        help="every colour must be the reference's, under --profile (default: paper)",
    )
    group.add_argument(
        "--time-limit",
        type=positive_seconds,
        metavar="SECONDS",
        help=f"for one call, per thousand edges (default: {DEFAULT_SECONDS:g})",
    )
    group.add_argument(
        "--memory-limit",
        type=positive_integer,
        metavar="MB",
        help=f"beyond what loading it takes (default: {DEFAULT_MEGABYTES})",
    )
    group.add_argument(
        "--every-update",
        action="store_true",
        help="read the colouring after every update, however large the graph",
    )


def _power(text: str) -> float:
    with suppress(ValueError):
        if 1 <= float(text) <= _LARGEST_POWER:
            return float(text)
    raise argparse.ArgumentTypeError(f"needs a number from 1 to {_LARGEST_POWER}, not {text!r}")


def chosen_subject(
    arguments: argparse.Namespace, campaign: bool = False, log: TextIO | None = None
) -> Subject:
    """Return what the user put under test, or raise ``InputError`` if it cannot be.

    A black box runs as one layer, and in lockstep under one profile. Both are written
    into ``arguments``, so that every file is then read for them. ``log`` replaces standard error.
    """
    if (arguments.impl, arguments.impl_cmd, arguments.impl_once) == (None, None, None):
        options = _BLACK_BOX_OPTIONS + _STATIC_OPTIONS + _DYNAMIC_OPTIONS
        _refuse(arguments, options, "needs --impl or a program")
        if arguments.variant is not None:
            _refuse(arguments, ("uncompiled",), "is for fast, which does not run with a variant")
            return Variant.of(arguments.variant, campaign, chosen_settings(arguments))
        if arguments.mutant is not None:
            find_mutant(arguments.mutant)
        return Pair(arguments.mutant, arguments.uncompiled)
    if arguments.uncompiled:
        raise InputError("--uncompiled is for fast, which does not run with your own code")
    chosen = chosen_settings(arguments)
    for name in chosen.keys() & {"multigraph", "vertices"}:
        raise InputError(f"{name} is for case files to set: give --multigraph or --corners")
    subject = _black_box(arguments, chosen)
    for sentence in _how_it_is_called(subject, arguments):
        print(sentence, file=log or sys.stderr)
    if campaign and "seed" in subject.interface.parameters:
        subject = replace(subject, seed=arguments.seed % 2**31)
    arguments.layer = subject.terms.layer
    arguments.profile = subject.terms.lockstep or arguments.profile
    if campaign and subject.terms.layer == "splitter" and not subject.terms.lockstep:
        subject = replace(subject, least_eta=min(LEAST_ETA, chosen.get("eta") or LEAST_ETA))
    # Exhaustive search starts afresh for each transition, and reruns would be most of its work.
    return replace(subject, in_campaign=campaign, reruns=not (campaign and arguments.exhaustive))


def subject_flags(subject: Subject) -> tuple[str, ...]:
    """Return the options that put this subject under test again."""
    words = []
    for name, value in subject.options().items():
        if value:
            words.append(f"--{name.replace('_', '-')}")
            words += [value] if isinstance(value, str) else []
    return tuple(words)


def _how_it_is_called(subject: BlackBox, arguments: argparse.Namespace) -> Iterator[str]:
    """Yield what we worked out for ourselves, so that the user can see a wrong guess."""
    interface = subject.interface
    if subject.whole_graphs and not subject.location.program:
        yield f"It is given {DESCRIPTIONS[interface.takes]}, as {interface.told_by}."
    if interface.renamed:
        pairs = (f"{ours} as {theirs}" for theirs, ours in interface.renamed)
        yield f"It is given {' and '.join(pairs)}."
    if not subject.deletions and not arguments.no_deletions:
        yield "It has no method delete or remove_edge, so it is given insertions only."


def _refuse(arguments: argparse.Namespace, names: tuple[str, ...], cause: str) -> None:
    for name in names:
        value = getattr(arguments, name)
        if value is not None and (value is not False or name == "corners"):
            negation = "no-" if value is False else ""
            raise InputError(f"--{negation}{name.replace('_', '-')} {cause}")


def _black_box(arguments: argparse.Namespace, chosen: Mapping[str, Any]) -> BlackBox:
    words: tuple[str, ...]
    if arguments.impl is not None:
        words = _target(arguments.impl)
    elif arguments.impl_cmd is not None:
        words = _command(arguments.impl_cmd, "--impl-cmd")
    else:
        words = _command(arguments.impl_once, "--impl-once")
    once = arguments.impl_once is not None
    if once:
        _refuse(arguments, ("takes", "lockstep"), "does not go with --impl-once")
    location = Location(words, arguments.impl is None, os.getcwd(), secrets.token_hex(8), once)
    subject = BlackBox(
        location._replace(fork_server=arguments.fork_server),
        limits=Limits(
            arguments.time_limit or DEFAULT_SECONDS, arguments.memory_limit or DEFAULT_MEGABYTES
        ),
        # The recourse of an update shows only if the colours are read before and after it.
        every_update=arguments.every_update or arguments.recourse is not None,
    )
    driver = subject.code.borrow(subject.launch())
    try:
        subject = _described(subject, arguments, chosen, driver.description)
        if "source" in driver.description:
            subject = replace(subject, source=Source.from_json(driver.description["source"]))
        terms = subject.terms
        if subject.interface.static and terms.splits:
            _refuse(arguments, ("growth",), "is not for a static splitter")
        if once and terms.splits:
            raise InputError("a splitter needs --impl or --impl-cmd")
        sample = {**chosen, "layer": terms.layer, "profile": terms.lockstep or "paper", "n": 4}
        sample["max_degree"] = None if terms.layer == "full" else 3
        if subject.interface.static or once:
            _refuse(arguments, _DYNAMIC_OPTIONS, "is for dynamic code")
        if not subject.examine(driver, Settings.of(**sample)):
            subject = replace(subject, terms=replace(terms, deletions=False))
    except BaseException:
        driver.close()
        raise
    if subject.interface.static and not (terms.splits or terms.lockstep):
        # An import may be slow, so the trial calls use this one.
        subject.code.give_back(driver, failed=False)
        return _static(subject, arguments, driver.description)
    driver.close()
    cause = "is for static code that colours a whole graph"
    _refuse(arguments, _STATIC_OPTIONS, cause)
    if terms.graphs == "complete":
        raise InputError(f"--graphs complete {cause}")
    return subject


def _described(
    subject: BlackBox,
    arguments: argparse.Namespace,
    chosen: Mapping[str, Any],
    description: Mapping[str, Any],
) -> BlackBox:
    static, parameters = description["static"], description["parameters"]
    terms = _terms(arguments, chosen, parameters)
    # A function that is told no bound can only be held to the degree that it sees.
    if static and "max_degree" not in parameters and not terms.splits:
        terms = replace(terms, current_degree=True)
    renamed = tuple(description.get("renamed", {}).items())
    interface = Interface(static, tuple(parameters), renamed=renamed)
    return replace(subject, terms=terms, interface=interface)


def _static(
    subject: BlackBox, arguments: argparse.Namespace, description: Mapping[str, Any]
) -> StaticColourer:
    try:
        static = with_interface(
            StaticColourer(**vars(subject)),
            arguments.takes,
            description.get("graph", ""),
            description.get("annotation", ""),
        )
    finally:
        subject.code.close()
    usual = static.location.program or static.interface.takes != "edges"
    corners = usual if arguments.corners is None else arguments.corners
    return replace(static, terms=replace(static.terms, corners=corners))


def _terms(
    arguments: argparse.Namespace, chosen: Mapping[str, Any], parameters: list[str]
) -> Terms:
    guess = "colourer"
    if "eta" in parameters:
        guess = "splitter" if "t" in parameters else "two-splitter"
    layer, eps = chosen.get("layer", guess), chosen.get("eps")
    if layer in SPLITTERS and (arguments.promise is not None or arguments.current_degree):
        raise InputError("a splitter promises its invariant: drop --promise and --current-degree")
    if arguments.lockstep and arguments.randomised:
        raise InputError("--lockstep fixes every colour: drop --randomised")
    if arguments.lockstep and arguments.growth:
        raise InputError("the reference is too slow for the sizes of --growth: drop --lockstep")
    if arguments.first_colour is not None and (layer in SPLITTERS or arguments.lockstep):
        raise InputError("a splitter, and code in lockstep, count from 1: drop --first-colour")
    promise = USUAL_PROMISE[arguments.multigraph]
    if eps or layer in ("hierarchy", "full"):
        promise = Promise(None, 0)
    if arguments.promise is not None:
        promise = Promise.parse(arguments.promise)
    return Terms(
        layer,
        promise,
        arguments.current_degree or layer == "full",
        eps,
        arguments.randomised,
        chosen.get("profile", "paper") if arguments.lockstep else None,
        arguments.graphs or "any",
        arguments.multigraph,
        arguments.first_colour,
        deletions=not arguments.no_deletions,
        recourse=None if arguments.recourse is None else Promise.parse_recourse(arguments.recourse),
        growth=arguments.growth,
    )


def _target(text: str) -> tuple[str, str]:
    place, _, name = text.rpartition(":")
    if not place or not all(word.isidentifier() for word in name.split(".")):
        raise InputError(f"--impl needs FILE.py:NAME or MODULE:NAME, not {text!r}")
    if not place.endswith(".py") and all(word.isidentifier() for word in place.split(".")):
        return place, name
    path = Path(os.path.abspath(os.path.expanduser(place)))
    if not path.is_file():
        raise InputError(
            f"--impl: {place} {'is not a file' if path.exists() else 'does not exist'}"
        )
    return str(path), name


def _command(text: str, option: str) -> tuple[str, ...]:
    try:
        words = shlex.split(text)
    except ValueError as error:
        raise InputError(f"{option} cannot be split into words: {error}") from None
    if not words:
        raise InputError(f"{option} needs a program to run")
    if os.sep not in words[0] and os.path.isfile(words[0]) and not shutil.which(words[0]):
        raise InputError(f"{words[0]} is not on the PATH: write ./{words[0]}")
    # With whole paths, the replay command of a finding works from any folder.
    first = os.path.abspath(os.path.expanduser(words[0])) if os.sep in words[0] else words[0]
    return first, *(
        os.path.abspath(word) if "." in word and os.path.isfile(word) else word
        for word in words[1:]
    )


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
