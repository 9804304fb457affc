"""Code under test knows vertices by number, and a report names them as the user's file does."""

from itertools import chain
from typing import NamedTuple

from edgecolour.harness.finding import Finding

_MOST_NAMES = 60


class VertexKey(NamedTuple):
    """The name of each vertex number, and a sentence that introduces them."""

    names: dict[int, str]
    sentence: str = ""


def vertex_key(finding: Finding) -> VertexKey:
    """Return the key of a finding. Of a large case, it has the ends of the offending edges."""
    case = finding.case
    used = set(chain.from_iterable(each[1:] for each in case.updates))
    used.update(chain.from_iterable(each[:2] for each in case.planted))
    if all(case.name(vertex) == str(vertex) for vertex in used):
        return VertexKey({})
    sentence = "The code is given numbers for the vertices, which this report calls by name."
    if len(used) > _MOST_NAMES:
        offending = finding.failure.blames[0].violation.edges[: _MOST_NAMES // 2]
        used &= set(chain(*offending, *(each[1:] for each in case.updates[-1:])))
        sentence += " The case file has the rest of the names."
    return VertexKey({vertex: case.name(vertex) for vertex in sorted(used)}, sentence)
