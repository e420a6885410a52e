"""How matching and offline reading scale with the size of the directory."""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import cycle, islice
from random import Random
from statistics import median

import numpy as np

from ...index.matcher import ATTRIBUTES, INDIRECT_CREDIT, OTHER_TRADE_WEIGHT, STANCE_WEIGHT, Matcher
from ...index.offline.reader import OfflineReader
from ...index.record import Record
from ...market.commodity import Commodity, cells_of, lane
from ...market.provider import Card
from ...market.region import Region
from ...market.vocabulary import Vocabulary
from .memory import peak_megabytes

BRIEFS = 200
SCANNED_BRIEFS = 5
DEPTH = 40
LEANS = {"competitive": 1, "premium": -1}


@dataclass(frozen=True)
class IndexMeasurement:
    """Times are CPU times. A brief is matched against every record, and its best 40 ranked."""

    records: int
    reading_ms_per_card: float
    matcher_seconds: float
    brief_ms: float
    """The median brief."""
    slow_brief_ms: float
    """The 95th percentile."""
    scan_ms: float
    """The baseline: the same rule, applied to one record after another."""
    exact: bool
    """Whether the matcher and the scan gave the same candidates and scores."""
    peak_megabytes: float | None


def measure(cards: Sequence[Card], region: Region, size: int, seed: int) -> IndexMeasurement:
    """Reads `size` cards, going round `cards` as often as it takes, and matches needs to them."""
    reader = OfflineReader(region)
    started = time.process_time()
    records = [reader.read(card) for card in islice(cycle(cards), size)]
    read = time.process_time()
    matcher = Matcher(records, region)
    built = time.process_time()
    needs = random_needs(region, BRIEFS, seed)
    briefs = [_timed(partial(matcher.top, need, DEPTH))[0] for need in needs]
    scans = []
    exact = True
    for need in needs[:SCANNED_BRIEFS]:
        milliseconds, scanned = _timed(partial(scan, records, need, region.vocabulary))
        rows, scores = matcher.match(need)
        exact &= scanned == dict(zip(rows.tolist(), scores.tolist(), strict=True))
        scans.append(milliseconds)
    return IndexMeasurement(
        records=size,
        reading_ms_per_card=(read - started) / size * 1000,
        matcher_seconds=built - read,
        brief_ms=median(briefs),
        slow_brief_ms=float(np.percentile(briefs, 95)),
        scan_ms=median(scans),
        exact=exact,
        peak_megabytes=peak_megabytes(),
    )


def random_needs(region: Region, count: int, seed: int) -> list[Commodity]:
    random = Random(seed)
    cells = [cell.id for cell in region.cells]
    families = list(region.vocabulary.families)
    classes = list(region.vocabulary.classes)
    needs = []
    for number in range(count):
        family = families[number % len(families)]
        on_lanes = region.vocabulary.family(family).on_lanes
        location = lane(*random.sample(cells, 2)) if on_lanes else random.choice(cells)
        needs.append(
            Commodity(family, location, random.choice(region.days), random.choice(classes))
        )
    return needs


def scan(records: Sequence[Record], need: Commodity, vocabulary: Vocabulary) -> dict[int, float]:
    """Each candidate's contact score, worked out with no index and apart from the matcher."""
    scores = {}
    for row, record in enumerate(records):
        credits = [
            _credit(record, *wanted, vocabulary) for wanted in zip(ATTRIBUTES, need, strict=True)
        ]
        if None not in credits:
            stance = record.stance.value if record.stance else None
            lean = LEANS.get(stance or "", 0)
            scores[row] = sum(filter(None, credits)) / 4 * (1 + STANCE_WEIGHT * lean)
            scores[row] *= OTHER_TRADE_WEIGHT if record.other_trade else 1
    return scores


def _credit(record: Record, field: str, wanted: object, vocabulary: Vocabulary) -> float | None:
    """None if the record rules the need out."""
    claims = record.claims(field)
    if field == "quality":
        covering = [claim for claim in claims if vocabulary.covers(claim.value, str(wanted))]
    else:
        covering = [claim for claim in claims if claim.value == wanted]
    if covering:
        return 1.0 if any(claim.explicit for claim in covering) else INDIRECT_CREDIT
    if wanted in (*record.possible, *record.denied):
        return None if wanted in record.denied else 0.0
    ends = cells_of(str(wanted))
    if field == "locations" and record.is_far and len(ends) == 1:
        return None
    if field != "locations" or not claims:
        return None if any(claim.explicit for claim in claims) else 0.0
    if any(len(cells_of(claim.value)) == len(ends) for claim in claims):
        return None
    touched = set(ends) & {cell for claim in claims for cell in cells_of(claim.value)}
    kinds = {2 if vocabulary.family(claim.value).on_lanes else 1 for claim in record.families}
    if len(touched) == 2:
        return INDIRECT_CREDIT
    return 0.0 if touched or not kinds or len(ends) in kinds else None


def _timed(work: Callable[[], object]) -> tuple[float, object]:
    started = time.process_time()
    result = work()
    return (time.process_time() - started) * 1000, result
