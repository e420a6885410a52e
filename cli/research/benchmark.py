"""`openpool benchmark`, and its `coordination` command."""

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING

import click

from ..common import json_option, note, show, show_json
from .benchmarks import durability as benchmark_durability
from .benchmarks import exchange as benchmark_exchange
from .benchmarks import hauls as benchmark_hauls
from .benchmarks import index as benchmark_index
from .benchmarks import scale as benchmark_scale
from .benchmarks import serving as benchmark_serving
from .benchmarks import startup as benchmark_startup

if TYPE_CHECKING:
    from ...studies.benchmarks.coordination.rounds import Figures


@click.group()
def command() -> None:
    """Measure speed and accuracy, each beside a baseline.

    \b
    Example:
      openpool benchmark coordination --cases 10 --baseline 1
    """


command.add_command(benchmark_durability.command, "durability")
command.add_command(benchmark_hauls.command, "hauls")
command.add_command(benchmark_index.command, "index")
command.add_command(benchmark_exchange.exchange)
command.add_command(benchmark_exchange.size)
command.add_command(benchmark_exchange.quotes)
command.add_command(benchmark_scale.command, "scale")
command.add_command(benchmark_serving.command, "serving")
command.add_command(benchmark_startup.command, "startup")


@command.command()
@click.argument("case_paths", metavar="[CASE]...", nargs=-1, type=click.Path(path_type=Path))
@click.option(
    "--cases",
    "count",
    type=click.IntRange(min=1),
    default=50,
    metavar="N",
    help="How many cases to coordinate.  [default: 50]",
)
@click.option(
    "--baseline",
    type=click.IntRange(min=0),
    default=3,
    metavar="N",
    help="On how many to run the paper's recipe, at up to a minute each.  [default: 3]",
)
@json_option
def coordination(case_paths: tuple[Path, ...], count: int, baseline: int, as_json: bool) -> None:
    """Compare admm with the exact optimum and the paper's recipe.

    The cases are regional episodes of the testbed, or perturbed copies of each CASE given.

    \b
    Example:
      openpool benchmark coordination --cases 10 --baseline 1
    """
    from ...files.case import load_case
    from ...studies.benchmarks.coordination.rounds import measure

    figures = measure([load_case(path) for path in case_paths], count, baseline, note)
    if as_json:
        show_json(asdict(figures))
    else:
        show(_text(figures))


def _text(figures: "Figures") -> str:
    from ...market.text import counted
    from ...report.words.text_table import text_table

    headings = (
        "",
        "Cases",
        "Firms",
        "Rounds",
        "Most",
        "Capped",
        "Gap",
        "Bracket",
        "CPU s",
        "Ratio",
    )
    rows = [
        (
            group.name,
            *map(str, (group.cases, group.firms)),
            f"{group.median_rounds:g}",
            *map(str, (group.most_rounds, group.capped)),
            f"{group.widest_gap:.1e}",
            str(group.bracketed),
            f"{group.median_seconds:.2f}",
            f"{group.time_ratio:.1f}",
        )
        for group in figures.groups
    ]
    lines = [
        text_table(headings, rows, "<" + ">" * 9),
        "",
        "Rounds and CPU (set-up included) are medians. Gap is the widest certified gap. Bracket",
        "counts the cases whose bounds hold the exact optimum. Ratio is the largest of a case's",
        "time over its time as drawn.",
    ]
    if figures.peak_megabytes is not None:
        lines.append(f"Peak memory of the whole benchmark: {figures.peak_megabytes:,.0f} MB.")
    if base := figures.baseline:
        lines += [
            "",
            f"The paper's recipe on {counted(base.cases, 'case')}: a median of "
            f"{base.median_rounds:,.0f} rounds and {base.median_seconds:.1f} s; "
            f"{base.capped} hit its cap.",
            f"admm is {base.median_speedup:,.0f} times faster at the median, "
            f"and {base.least_speedup:,.0f} times at the least.",
        ]
    return "\n".join(lines)
