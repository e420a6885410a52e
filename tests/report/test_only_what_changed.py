import os
import shutil
from datetime import datetime, timedelta
from itertools import count

import pytest
from report_cases import NOW, sheets

from openpool.examples import EXAMPLE
from openpool.graph import Run
from openpool.report import outputs
from openpool.report.outputs import write_outputs


@pytest.fixture(autouse=True)
def an_hour_between_writings(monkeypatch):
    hours = count()

    class Clock(datetime):
        @classmethod
        def now(cls, tz=None):
            return NOW + timedelta(hours=next(hours))

    monkeypatch.setattr(outputs, "datetime", Clock)


@pytest.fixture
def run(tmp_path):
    case = shutil.copytree(EXAMPLE.with_name("hurricane"), tmp_path / "case")
    (case / "offers.csv").unlink()
    with Run.start(case) as run:
        yield run


@pytest.fixture
def folder(run, tmp_path):
    write_outputs(run.finish(), tmp_path / "out")
    return tmp_path / "out"


def replaced(run, folder):
    """The files that writing the run again replaces."""
    for file in folder.rglob("*.*"):
        os.utime(file, (0, 0))
    write_outputs(run.finish(), folder)
    return {f.relative_to(folder).as_posix() for f in folder.rglob("[!.]*.*") if f.stat().st_mtime}


def timeless(folder):
    """Every file's content, without the lines that say when it was written."""
    found = {}
    for file in folder.rglob("[!.]*.*"):
        if file.suffix == ".xlsx":
            lines = [str(row) for sheet in sheets(file.read_bytes()).values() for row in sheet]
        else:
            lines = file.read_text("utf-8").splitlines()
        found[file.relative_to(folder)] = [line for line in lines if "written on" not in line]
    return found


def assert_as_if_new(run, folder):
    write_outputs(run.finish(), folder.with_name("new"))
    assert timeless(folder) == timeless(folder.with_name("new"))


def test_a_refusal_leaves_the_plan_s_tables_and_the_extracts_alone(run, folder):
    run.answer_as_spoken(outcome="declined")
    log = {"contacts.csv", "events.jsonl", "run.json"}
    assert replaced(run, folder) == {"report.html", "report.xlsx", *log}
    assert_as_if_new(run, folder)


def test_a_new_plan_and_a_new_day_reach_the_extracts(run, folder):
    run.answer_as_spoken(price="0.5", quantity="60")
    assert "plan.csv" in replaced(run, folder)
    run.set_today(run.result().case.region.days[2])
    assert "statement.csv" in replaced(run, folder)
    assert_as_if_new(run, folder)


def test_a_file_that_is_deleted_or_edited_is_restored(run, folder):
    pages = sorted(folder.glob("extracts/*.html"))
    pages[0].with_suffix(".xlsx").unlink()
    pages[1].write_bytes(pages[1].read_bytes().replace(b"You", b"Who"))
    (folder / "plan.csv").write_text("")
    assert f"extracts/{pages[2].name}" not in replaced(run, folder)
    assert_as_if_new(run, folder)


def test_files_of_a_killed_process_are_not_taken_for_the_earlier_ones(run, folder):
    earlier = run.finish()
    seals = (folder / ".written.json").read_bytes()
    run.answer_as_spoken(price="0.5", quantity="60")
    write_outputs(run.finish(), folder)
    (folder / ".written.json").write_bytes(seals)
    write_outputs(earlier, folder)
    write_outputs(earlier, folder.with_name("new"))
    assert timeless(folder) == timeless(folder.with_name("new"))


@pytest.mark.parametrize("damage", [b"", b"{", b"[1]", b"7", b"\xff"])
def test_damaged_seals_only_mean_more_writing(run, folder, damage):
    (folder / ".written.json").write_bytes(damage)
    assert sum(name.startswith("extracts/") for name in replaced(run, folder)) == 12
