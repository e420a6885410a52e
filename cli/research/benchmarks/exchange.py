"""`openpool benchmark exchange`, `size` and `quotes`."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import click

from ...common import json_option, note, show, show_json

FIRST_SEED = 7001
"""The methods were developed on seeds below 100."""
_CENTRAL = "Central is the CPU time of one HiGHS solve of the whole pool, without its set-up."


def _count(flag: str, default: int, text: str) -> Any:
    return click.option(
        flag, type=click.IntRange(min=0), default=default, show_default=True, metavar="N", help=text
    )


@click.command()
@click.argument("case_paths", metavar="[CASE]...", nargs=-1, type=click.Path(path_type=Path))
@_count("--storms", 5, "How many storms of 8 firms to plan with every quote in hand.")
@_count("--searches", 5, "How many regional searches to run under both methods.")
@_count("--dialled", 2, "How many of the bundled examples to run with firms that dial in.")
@json_option
def exchange(
    case_paths: tuple[Path, ...], storms: int, searches: int, dialled: int, as_json: bool
) -> None:
    """Measure admm with terms, in searches and on a slow network.

    Each CASE is planned with all of its offers, as the storms are. The slow network is a relay
    on this machine that takes 40 ms each way.

    \b
    Example:
      openpool benchmark exchange --storms 2 --searches 1
    """
    from ....examples import EXAMPLES
    from ....files.case import load_case
    from ....files.tables.offers import load_offers
    from ....studies.benchmarks.coordination.dialled import dialled_run
    from ....studies.benchmarks.coordination.methods import captured, with_every_quote
    from ....studies.testbed.storm import Storm

    cases = [(case := load_case(path), load_offers(path, case) or ()) for path in case_paths]
    cases += [(s.case, s.offers) for s in map(Storm, range(FIRST_SEED, FIRST_SEED + storms))]
    note("Planning with every quote")
    tables: dict[str, list[Any]] = {"with_every_quote": [with_every_quote(*each) for each in cases]}
    note("Searching under both methods")
    tables["percent_captured"] = [captured(FIRST_SEED + number) for number in range(searches)]
    note("Running with firms that dial in")
    tables["dialled_in"] = [dialled_run(path) for path in list(EXAMPLES.values())[:dialled]]
    _show(tables, as_json)


@click.command()
@click.option(
    "--firms",
    "sizes",
    type=click.IntRange(min=2),
    multiple=True,
    default=(30, 150),
    show_default=True,
    metavar="N",
    help="The size of a storm. Repeat for more.",
)
@_count("--quotes", 7, "How many quotes to decide in each storm.")
@click.option("--growth/--no-growth", default=True, help="Try ten times the firms, cells and days.")
@json_option
def size(sizes: tuple[int, ...], quotes: int, growth: bool, as_json: bool) -> None:
    """Time the exact method's decision on a quote in large storms.

    A storm has 14 days, and a cell for every seven firms, from 5 to 20.

    \b
    Example:
      openpool benchmark size --firms 30 --no-growth
    """
    from ....studies.benchmarks.coordination import size as coordination_size

    tables: dict[str, list[Any]] = {"quotes": []}
    for firms in sizes:
        note(f"A storm of {firms} firms")
        cells = min(max(firms // 7, 5), 20)
        tables["quotes"].append(
            coordination_size.quote_times(FIRST_SEED, firms, cells, max(quotes, 1))
        )
    tables["ten_times"] = coordination_size.growth(FIRST_SEED) if growth else []
    _show(tables, as_json)


@click.command()
@click.option(
    "--seed",
    "seeds",
    type=click.IntRange(min=0),
    multiple=True,
    default=range(FIRST_SEED, FIRST_SEED + 3),
    metavar="N",
    help=f"A storm's seed. Repeat for more. By default, three from {FIRST_SEED} on.",
)
@click.option(
    "--firms",
    type=click.IntRange(min=2),
    default=30,
    show_default=True,
    metavar="N",
    help="The size of a storm.",
)
@_count("--quotes", 5, "How many quotes to decide in each storm.")
@json_option
def quotes(seeds: tuple[int, ...], firms: int, quotes: int, as_json: bool) -> None:
    """Time a quote under each method, and with ten times the days.

    A storm has 14 days and 5 cells. The days are multiplied in one of 15 firms and 4 cells.

    \b
    Example:
      openpool benchmark quotes --seed 7001 --quotes 3
    """
    from ....studies.benchmarks.coordination.verdicts import comparisons

    note("Planning each storm, quote by quote")
    _show({"medians": comparisons(seeds, firms, max(quotes, 1))}, as_json)


def _show(tables: Mapping[str, Sequence[Any]], as_json: bool) -> None:
    from ....report.words.text_table import text_table

    def cell(value: object) -> str:
        if isinstance(value, bool):
            return "yes" if value else "no"
        return f"{value:.3g}" if isinstance(value, float) else str(value)

    def words(name: str) -> str:
        return name.replace("_", " ").capitalize()

    if as_json:
        show_json({name: [row._asdict() for row in rows] for name, rows in tables.items()})
        return
    for name, rows in tables.items():
        if rows:
            headings = [words(field) for field in rows[0]._fields]
            cells = ([cell(value) for value in row] for row in rows)
            show(f"{words(name)}:\n{text_table(headings, cells, '<' + '>' * 9)}\n")
    show(_CENTRAL)
