"""Whether saved runs survive being killed, and what a very long one costs."""

import json
import os
import random
import shutil
import signal
import sqlite3
import time
from collections.abc import Callable, Sequence
from contextlib import closing
from itertools import count, pairwise
from pathlib import Path
from statistics import median
from typing import NamedTuple

from ...examples import TEMPLATE
from ...files.case import load_case
from ...graph.journal import JOURNAL
from ...graph.runs import Run
from ...index.record import Record
from ...market.errors import OpenpoolError
from ...market.provider import Provider
from ...tools.state.settings import Settings

CommandRunner = Callable[[Sequence[str]], object]
"""Runs an `openpool` command line."""

_ANSWERS = """provider,outcome,price,quantity,family,location,day,quality
P1,quote,9,100,storage,joliet,2027-01-11,chilled
P2,declined,,,,,,
P3,quote,11,80,storage,joliet,2027-01-12,chilled
"""
_KILLS_IN_A_ROW = 3
_RECORDED = {"book", "extend", "new_day", "fall_short", "cancel", "adjust", "confirm"}


class Kills(NamedTuple):
    """`wrong` counts the sittings that did not end as the uninterrupted one did."""

    kills: int
    sittings: int
    wrong: int


class LongRun(NamedTuple):
    """`slowdown` is a step's median time in the run's last tenth, over that in its first."""

    steps: int
    megabytes: float
    milliseconds: float
    slowdown: float


def kill_often(program: CommandRunner, kills: int, seed: int, folder: Path) -> Kills:
    """Works a live and a simulated case again and again, killing each command at random moments.

    After a kill it does what a user would: it gives the same command again, or `resume` if `run`
    had saved something.
    """
    live = shutil.copytree(TEMPLATE, folder / "live", ignore=shutil.ignore_patterns("offers.csv"))
    (folder / "answers.csv").write_text(_ANSWERS)
    commands = [
        ("run", str(live), "--policy", "exhaustive", "--wave", "4", "--out", "live"),
        ("resume", "live", "--answers", str(folder / "answers.csv")),
        ("resume", "live", "--outcome", "not-eligible"),
        *(("resume", "live", *flags) for flags in _response(folder, live)),
        ("run", str(TEMPLATE), "--out", "simulated"),
    ]
    _child(program, ("run", str(TEMPLATE), "--out", "warm-up"), folder, None)  # Fills the caches.
    (whole := folder / "whole").mkdir()
    seconds = [_child(program, command, whole, None)[1] for command in commands]
    with Run.open(whole / "live") as run:
        reached = {getattr(event, "action", None) for event in run.events}
    if not reached >= _RECORDED:
        raise OpenpoolError("The commands failed even without a kill, so nothing was measured.")
    expected = _outcome(whole)
    draw = random.Random(seed)
    done = 0
    wrong = 0
    sitting = 0
    while done < kills:
        sitting += 1
        (here := folder / str(sitting)).mkdir()
        for command, usual in zip(commands, seconds, strict=True):
            for attempt in count():
                is_killed = done < kills and attempt < _KILLS_IN_A_ROW
                delay = draw.uniform(0, usual) if is_killed else None
                if _child(program, _retry(command, here), here, delay)[0]:
                    break
                done += 1
        if _outcome(here) != expected:
            wrong += 1
        shutil.rmtree(here)
    return Kills(done, sitting, wrong)


def _response(folder: Path, live: Path) -> list[Sequence[str]]:
    """The flags of each thing that can be done to the record, up to its close."""
    revised = shutil.copytree(live, folder / "revised")
    for name in ("case.yaml", "capacity.csv"):
        text = (revised / name).read_text("utf-8")
        (revised / name).write_text(text.replace("..2027-01-12", "..2027-01-13"), "utf-8")
    return [
        ("--book", "P1", "--book", "Birch>Alder", "--until", "2027-01-11"),
        ("--extend", "P1", "--until", "2027-01-12"),
        ("--today", "2027-01-12", "--revise", str(revised)),
        ("--short", "P1", "--quantity", "40", "--day", "2027-01-11"),
        ("--release", "P1"),
        ("--undo",),
        ("--cancel", "P1"),
        ("--adjust", "P1", "--amount", "12.50", "--note", "Shrink wrap"),
        ("--today", "2027-01-14"),
        ("--confirm", "all"),
    ]


def long_run(steps: int, folder: Path) -> LongRun:
    """Saves a simulation that asks `steps` ÷ 2 providers, none of whom has an offer."""
    ids = [f"P{number}" for number in range(steps // 2)]
    providers = [Provider(id=id, name=f"Provider {id}", description="") for id in ids]
    case = load_case(TEMPLATE).replace(providers=providers)
    times = [time.process_time()]
    settings = Settings(policy="exhaustive", budget=None)
    records = [Record(id=id) for id in ids]
    with Run.start(case, settings, offers=(), records=records, out=folder) as run:
        run.finish(lambda _: times.append(time.process_time()))
    taken = [after - before for before, after in pairwise(times)]
    tenth = len(taken) // 10
    size = sum(file.stat().st_size for file in folder.rglob("*"))
    slowdown = median(taken[-tenth:]) / median(taken[:tenth])
    return LongRun(len(taken), size / 1e6, 1000 * median(taken), slowdown)


def _retry(command: Sequence[str], here: Path) -> Sequence[str]:
    journal = here / command[-1] / JOURNAL
    if command[0] == "run" and journal.exists():
        with closing(sqlite3.connect(journal)) as db:
            if db.execute("PRAGMA user_version").fetchone()[0]:
                return "resume", command[-1]
    return command


def _child(
    program: CommandRunner, command: Sequence[str], here: Path, kill_after: float | None
) -> tuple[bool, float]:
    """Whether the command ended by itself, and how long it ran. A fork saves importing again."""
    started = time.perf_counter()
    if (child := os.fork()) == 0:
        try:
            os.chdir(here)
            for stream in (1, 2):
                os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
            program(command)
        finally:
            os._exit(0)
    while not (ended := os.waitpid(child, os.WNOHANG))[0]:
        if kill_after is not None and time.perf_counter() - started >= kill_after:
            os.kill(child, signal.SIGKILL)
        time.sleep(0.002)
    return os.WIFEXITED(ended[1]), time.perf_counter() - started


def _outcome(here: Path) -> list[object]:
    """The events and the written results of both runs, without what depends on the clock."""
    found: list[object] = []
    for folder in (here / "live", here / "simulated"):
        with Run.open(folder) as run:
            found += [e.model_dump(exclude={"plan": {"seconds"}}) for e in run.events]
        found.append(json.loads((folder / "run.json").read_text()))
        found += [(folder / name).read_text() for name in ("plan.csv", "statement.csv")]
    return found
