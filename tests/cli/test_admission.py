"""Code that was written before the setting ``admission`` still agrees under ``--lockstep``."""

BY_EDGE = """
from edgecolour.model import Settings
from edgecolour.reference import build

class Mine:
    def __init__(self, n, eps):
        self.engine = build(Settings.of("full", "paper", n=n, eps=eps, admission="edge"))

    def insert(self, u, v):
        self.engine.insert(u, v)

    def delete(self, u, v):
        self.engine.delete(u, v)

    def colouring(self):
        return self.engine.snapshot().colours
"""

#: The two rules end this stream with different colours.
STREAM = "+ 0 1\n+ 0 2\n+ 0 3\n+ 0 4\n+ 0 5\n+ 0 6\n- 4 0\n"


def test_a_stream_is_admitted_by_edge_unless_the_user_says_otherwise(run):
    command = ("check", "stream.txt", "--impl", "mine.py:Mine", "--lockstep", "--layer", "full")
    command += ("--eps", "1")
    files = {"mine.py": BY_EDGE, "stream.txt": STREAM}
    assert run(*command, **files).status == 0
    assert run(*command, "--set", "admission=vertex", "--no-shrink").status == 1
