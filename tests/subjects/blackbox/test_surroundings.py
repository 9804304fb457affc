"""Correct code must pass however it is started, and leave nothing behind if it hangs."""

import os
import shutil
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import psutil
import pytest

from edgecolour.harness.processors import usable_processors
from edgecolour.subjects.blackbox.drivers.child import Allowance, Child
from edgecolour.subjects.blackbox.drivers.faults import Fault
from edgecolour.subjects.blackbox.drivers.process_tree import wants_processor
from tests.cli.commands import wait_until

AMPLE = Allowance(100, 1000)

NATIVE_THREADS = """
import rustworkx
def work():
    rustworkx.betweenness_centrality(rustworkx.generators.path_graph(9), parallel_threshold=1)
work()
"""


def check(project, *words, files=1):
    project.write("path.txt", "0 1\n1 2\n")
    return project.run("check", *["path.txt"] * files, *words[:4], "--randomised", *words[8:])


def test_code_whose_import_starts_native_threads_passes(project):
    pytest.importorskip("rustworkx")
    words = project.variant("def insert(self, u, v): work(); super().insert(u, v)", NATIVE_THREADS)
    summary = check(project, *words, files=2)
    assert (summary["verdict"], summary["unconfirmed"]) == ("pass", 0)


def test_code_that_fails_only_in_a_fork_passes_and_is_forked_no_more(project):
    body = "def insert(self, u, v): super().insert(u, v) if os.getpid() == HOME else os.abort()"
    summary = check(project, *project.variant(body, "HOME = os.getpid()"), files=3)
    assert (summary["verdict"], summary["unconfirmed"]) == ("pass", 1)


def test_a_wrong_colouring_that_does_not_recur_is_a_finding_and_says_so(project):
    body = """
    def colouring(self):
        if len(self.colours) < 2 or os.path.exists("once"):
            return self.colours
        open("once", "w").close()
        return dict.fromkeys(self.colours, 0)
    """
    (finding,) = check(project, *project.variant(body))["findings"]
    assert (finding["check"], finding["recurs"]) == ("properness", False)
    assert "does not always recur" in Path(finding["report"]).read_text()


def test_losing_our_own_worker_is_not_the_programs_fault(project):
    project.write("path.txt", "0 1\n")
    project.write("program.sh", "read line; echo $line; read line; echo ok; read line; sleep 100")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("edgecolour.harness.worker._SILENCE_FACTOR", 0)
        status, _ = project.text("check", "path.txt", "--impl-cmd", "sh program.sh")
    assert (status, bool(project.said("error: a worker stopped answering"))) == (2, True)


@pytest.mark.parametrize("value", ["their/own", None])
def test_a_program_gets_the_users_own_environment(project, monkeypatch, value):
    monkeypatch.setenv("PYTHONPATH", value or "")
    if value is None:
        monkeypatch.delenv("PYTHONPATH")
    project.write("path.txt", "0 1\n")
    project.write("program.sh", 'echo "${PYTHONPATH-None}" >> seen; echo "2 colours"')
    project.text("check", "path.txt", "--impl-once", "sh program.sh", "--no-shrink")
    assert set(Path("seen").read_text().split()) == {str(value)}


@pytest.mark.skipif(sys.platform != "linux", reason="other systems have no state for each thread")
def test_a_process_whose_first_thread_sleeps_may_still_want_a_processor():
    # Hashing lets go of the interpreter's lock, so the first thread stays asleep.
    work = "lambda: hashlib.pbkdf2_hmac('sha1', b'', b'', 10**9)"
    program = f"import hashlib, threading; threading.Thread(target={work}).start(); input()"
    with subprocess.Popen([sys.executable, "-S", "-c", program], stdin=subprocess.PIPE) as child:
        process = psutil.Process(child.pid)
        try:
            wait_until(
                lambda: (
                    process.num_threads() == 2
                    and process.status() == psutil.STATUS_SLEEPING
                    and wants_processor(process)
                )
            )
        finally:
            child.kill()


def test_memory_is_counted_from_each_process_as_it_was_loaded(tmp_path):
    grow = "held.append(b'x' * (40 << 20)); print(flush=True); input()"
    (tmp_path / "program.py").write_text(f"held = []\nwhile True: {grow}")
    child = Child(["sh", "-c", '"$0" -S program.py; exit', sys.executable], str(tmp_path), {})
    try:
        child.receive(AMPLE)
        child.tare()
        child._look(Allowance(100, 20))
        child.send("")
        child.receive(AMPLE)
        with pytest.raises(Fault, match="more than 20 MB"):
            child._look(Allowance(100, 20))
    finally:
        child.close()


@pytest.mark.skipif(not shutil.which("timeout"), reason="needs GNU timeout")
@pytest.mark.parametrize("ending", ["closed", "harness killed"])
def test_a_program_in_a_process_group_of_its_own_does_not_outlive_us(tmp_path, ending):
    child = Child(["timeout", "200", "sh", "-c", "echo $$; exec sleep 200"], str(tmp_path), {})
    try:
        program = psutil.Process(int(child.receive(AMPLE)))
        child.tare()
        if ending == "closed":
            child.close()
        else:
            child._tree._guard.stdin.close()
        wait_until(lambda: has_ended(program))
    finally:
        child.close()


def has_ended(process):
    with suppress(psutil.NoSuchProcess):
        return process.status() == psutil.STATUS_ZOMBIE
    return True


@pytest.mark.parametrize(
    ("groups", "files", "expected"),
    [
        ("0::/", {"cpu.max": "150000 100000"}, 2),
        ("0::/", {"cpu.max": "max 100000"}, 64),
        ("0::/a/b", {"a/cpu.max": "300000 100000", "a/b/cpu.max": "max 100000"}, 3),
        (
            "2:cpu,cpuacct:/gone",
            {"cpu/cpu.cfs_quota_us": "500", "cpu/cpu.cfs_period_us": "1000"},
            1,
        ),
        ("1:cpu:/", {"cpu/cpu.cfs_quota_us": "-1", "cpu/cpu.cfs_period_us": "1000"}, 64),
        ("nonsense", {}, 64),
    ],
)
def test_the_default_jobs_keep_to_a_quota(tmp_path, monkeypatch, groups, files, expected):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(64), raising=False)
    texts = {f"sys/fs/cgroup/{name}": text for name, text in files.items()}
    for name, text in (texts | {"proc/self/cgroup": groups}).items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text + "\n")
    assert usable_processors(tmp_path) == expected


def test_a_deadlock_is_noticed_where_every_process_is_said_to_run(tmp_path, monkeypatch):
    monkeypatch.setattr(psutil, "MACOS", True)
    monkeypatch.setattr(psutil.Process, "status", lambda self: psutil.STATUS_RUNNING)
    monkeypatch.setattr("edgecolour.subjects.blackbox.drivers.child._MOST_SLOWDOWN", 10**6)
    child = Child(["sleep", "20"], str(tmp_path), {})
    try:
        with pytest.raises(Fault, match=r"within 0\.1 s, which --time-limit sets"):
            child.receive(Allowance(0.1, 1000))
    finally:
        child.close()
