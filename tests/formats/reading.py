"""Helpers for the tests of the readers."""

import os
from pathlib import Path

import pytest

from edgecolour.formats import FormatError, load_bytes


def published(name):
    """Return the path of a published data set, which is not part of the project."""
    if not os.environ.get("EDGECOLOUR_DATA"):
        pytest.skip("set EDGECOLOUR_DATA to a folder of the data sets in docs/formats.md")
    return Path(os.environ["EDGECOLOUR_DATA"], name)


def read(data, name="input", settings=None, **options):
    return load_bytes(data.encode() if isinstance(data, str) else data, name, settings, **options)


def spelled(case):
    """Return a case's updates under the user's names."""
    return [("+" if insert else "-", case.name(u), case.name(v)) for insert, u, v in case.updates]


def stream(data, name="input", **options):
    """Return a file's updates as one line, such as "+a/b -a/b"."""
    (case,) = read(data, name, **options).cases
    return " ".join(f"{sign}{u}/{v}" for sign, u, v in spelled(case))


def refusal(data, name="input", settings=None, **options):
    with pytest.raises(FormatError) as caught:
        read(data, name, settings, **options)
    return str(caught.value)
