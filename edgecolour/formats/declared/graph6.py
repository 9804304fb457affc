"""graph6 and sparse6, one graph on each line, from B. D. McKay's description of the formats.

networkx builds every vertex that a line claims before it reads an edge, so ten bytes can ask
it for gigabytes. These decoders take time and memory in proportion to the line.
"""

import re
from collections.abc import Iterator
from math import isqrt

from edgecolour.formats import limits
from edgecolour.formats.errors import FormatError, quote
from edgecolour.formats.networks.builders import GraphBuilder
from edgecolour.formats.networks.reading import Parsed, Request
from edgecolour.formats.text.decoding import content_lines

LINE = re.compile(r"(?:>>(?:graph6|sparse6)<<)?(:?)([?-~]*+)")
_BITS = {63 + value: f"{value:06b}" for value in range(64)}


def read_graph6(text: str, request: Request) -> Parsed:
    """Read lines of graph6 or sparse6. A leading colon marks the latter."""
    graphs: list[GraphBuilder] = []
    dialects, edges = set(), 0
    for line, content in content_lines(text):
        match = LINE.fullmatch(content)
        if content.startswith(";"):
            raise FormatError(
                "this is incremental sparse6, which is not read; convert it with copyg -s", line
            )
        if not match:
            raise FormatError(f"{quote(content)} is neither graph6 nor sparse6", line)
        if not match[1] and not match[2]:
            continue
        n, data = _size(match[2], line)
        graph = GraphBuilder()
        graph.declare(n, line)
        for u, v in _sparse_edges(n, data, line) if match[1] else _dense_edges(n, data, line):
            graph.add(str(u), str(v), line)
        graphs.append(graph)
        dialects.add("sparse6" if match[1] else "graph6")
        edges += graph.listed
        limits.check_graphs(len(graphs), line)
        limits.check_updates(edges, line)
    return Parsed(graphs, dialect=" and ".join(sorted(dialects)))


def is_code(word: str) -> bool:
    """Return whether a word is a graph of at least three vertices, in either code."""
    match = LINE.fullmatch(word)
    if not match or len(match[2]) < 2 or (match[2][0] == "~" and len(match[2]) < 8):
        return False
    n, data = _size(match[2], 0)
    padding = -(n * (n - 1) // 2) % 6
    dense = 6 * len(data) == n * (n - 1) // 2 + padding
    return bool(match[1]) or (dense and not (ord(word[-1]) - 63) % 2**padding)


def _size(code: str, line: int) -> tuple[int, str]:
    start, end = (2, 8) if code.startswith("~~") else (1, 4) if code.startswith("~") else (0, 1)
    if len(code) < end:
        raise FormatError("the line ends inside its number of vertices", line)
    return int(code[start:end].translate(_BITS), 2), code[end:]


def _dense_edges(n: int, data: str, line: int) -> Iterator[tuple[int, int]]:
    pairs = n * (n - 1) // 2
    if len(data) != (needed := -(-pairs // 6)):
        raise FormatError(
            f"graph6 needs {needed:,} characters for the edges of {n:,} vertices, "
            f"and the line has {len(data):,}",
            line,
        )
    if pairs > limits.MAX_UPDATES:
        ones = sum(data.count(chr(code)) * bits.count("1") for code, bits in _BITS.items())
        limits.check_updates(ones, line)
    for character in re.finditer("[^?]", data):
        for position, bit in enumerate(_BITS[ord(character[0])], 6 * character.start()):
            if bit == "1" and position < pairs:
                # The bits run down the columns of the upper triangle.
                v = (1 + isqrt(1 + 8 * position)) // 2
                yield position - v * (v - 1) // 2, v


def _sparse_edges(n: int, data: str, line: int) -> Iterator[tuple[int, int]]:
    bits, step = data.translate(_BITS), 1 + max(1, (n - 1).bit_length())
    v = 0
    for start in range(0, len(bits) - step + 1, step):
        v += bits[start] == "1"
        x = int(bits[start + 1 : start + step], 2)
        if x >= n or v >= n:
            # Padding fills out the last character only.
            if len(bits) - start > max(6, step):
                raise FormatError(f"an edge leaves the {n:,} vertices that the line declares", line)
            return
        if x > v:
            v = x
        else:
            yield x, v
