"""`openpool tui`."""

import gc
import os
import sys
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from ...market.errors import InputError
from ...runtime.shell import quoted
from ..common import allow_python_option, case_or_example, config_option, example_option, show
from ..run_options import chosen_settings, live_option, settings_options

if TYPE_CHECKING:
    from ...tui.session import Session


@click.command("tui")
@click.argument("path", metavar="[CASE|DIR]", required=False, type=click.Path(path_type=Path))
@example_option
@settings_options
@click.option("--out", type=click.Path(path_type=Path), metavar="DIR", help="Save the run here.")
@live_option
@allow_python_option
@config_option
def command(**options: Any) -> None:
    """Step through a run on screen, and record answers in forms.

    Space takes a step and ? lists the keys. If the case has no offers table, you make the
    contacts and record the answers. Such a run is saved as it goes, so you can quit at any time.

    \b
    Example:
      openpool tui
      openpool tui my-case --wave 3 --out monday
      openpool tui monday
    """
    if not sys.stdin.isatty():
        raise InputError("`openpool tui` needs a terminal. In a script, use `openpool run`.")
    from ...tui.app import OpenpoolApp, survive_stray_bytes

    def opener(on_reading: Callable[[int, int], None]) -> "Session":
        session = open_session(on_reading, **options)
        gc.freeze()  # Sweeping the libraries' objects would stall scrolling, and the exit.
        return session

    # The screen's thread gets its turns more often while a solver computes.
    sys.setswitchinterval(0.001)
    survive_stray_bytes()
    app = OpenpoolApp(opener)
    app.run()
    if app.failure:
        raise app.failure
    for folder in app.folders:
        show(f"Saved in {folder}. Open it again with: openpool tui {quoted(str(folder))}")
    if not app.release():
        if app.folders:
            show("The report there may be a step behind. `openpool report DIR` writes it again.")
        # Python would wait for the solver's thread. The journal holds every finished step.
        os._exit(app.return_code or 0)
    raise click.exceptions.Exit(app.return_code or 0)


def open_session(
    on_reading: Callable[[int, int], None],
    path: Path | None = None,
    out: Path | None = None,
    example: str | None = None,
    allow_python: bool = False,
    config_file: Path | None = None,
    live: bool | None = None,
    **flags: Any,
) -> "Session":
    from ...graph.journal import is_saved_run
    from ...graph.runs import Run
    from ...runtime.config import load_config
    from ...tui.session import Session

    config, path = load_config(config_file), case_or_example(path, example)
    given_to_both = {"config": config, "allow_python": allow_python, "on_reading": on_reading}
    if path is None or not is_saved_run(path):
        return Session(
            Run.start(
                path, chosen_settings(config, flags), out=out, live=bool(live), **given_to_both
            ),
            config,
        )
    if given := [name for name, value in {"out": out, **flags}.items() if value is not None]:
        raise InputError(
            f"{path} is a saved run, which keeps its settings and its folder. Leave out "
            f"--{given[0].replace('_', '-')}, then press b for another budget or f to fork it."
        )
    run = Run.open(path, shared=True, **given_to_both)
    if live and not run.result().live:
        run.close()
        raise InputError(f"{path} is a simulation, and stays one. Give its case with --live.")
    return Session(run, config)
