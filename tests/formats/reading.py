"""Helpers for the tests of the readers."""

import os
from pathlib import Path

import pytest

from edgecolour.formats import FormatError, Network, load_bytes

#: Each file's format, then its vertices, edges, maximum degree, loops and repeats.
PUBLISHED = [
    ("CollegeMsg.txt", "edges", (1899, 13838, 255, 0, 45997)),
    ("soc-sign-bitcoinalpha.csv.gz", "csv", (3783, 14124, 511, 0, 10062)),
    ("out.sociopatterns-infectious", "konect", (410, 2765, 50, 0, 14533)),
    ("munmun_digg.undo.0.1.seq", "seq", (30360, 85155, 283, 0, 0)),
    ("myciel3.col", "dimacs", (11, 20, 5, 0, 0)),
    ("queen5_5.col", "dimacs", (25, 160, 16, 0, 160)),
    ("le450_15b.col", "dimacs", (450, 8169, 94, 0, 0)),
    ("12snarksForTest.s6", "sparse6", (12 * 30, 12 * 45, 3, 0, 0)),
    ("jagmesh7.mtx", "mtx", (1138, 3156, 6, 1138, 0)),
    ("4elt.graph", "metis", (15606, 45878, 10, 0, 0)),
    ("power.gml", "gml", (4941, 6594, 19, 0, 0)),
    ("Kdl.graphml", "graphml", (754, 895, 7, 0, 4)),
    ("euroroad.net", "pajek", (1178, 1417, 10, 0, 52)),
]


def published(name):
    """Return the path of a published data set, which is not part of the project."""
    if not os.environ.get("EDGECOLOUR_DATA"):
        pytest.skip("set EDGECOLOUR_DATA to a folder of the data sets in docs/formats.md")
    return Path(os.environ["EDGECOLOUR_DATA"], name)


def read(data, name="input", settings=None, **options):
    return load_bytes(data.encode() if isinstance(data, str) else data, name, settings, **options)


def networks(data):
    return [Network.of(case) for case in read(data).cases]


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
