"""`openpool benchmark scale`."""

from dataclasses import asdict
from typing import TYPE_CHECKING

import click

from ...common import json_option, note, show, show_json

if TYPE_CHECKING:
    from ....studies.benchmarks.scale import Measurement


@click.command("scale")
@click.option(
    "--times",
    type=click.IntRange(min=1),
    default=10,
    metavar="N",
    help="How many times the regional firms and providers.  [default: 10]",
)
@click.option("--budget", default="40", metavar="K|none", help="Most contacts.  [default: 40]")
@click.option("--seed", type=click.IntRange(min=0), default=1, metavar="N", help="[default: 1]")
@click.option(
    "--spreadsheets",
    type=click.IntRange(min=20),
    metavar="N",
    help="Instead, N firms with spreadsheets over 14 days and 20 cells, and a tenth as many.",
)
@json_option
def command(times: int, spreadsheets: int | None, budget: str, seed: int, as_json: bool) -> None:
    """Time a regional case and a larger one, from files to report.

    Each runs in a new process with the default settings and no stored readings. The baseline
    is one cold solve of the last plan by HiGHS.

    \b
    Example:
      openpool benchmark scale --times 10
    """
    from ....report.words.text_table import text_table
    from ....studies.benchmarks.scale import measure, measure_spreadsheets
    from ....tools.state.settings import Settings

    settings = Settings().changed(budget=budget)
    times = 10 if spreadsheets else times
    run, scales = (
        (measure_spreadsheets, (spreadsheets // 10, spreadsheets))
        if spreadsheets
        else (measure, (1, times))
    )
    note("Running the smaller case")
    regional = run(scales[0], seed, settings)
    note(f"Running the case of {times} times its size")
    large = run(scales[1], seed, settings)
    if as_json:
        show_json({"times": times, "regional": asdict(regional), "large": asdict(large)})
        return
    rows = [
        (
            label,
            _shown(small, form),
            _shown(big, form),
            f"{big / small:.1f}" if small and big else "",
        )
        for (label, small, form), (_, big, _) in zip(
            _figures(regional), _figures(large), strict=True
        )
    ]
    show(
        text_table(
            ("", "Smaller" if spreadsheets else "Regional", f"× {times}", "Ratio"), rows, "<>>>"
        )
    )


def _figures(measured: "Measurement") -> list[tuple[str, float | None, str]]:
    from ....studies.benchmarks.coordination.yardsticks import time_ratio

    return [
        ("Firms", measured.firms, ","),
        ("Providers", measured.providers, ","),
        ("Contacts", measured.contacts, ","),
        ("Coordinations", measured.coordinations, ","),
        ("Certified gap", measured.certified_gap, ".1e"),
        *((f"CPU to {stage}, s", seconds, ".2f") for stage, seconds in measured.stages.items()),
        ("CPU in all, s", measured.cpu_seconds, ".2f"),
        ("Baseline: one central solve, s", measured.central_seconds, ".2f"),
        ("In all ÷ baseline", time_ratio(measured.cpu_seconds, measured.central_seconds), ",.1f"),
        ("The report's share", measured.stages["report"] / measured.cpu_seconds, ".0%"),
        ("Wall time, s", measured.wall_seconds, ".2f"),
        ("Peak memory, MB", measured.peak_megabytes, ",.0f"),
        ("Page, MB", measured.page_megabytes, ".2f"),
    ]


def _shown(value: float | None, form: str) -> str:
    return "not known" if value is None else format(value, form)
