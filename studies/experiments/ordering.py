"""Crosses the choice of need with the order of providers. (Section 5.4.)"""

from ...report.study.results import Headline, Section
from ..design import Design
from ..estimates.sample import Sample, limit_name, limits_of, share_figure
from ..measures.search import PAPER, Search

NEITHER = PAPER.changed(policy="uniform-need-random-provider", budget=80)
EVIDENCE = PAPER.changed(policy="uniform-need", budget=80)
GAP = PAPER.changed(policy="random-provider")
CROSSED = {
    "Uniform need, random provider": NEITHER,
    "Uniform need, card evidence": EVIDENCE,
    "Gap need, random provider": GAP,
    "Gap need, card evidence": PAPER,
}
CONTROL = {"Uniform among gaps, card evidence": PAPER.changed(policy="uniform-gap", budget=80)}


def measures(design: Design) -> list[Search]:
    return [*CROSSED.values(), *CONTROL.values()]


def report(sample: Sample) -> Section:
    note = (
        "A uniform need is drawn from all commodities; the last row draws from those with a gap. "
        "A random provider is drawn from those whose cards do not rule the need out."
    )
    shares = sample.share_table("ordering", "Need × provider order", CROSSED | CONTROL, note)
    pairs = {
        "Gap − uniform need, with card evidence": (PAPER, EVIDENCE),
        "Card evidence − random provider, with gap need": (PAPER, GAP),
    }
    contrasts = sample.contrast_table("ordering-contrasts", "Need × provider order", pairs)
    for limit in limits_of(NEITHER):
        both, open_value = sample.captured(PAPER, limit)
        alone = sample.saved(GAP, limit) + sample.saved(EVIDENCE, limit)
        interaction = sample.clusters.percent(
            both - alone + sample.saved(NEITHER, limit), open_value
        )
        contrasts.add("Interaction", limit_name(limit), interaction, "points")
    headlines = [
        Headline(f"Captured at 40 contacts: {r.lower()}", shares, r, "40") for r in CROSSED
    ]
    figure = share_figure("Need × provider order", shares, [*CROSSED])
    return Section("ordering", "Need × provider order", [shares, contrasts], headlines, [figure])
