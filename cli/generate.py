"""`openpool generate`: one episode of the testbed, as a case."""

from collections.abc import Callable
from pathlib import Path

import click

from .common import config_option, json_option, show, show_json, warn
from .run_options import Command

DISRUPTIONS = ("D1", "D2", "D3", "D4", "D5")


def _choice(flag: str, *choices: str, text: str) -> Callable[[Command], Command]:
    """The first choice is the default."""
    kind = click.Choice(choices)
    return click.option(flag, type=kind, default=choices[0], show_default=True, help=text)


@click.command()
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
@_choice("--network", "regional", "small", text="15 firms and 250 providers, or 6 and 80.")
@click.option(
    "--seed",
    type=click.IntRange(min=0),
    default=1,
    show_default=True,
    metavar="N",
    help="Fixes every draw.",
)
@_choice(
    "--disruption",
    *DISRUPTIONS,
    "normal",
    text="Surge, chilled outage, certification loss, lane cut, D1 with D3, or none.",
)
@_choice("--market", "reference", "thin", text="Thin has 40% fewer competitive providers.")
@_choice("--style", "default", "explicit", "stress", text="How indirectly the cards speak.")
@click.option(
    "--offers-each",
    type=click.IntRange(min=1),
    default=1,
    show_default=True,
    metavar="N",
    help="Most offers that a provider holds.",
)
@click.option(
    "--scale",
    type=click.IntRange(1, 100),
    default=1,
    show_default=True,
    metavar="N",
    help="Multiplies the firms and the providers.",
)
@config_option
@json_option
def command(
    folder: Path,
    network: str,
    seed: int,
    disruption: str,
    market: str,
    style: str,
    offers_each: int,
    scale: int,
    config_file: Path | None,
    as_json: bool,
) -> None:
    """Write a synthetic case like those in the paper's studies.

    The same options always give the same case. Cards are written offline, unless the
    settings file names a [writer] model.

    \b
    Example:
      openpool generate surge --seed 7 --disruption D1
    """
    from ..market.config import load_config
    from ..studies.testbed.export import export_episode
    from ..studies.testbed.generator import Testbed
    from ..studies.testbed.model_writer import Writer

    testbed = Testbed(seed, network, market, style, offers_each, scale)
    writer = Writer(load_config(config_file))
    case, cards = export_episode(folder, testbed, disruption, writer)
    fallbacks = [card.provider.id for card in cards if card.fallback]
    if fallbacks:
        warn(
            f"{writer.name} had every draft of {len(fallbacks)} of the cards rejected. "
            "Those are written offline, and flagged in truth.jsonl."
        )
    counts = {
        "firms": len(case.firms),
        "commodities": len(case.recourse),
        "providers": len(case.providers),
        "offers": len(testbed.offers),
    }
    if as_json:
        facts = {"case": case.name, "folder": str(folder), "writer": writer.name}
        drafts = sum(card.drafts for card in cards)
        show_json({**facts, **counts, "drafts": drafts, "fallbacks": fallbacks})
    else:
        listed = ", ".join(f"{count:,} {noun}" for noun, count in counts.items())
        show(f"Wrote {case.name} to {folder}: {listed}.\nNext: openpool run {folder}")
