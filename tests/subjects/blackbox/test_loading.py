"""Finding the user's code, and refusing what cannot be tested."""

import pytest

METHODS = """
    def insert(self, u, v): pass
    def delete(self, u, v): pass
    def colouring(self): return {}
"""
START = "class Mine:\n    def __init__(self, n, max_degree): pass\n"


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ("class Other: pass", "has no Mine; it defines Other"),
        ("Mine = 3", "not a class or a function"),
        ("import no_such_module", "ModuleNotFoundError: No module named 'no_such_module'"),
        ("def broken(:", "SyntaxError"),
        ("\n1 / 0", "ZeroDivisionError: division by zero (mine.py:2"),
        ("import sys; sys.exit(0)", "called sys.exit(0)"),
        ("import os; os.abort()", "while it was imported"),
        ("input()", "EOFError"),
        (START.replace("max_degree", "colours") + METHODS, "Mine(n=...) does not fit"),
        ("class Mine(int): pass", "cannot be built"),
        (START, "has no method insert(u, v)"),
        (START + METHODS.replace("delete(self, u, v)", "delete(self, edge)"), "delete(u, v) does"),
        ("def Mine(edges, order): pass", "Mine(edges) does not fit"),
    ],
)
def test_unfit_code_is_refused_before_the_campaign(bench, source, words):
    bench.write(source)
    assert words in bench.refusal("fuzz", "--impl", "mine.py:Mine")


def test_an_import_that_never_ends_is_refused_with_its_place(bench, monkeypatch):
    monkeypatch.setattr("edgecolour.subjects.blackbox.setup.DEFAULT_SECONDS", 0.5)
    bench.write("import time\ntime.sleep(1000)")
    message = bench.refusal("fuzz", "--impl", "mine.py:Mine", "--time-limit", 0.01)
    assert "did not answer within 1 s" in message
    assert 'mine.py", line 2' in message


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("--impl gone.py:Mine", "gone.py does not exist"),
        ("--impl misra_gries.py", "needs FILE.py:NAME"),
        ("--impl gone.module:Mine", "No module named 'gone'"),
        ("--impl misra_gries:MisraGries --promise lots", "a promise looks like"),
        ("--impl misra_gries:MisraGries --layer splitter", "t=..., eta=...) does not fit"),
        ("--impl misra_gries:MisraGries --lockstep --randomised", "drop --randomised"),
        ("--impl splitter:Splitter --promise D+1", "promises its invariant"),
        ("--impl-cmd ./gone", "No such file"),
        ("--impl-cmd misra_gries.cpp", "write ./misra_gries.cpp"),
        ("--impl-cmd '", "cannot be split"),
        ("--impl-cmd true", "exited with status 0"),
        ("--promise 2D-1", "--promise needs --impl"),
    ],
)
def test_wrong_options_are_refused(bench, words, message):
    assert message in bench.refusal("fuzz", *words.split())


@pytest.mark.parametrize(
    ("file", "line", "target"),
    [
        ("reference.py", "from misra_gries import MisraGries", "reference.py:MisraGries"),
        ("random.py", "from misra_gries import MisraGries", "random.py:MisraGries"),
        ("a: b.py", "from misra_gries import MisraGries", "a: b.py:MisraGries"),
        ("package/inner.py", "from . import MisraGries", "package/inner.py:MisraGries"),
        ("package/inner.py", "from . import MisraGries", "package.inner:MisraGries"),
    ],
)
def test_code_is_found_wherever_it_lives(bench, file, line, target):
    bench.write("from misra_gries import MisraGries", "package/__init__.py")
    bench.write(line, file)
    result = bench.result("--impl", target)
    assert (result.failure, result.checks["properness"].checked) == (None, 7)


def test_a_thread_started_on_import_is_kept(bench):
    words = bench.mine(
        "def insert(self, u, v): POOL.submit(super().insert, u, v).result()",
        top="""
        from concurrent.futures import ThreadPoolExecutor
        POOL = ThreadPoolExecutor(1)
        POOL.submit(int).result()
        """,
    )
    assert not bench.result(*words).failure
