"""The providers as a policy sees them: read cards and confirmed keys, but no offers."""

from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...index.matcher import ATTRIBUTES, Matcher
from ...index.record import Record
from ...market.commodity import Commodity
from ...market.region import Region
from .draws import tie_order
from .registration import Registration


class Candidates(NamedTuple):
    """Rows of the directory, best first, and their contact scores."""

    rows: NDArray[np.intp]
    scores: NDArray[np.float64]


class Directory:
    """Every provider's read card. Row `i` of every array here is provider `ids[i]`.

    Args:
        records: What each card says.
        registrations: For each provider, the keys that it has confirmed, or None.
        region: The case's cells, days and vocabulary.
        seed: Fixes `tie_order`, the order among providers who are otherwise equal.
    """

    def __init__(
        self,
        records: Sequence[Record],
        registrations: Sequence[Registration],
        region: Region,
        seed: int,
    ) -> None:
        self.records = tuple(records)
        self.registrations = tuple(registrations)
        self.ids = [record.id for record in records]
        self.row = {provider: row for row, provider in enumerate(self.ids)}
        self.matcher = Matcher(self.records, region)
        self.tie_order = tie_order(seed, "provider", self.ids)
        self.is_registered = np.array([keys is not None for keys in registrations], dtype=bool)
        self._rows_by_key: dict[tuple[object, ...], list[int]] = {}
        for row, keys in enumerate(registrations):
            for key in keys or ():
                parts = key.family, key.location, key.day, key.quality
                self._rows_by_key.setdefault(parts, []).append(row)
        self._candidates: dict[Commodity, Candidates] = {}

    def confirmed(self, need: Commodity) -> tuple[NDArray[np.bool_], NDArray[np.bool_]]:
        """Who may offer `need` by registration, and which of its four parts each confirmed."""
        allowed = ~self.is_registered
        parts = np.zeros((len(need), len(self.ids)), dtype=bool)
        if self._rows_by_key:
            for key in product(*((part, None) for part in need)):
                if rows := self._rows_by_key.get(key):
                    allowed[rows] = True
                    parts[:, rows] |= np.array([[part is not None] for part in key])
        return allowed, parts

    def candidates(self, need: Commodity) -> Candidates:
        """The paper's ranking: all whom neither card nor registration rules out."""
        if need not in self._candidates:
            matches = self.matcher.match(need)
            kept = self.confirmed(need)[0][matches.rows]
            rows, scores = matches.rows[kept], matches.scores[kept].astype(float)
            order = np.lexsort((self.tie_order[rows], -scores.round(12)))
            self._candidates[need] = Candidates(rows[order], scores[order])
        return self._candidates[need]

    def evidence(self, row: int) -> tuple[str, ...]:
        """The card's own words on family, place, day and class, each once."""
        spans = (span for field in ATTRIBUTES for span in self.records[row].spans(field))
        return tuple(dict.fromkeys(span.text for span in spans))
