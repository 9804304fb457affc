"""The same campaign on a real Dask cluster on loopback, with a worker killed midway."""

import json
import os
import signal
import socket
import subprocess
import sys
from contextlib import ExitStack, suppress

from tests.cli.commands import (
    SHALLOW_MUTANT,
    cases_saved,
    environment,
    run,
    start,
    summary,
    timeless,
    wait_until,
)

CASES = 60
LOOPBACK = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")
WORDS = ("fuzz", "--cases", CASES, "--no-corpus", "--mutant", SHALLOW_MUTANT, "--out", "run")


def dask(stack, folder, *words):
    process = subprocess.Popen(
        [sys.executable, "-m", "dask", *words, *LOOPBACK],
        cwd=folder,
        env=environment(DASK_TEMPORARY_DIRECTORY=str(folder)),
        stderr=subprocess.DEVNULL,
        start_new_session=True,
    )

    def stop():
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()

    stack.callback(stop)
    return stop


def test_a_cluster_gives_the_same_summary_although_a_worker_is_killed(tmp_path):
    from distributed import Client

    for name in ("local", "cluster"):
        (tmp_path / name).mkdir()
    contact = tmp_path / "scheduler.json"
    with ExitStack() as stack:
        dask(stack, tmp_path, "scheduler", "--port", "0", "--scheduler-file", contact.name)
        wait_until(lambda: contact.exists() and contact.read_text().rstrip().endswith("}"))
        address = json.loads(contact.read_text())["address"]
        stops = [dask(stack, tmp_path, "worker", address, "--nthreads", "1") for _ in range(2)]
        client = stack.enter_context(Client(address))
        client.wait_for_workers(2, timeout=120)
        with start(*WORDS, "--scheduler", address, "--json", cwd=tmp_path / "cluster") as process:
            wait_until(lambda: sum(map(bool, client.processing().values())) == 2)
            stops[0]()
            assert cases_saved(tmp_path / "cluster" / "run") < CASES
            output, errors = process.communicate(timeout=600)
        assert len(client.nthreads()) == 1
    assert process.returncode == 1, errors
    assert timeless(json.loads(output)) == timeless(summary(*WORDS, cwd=tmp_path / "local"))


def test_an_address_with_no_scheduler_is_a_clear_error(tmp_path):
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{unused.getsockname()[1]}"
        hasty = environment(DASK_DISTRIBUTED__COMM__TIMEOUTS__CONNECT="1s")
        status, _, errors = run("fuzz", "--scheduler", address, cwd=tmp_path, env=hasty)
    assert status == 2
    assert f"no Dask scheduler answers at {address}" in errors


def test_a_scheduler_with_no_workers_or_that_dies_gives_no_verdict(project, tmp_path, monkeypatch):
    contact = tmp_path / "scheduler.json"
    with ExitStack() as stack:
        stop = dask(stack, tmp_path, "scheduler", "--port", "0", "--scheduler-file", contact.name)
        wait_until(lambda: contact.exists() and contact.read_text().rstrip().endswith("}"))
        words = ("fuzz", "--scheduler", json.loads(contact.read_text())["address"], "--out", "run")
        assert project.run(*words, "--time", 0.2)["verdict"] == "inconclusive"
        monkeypatch.setattr("edgecolour.cli.campaign_files.FindingFiles.tick", lambda *_: stop())
        assert "was lost" in project.run(*words, "--time", 500)["cause"]
    assert project.record("run")["allowance"][0] == 500
