"""What a coordinator waits for at the desk: whole commands, each in a process of its own."""

import os
import shutil
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from random import Random
from statistics import median
from tempfile import TemporaryDirectory
from typing import NamedTuple

from ...examples import EXAMPLES
from ...files.case import load_case
from ...files.writing.folder import write_case
from ...market.errors import OpenpoolError
from ..testbed.storm import Storm

LIBRARIES = "import langgraph.graph, highspy, click"
_OPENPOOL = "-m", "openpool.cli"
_DONE_OR_WAITING = (0, 3)
_BASELINES = {
    "An answer": "the import",
    "resume, with no flags": "the import",
    "links": "the import",
    "The first run": "a later run",
}

Commands = dict[str, tuple[str, ...]]
"""Python's arguments, by the name of the work."""


class Timing(NamedTuple):
    """Medians of CPU seconds, and of each repeat's ratio to its own baseline."""

    case: str
    work: str
    seconds: float
    baseline: str
    baseline_seconds: float
    ratio: float


def measure(
    cases: list[Path], seed: int, repeats: int, progress: Callable[[str], None]
) -> list[Timing]:
    """Times `cases` as live runs.

    With none, it takes the hurricane and the storm of `seed`, and simulates the bundled example.
    """
    timings = []
    with TemporaryDirectory(prefix="openpool-startup-") as scratch:
        draws = Random(seed)
        trials = {
            name: [_at_the_desk(case, draws) for _ in range(repeats)]
            for name, case in _live_cases(cases, seed, Path(scratch)).items()
        }
        if not cases:
            trials["chicago, simulated"] = [_two_runs(EXAMPLES["chicago"])] * repeats
        for name, sittings in trials.items():
            measured = []
            for number, commands in enumerate(sittings, start=1):
                progress(f"{name}: {number} of {repeats}")
                measured.append(_sitting(commands))
            timings += [_timing(name, work, measured) for work in _BASELINES if work in measured[0]]
    return timings


def _timing(case: str, work: str, sittings: list[dict[str, float]]) -> Timing:
    baseline = _BASELINES[work]
    return Timing(
        case=case,
        work=work,
        seconds=median(each[work] for each in sittings),
        baseline=baseline,
        baseline_seconds=median(each[baseline] for each in sittings),
        ratio=median(each[work] / each[baseline] for each in sittings),
    )


def _live_cases(cases: list[Path], seed: int, scratch: Path) -> dict[str, Path]:
    """Copies without the hidden offers, so that a person answers."""
    if cases:
        loaded = {str(path): load_case(path) for path in cases}
        copies = {}
    else:
        loaded = {f"storm {seed}": Storm(seed).case}
        copies = {"hurricane": scratch / "hurricane"}
        without_offers = shutil.ignore_patterns("offers.csv")
        shutil.copytree(EXAMPLES["hurricane"], copies["hurricane"], ignore=without_offers)
    for number, (name, case) in enumerate(loaded.items()):
        copies[name] = scratch / str(number)
        write_case(copies[name], case)
    return copies


def _two_runs(case: Path) -> Commands:
    return {
        "The first run": (*_OPENPOOL, "run", str(case), "--out", "first"),
        "a later run": (*_OPENPOOL, "run", str(case), "--out", "later"),
    }


def _at_the_desk(case: Path, draws: Random) -> Commands:
    quote = f"--price={draws.uniform(0.5, 5):.2f}", f"--quantity={draws.randint(10, 150)}"
    return _two_runs(case) | {
        "An answer": (*_OPENPOOL, "resume", "later", *quote),
        "the import": ("-c", LIBRARIES),
        "resume, with no flags": (*_OPENPOOL, "resume", "later"),
        "links": (*_OPENPOOL, "links", "later"),
    }


def _sitting(commands: Commands) -> dict[str, float]:
    """Each command once, from an empty folder and an empty cache."""
    with TemporaryDirectory(prefix="openpool-startup-") as folder:
        return {name: _cpu_seconds(arguments, Path(folder)) for name, arguments in commands.items()}


def _cpu_seconds(arguments: tuple[str, ...], folder: Path) -> float:
    own = {
        "OPENPOOL_CACHE": str(folder / "cache"),
        "OPENPOOL_SECRETS": str(folder / "secrets"),
        "OPENBLAS_NUM_THREADS": "1",  # As `openpool` sets it, or the import would look dearer.
    }
    before = os.times()
    done = subprocess.run(
        [sys.executable, *arguments],
        cwd=folder,
        env=os.environ | own,
        capture_output=True,
        text=True,
    )
    after = os.times()
    if done.returncode not in _DONE_OR_WAITING:
        raise OpenpoolError(f"`{' '.join(arguments)}` failed: {done.stderr.strip()}")
    user = after.children_user - before.children_user
    return user + after.children_system - before.children_system
