"""`openpool benchmark index`."""

from dataclasses import asdict
from pathlib import Path

import click

from ....market.errors import InputError
from ...cases.index import load_directory
from ...common import json_option, note, show, show_json


@click.command("index")
@click.argument("case_path", metavar="[CASE]", required=False, type=click.Path(path_type=Path))
@click.option(
    "--size",
    "sizes",
    type=click.IntRange(1, 1_000_000),
    multiple=True,
    default=(1_000, 10_000, 100_000),
    metavar="N",
    help="Records in the directory; may be repeated.  [default: 1000, 10000, 100000]",
)
@click.option("--seed", type=click.IntRange(min=0), default=1, metavar="N", help="[default: 1]")
@json_option
def command(case_path: Path | None, sizes: tuple[int, ...], seed: int, as_json: bool) -> None:
    """Time offline reading and matching as the directory grows.

    The cards of CASE (by default the bundled example) are read over and over to fill the
    directory. The baseline is a scan of every record, which must give the same answers.

    \b
    Example:
      openpool benchmark index --size 1000 --size 10000
    """
    from ....examples import EXAMPLE
    from ....report.words.text_table import text_table
    from ....studies.benchmarks.index import measure

    case, _ = load_directory(case_path or EXAMPLE, None)
    if len(case.region.cells) < 2:
        raise InputError("The benchmark asks for lanes too. Give it a case with two cells or more.")
    cards = [provider.card for provider in case.providers]
    results = []
    for size in sorted(set(sizes)):
        note(f"Reading and matching {size:,} cards")
        results.append(measure(cards, case.region, size, seed))
    if as_json:
        show_json({"sizes": [asdict(result) for result in results]})
    else:
        columns = [
            {
                "Reading a card, ms": f"{result.reading_ms_per_card:.2f}",
                "Building the matcher, s": f"{result.matcher_seconds:.2f}",
                "A brief, median, ms": f"{result.brief_ms:.2f}",
                "A brief, 95th percentile, ms": f"{result.slow_brief_ms:.2f}",
                "A brief by scan, ms": f"{result.scan_ms:,.0f}",
                "Scan ÷ matcher": f"{result.scan_ms / result.brief_ms:,.0f}"
                if result.brief_ms
                else "-",
                "Same answers": "yes" if result.exact else "NO",
                "Peak memory, MB": f"{result.peak_megabytes:,.0f}"
                if result.peak_megabytes
                else "-",
            }
            for result in results
        ]
        rows = [(label, *(column[label] for column in columns)) for label in columns[0]]
        headings = ("Records", *(f"{result.records:,}" for result in results))
        show(text_table(headings, rows, "<" + ">" * len(results)))
    if not all(result.exact for result in results):
        raise click.exceptions.Exit(1)
