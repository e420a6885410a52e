"""`openpool study`: the paper's studies, and a comparison of policies."""

from pathlib import Path

import click

from ..common import config_option, json_option, show, show_json
from .generate import DISRUPTIONS
from .job_options import fail_if_any, progress_bar, results_option, worker_options


@click.command()
@click.argument("names", metavar="NAME...", nargs=-1, required=True)
@click.option(
    "--seeds", default="1-40", show_default=True, help="Each seed gives one episode per disruption."
)
@click.option(
    "--network",
    type=click.Choice(["regional", "small"]),
    default="regional",
    show_default=True,
    help="Small is quick, but the paper has no results for it.",
)
@click.option(
    "--disruption",
    "disruptions",
    type=click.Choice(DISRUPTIONS),
    multiple=True,
    default=DISRUPTIONS,
    help="Repeat it to choose several.  [default: all five]",
)
@click.option("--reader", metavar="NAME", help="Who reads the cards.  [default: offline]")
@click.option(
    "--policy",
    "policies",
    metavar="NAME",
    multiple=True,
    help="For `policies`: repeat it, baseline first. One alone is compared with paper.  "
    "[default: paper, value]",
)
@click.option(
    "--protocol",
    "protocols",
    metavar="NAME",
    multiple=True,
    help="For `policies`: redirect, several-offers, decline, no-answer, withdraw, waves, "
    "KEY=VALUE, several joined by commas, or none. Repeat it.  [default: the first six]",
)
@click.option("--admm-paper", is_flag=True, help="For `decisions`: also run the slow admm-paper.")
@results_option("openpool-study")
@worker_options
@config_option
@json_option
def command(
    names: tuple[str, ...],
    seeds: str,
    network: str,
    disruptions: tuple[str, ...],
    reader: str | None,
    policies: tuple[str, ...],
    protocols: tuple[str, ...],
    admm_paper: bool,
    out: Path,
    workers: int | None,
    scheduler: str | None,
    config_file: Path | None,
    as_json: bool,
) -> None:
    """Run the paper's studies, and compare the results with its own.

    \b
    NAME is `all`, or any of:
      validation     ADMM parity, price checks, exhaustive admission
      decisions      the search driven by ADMM against the exact master
      value          what pooling and outside providers save
      service        backlog, overtime and emergency spending
      concentration  how few providers give most of the saving
      direction      how needs are ranked
      ordering       which matters more: choice of need, or of provider
      retrieval      read records against BM25, up to 10,000 providers
      reading        what it is worth to read the cards
      registration   what is gained if providers confirm offers first
      net-value      savings less the costs of searching
      policies       any policies, under any protocols
      field          value, paper and common sense on storms (not in `all`)

    To resume after a stop, give the same command again.

    \b
    Example:
      openpool study value --seeds 1-4
      openpool study policies --policy my_policy.py --protocol none
    """
    from ...report.study.outputs import PAGE, study_json, study_text, write_study
    from ...runtime.config import load_config
    from ...studies.design import Design, parse_seeds
    from ...studies.jobs.workers import Workers
    from ...studies.runner import run_studies
    from ...tools.state.settings import Settings

    config = load_config(config_file)
    compared = ("paper", *policies) if len(policies) == 1 else policies or ("paper", "value")
    design = Design(
        seeds=parse_seeds(seeds),
        network=network,
        disruptions=tuple(sorted(set(disruptions))),
        reader=reader or config.table(Settings, "run").reader,
        policies=tuple(dict.fromkeys(compared)),
        protocols=tuple(name for name in protocols if name != "none") if protocols else None,
        admm_paper=admm_paper,
        config=config,
    )
    with progress_bar("episodes") as progress:
        report = run_studies(names, design, out, Workers(workers, scheduler), progress)
    write_study(out, report)
    if as_json:
        show_json(study_json(report) | {"page": str(out / PAGE)})
    else:
        show(f"{study_text(report)}\n\nFigures and all tables: {out / PAGE}")
    fail_if_any(report.failures)
