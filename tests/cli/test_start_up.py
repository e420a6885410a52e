"""A command loads only what it needs, and what it recalls is what it would have worked out."""

import json
import os
import shutil
import subprocess
import sys
import time
from contextlib import closing
from datetime import datetime, timedelta
from pathlib import Path

import pytest
from internal.cli import Journal, LinkStore
from internal.examples import EXAMPLES

from openpool import Run

NEVER_AT_THE_DESK = {"cvxpy", "scipy", "chromadb", "openai", "textual", "openpyxl", "matplotlib"}
SOLVERS = {"langgraph", "langchain_core", "langsmith", "highspy", "numpy", "jinja2"}
QUOTE = "--price", "1", "--quantity", "100"
LISTING_MODULES = """
import atexit, sys
atexit.register(lambda: print(*sys.modules))
from openpool.cli.main import main
main()
"""


@pytest.fixture
def desk(cli):
    shutil.copytree(EXAMPLES["hurricane"], "case", ignore=shutil.ignore_patterns("offers.csv"))
    assert cli("run", "case", "--out", "run").exit_code == 3
    return cli


@pytest.fixture
def opened(monkeypatch):
    """The folders that have been opened as a `Run`."""
    folders, usual = [], Run.open.__func__

    def noting(cls, folder, **options):
        folders.append(folder)
        return usual(cls, folder, **options)

    monkeypatch.setattr(Run, "open", classmethod(noting))
    return folders


def loaded(*args):
    done = subprocess.run(
        [sys.executable, "-c", LISTING_MODULES, *args], capture_output=True, text=True
    )
    assert done.returncode in (0, 3), done.stderr
    return set(done.stdout.splitlines()[-1].split())


def recalled(cli, opened, *args):
    """What the command prints from its memo, which must be what it prints without one."""
    opened.clear()
    quick = cli(*args)
    assert not opened
    shutil.rmtree("run/.memos")
    slow = cli(*args)
    assert opened
    assert (quick.exit_code, quick.stdout) == (slow.exit_code, slow.stdout)
    assert quick.stderr == slow.stderr
    return quick.stdout


def test_a_desk_command_imports_only_what_it_needs(desk):
    assert not loaded("resume", "run", *QUOTE) & NEVER_AT_THE_DESK
    assert not loaded("resume", "run") & (NEVER_AT_THE_DESK | SOLVERS)
    assert not loaded("links", "run") & (NEVER_AT_THE_DESK | SOLVERS)
    assert not loaded("report", "run") & (NEVER_AT_THE_DESK | {"langgraph", "langsmith"})


def test_resume_and_links_recall_what_they_would_work_out(desk, opened):
    said = {recalled(desk, opened, "resume", "run")}
    for flags in (
        QUOTE,
        ("--ring-back", "tomorrow 9am"),
        ("--book", "P1"),
        ("--provider", "Newcomer", "--phone", "555-0100", "--outcome", "declined"),
        ("--today", "14 Sep"),
        ("--undo",),
        ("--budget", "1"),
    ):
        assert desk("resume", "run", *flags).exit_code in (0, 3)
        said.add(recalled(desk, opened, "resume", "run"))
    assert len(said) >= 5
    assert "Newcomer" in recalled(desk, opened, "links", "run")


def test_a_simulation_is_recalled_too_and_still_has_no_links(cli, opened):
    cli("run", "--example", "hurricane", "--budget", "1", "--out", "run")
    assert "Saved in run" in recalled(cli, opened, "resume", "run")
    assert "is a simulation" in cli("links", "run").stderr


def test_a_change_from_elsewhere_or_a_lost_report_is_noticed(desk):
    with Run.open("run") as run:
        run.answer_as_spoken(price="1", quantity="100")
        run.finish()
    assert "Book now" in desk("resume", "run").stdout
    Path("run/report.html").unlink()
    desk("resume", "run")
    assert Path("run/report.html").exists()
    Path("run/.memos/standing.json").write_text("{ cut short")
    assert "Book now" in desk("resume", "run").stdout


@pytest.mark.parametrize(
    ("flags", "ahead"),
    [
        (("--ring-back",), timedelta(0)),
        ((*QUOTE, "--expires"), timedelta(0)),
        ((*QUOTE, "--expires"), timedelta(days=1)),
    ],
)
def test_nothing_is_recalled_once_something_is_due(desk, opened, monkeypatch, flags, ahead):
    due = datetime.now() + timedelta(minutes=5)
    assert desk("resume", "run", *flags, f"{due + ahead:%Y-%m-%d %H:%M:%S}").exit_code == 3
    monkeypatch.setattr(time, "time", lambda: due.timestamp() + 1)
    opened.clear()
    desk("resume", "run")
    assert opened


def test_a_quote_link_is_shown_while_it_is_open_and_is_never_in_the_folder(desk, opened):
    desk("links", "run")
    with closing(Journal.open(Path("run"))) as journal:
        LinkStore(journal).set_address("http://127.0.0.1:8000")
        url = LinkStore(journal).url_of("P1")
    assert url in desk("resume", "run").stdout
    assert url in recalled(desk, opened, "resume", "run")
    secret = url.rpartition("/")[2].encode()
    assert not any(secret in file.read_bytes() for file in Path("run/.memos").iterdir())
    desk("links", "run", "--revoke", "P1")
    assert "Quote link" not in desk("resume", "run").stdout


def test_a_terminal_hears_of_a_long_command_and_a_pipe_does_not(tmp_path):
    pty = pytest.importorskip("pty")
    hasty = "import openpool.runtime.activity as a; a.QUIET_SECONDS = 0.01" + LISTING_MODULES
    command = [sys.executable, "-c", hasty, "init", tmp_path / "case"]
    assert b"Working" not in subprocess.run(command, capture_output=True, check=True).stderr
    shutil.rmtree(tmp_path / "case")
    ours, theirs = pty.openpty()
    with os.fdopen(ours, "rb", buffering=0) as terminal, os.fdopen(theirs, "wb") as stderr:
        subprocess.run(command, stdout=subprocess.PIPE, stderr=stderr, check=True)
        stderr.write(b"end\n")
        stderr.flush()
        assert terminal.read(100).startswith(b"Working (")


def test_the_benchmark_shows_each_command_beside_its_baseline(cli):
    done = cli("benchmark", "startup", EXAMPLES["hurricane"], "--repeats", "1", "--json")
    timings = json.loads(done.stdout)["timings"]
    assert [each["baseline"] for each in timings] == ["the import"] * 3 + ["a later run"]
    for each in timings:
        assert each["ratio"] == pytest.approx(each["seconds"] / each["baseline_seconds"])
