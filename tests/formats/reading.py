"""Helpers for the tests of the readers."""

import pytest

from edgecolour.formats import FormatError, load_bytes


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
