"""`openpool benchmark startup`."""

import os
from pathlib import Path

import click

from ....market.errors import InputError
from ...common import json_option, note, show, show_json


@click.command("startup")
@click.argument("case_paths", metavar="[CASE]...", nargs=-1, type=click.Path(path_type=Path))
@click.option(
    "--repeats", type=click.IntRange(1), default=5, show_default=True, help="Of each command."
)
@click.option("--seed", type=int, default=1, show_default=True, help="Draws the storm and quotes.")
@json_option
def command(case_paths: tuple[Path, ...], repeats: int, seed: int, as_json: bool) -> None:
    """Time the desk's commands beside the import of their libraries.

    The cases are the hurricane and a storm, or each CASE given, without their hidden offers.
    With no CASE, the bundled example is simulated too.

    \b
    Example:
      openpool benchmark startup --repeats 3
    """
    from ....report.words.text_table import text_table
    from ....studies.benchmarks.startup import LIBRARIES, measure

    if os.name != "posix":
        raise InputError("Windows gives no CPU time for a child. Run this on Linux or macOS.")
    timings = measure(list(case_paths), seed, repeats, note)
    if as_json:
        show_json({"timings": [timing._asdict() for timing in timings]})
        return
    rows = [
        (
            each.case,
            each.work,
            f"{each.seconds:.2f}",
            each.baseline,
            f"{each.baseline_seconds:.2f}",
            f"{each.ratio:.2f}",
        )
        for each in timings
    ]
    show(text_table(("Case", "Work", "CPU s", "Baseline", "CPU s", "Ratio"), rows, "<<><>>"))
    show(f"\nEach figure is a median. The import is `{LIBRARIES}`.")
