"""Ranks a directory for a need that may leave attributes open, or give several values for one."""

import math
from collections.abc import Hashable, Sequence
from contextlib import closing
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...files.places.gazetteer import Site, km_between
from ...market.commodity import cells_of
from ...market.provider import Card
from ...market.region import Cell, Region
from ...runtime.config import Config
from ..build import IndexResult, card_key
from ..matcher import ATTRIBUTES, FieldMatch, Matcher
from ..readers import open_reader
from ..record import Record

NEAR_MISSES = 3
NEAR_KM = 60
"""How far from a town a site may be, unless the need gives a radius."""


class Hit(NamedTuple):
    """One provider of a search.

    Attributes:
        row: Its position in the directory.
        score: Its contact score. A near miss has none.
        statuses: For each attribute that the need gives.
        km: From the place asked for to its nearest site, if both are on the map.
    """

    row: int
    score: float | None
    statuses: dict[str, FieldMatch]
    km: float | None = None


@dataclass(frozen=True)
class SearchResult:
    candidates: int
    hits: list[Hit]
    near_misses: list[Hit]
    """If no hit has evidence for all of the need: the ruled-out records that are most like it."""


def search(
    need: Record,
    cards: Sequence[Card],
    index: IndexResult,
    region: Region,
    *,
    top: int = 10,
    config: Config | None = None,
) -> SearchResult:
    """Ranks by fit, then distance. Any one of an attribute's values will do.

    Args:
        need: What `query.understand` made of the coordinator's words.
        cards: The directory, in the order of `index.records`.
        index: Its records.
        region: The case's cells, days, families and classes.
        top: How many hits to give.
        config: The settings, which say where the store is.
    """
    records = index.records
    matcher = Matcher(index.records, region)
    table = np.full((len(ATTRIBUTES), len(cards)), FieldMatch.UNKNOWN, np.int8)
    given = {field: at for at, field in enumerate(ATTRIBUTES) if need.claims(field)}
    for field, at in given.items():
        table[at] = np.max(
            [matcher.statuses_of(field, value) for value in _wanted(need, field, records, region)],
            axis=0,
        )
    km = _distances(need, records, region)
    place = table[ATTRIBUTES.index("locations")]
    if need.sites:  # a town that is no cell is met by any site around it
        given["locations"] = ATTRIBUTES.index("locations")
        place[km <= min(site.radius_km or NEAR_KM for site in need.sites)] = FieldMatch.MET

    def hit(row: int, score: float | None) -> Hit:
        statuses = {field: FieldMatch(table[at, row]) for field, at in given.items()}
        is_known = records[row].sites and np.isfinite(km[row])
        return Hit(row, score, statuses, round(float(km[row]), 1) if is_known else None)

    rows, scores = matcher.screen(table)
    # A provider known to be somewhere else comes after any that may be here.
    is_elsewhere = (np.isfinite(km) & (place == FieldMatch.UNKNOWN))[rows] | (scores == 0)
    is_other_trade = np.array([records[row].other_trade is not None for row in rows], bool)
    # For "reefer truck", a carrier of unknown class comes before a cold store of the same score.
    service = table[ATTRIBUTES.index("families"), rows]
    share = np.array([_share(need, records[row]) for row in rows])
    ties = rows, -share, km[rows], -service, np.isinf(km[rows])
    order = np.lexsort((*ties, -scores.round(12), is_elsewhere, is_other_trade))[:top]
    hits = [hit(int(rows[at]), float(scores[at])) for at in order]
    near: list[int] = []
    if not any(min(found.statuses.values()) > FieldMatch.UNKNOWN for found in hits):
        ruled_out = np.setdiff1d(np.arange(len(cards)), rows)
        if any(records[row].sites for row in ruled_out):  # the store knows nothing of columns
            faults = (table[:, ruled_out] == FieldMatch.NOT_MET).sum(axis=0)
            near = ruled_out[np.lexsort((km[ruled_out], faults))][:NEAR_MISSES].tolist()
        else:
            by_key = {card_key(cards[row]): row for row in ruled_out.tolist()}
            near = [by_key[k] for k in _nearest(need, list(by_key), index.reader, region, config)]
    return SearchResult(len(rows), hits, [hit(row, None) for row in near])


def _share(need: Record, record: Record) -> float:
    """How much of the card is about the service. Without a count, its services share alike."""
    shares = dict(record.shares) or {c.value: 1 / len(record.families) for c in record.families}
    return sum(shares.get(claim.value, 0.0) for claim in need.families)


def _wanted(need: Record, field: str, records: Sequence[Record], region: Region) -> set[Hashable]:
    """The need's values. 'A truck in Joliet' also asks for any lane that starts or ends there."""
    values = {claim.value for claim in need.claims(field)}
    on_road = any(region.vocabulary.family(claim.value).on_lanes for claim in need.families)
    if field == "locations" and on_road:
        lanes = {claim.value for record in records for claim in record.locations}
        return values | {lane for lane in lanes if values.intersection(cells_of(lane))}
    return values


def _distances(need: Record, records: Sequence[Record], region: Region) -> np.ndarray:
    """From the need's place to each record's nearest site. A cell that it names counts as one."""

    def points(record: Record) -> Sequence[Site | Cell]:
        named = (cells_of(c.value)[0] for c in record.locations if c.explicit or record is need)
        cells = [region.cell_by_id[cell] for cell in named]
        if record is need:
            return need.sites or cells
        own = (
            cell
            for cell in cells
            if all(km_between(s, cell) > cell.radius_km for s in record.sites)
        )
        return [*record.sites, *own]

    asked = points(need)
    apart = ((km_between(one, other) for one in asked for other in points(r)) for r in records)
    return np.array([min(kms, default=math.inf) for kms in apart])


def _nearest(
    need: Record, keys: list[str], reader: str, region: Region, config: Config | None
) -> list[str]:
    from ..store.records import RecordStore, is_usable

    if not keys or not is_usable():
        return []

    config = config or Config()
    with closing(open_reader(reader, region, config)) as opened:
        return RecordStore(opened.fingerprint, region, config).nearest(need, keys, NEAR_MISSES)
