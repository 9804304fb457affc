"""Random graphs as networkx, numpy, scipy and pandas write them."""

import io
import json
import random
import re
from itertools import count

import networkx as nx
import numpy as np
import pandas as pd
import scipy.io
import scipy.sparse
from networkx.algorithms import bipartite

PEOPLE = ["Ann", "Bob", "Cy", "Dee", "Eve", "Fay", "Gus", "Hal", "Ida", "Joe"]
NAMINGS = (
    lambda vertex: vertex,
    lambda vertex: vertex,
    lambda vertex: vertex + 1,
    lambda vertex: f"n{vertex}",
    lambda vertex: PEOPLE[vertex % 10] + "a" * (vertex // 10),
    lambda vertex: chr(ord("a") + vertex % 26) * (1 + vertex // 26),
)


def _weighted(graph, chance):
    draw = chance.choice([lambda: 1, lambda: chance.randint(1, 9), lambda: chance.uniform(0.1, 5)])
    if chance.random() < 0.6:
        for _, _, data in graph.edges(data=True):
            data["weight"] = draw()
    return graph


def random_graph(chance: random.Random, least_edges=2):
    """Return a graph, which may have names and weights."""
    n, seed = chance.choice([3, 4, 5, 6, 8, 12, 30]), chance.randrange(10**9)
    graph = chance.choice(
        [
            *[lambda: nx.gnp_random_graph(n, chance.uniform(0.1, 0.9), seed)] * 4,
            lambda: nx.random_regular_graph(chance.choice([2, 3]), 2 * n, seed),
            lambda: nx.barabasi_albert_graph(n, 1, seed),
            lambda: chance.choice([nx.path_graph, nx.star_graph, nx.complete_graph])(n),
        ]
    )()
    if graph.number_of_edges() < least_edges:
        return random_graph(chance, least_edges)
    return _weighted(nx.relabel_nodes(graph, chance.choice(NAMINGS)), chance)


def random_timetable(chance: random.Random):
    """Return a bipartite graph whose sides are called t0, t1, ... and c0, c1, ..."""
    sizes, density = [chance.choice([3, 4, 5, 7, 20]) for _ in "tc"], chance.uniform(0.2, 0.8)
    teachers, classes = ([f"{k}{i}" for i in range(n)] for k, n in zip("tc", sizes, strict=True))
    graph = nx.empty_graph(teachers + classes)
    graph.add_edges_from((t, c) for t in teachers for c in classes if chance.random() < density)
    return _weighted(graph, chance) if graph.number_of_edges() > 2 else random_timetable(chance)


def _saved(write, *arguments, **options):
    write(*arguments, buffer := io.BytesIO(), **options)
    return buffer.getvalue()


def _savetxt(array, **options):
    np.savetxt(buffer := io.BytesIO(), array, **options)
    return buffer.getvalue()


def _mmwrite(matrix, **options):
    scipy.io.mmwrite(buffer := io.BytesIO(), matrix, **options)
    return buffer.getvalue()


def _ends(graph):
    return np.array(nx.convert_node_labels_to_integers(graph).edges)


def _frame(graph):
    frame = nx.to_pandas_adjacency(graph)
    return frame.astype(int) if (frame % 1 == 0).all(axis=None) else frame


def _biadjacency(graph):
    teachers, classes = ([vertex for vertex in graph if vertex[0] == kind] for kind in "tc")
    cells = bipartite.biadjacency_matrix(graph, teachers, classes).toarray()
    return pd.DataFrame(cells, teachers, classes)


def _lessons(graph):
    numbers = [(int(t[1:]), int(c[1:])) for t, c in graph.edges]
    return pd.DataFrame(numbers, columns=["teacher", "class"])


GRAPH_WRITERS = {
    "edgelist": lambda g: _saved(nx.write_edgelist, g),
    "bare edgelist": lambda g: _saved(nx.write_edgelist, g, data=False),
    "comma edgelist": lambda g: _saved(nx.write_edgelist, g, data=False, delimiter=","),
    "weighted edgelist": lambda g: _saved(nx.write_weighted_edgelist, g),
    "adjlist": lambda g: _saved(nx.write_adjlist, g),
    "comma adjlist": lambda g: _saved(nx.write_adjlist, g, delimiter=","),
    "directed adjlist": lambda g: _saved(nx.write_adjlist, g.to_directed()),
    "multiline adjlist": lambda g: _saved(nx.write_multiline_adjlist, g),
    "gml": lambda g: _saved(nx.write_gml, g),
    "graphml": lambda g: _saved(nx.write_graphml, g),
    "gexf": lambda g: _saved(nx.write_gexf, g),
    "pajek": lambda g: _saved(nx.write_pajek, g),
    "network text": lambda g: "\n".join(nx.generate_network_text(g)),
    "latex": nx.to_latex,
    "node-link": lambda g: json.dumps(nx.node_link_data(g, edges="edges")),
    "adjacency data": lambda g: json.dumps(nx.adjacency_data(g), indent=1),
    "cytoscape": lambda g: json.dumps(nx.cytoscape_data(g)),
    "dot": lambda g: nx.nx_pydot.to_pydot(g).to_string(),
    "edge view": lambda g: repr(g.edges),
    "edge data": lambda g: str(list(g.edges(data=True))),
    "tuples": lambda g: "\n".join(map(str, g.edges)),
    "dict of lists": lambda g: str(nx.to_dict_of_lists(g)),
    "dict of dicts": lambda g: json.dumps(nx.to_dict_of_dicts(g), indent=1),
    "savetxt matrix": lambda g: _savetxt(nx.to_numpy_array(g)),
    "savetxt 0/1": lambda g: _savetxt(nx.to_numpy_array(g, weight=None), fmt="%d", delimiter=","),
    "savetxt triangle": lambda g: _savetxt(np.triu(nx.to_numpy_array(g)), fmt="%g"),
    "savetxt laplacian": lambda g: _savetxt(nx.laplacian_matrix(g).toarray(), fmt="%g"),
    "savetxt incidence": lambda g: _savetxt(nx.incidence_matrix(g).toarray(), fmt="%d"),
    "savetxt edges": lambda g: _savetxt(_ends(g)),
    "savetxt index": lambda g: _savetxt(_ends(g).T, fmt="%d"),
    "printed matrix": lambda g: str(nx.to_numpy_array(g)),
    "printed edges": lambda g: repr(_ends(g)),
    "matrix as lists": lambda g: str(nx.to_numpy_array(g, weight=None, dtype=int).tolist()),
    "mmwrite": lambda g: _mmwrite(nx.to_scipy_sparse_array(g)),
    "mmwrite array": lambda g: _mmwrite(nx.to_numpy_array(g)),
    "mmwrite general": lambda g: _mmwrite(nx.to_numpy_array(g), symmetry="general"),
    "printed sparse": lambda g: str(nx.to_scipy_sparse_array(g)),
    "frame": lambda g: _frame(g).to_csv(),
    "frame, named corner": lambda g: _frame(g).to_csv(index_label="id", sep="\t"),
    "frame, no index": lambda g: _frame(g).to_csv(index=False),
    "frame, no header": lambda g: _frame(g).to_csv(header=False),
    "frame, decimal comma": lambda g: _frame(g).to_csv(sep=";", decimal=","),
    "frame, blanks": lambda g: _frame(g).replace(0, None).to_csv(),
    "frame, booleans": lambda g: (_frame(g) > 0).to_csv(),
    "frame, printed": lambda g: _frame(g).to_string(),
    "frame, as JSON": lambda g: _frame(g).to_json(),
    "edge frame": lambda g: nx.to_pandas_edgelist(g).to_csv(),
    "edge frame, no index": lambda g: nx.to_pandas_edgelist(g).to_csv(index=False),
    "edge frame, no header": lambda g: nx.to_pandas_edgelist(g).to_csv(header=False),
    "edge frame, printed": lambda g: nx.to_pandas_edgelist(g).to_string(),
    "edge frame, as JSON": lambda g: nx.to_pandas_edgelist(g).to_json(),
    "pairs frame": lambda g: pd.DataFrame(list(g.edges)).to_csv(),
    "series of lists": lambda g: pd.Series(nx.to_dict_of_lists(g)).to_csv(),
}
TIMETABLE_WRITERS = {
    "biadjacency": lambda g: _savetxt(_biadjacency(g).to_numpy(), fmt="%g"),
    "biadjacency frame": lambda g: _biadjacency(g).to_csv(),
    "biadjacency, no index": lambda g: _biadjacency(g).to_csv(index=False),
    "biadjacency, default labels": lambda g: pd.DataFrame(_biadjacency(g).to_numpy()).to_csv(),
    "crosstab": lambda g: pd.crosstab(*(_lessons(g)[k] for k in ("teacher", "class"))).to_csv(),
    "lessons": lambda g: _lessons(g).to_csv(index=False),
}


def is_graph(graph, case):
    """Return whether a case has the graph's edges, under its names or its vertices' places."""

    def plain(vertex):
        name = re.sub("^(?:row|left):t?", "t", case.name(vertex))
        name = re.sub("^(?:column|right):c?", "c", name)
        return str(round(float(name))) if "e+" in name else name

    found = {frozenset((plain(u), plain(v))) for _, u, v in case.updates}
    places = [dict(zip(graph, count(first))) for first in (0, 1)]
    bare = {vertex: str(vertex).lstrip("tc") for vertex in graph if graph.degree(vertex)}
    places += [bare] * (len(set(bare.values())) == len(bare))
    return any(
        found == {frozenset((str(names[u]), str(names[v]))) for u, v in graph.edges}
        for names in ({vertex: vertex for vertex in graph}, *places)
    )
