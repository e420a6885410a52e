import hashlib
import json
import os
import shutil
import sqlite3
import subprocess
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from data import CASES, DATA
from internal.studies import ResultStore
from internal.tools import Coordinated, json_of
from loops import copy_case, trajectory

from openpool.graph import Answer, InputError, OpenpoolError, Run, Settings, run

# Dies without any clean-up, just before or just after the journal takes event number N.
KILLED_RUN = """
import os, sys
from openpool.graph import Run
from openpool.graph.journal import Journal

case, folder, moment, number = sys.argv[1:]
write = Journal.write

def write_or_die(store, events, first):
    if first == int(number) and moment == "before":
        os._exit(9)
    write(store, events, first)
    if first == int(number):
        os._exit(9)

Journal.write = write_or_die
(Run.open(folder) if os.path.exists(folder) else Run.start(case, out=folder)).finish()
"""


def test_a_run_killed_again_and_again_resumes_to_the_same_result(forked, tmp_path):
    case, folder = CASES / "corners", tmp_path / "run"
    whole = run(case)
    steps = [event.step for event in whole.events]
    contact, admission = steps.index("engage"), steps.index("admit")
    kills = [("before", 0), ("before", contact), ("after", contact), ("after", admission + 1)]
    for moment, number in kills:
        command = [*forked, "-c", KILLED_RUN, case, folder, moment, str(number)]
        assert subprocess.run(command, check=False).returncode == 9
    command = [*forked, "resume", folder, "--json"]
    resumed = json.loads(subprocess.run(command, check=True, capture_output=True).stdout)
    assert (resumed["final_cost"], resumed["contacts"]) == (whole.final_cost, whole.contacts)
    with Run.open(folder) as saved:
        assert trajectory(saved.events) == trajectory(whole.events)


def test_a_run_reopened_after_every_step_takes_the_same_path(tmp_path):
    settings = Settings(wave=2, withdraw_rate=0.5, on_mismatch="redirect")
    with Run.start(CASES / "cold-chain", settings) as whole:
        whole.finish()
    Run.start(CASES / "cold-chain", settings, out=tmp_path).close()
    for _ in whole.events:
        with Run.open(tmp_path) as saved:
            assert saved.step()
    assert trajectory(saved.events) == trajectory(whole.events)


def test_a_later_edit_to_the_case_does_not_change_the_run(tmp_path):
    case = copy_case("two-firms", tmp_path / "case")
    before = (case / "capacity.csv").read_bytes()
    with Run.start(case, Settings(method="exact"), out=tmp_path / "run") as started:
        started.step()
    (case / "capacity.csv").write_bytes(before.replace(b"160", b"900"))
    (case / "offers.csv").unlink()
    with Run.open(tmp_path / "run") as saved:
        result = saved.finish()
    assert result.final_cost == pytest.approx(475)
    assert (tmp_path / "run/inputs/capacity.csv").read_bytes() == before
    assert result.inputs.hashes["capacity.csv"] == hashlib.sha256(before).hexdigest()


def test_a_second_process_on_the_same_run_is_refused(forked, tmp_path):
    with Run.start(CASES / "two-firms", out=tmp_path):
        command = [*forked, "resume", tmp_path]
        second = subprocess.run(command, check=False, capture_output=True, text=True)
    assert second.returncode == 2
    assert "open in another process" in second.stderr


def test_a_run_never_overwrites_anything(tmp_path):
    case = copy_case("two-firms", tmp_path / "case")
    first = run(case, out=tmp_path / "run")
    (tmp_path / "mine").mkdir()
    (tmp_path / "mine/plan.csv").write_text("precious")
    refused = {
        "run": "already holds a run",
        "mine": "already holds other files",
        "mine/plan.csv": "is a file",
        "case/out": "inside the case",
    }
    for folder, cause in refused.items():
        with pytest.raises(InputError, match=cause):
            run(case, out=tmp_path / folder)
    assert not (case / "out").exists()
    with Run.open(tmp_path / "run") as saved:
        assert saved.result().final_cost == first.final_cost


def test_a_start_that_failed_does_not_block_its_folder(tmp_path):
    with pytest.raises(InputError):
        run(CASES / "two-firms", out=tmp_path, reader="nobody")
    assert run(CASES / "two-firms", out=tmp_path).status == "done"


def test_newer_and_damaged_runs_are_refused_by_name(tmp_path):
    run(CASES / "two-firms", out=tmp_path)
    with sqlite3.connect(tmp_path / "journal.sqlite") as db:
        db.execute("PRAGMA user_version = 99")
    with pytest.raises(InputError, match=r"format 99.*Upgrade"):
        Run.open(tmp_path)
    (tmp_path / "journal.sqlite").write_bytes(b"not a database" * 100)
    with pytest.raises(InputError, match="damaged"):
        Run.open(tmp_path)
    with pytest.raises(InputError, match="not a saved run"):
        Run.open(tmp_path / "inputs")


def test_a_run_of_format_1_opens_whole_and_goes_on(cli, tmp_path):
    # A live, re-planned run of two-firms that holds every kind of event. Never write it again.
    shutil.copytree(DATA / "run-format-1", tmp_path / "run")
    with Run.open(tmp_path / "run") as saved:
        result = saved.result()
    assert len({event.kind for event in saved.events}) == 9
    assert (result.status, result.contacts, result.admitted) == ("waiting", 2, ["P1"])
    assert (result.fixed_cost, result.final_cost) == pytest.approx((940, 500))
    assert (result.settings.budget, result.ledger.total) == (3, 4)
    answer = result.contacted["P1"].answer
    assert (answer.note, answer.terms.minimum, answer.terms.fixed_fee) == ("By telephone", 5, 3)
    assert result.independent_cost == pytest.approx(1650)
    done = json.loads(cli("resume", "run", "--price", 25, "--quantity", 10, "--json").stdout)
    # The next plan pays the recorded fee of 3, which the saved one left out.
    assert (done["status"], done["final_cost"]) == ("done", pytest.approx(475 + 3))


def test_seeded_kills_all_end_in_the_uninterrupted_result(forked):
    command = ["benchmark", "durability", "--kills", "5", "--steps", "20", "--json"]
    done = subprocess.run([*forked, *command], capture_output=True)
    assert json.loads(done.stdout).items() >= {"kills": 5, "wrong": 0}.items()


def test_a_run_with_terms_from_the_release_keeps_its_history_and_then_honours_them(cli, tmp_path):
    folder = shutil.copytree(DATA / "release-1/run-with-terms", tmp_path / "run")
    (folder / "checkpoints.sqlite").write_bytes(b"not a database" * 100)
    written = json.loads((DATA / "release-1/run-with-terms-tables/run.json").read_text())
    with Run.open(folder) as saved:
        result, history = saved.result(), saved.events
    for key in ("status", "independent_cost", "fixed_cost", "final_cost", "admitted"):
        assert getattr(result, key) == written[key]
    state = json.loads(cli("resume", "run", "--outcome", "declined", "--json").stdout)
    # Its two days were two bids, and they share the one fee of 300.
    assert state["final_cost"] == pytest.approx(written["final_cost"] + 300)
    with Run.open(folder) as saved:
        assert saved.events[: len(history)] == history


def test_others_may_read_a_run_while_one_process_writes_it(cli, tmp_path):
    with Run.start(CASES / "two-firms", out=tmp_path / "run") as writer:
        writer.step()
        with Run.open(tmp_path / "run") as reader:
            assert reader.result().final_cost == pytest.approx(940)
            writer.finish()
            assert (reader.refresh(), reader.refresh()) == (True, False)
            assert reader.events == writer.events
        assert cli("report", "run").exit_code == 0


def test_shared_writers_lose_nothing_and_each_event_has_its_time_and_author(tmp_path):
    case = copy_case("two-firms", tmp_path / "case", live=True)
    run(case, out=tmp_path / "run", wave=3, policy="paper")

    def decline(provider):
        with Run.open(tmp_path / "run", shared=True) as own:
            own.author = f"caller of {provider}"
            start.wait()
            own.answer(Answer(provider=provider, outcome="declined"))
            own.finish()

    start = threading.Barrier(3)
    with ThreadPoolExecutor(3) as threads:
        list(threads.map(decline, ["P1", "P2", "P3"]))
    with Run.open(tmp_path / "run") as saved:
        answers = [event for event in saved.events if event.step == "engage"]
        assert sorted(event.author for event in answers) == [f"caller of P{n}" for n in "123"]
        assert all(event.time for event in saved.events)
        assert saved.result().status == "done"


def test_answers_are_recorded_all_or_not_at_all_and_a_repeat_is_harmless(tmp_path):
    case = copy_case("two-firms", tmp_path / "case", live=True)
    replies = [Answer(provider=provider, outcome="declined") for provider in ("P1", "P2")]
    with Run.start(case, Settings(wave=2, policy="paper"), out=tmp_path / "run") as live:
        before = live.finish().events
        # SQLite gives the error of a full disk when the file may not grow.
        live._journal._db.execute("PRAGMA max_page_count = 1")
        long = replies[1].model_copy(update={"note": os.urandom(20_000).hex()})
        with pytest.raises(OpenpoolError, match=r"disk is full.*earlier steps are safe"):
            live.answer([replies[0], long])
        assert list(live.events) == before
        live._journal._db.execute("PRAGMA max_page_count = 100000")
        live.answer(replies)
        live.answer(replies)
        assert len(live.events) == len(before) + 2


def test_a_study_of_the_release_is_read_whole():
    folder = DATA / "release-1" / "study"
    for file in (folder / "episodes").iterdir():
        assert ResultStore(folder).load(file.stem) == json.loads(file.read_text())["results"] != {}


def test_a_plan_stores_only_the_transfers_that_changed_and_opens_whole(tmp_path):
    events = run(CASES / "gulf", out=tmp_path / "run", budget=6, method="exact").events
    plans = [event for event in events if isinstance(event, Coordinated)]
    stored = json_of(plans[1], 0, plans[0].plan)
    assert len(stored["plan"]["transfers"]) < len(plans[1].plan.transfers)
    with Run.open(tmp_path / "run") as again:
        assert again.result().events == events
