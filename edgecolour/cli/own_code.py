"""From the options that name the user's own code to a black box that runs it."""

import argparse
import os
import secrets
import shlex
import shutil
import sys
from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any, TextIO

from edgecolour.cli.options import chosen_settings
from edgecolour.cli.subject_options import (
    DYNAMIC_OPTIONS,
    STATIC_OPTIONS,
    refuse,
)
from edgecolour.model import InputError, Settings
from edgecolour.model.profiles import SPLITTERS
from edgecolour.subjects.blackbox.drivers.driver import Location
from edgecolour.subjects.blackbox.host.source import Source
from edgecolour.subjects.blackbox.interface import DESCRIPTIONS, with_interface
from edgecolour.subjects.blackbox.judging.promise import USUAL_PROMISE, Promise
from edgecolour.subjects.blackbox.judging.terms import Terms
from edgecolour.subjects.blackbox.setup import DEFAULT_MEGABYTES, DEFAULT_SECONDS, Interface, Limits
from edgecolour.subjects.blackbox.static_subject import StaticColourer
from edgecolour.subjects.blackbox.subject import LEAST_ETA, BlackBox


def chosen_black_box(arguments: argparse.Namespace, campaign: bool, log: TextIO | None) -> BlackBox:
    """Return the user's own code, once it has been loaded and asked what it takes."""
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
        refuse(arguments, ("takes", "lockstep"), "does not go with --impl-once")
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
            refuse(arguments, ("growth",), "is not for a static splitter")
        if once and terms.splits:
            raise InputError("a splitter needs --impl or --impl-cmd")
        sample = {**chosen, "layer": terms.layer, "profile": terms.lockstep or "paper", "n": 4}
        sample["max_degree"] = None if terms.layer == "full" else 3
        if subject.interface.static or once:
            refuse(arguments, DYNAMIC_OPTIONS, "is for dynamic code")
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
    refuse(arguments, STATIC_OPTIONS, cause)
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
