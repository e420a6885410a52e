import json
import os
import socket
import subprocess
import sys
from functools import partial
from operator import call

import pytest
from data import CASES
from internal.studies import Failure, Workers, workers

STUDY = "study", "ordering", "--network", "small", "--seeds", "1001-1002"
STUDY += "--disruption", "D2", "--json"


def stored(folder):
    files = sorted((folder / "episodes").glob("*.json"))
    results = (json.loads(file.read_text())["results"] for file in files)
    return [{name: entry["values"] for name, entry in each.items()} for each in results]


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    """A real scheduler and two worker processes, which see neither our folder nor our cache."""
    distributed = pytest.importorskip("distributed")
    elsewhere = tmp_path_factory.mktemp("elsewhere")
    with distributed.LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        scheduler_port=0,
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        local_directory=elsewhere,
        env={"OPENPOOL_CACHE": str(elsewhere)},
    ) as local:
        with distributed.Client(local, set_as_default=False) as client:
            client.run(os.chdir, elsewhere)
        yield local.scheduler_address


def test_an_error_or_a_dead_process_costs_only_its_own_task():
    tasks = [partial(abs, -1), partial(os._exit, 9), partial(int, "x"), partial(abs, -2)]
    outcomes = dict(Workers(2).run(call, tasks))
    assert [outcomes[task] for task in tasks[::3]] == [1, 2]
    assert "process died" in outcomes[tasks[1]].cause
    assert outcomes[tasks[2]] == Failure("ValueError: invalid literal for int() with base 10: 'x'")


def test_results_do_not_depend_on_workers_or_dask(cli, cluster, tmp_path):
    ways = {"one": ("--workers", 1), "two": ("--workers", 2), "dask": ("--scheduler", cluster)}
    reports = [json.loads(cli(*STUDY, "--out", out, *way).stdout) for out, way in ways.items()]
    assert reports[0]["findings"] == reports[1]["findings"] == reports[2]["findings"]
    assert stored(tmp_path / "one") == stored(tmp_path / "two") == stored(tmp_path / "dask")
    assert len(stored(tmp_path / "dask")) == 2


def test_a_batch_takes_its_cases_and_policy_to_the_cluster(cli, cluster, tmp_path):
    (tmp_path / "mine.py").write_text(
        "from openpool.tools.policies.paper import PaperPolicy\nclass Mine(PaperPolicy): ..."
    )
    batch = "batch", os.path.relpath(CASES / "cold-chain"), "--policy", "mine.py", "--json"
    here = json.loads(cli(*batch, "--out", "here", "--workers", 1).stdout)
    there = json.loads(cli(*batch, "--out", "there", "--scheduler", cluster).stdout)
    assert here["runs"] == there["runs"] != []


def test_a_killed_study_resumes(cli, tmp_path):
    study = "study", "service", *STUDY[2:], "--disruption", "D3", "--workers", "1"
    command = sys.executable, "-m", "openpool.cli", *study
    with subprocess.Popen(command, stderr=subprocess.PIPE, stdout=subprocess.DEVNULL) as job:
        assert any(line.startswith(b"1 of 6") for line in job.stderr)
        job.kill()
    kept = len(stored(tmp_path / "openpool-study"))
    report = json.loads(cli(*study).stdout)
    assert kept >= 1
    assert (report["reused"], report["computed"]) == (kept, 6 - kept)


def test_a_scheduler_that_is_not_there_is_named(cli, monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr(workers, "CONNECT_SECONDS", 0.2)
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))
        result = cli(*STUDY, "--scheduler", f"tcp://127.0.0.1:{ours.getsockname()[1]}")
    assert result.exit_code == 1
    assert "no Dask scheduler answers" in result.stderr
