"""A colouring of the reference as a picture, for a notebook to show."""

from edgecolour.model import Case, Settings, Update
from edgecolour.reference.colouring import BLANK, Colouring
from edgecolour.reports.drawing.labels import shortened
from edgecolour.reports.drawing.whole_graph import drawing, edges_to_draw
from edgecolour.reports.markdown import printable
from edgecolour.reports.templating import render
from edgecolour.reports.whole_graph_page import PAINTS


def picture(colouring: Colouring) -> str:
    """Return the colouring as SVG. Of a large graph, it shows the part near an uncoloured edge."""
    vertices, colours = colouring.vertices(), colouring.colours()
    number = {vertex: place for place, vertex in enumerate(vertices)}
    updates = tuple(Update(True, number[u], number[v]) for u, v in colours)
    names = tuple(printable(str(vertex)) for vertex in vertices)
    case = Case(Settings.of("full", n=max(1, len(vertices))), (), updates, names)
    in_order = list(colours.values())
    blank = [each[1:] for each, colour in zip(updates, in_order, strict=True) if colour == BLANK]
    shown = edges_to_draw(case, blank)
    return render(
        "colouring.svg",
        "page.css",
        drawing=drawing(case, shown, False, len(str(max(in_order, default=0))), blank),
        colours=in_order,
        names=names,
        paints=PAINTS,
        shortened=shortened,
    )
