"""Plain and timed edge lists."""

from edgecolour.formats.errors import FormatError
from edgecolour.formats.graph import Graph
from edgecolour.formats.reading import Parsed, Request
from edgecolour.formats.text import numbered_lines, whole
from edgecolour.formats.window import Contact, slide


def read_edge_list(text: str, request: Request) -> Parsed:
    """Read rows of ``u v``, ``u v time`` or ``u v weight time``."""
    graph, contacts = Graph(), []
    roles = request.columns.split(",") if request.columns else []
    for number, line in numbered_lines(text):
        if not line or line[0] in "#%":
            continue
        cells = line.replace(",", " ").split()
        if not roles:
            roles = {3: ["u", "v", "time"], 4: ["u", "v", "_", "time"]}.get(len(cells), ["u", "v"])
        if len(cells) != len(roles) or not {"u", "v"} <= set(roles):
            raise FormatError(f"expected the columns {','.join(roles)}", number)
        row = dict(zip(roles, cells, strict=True))
        if request.window is None:
            graph.add(row["u"], row["v"], number)
        elif "time" not in row:
            raise FormatError("--window needs a time column")
        else:
            time = whole(row["time"], "a time", number)
            contacts.append(Contact(time, row["u"], row["v"], number))
    if request.window is not None:
        graph = slide(contacts, whole(request.window, "--window", 0))
    return Parsed([graph], tuple(roles))
