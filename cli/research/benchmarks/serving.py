"""`openpool benchmark serving`."""

import os
import tempfile
from pathlib import Path

import click

from ...common import json_option, show, show_json


@click.command("serving")
@click.option(
    "--providers", type=click.IntRange(50, 5000), default=500, show_default=True, help="How many."
)
@click.option(
    "--kills", type=click.IntRange(1, 20), default=2, show_default=True, help="Of the server."
)
@click.option("--seed", type=int, default=0, show_default=True, help="Draws the moments.")
@json_option
@click.pass_context
def command(context: click.Context, providers: int, kills: int, seed: int, as_json: bool) -> None:
    """Have providers quote through a local server that is killed.

    \b
    Example:
      openpool benchmark serving --providers 100
    """
    from ....report.words.text_table import text_table
    from ....studies.benchmarks.serving import prepare, sitting

    with tempfile.TemporaryDirectory() as scratch:
        os.environ["OPENPOOL_CACHE"] = str(Path(scratch, "cache"))
        prepare(providers, Path(scratch))
        calm, killed = both = [sitting(Path(scratch), count, seed) for count in (0, kills)]
    ratio = killed.seconds / calm.seconds
    if as_json:
        show_json({"baseline": calm._asdict(), "killed": killed._asdict(), "time_ratio": ratio})
    else:
        counts = "Kills", "Acknowledged", "Lost", "Doubled", "Resent"
        times = "Answered s", "Entered s", "Server CPU s", "95% reply s"
        rows = [(*map(str, each[:5]), *(f"{s:.2f}" for s in each[5:])) for each in both]
        show(text_table((*counts, *times), rows, ">" * 9))
        show(f"\nWith the kills, answering takes {ratio:.1f} times as long.")
    context.exit(int(any(x.lost or x.doubled or x.acknowledged < providers for x in both)))
