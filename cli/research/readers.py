"""`openpool readers`."""

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING

import click

from ...market.errors import InputError, OpenpoolError, Problem, suggest
from ..cases.index import load_directory, reading_progress, warn_of_faults
from ..common import case_argument, config_option, json_option, show, show_json, warn

if TYPE_CHECKING:
    from ...index.scoring.accuracy import Truth
    from ...index.scoring.compare import Comparison
    from ...market.case import Case


@click.group("readers")
def command() -> None:
    """List the readers of provider cards, or compare them.

    \b
    Example:
      openpool readers list
      openpool readers compare my-case --truth truth.jsonl
    """


@command.command("list")
@config_option
@json_option
def list_readers(config_file: Path | None, as_json: bool) -> None:
    """List the readers that are set up, without calling any.

    \b
    Example:
      openpool readers list --config openpool.toml
    """
    from ...index.settings import ModelSettings, reader_names, reader_settings
    from ...report.words.text_table import text_table
    from ...runtime.config import load_config

    config = load_config(config_file)
    readers = {name: reader_settings(name, config) for name in reader_names(config)}
    if as_json:
        shown = [{"name": n, **s.model_dump(exclude={"api_key_env"})} for n, s in readers.items()]
        show_json({"readers": shown})
        return
    rows = [
        (name, settings.model, settings.base_url)
        if isinstance(settings, ModelSettings)
        else (name, "none: rules and a vocabulary", ", ".join(("built in", *settings.vocabulary)))
        for name, settings in readers.items()
    ]
    show(text_table(("reader", "model", "from"), rows))


@command.command("compare")
@case_argument
@click.option(
    "--truth",
    "truth_file",
    type=click.Path(path_type=Path),
    metavar="FILE",
    help="What each card states, as JSON lines.  [default: truth.jsonl in CASE]",
)
@click.option(
    "--reader", "names", multiple=True, metavar="NAME", help="May be repeated.  [default: all]"
)
@click.option(
    "--passes",
    type=click.IntRange(1, 20),
    default=2,
    metavar="N",
    help="Readings of each card, for repeatability. A model is paid for each.  [default: 2]",
)
@click.option("--limit", type=click.IntRange(min=1), metavar="N", help="Only the first N cards.")
@config_option
@json_option
def compare(
    case_path: Path,
    truth_file: Path | None,
    names: tuple[str, ...],
    passes: int,
    limit: int | None,
    config_file: Path | None,
    as_json: bool,
) -> None:
    """Score readers on the cards that have a known truth.

    A model's answers are stored, so a comparison resumes, and costs nothing the second time.

    \b
    Example:
      openpool readers compare my-case --reader offline --reader local
    """
    from ...index.scoring.accuracy import load_truth
    from ...index.scoring.compare import compare_reader
    from ...index.settings import reader_names, reader_settings

    case, config = load_directory(case_path, config_file)
    names = tuple(dict.fromkeys(names or reader_names(config)))
    for name in names:
        reader_settings(name, config)  # a mistyped name must not wait for a long reading
    truth_file = truth_file or case_path / "truth.jsonl"
    truths = load_truth(truth_file, case.region.vocabulary)
    _check_truth(truths, case, truth_file)
    cards = [provider.card for provider in case.providers if provider.id in truths][:limit]
    results: list[Comparison] = []
    errors: dict[str, OpenpoolError] = {}
    for name in names:
        progress = reading_progress(name)
        try:
            result = compare_reader(
                name, cards, truths, case.region, passes=passes, config=config, progress=progress
            )
        except OpenpoolError as error:
            if len(names) == 1:
                raise
            errors[name] = error
            warn(f"{name} is left out. {error}")
        else:
            results.append(result)
            warn_of_faults(result.notices, result.failures)
    if as_json:
        left_out = {name: str(error) for name, error in errors.items()}
        show_json({"passes": passes, "readers": list(map(asdict, results)), "errors": left_out})
    elif results:
        show(_table(results))
    if errors:
        raise click.exceptions.Exit(1)


def _check_truth(truths: "dict[str, Truth]", case: "Case", file: Path) -> None:
    from ...market.commodity import cells_of

    cells = case.region.cell_by_id
    problems = [
        Problem(f"{truth.id}: {cell!r} is not a cell id. {suggest(cell, cells)}", str(file))
        for truth in truths.values()
        for location in truth.locations or ()
        for cell in cells_of(location)
        if cell not in cells
    ]
    strangers = [name for name in truths if name not in case.provider_by_id]
    if len(strangers) == len(truths):
        problems.append(Problem("names no provider of the case. Check its ids.", str(file)))
    if problems:
        raise InputError(problems[:20])
    if strangers:
        warn(f"{file}: {len(strangers)} ids, such as {strangers[0]!r}, are not in the case.")


def _table(results: "list[Comparison]") -> str:
    from ...index.record import FIELDS
    from ...report.words.text_table import text_table

    def percent(share: float | None) -> str:
        return "-" if share is None else f"{share:.1%}"

    columns = [
        {
            "cards": f"{result.accuracy.cards:,}",
            **{f"{field} exactly right": percent(result.accuracy.exact[field]) for field in FIELDS},
            "all four right": percent(result.accuracy.all_four),
            "fabricated fields": percent(result.accuracy.fabrication),
            "wrong values": percent(result.accuracy.wrong_values),
            "true services ruled out": percent(result.accuracy.ruled_out),
            "non-verbatim spans": percent(result.non_verbatim),
            "same in every pass": percent(result.repeatability),
            "failed cards": f"{len(result.failures):,}",
            "seconds a card": f"{result.seconds_per_card:.3g}",
            "tokens": f"{result.tokens:,}",
            "cost": "not known" if result.cost is None else f"{result.cost:.4f}",
        }
        for result in results
    ]
    rows = [(label, *(column[label] for column in columns)) for label in columns[0]]
    return text_table(("", *(result.reader for result in results)), rows, "<" + ">" * len(results))
