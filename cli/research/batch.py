"""`openpool batch`: headless runs over many cases and settings."""

from pathlib import Path
from typing import Any

import click

from ..common import allow_python_option, config_option, json_option, show, show_json, warn
from ..run_options import Command, settings_options
from .job_options import fail_if_any, progress_bar, results_option, worker_options

ROWS_SHOWN = 40


def _repeatable_settings(function: Command) -> Command:
    """The flags of `run`, each of which may be given several times."""
    scratch = settings_options(click.Command(None))
    for flag in scratch.params:
        assert isinstance(flag, click.Option)
        shape = {"type": flag.type, "metavar": flag.metavar, "help": flag.help}
        names = "/".join([*flag.opts, *flag.secondary_opts])
        function = click.option(names, multiple=True, **shape)(function)
    return function


@click.command()
@click.argument(
    "cases", metavar="CASE...", nargs=-1, required=True, type=click.Path(path_type=Path)
)
@_repeatable_settings
@click.option("--seeds", metavar="RANGE", help="Many values of --seed at once, such as 1-10.")
@results_option("openpool-batch")
@worker_options
@allow_python_option
@config_option
@json_option
def command(
    cases: tuple[Path, ...],
    seeds: str | None,
    out: Path,
    workers: int | None,
    scheduler: str | None,
    allow_python: bool,
    config_file: Path | None,
    as_json: bool,
    **flags: tuple[Any, ...],
) -> None:
    """Run many cases under every combination of settings.

    Repeat any setting's flag to give it several values. Each case needs hidden offers.
    To resume after a stop, give the same command again.

    \b
    Example:
      openpool batch north south --policy paper --policy value --budget 10 --budget 40
    """
    from ...market.text import counted, money
    from ...report.words.text_table import text_table
    from ...runtime.config import load_config
    from ...studies.batch import TABLE, run_batch, settings_grid, varied_keys
    from ...studies.design import parse_seeds
    from ...studies.jobs.workers import Workers
    from ...tools.state.settings import Settings

    config = load_config(config_file)
    flags["seed"] += parse_seeds(seeds) if seeds is not None else ()
    grid = settings_grid(config.table(Settings, "run"), flags)
    with progress_bar("runs") as progress:
        pool = Workers(workers, scheduler)
        batch = run_batch(
            cases, grid, out, pool, config, allow_python=allow_python, progress=progress
        )
    for text in dict.fromkeys(f"{r['path']}: {text}" for r in batch.runs for text in r["warnings"]):
        warn(text)
    if as_json:
        show_json({**vars(batch), "table": str(out / TABLE)})
    elif batch.runs:
        keys = varied_keys(grid)
        rows = [
            [
                run["path"],
                *(str(run["settings"][key]).replace("None", "none") for key in keys),
                *(str(run[count]) for count in ("contacts", "quotes")),
                *(money(run[sum_], run["currency"]) for sum_ in ("final_cost", "net_saving")),
            ]
            for run in batch.runs[:ROWS_SHOWN]
        ]
        headings = ["Case", *keys, "Contacts", "Quotes", "Final cost", "Net saving"]
        show(text_table(headings, rows, "<" * (len(keys) + 1) + ">>>>"))
        cut = f", of which these are the first {ROWS_SHOWN}" * (len(batch.runs) > ROWS_SHOWN)
        show(f"\n{out / TABLE} has {counted(len(batch.runs), 'run')}{cut}.")
    fail_if_any(batch.failures)
