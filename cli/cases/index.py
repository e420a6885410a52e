"""`openpool index`, and the indexing that `search` and `readers` share with it."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from time import monotonic
from typing import TYPE_CHECKING

import click

from ...market.errors import InputError, Problem
from ...market.text import counted
from ..common import case_argument, config_option, json_option, note, show, show_json, warn

if TYPE_CHECKING:
    from ...index.build import IndexResult
    from ...index.record import Record
    from ...market.case import Case
    from ...market.region import Region
    from ...runtime.config import Config

SECONDS_BETWEEN_NOTES = 2
MOST_ROWS = 40

reader_option = click.option(
    "--reader",
    metavar="NAME",
    help="A [readers.NAME] table of the settings.  [default: the one under [run], or offline]",
)


@click.command("index")
@case_argument
@reader_option
@click.option("--all", "every", is_flag=True, help=f"List every record, not the first {MOST_ROWS}.")
@config_option
@json_option
def command(
    case_path: Path, reader: str | None, every: bool, config_file: Path | None, as_json: bool
) -> None:
    """Read the providers' cards into records, with their evidence.

    Readings are stored, so only new or edited cards are read again. If a card could not be
    read, the rest are still shown and the exit status is 1. To correct a record, add a row to
    corrections.csv in the case.

    \b
    Example:
      openpool index my-case --reader local
    """
    from ...index.display import LABELS, record_json
    from ...report.words.text_table import text_table

    case, config = load_directory(case_path, config_file)
    index = index_directory(case, reader, config)
    if as_json:
        figures = {"read_now": index.read_now, "tokens": index.tokens, "cost": index.cost}
        records = [record_json(record) for record in index.records]
        show_json(
            {"reader": index.reader, **figures, "failures": index.failures, "records": records}
        )
    else:
        shown = index.records if every else index.records[:MOST_ROWS]
        rows = [_row(record, case.region, record.id in index.failures) for record in shown]
        show(text_table(("id", *LABELS.values()), rows))
        if hidden := len(index.records) - len(shown):
            show(f"  and {hidden:,} more: add --all to list them")
        show("\nA value in brackets is implied, not stated outright. --json gives the evidence.")
        if any(record.corrected for record in shown):
            show("A * marks what the corrections table has changed.")
        show(_summary(index))
    if index.failures:
        raise click.exceptions.Exit(1)


def load_directory(case_path: Path, config_file: Path | None) -> "tuple[Case, Config]":
    """The case and the settings. A case without providers is refused."""
    from ...files.case import load_case
    from ...runtime.config import load_config

    config = load_config(config_file)
    case = load_case(case_path, config=config, warn=warn)
    if not case.providers:
        message = "has no providers to read. Add providers.csv, with id, name and description."
        raise InputError([Problem(message, str(case_path))])
    return case, config


def index_directory(case: "Case", reader: str | None, config: "Config") -> "IndexResult":
    """The case's records, by `reader` or else the one under [run]. Faults become warnings."""
    from ...index.build import build_index
    from ...index.settings import OFFLINE

    name = reader or str(config.tables.get("run", {}).get("reader", OFFLINE))
    cards = [provider.card for provider in case.providers]
    index = build_index(
        cards,
        case.region,
        name,
        providers=case.providers,
        config=config,
        progress=reading_progress(name),
    )
    warn_of_faults(index.notices, index.failures)
    return index


def reading_progress(reader: str) -> Callable[[int, int], None]:
    """Silent for a reading that is over in a moment."""
    last: float | None = None

    def report(done: int, total: int) -> None:
        nonlocal last
        last = last or monotonic()
        if monotonic() - last > SECONDS_BETWEEN_NOTES:
            note(f"{reader}: read {done:,} of {total:,} cards")
            last = monotonic()

    return report


def warn_of_faults(notices: Iterable[str], failures: Mapping[str, str]) -> None:
    """One warning for each notice, and one for each cause in `failures` with its cards' ids."""
    for notice in notices:
        warn(notice)
    for cause, count in Counter(failures.values()).most_common(10):
        ids = [card for card, its_cause in failures.items() if its_cause == cause][:5]
        named = ", ".join(ids) + (", …" if count > len(ids) else "")
        warn(f"{counted(count, 'card')} not read ({named}): {cause}. Run again to retry.")


def _row(record: "Record", region: "Region", failed: bool) -> list[str]:
    from ...index.display import LABELS, value_name

    cells = [
        ", ".join(
            ("{}" if claim.explicit else "({})").format(
                f"{claim.value:%a} {claim.value.day}"
                if field == "days"
                else value_name(field, claim.value, region)
            )
            for claim in record.claims(field)
        )
        + (" *" if field in record.corrected else "")
        for field in LABELS
    ]
    return [record.id, f"NOT READ {cells[0]}".strip() if failed else cells[0], *cells[1:]]


def _summary(index: "IndexResult") -> str:
    stored = len(index.records) - index.read_now - len(index.failures)
    text = (
        f"{counted(len(index.records), 'card')}, reader {index.reader}: {index.read_now:,} read "
        f"now, {stored:,} read before, {len(index.failures):,} failed."
    )
    if not index.tokens:
        return text
    unknown = "not known (set input_price and output_price)"
    cost = unknown if index.cost is None else f"{index.cost:.4f}"
    return f"{text} {counted(index.tokens, 'token')}, cost {cost}."
