"""`openpool init`: writes a case to start from."""

from pathlib import Path

import click

from ...examples import EXAMPLES, TEMPLATE
from ...market.errors import suggest
from ...runtime.shell import quoted
from ..common import json_option, show, show_json

_FIRST_EXAMPLE = next(iter(EXAMPLES))


@click.command()
@click.argument("target", metavar="DIR", required=False, type=click.Path(path_type=Path))
@click.option(
    "--example",
    is_flag=False,
    flag_value=_FIRST_EXAMPLE,
    metavar=f"[{'|'.join(EXAMPLES)}]",
    help=f"Copy a larger bundled example.  [without a name: {_FIRST_EXAMPLE}]",
)
@json_option
def command(target: Path | None, example: str | None, as_json: bool) -> None:
    """Write a small case that runs, for you to edit.

    If DIR ends in .xlsx, the case is one workbook with notes and drop-down lists.
    Nothing is ever overwritten.

    \b
    Example:
      openpool init my-case
      openpool init my-case.xlsx
      openpool init storm --example hurricane
    """
    from ...files.writing.template import copy_case

    if target is None and example and example not in EXAMPLES:
        # In `init --example DIR`, the flag has no name and what follows it is the folder.
        target = Path(example)
        example = _FIRST_EXAMPLE
    if target is None:
        raise click.UsageError("Missing argument 'DIR'. Say where the case is to be written.")
    if example and example not in EXAMPLES:
        remedy = suggest(example, EXAMPLES)
        raise click.BadParameter(f"{example!r} is not an example. {remedy}", param_hint="--example")
    files = copy_case(EXAMPLES[example] if example else TEMPLATE, target)
    if as_json:
        show_json({"case": str(target), "files": [str(file) for file in files]})
        return
    path = quoted(str(target))
    show("\n  ".join(["Wrote", *map(str, files)]))
    show(f"Put in your own figures, then:\n  openpool check {path}\n  openpool run {path}")
