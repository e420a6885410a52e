"""Options and output that every command shares."""

import json
from pathlib import Path

import click

from ..examples import EXAMPLES
from ..market.text import printable

WAITING_FOR_A_PERSON = 3
"""The exit status of a run that needs an answer."""

json_option = click.option(
    "--json", "as_json", is_flag=True, help="Print one JSON object instead of text."
)
config_option = click.option(
    "--config",
    "config_file",
    type=click.Path(path_type=Path),
    metavar="FILE",
    help="Settings file.  [default: openpool.toml, if there is one]",
)
allow_python_option = click.option(
    "--allow-python", is_flag=True, help="Run the code of the case's python firms."
)
quiet_option = click.option(
    "--quiet",
    "-q",
    is_flag=True,
    help="Show no progress.",
    callback=lambda ctx, _, quiet: ctx.meta.setdefault("quiet", quiet),
)
verbose_option = click.option(
    "--verbose", "-v", is_flag=True, help="Log each step, and print the whole plan and every call."
)
example_option = click.option(
    "--example",
    type=click.Choice(list(EXAMPLES)),
    help="Use this bundled example in place of a case.  [default: chicago]",
)
case_argument = click.argument("case_path", metavar="CASE", type=click.Path(path_type=Path))


def case_or_example(path: Path | None, example: str | None) -> Path | None:
    """The case that the user named, by its path or with `--example`."""
    if path and example:
        raise click.UsageError("Give a case or --example, not both.")
    return EXAMPLES[example] if example else path


def show(text: str) -> None:
    """Prints a result on standard output."""
    click.echo(printable(text))


def show_json(result: dict[str, object]) -> None:
    click.echo(json.dumps(result, indent=2, allow_nan=False))


def note(text: str) -> None:
    """Prints progress on standard error."""
    click.echo(printable(text), err=True)


def warn(problem: object) -> None:
    note(f"warning: {problem}")
