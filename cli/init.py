"""`openpool init`: writes a case to start from."""

import shlex
from pathlib import Path

import click

from ..examples import EXAMPLE, TEMPLATE
from .common import json_option, show, show_json


@click.command()
@click.argument("target", metavar="DIR", type=click.Path(path_type=Path))
@click.option(
    "--example", is_flag=True, help="Copy the larger bundled example, with detailed firms."
)
@json_option
def command(target: Path, example: bool, as_json: bool) -> None:
    """Write a small case that runs, for you to edit.

    If DIR ends in .xlsx, the case is one workbook with notes and drop-down lists.
    Nothing is ever overwritten.

    \b
    Example:
      openpool init my-case
      openpool init my-case.xlsx
    """
    from ..market.files.template import copy_case

    files = copy_case(EXAMPLE if example else TEMPLATE, target)
    if as_json:
        show_json({"case": str(target), "files": [str(file) for file in files]})
        return
    path = shlex.quote(str(target))
    show("\n  ".join(["Wrote", *map(str, files)]))
    show(f"Put in your own figures, then:\n  openpool check {path}\n  openpool run {path}")
