"""The text of some variants, valid and not."""

from pathlib import Path

EXAMPLES = Path(__file__).parents[3] / "examples" / "variants"

HEAD = """\
from edgecolour import reference
from edgecolour.reference import Fan, FanEnd
"""

#: Maximal fans that are not consistent: they go on although a leaf shares a colour with the centre.
PLAIN_FANS = """
def _fan(colouring, centre, leaf, reserved):
    leaves, chosen = [leaf], []
    while True:
        colour = max(set(colouring.available(leaves[-1])) - {reserved}, default=reserved)
        end = None
        if colouring.is_available(centre, colour):
            end = FanEnd.FREE
        elif colour in chosen:
            end = FanEnd.REPEAT
        elif colour == reserved:
            end = FanEnd.RESERVED
        chosen.append(colour)
        if end:
            return Fan(centre, leaves, chosen, end)
        leaves.append(colouring.across(centre)[colour])

def first_fan(colouring, centre, first_leaf):
    return _fan(colouring, centre, first_leaf, None)

def second_fan(colouring, centre, first_leaf, reserved):
    return _fan(colouring, centre, first_leaf, reserved)
"""

VALID = {
    "plain fans": PLAIN_FANS,
    "last points first": "def extension_points(c, w, path, ell): return range(ell, 0, -1)",
    "any offence blocks": "def is_blocked(processes, levels, a): return any(levels)",
    "last colour on a tie": """
def choose_colour(splitter, u, v):
    return min(range(splitter.t, 0, -1), key=lambda colour: splitter.estimate(u, v, colour))
""",
    "repair above eta": "def is_violation(difference, eta): return difference > eta",
    "repair from a quarter of eta": "def is_violation(gain, eta): return 4 * gain >= eta",
}

#: Each with the statement that it breaks, and some words of the argument.
INVALID = {
    "no fan": ("def first_fan(c, u, v): return [v]", "lma:fan1", "is given as"),
    "not maximal": (
        "def first_fan(c, u, v): return Fan(u, [v], [min(c.available(v))], FanEnd.FREE)",
        "lma:fan1",
        "not maximal",
    ),
    "wrong end": (
        "def first_fan(*given): return reference.first_fan(*given)._replace(end=FanEnd.REPEAT)",
        "lma:fan1",
        "but says",
    ),
    "a new fan each time": (
        """
import itertools
_turns = itertools.cycle((min, max))
def first_fan(c, u, v):
    if common := set(c.available(u)) & set(c.available(v)):
        return Fan(u, [v], [next(_turns)(common)], FanEnd.FREE)
    return reference.first_fan(c, u, v)
""",
        "lma:fan1",
        "unique",
    ),
    "nothing reserved": (
        "def second_fan(c, u, v, reserved): return reference.first_fan(c, u, v)",
        "lma:fan2",
        "previous path",
    ),
    "a point too far": (
        "def extension_points(c, w, path, ell): return range(1, ell + 2)",
        "lma:fuse",
        "from 1 to",
    ),
    "no point": ("def extension_points(c, w, path, ell): return []", "lma:fuse", "never offered"),
    "always blocked": ("def is_blocked(*given): return True", "lma:fuse", "no blocked process"),
    "never blocked": ("def is_blocked(*given): return False", "lma:fuse", "The set for edge"),
    "no such colour": ("def choose_colour(*given): return 0", "lma:invHolds", "chooses 0"),
    "always colour 1": ("def choose_colour(*given): return 1", "lma:goodflip", "gains"),
    "never repairs": ("def is_violation(*given): return False", "lma:invHolds", "at most η"),
    "repairs for nothing": ("def is_violation(*given): return True", "lma:goodflip", "gains"),
}


def write(folder, text, name="mine.py"):
    (folder / name).write_text(HEAD + text + "\n", encoding="utf-8")
    return str(folder / name)
