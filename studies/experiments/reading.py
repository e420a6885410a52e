"""How much of the search's value comes from reading the cards? (Sections 5.5, S5.6 and S6.)"""

from ...index.record import FIELDS
from ...index.scoring.accuracy import Truth, score_records
from ...report.study.results import Headline, Section, Table
from ..design import Design
from ..estimates.sample import Sample, share_figure
from ..measures.search import PAPER, Search
from ..testbed.disclosure import INDIRECT
from ..testbed.generator import Testbed

CONDITIONS = {
    "No card information": PAPER.knowing("none"),
    "Manual review of 40": PAPER.knowing("manual"),
    "Review of 40 at random": PAPER.knowing("sampled").changed(budget=40),
    "Reader": PAPER,
    "Perfect extraction": PAPER.knowing("authored"),
    "Structured form": PAPER.knowing("form"),
}
CONTRASTS = (
    ("Manual review of 40", "No card information"),
    ("Structured form", "No card information"),
    ("Reader", "No card information"),
    ("Reader", "Structured form"),
    ("Perfect extraction", "Reader"),
)
SEEDS_SCORED = 2


def measures(design: Design) -> list[Search]:
    return list(CONDITIONS.values())


def report(sample: Sample) -> Section:
    shares = sample.share_table("reading", "Reading conditions", CONDITIONS)
    pairs = {f"{one} − {other}": (CONDITIONS[one], CONDITIONS[other]) for one, other in CONTRASTS}
    contrasts = sample.contrast_table("reading-contrasts", "Reading conditions", pairs)
    headlines = [
        Headline(f"Captured at 40 contacts: {row.lower()}", shares, row, "40", False)
        for row in ("No card information", "Manual review of 40", "Perfect extraction")
    ]
    figure = share_figure("Card information", shares)
    return Section(
        "reading", "Reading", [shares, contrasts, _accuracy(sample)], headlines, [figure]
    )


def _accuracy(sample: Sample) -> Table:
    design = sample.design
    table = Table(
        "reader-accuracy",
        "Cards on which the reader has a field exactly right (%), by style of card",
        f"The cards of the first {SEEDS_SCORED} seeds. Fabrication is a value that no card states.",
    )
    for style in INDIRECT:
        records = []
        truths = {}
        for seed in design.seeds[:SEEDS_SCORED]:
            testbed = Testbed(seed, design.network, style=style)
            read = sample.readings.records(testbed)
            for record, facts in zip(read, testbed.disclosures, strict=True):
                card = f"{seed} {facts.id}"
                records.append(record.model_copy(update={"id": card}))
                truths[card] = Truth(id=card, **{field: getattr(facts, field) for field in FIELDS})
        accuracy = score_records(records, truths)
        shares = accuracy.exact | {"fabrication": accuracy.fabrication}
        percents = {name: share and 100 * share for name, share in shares.items()}
        table.add_row(style, percents, "%")
    return table
