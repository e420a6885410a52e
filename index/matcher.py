"""Compares every record with a need, and scores those that the need does not rule out.

The contact score is the share of the four attributes that are met, with indirect evidence
discounted, times a mild factor for the card's stance on price:

    score = (met + θ · indirect) / 4 × (1 + ν · h),   h = +1 competitive, −1 premium, else 0

A record that looks like another trade keeps 1/16 of its score, which ranks it after the rest.
"""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from ..market.commodity import Commodity, cells_of
from ..market.region import Region
from ..market.vocabulary import Vocabulary
from .record import Record

ATTRIBUTES = ("families", "locations", "days", "quality")
INDIRECT_CREDIT = 0.5
STANCE_WEIGHT = 0.25
OTHER_TRADE_WEIGHT = 1 / 16
_STANCE_SIGN = {"competitive": 1, "neutral": 0, "premium": -1}


class FieldMatch(IntEnum):
    NOT_MET = 0
    UNKNOWN = 1
    INDIRECT = 2
    MET = 3


_CREDIT = np.array([0.0, 0.0, INDIRECT_CREDIT, 1.0])


class Matches(NamedTuple):
    """Positions of records, and their contact scores."""

    rows: np.ndarray
    scores: np.ndarray


class _Postings:
    """For each value of an attribute, the records that cover it and how directly."""

    def __init__(self, found: dict[Hashable, dict[int, FieldMatch]]) -> None:
        self._lists = {
            value: (np.fromiter(rows, np.intp), np.fromiter(rows.values(), np.int8))
            for value, rows in found.items()
        }

    def rows(self, value: Hashable) -> np.ndarray:
        return self._lists[value][0] if value in self._lists else np.empty(0, np.intp)

    def mark(self, statuses: np.ndarray, value: Hashable) -> None:
        if value in self._lists:
            rows, covering = self._lists[value]
            statuses[rows] = covering


class Matcher:
    """Exact: every record is compared, however many there are."""

    def __init__(self, records: Sequence[Record], region: Region) -> None:
        self.records = records
        self.region = region
        vocabulary = region.vocabulary
        found = [defaultdict(dict) for _ in ATTRIBUTES]
        lane_ends = defaultdict(dict)
        unclaimed = defaultdict(dict)
        for row, record in enumerate(records):
            for name in record.possible:
                unclaimed[name][row] = FieldMatch.UNKNOWN
            for name in record.denied:
                unclaimed[name][row] = FieldMatch.NOT_MET
            for field, postings in zip(ATTRIBUTES, found, strict=True):
                for claim in record.claims(field):
                    status = FieldMatch.MET if claim.explicit else FieldMatch.INDIRECT
                    for value in _covered(field, claim.value, vocabulary):
                        postings[value][row] = max(status, postings[value].get(row, status))
            for claim in record.locations:
                if ">" in claim.value:
                    for cell in cells_of(claim.value):
                        lane_ends[cell][row] = FieldMatch.UNKNOWN
        self._postings = [_Postings(postings) for postings in found]
        self._lane_ends = _Postings(lane_ends)
        self._unclaimed = _Postings(unclaimed)
        self._otherwise = {
            for_lane: np.array([_otherwise(r, for_lane, vocabulary) for r in records], np.int8)
            .reshape(-1, len(ATTRIBUTES))
            .T.copy()
            for for_lane in (False, True)
        }
        self._names_kind = {
            for_lane: np.array([_names_kind(record, for_lane) for record in records], bool)
            for for_lane in (False, True)
        }
        signs = [_STANCE_SIGN[record.stance.value] if record.stance else 0 for record in records]
        self._weights = (1 + STANCE_WEIGHT * np.array(signs, float)) / len(ATTRIBUTES)
        self._weights[[record.other_trade is not None for record in records]] *= OTHER_TRADE_WEIGHT

    def statuses(self, need: Commodity) -> np.ndarray:
        """One `Status` per attribute (family, location, day, quality) and record."""
        return np.stack(
            [self.statuses_of(*wanted) for wanted in zip(ATTRIBUTES, need, strict=True)]
        )

    def statuses_of(self, attribute: str, value: Hashable) -> np.ndarray:
        """Each record's `Status` for one attribute of a need."""
        position = ATTRIBUTES.index(attribute)
        for_lane = ">" in str(value)
        statuses = self._otherwise[for_lane][position].copy()
        if attribute == "locations":
            self._mark_other_kind(statuses, str(value), for_lane)
        self._unclaimed.mark(statuses, value)
        self._postings[position].mark(statuses, value)
        return statuses

    def match(self, need: Commodity) -> Matches:
        """Every record that contradicts the need in nothing, in the records' order."""
        return self.screen(self.statuses(need))

    def screen(self, statuses: np.ndarray) -> Matches:
        """The matches in a table of statuses."""
        rows = np.flatnonzero(statuses.min(axis=0) > FieldMatch.NOT_MET)
        return Matches(rows, _CREDIT[statuses[:, rows]].sum(axis=0) * self._weights[rows])

    def top(self, need: Commodity, depth: int, tie_order: np.ndarray | None = None) -> Matches:
        """The best `depth` matches, best first. See `best_first` for ties."""
        return best_first(self.match(need), depth, tie_order)

    def _mark_other_kind(self, statuses: np.ndarray, location: str, for_lane: bool) -> None:
        """Sites that a lane touches say a little about that lane, and the reverse."""
        silent = ~self._names_kind[for_lane]
        if for_lane:
            origin, destination = (self._postings[1].rows(cell) for cell in cells_of(location))
            origin, destination = origin[silent[origin]], destination[silent[destination]]
            statuses[origin] = statuses[destination] = FieldMatch.UNKNOWN
            statuses[np.intersect1d(origin, destination, assume_unique=True)] = FieldMatch.INDIRECT
        else:
            ends = self._lane_ends.rows(location)
            statuses[ends[silent[ends]]] = FieldMatch.UNKNOWN


def best_first(matches: Matches, depth: int, tie_order: np.ndarray | None = None) -> Matches:
    """Among equal scores, the record with the lower `tie_order[row]` (or row) comes first."""
    rows, scores = matches
    if 0 < depth < len(rows):
        kept = scores >= np.partition(scores, -depth)[-depth]
        rows = rows[kept]
        scores = scores[kept]
    order = np.lexsort((rows if tie_order is None else tie_order[rows], -scores))[:depth]
    return Matches(rows[order], scores[order])


def _covered(field: str, value: Hashable, vocabulary: Vocabulary) -> Sequence[Hashable]:
    if field == "quality":
        return [needed for needed in vocabulary.classes if vocabulary.covers(str(value), needed)]
    return (value,)


def _names_kind(record: Record, for_lane: bool) -> bool:
    return any((">" in claim.value) == for_lane for claim in record.locations)


def _otherwise(record: Record, for_lane: bool, vocabulary: Vocabulary) -> list[FieldMatch]:
    """The status of each attribute for a need that none of the record's values covers."""
    excludes = [any(claim.explicit for claim in record.claims(field)) for field in ATTRIBUTES]
    # A district names its cell as surely as the cell's own name does, so it excludes too.
    may_serve_kind = not record.families or any(
        vocabulary.family(claim.value).on_lanes == for_lane for claim in record.families
    )
    excludes[1] = _names_kind(record, for_lane) or bool(record.locations and not may_serve_kind)
    excludes[1] |= record.is_far and not for_lane  # trucks come from afar
    return [FieldMatch.NOT_MET if excluded else FieldMatch.UNKNOWN for excluded in excludes]
