"""Do read records still find the right providers as the directory grows? (5.4 and S5.5.)

A directory joins the providers of a block of consecutive seeds, so each one holds the smaller
ones. A provider is relevant to a brief if it is eligible and its true capability covers it.
"""

import time
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import groupby

import numpy as np

from ...index.matcher import Matcher
from ...index.record import Record
from ...index.search.bm25 import Bm25, need_query, provider_text
from ...market.commodity import Commodity
from ...report.study.results import Headline, Section, Table, TableFigure
from ...tools.providers.draws import tie_order
from ..design import Design
from ..estimates.sample import Sample
from ..measures.ladders import OpenValue
from ..measures.measure import Measure
from ..testbed.generator import Testbed

DEPTH = 40
SEEDS_JOINED = {"regional": (1, 4, 20, 40), "small": (1, 4)}
READER = "Reader"
BM25 = "BM25"
PERFECT = "Perfect extraction"
BLIND = "BM25, family and class only"
METRICS = ("Recall", "Precision", "nDCG")
_DISCOUNTS = 1 / np.log2(np.arange(DEPTH) + 2)


@dataclass(frozen=True)
class _Listing:
    """One seed's part of a directory."""

    texts: list[str]
    read: Sequence[Record]
    authored: list[Record]
    relevant: dict[Commodity, list[bool]]


def measures(design: Design) -> list[Measure]:
    return [OpenValue()]


def report(sample: Sample) -> Section:
    note = "Means over the first briefs of every episode that have a relevant provider."
    tables = {
        metric: Table(
            f"retrieval-{metric.lower()}",
            f"{metric} in the top {DEPTH} (%), by directory size",
            note,
        )
        for metric in METRICS
    }
    ratio = Table("retrieval-ratio", "The reader against BM25, by directory size")
    speed = Table("retrieval-time", "Milliseconds of CPU per query, by directory size")

    @cache
    def listing(seed: int) -> _Listing:
        return _listing(sample, Testbed(seed, sample.design.network))

    size = ""
    for joined in SEEDS_JOINED[sample.design.network]:
        size = f"{joined * len(listing(sample.design.seeds[0]).texts):,}"
        sums, briefs, seconds = _search_all(sample, listing, joined)
        for method in (READER, PERFECT, BM25, BLIND):
            for number, table in enumerate(tables.values()):
                table.add(
                    method, size, sample.clusters.percent(sums[method][:, number], briefs), "%"
                )
            speed.add(method, size, 1000 * seconds[method] / max(briefs.sum(), 1), "fine")
        recall = sums[READER][:, 0], sums[BM25][:, 0]
        ratio.add("Recall, times BM25's", size, sample.clusters.ratio(*recall), "times")
        gain = sample.clusters.percent(recall[0] - recall[1], briefs)
        ratio.add("Recall, points above BM25", size, gain, "points")
        ratio.add("Briefs", size, briefs.sum(), "count")

    headlines = [
        Headline(f"Recall among {size} records: reader", tables["Recall"], READER, size),
        Headline(f"Recall among {size} records: BM25", tables["Recall"], BM25, size, False),
        Headline("The reader's recall over BM25's", ratio, "Recall, times BM25's", size),
    ]
    figures = [
        TableFigure(f"{metric} in the top {DEPTH}", table, "lines", "Records", f"{metric} (%)")
        for metric, table in tables.items()
    ]
    return Section("retrieval", "Retrieval", [*tables.values(), ratio, speed], headlines, figures)


def scores(ranked: np.ndarray, relevant: np.ndarray) -> tuple[float, float, float]:
    """Recall, precision and nDCG of the rows in `ranked`. An unfilled place counts as a miss."""
    hits = relevant[ranked]
    total = int(relevant.sum())
    gain = _DISCOUNTS[: len(hits)] @ hits / _DISCOUNTS[:total].sum()
    return hits.sum() / total, hits.sum() / DEPTH, float(gain)


def _listing(sample: Sample, testbed: Testbed) -> _Listing:
    return _Listing(
        texts=list(map(provider_text, sample.readings.providers(testbed))),
        read=sample.readings.records(testbed),
        authored=[facts.record() for facts in testbed.disclosures],
        relevant={
            need: [bool(p.offers) and p.capability.covers(need) for p in testbed.profiles]
            for need in testbed.layout.commodities
        },
    )


def _search_all(
    sample: Sample, listing: Callable[[int], _Listing], joined: int
) -> tuple[dict[str, np.ndarray], np.ndarray, dict[str, float]]:
    """Per episode, each method's summed scores and the briefs scored; and each method's time."""
    layout = Testbed(0, sample.design.network).layout
    commodities = layout.commodities
    first_briefs = sample.values(OpenValue())
    sums = defaultdict(lambda: np.zeros((len(sample.keys), len(METRICS))))
    briefs = np.zeros(len(sample.keys))
    seconds = defaultdict(float)
    for block, episodes in groupby(enumerate(sample.keys), lambda e: (e[1].seed - 1) // joined):
        parts = [listing(block * joined + offset + 1) for offset in range(joined)]
        read = Matcher([record for part in parts for record in part.read], layout.region)
        authored = Matcher([record for part in parts for record in part.authored], layout.region)
        keywords = Bm25([text for part in parts for text in part.texts])
        ties = tie_order(block, "directory", list(map(str, range(len(read.records)))))
        for episode, _ in episodes:
            for need in (commodities[position] for position in first_briefs[episode]["briefs"]):
                relevant = np.concatenate([part.relevant[need] for part in parts])
                if not relevant.any():
                    continue
                briefs[episode] += 1
                for method, index, query in (
                    (READER, read, need),
                    (PERFECT, authored, need),
                    (BM25, keywords, need_query(need, layout.region)),
                    (BLIND, keywords, f"{need.quality} {need.family.replace('lane', 'trucking')}"),
                ):
                    started = time.process_time()
                    ranked = index.top(query, DEPTH, ties).rows  # pyright: ignore[reportArgumentType]
                    seconds[method] += time.process_time() - started
                    sums[method][episode] += scores(ranked, relevant)
    return sums, briefs, seconds
