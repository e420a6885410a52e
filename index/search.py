"""Ranks a directory for a need that may leave attributes open, or give several values for one."""

from collections.abc import Sequence
from contextlib import closing
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..market.config import Config
from ..market.provider import Card
from ..market.region import Region
from .build import IndexResult, card_key
from .matcher import ATTRIBUTES, Matcher, Status, best_first
from .readers import open_reader
from .record import Record

NEAR_MISSES = 3


class Hit(NamedTuple):
    """`statuses` covers the attributes that the need gives. A near miss has no score."""

    row: int
    score: float | None
    statuses: dict[str, Status]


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
    """Any one of an attribute's values will do."""
    matcher = Matcher(index.records, region)
    table = np.full((len(ATTRIBUTES), len(cards)), Status.UNKNOWN, np.int8)
    given = [(at, field) for at, field in enumerate(ATTRIBUTES) if need.claims(field)]
    for at, field in given:
        table[at] = np.max(
            [matcher.statuses_of(field, c.value) for c in need.claims(field)], axis=0
        )

    def hit(row: int, score: float | None) -> Hit:
        return Hit(row, score, {field: Status(table[at, row]) for at, field in given})

    matches = matcher.screen(table)
    best = best_first(matches, top)
    hits = [
        hit(row, score) for row, score in zip(best.rows.tolist(), best.scores.tolist(), strict=True)
    ]
    near: list[int] = []
    if not any(min(found.statuses.values()) > Status.UNKNOWN for found in hits):
        ruled_out = np.setdiff1d(np.arange(len(cards)), matches.rows).tolist()
        rows = {card_key(cards[row]): row for row in ruled_out}
        near = [rows[key] for key in _nearest(need, list(rows), index.reader, region, config)]
    return SearchResult(len(matches.rows), hits, [hit(row, None) for row in near])


def _nearest(
    need: Record, keys: list[str], reader: str, region: Region, config: Config | None
) -> list[str]:
    from .store import Store, is_usable

    if not keys or not is_usable():
        return []

    config = config or Config()
    with closing(open_reader(reader, region, config)) as opened:
        return Store(opened.fingerprint, region, config).nearest(need, keys, NEAR_MISSES)
