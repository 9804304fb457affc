"""How large a case is in each dimension. A pass says nothing about larger ones."""

from collections import defaultdict

from edgecolour.model import Case

#: The keys of ``reached`` in a summary, and how its text names them.
DIMENSIONS = {
    "vertices": "{:,} vertices",
    "vertex_number": "vertex number {:,}",
    "degree": "degree {:,}",
    "edges": "{:,} edges",
    "path": "a two-coloured path of {:,} edges",
    "fan": "a fan of {:,} leaves",
    "updates": "a stream of {:,} updates",
    "swing": "a fall of {:,} in the maximum degree",
    "drained": "a fall of {:,} in the number of edges",
}

#: The constants that are reported too, from cases under the ``scaled`` profile.
CONSTANTS = ("ell", "a", "steps", "t", "eta")


def reach_of(case: Case) -> dict[str, int]:
    """Return the dimensions that the case alone decides. Paths and fans depend on the colours."""
    degrees: defaultdict[int, int] = defaultdict(int)
    # How many vertices have more edges than each number. So its length is the maximum degree.
    above: list[int] = []
    edges = most_edges = most_degree = swing = drained = 0
    for insert, u, v in (*((True, u, v) for u, v, _ in case.planted), *case.updates):
        for end in (u, v):
            degree = degrees[end]
            if not insert:
                degrees[end] = degree - 1
                above[degree - 1] -= 1
                if not above[-1]:
                    above.pop()
                    swing = max(swing, most_degree - len(above))
            elif degree < len(above):
                degrees[end] = degree + 1
                above[degree] += 1
            else:
                degrees[end] = degree + 1
                above.append(1)
                most_degree = max(most_degree, degree + 1)
        edges += 1 if insert else -1
        if edges > most_edges:
            most_edges = edges
        elif most_edges - edges > drained:
            drained = most_edges - edges
    settings = case.settings
    constants = {name: getattr(settings, name) or 0 for name in CONSTANTS}
    return {
        "vertices": len(degrees),
        "vertex_number": max(degrees, default=0),
        "degree": most_degree,
        "edges": most_edges,
        "updates": len(case.updates),
        "swing": swing,
        "drained": drained,
    } | (constants if settings.profile == "scaled" else {})
