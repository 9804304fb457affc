"""The options that choose what is under test."""

import argparse
import os
import secrets
import shlex
import shutil
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from edgecolour.cli.options import chosen_settings, positive_integer, positive_seconds
from edgecolour.harness.subject import Subject
from edgecolour.model import Case, InputError, Settings
from edgecolour.subjects.blackbox import pool
from edgecolour.subjects.blackbox.drivers import Location
from edgecolour.subjects.blackbox.promise import Promise
from edgecolour.subjects.blackbox.session import FIRST_SEED
from edgecolour.subjects.blackbox.setup import DEFAULT_MEGABYTES, DEFAULT_SECONDS
from edgecolour.subjects.blackbox.subject import LEAST_ETA, BlackBox
from edgecolour.subjects.blackbox.terms import SPLITTERS, Terms
from edgecolour.subjects.lockstep.pair import Pair
from edgecolour.subjects.mutants.catalogue import find_mutant

_BLACK_BOX_OPTIONS = (
    "promise",
    "current_degree",
    "randomised",
    "lockstep",
    "time_limit",
    "memory_limit",
    "every_update",
)


def add_subject_options(parser: argparse.ArgumentParser) -> None:
    """Add the options that :func:`chosen_rig` reads."""
    group = parser.add_argument_group("what is under test (default: the reference and fast)")
    target = group.add_mutually_exclusive_group()
    target.add_argument(
        "--impl",
        metavar="FILE.py:NAME",
        help="your class, or your function from edges to colours; MODULE:NAME works too",
    )
    target.add_argument(
        "--impl-cmd", metavar="COMMAND", help="your program, which speaks the line protocol"
    )
    target.add_argument("--mutant", metavar="NAME", help="make a named mistake in the code first")
    group.add_argument(
        "--uncompiled", action="store_true", help="run fast from its source, even if it is compiled"
    )
    group = parser.add_argument_group("with --impl or --impl-cmd")
    group.add_argument(
        "--promise",
        metavar="COLOURS",
        help="the most colours it uses, as in 2D-1 or 1.5D (default: D+1, or (1+eps)D with --eps)",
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


def chosen_subject(arguments: argparse.Namespace, campaign: bool = False) -> Subject:
    """Return what the user put under test, or raise ``InputError`` if it cannot be.

    A black box runs as one layer, and in lockstep under one profile. Both are written
    into ``arguments``, so that every file is then read for them.
    """
    if arguments.impl is None and arguments.impl_cmd is None:
        for name in _BLACK_BOX_OPTIONS:
            if getattr(arguments, name) not in (None, False):
                raise InputError(f"--{name.replace('_', '-')} needs --impl or --impl-cmd")
        if arguments.mutant is not None:
            find_mutant(arguments.mutant)
        return Pair(arguments.mutant, arguments.uncompiled)
    if arguments.uncompiled:
        raise InputError("--uncompiled is for fast, which does not run with your own code")
    chosen = chosen_settings(arguments)
    subject = _black_box(arguments, chosen)
    arguments.layer = subject.terms.layer
    arguments.profile = subject.terms.lockstep or arguments.profile
    if campaign and subject.terms.layer == "splitter" and not subject.terms.lockstep:
        subject = replace(subject, least_eta=min(LEAST_ETA, chosen.get("eta") or LEAST_ETA))
    # Exhaustive search starts afresh for each transition, and reruns would be most of its work.
    return replace(subject, hasty=campaign, reruns=not (campaign and arguments.exhaustive))


def subject_flags(subject: Subject) -> tuple[str, ...]:
    """Return the options that put this subject under test again."""
    if isinstance(subject, BlackBox):
        options = _black_box_options(subject)
    else:
        assert isinstance(subject, Pair)
        options = {"--mutant": subject.mutant, "--uncompiled": subject.uncompiled}
    return tuple(
        word
        for name, value in options.items()
        if value
        for word in ((name, value) if isinstance(value, str) else (name,))
    )


def _black_box_options(subject: BlackBox) -> dict[str, Any]:
    terms, words = subject.terms, subject.location.words
    plain = terms.layer == "colourer" and not terms.eps and terms.promise == Promise()
    implied = terms.layer == "full" or (subject.static and "max_degree" not in subject.parameters)
    return {
        "--impl-cmd": subject.location.program and shlex.join(words),
        "--impl": not subject.location.program and ":".join(words),
        "--layer": (terms.layer != "colourer" or "eta" in subject.parameters) and terms.layer,
        "--promise": not (plain or terms.splits) and str(terms.promise),
        "--eps": terms.eps and str(terms.eps),
        "--current-degree": terms.current_degree and not implied,
        "--randomised": terms.randomised,
        "--lockstep": terms.lockstep is not None,
        "--profile": terms.lockstep,
        "--time-limit": subject.seconds != DEFAULT_SECONDS and str(subject.seconds),
        "--memory-limit": subject.megabytes != DEFAULT_MEGABYTES and str(subject.megabytes),
        "--every-update": subject.every_update,
    }


def subject_summary(subject: Subject) -> dict[str, Any]:
    """Return what a summary must say about a black box."""
    if not isinstance(subject, BlackBox):
        return {}
    pool.close_idle()
    terms = subject.terms if subject.reruns else replace(subject.terms, randomised=True)
    return {"black_box": {"held_to": terms.summary, "checks": list(terms.checks)}}


def _black_box(arguments: argparse.Namespace, chosen: Mapping[str, Any]) -> BlackBox:
    program = arguments.impl is None
    words = _command(arguments.impl_cmd) if program else _target(arguments.impl)
    subject = BlackBox(
        Location(words, program, os.getcwd(), secrets.token_hex(8)),
        seconds=arguments.time_limit or DEFAULT_SECONDS,
        megabytes=arguments.memory_limit or DEFAULT_MEGABYTES,
        every_update=arguments.every_update,
    )
    driver = pool.borrow(subject.location, FIRST_SEED, subject.loading)
    try:
        static, parameters = driver.description["static"], driver.description["parameters"]
        terms = _terms(arguments, chosen, parameters)
        # A function that is told no bound can only be held to the degree that it sees.
        if static and "max_degree" not in parameters and not terms.splits:
            terms = replace(terms, current_degree=True)
        subject = replace(subject, terms=terms, static=static, parameters=tuple(parameters))
        sample = {**chosen, "layer": terms.layer, "profile": terms.lockstep or "paper", "n": 4}
        sample["max_degree"] = None if terms.layer == "full" else 3
        subject.examine(driver, Settings.of(**sample))
    finally:
        driver.child.close()
    return subject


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
    promise = Promise(None, 0) if eps or layer in ("hierarchy", "full") else Promise()
    if arguments.promise is not None:
        promise = Promise.parse(arguments.promise)
    return Terms(
        layer,
        promise,
        arguments.current_degree or layer == "full",
        eps,
        arguments.randomised,
        chosen.get("profile", "paper") if arguments.lockstep else None,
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


def _command(text: str) -> tuple[str, ...]:
    try:
        words = shlex.split(text)
    except ValueError as error:
        raise InputError(f"--impl-cmd cannot be split into words: {error}") from None
    if not words:
        raise InputError("--impl-cmd needs a program to run")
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
