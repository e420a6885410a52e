"""`openpool run`."""

from pathlib import Path
from typing import Any

import click

from ..common import (
    allow_python_option,
    case_or_example,
    config_option,
    example_option,
    json_option,
    quiet_option,
    verbose_option,
)
from ..run_options import chosen_settings, live_option, settings_options, without_option


@click.command("run")
@click.argument("case_path", metavar="[CASE]", required=False, type=click.Path(path_type=Path))
@example_option
@settings_options
@click.option(
    "--out",
    type=click.Path(path_type=Path),
    metavar="DIR",
    help="Save the run here, with its tables and report.",
)
@without_option
@live_option
@quiet_option
@verbose_option
@allow_python_option
@config_option
@json_option
def command(
    case_path: Path | None,
    example: str | None,
    out: Path | None,
    without: tuple[str, ...],
    live: bool | None,
    quiet: bool,
    verbose: bool,
    allow_python: bool,
    config_file: Path | None,
    as_json: bool,
    **flags: Any,
) -> None:
    """Run the whole loop on a case, or on the bundled example.

    The firms share what they have, providers are contacted for what is still short, and the
    quotes that save money are taken. With --live, or if the case has no offers table, you make
    the contacts: the run is saved, exits with status 3, and goes on with `openpool resume`.

    \b
    Example:
      openpool run my-case --budget 10 --out monday
      openpool run --example hurricane --out plan
    """
    from ...graph.runs import Run
    from ...runtime.config import load_config
    from ..cases.index import reading_progress
    from .finishing import finish_and_show

    config = load_config(config_file)
    settings = chosen_settings(config, flags)
    with Run.start(
        case_or_example(case_path, example),
        settings,
        out=out,
        config=config,
        allow_python=allow_python,
        on_reading=None if quiet else reading_progress(settings.reader),
        without=without,
        live=bool(live),
    ) as run:
        run.save_if_needed()
        finish_and_show(run, quiet=quiet, verbose=verbose, as_json=as_json)
