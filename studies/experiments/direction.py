"""Does the coordination gap tell the search which need to pursue? (Sections 5.4 and S5.5.)"""

from ...report.study.results import Headline, Section
from ..design import Design
from ..estimates.sample import Sample, share_figure
from ..measures.search import PAPER, Search

GAP = PAPER.knowing("simple")
RULES = {
    "Normalised gap": GAP,
    "Raw gap": GAP.changed(policy="raw-gap"),
    "Shadow price": GAP.changed(policy="shadow-price"),
    "Public schedule": GAP.changed(policy="schedule"),
    "Undirected": GAP.changed(policy="uniform-need", budget=80),
}
CONTRASTS = (
    ("Normalised gap", "Undirected"),
    ("Raw gap", "Normalised gap"),
    ("Shadow price", "Normalised gap"),
    ("Public schedule", "Normalised gap"),
    ("Shadow price", "Public schedule"),
)
SCALES = {
    f"{rule}, {cards}": (base.changed(policy=policy), base)
    for cards, base in (("error-free cards", GAP), ("read cards", PAPER))
    for rule, policy in (
        ("Historical family scale", "family-scale"),
        ("Incumbent capacity", "capacity-scale"),
        ("No interleaving", "no-interleaving"),
    )
}


def measures(design: Design) -> list[Search]:
    return [*RULES.values(), *(search for pair in SCALES.values() for search in pair)]


def report(sample: Sample) -> Section:
    note = "Cards are plain and read without error. Undirected draws from all commodities."
    shares = sample.share_table("direction", "Need direction", RULES, note)
    pairs = {f"{one} − {other}": (RULES[one], RULES[other]) for one, other in CONTRASTS}
    contrasts = sample.contrast_table("direction-contrasts", "Need direction", pairs)
    scales = sample.contrast_table("direction-scales", "Other rankings − normalised gap", SCALES)
    headlines = [
        Headline(
            f"Captured at 40 contacts, error-free cards: {row.lower()}", shares, row, "40", False
        )
        for row in ("Normalised gap", "Undirected")
    ]
    figure = share_figure("Need direction", shares)
    return Section("direction", "Need direction", [shares, contrasts, scales], headlines, [figure])
