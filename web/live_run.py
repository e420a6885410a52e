"""Opens the run that `serve`, `links` or `mail` is given."""

from pathlib import Path

from ..graph.runs import Run
from ..market.errors import InputError, Problem
from ..runtime.config import Config


def open_live_run(folder: Path, config: Config) -> Run:
    """The saved run, shared with other processes. A simulation is refused."""
    run = Run.open(folder, config=config, shared=True)
    if not run.result().live:
        run.close()
        message = (
            "is a simulation, which answers its own contacts from the case's offers. "
            "Serve the case itself, or run it with --live."
        )
        raise InputError([Problem(message, str(folder))])
    return run
