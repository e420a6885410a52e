"""`openpool generate`: one episode of the paper's testbed, or one storm or outage, as a case."""

from collections.abc import Callable
from pathlib import Path

import click
from click.core import ParameterSource

from ..common import config_option, json_option, show, show_json, warn
from ..run_options import Command

DISRUPTIONS = ("D1", "D2", "D3", "D4", "D5")
_PAPER_ONLY = ("disruption", "market", "style", "offers_each", "scale")
_SIZES = ("firms", "cells", "days", "providers")


def _choice(flag: str, *choices: str, text: str) -> Callable[[Command], Command]:
    """The first choice is the default."""
    kind = click.Choice(choices)
    return click.option(flag, type=kind, default=choices[0], show_default=True, help=text)


def _count(
    flag: str, default: int | None, least: int, most: int | None, text: str
) -> Callable[[Command], Command]:
    kind = click.IntRange(least, most)
    return click.option(flag, type=kind, default=default, show_default=True, metavar="N", help=text)


@click.command()
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
@_choice(
    "--network",
    *("regional", "small", "storm", "hauls"),
    text="The paper's regional network (15 firms), its small one (6 firms), a storm, or hauls.",
)
@_count("--seed", 1, 0, None, "The same seed gives the same case.")
@_choice(
    "--disruption",
    *DISRUPTIONS,
    "normal",
    text="Surge, chilled outage, certification loss, lane cut, D1 with D3, or none.",
)
@_choice("--market", "reference", "thin", text="Thin has 40% fewer competitive providers.")
@_choice("--style", "default", "explicit", "stress", text="How often the cards only imply a fact.")
@_count("--offers-each", 1, 1, None, "The most offers that a provider holds.")
@_count("--scale", 1, 1, 100, "Multiplies the firms and the providers.")
@_count("--firms", None, 2, 1000, "Firms.  [default: 8 in a storm, 6 in hauls]")
@_count("--cells", None, 2, 40, "Towns.  [default: 5 in a storm, 4 in hauls]")
@_count("--days", None, 2, 366, "Days.  [default: 14 in a storm, 10 in hauls]")
@_count("--providers", None, 2, 100_000, "Providers.  [default: by the number of firms]")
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
    **sizes: int | None,
) -> None:
    """Write a synthetic case: one like the paper's, a storm, or hauls.

    A storm has stays, lost goods and quotes with terms. Hauls have doors, closed days and
    whole trucks. The same options always give the same case. Cards are written offline,
    unless the settings file names a [writer] model for the paper's networks.

    \b
    Examples:
      openpool generate surge --seed 7 --disruption D1
      openpool generate storm --network storm --firms 12
    """
    from ...runtime.config import load_config
    from ...studies.testbed.export import export_episode, export_storm
    from ...studies.testbed.generator import Testbed
    from ...studies.testbed.hauls import Hauls
    from ...studies.testbed.model_writer import Writer
    from ...studies.testbed.storm import Storm

    kind = {"storm": Storm, "hauls": Hauls}.get(network)
    _refuse_flags(_PAPER_ONLY if kind else _SIZES, network)
    if kind:
        storm = kind(seed, **{name: size for name, size in sizes.items() if size})
        export_storm(folder, storm)
        case, offers, cards, written_by = storm.case, storm.offers, (), "offline"
    else:
        testbed = Testbed(seed, network, market, style, offers_each, scale)
        writer = Writer(load_config(config_file))
        case, cards = export_episode(folder, testbed, disruption, writer)
        offers, written_by = testbed.offers, writer.name
    fallbacks = [card.provider.id for card in cards if card.fallback]
    if fallbacks:
        warn(
            f"{written_by} had every draft of {len(fallbacks)} of the cards rejected. "
            "Those are written offline, and flagged in truth.jsonl."
        )
    size = {"days": len(case.region.days)} if kind else {"commodities": len(case.recourse)}
    counts = {
        "firms": len(case.firms),
        **size,
        "providers": len(case.providers),
        "offers": len(offers),
    }
    if as_json:
        facts = {"case": case.name, "folder": str(folder), "writer": written_by}
        drafts = sum(card.drafts for card in cards)
        show_json({**facts, **counts, "drafts": drafts, "fallbacks": fallbacks})
    else:
        listed = ", ".join(f"{count:,} {noun}" for noun, count in counts.items())
        show(f"Wrote {case.name} to {folder}: {listed}.\nNext: openpool run {folder}")


def _refuse_flags(names: tuple[str, ...], network: str) -> None:
    """A flag that would have no effect on this network is a mistake."""
    context = click.get_current_context()
    for name in names:
        if context.get_parameter_source(name) is not ParameterSource.DEFAULT:
            flag = "--" + name.replace("_", "-")
            remedy = "Leave it out" if name in _PAPER_ONLY else "Add --network storm"
            raise click.UsageError(f"{flag} does not apply to --network {network}. {remedy}.")
