"""Small failing cases, and code that fails in ways that no mutant does."""

import json
import os
import re
import signal
from dataclasses import dataclass, replace
from importlib.resources import files

from edgecolour.formats import parse_case
from edgecolour.harness.finding import Finding, size
from edgecolour.harness.subject import run_case
from edgecolour.subjects.lockstep.pair import Pair

COLOURER = "layer colourer;profile scaled;max_degree 3;"
CLASH = COLOURER + "n 4;plant 0 1 1;plant 1 2 2;plant 0 3 3;plant 2 3 4;+ 1 3"

#: For each check, a mutant and a case on which it fails that check.
FAILING = {
    "properness": ("unreported-shift", CLASH),
    "palette": ("colours-from-zero", COLOURER + "n 2;+ 0 1"),
    "chain": ("fan-at-second-end", CLASH),
    "agreement": (
        "recolour-largest-end",
        "layer splitter;profile scaled;n 3;max_degree 2;t 2;eta 1;round_robin paper;budget 20;"
        "plant 0 1 1;+ 1 2",
    ),
    "invariant": (
        "no-repair-after-delete",
        "layer splitter;profile scaled;n 8;max_degree 7;t 3;eta 4;round_robin paper;plant 0 1 2;"
        "plant 1 2 2;plant 1 3 3;plant 1 4 2;plant 1 5 3;plant 1 6 3;plant 3 5 1;plant 4 5 3;"
        "plant 5 0 1;plant 5 2 1;plant 5 6 3;plant 5 7 3;- 3 5",
    ),
    "splitter_degree": (
        "no-eviction",
        "layer full;profile scaled;n 6;mu 1;threshold paper;+ 1 4;+ 0 1;+ 2 1;+ 1 5;+ 3 1",
    ),
    "crash": (
        "path-on-fan-ignored",
        "layer colourer;profile scaled;n 6;max_degree 4;ell 1;a 1;steps 1;plant 3 2 1;plant 2 4 2;"
        "plant 4 1 5;plant 4 5 4;plant 1 3 2;plant 3 0 3;plant 2 5 3;plant 0 5 1;plant 2 0 5;+ 4 3",
    ),
}

#: Names that would be markup or code if they were pasted in.
AWKWARD_NAMES = (
    '</script><script>document.title="ran"</script>',
    "<img src=x onerror=\"document.title='ran'\">",
    '<!--<script> """ \\N{ {{7*7}} {0} <1>',
    "[a](b) `c` | *d* Zoë\n\u2028\u202e\x00\ud800\\",
)


def case_of(text):
    return parse_case("edgecolour case 1\n" + text.replace(";", "\n"))


def corpus_case(name):
    return parse_case((files("edgecolour.corpus") / "probes" / f"{name}.case").read_text("utf-8"))


def finding_on(case, subject):
    failure = run_case(case, subject).failure
    assert failure is not None
    return Finding(case, failure, subject, "in a test", size(case), minimal=False)


def finding_of(check, names=()):
    mutant, text = FAILING[check]
    finding = finding_on(replace(case_of(text), names=names), Pair(mutant))
    assert finding.failure.check == check
    return finding


def scene_of(page):
    return json.loads(re.search(r'type="application/json">(.*?)</script>', page)[1])


@dataclass(frozen=True)
class Faulty(Pair):
    """The two implementations, where fast goes wrong on inserting 2-3."""

    fault: str = ""

    def start(self, settings, planted):
        if self.fault == "dies at once":
            os.kill(os.getpid(), signal.SIGKILL)
        session = super().start(settings, planted)
        session.engines["fast"] = _FaultyEngine(session.engines["fast"], self.fault)
        return session


class _FaultyEngine:
    def __init__(self, engine, fault):
        self.engine, self.fault, self.struck = engine, fault, False

    def __getattr__(self, name):
        return getattr(self.engine, name)

    def insert(self, u, v):
        outcome = self.engine.insert(u, v)
        if (u, v) != (2, 3):
            return outcome
        self.struck = True
        if self.fault == "dies":
            os.kill(os.getpid(), signal.SIGKILL)
        while self.fault == "hangs":
            pass
        if self.fault == "answers nonsense":
            return outcome._replace(operations=(outcome.operations[0]._replace(chain=(1,)),))
        return outcome

    def snapshot(self):
        snapshot = self.engine.snapshot()
        if self.struck and self.fault == "hides a change":
            return snapshot._replace(colours=snapshot.colours | {(0, 1): 2})
        return snapshot
