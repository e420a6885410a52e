"""The `openpool` command. Command modules import the heavy libraries only when they run."""

import gc
import os
import sys
from functools import partial
from importlib import import_module
from typing import NamedTuple

import click

from ..market.errors import InputError, OpenpoolError, suggest
from ..market.text import printable
from ..runtime.activity import Activity, showing_activity

_MARGINS = 6
_SPEAK_FOR_THEMSELVES = ("tui", "serve", "firm", "batch", "study", "benchmark")
"""They wait for others by design, or show their own progress."""


class _Audience(NamedTuple):
    """Those who use some commands. Each is the `command` of the module of its name in `folder`."""

    heading: str
    folder: str
    commands: tuple[str, ...]


_AUDIENCES = (
    _Audience("To prepare a case", "cases", ("init", "check", "coordinate", "index", "search")),
    _Audience(
        "For the coordinator", "desk", ("run", "resume", "tui", "report", "serve", "links", "mail")
    ),
    _Audience("For a firm that keeps its model at home", "firms", ("firm",)),
    _Audience(
        "For researchers",
        "research",
        ("generate", "ladder", "readers", "batch", "study", "benchmark"),
    ),
)
COMMANDS = {name: audience.folder for audience in _AUDIENCES for name in audience.commands}
"""The folder of each command."""


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        return _command(cmd_name) if cmd_name in COMMANDS else None

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        width = max(map(len, COMMANDS))
        room = formatter.width - width - _MARGINS
        for audience in _AUDIENCES:
            rows = [
                (name.ljust(width), _command(name).get_short_help_str(room))
                for name in audience.commands
            ]
            with formatter.section(audience.heading):
                formatter.write_dl(rows)

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        if args[0] not in COMMANDS and not args[0].startswith("-"):
            ctx.fail(f"No such command {args[0]!r}. {suggest(args[0], COMMANDS)}")
        return super().resolve_command(ctx, args)

    def invoke(self, ctx: click.Context) -> object:
        try:
            with showing_activity(partial(_show_activity, ctx)):
                return super().invoke(ctx)
        except OpenpoolError as error:
            click.echo(f"error: {printable(str(error))}", err=True)
            ctx.exit(2 if isinstance(error, InputError) else 1)
        except BrokenPipeError:
            raise
        except OSError as error:
            place = f"{error.filename}: " if error.filename else ""
            cause = printable(f"{place}{error.strerror or error}")
            click.echo(f"error: {cause}. Check the path, its permissions and the disk.", err=True)
            ctx.exit(1)


def _command(name: str) -> click.Command:
    return import_module(f"{__package__}.{COMMANDS[name]}.{name}").command


def _show_activity(ctx: click.Context, text: str) -> None:
    """The terminal app shows its own progress, and `--quiet` asks for none."""
    if ctx.invoked_subcommand != "tui" and not ctx.meta.get("quiet"):
        click.echo(printable(text), err=True)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="openpool")
@click.pass_context
def openpool(ctx: click.Context) -> None:
    """Share capacity in a disruption, and find the outside provider to call next.

    \b
    Example:
      openpool run              run the bundled example
      openpool init my-case     start a case of your own
    """
    # Many short stages can add up to a long silence, so a terminal hears of the whole too.
    if sys.stderr.isatty() and ctx.invoked_subcommand not in _SPEAK_FOR_THEMSELVES:
        ctx.with_resource(Activity("Working"))


def main() -> None:
    # The matrices are small: threads slow them down and make sums depend on the machine.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # A large plan is millions of objects without cycles. Python's default sweeps them too often.
    gc.set_threshold(100_000, 50, 100)
    for stream in (sys.stdout, sys.stderr):
        if reconfigure := getattr(stream, "reconfigure", None):
            reconfigure(errors="replace")
    try:
        openpool(prog_name="openpool")
    finally:
        gc.freeze()  # Or Python would sweep every library's objects once more on its way out.
