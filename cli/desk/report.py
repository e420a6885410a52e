"""`openpool report`."""

from pathlib import Path

import click

from ...market.errors import InputError, Problem
from ...market.text import counted
from ..common import json_option, show, show_json


@click.command("report")
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
@json_option
def command(folder: Path, as_json: bool) -> None:
    """Write a saved run's report, extracts and tables again.

    `run --out` and `resume` write them already. Use this if a file was deleted, or was open
    in another program at the time. It takes no step, and needs no firm and no reader.

    \b
    Example:
      openpool report monday
    """
    from ...graph.runs import Run
    from ...report.outputs import EXTRACTS, PAGE, WORKBOOK, extract_paths, write_outputs

    with Run.open(folder, shared=True) as run:
        if not run.events:
            message = "this run has no plan yet. Continue it with `openpool resume`."
            raise InputError([Problem(message, str(folder))])
        result = run.result()
        write_outputs(result, folder, second_process=True)
    extracts = {
        firm: {"page": str(folder / page), "workbook": str(folder / workbook)}
        for firm, (page, workbook) in extract_paths(result).items()
    }
    if as_json:
        files = {"page": str(folder / PAGE), "workbook": str(folder / WORKBOOK)}
        show_json({"status": result.status, **files, "extracts": extracts})
    else:
        show(
            f"Page      {folder / PAGE}\n"
            f"Workbook  {folder / WORKBOOK}\n"
            f"Extracts  {folder / EXTRACTS}, for {counted(len(extracts), 'firm')}"
        )
